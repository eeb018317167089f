//! The rules of `docs/lower-bounds.md`.

mod claims;
mod derivations;
mod draft;
mod examples;
mod families;
mod lemmas;
mod limits;
mod relative;
