//! Quadratic bounds on the norms that no linear relation bounds, such as that of a product.
//!
//! A bound is found by one linear program: at each leaf of the covers it must be a sum of linear
//! hypotheses times norms, and of the bounds of the inner calls. An exact bound must be so from both
//! sides. Polyhedra learn from the bounds only what is left where their products cancel.

use std::collections::BTreeMap;
use std::iter::once;

use itertools::Itertools;

use super::cover::{CaseAnalysis, CaseTree};
use super::norms::NormKind;
use super::scope::Scope;
use super::space::Space;
use super::summaries::{Grain, Summaries};
use crate::budget::{Tried, within_effort};
use crate::rewriting::Symbol;
use crate::upper::sizes::Setting;
use crate::upper::sizes::meter::Meter;
use crate::upper::sizes::polyhedra::program::{
    Domain, GainProgram, GainSolver, Multiple, UnknownForm,
};
use crate::upper::sizes::polyhedra::row::{
    Row, at_least, compose, dot, has_negative, is_zero, nonzero, opposite, product, substitute,
    unit,
};
use crate::upper::sizes::polyhedra::{Cone, LARGEST_ENTRY, Polyhedron};

/// Linear programs over the products of more coordinates are too large.
const WIDEST: usize = 30;
/// The most quadratic inequalities whose sums are searched for linear ones.
const MOST_CANCELLED: usize = 16;

/// What a cover or a case belongs to. One program has at most one edge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    Edge,
    Summary(Symbol),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct OwnedCase {
    pub owner: Owner,
    pub case: usize,
}

/// A coordinate that is to be bounded by those below `inputs`.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub space: &'a Space,
    pub inputs: usize,
    pub bounded: usize,
}

impl Target<'_> {
    /// Whether the coordinate can grow in the case while the inputs stay the same.
    pub fn is_open_in(&self, case: &Polyhedron) -> bool {
        case.bounds.iter().all(|bound| bound[self.bounded] >= 0)
            && case.cone.rays().any(|ray| ray[self.bounded] > 0 && is_zero(&ray[..self.inputs]))
    }

    /// Whether no tag after the inputs can be 0 in the case.
    pub fn is_proper_in(&self, case: &Polyhedron) -> bool {
        let outputs = self.inputs..self.space.width();
        let mut tags = outputs.filter(|&at| matches!(self.space.kind(at), NormKind::Tag(_)));
        tags.all(|at| case.cone.satisfies(&at_least(self.space.width(), at, 1)))
    }

    /// A quadratic row with an unknown for each product of two inputs.
    fn unknown_bound(&self, program: &mut GainProgram, domain: Domain) -> UnknownForm {
        let width = self.space.width();
        let inputs = self.space.factors().filter(|&at| at < self.inputs).collect_vec();
        // A bound on the longest element would be lost again in the square of their sum.
        let is_longest = self.space.kind(self.bounded) == NormKind::Longest;
        let is_barred = |at| is_longest && matches!(self.space.kind(at), NormKind::Elements(_));
        let mut unknowns = vec![None; width * width];
        for (place, &i) in inputs.iter().enumerate() {
            for &j in &inputs[place..] {
                if i == 0 || !(is_barred(i) || is_barred(j)) {
                    unknowns[i * width + j] = Some(program.unknown(domain));
                }
            }
        }
        UnknownForm { unknowns }
    }
}

/// How a norm relates to its bound.
#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    AtMost,
    Exactly,
}

