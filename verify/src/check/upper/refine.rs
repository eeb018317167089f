//! The rules that replace a tuple by cases. Each shows that every node of the tuple in a chain
//! tree can be relabelled with a case and keep its children. Conversely a node of a case is a node
//! of the tuple, so the cases inherit its degree, and the other tuples keep theirs.
//!
//! **Narrow.** Premises: a proper subterm u of a call has normal arguments; the cases include, for
//! each rule that unifies with u, the instance with that step taken; and, unless u is a redex, the
//! tuple with u stuck. An instance of u is either a normal form or an innermost redex. If it is a
//! redex and the call has a child, it is rewritten first by one of those rules.
//!
//! **Instantiate.** Premises: the cases include, for each call of a live tuple, the instance that
//! unifies with its cap; and a copy for the root, if the tuple starts. A node is the root or the
//! evaluated call of its parent, which is an instance of that cap.

use std::collections::{BTreeMap, HashSet};

use super::{Node, Tuples};
use crate::certificate::upper::Tuple;
use crate::check::context::Context;
use crate::check::fault::{Checked, ensure, entry, fault};
use crate::check::system::System;
use crate::check::terms::{Substitution, map_variables, shift};
use crate::problem::Term;

pub(super) fn narrow(
    system: &System,
    index: usize,
    call: usize,
    position: &[usize],
    listed: &[Tuple],
    tuples: &mut Tuples,
) -> Checked {
    let tuple = &tuples.live(index)?.tuple;
    let whole = entry(&tuple.calls, call, "call")?;
    ensure!(!position.is_empty(), "a call cannot be narrowed at its root");
    let subterm =
        position.iter().try_fold(whole, |term, &it| entry(term.arguments(), it, "argument"))?;
    let root = subterm.root().ok_or_else(|| fault!("a variable cannot be narrowed"))?;
    let context = Context::new(system, &tuple.left, &tuple.stuck)?;
    for argument in subterm.arguments() {
        ensure!(
            context.is_normal(argument)?,
            "an argument of the narrowed subterm may not be a normal form"
        );
    }
    let mut cases = Cases { index, listed, found: 0 };
    for (_, rule) in system.rules_of(root) {
        if let Some(unifier) = context.unify(subterm, &rule.left, &[])? {
            let mut case = tuple.clone();
            case.calls[call] = replace(whole, position, shift(&rule.right, context.fresh));
            cases.require(&instance(system, &case, 0, &unifier)?)?;
        }
    }
    if !system.is_reducible(subterm)? {
        let mut case = tuple.clone();
        case.stuck.push(subterm.clone());
        cases.require(&case)?;
    }
    cases.replace(system, tuples)
}

pub(super) fn instantiate(
    system: &System,
    index: usize,
    listed: &[Tuple],
    tuples: &mut Tuples,
) -> Checked {
    let tuple = &tuples.live(index)?.tuple;
    ensure!(tuple.answers, "tuple {index} answers no call");
    let (mut cases, mut seen) = (Cases { index, listed, found: 0 }, HashSet::new());
    if tuple.starts {
        cases.require(&Tuple { answers: false, ..tuple.clone() })?;
    }
    let called = Tuple { starts: false, ..tuple.clone() };
    for (_, Node { tuple: caller, .. }) in tuples.live_nodes() {
        system.effort.spend(1 + caller.calls.len())?;
        for call in caller.calls.iter().filter(|it| it.root() == tuple.left.root()) {
            let mut context = Context::new(system, &caller.left, &caller.stuck)?;
            let cap = context.cap_arguments(call)?;
            if let Some(unifier) = context.answer(&cap, tuple)? {
                let case = instance(system, &called, context.fresh, &unifier)?;
                if !seen.contains(&case) {
                    cases.require(&case)?;
                    seen.insert(case);
                }
            }
        }
    }
    cases.replace(system, tuples)
}

/// The listed cases of a tuple. Each is compared as soon as it is computed, so that the cases in
/// memory are never larger than the certificate.
struct Cases<'a> {
    index: usize,
    listed: &'a [Tuple],
    /// How many have been computed.
    found: usize,
}

impl Cases<'_> {
    /// Requires that the next listed case is this one.
    fn require(&mut self, case: &Tuple) -> Checked {
        let (number, index) = (self.found, self.index);
        ensure!(self.listed.get(number) == Some(case), "case {number} of tuple {index} is missing");
        self.found += 1;
        Ok(())
    }

    /// Replaces the tuple by its cases, once all have been found.
    fn replace(self, system: &System, tuples: &mut Tuples) -> Checked {
        let (count, index) = (self.found, self.index);
        ensure!(self.listed.len() == count, "tuple {index} has only {count} cases");
        system.effort.spend(count)?;
        let Node { rule, paid, degree, .. } = tuples.nodes[index];
        tuples.live.remove(&index);
        for case in self.listed {
            tuples.live.insert(tuples.nodes.len());
            tuples.nodes.push(Node::new(case.clone(), rule, paid, degree));
        }
        tuples.has_graph = false;
        Ok(())
    }
}

/// The tuple, shifted by `offset`, under the unifier, with its variables renumbered in order.
fn instance(
    system: &System,
    tuple: &Tuple,
    offset: usize,
    unifier: &Substitution,
) -> Checked<Tuple> {
    let mut numbers = BTreeMap::new();
    let mut apply = |term: &Term| -> Checked<Term> {
        let term = system.effort.substitute(&shift(term, offset), unifier)?;
        Ok(map_variables(&term, &mut |variable| {
            let next = numbers.len();
            Term::Variable(*numbers.entry(variable).or_insert(next))
        }))
    };
    let left = apply(&tuple.left)?;
    let calls = tuple.calls.iter().map(&mut apply).collect::<Checked<_>>()?;
    let stuck = tuple.stuck.iter().map(&mut apply).collect::<Checked<_>>()?;
    let starts = tuple.starts && system.is_start(&left, None);
    Ok(Tuple { left, starts, answers: tuple.answers, calls, stuck })
}

/// The term with another at a position that it has.
fn replace(term: &Term, position: &[usize], by: Term) -> Term {
    let (Term::Apply(symbol, arguments), [index, rest @ ..]) = (term, position) else {
        return by;
    };
    let mut arguments = arguments.to_vec();
    arguments[*index] = replace(&arguments[*index], rest, by);
    Term::Apply(*symbol, arguments.into())
}
