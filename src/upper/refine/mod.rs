//! Splits tuples into cases, so that the graph and the other searches see more.
//!
//! Narrowing evaluates a guard or a small helper one step ahead, which tells the cases apart in
//! the left side. Instantiation copies a tuple for each context in which it is called.

mod cases;

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use spancert_verify::certificate::Growth;
use spancert_verify::certificate::Step;
use spancert_verify::certificate::upper::{Tuple, UpperRule};

use super::Attempt;
use super::inference::Inference;
use crate::budget::{Budget, StopReason, Tried};
use crate::rewriting::terms::{shift, size, subterm};
use crate::rewriting::{Symbol, System, Term};
use crate::tuples::cap::Context;
use crate::tuples::{Graph, TupleId};
use cases::{instances, narrowings};

/// A tuple larger than this is not split further.
const LARGEST_TUPLE: usize = 300;
/// Nor is one with more cases than this.
const MOST_CASES: usize = 12;
/// How many more tuples there may be in the end, and how many cases on the way.
const ROOM: usize = 150;
const MOST_ADDED: usize = 600;
/// How often in a row a recursive function is unfolded.
const UNFOLDINGS: usize = 1;

struct Splitter<'a> {
    attempt: Attempt,
    graph: Graph,
    recursive: BTreeSet<Symbol>,
    most_nodes: usize,
    /// What is left of [`ROOM`].
    room: usize,
    goal: Growth,
    budget: &'a Budget,
}

/// The attempt with the tuples split that lie on a cycle with a degree above `goal`.
pub fn split(attempt: &Attempt, goal: Growth, budget: &Budget) -> Tried<Attempt> {
    let graph = Graph::clone(&attempt.graph);
    let (recursive, most_nodes) = (recursive_symbols(&graph), graph.nodes.len() + MOST_ADDED);
    let mut splitter = Splitter {
        attempt: attempt.clone(),
        graph,
        recursive,
        most_nodes,
        room: ROOM,
        goal,
        budget,
    };
    splitter.narrow_all(UNFOLDINGS);
    splitter.instantiate_all();
    splitter.narrow_all(0);
    let Splitter { attempt: mut split, graph, .. } = splitter;
    if split.progress() == attempt.progress() {
        budget.check()?;
        return Err(StopReason::NotApplicable);
    }
    split.graph = Arc::new(graph);
    split.propagate();
    Ok(split)
}

