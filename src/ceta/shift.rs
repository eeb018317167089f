//! CeTA's rule shifting. An interpretation must weakly orient every reachable tuple with all its
//! calls that count, and the rules that are usable from them. The strict tuples are then counted.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use spancert_verify::certificate::upper::{Interpretation, Maximum, Meaning};

use super::calls;
use super::order::{self, Order, Side};
use super::weights::with_weights;
use crate::polynomial::{self, Fractional, Polynomial};
use crate::rewriting::{Symbol, System, Term, print};
use crate::tuples::cap::Context;
use crate::tuples::{Graph, TupleId};

pub struct Shift {
    pub order: Order,
    /// The tuples that it counts, ascending.
    pub strict: Vec<TupleId>,
    /// The usable rules. None for a potential, which has no tuples.
    pub usable: Option<BTreeSet<usize>>,
}

/// The interpretation with the constants that make the most tuples strict, and with the usable
/// rules and a degree that both CeTA and the checker derive. The error says why CeTA would refuse it.
///
/// The graph's tuples must be unrefined, with every defined symbol as a start symbol.
pub fn strengthen(graph: &Graph, given: &Interpretation) -> Result<Interpretation, String> {
    let shift = Shift::new(graph, given)?;
    let sharps = graph.system.symbols().zip(&shift.order.sharps);
    let sharps = sharps.filter(|(_, it)| !it[0].is_empty());
    let whole = |value: &Fractional| -> Polynomial {
        value.iter().map(|(factors, it)| (factors.clone(), it.to_integer())).collect()
    };
    Ok(Interpretation {
        degree: shift.order.degree.max(given.degree),
        dimension: given.dimension,
        symbols: given.symbols.clone(),
        sharps: sharps.map(|(symbol, it)| meaning(symbol, &whole(&it[0]))).collect(),
        usable: shift.usable.into_iter().flatten().collect(),
        strict: TupleId::numbers(&shift.strict),
    })
}

pub fn meaning(symbol: Symbol, value: &Polynomial) -> Meaning {
    let sums = vec![polynomial::to_sum(value)];
    Meaning { symbol, components: vec![Maximum { sums }] }
}

/// The interpretation that counts by constants alone.
pub fn zero() -> Interpretation {
    Interpretation {
        degree: 0,
        dimension: 1,
        strict: Vec::new(),
        usable: Vec::new(),
        symbols: Vec::new(),
        sharps: Vec::new(),
    }
}

impl Shift {
    pub fn new(graph: &Graph, given: &Interpretation) -> Result<Self, String> {
        Shift::of(graph, Order::new(&graph.system, given)?)
    }

    /// CeTA asks nothing of a tuple that no start term reaches.
    pub fn counts(&self, graph: &Graph, tuple: TupleId) -> bool {
        !graph.nodes[tuple].live || self.strict.binary_search(&tuple).is_ok()
    }

    pub fn of(graph: &Graph, mut order: Order) -> Result<Self, String> {
        let mut strict = orient_tuples(graph, &order)?;
        let usable = usable_rules(graph, &order);
        for &index in &usable {
            let rule = &graph.system.rules()[index];
            if !order.orients(rule)? {
                let rule = print::rule(&graph.system.problem, rule);
                return Err(format!("CeTA also needs it to orient the rule {rule}"));
            }
        }
        // A weight can vanish in a negative constant that was cut off, so compare again.
        let weighted = with_weights(graph, &order, &strict);
        if let Ok(more) = orient_tuples(graph, &weighted)
            && more.len() > strict.len()
            && strict.iter().all(|it| more.binary_search(it).is_ok())
        {
            (order, strict) = (weighted, more);
        }
        Ok(Shift { order, strict, usable: Some(usable) })
    }
}

/// The strict tuples.
fn orient_tuples(graph: &Graph, order: &Order) -> Result<Vec<TupleId>, String> {
    let mut strict = Vec::new();
    for (index, node) in graph.live() {
        let mut right = Fractional::new();
        for call in calls::counted(graph, index) {
            polynomial::add(&mut right, order.sharp_value(call, Side::Right)?);
        }
        let left = order.sharp_value(&node.tuple.left, Side::Left)?;
        let is_strict = order::compare(left, right).ok_or_else(|| {
            let rule = print::rule(&graph.system.problem, &graph.system.rules()[node.rule]);
            format!(
                "CeTA also needs it to orient the tuples of the rule {rule}, with all their calls"
            )
        })?;
        strict.extend(is_strict.then_some(index));
    }
    Ok(strict)
}

fn usable_rules(graph: &Graph, order: &Order) -> BTreeSet<usize> {
    let mut arguments = Vec::new();
    for (_, node) in graph.live() {
        for call in &node.tuple.calls {
            arguments.extend(regarded(order, &order.sharps, call).map(|it| (&node.tuple.left, it)));
        }
    }
    usable_from(&graph.system, order, arguments)
}

/// The rules that may rewrite a regarded part of these terms. Each term comes after the left side
/// whose arguments are normal forms where it occurs.
pub fn usable_from<'a>(
    system: &'a System,
    order: &Order,
    mut pending: Vec<(&'a Term, &'a Term)>,
) -> BTreeSet<usize> {
    let (mut usable, mut seen) = (BTreeSet::new(), FxHashSet::default());
    while let Some((left, term)) = pending.pop() {
        // A call stands in every call above it, and in each of their tuples.
        if !seen.insert((left, term)) {
            continue;
        }
        pending.extend(regarded(order, &order.symbols, term).map(|it| (left, it)));
        for index in Context::new(system, left, &[]).rules_at_root(term) {
            if usable.insert(index) {
                let rule = &system.rules()[index];
                pending.push((&rule.left, &rule.right));
            }
        }
    }
    usable
}

fn regarded<'a>(
    order: &Order,
    roots: &[Vec<Fractional>],
    term: &'a Term,
) -> impl Iterator<Item = &'a Term> + use<'a> {
    let indices = term.root().map(|root| order.regarded(&roots[root.0]));
    indices.into_iter().flatten().map(|it| &term.arguments()[it])
}
