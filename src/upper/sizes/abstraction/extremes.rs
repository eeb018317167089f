//! Relates a call that picks an element of a list to one that removes it.
//!
//! A summary speaks of one call, so the list's largest or least element stands between the two: the
//! first returns that element, and the second shortens a list if it is given that element. Both
//! facts need cases by how an element compares with the list's extreme one.

use itertools::Itertools;
use spancert_verify::certificate::upper::Tuple;

use super::norms::NormKind;
use super::space::Space;
use crate::rewriting::{Symbol, System, Term};
use crate::tuples::Node;
use crate::upper::sizes::Setting;
use crate::upper::sizes::polyhedra::row::{
    Row, at_least, at_most, difference, negated, opposite, unit,
};

/// Whether one of the functions takes an element and a list and returns a list, and that element is
/// picked: by another of them, or by a loop that holds it while it walks down a copy of the list.
pub fn are_removed(setting: &Setting, functions: &[Symbol]) -> bool {
    let sorts = &setting.norms.sorts;
    let compared = functions.iter().filter(|&&function| !comparisons(setting, function).is_empty());
    let compared: Vec<Symbol> = compared.copied().collect();
    let taken = |function, sort| sorts.arguments(function).iter().filter(|&&it| it == sort).count();
    compared.iter().any(|&removes| {
        let list = sorts.result(removes);
        let mut elements = sorts.arguments(removes).iter().filter(|&&sort| sort != list);
        let is_picked = |&element| {
            let returns =
                |&picks: &Symbol| sorts.result(picks) == element && taken(picks, list) > 0;
            let holds = |(_, node): (_, &Node)| {
                let Tuple { left, calls, .. } = &node.tuple;
                let mut inner = calls.iter().flat_map(Term::arguments);
                left.root().is_some_and(|it| taken(it, list) > 1 && taken(it, element) > 0)
                    && inner.any(|argument| argument.root() == Some(removes))
            };
            compared.iter().any(returns) || setting.graph.live().any(holds)
        };
        taken(removes, list) > 0 && elements.any(is_picked)
    })
}

/// For a tuple with several lists, the inequalities that order its elements and extreme elements, and
/// that tell which lists have none. Its invariants are made of just these, which keeps them few.
pub fn orderings(space: &Space) -> Vec<Row> {
    let width = space.width();
    let extremes = (1..width).filter(|&at| matches!(space.kind(at), NormKind::Extreme(_)));
    // A list's head comes after its extreme element, and is left out.
    let extremes = extremes.unique_by(|&at| space.atom(at).variable).collect_vec();
    let [first, _, ..] = extremes[..] else {
        return Vec::new();
    };
    let mut values = extremes.iter().map(|&at| unit(width, at)).collect_vec();
    for at in 1..width {
        if let NormKind::Size(family) = space.kind(at)
            && space.kind(first) == NormKind::Extreme(family)
        {
            values.push(at_least(width, at, -1));
        }
    }
    let pairs = values.iter().permutations(2).map(|pair| difference(pair[0], pair[1]));
    let signs = extremes.iter().flat_map(|&at| [at_least(width, at, 1), at_most(width, at, 0)]);
    pairs.chain(signs).collect()
}

/// The inequalities that tell whether an element is below, at or above the extreme one of a list
/// among the arguments. That element is the result, or else each argument that is passed on.
pub fn comparisons(setting: &Setting, function: Symbol) -> Vec<Row> {
    let space = Space::of_function(setting.norms, function);
    let (width, arity) = (space.width(), setting.system.arity(function));
    let mut rows = Vec::new();
    for list in 1..width {
        let NormKind::Extreme(family) = space.kind(list) else {
            continue;
        };
        let mut elements = Vec::from_iter(space.sizes());
        elements.retain(|&at| space.kind(at) == NormKind::Size(family));
        match elements.last() {
            Some(&result) if space.atom(result).variable == arity => elements = vec![result],
            _ => elements
                .retain(|&at| is_passed_on(setting.system, function, space.atom(at).variable)),
        }
        for element in elements {
            let mut excess = difference(&unit(width, element), &unit(width, list));
            excess[0] = 1;
            rows.extend([opposite(&negated(&excess)), excess]);
        }
    }
    rows
}

/// Whether some rule hands an argument to a call as it is.
pub fn is_passed_on(system: &System, function: Symbol, argument: usize) -> bool {
    system.rules_of(function).any(|(_, rule)| {
        let pattern = &rule.left.arguments()[argument];
        let mut calls = rule.right.subterms().filter(|term| system.is_call(term));
        matches!(pattern, Term::Variable(_)) && calls.any(|it| it.arguments().contains(pattern))
    })
}
