//! The values that an interpretation gives to terms, and how fast they grow on constructor terms.
//!
//! A value is a vector of naturals, and each symbol is monotone. Component i of a constructor may
//! add up component i of its arguments, each at most once, and any polynomial in their earlier
//! components. Let that polynomial be O(n^r) on terms of size n. Then, by induction on the term,
//! component i is O(n^(r+1)); and O(n^r) if no constructor adds anything to an argument's. A
//! variable of the start term has the value 0.

use std::collections::BTreeMap;

use num_traits::{One, Signed};

use super::polynomial::{Maximum, Polynomial};
use crate::certificate::upper::{Interpretation, Meaning, Sum};
use crate::check::fault::{Checked, ensure};
use crate::check::system::System;
use crate::problem::{Symbol, Term};

const LARGEST_DIMENSION: usize = 64;

/// For each symbol and component, the polynomials whose maximum it is.
type Table = BTreeMap<Symbol, Vec<Vec<Polynomial>>>;

pub(super) struct Algebra<'a> {
    system: &'a System<'a>,
    dimension: usize,
    symbols: Table,
    sharps: Table,
    /// The degree of each component on constructor terms.
    growth: Vec<u64>,
}

impl<'a> Algebra<'a> {
    pub fn new(system: &'a System, step: &Interpretation) -> Checked<Self> {
        let dimension = step.dimension;
        ensure!(
            (1..=LARGEST_DIMENSION).contains(&dimension),
            "the dimension is not between 1 and {LARGEST_DIMENSION}"
        );
        let symbols = table(system, &step.symbols, dimension, dimension)?;
        let sharps = table(system, &step.sharps, dimension, 1)?;
        let all = || symbols.values().chain(sharps.values()).flatten().flatten();
        ensure!(
            !all().any(Polynomial::has_negative_constant)
                || all().all(|it| it.0.keys().all(|it| it.len() <= 1)),
            "a non-linear interpretation has a negative constant"
        );
        let mut algebra = Algebra { system, dimension, symbols, sharps, growth: Vec::new() };
        for component in 0..dimension {
            algebra.growth.push(algebra.growth_of(component)?);
        }
        Ok(algebra)
    }

    /// The degree of a component on constructor terms, given those of the earlier ones.
    fn growth_of(&self, component: usize) -> Checked<u64> {
        let (mut added, mut accumulates) = (0, false);
        for (symbol, components) in
            self.symbols.iter().filter(|(it, _)| !self.system.is_defined(**it))
        {
            for polynomial in &components[component] {
                for (factors, coefficient) in &polynomial.0 {
                    if factors.iter().all(|it| it % self.dimension < component) {
                        added = added.max(self.degree_of_product(factors));
                        continue;
                    }
                    ensure!(
                        matches!(factors[..], [it] if it % self.dimension == component)
                            && coefficient.is_one(),
                        "constructor {:?} may grow exponentially in component {component}",
                        self.system.problem.signature[symbol.0].name
                    );
                    accumulates |= polynomial.0.len() > 1;
                }
            }
        }
        Ok(added.saturating_add(accumulates.into()))
    }

    /// The degree of a product of components on constructor terms.
    fn degree_of_product(&self, factors: &[usize]) -> u64 {
        factors.iter().map(|it| self.growth[it % self.dimension]).fold(0, u64::saturating_add)
    }

    /// The value is O(n^degree) where its variables hold constructor terms of size n.
    pub fn degree(&self, value: &Maximum) -> u64 {
        let monomials = value.0.iter().flat_map(|it| it.0.keys());
        monomials.map(|it| self.degree_of_product(it)).max().unwrap_or(0)
    }

    /// The arguments of a term on which its value, or that of its sharp version, depends.
    pub fn regarded<'t>(&self, term: &'t Term, sharp: bool) -> Checked<BTreeMap<usize, &'t Term>> {
        let polynomials = self.meaning(term, sharp).iter().flatten();
        let mut regarded = BTreeMap::new();
        for factors in polynomials.flat_map(|it| it.0.keys()) {
            self.system.effort.spend(1 + factors.len())?;
            let indices = factors.iter().map(|it| it / self.dimension);
            regarded.extend(indices.map(|index| (index, &term.arguments()[index])));
        }
        Ok(regarded)
    }

    /// Whether the last component of a term falls whenever that of this argument does.
    pub fn follows(&self, term: &Term, argument: usize) -> Checked<bool> {
        let factor = [(argument + 1) * self.dimension - 1];
        let follows =
            |it: &Polynomial| it.0.contains_key(&factor[..]) && !it.has_negative_constant();
        let last = self.meaning(term, false).last().map_or(&[][..], Vec::as_slice);
        self.system.effort.spend(last.iter().map(|it| 1 + it.0.len()).sum())?;
        Ok(!last.is_empty() && last.iter().all(follows))
    }

    fn meaning(&self, term: &Term, sharp: bool) -> &[Vec<Polynomial>] {
        let table = if sharp { &self.sharps } else { &self.symbols };
        term.root().and_then(|it| table.get(&it)).map_or(&[], Vec::as_slice)
    }

    /// The components of a term's value, or the one of its sharp version.
    pub fn value(&self, term: &Term, sharp: bool) -> Checked<Vec<Maximum>> {
        let (dimension, effort) = (self.dimension, self.system.effort);
        effort.spend(10 * dimension * (1 + term.arguments().len()))?;
        if let Term::Variable(variable) = term {
            return Ok((0..dimension)
                .map(|it| Maximum::variable(variable * dimension + it))
                .collect());
        }
        let mut arguments = vec![Maximum(Vec::new()); dimension * term.arguments().len()];
        for (index, argument) in self.regarded(term, sharp)? {
            arguments
                .splice(index * dimension..(index + 1) * dimension, self.value(argument, false)?);
        }
        let meaning = self.meaning(term, sharp);
        let components = (0..if sharp { 1 } else { dimension }).map(|it| meaning.get(it));
        components
            .map(|it| Maximum::of(it.map_or(&[], Vec::as_slice), &arguments, effort))
            .collect()
    }
}

fn table(
    system: &System,
    meanings: &[Meaning],
    dimension: usize,
    components: usize,
) -> Checked<Table> {
    let mut table = Table::new();
    for meaning in meanings {
        let (symbol, factors) =
            (meaning.symbol, system.arity(meaning.symbol)?.saturating_mul(dimension));
        ensure!(
            meaning.components.len() == components,
            "symbol {} needs {components} components",
            symbol.0
        );
        let maxima = meaning
            .components
            .iter()
            .map(|it| it.sums.iter().map(|it| polynomial(it, factors)).collect());
        let earlier = table.insert(symbol, maxima.collect::<Checked<_>>()?);
        ensure!(earlier.is_none(), "symbol {} is interpreted twice", symbol.0);
    }
    Ok(table)
}

fn polynomial(sum: &Sum, factors: usize) -> Checked<Polynomial> {
    let mut polynomial = Polynomial::default();
    for product in &sum.products {
        let coefficient = &product.coefficient.0;
        ensure!(coefficient.is_integer(), "the coefficient {coefficient} is not an integer");
        ensure!(
            product.factors.is_empty() || !coefficient.is_negative(),
            "the coefficient {coefficient} is negative"
        );
        ensure!(product.factors.iter().all(|&it| it < factors), "a factor names no argument");
        polynomial.add(product.factors.clone(), coefficient.to_integer());
    }
    Ok(polynomial)
}
