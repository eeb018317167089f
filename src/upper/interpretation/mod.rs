//! Interpretations: the reduction pair processor of Noschinski, Emmes and Giesl, on slices.
//!
//! Each call is given a value that is at least the sum of its calls' values. A tuple that is worth
//! one more than its calls can then occur no more often than the start term is worth. A potential
//! does the same for whole terms and rules, which lets a result's size pay for computing it.

mod configuration;
mod encoding;
pub(super) mod record;
mod shape;
mod symbolic;
mod template;
mod valuation;

use std::cell::LazyCell;

use spancert_verify::certificate::upper::Interpretation;
use spancert_verify::certificate::{Growth, Inputs, Measure};

pub use configuration::Configuration;

use super::{Attempt, Conditions};
use crate::algebra::linear;
use crate::budget::{Budget, StopReason, Tried};
use crate::ceta::{calls, shift};
use crate::solve::sat::Answer;
use crate::tuples::TupleId;
use crate::tuples::slice::{self, Obligation};
use configuration::Plan;
use encoding::Encoding;
use shape::Shape;
use valuation::Valuation;

/// The conflicts spent on making one more tuple strict in an interpretation already found.
const CONFLICTS_FOR_MORE: usize = 200;

/// The search on one component of the graph.
struct Search<'a> {
    attempt: &'a mut Attempt,
    component: &'a [TupleId],
    obligations: &'a [Obligation<'a>],
    plan: &'a Plan,
    budget: &'a Budget,
}

/// Lowers the degrees above `goal`, component by component, and stops at the first component that
/// stays unbounded.
pub fn improve(
    attempt: &mut Attempt,
    configuration: Configuration,
    mut goal: Growth,
    budget: &Budget,
) -> Tried {
    let (graph, inputs, plan) = (attempt.graph.clone(), attempt.inputs, configuration.plan());
    let for_ceta = attempt.allowed.conditions == Conditions::Ceta;
    let mut components = graph.components();
    if for_ceta {
        components = vec![components.concat()];
        if attempt.degrees.iter().all(Option::is_none) {
            record::tuples(attempt, &[], shift::zero(), Growth::CONSTANT);
        }
    }
    let potentials = attempt.allowed.work_bounds_span || attempt.measure == Measure::Work;
    let allowed = |it: &Shape| (potentials || !it.potential) && (!for_ceta || it.fits_cpf());
    let shapes = || plan.shapes.iter().copied().filter(allowed);
    // What has no bound yet decides whether the rest matters, and then the highest degree does.
    components.sort_by_key(|it| {
        std::cmp::Reverse(attempt.degree_of(it).unwrap_or(Growth::power(u32::MAX)))
    });
    let sizes = LazyCell::new(|| match (plan.linear_programs, inputs) {
        (Some(dimension @ 2..), Inputs::Shallow) => {
            linear::Sizes::with_areas(&graph, dimension, budget)
        }
        _ => linear::Sizes::new(&graph.system, budget),
    });
    let (before, mut reason) = (attempt.progress(), StopReason::NoGain);
    for component in &components {
        if attempt.degree_of(component).is_none_or(|it| it > goal) {
            let obligations = &match for_ceta {
                true => calls::obligations(&graph),
                false => slice::of(&graph, component),
            };
            let mut search = Search { attempt, component, obligations, plan, budget };
            let shapes = shapes().filter(|shape| shape.degree > 0 || goal == Growth::CONSTANT);
            let mut tries: Vec<Tried> =
                shapes.map(|shape| search.by_sat(shape, goal.max(shape.growth(inputs)))).collect();
            if plan.linear_programs.is_some() {
                tries.push(search.by_linear_programs(&sizes, goal));
            }
            budget.check()?;
            reason = tries.into_iter().filter_map(Result::err).fold(reason, StopReason::max);
        }
        match attempt.degree_of(component) {
            Some(degree) => goal = goal.max(degree),
            None => return Err(reason),
        }
    }
    let is_done = attempt.progress() > before && reason != StopReason::OutOfEffort;
    if is_done { Ok(()) } else { Err(reason) }
}

