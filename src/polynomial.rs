//! Polynomials with integer coefficients.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use spancert_verify::certificate::Number;
use spancert_verify::certificate::upper::{Product, Sum};

/// A product is given up past these: the factors and the bits of a monomial, and the monomials.
const MOST_FACTORS: usize = 64;
const MOST_BITS: u64 = 1 << 14;
const MOST_MONOMIALS: usize = 1 << 16;

/// Coefficients other than 0, by their ascending factors.
pub type Polynomial = BTreeMap<Vec<usize>, BigInt>;

pub fn constant(value: impl Into<BigInt>) -> Polynomial {
    let mut constant = Polynomial::new();
    add(&mut constant, [(Vec::new(), value.into())]);
    constant
}

pub fn variable(variable: usize) -> Polynomial {
    [(vec![variable], BigInt::one())].into()
}

pub fn add(sum: &mut Polynomial, summands: impl IntoIterator<Item = (Vec<usize>, BigInt)>) {
    for (factors, coefficient) in summands {
        let total = sum.remove(&factors).unwrap_or_default() + coefficient;
        if !total.is_zero() {
            sum.insert(factors, total);
        }
    }
}

pub fn difference(mut left: Polynomial, right: Polynomial) -> Polynomial {
    add(&mut left, right.into_iter().map(|(factors, it)| (factors, -it)));
    left
}

/// Whether `left` is at least `right`, coefficient by coefficient.
pub fn covers(left: &Polynomial, right: &Polynomial) -> bool {
    difference(left.clone(), right.clone()).values().all(Signed::is_positive)
}

/// The polynomial with a value for each factor. None where that grows beyond any use.
pub fn compose<'a>(
    polynomial: &Polynomial,
    value: impl Fn(usize) -> &'a Polynomial,
) -> Option<Polynomial> {
    let mut sum = Polynomial::new();
    for (factors, coefficient) in polynomial {
        let product = factors
            .iter()
            .try_fold(constant(coefficient.clone()), |product, &it| multiply(&product, value(it)));
        add(&mut sum, product?);
    }
    Some(sum)
}

fn multiply(left: &Polynomial, right: &Polynomial) -> Option<Polynomial> {
    let huge =
        |(factors, it): (&Vec<_>, &BigInt)| factors.len() > MOST_FACTORS || it.bits() > MOST_BITS;
    if left.len() * right.len() > MOST_MONOMIALS || right.iter().any(huge) {
        return None;
    }
    let mut product = Polynomial::new();
    for (factors, coefficient) in left {
        let row = right.iter().map(|(others, other)| {
            (itertools::merge(factors, others).copied().collect(), coefficient * other)
        });
        add(&mut product, row);
    }
    Some(product)
}

/// Reads a certificate's polynomial, whose coefficients the checker found to be integers.
pub fn from_sum(sum: &Sum) -> Polynomial {
    let mut polynomial = Polynomial::new();
    for Product { coefficient, factors } in &sum.products {
        let mut factors = factors.clone();
        factors.sort_unstable();
        add(&mut polynomial, [(factors, coefficient.0.to_integer())]);
    }
    polynomial
}

pub fn to_sum(polynomial: &Polynomial) -> Sum {
    let products = polynomial.iter().map(|(factors, it)| Product {
        coefficient: Number(it.clone().into()),
        factors: factors.clone(),
    });
    Sum { products: products.collect() }
}

/// As in `2·x·y + x^2 - 1`, the highest degree first.
pub fn print(polynomial: &Polynomial, name: &dyn Fn(usize) -> String) -> String {
    let mut monomials: Vec<_> = polynomial.iter().collect();
    monomials.sort_by_key(|(factors, _)| std::cmp::Reverse(factors.len()));
    let mut text = String::new();
    for (factors, coefficient) in monomials {
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let number = (factors.is_empty() || !coefficient.abs().is_one())
            .then(|| coefficient.abs().to_string());
        let powers = factors.chunk_by(|a, b| a == b).map(|run| match run.len() {
            1 => name(run[0]),
            power => format!("{}^{power}", name(run[0])),
        });
        text += &number.into_iter().chain(powers).collect::<Vec<_>>().join("·");
    }
    if text.is_empty() { "0".into() } else { text }
}
