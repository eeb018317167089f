//! Works back from the degrees that were gained to all that they rest on, and finds multipliers
//! for exactly that. Most inequalities that the search derived are never needed.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use itertools::Itertools;
use num_rational::BigRational;

use super::cone::{Row, opposite};
use super::degrees::{Degrees, Reason, Step};
use super::edges::Relations;
use super::farkas;
use super::flow::{padded, shifted};
use super::frame::{Frame, Space, Tree};
use super::products::{compose, multiples};
use super::summaries::Grain;
use crate::rewriting::Symbol;

/// Something that has cases, each a list of inequalities.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Summary(Symbol, Grain),
    Edge(usize),
    /// Its cases are the invariants.
    Locations,
}

/// A relation and one of its cases.
pub type Case = (Relation, usize);

/// Consecutive hypotheses. Of a case's, the certificate keeps only those that are needed.
pub struct Block {
    pub case: Option<Case>,
    pub rows: Vec<Row>,
}

pub type Hypotheses = Vec<Rc<Block>>;

/// A hypothesis, the norm that it is multiplied with, if any, and its multiplier.
pub type Summand = (usize, Option<(usize, usize)>, BigRational);

pub struct Derivation {
    pub hypotheses: Hypotheses,
    pub terms: Vec<Summand>,
}

/// A leaf of a cover. An absurd one has no case, and its derivation has the index 0.
pub struct Leaf<'a> {
    hypotheses: Hypotheses,
    space: &'a Space,
    /// The coordinates of the case, unless they are the last of the space.
    output: Option<&'a [Row]>,
    pub derivations: BTreeMap<usize, Derivation>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Location(usize),
    Transition(usize),
    Size(usize, usize),
    /// A step, and one of its quantities.
    Quantity(usize, usize),
    Ranking(usize),
    Relation(Relation),
    Inequality(Case, usize),
}

/// What a step must derive.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Premise {
    /// A quantity and a transition.
    Arrival(usize, usize),
    /// A location and a call.
    Share(usize, usize),
    Descent(usize),
}

pub struct Proof<'a> {
    pub relations: &'a Relations,
    pub degrees: &'a Degrees<'a>,
    pub needs: BTreeSet<Need>,
    pending: Vec<Need>,
    /// The leaves of each relation's covers, in order, each with the case that it implies.
    pub leaves: BTreeMap<Relation, Vec<(Option<usize>, Leaf<'a>)>>,
    /// By step.
    pub premises: BTreeMap<(usize, Premise), Derivation>,
}

impl<'a> Proof<'a> {
    /// Proves the degrees of some locations. None if the solver fails or the time is up.
    pub fn new(
        relations: &'a Relations,
        degrees: &'a Degrees,
        locations: impl Iterator<Item = usize>,
    ) -> Option<Self> {
        let (needs, pending, leaves, premises) = Default::default();
        let mut proof = Proof { relations, degrees, needs, pending, leaves, premises };
        locations.for_each(|it| proof.need(Need::Location(it)));
        proof.need(Need::Relation(Relation::Locations));
        while let Some(need) = proof.pending.pop() {
            (!degrees.setting.budget.is_spent()).then_some(())?;
            proof.meet(need)?;
        }
        Some(proof)
    }

    pub fn need(&mut self, need: Need) {
        if self.needs.insert(need) {
            self.pending.push(need);
        }
    }

    pub fn inequalities(&self, (relation, case): Case) -> impl Iterator<Item = &'a Row> + use<'a> {
        let case = match relation {
            Relation::Summary(function, grain) => {
                &self.relations.summaries.cases(function, grain)[case]
            }
            Relation::Edge(edge) => &self.relations.edges[edge].cases[case],
            Relation::Locations => &self.degrees.flow.locations[case].invariant,
        };
        case.inequalities.iter().chain(&case.bounds)
    }

    fn meet(&mut self, need: Need) -> Option<()> {
        let (degrees, flow) = (self.degrees, self.degrees.flow);
        match need {
            Need::Location(location) => {
                if let Reason::Inherited = degrees.locations[location].reason {
                    flow.entering(&[location]).for_each(|it| self.need(Need::Transition(it)));
                }
            }
            Need::Transition(index) => match degrees.transitions[index].reason {
                Reason::Given => {}
                Reason::Inherited => self.need(Need::Location(flow.transitions[index].source)),
                Reason::Step(step) => self.need(Need::Ranking(step)),
            },
            Need::Size(location, at) => {
                if let Reason::Step(step) = degrees.sizes[location][at].reason
                    && let Step::Growth(_, quantities) = &degrees.steps[step]
                {
                    let mut quantities = quantities.iter();
                    let quantity =
                        quantities.position(|it| it.location == location && it.value[at] > 0)?;
                    self.need(Need::Quantity(step, quantity));
                }
            }
            Need::Quantity(step, quantity) => self.prove_quantity(step, quantity)?,
            Need::Ranking(step) => self.prove_ranking(step)?,
            Need::Relation(relation) => self.open(relation)?,
            Need::Inequality(case, index) => {
                self.open(case.0)?;
                let (row, mut leaves) =
                    (self.inequalities(case).nth(index)?, self.leaves.remove(&case.0)?);
                for (_, leaf) in leaves.iter_mut().filter(|it| it.0 == Some(case.1)) {
                    let goal = leaf
                        .output
                        .map_or_else(|| shifted(row, leaf.space.width()), |it| compose(row, it));
                    leaf.derivations
                        .insert(index, self.derive(&goal, (leaf.space, &leaf.hypotheses), &[])?.0);
                }
                self.leaves.insert(case.0, leaves);
            }
        }
        Some(())
    }

