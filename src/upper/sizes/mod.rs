//! Sizes and ranking: abstracts values to norms, and bounds the integer program that results.
//!
//! A search passes through three rooms, which all stand on a fourth. Each uses only those above it
//! in this table, and has a map of its own.
//!
//! | Room | Job | Steps of `docs/sizes.md` |
//! |---|---|---|
//! | [`polyhedra`] | Rows, cones and linear programs. It knows nothing of rewriting. | |
//! | [`abstraction`] | From tuples to an integer program, the [`Flow`] | `norms`, `summaries`, `edges`, `locations` |
//! | [`bounding`] | From the flow to the growths of its norms and transitions | `growth`, `ranking`, `halving`, `levels` |
//! | [`proof`] | From the degrees that are a gain to the certificate's steps | |
//!
//! Abstraction and bounding work on the rays of polyhedra, which needs no multipliers. The proof
//! finds those afterwards, for the few inequalities that the gains rest on.
//!
//! The rooms share a [`Setting`]: the problem, how fine the [`Configuration`] is, and the [`Meter`]
//! that counts their effort. This file leads through them, and adds the `count` steps.

mod abstraction;
mod bounding;
mod configuration;
mod meter;
mod polyhedra;
mod proof;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use spancert_verify::certificate::sizes::SizeRule;
use spancert_verify::certificate::{Growth, Step};

pub use configuration::Configuration;

use super::Attempt;
use super::inference::{Fact, Inference};
use crate::budget::{Budget, StopReason, Tried};
use crate::rewriting::System;
use crate::tuples::{Graph, TupleId};
use abstraction::{Flow, Norms, Relations};
use bounding::{Ascent, FlowDegrees, UNKNOWN};
use configuration::{Fineness, WIDEST_ROUND};
use meter::Meter;
use proof::{Proof, with_logs};

/// No higher degree is searched for.
const LARGEST_DEGREE: u32 = 64;

/// The effort of one search in the first round, in the units of [`Meter`].
const EFFORT: usize = 100_000_000;
/// What a large problem gets instead, for each tuple.
const EFFORT_PER_TUPLE: usize = 100_000;

/// What all stages of one search read.
#[derive(Clone, Copy)]
struct Setting<'a> {
    graph: &'a Graph,
    system: &'a System,
    norms: &'a Norms,
    fineness: Fineness,
    meter: &'a Meter<'a>,
    budget: &'a Budget,
}

/// Lowers the degrees that exceed `goal`, which is a known lower bound on the measure.
pub fn improve(
    attempt: &mut Attempt,
    configuration: Configuration,
    goal: Growth,
    budget: &Budget,
) -> Tried {
    let is_done = |attempt: &Attempt| attempt.degree().is_some_and(|degree| degree <= goal);
    if is_done(attempt) {
        return Err(StopReason::NoGain);
    }
    let (graph, before) = (attempt.graph.clone(), attempt.progress());
    let effort = budget.scaled(EFFORT.max(EFFORT_PER_TUPLE * graph.live().count())) as u64;
    let mut stop = StopReason::NotApplicable;
    for fineness in configuration.finenesses() {
        let fineness = fineness.in_round(budget.round());
        let norms = &Norms::choose(&graph.system, fineness.detail, attempt.inputs);
        let meter = &Meter::new(effort, budget);
        let setting =
            Setting { graph: &graph, system: &graph.system, norms, fineness, meter, budget };
        let ending = search(&setting, attempt, goal);
        if attempt.progress() > before {
            attempt.propagate();
        }
        if is_done(attempt) {
            return Ok(());
        }
        stop = stop.max(reason_to_stop(&setting, ending));
    }
    if attempt.progress() > before && stop <= StopReason::NoGain { Ok(()) } else { Err(stop) }
}

/// Why a search ended short of its goal. It is out of effort only if a later round could get further,
/// which the limits on the size of a program or a proof do not let it.
fn reason_to_stop(setting: &Setting, ending: Tried) -> StopReason {
    let Setting { norms, fineness, meter, budget, .. } = *setting;
    let is_crowded = meter.is_crowded() || norms.count >= fineness.detail.most;
    match ending {
        Err(reason @ (StopReason::NotApplicable | StopReason::OutOfTime)) => reason,
        _ if meter.is_spent() || is_crowded && budget.round() < WIDEST_ROUND => {
            StopReason::OutOfEffort
        }
        _ => StopReason::NoGain,
    }
}

/// Records what one setting gains.
fn search(setting: &Setting, attempt: &mut Attempt, goal: Growth) -> Tried {
    let relations = Relations::infer(setting)?;
    let flow = Flow::build(setting, &relations)?;
    let mut ascent = Ascent::new(setting, &flow);

    // Each ascent gets a proof of its own, so that a certificate has logarithms only if its bound
    // needs them. The second repeats what the first gained, and then takes its place.
    let given = attempt.clone();
    let most = given.degree().map_or(LARGEST_DEGREE, |degree| degree.rounded_up() - 1);
    let mut ending = ascent.by_degrees(&given.degrees, most);
    let whole = gains(&ascent.degrees, &given, goal);
    if !whole.is_empty() {
        attempt.record(inference(&relations, &ascent.degrees, &whole)?);
    }
    ending = ending.and_then(|()| ascent.by_logarithms(&given, goal));
    if gains(&ascent.degrees, attempt, goal).keys().any(|&tuple| setting.graph.nodes[tuple].paid) {
        let all = gains(&ascent.degrees, &given, goal);
        attempt.record(inference(&relations, &ascent.degrees, &all)?);
    }
    ending
}

/// The degrees that were found for the tuples whose degree in the attempt is higher, and above the
/// goal.
fn gains(degrees: &FlowDegrees, attempt: &Attempt, goal: Growth) -> BTreeMap<TupleId, Growth> {
    let found = degrees.of_tuples();
    let live = attempt.graph.live().map(|(tuple, _)| (tuple, found[tuple]));
    live.filter(|&(tuple, degree)| degree != UNKNOWN && attempt.exceeds(tuple, degree.max(goal)))
        .collect()
}

/// The steps that prove the gains.
fn inference(
    relations: &Relations,
    degrees: &FlowDegrees,
    gains: &BTreeMap<TupleId, Growth>,
) -> Tried<Inference> {
    let locations = degrees.flow.locations.iter_enumerated();
    let goals = locations.filter_map(|(index, it)| Some((index, *gains.get(&it.tuple)?)));
    let proof = Proof::new(relations, degrees, goals)?;
    let mut rules = proof.steps();
    let mut by_growth = BTreeMap::<Growth, Vec<usize>>::new();
    for (&tuple, &growth) in gains {
        by_growth.entry(growth).or_default().push(tuple.into());
    }
    for (growth, tuples) in by_growth {
        rules.push(with_logs(SizeRule::Count { degree: growth.degree, tuples }, growth));
    }
    Ok(Inference::Bound {
        steps: rules.into_iter().map(|rule| Step::Sizes(rule.into())).collect(),
        premises: proof.given,
        conclusions: gains.iter().map(|(&tuple, &growth)| Fact::degree(tuple, growth)).collect(),
    })
}
