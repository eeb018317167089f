//! Matching and unification.

use super::Term;
use super::terms::map_variables;

/// The values of some variables, by number.
#[derive(Clone, Debug, Default)]
pub struct Substitution(Vec<Option<Term>>);

impl Substitution {
    pub fn get(&self, variable: usize) -> Option<&Term> {
        self.0.get(variable)?.as_ref()
    }

    pub fn insert(&mut self, variable: usize, value: Term) {
        if self.0.len() <= variable {
            self.0.resize(variable + 1, None);
        }
        self.0[variable] = Some(value);
    }

    pub fn apply(&self, term: &Term) -> Term {
        map_variables(term, &mut |it| self.get(it).cloned().unwrap_or(Term::Variable(it)))
    }

    fn extend_match(&mut self, pattern: &Term, term: &Term) -> bool {
        match pattern {
            Term::Variable(variable) => match self.get(*variable) {
                Some(earlier) => earlier == term,
                None => {
                    self.insert(*variable, term.clone());
                    true
                }
            },
            Term::Apply(root, patterns) => {
                let mut pairs = patterns.iter().zip(term.arguments());
                term.root() == Some(*root) && pairs.all(|(it, term)| self.extend_match(it, term))
            }
        }
    }

    /// While unifying, values may mention bound variables. This follows them at the root.
    fn walk<'a>(&'a self, mut term: &'a Term) -> &'a Term {
        while let Term::Variable(variable) = term
            && let Some(value) = self.get(*variable)
        {
            term = value;
        }
        term
    }

    fn occurs(&self, variable: usize, term: &Term) -> bool {
        match self.walk(term) {
            Term::Variable(other) => variable == *other,
            Term::Apply(_, arguments) => arguments.iter().any(|it| self.occurs(variable, it)),
        }
    }

    fn extend_unifier(&mut self, left: &Term, right: &Term) -> bool {
        match (self.walk(left).clone(), self.walk(right).clone()) {
            (Term::Variable(left), Term::Variable(right)) if left == right => true,
            (term, Term::Variable(variable)) | (Term::Variable(variable), term) => {
                let free = !self.occurs(variable, &term);
                self.insert(variable, term);
                free
            }
            (Term::Apply(f, left), Term::Apply(g, right)) => {
                f == g && left.iter().zip(&*right).all(|(a, b)| self.extend_unifier(a, b))
            }
        }
    }

    fn resolve(&self, term: &Term) -> Term {
        map_variables(term, &mut |it| {
            self.get(it).map_or(Term::Variable(it), |it| self.resolve(it))
        })
    }
}

/// The substitution that turns `pattern` into `term`.
pub fn matcher(pattern: &Term, term: &Term) -> Option<Substitution> {
    let mut matcher = Substitution::default();
    matcher.extend_match(pattern, term).then_some(matcher)
}

/// An idempotent most general unifier. Between two variables it binds the one from `right`.
pub fn unify(left: &Term, right: &Term) -> Option<Substitution> {
    let mut bindings = Substitution::default();
    bindings.extend_unifier(left, right).then(|| {
        let resolved = bindings.0.iter().map(|it| it.as_ref().map(|it| bindings.resolve(it)));
        Substitution(resolved.collect())
    })
}
