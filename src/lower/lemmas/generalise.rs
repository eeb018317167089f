//! Turns a call into the call of a lemma.

use std::collections::BTreeMap;
use std::iter::once_with;

use itertools::Itertools;
use spancert_verify::certificate::lower::{Count, Factor, Family};

use crate::budget::{StopReason, Tried};
use crate::lower::witness::Kind;
use crate::rewriting::count::{self, Product};
use crate::rewriting::family::{self, take_name};

/// The calls of the lemmas that may cover a call, the most general first.
pub fn generalisations(call: &Family, kind: Kind) -> impl Iterator<Item = Family> {
    let doubles = kind != Kind::Linear && has_doubling_run(call);
    let places = if doubles { family::arguments(call).len() } else { 0 };
    once_with(|| independent(call))
        .chain((0..places).map(|walked| doubling(call, Some(walked))))
        .chain(once_with(|| related(call)))
        .chain(once_with(|| doubling(call, None)).take(doubles.into()))
        .flatten()
}

/// Whether some count has 2^n − 1.
pub fn has_doubling_run(call: &Family) -> bool {
    let mut products = family::iterations(call).flat_map(|it| it.times.0.keys());
    products.any(|it| matches!(it[..], [Factor::Exponential(_)]))
}

/// The call with a parameter of its own for each iteration, and no layer left outside.
pub fn independent(call: &Family) -> Tried<Family> {
    fn walk(call: &Family, names: &mut usize) -> Tried<Family> {
        if let Some(context) = family::leading_context(call) {
            let times = count::parameter(take_name(names));
            let base = family::strip(context, call).1;
            return family::iterate(&walk(context, names)?, times, &walk(base, names)?);
        }
        match call {
            Family::Variable(_) => Ok(Family::Variable(take_name(names))),
            _ => family::try_map_arguments(call, |it| walk(it, names)),
        }
    }
    walk(call, &mut 0)
}

/// The call with a parameter for each product of its counts, and its names numbered in order.
pub fn related(call: &Family) -> Tried<Family> {
    Renaming { names: BTreeMap::new(), keeps_doubling: false }.family(call)
}

/// The related call with n + m for 2n, if it also has n. A loop may then use up the difference m,
/// while a guard that compares the two stays decidable.
pub fn apart(call: &Family) -> Tried<Family> {
    fn split(call: &Family, n: &[Factor], least: u64, m: usize) -> Tried<Family> {
        let Family::Iterate(it) = call else {
            return family::try_map_arguments(call, |it| split(it, n, least, m));
        };
        let mut times = it.times.clone();
        if let Some(multiple) = times.0.get_mut(n).filter(|it| **it > least) {
            let excess = std::mem::replace(multiple, least) - least;
            times = count::add(times, &count::multiple(m, excess));
        }
        family::iterate(&split(&it.context, n, least, m)?, times, &split(&it.base, n, least, m)?)
    }
    let call = related(call)?;
    let uneven = family::parameters(&call).into_iter().find_map(|name| {
        let n = [Factor::Parameter(name)];
        let multiples = family::iterations(&call).map(|it| count::coefficient(&it.times, &n));
        let (least, most) = multiples.filter(|&it| it > 0).minmax().into_option()?;
        (least < most).then_some((n, least))
    });
    let (n, least) = uneven.ok_or(StopReason::NotApplicable)?;
    split(&call, &n, least, family::fresh_name(&call))
}

/// As [`related`], but a count 2^n − 1 stays one, so that a step of the induction doubles it. The argument
/// that is `walked`, one layer at a time, gets a parameter of its own.
fn doubling(call: &Family, walked: Option<usize>) -> Tried<Family> {
    let mut places = 0..;
    let call = family::try_map_arguments(call, |argument| {
        if places.next() != walked {
            return Ok(argument.clone());
        }
        let context = family::leading_context(argument).ok_or(StopReason::NotApplicable)?;
        let times = count::parameter(family::fresh_name(call));
        family::iterate(context, times, family::strip(context, argument).1)
    })?;
    if !has_doubling_run(&call) {
        return Err(StopReason::NotApplicable);
    }
    Renaming { names: BTreeMap::new(), keeps_doubling: true }.family(&call)
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Old {
    Variable(usize),
    Product(Product),
}

struct Renaming {
    names: BTreeMap<Old, usize>,
    keeps_doubling: bool,
}

impl Renaming {
    fn name(&mut self, old: Old) -> usize {
        let new = self.names.len();
        *self.names.entry(old).or_insert(new)
    }

    fn factor(&mut self, product: &Product) -> Factor {
        match product[..] {
            [Factor::Exponential(name)] if self.keeps_doubling => {
                Factor::Exponential(self.name(Old::Product(vec![Factor::Parameter(name)])))
            }
            _ => Factor::Parameter(self.name(Old::Product(product.clone()))),
        }
    }

    fn family(&mut self, call: &Family) -> Tried<Family> {
        match call {
            Family::Variable(variable) => Ok(Family::Variable(self.name(Old::Variable(*variable)))),
            Family::Iterate(it) => {
                let terms = it.times.0.iter().map(|(old, &times)| (vec![self.factor(old)], times));
                let times = Count(terms.collect());
                family::iterate(&self.family(&it.context)?, times, &self.family(&it.base)?)
            }
            _ => family::try_map_arguments(call, |it| self.family(it)),
        }
    }
}
