//! What the calls of a right side may evaluate to, given the terms that are known to be normal.
//!
//! A call's *cap* replaces each proper subterm that may be rewritten at its root by a fresh
//! variable, so the evaluated call is an instance of it. An innermost step at a left side is
//! possible only if that unifies with the cap, and the unifier leaves no redex where either needs a
//! normal form: every instance of a redex is one.

use super::fault::Checked;
use super::system::System;
use super::terms::{Substitution, fresh_variable, shift};
use crate::certificate::upper::Tuple;
use crate::problem::Term;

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

    /// Whether the call stands inside a term that is known to be normal.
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

    /// The term with its arguments capped, and the rules that may then rewrite it at its root.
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

    /// The instance of the callee that may answer a call with this cap, if there is one.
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
