//! One run of one technique.

use std::fmt;

use spancert_verify::certificate::{Inputs, Step};

use super::knowledge::{Knowledge, Question};
use crate::budget::{Budget, StopReason, Tried};
use crate::lower::{self, Finding};
use crate::upper::{
    Attempt, fitted, heights, interpretation, inversions, match_bounds, refine, shorten, sizes,
    strata,
};

/// Which tuple problem of a measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    /// The rules' own tuples.
    Plain,
    /// Those tuples, split into cases.
    Split,
    /// For CPF: the rules' own tuples with every rule allowed, once CeTA has a proof of its own.
    Fitted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technique {
    Confluence,
    Lower(lower::Configuration),
    MatchBounds,
    /// Builds a tuple problem.
    Tuples(Variant),
    Heights(Variant),
    Inversions,
    Strata,
    Sizes(Variant, sizes::Configuration),
    Interpretation(interpretation::Configuration),
    /// Looks for a shorter proof of the bound that a tuple problem has.
    Shorten(Variant),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Task {
    pub technique: Technique,
    pub question: Question,
    /// How often it has run out of effort.
    pub round: u32,
}

pub enum Outcome {
    Confluence(Step),
    Lower(Finding),
    /// A step that proves the work linear.
    Linear(Step),
    /// A new tuple problem.
    Built(Attempt),
    /// A copy of the task's input, made when its progress was `shared`. A search that stopped may
    /// still have added to it.
    Improved {
        attempt: Attempt,
        shared: usize,
        ending: Tried,
    },
    /// A tuple problem to take the place of the task's input.
    Shorter(Attempt),
}

impl Outcome {
    /// Whether the technique was done, or why it stopped.
    pub fn ending(&self) -> Tried {
        match self {
            Outcome::Improved { ending, .. } => *ending,
            _ => Ok(()),
        }
    }
}

impl Technique {
    /// If not, one run serves both measures.
    pub fn depends_on_measure(self) -> bool {
        !matches!(self, Technique::Confluence | Technique::MatchBounds)
    }

    /// The tuple problem that must exist before the technique can run.
    pub fn input(self) -> Option<Variant> {
        match self {
            Technique::Confluence
            | Technique::Lower(_)
            | Technique::MatchBounds
            | Technique::Tuples(Variant::Plain | Variant::Fitted) => None,
            Technique::Tuples(Variant::Split)
            | Technique::Inversions
            | Technique::Strata
            | Technique::Interpretation(_) => Some(Variant::Plain),
            Technique::Heights(variant)
            | Technique::Sizes(variant, _)
            | Technique::Shorten(variant) => Some(variant),
        }
    }
}

impl Task {
    pub fn new(technique: Technique, question: Question) -> Self {
        Task { technique, question, round: 0 }
    }

    /// Whether the task builds on what the other finds, and so must not run beside it.
    pub fn waits_for(&self, other: &Task) -> bool {
        matches!(other.technique, Technique::Heights(_))
            && (self.question, self.technique.input()) == (other.question, other.technique.input())
    }

    /// The work to do, with its own copy of all that it reads.
    pub fn job(
        self,
        knowledge: &Knowledge,
        budget: &Budget,
    ) -> impl FnOnce() -> Tried<Outcome> + Send + use<> {
        let Task { technique, question, round } = self;
        let Question { inputs, measure } = question;
        let (system, budget) = (knowledge.system.clone(), budget.in_round(round));
        let (function, allowed) = (knowledge.goal.function, knowledge.goal.allowed);
        let (known, goal) = (knowledge.lower_range(question), knowledge.goal_degree(question));
        let attempt = technique.input().and_then(|it| knowledge.attempt(question, it)).cloned();
        move || {
            let input = || attempt.as_ref().ok_or(StopReason::NotApplicable);
            let improve = |search: &dyn Fn(&mut Attempt) -> Tried| {
                let mut attempt = input()?.clone();
                let shared = attempt.progress();
                let ending = search(&mut attempt);
                attempt.propagate();
                Ok(Outcome::Improved { attempt, shared, ending })
            };
            match technique {
                Technique::Confluence => {
                    lower::confluence(&system, &budget).map(Outcome::Confluence)
                }
                Technique::Lower(configuration) => {
                    lower::search(&system, function, measure, inputs, known, configuration, &budget)
                        .map(Outcome::Lower)
                }
                Technique::MatchBounds => {
                    match_bounds::search(&system, function, &budget).map(Outcome::Linear)
                }
                Technique::Tuples(Variant::Plain) => {
                    let mut attempt = Attempt::open(&system, function, measure, inputs, allowed)?;
                    attempt.propagate();
                    Ok(Outcome::Built(attempt))
                }
                Technique::Tuples(Variant::Split) => {
                    refine::split(input()?, goal, &budget).map(Outcome::Built)
                }
                Technique::Tuples(Variant::Fitted) => {
                    fitted::open(&system, function, measure, known, &budget).map(Outcome::Built)
                }
                Technique::Heights(_) => improve(&|it| heights::improve(it, goal, &budget)),
                Technique::Inversions => improve(&|it| inversions::improve(it, goal, &budget)),
                Technique::Strata => improve(&|it| strata::improve(it, goal, &budget)),
                Technique::Sizes(_, configuration) => {
                    improve(&|it| sizes::improve(it, configuration, goal, &budget))
                }
                Technique::Interpretation(configuration) => {
                    improve(&|it| interpretation::improve(it, configuration, goal, &budget))
                }
                Technique::Shorten(_) => shorten::search(input()?, &budget).map(Outcome::Shorter),
            }
        }
    }
}

impl fmt::Display for Task {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let question = self.question;
        let split =
            if self.technique.input() == Some(Variant::Split) { " on split tuples" } else { "" };
        match self.technique {
            Technique::Confluence => write!(out, "confluence"),
            Technique::Lower(configuration) => {
                write!(out, "{question}: lower bounds ({})", configuration.name())
            }
            Technique::MatchBounds => write!(out, "match-bounds"),
            Technique::Tuples(Variant::Plain) => write!(out, "{question}: tuples"),
            Technique::Tuples(Variant::Split) => write!(out, "{question}: splitting tuples"),
            Technique::Tuples(Variant::Fitted) => write!(out, "{question}: fractions for CPF"),
            Technique::Heights(_) => write!(out, "{question}: heights{split}"),
            Technique::Sizes(_, configuration) => {
                write!(out, "{question}: sizes and ranking{split} ({})", configuration.name())
            }
            Technique::Interpretation(configuration) => {
                write!(out, "{question}: interpretations ({})", configuration.name())
            }
            Technique::Inversions => write!(out, "{question}: inversions"),
            Technique::Strata => write!(out, "{question}: potentials in strata"),
            Technique::Shorten(_) => write!(out, "{question}: a shorter proof"),
        }?;
        if self.round > 0 {
            write!(out, ", round {}", self.round + 1)?;
        }
        Ok(())
    }
}

/// The measure, after the class unless that is any inputs.
impl fmt::Display for Question {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.inputs {
            Inputs::Any => self.measure.fmt(out),
            Inputs::Shallow => write!(out, "shallow {}", self.measure),
        }
    }
}
