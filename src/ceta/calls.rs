//! The calls of a tuple that are normal forms. CPF has no graph to drop them from, but CeTA works
//! out below which arguments a step can happen, and an interpretation may ignore the others.

use crate::rewriting::Term;
use crate::tuples::cap::Context;
use crate::tuples::slice::{self, Obligation};
use crate::tuples::{Graph, TupleId};

/// From so many tuples on, CeTA takes too long to work that out, so every call counts. With fewer
/// it takes a second or two.
pub const MANY_TUPLES: usize = 200;

/// Whether no step can happen in this call of the tuple, nor in its arguments.
pub fn is_ignored(graph: &Graph, tuple: TupleId, call: &Term) -> bool {
    if graph.nodes.len() >= MANY_TUPLES {
        return false;
    }
    let mut context = Context::of(&graph.system, &graph.nodes[tuple].tuple);
    context.cap_arguments(call) == *call && context.rules_at_root(call).is_empty()
}

pub fn counted(graph: &Graph, tuple: TupleId) -> impl Iterator<Item = &Term> {
    graph.nodes[tuple].tuple.calls.iter().filter(move |call| !is_ignored(graph, tuple, call))
}

/// What a shift must orient.
pub fn obligations(graph: &Graph) -> Vec<Obligation<'_>> {
    let mut obligations = slice::whole(graph);
    for obligation in &mut obligations {
        obligation.calls = counted(graph, obligation.tuple).collect();
    }
    obligations
}
