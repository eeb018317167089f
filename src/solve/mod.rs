//! SAT and LP, each behind a small interface.

pub mod lp;
pub mod sat;
pub mod unary;
