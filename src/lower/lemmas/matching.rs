//! Matches a family against one with iterations, solving for the parameters of their counts.

use std::collections::BTreeMap;

use spancert_verify::certificate::lower::general::{Count, Factor, Family, Instance};

use super::contexts::layer;
use crate::budget::{Fuel, StopReason, Tried};
use crate::rewriting::count::{self, Product};
use crate::rewriting::family::{self, INDEX};
use crate::rewriting::varied;

/// The most steps in solving for the parameters.
const TRIES: usize = 200;

type Multiples = Vec<(Factor, u64)>;

/// The values, extending `given`, that turn `pattern` into `target`.
pub fn matcher(pattern: &Family, target: &Family, mut given: Instance) -> Tried<Instance> {
    let mut equations = Vec::new();
    if !collect(pattern, target, &mut given, &mut equations) {
        return Err(StopReason::NotApplicable);
    }
    let mut values = solve(&equations, given, &mut Fuel(TRIES))?;
    if values.numbers.remove(&INDEX).is_some() && depends_on_the_layer(&values) {
        return Err(StopReason::NotApplicable);
    }
    // A context that the target does not have leaves its names open.
    for iteration in family::iterations(pattern).filter(|it| !family::is_closed(&it.context)) {
        for name in family::variables(&iteration.context) {
            values.terms.entry(name).or_insert(Family::Inert);
        }
        for name in family::parameters(&iteration.context) {
            values.numbers.entry(name).or_default();
        }
    }
    let matches = is_settled(pattern, &values) && family::instantiate(pattern, &values)? == *target;
    if matches { Ok(values) } else { Err(StopReason::NotApplicable) }
}

fn collect<'a>(
    pattern: &'a Family,
    target: &Family,
    values: &mut Instance,
    equations: &mut Vec<(&'a Count, Count)>,
) -> bool {
    match (pattern, target) {
        (Family::Variable(variable), _) => {
            values.terms.entry(*variable).or_insert_with(|| target.clone()) == target
        }
        (Family::Apply(f, left), Family::Apply(g, right)) => {
            // A written layer of a varied run has the parts of its source in their own places.
            let sources = left.iter().filter_map(varied::source);
            for source in sources.filter(|it| it.path.len() == 1) {
                values.terms.entry(source.variable).or_insert_with(|| target.clone());
            }
            f == g && left.iter().zip(&**right).all(|(a, b)| collect(a, b, values, equations))
        }
        (Family::Iterate(it), _) => {
            let Some(context) = context_in(&it.context, target, values, equations) else {
                equations.push((&it.times, Count::default()));
                return collect(&it.base, target, values, equations);
            };
            let (times, base) = family::strip(&context, target);
            let settled = count::parameters(&it.times).all(|it| values.numbers.contains_key(&it));
            if settled && matches!(it.base, Family::Variable(_)) {
                // The variable takes the layers that are left over.
                let rest = count::substitute(&it.times, &values.numbers)
                    .ok()
                    .and_then(|it| count::subtract(&times, &it));
                let base = rest.and_then(|rest| family::iterate(&context, rest, base).ok());
                return base.is_some_and(|base| collect(&it.base, &base, values, equations));
            }
            equations.push((&it.times, times));
            collect(&it.base, base, values, equations)
        }
        (Family::Varied(it), _) => {
            if it.source.path.is_empty() {
                values.terms.entry(it.source.variable).or_insert_with(|| target.clone());
            }
            let (times, base) = varied::strip(&it.layer, target);
            equations.push((&it.times, times));
            collect(&it.base, base, values, equations)
        }
        (Family::Indexed(_, it), Family::Indexed(_, other)) if !is_settled(pattern, values) => {
            values.numbers.insert(INDEX, count::parameter(INDEX));
            equations.push((&it.times, other.times.clone()));
            collect(&it.context, &other.context, values, equations)
                && collect(&it.base, &other.base, values, equations)
        }
        // These tell no value. They are compared once all values are known.
        (Family::Indexed(..), _) => is_settled(pattern, values),
        (Family::Part(_), _) => true,
        _ => pattern == target,
    }
}

/// Whether a value has the index outside an indexed context. It is then another in each layer.
fn depends_on_the_layer(values: &Instance) -> bool {
    fn has_index(times: &Count) -> bool {
        count::parameters(times).any(|it| it == INDEX)
    }
    fn has_free_index(value: &Family) -> bool {
        family::times(value).is_some_and(has_index)
            || match value {
                Family::Iterate(it) => has_free_index(&it.context) || has_free_index(&it.base),
                Family::Indexed(_, it) => has_free_index(&it.base),
                Family::Varied(it) => has_free_index(&it.base),
                _ => family::arguments(value).iter().any(has_free_index),
            }
    }
    values.numbers.values().any(has_index) || values.terms.values().any(has_free_index)
}

