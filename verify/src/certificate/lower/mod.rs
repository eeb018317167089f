//! The steps that exhibit derivations. `docs/lower-bounds.md` says why each is sound.

mod count;
mod family;
#[doc(hidden)]
pub mod general;
mod narrow;
mod widen;

pub use count::{Count, Factor};
pub use family::{Family, Instance, Iteration};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Growth, Inputs, LowerBound};
use crate::problem::Term;

/// A rule that leads to a lower bound. One that needs format version 3 has none of the variants
/// shown here: it can be checked, copied and written, but not looked into.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LowerRule {
    /// An innermost redex has one result, so parallel-innermost rewriting is confluent.
    Confluence {
        criterion: Criterion,
        /// Every pair of rules that match one innermost redex, in ascending order.
        overlaps: Vec<Overlap>,
    },
    /// Builds the relative system PDT(R)/R of a confluent system: its rules made free, then these
    /// tuples. With s symbols in the problem, f♯ is symbol s + f, and Com_k is symbol 2s + k.
    Relative { tuples: Vec<RelativeTuple> },
    /// Proves the cost and the result of a family of calls by induction.
    Lemma(Box<Lemma>),
    /// A family of calls pays for a step and comes back as an instance of itself. It counts as a
    /// lemma for [`Action::Use`].
    Endless { measure: Counted, call: Family, round: Derivation },
    /// A family of start terms of linear size has a derivation whose cost is at least the bound.
    Witness { measure: Counted, start: Family, bound: LowerBound, run: Derivation },
    /// A family of start terms of size O(2^m), with m for every parameter, has a derivation whose
    /// cost is at least the growth at n = 2^m. On shallow inputs its height is O(m).
    Doubling { measure: Counted, inputs: Inputs, start: Family, growth: Growth, run: Derivation },
    /// A rule that needs format version 3. Every other rule has one of the variants above.
    #[doc(hidden)]
    General(Box<general::LowerRule>),
}

impl Serialize for LowerRule {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.general().serialize(out)
    }
}

impl<'de> Deserialize<'de> for LowerRule {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        general::LowerRule::deserialize(input).map(general::LowerRule::narrow)
    }
}

/// A sufficient condition for confluence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Criterion {
    /// No left side unifies with another, or with a call inside a left side.
    NonOverlapping,
    /// Rules that match one innermost redex give the same result.
    TrivialOverlaps,
}

/// Two rules whose left sides unify.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Overlap {
    #[serde(rename = "@first")]
    pub first: usize,
    #[serde(rename = "@second")]
    pub second: usize,
}

/// A rule with one maximal chain of its calls, innermost first, as a rule of the relative system.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RelativeTuple {
    #[serde(rename = "@rule")]
    pub rule: usize,
    #[serde(rename = "@left")]
    pub left: Term,
    #[serde(rename = "@right")]
    pub right: Term,
}

/// What a derivation counts, and in which system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Counted {
    /// The span of the problem.
    Span,
    /// The work of the problem.
    Work,
    /// The work of the relative system.
    Relative,
}

/// For some c > 0, every instance of `call` has a run that costs at least c × `cost`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lemma {
    #[serde(rename = "@measure")]
    pub measure: Counted,
    #[serde(rename = "@call")]
    pub call: Family,
    /// Where the run ends, for some values of the names that are not in the call.
    #[serde(rename = "@result", default, skip_serializing_if = "Option::is_none")]
    pub result: Option<Family>,
    /// Whether the result is a tail call that has yet to run, and not a normal form.
    #[serde(rename = "@tail", default, skip_serializing_if = "std::ops::Not::not")]
    pub tail: bool,
    #[serde(rename = "@cost")]
    pub cost: Count,
    /// The parameter n of the induction.
    #[serde(rename = "@induction")]
    pub induction: usize,
    /// The run for 0.
    pub base: Derivation,
    /// The run for n + 1. It may use the lemma for n, with any values for the other names.
    pub step: Derivation,
}

/// A run of a family of calls.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Derivation {
    /// In a lemma, the values of the names that only its result has.
    #[serde(rename = "@with", default, skip_serializing_if = "Instance::is_empty")]
    pub with: Instance,
    /// What happens to each call whose arguments have returned, leftmost-innermost. Once the
    /// actions run out, the remaining calls stay as they are.
    #[serde(rename = "$value", default)]
    pub actions: Vec<Action>,
}

/// What happens to one call.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Action {
    /// A rule fires. The actions for the calls of its right side follow.
    Rewrite {
        #[serde(rename = "@call")]
        call: Family,
        #[serde(rename = "@rule")]
        rule: usize,
    },
    /// No rule matches any instance, so the call is its own result.
    Stuck {
        #[serde(rename = "@call")]
        call: Family,
    },
    /// The call is not followed. If it cannot run for ever in free steps, a new variable may stand
    /// for its result. Without one, the calls above it never start.
    Leave {
        #[serde(rename = "@call")]
        call: Family,
        #[serde(rename = "@result", default, skip_serializing_if = "Option::is_none")]
        result: Option<usize>,
    },
    /// The call is an instance of a lemma. If that ends in a tail call, its action follows.
    Use {
        #[serde(rename = "@call")]
        call: Family,
        /// How many lemmas back it stands. 0 is the one that is being proved.
        #[serde(rename = "@back")]
        back: usize,
        /// The values of the names in the lemma's call.
        #[serde(rename = "@with", default, skip_serializing_if = "Instance::is_empty")]
        with: Instance,
        /// Added to the numbers of the names that only the lemma's result has, to make them new.
        #[serde(rename = "@offset", default)]
        offset: u32,
    },
}

impl Action {
    /// The call, with its arguments evaluated.
    pub fn call(&self) -> &Family {
        match self {
            Action::Rewrite { call, .. }
            | Action::Stuck { call }
            | Action::Leave { call, .. }
            | Action::Use { call, .. } => call,
        }
    }
}
