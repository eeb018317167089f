//! What CeTA asks of a proof beyond what the checker does. The search keeps to these conditions
//! where a proof is meant for CPF, and the export holds a certificate against them.

pub mod calls;
pub mod fitted;
pub mod match_bounds;
pub mod order;
pub mod reach;
pub mod refit;
pub mod shift;
mod unknowns;
mod weights;
