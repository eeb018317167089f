//! Which format version a proof needs.

use super::lower::{Action, Derivation, Family, LowerRule};
use super::sizes::SizeRule;
use super::upper::UpperRule;
use super::{CarryRule, Proof, Step};
use crate::limits;

/// The first format version. A certificate has it unless one of its steps needs a later one.
pub const VERSION: u32 = 1;

/// The latest format version that this release reads and writes.
pub const LATEST_VERSION: u32 = 3;

impl Step {
    /// The first format version that has the step's rule, and all that it uses.
    pub fn version(&self) -> u32 {
        if matches!(self, Step::Lower(step) if is_of_version_3(&step.rule)) {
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

/// Whether it has several base cases, or a family whose layers or parts may differ.
fn is_of_version_3(rule: &LowerRule) -> bool {
    match rule {
        LowerRule::Confluence { .. } | LowerRule::Relative { .. } => false,
        LowerRule::Lemma(lemma) => {
            let statement = lemma.result.iter().chain([&lemma.call]);
            let cases = families(&lemma.base).chain(families(&lemma.step));
            !lemma.further.is_empty() || any_varies(statement.chain(cases))
        }
        LowerRule::Endless { call: first, round: run, .. }
        | LowerRule::Witness { start: first, run, .. }
        | LowerRule::Doubling { start: first, run, .. } => any_varies(families(run).chain([first])),
    }
}

/// Families in memory may share their parts, so this looks at no more than a check could pay for.
fn any_varies<'a>(families: impl Iterator<Item = &'a Family>) -> bool {
    families.flat_map(Family::parts).take(limits::EFFORT as usize).any(Family::varies)
}

fn families(derivation: &Derivation) -> impl Iterator<Item = &Family> {
    let given = derivation.actions.iter().filter_map(|action| match action {
        Action::Use { with, .. } => Some(with),
        _ => None,
    });
    let values = given.chain([&derivation.with]).flat_map(|it| it.terms.values());
    derivation.actions.iter().map(Action::call).chain(values)
}

impl Proof {
    /// The first format version that has all its steps.
    pub fn version(&self) -> u32 {
        self.steps.iter().map(Step::version).max().unwrap_or(VERSION)
    }
}
