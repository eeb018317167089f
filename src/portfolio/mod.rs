//! Which technique runs when.
//!
//! Workers take tasks in the order of the [schedule](schedule::tasks), each on a copy of what is
//! known. Only the coordinator holds the results, so a worker that panics or hangs costs its task.
//! Where a gap remains after one pass, the [agenda] repeats tasks with ever more effort.

mod agenda;
pub mod allowance;
mod journal;
mod knowledge;
mod schedule;
mod task;
mod workers;

use std::sync::Arc;
use std::time::{Duration, Instant};

use spancert_verify::certificate::{Certificate, Inputs, Measure, Proof, VERSION};

use crate::budget::{Budget, StopReason, Tried};
use crate::memory;
use crate::rewriting::{Problem, Symbol, System};
use crate::tuples::blame::Culprit;
use crate::upper::Allowed;
use agenda::Agenda;
use knowledge::Knowledge;
use task::{Outcome, Task};
pub use workers::Fault;
use workers::{Ended, Workers};

/// How often the coordinator looks whether it was told to stop.
const POLL: Duration = Duration::from_millis(20);
/// How long a stopped worker has to hand in what it found.
const GRACE: Duration = Duration::from_millis(50);
/// How far checking may be expected to overrun the deadline before a proof is left out.
const OVERRUN: Duration = Duration::from_millis(500);

/// With what one pass takes, this keeps a problem of ordinary size below 1 GB.
pub const DEEPENING_MIB: u64 = 680;

/// What to look for.
#[derive(Clone, Debug)]
pub struct Goal {
    pub function: Option<Symbol>,
    pub measures: Vec<Measure>,
    /// The one class to bound. Without one: any inputs, and shallow ones where they tell more.
    pub inputs: Option<Inputs>,
    pub threads: usize,
    pub allowed: Allowed,
    /// Whether to show confluence too, which no bound needs.
    pub confluence: bool,
    /// Whether to go on after one pass of the schedule.
    pub deepen: bool,
    /// Going on ends once it has added this much to the process's memory.
    pub deepening_mib: u64,
}

impl Goal {
    /// Bounds on these measures for all start terms, by any rule, in one pass.
    pub fn new(measures: Vec<Measure>, threads: usize) -> Self {
        let (inputs, allowed) = (Some(Inputs::Any), Allowed::ALL);
        Goal {
            function: None,
            measures,
            inputs,
            threads,
            allowed,
            confluence: true,
            deepen: false,
            deepening_mib: DEEPENING_MIB,
        }
    }

    /// The class that a report leads with.
    pub fn first_inputs(&self) -> Inputs {
        self.inputs.unwrap_or(Inputs::Any)
    }
}

