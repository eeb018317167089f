//! **Locations.** Premises: each start tuple has a start location; no start location has an
//! invariant; and at each location, the invariant and each case of each edge of its tuple imply the
//! invariant of some location of the edge's target. Each such implication is a *transition*.
//! Conclusion: from the root down, every node of a chain tree gets a location of its tuple whose
//! invariant it satisfies, and every child a transition whose hypotheses it and its parent satisfy.
//!
//! **Count.** Premise: all locations of a tuple have degree k. Conclusion: so has the tuple.
//! A location occurs no more often than its tuple, nor than the transitions into it, plus once. A
//! transition occurs no more often than either of its ends.

use std::collections::{BTreeMap, BTreeSet};

use super::arithmetic::{FORM_EFFORT, PRODUCT_EFFORT};
use super::cover::{Goal, Scope};
use super::norms::Norms;
use super::relations::Edges;
use crate::certificate::sizes::{self, Atom, Case, Form};
use crate::check::fault::{Checked, Fault, ensure, entry, fault};
use crate::check::system::System;
use crate::check::terms::{Effort, fresh_variable};
use crate::check::upper::Tuples;
use crate::problem::Term;

/// The degree of what has no known bound. Sums of degrees saturate at it.
pub(super) const UNKNOWN: u32 = u32::MAX;

/// An integer program whose runs include all chain trees.
pub(super) struct Flow {
    pub locations: Vec<Location>,
    pub transitions: Vec<Transition>,
}

pub(super) struct Location {
    tuple: usize,
    starts: bool,
    /// How many variables and calls its tuple has.
    pub variables: usize,
    pub calls: usize,
    pub invariant: Vec<Form>,
    /// The transitions into it, each after its degree.
    incoming: BTreeSet<(u32, usize)>,
    outgoing: Vec<usize>,
    /// It occurs O(n^degree) times.
    degree: u32,
    /// The norms that are O(n^k) at all its nodes, each with its k.
    pub sizes: BTreeMap<Atom, u32>,
}

pub(super) struct Transition {
    pub source: usize,
    pub call: usize,
    pub target: usize,
    /// The source's invariant and then the edge's case. The target's variables follow the source's.
    pub hypotheses: Vec<Form>,
    /// It is taken O(n^degree) times.
    pub degree: u32,
}

impl Flow {
    pub fn new(
        system: &System,
        norms: &Norms,
        edges: &Edges,
        listed: &[sizes::Location],
        tuples: &Tuples,
    ) -> Checked<Self> {
        let locations = listed.iter().map(|it| Location::new(it, tuples, system.effort));
        let mut flow =
            Flow { locations: locations.collect::<Checked<_>>()?, transitions: Vec::new() };
        let starts: BTreeSet<usize> =
            listed.iter().filter(|it| it.starts).map(|it| it.tuple).collect();
        system.effort.spend(tuples.nodes.len())?;
        for (index, _) in tuples.live_nodes().filter(|(_, it)| it.tuple.starts) {
            ensure!(starts.contains(&index), "start tuple {index} has no start location");
        }
        for source in 0..listed.len() {
            flow.connect(system, norms, edges, listed, source, tuples)
                .map_err(|Fault(reason)| fault!("location {source}: {reason}"))?;
        }
        for location in flow.locations.iter_mut().filter(|it| it.incoming.is_empty()) {
            location.degree = 0;
        }
        let ends = |it: &Transition| {
            flow.locations[it.source].degree.min(flow.locations[it.target].degree)
        };
        let bounds = flow.transitions.iter().map(ends).zip(0..).collect();
        flow.bound(bounds, system.effort)?;
        Ok(flow)
    }

    /// Adds the transitions that leave a location.
    fn connect(
        &mut self,
        system: &System,
        norms: &Norms,
        edges: &Edges,
        listed: &[sizes::Location],
        source: usize,
        tuples: &Tuples,
    ) -> Checked {
        let (tuple, offset) = (listed[source].tuple, self.locations[source].variables);
        let (mut covers, anything) = (listed[source].covers.iter(), vec![Case::default()]);
        let calls = tuples.live(tuple)?.targets.iter().enumerate();
        for (call, &callee) in calls.flat_map(|(call, it)| it.iter().map(move |it| (call, it))) {
            let left = &tuples.live(callee)?.tuple.left;
            system.effort.admit(left)?;
            let variables = offset + fresh_variable(left);
            let terms: &Vec<Term> = &(offset..variables).map(Term::Variable).collect();
            let case = &|index| {
                let location = entry(listed, index, "location")?;
                ensure!(location.tuple == callee, "location {index} is not of tuple {callee}");
                Ok(&location.invariant[..])
            };
            for known in edges.get(&(tuple, call, callee)).unwrap_or(&anything) {
                let forms = self.locations[source].invariant.iter().chain(&known.forms);
                let forms = forms.map(|it| it.shift(variables, 0, system.effort));
                let mut scope = Scope::new(system, norms, &[], variables);
                scope.hypotheses = forms.collect::<Checked<_>>()?;
                let cover = covers.next().ok_or_else(|| {
                    fault!("a case of the edge from call {call} to tuple {callee} is missing")
                })?;
                scope.check(cover, &Goal { case, terms })?;
                for target in scope.implied {
                    let products = scope.hypotheses.iter().flat_map(|it| it.0.keys());
                    let size: usize = products.map(|it| PRODUCT_EFFORT + 10 * it.len()).sum();
                    system.effort.spend(size + FORM_EFFORT * (1 + scope.hypotheses.len()))?;
                    self.locations[target].incoming.insert((UNKNOWN, self.transitions.len()));
                    self.locations[source].outgoing.push(self.transitions.len());
                    self.transitions.push(Transition {
                        source,
                        call,
                        target,
                        hypotheses: scope.hypotheses.clone(),
                        degree: UNKNOWN,
                    });
                }
            }
        }
        ensure!(covers.next().is_none(), "it has a cover too many");
        Ok(())
    }

