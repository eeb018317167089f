//! The families of interpretations that the SAT search tries.

use itertools::Itertools;
use spancert_verify::certificate::{Growth, Inputs};

/// How one component of the value may grow on constructor terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Component {
    /// It is O(n^growth).
    pub growth: u32,
    /// Whether a constructor may add up its arguments' own component.
    pub accumulates: bool,
}

/// A bounded tag, such as a truth value.
pub const TAG: Component = Component { growth: 0, accumulates: false };
/// A weighted size or length.
pub const SIZE: Component = Component { growth: 1, accumulates: true };
/// The size of a part, such as the head of a list.
pub const PART: Component = Component { growth: 1, accumulates: false };
/// A sum of sizes.
pub const AREA: Component = Component { growth: 2, accumulates: true };
/// The area of a part, such as the tail of a list.
pub const PART_AREA: Component = Component { growth: 2, accumulates: false };
/// A sum of areas.
pub const VOLUME: Component = Component { growth: 3, accumulates: true };

/// Which ordinary symbols take the maximum of their arguments instead of a sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Maxima {
    None,
    Constructors,
    All,
}

/// Which ordinary symbols may subtract a constant. A constructor that does can tell 0 from s(0),
/// without losing what its argument is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subtracting {
    None,
    Functions,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    pub components: &'static [Component],
    /// The degree that it proves.
    pub degree: u32,
    /// The most factors in a monomial of a sharp symbol.
    pub factors: usize,
    /// The same for a defined symbol.
    pub function_factors: usize,
    /// The largest coefficient.
    pub largest: usize,
    pub subtracting: Subtracting,
    pub maxima: Maxima,
    /// Whether it orients the rules themselves, by the last component, instead of the tuples.
    pub potential: bool,
}

impl Shape {
    /// Linear in these components.
    pub const fn linear(components: &'static [Component], degree: u32) -> Self {
        Shape {
            components,
            degree,
            factors: 1,
            function_factors: 1,
            largest: 1,
            subtracting: Subtracting::None,
            maxima: Maxima::None,
            potential: false,
        }
    }

    /// A polynomial in one size for the sharp symbols, over linear defined symbols.
    pub const fn polynomial(degree: u32) -> Self {
        Shape::linear(&[SIZE], degree).factors(degree as usize, 1)
    }

    pub const fn factors(self, factors: usize, function_factors: usize) -> Self {
        Shape { factors, function_factors, ..self }
    }

    pub const fn largest(self, largest: usize) -> Self {
        Shape { largest, ..self }
    }

    pub const fn subtracting(self, subtracting: Subtracting) -> Self {
        Shape { subtracting, ..self }
    }

    pub const fn maxima(self, maxima: Maxima) -> Self {
        Shape { maxima, ..self }
    }

    pub const fn potential(self) -> Self {
        Shape { potential: true, ..self }
    }

    /// CPF has no maxima, and products only in one component and without negative constants.
    pub fn fits_cpf(&self) -> bool {
        let is_linear = self.factors.max(self.function_factors) <= 1;
        let is_polynomial = self.dimension() == 1 && self.subtracting == Subtracting::None;
        self.maxima == Maxima::None && (is_linear || is_polynomial)
    }

    pub fn dimension(&self) -> usize {
        self.components.len()
    }

    /// The growth that it proves. On shallow inputs a maximum is a height, and each sum of sizes
    /// adds a logarithm instead of a degree.
    pub fn growth(&self, inputs: Inputs) -> Growth {
        let highest = self.components.iter().map(|it| it.growth).max().unwrap_or(0);
        let factor = match (inputs, self.maxima) {
            (Inputs::Any, _) => return Growth::power(self.degree),
            (_, Maxima::None) => Growth { degree: highest.min(1), logs: highest.saturating_sub(1) },
            (_, Maxima::Constructors | Maxima::All) => Growth { degree: 0, logs: highest },
        };
        let product = std::iter::repeat_n(factor, self.factors);
        product.fold(Growth::CONSTANT, Growth::times).min(Growth::power(self.degree))
    }

    /// Where sums and products of its coefficients saturate.
    pub fn ceiling(&self) -> usize {
        3 + 3 * self.largest + self.factors
    }

    /// The degree of a monomial on constructor terms.
    pub fn weight(&self, factors: &[usize]) -> u32 {
        factors.iter().map(|it| self.components[it % self.dimension()].growth).sum()
    }

    /// The monomials of a symbol with up to this many factors, the constant first.
    pub fn monomials(
        &self,
        arity: usize,
        factors: usize,
    ) -> impl Iterator<Item = Vec<usize>> + use<> {
        let variables = 0..arity * self.dimension();
        (0..=factors).flat_map(move |count| variables.clone().combinations_with_replacement(count))
    }

    /// The largest coefficient that component `from` of an argument may have in component `to` of
    /// a constructor.
    pub fn constructor_limit(&self, from: usize, to: usize) -> usize {
        let (source, target) = (self.components[from], self.components[to]);
        if from == to {
            target.accumulates.into()
        } else if from < to && source.growth + u32::from(target.accumulates) <= target.growth {
            self.largest
        } else {
            0
        }
    }
}
