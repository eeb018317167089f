//! The inequalities that an interpretation must satisfy to bound some tuples.

use std::collections::BTreeSet;

use crate::rewriting::{System, Term};
use crate::tuples::Graph;
use crate::tuples::cap::Context;

/// One tuple of a slice.
pub struct Obligation<'a> {
    pub tuple: usize,
    pub left: &'a Term,
    pub stuck: &'a [Term],
    /// The calls that lead into the slice.
    pub calls: Vec<&'a Term>,
    /// False for a tuple that only starts: then its calls need a bound, but no orientation.
    pub oriented: bool,
}

/// The tuples from which one of `targets` is reachable.
pub fn of<'a>(graph: &'a Graph, targets: &[usize]) -> Vec<Obligation<'a>> {
    let inside = graph.slice(targets);
    let obligations = graph
        .live()
        .filter(|(index, _)| inside[*index])
        .map(|(index, node)| {
            let calls = node.tuple.calls.iter().zip(&node.targets);
            let calls = calls.filter(|(_, targets)| targets.iter().any(|&it| inside[it]));
            let calls = calls.map(|(call, _)| call).collect();
            Obligation {
                tuple: index,
                left: &node.tuple.left,
                stuck: &node.tuple.stuck,
                calls,
                oriented: !node.callers.is_empty(),
            }
        });
    obligations.collect()
}

/// Every live tuple with every call, as CPF needs, which has no graph.
pub fn whole(graph: &Graph) -> Vec<Obligation<'_>> {
    let obligations = graph.live().map(|(index, node)| Obligation {
        tuple: index,
        left: &node.tuple.left,
        stuck: &node.tuple.stuck,
        calls: node.tuple.calls.iter().collect(),
        oriented: true,
    });
    obligations.collect()
}

/// The rules that may rewrite a subterm on which the value of a call depends. `regards` tells
/// whether a term, as a call or not, depends on one of its arguments.
pub fn usable_rules(
    system: &System,
    obligations: &[Obligation],
    regards: &dyn Fn(&Term, bool, usize) -> bool,
) -> Vec<usize> {
    let calls = obligations
        .iter()
        .flat_map(|it| it.calls.iter().map(|&call| (it.left, it.stuck, call, true)));
    let (mut pending, mut usable) = (calls.collect::<Vec<_>>(), BTreeSet::new());
    while let Some((left, stuck, term, sharp)) = pending.pop() {
        if !sharp {
            for index in Context::new(system, left, stuck).rules_at_root(term) {
                let rule = &system.rules()[index];
                pending.extend(usable.insert(index).then_some((
                    &rule.left,
                    &[][..],
                    &rule.right,
                    false,
                )));
            }
        }
        let regarded = term
            .arguments()
            .iter()
            .enumerate()
            .filter(|(index, _)| regards(term, sharp, *index));
        pending.extend(regarded.map(|(_, argument)| (left, stuck, argument, false)));
    }
    usable.into_iter().collect()
}
