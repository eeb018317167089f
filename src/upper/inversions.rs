//! Recursions that end because they put things in order, as a machine does that swaps neighbours on
//! a tape of two stacks.
//!
//! Nothing gets smaller there, but the number of pairs in the wrong order falls. Data is worth the
//! number of each *letter* and of each pair "f above g". A call is worth a sum of those and of
//! products of two numbers of letters, which count the pairs between its arguments.

use std::collections::BTreeSet;

use itertools::Itertools;
use spancert_verify::certificate::Growth;

use super::interpretation::record;
use super::{Attempt, Conditions};
use crate::algebra::linear::Sizes;
use crate::budget::{Budget, StopReason, Tried, within_effort};
use crate::rewriting::{Recursion, Symbol, Term};
use crate::tuples::{Graph, TupleId, slice};

/// With k letters a vector has k² components. Each round allows two more, up to the checker's limit.
const LETTERS_AT_FIRST: usize = 4;
const MOST_LETTERS: usize = 8;
/// The rows and columns of all the programs for one component of the graph.
const EFFORT: usize = 10_000;
const DEGREE: Growth = Growth::power(2);

/// Gives the degree 2 to recursions that have none as low, unless the measure is within `goal`.
pub fn improve(attempt: &mut Attempt, goal: Growth, budget: &Budget) -> Tried {
    // CPF has no products of components, and no slices.
    if attempt.allowed.conditions == Conditions::Ceta {
        return Err(StopReason::NotApplicable);
    }
    let (graph, before) = (attempt.graph.clone(), attempt.progress());
    let (recursion, mut reason) = (Recursion::of(&graph.system), StopReason::NotApplicable);
    for component in graph.components().iter().filter(|it| graph.is_cyclic(it)) {
        if attempt.degree_of(component).is_none_or(|degree| degree > goal.max(DEGREE)) {
            budget.check()?;
            let letters = letters(&graph, &recursion, component);
            if let Err(stop) = bound(attempt, component, &letters, budget) {
                reason = reason.max(stop);
            }
        }
    }
    if attempt.progress() > before { Ok(()) } else { Err(reason) }
}

fn bound(
    attempt: &mut Attempt,
    component: &[TupleId],
    letters: &[Symbol],
    budget: &Budget,
) -> Tried {
    let graph = attempt.graph.clone();
    if !(2..=MOST_LETTERS).contains(&letters.len()) {
        return Err(StopReason::NotApplicable);
    }
    within_effort(letters.len() <= LETTERS_AT_FIRST + 2 * budget.round() as usize)?;
    let sizes = Sizes::with_pairs(&graph.system, letters, budget.scaled(EFFORT));
    let is_open = |it: &TupleId| graph.nodes[*it].paid && attempt.exceeds(*it, DEGREE);
    let targets = component.iter().copied().filter(is_open).collect_vec();
    let obligations = slice::of(&graph, &targets);
    let (step, growth) = sizes.orient(&obligations, &targets, DEGREE, budget)?;
    record::tuples(attempt, &obligations, step, growth);
    Ok(())
}

/// The constructors that the component matches and that can stand above themselves.
fn letters(graph: &Graph, recursion: &Recursion, component: &[TupleId]) -> Vec<Symbol> {
    let system = &graph.system;
    let patterns = component.iter().flat_map(|&it| graph.nodes[it].tuple.left.subterms());
    let matched: BTreeSet<Symbol> = patterns.filter_map(Term::root).collect();
    let nests = |symbol| (0..system.arity(symbol)).any(|it| recursion.nests(symbol, it));
    matched.into_iter().filter(|&it| !system.is_defined(it) && nests(it)).collect()
}
