//! Small natural numbers in SAT, in order encoding: literal k says that the number exceeds k.
//!
//! An inequality needs only a lower estimate of its left side and an upper one of its right, so
//! each operation has clauses for one direction. Results saturate: a lower estimate stops below
//! the ceiling, and an upper estimate that reaches it stands for any value, so nothing covers it.

use rustc_hash::FxHashMap;

use super::sat::{FALSE, Literal, Solver, TRUE};
use crate::budget::Budget;

/// A number of one [`Arithmetic`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(u32);

pub const ZERO: Natural = Natural(0);
pub const ONE: Natural = Natural(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Estimate {
    Lower,
    Upper,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Add,
    Multiply,
}

pub struct Arithmetic {
    pub solver: Solver,
    ceiling: usize,
    numbers: Vec<Vec<Literal>>,
    results: FxHashMap<(Operation, Estimate, Natural, Natural), Natural>,
}

impl Arithmetic {
    /// Unknowns must stay below the ceiling.
    pub fn new(ceiling: usize, budget: &Budget) -> Self {
        let (solver, numbers) = (Solver::new(budget), vec![Vec::new(), vec![TRUE]]);
        Arithmetic { solver, ceiling, numbers, results: FxHashMap::default() }
    }

    /// An unknown from 0 to `largest`.
    pub fn unknown(&mut self, largest: usize) -> Natural {
        let literals: Vec<Literal> = (0..largest).map(|_| self.solver.variable()).collect();
        for pair in literals.windows(2) {
            self.solver.clause(&[!pair[1], pair[0]]);
        }
        self.number(literals)
    }

    /// 1 if the literal holds, else 0.
    pub fn indicator(&mut self, literal: Literal) -> Natural {
        self.number(if literal == FALSE { Vec::new() } else { vec![literal] })
    }

    fn number(&mut self, literals: Vec<Literal>) -> Natural {
        if literals.is_empty() {
            return ZERO;
        }
        self.numbers.push(literals);
        Natural(self.numbers.len() as u32 - 1)
    }

    fn largest(&self, number: Natural) -> usize {
        self.numbers[number.0 as usize].len()
    }

    pub fn at_least(&self, number: Natural, value: usize) -> Literal {
        let literals = &self.numbers[number.0 as usize];
        value.checked_sub(1).map_or(TRUE, |it| literals.get(it).copied().unwrap_or(FALSE))
    }

    pub fn value(&self, number: Natural) -> i64 {
        self.numbers[number.0 as usize].iter().filter(|&&it| self.solver.holds(it)).count() as i64
    }

    pub fn add(&mut self, estimate: Estimate, a: Natural, b: Natural) -> Natural {
        match (a.min(b), a.max(b)) {
            (ZERO, other) => other,
            (a, b) => self.apply(Operation::Add, estimate, a, b),
        }
    }

    pub fn multiply(&mut self, estimate: Estimate, a: Natural, b: Natural) -> Natural {
        match (a.min(b), a.max(b)) {
            (ZERO, _) => ZERO,
            (ONE, other) => other,
            (a, b) => self.apply(Operation::Multiply, estimate, a, b),
        }
    }

    fn apply(
        &mut self,
        operation: Operation,
        estimate: Estimate,
        a: Natural,
        b: Natural,
    ) -> Natural {
        if let Some(&result) = self.results.get(&(operation, estimate, a, b)) {
            return result;
        }
        let exact = |i: usize, j: usize| {
            if operation == Operation::Add { i + j } else { i * j }
        };
        let limit = self.ceiling - usize::from(estimate == Estimate::Lower);
        let largest = exact(self.largest(a), self.largest(b)).min(limit);
        let result = self.unknown(largest);
        for i in 0..=self.largest(a) {
            for j in 0..=self.largest(b) {
                let value = exact(i, j);
                self.solver.clause(&match estimate {
                    Estimate::Upper => [
                        !self.at_least(a, i),
                        !self.at_least(b, j),
                        self.at_least(result, value.min(largest)),
                    ],
                    // A product with the factor 0 is 0 whatever the other factor is.
                    Estimate::Lower if operation == Operation::Multiply && value == 0 => {
                        if i + j > 1 {
                            continue;
                        }
                        [
                            self.at_least(if i == 0 { a } else { b }, 1),
                            FALSE,
                            !self.at_least(result, 1),
                        ]
                    }
                    Estimate::Lower => [
                        self.at_least(a, i + 1),
                        self.at_least(b, j + 1),
                        !self.at_least(result, value + 1),
                    ],
                });
                if value >= largest {
                    break;
                }
            }
        }
        self.results.insert((operation, estimate, a, b), result);
        result
    }

    /// An upper estimate of max(0, a − b), for an upper estimate `a` and an unknown `b`.
    pub fn subtract(&mut self, a: Natural, b: Natural) -> Natural {
        if a == ZERO || b == ZERO {
            return a;
        }
        let result = self.unknown(self.largest(a));
        for i in 1..=self.largest(a) {
            for j in 0..=self.largest(b).min(i - 1) {
                let difference = if i == self.ceiling { i } else { i - j };
                let below = if i == self.ceiling { FALSE } else { self.at_least(b, j + 1) };
                self.solver.clause(&[
                    !self.at_least(a, i),
                    below,
                    self.at_least(result, difference),
                ]);
            }
        }
        result
    }

    /// If `guard` holds, the lower estimate `left` is at least the upper estimate `right`.
    pub fn require(&mut self, guard: Literal, left: Natural, right: Natural) {
        for value in 1..=self.largest(right).min(self.largest(left) + 1) {
            self.solver.clause(&[!guard, !self.at_least(right, value), self.at_least(left, value)]);
        }
    }
}
