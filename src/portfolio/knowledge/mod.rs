//! What the searches have found so far, and which of them could still add to it.

mod best;
mod culprits;
mod proof;

use std::sync::Arc;

use spancert_verify::certificate::Inputs::{Any, Shallow};
use spancert_verify::certificate::Measure::{Span, Work};
use spancert_verify::certificate::{Growth, GrowthClaim, Inputs, LowerGrowth, Measure, Step};

use super::Goal;
use super::journal::Gain;
use super::task::{Outcome, Task, Technique, Variant};
use crate::budget::Tried;
use crate::ceta;
use crate::lower::Finding;
use crate::rewriting::System;
use crate::tuples::chains::{has_paid_parallel_calls, has_parallel_calls};
use crate::upper::{Attempt, Conditions, shorten};
use best::Source;

pub struct Knowledge {
    pub system: Arc<System>,
    pub goal: Goal,
    parallel_calls: ParallelCalls,
    confluence: Option<Step>,
    /// A step that proves the work linear without tuples.
    linear: Option<Step>,
    /// By measure, whether that step may bound it.
    takes_match_bounds: [bool; 2],
    /// The best for each question that has one.
    lower: Vec<(Question, Finding)>,
    /// The tuple problems that were asked for.
    slots: Vec<Slot>,
}

/// What a bound is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Question {
    pub inputs: Inputs,
    pub measure: Measure,
}

/// Which calls can run side by side. Unless some are paid, span and work are equal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ParallelCalls {
    None,
    Free,
    Paid,
}

struct Slot {
    question: Question,
    variant: Variant,
    /// None if it could not be built.
    attempt: Option<Attempt>,
    /// The attempt's degree, which takes a pass over all tuples to find.
    degree: Option<Growth>,
}

impl Slot {
    fn new(question: Question, variant: Variant, attempt: Option<Attempt>) -> Self {
        Slot { question, variant, degree: attempt.as_ref().and_then(Attempt::degree), attempt }
    }
}

impl Knowledge {
    pub fn new(system: &Arc<System>, goal: &Goal) -> Self {
        let parallel_calls = if !has_parallel_calls(system, goal.function) {
            ParallelCalls::None
        } else if goal.allowed.conditions == Conditions::Checker
            && !has_paid_parallel_calls(system, goal.function)
        {
            ParallelCalls::Free
        } else {
            ParallelCalls::Paid
        };
        Knowledge {
            system: system.clone(),
            goal: goal.clone(),
            parallel_calls,
            confluence: None,
            linear: None,
            takes_match_bounds: [Span, Work].map(|it| {
                goal.allowed.conditions == Conditions::Checker
                    || ceta::match_bounds::are_accepted(system, it)
            }),
            lower: Vec::new(),
            slots: Vec::new(),
        }
    }

    /// Where span and work are equal, one search serves both.
    pub fn searched_measures(&self) -> Vec<Measure> {
        let are_equal = self.parallel_calls != ParallelCalls::Paid;
        match self.goal.measures[..] {
            [_, _, ..] if are_equal && self.goal.allowed.work_bounds_span => vec![Work],
            _ => self.goal.measures.clone(),
        }
    }

    /// The growth below which no upper bound exists.
    pub fn goal_degree(&self, question: Question) -> Growth {
        match self.claim(question).lower {
            LowerGrowth::AtLeast(growth) => growth,
            _ => Growth::power(u32::MAX),
        }
    }

    /// Between which bounds a search for a lower one is to look.
    pub fn lower_range(&self, question: Question) -> GrowthClaim {
        let mut range = self.claim(question);
        // Ω(n^k) on any inputs is Ω(log^k n) on shallow ones, so O(log^k n) there rules out more.
        if question.inputs == Any
            && let Some(Growth { degree: 0, logs }) = self.claim(question.on(Shallow)).upper
        {
            range.upper = range.upper.into_iter().chain([Growth::power(logs)]).min();
        }
        range
    }

    fn slot(&self, question: Question, variant: Variant) -> Option<&Slot> {
        self.slots.iter().find(|it| (it.question, it.variant) == (question, variant))
    }

    pub fn attempt(&self, question: Question, variant: Variant) -> Option<&Attempt> {
        self.slot(question, variant)?.attempt.as_ref()
    }

    /// Whether the task could still improve the result.
    pub fn needs(&self, &Task { technique, question, .. }: &Task) -> bool {
        let input = technique.input().and_then(|it| self.slot(question, it));
        let unbuilt = input.is_some_and(|it| it.attempt.is_none());
        match technique {
            Technique::Confluence => self.goal.confluence,
            Technique::MatchBounds => self.needs_linear_work(),
            Technique::Shorten(_) => true,
            _ if self.is_asked(question.inputs) => self.is_open(question) && !unbuilt,
            // A lower bound on any inputs gives at most logarithms on shallow ones.
            Technique::Lower(_) if question.inputs == Any => {
                let shallow = question.on(Shallow);
                self.is_open(shallow) && self.goal_degree(shallow) < Growth::LINEAR
            }
            _ => false,
        }
    }

    /// Whether the task is worth more than one pass. The default look at shallow inputs is not.
    pub fn is_deepened(&self, task: &Task) -> bool {
        task.question.inputs == Any || self.goal.inputs == Some(Shallow)
    }

