//! Locations and transitions: the tuples, split by what is known when they are reached.

mod builder;

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use spancert_verify::certificate::Growth;

use super::ids::{ByLocation, ByTransition, EdgeId, LocationId, TransitionId};
use crate::tuples::TupleId;
use crate::upper::sizes::polyhedra::row::Row;
use crate::upper::sizes::polyhedra::{Cone, Polyhedron};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CallSite {
    tuple: TupleId,
    call: usize,
}

#[derive(Default)]
pub struct Flow {
    pub locations: ByLocation<Location>,
    pub transitions: ByTransition<Transition>,
    /// Of all locations, callers first.
    pub components: Vec<Vec<LocationId>>,
}

pub struct Location {
    pub tuple: TupleId,
    pub starts: bool,
    /// If it starts, the growth of each coordinate in a start term.
    initial: Vec<Growth>,
    pub width: usize,
    pub invariant: Polyhedron,
    /// The length of the longest element, if the invariant shows which norm that is.
    pub leader: Option<Row>,
    /// The call through which the tuple's component was entered, if it is copied for each.
    site: Option<CallSite>,
    pub incoming: Vec<TransitionId>,
    pub outgoing: Vec<TransitionId>,
}

impl Location {
    /// Whether a coordinate has this growth at the root of a chain tree, if the root can be here.
    pub fn starts_within(&self, at: usize, growth: Growth) -> bool {
        self.initial.get(at).is_none_or(|&initial| initial <= growth)
    }
}

pub struct Transition {
    pub source: LocationId,
    pub call: usize,
    pub target: LocationId,
    pub edge: EdgeId,
    pub case: usize,
    /// In the edge's space.
    pub cone: Cone,
    /// The quadratic bounds of the case.
    pub bounds: Vec<Row>,
}

impl Flow {
    fn connect(&mut self, transition: Transition) {
        let index = self.transitions.next_key();
        self.locations[transition.source].outgoing.push(index);
        self.locations[transition.target].incoming.push(index);
        self.transitions.push(transition);
    }

    /// The strongly connected components of some locations, callers first, each ascending.
    pub fn components_of(&self, locations: &[LocationId]) -> Vec<Vec<LocationId>> {
        let mut graph = DiGraphMap::<LocationId, ()>::new();
        for &location in locations {
            graph.add_node(location);
        }
        for index in self.leaving(locations) {
            let Transition { source, target, .. } = self.transitions[index];
            if graph.contains_node(target) {
                graph.add_edge(source, target, ());
            }
        }
        let components = kosaraju_scc(&graph).into_iter().rev();
        components.map(|component| component.into_iter().sorted().collect()).collect()
    }

    pub fn has_products(&self) -> bool {
        self.transitions.iter().any(|transition| !transition.bounds.is_empty())
    }

    /// The transitions into some locations.
    pub fn entering(&self, locations: &[LocationId]) -> impl Iterator<Item = TransitionId> {
        locations.iter().flat_map(|&location| &self.locations[location].incoming).copied()
    }

    /// The transitions out of some locations.
    pub fn leaving(&self, locations: &[LocationId]) -> impl Iterator<Item = TransitionId> {
        locations.iter().flat_map(|&location| &self.locations[location].outgoing).copied()
    }

    /// Whether the source of a transition is one of these locations, which are ascending.
    pub fn comes_from(&self, transition: TransitionId, locations: &[LocationId]) -> bool {
        locations.binary_search(&self.transitions[transition].source).is_ok()
    }

    /// Whether a transition joins two of these locations, which are ascending.
    pub fn is_cyclic(&self, component: &[LocationId]) -> bool {
        self.entering(component).any(|transition| self.comes_from(transition, component))
    }

    /// Marks the locations from which one of these is reachable.
    pub fn ancestors(&self, mut pending: Vec<LocationId>) -> ByLocation<bool> {
        let mut marked = ByLocation::from(vec![false; self.locations.len()]);
        while let Some(location) = pending.pop() {
            if !marked[location] {
                marked[location] = true;
                pending
                    .extend(self.entering(&[location]).map(|index| self.transitions[index].source));
            }
        }
        marked
    }
}
