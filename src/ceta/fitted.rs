//! Shifts that linear programs find from the system alone, so that the search and the export find
//! the same ones, whatever steps the certificate has.
//!
//! Constructors count their nodes, and each function gets a small polynomial for the size of its
//! result. Its coefficients may be fractions, which the checker's interpretations lack: a half is
//! x/2. That also pays for a loop which halves while a test holds. If the test's answer is worth 1,
//! and the test no more than its argument, then the other half covers the answer.

use std::collections::BTreeSet;

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use super::calls::MANY_TUPLES;
use super::order::{Order, Side};
use super::refit::refit;
use super::shift::{self, Shift};
use super::unknowns::{self, Monomials, Unknowns};
use crate::budget::{Budget, StopReason, Tried};
use crate::polynomial::{self, Fractional};
use crate::rewriting::{Symbol, System, Term};
use crate::tuples::{Graph, TupleId};

/// The highest degree of a function's result.
const HIGHEST_SIZE: usize = 2;
/// The highest degree of a sharp symbol.
const HIGHEST_DEGREE: u32 = 16;
/// How many constants are tried as the answer of a test.
const MOST_ANSWERS: usize = 4;
/// What a constant costs in a size, where a factor costs 1. A test must vanish with its argument.
const COST_OF_CONSTANT: f64 = 16.0;

/// Shifts that count every paid tuple, with the first of these degrees that has them.
pub fn shifts(
    graph: &Graph,
    degrees: impl Iterator<Item = u32>,
    budget: &Budget,
) -> Tried<(u32, Vec<Shift>)> {
    if graph.nodes.len() >= MANY_TUPLES {
        return Err(StopReason::NotApplicable);
    }
    let mut seeds = vec![sizes(graph, None, budget)?];
    if seeds[0].has_fractions() {
        for answer in answers(&graph.system).take(MOST_ANSWERS) {
            seeds.push(sizes(graph, Some(answer), budget)?);
        }
    }
    for degree in degrees.filter(|&it| it <= HIGHEST_DEGREE) {
        let paid = graph.live().filter(|(_, node)| node.paid);
        let mut wanted: BTreeSet<TupleId> = paid.map(|(tuple, _)| tuple).collect();
        let mut shifts = Vec::new();
        for seed in &seeds {
            budget.check()?;
            if let Some(shift) = refit(graph, seed, &wanted, degree) {
                wanted.retain(|&tuple| !shift.counts(graph, tuple));
                shifts.push(shift);
            }
            if wanted.is_empty() {
                return Ok((degree, shifts));
            }
        }
    }
    Err(StopReason::NoGain)
}

/// The constants that one rule returns and another takes as an argument.
fn answers(system: &System) -> impl Iterator<Item = Symbol> {
    let taken: Vec<&Term> = system.rules().iter().flat_map(|it| it.left.arguments()).collect();
    let returned = system.rules().iter().map(|it| &it.right);
    let constants = returned.filter(|it| it.arguments().is_empty() && !system.is_call(it));
    constants.filter(move |it| taken.contains(it)).filter_map(Term::root).unique()
}

/// The sizes of terms, in which the `answer` is the one constant that counts. A function without a
/// bound is 0, which does not orient its rules, so no shift will regard it.
fn sizes(graph: &Graph, answer: Option<Symbol>, budget: &Budget) -> Tried<Order> {
    let system = &*graph.system;
    let mut order = Order::new(system, &shift::zero()).expect("CeTA accepts the constant 0");
    for symbol in system.symbols().filter(|&it| !system.is_defined(it)) {
        let arity = system.arity(symbol);
        let mut size = polynomial::constant(u8::from(arity > 0 || Some(symbol) == answer));
        size.extend((0..arity).flat_map(polynomial::variable));
        order.symbols[symbol.0][0] = polynomial::fractional(size);
    }
    for functions in groups(graph) {
        budget.check()?;
        let found = (1..=HIGHEST_SIZE).find_map(|it| group_sizes(system, &order, &functions, it));
        for (function, size) in functions.iter().zip(found.into_iter().flatten()) {
            order.symbols[function.0][0] = size;
        }
    }
    Ok(order)
}

/// The functions that the arguments of calls lead to. Those that call each other form a group, and
/// callees come first.
fn groups(graph: &Graph) -> Vec<Vec<Symbol>> {
    let system = &*graph.system;
    let functions = |term: &Term| -> Vec<Symbol> {
        term.subterms().filter(|it| system.is_call(it)).filter_map(Term::root).collect()
    };
    let calls = graph.live().flat_map(|(_, node)| &node.tuple.calls);
    let mut pending: Vec<Symbol> = calls.flat_map(Term::arguments).flat_map(functions).collect();
    let (mut uses, mut seen) = (DiGraphMap::<Symbol, ()>::new(), BTreeSet::new());
    while let Some(function) = pending.pop() {
        if seen.insert(function) {
            uses.add_node(function);
            for callee in system.rules_of(function).flat_map(|(_, rule)| functions(&rule.right)) {
                uses.add_edge(function, callee, ());
                pending.push(callee);
            }
        }
    }
    kosaraju_scc(&uses)
}

/// The least polynomials of this degree that orient the functions' rules.
fn group_sizes(
    system: &System,
    known: &Order,
    functions: &[Symbol],
    degree: usize,
) -> Option<Vec<Fractional>> {
    let (mut order, mut unknowns) = (known.clone(), Unknowns::default());
    for &function in functions {
        let arguments = (0..system.arity(function)).collect_vec();
        let cost = |degree| if degree == 0 { COST_OF_CONSTANT } else { (degree * degree) as f64 };
        order.symbols[function.0][0] =
            unknowns.template(&arguments, degree, Monomials::All, cost)?;
    }
    for (_, rule) in functions.iter().flat_map(|&it| system.rules_of(it)) {
        let left = order.value(&rule.left, Side::Left).ok()?.remove(0);
        let right = order.value(&rule.right, Side::Right).ok()?.remove(0);
        unknowns.require(polynomial::difference(left, right))?;
    }
    let solution = unknowns.minimise()?;
    Some(functions.iter().map(|it| unknowns::solved(&order.symbols[it.0][0], &solution)).collect())
}
