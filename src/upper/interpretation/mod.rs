//! Interpretations: the reduction pair processor of Noschinski, Emmes and Giesl, on slices.
//!
//! Each call is given a value that is at least the sum of its calls' values. A tuple that is worth
//! one more than its calls can then occur no more often than the start term is worth.

mod encoding;
mod levels;
mod linear;
pub mod shape;
pub mod slice;
mod symbolic;
mod template;

use std::collections::BTreeSet;

use spancert_verify::certificate::upper::{Interpretation, Meaning, UpperRule};

pub use levels::LEVELS;

use super::Attempt;
use crate::budget::Budget;
use crate::export::cpf;
use crate::rewriting::{Symbol, System, Term};
use crate::solve::sat::Answer;
use encoding::Encoding;
use levels::Level;
use shape::Shape;
use slice::Obligation;

/// Lowers the degrees above `goal`, component by component, and stops at the first component that
/// stays unbounded.
pub fn improve(attempt: &mut Attempt, level: usize, mut goal: u32, budget: &Budget) {
    let graph = attempt.graph.clone();
    let level = levels::level(level, attempt.cpf_only);
    let mut components = graph.components();
    if attempt.cpf_only {
        components = vec![components.concat()];
        if attempt.degrees.iter().all(Option::is_none) {
            let constants = Interpretation {
                degree: 0,
                dimension: 1,
                strict: Vec::new(),
                usable: Vec::new(),
                symbols: Vec::new(),
                sharps: Vec::new(),
            };
            record(attempt, &[], constants);
        }
    }
    // What has no bound yet decides whether the rest matters, and then the highest degree does.
    let degree = |attempt: &Attempt, component: &[usize]| {
        let mut paid = component.iter().filter(|&&it| graph.nodes[it].paid);
        paid.try_fold(0, |most, &it| Some(attempt.degrees[it]?.max(most)))
    };
    components.sort_by_key(|it| std::cmp::Reverse(degree(attempt, it).unwrap_or(u32::MAX)));
    let mut sizes = None;
    for component in components {
        let mut obligations = None;
        for &shape in level.shapes {
            let wanted = goal.max(shape.degree);
            if degree(attempt, &component).is_some_and(|it| it <= wanted)
                || budget.is_spent()
                || shape.degree == 0 && goal > 0
            {
                continue;
            }
            let obligations = obligations.get_or_insert_with(|| match attempt.cpf_only {
                true => slice::whole(&graph),
                false => slice::of(&graph, &component),
            });
            orient(
                attempt,
                &graph.system,
                obligations,
                &component,
                shape,
                wanted,
                level,
                budget,
            );
        }
        if level.linear_programs && degree(attempt, &component).is_none_or(|it| it > goal.max(1)) {
            let obligations = obligations.unwrap_or_else(|| slice::of(&graph, &component));
            for degree in 1..=linear::HIGHEST_DEGREE {
                let open = component
                    .iter()
                    .copied()
                    .filter(|&it| attempt.exceeds(it, goal.max(degree)));
                let open: Vec<usize> = open.collect();
                if open.iter().any(|&it| graph.nodes[it].paid)
                    && let Some(step) = sizes
                        .get_or_insert_with(|| linear::Sizes::new(&graph.system, budget))
                        .orient(&obligations, &open, degree, budget)
                {
                    record(attempt, &obligations, step);
                }
            }
        }
        let Some(degree) = degree(attempt, &component) else {
            return;
        };
        goal = goal.max(degree);
    }
}

