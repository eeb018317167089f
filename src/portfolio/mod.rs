//! Which technique runs when.

use std::sync::Arc;

use spancert_verify::certificate::{CarryRule, Claim, Measure, Proof, Step};

use crate::budget::Budget;
use crate::lower;
use crate::rewriting::{Symbol, System};
use crate::upper::{Attempt, sizes};

/// What to look for.
#[derive(Clone, Debug)]
pub struct Goal {
    pub function: Option<Symbol>,
    pub measures: Vec<Measure>,
    pub threads: usize,
    /// Keep to the upper-bound rules that CPF can express.
    pub cpf_only: bool,
}

/// Searches until the bounds meet, nothing is left to try or the budget is spent, and tells
/// `progress` what it is trying. The proof is unchecked.
pub fn search(
    system: &Arc<System>,
    goal: &Goal,
    budget: &Budget,
    progress: &dyn Fn(&str),
) -> Proof {
    let mut proof = Proof {
        function: goal.function,
        span: Claim::default(),
        work: Claim::default(),
        steps: Vec::new(),
    };
    proof.steps.extend(lower::confluence(system, budget));
    for &measure in &goal.measures {
        progress("searching");
        let mut claim = Claim::default();
        let mut attempt = Attempt::new(system, goal.function, measure);
        let mut found = Vec::new();
        for level in 0..lower::LEVELS.max(sizes::LEVELS) {
            if level < lower::LEVELS
                && let Some(finding) =
                    lower::search(system, goal.function, measure, claim, level, budget)
            {
                (claim.lower, found) = (finding.bound, finding.steps);
            }
            if level < sizes::LEVELS
                && let spancert_verify::certificate::LowerBound::Polynomial(degree) = claim.lower
            {
                sizes::improve(&mut attempt, level, degree, budget);
                attempt.propagate();
                claim.upper = attempt.degree();
            }
        }
        proof.steps.extend(found);
        if let Some((degree, steps)) = attempt.conclude() {
            claim.upper = Some(degree);
            proof.steps.extend(steps);
        }
        match measure {
            Measure::Span => proof.span = claim,
            Measure::Work => proof.work = claim,
        }
    }
    proof
        .steps
        .push(Step::Carry(CarryRule::SpanBelowWork {}.into()));
    proof.number_steps();
    proof
}
