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
mod products;
mod program;
mod proof;
mod ranking;
mod sorts;
mod steps;
mod summaries;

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

/// How many levels of effort [`improve`] has.
pub const LEVELS: usize = PRECISIONS.len();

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
    detail: Detail {
        ends: false,
        shapes: false,
        roots: false,
        most: 4,
    },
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

const PRECISIONS: [Precision; 6] = [
    PLAIN,
    CONTEXTS,
    Precision {
        products: true,
        origins: false,
        ..CONTEXTS
    },
    Precision {
        detail: Detail {
            shapes: true,
            most: 5,
            ..PLAIN.detail
        },
        arguments: true,
        cases: 16,
        constants: 2,
        contexts: 12,
        ..CONTEXTS
    },
    Precision {
        detail: Detail {
            ends: true,
            most: 5,
            ..PLAIN.detail
        },
        cases: 16,
        contexts: 12,
        ..CONTEXTS
    },
    Precision {
        detail: Detail {
            roots: true,
            most: 6,
            ..PLAIN.detail
        },
        cases: 16,
        contexts: 12,
        ..CONTEXTS
    },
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
    let (graph, mut precision) = (attempt.graph.clone(), PRECISIONS[level]);
    if let Ok(text) = std::env::var(format!("SIZES_{level}")) {
        for (key, value) in text.split(',').filter_map(|it| it.split_once('=')) {
            let value: usize = value.parse().unwrap();
            match key {
                "ends" => precision.detail.ends = value > 0,
                "shapes" => precision.detail.shapes = value > 0,
                "roots" => precision.detail.roots = value > 0,
                "most" => precision.detail.most = value,
                "origins" => precision.origins = value > 0,
                "arguments" => precision.arguments = value > 0,
                "products" => precision.products = value > 0,
                "copies" => precision.copies = value > 0,
                "joins" => precision.joins = value,
                "cases" => precision.cases = value,
                "leaves" => precision.leaves = value,
                "contexts" => precision.contexts = value,
                "constants" => precision.constants = value as i64,
                _ => precision.effort = value as u64 * 1_000_000,
            }
        }
    }
    let setting = Setting {
        graph: &graph,
        system: &graph.system,
        norms: &Norms::choose(&graph.system, precision.detail),
        precision,
        meter: &Meter::new(precision.effort, budget),
        budget,
    };
    let started = std::time::Instant::now();
    let found = search(&setting, attempt, goal);
    if std::env::var_os("SIZES_TRACE").is_some() {
        eprintln!(
            "SIZES level {level} spent {} in {:?} gain {}",
            setting.meter.spent() / 1000,
            started.elapsed(),
            found.is_some()
        );
    }
    for rule in found.into_iter().flatten() {
        if let SizeRule::Count { degree, tuples } = &rule {
            tuples.iter().for_each(|&it| attempt.bound(it, *degree));
        }
        attempt.steps.push(Arc::new(Step::Sizes(rule.into())));
    }
}

/// Steps that lower the degree of some tuple above the goal.
fn search(setting: &Setting, attempt: &Attempt, goal: u32) -> Option<Vec<SizeRule>> {
    let trace = std::env::var_os("SIZES_TRACE").is_some();
    let started = std::time::Instant::now();
    let relations = Relations::infer(setting)?;
    if trace {
        eprintln!(
            " relations {} {:?}",
            setting.meter.spent() / 1000,
            started.elapsed()
        );
    }
    let flow = Flow::build(setting, &relations)?;
    if trace {
        eprintln!(
            " flow {} {:?} locations {} transitions {}",
            setting.meter.spent() / 1000,
            started.elapsed(),
            flow.locations.len(),
            flow.transitions.len()
        );
    }
    if std::env::var_os("SIZES_DUMP").is_some() {
        for f in setting.system.symbols() {
            if let Some(cases) = relations.summaries.dump(f) {
                let space = summaries::Summaries::space(setting.norms, f);
                for c in cases {
                    eprintln!(
                        "   {} {}",
                        setting.system.problem.signature[f.0].name,
                        c.inequalities
                            .iter()
                            .chain(&c.bounds)
                            .map(|r| steps::form(r, &space).to_string())
                            .collect::<Vec<_>>()
                            .join("  ")
                    );
                }
            }
        }
        for (i, l) in flow.locations.iter().enumerate() {
            eprintln!(
                "   L{i} t{} {} -> {:?}",
                l.tuple,
                l.invariant
                    .inequalities
                    .iter()
                    .map(|r| steps::form(r, &relations.spaces[l.tuple]).to_string())
                    .collect::<Vec<_>>()
                    .join("  "),
                l.outgoing
                    .iter()
                    .map(|&t| flow.transitions[t].target)
                    .collect::<Vec<_>>()
            );
        }
    }
    let most = attempt.degree().map_or(LARGEST_DEGREE, |it| it - 1);
    let degrees = Degrees::search(setting, &flow, &attempt.degrees, most);
    if trace {
        eprintln!(
            " degrees {} {:?}",
            setting.meter.spent() / 1000,
            started.elapsed()
        );
    }
    let mut found = vec![0; attempt.degrees.len()];
    for (location, known) in flow.locations.iter().zip(&degrees.locations) {
        found[location.tuple] = known.degree.max(found[location.tuple]);
    }
    if trace {
        for (i, _) in setting.graph.live() {
            if found[i] > goal {
                eprintln!(
                    "  {i} {:?}: {}",
                    found[i] as i32,
                    crate::report::steps::tuple(setting.graph, i)
                );
            }
        }
    }
    let is_gain =
        |tuple: usize| found[tuple] != UNKNOWN && attempt.exceeds(tuple, found[tuple].max(goal));
    let mut gains = BTreeMap::<u32, Vec<usize>>::new();
    for (tuple, _) in setting.graph.live().filter(|it| is_gain(it.0)) {
        gains.entry(found[tuple]).or_default().push(tuple);
    }
    (!gains.is_empty()).then_some(())?;
    let locations = (0..flow.locations.len()).filter(|&it| is_gain(flow.locations[it].tuple));
    let proof = Proof::new(&relations, &degrees, locations);
    if proof.is_none() && !setting.budget.is_spent() {
        eprintln!("SIZES PROOF FAILED");
    }
    let mut rules = steps::write(&proof?);
    rules.extend(
        gains
            .into_iter()
            .map(|(degree, tuples)| SizeRule::Count { degree, tuples }),
    );
    Some(rules)
}
