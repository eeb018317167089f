//! Reports. Each takes a [`Certified`](spancert_verify::Certified) value.

pub mod html;
pub mod steps;
pub mod witness;
