//! Quadratic bounds on the norms that no linear relation bounds, such as that of a product.
//!
//! A bound is found by one linear program: at each leaf of the covers it must be a sum of linear
//! hypotheses times norms, and of the bounds of the inner calls.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::Setting;
use super::cone::LARGEST_ENTRY;
use super::cover::Tree;
use super::frame::Frame;
use super::inequalities::{Failures, Inequalities, Template, Unknown, instance};
use super::polyhedron::Polyhedron;
use super::row::{Row, compose, opposite, product, unit};
use super::space::Space;
use super::summaries::{Grain, Summaries};
use crate::rewriting::Symbol;

/// Linear programs over the products of more coordinates are too large.
const WIDEST: usize = 30;

/// A function and a case of its summary. The cases of an edge have no function.
pub type Owner = (Option<Symbol>, usize);

/// A case in which some coordinate is to be bounded by those below `inputs`.
pub struct Target<'a> {
    pub space: &'a Space,
    pub inputs: usize,
    pub bounded: usize,
}

/// Whether a coordinate can grow in the case while those below `inputs` stay the same.
pub fn is_unbounded(case: &Polyhedron, inputs: usize, at: usize) -> bool {
    let mut rays = case.cone.rays();
    rays.any(|ray| ray[at] > 0 && ray[..inputs].iter().all(|&it| it == 0))
}

/// The coordinates that are sizes, after the constant.
pub fn factors(space: &Space) -> impl Iterator<Item = usize> + Clone {
    std::iter::once(0).chain(space.sizes())
}

struct Search<'a> {
    summaries: &'a Summaries,
    targets: &'a BTreeMap<Owner, Target<'a>>,
    /// Each bound as a quadratic row. They share the unknown coefficient of the bounded norm.
    templates: BTreeMap<Owner, Template>,
    scale: usize,
    program: Inequalities,
}

/// A bound for each target that all the covers imply, each cover with the function that it is of.
pub fn bound<'a>(
    setting: &Setting,
    summaries: &Summaries,
    targets: &BTreeMap<Owner, Target>,
    covers: impl Iterator<Item = (Option<Symbol>, &'a (Frame, Tree))>,
) -> Option<Vec<(Owner, Row)>> {
    targets.values().all(|it| it.space.width() <= WIDEST).then_some(())?;
    let mut program = Inequalities::default();
    let (scale, mut templates) = (program.unknown(Unknown::Gain), BTreeMap::new());
    for (&owner, target) in targets {
        let width = target.space.width();
        let inputs = factors(target.space).filter(|&it| it < target.inputs).collect_vec();
        let mut template = vec![None; width * width];
        // A loop that counts up needs a difference in its summary. An edge's bound is paid whole.
        let sign = if owner.0.is_some() { Unknown::Free } else { Unknown::NonNegative };
        for (&i, &j) in inputs.iter().cartesian_product(&inputs).filter(|(i, j)| i <= j) {
            template[i * width + j] = Some(program.unknown(sign));
        }
        templates.insert(owner, template);
    }
    let mut search = Search { summaries, targets, templates, scale, program };
    for (function, (frame, tree)) in covers {
        search.walk(setting, (function, frame), tree, &frame.given, &[])?;
    }
    let solution = search.program.solve(&mut Failures::default(), setting.meter)?;
    solution.iter().all(|it| it.abs() < LARGEST_ENTRY).then_some(())?;
    let bounds = search.templates.iter().map(|(&owner, template)| {
        let mut row = instance(template, &solution);
        row[targets[&owner].bounded] = -solution[scale];
        (owner, row)
    });
    Some(bounds.collect())
}

impl Search<'_> {
    /// `assumed` holds the inner calls whose bounds are being searched for, each with its case.
    fn walk(
        &mut self,
        setting: &Setting,
        cover: (Option<Symbol>, &Frame),
        tree: &Tree,
        known: &[Row],
        assumed: &[(usize, Owner)],
    ) -> Option<()> {
        let (function, frame) = cover;
        match tree {
            Tree::Implies(case) if self.targets.contains_key(&(function, *case)) => {
                (frame.space.width() <= WIDEST).then_some(())?;
                setting.meter.spend(known.len() * frame.space.width().pow(3));
                setting.meter.proceed()?;
                self.require(frame, (function, *case), known, assumed);
            }
            Tree::Absurd | Tree::Implies(_) => {}
            Tree::Split(row, branches) => {
                for (side, branch) in [row.clone(), opposite(row)].into_iter().zip(branches) {
                    self.walk(setting, cover, branch, &[known, &[side]].concat(), assumed)?;
                }
            }
            Tree::Unfold(index, grain, branches) => {
                let call = &frame.calls[*index];
                let cases = self.summaries.cases(call.function, *grain);
                for (number, (case, branch)) in cases.iter().zip(branches).enumerate() {
                    let rows = case.inequalities.iter().chain(&case.bounds);
                    let rows = rows.map(|it| compose(it, &call.columns));
                    let (owner, mut assumed) = ((Some(call.function), number), assumed.to_vec());
                    if *grain == Grain::Fine && self.targets.contains_key(&owner) {
                        assumed.push((*index, owner));
                    }
                    let known = known.iter().cloned().chain(rows).collect_vec();
                    self.walk(setting, cover, branch, &known, &assumed)?;
                }
            }
        }
        Some(())
    }

    /// Requires the owner's bound to follow at one leaf. A recursive call's bound is used once.
    fn require(&mut self, frame: &Frame, owner: Owner, known: &[Row], assumed: &[(usize, Owner)]) {
        let width = frame.space.width();
        let mut sums = vec![Vec::new(); width * width];
        let mut add = |unknown: usize, sign: i64, row: &[i64]| {
            let used = sums.iter_mut().zip(row).filter(|it| *it.1 != 0);
            used.for_each(|(sum, it)| sum.push((unknown, sign * it)));
        };
        let uses = assumed.iter().map(|&(call, owner)| (-1, owner, &frame.calls[call].columns));
        for (sign, owner, columns) in uses.chain([(1, owner, &frame.output)]) {
            add(self.scale, -sign, &columns[self.targets[&owner].bounded]);
            for (at, unknown) in self.templates[&owner].iter().enumerate() {
                if let Some(unknown) = *unknown {
                    let (i, j) = (at / columns.len(), at % columns.len());
                    add(unknown, sign, &product(&columns[i], &columns[j]));
                }
            }
        }
        for row in known.iter().filter(|it| it.iter().any(|&it| it < 0)).unique() {
            add(self.program.unknown(Unknown::NonNegative), -1, row);
            for (_, multiple) in multiples(row, &frame.space) {
                add(self.program.unknown(Unknown::NonNegative), -1, &multiple);
            }
        }
        sums.into_iter().for_each(|it| self.program.require(it));
    }
}

/// A linear hypothesis on sizes, times each size.
pub fn multiples<'a>(row: &'a [i64], space: &'a Space) -> impl Iterator<Item = (usize, Row)> + 'a {
    let is_size = |at: usize| factors(space).contains(&at);
    let applies = row.len() == space.width() && row.iter().positions(|&it| it != 0).all(is_size);
    let factors = space.sizes().filter(move |_| applies);
    factors.map(|at| (at, product(row, &unit(row.len(), at))))
}
