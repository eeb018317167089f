//! One symbol's interpretation, with unknown coefficients.

use spancert_verify::certificate::upper::{Maximum, Meaning, Product, Sum};

use super::shape::{Maxima, Shape, Subtracting};
use super::symbolic::Polynomial;
use crate::rewriting::Symbol;
use crate::solve::sat::{Literal, TRUE};
use crate::solve::unary::{Arithmetic, ONE, ZERO};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Constructor,
    Function,
    Sharp,
}

pub struct Template {
    /// For each component, the polynomials whose maximum it is.
    pub components: Vec<Vec<Polynomial>>,
    /// For each argument, a literal that is true if the value depends on it.
    pub regards: Vec<Literal>,
}

impl Template {
    pub fn new(arithmetic: &mut Arithmetic, shape: &Shape, kind: Kind, arity: usize) -> Self {
        let dimension = shape.dimension();
        let takes_maximum = arity > 1
            && match kind {
                Kind::Constructor => shape.maxima != Maxima::None,
                Kind::Function => shape.maxima == Maxima::All,
                Kind::Sharp => false,
            };
        let groups: Vec<Option<usize>> =
            if takes_maximum { (0..arity).map(Some).collect() } else { vec![None] };
        let components: Vec<Vec<Polynomial>> = (0..if kind == Kind::Sharp { 1 } else { dimension })
            .map(|component| {
                groups
                    .iter()
                    .map(|&only| polynomial(arithmetic, shape, kind, arity, component, only))
                    .collect()
            })
            .collect();
        let regards = (0..arity).map(|argument| {
            let terms = components.iter().flatten().flat_map(|it| &it.terms);
            let mentions =
                terms.filter(|(factors, _)| factors.iter().any(|it| it / dimension == argument));
            let present: Vec<Literal> =
                mentions.map(|(_, &it)| arithmetic.at_least(it, 1)).collect();
            arithmetic.solver.implied_by_any(&present)
        });
        Template { regards: regards.collect(), components }
    }

    /// Makes the last component fall whenever that of the argument does.
    pub fn follow(&self, arithmetic: &mut Arithmetic, argument: usize) {
        let dimension = self.components.len();
        for polynomial in &self.components[dimension - 1] {
            let coefficient = polynomial.coefficient(&[(argument + 1) * dimension - 1]);
            arithmetic.require(TRUE, coefficient, ONE);
            arithmetic.require(TRUE, ZERO, polynomial.deficit);
        }
    }

    /// The interpretation in the solver's model.
    pub fn decode(&self, arithmetic: &Arithmetic, symbol: Symbol) -> Meaning {
        let sum = |polynomial: &Polynomial| {
            let products = polynomial.terms.iter().filter_map(|(factors, &coefficient)| {
                let deficit = if factors.is_empty() { polynomial.deficit } else { ZERO };
                let value = arithmetic.value(coefficient) - arithmetic.value(deficit);
                (value != 0)
                    .then(|| Product { coefficient: value.into(), factors: factors.clone() })
            });
            Sum { products: products.collect() }
        };
        let maximum = |alternatives: &Vec<Polynomial>| Maximum {
            sums: alternatives.iter().map(sum).filter(|it| !it.products.is_empty()).collect(),
        };
        Meaning { symbol, components: self.components.iter().map(maximum).collect() }
    }
}

/// A polynomial in all the arguments, or `only` in one.
fn polynomial(
    arithmetic: &mut Arithmetic,
    shape: &Shape,
    kind: Kind,
    arity: usize,
    component: usize,
    only: Option<usize>,
) -> Polynomial {
    let dimension = shape.dimension();
    let most_factors = match kind {
        Kind::Constructor => 1,
        Kind::Function => shape.function_factors,
        Kind::Sharp => shape.factors,
    };
    let counts = kind == Kind::Sharp || shape.potential && component + 1 == dimension;
    let mut polynomial = Polynomial::default();
    for factors in shape.monomials(arity, most_factors) {
        let largest = match (kind, &factors[..]) {
            (Kind::Sharp, []) => 2 * shape.largest + 1,
            (_, []) => shape.largest + usize::from(dimension == 1),
            _ if only.is_some_and(|only| factors.iter().any(|it| it / dimension != only)) => 0,
            (Kind::Constructor, [factor]) => shape.constructor_limit(factor % dimension, component),
            _ if counts && shape.weight(&factors) > shape.degree => 0,
            (Kind::Function, [_, _, ..]) => 1,
            _ => shape.largest,
        };
        if largest > 0 {
            polynomial.terms.insert(factors, arithmetic.unknown(largest));
        }
    }
    let subtracts = match kind {
        Kind::Constructor => shape.subtracting == Subtracting::All,
        Kind::Function => shape.subtracting != Subtracting::None,
        Kind::Sharp => false,
    };
    if subtracts && arity > 0 {
        polynomial.deficit = arithmetic.unknown(shape.largest);
        let both =
            [polynomial.deficit, polynomial.coefficient(&[])].map(|it| !arithmetic.at_least(it, 1));
        arithmetic.solver.clause(&both);
    }
    polynomial
}
