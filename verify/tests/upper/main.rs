//! The rules of `docs/upper-bounds.md`: for each an accepted proof, and a forgery for each premise.

mod callers;
mod claims;
mod draft;
mod interpretation;
mod limits;
mod match_bounds;
mod potential;
mod refine;
mod tuples;
