//! Finds linear potentials that fall on the transitions of a component.
//!
//! A linear inequality holds on a polyhedron if it holds on its rays. So each ray that a transition
//! cannot pay for gives one row over the unknown coefficients of the shares, and each transition
//! that is still open has an unknown gain by which the potential falls there.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::degrees::{Degrees, Potential, Ray, Step, is_unpaid};
use super::inequalities::{Inequalities, Pool, Template, Unknown, instance, terms};

/// A region with more locations first tries the same shares at all of them. The rows of that
/// program repeat, so it stays small however large the region is.
const MANY_LOCATIONS: usize = 100;

/// The template of the share of each location and call.
type Shares = BTreeMap<(usize, usize), Template>;

/// For each location with a credit, its call and the credit's degree.
type Credits = BTreeMap<usize, (usize, u32)>;

impl Degrees<'_> {
    /// Gives the degree to transitions within the component, or out of it towards another cycle.
    /// If the component's entries cannot pay for its potential each time, its callers' own
    /// potentials may: that amortises its cost.
    pub fn rank(&mut self, component: &[usize], degree: u32, leads_to_cycle: &[bool]) -> bool {
        let flow = self.flow;
        let is_open = |&it: &usize| self.transitions[it].degree > degree;
        let leaving = component.iter().flat_map(|&it| &flow.locations[it].outgoing).copied();
        let open =
            leaving.filter(|&it| is_open(&it) && leads_to_cycle[flow.transitions[it].target]);
        let open: BTreeSet<usize> = open.collect();
        let is_entry = |&it: &usize| component.binary_search(&flow.transitions[it].source).is_err();
        if open.is_empty() || flow.entering(component).filter(is_entry).any(|it| is_open(&it)) {
            return false;
        }
        if self.rank_region(component, &open, degree) {
            return true;
        }
        degree > 0 && {
            let region = self.with_payers(component, degree);
            region.len() > component.len() && self.rank_region(&region, &open, degree)
        }
    }

    /// The component, and the locations that lead to it through transitions that cannot pay for
    /// all that they pass on. Ascending.
    fn with_payers(&self, component: &[usize], degree: u32) -> Vec<usize> {
        let mut region: BTreeSet<usize> = component.iter().copied().collect();
        let mut pending = component.to_vec();
        let is_dear = |index| {
            self.unaffordable(index, degree).iter().flat_map(|it| &it.after).any(|&it| it != 0)
        };
        while let Some(location) = pending.pop() {
            for &index in &self.flow.locations[location].incoming {
                let source = self.flow.transitions[index].source;
                if !region.contains(&source) && is_dear(index) {
                    region.insert(source);
                    pending.push(source);
                }
            }
        }
        Vec::from_iter(region)
    }

    fn rank_region(&mut self, region: &[usize], open: &BTreeSet<usize>, degree: u32) -> bool {
        let uniform = (region.len() > MANY_LOCATIONS).then_some(true);
        let mut attempts = uniform.into_iter().chain([false]);
        let step = attempts.find_map(|uniform| self.ranking(region, open, degree, uniform));
        step.map(|it| self.push(it)).is_some()
    }

    /// A step with potentials in the region that is strict on some open transition.
    fn ranking(
        &mut self,
        region: &[usize],
        open: &BTreeSet<usize>,
        degree: u32,
        uniform: bool,
    ) -> Option<Step> {
        let (flow, mut program) = (self.flow, Inequalities::default());
        let credits = self.credits(region, degree);
        let involved: BTreeSet<usize> = flow.entering(region).chain(open.iter().copied()).collect();
        let (mut shares, mut coefficients) = (Shares::new(), Pool::new(Unknown::Free, uniform));
        for transition in involved.iter().map(|&it| &flow.transitions[it]) {
            let (location, call) = (transition.source, transition.call);
            if region.binary_search(&location).is_ok() && !shares.contains_key(&(location, call)) {
                let at = &flow.locations[location];
                let template = (0..at.width).map(|it| {
                    let is_allowed = it == 0 || degree > 0 || !at.starts;
                    is_allowed.then(|| coefficients.unknown(&mut program, &(call, it)))
                });
                let template = template.collect();
                // A share is not negative, or only as far as its credit allows.
                let credit = credits.get(&location).filter(|it| it.0 == call).map(|it| it.1);
                let covered = self.sized(location, credit, self.steps.len()).collect_vec();
                for ray in at.invariant.cone.rays().filter(|it| is_unpaid(it, &covered)) {
                    program.require(terms(&template, ray, 1));
                }
                shares.insert((location, call), template);
            }
        }
        let (mut gains, mut pool) = (Vec::new(), Pool::new(Unknown::Gain, uniform));
        for &index in &involved {
            let falls = self.falls(&shares, index, degree);
            let gain = open.contains(&index).then(|| pool.unknown(&mut program, &falls));
            gains.extend(gain.map(|it| (index, it)));
            for (fall, scale) in falls {
                program.require(fall.into_iter().chain(gain.map(|it| (it, -scale))));
            }
        }
        let solution = program.solve(&mut self.failures, self.setting.meter)?;
        let strict = gains.into_iter().filter(|it| solution[it.1] > 0).map(|it| it.0).collect();
        let potentials = self.potentials(region, &shares, &credits, &solution);
        Some(Step::Ranking { degree, potentials, strict })
    }

    /// For each ray that the transition cannot pay for, the terms of how far the potential falls,
    /// and the ray's constant coordinate.
    fn falls(&self, shares: &Shares, index: usize, degree: u32) -> Vec<(Vec<(usize, i64)>, i64)> {
        let transition = &self.flow.transitions[index];
        let share = shares.get(&(transition.source, transition.call));
        let potential = shares.range((transition.target, 0)..(transition.target + 1, 0));
        let falls = self.unaffordable(index, degree).into_iter().map(|Ray { before, after }| {
            let held = share.into_iter().flat_map(|it| terms(it, &before, 1));
            let needed = potential.clone().flat_map(|it| terms(it.1, &after, -1));
            (held.chain(needed).collect(), before[0])
        });
        falls.collect()
    }

    /// The potentials of a solution, without those that are 0 and without needless credits.
    fn potentials(
        &self,
        region: &[usize],
        shares: &Shares,
        credits: &Credits,
        solution: &[i64],
    ) -> Vec<Potential> {
        let potentials = region.iter().map(|&location| {
            let at = &self.flow.locations[location];
            let share = |call| match shares.get(&(location, call)) {
                Some(template) => instance(template, solution),
                None => vec![0; at.width],
            };
            let calls = 0..self.setting.graph.nodes[at.tuple].tuple.calls.len();
            let credit = credits.get(&location).copied();
            Potential { location, shares: calls.map(share).collect(), credit }
        });
        let mut potentials = potentials.collect_vec();
        let is_negative = |it: &Potential| it.shares.iter().flatten().any(|&it| it < 0);
        if !potentials.iter().any(is_negative) {
            potentials.iter_mut().for_each(|it| it.credit = None);
        }
        potentials
            .retain(|it| it.credit.is_some() || it.shares.iter().flatten().any(|&it| it != 0));
        potentials
    }

    /// A loop that continues through one call of each location gets the largest credit that its
    /// entries afford.
    fn credits(&self, region: &[usize], degree: u32) -> Credits {
        let components = self.flow.components(region);
        components.iter().filter_map(|it| self.credit(it, degree)).flatten().collect()
    }

    fn credit(&self, component: &[usize], degree: u32) -> Option<Credits> {
        let (mut calls, mut credit) = (BTreeMap::new(), degree);
        for index in self.flow.entering(component) {
            let transition = &self.flow.transitions[index];
            if component.binary_search(&transition.source).is_err() {
                credit = credit.min(self.allowance(index, degree, self.steps.len())?);
            } else if *calls.entry(transition.source).or_insert(transition.call) != transition.call
            {
                return None;
            }
        }
        Some(calls.into_iter().map(|(location, call)| (location, (call, credit))).collect())
    }
}
