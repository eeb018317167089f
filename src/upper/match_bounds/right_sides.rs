//! Whether the automaton accepts a right side, and the states and transitions that make it do so.

use std::collections::BTreeSet;

use itertools::Itertools;
use spancert_verify::certificate::upper::{Epsilon, Transition};

use super::runs::Run;
use super::{Completion, Origin, symbols};
use crate::budget::Tried;
use crate::rewriting::Term;

impl Completion<'_> {
    /// How many transitions the checker reads to accept a right side once.
    pub fn transitions_of(&self, right: &Term) -> usize {
        symbols(right).map(|symbol| self.by_symbol[symbol.0].len()).sum()
    }

    /// The first of so many new states.
    pub fn states(&mut self, count: usize) -> usize {
        let first = self.closures.len();
        self.closures.extend((first..first + count).map(|state| BTreeSet::from([state])));
        first
    }

    pub fn add(&mut self, transition: Transition, origin: Origin) {
        let start = (transition.symbol, transition.height, transition.arguments.first().copied());
        let (all, alike) =
            (&mut self.automaton.transitions, self.by_start.entry(start).or_default());
        if alike.iter().all(|&it| all[it] != transition) {
            alike.push(all.len());
            self.by_symbol[transition.symbol.0].push((all.len(), origin));
            all.push(transition);
        }
    }

    fn add_epsilon(&mut self, source: usize, target: usize) {
        self.automaton.epsilons.push(Epsilon { source, target });
        let gained = self.closures[target].clone();
        for closure in self.closures.iter_mut().filter(|it| it.contains(&source)) {
            closure.extend(&gained);
        }
    }

    /// Adds transitions that accept a part of a right side, in `target` if there is one, and returns
    /// the state. Its symbols take their origins from `next`.
    pub fn accept(
        &mut self,
        term: &Term,
        run: &Run,
        next: &mut Origin,
        target: Option<usize>,
    ) -> usize {
        match term {
            Term::Variable(variable) => {
                let source = run.state_of(*variable);
                if let Some(target) = target {
                    self.add_epsilon(source, target);
                }
                source
            }
            Term::Apply(symbol, arguments) => {
                let (origin, target) = (*next, target.unwrap_or(*next));
                *next += 1;
                let arguments =
                    arguments.iter().map(|it| self.accept(it, run, next, None)).collect();
                let height = run.lowest + 1;
                self.add(Transition { symbol: *symbol, height, arguments, target }, origin);
                target
            }
        }
    }

    /// The states that accept a part of the right side that belongs to the run.
    pub fn accepting(&mut self, term: &Term, run: &Run) -> Tried<BTreeSet<usize>> {
        let (symbol, arguments) = match term {
            Term::Variable(variable) => return Ok(self.closures[run.state_of(*variable)].clone()),
            Term::Apply(symbol, arguments) => (*symbol, arguments),
        };
        let below: Vec<_> =
            arguments.iter().map(|it| self.accepting(it, run)).collect::<Tried<_>>()?;
        let firsts = below.first().map_or(vec![None], |it| it.iter().copied().map(Some).collect());
        let alike =
            firsts.iter().filter_map(|&it| self.by_start.get(&(symbol, run.lowest + 1, it)));
        let candidates = alike.flatten().map(|&it| &self.automaton.transitions[it]).collect_vec();
        let fitting = candidates
            .iter()
            .filter(|it| it.arguments.iter().zip(&below).all(|(state, it)| it.contains(state)));
        let reached: BTreeSet<usize> =
            fitting.flat_map(|it| &self.closures[it.target]).copied().collect();
        self.ration.spend(1 + candidates.len() + reached.len())?;
        Ok(reached)
    }
}
