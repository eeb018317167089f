//! The symbols whose calls never return: they are never stuck, and each of their rules calls
//! another such symbol.

use std::collections::BTreeSet;

use crate::rewriting::{Rule, Symbol, System, Term};

pub fn symbols(system: &System) -> Vec<Symbol> {
    let matches_all = |rule: &Rule| rule.left.subterms().count() == 1 + rule.variables.len();
    let never_stuck = |symbol: &Symbol| system.rules_of(*symbol).any(|(_, it)| matches_all(it));
    let mut diverging: BTreeSet<Symbol> = system.symbols().filter(never_stuck).collect();
    let mut pending: Vec<Symbol> = diverging.iter().copied().collect();
    let callers = system.callers();
    while let Some(symbol) = pending.pop() {
        let returns = |rule: &Rule| {
            !rule.right.subterms().filter_map(Term::root).any(|it| diverging.contains(&it))
        };
        if diverging.contains(&symbol) && system.rules_of(symbol).any(|(_, it)| returns(it)) {
            diverging.remove(&symbol);
            pending.extend(&callers[symbol.0]);
        }
    }
    diverging.into_iter().collect()
}
