//! The value of a term under an interpretation, whatever its values are made of: known
//! polynomials, maxima of them, or polynomials with unknown coefficients.

pub mod linear;
pub mod shallow;

use itertools::Itertools;

use crate::budget::Tried;
use crate::polynomial::Polynomial;
use crate::rewriting::{Symbol, Term};

/// The factors from here on are no arguments, but the unknowns of a linear program.
pub const UNKNOWN: usize = usize::MAX / 2;

/// An interpretation of terms that live for `'t`. A value is a list of components, and component j
/// of variable or argument i is the *factor* i × dimension + j.
pub trait Interpret<'t> {
    type Component: Clone;

    /// How many components an ordinary term has. A call, whose root is sharp, has one.
    fn dimension(&self) -> usize;

    /// The polynomial that is just this factor.
    fn factor(&self, factor: usize) -> Self::Component;

    /// The arguments that the symbol's value depends on, ascending.
    fn regarded(&self, symbol: Symbol, sharp: bool) -> Vec<usize>;

    /// The symbol's value, given that of each factor. An argument that is not regarded has none.
    fn apply(
        &mut self,
        symbol: Symbol,
        sharp: bool,
        factors: &[Option<Self::Component>],
    ) -> Tried<Vec<Self::Component>>;

    /// The value of a regarded argument, or None to go on without it.
    fn argument(&mut self, term: &'t Term) -> Tried<Option<Vec<Self::Component>>> {
        self.value(term, false).map(Some)
    }

    fn value(&mut self, term: &'t Term, sharp: bool) -> Tried<Vec<Self::Component>> {
        let dimension = self.dimension();
        let (symbol, arguments) = match term {
            Term::Apply(symbol, arguments) => (*symbol, arguments),
            Term::Variable(variable) => {
                let factors = variable * dimension..(variable + 1) * dimension;
                return Ok(factors.map(|factor| self.factor(factor)).collect());
            }
        };
        let mut factors = vec![None; arguments.len() * dimension];
        for index in self.regarded(symbol, sharp) {
            let components = self.argument(&arguments[index])?.into_iter().flatten();
            for (factor, component) in factors[index * dimension..].iter_mut().zip(components) {
                *factor = Some(component);
            }
        }
        self.apply(symbol, sharp, &factors)
    }
}

/// The arguments of which the polynomials hold a factor, ascending.
pub fn regarded<'a, N: 'a>(
    polynomials: impl IntoIterator<Item = &'a Polynomial<N>>,
    dimension: usize,
) -> Vec<usize> {
    let factors = polynomials.into_iter().flat_map(|it| it.keys()).flatten();
    let factors = factors.filter(|&&factor| factor < UNKNOWN);
    factors.map(|factor| factor / dimension).sorted_unstable().dedup().collect()
}

/// The value of a factor that a symbol's own polynomial holds.
pub fn given<Component>(factors: &[Option<Component>], factor: usize) -> &Component {
    factors[factor].as_ref().expect("a regarded argument has a value")
}
