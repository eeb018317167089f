//! When a search must stop, and why it did.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// Why a technique, or a part of one, ended before it was done.
///
/// Of the reasons of several tries, the greatest is the one to report: it says best what might help.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum StopReason {
    /// The problem is not of the kind that it works on.
    #[error("not applicable")]
    NotApplicable,
    /// It tried all that it can, and nothing was better than what is known.
    #[error("no gain")]
    NoGain,
    /// It reached one of its own limits on steps or on size. A later round has higher limits.
    #[error("out of effort")]
    OutOfEffort,
    /// The [`Budget`] was spent.
    #[error("out of time")]
    OutOfTime,
}

/// What a search gives when it is done, or why it stopped.
pub type Tried<T = ()> = Result<T, StopReason>;

/// Stops a search that has gone past one of its own limits.
pub fn within_effort(is_within: bool) -> Tried {
    if is_within { Ok(()) } else { Err(StopReason::OutOfEffort) }
}

/// The operations that a technique has left.
pub struct Fuel(pub usize);

impl Fuel {
    pub fn spend(&mut self, operations: usize) -> Tried {
        self.0 = self.0.checked_sub(operations).ok_or(StopReason::OutOfEffort)?;
        Ok(())
    }
}

/// How many times the effort of a round is that of the one before.
const EFFORT_PER_ROUND: usize = 4;

/// A deadline, a flag that ends the search earlier, and the round. Clones share the flag.
///
/// A technique limits its own effort by counting, so that runs repeat. It polls the budget only
/// to give up.
#[derive(Clone, Debug)]
pub struct Budget {
    deadline: Instant,
    stopped: Arc<AtomicBool>,
    round: u32,
}

impl Budget {
    pub fn until(deadline: Instant) -> Self {
        Budget::until_stopped(deadline, Arc::default())
    }

    /// A budget that also ends when `stopped` is set.
    pub fn until_stopped(deadline: Instant, stopped: Arc<AtomicBool>) -> Self {
        Budget { deadline, stopped, round: 0 }
    }

    /// The same budget with a deadline no later than the given one.
    pub fn shortened(&self, deadline: Instant) -> Self {
        Budget { deadline: deadline.min(self.deadline), ..self.clone() }
    }

    /// The same budget for a task that has run out of effort `round` times.
    pub fn in_round(&self, round: u32) -> Self {
        Budget { round, ..self.clone() }
    }

    pub fn round(&self) -> u32 {
        self.round
    }

    /// A limit on effort for this round, given that of the first.
    pub fn scaled(&self, limit: usize) -> usize {
        limit.saturating_mul(EFFORT_PER_ROUND.saturating_pow(self.round))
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

    pub fn check(&self) -> Tried {
        if self.is_spent() { Err(StopReason::OutOfTime) } else { Ok(()) }
    }
}
