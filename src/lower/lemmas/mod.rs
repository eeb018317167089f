//! Lower bounds from lemmas: evaluates families of start terms, and proves what that needs.

mod case;
mod choices;
mod common;
mod contexts;
mod cost;
mod deferral;
mod evaluate;
mod frame;
mod generalise;
mod guess;
mod induction;
mod lemma;
mod machine;
mod matching;
mod mixed;
mod preference;
mod probe;
mod prover;
mod retype;
mod shapes;
mod starts;
mod steep;
mod suspended;
mod values;
mod widen;

use itertools::Itertools;
use spancert_verify::certificate::LowerGrowth;
use spancert_verify::certificate::lower::general::Counted;

use super::loops::Loop;
use super::program::Program;
use super::{Best, Finding};
use crate::budget::{Budget, StopReason, Tried, within_effort};
use preference::preferences;
use prover::Prover;

/// Later rounds make no more start families than this, as all are in memory at once.
const MOST_STARTS: usize = 40_000;

/// Where the families of start terms come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Starts {
    /// The sorts, the left sides and the loops.
    Sorted,
    /// The types.
    Typed,
    /// The types, with short runs beside what grows. Only an exponential cost is followed up.
    Steep,
    /// The types, with two kinds of element in lists.
    Mixed,
    /// Those of `Sorted` whose function is a machine, with lemmas about its sweeps.
    Tapes,
    /// Expressions that an interpreter copies, with a lemma by which it returns them unevaluated.
    Suspended,
}

/// How much one search may try. Fuel counts the calls that are evaluated.
#[derive(Clone, Copy)]
pub struct Effort {
    pub starts: Starts,
    /// Whether lemmas may use what format version 3 adds: layers that differ, and several bases.
    pub layered: bool,
    /// About how many families there are.
    pub count: usize,
    pub fuel_per_start: usize,
    pub fuel: usize,
}

impl Effort {
    /// The effort for so many times as many start symbols.
    pub fn times(self, scale: usize) -> Self {
        Effort { count: self.count * scale, fuel: self.fuel * scale, ..self }
    }

    /// The effort for the budget's round. The fuel for each start term grows by the square root.
    pub fn in_round(self, budget: &Budget) -> Self {
        Effort {
            count: budget.scaled(self.count).min(MOST_STARTS.max(self.count)),
            fuel_per_start: self.fuel_per_start.saturating_mul(budget.scaled(1).isqrt()),
            fuel: budget.scaled(self.fuel),
            ..self
        }
    }
}

/// The best bound that is found above `known`. It stops at `enough`.
pub fn search(
    program: &Program,
    measure: Counted,
    loops: &[Loop],
    known: LowerGrowth,
    enough: LowerGrowth,
    effort: Effort,
    budget: &Budget,
) -> Tried<Finding> {
    budget.check()?;
    let (mut fuel, mut best) = (effort.fuel, Best::above(known));
    let orders = preferences(program.system);
    let mut provers =
        orders.iter().map(|it| Prover::new(program, measure, it, effort, budget)).collect_vec();
    let starts = match effort.starts {
        Starts::Sorted => starts::families(program, loops, effort.count, budget),
        Starts::Typed => shapes::families(program, effort.count, budget),
        Starts::Mixed => mixed::families(program, effort.count, budget),
        Starts::Tapes => machine::families(program, loops, effort.count, budget),
        Starts::Steep | Starts::Suspended if enough < LowerGrowth::Exponential => Vec::new(),
        Starts::Steep => steep::families(program, effort.count, budget),
        Starts::Suspended => suspended::families(program, effort.count, budget),
    };
    if starts.len() >= effort.count && effort.count < MOST_STARTS {
        best.offer(Err(StopReason::OutOfEffort));
    }
    // Each preference gets a third as many start terms as the one before.
    let turns = (0..provers.len()).map(|prover| {
        (0..starts.len()).map(move |start| (start * 3usize.pow(prover as u32), prover, start))
    });
    let mut finder = 0;
    for (_, preference, start) in turns.kmerge() {
        if best.bound >= enough {
            break;
        }
        if let Err(reason) = budget.check().and(within_effort(fuel > 0)) {
            best.offer(Err(reason));
            break;
        }
        let prover = &mut provers[preference];
        let promising = match effort.starts {
            Starts::Steep => prover.probe.is_steep(&starts[start]),
            Starts::Suspended => {
                preference == 0 && prover.probe.is_steep_if_deferred(&starts[start])
            }
            _ => prover.probe.is_promising(&starts[start], best.bound),
        };
        fuel = fuel.saturating_sub(prover.probe.take_fuel());
        if !promising {
            continue;
        }
        let allowed = fuel.min(effort.fuel_per_start);
        prover.fuel = allowed;
        let tried = prover.witness(&starts[start], best.bound);
        if tried.is_ok() {
            finder = preference;
        }
        best.offer(tried);
        fuel -= allowed - prover.fuel;
    }
    let prover = &mut provers[finder];
    best.result.map(|finding| match effort.starts {
        Starts::Sorted => retype::well_typed(finding, &starts, prover),
        _ => finding,
    })
}
