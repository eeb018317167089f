//! Writes a proof as the certificate's steps, numbering only what it needs.

use std::collections::BTreeSet;
use std::slice;

use itertools::Itertools;
use num_rational::BigRational;
use spancert_verify::certificate::sizes::{
    Arrival, Atom, Case, Change, Cover, Credit, Descent, Edge, Effect, Form, Gauge, Location,
    Potential, Quantity, SizeRule, Summary, Total, Weight,
};
use spancert_verify::certificate::{Growth, Number};

use super::Proof;
use super::derivation::{Derivation, listed};
use super::farkas::Factor;
use super::leaves::Leaf;
use super::needs::{Disjunct, Disjunction, Need, Needs};
use super::premises::{ChangePremises, PotentialPremises};
use crate::rewriting::Symbol;
use crate::upper::sizes::abstraction::{
    CaseAnalysis, CaseTree, Extreme, Flow, Grain, LocationId, NormOf, Norms, Relations, Scope,
    Space, TransitionId,
};
use crate::upper::sizes::bounding::{self, BoundingStep, Halving, Sizes};
use crate::upper::sizes::polyhedra::row::{products, unit};

pub fn write(proof: &Proof) -> Vec<SizeRule> {
    let degrees = proof.deriver.degrees;
    let writer = StepWriter::new(proof);
    let mut rules = vec![weights(degrees.setting.norms)];
    rules.extend(degrees.setting.norms.counting.iter().map(|it| SizeRule::Counter(it.counter)));
    let summaries = writer.summaries(degrees.setting.norms);
    if !summaries.is_empty() {
        rules.push(SizeRule::Summaries { summaries });
    }
    let edges = writer.edges();
    if !edges.is_empty() {
        rules.push(SizeRule::Edges { edges });
    }
    rules.push(SizeRule::Locations { locations: writer.locations() });
    let steps = degrees.steps.iter().enumerate();
    rules.extend(steps.filter_map(|(step, found)| writer.bounding(step, found)));
    rules
}

/// The step for a rule that states the growth's degree.
pub fn with_logs(rule: SizeRule, growth: Growth) -> SizeRule {
    match growth.logs {
        0 => rule,
        power => SizeRule::Logs { power, rule: Box::new(rule) },
    }
}

fn weights(norms: &Norms) -> SizeRule {
    let mut weights = Vec::new();
    let mut has_choices = false;
    let mut least = BTreeSet::new();
    for (symbol, own) in norms.weights.iter().enumerate() {
        for (&norm, weight) in own {
            let sums = weight.alternatives();
            if sums.len() > 1 {
                has_choices = true;
                least.extend((weight.choice != Some(Extreme::Largest)).then_some(norm));
            }
            for (constant, parts) in sums.into_iter().filter(|&sum| sum != (0, &[])) {
                let row = [vec![constant], vec![1; parts.len()]].concat();
                let value = form(&row, &Space { atoms: parts.to_vec(), kinds: Vec::new() });
                weights.push(Weight { constructor: Symbol(symbol), norm, value });
            }
        }
    }
    let count = norms.count;
    if has_choices {
        SizeRule::Maxima { count, least: Vec::from_iter(least), weights }
    } else {
        SizeRule::Norms { count, weights }
    }
}

fn form(row: &[i64], space: &Space) -> Form {
    let terms = products(row, space.width()).map(|(factors, coefficient)| {
        let atoms = factors.into_iter().filter(|&at| at != 0).map(|at| atom(space.atom(at)));
        (atoms.collect(), BigRational::from_integer(coefficient.into()))
    });
    Form(terms.collect())
}

fn atom(NormOf { variable, norm }: NormOf) -> Atom {
    Atom::Norm(variable, norm)
}

struct StepWriter<'a> {
    proof: &'a Proof<'a>,
    relations: &'a Relations,
    flow: &'a Flow,
    needs: &'a Needs,
    /// Those in the certificate, ascending.
    summaries: Vec<(Symbol, Grain)>,
}

impl<'a> StepWriter<'a> {
    fn new(proof: &'a Proof) -> Self {
        let summaries = proof.leaves.of.keys().filter_map(|disjunction| match *disjunction {
            Disjunction::Summary(function, grain) => Some((function, grain)),
            _ => None,
        });
        StepWriter {
            proof,
            relations: proof.deriver.relations,
            flow: proof.deriver.degrees.flow,
            needs: &proof.deriver.needs,
            summaries: summaries.collect(),
        }
    }

    /// The inequalities of a case that are needed.
    fn forms(&self, case: Disjunct, space: &Space) -> Vec<Form> {
        let rows = self.proof.deriver.inequalities(case).enumerate();
        let needed =
            rows.filter(|&(index, _)| self.needs.contains(Need::Inequality { case, index }));
        needed.map(|(_, row)| form(row, space)).collect()
    }

    fn cases(&self, of: Disjunction, count: usize, space: &Space) -> Vec<Case> {
        (0..count)
            .map(|number| Case { forms: self.forms(Disjunct { of, number }, space) })
            .collect()
    }

