//! Which format version a proof needs.

use super::lower::LowerRule;
use super::sizes::SizeRule;
use super::upper::UpperRule;
use super::{CarryRule, Proof, Step};

/// The first format version. A certificate has it unless one of its steps needs a later one.
pub const VERSION: u32 = 1;

/// The latest format version that this release reads and writes.
pub const LATEST_VERSION: u32 = 3;

impl Step {
    /// The first format version that has the step's rule, and all that it uses.
    pub fn version(&self) -> u32 {
        if matches!(self, Step::Lower(step) if matches!(step.rule, LowerRule::General(_))) {
            return 3;
        }
        let is_of_version_2 = match self {
            Step::Upper(step) => matches!(
                step.rule,
                UpperRule::ShallowTuples { .. }
                    | UpperRule::Depth(_)
                    | UpperRule::Paths { .. }
                    | UpperRule::Logs { .. }
            ),
            Step::Sizes(step) => matches!(
                step.rule,
                SizeRule::Halving { .. }
                    | SizeRule::Levels { .. }
                    | SizeRule::Logs { .. }
                    | SizeRule::Maxima { .. }
                    | SizeRule::Counter(_)
            ),
            Step::Lower(step) => matches!(step.rule, LowerRule::Doubling { .. }),
            Step::Carry(step) => {
                matches!(step.rule, CarryRule::NoPaidParallelCalls {} | CarryRule::Shallow {})
            }
            Step::Claim(_) => true,
        };
        if is_of_version_2 { 2 } else { VERSION }
    }
}

impl Proof {
    /// The first format version that has all its steps.
    pub fn version(&self) -> u32 {
        self.steps.iter().map(Step::version).max().unwrap_or(VERSION)
    }
}
