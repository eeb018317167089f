//! Linear programs with exact solutions.
//!
//! `minilp` solves in floating point. Its answer is turned into rationals and held against every
//! row, so a solution is always feasible. It is optimal only as far as the floats can tell.

pub mod cone;
mod exact;

use std::cell::Cell;
use std::panic;
use std::sync::Once;

use minilp::{ComparisonOp, OptimizationDirection, Problem};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use crate::budget::{StopReason, Tried, within_effort};

/// An unknown of one [`Program`]. Unknowns are numbered from 0 in the order of their creation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtMost,
    AtLeast,
}

/// `minilp` cannot be interrupted, so keep a program to a few thousand rows.
#[derive(Default)]
pub struct Program {
    columns: Vec<Column>,
    rows: Vec<Row>,
}

struct Column {
    cost: f64,
    free: bool,
    at_most_one: bool,
}

struct Row {
    /// Ascending, with no variable twice and no zero.
    terms: Vec<(Variable, i64)>,
    relation: Relation,
    constant: i64,
}

/// Values that satisfy every row exactly.
pub struct Solution(Vec<BigRational>);

impl std::ops::Index<Variable> for Solution {
    type Output = BigRational;

    fn index(&self, variable: Variable) -> &BigRational {
        &self.0[variable.0]
    }
}

impl Program {
    /// An unknown that is at least 0. The objective holds it `cost` times. `minilp` is slow on an
    /// objective of zero, so prefer a small cost to none.
    pub fn non_negative(&mut self, cost: f64) -> Variable {
        self.column(cost, false, false)
    }

    /// An unknown between 0 and 1. The objective holds it `cost` times.
    pub fn fraction(&mut self, cost: f64) -> Variable {
        self.column(cost, false, true)
    }

    /// An unknown of either sign. The objective holds its *absolute value* `cost` ≥ 0 times.
    pub fn free(&mut self, cost: f64) -> Variable {
        self.column(cost, true, false)
    }

    fn column(&mut self, cost: f64, free: bool, at_most_one: bool) -> Variable {
        self.columns.push(Column { cost, free, at_most_one });
        Variable(self.columns.len() - 1)
    }

    /// Requires `Σ coefficient · variable  relation  constant`. A variable may occur repeatedly.
    pub fn constrain(
        &mut self,
        terms: impl IntoIterator<Item = (Variable, i64)>,
        relation: Relation,
        constant: i64,
    ) {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by_key(|&(variable, _)| variable);
        terms.dedup_by(|next, kept| {
            let repeated = next.0 == kept.0;
            if repeated {
                kept.1 += next.1;
            }
            repeated
        });
        terms.retain(|&(_, coefficient)| coefficient != 0);
        self.rows.push(Row { terms, relation, constant });
    }

    /// The number of rows and columns together: a measure of the effort to solve.
    pub fn size(&self) -> usize {
        self.rows.len() + self.columns.len()
    }

    /// A cheapest solution. An infeasible or unbounded program is no gain. The rare one that is
    /// beyond the solver's precision is out of effort.
    pub fn minimise(&self) -> Tried<Solution> {
        self.exact(&self.estimate()?)
    }

    /// A cheapest solution in floating point, indexed by variable and not verified.
    pub fn estimate(&self) -> Tried<Vec<f64>> {
        let values = quietly(|| self.run_simplex()).ok_or(StopReason::OutOfEffort)??;
        within_effort(values.iter().all(|it| it.is_finite()))?;
        Ok(values)
    }

    fn run_simplex(&self) -> Tried<Vec<f64>> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        // Unbounded variables mislead minilp, so a free one is a difference of two.
        let mut add = |column: &Column| {
            let most = if column.at_most_one { 1.0 } else { f64::INFINITY };
            problem.add_var(column.cost, (0.0, most))
        };
        let parts: Vec<_> = (self.columns.iter())
            .map(|column| (add(column), column.free.then(|| add(column))))
            .collect();
        for row in &self.rows {
            let terms = row.terms.iter().flat_map(|&(variable, coefficient)| {
                let ((plus, minus), coefficient) = (parts[variable.0], coefficient as f64);
                std::iter::once((plus, coefficient)).chain(minus.map(|it| (it, -coefficient)))
            });
            let relation = match row.relation {
                Relation::AtMost => ComparisonOp::Le,
                Relation::AtLeast => ComparisonOp::Ge,
            };
            problem.add_constraint(terms, relation, row.constant as f64);
        }
        let solution = problem.solve().map_err(|_| StopReason::NoGain)?;
        let values = parts
            .iter()
            .map(|&(plus, minus)| solution[plus] - minus.map_or(0.0, |it| solution[it]));
        Ok(values.collect())
    }
}

/// The least factor that makes all the numbers whole.
pub fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a BigRational>) -> BigInt {
    numbers.into_iter().fold(BigInt::from(1), |common, number| common.lcm(number.denom()))
}

/// Runs the solver, which panics on a singular basis, and keeps that off the terminal.
fn quietly<T>(solve: impl FnOnce() -> T + panic::UnwindSafe) -> Option<T> {
    thread_local!(static SOLVING: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !SOLVING.get() {
                report(panic);
            }
        }));
    });
    SOLVING.set(true);
    let result = panic::catch_unwind(solve).ok();
    SOLVING.set(false);
    result
}

#[cfg(test)]
mod tests {
    use super::Relation::{AtLeast, AtMost};
    use super::*;

    fn ratio(above: i64, below: i64) -> BigRational {
        BigRational::new(above.into(), below.into())
    }

    #[test]
    fn recovers_fractions_and_negative_values() {
        let mut program = Program::default();
        let (x, y) = (program.non_negative(1.0), program.free(1.0));
        program.constrain([(x, 1), (x, 2)], AtLeast, 1);
        program.constrain([(x, 1), (y, 7)], AtMost, -1);
        let solution = program.minimise().unwrap();
        assert_eq!((&solution[x], &solution[y]), (&ratio(1, 3), &ratio(-4, 21)));
    }

    #[test]
    fn recovers_large_denominators() {
        let mut program = Program::default();
        let (x, y) = (program.non_negative(1.0), program.non_negative(1.0));
        program.constrain([(x, 100_003)], AtLeast, 77_777);
        program.constrain([(y, 10_007), (x, -9_001)], AtLeast, 0);
        let expected = ratio(77_777 * 9_001, 100_003 * 10_007);
        assert_eq!(program.minimise().unwrap()[y], expected);
    }

    #[test]
    fn infeasible_and_unbounded_programs_have_no_solution() {
        let mut infeasible = Program::default();
        let x = infeasible.non_negative(1.0);
        infeasible.constrain([(x, 1), (x, -1)], AtLeast, 1);
        assert_eq!(infeasible.minimise().err(), Some(StopReason::NoGain));
        let mut unbounded = Program::default();
        let x = unbounded.non_negative(-1.0);
        unbounded.constrain([(x, 1)], AtLeast, 1);
        assert!(unbounded.minimise().is_err());
    }

    #[test]
    fn a_panic_of_the_solver_is_a_failure() {
        assert_eq!(quietly(|| -> u8 { panic!("singular basis") }), None);
    }
}
