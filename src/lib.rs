//! Certified bounds on the span and the work of term rewrite systems.

mod analysis;
mod budget;
mod cli;
mod export;
mod lower;
mod polynomial;
mod portfolio;
mod report;
mod rewriting;
mod solve;
mod tuples;
mod upper;

#[doc(hidden)]
pub use cli::run;
