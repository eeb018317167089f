//! An upper-bound proof under way: a tuple problem, its degrees and the steps that led there.

use std::sync::Arc;

use spancert_verify::certificate::upper::UpperRule;
use spancert_verify::certificate::{Measure, Step};

use crate::rewriting::{Symbol, System};
use crate::tuples::{Graph, chains};

#[derive(Clone, Debug)]
pub struct Attempt {
    pub graph: Arc<Graph>,
    /// How often each tuple occurs, where that is known.
    pub degrees: Vec<Option<u32>>,
    pub steps: Vec<Arc<Step>>,
}

impl Attempt {
    /// The tuples and their graph, with the degrees that follow from the graph alone.
    pub fn new(system: &Arc<System>, function: Option<Symbol>, measure: Measure) -> Self {
        let graph = Arc::new(Graph::new(system, function, measure));
        let (tuples, calls) = (chains::rule_tuples(system, measure), graph.edges());
        let degrees = vec![None; graph.nodes.len()];
        let mut attempt = Attempt {
            graph,
            degrees,
            steps: Vec::new(),
        };
        attempt.push(UpperRule::Tuples { measure, tuples });
        attempt.push(UpperRule::Graph { calls });
        attempt.propagate();
        attempt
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
        super::callers::propagate(self);
    }

    /// The bound on the measure, once every paid tuple has a degree.
    pub fn degree(&self) -> Option<u32> {
        let mut paid = self.graph.live().filter(|(_, node)| node.paid);
        paid.try_fold(0, |most, (index, _)| Some(most.max(self.degrees[index]?)))
    }

    /// The finished proof, and its degree.
    pub fn conclude(&self) -> Option<(u32, Vec<Step>)> {
        let degree = self.degree()?;
        let steps = self.steps.iter().map(|step| Step::clone(step));
        Some((
            degree,
            steps
                .chain([Step::Upper(UpperRule::Conclude { degree }.into())])
                .collect(),
        ))
    }
}
