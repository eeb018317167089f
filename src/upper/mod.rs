//! The searches for upper bounds. Each takes an [`Attempt`] and adds steps to it.

mod attempt;
mod callers;
mod diverging;
pub mod interpretation;
pub mod match_bounds;
pub mod refine;
pub mod sizes;

pub use attempt::Attempt;
