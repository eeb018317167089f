//! From the flow to the growths of its norms and transitions, found in ascending order.
//!
//! A bound on a norm lets a transition pay for a potential, and a bound on a transition lets it pay
//! for the growth of a norm. So each component alternates between the two until neither gains.
//! Callers come first, because what they prove pays for entering a component.
//!
//! | File | Job |
//! |---|---|
//! | [`steps`] | The steps that are searched for, as plain data |
//! | [`known`], [`counts`], [`degrees`] | What is known, and why |
//! | [`payments`] | What a transition can pay with that |
//! | [`growth`] | Finds a step that bounds norms |
//! | [`potentials`], [`leaders`] | The linear program that the next two share, and its products |
//! | [`quadratic`] | Pairs of rays, over which that program finds quadratic potentials |
//! | [`ranking`] | Finds a step that bounds transitions |
//! | [`levels`] | Finds a step that adds up a norm over a recursion of known depth |
//! | [`halving`] | Finds a step that bounds a depth |
//! | [`logarithms`] | A second ascent, through the growths between whole degrees |
//!
//! The searches only read what is known. This file has the loop that records their steps.

mod counts;
mod degrees;
mod growth;
mod halving;
mod known;
mod leaders;
mod levels;
mod logarithms;
mod payments;
mod potentials;
mod quadratic;
mod ranking;
mod steps;

use itertools::Itertools;
use spancert_verify::certificate::Growth;

pub use degrees::FlowDegrees;
pub use known::{ANY_KNOWN, Grounds, Subject, UNKNOWN};
pub use payments::{Purse, allowance, is_within};
pub use quadratic::Order;
pub use steps::{BoundingStep, Halving, Levels, Potential, Quantity, Sizes};

use super::Setting;
use super::abstraction::{ByLocation, Flow, LocationId};
use super::polyhedra::program::GainSolver;
use crate::budget::Tried;
use crate::tuples::ByTuple;
use crate::upper::inference::Within;
use known::History;

pub struct Ascent<'a> {
    pub degrees: FlowDegrees<'a>,
    solver: GainSolver<'a>,
    /// Any other location inherits its degree, and needs no step.
    leads_to_cycle: ByLocation<bool>,
}

impl<'a> Ascent<'a> {
    pub fn new(setting: &'a Setting, flow: &'a Flow) -> Self {
        let cycles = flow.components.iter().filter(|component| flow.is_cyclic(component));
        Ascent {
            degrees: FlowDegrees::new(setting, flow),
            solver: GainSolver::new(setting.meter),
            leads_to_cycle: flow.ancestors(cycles.flatten().copied().collect()),
        }
    }

    /// Bounds what it can by whole degrees up to `most`, with the steps of format version 1.
    pub fn by_degrees(&mut self, given: &ByTuple<Option<Growth>>, most: u32) -> Tried {
        let flow = self.degrees.flow;
        let rounded = |degree: Growth| Growth::power(degree.rounded_up());
        self.degrees.assume(Within::Tree, |tuple| given[tuple].map_or(UNKNOWN, rounded));
        for degree in 0..=most {
            let growth = Growth::power(degree);
            let is_open = |&it: &LocationId| self.degrees.in_tree.locations[it].growth() > growth;
            for component in self.leading_to(flow.locations.keys().filter(is_open).collect()) {
                self.exhaust(component, growth)?;
            }
            // A higher degree helps only if it lets some transition pay more.
            if degree >= self.largest_payment().max(1) {
                break;
            }
        }
        self.degrees.setting.meter.check()
    }

    /// The components whose steps can help these locations, callers first.
    fn leading_to(&self, locations: Vec<LocationId>) -> Vec<&'a [LocationId]> {
        let flow = self.degrees.flow;
        let leads_there = flow.ancestors(locations);
        let components = flow.components.iter().map(Vec::as_slice);
        components.filter(|it| leads_there[it[0]] && self.leads_to_cycle[it[0]]).collect()
    }

    /// No payments along one transition add up to a higher degree, by what is known now.
    fn largest_payment(&self) -> u32 {
        let FlowDegrees { setting, flow, in_tree, sizes, .. } = &self.degrees;
        let factors = if flow.has_products() || setting.fineness.quadratic { 2 } else { 1 };
        let count = known_growths(&in_tree.transitions).max().unwrap_or_default();
        let size = known_growths(sizes.iter().flatten()).max().unwrap_or_default();
        count.degree + factors * size.degree
    }

    /// Records steps of one growth in one component until none is found, the cheapest kind first.
    /// A program that is too large ends only its own search, and the solver remembers it.
    fn exhaust(&mut self, component: &[LocationId], growth: Growth) -> Tried {
        let Ascent { degrees, solver, leads_to_cycle } = self;
        loop {
            degrees.setting.meter.check()?;
            while let Ok(sizes) = growth::by_ceilings(degrees, component, growth) {
                degrees.record(BoundingStep::Growth(sizes));
            }
            if let Ok(ranking) = ranking::find(degrees, solver, component, growth, leads_to_cycle) {
                degrees.record(BoundingStep::Ranking(ranking));
            } else if let Ok(sizes) = growth::by_sums(degrees, solver, component, growth) {
                degrees.record(BoundingStep::Growth(sizes));
            } else {
                return Ok(());
            }
        }
    }
}

fn known_growths<'a>(all: impl IntoIterator<Item = &'a History>) -> impl Iterator<Item = Growth> {
    all.into_iter().map(History::growth).filter(|&growth| growth != UNKNOWN).dedup()
}
