//! CeTA's rule shifting. An interpretation must weakly orient every reachable tuple with all its
//! calls, and the rules that are usable from them. The strict tuples are then counted.
//!
//! CPF has no rule that counts a tuple by its callers. Constants do that instead: replace each
//! [f♯] by K·[f♯] + w(f). A tuple that was only weak needs w(f) at least the sum of its calls'
//! weights, and turns strict where w(f) is above it. A large K keeps the others strict.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::One;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use spancert_verify::certificate::upper::{Interpretation, Maximum, Meaning, Tuple};

use super::order::{self, Order, Side};
use crate::polynomial::{self, Polynomial};
use crate::rewriting::{Symbol, Term, print};
use crate::tuples::Graph;
use crate::tuples::cap::Context;

pub struct Shift {
    pub order: Order,
    /// The tuples that it counts, ascending.
    pub strict: Vec<usize>,
    /// The usable rules.
    pub usable: BTreeSet<usize>,
}

/// The interpretation with the constants that make the most tuples strict, and with the usable
/// rules and a degree that both CeTA and the checker derive. The error says why CeTA would refuse it.
///
/// The graph's tuples must be unrefined, with every defined symbol as a start symbol.
pub fn strengthen(graph: &Graph, given: &Interpretation) -> Result<Interpretation, String> {
    let shift = Shift::new(graph, given)?;
    let sharps = graph.system.symbols().zip(&shift.order.sharps);
    let sharps = sharps.filter(|(_, it)| !it[0].is_empty());
    Ok(Interpretation {
        degree: shift.order.degree.max(given.degree),
        dimension: given.dimension,
        symbols: given.symbols.clone(),
        sharps: sharps.map(|(symbol, it)| meaning(symbol, &it[0])).collect(),
        usable: shift.usable.into_iter().collect(),
        strict: shift.strict,
    })
}

fn meaning(symbol: Symbol, value: &Polynomial) -> Meaning {
    let sums = vec![polynomial::to_sum(value)];
    Meaning {
        symbol,
        components: vec![Maximum { sums }],
    }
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
        let mut order = Order::new(&graph.system, given)?;
        let mut strict = orient_tuples(graph, &order)?;
        let usable = usable_rules(graph, &order);
        for &index in &usable {
            let rule = &graph.system.rules()[index];
            let left = order.value(&rule.left, Side::Left)?;
            let mut components = left.into_iter().zip(order.value(&rule.right, Side::Right)?);
            if components.any(|(left, right)| order::compare(left, right).is_none()) {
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
        Ok(Shift {
            order,
            strict,
            usable,
        })
    }
}

/// The strict tuples.
fn orient_tuples(graph: &Graph, order: &Order) -> Result<Vec<usize>, String> {
    let mut strict = Vec::new();
    for (index, node) in graph.live() {
        let mut right = Polynomial::new();
        for call in &node.tuple.calls {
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
    let system = &*graph.system;
    let regarded = |roots: &[Vec<Polynomial>], term: &Term| -> Vec<Term> {
        let indices = term.root().map(|root| order.regarded(&roots[root.0]));
        let arguments = indices.into_iter().flatten();
        arguments.map(|it| term.arguments()[it].clone()).collect()
    };
    // Each term with the left side whose arguments are normal forms where it occurs.
    let mut pending: Vec<(&Term, Term)> = Vec::new();
    for (_, node) in graph.live() {
        let arguments = node
            .tuple
            .calls
            .iter()
            .flat_map(|it| regarded(&order.sharps, it));
        pending.extend(arguments.map(|it| (&node.tuple.left, it)));
    }
    let mut usable = BTreeSet::new();
    while let Some((left, term)) = pending.pop() {
        pending.extend(
            regarded(&order.symbols, &term)
                .into_iter()
                .map(|it| (left, it)),
        );
        for index in Context::new(system, left, &[]).rules_at_root(&term) {
            if usable.insert(index) {
                let rule = &system.rules()[index];
                pending.push((&rule.left, rule.right.clone()));
            }
        }
    }
    usable
}

fn callees(tuple: &Tuple) -> impl Iterator<Item = usize> {
    tuple.calls.iter().filter_map(Term::root).map(|it| it.0)
}

fn caller(tuple: &Tuple) -> usize {
    tuple.left.root().expect("no left side is a variable").0
}

fn with_weights(graph: &Graph, order: &Order, strict: &[usize]) -> Order {
    let mut weak = vec![Vec::new(); order.sharps.len()];
    for (index, node) in graph.live() {
        if strict.binary_search(&index).is_err() {
            weak[caller(&node.tuple)].push(&node.tuple);
        }
    }
    let weights = weights(&weak);
    let deficits = strict.iter().map(|&index| {
        let tuple = &graph.nodes[index].tuple;
        callees(tuple).map(|it| &weights[it]).sum::<BigInt>() - &weights[caller(tuple)] + 1
    });
    let scale = deficits.fold(BigInt::one(), BigInt::max);
    let mut weighted = order.clone();
    for (sharp, weight) in weighted.sharps.iter_mut().zip(weights) {
        sharp[0].values_mut().for_each(|it| *it *= &scale);
        polynomial::add(&mut sharp[0], polynomial::constant(weight));
    }
    weighted
}

/// Weights under which each symbol's `weak` tuples stay weak, and as many as possible turn strict.
fn weights(weak: &[Vec<&Tuple>]) -> Vec<BigInt> {
    let mut calls = DiGraphMap::<usize, ()>::new();
    for (symbol, tuples) in weak.iter().enumerate() {
        calls.add_node(symbol);
        calls.extend(
            tuples
                .iter()
                .flat_map(|it| callees(it))
                .map(|it| (symbol, it)),
        );
    }
    let components = kosaraju_scc(&calls);
    let mut component_of = vec![0; weak.len()];
    for (index, symbols) in components.iter().enumerate() {
        symbols.iter().for_each(|&it| component_of[it] = index);
    }
    let recursive_call = |tuple: &Tuple| {
        callees(tuple).position(|it| component_of[it] == component_of[caller(tuple)])
    };
    // The symbols of a component weigh the same, so the calls beside a recursive one must weigh
    // nothing, and so must all that they lead to.
    let mut pending = Vec::new();
    for tuple in weak.iter().flatten() {
        if let Some(recursive) = recursive_call(tuple) {
            let beside = callees(tuple)
                .enumerate()
                .filter(|(it, _)| *it != recursive);
            pending.extend(beside.map(|(_, symbol)| symbol));
        }
    }
    let mut weightless = vec![false; weak.len()];
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut weightless[symbol], true) {
            pending.extend(calls.neighbors(symbol));
        }
    }
    let mut weights = vec![BigInt::ZERO; weak.len()];
    for symbols in components.iter().filter(|it| !weightless[it[0]]) {
        let exits = symbols
            .iter()
            .flat_map(|&it| &weak[it])
            .filter(|it| recursive_call(it).is_none());
        let needs = exits.map(|tuple| callees(tuple).map(|it| &weights[it]).sum::<BigInt>() + 1);
        let weight: BigInt = needs.max().unwrap_or_default();
        symbols.iter().for_each(|&it| weights[it] = weight.clone());
    }
    weights
}
