//! The ways in which the automaton accepts a left side.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::{Completion, Origin, symbols};
use crate::budget::Tried;
use crate::rewriting::Term;

/// The lowest symbol of a left side. Of equal ones it is the last, which gives smaller automata.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pivot {
    origin: Origin,
    /// Its place in the left side, counting in prefix order.
    place: usize,
}

/// What matters of a run over a left side.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Run {
    /// Each needed variable with its state.
    states: Vec<(usize, usize)>,
    pub lowest: u32,
}

impl Run {
    pub fn state_of(&self, variable: usize) -> usize {
        let found = self.states.iter().find(|(it, _)| *it == variable);
        found.expect("a run has a state for each variable of the right side").1
    }
}

/// The runs that end in each state.
type Runs = BTreeMap<usize, BTreeMap<Run, Pivot>>;

impl Completion<'_> {
    /// The runs over the part of a left side at this place, by the target of their last transition.
    pub fn runs(&mut self, term: &Term, place: usize, needed: &BTreeSet<usize>) -> Tried<Runs> {
        let Term::Apply(symbol, arguments) = term else {
            return Ok(Runs::new());
        };
        let (mut below, mut next_place) = (Vec::new(), place + 1);
        for argument in arguments.iter() {
            let runs = self.runs(argument, next_place, needed)?;
            below.push(self.closed(runs)?);
            next_place += symbols(argument).count();
        }
        let mut found = Runs::new();
        self.ration.spend(self.by_symbol[symbol.0].len())?;
        for &(index, origin) in &self.by_symbol[symbol.0] {
            let transition = &self.automaton.transitions[index];
            let at_root = Run { states: Vec::new(), lowest: transition.height };
            let mut runs = vec![(at_root, Pivot { origin, place })];
            for ((argument, &state), below) in
                arguments.iter().zip(&transition.arguments).zip(&below)
            {
                match argument {
                    Term::Variable(it) if needed.contains(it) => {
                        runs.iter_mut().for_each(|(run, _)| run.states.push((*it, state)))
                    }
                    Term::Variable(_) => {}
                    Term::Apply(..) => {
                        self.ration
                            .spend(runs.len() * below.get(&state).map_or(0, BTreeMap::len))?;
                        let pairs =
                            runs.iter().cartesian_product(below.get(&state).into_iter().flatten());
                        runs = pairs.map(|((run, pivot), own)| join((run, pivot), own)).collect();
                    }
                }
            }
            for (run, pivot) in runs {
                found.entry(transition.target).or_default().entry(run).or_insert(pivot);
            }
        }
        Ok(found)
    }

    /// The runs under every state that epsilon transitions lead them to.
    fn closed(&mut self, runs: Runs) -> Tried<Runs> {
        let mut closed = Runs::new();
        for (last, runs) in runs {
            self.ration.spend(runs.len() * self.closures[last].len())?;
            for (&state, (run, &pivot)) in self.closures[last].iter().cartesian_product(&runs) {
                closed.entry(state).or_default().entry(run.clone()).or_insert(pivot);
            }
        }
        Ok(closed)
    }
}

/// A run over a symbol and its first arguments, with one over the next argument.
fn join((run, pivot): (&Run, &Pivot), (next, next_pivot): (&Run, &Pivot)) -> (Run, Pivot) {
    let states = [&run.states[..], &next.states].concat();
    let pivot = if run.lowest < next.lowest { pivot } else { next_pivot };
    (Run { states, lowest: run.lowest.min(next.lowest) }, *pivot)
}
