//! Integer polynomials whose variables range over the naturals, and maxima of them.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::check::fault::{Checked, ensure};
use crate::check::terms::Effort;
use crate::limits;

/// The coefficient of each sorted list of variables. None is zero; only the constant is negative.
#[derive(Clone, Default)]
pub(super) struct Polynomial(pub BTreeMap<Vec<usize>, BigInt>);

/// The largest of these polynomials. One of them is never negative.
#[derive(Clone)]
pub(super) struct Maximum(pub Vec<Polynomial>);

impl Polynomial {
    pub fn monomial(variables: Vec<usize>, coefficient: impl Into<BigInt>) -> Self {
        let mut polynomial = Polynomial::default();
        polynomial.add(variables, coefficient.into());
        polynomial
    }

    pub fn add(&mut self, mut variables: Vec<usize>, coefficient: BigInt) {
        variables.sort_unstable();
        let sum = self.0.remove(&variables).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.0.insert(variables, sum);
        }
    }

    pub fn has_negative_constant(&self) -> bool {
        self.0.values().any(Signed::is_negative)
    }

    fn times(&self, other: &Self, effort: &Effort) -> Checked<Self> {
        let mut product = Polynomial::default();
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let bits = (a.bits() + b.bits()) as usize;
                ensure!(bits <= 4 * limits::NUMBER_DIGITS, "a coefficient grows too large");
                // The price covers the product's memory too, so that the effort limits that.
                effort.spend(60 + 4 * (left.len() + right.len()) + bits / 8)?;
                product.add([&left[..], right].concat(), a * b);
            }
        }
        Ok(product)
    }

    /// Compares coefficient by coefficient, which implies ≥ for all natural values.
    fn covers(&self, other: &Self, effort: &Effort) -> Checked<bool> {
        effort.spend(1 + 4 * (self.0.len() + other.0.len()))?;
        let mut monomials = self.0.keys().chain(other.0.keys());
        let zero = BigInt::zero();
        Ok(monomials.all(|it| self.0.get(it).unwrap_or(&zero) >= other.0.get(it).unwrap_or(&zero)))
    }

    /// Raises `maximum` to the value for each choice of one alternative of each argument. That is
    /// the value at the maxima, provided that this is linear or no alternative is negative.
    fn raise(&self, maximum: &mut Maximum, arguments: &[Maximum], effort: &Effort) -> Checked {
        let used: BTreeSet<usize> = self.0.keys().flatten().copied().collect();
        let choices =
            used.iter().fold(1, |count: usize, &it| count.saturating_mul(arguments[it].0.len()));
        effort.spend(choices.saturating_mul(20 + used.len()))?;
        for mut choice in 0..choices {
            let mut chosen = BTreeMap::new();
            for &variable in &used {
                let alternatives = &arguments[variable].0;
                chosen.insert(variable, &alternatives[choice % alternatives.len()]);
                choice /= alternatives.len();
            }
            let mut value = Polynomial::default();
            for (variables, coefficient) in &self.0 {
                let mut product = Polynomial::monomial(Vec::new(), coefficient.clone());
                for variable in variables {
                    product = product.times(chosen[variable], effort)?;
                }
                product.0.into_iter().for_each(|(variables, it)| value.add(variables, it));
            }
            maximum.include(value, effort)?;
        }
        Ok(())
    }
}

impl Maximum {
    pub fn variable(variable: usize) -> Self {
        Maximum(vec![Polynomial::monomial(vec![variable], 1)])
    }

    /// The largest of 0 and the polynomials' values at the arguments.
    pub fn of(polynomials: &[Polynomial], arguments: &[Maximum], effort: &Effort) -> Checked<Self> {
        let mut maximum = Maximum(vec![Polynomial::default()]);
        for polynomial in polynomials {
            polynomial.raise(&mut maximum, arguments, effort)?;
        }
        Ok(maximum)
    }

    /// Adds an alternative, and keeps only those that no other covers.
    fn include(&mut self, value: Polynomial, effort: &Effort) -> Checked {
        if !self.covers_one(&value, effort)? {
            for earlier in std::mem::take(&mut self.0) {
                if !value.covers(&earlier, effort)? {
                    self.0.push(earlier);
                }
            }
            self.0.push(value);
        }
        Ok(())
    }

    fn covers_one(&self, other: &Polynomial, effort: &Effort) -> Checked<bool> {
        for alternative in &self.0 {
            if alternative.covers(other, effort)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether each alternative of `other` is covered by one of these.
    pub fn covers(&self, other: &Self, effort: &Effort) -> Checked<bool> {
        other.0.iter().try_fold(true, |all, it| Ok(all && self.covers_one(it, effort)?))
    }
}
