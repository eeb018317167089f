//! Families whose layers differ in ways that are not known, and their notation.

use std::fmt::{self, Display};
use std::sync::Arc;

use super::{Count, Family};
use crate::certificate::notation::{numbered, take_arguments, write_application};
use crate::problem::Symbol;

/// What stands at a place in the value of a variable, written `x0.1.0`. It is [`Family::Inert`] if
/// the value has no such place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    pub variable: usize,
    /// The numbers of the arguments that lead there, from 0, the outermost first.
    pub path: Vec<usize>,
}

/// A layer, wrapped around a base a number of times. Each [`Layer::Any`] is what the source has in
/// the same place, so it may be another term in each layer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Varied {
    pub source: Part,
    pub layer: Layer,
    pub times: Count,
    pub base: Family,
}

/// The symbols that all layers of a [`Varied`] family share. It has one hole.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    /// Any normal form, written `?`.
    Any,
    /// The place of the next layer, written `_`.
    Hole,
    /// Written `f3(?,_)`.
    Apply(Symbol, Arc<[Layer]>),
}

impl Part {
    pub(super) fn parse(text: &str) -> Option<Part> {
        let mut words = text.split('.');
        let variable = numbered(words.next()?, 'x')?;
        let path = words.map(|it| Some(it.parse::<u32>().ok()? as usize));
        Some(Part { variable, path: path.collect::<Option<_>>()? })
    }
}

/// The variable itself, if the path is empty.
impl From<Part> for Family {
    fn from(part: Part) -> Family {
        if part.path.is_empty() {
            Family::Variable(part.variable)
        } else {
            Family::Part(Arc::new(part))
        }
    }
}

impl Layer {
    /// Every part of the layer, from left to right, each with its depth.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (&Layer, usize)> {
        let mut pending = vec![(self, 0)];
        std::iter::from_fn(move || {
            let (layer, depth) = pending.pop()?;
            if let Layer::Apply(_, arguments) = layer {
                pending.extend(arguments.iter().rev().map(|it| (it, depth + 1)));
            }
            Some((layer, depth))
        })
    }
}

pub(super) fn take_layer(text: &mut &str, depth: usize) -> Option<Layer> {
    let inner = |text: &mut &str| take_layer(text, depth.checked_sub(1)?);
    let (head, rest) = text.split_at(text.find(['(', ',', ')', ']']).unwrap_or(text.len()));
    *text = rest;
    match head {
        "?" => Some(Layer::Any),
        "_" => Some(Layer::Hole),
        _ => Some(Layer::Apply(Symbol(numbered(head, 'f')?), take_arguments(text, inner)?)),
    }
}

impl Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "x{}", self.variable)?;
        self.path.iter().try_for_each(|it| write!(out, ".{it}"))
    }
}

impl Display for Varied {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:[{}]^[{}]({})", self.source, self.layer, self.times, self.base)
    }
}

impl Display for Layer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Layer::Any => out.write_str("?"),
            Layer::Hole => out.write_str("_"),
            Layer::Apply(symbol, arguments) => write_application(out, *symbol, arguments),
        }
    }
}
