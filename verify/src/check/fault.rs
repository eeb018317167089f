//! How a check fails.

use std::fmt;

/// The reason why a side condition does not hold.
#[derive(Debug)]
pub(crate) struct Fault(pub String);

pub(crate) type Checked<T = ()> = Result<T, Fault>;

/// A fault with a formatted reason.
macro_rules! fault {
    ($($reason:tt)*) => { $crate::check::fault::Fault(format!($($reason)*)) };
}

/// States a side condition, and the reason to give if it fails.
macro_rules! ensure {
    ($condition:expr, $($reason:tt)*) => {
        if !$condition {
            return Err($crate::check::fault::fault!($($reason)*));
        }
    };
}
pub(crate) use {ensure, fault};

/// The entry that a certificate refers to by its index.
pub(crate) fn entry<'a, T>(list: &'a [T], index: usize, kind: &str) -> Checked<&'a T> {
    list.get(index).ok_or_else(|| fault!("there is no {kind} {index}"))
}

/// Why a certificate proves nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    pub(crate) proof: Option<usize>,
    pub(crate) step: Option<usize>,
    pub(crate) reason: String,
}

impl Rejection {
    /// The number of the step at fault, unless the fault is in the problem or a claim.
    pub fn step(&self) -> Option<usize> {
        self.step
    }

    /// The condition that fails.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

impl From<Fault> for Rejection {
    fn from(Fault(reason): Fault) -> Self {
        Rejection { proof: None, step: None, reason }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (kind, number) in [("proof", self.proof), ("step", self.step)] {
            if let Some(number) = number {
                write!(out, "{kind} {number}: ")?;
            }
        }
        out.write_str(&self.reason)
    }
}

impl std::error::Error for Rejection {}
