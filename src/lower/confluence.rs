//! Confluence of parallel-innermost rewriting, from the overlaps of left sides.

use spancert_verify::certificate::Step;
use spancert_verify::certificate::lower::{Criterion, LowerRule, Overlap};

use crate::budget::Budget;
use crate::rewriting::{System, terms, unify};

/// The most symbols in the pairs of left sides that are tried. It keeps the check within its effort.
const EFFORT: usize = 2_000_000;

/// The step that shows confluence, if a criterion holds.
pub fn confluence(system: &System, budget: &Budget) -> Option<Step> {
    let (mut criterion, mut overlaps, mut effort) = (Criterion::NonOverlapping, Vec::new(), EFFORT);
    for (first, outer) in system.rules().iter().enumerate() {
        if budget.is_spent() {
            return None;
        }
        let apart = |term| terms::shift(term, outer.variables.len());
        for (place, part) in outer.left.subterms().enumerate() {
            let others = part.root().into_iter().flat_map(|it| system.rules_of(it));
            for (second, inner) in others.filter(|it| place > 0 || it.0 > first) {
                effort = effort.checked_sub(terms::size(part) + terms::size(&inner.left))?;
                let Some(unifier) = unify(part, &apart(&inner.left)) else {
                    continue;
                };
                criterion = Criterion::TrivialOverlaps;
                if place > 0
                    || unifier
                        .apply(part)
                        .arguments()
                        .iter()
                        .any(|it| system.is_reducible(it))
                {
                    continue;
                }
                if unifier.apply(&outer.right) != unifier.apply(&apart(&inner.right)) {
                    return None;
                }
                overlaps.push(Overlap { first, second });
            }
        }
    }
    Some(Step::Lower(
        LowerRule::Confluence {
            criterion,
            overlaps,
        }
        .into(),
    ))
}
