//! The coordinates of rows: the norms of some variables.

use itertools::Itertools;
use spancert_verify::certificate::sizes::Counter;

use super::norms::{NormKind, NormOf, Norms};
use crate::rewriting::{Sort, Symbol};
use crate::upper::sizes::polyhedra::row::{Row, difference, unit};

/// What the coordinates of rows stand for. Coordinate 0 is the constant.
#[derive(Clone, Default)]
pub struct Space {
    /// What each further coordinate measures, ascending.
    pub atoms: Vec<NormOf>,
    pub kinds: Vec<NormKind>,
}

impl Space {
    /// All norms of some variables, which are ascending.
    pub fn new(norms: &Norms, variables: impl IntoIterator<Item = (usize, Sort)>) -> Self {
        let mut space = Space::default();
        let variables = variables.into_iter().collect_vec();
        for &(variable, sort) in &variables {
            for (&norm, &kind) in &norms.kinds[sort] {
                space.atoms.push(NormOf { variable, norm });
                space.kinds.push(kind);
            }
            if let Some(counting) = norms.counting.as_ref().filter(|it| it.list == sort) {
                for (pivot, _) in variables.iter().filter(|(_, sort)| *sort == counting.element) {
                    space.atoms.push(NormOf { variable, norm: Counter::FIRST + pivot });
                    space.kinds.push(NormKind::Other);
                }
            }
        }
        space
    }

    /// Only the coordinates that pass the test.
    pub fn filtered(&self, is_kept: impl Fn(NormOf, NormKind) -> bool) -> Self {
        let all = self.atoms.iter().copied().zip(self.kinds.iter().copied());
        let (atoms, kinds) = all.filter(|&(atom, kind)| is_kept(atom, kind)).unzip();
        Space { atoms, kinds }
    }

    /// The coordinates of the counts.
    pub fn counts(&self) -> impl Iterator<Item = usize> {
        (1..self.width()).filter(|&at| self.atom(at).pivot().is_some())
    }

    /// That no count from this coordinate on exceeds its list's length, which needs no proof.
    pub fn evident(&self, from: usize) -> Vec<Row> {
        let rows = self.counts().filter(|&at| at >= from).map(|count| {
            let length = self.coordinate(NormOf { norm: 0, ..self.atom(count) });
            let length = length.expect("a list has a length");
            difference(&unit(self.width(), length), &unit(self.width(), count))
        });
        rows.collect()
    }

    /// The norms of a function's arguments, and then those of its result. The result's extreme
    /// element and its counts are left out: they would multiply the cases.
    pub fn of_function(norms: &Norms, function: Symbol) -> Self {
        let signature = norms.sorts.signature(function);
        let pivots = norms.counting.as_ref().map_or(&[][..], |it| &it.pivots[function.0]);
        Space::new(norms, signature.iter().copied().enumerate()).filtered(|atom, kind| {
            let is_argument = atom.variable + 1 < signature.len();
            match atom.pivot() {
                Some(pivot) => is_argument && pivots.contains(&pivot),
                None => is_argument || !matches!(kind, NormKind::Extreme(_)),
            }
        })
    }

    /// What a coordinate other than the constant measures.
    pub fn atom(&self, at: usize) -> NormOf {
        self.atoms[at - 1]
    }

    pub fn kind(&self, at: usize) -> NormKind {
        self.kinds[at - 1]
    }

    /// The coordinates of the norms that are no tags.
    pub fn sizes(&self) -> impl Iterator<Item = usize> + Clone {
        (1..self.width()).filter(|&at| !matches!(self.kind(at), NormKind::Tag(_)))
    }

    /// The coordinates that may be multiplied: the constant and the sizes.
    pub fn factors(&self) -> impl Iterator<Item = usize> + Clone {
        std::iter::once(0).chain(self.sizes())
    }

    pub fn width(&self) -> usize {
        1 + self.atoms.len()
    }

    /// How many coordinates come before those of a variable.
    pub fn width_before(&self, variable: usize) -> usize {
        1 + self.atoms.partition_point(|atom| atom.variable < variable)
    }

    /// These coordinates and then the other's, whose variables start at `offset`.
    pub fn followed_by(&self, other: &Space, offset: usize) -> Self {
        let shifted =
            other.atoms.iter().map(|&atom| NormOf { variable: atom.variable + offset, ..atom });
        Space {
            atoms: self.atoms.iter().copied().chain(shifted).collect(),
            kinds: [&self.kinds[..], &other.kinds].concat(),
        }
    }

    /// The coordinate of a norm of a variable, if the space has it.
    pub fn coordinate(&self, atom: NormOf) -> Option<usize> {
        self.atoms.binary_search(&atom).ok().map(|at| 1 + at)
    }
}
