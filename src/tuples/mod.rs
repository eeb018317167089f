//! Dependency tuples and their graph.

pub mod cap;
pub mod chains;
mod graph;

pub use graph::Graph;