/// A bound for each target that all the covers imply. Its row is the bound less the norm.
pub fn bound(
    setting: &Setting,
    summaries: &Summaries,
    fit: Fit,
    targets: &BTreeMap<OwnedCase, Target>,
    covers: &[(Owner, &CaseAnalysis)],
) -> Tried<BTreeMap<OwnedCase, Row>> {
    within_effort(targets.values().all(|target| target.space.width() <= WIDEST))?;
    let meter = setting.meter;
    let mut program = GainProgram::default();
    let scale = program.unknown(Domain::Gain);
    let mut bounds = BTreeMap::new();
    for (&case, target) in targets {
        // A loop that counts up needs a difference in its summary. An edge's bound is paid whole.
        let domain = match case.owner {
            Owner::Summary(_) => Domain::Free,
            Owner::Edge => Domain::NonNegative,
        };
        bounds.insert(case, target.unknown_bound(&mut program, domain));
    }
    let mut search = BoundSearch { meter, summaries, fit, targets, bounds, scale, program };
    for &(owner, CaseAnalysis { scope, tree }) in covers {
        search.walk(owner, scope, tree, &scope.given, &[])?;
    }
    let solution = GainSolver::new(meter).solve(&search.program)?;
    within_effort(solution.iter().all(|value| value.abs() < LARGEST_ENTRY))?;
    let mut rows = BTreeMap::new();
    for (case, bound) in search.bounds {
        let mut row = bound.instance(&solution);
        row[targets[&case].bounded] = -solution[scale];
        rows.insert(case, row);
    }
    Ok(rows)
}

struct BoundSearch<'a> {
    meter: &'a Meter<'a>,
    summaries: &'a Summaries,
    fit: Fit,
    targets: &'a BTreeMap<OwnedCase, Target<'a>>,
    bounds: BTreeMap<OwnedCase, UnknownForm>,
    /// The unknown coefficient of the bounded norm, which all bounds share.
    scale: usize,
    program: GainProgram,
}

/// A bound that is being searched for, with its coordinates in a scope.
#[derive(Clone, Copy)]
struct PlacedBound<'a> {
    case: OwnedCase,
    columns: &'a [Row],
}

impl BoundSearch<'_> {
    /// Requires the bounds at the leaves of a tree, from the hypotheses that are `known` and the
    /// bounds that are `assumed` of inner calls.
    fn walk(
        &mut self,
        owner: Owner,
        scope: &Scope,
        tree: &CaseTree,
        known: &[Row],
        assumed: &[PlacedBound],
    ) -> Tried {
        match tree {
            CaseTree::Absurd => {}
            CaseTree::Implies { case } => {
                let case = OwnedCase { owner, case: *case };
                if self.targets.contains_key(&case) {
                    within_effort(scope.space.width() <= WIDEST)?;
                    self.program.check_size()?;
                    self.meter.spend(known.len() * scope.space.width().pow(3));
                    self.meter.check()?;
                    let goal = PlacedBound { case, columns: &scope.output };
                    self.require(&scope.space, 1, goal, known, assumed);
                    if self.fit == Fit::Exactly {
                        self.require(&scope.space, -1, goal, known, assumed);
                    }
                }
            }
            CaseTree::Split { row, branches } => {
                for (side, branch) in [row.clone(), opposite(row)].into_iter().zip(branches) {
                    self.walk(owner, scope, branch, &[known, &[side]].concat(), assumed)?;
                }
            }
            CaseTree::Unfold { call, grain, branches } => {
                let call = &scope.calls[*call];
                let cases = self.summaries.cases(call.function, *grain);
                for (number, (case, branch)) in cases.iter().zip(branches).enumerate() {
                    let mut known = known.to_vec();
                    let rows = case.inequalities.iter().chain(&case.bounds);
                    known.extend(rows.map(|row| compose(row, &call.columns)));
                    let mut assumed = assumed.to_vec();
                    let case = OwnedCase { owner: Owner::Summary(call.function), case: number };
                    if *grain == Grain::Fine && self.targets.contains_key(&case) {
                        assumed.push(PlacedBound { case, columns: &call.columns });
                    }
                    self.walk(owner, scope, branch, &known, &assumed)?;
                }
            }
        }
        Ok(())
    }

    /// Requires the goal to follow at one leaf: less each assumed bound that counts, and less any multiple
    /// of the hypotheses, it has no negative coefficient. A `sign` of -1 turns the bounds into lower ones.
    fn require(
        &mut self,
        space: &Space,
        sign: i64,
        goal: PlacedBound,
        known: &[Row],
        assumed: &[PlacedBound],
    ) {
        let mut coefficients = vec![Vec::new(); space.width().pow(2)];
        let Target { space: own, bounded, .. } = self.targets[&goal.case];
        // Only one of the elements is the longest, and the bounds of the others do not count.
        let counts = |bound: &&PlacedBound| {
            let column = &bound.columns[self.targets[&bound.case].bounded];
            own.kind(bounded) != NormKind::Longest || dot(column, &goal.columns[bounded]) != 0
        };
        for &bound in assumed.iter().filter(counts) {
            self.add_bound(&mut coefficients, -sign, bound);
        }
        self.add_bound(&mut coefficients, sign, goal);
        let is_factor = factors(space.width(), known, &coefficients);
        for row in known.iter().filter(|row| has_negative(row)).unique() {
            add(&mut coefficients, self.program.unknown(Domain::Multiplier), -1, row);
            for (_, multiple) in multiples(row, space).filter(|&(at, _)| is_factor[at]) {
                add(&mut coefficients, self.program.unknown(Domain::Multiplier), -1, &multiple);
            }
        }
        for coefficient in coefficients {
            self.program.require(coefficient);
        }
    }

    /// Adds `sign` times the excess of a bound over its norm.
    fn add_bound(&self, coefficients: &mut [Vec<Multiple>], sign: i64, bound: PlacedBound) {
        let PlacedBound { case, columns } = bound;
        add(coefficients, self.scale, -sign, &columns[self.targets[&case].bounded]);
        for (at, unknown) in self.bounds[&case].unknowns.iter().enumerate() {
            if let Some(unknown) = *unknown {
                let (i, j) = (at / columns.len(), at % columns.len());
                add(coefficients, unknown, sign, &product(&columns[i], &columns[j]));
            }
        }
    }
}

