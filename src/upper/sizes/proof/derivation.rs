//! Derives one inequality from hypotheses, and notes which of them it needs.

use std::rc::Rc;

use itertools::Itertools;
use num_rational::BigRational;

use super::{Case, MOST_DERIVATIONS, Need, Proof, Relation, farkas};
use crate::upper::sizes::products::multiples;
use crate::upper::sizes::row::{Row, padded};
use crate::upper::sizes::space::Space;

/// What a hypothesis costs that is not needed so far, where any other costs 1. It needs a proof too.
const NEW_HYPOTHESIS: f64 = 4.0;

/// Consecutive hypotheses. Of a case's, the certificate keeps only those that are needed.
pub struct Block {
    pub(super) case: Option<Case>,
    pub rows: Vec<Row>,
}

pub type Hypotheses = Vec<Rc<Block>>;

/// A hypothesis, the norm that it is multiplied with, if any, and its multiplier.
pub type Summand = (usize, Option<(usize, usize)>, BigRational);

pub struct Derivation {
    pub hypotheses: Hypotheses,
    pub terms: Vec<Summand>,
}

impl Proof<'_> {
    /// A derivation, and the coordinates in the products that it pays. A linear one is preferred.
    pub(super) fn derive(
        &mut self,
        goal: &[i64],
        space: &Space,
        hypotheses: &Hypotheses,
        payable: &[bool],
    ) -> Option<(Derivation, Vec<usize>)> {
        self.derivations += 1;
        (self.derivations <= MOST_DERIVATIONS && !self.degrees.setting.budget.is_spent())
            .then_some(())?;
        let listed = hypotheses.iter().flat_map(|block| {
            let rows = block.rows.iter().enumerate();
            rows.map(|(index, row)| (row, block.case.map(|it| Need::Inequality(it, index))))
        });
        let (listed, width) = (listed.collect_vec(), space.width());
        let cost = |index: usize| match listed[index].1 {
            Some(need) if !self.needs.contains(&need) => NEW_HYPOTHESIS,
            _ => 1.0,
        };
        let mut lengths = [width, width * width].into_iter().filter(|&it| it >= goal.len());
        let (terms, debts) = lengths.find_map(|length| {
            let mut usable = Vec::new();
            let rows = listed.iter().map(|it| it.0).enumerate();
            for (index, row) in rows.filter(|it| (1..=length).contains(&it.1.len())) {
                usable.push((index, None, padded(row, length)));
                if goal.len() > width {
                    let multiples = multiples(row, space);
                    usable.extend(multiples.map(|(at, it)| (index, Some(space.atoms[at - 1]), it)));
                }
            }
            let (goal, payable) = (padded(goal, length), &payable[..length.min(payable.len())]);
            let rows = usable.iter().map(|it| (&it.2, cost(it.0))).collect_vec();
            let multipliers = farkas::derive(&goal, &rows, payable)?;
            let debts = farkas::debts(&goal, &rows, &multipliers, payable);
            let terms = multipliers.into_iter().map(|(at, it)| (usable[at].0, usable[at].1, it));
            Some((terms.collect_vec(), debts))
        })?;
        terms.iter().filter_map(|it| listed[it.0].1).for_each(|it| self.need(it));
        let debts = debts.into_iter().flat_map(|at| [at / width, at % width]);
        Some((Derivation { hypotheses: hypotheses.clone(), terms }, debts.collect()))
    }

    /// The inequalities of a case, each placed in the space of the derivation.
    pub(super) fn block(&self, case: Case, place: impl Fn(&[i64]) -> Row) -> Rc<Block> {
        let rows = self.inequalities(case).map(|it| place(it)).collect();
        Rc::new(Block { case: Some(case), rows })
    }

    /// The invariant of a location and a case of one of its edges.
    pub(super) fn along(&self, location: usize, edge: usize, case: usize) -> Hypotheses {
        let width = self.relations.edges[edge].space.width();
        let cases = [(Relation::Locations, location), (Relation::Edge(edge), case)];
        cases.map(|it| self.block(it, |row| padded(row, width.max(row.len())))).into()
    }
}
