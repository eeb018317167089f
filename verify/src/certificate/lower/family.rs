//! Families of terms. Their notation is that of the [general](super::general) ones.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::str::FromStr;
use std::sync::Arc;

use super::narrow::Narrowing;
use super::widen::Widening;
use super::{Count, general};
use crate::certificate::notation::as_text;
use crate::problem::Symbol;

/// A term for each choice of normal forms for its variables and naturals for its parameters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    /// Any normal form, written `x0`.
    Variable(usize),
    /// A variable of the start term itself, which only a variable of a rule matches. Written `v`.
    Inert,
    /// A place in the context of an iteration, written `_`.
    Hole,
    /// Written `f0(x0,f1)`.
    Apply(Symbol, Arc<[Family]>),
    /// Written `[f2(_)]^[n0 + 1](f1)`.
    Iterate(Arc<Iteration>),
}

/// A context with one or more holes, wrapped around a base a number of times.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Iteration {
    pub context: Family,
    pub times: Count,
    pub base: Family,
}

/// Values for variables and parameters, written `x0=f1; n0=n0 + 1`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Instance {
    pub terms: BTreeMap<usize, Family>,
    pub numbers: BTreeMap<usize, Count>,
}

impl Family {
    /// Every part of the family, from left to right, contexts included.
    pub fn parts(&self) -> impl Iterator<Item = &Family> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let family = pending.pop()?;
            match family {
                Family::Apply(_, arguments) => pending.extend(arguments.iter().rev()),
                Family::Iterate(it) => pending.extend([&it.base, &it.context]),
                _ => {}
            }
            Some(family)
        })
    }
}

impl Instance {
    /// Whether it gives no value at all.
    pub fn is_empty(&self) -> bool {
        self.terms.is_empty() && self.numbers.is_empty()
    }
}

const NEEDS_VERSION_3: &str = "this type holds no family whose layers or parts differ";

impl Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.general().fmt(out)
    }
}

impl FromStr for Family {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse::<general::Family>()?.narrow().ok_or_else(|| NEEDS_VERSION_3.into())
    }
}

impl Display for Instance {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        Widening::default().instance(self).fmt(out)
    }
}

impl FromStr for Instance {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Narrowing::default().instance(&text.parse()?).ok_or_else(|| NEEDS_VERSION_3.into())
    }
}

as_text!(Family, Instance);
