//! The effort of a search whose parts must stay small, however much effort its round has.

use crate::budget::{Budget, Fuel, StopReason, Tried};

pub struct Ration<'a> {
    whole: Fuel,
    part: Fuel,
    pub budget: &'a Budget,
}

impl<'a> Ration<'a> {
    /// It allows `effort` operations in the first round.
    pub fn new(effort: usize, budget: &'a Budget) -> Self {
        Ration { whole: Fuel(budget.scaled(effort)), part: Fuel(usize::MAX), budget }
    }

    /// Limits what is spent until the next part starts. No later round lifts that limit.
    pub fn start_part(&mut self, most: usize) {
        self.part = Fuel(most);
    }

    pub fn spend(&mut self, operations: usize) -> Tried {
        self.part.spend(operations).map_err(|_| StopReason::NoGain)?;
        self.whole.spend(operations)?;
        self.budget.check()
    }
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, Instant};

    use super::*;

    #[test]
    fn a_later_round_has_more_parts_but_no_larger_ones() {
        let budget = Budget::until(Instant::now() + Duration::from_secs(3600));
        let spend = |round, parts: &[usize]| {
            let budget = budget.in_round(round);
            let mut ration = Ration::new(10, &budget);
            parts.iter().try_for_each(|&operations| {
                ration.start_part(8);
                ration.spend(operations)
            })
        };
        assert_eq!(spend(0, &[8, 8]), Err(StopReason::OutOfEffort));
        assert_eq!(spend(1, &[8, 8]), Ok(()));
        assert_eq!(spend(5, &[9]), Err(StopReason::NoGain));
    }
}