/// Marks the coordinates that occur in a product so far. No other size is of use as a factor.
fn factors(width: usize, known: &[Row], coefficients: &[Vec<Multiple>]) -> Vec<bool> {
    let mut is_factor = vec![false; width];
    for (at, coefficient) in coefficients.iter().enumerate().skip(width) {
        let is_known = known.iter().any(|row| row.get(at).is_some_and(|&entry| entry != 0));
        if is_known || !coefficient.is_empty() {
            is_factor[at / width] = true;
            is_factor[at % width] = true;
        }
    }
    is_factor
}

/// Adds `sign` times an unknown times a row to the coefficients of a quadratic row.
fn add(coefficients: &mut [Vec<Multiple>], unknown: usize, sign: i64, row: &[i64]) {
    for (at, entry) in nonzero(row) {
        coefficients[at].push(Multiple { unknown, factor: sign * entry });
    }
}

/// The linear inequalities that follow from quadratic ones, whose products cancel in a sum.
pub fn linear_consequences(bounds: &[Row], width: usize, meter: &Meter) -> Vec<Row> {
    if !(2..=MOST_CANCELLED).contains(&bounds.len()) {
        return Vec::new();
    }
    // The multipliers that leave no product positive form a cone, after an idle coordinate 0.
    let products = (width..width * width).filter(|&at| bounds.iter().any(|row| row[at] > 0));
    let column = |at: usize| once(0).chain(bounds.iter().map(|row| -row[at])).collect();
    let columns: Vec<Row> = products.map(column).collect();
    let multipliers = Cone::orthant(1 + bounds.len()).within(&columns, meter);
    let cancelling = multipliers.rays().filter(|ray| columns.iter().all(|it| dot(it, ray) >= 0));
    let linear = bounds.iter().map(|row| row[..width].to_vec()).collect_vec();
    cancelling.map(|ray| substitute(&ray[1..], &linear)).filter(|row| has_negative(row)).collect()
}

/// A linear hypothesis on sizes, times each size. Each comes with the coordinate of that size.
pub fn multiples<'a>(row: &'a [i64], space: &'a Space) -> impl Iterator<Item = (usize, Row)> + 'a {
    let is_linear = row.len() == space.width();
    let applies = is_linear && nonzero(row).all(|(at, _)| space.factors().contains(&at));
    let sizes = applies.then(|| space.sizes()).into_iter().flatten();
    sizes.map(|at| (at, product(row, &unit(row.len(), at))))
}
