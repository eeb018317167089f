//! The steps that bound tuples by way of the sizes of their arguments.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::str::FromStr;

use num_rational::BigRational;
use num_traits::{One, Signed};
use serde::{Deserialize, Serialize};

use super::Number;
use super::notation::as_text;
use crate::problem::Symbol;

/// A rule on the current tuple problem. `docs/sizes.md` says why each is sound.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum SizeRule {
    /// Defines norms 0 to `count` − 1, and forgets all that was known of earlier ones.
    Norms {
        #[serde(rename = "@count")]
        count: usize,
        #[serde(rename = "weight", default)]
        weights: Vec<Weight>,
    },
    /// Relates the norms of the arguments of functions to those of their results.
    Summaries {
        #[serde(rename = "summary", default)]
        summaries: Vec<Summary>,
    },
    /// Relates the norms at the two ends of edges. An edge that is left out has one empty case.
    Edges {
        #[serde(rename = "edge", default)]
        edges: Vec<Edge>,
    },
    /// Sorts the nodes of chain trees into locations, and their edges into transitions.
    Locations {
        #[serde(rename = "location", default)]
        locations: Vec<Location>,
    },
    /// Quantities that grow only by payment are O(n^degree), and so are the norms that they hold.
    Growth {
        #[serde(rename = "@degree")]
        degree: u32,
        #[serde(rename = "quantity", default)]
        quantities: Vec<Quantity>,
    },
    /// Transitions on which a potential falls are taken O(n^degree) times.
    Ranking {
        #[serde(rename = "@degree")]
        degree: u32,
        #[serde(rename = "potential", default)]
        potentials: Vec<Potential>,
        /// A transition that is left out is not strict and needs no hypothesis.
        #[serde(rename = "descent", default)]
        descents: Vec<Descent>,
    },
    /// Tuples whose locations all have a degree have that degree.
    Count {
        #[serde(rename = "@degree")]
        degree: u32,
        #[serde(rename = "@tuples")]
        tuples: Vec<usize>,
    },
}

/// One norm of the terms with one constructor at the root. Without a weight it is 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weight {
    #[serde(rename = "@of")]
    pub constructor: Symbol,
    #[serde(rename = "@norm")]
    pub norm: usize,
    /// A natural number plus at most one norm of each argument. Argument i is variable i.
    #[serde(rename = "@is")]
    pub value: Form,
}

/// Cases of which one holds whenever a call of the function on normal forms reaches a normal form.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Summary {
    #[serde(rename = "@of")]
    pub function: Symbol,
    /// The variables are the arguments and then the result.
    #[serde(rename = "case", default)]
    pub cases: Vec<Case>,
    /// One for each rule of the function, then one for a stuck call if there can be any.
    #[serde(rename = "$value", default)]
    pub covers: Vec<Cover>,
}

/// Cases of which one holds whenever a call of a tuple is answered by the target.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Edge {
    #[serde(rename = "@tuple")]
    pub tuple: usize,
    #[serde(rename = "@call")]
    pub call: usize,
    #[serde(rename = "@target")]
    pub target: usize,
    /// The variables are those of the tuple and then those of the target.
    #[serde(rename = "case", default)]
    pub cases: Vec<Case>,
    #[serde(rename = "$value")]
    pub cover: Cover,
}

/// Forms that are all at least 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    #[serde(rename = "@holds", default, skip_serializing_if = "Vec::is_empty")]
    pub forms: Vec<Form>,
}

/// A proof that the hypotheses imply one of some cases. Hypotheses are numbered as they are added.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Cover {
    /// The hypotheses imply −1 ≥ 0.
    Absurd {
        #[serde(rename = "@by")]
        by: Form,
    },
    /// They imply this case: one combination of hypotheses for each of its forms.
    Implies {
        #[serde(rename = "@case")]
        case: usize,
        #[serde(rename = "@by", default, skip_serializing_if = "Vec::is_empty")]
        by: Vec<Form>,
    },
    /// An integer form is at least 0 in the first branch, and at most −1 in the second.
    Split {
        #[serde(rename = "@on")]
        form: Form,
        #[serde(rename = "$value", default)]
        branches: Vec<Cover>,
    },
    /// A branch for each case of a summary of an inner call.
    Unfold {
        #[serde(rename = "@call")]
        call: usize,
        #[serde(rename = "@summary")]
        summary: usize,
        #[serde(rename = "$value", default)]
        branches: Vec<Cover>,
    },
}

