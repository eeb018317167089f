//! Families of start terms to try, simplest first. Each has the one parameter 0.
//!
//! Arguments are built from the constructors that the rules use in the same places, which keeps
//! calls from getting stuck. The first calls of loops are tried too, whatever their shape.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::lower::general::Family;

use super::choices::{Choices, best, heavier};
use super::values::{Values, WIDEST};
use crate::budget::Budget;
use crate::lower::loops::Loop;
use crate::lower::program::Program;
use crate::rewriting::family;

/// How much more unusual an instance of a left side is than a call built from the sorts alone.
const LEFT_SIDE: usize = 2;

/// After each so many loops, the later ones count as more unusual.
const LOOPS_PER_WEIGHT: usize = 32;

/// About `total` families, shared evenly among the start symbols.
pub fn families(program: &Program, loops: &[Loop], total: usize, budget: &Budget) -> Vec<Family> {
    let (system, roots) = (program.system, program.start_symbols());
    let most = (total / roots.len().max(1)).clamp(2, total / 8);
    let (mut values, mut starts) = (Values::new(system, most), Choices::new());
    let roots = roots.iter().filter(|&&it| system.arity(it) <= WIDEST).take(total);
    for &root in roots.clone().take_while(|_| !budget.is_spent()) {
        starts.extend(values.calls(root));
    }
    let rules = roots.flat_map(|&it| system.rules_of(it));
    let lefts = rules.map(|(_, it)| (LEFT_SIDE, family::from_term(&it.left)));
    let patterns = heads(loops).chain(lefts).filter(|it| program.is_start(&it.1));
    let patterns = patterns.take(total / 4).collect_vec();
    for (extra, pattern) in patterns.iter().take_while(|_| !budget.is_spent()) {
        let instances = values.instances(pattern, (total / patterns.len()).min(most));
        starts.extend(heavier(instances, *extra));
    }
    best(starts, 2 * total).into_iter().map(|it| it.1).collect()
}

/// The first calls of the loops. Each is the more unusual, the more before it descend alike.
fn heads(loops: &[Loop]) -> impl Iterator<Item = (usize, Family)> {
    let outline = |context: &Family| {
        context.parts().map(|it| (family::root(it), *it == Family::Hole)).collect_vec()
    };
    let simple = loops.iter().filter(|it| it.pumps.values().all(is_primitive));
    let mut seen = FxHashMap::default();
    simple.enumerate().map(move |(index, it)| {
        let descent = (family::root(&it.call), it.pumps.values().map(outline).collect_vec());
        let alike = seen.entry(descent).or_insert(0);
        *alike += 1;
        (2 * *alike - 1 + index / LOOPS_PER_WEIGHT, it.call.clone())
    })
}

/// Whether the context does not start with the same layer twice. Such a loop repeats a shorter one.
fn is_primitive(context: &Family) -> bool {
    let inner = family::arguments(context).iter().find(|it| family::holes(it) > 0);
    inner.is_none_or(|inner| {
        family::unplug(&family::replace(context, inner, &Family::Hole), inner).is_none()
    })
}
