//! The two kinds of witness: which start terms each admits, and what their cost shows.

use spancert_verify::certificate::lower::general::{
    Action, Count, Counted, Derivation, Family, LowerRule,
};
use spancert_verify::certificate::{Growth, Inputs, LowerGrowth};

use crate::rewriting::count::{self, Order};
use crate::rewriting::family;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The parameter is n, and the size linear in it.
    Linear,
    /// The parameter is log n, so the size may double with it.
    Doubling(Inputs),
}

impl Kind {
    /// Whether the family is small enough, and low enough.
    pub fn admits(self, start: &Family) -> bool {
        match self {
            Kind::Linear => size(start).is_some_and(|it| it <= Order::LINEAR),
            Kind::Doubling(Inputs::Any) => size(start).is_some(),
            Kind::Doubling(Inputs::Shallow) => {
                size(start).is_some()
                    && family::iterations(start).all(|it| count::is_linear(&it.times))
            }
        }
    }

    /// What a cost of this order shows, for start terms that it admits.
    pub fn bound(self, start: &Family, cost: Order) -> LowerGrowth {
        if self == Kind::Linear {
            return match cost.exponentials {
                0 => LowerGrowth::AtLeast(Growth::power(cost.parameters)),
                _ => LowerGrowth::Exponential,
            };
        }
        let scale = scale(start);
        // A root of n that is left over has no notation. It is worth at least one more logarithm.
        let logs = cost.parameters + u32::from(!cost.exponentials.is_multiple_of(scale));
        LowerGrowth::AtLeast(Growth { degree: cost.exponentials / scale, logs })
    }

    /// The step that draws the bound from a run of the start terms.
    pub fn rule(
        self,
        measure: Counted,
        start: Family,
        bound: LowerGrowth,
        actions: Vec<Action>,
    ) -> LowerRule {
        let run = Derivation { actions, ..Derivation::default() };
        match (self, bound) {
            (Kind::Doubling(inputs), LowerGrowth::AtLeast(growth)) => {
                LowerRule::Doubling { measure, inputs, start, growth, run }
            }
            _ => LowerRule::Witness { measure, start, bound: bound.rounded_down(), run },
        }
    }
}

/// The least s ≥ 1 for which the size is known to be O(2^(s·m)), with m for every parameter.
pub fn scale(start: &Family) -> u32 {
    let Order { exponentials, parameters } = size(start).unwrap_or_default();
    exponentials + u32::from(parameters > 0 || exponentials == 0)
}

/// A bound on the number of symbols. None if that may grow faster than every order.
fn size(family: &Family) -> Option<Order> {
    let Family::Iterate(iteration) = family else {
        let mut arguments = family::arguments(family).iter();
        return arguments.try_fold(Order::default(), |largest, it| Some(largest.max(size(it)?)));
    };
    let (context, base) = (size(&iteration.context)?, size(&iteration.base)?);
    match family::holes(&iteration.context) {
        ..=1 => Some(base.max(count::fastest_order(&iteration.times)?.times(context))),
        holes => {
            let exponentials = slope(&iteration.times)? * holes.next_power_of_two().ilog2();
            Some(base.max(context).times(Order { exponentials, parameters: 0 }))
        }
    }
}

/// By how much a linear count rises when each parameter rises by 1, unless that is absurdly much.
fn slope(times: &Count) -> Option<u32> {
    let rising = times.0.iter().filter(|(product, _)| !product.is_empty());
    let slope = u8::try_from(rising.map(|(_, coefficient)| coefficient).sum::<u64>()).ok()?;
    count::is_linear(times).then_some(slope.into())
}
