//! Potentials for interpreters of terms, built one component at a time by linear programs.
//!
//! An interpreter may visit a term again and again, and may leave any part of it unevaluated. So
//! the term must hold the price of all that can still happen in it, and each visit costs its size.
//! But evaluation changes that size. A first component therefore counts the constructors whose
//! number cannot rise. A second counts more of them, with products of the first to pay for those
//! that evaluation adds, and so on. The potential comes last, and pays for the steps in the same way.
//!
//! Once the [`frame`] and the earlier components are fixed, a component's coefficients occur only
//! linearly: see [`stratum`].

mod frame;
mod sizes;
mod stratum;
mod vector;

use itertools::Itertools;
use spancert_verify::certificate::upper::Interpretation;
use spancert_verify::certificate::{Growth, Measure};

use super::interpretation::record;
use super::ration::Ration;
use super::{Attempt, Conditions};
use crate::budget::{Budget, StopReason, Tried};
use crate::tuples::{TupleId, slice};
use frame::Frame;
use sizes::Sizes;
use stratum::{Shape, Solver, Wish};
use vector::{Component, Vector};

/// The monomials that may be computed in the first round.
const EFFORT: usize = 500_000;
/// How often in a row the sizes may be summed with nothing to show for it, in the first round.
const PATIENCE: u32 = 2;
/// Up to this round, each has more patience and larger programs than the one before.
const LAST_WIDENING: u32 = 2;

/// Gives degrees to the tuples of a system with an interpreter, unless it is known to be within
/// `goal`.
pub fn improve(attempt: &mut Attempt, goal: Growth, budget: &Budget) -> Tried {
    if attempt.measure == Measure::Span && !attempt.allowed.work_bounds_span {
        return Err(StopReason::NotApplicable);
    }
    if attempt.degree().is_some_and(|degree| degree <= goal) {
        return Err(StopReason::NoGain);
    }
    let (graph, before) = (attempt.graph.clone(), attempt.progress());
    let (mut ration, widening) = (Ration::new(EFFORT, budget), budget.round().min(LAST_WIDENING));
    let frame = &Frame::new(&graph.system, graph.function, &mut ration)?;
    let has_products = attempt.allowed.conditions == Conditions::Checker;
    let solver = &mut Solver { frame, ration, widening, has_products };
    match search(attempt, solver, goal) {
        Ok(()) if attempt.progress() == before => Err(StopReason::NoGain),
        Err(StopReason::NoGain) if widening < LAST_WIDENING => Err(StopReason::OutOfEffort),
        ending => ending,
    }
}

/// Adds sizes until every paid tuple has a degree.
fn search(attempt: &mut Attempt, solver: &mut Solver, goal: Growth) -> Tried {
    let (mut sizes, mut idle) = (Sizes::new(solver.frame), 0);
    loop {
        let (has_counted, before) = (sizes.add_counts(solver)?, attempt.progress());
        if has_counted || sizes.is_complete() {
            for factors in 1..=solver.most_factors(sizes.components.len()) {
                add_potentials(attempt, solver, &sizes.components, factors, goal)?;
            }
        }
        if attempt.degree().is_some() {
            return Ok(());
        }
        idle = if has_counted || attempt.progress() > before { 0 } else { idle + 1 };
        if idle == PATIENCE + solver.widening {
            return Err(StopReason::NoGain);
        }
        sizes.add_sums(solver)?;
    }
}

/// Asks for a lower degree than is known, for as long as every paid tuple gets it.
fn add_potentials(
    attempt: &mut Attempt,
    solver: &mut Solver,
    sizes: &[Component],
    factors: usize,
    goal: Growth,
) -> Tried {
    let graph = attempt.graph.clone();
    while attempt.degree().is_none_or(|known| known > goal.max(Growth::LINEAR)) {
        let degree = match attempt.degree() {
            None => u32::MAX,
            Some(Growth { degree, logs }) => degree - u32::from(logs == 0),
        };
        let wanted = Growth::power(degree);
        let open = graph.live().filter(|&(tuple, _)| attempt.exceeds(tuple, wanted));
        let open = open.map(|(tuple, node)| (tuple, Wish::Lowers(node.rule))).collect_vec();
        let wishes = open.iter().map(|&(_, wish)| wish).collect();
        let solved =
            solver.solve(sizes, Shape { factors, degree, is_invariant: false }, &wishes)?;
        let strict = open.iter().filter(|(_, wish)| solved.met.contains(wish));
        let strict = strict.map(|&(tuple, _)| tuple).collect_vec();
        if !strict.is_empty() {
            let step = Vector(sizes).with_potential(&solved.component, solved.start_degree);
            let step = Interpretation { strict: TupleId::numbers(&strict), ..step };
            let growth = Growth::power(solved.start_degree);
            record::potential(attempt, &slice::of(&graph, &strict), step, growth);
        }
        if attempt.degree().is_none_or(|known| known > wanted) {
            break;
        }
    }
    Ok(())
}
