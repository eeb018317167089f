//! Turns a call into the call of a lemma.

use std::collections::BTreeMap;
use std::iter::once_with;
use std::sync::Arc;

use itertools::Itertools;
use spancert_verify::certificate::lower::general::{Count, Factor, Family, Iteration, Part};

use crate::budget::{StopReason, Tried};
use crate::lower::program::Program;
use crate::lower::witness::Kind;
use crate::rewriting::count::{self, Product};
use crate::rewriting::family::{self, INDEX, take_name};
use crate::rewriting::varied;

/// The calls of the lemmas that may cover a call, the most general first.
/// If they are `layered`, some forget the elements of lists.
pub fn generalisations<'a>(
    program: &Program,
    call: &'a Family,
    layered: bool,
) -> impl Iterator<Item = Family> + use<'a> {
    let doubles = program.kind != Kind::Linear && has_doubling_run(call);
    let places = if doubles { family::arguments(call).len() } else { 0 };
    let forgets_early = layered && family::any(call, &|it| matches!(it, Family::Varied(_)));
    let forgets_late = layered && !forgets_early;
    let nests = layered && family::root(call).is_some_and(|it| program.nests[it.0]);
    let lists = if nests { family::arguments(call).len() } else { 0 };
    (0..lists)
        .map(|walked| bare(call, walked))
        .chain(once_with(|| independent(call)))
        .chain((0..places).map(|walked| doubling(call, Some(walked))))
        .chain(once_with(|| forgetful(call)).take(forgets_early.into()))
        .chain(once_with(|| related(call)))
        .chain(once_with(|| doubling(call, None)).take(doubles.into()))
        .chain(once_with(|| forgetful(call)).take(forgets_late.into()))
        .chain(once_with(|| guarded(call, false, &mut 0)))
        .flatten()
}

/// Whether some count has 2^n − 1.
pub fn has_doubling_run(call: &Family) -> bool {
    let mut products = family::iterations(call).flat_map(|it| it.times.0.keys());
    products.any(|it| matches!(it[..], [Factor::Exponential(_)]))
}

/// The call with a parameter of its own for each iteration, and no layer left outside.
pub fn independent(call: &Family) -> Tried<Family> {
    loosen(call, false, &mut 0)
}

/// The same with any elements in each list.
fn forgetful(call: &Family) -> Tried<Family> {
    let mut names = 0;
    family::try_map_arguments(call, |it| loosen(it, true, &mut names))
}

/// Keeps only that one argument is a list. A nested recursion may be passed any other of that length.
fn bare(call: &Family, walked: usize) -> Tried<Family> {
    let places = family::arguments(call).len();
    let layer =
        varied::run_of(&family::arguments(call)[walked]).ok_or(StopReason::NotApplicable)?;
    let (times, base) = (count::parameter(places), Family::Variable(places + 1));
    let mut names = 0..;
    family::try_map_arguments(call, |_| match names.next().unwrap_or_default() {
        name if name == walked => {
            varied::wrap(Family::Variable(name), &layer, times.clone(), &base)
        }
        name => Ok(Family::Variable(name)),
    })
}

/// The part with new names for its variables and counts. If it `forgets`, also for its elements.
fn loosen(part: &Family, forgets: bool, names: &mut usize) -> Tried<Family> {
    if forgets && let Some(layer) = &varied::run_of(part) {
        let (source, times) = (take_name(names), count::parameter(take_name(names)));
        let base = loosen(varied::strip(layer, part).1, forgets, names)?;
        return varied::wrap(Family::Variable(source), layer, times, &base);
    }
    if let Some(context) = family::leading_context(part) {
        let (times, base) = (count::parameter(take_name(names)), family::strip(context, part).1);
        let context = loosen(context, forgets, names)?;
        return family::iterate(&context, times, &loosen(base, forgets, names)?);
    }
    match part {
        Family::Variable(_) | Family::Part(_) => Ok(Family::Variable(take_name(names))),
        Family::Indexed(..) | Family::Varied(_) => Err(StopReason::NotApplicable),
        _ => family::try_map_arguments(part, |it| loosen(it, forgets, names)),
    }
}

/// As [`independent`], but a run inside or below another keeps its outer layer. A number in a list
/// so stays positive.
fn guarded(part: &Family, is_inner: bool, names: &mut usize) -> Tried<Family> {
    match family::leading_context(part) {
        Some(context) => {
            let (old, base) = family::strip(context, part);
            let kept = count::constant((is_inner && count::coefficient(&old, &[]) > 0).into());
            let times = count::add(kept, &count::parameter(take_name(names)));
            family::iterate(&guarded(context, true, names)?, times, &guarded(base, true, names)?)
        }
        None if family::arguments(part).is_empty() => loosen(part, false, names),
        None => family::try_map_arguments(part, |it| guarded(it, is_inner, names)),
    }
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
    /// A variable, and the path to a part of it.
    Part(usize, Vec<usize>),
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

    /// A product with the index keeps its form, as it differs from layer to layer.
    fn count(&mut self, old: &Count) -> Count {
        let terms = old.0.iter().map(|(product, &times)| {
            let (index, rest): (Product, Product) =
                product.iter().partition(|it| it.parameter() == INDEX);
            let rest = Vec::from_iter((!rest.is_empty()).then(|| self.factor(&rest)));
            (count::join(&rest, &index), times)
        });
        Count(terms.collect())
    }

    fn variable(&mut self, part: &Part) -> Family {
        Family::Variable(self.name(Old::Part(part.variable, part.path.clone())))
    }

    fn family(&mut self, call: &Family) -> Tried<Family> {
        if let Some(part) = varied::as_part(call) {
            return Ok(self.variable(&part));
        }
        match call {
            Family::Iterate(it) => {
                let times = self.count(&it.times);
                family::iterate(&self.family(&it.context)?, times, &self.family(&it.base)?)
            }
            Family::Indexed(index, it) => {
                let (times, context) = (self.count(&it.times), self.family(&it.context)?);
                let base = self.family(&it.base)?;
                Ok(Family::Indexed(*index, Arc::new(Iteration { context, times, base })))
            }
            Family::Varied(it) => {
                let (source, times) = (self.variable(&it.source), self.count(&it.times));
                varied::wrap(source, &it.layer, times, &self.family(&it.base)?)
            }
            _ => family::try_map_arguments(call, |it| self.family(it)),
        }
    }
}
