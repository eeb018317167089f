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
mod stratum;
mod vector;

use std::collections::BTreeSet;

use itertools::Itertools;
use spancert_verify::certificate::upper::Interpretation;
use spancert_verify::certificate::{Growth, Measure};

use super::Attempt;
use super::interpretation::record;
use crate::budget::{Budget, Fuel, StopReason, Tried};
use crate::tuples::{TupleId, slice};
use frame::Frame;
use stratum::{Shape, Solved, Stratum, Wish};
use vector::{Component, Vector, WIDTH};

/// The monomials that may be computed for the sizes, and as many for the potentials.
const EFFORT: usize = 300_000;
/// The most factors of a monomial.
const MOST_FACTORS: usize = 3;

struct Search<'a> {
    frame: &'a Frame<'a>,
    sizes: Vec<Component>,
    fuel: Fuel,
    budget: &'a Budget,
}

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
    let mut fuel = Fuel(budget.scaled(EFFORT));
    let frame = &Frame::new(&graph.system, graph.function, &mut fuel)?;
    let mut search = Search { frame, sizes: Vec::new(), fuel, budget };
    let sizes = search.add_sizes();
    search.fuel = Fuel(budget.scaled(EFFORT));
    let potentials = (1..=MOST_FACTORS).try_for_each(|it| search.add_potentials(attempt, it, goal));
    match sizes.err().max(potentials.err()) {
        _ if attempt.degree().is_some_and(|degree| degree <= goal) => Ok(()),
        Some(reason) if reason > StopReason::NoGain => Err(reason),
        _ if attempt.progress() > before => Ok(()),
        _ => Err(StopReason::NoGain),
    }
}

impl Search<'_> {
    /// Adds components until each constructor with arguments is counted by one.
    ///
    /// Those that a visit leaves unchanged come first and do not give way to the others, as what a
    /// visit adds must be paid for in every later component.
    fn add_sizes(&mut self) -> Tried {
        let frame = self.frame;
        let countable: BTreeSet<Wish> = frame.countable().map(Wish::Counts).collect();
        let (mut uncounted, mut not_invariant) = (countable.clone(), countable);
        let is_needed =
            |wish: &Wish| matches!(wish, Wish::Counts(it) if frame.system.arity(*it) > 0);
        while self.sizes.len() + 1 < WIDTH && uncounted.iter().any(is_needed) {
            let (shape, Solved { component, met, .. }) =
                self.next_size(&uncounted, &not_invariant)?;
            uncounted.retain(|wish| !met.contains(wish));
            not_invariant.retain(|wish| !(shape.is_invariant && met.contains(wish)));
            self.sizes.push(component);
        }
        Ok(())
    }

    /// The first shape in which a component counts something new, and that component.
    fn next_size(
        &mut self,
        uncounted: &BTreeSet<Wish>,
        not_invariant: &BTreeSet<Wish>,
    ) -> Tried<(Shape, Solved)> {
        for (factors, is_invariant) in (1..=MOST_FACTORS).cartesian_product([true, false]) {
            let shape = Shape { factors, degree: u32::MAX, is_invariant };
            let solved = self.solve(shape, if is_invariant { not_invariant } else { uncounted })?;
            if !solved.met.is_empty() {
                return Ok((shape, solved));
            }
        }
        Err(StopReason::NoGain)
    }

    /// Asks for a lower degree than is known, for as long as every paid tuple gets it.
    fn add_potentials(&mut self, attempt: &mut Attempt, factors: usize, goal: Growth) -> Tried {
        let graph = attempt.graph.clone();
        while attempt.degree().is_none_or(|known| known > goal) {
            let degree = match attempt.degree() {
                None => u32::MAX,
                Some(Growth { degree, logs }) => degree - u32::from(logs == 0),
            };
            let wanted = Growth::power(degree);
            let open = graph.live().filter(|&(tuple, _)| attempt.exceeds(tuple, wanted));
            let open = open.map(|(tuple, node)| (tuple, Wish::Lowers(node.rule))).collect_vec();
            let wishes = open.iter().map(|&(_, wish)| wish).collect();
            let solved = self.solve(Shape { factors, degree, is_invariant: false }, &wishes)?;
            let strict = open.iter().filter(|(_, wish)| solved.met.contains(wish));
            let strict = strict.map(|&(tuple, _)| tuple).collect_vec();
            if strict.is_empty() {
                break;
            }
            let step = Vector(&self.sizes).with_potential(&solved.component, solved.start_degree);
            let step = Interpretation { strict: TupleId::numbers(&strict), ..step };
            let growth = Growth::power(solved.start_degree);
            record::potential(attempt, &slice::of(&graph, &strict), step, growth);
            if attempt.degree().is_none_or(|known| known > wanted) {
                break;
            }
        }
        Ok(())
    }

    fn solve(&mut self, shape: Shape, wishes: &BTreeSet<Wish>) -> Tried<Solved> {
        self.budget.check()?;
        Stratum::new(self.frame, Vector(&self.sizes), shape, wishes, &mut self.fuel)?.solve()
    }
}
