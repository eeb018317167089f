//! Descending and endless loops, found by narrowing.
//!
//! The first phase narrows from each recursive symbol until it comes back. A loop whose first call
//! is no start term needs the second, which narrows from the start terms until it meets that call.

mod narrowing;
mod recurrence;
mod rings;
mod store;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use spancert_verify::certificate::LowerBound;
use spancert_verify::certificate::lower::general::{Action, Counted, Family, Instance};

use super::Finding;
use super::program::Program;
use crate::budget::{Budget, StopReason, Tried};
use crate::rewriting::{Symbol, count, family};
use narrowing::{Aim, Narrowing};
pub use recurrence::Loop;
use recurrence::{Pumps, is_linear, pumped, recognise};
pub use rings::rings;

/// The most rules in one round, and on the way to it. The first few rounds of the search each add as
/// many again.
const LONGEST: usize = 40;
const LENGTHENINGS: u32 = 3;

/// The most loops of each kind that are kept for one symbol.
const KEPT: usize = 150;

/// Into how many shares each recursive symbol's part of the fuel is divided.
const SHARES: usize = 8;

/// A narrowing from one symbol that is still to be done. The least goes first, so a symbol with many
/// derivations cannot starve one whose loop is long.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    /// How many shares of fuel the symbol has used up.
    shares: usize,
    steps: usize,
    /// Callees have the lower places.
    place: usize,
    root: Symbol,
    spent: usize,
}

impl Turn {
    fn first((place, &root): (usize, &Symbol)) -> Self {
        Turn { shares: 0, steps: 1, place, root, spent: 0 }
    }
}

/// Adds loops with different first calls to `found`, shortest first. Stops at a start term that
/// reaches `enough`.
pub fn find(
    program: &Program,
    measure: Counted,
    enough: LowerBound,
    fuel: usize,
    budget: &Budget,
    found: &mut Vec<Loop>,
) -> Tried {
    let mut narrowing = Narrowing::new(program, Aim::Circle, fuel, budget);
    let mut loops = Vec::new();
    let mut kept = FxHashMap::<(Symbol, bool), FxHashSet<Family>>::default();
    let recursive = program.functions.iter().filter(|it| program.cycle[it.0].is_some());
    let longest = LONGEST.min(4 + 3 * program.system.rules().len()) * stretch(budget);
    let mut turns: BinaryHeap<_> = recursive.enumerate().map(Turn::first).map(Reverse).collect();
    let share = (fuel / turns.len().max(1) / SHARES).max(1);
    while let Some(Reverse(Turn { steps, place, root, spent, .. })) = turns.pop() {
        let before = narrowing.fuel();
        let stopped = narrowing.explore(root, steps, &mut |narrowing, last, paid| {
            if !paid || family::root(last) != Some(root) {
                return false;
            }
            let Ok(found) = recognise(narrowing, last, measure) else {
                return false;
            };
            let done = found.bound() >= enough && program.is_start(&found.call);
            let rivals = kept.entry((root, found.pumps.is_empty())).or_default();
            if done || rivals.len() < KEPT && rivals.insert(found.call.clone()) {
                loops.push(((steps, place), found));
            }
            done
        });
        if stopped {
            break;
        }
        if steps < longest {
            let spent = spent + before - narrowing.fuel();
            turns.push(Reverse(Turn {
                shares: spent / share,
                steps: steps + 1,
                place,
                root,
                spent,
            }));
        }
    }
    loops.sort_by_key(|(rank, _)| *rank);
    found.extend(loops.into_iter().map(|(_, it)| it));
    narrowing.check()
}

/// How many times as long as in the first round a loop may be.
fn stretch(budget: &Budget) -> usize {
    1 + budget.round().min(LENGTHENINGS) as usize
}

