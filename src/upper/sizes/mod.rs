//! Sizes and ranking.

use super::Attempt;
use crate::budget::Budget;

/// How many levels of effort [`improve`] has.
pub const LEVELS: usize = 1;

/// Lowers the degrees that exceed `goal`, which is a known lower bound on the measure.
pub fn improve(_attempt: &mut Attempt, _level: usize, _goal: u32, _budget: &Budget) {}
