//! Finds the locations and transitions, from the start tuples on.
//!
//! A location's invariant is what the transition that first reaches it implies, rounded to a finite
//! set of inequalities. This is control-flow refinement by predicate abstraction. It separates the
//! phases of a loop, its first and last rounds from the others, and a helper's different callers.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::Growth;

use super::{CallSite, Flow, Location, Transition};
use crate::budget::{Tried, within_effort};
use crate::tuples::{ByTuple, TupleId};
use crate::upper::sizes::Setting;
use crate::upper::sizes::abstraction::edges::{Edge, Relations};
use crate::upper::sizes::abstraction::extremes;
use crate::upper::sizes::abstraction::ids::{EdgeId, LocationId};
use crate::upper::sizes::abstraction::norms::NormKind;
use crate::upper::sizes::abstraction::relevance::Link;
use crate::upper::sizes::abstraction::space::Space;
use crate::upper::sizes::polyhedra::row::{
    Row, at_least, at_most, has_negative, holds, nonzero, padded,
};
use crate::upper::sizes::polyhedra::{Cone, Interval, Polyhedron, facets, range};

/// More transitions make the linear programs slow and the certificate large.
const MOST_TRANSITIONS: usize = 2500;
/// What a large problem may have instead, for each tuple.
const TRANSITIONS_PER_TUPLE: usize = 8;
/// A larger component of tuples is not copied for each of its callers.
const LARGEST_COPY: usize = 8;
/// The most norms that one fact of an invariant relates, and their largest coefficient.
const MOST_RELATED: usize = 4;
const LARGEST_COEFFICIENT: i64 = 2;
/// A tuple whose invariants order its elements gets so many times the locations.
const ORDERINGS_PER_CONTEXT: usize = 10;

impl Flow {
    /// With too many transitions, it starts again with fewer locations for each tuple.
    pub fn build(setting: &Setting, relations: &Relations) -> Tried<Self> {
        let mut room = setting.fineness.contexts;
        loop {
            let flow = FlowBuilder::new(setting, relations, room).run();
            if flow.is_ok() || room == 0 {
                return flow;
            }
            setting.meter.check()?;
            room /= 3;
        }
    }
}

/// The strongly connected component of a tuple.
#[derive(Clone, Copy)]
struct Membership {
    component: usize,
    /// Whether the component gets locations of its own for each call that enters it.
    is_copied: bool,
}

struct FlowBuilder<'a> {
    setting: &'a Setting<'a>,
    relations: &'a Relations,
    /// How many locations a tuple gets before they are shared.
    room: usize,
    memberships: ByTuple<Membership>,
    by_tuple: FxHashMap<(TupleId, Option<CallSite>), Vec<LocationId>>,
    flow: Flow,
}

impl<'a> FlowBuilder<'a> {
    fn new(setting: &'a Setting<'a>, relations: &'a Relations, room: usize) -> Self {
        let mut memberships = setting.graph.table(Membership { component: 0, is_copied: false });
        for (component, tuples) in setting.graph.components().into_iter().enumerate() {
            let is_copied = setting.fineness.copies && room > 1 && tuples.len() <= LARGEST_COPY;
            for tuple in tuples {
                memberships[tuple] = Membership { component, is_copied };
            }
        }
        FlowBuilder {
            setting,
            relations,
            room,
            memberships,
            by_tuple: FxHashMap::default(),
            flow: Flow::default(),
        }
    }

    /// Follows the edges of each location, from the start tuples on, until no new one turns up.
    fn run(mut self) -> Tried<Flow> {
        let Setting { graph, norms, meter, .. } = *self.setting;
        for (tuple, node) in graph.live() {
            if node.tuple.starts {
                let location = self.add(tuple, None, Vec::new());
                let atoms = self.relations.spaces[tuple].atoms.iter();
                let initial = atoms.map(|atom| norms.growth_in_start_term(atom.norm));
                let location = &mut self.flow.locations[location];
                location.starts = true;
                location.initial = [Growth::CONSTANT].into_iter().chain(initial).collect();
            }
        }
        let most = MOST_TRANSITIONS.max(TRANSITIONS_PER_TUPLE * graph.live().count());
        let mut followed = 0;
        while followed < self.flow.locations.len() {
            let source = LocationId::from(followed);
            for &edge in &self.relations.leaving[self.flow.locations[source].tuple] {
                meter.check()?;
                self.follow(source, edge);
            }
            within_effort(self.flow.transitions.len() <= most)?;
            followed += 1;
        }
        self.flow.components = self.flow.components_of(&self.flow.locations.keys().collect_vec());
        Ok(self.flow)
    }

    /// Adds a transition for each case of the edge that the source's invariant allows.
    fn follow(&mut self, source: LocationId, edge: EdgeId) {
        let Edge { link, cases, space, .. } = &self.relations.edges[edge];
        let location = &self.flow.locations[source];
        let site = self.site_after(location, *link);
        let invariant = location.invariant.inequalities.iter();
        let known = invariant.map(|row| padded(row, space.width())).collect_vec();
        for (case, relation) in cases.iter().enumerate() {
            let cone = relation.cone.within(&known, self.setting.meter);
            if !cone.is_empty() {
                let evident = space.evident(self.flow.locations[source].width);
                let arriving = cone.within(&evident, self.setting.meter);
                let target = self.locate(link.target, site, &arriving);
                let (call, bounds) = (link.call, relation.bounds.clone());
                self.flow.connect(Transition { source, call, target, edge, case, cone, bounds });
            }
        }
    }

