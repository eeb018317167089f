//! Which shapes each configuration tries, and for how long.

use super::shape::Subtracting::{All, Functions};
use super::shape::{AREA, Maxima, PART, PART_AREA, SIZE, Shape, TAG, VOLUME};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Configuration {
    /// Small linear and quadratic polynomials.
    Quick,
    /// Maxima, negative constants, pairs, and linear programs for high degrees.
    Varied,
    /// Larger coefficients, products in defined symbols, and degree 3.
    Large,
    /// Three components. These win only where sizes and split tuples are not allowed.
    Triples,
    /// Linear programs over sizes and areas, for shallow inputs.
    Areas,
    /// The same with volumes, which not every function with an area has.
    Volumes,
    /// A potential with products, where the size of a product pays for adding up its parts.
    Products,
}

impl Configuration {
    pub fn name(self) -> &'static str {
        match self {
            Configuration::Quick => "quick",
            Configuration::Varied => "varied",
            Configuration::Large => "large",
            Configuration::Triples => "triples",
            Configuration::Areas => "areas",
            Configuration::Volumes => "volumes",
            Configuration::Products => "products",
        }
    }

    pub(super) fn plan(self) -> &'static Plan {
        match self {
            Configuration::Quick => &QUICK,
            Configuration::Varied => &VARIED,
            Configuration::Large => &LARGE,
            Configuration::Triples => &TRIPLES,
            Configuration::Areas => &AREAS,
            Configuration::Volumes => &VOLUMES,
            Configuration::Products => &PRODUCTS,
        }
    }
}

pub struct Plan {
    /// By ascending degree.
    pub shapes: &'static [Shape],
    /// If it tries linear programs: how many of size, area and volume they know of results.
    pub linear_programs: Option<usize>,
    pub most_clauses: usize,
    /// The conflicts allowed in a problem of 10,000 clauses.
    effort: usize,
}

impl Plan {
    /// A conflict costs more in a larger problem.
    pub fn conflicts(&self, clauses: usize) -> usize {
        self.effort * 100 / clauses.max(10_000).isqrt()
    }
}

const LINEAR: Shape = Shape::polynomial(1);
const QUADRATIC: Shape = Shape::polynomial(2);
const CUBIC: Shape = Shape::polynomial(3);

static QUICK: Plan = Plan {
    shapes: &[
        Shape::linear(&[TAG], 0).largest(2),
        LINEAR.largest(2),
        LINEAR.largest(4).potential(),
        QUADRATIC,
    ],
    linear_programs: None,
    most_clauses: 150_000,
    effort: 700,
};

static VARIED: Plan = Plan {
    shapes: &[
        LINEAR.largest(3).subtracting(Functions),
        LINEAR.maxima(Maxima::All),
        LINEAR.maxima(Maxima::Constructors),
        Shape::linear(&[TAG, SIZE], 1),
        Shape::linear(&[SIZE, AREA], 2),
        Shape::linear(&[SIZE, AREA], 2).largest(2).potential(),
    ],
    linear_programs: Some(1),
    most_clauses: 400_000,
    effort: 2_000,
};

static LARGE: Plan = Plan {
    shapes: &[
        LINEAR.largest(5),
        Shape::linear(&[TAG, SIZE], 1).largest(2).subtracting(Functions),
        QUADRATIC.largest(2).factors(2, 2),
        Shape::linear(&[SIZE, AREA], 2).largest(2).subtracting(Functions),
        Shape::linear(&[SIZE, AREA], 2).largest(4).potential(),
        CUBIC,
        Shape::linear(&[SIZE, AREA, VOLUME], 3).largest(2).potential(),
    ],
    linear_programs: None,
    most_clauses: 600_000,
    effort: 4_000,
};

static TRIPLES: Plan = Plan {
    shapes: &[
        Shape::linear(&[SIZE, PART, AREA], 2).largest(2).potential(),
        Shape::linear(&[SIZE, PART, AREA], 2).subtracting(Functions),
        Shape::linear(&[SIZE, AREA, PART_AREA], 2).subtracting(Functions),
        Shape::linear(&[SIZE, SIZE, AREA], 2).largest(2).subtracting(All),
        CUBIC.largest(2).factors(3, 2),
    ],
    linear_programs: None,
    most_clauses: 1_000_000,
    effort: 6_000,
};

static AREAS: Plan = Plan { shapes: &[], linear_programs: Some(2), most_clauses: 0, effort: 0 };

static VOLUMES: Plan = Plan { shapes: &[], linear_programs: Some(3), most_clauses: 0, effort: 0 };

static PRODUCTS: Plan = Plan {
    shapes: &[QUADRATIC.factors(2, 2).potential()],
    linear_programs: None,
    most_clauses: 150_000,
    effort: 700,
};
