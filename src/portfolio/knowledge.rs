//! What the searches have found so far, and the proof that it makes.

use std::sync::Arc;

use spancert_verify::certificate::Measure::{Span, Work};
use spancert_verify::certificate::{CarryRule, Claim, LowerBound, Measure, Proof, Step};

use super::Goal;
use super::task::{Outcome, Task, Technique, Variant};
use crate::export::cpf;
use crate::lower::Finding;
use crate::rewriting::System;
use crate::tuples::chains::has_parallel_calls;
use crate::upper::Attempt;

pub struct Knowledge {
    pub system: Arc<System>,
    pub goal: Goal,
    parallel_calls: bool,
    confluence: Option<Step>,
    /// A step that proves the work linear without tuples.
    linear: Option<Step>,
    /// By measure, whether that step may bound it.
    takes_match_bounds: [bool; 2],
    /// By measure.
    lower: [Option<Finding>; 2],
    /// The tuple problems that were asked for.
    slots: Vec<Slot>,
}

struct Slot {
    measure: Measure,
    variant: Variant,
    /// None if it could not be built.
    attempt: Option<Attempt>,
    /// The attempt's degree, which takes a pass over all tuples to find.
    degree: Option<u32>,
}

impl Knowledge {
    pub fn new(system: &Arc<System>, goal: &Goal) -> Self {
        Knowledge {
            system: system.clone(),
            goal: goal.clone(),
            parallel_calls: has_parallel_calls(system, goal.function),
            confluence: None,
            linear: None,
            takes_match_bounds: [Span, Work]
                .map(|it| !goal.cpf_only || cpf::takes_match_bounds(system, it)),
            lower: [None, None],
            slots: Vec::new(),
        }
    }

    /// Without parallel calls, one search serves both measures.
    pub fn searched_measures(&self) -> Vec<Measure> {
        match self.goal.measures[..] {
            [_, _, ..] if !self.parallel_calls && !self.goal.cpf_only => vec![Work],
            _ => self.goal.measures.clone(),
        }
    }

    /// Whether the first measure is known to be at most the second.
    fn is_below(&self, below: Measure, above: Measure) -> bool {
        below <= above || !self.parallel_calls
    }

    fn best_lower(&self, measure: Measure) -> Option<(Measure, &Finding)> {
        let sources = [Work, Span].into_iter().filter(|&it| self.is_below(it, measure));
        sources
            .filter_map(|it| Some((it, self.lower[it as usize].as_ref()?)))
            .max_by_key(|(_, it)| it.bound)
    }

    /// The lowest degree, and the index of its attempt unless it is that of `linear`. A tie goes to
    /// the work's attempt, which serves both measures.
    fn best_upper(&self, measure: Measure) -> Option<(u32, Option<usize>)> {
        // The CPF for the span is about its tuples, where a potential on the rules is no use.
        let serves =
            |source| self.is_below(measure, source) && !(self.goal.cpf_only && source > measure);
        let sources = self.slots.iter().enumerate().filter(|(_, it)| serves(it.measure));
        let degrees =
            sources.filter_map(|(index, it)| Some((it.degree?, it.measure != Work, index)));
        let best = degrees.min().map(|(degree, _, index)| (degree, Some(index)));
        let linear = self.linear.is_some() && self.takes_match_bounds[measure as usize];
        best.into_iter().chain(linear.then_some((1, None))).min_by_key(|(degree, _)| *degree)
    }

    pub fn claim(&self, measure: Measure) -> Claim {
        Claim {
            lower: self.best_lower(measure).map(|(_, it)| it.bound).unwrap_or_default(),
            upper: self.best_upper(measure).map(|(degree, _)| degree),
        }
    }

    /// The degree below which no upper bound exists.
    pub fn goal_degree(&self, measure: Measure) -> u32 {
        match self.claim(measure).lower {
            LowerBound::Polynomial(degree) => degree,
            _ => u32::MAX,
        }
    }

