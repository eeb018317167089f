//! A bound for CPF whose proof there the checker could not follow, since it has fractions.
//!
//! The export finds that proof again from the system alone. So the certificate may show the same
//! degree by any steps.

use std::sync::Arc;

use spancert_verify::certificate::{Growth, GrowthClaim, Inputs, LowerGrowth, Measure};

use super::{Allowed, Attempt};
use crate::budget::{Budget, StopReason, Tried};
use crate::ceta::{fitted, reach};
use crate::rewriting::{Symbol, System};

/// How many degrees are tried, from that of the lower bound on.
const DEGREES: usize = 3;

/// A tuple problem that may use every rule, if CeTA has a proof of a better bound than is known.
pub fn open(
    system: &Arc<System>,
    function: Option<Symbol>,
    measure: Measure,
    known: GrowthClaim,
    budget: &Budget,
) -> Tried<Attempt> {
    let LowerGrowth::AtLeast(lower) = known.lower else {
        return Err(StopReason::NotApplicable);
    };
    let graph = reach::tuples(system, measure).map_err(|_| StopReason::NotApplicable)?;
    let degrees = (lower.rounded_up().max(1)..).take(DEGREES);
    let better = degrees.filter(|&it| known.upper.is_none_or(|upper| Growth::power(it) < upper));
    let (least_degree, _) = fitted::shifts(&graph, better, budget)?;
    let allowed = Allowed { least_degree, ..Allowed::ALL };
    let mut attempt = Attempt::open(system, function, measure, Inputs::Any, allowed)?;
    attempt.propagate();
    Ok(attempt)
}