impl Splitter<'_> {
    /// The tuples on unsolved cycles, each with its calls that stay on the cycle.
    fn candidates(&self) -> Vec<(TupleId, Vec<usize>)> {
        let mut candidates = Vec::new();
        for component in self.graph.components() {
            if component.iter().any(|&it| self.attempt.exceeds(it, self.goal)) {
                for &index in &component {
                    let calls = self.graph.nodes[index].targets.iter().enumerate();
                    let staying = calls
                        .filter(|(_, it)| it.iter().any(|it| component.binary_search(it).is_ok()));
                    candidates.push((index, staying.map(|(call, _)| call).collect::<Vec<_>>()));
                }
            }
        }
        candidates.retain(|(_, calls)| !calls.is_empty());
        candidates
    }

    fn has_room(&self, index: TupleId, cases: &[Tuple]) -> bool {
        let tuple = &self.graph.nodes[index].tuple;
        let small =
            tuple.calls.iter().chain([&tuple.left]).map(size).sum::<usize>() <= LARGEST_TUPLE;
        small
            && cases.len() <= MOST_CASES.min(self.room + 1)
            && self.graph.nodes.len() + cases.len() <= self.most_nodes
    }

    /// Replaces a tuple by the cases that the rule lists.
    fn replace(&mut self, tuple: TupleId, cases: &[Tuple], rule: UpperRule) {
        self.room = self.room + 1 - cases.len();
        let (step, cases) = (Step::Upper(rule.into()), self.graph.replace(tuple, cases));
        self.attempt.record(Inference::Split { step, tuple, cases });
    }

    /// Recomputes the graph if tuples were split since the attempt's progress was `before`.
    fn reconnect(&mut self, before: usize) {
        if self.attempt.progress() > before {
            self.graph.connect();
            let rule = UpperRule::Graph { calls: self.graph.edges() };
            self.attempt.record(Inference::Setup(Step::Upper(rule.into())));
        }
    }

    fn narrow_all(&mut self, unfoldings: usize) {
        let system = self.graph.system.clone();
        let mut allowance = self.graph.table(unfoldings);
        while !self.budget.is_spent() {
            let mut choices = Vec::new();
            for (index, calls) in self.candidates() {
                let choice = calls.into_iter().find_map(|call| {
                    Some((index, call, self.position(index, call, allowance[index] > 0)?))
                });
                choices.extend(choice);
            }
            let before = self.attempt.progress();
            for (index, call, position) in choices {
                let tuple = &self.graph.nodes[index].tuple;
                let cases = narrowings(&system, tuple, call, &position);
                let unfolds = subterm(&tuple.calls[call], &position)
                    .root()
                    .is_some_and(|it| self.recursive.contains(&it));
                let splits = cases.iter().any(|it| it.left != tuple.left);
                if self.has_room(index, &cases) {
                    let rule =
                        UpperRule::Narrow { tuple: index.0, call, position, cases: cases.clone() };
                    self.replace(index, &cases, rule);
                    allowance.resize(
                        self.graph.nodes.len(),
                        allowance[index].saturating_sub(usize::from(unfolds && splits)),
                    );
                }
            }
            if self.attempt.progress() == before {
                return;
            }
            self.reconnect(before);
        }
    }

    /// The first innermost call among a call's arguments that is worth evaluating ahead: a redex, a
    /// function without recursion, or, if `unfold`, any that a callee's pattern inspects.
    fn position(&self, index: TupleId, call: usize, unfold: bool) -> Option<Vec<usize>> {
        let (system, node) = (&*self.graph.system, &self.graph.nodes[index]);
        let context = Context::of(system, &node.tuple);
        let arguments = node.tuple.calls[call].arguments().iter().enumerate();
        let mut pending: Vec<(Vec<usize>, &Term)> =
            arguments.map(|(index, it)| (vec![index], it)).rev().collect();
        while let Some((position, term)) = pending.pop() {
            if !term.arguments().iter().all(|it| context.is_normal(it)) {
                let arguments = term.arguments().iter().enumerate().rev();
                pending
                    .extend(arguments.map(|(index, it)| ([&position[..], &[index]].concat(), it)));
            } else if !context.is_normal(term) {
                let inspects = |&target: &TupleId| {
                    self.graph.nodes[target].tuple.left.arguments()[position[0]].root().is_some()
                };
                let simple = term.root().is_some_and(|it| !self.recursive.contains(&it));
                let decided = system.is_reducible(term)
                    && context.unifying_rules(term).count() == 1
                    && is_shrinking(system, &context, term);
                if simple || decided || unfold && node.targets[call].iter().any(inspects) {
                    return Some(position);
                }
            }
        }
        None
    }

    fn instantiate_all(&mut self) {
        let (before, mut calling) = (self.attempt.progress(), Calling::default());
        for (index, _) in self.candidates() {
            if self.budget.is_spent() {
                break;
            }
            let tuple = &self.graph.nodes[index].tuple;
            let cases = instances(&self.graph, tuple, calling.of(&self.graph, tuple.left.root()));
            let general = cases.iter().any(|it| it.answers && it.left == tuple.left);
            if tuple.answers && !general && self.has_room(index, &cases) {
                let rule = UpperRule::Instantiate { tuple: index.0, cases: cases.clone() };
                self.replace(index, &cases, rule);
            }
        }
        self.reconnect(before);
    }
}

/// The tuples that call each symbol. The graph's edges cannot tell, as they lack the newest cases.
#[derive(Default)]
struct Calling {
    by_root: FxHashMap<Option<Symbol>, BTreeSet<TupleId>>,
    /// How many of the graph's tuples have been entered.
    entered: usize,
}

impl Calling {
    fn of(&mut self, graph: &Graph, root: Option<Symbol>) -> &BTreeSet<TupleId> {
        for (index, node) in graph.nodes.iter_enumerated().skip(self.entered) {
            for call in &node.tuple.calls {
                self.by_root.entry(call.root()).or_default().insert(index);
            }
        }
        self.entered = graph.nodes.len();
        self.by_root.entry(root).or_default()
    }
}

/// Whether rewriting the redex leaves only smaller calls, so that doing so again and again ends.
fn is_shrinking(system: &System, context: &Context, redex: &Term) -> bool {
    context.unifying_rules(redex).all(|(rule, unifier)| {
        let result = unifier.apply(&shift(&system.rules()[rule].right, context.fresh));
        result.subterms().filter(|it| system.is_call(it)).all(|it| size(it) < size(redex))
    })
}

fn recursive_symbols(graph: &Graph) -> BTreeSet<Symbol> {
    let tuples = graph.components().into_iter().filter(|it| graph.is_cyclic(it)).flatten();
    tuples.filter_map(|index| graph.nodes[index].tuple.left.root()).collect()
}