    fn slot(&self, measure: Measure, variant: Variant) -> Option<&Slot> {
        self.slots.iter().find(|it| (it.measure, it.variant) == (measure, variant))
    }

    pub fn attempt(&self, measure: Measure, variant: Variant) -> Option<&Attempt> {
        self.slot(measure, variant)?.attempt.as_ref()
    }

    /// Whether the task could still improve the result.
    pub fn needs(&self, task: &Task) -> bool {
        let Claim { lower, upper } = self.claim(task.measure);
        let open = lower < upper.map_or(LowerBound::Exponential, LowerBound::Polynomial);
        let input = task.technique.input().and_then(|it| self.slot(task.measure, it));
        let unbuilt = input.is_some_and(|it| it.attempt.is_none());
        match task.technique {
            Technique::Confluence => self.goal.confluence,
            Technique::MatchBounds => {
                let gains = |&measure: &Measure| {
                    self.takes_match_bounds[measure as usize]
                        && self.claim(measure).upper.is_none_or(|it| it > 1)
                };
                self.claim(Work).lower <= LowerBound::Polynomial(1)
                    && self.goal.measures.iter().any(gains)
            }
            _ => open && !unbuilt,
        }
    }

    pub fn is_ready(&self, task: &Task) -> bool {
        task.technique.input().is_none_or(|it| self.attempt(task.measure, it).is_some())
    }

    /// Takes in a task's outcome, and tells whether the proof now shows more.
    pub fn learn(&mut self, task: &Task, outcome: Option<Outcome>) -> bool {
        let shown = |it: &Self| (it.claim(Span), it.claim(Work), it.confluence.is_some());
        let (measure, before) = (task.measure, shown(self));
        match (task.technique, outcome) {
            (_, Some(Outcome::Confluence(step))) => self.confluence = Some(step),
            (_, Some(Outcome::Linear(step))) => self.linear = Some(step),
            (_, Some(Outcome::Lower(finding))) if finding.bound > self.claim(measure).lower => {
                self.lower[measure as usize] = Some(finding);
            }
            (Technique::Tuples(variant), outcome) => {
                let attempt = match outcome {
                    Some(Outcome::Built(attempt)) => Some(attempt),
                    _ => None,
                };
                let degree = attempt.as_ref().and_then(Attempt::degree);
                self.slots.push(Slot { measure, variant, attempt, degree });
            }
            (technique, Some(Outcome::Improved { attempt: result, shared })) => {
                let is_input =
                    |it: &&mut Slot| it.measure == measure && Some(it.variant) == technique.input();
                if let Some(Slot { attempt: Some(attempt), degree, .. }) =
                    self.slots.iter_mut().find(is_input)
                {
                    attempt.absorb(result, shared);
                    *degree = attempt.degree();
                }
            }
            _ => {}
        }
        shown(self) != before
    }

    /// The best bounds with the steps that they rest on, and no others.
    pub fn proof(&self) -> Proof {
        let mut steps = Vec::from_iter(self.confluence.clone());
        let mut lower: Vec<_> =
            [Span, Work].into_iter().filter_map(|it| self.best_lower(it)).collect();
        lower.dedup_by_key(|(measure, _)| *measure);
        steps.extend(lower.into_iter().flat_map(|(_, finding)| finding.steps.clone()));
        let mut upper: Vec<_> =
            [Span, Work].into_iter().filter_map(|it| self.best_upper(it)).collect();
        upper.dedup();
        for (_, index) in upper {
            match index.and_then(|index| self.slots[index].attempt.as_ref()?.conclude()) {
                Some(concluded) => steps.extend(concluded),
                None => steps.extend(self.linear.clone()),
            }
        }
        let carry = if self.parallel_calls {
            CarryRule::SpanBelowWork {}
        } else {
            CarryRule::NoParallelCalls {}
        };
        steps.push(Step::Carry(carry.into()));
        let mut proof = Proof {
            function: self.goal.function,
            span: self.claim(Span),
            work: self.claim(Work),
            steps,
        };
        proof.number_steps();
        proof
    }
}
