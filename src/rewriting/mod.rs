//! Terms, families of terms and rules, as the search and the reports use them. None of this is trusted.

pub mod classes;
pub mod count;
pub mod evaluation;
pub mod family;
mod index;
pub mod print;
mod recursion;
mod sorts;
mod system;
pub mod terms;
mod types;
mod unification;
pub mod varied;

pub use index::Index;
pub use recursion::Recursion;
pub use sorts::{Sort, Sorts};
pub use spancert_verify::problem::{Problem, Rule, Symbol, Term};
pub use system::System;
pub use types::{Type, Types};
pub use unification::{Substitution, matcher, unify};