    /// Records some degrees, each with its transition, and passes them on until none falls. The
    /// lowest goes first, so no transition's degree falls twice.
    pub fn bound(&mut self, mut pending: BTreeSet<(u32, usize)>, effort: &Effort) -> Checked {
        while let Some((degree, index)) = pending.pop_first() {
            effort.spend(1)?;
            let transition = &mut self.transitions[index];
            if degree >= transition.degree {
                continue;
            }
            let target = &mut self.locations[transition.target];
            target.incoming.remove(&(transition.degree, index));
            target.incoming.insert((degree, index));
            transition.degree = degree;
            if let Some(&(arriving, _)) = target.incoming.last().filter(|it| it.0 < target.degree) {
                target.degree = arriving;
                pending.extend(target.outgoing.iter().map(|&it| (arriving, it)));
            }
        }
        Ok(())
    }

    pub fn count(
        &self,
        effort: &Effort,
        degree: u32,
        counted: &[usize],
        tuples: &mut Tuples,
    ) -> Checked {
        effort.spend(self.locations.len())?;
        let counted: BTreeSet<usize> = counted.iter().copied().collect();
        for (index, Location { tuple, degree: known, .. }) in self.locations.iter().enumerate() {
            ensure!(
                *known <= degree || !counted.contains(tuple),
                "location {index} of tuple {tuple} is not known to have degree {degree}"
            );
        }
        counted.iter().try_for_each(|&it| tuples.bound(it, degree))
    }

    /// The degree of what a transition must be paid each time so that `before`, at its source, is
    /// at least `after`, at its target. None if it needs nothing.
    pub fn payment(
        &self,
        transition: &Transition,
        (before, after): (&Form, &Form),
        by: &Form,
        effort: &Effort,
    ) -> Checked<Option<u32>> {
        let (source, target) =
            (&self.locations[transition.source], &self.locations[transition.target]);
        let after = after.shift(target.variables, source.variables, effort)?;
        let goal = before.shift(source.variables, 0, effort)?.minus(&after, effort)?;
        let remainder = goal.remainder(by, &transition.hypotheses, effort)?;
        Ok(debt(&remainder, |atom| match atom {
            Atom::Norm(variable, norm) if variable >= source.variables => {
                target.size(Atom::Norm(variable - source.variables, norm))
            }
            _ => source.size(atom),
        }))
    }
}

impl Location {
    fn new(listed: &sizes::Location, tuples: &Tuples, effort: &Effort) -> Checked<Self> {
        let node = tuples.live(listed.tuple)?;
        ensure!(
            !listed.starts || listed.invariant.is_empty(),
            "a start location of tuple {} has an invariant",
            listed.tuple
        );
        effort.admit(&node.tuple.left)?;
        effort.spend(node.tuple.calls.len())?;
        let variables = fresh_variable(&node.tuple.left);
        let invariant = listed.invariant.iter().map(|it| it.shift(variables, 0, effort));
        Ok(Location {
            tuple: listed.tuple,
            starts: listed.starts,
            variables,
            calls: node.tuple.calls.len(),
            invariant: invariant.collect::<Checked<_>>()?,
            incoming: BTreeSet::new(),
            outgoing: Vec::new(),
            degree: node.degree.unwrap_or(UNKNOWN),
            sizes: BTreeMap::new(),
        })
    }

    /// The transitions into it.
    pub fn incoming(&self) -> impl Iterator<Item = usize> {
        self.incoming.iter().map(|&(_, index)| index)
    }

    pub fn size(&self, norm: Atom) -> u32 {
        self.sizes.get(&norm).copied().unwrap_or(UNKNOWN)
    }

    /// Whether the form is O(n^degree) at the root, where every norm is O(n).
    pub fn starts_within(&self, form: &Form, degree: u32) -> bool {
        !self.starts || form.positive().all(|it| it.len() <= degree as usize)
    }
}

/// The largest degree of a negative product, if there is one.
pub(super) fn debt(form: &Form, size: impl Fn(Atom) -> u32) -> Option<u32> {
    let degree = |atoms: &[Atom]| atoms.iter().map(|&it| size(it)).fold(0, u32::saturating_add);
    form.negative().map(degree).max()
}