    /// A derivation, and the coordinates in the products that it pays. A linear one is preferred.
    pub fn derive(
        &mut self,
        goal: &[i64],
        (space, hypotheses): (&Space, &Hypotheses),
        payable: &[bool],
    ) -> Option<(Derivation, Vec<usize>)> {
        let listed = hypotheses.iter().flat_map(|block| {
            let rows = block.rows.iter().enumerate();
            rows.map(|(index, row)| (row, block.case.map(|it| Need::Inequality(it, index))))
        });
        let (listed, width) = (listed.collect_vec(), space.width());
        let cost = |index: usize| match listed[index].1 {
            Some(need) if !self.needs.contains(&need) => 4.0,
            _ => 1.0,
        };
        let mut sizes = [width, width * width].into_iter().filter(|&it| it >= goal.len());
        let (terms, debts) = sizes.find_map(|size| {
            let mut usable = Vec::new();
            for (index, &(row, _)) in
                listed.iter().enumerate().filter(|it| (1..=size).contains(&it.1.0.len()))
            {
                usable.push((index, None, padded(row, size)));
                if goal.len() > width {
                    usable.extend(
                        multiples(row, space)
                            .map(|(at, it)| (index, Some(space.atoms[at - 1]), it)),
                    );
                }
            }
            let (goal, payable) = (padded(goal, size), &payable[..size.min(payable.len())]);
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

    pub fn block(&self, case: Case, place: impl Fn(&[i64]) -> Row) -> Rc<Block> {
        let rows = self.inequalities(case).map(|it| place(it)).collect();
        Rc::new(Block { case: Some(case), rows })
    }

    /// The invariant of a location and a case of one of its edges.
    pub fn along(&self, location: usize, edge: usize, case: usize) -> Hypotheses {
        let width = self.relations.edges[edge].space.width();
        let cases = [(Relation::Locations, location), (Relation::Edge(edge), case)];
        cases.map(|it| self.block(it, |row| padded(row, width.max(row.len())))).into()
    }

    /// Puts a relation into the certificate: lists its leaves, and refutes the absurd ones.
    fn open(&mut self, relation: Relation) -> Option<()> {
        if self.leaves.contains_key(&relation) {
            return Some(());
        }
        let (relations, mut leaves) = (self.relations, Vec::new());
        let covers = match relation {
            Relation::Summary(function, _) => relations.summaries.covers(function),
            Relation::Edge(edge) => std::slice::from_ref(&relations.edges[edge].cover),
            Relation::Locations => {
                leaves = self.location_leaves();
                &[]
            }
        };
        for (frame, tree) in covers {
            let given = Rc::new(Block { case: None, rows: frame.given.clone() });
            self.collect(frame, tree, vec![given], &mut leaves);
        }
        for (case, leaf) in &mut leaves {
            if case.is_none() {
                let goal = [-1];
                leaf.derivations
                    .insert(0, self.derive(&goal, (leaf.space, &leaf.hypotheses), &[])?.0);
            } else if let Relation::Summary(_, Grain::Coarse) = relation {
                *case = Some(0);
            }
        }
        self.leaves.insert(relation, leaves);
        Some(())
    }

    fn location_leaves(&mut self) -> Vec<(Option<usize>, Leaf<'a>)> {
        let (flow, relations, mut leaves) = (self.degrees.flow, self.relations, Vec::new());
        for (source, location) in flow.locations.iter().enumerate() {
            let mut transitions =
                location.outgoing.iter().map(|&it| &flow.transitions[it]).peekable();
            for &edge in &relations.leaving[location.tuple] {
                let (cases, space) =
                    (relations.edges[edge].cases.len(), &relations.edges[edge].space);
                if cases != 1 {
                    self.need(Need::Relation(Relation::Edge(edge)));
                }
                for case in 0..cases {
                    let taken = transitions.next_if(|it| (it.edge, it.case) == (edge, case));
                    let (hypotheses, derivations) =
                        (self.along(source, edge, case), BTreeMap::new());
                    leaves.push((
                        taken.map(|it| it.target),
                        Leaf { hypotheses, space, output: None, derivations },
                    ));
                }
            }
        }
        leaves
    }

    fn collect(
        &mut self,
        frame: &'a Frame,
        tree: &Tree,
        hypotheses: Hypotheses,
        leaves: &mut Vec<(Option<usize>, Leaf<'a>)>,
    ) {
        let (blocks, branches) = match tree {
            Tree::Absurd | Tree::Implies(_) => {
                let case = if let Tree::Implies(case) = tree { Some(*case) } else { None };
                let (space, output, derivations) =
                    (&frame.space, Some(&frame.output[..]), BTreeMap::new());
                return leaves.push((case, Leaf { hypotheses, space, output, derivations }));
            }
            Tree::Split(row, branches) => {
                let side = |row| Rc::new(Block { case: None, rows: vec![row] });
                (vec![side(row.clone()), side(opposite(row))], branches)
            }
            Tree::Unfold(call, grain, branches) => {
                let call = &frame.calls[*call];
                let summary = Relation::Summary(call.function, *grain);
                self.need(Need::Relation(summary));
                let block = |case| self.block((summary, case), |row| compose(row, &call.columns));
                ((0..branches.len()).map(block).collect(), branches)
            }
        };
        for (block, branch) in blocks.into_iter().zip(branches) {
            self.collect(frame, branch, [&hypotheses[..], &[block]].concat(), leaves);
        }
    }
}
