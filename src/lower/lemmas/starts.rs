//! Families of start terms to try, simplest first. Each has the one parameter 0.
//!
//! Arguments are built from the constructors that the rules use in the same places, which keeps
//! calls from getting stuck. The first calls of loops are tried too, whatever their shape.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::lower::Family;

use super::choices::{Choices, applications, best, heavier};
use super::sorts::{Sorts, WIDEST};
use crate::lower::family;
use crate::lower::loops::Loop;
use crate::lower::program::Program;

/// About `total` families, shared evenly among the start symbols.
pub fn families(program: &Program, loops: &[Loop], total: usize) -> Vec<Family> {
    let (sorts, roots) = (Sorts::new(program.system), program.start_symbols());
    let most = (total / roots.len().max(1)).clamp(2, total / 8);
    let mut arguments = FxHashMap::<usize, Choices>::default();
    let mut argument =
        |sort| arguments.entry(sort).or_insert_with(|| sorts.argument(sort, most)).clone();
    let (mut starts, mut lefts) = (Choices::new(), Vec::new());
    for &root in roots.iter().filter(|&&it| program.system.arity(it) <= WIDEST).take(total) {
        let calls = applications(root, sorts.arguments(root).map(&mut argument).collect(), most);
        starts.extend(calls);
        lefts.extend(program.system.rules_of(root).map(|it| (family::from_term(&it.1.left), 2)));
    }
    let simple = loops.iter().filter(|it| it.pumps.values().all(is_primitive));
    let mut seen = FxHashMap::default();
    let heads = simple.enumerate().map(|(index, it)| {
        let outline = |context: &Family| {
            context.parts().map(|it| (family::root(it), *it == Family::Hole)).collect_vec()
        };
        let alike = seen
            .entry((family::root(&it.call), it.pumps.values().map(outline).collect_vec()))
            .or_insert(0);
        *alike += 1;
        (it.call.clone(), 2 * *alike - 1 + index / 32)
    });
    let patterns =
        heads.chain(lefts).filter(|it| program.is_start(&it.0)).take(total / 4).collect_vec();
    for (pattern, extra) in &patterns {
        starts.extend(heavier(
            sorts.instances(pattern, (total / patterns.len()).min(most), &mut argument),
            *extra,
        ));
    }
    best(starts, 2 * total).into_iter().map(|it| it.1).collect()
}

/// Whether the context does not start with the same layer twice. Such a loop repeats a shorter one.
fn is_primitive(context: &Family) -> bool {
    let inner = family::arguments(context).iter().find(|it| family::holes(it) > 0);
    inner.is_none_or(|inner| {
        family::unplug(&family::replace(context, inner, &Family::Hole), inner).is_none()
    })
}
