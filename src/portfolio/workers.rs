//! Detached threads, one for each running task.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;
use std::time::Duration;

use crate::budget::Budget;
use crate::threads;

pub struct Workers<T, R> {
    pub budget: Budget,
    pub running: Vec<T>,
    sender: mpsc::Sender<(T, Option<R>)>,
    receiver: mpsc::Receiver<(T, Option<R>)>,
}

impl<T: Copy + PartialEq + Send + 'static, R: Send + 'static> Workers<T, R> {
    pub fn new(budget: Budget) -> Self {
        let (sender, receiver) = mpsc::channel();
        Workers { budget, running: Vec::new(), sender, receiver }
    }

    pub fn start(&mut self, task: T, job: impl FnOnce() -> Option<R> + Send + 'static) {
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
    pub fn next(&mut self, patience: Duration) -> Option<(T, Option<R>)> {
        let (task, result) = self.receiver.recv_timeout(patience).ok()?;
        self.running.retain(|it| *it != task);
        Some((task, result))
    }
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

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
        assert_eq!((workers.next(Duration::ZERO), workers.running), (None, vec!["hangs"]));
    }
}