/// The best bound above `known` that one of the loops gives.
pub fn witness(
    program: &Program,
    measure: Counted,
    loops: &[Loop],
    known: LowerBound,
    fuel: usize,
    budget: &Budget,
) -> Tried<Finding> {
    let mut reason = StopReason::NoGain;
    for bound in [LowerBound::Endless, LowerBound::Polynomial(1)] {
        let loops: Vec<&Loop> = loops.iter().filter(|it| it.bound() == bound).collect();
        if bound <= known || loops.is_empty() {
            continue;
        }
        let entry = match loops.iter().find(|it| program.is_start(&it.call)) {
            Some(&found) => Entry::direct(found),
            None => reach(program, &loops, fuel, budget),
        };
        match entry {
            Ok(Entry { found, start, actions }) => {
                let lemmas = vec![found.lemma.clone()];
                return Ok(Finding::new(
                    program.kind,
                    lemmas,
                    measure,
                    start,
                    bound.into(),
                    actions,
                ));
            }
            Err(stop) => reason = reason.max(stop),
        }
    }
    Err(reason)
}

/// A loop, a start term, and the actions that lead from it into the loop.
struct Entry<'l> {
    found: &'l Loop,
    start: Family,
    actions: Vec<Action>,
}

impl<'l> Entry<'l> {
    /// For a loop whose first call is a start term.
    fn direct(found: &'l Loop) -> Tried<Self> {
        let action = enter(found, family::identity(&found.call))?;
        Ok(Entry { found, start: found.call.clone(), actions: vec![action] })
    }
}

fn enter(found: &Loop, with: Instance) -> Tried<Action> {
    let call = family::instantiate(&found.call, &with)?;
    Ok(Action::Use { call, back: 1, with, offset: 0 })
}

/// Narrows from the start terms until it meets one of the loops.
fn reach<'l>(
    program: &Program,
    loops: &[&'l Loop],
    fuel: usize,
    budget: &Budget,
) -> Tried<Entry<'l>> {
    let (mut narrowing, mut reached) = (Narrowing::new(program, Aim::Anywhere, fuel, budget), None);
    let roots = program.start_symbols();
    let by_root = loops.iter().copied().into_group_map_by(|it| family::root(&it.head));
    (1..=LONGEST * stretch(budget)).any(|steps| {
        roots.iter().any(|&root| {
            narrowing.explore(root, steps, &mut |narrowing, last, _| {
                let mut candidates = by_root.get(&family::root(last)).into_iter().flatten();
                reached = candidates.find_map(|&found| {
                    let mark = narrowing.store.mark();
                    let entry = meet(narrowing, last, found);
                    narrowing.store.undo(mark);
                    entry.ok()
                });
                reached.is_some()
            })
        })
    });
    reached.ok_or_else(|| narrowing.check().err().unwrap_or(StopReason::NoGain))
}

/// Makes `last` the loop's first call, and moves the descent into the start term.
fn meet<'l>(narrowing: &mut Narrowing, last: &Family, found: &'l Loop) -> Tried<Entry<'l>> {
    let mut environment = Vec::new();
    if !narrowing.store.narrow(&found.head, last, &mut environment) || !narrowing.settle() {
        return Err(StopReason::NoGain);
    }
    let store = &narrowing.store;
    let mut with = family::identity(&found.call);
    for (&variable, value) in &mut with.terms {
        *value = store.resolve(environment[variable].as_ref().ok_or(StopReason::NoGain)?);
    }
    let mut pumps = Pumps::new();
    for (variable, context) in &found.pumps {
        let context = family::instantiate(context, &with)?;
        let open = family::variables(&context).into_iter().all(|it| store.is_open(it));
        match family::strip(&context, &with.terms[variable]).1 {
            Family::Variable(inner) if open && store.is_open(*inner) => {
                pumps.insert(*inner, context.clone())
            }
            _ => return Err(StopReason::NoGain),
        };
    }
    if !is_linear(&pumps) {
        return Err(StopReason::NoGain);
    }
    let rounds = pumped(&pumps, &count::parameter(0))?;
    for (_, value) in with.terms.iter_mut().filter(|it| !found.pumps.contains_key(it.0)) {
        *value = family::instantiate(value, &rounds)?;
    }
    let start = family::instantiate(&store.resolve(&narrowing.head), &rounds)?;
    let (mut actions, entry) = (narrowing.actions(&rounds)?, enter(found, with)?);
    let arrives = *entry.call() == family::instantiate(&store.resolve(last), &rounds)?;
    actions.push(entry);
    if !arrives || !narrowing.program.is_start(&start) {
        return Err(StopReason::NoGain);
    }
    Ok(Entry { found, start, actions })
}
