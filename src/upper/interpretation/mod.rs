//! Interpretations: the reduction pair processor of Noschinski, Emmes and Giesl, on slices.
//!
//! Each call is given a value that is at least the sum of its calls' values. A tuple that is worth
//! one more than its calls can then occur no more often than the start term is worth. A potential
//! does the same for whole terms and rules, which lets a result's size pay for computing it.

mod encoding;
mod levels;
mod linear;
mod record;
mod shape;
pub mod slice;
mod symbolic;
mod template;
mod valuation;

use std::cell::LazyCell;

use spancert_verify::certificate::Measure;
use spancert_verify::certificate::upper::Interpretation;

pub use linear::Sizes;

use super::Attempt;
use crate::budget::Budget;
use crate::export::cpf;
use crate::solve::sat::Answer;
use encoding::Encoding;
use levels::Level;
use shape::Shape;
use slice::Obligation;
use valuation::Valuation;

/// The conflicts spent on making one more tuple strict in an interpretation already found.
const CONFLICTS_FOR_MORE: usize = 200;

/// The search on one component of the graph.
struct Search<'a> {
    attempt: &'a mut Attempt,
    component: &'a [usize],
    obligations: &'a [Obligation<'a>],
    level: &'a Level,
    budget: &'a Budget,
}

/// Lowers the degrees above `goal`, component by component, and stops at the first component that
/// stays unbounded.
pub fn improve(attempt: &mut Attempt, level: usize, mut goal: u32, budget: &Budget) {
    let (graph, cpf_only) = (attempt.graph.clone(), attempt.cpf_only);
    let level = &levels::TABLE[level];
    let mut components = graph.components();
    if cpf_only {
        components = vec![components.concat()];
        if attempt.degrees.iter().all(Option::is_none) {
            record::tuples(attempt, &[], cpf::zero());
        }
    }
    // CPF states the span about the tuples, where a potential on the rules is no use.
    let potentials = !cpf_only || attempt.measure == Measure::Work;
    let allowed = |it: &&Shape| (potentials || !it.potential) && (!cpf_only || it.fits_cpf());
    let shapes = || level.shapes.iter().filter(allowed);
    // What has no bound yet decides whether the rest matters, and then the highest degree does.
    components.sort_by_key(|it| std::cmp::Reverse(attempt.degree_of(it).unwrap_or(u32::MAX)));
    let sizes = LazyCell::new(|| linear::Sizes::new(&graph.system, budget));
    for component in &components {
        if attempt.degree_of(component).is_none_or(|it| it > goal) {
            let obligations = &match cpf_only {
                true => slice::whole(&graph),
                false => slice::of(&graph, component),
            };
            let mut search = Search { attempt, component, obligations, level, budget };
            for &shape in shapes().filter(|it| it.degree > 0 || goal == 0) {
                search.by_sat(shape, goal.max(shape.degree));
            }
            if level.linear_programs {
                search.by_linear_programs(&sizes, goal);
            }
        }
        match attempt.degree_of(component) {
            Some(degree) => goal = goal.max(degree),
            None => return,
        }
    }
}

impl Search<'_> {
    /// The tuples that lack the degree, or none if no paid one does or time is up.
    fn targets(&self, wanted: u32) -> Vec<usize> {
        let needed = self.attempt.degree_of(self.component).is_none_or(|it| it > wanted)
            && !self.budget.is_spent();
        let open = |it: &usize| needed && self.attempt.exceeds(*it, wanted);
        self.component.iter().copied().filter(open).collect()
    }

    /// Orients all the paid tuples with the highest degree at once, while that lowers it.
    fn by_linear_programs(&mut self, sizes: &linear::Sizes, goal: u32) {
        loop {
            let known = self.attempt.degree_of(self.component);
            let highest = known.map_or(u32::MAX - 1, |it| it.saturating_sub(1)).max(goal);
            let mut targets = self.targets(highest);
            targets.retain(|&it| self.attempt.graph.nodes[it].paid);
            let found = (!targets.is_empty())
                .then(|| sizes.orient(self.obligations, &targets, highest, self.budget));
            let Some(step) = found.flatten() else { return };
            record::tuples(self.attempt, self.obligations, step);
        }
    }

    /// Finds interpretations of one shape until every paid tuple has the wanted degree.
    fn by_sat(&mut self, shape: Shape, wanted: u32) {
        let (graph, targets) = (self.attempt.graph.clone(), self.targets(wanted));
        if targets.is_empty() {
            return;
        }
        let (obligations, most_clauses) = (self.obligations, self.level.most_clauses);
        let valuation =
            Valuation::new(&graph.system, obligations, shape, most_clauses, self.budget);
        let floors = !self.attempt.cpf_only;
        let Some(mut encoding) = Encoding::new(valuation, &graph, obligations, &targets, floors)
        else {
            return;
        };
        let conflicts = self.level.conflicts(encoding.valuation.arithmetic.solver.clauses());
        while let Some(step) = Self::next(&mut encoding, self.targets(wanted), conflicts) {
            let record = if shape.potential { record::potential } else { record::tuples };
            record(self.attempt, obligations, step);
        }
    }

    /// One step for as many of the targets as come cheaply, which keeps the certificate short.
    fn next(
        encoding: &mut Encoding,
        mut targets: Vec<usize>,
        mut conflicts: usize,
    ) -> Option<Interpretation> {
        let (mut strict, mut found) = (Vec::new(), None);
        while !targets.is_empty() {
            if encoding.solve(&strict, &targets, conflicts) != Answer::Satisfiable {
                break;
            }
            strict.extend(targets.extract_if(.., |it| encoding.is_strict(*it)));
            found = Some((encoding.valuation.meanings(false), encoding.valuation.meanings(true)));
            conflicts = conflicts.min(CONFLICTS_FOR_MORE);
        }
        let ((symbols, sharps), shape) = (found?, encoding.valuation.shape);
        Some(Interpretation {
            degree: shape.degree,
            dimension: shape.dimension(),
            strict,
            usable: Vec::new(),
            symbols,
            sharps,
        })
    }
}