/// Some of the nodes of a tuple.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Location {
    #[serde(rename = "@tuple")]
    pub tuple: usize,
    /// Whether the root of a chain tree may be here.
    #[serde(rename = "@starts", default, skip_serializing_if = "is_false")]
    pub starts: bool,
    /// Forms in the tuple's variables that are at least 0 here.
    #[serde(rename = "@holds", default, skip_serializing_if = "Vec::is_empty")]
    pub invariant: Vec<Form>,
    /// For each case of each edge of the tuple, the location that it leads to. Each `implies` is a
    /// transition, and transitions are numbered in this order.
    #[serde(rename = "$value", default)]
    pub covers: Vec<Cover>,
}

/// A form in the variables of a location.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Quantity {
    #[serde(rename = "@at")]
    pub location: usize,
    #[serde(rename = "@is")]
    pub value: Form,
    /// A transition that is left out continues no quantity and needs no hypothesis.
    #[serde(rename = "arrival", default)]
    pub arrivals: Vec<Arrival>,
}

/// What bounds a quantity after a transition.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arrival {
    #[serde(rename = "@transition")]
    pub transition: usize,
    /// The quantity at the source that it exceeds only by a payment. With none, norms of known
    /// degree bound it.
    #[serde(rename = "@from", default, skip_serializing_if = "Option::is_none")]
    pub from: Option<usize>,
    #[serde(rename = "@by")]
    pub by: Form,
}

/// The sum of the shares of the calls at a location. Elsewhere the potential is 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Potential {
    #[serde(rename = "@at")]
    pub location: usize,
    /// One for each call.
    #[serde(rename = "@shares")]
    pub shares: Vec<Form>,
    /// For each share, why the invariant keeps it from being negative.
    #[serde(rename = "@by")]
    pub by: Vec<Form>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub credit: Option<Credit>,
}

/// Lets the share of one call be as low as −O(n^degree).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Credit {
    #[serde(rename = "@call")]
    pub call: usize,
    #[serde(rename = "@degree")]
    pub degree: u32,
}

/// Why a call's share covers the potential after a transition, and 1 more if it is strict.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Descent {
    #[serde(rename = "@transition")]
    pub transition: usize,
    #[serde(rename = "@strict", default, skip_serializing_if = "is_false")]
    pub strict: bool,
    #[serde(rename = "@by")]
    pub by: Form,
}

fn is_false(flag: &bool) -> bool {
    !flag
}

/// A factor whose value is never negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Atom {
    /// A variable and one of its norms, written `x2.0`.
    Norm(usize, usize),
    /// The form of a hypothesis, written `h3`. Only a combination may hold one.
    Hypothesis(usize),
}

/// A polynomial, written `1+x0.0-3/2*x1.0*x2.1`: the coefficient of each sorted list of atoms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form(pub BTreeMap<Vec<Atom>, BigRational>);

impl Display for Form {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, (atoms, coefficient)) in self.0.iter().enumerate() {
            let size = coefficient.abs();
            let number = (atoms.is_empty() || !size.is_one()).then(|| size.to_string());
            let atoms = atoms.iter().map(|atom| match atom {
                Atom::Norm(variable, norm) => format!("x{variable}.{norm}"),
                Atom::Hypothesis(number) => format!("h{number}"),
            });
            let factors: Vec<String> = number.into_iter().chain(atoms).collect();
            let plus = if index == 0 { "" } else { "+" };
            let sign = if coefficient.is_negative() { "-" } else { plus };
            write!(out, "{sign}{}", factors.join("*"))?;
        }
        out.write_str(if self.0.is_empty() { "0" } else { "" })
    }
}

impl FromStr for Form {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut form = Form::default();
        if text == "0" {
            return Ok(form);
        }
        let signed = text.replace('-', "+-");
        for product in signed.strip_prefix('+').unwrap_or(&signed).split('+') {
            let mut factors = product.trim_start_matches('-').split('*').peekable();
            let size = match factors.next_if(|it| !it.starts_with(['x', 'h'])) {
                Some(number) => number.parse::<Number>()?.0,
                None => BigRational::one(),
            };
            let atoms: Option<Vec<Atom>> = factors.map(atom).collect();
            let mut atoms = atoms.ok_or("a form has a malformed factor")?;
            atoms.sort_unstable();
            let negative = product.starts_with('-');
            let coefficient = if negative { -size } else { size };
            if form.0.insert(atoms, coefficient).is_some() {
                return Err("a form has one product twice".into());
            }
        }
        Ok(form)
    }
}

fn atom(text: &str) -> Option<Atom> {
    if let Some(number) = text.strip_prefix('h') {
        return number.parse().ok().map(Atom::Hypothesis);
    }
    let (variable, norm) = text.strip_prefix('x')?.split_once('.')?;
    Some(Atom::Norm(variable.parse().ok()?, norm.parse().ok()?))
}

as_text!(Form);
