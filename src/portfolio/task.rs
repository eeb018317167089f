//! One run of one technique.

use std::fmt;

use spancert_verify::certificate::{Measure, Step};

use super::knowledge::Knowledge;
use crate::budget::Budget;
use crate::lower::{self, Finding};
use crate::upper::{Attempt, interpretation, match_bounds, refine, sizes};

/// Which tuple problem of a measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    /// The rules' own tuples.
    Plain,
    /// Those tuples, split into cases.
    Split,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technique {
    Confluence,
    Lower(usize),
    MatchBounds,
    /// Builds a tuple problem.
    Tuples(Variant),
    Sizes(Variant, usize),
    Interpretation(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Task {
    pub technique: Technique,
    pub measure: Measure,
}

pub enum Outcome {
    Confluence(Step),
    Lower(Finding),
    /// A step that proves the work linear.
    Linear(Step),
    /// A new tuple problem.
    Built(Attempt),
    /// A copy of the task's input, which had `shared` steps, with more steps.
    Improved {
        attempt: Attempt,
        shared: usize,
    },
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
            | Technique::Tuples(Variant::Plain) => None,
            Technique::Tuples(Variant::Split) | Technique::Interpretation(_) => {
                Some(Variant::Plain)
            }
            Technique::Sizes(variant, _) => Some(variant),
        }
    }
}

impl Task {
    /// The work to do, with its own copy of all that it reads.
    pub fn job(
        self,
        knowledge: &Knowledge,
        budget: &Budget,
    ) -> impl FnOnce() -> Option<Outcome> + Send + use<> {
        let Task { technique, measure } = self;
        let (system, budget) = (knowledge.system.clone(), budget.clone());
        let (function, cpf_only) = (knowledge.goal.function, knowledge.goal.cpf_only);
        let (known, goal) = (knowledge.claim(measure), knowledge.goal_degree(measure));
        let attempt = technique.input().and_then(|it| knowledge.attempt(measure, it)).cloned();
        move || {
            let improve = |search: &dyn Fn(&mut Attempt)| {
                let mut attempt = attempt.clone()?;
                let shared = attempt.steps.len();
                search(&mut attempt);
                attempt.propagate();
                Some(Outcome::Improved { attempt, shared })
            };
            match technique {
                Technique::Confluence => {
                    lower::confluence(&system, &budget).map(Outcome::Confluence)
                }
                Technique::Lower(level) => {
                    lower::search(&system, function, measure, known, level, &budget)
                        .map(Outcome::Lower)
                }
                Technique::MatchBounds => {
                    match_bounds::search(&system, function, &budget).map(Outcome::Linear)
                }
                Technique::Tuples(Variant::Plain) => {
                    let mut attempt = Attempt::open(&system, function, measure, cpf_only)?;
                    attempt.propagate();
                    Some(Outcome::Built(attempt))
                }
                Technique::Tuples(Variant::Split) => {
                    refine::split(attempt.as_ref()?, goal, &budget).map(Outcome::Built)
                }
                Technique::Sizes(_, level) => {
                    improve(&|it| sizes::improve(it, level, goal, &budget))
                }
                Technique::Interpretation(level) => {
                    improve(&|it| interpretation::improve(it, level, goal, &budget))
                }
            }
        }
    }
}

impl fmt::Display for Task {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let measure = self.measure;
        let split =
            if self.technique.input() == Some(Variant::Split) { " on split tuples" } else { "" };
        match self.technique {
            Technique::Confluence => write!(out, "confluence"),
            Technique::Lower(level) => write!(out, "{measure}: lower bounds, level {level}"),
            Technique::MatchBounds => write!(out, "match-bounds"),
            Technique::Tuples(Variant::Plain) => write!(out, "{measure}: tuples"),
            Technique::Tuples(Variant::Split) => write!(out, "{measure}: splitting tuples"),
            Technique::Sizes(_, level) => {
                write!(out, "{measure}: sizes and ranking{split}, level {level}")
            }
            Technique::Interpretation(level) => {
                write!(out, "{measure}: interpretations, level {level}")
            }
        }
    }
}
