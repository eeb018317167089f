//! The searches for upper bounds. Each takes an [`Attempt`] and adds steps to it.

mod allowed;
mod attempt;
mod callers;
mod diverging;
pub mod fitted;
pub mod heights;
mod inference;
pub mod interpretation;
pub mod inversions;
pub mod match_bounds;
mod paths;
mod ration;
pub mod refine;
pub mod shorten;
pub mod sizes;
pub mod strata;
#[cfg(test)]
mod tests;

pub use allowed::{Allowed, Conditions};
pub use attempt::Attempt;
