//! Certified bounds on the span and the work of term rewrite systems.
//!
//! The *work* is the number of innermost steps that one processor takes, and the *span* the number
//! that unboundedly many take. [`read`] a problem, [`analyse`] it, and [`verify`] a certificate
//! from elsewhere. Bounds come only as a [`Certified`] value, which only the checker can construct.
//!
//! ```
//! use spancert::{Measure, Options, ReadOptions};
//!
//! let text = b"(VAR x) (RULES
//!     doubles(Zero) -> Nil
//!     doubles(S(x)) -> Cons(d(S(x)), doubles(x))
//!     d(Zero) -> Zero
//!     d(S(x)) -> S(S(d(x))))";
//! let problem = spancert::read(text, &ReadOptions::default())?.problem;
//! let certified = spancert::analyse(&problem, &Options::default())?;
//!
//! let bounds = &certified.bounds()[0];
//! assert_eq!(bounds.of(Measure::Span).upper, Some(1)); // O(n)
//! assert_eq!(bounds.of(Measure::Work).upper, Some(2)); // O(n²)
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod algebra;
mod analysis;
mod api;
mod budget;
mod ceta;
mod cli;
mod convert;
mod export;
mod lower;
mod memory;
mod polynomial;
mod portfolio;
mod report;
mod rewriting;
mod solve;
mod threads;
mod tuples;
mod upper;

pub use api::{Analysis, Error, Options, analyse, analyse_with_hints, verify};
#[doc(hidden)]
pub use cli::run;
pub use spancert_verify::certificate::{
    Claim, Growth, GrowthClaim, Inputs, LowerBound, LowerGrowth, Measure,
};
pub use spancert_verify::problem::{Problem, ReadError, ReadOptions, Reading, read};
pub use spancert_verify::{Bounds, Certified, Failure, Rejection, Verdict};
pub use tuples::blame::Culprit;
