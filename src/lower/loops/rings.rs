//! Loops through many functions.
//!
//! Narrowing for ever more steps from each function of a ring takes cubic time to get round it once.
//! This search goes from one of them straight on, until it comes back.

use itertools::Itertools;
use rustc_hash::FxHashSet;
use spancert_verify::certificate::lower::general::Counted;

use super::narrowing::{Aim, Narrowing};
use super::recurrence::{Loop, recognise};
use crate::budget::Budget;
use crate::lower::program::Program;
use crate::rewriting::{Symbol, family};

/// The fewest functions that count as a ring.
const SMALLEST: usize = 8;

/// The most rules that one round may fire, for each function of the ring.
const STEPS_PER_FUNCTION: usize = 4;

/// A loop for each ring of functions that has none among the `known` ones, as far as one is found.
pub fn rings(
    program: &Program,
    measure: Counted,
    known: &[Loop],
    fuel: usize,
    budget: &Budget,
) -> Vec<Loop> {
    let cycle_of = |symbol: Symbol| program.cycle[symbol.0];
    let solved: FxHashSet<usize> =
        known.iter().filter_map(|it| cycle_of(family::root(&it.head)?)).collect();
    let components = program.functions.chunk_by(|&a, &b| cycle_of(a) == cycle_of(b));
    let is_open = |members: &&[Symbol]| {
        members.len() >= SMALLEST && cycle_of(members[0]).is_some_and(|it| !solved.contains(&it))
    };
    let rings = components.filter(is_open).collect_vec();
    if rings.is_empty() {
        return Vec::new();
    }
    let (callers, mut loops) = (program.system.callers(), Vec::new());
    let mut narrowing = Narrowing::new(program, Aim::FirstReturn, fuel, budget);
    for members in rings {
        // A start term gets soonest to the function through which the ring is entered.
        let is_entry = |&member: &Symbol| {
            callers[member.0].iter().any(|&caller| cycle_of(caller) != cycle_of(member))
        };
        let start = program.function.filter(|function| members.contains(function));
        let root = start.or(members.iter().copied().find(is_entry)).unwrap_or(members[0]);
        let steps = STEPS_PER_FUNCTION * members.len();
        narrowing.explore(root, steps, &mut |narrowing, last, paid| {
            if !paid || family::root(last) != Some(root) {
                return false;
            }
            recognise(narrowing, last, measure).map(|found| loops.push(found)).is_ok()
        });
    }
    loops
}
