//! The trusted base of spancert: a reader for rewrite systems ([`problem`]), the plain data of a
//! certificate ([`certificate`]), and [`check`], the only source of a [`Certified`] value.

#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]
#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

mod answer;
pub mod certificate;
mod certified;
mod check;
mod command;
pub mod limits;
pub mod problem;

pub use certificate::xml::{Failure, check_xml};
pub use certified::{Bounds, Certified, Verdict};
pub use check::{Rejection, check};
#[doc(hidden)]
pub use command::run;
