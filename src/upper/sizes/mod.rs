//! Sizes and ranking: abstracts values to norms, and bounds the integer program that results.
//!
//! The stages are those of the checker: `norms`, `summaries`, `edges`, `flow`, and then `growth`
//! and `ranking` in turn. They work on the rays of polyhedra, which needs no multipliers. `proof`
//! finds those afterwards, for the few inequalities that the gains rest on.

mod cone;
mod degrees;
mod edges;
mod farkas;
mod flow;
mod frame;
mod growth;
mod keys;
mod meter;
mod norms;
mod polyhedron;
mod premises;
mod products;
mod program;
mod proof;
mod ranking;
mod sorts;
mod steps;
mod summaries;
#[cfg(test)]
mod tests;
mod widening;

use std::collections::BTreeMap;
use std::sync::Arc;

use spancert_verify::certificate::Step;
use spancert_verify::certificate::sizes::SizeRule;

use super::Attempt;
use crate::budget::Budget;
use crate::rewriting::System;
use crate::tuples::Graph;
use degrees::{Degrees, UNKNOWN};
use edges::Relations;
use flow::Flow;
use meter::Meter;
use norms::{Detail, Norms};
use proof::Proof;

/// No higher degree is searched for.
const LARGEST_DEGREE: u32 = 64;

/// How finely a level tells values and cases apart.
#[derive(Clone, Copy)]
struct Precision {
    detail: Detail,
    /// Whether summaries have cases by the rule that ends the recursion, and by the arguments.
    origins: bool,
    arguments: bool,
    /// How often a case of a summary grows by the convex hull before it is widened.
    joins: usize,
    /// About the most cases of a summary or an edge.
    cases: usize,
    /// The most leaves into which the calls of one rule or edge are unfolded.
    leaves: usize,
    /// About the most locations of a tuple. With 0 there are no invariants.
    contexts: usize,
    /// Summaries and invariants tell the sizes below this apart.
    constants: i64,
    /// Whether a function gets locations of its own for each caller.
    copies: bool,
    /// Whether a norm with no linear bound is given a quadratic one.
    products: bool,
    effort: u64,
}

const PLAIN: Precision = Precision {
    detail: Detail { ends: false, shapes: false, roots: false, most: 4 },
    origins: false,
    arguments: false,
    joins: 3,
    cases: 6,
    leaves: 16,
    contexts: 0,
    constants: 1,
    copies: false,
    products: false,
    effort: 100_000_000,
};

const CONTEXTS: Precision = Precision {
    origins: true,
    joins: 4,
    cases: 10,
    leaves: 64,
    contexts: 6,
    copies: true,
    ..PLAIN
};

const FINE: Precision = Precision { cases: 16, contexts: 12, ..CONTEXTS };

/// In the order of their gain per second.
const PRECISIONS: [Precision; 6] = [
    PLAIN,
    CONTEXTS,
    Precision { detail: Detail { ends: true, most: 5, ..PLAIN.detail }, ..FINE },
    Precision { products: true, origins: false, ..CONTEXTS },
    Precision {
        detail: Detail { shapes: true, most: 5, ..PLAIN.detail },
        arguments: true,
        constants: 2,
        ..FINE
    },
    Precision { detail: Detail { roots: true, most: 6, ..PLAIN.detail }, ..FINE },
];

/// What all stages of one search read.
#[derive(Clone, Copy)]
struct Setting<'a> {
    graph: &'a Graph,
    system: &'a System,
    norms: &'a Norms,
    precision: Precision,
    meter: &'a Meter<'a>,
    budget: &'a Budget,
}

/// Lowers the degrees that exceed `goal`, which is a known lower bound on the measure.
pub fn improve(attempt: &mut Attempt, level: usize, goal: u32, budget: &Budget) {
    if attempt.degree().is_some_and(|it| it <= goal) {
        return;
    }
    let (graph, precision) = (attempt.graph.clone(), PRECISIONS[level]);
    let setting = Setting {
        graph: &graph,
        system: &graph.system,
        norms: &Norms::choose(&graph.system, precision.detail),
        precision,
        meter: &Meter::new(precision.effort, budget),
        budget,
    };
    for rule in search(&setting, attempt, goal).into_iter().flatten() {
        if let SizeRule::Count { degree, tuples } = &rule {
            tuples.iter().for_each(|&it| attempt.bound(it, *degree));
        }
        attempt.steps.push(Arc::new(Step::Sizes(rule.into())));
    }
}

/// Steps that lower the degree of some tuple above the goal.
fn search(setting: &Setting, attempt: &Attempt, goal: u32) -> Option<Vec<SizeRule>> {
    let relations = Relations::infer(setting)?;
    let flow = Flow::build(setting, &relations)?;
    let most = attempt.degree().map_or(LARGEST_DEGREE, |it| it - 1);
    let degrees = Degrees::search(setting, &flow, &attempt.degrees, most);
    let mut found = vec![0; attempt.degrees.len()];
    for (location, known) in flow.locations.iter().zip(&degrees.locations) {
        found[location.tuple] = known.degree.max(found[location.tuple]);
    }
    let is_gain =
        |tuple: usize| found[tuple] != UNKNOWN && attempt.exceeds(tuple, found[tuple].max(goal));
    let mut gains = BTreeMap::<u32, Vec<usize>>::new();
    for (tuple, _) in setting.graph.live().filter(|it| is_gain(it.0)) {
        gains.entry(found[tuple]).or_default().push(tuple);
    }
    (!gains.is_empty()).then_some(())?;
    let locations = (0..flow.locations.len()).filter(|&it| is_gain(flow.locations[it].tuple));
    let mut rules = steps::write(&Proof::new(&relations, &degrees, locations)?);
    let count = |(degree, tuples)| SizeRule::Count { degree, tuples };
    rules.extend(gains.into_iter().map(count));
    Some(rules)
}
