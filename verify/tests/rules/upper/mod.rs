//! The rules of `docs/upper-bounds.md`.

mod callers;
mod claims;
mod diverging;
pub mod draft;
mod graph;
mod interpretation;
mod limits;
mod match_bounds;
mod potential;
mod refine;
mod tuples;
