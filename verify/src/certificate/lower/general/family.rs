//! Families of terms, and their notation.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::str::FromStr;
use std::sync::Arc;

use super::Count;
use super::varied::{Part, Varied, take_layer};
use crate::certificate::notation::{as_text, numbered, take_arguments, write_application};
use crate::limits;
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
    /// An iteration in whose context the given parameter is the number of layers below. Written
    /// `n9:[f3([f2(_)]^[n9](f1),_)]^[n0](f4)`.
    Indexed(usize, Arc<Iteration>),
    /// Written `x0.1`.
    Part(Arc<Part>),
    /// Written `x0:[f3(?,_)]^[n0](f4)`.
    Varied(Arc<Varied>),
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
                Family::Iterate(it) | Family::Indexed(_, it) => {
                    pending.extend([&it.base, &it.context])
                }
                Family::Varied(it) => pending.push(&it.base),
                _ => {}
            }
            Some(family)
        })
    }

    /// Whether it is itself a part of a variable, or an iteration whose layers may differ.
    pub(crate) fn varies(&self) -> bool {
        matches!(self, Family::Indexed(..) | Family::Part(_) | Family::Varied(_))
    }
}

impl Instance {
    /// Whether it gives no value at all.
    pub fn is_empty(&self) -> bool {
        self.terms.is_empty() && self.numbers.is_empty()
    }
}

impl Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Family::Variable(number) => write!(out, "x{number}"),
            Family::Inert => out.write_str("v"),
            Family::Hole => out.write_str("_"),
            Family::Iterate(it) => write!(out, "[{}]^[{}]({})", it.context, it.times, it.base),
            Family::Indexed(index, it) => {
                write!(out, "n{index}:[{}]^[{}]({})", it.context, it.times, it.base)
            }
            Family::Part(part) => part.fmt(out),
            Family::Varied(varied) => varied.fmt(out),
            Family::Apply(symbol, arguments) => write_application(out, *symbol, arguments),
        }
    }
}

impl FromStr for Family {
    type Err = String;

    fn from_str(mut text: &str) -> Result<Self, String> {
        let (length, depth) = (text.len(), limits::TERM_DEPTH);
        let family = take_family(&mut text, depth).filter(|_| text.is_empty());
        let place = length - text.len() + 1;
        family.ok_or(format!("a family is malformed at character {place}, or deeper than {depth}"))
    }
}

fn take_family(text: &mut &str, depth: usize) -> Option<Family> {
    let inner = |text: &mut &str| take_family(text, depth.checked_sub(1)?);
    let ends = ['(', ',', ')', '[', ']'];
    let (head, rest) = text.split_at(text.find(ends).unwrap_or(text.len()));
    *text = rest;
    let Some(rest) = text.strip_prefix('[') else {
        return match head {
            "v" => Some(Family::Inert),
            "_" => Some(Family::Hole),
            _ if head.starts_with('x') => Part::parse(head).map(Family::from),
            _ => Some(Family::Apply(Symbol(numbered(head, 'f')?), take_arguments(text, inner)?)),
        };
    };
    *text = rest;
    if head.starts_with('x') {
        let source = Part::parse(head.strip_suffix(':')?)?;
        let layer = take_layer(text, depth.checked_sub(1)?)?;
        let (times, base) = take_count_and_base(text, inner)?;
        return Some(Family::Varied(Arc::new(Varied { source, layer, times, base })));
    }
    let context = inner(text)?;
    let (times, base) = take_count_and_base(text, inner)?;
    let iteration = Arc::new(Iteration { context, times, base });
    match head {
        "" => Some(Family::Iterate(iteration)),
        _ => Some(Family::Indexed(numbered(head.strip_suffix(':')?, 'n')?, iteration)),
    }
}

/// Takes the `]^[n0](f1)` that ends an iteration.
fn take_count_and_base(
    text: &mut &str,
    inner: impl Fn(&mut &str) -> Option<Family>,
) -> Option<(Count, Family)> {
    let (times, rest) = text.strip_prefix("]^[")?.split_once("](")?;
    *text = rest;
    let (times, base) = (times.parse().ok()?, inner(text)?);
    *text = text.strip_prefix(')')?;
    Some((times, base))
}

impl Display for Instance {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let terms = self.terms.iter().map(|(name, it)| format!("x{name}={it}"));
        let numbers = self.numbers.iter().map(|(name, it)| format!("n{name}={it}"));
        out.write_str(&Vec::from_iter(terms.chain(numbers)).join("; "))
    }
}

impl FromStr for Instance {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut instance = Instance::default();
        for binding in text.split("; ").filter(|_| !text.is_empty()) {
            let (name, value) = binding.split_once('=').unwrap_or_default();
            let new = match (numbered(name, 'x'), numbered(name, 'n')) {
                (Some(name), _) => instance.terms.insert(name, value.parse()?).is_none(),
                (_, Some(name)) => instance.numbers.insert(name, value.parse()?).is_none(),
                _ => false,
            };
            if !new {
                return Err(format!("{binding:?} does not give a new name a value"));
            }
        }
        Ok(instance)
    }
}

as_text!(Family, Instance);
