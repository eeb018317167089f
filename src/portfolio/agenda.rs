//! The tasks that are still to run, and those that may be worth running again.

use super::knowledge::Knowledge;
use super::task::{Task, Technique};
use crate::budget::{StopReason, Tried};

/// This round has about a thousand times the effort of the first. Having a last one lets a search
/// end whatever its timeout.
const LAST_ROUND: u32 = 5;

#[derive(Default)]
pub struct Agenda {
    pub pending: Vec<Task>,
    /// In the order in which they ended.
    ended: Vec<Ended>,
}

struct Ended {
    task: Task,
    ending: Tried,
    /// The progress of its tuple problem, with what the task itself added.
    progress: usize,
}

impl Agenda {
    /// Notes how a task ended, once its outcome is in the knowledge.
    pub fn note(&mut self, task: Task, ending: Tried, knowledge: &Knowledge) {
        let can_repeat = !matches!(
            task.technique,
            Technique::Confluence | Technique::Tuples(_) | Technique::Shorten(_)
        );
        if can_repeat && knowledge.is_deepened(&task) {
            self.ended.push(Ended { task, ending, progress: knowledge.progress(&task) });
        }
    }

    /// Whether [`deepen`](Self::deepen) would add a task.
    pub fn can_deepen(&self, knowledge: &Knowledge) -> bool {
        self.ended.iter().any(|ended| ended.sequel(knowledge).is_some())
    }

    /// Makes the tasks pending again that could now find more, those of early rounds first.
    pub fn deepen(&mut self, knowledge: &Knowledge) {
        self.ended.retain(|ended| {
            let sequel = ended.sequel(knowledge);
            self.pending.extend(sequel);
            sequel.is_none()
        });
        self.pending.sort_by_key(|task| task.round);
    }
}

impl Ended {
    /// The task with more effort if it lacked that, or as it was if it has more degrees to build on.
    fn sequel(&self, knowledge: &Knowledge) -> Option<Task> {
        let task = self.task;
        if !knowledge.needs(&task) {
            None
        } else if self.ending == Err(StopReason::OutOfEffort) && task.round < LAST_ROUND {
            Some(Task { round: task.round + 1, ..task })
        } else {
            (knowledge.progress(&task) > self.progress).then_some(task)
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::time::{Duration, Instant};

    use spancert_verify::certificate::{Inputs, Measure};
    use spancert_verify::problem::{ReadOptions, read};

    use super::*;
    use crate::budget::Budget;
    use crate::portfolio::Goal;
    use crate::portfolio::knowledge::Question;
    use crate::portfolio::task::Variant::Plain;
    use crate::rewriting::System;
    use crate::upper::{interpretation, sizes};

    fn task(technique: Technique) -> Task {
        Task::new(technique, Question { inputs: Inputs::Any, measure: Measure::Work })
    }

    fn run(technique: Technique, knowledge: &mut Knowledge) {
        let budget = Budget::until(Instant::now() + Duration::from_secs(600));
        let outcome = task(technique).job(knowledge, &budget)();
        knowledge.learn(&task(technique), outcome);
    }

    /// Of a system with one linear loop and one endless loop.
    fn knowledge() -> Knowledge {
        let text = b"(VAR x) (RULES f(s(x)) -> f(x)  g(x) -> g(s(x)))";
        let system = Arc::new(System::new(read(text, &ReadOptions::default()).unwrap().problem));
        let mut knowledge = Knowledge::new(&system, &Goal::new(vec![Measure::Work], 1));
        run(Technique::Tuples(Plain), &mut knowledge);
        knowledge
    }

    #[test]
    fn a_task_that_lacks_effort_gets_every_round_and_no_more() {
        let (knowledge, mut agenda) = (knowledge(), Agenda::default());
        let mut rounds = Vec::new();
        agenda.pending.push(task(Technique::MatchBounds));
        while let Some(task) = agenda.pending.pop() {
            rounds.push(task.round);
            agenda.note(task, Err(StopReason::OutOfEffort), &knowledge);
            agenda.deepen(&knowledge);
        }
        assert_eq!(rounds, Vec::from_iter(0..=LAST_ROUND));
    }

    #[test]
    fn a_task_that_tried_all_runs_again_only_after_another_has_gained() {
        let (mut knowledge, mut agenda) = (knowledge(), Agenda::default());
        let exhausted = task(Technique::Interpretation(interpretation::Configuration::Quick));
        agenda.note(exhausted, Err(StopReason::NoGain), &knowledge);
        assert!(!agenda.can_deepen(&knowledge));

        run(Technique::Sizes(Plain, sizes::Configuration::Basic), &mut knowledge);
        agenda.deepen(&knowledge);
        assert_eq!(agenda.pending, [exhausted]);
    }
}