/// Gives every tuple the degree with one small polynomial interpretation, or with few.
pub fn at_once(attempt: &mut Attempt, degree: u32, budget: &Budget) -> Tried {
    let (graph, plan) = (attempt.graph.clone(), Configuration::Quick.plan());
    let shape = plan.shapes.iter().find(|shape| shape.degree == degree && !shape.potential);
    let shape = *shape.ok_or(StopReason::NotApplicable)?;
    let component = &graph.components().concat();
    let obligations = &slice::of(&graph, component);
    Search { attempt, component, obligations, plan, budget }.by_sat(shape, Growth::power(degree))
}

/// The highest growth below this one, or else the constant one.
fn just_below(growth: Growth) -> Growth {
    match growth {
        Growth::CONSTANT => growth,
        Growth { degree, logs: 0 } => Growth { degree: degree - 1, logs: u32::MAX },
        Growth { degree, logs } => Growth { degree, logs: logs - 1 },
    }
}

impl Search<'_> {
    /// The tuples that lack the degree, or none if no paid one does.
    fn targets(&self, wanted: Growth) -> Vec<TupleId> {
        let needed = self.attempt.degree_of(self.component).is_none_or(|it| it > wanted);
        let open = |it: &TupleId| needed && self.attempt.exceeds(*it, wanted);
        self.component.iter().copied().filter(open).collect()
    }

    /// Orients all the paid tuples with the highest degree at once, while that lowers it.
    fn by_linear_programs(&mut self, sizes: &linear::Sizes, goal: Growth) -> Tried {
        loop {
            let known = self.attempt.degree_of(self.component);
            let highest = known.map_or(Growth::power(u32::MAX - 1), just_below).max(goal);
            let mut targets = self.targets(highest);
            targets.retain(|&it| self.attempt.graph.nodes[it].paid);
            if targets.is_empty() {
                return Ok(());
            }
            let (step, growth) = sizes.orient(self.obligations, &targets, highest, self.budget)?;
            record::tuples(self.attempt, self.obligations, step, growth);
        }
    }

    /// Finds interpretations of one shape until every paid tuple has the wanted degree.
    fn by_sat(&mut self, shape: Shape, wanted: Growth) -> Tried {
        self.budget.check()?;
        let (graph, mut targets) = (self.attempt.graph.clone(), self.targets(wanted));
        if targets.is_empty() {
            return Ok(());
        }
        let (obligations, most_clauses) = (self.obligations, self.plan.most_clauses);
        let valuation = Valuation::new(&graph.system, shape, most_clauses, self.budget);
        let floors = self.attempt.allowed.conditions == Conditions::Checker;
        let mut encoding = Encoding::new(valuation, &graph, obligations, &targets, floors)?;
        let clauses = encoding.valuation.arithmetic.solver.clauses();
        let conflicts = self.budget.scaled(self.plan.conflicts(clauses));
        while !targets.is_empty() {
            let step = self.next(&mut encoding, targets, conflicts)?;
            let record = if shape.potential { record::potential } else { record::tuples };
            record(self.attempt, obligations, step, shape.growth(self.attempt.inputs));
            targets = self.targets(wanted);
        }
        Ok(())
    }

    /// One step for as many of the targets as come cheaply, which keeps the certificate short.
    fn next(
        &self,
        encoding: &mut Encoding,
        mut targets: Vec<TupleId>,
        conflicts: usize,
    ) -> Tried<Interpretation> {
        self.budget.check()?;
        match encoding.solve(&[], &targets, conflicts) {
            Answer::Satisfiable => {}
            Answer::Unsatisfiable => return Err(StopReason::NoGain),
            Answer::GaveUp => return self.budget.check().and(Err(StopReason::OutOfEffort)),
        }
        let (shape, mut strict) = (encoding.valuation.shape, Vec::new());
        let conflicts = conflicts.min(CONFLICTS_FOR_MORE);
        loop {
            strict.extend(targets.extract_if(.., |it| encoding.is_strict(*it)));
            let [symbols, sharps] = [false, true].map(|sharp| encoding.valuation.meanings(sharp));
            if targets.is_empty()
                || encoding.solve(&strict, &targets, conflicts) != Answer::Satisfiable
            {
                let (degree, dimension, usable) = (shape.degree, shape.dimension(), Vec::new());
                let strict = TupleId::numbers(&strict);
                return Ok(Interpretation { degree, dimension, strict, usable, symbols, sharps });
            }
        }
    }
}
