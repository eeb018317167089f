//! What a certificate may cost. It is written and checked after the search and within the same
//! timeout, which takes seconds on a very large system.

use std::time::Duration;

use spancert_verify::certificate::{Proof, Step};
use spancert_verify::{check, limits};

use super::certificate;
use crate::rewriting::terms::size;
use crate::rewriting::{Problem, System};

/// The most XML in a certificate. More may be past the checker's limits.
const MOST_BYTES: usize = 60_000_000;
/// About the XML that one symbol of a rule takes.
const BYTES_PER_SYMBOL: usize = 20;
const TIME_PER_BYTE: Duration = Duration::from_nanos(150);
/// Steps on sizes take the checker about 20 operations a byte, so a shorter proof is far from its
/// limit.
const SAFE_BYTES: usize = 4_000_000;

/// About the bytes of a certificate without proofs.
pub fn problem_bytes(system: &System) -> usize {
    let symbols: usize = system.rules().iter().map(|it| size(&it.left) + size(&it.right)).sum();
    symbols * BYTES_PER_SYMBOL
}

/// The bytes that a proof adds to a certificate, or slightly more.
pub fn proof_bytes(proof: &Proof) -> usize {
    let problem = Problem { signature: Vec::new(), rules: Vec::new() };
    certificate(&problem, vec![proof.clone()]).to_xml().map_or(0, |it| it.len())
}

/// Whether the checker would run out of effort on a proof of so many bytes. Any other rejection is
/// a bug, which is left for the real check to report.
pub fn exceeds_effort(system: &System, proof: &Proof, bytes: usize) -> bool {
    let (problem, exhausted) = (&system.problem, format!("over {} operations", limits::EFFORT));
    bytes > SAFE_BYTES
        && proof.steps.iter().any(|it| matches!(it, Step::Sizes(_)))
        && check(problem, certificate(problem, vec![proof.clone()]))
            .is_err_and(|it| it.reason().contains(&exhausted))
}

/// The bytes that the proofs about a system may take together.
pub fn room(system: &System) -> usize {
    MOST_BYTES.saturating_sub(problem_bytes(system))
}

/// The time to set aside for writing and checking so many bytes.
pub fn checking_time(bytes: usize) -> Duration {
    TIME_PER_BYTE.mul_f64(bytes as f64)
}
