//! Trades a witness that no programmer would write, such as `nil` for a number, for one that is
//! well typed and shows as much.
//!
//! This comes after the search, since some bounds have no well-typed witness.

use itertools::Itertools;
use spancert_verify::certificate::lower::general::Family;
use spancert_verify::certificate::{Growth, LowerBound, LowerGrowth};

use super::prover::Prover;
use crate::lower::Finding;
use crate::rewriting::{Types, family};

/// The most other start terms that are tried, and the fuel for all of them.
const STARTS: usize = 100;
const FUEL: usize = 3_000;

/// A cost that grows faster than this degree may be exponential.
const STEEP: u32 = 3;

/// The finding itself if its witness is well typed, or if no such witness is found.
pub fn well_typed(finding: Finding, starts: &[Family], prover: &mut Prover) -> Finding {
    let types = Types::infer(prover.program.system);
    if types.admit(&finding.start) {
        return finding;
    }
    let weaker = LowerGrowth::AtLeast(Growth::power(match finding.bound.rounded_down() {
        LowerBound::Polynomial(degree) => degree - 1,
        _ => STEEP,
    }));
    let alike = starts.iter().filter(|start| family::root(start) == family::root(&finding.start));
    let others = alike.take(STARTS).flat_map(|start| types.repair(start)).unique();
    prover.fuel = FUEL;
    for start in types.repair(&finding.start).into_iter().chain(others) {
        if !prover.probe.is_promising(&start, weaker) {
            continue;
        }
        match prover.witness(&start, weaker) {
            Ok(other) if other.bound >= finding.bound && types.admit(&other.start) => return other,
            _ if prover.fuel == 0 => break,
            _ => {}
        }
    }
    finding
}
