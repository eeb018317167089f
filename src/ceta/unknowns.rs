//! Polynomials with unknown coefficients, and the linear program that finds them.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use crate::algebra::UNKNOWN;
use crate::polynomial::{self, Fractional};
use crate::solve::lp::{Program, Relation, Solution, Variable, common_denominator};

/// The solver cannot be interrupted, so programs stay small.
const LARGEST_PROGRAM: usize = 3_000;

/// Its methods give nothing once the program is too large, or not linear.
#[derive(Default)]
pub struct Unknowns(Program);

#[derive(Clone, Copy, PartialEq)]
pub enum Monomials {
    All,
    /// Only the powers of single factors, which stay few at any degree.
    Powers,
}

impl Unknowns {
    /// The monomials in these factors up to a degree, each at a cost by its degree.
    pub fn template(
        &mut self,
        factors: &[usize],
        degree: usize,
        monomials: Monomials,
        cost: impl Fn(usize) -> f64,
    ) -> Option<Fractional> {
        let mut template = Fractional::new();
        for count in 0..=if factors.is_empty() { 0 } else { degree } {
            let mut add = |mut monomial: Vec<usize>| {
                monomial.push(UNKNOWN + self.0.non_negative(cost(count)).0);
                template.insert(monomial, BigRational::one());
                self.is_small()
            };
            if monomials == Monomials::Powers && count > 0 {
                factors.iter().try_for_each(|&factor| add(vec![factor; count]))?;
            } else {
                factors.iter().copied().combinations_with_replacement(count).try_for_each(add)?;
            }
        }
        Some(template)
    }

    /// Requires that no coefficient of the margin is negative.
    pub fn require(&mut self, margin: Fractional) -> Option<()> {
        let mut rows = BTreeMap::<Vec<usize>, Vec<(Vec<usize>, BigRational)>>::new();
        for (mut factors, coefficient) in margin {
            let unknowns = factors.split_off(factors.partition_point(|&it| it < UNKNOWN));
            rows.entry(factors).or_default().push((unknowns, coefficient));
        }
        for row in rows.into_values().filter(|row| row.iter().any(|(_, it)| it.is_negative())) {
            let scale = common_denominator(row.iter().map(|(_, it)| it));
            let (mut terms, mut least) = (Vec::new(), 0);
            for (unknowns, coefficient) in row {
                let coefficient = i64::from((coefficient * &scale).to_integer().to_i32()?);
                match unknowns[..] {
                    [] => least = -coefficient,
                    [unknown] => terms.push((Variable(unknown - UNKNOWN), coefficient)),
                    _ => return None,
                }
            }
            self.0.constrain(terms, Relation::AtLeast, least);
        }
        self.is_small()
    }

    pub fn minimise(&self) -> Option<Solution> {
        self.0.minimise().ok()
    }

    fn is_small(&self) -> Option<()> {
        (self.0.size() <= LARGEST_PROGRAM).then_some(())
    }
}

/// The template with the solution's coefficients.
pub fn solved(template: &Fractional, solution: &Solution) -> Fractional {
    let monomials = template.keys().filter_map(|it| it.split_last());
    let monomials = monomials.map(|(unknown, factors)| {
        (factors.to_vec(), solution[Variable(unknown - UNKNOWN)].clone())
    });
    let mut solved = Fractional::new();
    polynomial::add(&mut solved, monomials);
    solved
}
