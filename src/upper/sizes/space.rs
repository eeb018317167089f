//! The coordinates of rows: the norms of some variables.

use itertools::Itertools;

use super::norms::{Kind, Norms};
use super::row::{Row, unit};
use crate::rewriting::{Sort, Symbol, Term};

/// What the coordinates of rows stand for. Coordinate 0 is the constant.
#[derive(Clone, Default)]
pub struct Space {
    /// The variable and the norm of each further coordinate, ascending.
    pub atoms: Vec<(usize, usize)>,
    pub kinds: Vec<Kind>,
}

impl Space {
    /// All norms of some variables, which are ascending.
    pub fn new(norms: &Norms, variables: impl IntoIterator<Item = (usize, Sort)>) -> Self {
        let mut space = Space::default();
        for (variable, sort) in variables {
            space.atoms.extend((0..norms.kinds[sort].len()).map(|it| (variable, it)));
            space.kinds.extend(&norms.kinds[sort]);
        }
        space
    }

    /// The norms of a function's arguments, and then those of its result.
    pub fn of_function(norms: &Norms, function: Symbol) -> Self {
        Space::new(norms, norms.sorts.signature(function).iter().copied().enumerate())
    }

    /// The coordinates of the norms that are no tags.
    pub fn sizes(&self) -> impl Iterator<Item = usize> + Clone {
        self.kinds.iter().positions(|it| !matches!(it, Kind::Tag(_))).map(|it| it + 1)
    }

    pub fn width(&self) -> usize {
        1 + self.atoms.len()
    }

    /// These coordinates and then the other's, whose variables start at `offset`.
    pub fn followed_by(&self, other: &Space, offset: usize) -> Self {
        let shifted = other.atoms.iter().map(|&(variable, norm)| (variable + offset, norm));
        Space {
            atoms: self.atoms.iter().copied().chain(shifted).collect(),
            kinds: [&self.kinds[..], &other.kinds].concat(),
        }
    }

    /// A norm of a normal form.
    pub fn norm(&self, norms: &Norms, term: &Term, norm: usize) -> Row {
        let (mut row, mut pending) = (vec![0; self.width()], vec![(term, norm)]);
        while let Some((term, norm)) = pending.pop() {
            match term {
                Term::Variable(variable) => {
                    let at = self.atoms.binary_search(&(*variable, norm));
                    row[1 + at.expect("tuples are well sorted")] += 1;
                }
                Term::Apply(symbol, arguments) => {
                    if let Some(weight) = norms.weights[symbol.0].get(norm) {
                        row[0] += weight.constant;
                        pending
                            .extend(weight.parts.iter().map(|&(at, norm)| (&arguments[at], norm)));
                    }
                }
            }
        }
        row
    }

    /// The coordinates of another space, whose variable i stands for term i.
    pub fn columns(&self, norms: &Norms, other: &Space, terms: &[Term]) -> Vec<Row> {
        let norms = other.atoms.iter().map(|&(at, norm)| self.norm(norms, &terms[at], norm));
        std::iter::once(unit(self.width(), 0)).chain(norms).collect()
    }
}
