//! The norms of terms as rows. A maximum is one of its parts, so it has a row only where some
//! comparisons show which.

use spancert_verify::certificate::sizes::Counter;

use super::norms::{Extreme, NormOf, Norms, Weight};
use super::space::Space;
use crate::rewriting::Term;
use crate::upper::sizes::polyhedra::row::{
    Row, add_multiple, difference, has_negative, negated, opposite, padded, unit,
};

/// Measures normal forms whose variables are in the space.
pub struct Ruler<'a> {
    pub norms: &'a Norms,
    pub space: &'a Space,
    /// Inequalities that hold.
    pub comparisons: &'a [Row],
}

/// Why a norm has no row.
#[derive(Debug)]
pub enum Undecided {
    /// The comparisons do not show the sign of this.
    Sign(Row),
    /// The space has no count for a list and a pivot.
    Count,
}

impl Ruler<'_> {
    pub fn norm(&self, term: &Term, norm: usize) -> Result<Row, Undecided> {
        let mut row = vec![0; self.space.width()];
        let mut pending = vec![(term, norm)];
        while let Some((term, norm)) = pending.pop() {
            match term {
                &Term::Variable(variable) => {
                    let at = self.space.coordinate(NormOf { variable, norm });
                    row[at.expect("tuples are well sorted")] += 1;
                }
                Term::Apply(symbol, arguments) => {
                    let Some(weight) = self.norms.weights[symbol.0].get(&norm) else {
                        continue;
                    };
                    if let Some(extreme) = weight.choice {
                        add_multiple(&mut row, 1, &self.chosen(extreme, weight, arguments)?);
                    } else {
                        row[0] += weight.constant;
                        let parts = weight.parts.iter();
                        pending.extend(parts.map(|it| (&arguments[it.variable], it.norm)));
                    }
                }
            }
        }
        Ok(row)
    }

    /// The coordinates of another space, whose variable i stands for term i.
    pub fn columns(&self, other: &Space, terms: &[Term]) -> Result<Vec<Row>, Undecided> {
        let norms = other.atoms.iter().map(|atom| match atom.pivot() {
            Some(pivot) => self.count(&terms[atom.variable], &terms[pivot]),
            None => self.norm(&terms[atom.variable], atom.norm),
        });
        std::iter::once(Ok(unit(self.space.width(), 0))).chain(norms).collect()
    }

    /// How many elements of a list count, decided as the checker does.
    fn count(&self, mut list: &Term, pivot: &Term) -> Result<Row, Undecided> {
        let (Some(counting), &Term::Variable(number)) = (&self.norms.counting, pivot) else {
            return Err(Undecided::Count);
        };
        let Counter { constructor, element, rest, measure, strict, .. } = counting.counter;
        let mut count = vec![0; self.space.width()];
        while list.root() == Some(constructor) {
            let size = self.norm(&list.arguments()[element], measure)?;
            let mut room = difference(&self.norm(pivot, measure)?, &size);
            room[0] -= i64::from(strict);
            if self.shows(&room) {
                count[0] += 1;
            } else if !self.shows(&opposite(&room)) {
                return Err(Undecided::Sign(room));
            }
            list = &list.arguments()[rest];
        }
        if let &Term::Variable(variable) = list {
            let atom = NormOf { variable, norm: Counter::FIRST + number };
            count[self.space.coordinate(atom).ok_or(Undecided::Count)?] += 1;
        }
        Ok(count)
    }

    /// Whether a row is at least 0 by its coefficients, or by one comparison.
    fn shows(&self, row: &[i64]) -> bool {
        let mut comparisons = self.comparisons.iter();
        !has_negative(row) || comparisons.any(|known| !has_negative(&difference(row, known)))
    }

    /// The alternative that counts, of a weight whose constructor has these arguments.
    fn chosen(
        &self,
        extreme: Extreme,
        weight: &Weight,
        arguments: &[Term],
    ) -> Result<Row, Undecided> {
        let mut chosen = vec![0; self.space.width()];
        for (constant, parts) in weight.alternatives() {
            let mut sum = padded(&[constant], self.space.width());
            for part in parts {
                add_multiple(&mut sum, 1, &self.norm(&arguments[part.variable], part.norm)?);
            }
            chosen = match extreme {
                Extreme::Largest => self.larger(chosen, sum)?,
                Extreme::Least | Extreme::Last => self.lesser(chosen, sum)?,
            };
        }
        Ok(chosen)
    }

    /// The lesser of those that are not 0. The checker also sees the splits that begin a case tree,
    /// and prefers the first row that fits. So this asks for enough that no earlier row can.
    fn lesser(&self, earlier: Row, later: Row) -> Result<Row, Undecided> {
        let require = |row: Row| if self.shows(&row) { Ok(()) } else { Err(Undecided::Sign(row)) };
        let one = unit(earlier.len(), 0);
        if self.shows(&negated(&earlier)) {
            return Ok(later);
        }
        require(difference(&earlier, &one))?;
        let excess = difference(&later, &earlier);
        if self.shows(&negated(&later)) || self.shows(&excess) {
            return Ok(earlier);
        }
        require(difference(&later, &one))?;
        if self.shows(&opposite(&excess)) { Ok(later) } else { Err(Undecided::Sign(excess)) }
    }

    /// Decides as the checker does: by the coefficients, or by the first comparison that tells.
    fn larger(&self, earlier: Row, later: Row) -> Result<Row, Undecided> {
        let excess = difference(&earlier, &later);
        for known in [&vec![0; excess.len()]].into_iter().chain(self.comparisons) {
            if !has_negative(&difference(&excess, known)) {
                return Ok(earlier);
            }
            if !has_negative(&difference(&negated(&excess), known)) {
                return Ok(later);
            }
        }
        Err(Undecided::Sign(excess))
    }
}
