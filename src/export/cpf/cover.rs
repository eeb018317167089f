//! Chooses the shifts that together count every paid tuple.

use std::collections::BTreeSet;
use std::iter::once_with;
use std::time::{Duration, Instant};

use itertools::Itertools;
use spancert_verify::certificate::upper::{Interpretation, UpperRule};
use spancert_verify::certificate::{Measure, Proof};

use super::{potential, upper};
use crate::algebra::linear::Sizes;
use crate::budget::Budget;
use crate::ceta::fitted;
use crate::ceta::order::Order;
use crate::ceta::refit::refit;
use crate::ceta::shift::{self, Shift};
use crate::tuples::{Graph, TupleId};

/// Each refit is a linear program, and an export is not meant to search.
const MOST_REFITS: usize = 40;
/// A larger graph gets no refit.
const MOST_TUPLES: usize = 1_000;
/// The searches for sizes limit their own effort, so this time is never reached.
const AMPLE: Duration = Duration::from_secs(600);

/// Shifts of the `certified` degree, or else of the least above it. The error holds the tuples that
/// none counts.
pub fn shifts(
    graph: &Graph,
    proof: &Proof,
    measure: Measure,
    certified: u32,
) -> Result<Vec<Shift>, BTreeSet<TupleId>> {
    let zero = shift::zero();
    let given = interpretations(proof);
    let mut candidates: Vec<Shift> =
        [&zero].iter().chain(&given).flat_map(|it| Shift::new(graph, it)).collect();
    candidates.extend(proof.steps.iter().filter_map(|step| match upper(step)? {
        UpperRule::Potential(it) if measure == Measure::Work => potential::shift(graph, it).ok(),
        _ => None,
    }));

    let mut wanted = paid(graph);
    let settle = |wanted: &mut BTreeSet<TupleId>, shift: &Shift| {
        wanted.retain(|&it| shift.order.degree > certified || !shift.counts(graph, it));
    };
    candidates.iter().for_each(|it| settle(&mut wanted, it));
    let seeds = given.iter().map(|it| without_sharps(it)).dedup();
    let seeds = seeds.take(MOST_REFITS).chain(once_with(|| sizes(graph)));
    let mut seeds = seeds.flat_map(|it| Order::new(&graph.system, &it));
    while !wanted.is_empty()
        && graph.nodes.len() <= MOST_TUPLES
        && let Some(seed) = seeds.next()
    {
        candidates
            .extend(refit(graph, &seed, &wanted, certified).inspect(|it| settle(&mut wanted, it)));
    }
    if !wanted.is_empty() {
        let fitted = fitted::shifts(graph, (1..=certified).rev(), &ample());
        candidates.extend(fitted.into_iter().flat_map(|(_, shifts)| shifts));
    }
    choose(graph, candidates, certified)
}

/// Some of the candidates, each with the tuples that no earlier one counts. It prefers those of at
/// most the `degree`. The error holds the tuples that none counts.
pub fn choose(
    graph: &Graph,
    mut candidates: Vec<Shift>,
    degree: u32,
) -> Result<Vec<Shift>, BTreeSet<TupleId>> {
    candidates.sort_by_key(|it| (it.order.degree.max(degree), std::cmp::Reverse(it.strict.len())));
    let mut uncounted = paid(graph);
    candidates.retain_mut(|shift| {
        shift.strict = uncounted.extract_if(.., |&it| shift.counts(graph, it)).collect();
        !shift.strict.is_empty()
    });
    if uncounted.is_empty() { Ok(candidates) } else { Err(uncounted) }
}

pub fn paid(graph: &Graph) -> BTreeSet<TupleId> {
    graph.nodes.keys().filter(|&it| graph.nodes[it].paid).collect()
}

pub fn interpretations(proof: &Proof) -> Vec<&Interpretation> {
    let steps = proof.steps.iter().filter_map(|step| match upper(step)? {
        UpperRule::Interpretation(given) | UpperRule::Depth(given) => Some(given),
        _ => None,
    });
    steps.collect()
}

pub fn without_sharps(given: &Interpretation) -> Interpretation {
    Interpretation { dimension: given.dimension, symbols: given.symbols.clone(), ..shift::zero() }
}

/// Each term's size, as far as a small polynomial bounds it. This stands in for the steps that
/// hold no interpretation.
pub fn sizes(graph: &Graph) -> Interpretation {
    let known = Sizes::new(&graph.system, &ample()).into_known();
    let symbols = known.iter().map(|(&symbol, size)| shift::meaning(symbol, size)).collect();
    Interpretation { symbols, ..shift::zero() }
}

fn ample() -> Budget {
    Budget::until(Instant::now() + AMPLE)
}
