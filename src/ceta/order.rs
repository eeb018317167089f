//! An interpretation as CeTA reads it: the values it compares, and the degree it derives.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use spancert_verify::certificate::upper::{Interpretation, Maximum, Meaning};

use crate::algebra::{self, Interpret, UNKNOWN};
use crate::budget::{StopReason, Tried};
use crate::polynomial::{self, Fractional};
use crate::rewriting::{Rule, Symbol, System, Term};

#[derive(Clone)]
pub struct Order {
    pub dimension: usize,
    /// The components of each symbol.
    pub symbols: Vec<Vec<Fractional>>,
    /// The one component of each sharp symbol.
    pub sharps: Vec<Vec<Fractional>>,
    /// Whether it is written as matrices rather than as polynomials.
    pub matrices: bool,
    pub degree: u32,
}

/// A negative constant is cut off at 0, so a left side is bounded below and a right side above.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
}

impl Order {
    pub fn new(system: &System, given: &Interpretation) -> Result<Self, String> {
        let table = |meanings: &[Meaning], components: usize| {
            let mut table = vec![vec![Fractional::new(); components]; system.symbols().count()];
            for meaning in meanings {
                for (entry, given) in table[meaning.symbol.0].iter_mut().zip(&meaning.components) {
                    *entry = only_alternative(given)?;
                }
            }
            Ok::<_, String>(table)
        };
        let order = Order {
            dimension: given.dimension,
            symbols: table(&given.symbols, given.dimension)?,
            sharps: table(&given.sharps, 1)?,
            matrices: false,
            degree: 0,
        };
        order.classified(system)
    }

    /// The order in the form, polynomials or matrices, from which CeTA derives the lower degree.
    pub fn classified(mut self, system: &System) -> Result<Self, String> {
        let forms = [
            self.polynomial_degree(system).map(|it| (it, false)),
            self.matrix_degree(system).map(|it| (it, true)),
        ];
        (self.degree, self.matrices) = forms.into_iter().flatten().min().ok_or(
            "CeTA derives a degree only from polynomials whose constructors add a constant to some arguments, or from matrices that grow polynomially",
        )?;
        Ok(self)
    }

    pub fn monomials(&self) -> impl Iterator<Item = (&Vec<usize>, &BigRational)> {
        self.symbols.iter().chain(&self.sharps).flatten().flatten()
    }

    pub fn has_fractions(&self) -> bool {
        self.monomials().any(|(_, it)| !it.is_integer())
    }

    /// With strongly linear constructors: the largest degree of a sharp symbol.
    pub fn polynomial_degree(&self, system: &System) -> Option<u32> {
        let mut own = constructors(system).flat_map(|it| &self.symbols[it.0]).flatten();
        let accepted = self.dimension == 1
            && self.monomials().all(|(_, it)| it.is_positive())
            && own.all(|(factors, it)| factors.is_empty() || factors.len() == 1 && it.is_one());
        let degrees = self.sharps.iter().flatten().flatten();
        accepted.then(|| degrees.fold(0, |most, (factors, _)| most.max(factors.len() as u32)))
    }

    /// The growth of the entrywise maximum of the constructors' matrices, of which CeTA leaves out
    /// those at or below the identity.
    fn matrix_degree(&self, system: &System) -> Option<u32> {
        if self.monomials().any(|(factors, _)| factors.len() > 1) {
            return None;
        }
        let mut matrices = BTreeMap::<_, Vec<_>>::new();
        for symbol in constructors(system) {
            for (row, component) in self.symbols[symbol.0].iter().enumerate() {
                for (factors, entry) in component {
                    if let [factor] = factors[..] {
                        let matrix = matrices.entry((symbol, factor / self.dimension));
                        matrix.or_default().push((row, factor % self.dimension, entry));
                    }
                }
            }
        }
        if matrices.is_empty() {
            return Some(0);
        }
        matrices.retain(|_, it| it.iter().any(|(row, column, it)| row != column || !it.is_one()));
        let mut maximum = DiGraphMap::new();
        for (row, column, entry) in matrices.into_values().flatten() {
            let known = maximum.edge_weight(row, column).copied();
            maximum.add_edge(row, column, known.map_or(entry, |it| entry.max(it)));
        }
        Some(cycles_on_a_path(&maximum)?.max(1))
    }

    /// The value of a call, or of a tuple's left side.
    pub fn sharp_value(&self, term: &Term, side: Side) -> Result<Fractional, String> {
        Ok(self.estimate(term, true, side)?.remove(0))
    }

