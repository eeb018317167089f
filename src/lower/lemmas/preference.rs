//! Which rule fires where several match. Any choice gives a run, and so a lower bound.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::rewriting::{System, terms, unify};

/// A symbol with so many rules is not searched for overlaps.
const MANY_RULES: usize = 100;

/// By symbol: its rules, in the order in which they are tried.
pub type Preference = Vec<Vec<usize>>;

/// The rules with the most calls first, as written, and reversed. Those that choose alike are left out.
pub fn preferences(system: &System) -> Vec<Preference> {
    let rules = system.rules();
    let calls = |index: usize| {
        Reverse(rules[index].right.subterms().filter(|it| system.is_call(it)).count())
    };
    let overlap = |[&a, &b]: [&usize; 2]| {
        unify(&rules[a].left, &terms::shift(&rules[b].left, rules[a].variables.len())).is_some()
    };
    let mut preferences = [Vec::new(), Vec::new(), Vec::new()];
    for symbol in system.symbols() {
        let written = system.rules_of(symbol).map(|it| it.0).collect_vec();
        let busiest = written.iter().copied().sorted_by_cached_key(|&it| calls(it)).collect_vec();
        let reversed = written.iter().rev().copied().collect();
        let matters =
            written.len() < MANY_RULES && written.iter().array_combinations().any(overlap);
        let orders = match matters {
            true => [busiest, written, reversed],
            false => [busiest.clone(), busiest.clone(), busiest],
        };
        preferences.iter_mut().zip(orders).for_each(|(preference, it)| preference.push(it));
    }
    preferences.into_iter().unique().collect()
}
