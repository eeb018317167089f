//! CPF has no rule that counts a tuple by its callers. Constants do that instead: replace each
//! [f♯] by K·[f♯] + w(f). A tuple that was only weak needs w(f) at least the sum of its calls'
//! weights, and turns strict where w(f) is above it. A large K keeps the others strict.

use num_bigint::BigInt;
use num_traits::One;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use super::calls;
use super::order::Order;
use crate::polynomial;
use crate::rewriting::Term;
use crate::tuples::{Graph, TupleId};

/// The numbers of a tuple's own symbol, and of those of the calls that count.
struct Symbols {
    caller: usize,
    callees: Vec<usize>,
}

impl Symbols {
    fn new(graph: &Graph, tuple: TupleId) -> Self {
        let root = |term: &Term| term.root().expect("no call or left side is a variable").0;
        Symbols {
            caller: root(&graph.nodes[tuple].tuple.left),
            callees: calls::counted(graph, tuple).map(root).collect(),
        }
    }
}

pub fn with_weights(graph: &Graph, order: &Order, strict: &[TupleId]) -> Order {
    let mut weak = order.sharps.iter().map(|_| Vec::new()).collect::<Vec<_>>();
    for (index, _) in graph.live() {
        if strict.binary_search(&index).is_err() {
            let tuple = Symbols::new(graph, index);
            weak[tuple.caller].push(tuple);
        }
    }
    let weights = weights(&weak);
    let deficits = strict.iter().map(|&index| {
        let tuple = Symbols::new(graph, index);
        tuple.callees.iter().map(|&it| &weights[it]).sum::<BigInt>() - &weights[tuple.caller] + 1
    });
    let scale = deficits.fold(BigInt::one(), BigInt::max);
    let mut weighted = order.clone();
    for (sharp, weight) in weighted.sharps.iter_mut().zip(weights) {
        sharp[0].values_mut().for_each(|it| *it *= &scale);
        polynomial::add(&mut sharp[0], polynomial::fractional(polynomial::constant(weight)));
    }
    weighted
}

/// Weights under which each symbol's `weak` tuples stay weak, and as many as possible turn strict.
fn weights(weak: &[Vec<Symbols>]) -> Vec<BigInt> {
    let mut calls = DiGraphMap::<usize, ()>::new();
    for (symbol, tuples) in weak.iter().enumerate() {
        calls.add_node(symbol);
        calls.extend(tuples.iter().flat_map(|it| &it.callees).map(|&it| (symbol, it)));
    }
    let components = kosaraju_scc(&calls);
    let mut component_of = vec![0; weak.len()];
    for (index, symbols) in components.iter().enumerate() {
        symbols.iter().for_each(|&it| component_of[it] = index);
    }
    let recursive_call = |tuple: &Symbols| {
        tuple.callees.iter().position(|&it| component_of[it] == component_of[tuple.caller])
    };
    // The symbols of a component weigh the same, so the calls beside a recursive one must weigh
    // nothing, and so must all that they lead to.
    let mut pending = Vec::new();
    for tuple in weak.iter().flatten() {
        if let Some(recursive) = recursive_call(tuple) {
            let beside =
                tuple.callees.iter().copied().enumerate().filter(|(it, _)| *it != recursive);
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
        let exits =
            symbols.iter().flat_map(|&it| &weak[it]).filter(|it| recursive_call(it).is_none());
        let needs =
            exits.map(|tuple| tuple.callees.iter().map(|&it| &weights[it]).sum::<BigInt>() + 1);
        let weight: BigInt = needs.max().unwrap_or_default();
        symbols.iter().for_each(|&it| weights[it] = weight.clone());
    }
    weights
}
