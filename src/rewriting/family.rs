//! Families of terms in the checker's normal form: known layers are written out, outermost.

use std::collections::BTreeSet;
use std::sync::Arc;

use spancert_verify::certificate::lower::general::{Count, Family, Instance, Iteration};

use super::{Symbol, Term, count, varied};
use crate::budget::{Tried, within_effort};

/// The most parts of a family that the search works with.
pub const LARGEST: usize = 500;

/// The parameter that stands for the number of layers below, in the context of an indexed iteration.
/// No other parameter gets so high a number.
pub const INDEX: usize = 1_000_000;

pub fn from_term(term: &Term) -> Family {
    match term {
        Term::Variable(variable) => Family::Variable(*variable),
        Term::Apply(root, arguments) => {
            Family::Apply(*root, arguments.iter().map(from_term).collect())
        }
    }
}

pub fn root(family: &Family) -> Option<Symbol> {
    match family {
        Family::Apply(root, _) => Some(*root),
        _ => None,
    }
}

pub fn arguments(family: &Family) -> &[Family] {
    match family {
        Family::Apply(_, arguments) => arguments,
        _ => &[],
    }
}

/// Rebuilds an application from changed arguments.
pub fn map_arguments(family: &Family, change: impl FnMut(&Family) -> Family) -> Family {
    match family {
        Family::Apply(root, arguments) if !arguments.is_empty() => {
            Family::Apply(*root, arguments.iter().map(change).collect())
        }
        _ => family.clone(),
    }
}

pub fn try_map_arguments(
    family: &Family,
    change: impl FnMut(&Family) -> Tried<Family>,
) -> Tried<Family> {
    match family {
        Family::Apply(root, arguments) if !arguments.is_empty() => {
            Ok(Family::Apply(*root, arguments.iter().map(change).collect::<Tried<_>>()?))
        }
        _ => Ok(family.clone()),
    }
}

/// The holes inside an iteration are its own, and do not count.
pub fn holes(context: &Family) -> usize {
    match context {
        Family::Hole => 1,
        _ => arguments(context).iter().map(holes).sum(),
    }
}

/// The number of parts, unless it is above [`LARGEST`].
pub fn size(family: &Family) -> Tried<usize> {
    fn within(family: &Family, size: &mut usize) -> bool {
        *size += 1;
        *size <= LARGEST
            && match family {
                Family::Iterate(it) | Family::Indexed(_, it) => {
                    within(&it.context, size) && within(&it.base, size)
                }
                Family::Varied(it) => within(&it.base, size),
                _ => arguments(family).iter().all(|it| within(it, size)),
            }
    }
    let mut size = 0;
    within_effort(within(family, &mut size))?;
    Ok(size)
}

/// Whether some part passes the test. Unlike [`Family::parts`], it allocates nothing.
pub fn any(family: &Family, test: &impl Fn(&Family) -> bool) -> bool {
    test(family)
        || match family {
            Family::Iterate(it) | Family::Indexed(_, it) => {
                any(&it.context, test) || any(&it.base, test)
            }
            Family::Varied(it) => any(&it.base, test),
            _ => arguments(family).iter().any(|it| any(it, test)),
        }
}

/// The number of layers, if the family is a run of any kind.
pub fn times(family: &Family) -> Option<&Count> {
    match family {
        Family::Iterate(it) | Family::Indexed(_, it) => Some(&it.times),
        Family::Varied(it) => Some(&it.times),
        _ => None,
    }
}

/// The variable that the family is, or reads from.
pub fn variable(family: &Family) -> Option<usize> {
    match family {
        Family::Variable(name) => Some(*name),
        _ => varied::source(family).map(|it| it.variable),
    }
}

pub fn has_parameters(family: &Family) -> bool {
    any(family, &|it| times(it).is_some())
}

/// Whether the family has neither variables nor parameters.
pub fn is_closed(family: &Family) -> bool {
    !any(family, &|it| times(it).is_some() || variable(it).is_some())
}

/// Whether it has no part of a variable, and the layers of each run are equal.
pub fn is_uniform(family: &Family) -> bool {
    !any(family, &|it| matches!(it, Family::Indexed(..) | Family::Part(_) | Family::Varied(_)))
}

pub fn variables(family: &Family) -> BTreeSet<usize> {
    family.parts().filter_map(variable).collect()
}

/// The runs whose layers are equal.
pub fn iterations(family: &Family) -> impl Iterator<Item = &Iteration> {
    family.parts().filter_map(|it| if let Family::Iterate(it) = it { Some(&**it) } else { None })
}

pub fn parameters(family: &Family) -> BTreeSet<usize> {
    let counts = family.parts().filter_map(times);
    counts.flat_map(count::parameters).filter(|&it| it != INDEX).collect()
}

/// The first number above those of all variables and parameters.
pub fn fresh_name(family: &Family) -> usize {
    variables(family).into_iter().chain(parameters(family)).max().map_or(0, |it| it + 1)
}

