//! The rules of `docs/sizes.md`.

mod degrees;
mod examples;
mod growth;
mod locations;
mod norms;
mod ranking;
mod relations;
