//! Shifts that CeTA checks quickly on a large system.
//!
//! To check a shift's usable rules, CeTA holds every tuple against every rule, even a tuple without
//! calls. That takes minutes for thousands of rules. A shift that lists no usable rules must orient
//! all the rules instead, so those that no argument of a tuple can need are removed first.
//!
//! CeTA would then work out which arguments are evaluated, which is slower still. It does not if the
//! tuples are left out of the strategy's left sides. They are no loss there: no argument holds a
//! sharp symbol.

use std::collections::BTreeSet;
use std::iter::once_with;

use itertools::Itertools;
use spancert_verify::certificate::Proof;
use spancert_verify::certificate::upper::Interpretation;

use super::cover;
use crate::ceta::calls::MANY_TUPLES;
use crate::ceta::order::Order;
use crate::ceta::refit::refit;
use crate::ceta::shift::{self, Shift};
use crate::rewriting::Term;
use crate::tuples::Graph;

/// Each refit is a linear program, and an export is not meant to search.
const MOST_REFITS: usize = 12;

/// Shifts that count every paid tuple, and that each orient all the rules which are not removed.
pub struct Total {
    pub removed: Vec<usize>,
    pub shifts: Vec<Shift>,
}

/// Such shifts of at most this degree, if the system is large enough to need them.
pub fn shifts(graph: &Graph, proof: &Proof, degree: u32) -> Option<Total> {
    if graph.nodes.len() < MANY_TUPLES || graph.nodes.iter().any(|it| !it.live) {
        return None;
    }
    let (system, kept) = (&*graph.system, kept_rules(graph));
    let orients_kept = |interpretation: &Interpretation| {
        Order::new(system, interpretation).is_ok_and(|order| {
            kept.iter().all(|&it| order.orients(&system.rules()[it]) == Ok(true))
        })
    };
    let zero = shift::zero();
    let mut given = cover::interpretations(proof);
    given.push(&zero);
    given.retain(|it| orients_kept(it));

    let fits = |shift: &Shift| shift.order.degree <= degree;
    let mut candidates: Vec<Shift> =
        given.iter().flat_map(|it| Shift::new(graph, it)).filter(fits).collect();
    let mut wanted = cover::paid(graph);
    wanted.retain(|&tuple| !candidates.iter().any(|it| it.counts(graph, tuple)));

    let sizes = once_with(|| cover::sizes(graph)).filter(orients_kept);
    let seeds = given.iter().map(|it| cover::without_sharps(it)).dedup().chain(sizes);
    let seeds = seeds.flat_map(|it| Order::new(system, &it));
    // A lower degree makes a much smaller program.
    let mut refits = seeds.cartesian_product(1..=degree.max(1)).take(MOST_REFITS);
    while !wanted.is_empty() {
        let (seed, degree) = refits.next()?;
        if let Some(shift) = refit(graph, &seed, &wanted, degree).filter(fits) {
            wanted.retain(|&it| !shift.counts(graph, it));
            candidates.push(shift);
        }
    }
    Some(Total {
        removed: (0..system.rules().len()).filter(|it| !kept.contains(it)).collect(),
        shifts: cover::choose(graph, candidates, degree).ok()?,
    })
}

/// The rules of the symbols in the tuples' arguments, and of the symbols that those rules lead to.
fn kept_rules(graph: &Graph) -> BTreeSet<usize> {
    let calls = graph.nodes.iter().flat_map(|it| &it.tuple.calls);
    let mut pending: Vec<&Term> = calls.flat_map(Term::arguments).collect();
    let (mut symbols, mut kept) = (BTreeSet::new(), BTreeSet::new());
    while let Some(term) = pending.pop() {
        for symbol in term.subterms().filter_map(Term::root).filter(|&it| symbols.insert(it)) {
            for (index, rule) in graph.system.rules_of(symbol) {
                kept.insert(index);
                pending.push(&rule.right);
            }
        }
    }
    kept
}
