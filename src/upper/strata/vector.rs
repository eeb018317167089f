//! The components found so far, and the values of terms in them.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use spancert_verify::certificate::upper::{Interpretation, Meaning};

use crate::algebra::{self, Interpret};
use crate::budget::{StopReason, Tried};
use crate::polynomial::{self, Polynomial};
use crate::rewriting::{Symbol, Term};

/// The most components of a vector. Factors are numbered as if all were there, so that adding one
/// renumbers nothing.
pub const WIDTH: usize = 32;

/// One component of every symbol. No rule raises it.
pub struct Component {
    pub meanings: BTreeMap<Symbol, Polynomial>,
    /// It is O(n^degree) on constructor terms.
    pub degree: u32,
    /// Whether an interpreter adds nothing to it.
    pub is_invariant: bool,
}

#[derive(Clone, Copy)]
pub struct Vector<'a>(pub &'a [Component]);

impl Vector<'_> {
    /// The degree of a product of factors on constructor terms.
    pub fn degree(self, factors: &[usize]) -> u32 {
        factors.iter().map(|factor| self.0[factor % WIDTH].degree).sum()
    }

    /// The value of each factor of the term's root.
    pub fn factors_of(mut self, term: &Term) -> Tried<BTreeMap<usize, Polynomial>> {
        let mut factors = BTreeMap::new();
        for (index, argument) in term.arguments().iter().enumerate() {
            factors.extend((index * WIDTH..).zip(self.value(argument, false)?).take(self.0.len()));
        }
        Ok(factors)
    }

    /// The potential after those components that it rests on. It has no strict or usable rules yet.
    pub fn with_potential(self, potential: &Component, degree: u32) -> Interpretation {
        let all = self.0.iter().chain([potential]).collect_vec();
        let mut used = BTreeSet::from([self.0.len()]);
        for (index, component) in all.iter().enumerate().rev() {
            if used.contains(&index) {
                let factors = component.meanings.values().flat_map(Polynomial::keys).flatten();
                used.extend(factors.map(|factor| factor % WIDTH));
            }
        }
        let dimension = used.len();
        let renumbered =
            |factor: &usize| factor / WIDTH * dimension + used.range(..factor % WIDTH).count();
        let maximum = |meaning: &Polynomial| {
            let products = meaning.iter().map(|(factors, coefficient)| {
                (factors.iter().map(renumbered).collect(), coefficient.clone())
            });
            polynomial::to_maximum(&products.collect())
        };
        let symbols = potential.meanings.keys().map(|&symbol| Meaning {
            symbol,
            components: used.iter().map(|&it| maximum(&all[it].meanings[&symbol])).collect(),
        });
        let (strict, usable, sharps) = Default::default();
        Interpretation { degree, dimension, strict, usable, symbols: symbols.collect(), sharps }
    }

    fn meanings(&self, symbol: Symbol) -> impl Iterator<Item = &Polynomial> {
        self.0.iter().map(move |component| &component.meanings[&symbol])
    }
}

impl Interpret<'_> for Vector<'_> {
    type Component = Polynomial;

    fn dimension(&self) -> usize {
        WIDTH
    }

    fn factor(&self, factor: usize) -> Polynomial {
        polynomial::variable(factor)
    }

    fn regarded(&self, symbol: Symbol, _sharp: bool) -> Vec<usize> {
        algebra::regarded(self.meanings(symbol), WIDTH)
    }

    fn apply(
        &mut self,
        symbol: Symbol,
        _sharp: bool,
        factors: &[Option<Polynomial>],
    ) -> Tried<Vec<Polynomial>> {
        let value = |it| polynomial::compose(it, |factor| algebra::given(factors, factor));
        self.meanings(symbol).map(value).collect::<Option<_>>().ok_or(StopReason::NoGain)
    }
}
