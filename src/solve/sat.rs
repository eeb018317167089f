//! A SAT solver with constants, and an effort limit that repeats from run to run.

use std::ops::Not;

use crate::budget::Budget;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(i32);

pub const TRUE: Literal = Literal(1);
pub const FALSE: Literal = Literal(-1);

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Literal(-self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Satisfiable,
    Unsatisfiable,
    GaveUp,
}

pub struct Solver {
    inner: cadical::Solver<Budget>,
    variables: i32,
    clauses: usize,
}

impl cadical::Callbacks for Budget {
    fn terminate(&mut self) -> bool {
        self.is_spent()
    }
}

impl Solver {
    pub fn new(budget: &Budget) -> Self {
        let mut inner = cadical::Solver::new();
        inner.set_callbacks(Some(budget.clone()));
        inner.add_clause([TRUE.0]);
        Solver { inner, variables: TRUE.0, clauses: 0 }
    }

    pub fn variable(&mut self) -> Literal {
        self.variables += 1;
        Literal(self.variables)
    }

    pub fn clause(&mut self, literals: &[Literal]) {
        if !literals.contains(&TRUE) {
            self.clauses += 1;
            self.inner.add_clause(literals.iter().filter(|&&it| it != FALSE).map(|it| it.0));
        }
    }

    pub fn clauses(&self) -> usize {
        self.clauses
    }

    /// A literal that is true if both are. It may be true otherwise.
    pub fn implied_by_both(&mut self, a: Literal, b: Literal) -> Literal {
        match (a, b) {
            (FALSE, _) | (_, FALSE) => FALSE,
            (TRUE, other) | (other, TRUE) => other,
            _ => {
                let both = self.variable();
                self.clause(&[!a, !b, both]);
                both
            }
        }
    }

    /// A literal that is true if one of these is. It may be true otherwise.
    pub fn implied_by_any(&mut self, literals: &[Literal]) -> Literal {
        let open: Vec<Literal> = literals.iter().copied().filter(|&it| it != FALSE).collect();
        match open[..] {
            [] => FALSE,
            [only] => only,
            _ => {
                let any = self.variable();
                open.into_iter().for_each(|it| self.clause(&[!it, any]));
                any
            }
        }
    }

    pub fn solve(&mut self, assumptions: &[Literal], conflicts: usize) -> Answer {
        let limit = self.inner.set_limit("conflicts", conflicts.try_into().unwrap_or(i32::MAX));
        limit.expect("the solver has a conflict limit");
        match self.inner.solve_with(assumptions.iter().map(|it| it.0)) {
            Some(true) => Answer::Satisfiable,
            Some(false) => Answer::Unsatisfiable,
            None => Answer::GaveUp,
        }
    }

    /// The literal's value in the model just found.
    pub fn holds(&self, literal: Literal) -> bool {
        let known = literal.0.abs() <= self.inner.max_variable();
        known.then(|| self.inner.value(literal.0)).flatten().unwrap_or(literal.0 < 0)
    }
}
