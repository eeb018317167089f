//! Which shapes each level of effort tries, and for how long.

use super::shape::{AREA, Maxima, PART, SIZE, Shape, TAG, VOLUME};

/// How many levels of effort the search has.
pub const LEVELS: usize = 4;

pub struct Level {
    /// By ascending degree.
    pub shapes: &'static [Shape],
    pub most_clauses: usize,
    /// The conflicts allowed in a problem of 10,000 clauses.
    effort: usize,
}

impl Level {
    /// A conflict costs more in a larger problem.
    pub fn conflicts(&self, clauses: usize) -> usize {
        self.effort * 100 / clauses.max(10_000).isqrt()
    }
}

const LINEAR: Shape = Shape::polynomial(1);
const QUADRATIC: Shape = Shape::polynomial(2);
const CUBIC: Shape = Shape::polynomial(3);

static GENERAL: [Level; LEVELS] = [
    Level {
        shapes: &[Shape::linear(&[TAG], 0), LINEAR.largest(2), QUADRATIC],
        most_clauses: 100_000,
        effort: 500,
    },
    Level {
        shapes: &[
            LINEAR.largest(2),
            LINEAR.largest(2).subtracting(),
            LINEAR.maxima(Maxima::All),
            LINEAR.maxima(Maxima::Constructors),
            LINEAR.maxima(Maxima::Functions),
            Shape::linear(&[TAG, SIZE], 1),
            Shape::linear(&[SIZE, PART], 1),
            Shape::linear(&[SIZE, SIZE], 1),
            QUADRATIC,
            QUADRATIC.factors(2, 2),
            Shape::linear(&[SIZE, AREA], 2),
            CUBIC,
        ],
        most_clauses: 300_000,
        effort: 2_000,
    },
    Level {
        shapes: &[
            Shape::linear(&[TAG, TAG], 0),
            LINEAR.largest(4),
            Shape::linear(&[TAG, SIZE], 1).largest(2).subtracting(),
            Shape::linear(&[TAG, SIZE], 1).factors(2, 2),
            Shape::linear(&[SIZE, PART], 1).largest(2).subtracting(),
            Shape::linear(&[TAG, SIZE, PART], 1),
            QUADRATIC.largest(2).factors(2, 2),
            QUADRATIC.maxima(Maxima::All),
            QUADRATIC.maxima(Maxima::Functions),
            Shape::linear(&[SIZE, AREA], 2).largest(2).subtracting(),
            Shape::linear(&[SIZE, SIZE], 2).factors(2, 1),
            CUBIC.factors(3, 2),
            Shape::linear(&[SIZE, AREA, VOLUME], 3),
        ],
        most_clauses: 600_000,
        effort: 5_000,
    },
    Level {
        shapes: &[
            LINEAR.largest(4),
            Shape::linear(&[TAG, SIZE], 1).largest(2).subtracting(),
            Shape::linear(&[TAG, SIZE, PART], 1),
            QUADRATIC.largest(2).factors(2, 2),
            Shape::linear(&[TAG, SIZE], 2).factors(2, 2),
            CUBIC.largest(2).factors(3, 3),
        ],
        most_clauses: 1_500_000,
        effort: 30_000,
    },
];

pub fn level(level: usize, _cpf_only: bool) -> &'static Level {
    &GENERAL[level]
}
