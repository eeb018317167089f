//! An upper-bound proof under way: a tuple problem, its degrees and the steps that led there.

use std::sync::Arc;

use spancert_verify::certificate::upper::UpperRule;
use spancert_verify::certificate::{Measure, Step};

use crate::rewriting::{Symbol, System};
use crate::tuples::{Graph, chains};

/// Rules that all call each other have quadratically many edges. Past this many, no search would
/// finish on them.
const MOST_EDGES: usize = 2_000_000;

#[derive(Clone, Debug)]
pub struct Attempt {
    pub measure: Measure,
    pub graph: Arc<Graph>,
    /// How often each tuple occurs, where that is known.
    pub degrees: Vec<Option<u32>>,
    pub steps: Vec<Arc<Step>>,
    /// Whether the steps must be ones that CPF can express.
    pub cpf_only: bool,
}

impl Attempt {
    /// The tuples and their graph, with no degrees. None if the graph is too large.
    pub fn open(
        system: &Arc<System>,
        function: Option<Symbol>,
        measure: Measure,
        cpf_only: bool,
    ) -> Option<Self> {
        let tuples = chains::rule_tuples(system, function, measure);
        let mut graph = Graph::of(system, function, &tuples);
        let mut rules = vec![UpperRule::Tuples { measure, tuples }];
        let symbols = super::diverging::symbols(system);
        if !cpf_only && graph.remove_waiting(&symbols) {
            rules.push(UpperRule::Diverging { symbols });
        }
        graph.connect_within(MOST_EDGES)?;
        rules.push(UpperRule::Graph { calls: graph.edges() });
        Some(Attempt {
            measure,
            degrees: vec![None; graph.nodes.len()],
            graph: Arc::new(graph),
            steps: rules.into_iter().map(|it| Arc::new(Step::Upper(it.into()))).collect(),
            cpf_only,
        })
    }

    pub fn push(&mut self, rule: UpperRule) {
        self.steps.push(Arc::new(Step::Upper(rule.into())));
    }

    /// Notes a degree that the last step proved.
    pub fn bound(&mut self, tuple: usize, degree: u32) {
        if self.exceeds(tuple, degree) {
            self.degrees[tuple] = Some(degree);
        }
    }

    /// Whether the tuple is not yet known to have this degree.
    pub fn exceeds(&self, tuple: usize, degree: u32) -> bool {
        self.degrees[tuple].is_none_or(|known| known > degree)
    }

    /// Adds what the rules `callers` and `exit` make of the degrees so far.
    pub fn propagate(&mut self) {
        if !self.cpf_only {
            super::callers::propagate(self);
        }
    }

    /// Takes over what a search added to a copy of this attempt that had `shared` steps. A step
    /// stays valid when degrees fall, so searches may run side by side.
    pub fn absorb(&mut self, other: Attempt, shared: usize) {
        let gains =
            other.degrees.iter().enumerate().filter_map(|(tuple, it)| Some((tuple, (*it)?)));
        let gains: Vec<_> = gains.filter(|&(tuple, degree)| self.exceeds(tuple, degree)).collect();
        if !gains.is_empty() {
            self.steps.extend_from_slice(&other.steps[shared..]);
            gains.into_iter().for_each(|(tuple, degree)| self.bound(tuple, degree));
        }
    }

    /// The bound on the measure, once every paid tuple has a degree.
    pub fn degree(&self) -> Option<u32> {
        self.degree_of(&self.graph.live().map(|(index, _)| index).collect::<Vec<_>>())
    }

    /// The highest degree of the paid ones among these tuples, once each has one.
    pub fn degree_of(&self, tuples: &[usize]) -> Option<u32> {
        let mut paid = tuples.iter().filter(|&&it| self.graph.nodes[it].paid);
        paid.try_fold(0, |most, &it| Some(most.max(self.degrees[it]?)))
    }

    /// The finished proof.
    pub fn conclude(&self) -> Option<Vec<Step>> {
        let degree = self.degree()?;
        let steps = self.steps.iter().map(|step| Step::clone(step));
        Some(steps.chain([Step::Upper(UpperRule::Conclude { degree }.into())]).collect())
    }
}
