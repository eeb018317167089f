//! The norms of the values in one rule or edge: of its variables and its inner calls' results.

use itertools::Itertools;

use super::cone::MOST_CUTS;
use super::meter::Meter;
use super::norms::Norms;
use super::row::{Row, negated};
use super::space::Space;
use crate::rewriting::{Sort, Symbol, System, Term};
use crate::tuples::cap::Context;

/// Names the results of inner calls as the checker does.
pub struct Evaluation {
    /// By variable, the results included.
    sorts: Vec<Sort>,
    /// Each call's function, with its arguments and then its result.
    calls: Vec<(Symbol, Vec<Term>)>,
    /// The calls from left to right, each before its arguments.
    order: Vec<usize>,
}

impl Evaluation {
    pub fn new(sorts: Vec<Sort>) -> Self {
        let (calls, order) = Default::default();
        Evaluation { sorts, calls, order }
    }

    /// The term with a new variable for each inner call.
    pub fn value(
        &mut self,
        system: &System,
        norms: &Norms,
        context: &Context,
        term: &Term,
    ) -> Term {
        let Term::Apply(symbol, arguments) = term else {
            return term.clone();
        };
        if system.is_call(term) && context.is_normal(term) {
            return term.clone();
        }
        let place = self.order.len();
        let mut values =
            arguments.iter().map(|it| self.value(system, norms, context, it)).collect_vec();
        if !system.is_call(term) {
            return Term::Apply(*symbol, values.into());
        }
        let result = Term::Variable(self.sorts.len());
        self.sorts.push(norms.sorts.result(*symbol));
        values.push(result.clone());
        self.order.insert(place, self.calls.len());
        self.calls.push((*symbol, values));
        result
    }
}

pub struct Frame {
    pub space: Space,
    /// The hypotheses that the checker starts with. One that is of no use is empty.
    pub given: Vec<Row>,
    pub calls: Vec<Call>,
    /// The calls from left to right, each before its arguments.
    pub order: Vec<usize>,
    /// The coordinates of the cases to be implied.
    pub output: Vec<Row>,
}

pub struct Call {
    pub function: Symbol,
    /// The coordinates of the function's summary.
    pub columns: Vec<Row>,
    /// The frame's coordinates that are norms of the result.
    pub results: Vec<usize>,
}

impl Frame {
    /// None if there are too many coordinates. Variable i of `goal` stands for term i.
    pub fn new(
        norms: &Norms,
        evaluation: Evaluation,
        goal: &Space,
        terms: &[Term],
        meter: &Meter,
    ) -> Option<Self> {
        let space = Space::new(norms, evaluation.sorts.iter().copied().enumerate());
        (space.width().max(goal.width()) < MOST_CUTS).then_some(())?;
        let calls = evaluation.calls.iter().map(|(function, terms)| {
            let summary = Space::of_function(norms, *function);
            meter.spend(summary.width() * (50 + space.width()));
            let is_result = |atom: &(usize, usize)| terms.last() == Some(&Term::Variable(atom.0));
            Call {
                function: *function,
                columns: space.columns(norms, &summary, terms),
                results: space.atoms.iter().positions(is_result).map(|it| it + 1).collect(),
            }
        });
        meter.spend(goal.width() * (50 + space.width()));
        Some(Frame {
            calls: calls.collect(),
            output: space.columns(norms, goal, terms),
            given: Vec::new(),
            order: evaluation.order,
            space,
        })
    }

    /// Adds the checker's hypotheses that a value matches a pattern.
    pub fn equate(
        &mut self,
        norms: &Norms,
        (value, pattern): (&Term, &Term),
        sort: Sort,
        is_used: bool,
    ) {
        if let Some(root) = value.root().filter(|&it| pattern.root() == Some(it)) {
            let pairs = value.arguments().iter().zip(pattern.arguments());
            for (terms, &sort) in pairs.zip(norms.sorts.arguments(root)) {
                self.equate(norms, terms, sort, is_used);
            }
            return;
        }
        for norm in 0..norms.count {
            let mut excess = Row::new();
            if is_used && norm < norms.kinds[sort].len() {
                let [sent, received] = [value, pattern].map(|it| self.space.norm(norms, it, norm));
                excess = sent.iter().zip(received).map(|(a, b)| a - b).collect();
            }
            self.given.extend([excess.clone(), negated(&excess)]);
        }
    }
}
