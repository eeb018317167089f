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

/// The state of each variable, and the lowest height, in a run over a left side.
type Run = (BTreeMap<usize, usize>, u32);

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
            !needed || table.of(symbol)?.iter().any(starts),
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
        for (state, (states, lowest)) in table.runs(&rule.left, &needed)? {
            ensure!(linear, "rule {index} repeats a variable");
            let height = lowest.checked_add(1).ok_or_else(|| fault!("a height is too large"))?;
            ensure!(
                table.accepting(&rule.right, height, &states)?.contains(&state),
                "state {state} accepts the left side of rule {index}, but not its right side at height {height}"
            );
        }
    }
    Ok(())
}

impl Table<'_> {
    fn of(&self, symbol: Symbol) -> Checked<&[&Transition]> {
        let transitions = self.transitions.get(&symbol).map_or(&[][..], Vec::as_slice);
        self.system.effort.spend(1 + transitions.len() * (1 + self.system.arity(symbol)?))?;
        Ok(transitions)
    }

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

    /// Every run over a term that is no variable, with the state that its last transition reaches.
    fn runs(&self, term: &Term, needed: &BTreeSet<usize>) -> Checked<BTreeSet<(usize, Run)>> {
        let mut below = Vec::new();
        for argument in term.arguments() {
            let mut by_state = BTreeMap::<usize, BTreeSet<Run>>::new();
            for (state, run) in self.runs(argument, needed)? {
                for state in self.closure(vec![state])? {
                    self.system.effort.spend(20 + needed.len())?;
                    by_state.entry(state).or_default().insert(run.clone());
                }
            }
            below.push(by_state);
        }
        let mut found = BTreeSet::new();
        for transition in term.root().map_or(Ok(&[][..]), |it| self.of(it))? {
            let mut runs = BTreeSet::from([(BTreeMap::new(), transition.height)]);
            for ((argument, state), below) in
                term.arguments().iter().zip(&transition.arguments).zip(&below)
            {
                let own = match argument {
                    Term::Variable(it) => &BTreeSet::from([(
                        needed.get(it).map(|&it| (it, *state)).into_iter().collect(),
                        u32::MAX,
                    )]),
                    Term::Apply(..) => below.get(state).unwrap_or(const { &BTreeSet::new() }),
                };
                self.system
                    .effort
                    .spend((runs.len() * own.len()).saturating_mul(40 * (1 + needed.len())))?;
                let join = |a: &Run, b: &Run| {
                    (a.0.iter().chain(&b.0).map(|(x, q)| (*x, *q)).collect(), a.1.min(b.1))
                };
                runs = runs.iter().flat_map(|a| own.iter().map(move |b| join(a, b))).collect();
            }
            found.extend(runs.into_iter().map(|run| (transition.target, run)));
        }
        Ok(found)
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
        self.closure(self.of(symbol)?.iter().filter(fits).map(|it| it.target).collect())
    }
}
