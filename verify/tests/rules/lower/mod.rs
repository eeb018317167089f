//! The rules of `docs/lower-bounds.md`.

mod bases;
mod claims;
mod classes;
mod derivations;
mod doubling;
mod draft;
mod examples;
mod families;
mod indexed;
mod lemmas;
mod limits;
mod relative;
mod released;
mod varied;
