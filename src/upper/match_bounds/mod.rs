//! Match-bounds, after Geser, Hofbauer, Waldmann and Zantema: complete a tree automaton until it
//! accepts all that the start terms rewrite to, with a height on each symbol that counts the steps
//! behind it. If that ends and no rule copies, the work is linear.
//!
//! The art is in which right sides share their states. Here, those do that have the same *pivot*:
//! the lowest symbol of the left side, from which they take their height. So each height has
//! finitely many states, and the completion ends if the heights do. Where terms are words, little
//! is lost by it, since what stands before the pivot is independent of what stands after it. Where
//! it merges calls that should stay apart, a second try shares by the states of the variables.

mod right_sides;
mod runs;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::Step;
use spancert_verify::certificate::upper::{Automaton, Transition, UpperRule};
use spancert_verify::limits;

use super::ration::Ration;
use crate::budget::{Budget, StopReason, Tried, within_effort};
use crate::rewriting::{Rule, Symbol, System, Term};
use runs::{Pivot, Run};

/// The operations allowed in the first round.
const EFFORT: usize = 600_000;
/// Those of one pass over the rules, in any round. The checker makes such a pass, at a higher cost.
const MOST_PER_PASS: usize = 400_000;
/// Heights above this seldom stop growing. Each round allows as many again.
const HIGHEST: u32 = 12;
/// About the most operations that the right sides may cost the checker.
const MOST_CHECKING: usize = limits::EFFORT as usize / 8;

/// One symbol of a start term, or of the right sides that share states. It is also the state into
/// which that symbol leads, unless it is a root.
type Origin = usize;

#[derive(Clone, Copy)]
enum Sharing {
    ByPivot,
    ByVariables,
}

/// What the right sides of a rule have in common if they share their states.
#[derive(PartialEq, Eq, Hash)]
enum Shared {
    Pivot(Pivot),
    Run(Run),
}

struct Completion<'a> {
    automaton: Automaton,
    /// For each symbol, its transitions with their origins.
    by_symbol: Vec<Vec<(usize, Origin)>>,
    /// The transitions by symbol, height and the state of the first argument.
    by_start: FxHashMap<(Symbol, u32, Option<usize>), Vec<usize>>,
    /// For each state, those that its terms are in, itself included.
    closures: Vec<BTreeSet<usize>>,
    /// By rule, the origin of the right side's root. Its other symbols follow in prefix order.
    origins: FxHashMap<(usize, Shared), Origin>,
    sharing: Sharing,
    ration: Ration<'a>,
}

pub fn search(system: &System, function: Option<Symbol>, budget: &Budget) -> Tried<Step> {
    let complete = |sharing| {
        let mut completion = Completion {
            automaton: Automaton::default(),
            by_symbol: vec![Vec::new(); system.symbols().count()],
            by_start: FxHashMap::default(),
            closures: vec![BTreeSet::from([0])],
            origins: FxHashMap::default(),
            sharing,
            ration: Ration::new(EFFORT, budget),
        };
        completion.accept_start_terms(system, function);
        completion.complete(system).map(|()| completion.automaton)
    };
    let automaton = complete(Sharing::ByPivot)
        .or_else(|first| complete(Sharing::ByVariables).map_err(|second| second.max(first)))?;
    Ok(Step::Upper(UpperRule::MatchBounds(automaton).into()))
}

impl Completion<'_> {
    fn accept_start_terms(&mut self, system: &System, function: Option<Symbol>) {
        let starts = |&it: &Symbol| !system.is_defined(it) || function.is_none_or(|f| f == it);
        for symbol in system.symbols().filter(starts) {
            let (origin, arguments) = (self.states(1), vec![0; system.arity(symbol)]);
            let target = if system.is_defined(symbol) { origin } else { 0 };
            self.add(Transition { symbol, height: 0, arguments, target }, origin);
        }
    }

    fn complete(&mut self, system: &System) -> Tried {
        let mut settled = BTreeSet::new();
        loop {
            let (before, mut checking) = (settled.len(), 0);
            self.ration.start_part(MOST_PER_PASS);
            for (index, rule) in system.rules().iter().enumerate() {
                let needed: BTreeSet<usize> = rule.right.variables().collect();
                for (state, runs) in self.runs(&rule.left, 0, &needed)? {
                    checking += runs.len() * self.transitions_of(&rule.right);
                    for (run, pivot) in runs {
                        if settled.insert((index, state, run.clone())) {
                            self.rewrite((index, rule), &run, pivot, state)?;
                        }
                    }
                }
            }
            if checking > MOST_CHECKING {
                return Err(StopReason::NoGain);
            }
            if settled.len() == before {
                return Ok(());
            }
        }
    }

    /// Makes a state that accepts the rule's left side by this run accept its right side too.
    fn rewrite(
        &mut self,
        (index, rule): (usize, &Rule),
        run: &Run,
        pivot: Pivot,
        state: usize,
    ) -> Tried {
        if !rule.left.variables().all_unique() || !rule.right.variables().all_unique() {
            return Err(StopReason::NotApplicable);
        }
        within_effort(run.lowest < HIGHEST * (1 + self.ration.budget.round()))?;
        if !self.accepting(&rule.right, run)?.contains(&state) {
            let key = match self.sharing {
                Sharing::ByPivot => (index, Shared::Pivot(pivot)),
                Sharing::ByVariables => (index, Shared::Run(run.clone())),
            };
            let known = self.origins.get(&key).copied();
            let mut origin = known.unwrap_or_else(|| self.states(symbols(&rule.right).count()));
            self.origins.insert(key, origin);
            self.accept(&rule.right, run, &mut origin, Some(state));
            if let Term::Variable(_) = rule.right {
                self.ration.spend(self.closures.len() / 8)?;
            }
        }
        Ok(())
    }
}

fn symbols(term: &Term) -> impl Iterator<Item = Symbol> {
    term.subterms().filter_map(Term::root)
}
