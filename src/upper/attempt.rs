//! An upper-bound proof under way: a tuple problem, its degrees and the steps that led there.

use std::sync::Arc;

use spancert_verify::certificate::upper::UpperRule;
use spancert_verify::certificate::{Growth, Inputs, Measure, Step};

use super::Allowed;
use super::inference::{self, Fact, Inference, Within};
use crate::budget::Tried;
use crate::rewriting::{Symbol, System};
use crate::tuples::{ByTuple, Graph, TupleId, chains};

/// Rules that all call each other have quadratically many edges. Past this many, no search would
/// finish on them.
const MOST_EDGES: usize = 2_000_000;

#[derive(Clone, Debug)]
pub struct Attempt {
    pub measure: Measure,
    pub inputs: Inputs,
    pub graph: Arc<Graph>,
    /// How often each tuple occurs, where that is known.
    pub degrees: ByTuple<Option<Growth>>,
    /// How often it occurs on one path, where a step has shown that.
    pub depths: ByTuple<Option<Growth>>,
    pub allowed: Allowed,
    inferences: Vec<Arc<Inference>>,
}

impl Attempt {
    /// The tuples and their graph, with no degrees.
    pub fn open(
        system: &Arc<System>,
        function: Option<Symbol>,
        measure: Measure,
        inputs: Inputs,
        allowed: Allowed,
    ) -> Tried<Self> {
        let tuples = chains::rule_tuples(system, function, measure);
        let mut graph = Graph::of(system, function, &tuples);
        let mut rules = vec![match inputs {
            Inputs::Any => UpperRule::Tuples { measure, tuples },
            Inputs::Shallow => UpperRule::ShallowTuples { measure, tuples },
        }];
        let symbols = super::diverging::symbols(system);
        if allowed.diverging && graph.remove_waiting(&symbols) {
            rules.push(UpperRule::Diverging { symbols });
        }
        graph.connect_within(MOST_EDGES)?;
        rules.push(UpperRule::Graph { calls: graph.edges() });
        let setup = rules.into_iter().map(|rule| Inference::Setup(Step::Upper(rule.into())));
        Ok(Attempt {
            measure,
            inputs,
            degrees: graph.table(None),
            depths: graph.table(None),
            graph: Arc::new(graph),
            allowed,
            inferences: setup.map(Arc::new).collect(),
        })
    }

    /// How many inferences there have been.
    pub fn progress(&self) -> usize {
        self.inferences.len()
    }

    /// Adds an inference, and notes the degrees that it gives.
    pub(super) fn record(&mut self, inference: impl Into<Arc<Inference>>) {
        let inference = inference.into();
        match &*inference {
            Inference::Setup(_) => self.depths.iter_mut().for_each(|depth| *depth = None),
            Inference::Split { tuple, cases, .. } => {
                self.degrees.resize(self.degrees.len() + cases.len(), self.degrees[*tuple]);
                self.depths.resize(self.degrees.len(), None);
            }
            Inference::Bound { conclusions, .. } => {
                for &Fact { tuple, within, growth } in conclusions {
                    let known = match within {
                        Within::Tree => &mut self.degrees[tuple],
                        Within::Path => &mut self.depths[tuple],
                    };
                    *known = Some(known.map_or(growth, |known| known.min(growth)));
                }
            }
        }
        self.inferences.push(inference);
    }

    /// Adds a step that gives the tuples a degree, and may rest on the `callers` having it too.
    /// The rule states the degree without its logarithms.
    pub(super) fn bound(
        &mut self,
        rule: UpperRule,
        degree: Growth,
        tuples: &[TupleId],
        callers: &[TupleId],
    ) {
        let facts =
            |tuples: &[TupleId]| tuples.iter().map(|&tuple| Fact::degree(tuple, degree)).collect();
        self.record(Inference::Bound {
            steps: vec![with_logs(rule, degree)],
            premises: facts(callers),
            conclusions: facts(tuples),
        });
    }

    /// Whether the tuple is not yet known to have this degree.
    pub fn exceeds(&self, tuple: TupleId, degree: Growth) -> bool {
        self.degrees[tuple].is_none_or(|known| known > degree)
    }

    /// The best that is known of the tuple's depth. A degree is a depth too.
    pub(super) fn depth(&self, tuple: TupleId) -> Option<Fact> {
        let degree = self.degrees[tuple].map(|growth| Fact::degree(tuple, growth));
        let depth = self.depths[tuple].map(|growth| Fact { tuple, within: Within::Path, growth });
        degree.into_iter().chain(depth).min_by_key(|fact| fact.growth)
    }

    /// Adds what the rules `callers`, `exit` and `paths` make of the degrees and depths so far.
    pub fn propagate(&mut self) {
        if self.allowed.callers {
            super::callers::propagate(self);
        }
    }

    /// Takes over what a search added to a copy of this attempt, made when its progress was
    /// `shared`, and tells for how many tuples a degree or depth falls. A step stays valid when degrees fall, so searches
    /// may run side by side.
    pub fn absorb(&mut self, other: Attempt, shared: usize) -> usize {
        let gains = other.graph.live().filter(|&(tuple, _)| {
            let is_lower_depth = |depth| self.depth(tuple).is_none_or(|it| it.growth > depth);
            other.degrees[tuple].is_some_and(|degree| self.exceeds(tuple, degree))
                || other.depths[tuple].is_some_and(is_lower_depth)
        });
        let gains = gains.count();
        if gains > 0 {
            let has_moved_on = self.progress() > shared;
            other.inferences.into_iter().skip(shared).for_each(|it| self.record(it));
            // One search may have the depth of a recursion, and the other how often it is entered.
            if has_moved_on && self.depths.iter().any(Option::is_some) {
                self.propagate();
            }
        }
        gains
    }

    /// The bound on the measure, once every paid tuple has a degree.
    pub fn degree(&self) -> Option<Growth> {
        let live: Vec<TupleId> = self.graph.live().map(|(index, _)| index).collect();
        Some(self.degree_of(&live)?.max(Growth::power(self.allowed.least_degree)))
    }

    /// The highest degree of the paid ones among these tuples, once each has one.
    pub fn degree_of(&self, tuples: &[TupleId]) -> Option<Growth> {
        let mut paid = tuples.iter().filter(|&&it| self.graph.nodes[it].paid);
        paid.try_fold(Growth::CONSTANT, |most, &it| Some(most.max(self.degrees[it]?)))
    }

    /// The steps that the degrees of the paid tuples rest on, and the conclusion once each has one.
    pub fn steps(&self) -> Vec<Step> {
        let whole = self.degree();
        let paid = self.graph.live().filter(|(_, node)| node.paid);
        let goals =
            paid.filter_map(|(tuple, _)| Some(Fact::degree(tuple, whole.or(self.degrees[tuple])?)));
        let mut steps = inference::needed_steps(&self.inferences, goals);
        let conclude = |growth: Growth| UpperRule::Conclude { degree: growth.degree };
        steps.extend(whole.map(|growth| with_logs(conclude(growth), growth)));
        steps
    }
}

/// The step for a rule that states the growth's degree.
pub(super) fn with_logs(rule: UpperRule, growth: Growth) -> Step {
    match growth.logs {
        0 => Step::Upper(rule.into()),
        power => Step::Upper(UpperRule::Logs { power, rule: Box::new(rule) }.into()),
    }
}
