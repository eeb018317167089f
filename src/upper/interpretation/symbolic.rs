//! Polynomials whose coefficients are SAT numbers.

use crate::polynomial::{Coefficients, Terms};
use crate::solve::sat::{FALSE, Literal};
use crate::solve::unary::{Arithmetic, Estimate, Natural, ONE, ZERO};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    /// The coefficient of each sorted list of variables.
    pub terms: Terms<usize, Natural>,
    /// In an upper estimate, true if a monomial has more factors than any left side can cover.
    pub excess: Literal,
    /// What a lower estimate subtracts from its constant.
    pub deficit: Natural,
}

impl Default for Polynomial {
    fn default() -> Self {
        Polynomial { terms: Terms::new(), excess: FALSE, deficit: ZERO }
    }
}

impl Polynomial {
    pub fn monomial(variables: Vec<usize>, coefficient: Natural) -> Self {
        let terms = (coefficient != ZERO).then_some((variables, coefficient)).into_iter().collect();
        Polynomial { terms, ..Polynomial::default() }
    }

    pub fn coefficient(&self, variables: &[usize]) -> Natural {
        self.terms.get(variables).copied().unwrap_or(ZERO)
    }
}

/// Estimates polynomials in one direction, up to a number of factors.
pub struct Calculator<'a> {
    pub arithmetic: &'a mut Arithmetic,
    pub estimate: Estimate,
    pub factors: usize,
}

impl Coefficients for Calculator<'_> {
    type Number = Natural;

    fn plus(&mut self, left: &Natural, right: &Natural) -> Natural {
        self.arithmetic.add(self.estimate, *left, *right)
    }

    fn times(&mut self, left: &Natural, right: &Natural) -> Natural {
        self.arithmetic.multiply(self.estimate, *left, *right)
    }

    /// An unknown is rarely known to be 0, and no harm comes of keeping one that is.
    fn vanishes(&self, _: &Natural) -> bool {
        false
    }
}

impl Calculator<'_> {
    pub fn add(&mut self, sum: &mut Polynomial, other: Polynomial) {
        self.add_terms(&mut sum.terms, other.terms);
        sum.excess = self.arithmetic.solver.implied_by_any(&[sum.excess, other.excess]);
    }

    fn multiply(&mut self, left: &Polynomial, right: &Polynomial) -> Polynomial {
        let terms = self.multiply_terms(&left.terms, &right.terms, self.factors);
        let mut product = Polynomial { terms, ..Polynomial::default() };
        let degree = |it: &Polynomial| it.terms.keys().map(Vec::len).max().unwrap_or(0);
        let fits = degree(left) + degree(right) <= self.factors
            && left.excess == FALSE
            && right.excess == FALSE;
        if self.estimate == Estimate::Upper && !fits {
            product.excess = self.arithmetic.solver.variable();
            for count in 0..=self.factors + 1 {
                let (a, b) =
                    (self.reaches(left, count), self.reaches(right, self.factors + 1 - count));
                self.arithmetic.solver.clause(&[!a, !b, product.excess]);
            }
        }
        product
    }

    /// A literal that is true if some monomial with at least `count` factors is present.
    fn reaches(&mut self, polynomial: &Polynomial, count: usize) -> Literal {
        let long = polynomial.terms.iter().filter(|(variables, _)| variables.len() >= count);
        let mut present: Vec<Literal> =
            long.map(|(_, &it)| self.arithmetic.at_least(it, 1)).collect();
        present.push(polynomial.excess);
        self.arithmetic.solver.implied_by_any(&present)
    }

    /// What the template subtracts, itself and through its arguments. Only a linear one can.
    fn deficit(&mut self, template: &Polynomial, arguments: &[&Polynomial]) -> Natural {
        let mut deficit = template.deficit;
        for (factors, &coefficient) in &template.terms {
            if let [factor] = factors[..] {
                let own = arguments[factor].deficit;
                let part = self.arithmetic.multiply(Estimate::Upper, coefficient, own);
                deficit = self.arithmetic.add(Estimate::Upper, deficit, part);
            }
        }
        deficit
    }

    /// The template's value at the arguments.
    pub fn compose(&mut self, template: &Polynomial, arguments: &[&Polynomial]) -> Polynomial {
        let mut value = Polynomial::default();
        for (factors, &coefficient) in &template.terms {
            let mut product = Polynomial::monomial(Vec::new(), ONE);
            for (place, &factor) in factors.iter().enumerate() {
                product = if place == 0 {
                    arguments[factor].clone()
                } else {
                    self.multiply(&product, arguments[factor])
                };
            }
            let product = self.multiply(&Polynomial::monomial(Vec::new(), coefficient), &product);
            self.add(&mut value, product);
        }
        match (self.estimate, value.terms.get_mut(&[][..])) {
            (Estimate::Lower, _) => value.deficit = self.deficit(template, arguments),
            (Estimate::Upper, Some(constant)) => {
                *constant = self.arithmetic.subtract(*constant, template.deficit)
            }
            (Estimate::Upper, None) => {}
        }
        value
    }
}

/// If `guard` holds, the lower estimate `left` is at least the upper estimate `right`.
pub fn require(arithmetic: &mut Arithmetic, guard: Literal, left: &Polynomial, right: &Polynomial) {
    arithmetic.solver.clause(&[!guard, !right.excess]);
    for (variables, &coefficient) in &right.terms {
        arithmetic.require(guard, left.coefficient(variables), coefficient);
    }
    if left.deficit != ZERO {
        let needed = arithmetic.add(Estimate::Upper, right.coefficient(&[]), left.deficit);
        arithmetic.require(guard, left.coefficient(&[]), needed);
    }
}
