//! What a term can evaluate to, as far as unification can tell.

use spancert_verify::certificate::upper::Tuple;

use crate::rewriting::terms::{fresh_variable, shift};
use crate::rewriting::{Substitution, System, Term, unify};

/// The terms that are normal forms where a tuple or a rule applies.
pub struct Context<'a> {
    system: &'a System,
    normal: Vec<&'a Term>,
    /// No variable from here on is in use.
    pub fresh: usize,
}

impl<'a> Context<'a> {
    pub fn new(system: &'a System, left: &'a Term, stuck: &'a [Term]) -> Self {
        let normal = left.arguments().iter().chain(stuck).collect();
        Context { system, normal, fresh: fresh_variable(left) }
    }

    pub fn of(system: &'a System, tuple: &'a Tuple) -> Self {
        Context::new(system, &tuple.left, &tuple.stuck)
    }

    pub fn is_normal(&self, term: &Term) -> bool {
        if self.system.is_call(term) {
            self.normal.iter().flat_map(|it| it.subterms()).any(|it| it == term)
        } else {
            term.arguments().iter().all(|it| self.is_normal(it))
        }
    }

    /// The term with a fresh variable for each proper subterm that may be rewritten.
    pub fn cap_arguments(&mut self, term: &Term) -> Term {
        match term {
            Term::Variable(_) => term.clone(),
            Term::Apply(root, arguments) => {
                Term::Apply(*root, arguments.iter().map(|it| self.cap(it)).collect())
            }
        }
    }

    fn cap(&mut self, term: &Term) -> Term {
        if self.system.is_call(term) && self.is_normal(term) {
            return term.clone();
        }
        let capped = self.cap_arguments(term);
        if self.unifying_rules(&capped).next().is_none() {
            return capped;
        }
        self.fresh += 1;
        Term::Variable(self.fresh - 1)
    }

    /// The rules that may rewrite the term at its root, once its arguments are evaluated.
    pub fn rules_at_root(&mut self, term: &Term) -> Vec<usize> {
        if !self.system.is_call(term) || self.is_normal(term) {
            return Vec::new();
        }
        let capped = self.cap_arguments(term);
        self.unifying_rules(&capped).map(|(index, _)| index).collect()
    }

    /// The rules that unify with the term, each with its unifier.
    pub fn unifying_rules(&self, term: &Term) -> impl Iterator<Item = (usize, Substitution)> {
        let rules = self.system.rules_for(term);
        rules.filter_map(|(index, rule)| Some((index, self.unify(term, &rule.left, &[])?)))
    }

    /// Unifies a term with a left side, shifted by `fresh`, unless that makes a redex of a term
    /// that either needs to be a normal form.
    pub fn unify(&self, term: &Term, left: &Term, stuck: &[Term]) -> Option<Substitution> {
        if clash(term, left) {
            return None;
        }
        let left = shift(left, self.fresh);
        let unifier = unify(term, &left)?;
        let stuck: Vec<Term> = stuck.iter().map(|it| shift(it, self.fresh)).collect();
        let mut normal = left.arguments().iter().chain(&stuck).chain(self.normal.iter().copied());
        normal.all(|it| !self.system.is_reducible(&unifier.apply(it))).then_some(unifier)
    }
}

/// A quick reason why two terms do not unify.
fn clash(left: &Term, right: &Term) -> bool {
    let (Term::Apply(f, left), Term::Apply(g, right)) = (left, right) else {
        return false;
    };
    f != g || left.iter().zip(&**right).any(|(a, b)| clash(a, b))
}
