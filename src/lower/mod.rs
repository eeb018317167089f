//! The searches for lower bounds. `docs/lower-bounds.md` describes them.

mod confluence;
mod count;
pub(crate) mod family;
mod loops;
mod program;

pub use confluence::confluence;

use spancert_verify::certificate::lower::{Action, Counted, Derivation, Family, LowerRule};
use spancert_verify::certificate::{Claim, LowerBound, Measure, Step};

use crate::budget::Budget;
use crate::rewriting::{Symbol, System};
use program::Program;

/// How many levels of effort [`search`] has.
pub const LEVELS: usize = 2;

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
        let run = Derivation {
            actions,
            ..Derivation::default()
        };
        lemmas.push(LowerRule::Witness {
            measure,
            start,
            bound,
            run,
        });
        let steps = lemmas
            .into_iter()
            .map(|it| Step::Lower(it.into()))
            .collect();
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
    let enough = known
        .upper
        .map_or(LowerBound::Endless, |_| LowerBound::Polynomial(1));
    let fuel = [4_000, 100_000][level];
    let loops = loops::find(&program, measure, enough, fuel, budget);
    loops::witness(&program, measure, &loops, known.lower, fuel, budget)
}
