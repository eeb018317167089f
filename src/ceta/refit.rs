//! Extends an interpretation from its slice to all the tuples.
//!
//! The ordinary symbols keep their meaning. The coefficients of the sharp symbols then occur only
//! linearly in CeTA's conditions, so a linear program finds those that count the most tuples. An
//! argument may be regarded only where the ordinary symbols orient every rule that it makes usable.

use std::collections::{BTreeMap, BTreeSet};

use super::calls;
use super::order::{Order, Side};
use super::shift::{Shift, usable_from};
use super::unknowns::{self, Monomials, Unknowns};
use crate::algebra::UNKNOWN;
use crate::polynomial::{self, Fractional};
use crate::rewriting::{Symbol, Term};
use crate::solve::lp::common_denominator;
use crate::tuples::{Graph, TupleId};

/// What it costs to leave a wanted tuple weak, where a constant of 1 costs 1.
const PENALTY: f64 = 10_000.0;

/// A shift with the ordinary symbols of `seed`, which has no sharp ones, that counts many of `wanted`.
pub fn refit(
    graph: &Graph,
    seed: &Order,
    wanted: &BTreeSet<TupleId>,
    degree: u32,
) -> Option<Shift> {
    let is_polynomial = seed.polynomial_degree(&graph.system).is_some();
    let degree = if is_polynomial { degree.max(1) as usize } else { 1 };
    let fit = |monomials| fit(graph, seed.clone(), wanted, degree, monomials);
    let order = fit(Monomials::All).or_else(|| (degree > 1).then(|| fit(Monomials::Powers))?)?;
    Shift::of(graph, order.classified(&graph.system).ok()?).ok()
}

fn fit(
    graph: &Graph,
    mut order: Order,
    wanted: &BTreeSet<TupleId>,
    degree: usize,
    monomials: Monomials,
) -> Option<Order> {
    let mut unknowns = Unknowns::default();
    for (symbol, factors) in free_factors(graph, &order)? {
        let cost = |degree| 1.0 + degree as f64;
        order.sharps[symbol.0][0] = unknowns.template(&factors, degree, monomials, cost)?;
    }
    let mut seen = BTreeSet::new();
    for (index, node) in graph.live() {
        let mut margin = order.sharp_value(&node.tuple.left, Side::Left).ok()?;
        for call in calls::counted(graph, index) {
            margin = polynomial::difference(margin, order.sharp_value(call, Side::Right).ok()?);
        }
        // A table of many rules gives few different inequalities.
        if !seen.insert((margin.clone(), wanted.contains(&index))) {
            continue;
        }
        if wanted.contains(&index) {
            // Each monomial ends in an unknown. The constant must stay weak without the shortfall.
            let constant = margin.clone().into_iter().filter(|(factors, _)| factors[0] >= UNKNOWN);
            unknowns.require(constant.collect())?;
            let shortfall = unknowns.template(&[], 0, monomials, |_| PENALTY)?;
            polynomial::add(&mut margin, shortfall);
            polynomial::add(&mut margin, polynomial::fractional(polynomial::constant(-1)));
        }
        unknowns.require(margin)?;
    }
    let solution = unknowns.minimise()?;
    order.sharps.iter_mut().for_each(|it| it[0] = unknowns::solved(&it[0], &solution));
    let sharps = order.sharps.iter().flatten();
    let scale = common_denominator(sharps.flat_map(Fractional::values));
    order.sharps.iter_mut().flatten().flat_map(Fractional::values_mut).for_each(|it| *it *= &scale);
    Some(order)
}

/// For each sharp symbol, the factors that it may regard.
fn free_factors(graph: &Graph, order: &Order) -> Option<BTreeMap<Symbol, Vec<usize>>> {
    let system = &*graph.system;
    let mut calls = BTreeMap::<Symbol, Vec<(&Term, &Term)>>::new();
    for (_, node) in graph.live() {
        calls.entry(node.tuple.left.root()?).or_default();
        for call in &node.tuple.calls {
            calls.entry(call.root()?).or_default().push((&node.tuple.left, call));
        }
    }
    let oriented: Vec<bool> =
        system.rules().iter().map(|it| order.orients(it) == Ok(true)).collect();
    let factors = calls.into_iter().map(|(symbol, calls)| {
        let may_be_regarded = |&position: &usize| {
            let arguments = calls.iter().map(|&(left, call)| (left, &call.arguments()[position]));
            usable_from(system, order, arguments.collect()).iter().all(|&it| oriented[it])
        };
        let positions = (0..system.arity(symbol)).filter(may_be_regarded);
        (
            symbol,
            positions.flat_map(|it| it * order.dimension..(it + 1) * order.dimension).collect(),
        )
    });
    Some(factors.collect())
}
