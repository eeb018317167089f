//! Which technique runs when.
//!
//! Workers take tasks in the order of the [schedule](schedule::tasks), each on a copy of what is
//! known. Only the coordinator holds the results, so a worker that panics or hangs costs its task.

pub mod allowance;
mod knowledge;
mod schedule;
mod task;
mod workers;

use std::sync::Arc;
use std::time::{Duration, Instant};

use spancert_verify::certificate::{Certificate, Measure, Proof, VERSION};

use crate::budget::Budget;
use crate::rewriting::{Problem, Symbol, System};
use knowledge::Knowledge;
use task::{Outcome, Task};
use workers::Workers;

/// How often the coordinator looks whether it was told to stop.
const POLL: Duration = Duration::from_millis(20);
/// How long a stopped worker has to hand in what it found.
const GRACE: Duration = Duration::from_millis(50);
/// How far checking may be expected to overrun the deadline before a proof is left out.
const OVERRUN: Duration = Duration::from_millis(500);

/// What to look for.
#[derive(Clone, Debug)]
pub struct Goal {
    pub function: Option<Symbol>,
    pub measures: Vec<Measure>,
    pub threads: usize,
    /// Keep to the upper-bound rules that CPF can express.
    pub cpf_only: bool,
    /// Whether to show confluence too, which no bound needs.
    pub confluence: bool,
}

impl Goal {
    /// Bounds on these measures for all start terms, by any rule.
    pub fn new(measures: Vec<Measure>, threads: usize) -> Self {
        Goal { function: None, measures, threads, cpf_only: false, confluence: true }
    }
}

/// An unchecked proof, and how its search ended.
pub struct Found {
    pub proof: Proof,
    /// What the proof adds to a certificate.
    pub bytes: usize,
    /// Whether more time might give a better proof.
    pub cut_short: bool,
    /// Whether a better proof was left out as too large.
    pub full: bool,
}

/// Searches until the bounds meet, nothing is left to try, or the rest of the budget is needed to
/// check the proof. The proof takes at most `room` bytes. `progress` is told what is being tried.
pub fn search(
    system: &Arc<System>,
    goal: &Goal,
    room: usize,
    budget: &Budget,
    progress: &dyn Fn(&str),
) -> Found {
    let knowledge = Knowledge::new(system, goal);
    let found = Found { proof: knowledge.proof(), bytes: 0, cut_short: false, full: false };
    let workers = Workers::new(Budget::until(budget.deadline()));
    let mut coordinator = Coordinator { knowledge, workers, found, room, budget };
    coordinator.run(progress);
    coordinator.finish()
}

pub fn certificate(problem: &Problem, proofs: Vec<Proof>) -> Certificate {
    Certificate { version: VERSION, digest: problem.digest(), problem: problem.clone(), proofs }
}

struct Coordinator<'a> {
    knowledge: Knowledge,
    workers: Workers<Task, Outcome>,
    /// The best proof that there is room and time to check.
    found: Found,
    room: usize,
    budget: &'a Budget,
}

impl Coordinator<'_> {
    fn run(&mut self, progress: &dyn Fn(&str)) {
        let Goal { threads, cpf_only, .. } = self.knowledge.goal;
        let mut pending = schedule::tasks(&self.knowledge.searched_measures(), cpf_only);
        while !self.found.full && !self.found.cut_short {
            pending.retain(|task| self.knowledge.needs(task));
            if pending.is_empty() && !self.is_waiting() {
                return;
            }
            if self.budget.is_spent() || self.checked_by(self.found.bytes) > self.budget.deadline()
            {
                self.found.cut_short = true;
                return;
            }
            while self.workers.running.len() < threads.max(1)
                && let Some(next) = pending.iter().position(|it| self.knowledge.is_ready(it))
            {
                let task = pending.remove(next);
                progress(&task.to_string());
                self.workers.start(task, task.job(&self.knowledge, &self.workers.budget));
            }
            if self.workers.running.is_empty() {
                return;
            }
            self.collect(POLL);
        }
    }

    /// Stops the workers, and takes what they hand in at once.
    fn finish(mut self) -> Found {
        self.workers.budget.stop();
        let end = Instant::now() + GRACE;
        while self.is_waiting() && self.collect(end.saturating_duration_since(Instant::now())) {}
        // A task that met the deadline ended early, though it may have been the last.
        self.found.cut_short |= self.budget.is_spent();
        self.found
    }

    /// Whether a running task could still improve the result.
    fn is_waiting(&self) -> bool {
        self.workers.running.iter().any(|task| self.knowledge.needs(task))
    }

    /// Learns from the next task, and tells whether one ended within `patience`.
    fn collect(&mut self, patience: Duration) -> bool {
        let Some((task, outcome)) = self.workers.next(patience) else {
            return false;
        };
        if self.knowledge.learn(&task, outcome) {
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
