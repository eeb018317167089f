//! **Calls that return.** Premise: among the rules that a symbol can reach, every call of a free
//! rule that leads back to that rule's root through free rules is smaller than the rule's left
//! side. Conclusion: a call of the symbol on normal forms has a normal form, or infinite span.
//!
//! An infinite run holds an infinite chain of calls, each made by the rule that answers the one
//! before. If only finitely many of those rules were paid, the chain would end up circling among
//! free rules, and its calls would shrink for ever.

use std::collections::{BTreeMap, BTreeSet};

use crate::check::fault::Checked;
use crate::check::system::System;
use crate::problem::{Symbol, Term};

/// Whether the premise holds for this symbol.
pub(super) fn holds_for(system: &System, symbol: Symbol) -> Checked<bool> {
    for index in system.reachable_rules(vec![symbol])? {
        let rule = system.rule(index)?;
        for call in rule.right.subterms().filter(|it| rule.free && system.is_call(it)) {
            if !is_smaller(system, call, &rule.left)? && leads_to(system, call, rule.left.root())? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Whether the call's arguments are evaluated, and each instance has fewer symbols than `left`'s.
fn is_smaller(system: &System, call: &Term, left: &Term) -> Checked<bool> {
    let mut balance = BTreeMap::<usize, isize>::new();
    for (term, sign) in [(left, 1), (call, -1)] {
        system.effort.admit(term)?;
        term.variables().for_each(|it| *balance.entry(it).or_default() += sign);
    }
    Ok(system.is_start(call, None)
        && balance.values().all(|&it| it >= 0)
        && call.subterms().count() < left.subterms().count())
}

/// Whether the call's root is `target`, or reaches it through the right sides of free rules.
fn leads_to(system: &System, call: &Term, target: Option<Symbol>) -> Checked<bool> {
    let (mut pending, mut seen) = (Vec::from_iter(call.root()), BTreeSet::new());
    while let Some(symbol) = pending.pop() {
        if seen.insert(Some(symbol)) {
            for (_, rule) in system.rules_of(symbol) {
                system.effort.admit(&rule.right)?;
                pending.extend(rule.right.subterms().filter(|_| rule.free).filter_map(Term::root));
            }
        }
    }
    Ok(seen.contains(&target))
}
