//! The searches for lower bounds.

use spancert_verify::certificate::{Claim, LowerBound, Measure, Step};

use crate::budget::Budget;
use crate::rewriting::{Symbol, System};

/// How many levels of effort [`search`] has.
pub const LEVELS: usize = 1;

/// A lower bound, with steps that prove it wherever they stand in a proof.
#[derive(Clone, Debug)]
pub struct Finding {
    pub bound: LowerBound,
    pub steps: Vec<Step>,
}

/// Looks for a lower bound above the known one. None can be above the known upper bound.
pub fn search(
    _system: &System,
    _function: Option<Symbol>,
    _measure: Measure,
    _known: Claim,
    _level: usize,
    _budget: &Budget,
) -> Option<Finding> {
    None
}

/// The step that shows confluence, if a criterion holds.
pub fn confluence(_system: &System, _budget: &Budget) -> Option<Step> {
    None
}
