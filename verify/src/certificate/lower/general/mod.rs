//! The lower-bound steps of the latest format version, which the checker and the search work on.
//!
//! This module is no part of the API, and changes with the format. The types of the same names in
//! [`lower`](super) say what each variant and field means. Programs match and build those, so they
//! cannot grow, and hold only what format version 2 has.

mod family;
mod varied;

pub use super::{Count, Counted, Criterion, Factor, Overlap, RelativeTuple};
pub use family::{Family, Instance, Iteration};
pub use varied::{Layer, Part, Varied};

use serde::{Deserialize, Serialize};

use crate::certificate::{Growth, Inputs, LowerBound};

/// A rule that leads to a lower bound.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum LowerRule {
    Confluence {
        #[serde(rename = "@criterion")]
        criterion: Criterion,
        #[serde(rename = "overlap", default)]
        overlaps: Vec<Overlap>,
    },
    Relative {
        #[serde(rename = "tuple", default)]
        tuples: Vec<RelativeTuple>,
    },
    Lemma(Box<Lemma>),
    Endless {
        #[serde(rename = "@measure")]
        measure: Counted,
        #[serde(rename = "@call")]
        call: Family,
        round: Derivation,
    },
    Witness {
        #[serde(rename = "@measure")]
        measure: Counted,
        #[serde(rename = "@start")]
        start: Family,
        #[serde(rename = "@bound")]
        bound: LowerBound,
        run: Derivation,
    },
    Doubling {
        #[serde(rename = "@measure")]
        measure: Counted,
        #[serde(rename = "@inputs")]
        inputs: Inputs,
        #[serde(rename = "@start")]
        start: Family,
        #[serde(rename = "@growth")]
        growth: Growth,
        run: Derivation,
    },
}

/// For some c > 0, every instance of `call` has a run that costs at least c × `cost`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lemma {
    #[serde(rename = "@measure")]
    pub measure: Counted,
    #[serde(rename = "@call")]
    pub call: Family,
    #[serde(rename = "@result", default, skip_serializing_if = "Option::is_none")]
    pub result: Option<Family>,
    #[serde(rename = "@tail", default, skip_serializing_if = "std::ops::Not::not")]
    pub tail: bool,
    #[serde(rename = "@cost")]
    pub cost: Count,
    #[serde(rename = "@induction")]
    pub induction: usize,
    pub base: Derivation,
    /// The runs for 1, ..., k − 1, in an induction with k base cases.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub further: Vec<Derivation>,
    /// The run for n + k. It may use the lemma for n, ..., n + k − 1, with any values for the other
    /// names.
    pub step: Derivation,
}

/// A run of a family of calls.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Derivation {
    #[serde(rename = "@with", default, skip_serializing_if = "Instance::is_empty")]
    pub with: Instance,
    #[serde(rename = "$value", default)]
    pub actions: Vec<Action>,
}

/// What happens to one call.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Action {
    Rewrite {
        #[serde(rename = "@call")]
        call: Family,
        #[serde(rename = "@rule")]
        rule: usize,
    },
    Stuck {
        #[serde(rename = "@call")]
        call: Family,
    },
    Leave {
        #[serde(rename = "@call")]
        call: Family,
        #[serde(rename = "@result", default, skip_serializing_if = "Option::is_none")]
        result: Option<usize>,
    },
    Use {
        #[serde(rename = "@call")]
        call: Family,
        #[serde(rename = "@back")]
        back: usize,
        #[serde(rename = "@with", default, skip_serializing_if = "Instance::is_empty")]
        with: Instance,
        #[serde(rename = "@offset", default)]
        offset: u32,
    },
}

impl Action {
    pub fn call(&self) -> &Family {
        match self {
            Action::Rewrite { call, .. }
            | Action::Stuck { call }
            | Action::Leave { call, .. }
            | Action::Use { call, .. } => call,
        }
    }
}
