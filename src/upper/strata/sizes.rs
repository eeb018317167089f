//! Chooses the components that a potential may rest on.
//!
//! A size that counts a new constructor is progress in itself. Where there is none, the sum of a
//! size over subterms may lead to one: it tells the elements of a list from the list, and pays
//! linearly for what would otherwise take a product.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::frame::Frame;
use super::stratum::{Shape, Solver, Wish};
use super::vector::{Component, WIDTH};
use crate::budget::{StopReason, Tried};
use crate::rewriting::Symbol;

pub struct Sizes<'a> {
    frame: &'a Frame<'a>,
    pub components: Vec<Component>,
    /// The constructors with arguments that no size counts.
    uncounted: BTreeSet<Symbol>,
    /// The constructors that no invariant size counts, but for the suspended constants.
    not_invariant: BTreeSet<Symbol>,
    /// The sizes that have not been summed yet, each with whether it is itself a sum.
    unsummed: Vec<(usize, bool)>,
    has_sums: bool,
}

impl<'a> Sizes<'a> {
    /// An endless list such as `zeros` is worth as much as its unfolding, so the cells of finite
    /// lists can count only where it is worth 0. Suspended constants therefore get a size of their own.
    pub fn new(frame: &'a Frame) -> Self {
        let has_arguments = |symbol: &Symbol| frame.system.arity(*symbol) > 0;
        let countable = frame.constructors().filter(|it| has_arguments(it) || !frame.suspends(*it));
        Sizes {
            frame,
            components: Vec::new(),
            uncounted: frame.constructors().filter(has_arguments).collect(),
            not_invariant: countable.collect(),
            unsummed: Vec::new(),
            has_sums: false,
        }
    }

    /// Whether each constructor with arguments is counted.
    pub fn is_complete(&self) -> bool {
        self.uncounted.is_empty()
    }

    /// Adds sizes while they count something new, and tells whether there were any.
    pub fn add_counts(&mut self, solver: &mut Solver) -> Tried<bool> {
        let before = self.components.len();
        while !self.is_complete() && self.add_count(solver)? {}
        Ok(self.components.len() > before)
    }

    /// An invariant size is welcome even for what another already counts, since every later
    /// component must pay for what a visit adds.
    fn add_count(&mut self, solver: &mut Solver) -> Tried<bool> {
        let factors = 1..=solver.most_factors(self.components.len());
        for (factors, is_invariant) in factors.cartesian_product([true, false]) {
            let new = if is_invariant { &self.not_invariant } else { &self.uncounted };
            let wishes = new.iter().copied().map(Wish::Counts).collect();
            let met = self.add(solver, Shape::of_size(factors, is_invariant), wishes, false)?;
            if !met.is_empty() {
                self.uncounted.retain(|&it| !met.contains(&Wish::Counts(it)));
                self.not_invariant.retain(|&it| !(is_invariant && met.contains(&Wish::Counts(it))));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Sums each new size over as many places as possible. A count is summed only below data, so
    /// that the sum stays 0 on endless lists and can in turn be summed below suspensions.
    pub fn add_sums(&mut self, solver: &mut Solver) -> Tried {
        let frame = self.frame;
        if !std::mem::replace(&mut self.has_sums, true) {
            let constants = frame.constructors().filter(|&it| frame.system.arity(it) == 0);
            let wishes = constants.filter(|&it| frame.suspends(it)).map(Wish::Counts).collect();
            self.add(solver, Shape::of_size(0, true), wishes, false)?;
        }
        let before = self.components.len();
        for (size, is_sum) in std::mem::take(&mut self.unsummed) {
            let symbols = frame.constructors().filter(|&it| is_sum || !frame.suspends(it));
            let wishes = symbols.flat_map(|symbol| {
                (0..frame.system.arity(symbol)).map(move |it| Wish::Sums(symbol, it * WIDTH + size))
            });
            let shape = Shape::of_size(1, self.components[size].is_invariant);
            self.add(solver, shape, wishes.collect(), true)?;
        }
        if self.components.len() > before { Ok(()) } else { Err(StopReason::NoGain) }
    }

    /// Adds a size if it meets some wishes, and returns those. The potential keeps the last place.
    fn add(
        &mut self,
        solver: &mut Solver,
        shape: Shape,
        wishes: BTreeSet<Wish>,
        is_sum: bool,
    ) -> Tried<BTreeSet<Wish>> {
        if wishes.is_empty() || self.components.len() + 1 == WIDTH {
            return Ok(BTreeSet::new());
        }
        let solved = solver.solve(&self.components, shape, &wishes)?;
        if !solved.met.is_empty() {
            self.unsummed.push((self.components.len(), is_sum));
            self.components.push(solved.component);
        }
        Ok(solved.met)
    }
}
