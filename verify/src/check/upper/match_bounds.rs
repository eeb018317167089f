//! **Match-bounds.** Give every symbol of a start term height 0, and let a step give every symbol
//! of its right side a height one above the lowest of its left side. Premises:
//!
//! 1. The automaton accepts the start terms; their variables are in state 0.
//! 2. If a left side is accepted in some state, then so is the right side with its new heights,
//!    and neither side of that rule repeats a variable.
//!
//! Conclusion: the work is O(n). By induction the automaton accepts every term of a run, so heights
//! are at most its largest, c. Let a symbol of height h weigh K^(c − h), for K above the size of
//! every right side. A step copies nothing and trades a symbol for fewer than K lighter ones, so it
//! lowers a weight that starts at O(n). That counts free steps too, under any strategy.

use std::collections::{BTreeMap, BTreeSet};

use crate::certificate::upper::{Automaton, Transition};
use crate::check::fault::{Checked, ensure, fault};
use crate::check::system::System;
use crate::problem::{Symbol, Term};

/// What matters of a run of the automaton over a left side.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    /// The state of each variable that the right side needs.
    states: BTreeMap<usize, usize>,
    lowest_height: u32,
}

impl Run {
    fn join(&self, other: &Run) -> Run {
        let states = self.states.iter().chain(&other.states);
        let states = states.map(|(&variable, &state)| (variable, state)).collect();
        Run { states, lowest_height: self.lowest_height.min(other.lowest_height) }
    }
}

/// The automaton, by symbol and by state.
struct Table<'a> {
    system: &'a System<'a>,
    transitions: BTreeMap<Symbol, Vec<&'a Transition>>,
    epsilons: BTreeMap<usize, Vec<usize>>,
}

pub(super) fn check(system: &System, function: Option<Symbol>, automaton: &Automaton) -> Checked {
    let mut table = Table { system, transitions: BTreeMap::new(), epsilons: BTreeMap::new() };
    for transition in &automaton.transitions {
        let symbol = transition.symbol;
        ensure!(
            transition.arguments.len() == system.arity(symbol)?,
            "a transition of symbol {} has the wrong arity",
            symbol.0
        );
        table.transitions.entry(symbol).or_default().push(transition);
    }
    for epsilon in &automaton.epsilons {
        table.epsilons.entry(epsilon.source).or_default().push(epsilon.target);
    }
    for symbol in (0..system.problem.signature.len()).map(Symbol) {
        let defined = system.is_defined(symbol);
        let starts = |it: &&Transition| {
            it.height == 0 && it.arguments.iter().all(|&it| it == 0) && (defined || it.target == 0)
        };
        let needed = !defined || function.is_none_or(|it| it == symbol);
        ensure!(
            !needed || table.transitions(symbol)?.iter().any(starts),
            "start terms with symbol {} are not accepted",
            symbol.0
        );
    }
    for (index, rule) in system.problem.rules.iter().enumerate() {
        system.effort.admit(&rule.left)?;
        system.effort.admit(&rule.right)?;
        let needed: BTreeSet<usize> = rule.right.variables().collect();
        let linear = rule.left.variables().count() == rule.variables.len()
            && rule.right.variables().count() == needed.len();
        for (state, Run { states, lowest_height }) in table.runs(&rule.left, &needed)? {
            ensure!(linear, "rule {index} repeats a variable");
            let height =
                lowest_height.checked_add(1).ok_or_else(|| fault!("a height is too large"))?;
            ensure!(
                table.accepting(&rule.right, height, &states)?.contains(&state),
                "state {state} accepts the left side of rule {index}, but not its right side at height {height}"
            );
        }
    }
    Ok(())
}

impl Table<'_> {
    fn transitions(&self, symbol: Symbol) -> Checked<&[&Transition]> {
        let transitions = self.transitions.get(&symbol).map_or(&[][..], Vec::as_slice);
        self.system.effort.spend(1 + transitions.len() * (1 + self.system.arity(symbol)?))?;
        Ok(transitions)
    }

    /// The states that epsilon transitions lead to from these.
    fn closure(&self, mut pending: Vec<usize>) -> Checked<BTreeSet<usize>> {
        let mut reached = BTreeSet::new();
        while let Some(state) = pending.pop() {
            self.system.effort.spend(4)?;
            if reached.insert(state) {
                pending.extend(self.epsilons.get(&state).into_iter().flatten());
            }
        }
        Ok(reached)
    }

    /// Every run over a term, with the state that its last transition reaches. A variable has none.
    fn runs(&self, term: &Term, needed: &BTreeSet<usize>) -> Checked<BTreeSet<(usize, Run)>> {
        let (effort, mut found) = (self.system.effort, BTreeSet::new());
        let Term::Apply(symbol, arguments) = term else { return Ok(found) };
        let below = arguments.iter().map(|it| self.runs_by_state(it, needed));
        let (below, none) = (below.collect::<Checked<Vec<_>>>()?, BTreeSet::new());
        for transition in self.transitions(*symbol)? {
            let at_root = Run { states: BTreeMap::new(), lowest_height: transition.height };
            let mut runs = BTreeSet::from([at_root]);
            for (place, &state) in transition.arguments.iter().enumerate() {
                let own = match &arguments[place] {
                    Term::Variable(variable) => {
                        let states = needed.get(variable).map(|&it| (it, state));
                        let states = states.into_iter().collect();
                        &BTreeSet::from([Run { states, lowest_height: u32::MAX }])
                    }
                    Term::Apply(..) => below[place].get(&state).unwrap_or(&none),
                };
                effort.spend((runs.len() * own.len()).saturating_mul(40 * (1 + needed.len())))?;
                runs = runs.iter().flat_map(|run| own.iter().map(|it| run.join(it))).collect();
            }
            found.extend(runs.into_iter().map(|run| (transition.target, run)));
        }
        Ok(found)
    }

    /// The runs over a term, under each state that they reach.
    fn runs_by_state(
        &self,
        term: &Term,
        needed: &BTreeSet<usize>,
    ) -> Checked<BTreeMap<usize, BTreeSet<Run>>> {
        let mut by_state = BTreeMap::<usize, BTreeSet<Run>>::new();
        for (last, run) in self.runs(term, needed)? {
            for state in self.closure(vec![last])? {
                self.system.effort.spend(20 + needed.len())?;
                by_state.entry(state).or_default().insert(run.clone());
            }
        }
        Ok(by_state)
    }

    /// The states that accept a right side at one height.
    fn accepting(
        &self,
        term: &Term,
        height: u32,
        states: &BTreeMap<usize, usize>,
    ) -> Checked<BTreeSet<usize>> {
        let (symbol, arguments) = match term {
            Term::Variable(variable) => {
                return self.closure(Vec::from_iter(states.get(variable).copied()));
            }
            Term::Apply(symbol, arguments) => (*symbol, arguments),
        };
        let below: Vec<_> = arguments
            .iter()
            .map(|it| self.accepting(it, height, states))
            .collect::<Checked<_>>()?;
        let fits = |it: &&&Transition| {
            it.height == height
                && it.arguments.iter().zip(&below).all(|(state, it)| it.contains(state))
        };
        self.closure(self.transitions(symbol)?.iter().filter(fits).map(|it| it.target).collect())
    }
}
