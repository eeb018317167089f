//! Widens the call of a lemma until it covers the recursive calls.

use std::collections::BTreeMap;

use spancert_verify::certificate::lower::general::{Count, Factor, Family};

use super::contexts::{contexts, layer};
use crate::budget::{StopReason, Tried};
use crate::lower::program::Program;
use crate::lower::witness::Kind;
use crate::rewriting::family::{self, take_name};
use crate::rewriting::{count, varied};

/// The most layers by which an argument is seen to grow in one round.
const GROWTH_DEPTH: usize = 3;

/// Whether a recursive call is on its way to the hypothesis, in a step of several layers.
pub fn is_on_the_way(call: &Family, again: &Family, induction: usize) -> bool {
    let mut has_begun = false;
    for (old, new) in family::arguments(call).iter().zip(family::arguments(again)) {
        let Some(context) = family::leading_context(old) else { continue };
        let [before, after] = [old, new].map(|it| family::strip(context, it).0);
        let stride = count::coefficient(&before, &[Factor::Parameter(induction)]);
        if stride > 0 {
            match count::subtract(&after, &before).map(|it| count::coefficient(&it, &[])) {
                None | Some(0) => return false,
                Some(left) => has_begun |= left < stride,
            }
        }
    }
    has_begun
}

/// A more general call that also covers `again`, a recursive call that it did not.
///
/// What grew by a constant gets that multiple of one new parameter, which counts the rounds so far
/// and keeps guards decidable. What grew by one and the same other amount shares another, and what
/// else changed gets a variable. The parameter of the induction must not be lost.
pub fn widen(
    program: &Program,
    call: &Family,
    again: &Family,
    induction: Option<usize>,
) -> Tried<Family> {
    let rounds = family::fresh_name(call);
    let mut widening =
        Widening { program, rounds, scales: false, steps: BTreeMap::new(), names: rounds + 1 };
    let mut wider = widening.arguments(call, again)?;
    if program.kind != Kind::Linear && family::parameters(&wider).contains(&rounds) {
        widening.scales = true;
        wider = widening.arguments(call, again)?;
    }
    let keeps = induction.is_none_or(|it| family::parameters(&wider).contains(&it));
    if keeps && wider != *call { Ok(wider) } else { Err(StopReason::NoGain) }
}

struct Widening<'a> {
    program: &'a Program<'a>,
    /// The parameter that counts the rounds so far.
    rounds: usize,
    /// Whether that also multiplies what has doubled. A limit so keeps its ratio to a counter.
    scales: bool,
    /// The parameter for each amount, other than a constant, by which something grew.
    steps: BTreeMap<Count, usize>,
    /// The first name that is free.
    names: usize,
}

impl Widening<'_> {
    fn arguments(&mut self, old: &Family, new: &Family) -> Tried<Family> {
        let mut news = family::arguments(new).iter();
        family::try_map_arguments(old, |it| {
            self.part(it, news.next().ok_or(StopReason::NotApplicable)?)
        })
    }

    fn part(&mut self, old: &Family, new: &Family) -> Tried<Family> {
        if old == new || matches!(old, Family::Variable(_)) {
            return Ok(old.clone());
        }
        if let Family::Varied(run) = old {
            let (after, base) = varied::strip(&run.layer, new);
            let (times, base) =
                (self.times(run.times.clone(), &after), self.part(&run.base, base)?);
            return varied::wrap(run.source.clone().into(), &run.layer, times, &base);
        }
        let contexts = [old, new].map(|it| family::leading_context(it).cloned());
        let mut contexts = contexts.into_iter().flatten().chain(growth(self.program, old, new));
        let wider = contexts.find_map(|context| {
            self.iteration(&context, old, new).ok().filter(|it| self.program.is_normal(it))
        });
        if let Some(wider) = wider {
            Ok(wider)
        } else if let Ok(wider) = self.elements(old, new) {
            Ok(wider)
        } else if family::root(old).is_some()
            && family::root(old) == family::root(new)
            && !self.program.is_call(old)
        {
            self.arguments(old, new)
        } else {
            Ok(Family::Variable(take_name(&mut self.names)))
        }
    }

    /// For two runs of one length whose elements have grown.
    fn elements(&mut self, old: &Family, new: &Family) -> Tried<Family> {
        let contexts = family::leading_context(old).zip(family::leading_context(new));
        let (old_context, new_context) = contexts.ok_or(StopReason::NotApplicable)?;
        let ((before, old_base), (after, new_base)) =
            (family::strip(old_context, old), family::strip(new_context, new));
        if before != after || layer(old_context, new_context).as_ref() != Some(new_context) {
            return Err(StopReason::NotApplicable);
        }
        let context = self.part(old_context, new_context)?;
        let wider = family::iterate(&context, before, &self.part(old_base, new_base)?)?;
        let holds = family::holes(&context) > 0 && self.program.is_normal(&wider);
        if holds { Ok(wider) } else { Err(StopReason::NotApplicable) }
    }

    fn iteration(&mut self, context: &Family, old: &Family, new: &Family) -> Tried<Family> {
        let ((before, old_base), (after, new_base)) =
            (family::strip(context, old), family::strip(context, new));
        if old_base != new_base && (before.0.is_empty() || after.0.is_empty()) {
            return Err(StopReason::NotApplicable);
        }
        let times = self.times(before, &after);
        family::iterate(context, times, &self.part(old_base, new_base)?)
    }

    /// A count that has both as instances.
    fn times(&mut self, before: Count, after: &Count) -> Count {
        match count::subtract(after, &before) {
            Some(step)
                if count::is_constant(&step) || self.scales && is_doubled(&before, &step) =>
            {
                count::add(before, &count::multiply(&step, &count::parameter(self.rounds)))
            }
            Some(step) => {
                let name = self.steps.entry(step).or_insert_with(|| take_name(&mut self.names));
                count::add(before, &count::parameter(*name))
            }
            None => {
                let shared = before
                    .0
                    .iter()
                    .map(|(it, &times)| (it.clone(), times.min(count::coefficient(after, it))));
                let shared = Count(shared.filter(|it| it.1 > 0).collect());
                count::add(shared, &count::parameter(take_name(&mut self.names)))
            }
        }
    }
}

/// Whether a count with 2^n has grown by as much again, up to a constant.
fn is_doubled(before: &Count, step: &Count) -> bool {
    let rising = |count: &Count| count.0.clone().into_iter().filter(|(it, _)| !it.is_empty());
    rising(before).eq(rising(step))
        && count::parameters(step).count() == 1
        && !count::is_linear(step)
}

/// The closed contexts that may have been wrapped around `old` to give `new`, shortest first.
fn growth(program: &Program, old: &Family, new: &Family) -> Vec<Family> {
    let mut found = contexts(program, new, GROWTH_DEPTH, &family::is_closed);
    found.retain(|it| {
        let ((before, old_base), (after, new_base)) =
            (family::strip(it, old), family::strip(it, new));
        old_base == new_base && before != after
    });
    found
}