    /// Numbers the hypotheses as the checker does, which sees only those that are kept.
    fn combination(&self, derivation: &Derivation) -> Form {
        let last = derivation.summands.last().map_or(0, |summand| summand.hypothesis);
        let earlier = listed(&derivation.hypotheses).take(last);
        let kept = earlier
            .positions(|hypothesis| hypothesis.need.is_none_or(|need| self.needs.contains(need)));
        let kept = kept.collect_vec();
        let hypothesis = |listed| Atom::Hypothesis(kept.partition_point(|&index| index < listed));
        let terms = derivation.summands.iter().map(|summand| {
            let factor = summand.factor.map(|factor| match factor {
                Factor::Norm(norm) => atom(norm),
                Factor::Hypothesis(other) => hypothesis(other),
            });
            let atoms = factor.into_iter().chain([hypothesis(summand.hypothesis)]);
            (atoms.collect(), summand.multiplier.clone())
        });
        Form(terms.collect())
    }

    fn leaf(&self, leaf: &Leaf) -> Cover {
        let mut by =
            leaf.derivations.values().map(|derivation| self.combination(derivation)).collect_vec();
        let end = match leaf.case {
            Some(case) => Cover::Implies { case, by },
            None => Cover::Absurd { by: by.remove(0) },
        };
        leaf.evident.iter().rfold(end, |below, row| Cover::Split {
            form: form(row, leaf.space),
            branches: vec![below],
        })
    }

    /// One cover for each rule or edge, with the comparisons of its scopes as splits at the head.
    fn covers(&self, of: Disjunction, analyses: &[CaseAnalysis]) -> Vec<Cover> {
        let (mut analyses, mut leaves) = (analyses.iter(), self.proof.leaves.of[&of].iter());
        let mut covers = Vec::new();
        while analyses.len() > 0 {
            covers.push(self.below_comparisons(0, &mut analyses, &mut leaves));
        }
        covers
    }

    /// Takes the scopes that share so many comparisons with the next one.
    fn below_comparisons(
        &self,
        shared: usize,
        analyses: &mut slice::Iter<CaseAnalysis>,
        leaves: &mut slice::Iter<Leaf>,
    ) -> Cover {
        let CaseAnalysis { scope, tree } = &analyses.as_slice()[0];
        let Some(row) = scope.comparisons.get(shared) else {
            analyses.next();
            return self.cover(scope, tree, leaves);
        };
        let branches = (0..2).map(|_| self.below_comparisons(shared + 1, analyses, leaves));
        Cover::Split { form: form(row, &scope.space), branches: branches.collect() }
    }

    /// Takes as many leaves as the tree has.
    fn cover(&self, scope: &Scope, tree: &CaseTree, leaves: &mut slice::Iter<Leaf>) -> Cover {
        let mut covers = |branches: &[CaseTree]| {
            branches.iter().map(|branch| self.cover(scope, branch, leaves)).collect()
        };
        match tree {
            CaseTree::Split { row, branches } => {
                Cover::Split { form: form(row, &scope.space), branches: covers(branches) }
            }
            CaseTree::Unfold { call, grain, branches } => {
                let unfolded = (scope.calls[*call].function, *grain);
                let summary = self.summaries.partition_point(|&summary| summary < unfolded);
                Cover::Unfold { call: *call, summary, branches: covers(branches) }
            }
            CaseTree::Absurd | CaseTree::Implies { .. } => {
                self.leaf(leaves.next().expect("each leaf was collected"))
            }
        }
    }

    fn summaries(&self, norms: &Norms) -> Vec<Summary> {
        let known = &self.relations.summaries;
        let mut summaries = Vec::new();
        for &(function, grain) in &self.summaries {
            let disjunction = Disjunction::Summary(function, grain);
            let count = known.cases(function, grain).len();
            let cases = self.cases(disjunction, count, &Space::of_function(norms, function));
            let covers = self.covers(disjunction, known.covers(function));
            summaries.push(Summary { function, cases, covers });
        }
        summaries
    }