    /// The site of the locations that an edge leads to from this one.
    fn site_after(&self, source: &Location, link: Link) -> Option<CallSite> {
        let target = self.memberships[link.target];
        if target.component == self.memberships[link.tuple].component {
            source.site
        } else if target.is_copied && !self.relations.leaving[link.target].is_empty() {
            Some(CallSite { tuple: link.tuple, call: link.call })
        } else {
            None
        }
    }

    fn add(&mut self, tuple: TupleId, site: Option<CallSite>, invariant: Vec<Row>) -> LocationId {
        let width = self.relations.spaces[tuple].width();
        let invariant = Polyhedron::new(width, invariant, self.setting.meter);
        let leader = self.relations.rivals[tuple].leader(&invariant.rays().collect_vec()).cloned();
        let location = self.flow.locations.push_and_get_key(Location {
            tuple,
            starts: false,
            initial: Vec::new(),
            width,
            invariant,
            leader,
            site,
            incoming: Vec::new(),
            outgoing: Vec::new(),
        });
        self.by_tuple.entry((tuple, site)).or_default().push(location);
        location
    }

    /// The location of a tuple that a transition leads to.
    fn locate(&mut self, tuple: TupleId, site: Option<CallSite>, transition: &Cone) -> LocationId {
        let space = &self.relations.spaces[tuple];
        let known = self.by_tuple.get(&(tuple, site)).map_or(&[][..], Vec::as_slice);
        let mut facts = Vec::new();
        let arriving = |ray: &[i64]| [&ray[..1], &ray[ray.len() - space.atoms.len()..]].concat();
        let rivals = &self.relations.rivals[tuple];
        if !rivals.is_empty() {
            let leader = rivals.leader(&transition.rays().map(arriving).collect_vec());
            facts = leader.map_or(facts, |leader| rivals.facts(leader));
        } else if self.room > 0 && !self.relations.leaving[tuple].is_empty() {
            let rays = transition.rays().map(arriving).collect_vec();
            let orderings = extremes::orderings(space);
            let mut room = self.room;
            if orderings.is_empty() {
                facts = self.facts(space, &rays);
            } else {
                facts.extend(orderings.into_iter().filter(|row| holds(row, &rays)));
                room *= ORDERINGS_PER_CONTEXT;
            }
            if known.len() >= room && self.find(known, &facts).is_none() {
                self.setting.meter.note_crowding();
                self.setting.meter.spend(known.len() * facts.len() * rays.len() * space.width());
                facts = self.common_facts(known, &rays);
            }
        }
        self.find(known, &facts).unwrap_or_else(|| self.add(tuple, site, facts))
    }

    /// The one of the locations that has this invariant.
    fn find(&self, locations: &[LocationId], invariant: &[Row]) -> Option<LocationId> {
        let mut locations = locations.iter().copied();
        locations
            .find(|&location| self.flow.locations[location].invariant.inequalities == invariant)
    }

    /// What the rays have in common with the most similar of the locations. Once those fill twice
    /// their room, only a whole invariant will do.
    fn common_facts(&self, locations: &[LocationId], rays: &[Row]) -> Vec<Row> {
        let may_add = locations.len() < 2 * self.room;
        let mut best = Vec::new();
        for &location in locations {
            let invariant = &self.flow.locations[location].invariant.inequalities;
            let common = invariant.iter().filter(|row| holds(row, rays)).cloned().collect_vec();
            if (may_add || common.len() == invariant.len()) && common.len() >= best.len() {
                best = common;
            }
        }
        best
    }

    /// The signs, the tags and the relations with small coefficients that hold of the rays.
    fn facts(&self, space: &Space, rays: &[Row]) -> Vec<Row> {
        let (width, depth) = (space.width(), self.setting.fineness.constants);
        let mut facts = Vec::new();
        for at in 1..width {
            let depth = if let NormKind::Tag(most) = space.kind(at) { most + 1 } else { depth };
            let Interval { least, most } = range(rays, at);
            if least > 0 {
                facts.push(at_least(width, at, least.min(depth)));
            }
            if let Some(most) = most
                && most < depth
            {
                facts.push(at_most(width, at, most));
            }
        }
        for mut row in facets(width, rays.to_vec(), self.setting.meter) {
            // Weakening the constant and bounding the rest keeps the possible facts finite.
            row[0] = row[0].max(-depth);
            let related = nonzero(&row[1..]).count();
            let is_small = row[0] <= 1 + depth
                && row[1..].iter().all(|entry| entry.abs() <= LARGEST_COEFFICIENT);
            if (2..=MOST_RELATED).contains(&related) && is_small && has_negative(&row) {
                facts.push(row);
            }
        }
        facts.sort_unstable();
        facts
    }
}
