//! The searches for lower bounds. `docs/lower-bounds.md` describes them.

mod confluence;
mod count;
pub(crate) mod family;
mod fit;
mod lemmas;
mod loops;
mod program;
#[cfg(test)]
mod tests;

pub use confluence::confluence;

use spancert_verify::certificate::lower::{Action, Counted, Derivation, Family, LowerRule};
use spancert_verify::certificate::{Claim, LowerBound, Measure, Step};

use crate::budget::Budget;
use crate::rewriting::{Symbol, System};
use lemmas::Effort;
use program::Program;

/// How much one level of the search may try.
struct Level {
    /// The calls that the search for loops may visit.
    loops: usize,
    /// The passes of the search for lemmas.
    lemmas: &'static [Effort],
}

const LEVELS: [Level; 4] = [
    Level { loops: 4_000, lemmas: &[] },
    Level { loops: 500, lemmas: &[Effort { starts: 150, fuel_per_start: 3_000, fuel: 6_000 }] },
    Level {
        loops: 30_000,
        lemmas: &[Effort { starts: 1_500, fuel_per_start: 8_000, fuel: 25_000 }],
    },
    Level {
        loops: 80_000,
        lemmas: &[
            Effort { starts: 10_000, fuel_per_start: 20_000, fuel: 50_000 },
            // A few hopeless start terms can take all of that. This pass gets beyond them.
            Effort { starts: 10_000, fuel_per_start: 2_000, fuel: 50_000 },
        ],
    },
];

/// The last level has its effort anew for each so many start symbols, so that it gets to them all.
/// The others stay quick, since searches for upper bounds wait for them.
const SYMBOLS_PER_EFFORT: usize = 2_000;

/// A lower bound, with steps that prove it wherever they stand in a proof.
#[derive(Clone, Debug)]
pub struct Finding {
    pub bound: LowerBound,
    pub steps: Vec<Step>,
}

impl Finding {
    fn new(
        mut lemmas: Vec<LowerRule>,
        measure: Counted,
        start: Family,
        bound: LowerBound,
        actions: Vec<Action>,
    ) -> Self {
        let run = Derivation { actions, ..Derivation::default() };
        lemmas.push(LowerRule::Witness { measure, start, bound, run });
        let steps = lemmas.into_iter().map(|it| Step::Lower(it.into())).collect();
        Finding { bound, steps }
    }
}

/// Looks for a lower bound above the known one. None can be above the known upper bound.
pub fn search(
    system: &System,
    function: Option<Symbol>,
    measure: Measure,
    known: Claim,
    level: usize,
    budget: &Budget,
) -> Option<Finding> {
    let program = Program::new(system, function);
    let measure = match measure {
        Measure::Span => Counted::Span,
        Measure::Work => Counted::Work,
    };
    let is_last = level + 1 == LEVELS.len();
    let scale =
        if is_last { program.start_symbols().len().div_ceil(SYMBOLS_PER_EFFORT) } else { 1 };
    let mut fuel = LEVELS[level].loops * scale;
    if known.upper.is_some() && known.lower > LowerBound::default() {
        // No loop can raise the bound. They only suggest start terms.
        fuel = fuel.min(LEVELS[0].loops);
    }
    let ceiling = known.upper.map_or(LowerBound::Endless, LowerBound::Polynomial);
    let loops = loops::find(&program, measure, ceiling, fuel, budget);
    let mut best = loops::witness(&program, measure, &loops, known.lower, fuel, budget);
    let enough = ceiling.min(LowerBound::Exponential);
    for effort in LEVELS[level].lemmas.iter().map(|it| it.times(scale)) {
        let known = best.as_ref().map_or(known.lower, |it| it.bound);
        if known < enough && !budget.is_spent() {
            best =
                lemmas::search(&program, measure, &loops, known, enough, effort, budget).or(best);
        }
    }
    best
}
