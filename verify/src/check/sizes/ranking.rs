//! **Ranking.** The potential at a location is the sum of the shares of its calls. Premises:
//!
//! 1. No share is negative, except that one with a credit of degree c may be −O(n^c).
//! 2. No credit is above k, and at a start location the potential is O(n^k).
//! 3. On each transition that is strict or leads to a potential, the call's share plus a payment of
//!    degree z is at least that potential, and 1 more if it is strict. If it needs a payment, the
//!    transition has a degree t with t + z ≤ k.
//! 4. A transition to a credit of degree c is of a call with at least that credit, or t + c ≤ k.
//!
//! Conclusion: the strict transitions have degree k.
//!
//! Add C·n^c to each share with a credit, for a C so large that no share is negative. By 4 that
//! keeps 3, with payments of the same total degree. So each node can hand its potential to its
//! children and lose 1 for each strict transition. No potential is negative, so the strict
//! transitions number at most the root's potential plus all payments, which is O(n^k).

use std::collections::BTreeMap;

use super::locations::{Flow, Location, debt};
use crate::certificate::sizes::{Descent, Form, Potential};
use crate::check::fault::{Checked, Fault, ensure, entry, fault};
use crate::check::terms::Effort;

pub(super) fn check(
    effort: &Effort,
    degree: u32,
    listed: &[Potential],
    descents: &[Descent],
    flow: &mut Flow,
) -> Checked {
    let zero = Form::default();
    let mut potentials = BTreeMap::new();
    // The transitions of premise 3: whether each is strict, and its combination.
    let mut required = BTreeMap::new();
    for potential in listed {
        let at = potential.location;
        let location = entry(&flow.locations, at, "location")?;
        let sum = sum_of_shares(effort, degree, potential, location)
            .map_err(|Fault(reason)| fault!("the potential at location {at}: {reason}"))?;
        ensure!(
            potentials.insert(at, (potential, sum)).is_none(),
            "location {at} has two potentials"
        );
        required.extend(location.incoming().map(|it| (it, (false, &zero))));
    }
    required.extend(descents.iter().map(|it| (it.transition, (it.strict, &it.by))));
    for (&index, &(strict, by)) in &required {
        let transition = entry(&flow.transitions, index, "transition")?;
        let affords = |size: u32| size.saturating_add(transition.degree) <= degree;
        let source = potentials.get(&transition.source).map(|it| it.0);
        let target = potentials.get(&transition.target);
        let share = source.map_or(&zero, |it| &it.shares[transition.call]);
        let after = Form::constant(strict.into()).plus(target.map_or(&zero, |it| &it.1), effort)?;
        ensure!(
            flow.payment(transition, (share, &after), by, effort)?.is_none_or(affords),
            "transition {index} needs a payment that degree {degree} does not cover"
        );
        if let Some(needed) = target.and_then(|it| it.0.credit) {
            let held = source.and_then(|it| it.credit);
            let inherits =
                held.is_some_and(|it| it.call == transition.call && it.degree >= needed.degree);
            ensure!(
                inherits || affords(needed.degree),
                "transition {index} opens a credit that degree {degree} does not cover"
            );
        }
    }
    let strict = required.iter().filter(|(_, (strict, _))| *strict);
    flow.bound(strict.map(|(&index, _)| (degree, index)).collect(), effort)
}

/// Checks premises 1 and 2, and returns the sum of the shares.
fn sum_of_shares(
    effort: &Effort,
    degree: u32,
    potential: &Potential,
    location: &Location,
) -> Checked<Form> {
    let Potential { shares, by, credit, .. } = potential;
    ensure!(
        shares.len() == location.calls && by.len() == location.calls,
        "not each call has one share and one combination"
    );
    ensure!(credit.is_none_or(|it| it.degree <= degree), "its credit is above degree {degree}");
    let mut sum = Form::default();
    for (call, (share, by)) in shares.iter().zip(by).enumerate() {
        let share = share.shift(location.variables, 0, effort)?;
        sum = sum.plus(&share, effort)?;
        let remainder = share.remainder(by, &location.invariant, effort)?;
        let allowed = |debt| credit.is_some_and(|it| it.call == call && debt <= it.degree);
        ensure!(
            debt(&remainder, |it| location.size(it)).is_none_or(allowed),
            "the share of call {call} may be negative"
        );
    }
    ensure!(location.starts_within(&sum, degree), "it starts above degree {degree}");
    Ok(sum)
}
