//! Homogeneous programs: sums of non-negative unknowns that must be at least 0, and some that we
//! wish to be above 0.
//!
//! The sum of two solutions is one, and meets the wishes of both. So one program meets all wishes
//! that can be met, and its solution can be scaled to integers.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Program, Relation, Variable, common_denominator};
use crate::budget::{StopReason, Tried};

/// What a wish that is not met costs. It must outweigh the unknowns that would meet it.
const PENALTY: f64 = 1e5;
/// The solver cannot be interrupted. Most rows hold at 0, so it manages more than it usually does.
const LARGEST_PROGRAM: usize = 60_000;

/// The coefficients of some unknowns, each named once.
pub type Sum = Vec<(Variable, i64)>;

#[derive(Default)]
pub struct Cone {
    costs: Vec<f64>,
    /// Each with whether it is a wish.
    rows: Vec<(Sum, bool)>,
}

/// A solution in integers.
pub struct Ray(Vec<BigInt>);

impl std::ops::Index<Variable> for Ray {
    type Output = BigInt;

    fn index(&self, variable: Variable) -> &BigInt {
        &self.0[variable.0]
    }
}

impl Ray {
    pub fn is_positive(&self, sum: &Sum) -> bool {
        sum.iter().map(|&(at, it)| it * &self[at]).sum::<BigInt>().is_positive()
    }
}

impl Cone {
    /// The objective holds the unknown `cost` > 0 times.
    pub fn unknown(&mut self, cost: f64) -> Variable {
        self.costs.push(cost);
        Variable(self.costs.len() - 1)
    }

    pub fn require(&mut self, sum: Sum) {
        self.rows.push((sum, false));
    }

    /// Requires the sum to be at least 0, and makes it positive if it can be.
    pub fn wish(&mut self, sum: Sum) {
        self.rows.push((sum, true));
    }

    /// A cheap solution that meets the wishes.
    pub fn solve(mut self) -> Tried<Ray> {
        let is_kept = self.simplify();
        let mut program = Program::default();
        let columns: Vec<Option<Variable>> = (self.costs.iter().zip(is_kept))
            .map(|(&cost, is_kept)| is_kept.then(|| program.non_negative(cost)))
            .collect();
        for (sum, is_wish) in &self.rows {
            // An excuse is at most 1, so the sum stays at least 0.
            let excuse = is_wish.then(|| (program.fraction(PENALTY), 1));
            let terms = sum.iter().filter_map(|&(at, it)| Some((columns[at.0]?, it)));
            program.constrain(terms.chain(excuse), Relation::AtLeast, i64::from(*is_wish));
        }
        if program.size() > LARGEST_PROGRAM {
            return Err(StopReason::NoGain);
        }
        let solution = program.minimise()?;
        let values = || columns.iter().map(|column| column.map(|it| &solution[it]));
        let scale = common_denominator(values().flatten());
        let scaled = values().map(|it| it.map_or(BigInt::zero(), |it| (it * &scale).to_integer()));
        Ok(Ray(scaled.collect()))
    }

    /// Drops the unknowns that must be 0 or help no row, and the rows that then hold anyway. Tells
    /// which unknowns are left.
    fn simplify(&mut self) -> Vec<bool> {
        loop {
            self.rows.retain(|(sum, is_wish)| sum.iter().any(|&(_, it)| *is_wish || it < 0));
            let mut is_kept = vec![false; self.costs.len()];
            let sums = || self.rows.iter().map(|(sum, _)| sum);
            for &(at, coefficient) in sums().flatten() {
                is_kept[at.0] |= coefficient > 0;
            }
            for &(at, _) in sums().filter(|sum| sum.iter().all(|&(_, it)| it < 0)).flatten() {
                is_kept[at.0] = false;
            }
            if sums().flatten().all(|(at, _)| is_kept[at.0]) {
                return is_kept;
            }
            self.rows.iter_mut().for_each(|(sum, _)| sum.retain(|(at, _)| is_kept[at.0]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn meets_the_wishes_that_can_be_met_in_integers() {
        let mut cone = Cone::default();
        let [x, y, u, v] = [(); 4].map(|()| cone.unknown(1.0));
        let wishes = [vec![(x, 2), (y, -3)], vec![(y, 3)], vec![(u, 1), (v, -1)]];
        wishes.iter().for_each(|wish| cone.wish(wish.clone()));
        cone.require(vec![(v, 1), (u, -1)]);
        let ray = cone.solve().unwrap();
        assert_eq!(wishes.map(|wish| ray.is_positive(&wish)), [true, true, false]);
        assert_eq!([x, y, u, v].map(|it| ray[it].clone()), [3, 1, 0, 0].map(BigInt::from));
    }
}
