//! Substitution in families that read from the value of a variable.
//!
//! `x:[L]^[p](b)` is p layers L around b, with each `?` taken from the same place in x. So its outer
//! layer is L with parts of x, around `x.h:[L]^[p − 1](b)`, where h leads to the hole. And if x is
//! itself p layers L around b, the family is x.

use std::sync::Arc;

use super::count;
use super::family::{Bindings, admit};
use crate::certificate::lower::general::{Count, Family, Layer, Part, Varied};
use crate::check::fault::{Checked, ensure, fault};
use crate::check::system::System;
use crate::check::terms::Effort;
use crate::problem::Symbol;

/// The symbols of a layer, each with its number of arguments.
pub(super) fn symbols(layer: &Layer) -> impl Iterator<Item = (Symbol, usize)> {
    layer.parts().filter_map(|(part, _)| match part {
        Layer::Apply(symbol, arguments) => Some((*symbol, arguments.len())),
        Layer::Any | Layer::Hole => None,
    })
}

pub(super) fn well_formed(system: &System, layer: &Layer) -> Checked {
    let holes = layer.parts().filter(|(part, _)| **part == Layer::Hole).count();
    ensure!(holes == 1 && *layer != Layer::Hole, "{layer} is not a layer with one hole");
    symbols(layer).try_for_each(|(symbol, arity)| system.takes(symbol, arity))
}

/// The part of its variable's value.
pub(super) fn select(part: &Part, values: &Bindings, effort: &Effort) -> Checked<Family> {
    effort.spend(20 * part.path.len())?;
    let Some(mut value) = values.get(&part.variable) else {
        return Ok(part.clone().into());
    };
    let mut path = &part.path[..];
    while let (Family::Apply(_, arguments), [first, rest @ ..]) = (value, path)
        && let Some(argument) = arguments.get(*first)
    {
        (value, path) = (argument, rest);
    }
    match as_part(value) {
        Some(outer) => {
            effort.spend(20 * outer.path.len())?;
            Ok(Part { path: [&outer.path, path].concat(), ..outer }.into())
        }
        None if path.is_empty() => Ok(value.clone()),
        None => Err(fault!("the value of x{} does not show its part {part}", part.variable)),
    }
}

fn as_part(family: &Family) -> Option<Part> {
    match family {
        Family::Variable(variable) => Some(Part { variable: *variable, path: Vec::new() }),
        Family::Part(part) => Some(Part::clone(part)),
        _ => None,
    }
}

/// That many layers around the base, which read from `source`.
pub(super) fn read(
    source: Family,
    layer: &Layer,
    times: Count,
    base: Family,
    effort: &Effort,
) -> Checked<Family> {
    admit(&source, effort)?;
    if let Some(part) = as_part(&source) {
        return write_out(Varied { source: part, layer: layer.clone(), times, base }, effort);
    }
    admit(&base, effort)?;
    let fits = count_layers(&source, layer, &base, effort)?.is_some_and(|it| it == times);
    ensure!(fits, "{source} is not {times} layers {layer} around {base}");
    Ok(source)
}

/// The family with as many layers written out as the constant of its count says.
fn write_out(varied: Varied, effort: &Effort) -> Checked<Family> {
    let Varied { mut source, layer, mut times, base } = varied;
    let (size, layers) = (layer.parts().count(), times.0.remove(&[][..]).unwrap_or(0));
    effort.spend(size)?;
    let mut to_hole = Vec::new();
    find_hole(&layer, &mut to_hole);
    for _ in 0..layers {
        effort.spend(size.saturating_mul(20 * (size + source.path.len())))?;
        source.path.extend(&to_hole);
    }
    let mut family = match times.0.is_empty() {
        true => base,
        false => {
            let (source, layer) = (source.clone(), layer.clone());
            Family::Varied(Arc::new(Varied { source, layer, times, base }))
        }
    };
    for _ in 0..layers {
        source.path.truncate(source.path.len() - to_hole.len());
        family = one_layer(&layer, &mut source, &family);
        admit(&family, effort)?;
    }
    Ok(family)
}

/// Extends the path to the layer's hole, if it has one.
fn find_hole(layer: &Layer, path: &mut Vec<usize>) -> bool {
    let Layer::Apply(_, arguments) = layer else {
        return *layer == Layer::Hole;
    };
    for (index, argument) in arguments.iter().enumerate() {
        path.push(index);
        if find_hole(argument, path) {
            return true;
        }
        path.pop();
    }
    false
}

/// The layer around `inner`, with the parts of `source` for what it leaves open.
fn one_layer(layer: &Layer, source: &mut Part, inner: &Family) -> Family {
    match layer {
        Layer::Any => source.clone().into(),
        Layer::Hole => inner.clone(),
        Layer::Apply(symbol, arguments) => {
            let arguments = arguments.iter().enumerate().map(|(index, argument)| {
                source.path.push(index);
                let family = one_layer(argument, source, inner);
                source.path.pop();
                family
            });
            Family::Apply(*symbol, arguments.collect())
        }
    }
}

/// How many layers around the base every instance of the family is, if that shows.
fn count_layers(
    mut family: &Family,
    layer: &Layer,
    base: &Family,
    effort: &Effort,
) -> Checked<Option<Count>> {
    let (size, one) = (layer.parts().count(), count::constant(1));
    effort.spend(size)?;
    let mut total = Count::default();
    while family != base {
        admit(base, effort)?;
        effort.spend(size)?;
        let outermost = match family {
            Family::Iterate(it) | Family::Indexed(_, it) => {
                let is_layer = peel(layer, &it.context) == Some(&Family::Hole);
                is_layer.then_some((&it.times, &it.base))
            }
            Family::Varied(it) => (it.layer == *layer).then_some((&it.times, &it.base)),
            _ => peel(layer, family).map(|inner| (&one, inner)),
        };
        let Some((times, inner)) = outermost else { return Ok(None) };
        (total, family) = (count::add(total, times, effort)?, inner);
    }
    Ok(Some(total))
}

/// What the family has in the layer's hole, if it has all the layer's symbols.
fn peel<'a>(layer: &Layer, family: &'a Family) -> Option<&'a Family> {
    let (mut pending, mut inner) = (vec![(layer, family)], None);
    while let Some(pair) = pending.pop() {
        match pair {
            (Layer::Any, _) => {}
            (Layer::Hole, family) => inner = Some(family),
            (Layer::Apply(f, left), Family::Apply(g, right)) if f == g => {
                pending.extend(left.iter().zip(&**right));
            }
            _ => return None,
        }
    }
    inner
}
