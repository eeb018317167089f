//! Substitution, matching and unification, each paid for from the check's effort.

use std::cell::Cell;
use std::collections::BTreeMap;

use super::fault::{Checked, ensure};
use crate::limits;
use crate::problem::Term;

pub(crate) type Substitution = BTreeMap<usize, Term>;

/// The operations spent so far, so that no certificate keeps the checker busy for ever.
#[derive(Default)]
pub(crate) struct Effort(Cell<u64>);

impl Effort {
    pub fn spend(&self, operations: usize) -> Checked {
        self.0.set(self.0.get().saturating_add(operations as u64));
        let limit = limits::EFFORT;
        ensure!(self.0.get() <= limit, "the check needs over {limit} operations");
        Ok(())
    }

    /// Pays for one pass over a term, and refuses one too large or too deep to recurse over.
    pub fn admit(&self, term: &Term) -> Checked {
        let (mut pending, mut size) = (vec![(term, 0)], 0);
        while let Some((term, depth)) = pending.pop() {
            size += 1;
            ensure!(depth <= limits::TERM_DEPTH, "a term is deeper than {}", limits::TERM_DEPTH);
            ensure!(size <= limits::TERM_SIZE, "a term is larger than {}", limits::TERM_SIZE);
            pending.extend(term.arguments().iter().map(|it| (it, depth + 1)));
        }
        self.spend(size)
    }

    pub fn substitute(&self, term: &Term, substitution: &Substitution) -> Checked<Term> {
        let mut value = |it| substitution.get(&it).cloned().unwrap_or(Term::Variable(it));
        let result = map_variables(term, &mut value);
        self.admit(&result)?;
        Ok(result)
    }

    /// The substitution that turns `pattern` into `term`.
    pub fn matcher(&self, pattern: &Term, term: &Term) -> Checked<Option<Substitution>> {
        let (mut pending, mut matcher) = (vec![(pattern, term)], Substitution::new());
        while let Some((pattern, term)) = pending.pop() {
            self.spend(1)?;
            if let Term::Variable(variable) = pattern {
                if let Some(earlier) = matcher.insert(*variable, term.clone()) {
                    self.admit(term)?;
                    if earlier != *term {
                        return Ok(None);
                    }
                }
            } else if pattern.root() == term.root() {
                pending.extend(pattern.arguments().iter().zip(term.arguments()));
            } else {
                return Ok(None);
            }
        }
        Ok(Some(matcher))
    }

    /// An idempotent most general unifier. The caller renames the terms apart.
    pub fn unify(&self, left: &Term, right: &Term) -> Checked<Option<Substitution>> {
        let (mut pending, mut unifier) = (vec![(left.clone(), right.clone())], Substitution::new());
        while let Some((left, right)) = pending.pop() {
            self.spend(1)?;
            let bound = |term: Term| match term {
                Term::Variable(variable) => unifier.get(&variable).cloned().unwrap_or(term),
                _ => term,
            };
            match (bound(left), bound(right)) {
                (Term::Variable(left), Term::Variable(right)) if left == right => {}
                (term, Term::Variable(variable)) | (Term::Variable(variable), term) => {
                    let term = self.substitute(&term, &unifier)?;
                    if term.variables().any(|it| it == variable) {
                        return Ok(None);
                    }
                    let binding = Substitution::from([(variable, term)]);
                    for value in unifier.values_mut() {
                        *value = self.substitute(value, &binding)?;
                    }
                    unifier.extend(binding);
                }
                (Term::Apply(f, left), Term::Apply(g, right)) if f == g => {
                    pending.extend(left.iter().cloned().zip(right.iter().cloned()));
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(unifier))
    }
}

pub(crate) fn map_variables(term: &Term, value: &mut impl FnMut(usize) -> Term) -> Term {
    match term {
        Term::Variable(variable) => value(*variable),
        Term::Apply(symbol, arguments) => {
            let arguments = arguments.iter().map(|it| map_variables(it, value));
            Term::Apply(*symbol, arguments.collect())
        }
    }
}

/// Renames a term apart from all variables below `offset`.
pub(crate) fn shift(term: &Term, offset: usize) -> Term {
    map_variables(term, &mut |it| Term::Variable(it + offset))
}

/// The first variable above all those of the term.
pub(crate) fn fresh_variable(term: &Term) -> usize {
    term.variables().max().map_or(0, |it| it + 1)
}
