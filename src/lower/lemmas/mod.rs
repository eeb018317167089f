//! Lower bounds from lemmas: evaluates families of start terms, and proves what that needs.

mod case;
mod choices;
mod cost;
mod evaluate;
mod frame;
mod generalise;
mod guess;
mod induction;
mod matching;
mod probe;
mod prover;
mod sorts;
mod starts;

use std::cmp::Reverse;

use itertools::Itertools;
use spancert_verify::certificate::LowerBound;
use spancert_verify::certificate::lower::Counted;

use super::Finding;
use super::loops::Loop;
use super::program::Program;
use crate::budget::Budget;
use crate::rewriting::{System, terms, unify};
use probe::Probe;
use prover::Prover;

/// How many steps of a probe take as long as one unit of fuel.
const PROBE_STEPS: usize = 300;

/// How much one search may try. Fuel counts the calls that are evaluated.
#[derive(Clone, Copy)]
pub struct Effort {
    pub starts: usize,
    pub fuel_per_start: usize,
    pub fuel: usize,
}

/// The best bound that is found above the first of `range`. It stops at the second.
pub fn search(
    program: &Program,
    measure: Counted,
    loops: &[Loop],
    range: [LowerBound; 2],
    effort: Effort,
    budget: &Budget,
) -> Option<Finding> {
    let ([mut known, enough], mut fuel, mut best) = (range, effort.fuel, None);
    let orders = preferences(program.system);
    let mut provers = orders
        .iter()
        .map(|it| {
            (Probe::new(program.system, measure, it), Prover::new(program, measure, it, budget))
        })
        .collect_vec();
    let starts = starts::families(program, loops, effort.starts);
    // Each preference gets a third as many start terms as the one before.
    let turns = (0..provers.len()).map(|prover| {
        (0..starts.len()).map(move |start| (start * 3usize.pow(prover as u32), prover, start))
    });
    for (_, prover, start) in turns.kmerge() {
        if known >= enough || fuel == 0 || budget.is_spent() {
            break;
        }
        let (probe, prover) = &mut provers[prover];
        let promising = probe.is_promising(&starts[start], known);
        fuel = fuel.saturating_sub(std::mem::take(&mut probe.spent) / PROBE_STEPS);
        if !promising {
            continue;
        }
        let allowed = fuel.min(effort.fuel_per_start);
        prover.fuel = allowed;
        if let Some(finding) = prover.witness(&starts[start], known) {
            known = finding.bound;
            best = Some(finding);
        }
        fuel -= allowed - prover.fuel;
    }
    best
}

/// Orders of each symbol's rules: those with the most calls first, as written, and reversed. Orders
/// that choose alike are left out.
fn preferences(system: &System) -> Vec<Vec<Vec<usize>>> {
    let rules = system.rules();
    let calls = |index: usize| {
        Reverse(rules[index].right.subterms().filter(|it| system.is_call(it)).count())
    };
    let overlap = |(a, b): (&usize, &usize)| {
        unify(&rules[*a].left, &terms::shift(&rules[*b].left, rules[*a].variables.len())).is_some()
    };
    let mut orders = [Vec::new(), Vec::new(), Vec::new()];
    for symbol in system.symbols() {
        let written = system.rules_of(symbol).map(|it| it.0).collect_vec();
        let busiest = written.iter().copied().sorted_by_cached_key(|&it| calls(it)).collect_vec();
        let matters = written.len() < 100
            && written
                .iter()
                .enumerate()
                .any(|(place, a)| written[..place].iter().any(|b| overlap((a, b))));
        let others = match matters {
            true => [written.iter().rev().copied().collect(), written],
            false => [busiest.clone(), busiest.clone()],
        };
        let [reversed, written] = others;
        orders.iter_mut().zip([busiest, written, reversed]).for_each(|(order, it)| order.push(it));
    }
    orders.into_iter().unique().collect()
}
