//! Finds linear potentials that fall on the transitions of a component.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::degrees::{Degrees, Potential, Step, is_unpaid};
use super::program::{Inequalities, Template, Unknown, instance, terms};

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
        let mut region: BTreeSet<usize> = component.iter().copied().collect();
        let mut pending = component.to_vec();
        while let Some(location) = pending.pop() {
            for &index in &flow.locations[location].incoming {
                let source = flow.transitions[index].source;
                let is_dear = || {
                    self.unaffordable(index, degree).iter().flat_map(|it| &it.1).any(|&it| it != 0)
                };
                if !region.contains(&source) && is_dear() {
                    region.insert(source);
                    pending.push(source);
                }
            }
        }
        degree > 0
            && region.len() > component.len()
            && self.rank_region(&Vec::from_iter(region), &open, degree)
    }

    fn rank_region(&mut self, region: &[usize], open: &BTreeSet<usize>, degree: u32) -> bool {
        let (flow, mut program) = (self.flow, Inequalities::default());
        let credits = self.credits(region, degree);
        let involved: BTreeSet<usize> = flow.entering(region).chain(open.iter().copied()).collect();
        let mut shares = BTreeMap::<(usize, usize), Template>::new();
        for transition in involved.iter().map(|&it| &flow.transitions[it]) {
            let (location, call) = (transition.source, transition.call);
            if region.binary_search(&location).is_ok() && !shares.contains_key(&(location, call)) {
                let credit = credits.get(&location).filter(|it| it.0 == call).map(|it| it.1);
                shares.insert((location, call), self.share(&mut program, location, credit, degree));
            }
        }
        let of = |location| shares.range((location, 0)..(location + 1, 0));
        let mut gains = Vec::new();
        for &index in &involved {
            let transition = &flow.transitions[index];
            let gain = open.contains(&index).then(|| program.unknown(Unknown::Gain));
            gains.extend(gain.map(|it| (index, it)));
            let share = shares.get(&(transition.source, transition.call));
            for (before, after) in self.unaffordable(index, degree) {
                let held = share.into_iter().flat_map(|it| terms(it, &before, 1));
                let needed = of(transition.target).flat_map(|it| terms(it.1, &after, -1));
                program.require(held.chain(needed).chain(gain.map(|it| (it, -before[0]))));
            }
        }
        let Some(solution) = program.solve(&mut self.failures, self.setting.meter) else {
            return false;
        };
        let potentials = region.iter().map(|&location| {
            let (at, zero) =
                (&flow.locations[location], vec![None; flow.locations[location].width]);
            let calls = 0..self.setting.graph.nodes[at.tuple].tuple.calls.len();
            let shares = calls
                .map(|call| instance(shares.get(&(location, call)).unwrap_or(&zero), &solution));
            Potential {
                location,
                shares: shares.collect(),
                credit: credits.get(&location).copied(),
            }
        });
        let mut potentials = potentials.collect_vec();
        let is_negative = |it: &Potential| it.shares.iter().flatten().any(|&it| it < 0);
        if !potentials.iter().any(is_negative) {
            potentials.iter_mut().for_each(|it| it.credit = None);
        }
        potentials
            .retain(|it| it.credit.is_some() || it.shares.iter().flatten().any(|&it| it != 0));
        let strict = gains.into_iter().filter(|it| solution[it.1] > 0).map(|it| it.0);
        self.push(Step::Ranking(degree, potentials, strict.collect()));
        true
    }

    /// The template of a share that is not negative, or only as far as its credit allows.
    fn share(
        &self,
        program: &mut Inequalities,
        location: usize,
        credit: Option<u32>,
        degree: u32,
    ) -> Template {
        let at = &self.flow.locations[location];
        let allowed = (0..at.width).map(|it| it == 0 || degree > 0 || !at.starts);
        let template = allowed.map(|it| it.then(|| program.unknown(Unknown::Free))).collect();
        let covered = self.sized(location, credit, self.steps.len()).collect_vec();
        for ray in at.invariant.cone.rays().filter(|it| is_unpaid(it, &covered)) {
            program.require(terms(&template, ray, 1));
        }
        template
    }

    /// A loop that continues through one call of each location gets the largest credit that its
    /// entries afford. In a component that branches, the loops that are still open may.
    fn credits(&self, region: &[usize], degree: u32) -> Credits {
        let mut credits = Credits::new();
        for component in self.flow.components(region, |_| true) {
            let whole = self.credit(&component, degree);
            if whole.is_none() && self.flow.is_cyclic(&component) {
                let loops =
                    self.flow.components(&component, |it| self.transitions[it].degree > degree);
                credits.extend(loops.iter().filter_map(|it| self.credit(it, degree)).flatten());
            }
            credits.extend(whole.into_iter().flatten());
        }
        credits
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
