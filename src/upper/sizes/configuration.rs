//! The configurations of the search. Each is a complete search with its own norms and cases.

use super::abstraction::{Counted, Detail, Extreme};

/// How finely a configuration tells values and cases apart.
#[derive(Clone, Copy)]
pub struct Fineness {
    pub detail: Detail,
    /// Whether summaries have cases by the rule that ends the recursion, and by the arguments.
    pub origins: bool,
    pub arguments: bool,
    /// So many depths of a recursion get cases of their own, where that bounds its result.
    pub unrolled: usize,
    /// How often a case of a summary grows by the convex hull before it is widened.
    pub joins: usize,
    /// About the most cases of a summary or an edge.
    pub cases: usize,
    /// The most leaves into which the calls of one rule or edge are unfolded.
    pub leaves: usize,
    /// About the most locations of a tuple. With 0 there are no invariants.
    pub contexts: usize,
    /// Summaries and invariants tell the sizes below this apart.
    pub constants: i64,
    /// Whether a function gets locations of its own for each caller.
    pub copies: bool,
    /// Whether a norm with no linear bound is given a quadratic one.
    pub products: bool,
    /// Whether widening also guesses twice a sum of arguments. That leaves room for rounding, where
    /// two functions each return half of a value.
    pub doubles: bool,
    /// Whether a potential may be any quadratic form.
    pub quadratic: bool,
    /// The search applies only if some function has so many arguments that are enumerations.
    pub flags: usize,
}

/// Later rounds only get more effort: still more cases would make proofs too large to check.
pub const WIDEST_ROUND: u32 = 3;

impl Fineness {
    /// Each round doubles the cases and allows one more norm. Locations make the linear programs
    /// grow, so they wait a round, in which a program that lacked only effort is solved.
    pub fn in_round(self, round: u32) -> Self {
        let round = round.min(WIDEST_ROUND) as usize;
        Fineness {
            detail: Detail { most: self.detail.most + round, ..self.detail },
            cases: self.cases << round,
            leaves: self.leaves << round,
            contexts: self.contexts << round.saturating_sub(1),
            ..self
        }
    }
}

const BASIC: Fineness = Fineness {
    detail: Detail {
        ends: false,
        lengths: false,
        spines: false,
        rotations: false,
        roots: false,
        maxima: false,
        longest: false,
        extreme: None,
        counted: None,
        most: 4,
    },
    origins: false,
    arguments: false,
    unrolled: 0,
    joins: 3,
    cases: 6,
    leaves: 16,
    contexts: 0,
    constants: 1,
    copies: false,
    products: false,
    doubles: false,
    quadratic: false,
    flags: 0,
};

const CONTEXTS: Fineness =
    Fineness { origins: true, joins: 4, cases: 10, leaves: 64, contexts: 6, copies: true, ..BASIC };

const PRODUCTS: Fineness = Fineness { products: true, origins: false, ..CONTEXTS };

const FINE: Fineness = Fineness { cases: 16, contexts: 12, ..CONTEXTS };

/// None of them includes all of another. They stand in the order of their gain per second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Configuration {
    /// Few norms and cases, and no invariants.
    Basic,
    /// Invariants, cases by the rule that ends a recursion, and a function's callers told apart.
    Contexts,
    /// Finer contexts, and norms for how a value ends.
    Ends,
    /// No invariants, norms for the lengths of nested lists, and looser bounds on results.
    Lengths,
    /// Invariants, and quadratic bounds on sizes.
    Products,
    /// Finer contexts, norms for spines, and cases by the arguments.
    Spines,
    /// Finer contexts, and norms for the constructor at the root.
    Roots,
    /// Lengths and longest elements, and potentials that multiply them.
    Maxima,
    /// Lengths and the least, largest or last element, for a loop that removes that element.
    Extremes,
    /// Counts of the elements up to or below a pivot, for two filters that part a list.
    Pivots,
    /// Quadratic potentials and sizes, and cases by the arguments.
    Quadratic,
    /// Quadratic potentials and sizes, and norms for how a value ends.
    QuadraticEnds,
    /// Quadratic bounds on sizes, and the longest element of a list beside their sum.
    Elements,
    /// Invariants, quadratic bounds on sizes, and norms for what lies off the spines of a tree.
    Rotations,
    /// A location for each state of a loop over several flags, and summaries without cases.
    States,
}

impl Configuration {
    pub fn name(self) -> &'static str {
        match self {
            Configuration::Basic => "basic",
            Configuration::Contexts => "contexts",
            Configuration::Ends => "ends",
            Configuration::Lengths => "lengths",
            Configuration::Products => "products",
            Configuration::Spines => "spines",
            Configuration::Roots => "roots",
            Configuration::Maxima => "maxima",
            Configuration::Extremes => "extremes",
            Configuration::Pivots => "pivots",
            Configuration::Quadratic => "quadratic",
            Configuration::QuadraticEnds => "quadratic ends",
            Configuration::Elements => "elements",
            Configuration::Rotations => "rotations",
            Configuration::States => "states",
        }
    }

    /// One for each search that it makes. There are several where a norm comes in several kinds.
    pub(super) fn finenesses(self) -> Vec<Fineness> {
        let detail = BASIC.detail;
        let removing = |extreme| Fineness {
            detail: Detail { extreme: Some(extreme), ..detail },
            cases: 48,
            leaves: 256,
            ..CONTEXTS
        };
        let parting = |counted| Fineness {
            detail: Detail { counted: Some(counted), ..detail },
            cases: 16,
            ..CONTEXTS
        };
        let only = match self {
            Configuration::Extremes => {
                return [Extreme::Largest, Extreme::Least, Extreme::Last].map(removing).into();
            }
            Configuration::Pivots => {
                return [Counted::UpToPivot, Counted::BelowPivot].map(parting).into();
            }
            Configuration::Basic => BASIC,
            Configuration::Contexts => CONTEXTS,
            Configuration::Ends => {
                Fineness { detail: Detail { ends: true, most: 5, ..detail }, ..FINE }
            }
            Configuration::Lengths => {
                Fineness { detail: Detail { lengths: true, ..detail }, doubles: true, ..BASIC }
            }
            Configuration::Products => Fineness { unrolled: 32, ..PRODUCTS },
            Configuration::Spines => Fineness {
                detail: Detail { spines: true, most: 5, ..detail },
                arguments: true,
                constants: 2,
                ..FINE
            },
            Configuration::Rotations => Fineness {
                detail: Detail { rotations: true, ..detail },
                products: true,
                ..CONTEXTS
            },
            Configuration::Roots => {
                Fineness { detail: Detail { roots: true, most: 6, ..detail }, ..FINE }
            }
            Configuration::Maxima => {
                Fineness { detail: Detail { maxima: true, ..detail }, doubles: true, ..BASIC }
            }
            Configuration::Quadratic => {
                Fineness { quadratic: true, arguments: true, constants: 2, ..PRODUCTS }
            }
            Configuration::QuadraticEnds => Fineness {
                detail: Detail { ends: true, ..detail },
                quadratic: true,
                origins: true,
                leaves: 128,
                ..PRODUCTS
            },
            Configuration::Elements => {
                Fineness { detail: Detail { longest: true, ..detail }, ..PRODUCTS }
            }
            Configuration::States => Fineness { flags: 3, leaves: 0, contexts: 1000, ..CONTEXTS },
        };
        vec![only]
    }
}