/// Uses up the first name that is free.
pub fn take_name(free: &mut usize) -> usize {
    *free += 1;
    *free - 1
}

/// Gives each name of the family itself as its value.
pub fn identity(family: &Family) -> Instance {
    Instance {
        terms: variables(family).into_iter().map(|it| (it, Family::Variable(it))).collect(),
        numbers: parameters(family).into_iter().map(|it| (it, count::parameter(it))).collect(),
    }
}

pub fn replace(family: &Family, old: &Family, new: &Family) -> Family {
    if family == old { new.clone() } else { map_arguments(family, |it| replace(it, old, new)) }
}

/// Fills the holes of a context.
pub fn plug(context: &Family, filling: &Family) -> Family {
    replace(context, &Family::Hole, filling)
}

/// What fills the holes, if the family is the context around something.
pub fn unplug<'a>(context: &Family, family: &'a Family) -> Option<&'a Family> {
    fn fits<'a>(context: &Family, family: &'a Family, filling: &mut Option<&'a Family>) -> bool {
        match (context, family) {
            (Family::Hole, _) => filling.replace(family).is_none_or(|it| it == family),
            (Family::Apply(f, left), Family::Apply(g, right)) => {
                f == g && left.iter().zip(&**right).all(|(a, b)| fits(a, b, filling))
            }
            _ => context == family,
        }
    }
    let mut filling = None;
    fits(context, family, &mut filling).then_some(filling)?
}

/// How often the context is wrapped around the rest of the family, and that rest.
pub fn strip<'a>(context: &Family, mut family: &'a Family) -> (Count, &'a Family) {
    let mut layers = 0;
    while let Some(inner) = unplug(context, family) {
        (layers, family) = (layers + 1, inner);
    }
    match family {
        Family::Iterate(it) if it.context == *context => {
            (count::add(count::constant(layers), &it.times), &it.base)
        }
        _ => (count::constant(layers), family),
    }
}

/// The context of the iteration whose outer layers the family starts with.
pub fn leading_context(family: &Family) -> Option<&Family> {
    let mut contexts = iterations(family).map(|it| &it.context);
    contexts.find(|it| !count::is_constant(&strip(it, family).0))
}

/// The context wrapped so many times around the base.
pub fn iterate(context: &Family, times: Count, base: &Family) -> Tried<Family> {
    let (more, base) = strip(context, base);
    let mut times = count::small(count::add(times, &more))?;
    let layers = times.0.remove(&[][..]).unwrap_or(0);
    let mut family = base.clone();
    if !times.0.is_empty() {
        let context = context.clone();
        family = Family::Iterate(Arc::new(Iteration { context, times, base: family }));
    }
    within_effort(layers <= LARGEST as u64)?;
    let family = (0..layers).fold(family, |inner, _| plug(context, &inner));
    size(&family).map(|_| family)
}

/// Not applicable if an exponent would not be linear.
pub fn instantiate(family: &Family, values: &Instance) -> Tried<Family> {
    match family {
        Family::Variable(variable) => Ok(values.terms.get(variable).unwrap_or(family).clone()),
        Family::Iterate(it) => {
            let times = count::substitute(&it.times, &values.numbers)?;
            iterate(&instantiate(&it.context, values)?, times, &instantiate(&it.base, values)?)
        }
        Family::Indexed(index, it) => instantiate_indexed(*index, it, values),
        Family::Part(part) => varied::select(part, values.terms.get(&part.variable)),
        Family::Varied(it) => {
            let source = varied::select(&it.source, values.terms.get(&it.source.variable))?;
            let times = count::substitute(&it.times, &values.numbers)?;
            varied::wrap(source, &it.layer, times, &instantiate(&it.base, values)?)
        }
        _ => try_map_arguments(family, |it| instantiate(it, values)),
    }
}

/// Writes out as many layers as the constant of the count says, each with its own index.
fn instantiate_indexed(index: usize, iteration: &Iteration, values: &Instance) -> Tried<Family> {
    let mut below = count::substitute(&iteration.times, &values.numbers)?;
    let layers = below.0.remove(&[][..]).unwrap_or(0);
    let (mut family, mut values) = (instantiate(&iteration.base, values)?, values.clone());
    if !below.0.is_empty() {
        values.numbers.remove(&index);
        let context = instantiate(&iteration.context, &values)?;
        let inner = Iteration { context, times: below.clone(), base: family };
        family = Family::Indexed(index, Arc::new(inner));
    }
    for _ in 0..layers {
        values.numbers.insert(index, below.clone());
        family = plug(&instantiate(&iteration.context, &values)?, &family);
        size(&family)?;
        below = count::add(below, &count::constant(1));
    }
    Ok(family)
}

/// The family with a value for one parameter.
pub fn at(family: &Family, parameter: usize, value: Count) -> Tried<Family> {
    let numbers = [(parameter, value)].into();
    instantiate(family, &Instance { numbers, ..Instance::default() })
}
