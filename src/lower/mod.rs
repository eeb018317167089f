//! The searches for lower bounds. `docs/lower-bounds.md` describes them.

mod configuration;
mod confluence;
mod fit;
mod lemmas;
mod loops;
mod program;
#[cfg(test)]
mod tests;
mod witness;

pub use configuration::Configuration;
pub use confluence::confluence;

use std::collections::BTreeSet;

use spancert_verify::certificate::lower::general::{Action, Counted, Family, LowerRule};
use spancert_verify::certificate::{GrowthClaim, Inputs, LowerBound, LowerGrowth, Measure, Step};

use crate::budget::{Budget, StopReason, Tried};
use crate::rewriting::{Symbol, System};
use loops::Loop;
use program::Program;
use witness::Kind;

/// How much fuel is used between two looks at the budget.
const POLL: usize = 256;

/// A lower bound, with steps that prove it wherever they stand in a proof.
#[derive(Clone, Debug)]
pub struct Finding {
    pub bound: LowerGrowth,
    pub steps: Vec<Step>,
    /// The start terms of the witness.
    start: Family,
}

impl Finding {
    fn new(
        kind: Kind,
        mut lemmas: Vec<LowerRule>,
        measure: Counted,
        start: Family,
        bound: LowerGrowth,
        actions: Vec<Action>,
    ) -> Self {
        lemmas.push(kind.rule(measure, start.clone(), bound, actions));
        let steps = lemmas.into_iter().map(|it| Step::Lower(it.narrow().into())).collect();
        Finding { bound, steps, start }
    }

    /// The rules that its lemmas and its witness fire.
    pub fn rules(&self) -> BTreeSet<usize> {
        let rules = Vec::from_iter(self.steps.iter().filter_map(|step| match step {
            Step::Lower(step) => Some(step.rule.general()),
            _ => None,
        }));
        let derivations = rules.iter().flat_map(|rule| match rule.as_ref() {
            LowerRule::Lemma(lemma) => {
                [&lemma.base, &lemma.step].into_iter().chain(&lemma.further).collect()
            }
            LowerRule::Endless { round, .. } => vec![round],
            LowerRule::Witness { run, .. } | LowerRule::Doubling { run, .. } => vec![run],
            _ => Vec::new(),
        });
        let fired = |action: &Action| match action {
            Action::Rewrite { rule, .. } => Some(*rule),
            _ => None,
        };
        derivations.flat_map(|derivation| &derivation.actions).filter_map(fired).collect()
    }
}

/// The best finding of several tries, each of which looks above those before it.
struct Best {
    bound: LowerGrowth,
    /// Without a finding, the greatest reason of the tries.
    result: Tried<Finding>,
}

impl Best {
    fn above(bound: LowerGrowth) -> Self {
        Best { bound, result: Err(StopReason::NoGain) }
    }

    fn offer(&mut self, tried: Tried<Finding>) {
        match (tried, &mut self.result) {
            (Ok(finding), _) => *self = Best { bound: finding.bound, result: Ok(finding) },
            (Err(reason), Err(greatest)) => *greatest = reason.max(*greatest),
            (Err(_), Ok(_)) => {}
        }
    }
}

/// What is left of the fuel after a payment, or none once the budget is seen to be spent.
fn fuel_left(fuel: usize, payment: usize, budget: &Budget) -> usize {
    let rest = fuel.saturating_sub(payment);
    if rest / POLL != fuel / POLL && budget.is_spent() { 0 } else { rest }
}

/// Looks for a lower bound above the known one. None can be above the known upper bound. Only
/// [`Configuration::Doubling`] heeds the class of inputs: the others speak of any inputs.
pub fn search(
    system: &System,
    function: Option<Symbol>,
    measure: Measure,
    inputs: Inputs,
    known: GrowthClaim,
    configuration: Configuration,
    budget: &Budget,
) -> Tried<Finding> {
    if budget.round() > 0 && !configuration.deepens() {
        return Err(StopReason::NoGain);
    }
    let kind = match configuration {
        Configuration::Doubling => Kind::Doubling(inputs),
        _ => Kind::Linear,
    };
    let program = Program::new(system, function, kind);
    if program.cycle.iter().all(Option::is_none) {
        return Err(StopReason::NotApplicable);
    }
    let measure = match measure {
        Measure::Span => Counted::Span,
        Measure::Work => Counted::Work,
    };
    let scale = configuration.scale(program.start_symbols().len());
    let mut ceiling = known.upper.map_or(LowerGrowth::Endless, LowerGrowth::AtLeast);
    let (mut best, mut loops) = (Best::above(known.lower), Vec::new());
    if kind == Kind::Linear {
        ceiling = ceiling.rounded_down().into();
    }
    let mut fuel = budget.scaled(configuration.loop_fuel() * scale);
    if fuel > 0 {
        if known.upper.is_some() && known.lower.rounded_down() > LowerBound::default() {
            // No loop can raise the bound. They only suggest start terms.
            fuel = fuel.min(budget.scaled(configuration.suggestion_fuel()));
        }
        loops = offer_loops(&program, measure, ceiling.rounded_down(), fuel, budget, &mut best);
    }
    let enough = ceiling.min(LowerGrowth::Exponential);
    for pass in configuration.lemma_passes(inputs) {
        let effort = pass.times(scale).in_round(budget);
        if best.bound < enough {
            best.offer(lemmas::search(
                &program, measure, &loops, best.bound, enough, effort, budget,
            ));
        }
    }
    best.result
}

/// Offers the bounds that loops give, and returns the loops.
fn offer_loops(
    program: &Program,
    measure: Counted,
    ceiling: LowerBound,
    fuel: usize,
    budget: &Budget,
    best: &mut Best,
) -> Vec<Loop> {
    let mut loops = Vec::new();
    if let Err(reason) = loops::find(program, measure, ceiling, fuel, budget, &mut loops) {
        best.offer(Err(reason));
    }
    best.offer(loops::witness(program, measure, &loops, best.bound.rounded_down(), fuel, budget));
    let known = best.bound.rounded_down();
    if known < ceiling {
        let rings = loops::rings(program, measure, &loops, fuel, budget);
        best.offer(loops::witness(program, measure, &rings, known, fuel, budget));
    }
    loops
}
