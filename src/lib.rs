//! Certified bounds on the span and the work of term rewrite systems.

mod budget;
mod export;
mod lower;
mod polynomial;
mod portfolio;
mod report;
mod rewriting;
mod solve;
mod tuples;
mod upper;
