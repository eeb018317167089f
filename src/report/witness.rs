//! The start terms behind a lower bound, and what was shown about confluence.

use spancert_verify::Bounds;
use spancert_verify::certificate::Measure;

use crate::rewriting::{Problem, Term};

/// The family of start terms that witnesses the lower bound, such as `plus(s^n(0), y)`.
pub fn describe(_problem: &Problem, _bounds: &Bounds, _measure: Measure) -> Option<String> {
    None
}

/// The family's member for the parameter `n`.
pub fn instance(_bounds: &Bounds, _measure: Measure, _n: usize) -> Option<Term> {
    None
}

/// The criterion by which confluence was shown: `non-overlapping` or `trivial-overlaps`.
pub fn confluence(_bounds: &Bounds) -> Option<&'static str> {
    None
}
