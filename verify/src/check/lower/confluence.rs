//! **Confluence.** Premise: the list holds every two rules that match one innermost redex, and they
//! give the same result there. Conclusion: each innermost redex has one result, so a
//! parallel-innermost step has one, and a term has at most one innermost normal form.
//!
//! Two rules match the same redex only if it is an instance of their left sides' most general
//! unifier, and it is innermost only if that has no reducible argument. The paper's criterion,
//! non-overlap, asks for more: no two left sides unify, and none unifies with a call inside one.

use std::collections::BTreeMap;

use crate::certificate::lower::{Criterion, Overlap};
use crate::check::fault::{Checked, ensure};
use crate::check::system::System;
use crate::check::terms::{Effort, shift};
use crate::problem::Term;

pub(super) fn check(system: &System, criterion: Criterion, listed: &[Overlap]) -> Checked {
    let (effort, mut listed) = (system.effort, listed.iter());
    let strict = criterion == Criterion::NonOverlapping;
    for (first, outer) in system.problem.rules.iter().enumerate() {
        effort.admit(&outer.left)?;
        let places = outer.left.subterms().take(if strict { usize::MAX } else { 1 });
        for (place, part) in places.enumerate() {
            let others = system.rules_for(part).filter(|it| place > 0 || it.0 > first);
            for (second, inner) in BTreeMap::from_iter(others) {
                if clash(part, &inner.left, effort)? {
                    continue;
                }
                effort.admit(&inner.left)?;
                let apart = |term| shift(term, outer.variables.len());
                let Some(unifier) = effort.unify(part, &apart(&inner.left))? else {
                    continue;
                };
                ensure!(!strict, "rules {first} and {second} overlap");
                if system.has_reducible_argument(&effort.substitute(part, &unifier)?)? {
                    continue;
                }
                ensure!(
                    listed.next() == Some(&Overlap { first, second }),
                    "the overlap of rules {first} and {second} is left out"
                );
                let result = effort.substitute(&outer.right, &unifier)?;
                ensure!(
                    result == effort.substitute(&apart(&inner.right), &unifier)?,
                    "rules {first} and {second} overlap with different results"
                );
            }
        }
    }
    ensure!(listed.next().is_none(), "a listed pair of rules is no innermost overlap");
    Ok(())
}

/// Whether the terms have different symbols in one place. This spares most pairs a unification.
fn clash(left: &Term, right: &Term, effort: &Effort) -> Checked<bool> {
    effort.spend(1)?;
    let (Term::Apply(f, left), Term::Apply(g, right)) = (left, right) else {
        return Ok(false);
    };
    let mut pairs = left.iter().zip(&**right);
    pairs.try_fold(f != g, |found, (a, b)| Ok(found || clash(a, b, effort)?))
}