    /// That of the task's tuple problem, if it has one.
    pub fn progress(&self, task: &Task) -> usize {
        let attempt = task.technique.input().and_then(|it| self.attempt(task.question, it));
        attempt.map_or(0, Attempt::progress)
    }

    fn needs_linear_work(&self) -> bool {
        let inputs = self.goal.first_inputs();
        let gains = |&measure: &Measure| {
            let upper = self.claim(Question { inputs, measure }).upper;
            self.takes_match_bounds[measure as usize] && upper.is_none_or(|it| it > Growth::LINEAR)
        };
        self.goal_degree(Question { inputs: Any, measure: Work }) <= Growth::LINEAR
            && self.goal.measures.iter().any(gains)
    }

    /// Whether bounds on the class are wanted. By default, those on shallow inputs are wanted only
    /// while parallelism could pay and is not known to.
    fn is_asked(&self, inputs: Inputs) -> bool {
        match (self.goal.inputs, inputs) {
            (Some(only), _) => inputs == only,
            (None, Any) => true,
            (None, Shallow) => self.parallel_calls == ParallelCalls::Paid && !self.pays(Any),
        }
    }

    fn pays(&self, inputs: Inputs) -> bool {
        let [span, work] = self.claims(inputs);
        span.upper.is_some_and(|upper| LowerGrowth::AtLeast(upper) < work.lower)
    }

    /// Whether a bound could still be better.
    fn is_open(&self, question: Question) -> bool {
        let GrowthClaim { lower, upper } = self.claim(question);
        lower < upper.map_or(LowerGrowth::Exponential, LowerGrowth::AtLeast)
    }

    /// The tasks that may shorten the proofs of tight bounds, after the first pass.
    pub fn shortenings(&self) -> Vec<Task> {
        let mut tasks = Vec::new();
        for measure in [Span, Work] {
            let question = Question { inputs: Any, measure };
            if let Some((_, Source::Tuples(source, variant))) = self.best_upper(question)
                && source == question
                && !self.is_open(question)
                && self.attempt(question, variant).is_some_and(shorten::is_promising)
            {
                tasks.push(Task::new(Technique::Shorten(variant), question));
            }
        }
        tasks
    }

    pub fn is_ready(&self, task: &Task) -> bool {
        task.technique.input().is_none_or(|it| self.attempt(task.question, it).is_some())
    }

    /// Takes in a task's outcome.
    pub fn learn(&mut self, task: &Task, outcome: Tried<Outcome>) -> Gain {
        let before = self.all_claims();
        let gain = self.store(task, outcome);
        let mut better = self.all_claims();
        better.retain(|claim| !before.contains(claim));
        if better.is_empty() { gain } else { Gain::Bounds(better) }
    }

    fn all_claims(&self) -> Vec<(Question, GrowthClaim)> {
        let asked = [Any, Shallow].into_iter().filter(|&inputs| self.is_asked(inputs));
        let questions =
            asked.flat_map(|inputs| [Span, Work].map(|measure| Question { inputs, measure }));
        questions.map(|question| (question, self.claim(question))).collect()
    }

    /// Returns the gain, apart from any in the bounds.
    fn store(&mut self, &Task { technique, question, .. }: &Task, outcome: Tried<Outcome>) -> Gain {
        let is_input = |it: &Slot| it.question == question && Some(it.variant) == technique.input();
        let input = self.slots.iter().position(is_input);
        match (technique, outcome, input) {
            (_, Ok(Outcome::Confluence(step)), _) => {
                self.confluence = Some(step);
                return Gain::Confluence;
            }
            (_, Ok(Outcome::Linear(step)), _) => self.linear = Some(step),
            (_, Ok(Outcome::Lower(finding)), _) if finding.bound > self.claim(question).lower => {
                self.lower.retain(|(other, _)| *other != question);
                self.lower.push((question, finding));
            }
            (Technique::Tuples(variant), Ok(Outcome::Built(attempt)), _) => {
                let live = || attempt.graph.live().map(|(tuple, _)| attempt.degrees[tuple]);
                let gain = Gain::Tuples { all: live().count(), bounded: live().flatten().count() };
                self.slots.push(Slot::new(question, variant, Some(attempt)));
                return gain;
            }
            (Technique::Tuples(variant), ..) => self.slots.push(Slot::new(question, variant, None)),
            (_, Ok(Outcome::Improved { attempt: improved, shared, .. }), Some(input)) => {
                if let Slot { attempt: Some(attempt), degree, .. } = &mut self.slots[input]
                    && let gains @ 1.. = attempt.absorb(improved, shared)
                {
                    *degree = attempt.degree();
                    return Gain::Degrees(gains);
                }
            }
            (Technique::Shorten(variant), Ok(Outcome::Shorter(attempt)), Some(input)) => {
                let before = self.proof().steps.len();
                self.slots[input] = Slot::new(question, variant, Some(attempt));
                return Gain::Steps(before.saturating_sub(self.proof().steps.len()));
            }
            _ => {}
        }
        Gain::Nothing
    }
}

impl Question {
    /// The same measure on another class.
    fn on(self, inputs: Inputs) -> Self {
        Question { inputs, ..self }
    }
}
