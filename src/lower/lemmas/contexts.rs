//! The contexts that a family may repeat.

use spancert_verify::certificate::lower::general::Family;

use crate::lower::program::Program;
use crate::rewriting::family;

/// The contexts at the root of a family with a hole at most `depth` deep, shortest first. All that
/// stands beside the hole passes `may_repeat`. If a rule gives the root equal arguments, the context
/// with a hole for each comes first.
pub fn contexts(
    program: &Program,
    whole: &Family,
    depth: usize,
    may_repeat: &impl Fn(&Family) -> bool,
) -> Vec<Family> {
    fn with_hole(
        whole: &Family,
        depth: usize,
        may_repeat: &impl Fn(&Family) -> bool,
    ) -> Vec<Family> {
        if depth == 0 {
            return vec![Family::Hole];
        }
        let (arguments, mut found) = (family::arguments(whole), Vec::new());
        for (index, argument) in arguments.iter().enumerate().rev() {
            if arguments.iter().enumerate().all(|(other, it)| other == index || may_repeat(it)) {
                for inner in with_hole(argument, depth - 1, may_repeat) {
                    let mut arguments = arguments.to_vec();
                    arguments[index] = inner;
                    found.extend(family::root(whole).map(|it| Family::Apply(it, arguments.into())));
                }
            }
        }
        found
    }
    let copied = family::root(whole).is_some_and(|it| program.copies[it.0]);
    let copies = family::arguments(whole)
        .iter()
        .filter(|_| copied)
        .map(|it| family::replace(whole, it, &Family::Hole));
    let mut found: Vec<Family> =
        copies.filter(|it| may_repeat(it) && family::holes(it) > 1).take(1).collect();
    found.extend((1..=depth).flat_map(|it| with_hole(whole, it, may_repeat)));
    found
}

/// The family with holes where the context has its own, if they agree on the way to these.
pub fn layer(context: &Family, family: &Family) -> Option<Family> {
    match (context, family) {
        (Family::Hole, _) => Some(Family::Hole),
        _ if family::holes(context) == 0 => Some(family.clone()),
        (Family::Apply(f, left), Family::Apply(g, right)) if f == g => {
            let arguments = left.iter().zip(&**right).map(|(a, b)| layer(a, b));
            Some(Family::Apply(*f, arguments.collect::<Option<_>>()?))
        }
        _ => None,
    }
}
