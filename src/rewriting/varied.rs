//! Runs of one constructor whose other arguments differ from layer to layer, as the elements of a
//! list do. The search only makes layers of one constructor.

use std::sync::Arc;

use spancert_verify::certificate::lower::general::{Count, Family, Layer, Part, Varied};

use super::{count, family};
use crate::budget::{StopReason, Tried, within_effort};

/// The most layers that are written out. Their paths grow with their depth.
const MOST_WRITTEN: u64 = 24;

/// The layers that the family may start with: one for each place in which its root may have a hole.
pub fn outer_layers(family: &Family) -> Vec<Layer> {
    match family {
        Family::Varied(it) => vec![it.layer.clone()],
        Family::Iterate(it) | Family::Indexed(_, it) => outer_layers(&it.context),
        Family::Apply(root, arguments) if arguments.len() > 1 => {
            let places = 0..arguments.len();
            let layer = |hole| {
                let argument = |place| if place == hole { Layer::Hole } else { Layer::Any };
                Layer::Apply(*root, places.clone().map(argument).collect())
            };
            places.clone().map(layer).collect()
        }
        _ => Vec::new(),
    }
}

/// The layer of which the family is a run whose length is not fixed.
pub fn run_of(family: &Family) -> Option<Layer> {
    outer_layers(family).into_iter().find(|it| !count::is_constant(&strip(it, family).0))
}

/// How many of these layers the family starts with, and what lies below them.
pub fn strip<'a>(layer: &Layer, family: &'a Family) -> (Count, &'a Family) {
    strip_down_to(layer, family, None)
}

fn strip_down_to<'a>(
    layer: &Layer,
    mut family: &'a Family,
    base: Option<&Family>,
) -> (Count, &'a Family) {
    let (mut layers, one) = (Count::default(), count::constant(1));
    while Some(family) != base {
        let outermost = match family {
            Family::Iterate(it) | Family::Indexed(_, it) => {
                let is_layer = peel(layer, &it.context) == Some(&Family::Hole);
                is_layer.then_some((&it.times, &it.base))
            }
            Family::Varied(it) => (it.layer == *layer).then_some((&it.times, &it.base)),
            _ => peel(layer, family).map(|inner| (&one, inner)),
        };
        let Some((times, inner)) = outermost else { break };
        (layers, family) = (count::add(layers, times), inner);
    }
    (layers, family)
}

/// What the family has in the layer's hole, if it starts with that layer.
fn peel<'a>(layer: &Layer, family: &'a Family) -> Option<&'a Family> {
    let Layer::Apply(root, places) = layer else { return None };
    let hole = places.iter().position(|it| *it == Layer::Hole)?;
    (family::root(family) == Some(*root)).then(|| &family::arguments(family)[hole])
}

/// So many layers around the base, with the elements of `source`. That is a variable, a part of
/// one, or else the result itself.
pub fn wrap(source: Family, layer: &Layer, mut times: Count, base: &Family) -> Tried<Family> {
    let Some(part) = as_part(&source) else {
        let fits = strip_down_to(layer, &source, Some(base)) == (times, base);
        return if fits { Ok(source) } else { Err(StopReason::NotApplicable) };
    };
    let written = times.0.remove(&[][..]).unwrap_or(0);
    within_effort(written <= MOST_WRITTEN)?;
    let varied = Varied {
        source: part,
        layer: layer.clone(),
        times: count::small(times)?,
        base: base.clone(),
    };
    let family = write_out(varied, written);
    family::size(&family).map(|_| family)
}

/// The run, with so many more layers written out above it.
fn write_out(varied: Varied, written: u64) -> Family {
    match &varied.layer {
        Layer::Apply(root, places) if written > 0 => {
            let arguments = places.iter().enumerate().map(|(index, place)| {
                let mut source = varied.source.clone();
                source.path.push(index);
                match place {
                    Layer::Hole => write_out(Varied { source, ..varied.clone() }, written - 1),
                    _ => source.into(),
                }
            });
            Family::Apply(*root, arguments.collect())
        }
        _ if varied.times.0.is_empty() => varied.base,
        _ => Family::Varied(Arc::new(varied)),
    }
}

/// That part of the variable's value. Not applicable if an iteration hides it.
pub fn select(part: &Part, value: Option<&Family>) -> Tried<Family> {
    let Some(mut value) = value else {
        return Ok(part.clone().into());
    };
    let mut path = &part.path[..];
    while let [first, rest @ ..] = path
        && let Some(argument) = family::arguments(value).get(*first)
    {
        (value, path) = (argument, rest);
    }
    match as_part(value) {
        Some(outer) => Ok(Part { path: [&outer.path, path].concat(), ..outer }.into()),
        None if path.is_empty() => Ok(value.clone()),
        None => Err(StopReason::NotApplicable),
    }
}

pub fn as_part(family: &Family) -> Option<Part> {
    match family {
        Family::Variable(variable) => Some(Part { variable: *variable, path: Vec::new() }),
        Family::Part(part) => Some(Part::clone(part)),
        _ => None,
    }
}

/// The part of a variable that the family is, or that it takes its elements from.
pub fn source(family: &Family) -> Option<&Part> {
    match family {
        Family::Part(part) => Some(part),
        Family::Varied(it) => Some(&it.source),
        _ => None,
    }
}
