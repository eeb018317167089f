//! When a search must stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// A deadline, and a flag that ends the search earlier. Clones share the flag.
///
/// A technique limits its own effort by counting, so that runs repeat. It polls the budget only
/// to give up.
#[derive(Clone, Debug)]
pub struct Budget {
    deadline: Instant,
    stopped: Arc<AtomicBool>,
}

impl Budget {
    pub fn until(deadline: Instant) -> Self {
        Budget { deadline, stopped: Arc::default() }
    }

    /// A budget that also ends when `stopped` is set.
    pub fn until_stopped(deadline: Instant, stopped: Arc<AtomicBool>) -> Self {
        Budget { deadline, stopped }
    }

    /// The same budget with a deadline no later than the given one.
    pub fn shortened(&self, deadline: Instant) -> Self {
        Budget::until_stopped(deadline.min(self.deadline), self.stopped.clone())
    }

    pub fn deadline(&self) -> Instant {
        self.deadline
    }

    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    pub fn is_spent(&self) -> bool {
        self.stopped.load(Ordering::Relaxed) || Instant::now() >= self.deadline
    }
}
