//! A potential is CeTA's rule shifting on the user's own rules, before any tuples.
//!
//! CeTA asks more than the checker: every reachable rule must be oriented, and a symbol above a
//! counted call may have a negative constant in no component. It also counts by the first
//! component, where a potential counts by the last.

use std::collections::BTreeSet;

use num_traits::Signed;
use spancert_verify::certificate::upper::Interpretation;

use crate::ceta::order::{self, Order, Side};
use crate::ceta::shift::Shift;
use crate::polynomial::Fractional;
use crate::rewriting::{Symbol, Term, print};
use crate::tuples::Graph;

/// The graph is that of the work, in which tuple k is that of rule k. The error says why CeTA
/// would refuse the potential.
pub fn shift(graph: &Graph, given: &Interpretation) -> Result<Shift, String> {
    let system = &*graph.system;
    let mut order = Order::new(system, given)?;
    let dimension = order.dimension;
    for components in &mut order.symbols {
        *components = components.iter().rev().map(|it| mirror(it, dimension)).collect();
    }
    // Here the defined symbols themselves start, so their polynomials give the degree.
    for symbol in system.symbols().filter(|&it| system.is_defined(it)) {
        order.sharps[symbol.0] = order.symbols[symbol.0][..1].to_vec();
    }
    let order = order.classified(system)?;
    let (counted, mut strict) = (system.leading_to(given.strict.iter().copied()), Vec::new());
    let given: BTreeSet<usize> = given.strict.iter().copied().collect();
    for (tuple, node) in graph.live() {
        let rule = &system.rules()[node.rule];
        let printed = || print::rule(&system.problem, rule);
        if !order.orients(rule)? {
            return Err(format!("CeTA also needs it to orient the rule {}", printed()));
        }
        if subtracts_above(&order, &counted, &rule.right) {
            return Err(format!("it subtracts above a counted call of the rule {}", printed()));
        }
        let left = order.value(&rule.left, Side::Left)?.remove(0);
        let falls = order::compare(left, order.value(&rule.right, Side::Right)?.remove(0));
        strict.extend((falls == Some(true) && given.contains(&node.rule)).then_some(tuple));
    }
    Ok(Shift { order, strict, usable: None })
}

/// The polynomial over components that are numbered from the other end.
fn mirror(polynomial: &Fractional, dimension: usize) -> Fractional {
    let mirror =
        |factor: &usize| factor - factor % dimension + (dimension - 1 - factor % dimension);
    let monomials = polynomial.iter().map(|(factors, coefficient)| {
        let mut factors: Vec<usize> = factors.iter().map(mirror).collect();
        factors.sort_unstable();
        (factors, coefficient.clone())
    });
    monomials.collect()
}

fn subtracts_above(order: &Order, counted: &BTreeSet<Symbol>, term: &Term) -> bool {
    let subtracts = |root: Symbol| {
        order.symbols[root.0].iter().flat_map(Fractional::values).any(Signed::is_negative)
    };
    let mut subtracting = term.subterms().filter(|it| it.root().is_some_and(subtracts));
    subtracting
        .any(|it| it.subterms().skip(1).filter_map(Term::root).any(|it| counted.contains(&it)))
}