    fn edges(&self) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (index, edge) in self.relations.edges.iter_enumerated() {
            let disjunction = Disjunction::Edge(index);
            if self.proof.leaves.of.contains_key(&disjunction) {
                edges.push(Edge {
                    tuple: edge.link.tuple.into(),
                    call: edge.link.call,
                    target: edge.link.target.into(),
                    cases: self.cases(disjunction, edge.cases.len(), &edge.space),
                    cover: self.covers(disjunction, &edge.covers).remove(0),
                });
            }
        }
        edges
    }

    fn space(&self, location: LocationId) -> &Space {
        &self.relations.spaces[self.flow.locations[location].tuple]
    }

    fn locations(&self) -> Vec<Location> {
        let mut leaves = self.proof.leaves.of[&Disjunction::Locations].iter();
        let mut locations = Vec::new();
        for (index, location) in self.flow.locations.iter_enumerated() {
            let edges = self.relations.leaving[location.tuple].iter();
            let cases = edges.map(|&edge| self.relations.edges[edge].cases.len()).sum();
            locations.push(Location {
                tuple: location.tuple.into(),
                starts: location.starts,
                invariant: self.forms(Disjunct::invariant(index), self.space(index)),
                covers: leaves.by_ref().take(cases).map(|leaf| self.leaf(leaf)).collect(),
            });
        }
        locations
    }

    /// As much of a step as is needed, if anything is.
    fn bounding(&self, step: usize, found: &BoundingStep) -> Option<SizeRule> {
        let premises = &self.proof.premises;
        match found {
            BoundingStep::Growth(sizes) => {
                let quantities = Some(self.quantities(step, sizes)).filter(|it| !it.is_empty())?;
                let rule = SizeRule::Growth { degree: sizes.growth.degree, quantities };
                Some(with_logs(rule, sizes.growth))
            }
            BoundingStep::Ranking(ranking) => {
                let proved = premises.potentials.get(&step)?;
                let rule = SizeRule::Ranking {
                    degree: ranking.growth.degree,
                    potentials: self.potentials(&ranking.potentials, proved),
                    descents: self.descents(&ranking.strict, proved),
                };
                Some(with_logs(rule, ranking.growth))
            }
            BoundingStep::Levels(levels) => {
                let proved = premises.potentials.get(&step)?;
                Some(SizeRule::Levels {
                    potential: levels.potential,
                    growth: levels.growth,
                    potentials: self.potentials(&levels.potentials, proved),
                    descents: self.descents(&[], proved),
                    totals: self.totals(step),
                })
            }
            BoundingStep::Halving(halving) => {
                Some(self.halving(halving, premises.changes.get(&step)?))
            }
        }
    }

    /// Those of a growth step that are needed, without the arrivals that the checker assumes.
    fn quantities(&self, step: usize, sizes: &Sizes) -> Vec<Quantity> {
        let is_needed = |&quantity: &usize| self.needs.contains(Need::Quantity { step, quantity });
        let kept = (0..sizes.quantities.len()).filter(is_needed).collect_vec();
        let mut quantities = Vec::new();
        for &number in &kept {
            let bounding::Quantity { location, ref value, ref from } = sizes.quantities[number];
            let incoming = &self.flow.locations[location].incoming;
            let derivations = &self.proof.premises.arrivals[&(step, number)];
            let mut arrivals = Vec::new();
            for (&transition, from, derivation) in itertools::izip!(incoming, from, derivations) {
                if from.is_some() || !derivation.summands.is_empty() {
                    arrivals.push(Arrival {
                        transition: transition.into(),
                        from: from.map(|from| kept.partition_point(|&other| other < from)),
                        by: self.combination(derivation),
                    });
                }
            }
            let value = form(value, self.space(location));
            quantities.push(Quantity { location: location.into(), value, arrivals });
        }
        quantities
    }

    fn potentials(
        &self,
        found: &[bounding::Potential],
        proved: &PotentialPremises,
    ) -> Vec<Potential> {
        let mut potentials = Vec::new();
        for (potential, derivations) in found.iter().zip(&proved.shares) {
            let space = self.space(potential.location);
            potentials.push(Potential {
                location: potential.location.into(),
                shares: potential.shares.iter().map(|share| form(share, space)).collect(),
                by: derivations.iter().map(|derivation| self.combination(derivation)).collect(),
                credit: potential
                    .credit
                    .map(|credit| Credit { call: credit.call, degree: credit.degree }),
            });
        }
        potentials
    }

    /// Without those that the checker assumes. The strict transitions are ascending.
    fn descents(&self, strict: &[TransitionId], proved: &PotentialPremises) -> Vec<Descent> {
        let mut descents = Vec::new();
        for (&transition, derivation) in &proved.descents {
            let strict = strict.binary_search(&transition).is_ok();
            if strict || !derivation.summands.is_empty() {
                let by = self.combination(derivation);
                descents.push(Descent { transition: transition.into(), strict, by });
            }
        }
        descents
    }

    fn totals(&self, step: usize) -> Vec<Total> {
        let totals = self.proof.premises.totals[&step].iter().map(|(&(location, at), by)| {
            let space = self.space(location);
            let value = form(&unit(space.width(), at), space);
            Total { location: location.into(), value, by: self.combination(by) }
        });
        totals.collect()
    }

    /// A halving step, without the changes that the checker assumes.
    fn halving(&self, halving: &Halving, proved: &[ChangePremises]) -> SizeRule {
        let gauges = halving.gauges.iter().map(|(&location, gauge)| Gauge {
            location: location.into(),
            value: form(gauge, self.space(location)),
        });
        let stated =
            proved.iter().filter(|it| it.effect != Effect::Keeps || !it.by.summands.is_empty());
        let changes = stated.map(|change| Change {
            transition: change.transition.into(),
            effect: change.effect,
            by: self.combination(&change.by),
            positive: change.positive.as_ref().map(|derivation| self.combination(derivation)),
        });
        let (numerator, denominator) = (halving.factor.numerator, halving.factor.denominator);
        SizeRule::Halving {
            growth: halving.growth,
            factor: Number(BigRational::new(numerator.into(), denominator.into())),
            gauges: gauges.collect(),
            changes: changes.collect(),
        }
    }
}
