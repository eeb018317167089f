//! **Graph.** Premise: each call lists every live tuple that may answer it. Conclusion: chain
//! trees follow these edges, and a tuple that no start tuple reaches never occurs.
//!
//! A call's *cap* replaces each proper subterm that may be rewritten at its root by a fresh
//! variable, so the evaluated call is an instance of it. A tuple may answer only if its left side
//! unifies with the cap, and the unifier leaves no redex where either tuple needs a normal form.

use std::collections::BTreeSet;

use super::Tuples;
use crate::certificate::upper::{Edges, Tuple};
use crate::check::fault::{Checked, ensure, entry};
use crate::check::index::Index;
use crate::check::system::System;
use crate::check::terms::{Substitution, fresh_variable, shift};
use crate::problem::Term;

pub(super) fn check(system: &System, listed: &[Edges], tuples: &mut Tuples) -> Checked {
    system.effort.spend(tuples.nodes.len())?;
    for &index in &tuples.live {
        let node = &mut tuples.nodes[index];
        node.targets = vec![BTreeSet::new(); node.tuple.calls.len()];
        node.callers.clear();
    }
    for edges in listed {
        entry(&tuples.live(edges.tuple)?.targets, edges.call, "call")?;
        for &target in &edges.targets {
            tuples.live(target)?;
            tuples.nodes[edges.tuple].targets[edges.call].insert(target);
        }
    }
    tuples.live = reached(system, tuples)?;
    for &index in &tuples.live {
        for target in Vec::from_iter(tuples.nodes[index].targets.iter().flatten().copied()) {
            tuples.nodes[target].callers.insert(index);
        }
    }
    tuples.has_graph = true;
    Ok(())
}

/// The tuples that the edges lead to from the start tuples. Checks the premise for their calls.
fn reached(system: &System, tuples: &Tuples) -> Checked<BTreeSet<usize>> {
    let mut callees = Index::default();
    for (index, node) in tuples.live_nodes().filter(|(_, node)| node.tuple.answers) {
        system.effort.spend(10 * node.tuple.left.arguments().len())?;
        callees.insert(&node.tuple.left, index);
    }
    let starts = tuples.live_nodes().filter(|(_, node)| node.tuple.starts);
    let mut pending: Vec<usize> = starts.map(|(index, _)| index).collect();
    let mut reached = BTreeSet::new();
    while let Some(index) = pending.pop() {
        if !reached.insert(index) {
            continue;
        }
        let node = &tuples.nodes[index];
        for (number, (call, targets)) in node.tuple.calls.iter().zip(&node.targets).enumerate() {
            let mut context = Context::new(system, &node.tuple.left, &node.tuple.stuck)?;
            let cap = context.cap_arguments(call)?;
            for target in callees.candidates(&cap) {
                let callee = &tuples.nodes[target].tuple;
                ensure!(
                    targets.contains(&target) || context.answer(&cap, callee)?.is_none(),
                    "the edge from call {number} of tuple {index} to tuple {target} is missing"
                );
            }
            pending.extend(targets);
        }
    }
    Ok(reached)
}

/// What is known to be a normal form where a tuple or a rule applies.
pub(crate) struct Context<'a> {
    system: &'a System<'a>,
    normal: Vec<&'a Term>,
    /// No variable from here on is in use.
    pub fresh: usize,
}

impl<'a> Context<'a> {
    pub fn new(system: &'a System, left: &'a Term, stuck: &'a [Term]) -> Checked<Self> {
        system.effort.admit(left)?;
        let normal = left.arguments().iter().chain(stuck).collect();
        Ok(Context { system, normal, fresh: fresh_variable(left) })
    }

    /// Whether the term is a normal form wherever the context applies.
    pub fn is_normal(&self, term: &Term) -> Checked<bool> {
        self.system.effort.admit(term)?;
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            if !self.system.is_call(term) {
                pending.extend(term.arguments());
            } else if !self.is_known(term)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_known(&self, call: &Term) -> Checked<bool> {
        for known in self.normal.iter().flat_map(|it| it.subterms()) {
            self.system.effort.spend(1)?;
            if known.root() == call.root() {
                self.system.effort.admit(known)?;
                if known == call {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The term with a fresh variable for each proper subterm that may be rewritten at its root.
    pub fn cap_arguments(&mut self, term: &Term) -> Checked<Term> {
        self.system.effort.spend(1)?;
        let Term::Apply(symbol, arguments) = term else {
            return Ok(term.clone());
        };
        let mut capped = Vec::new();
        for argument in arguments.iter() {
            let (cap, rules) = self.cap(argument)?;
            capped.push(if rules.is_empty() { cap } else { Term::Variable(self.fresh) });
            self.fresh += usize::from(!rules.is_empty());
        }
        Ok(Term::Apply(*symbol, capped.into()))
    }

    /// The rules that may rewrite the term at its root, once its arguments are evaluated.
    pub fn rules_at_root(&mut self, term: &Term) -> Checked<Vec<usize>> {
        Ok(if self.system.is_call(term) { self.cap(term)?.1 } else { Vec::new() })
    }

    fn cap(&mut self, term: &Term) -> Checked<(Term, Vec<usize>)> {
        let system = self.system;
        if system.is_call(term) && self.is_known(term)? {
            return Ok((term.clone(), Vec::new()));
        }
        let (capped, mut rules) = (self.cap_arguments(term)?, Vec::new());
        for (index, rule) in system.rules_for(&capped) {
            rules.extend(self.unify(&capped, &rule.left, &[])?.map(|_| index));
        }
        Ok((capped, rules))
    }

    pub fn answer(&self, cap: &Term, callee: &Tuple) -> Checked<Option<Substitution>> {
        self.unify(cap, &callee.left, &callee.stuck)
    }

    /// Unifies a term with a left side, shifted by `fresh`, unless that makes a redex of something
    /// that this context or that left side needs to be a normal form.
    pub fn unify(&self, term: &Term, left: &Term, stuck: &[Term]) -> Checked<Option<Substitution>> {
        let effort = self.system.effort;
        effort.admit(left)?;
        let left = shift(left, self.fresh);
        let Some(unifier) = effort.unify(term, &left)? else {
            return Ok(None);
        };
        stuck.iter().try_for_each(|it| effort.admit(it))?;
        let stuck: Vec<Term> = stuck.iter().map(|it| shift(it, self.fresh)).collect();
        for normal in left.arguments().iter().chain(&stuck).chain(self.normal.iter().copied()) {
            if self.system.is_reducible(&effort.substitute(normal, &unifier)?)? {
                return Ok(None);
            }
        }
        Ok(Some(unifier))
    }
}