/// Whether all names of the pattern have values.
fn is_settled(pattern: &Family, values: &Instance) -> bool {
    family::variables(pattern).iter().all(|it| values.terms.contains_key(it))
        && family::parameters(pattern).iter().all(|it| values.numbers.contains_key(it))
}

/// The instance of a context that the target may repeat, if there is any.
fn context_in<'a>(
    context: &'a Family,
    target: &Family,
    values: &mut Instance,
    equations: &mut Vec<(&'a Count, Count)>,
) -> Option<Family> {
    if family::is_closed(context) {
        return Some(context.clone());
    }
    if is_settled(context, values) {
        return family::instantiate(context, values).ok();
    }
    let outermost = match target {
        Family::Iterate(it) => &it.context,
        _ => target,
    };
    let found =
        layer(context, outermost).filter(|it| family::holes(it) == family::holes(context))?;
    collect(context, &found, values, equations).then_some(found)
}

/// Solves an equation with one unknown if there is one, and otherwise guesses a value.
fn solve(equations: &[(&Count, Count)], mut values: Instance, tries: &mut Fuel) -> Tried<Instance> {
    tries.spend(1)?;
    let mut open: Option<(usize, Count)> = None;
    for (pattern, target) in equations {
        let Some((known, unknown)) = separate(pattern, &values.numbers)? else {
            continue;
        };
        let rest = count::subtract(target, &known);
        let rest = rest.ok_or(StopReason::NotApplicable)?;
        match unknown[..] {
            [] if rest.0.is_empty() => {}
            [] => return Err(StopReason::NotApplicable),
            [(factor, coefficient)] => {
                let value = count::divide(&rest, coefficient).and_then(|value| match factor {
                    Factor::Parameter(_) => Some(value),
                    Factor::Exponential(_) => count::exponent(&value),
                });
                values.numbers.insert(factor.parameter(), value.ok_or(StopReason::NotApplicable)?);
                return solve(equations, values, tries);
            }
            [.., (factor, _)] => open = open.or(Some((factor.parameter(), rest))),
        }
    }
    let Some((name, rest)) = open else {
        return Ok(values);
    };
    let products = rest.0.keys().map(|it| count::term(it.clone(), 1));
    for guess in [Count::default()].into_iter().chain(products).chain([rest.clone()]) {
        let mut values = values.clone();
        values.numbers.insert(name, guess);
        if let Ok(solved) = solve(equations, values, tries) {
            return Ok(solved);
        }
    }
    Err(if tries.0 == 0 { StopReason::OutOfEffort } else { StopReason::NotApplicable })
}

/// The value of what is known of a count, and the multiples of unknown factors that remain. None if
/// the rest is no such sum, until another equation tells more.
fn separate(pattern: &Count, values: &BTreeMap<usize, Count>) -> Tried<Option<(Count, Multiples)>> {
    let (mut known, mut unknown) = (Count::default(), Vec::new());
    for (product, &coefficient) in &pattern.0 {
        let (given, open): (Product, Product) =
            product.iter().partition(|it| values.contains_key(&it.parameter()));
        let value = match given.is_empty() {
            true => count::constant(coefficient),
            false => count::substitute(&count::term(given, coefficient), values)?,
        };
        match open[..] {
            [] => known = count::add(known, &value),
            [factor] if count::is_constant(&value) => {
                let times = count::coefficient(&value, &[]);
                match unknown.iter_mut().find(|(other, _)| *other == factor) {
                    Some((_, sum)) => *sum += times,
                    None => unknown.extend((times > 0).then_some((factor, times))),
                }
            }
            _ => return Ok(None),
        }
    }
    Ok(Some((known, unknown)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_value_depends_on_the_layer() {
        let own = format!("[f2(_)]^[n{INDEX}](f3)");
        let pairs = |first: &str| -> Family {
            format!("f0(n{INDEX}:[f1({first},{own},_)]^[n0](f4))").parse().unwrap()
        };
        let matches =
            |pattern, target| matcher(&pairs(pattern), &pairs(target), Instance::default()).is_ok();
        for pattern in ["x1", "[f2(_)]^[n1](f3)"] {
            assert!(matches(pattern, "f2(f3)"), "{pattern}");
            assert!(!matches(pattern, &own), "{pattern}");
        }
    }
}