/// What a search tells while it runs.
#[derive(Clone, Copy)]
pub enum Progress<'a> {
    /// A task starts.
    Trying(&'a str),
    /// The best proofs so far, unchecked. This is told often, and may be no news.
    SoFar(&'a [Proof]),
}

/// An unchecked proof, and how its search ended.
pub struct Found {
    pub proof: Proof,
    /// What the proof adds to a certificate.
    pub bytes: usize,
    /// Whether more time might give a better proof.
    pub cut_short: bool,
    /// Whether going on after the one pass might.
    pub can_deepen: bool,
    /// Whether a better proof was left out as too large.
    pub full: bool,
    pub culprits: Vec<Culprit>,
    pub crashes: Vec<Crash>,
}

/// A task that ended in a fault. What it might have found is missing from the proof.
#[derive(Clone, Debug, thiserror::Error)]
#[error("the search \"{task}\" failed, so a bound may be missing: {fault}")]
pub struct Crash {
    pub task: String,
    pub fault: Fault,
}

/// Searches until the bounds meet, nothing is left to try, or the rest of the budget is needed to
/// check the proof. The proof takes at most `room` bytes.
pub fn search(
    system: &Arc<System>,
    goal: &Goal,
    room: usize,
    budget: &Budget,
    progress: &dyn Fn(Progress),
) -> Found {
    Coordinator::new(system, goal, room, budget).search(progress)
}

pub fn certificate(problem: &Problem, proofs: Vec<Proof>) -> Certificate {
    let version = proofs.iter().map(Proof::version).max().unwrap_or(VERSION);
    Certificate { version, digest: problem.digest(), problem: problem.clone(), proofs }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Repeats {
    No,
    Yes,
}

struct Coordinator<'a> {
    knowledge: Knowledge,
    agenda: Agenda,
    workers: Workers<Task, Tried<Outcome>>,
    /// The best proof that there is room and time to check.
    found: Found,
    room: usize,
    budget: &'a Budget,
}

impl<'a> Coordinator<'a> {
    fn new(system: &Arc<System>, goal: &Goal, room: usize, budget: &'a Budget) -> Self {
        let knowledge = Knowledge::new(system, goal);
        let found = Found {
            proof: knowledge.proof(),
            bytes: 0,
            cut_short: false,
            can_deepen: false,
            full: false,
            culprits: Vec::new(),
            crashes: Vec::new(),
        };
        let workers = Workers::new(Budget::until(budget.deadline()));
        Coordinator { knowledge, agenda: Agenda::default(), workers, found, room, budget }
    }

    fn search(mut self, progress: &dyn Fn(Progress)) -> Found {
        let measures = self.knowledge.searched_measures();
        self.agenda.pending = schedule::tasks(&measures, &self.knowledge.goal);
        let mut cut_short = self.run(Repeats::No, progress);
        self.agenda.pending = self.knowledge.shortenings();
        self.run(Repeats::No, progress);
        let can_deepen = self.agenda.can_deepen(&self.knowledge);
        if can_deepen && self.knowledge.goal.deepen {
            cut_short = self.run(Repeats::Yes, progress);
        }
        Found { cut_short, can_deepen, culprits: self.knowledge.culprits(), ..self.found }
    }

    /// Works off the agenda, and tells whether the time ran out.
    fn run(&mut self, repeats: Repeats, progress: &dyn Fn(Progress)) -> bool {
        self.hand_out(repeats, progress);
        self.stop_workers();
        // A task that met the deadline ended early, though it may have been the last.
        self.found.cut_short || self.budget.is_spent()
    }

    fn hand_out(&mut self, repeats: Repeats, progress: &dyn Fn(Progress)) {
        let threads = self.knowledge.goal.threads.max(1);
        let held = if repeats == Repeats::Yes { memory::resident_mib() } else { None };
        while !self.found.full && !self.found.cut_short {
            if held.is_some_and(|held| self.has_outgrown(held)) {
                log::info!("deepening ends, as it has used its memory");
                return;
            }
            self.agenda.pending.retain(|task| self.knowledge.needs(task));
            // Waiting for an idle worker keeps the order of one thread's tasks the same in every run.
            let is_idle = self.workers.running.len() < threads && self.agenda.pending.is_empty();
            if repeats == Repeats::Yes && is_idle {
                self.agenda.deepen(&self.knowledge);
            }
            if self.agenda.pending.is_empty() && !self.is_waiting() {
                return;
            }
            if self.budget.is_spent() || self.checked_by(self.found.bytes) > self.budget.deadline()
            {
                self.found.cut_short = true;
                return;
            }
            while self.workers.running.len() < threads
                && let Some(next) = self.agenda.pending.iter().position(|it| self.is_ready(it))
            {
                let task = self.agenda.pending.remove(next);
                progress(Progress::Trying(&task.to_string()));
                self.workers.start(task, task.job(&self.knowledge, &self.workers.budget));
            }
            if self.workers.running.is_empty() {
                return;
            }
            progress(Progress::SoFar(std::slice::from_ref(&self.found.proof)));
            self.collect(POLL);
        }
    }

    fn has_outgrown(&self, held_mib: u64) -> bool {
        let added = memory::resident_mib().map(|now| now.saturating_sub(held_mib));
        added.is_some_and(|added| added >= self.knowledge.goal.deepening_mib)
    }

    fn is_ready(&self, task: &Task) -> bool {
        self.knowledge.is_ready(task) && !self.workers.running.iter().any(|it| task.waits_for(it))
    }

    /// Stops the workers, and takes what they hand in at once.
    fn stop_workers(&mut self) {
        self.workers.budget.stop();
        let end = Instant::now() + GRACE;
        while self.is_waiting() && self.collect(end.saturating_duration_since(Instant::now())) {}
        // No bound needs the others, but one of them may have crashed.
        while self.collect(Duration::ZERO) {}
        self.workers.running.iter().copied().for_each(journal::abandoned);
        self.workers = Workers::new(Budget::until(self.budget.deadline()));
    }

    /// Whether a running task could still improve the result.
    fn is_waiting(&self) -> bool {
        self.workers.running.iter().any(|task| self.knowledge.needs(task))
    }

    /// Learns from the next task, and tells whether one ended within `patience`.
    fn collect(&mut self, patience: Duration) -> bool {
        let Some(Ended { task, time, result }) = self.workers.next(patience) else {
            return false;
        };
        let outcome = match result {
            Ok(outcome) => outcome,
            Err(fault) => {
                let crash = Crash { task: task.to_string(), fault };
                log::error!("{crash}");
                self.found.crashes.push(crash);
                // The tasks that wait for this one must learn that nothing will come.
                self.knowledge.learn(&task, Err(StopReason::NotApplicable));
                return true;
            }
        };
        let ending = outcome.as_ref().map_or_else(|reason| Err(*reason), Outcome::ending);
        let gain = self.knowledge.learn(&task, outcome);
        self.agenda.note(task, ending, &self.knowledge);
        journal::ended(task, time, ending, &gain);
        if gain.changes_the_proof() {
            self.offer(self.knowledge.proof());
        }
        true
    }

    /// Takes a better proof, or ends the search if it cannot be checked.
    fn offer(&mut self, proof: Proof) {
        let bytes = allowance::proof_bytes(&proof);
        let is_late = |it: &Self| it.checked_by(bytes) > it.budget.deadline() + OVERRUN;
        let system = &self.knowledge.system;
        // Finding the effort may take as long as a check, so the time is asked before and after.
        if bytes > self.room || !is_late(self) && allowance::exceeds_effort(system, &proof, bytes) {
            self.found.full = true;
        } else if is_late(self) {
            self.found.cut_short = true;
        } else {
            (self.found.proof, self.found.bytes) = (proof, bytes);
        }
    }

    fn checked_by(&self, bytes: usize) -> Instant {
        Instant::now() + allowance::checking_time(bytes)
    }
}

#[cfg(test)]
mod tests {
    use spancert_verify::certificate::LowerBound;
    use spancert_verify::problem::{ReadOptions, read};

    use super::*;

    #[test]
    fn a_task_that_panics_is_reported_and_the_others_go_on() {
        let text = b"(VAR x) (RULES f(s(x)) -> f(x))";
        let system = Arc::new(System::new(read(text, &ReadOptions::default()).unwrap().problem));
        let goal = Goal::new(vec![Measure::Work], 1);
        let budget = Budget::until(Instant::now() + Duration::from_secs(600));
        let mut coordinator = Coordinator::new(&system, &goal, usize::MAX, &budget);
        let question = knowledge::Question { inputs: Inputs::Any, measure: Measure::Work };
        let task = Task::new(task::Technique::MatchBounds, question);
        coordinator.workers.start(task, || panic!("on purpose"));
        let found = coordinator.search(&|_| {});
        assert_eq!(found.proof.work.upper, Some(1));
        assert_eq!(
            found.crashes.iter().map(Crash::to_string).collect::<Vec<_>>(),
            [
                "the search \"match-bounds\" failed, so a bound may be missing: it panicked: on purpose"
            ]
        );
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn only_a_search_that_deepens_and_has_memory_starts_a_second_round() {
        // Hofstadter's G, whose bounds do not meet.
        let text = b"(VAR x y) (RULES  g(0) -> 0  g(s(x)) -> less(s(x), g(g(x)))
            less(x, 0) -> x  less(s(x), s(y)) -> less(x, y))";
        let system = Arc::new(System::new(read(text, &ReadOptions::default()).unwrap().problem));
        let starts_second_round = |deepen, deepening_mib| {
            let goal = Goal { deepen, deepening_mib, ..Goal::new(vec![Measure::Work], 1) };
            let budget = Budget::until(Instant::now() + Duration::from_secs(600));
            search(&system, &goal, usize::MAX, &budget, &|told| {
                if matches!(told, Progress::Trying(task) if task.ends_with("round 2")) {
                    budget.stop();
                }
            });
            budget.is_spent()
        };
        assert!(starts_second_round(true, u64::MAX));
        assert!(!starts_second_round(true, 0));
        assert!(!starts_second_round(false, u64::MAX));
    }

    #[test]
    fn a_proof_without_room_leaves_the_one_before_it() {
        let text = b"(VAR x) (RULES f(s(x)) -> f(x))";
        let system = Arc::new(System::new(read(text, &ReadOptions::default()).unwrap().problem));
        let goal = Goal::new(vec![Measure::Work], 1);
        let budget = Budget::until(Instant::now() + Duration::from_secs(600));
        let whole = search(&system, &goal, usize::MAX, &budget, &|_| {});
        assert_eq!((whole.proof.work.upper, whole.full), (Some(1), false));

        let part = search(&system, &goal, whole.bytes - 1, &budget, &|_| {});
        assert!(part.full && !part.cut_short);
        assert_eq!(
            (part.proof.work.lower, part.proof.work.upper),
            (LowerBound::Polynomial(1), None)
        );
    }
}
