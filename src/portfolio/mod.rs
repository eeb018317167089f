//! Which technique runs when.
//!
//! Workers take tasks in the order of the [schedule](schedule::tasks), each on a copy of what is
//! known. Only the coordinator holds the results, so a worker that panics or hangs costs its task.

mod knowledge;
mod schedule;
mod task;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use spancert_verify::certificate::{Measure, Proof};

use crate::budget::Budget;
use crate::rewriting::{Symbol, System};
use crate::threads;
use knowledge::Knowledge;

/// How often the coordinator looks whether it was told to stop.
const POLL: Duration = Duration::from_millis(20);
/// How long a stopped worker has to hand in what it found.
const GRACE: Duration = Duration::from_millis(50);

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
    let mut knowledge = Knowledge::new(system, goal);
    let mut pending = schedule::tasks(&knowledge.searched_measures(), goal.cpf_only);
    let mut workers = Workers::new(Budget::until(budget.deadline()));
    while !budget.is_spent() {
        pending.retain(|task| knowledge.needs(task));
        while workers.running.len() < goal.threads.max(1)
            && let Some(next) = pending.iter().position(|task| knowledge.is_ready(task))
        {
            let task = pending.remove(next);
            progress(&task.to_string());
            workers.start(task, task.job(&knowledge, &workers.budget));
        }
        if pending.is_empty() && !workers.running.iter().any(|task| knowledge.needs(task))
            || workers.running.is_empty()
        {
            break;
        }
        if let Some((task, outcome)) = workers.next(POLL) {
            knowledge.learn(&task, outcome);
        }
    }
    workers.budget.stop();
    let end = Instant::now() + GRACE;
    while workers.running.iter().any(|task| knowledge.needs(task))
        && let Some((task, outcome)) = workers.next(end.saturating_duration_since(Instant::now()))
    {
        knowledge.learn(&task, outcome);
    }
    knowledge.proof()
}

/// Detached threads, one for each running task.
struct Workers<T, R> {
    budget: Budget,
    running: Vec<T>,
    sender: mpsc::Sender<(T, Option<R>)>,
    receiver: mpsc::Receiver<(T, Option<R>)>,
}

impl<T: Copy + PartialEq + Send + 'static, R: Send + 'static> Workers<T, R> {
    fn new(budget: Budget) -> Self {
        let (sender, receiver) = mpsc::channel();
        Workers { budget, running: Vec::new(), sender, receiver }
    }

    fn start(&mut self, task: T, job: impl FnOnce() -> Option<R> + Send + 'static) {
        let sender = self.sender.clone();
        // Sending fails only when the search is over.
        let work =
            move || drop(sender.send((task, catch_unwind(AssertUnwindSafe(job)).ok().flatten())));
        if threads::deep().spawn(work).is_err() {
            drop(self.sender.send((task, None)));
        }
        self.running.push(task);
    }

    /// The next task to finish within `patience`, with its result unless it found none or panicked.
    fn next(&mut self, patience: Duration) -> Option<(T, Option<R>)> {
        let (task, result) = self.receiver.recv_timeout(patience).ok()?;
        self.running.retain(|it| *it != task);
        Some((task, result))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const AMPLE: Duration = Duration::from_secs(600);

    #[test]
    fn a_worker_that_panics_or_hangs_costs_only_its_task() {
        let mut workers = Workers::<&str, u8>::new(Budget::until(Instant::now() + AMPLE));
        let (_keep, never) = mpsc::channel();
        workers.start("hangs", move || never.recv().ok());
        workers.start("panics", || panic!("on purpose"));
        assert_eq!(workers.next(AMPLE), Some(("panics", None)));
        workers.start("answers", || Some(7));
        assert_eq!(workers.next(AMPLE), Some(("answers", Some(7))));
        assert_eq!((workers.next(POLL), workers.running), (None, vec!["hangs"]));
    }
}
