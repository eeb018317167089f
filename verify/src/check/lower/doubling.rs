//! **Doubling.** Give every parameter the value m. A *rate* (s, j) stands for 2^(s·m) · m^j, and
//! rates are ordered lexicographically. Premises:
//!
//! 1. The family is `function`, or any defined symbol, applied to constructor terms. Its size has
//!    the rate (s, j) of [`size`]. Its *scale* S is the least S ≥ 1 with (s, j) ≤ (S, 0).
//! 2. For shallow inputs, every count in it is linear.
//! 3. The growth n^k log^l n is not constant. The family has a derivation that is endless, or whose
//!    cost has a product of its parameters with a rate of at least (S·k, l).
//!
//! Conclusion: the growth is a lower bound on that class of inputs.
//!
//! By 1 the size is at most C · 2^(S·m). Given n, take the largest m for which that is at most n.
//! Then 2^(S·m) is Θ(n) and m is Θ(log n), so by 3 the cost is Ω(n^k log^l n). No hole stands inside
//! another iteration, so by 2 each iteration adds O(m) to the height, which is then O(log n).

use super::count;
use super::family;
use super::lemma::Scope;
use crate::certificate::lower::general::{Derivation, Factor, Family};
use crate::certificate::{Growth, Inputs};
use crate::check::fault::{Checked, ensure, fault};
use crate::check::logs;
use crate::problem::Symbol;

/// 2^(doublings · m) · m^power. A part that saturates is above that of any product.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rate {
    doublings: u64,
    power: u64,
}

impl Rate {
    fn of(product: &[Factor]) -> Self {
        let doublings = product.iter().filter(|it| matches!(it, Factor::Exponential(_))).count();
        Rate { doublings: doublings as u64, power: (product.len() - doublings) as u64 }
    }

    fn times(self, other: Rate) -> Self {
        Rate {
            doublings: self.doublings.saturating_add(other.doublings),
            power: self.power.saturating_add(other.power),
        }
    }
}

pub(super) fn check(
    scope: &Scope,
    function: Option<Symbol>,
    inputs: Inputs,
    start: &Family,
    growth: Growth,
    run: &Derivation,
) -> Checked {
    let start = scope.start(start, function)?;
    let Rate { doublings, power } = size(&start)?;
    let scale = doublings.saturating_add(u64::from(power > 0 || doublings == 0));
    for part in start.parts().filter(|_| inputs == Inputs::Shallow) {
        if let Family::Iterate(iteration) = part {
            ensure!(count::is_linear(&iteration.times), "{part} is not shallow");
        }
    }
    logs::within_limit(growth)?;
    ensure!(growth != Growth::CONSTANT, "a constant growth is no lower bound");
    let needed =
        Rate { doublings: scale.saturating_mul(growth.degree.into()), power: growth.logs.into() };
    let cost = scope.cost_of_start(&start, run)?;
    ensure!(
        cost.is_none_or(|products| products.iter().any(|product| Rate::of(product) >= needed)),
        "the derivation does not cost {growth} on start terms of size 2^({scale}m)"
    );
    Ok(())
}

/// A rate that bounds the size of a family, where a hole counts as a leaf.
///
/// A context with one hole is there as often as its count says. With h holes and a count a·m + b,
/// the context and the base are each there at most h^(a·m + b) times.
fn size(family: &Family) -> Checked<Rate> {
    let iteration = match family {
        Family::Apply(_, arguments) => {
            return arguments.iter().try_fold(Rate::default(), |most, it| Ok(most.max(size(it)?)));
        }
        Family::Iterate(iteration) => iteration,
        Family::Variable(_) | Family::Inert | Family::Hole => return Ok(Rate::default()),
        _ => return Err(fault!("the size of {family} is not known")),
    };
    let (context, base) = (size(&iteration.context)?, size(&iteration.base)?);
    let (holes, products) = (family::holes(&iteration.context), iteration.times.0.iter());
    if holes == 1 {
        let copies = products.map(|(product, _)| Rate::of(product)).max().unwrap_or_default();
        return Ok(base.max(copies.times(context)));
    }
    ensure!(count::is_linear(&iteration.times), "{family} has several holes and no linear count");
    let slopes = products.filter(|(product, _)| !product.is_empty());
    let slope = slopes.map(|(_, &coefficient)| coefficient).fold(0, u64::saturating_add);
    let doublings = slope.saturating_mul(holes.next_power_of_two().ilog2().into());
    Ok(Rate { doublings, power: 0 }.times(base.max(context)))
}