/// Finds interpretations of one shape until every paid tuple of the component has the wanted degree.
#[allow(clippy::too_many_arguments)]
fn orient(
    attempt: &mut Attempt,
    system: &System,
    obligations: &[Obligation],
    component: &[usize],
    shape: Shape,
    wanted: u32,
    level: &Level,
    budget: &Budget,
) {
    let open = |attempt: &Attempt| -> Vec<usize> {
        let open: Vec<usize> = component
            .iter()
            .copied()
            .filter(|&it| attempt.exceeds(it, wanted))
            .collect();
        if open.iter().any(|&it| attempt.graph.nodes[it].paid) {
            open
        } else {
            Vec::new()
        }
    };
    let targets = open(attempt);
    if targets
        .iter()
        .all(|&it| attempt.refuted.contains(&(shape, it)))
    {
        return;
    }
    let t0 = std::time::Instant::now();
    let Some(mut encoding) = Encoding::new(
        system,
        obligations,
        &targets,
        shape,
        level.most_clauses,
        budget,
    ) else {
        return;
    };
    let conflicts = level.conflicts(encoding.arithmetic.solver.clauses());
    let t1 = t0.elapsed();
    let before = attempt.steps.len();
    let mut last = Answer::Satisfiable;
    loop {
        let mut targets = open(attempt);
        let (mut strict, mut meanings) = (Vec::new(), None);
        // One step for as many tuples as come cheaply keeps the certificate short.
        while !targets.is_empty() {
            let limit = if strict.is_empty() {
                conflicts
            } else {
                conflicts.min(200)
            };
            let answer = solve(&mut encoding, &strict, &targets, limit);
            if strict.is_empty() {
                last = answer;
            }
            if answer == Answer::Unsatisfiable && strict.is_empty() {
                attempt
                    .refuted
                    .extend(targets.iter().map(|&it| (shape, it)));
            }
            if answer != Answer::Satisfiable {
                break;
            }
            strict.extend(targets.extract_if(.., |it| {
                encoding.arithmetic.solver.holds(encoding.strict[it])
            }));
            meanings = Some((encoding.meanings(false), encoding.meanings(true)));
        }
        let Some((symbols, sharps)) = meanings else {
            if std::env::var_os("SPANCERT_TRACE").is_some() {
                eprintln!(
                    "  {:?} d{} f{}/{} l{} s{} {:?} clauses {} enc {:?} all {:?} {last:?} gained {}",
                    shape
                        .components
                        .iter()
                        .map(|c| format!("{}{}", c.growth, if c.accumulates { "a" } else { "" }))
                        .collect::<String>(),
                    shape.degree,
                    shape.factors,
                    shape.function_factors,
                    shape.largest,
                    shape.subtracts,
                    shape.maxima,
                    encoding.arithmetic.solver.clauses(),
                    t1,
                    t0.elapsed(),
                    attempt.steps.len() - before
                );
            }
            return;
        };
        let (degree, dimension) = (shape.degree, shape.dimension());
        record(
            attempt,
            obligations,
            Interpretation {
                degree,
                dimension,
                strict,
                usable: Vec::new(),
                symbols,
                sharps,
            },
        );
    }
}

/// Asks for all of `strict` and one of `targets` to be strict.
fn solve(encoding: &mut Encoding, strict: &[usize], targets: &[usize], conflicts: usize) -> Answer {
    let solver = &mut encoding.arithmetic.solver;
    let active = solver.variable();
    let some: Vec<_> = targets
        .iter()
        .map(|it| encoding.strict[it])
        .chain([!active])
        .collect();
    solver.clause(&some);
    let assumptions: Vec<_> = strict
        .iter()
        .map(|it| encoding.strict[it])
        .chain([active])
        .collect();
    solver.solve(&assumptions, conflicts)
}

/// Adds the step, with its usable rules and without the symbols that play no part.
fn record(attempt: &mut Attempt, obligations: &[Obligation], mut step: Interpretation) {
    let system = &attempt.graph.system;
    let regards = |term: &Term, sharp: bool, argument: usize| {
        let table = if sharp { &step.sharps } else { &step.symbols };
        let found = table
            .binary_search_by_key(&term.root(), |it| Some(it.symbol))
            .ok();
        let mut products = found
            .into_iter()
            .flat_map(|it| &table[it].components)
            .flat_map(|it| &it.sums)
            .flat_map(|it| &it.products);
        products.any(|it| it.factors.iter().any(|it| it / step.dimension == argument))
    };
    let usable = slice::usable_rules(system, obligations, &regards);
    let tuples = obligations
        .iter()
        .flat_map(|it| it.calls.iter().chain([&it.left]).map(|&it| (it, true)));
    let rules = usable
        .iter()
        .map(|&it| &system.rules()[it])
        .flat_map(|it| [(&it.left, false), (&it.right, false)]);
    let (mut pending, mut used) = (
        tuples.chain(rules).collect::<Vec<_>>(),
        BTreeSet::<Symbol>::new(),
    );
    while let Some((term, sharp)) = pending.pop() {
        used.extend(term.root().filter(|_| !sharp));
        let regarded = term
            .arguments()
            .iter()
            .enumerate()
            .filter(|(index, _)| regards(term, sharp, *index));
        pending.extend(regarded.map(|(_, argument)| (argument, false)));
    }
    let is_zero = |meaning: &Meaning| meaning.components.iter().all(|it| it.sums.is_empty());
    step.symbols
        .retain(|it| used.contains(&it.symbol) && !is_zero(it));
    step.sharps.retain(|it| !is_zero(it));
    step.usable = usable;
    if attempt.cpf_only {
        // Without a graph, only constants can pass a count on to the tuples that are called.
        step = cpf::strengthen(&attempt.graph, &step)
            .expect("the shapes for CPF are ones that it can express");
    }
    step.strict.sort_unstable();
    step.strict
        .iter()
        .for_each(|&tuple| attempt.bound(tuple, step.degree));
    attempt.push(UpperRule::Interpretation(step));
    attempt.propagate();
}