    pub fn value(&self, term: &Term, side: Side) -> Result<Vec<Fractional>, String> {
        self.estimate(term, false, side)
    }

    fn estimate(&self, term: &Term, sharp: bool, side: Side) -> Result<Vec<Fractional>, String> {
        // The checker has not evaluated the terms outside the interpretation's slice.
        let value = Estimate { order: self, side }.value(term, sharp);
        value.map_err(|_| "its values outside the slice are too large".into())
    }

    /// Whether no component of the rule's right side is above that of its left side.
    pub fn orients(&self, rule: &Rule) -> Result<bool, String> {
        let left = self.value(&rule.left, Side::Left)?;
        let mut components = left.iter().zip(self.value(&rule.right, Side::Right)?);
        Ok(components.all(|(left, right)| polynomial::covers(left, &right)))
    }

    /// The argument filter: the arguments that some component depends on.
    pub fn regarded(&self, components: &[Fractional]) -> Vec<usize> {
        algebra::regarded(components, self.dimension)
    }
}

/// The values that CeTA takes for one side of an inequality.
struct Estimate<'a> {
    order: &'a Order,
    side: Side,
}

impl Estimate<'_> {
    fn meaning(&self, symbol: Symbol, sharp: bool) -> &[Fractional] {
        let table = if sharp { &self.order.sharps } else { &self.order.symbols };
        &table[symbol.0]
    }
}

impl Interpret<'_> for Estimate<'_> {
    type Component = Fractional;

    fn dimension(&self) -> usize {
        self.order.dimension
    }

    fn factor(&self, factor: usize) -> Fractional {
        polynomial::fractional(polynomial::variable(factor))
    }

    fn regarded(&self, symbol: Symbol, sharp: bool) -> Vec<usize> {
        self.order.regarded(self.meaning(symbol, sharp))
    }

    fn apply(
        &mut self,
        symbol: Symbol,
        sharp: bool,
        factors: &[Option<Fractional>],
    ) -> Tried<Vec<Fractional>> {
        let meaning = self.meaning(symbol, sharp);
        let unknowns = meaning.iter().flat_map(Fractional::keys).flatten();
        let unknowns: BTreeMap<usize, Fractional> =
            unknowns.filter(|&&it| it >= UNKNOWN).map(|&it| (it, self.factor(it))).collect();
        let value =
            |factor| unknowns.get(&factor).unwrap_or_else(|| algebra::given(factors, factor));
        let result = meaning.iter().map(|it| polynomial::compose(it, value));
        let mut result = result.collect::<Option<Vec<_>>>().ok_or(StopReason::OutOfEffort)?;
        let is_constant = result.iter().flatten().all(|(factors, _)| factors.is_empty());
        if self.side == Side::Right || is_constant {
            for component in &mut result {
                component.retain(|_, it| it.is_positive());
            }
        }
        Ok(result)
    }
}

fn constructors(system: &System) -> impl Iterator<Item = Symbol> {
    system.symbols().filter(|&it| !system.is_defined(it))
}

/// The size of the largest Jordan block for the eigenvalue 1 of a matrix of naturals, given as its
/// graph. Nothing if the spectral radius is above 1.
fn cycles_on_a_path(matrix: &DiGraphMap<usize, &BigRational>) -> Option<u32> {
    let mut cycles = BTreeMap::new();
    for component in kosaraju_scc(matrix) {
        let (mut below, mut cyclic) = (0, false);
        for &row in &component {
            let mut inside = BigRational::zero();
            for (_, column, &entry) in matrix.edges(row) {
                match cycles.get(&column) {
                    Some(&known) => below = below.max(known),
                    None => inside += entry,
                }
            }
            if inside > BigRational::one() {
                return None;
            }
            cyclic |= inside.is_one();
        }
        cycles.extend(component.iter().map(|&row| (row, below + u32::from(cyclic))));
    }
    Some(cycles.into_values().max().unwrap_or(0))
}

fn only_alternative(maximum: &Maximum) -> Result<Fractional, String> {
    match &maximum.sums[..] {
        [] => Ok(Fractional::new()),
        [sum] => Ok(polynomial::fractional(polynomial::from_sum(sum))),
        _ => Err("it takes a maximum".into()),
    }
}

/// Whether `left` is at least 1 above `right`, coefficient by coefficient. Nothing if it is below.
pub fn compare(left: Fractional, right: Fractional) -> Option<bool> {
    let margin = polynomial::difference(left, right);
    let weakly = margin.values().all(Signed::is_positive);
    weakly.then(|| margin.get(&Vec::new()).is_some_and(|it| *it >= BigRational::one()))
}
