//! First-order terms, as plain data.

use std::sync::Arc;

/// A function symbol: an index into [`Problem::signature`](super::Problem::signature).
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(transparent)]
pub struct Symbol(pub usize);

/// A term. Clones share their arguments.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    /// A variable, by number.
    Variable(usize),
    /// A symbol applied to as many arguments as its arity.
    Apply(Symbol, Arc<[Term]>),
}

impl Term {
    /// The symbol at the root, unless the term is a variable.
    pub fn root(&self) -> Option<Symbol> {
        match self {
            Term::Variable(_) => None,
            Term::Apply(symbol, _) => Some(*symbol),
        }
    }

    /// The arguments of the root. A variable has none.
    pub fn arguments(&self) -> &[Term] {
        match self {
            Term::Variable(_) => &[],
            Term::Apply(_, arguments) => arguments,
        }
    }

    /// Every subterm, in the order in which the term is written.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.arguments().iter().rev());
            Some(term)
        })
    }

    /// Every occurrence of a variable, from left to right.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.subterms().filter_map(|term| match term {
            Term::Variable(variable) => Some(*variable),
            Term::Apply(..) => None,
        })
    }
}
