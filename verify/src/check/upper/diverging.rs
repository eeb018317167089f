//! **Diverging.** Premises: each listed symbol has a rule that matches all arguments, and each of
//! its rules has a listed symbol in its right side. Conclusion: a call with a listed symbol in an
//! argument can be removed from its tuple.
//!
//! No normal form holds a listed symbol. An innermost step erases only normal forms and its own
//! root, so a term that holds one always will. The call's arguments never become normal forms, and
//! it has no child.

use std::collections::BTreeSet;

use super::Tuples;
use crate::check::fault::{Checked, ensure};
use crate::check::system::System;
use crate::problem::{Rule, Symbol, Term};

pub(super) fn check(system: &System, symbols: &[Symbol], tuples: &mut Tuples) -> Checked {
    let symbols: BTreeSet<Symbol> = symbols.iter().copied().collect();
    let diverges =
        |term: &Term| term.subterms().filter_map(Term::root).any(|it| symbols.contains(&it));
    let matches_all = |rule: &Rule| rule.left.subterms().count() == 1 + rule.variables.len();
    for &symbol in &symbols {
        for (index, rule) in system.rules_of(symbol) {
            system.effort.admit(&rule.left)?;
            system.effort.admit(&rule.right)?;
            ensure!(diverges(&rule.right), "rule {index} may return");
        }
        ensure!(
            system.rules_of(symbol).any(|(_, it)| matches_all(it)),
            "a call of symbol {} may be stuck",
            symbol.0
        );
    }
    system.effort.spend(tuples.nodes.len())?;
    for calls in tuples.nodes.iter_mut().map(|it| &mut it.tuple.calls) {
        calls.iter().try_for_each(|it| system.effort.admit(it))?;
        calls.retain(|call| !call.arguments().iter().any(diverges));
    }
    tuples.has_graph = false;
    Ok(())
}
