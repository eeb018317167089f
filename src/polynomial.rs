//! Sums and products of polynomials over any coefficients, and polynomials over exact numbers.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::marker::PhantomData;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{NumRef, One, Signed};
use spancert_verify::certificate::Number;
use spancert_verify::certificate::upper::{Maximum, Product, Sum};

/// A product is given up past these: the factors and the bits of a monomial, and the monomials.
const MOST_FACTORS: usize = 64;
const MOST_BITS: u64 = 1 << 14;
const MOST_MONOMIALS: usize = 1 << 16;

/// The coefficient of each monomial, by its ascending factors.
pub type Terms<Factor, Number> = BTreeMap<Vec<Factor>, Number>;

/// An arithmetic on coefficients, and the one on polynomials that follows from it.
pub trait Coefficients {
    type Number: Clone;

    fn plus(&mut self, left: &Self::Number, right: &Self::Number) -> Self::Number;

    fn times(&mut self, left: &Self::Number, right: &Self::Number) -> Self::Number;

    /// Whether a monomial with this coefficient is left out.
    fn vanishes(&self, number: &Self::Number) -> bool;

    fn add_terms<Factor: Ord>(
        &mut self,
        sum: &mut Terms<Factor, Self::Number>,
        summands: impl IntoIterator<Item = (Vec<Factor>, Self::Number)>,
    ) {
        for (factors, coefficient) in summands {
            match sum.entry(factors) {
                Entry::Vacant(_) if self.vanishes(&coefficient) => {}
                Entry::Vacant(entry) => {
                    entry.insert(coefficient);
                }
                Entry::Occupied(mut entry) => {
                    *entry.get_mut() = self.plus(entry.get(), &coefficient);
                    if self.vanishes(entry.get()) {
                        entry.remove();
                    }
                }
            }
        }
    }

    /// The product, without its monomials of more than `most_factors`.
    fn multiply_terms<Factor: Ord + Copy>(
        &mut self,
        left: &Terms<Factor, Self::Number>,
        right: &Terms<Factor, Self::Number>,
        most_factors: usize,
    ) -> Terms<Factor, Self::Number> {
        let mut product = Terms::new();
        for (factors, coefficient) in left {
            for (others, other) in right {
                if factors.len() + others.len() <= most_factors {
                    let joined = itertools::merge(factors, others).copied().collect();
                    let term = (joined, self.times(coefficient, other));
                    self.add_terms(&mut product, [term]);
                }
            }
        }
        product
    }
}

/// An integer or a fraction.
pub trait Exact: Clone + Signed + NumRef {
    fn length_in_bits(&self) -> u64;
}

impl Exact for BigInt {
    fn length_in_bits(&self) -> u64 {
        self.bits()
    }
}

impl Exact for BigRational {
    fn length_in_bits(&self) -> u64 {
        self.numer().bits() + self.denom().bits()
    }
}

struct Exactly<N>(PhantomData<N>);

impl<N: Exact> Coefficients for Exactly<N> {
    type Number = N;

    fn plus(&mut self, left: &N, right: &N) -> N {
        left.clone() + right
    }

    fn times(&mut self, left: &N, right: &N) -> N {
        left.clone() * right
    }

    fn vanishes(&self, number: &N) -> bool {
        number.is_zero()
    }
}

/// It has no coefficient 0.
pub type Polynomial<N = BigInt> = Terms<usize, N>;

pub type Fractional = Polynomial<BigRational>;

pub fn fractional(polynomial: Polynomial) -> Fractional {
    polynomial.into_iter().map(|(factors, it)| (factors, it.into())).collect()
}

pub fn constant(value: impl Into<BigInt>) -> Polynomial {
    let mut constant = Polynomial::new();
    add(&mut constant, [(Vec::new(), value.into())]);
    constant
}

pub fn variable(variable: usize) -> Polynomial {
    [(vec![variable], BigInt::one())].into()
}

pub fn add<N: Exact>(sum: &mut Polynomial<N>, summands: impl IntoIterator<Item = (Vec<usize>, N)>) {
    Exactly(PhantomData).add_terms(sum, summands);
}

pub fn difference<N: Exact>(mut left: Polynomial<N>, right: Polynomial<N>) -> Polynomial<N> {
    add(&mut left, right.into_iter().map(|(factors, it)| (factors, -it)));
    left
}

/// Whether `left` is at least `right`, coefficient by coefficient.
pub fn covers<N: Exact>(left: &Polynomial<N>, right: &Polynomial<N>) -> bool {
    difference(left.clone(), right.clone()).values().all(Signed::is_positive)
}

/// The polynomial with a value for each factor. None where that grows beyond any use.
pub fn compose<'a, N: Exact + 'a>(
    polynomial: &Polynomial<N>,
    value: impl Fn(usize) -> &'a Polynomial<N>,
) -> Option<Polynomial<N>> {
    let mut sum = Polynomial::new();
    for (factors, coefficient) in polynomial {
        let constant = Polynomial::from([(Vec::new(), coefficient.clone())]);
        let product =
            factors.iter().try_fold(constant, |product, &it| multiply(&product, value(it)));
        add(&mut sum, product?);
    }
    Some(sum)
}

fn multiply<N: Exact>(left: &Polynomial<N>, right: &Polynomial<N>) -> Option<Polynomial<N>> {
    let huge = |(factors, it): (&Vec<_>, &N)| {
        factors.len() > MOST_FACTORS || it.length_in_bits() > MOST_BITS
    };
    if left.len() * right.len() > MOST_MONOMIALS || right.iter().any(huge) {
        return None;
    }
    Some(Exactly(PhantomData).multiply_terms(left, right, usize::MAX))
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

/// A certificate's component with this one alternative, or with none if it is 0.
pub fn to_maximum(polynomial: &Polynomial) -> Maximum {
    Maximum { sums: Vec::from_iter((!polynomial.is_empty()).then(|| to_sum(polynomial))) }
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
