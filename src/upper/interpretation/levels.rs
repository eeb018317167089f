//! Which shapes each level of effort tries, and for how long.

use super::shape::{AREA, Maxima, PART, SIZE, Shape, TAG, VOLUME};

/// How many levels of effort the search has.
pub const LEVELS: usize = 4;

pub struct Level {
    /// By ascending degree.
    pub shapes: &'static [Shape],
    /// Whether to try linear programs over the functions' result sizes too.
    pub linear_programs: bool,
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
        linear_programs: false,
        most_clauses: 100_000,
        effort: 500,
    },
    Level {
        shapes: &[
            LINEAR.largest(2),
            LINEAR.largest(2).subtracting(),
            LINEAR.largest(3).potential(),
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
        linear_programs: true,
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
            Shape::linear(&[TAG, SIZE], 1).largest(3).potential(),
            Shape::linear(&[SIZE, SIZE], 1).largest(2).potential(),
            QUADRATIC.largest(2).factors(2, 2),
            QUADRATIC.largest(2).factors(2, 2).potential(),
            QUADRATIC.maxima(Maxima::All),
            QUADRATIC.maxima(Maxima::Functions),
            Shape::linear(&[SIZE, AREA], 2).largest(2).subtracting(),
            Shape::linear(&[SIZE, SIZE], 2).factors(2, 1),
            CUBIC.factors(3, 2),
            Shape::linear(&[SIZE, AREA, VOLUME], 3),
        ],
        linear_programs: false,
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
        linear_programs: false,
        most_clauses: 1_500_000,
        effort: 30_000,
    },
];

/// CPF has no maxima, and polynomials only in one component and without negative constants.
static FOR_CPF: [Level; LEVELS] = [
    Level {
        shapes: &[
            Shape::linear(&[TAG], 0).largest(2),
            LINEAR.largest(2),
            QUADRATIC,
        ],
        linear_programs: false,
        most_clauses: 200_000,
        effort: 1_000,
    },
    Level {
        shapes: &[
            LINEAR.largest(3).subtracting(),
            LINEAR.largest(4).potential(),
            Shape::linear(&[TAG, SIZE], 1),
            Shape::linear(&[SIZE, PART], 1),
            Shape::linear(&[SIZE, SIZE], 1),
            QUADRATIC.factors(2, 2),
            QUADRATIC.largest(2).factors(2, 2),
            Shape::linear(&[SIZE, AREA], 2),
            CUBIC,
        ],
        linear_programs: true,
        most_clauses: 600_000,
        effort: 4_000,
    },
    Level {
        shapes: &[
            Shape::linear(&[TAG, TAG], 0).largest(2),
            LINEAR.largest(6).subtracting(),
            Shape::linear(&[TAG, SIZE], 1).largest(2).subtracting(),
            Shape::linear(&[SIZE, PART], 1).largest(2).subtracting(),
            Shape::linear(&[TAG, SIZE, PART], 1).subtracting(),
            Shape::linear(&[TAG, SIZE], 1).largest(3).potential(),
            Shape::linear(&[SIZE, SIZE], 1).largest(2).potential(),
            QUADRATIC.largest(3).factors(2, 2),
            QUADRATIC.largest(2).factors(2, 2).potential(),
            Shape::linear(&[SIZE, AREA], 2).largest(2).potential(),
            Shape::linear(&[SIZE, AREA], 2).largest(2).subtracting(),
            Shape::linear(&[SIZE, PART, AREA], 2).subtracting(),
            CUBIC.largest(2).factors(3, 2),
            Shape::linear(&[SIZE, AREA, VOLUME], 3),
            Shape::polynomial(4),
        ],
        linear_programs: false,
        most_clauses: 1_500_000,
        effort: 15_000,
    },
    Level {
        shapes: &[
            Shape::linear(&[TAG, SIZE], 1).largest(3).subtracting(),
            Shape::linear(&[TAG, SIZE, PART], 1)
                .largest(2)
                .subtracting(),
            Shape::linear(&[TAG, TAG, SIZE], 1).largest(2).subtracting(),
            QUADRATIC.largest(3).factors(2, 2),
            Shape::linear(&[TAG, SIZE, AREA], 2)
                .largest(2)
                .subtracting(),
            CUBIC.largest(2).factors(3, 3),
            Shape::linear(&[SIZE, AREA, VOLUME], 3)
                .largest(2)
                .subtracting(),
            Shape::polynomial(4).factors(4, 2),
            Shape::polynomial(5),
        ],
        linear_programs: false,
        most_clauses: 3_000_000,
        effort: 80_000,
    },
];

pub fn level(level: usize, cpf_only: bool) -> &'static Level {
    if cpf_only {
        &FOR_CPF[level]
    } else {
        &GENERAL[level]
    }
}
