//! Proves the cases of summaries, edges and locations: each inequality that is needed, at each leaf
//! of the covers that implies its case.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::derivation::{Block, Derivation, Hypotheses};
use super::{Case, Need, Proof, Relation};
use crate::upper::sizes::cover::Tree;
use crate::upper::sizes::frame::Frame;
use crate::upper::sizes::row::{Row, compose, opposite, shifted};
use crate::upper::sizes::space::Space;
use crate::upper::sizes::summaries::Grain;

/// The inequality that holds nowhere.
const ABSURD: [i64; 1] = [-1];

pub struct Leaf<'a> {
    /// The case that it implies, unless it is absurd.
    pub case: Option<usize>,
    hypotheses: Hypotheses,
    space: &'a Space,
    /// The coordinates of the case, unless they are the last of the space.
    output: Option<&'a [Row]>,
    /// By inequality of the case. That of an absurd leaf has the index 0.
    pub derivations: BTreeMap<usize, Derivation>,
}

impl<'a> Proof<'a> {
    pub(super) fn prove_inequality(&mut self, case: Case, index: usize) -> Option<()> {
        self.open(case.0)?;
        let (row, mut leaves) = (self.inequalities(case).nth(index)?, self.leaves.remove(&case.0)?);
        for number in self.implying.get(&case).cloned().unwrap_or_default() {
            let leaf = &mut leaves[number];
            let goal = match leaf.output {
                Some(output) => compose(row, output),
                None => shifted(row, leaf.space.width()),
            };
            self.derive_at(leaf, index, &goal)?;
        }
        self.leaves.insert(case.0, leaves);
        Some(())
    }

    /// Puts a relation into the certificate: lists its leaves, and refutes the absurd ones.
    pub(super) fn open(&mut self, relation: Relation) -> Option<()> {
        if self.leaves.contains_key(&relation) {
            return Some(());
        }
        let relations = self.relations;
        let mut leaves = match relation {
            Relation::Summary(function, _) => self.leaves_of(relations.summaries.covers(function)),
            Relation::Edge(edge) => self.leaves_of([&relations.edges[edge].cover]),
            Relation::Locations => self.location_leaves(),
        };
        for (number, leaf) in leaves.iter_mut().enumerate() {
            let Some(case) = &mut leaf.case else {
                self.derive_at(leaf, 0, &ABSURD)?;
                continue;
            };
            if let Relation::Summary(_, Grain::Coarse) = relation {
                *case = 0;
            }
            self.implying.entry((relation, *case)).or_default().push(number);
        }
        self.leaves.insert(relation, leaves);
        Some(())
    }

    fn derive_at(&mut self, leaf: &mut Leaf, index: usize, goal: &[i64]) -> Option<()> {
        let (derivation, _) = self.derive(goal, leaf.space, &leaf.hypotheses, &[])?;
        leaf.derivations.insert(index, derivation);
        Some(())
    }

    /// One for each location and each case of its edges. It is absurd if it is no transition.
    fn location_leaves(&mut self) -> Vec<Leaf<'a>> {
        let (flow, relations, mut leaves) = (self.degrees.flow, self.relations, Vec::new());
        for (source, location) in flow.locations.iter().enumerate() {
            let mut transitions =
                location.outgoing.iter().map(|&it| &flow.transitions[it]).peekable();
            for &edge in &relations.leaving[location.tuple] {
                let cases = relations.edges[edge].cases.len();
                // The checker gives one case to an edge that is not listed.
                if cases != 1 {
                    self.need(Need::Relation(Relation::Edge(edge)));
                }
                for case in 0..cases {
                    let taken = transitions.next_if(|it| (it.edge, it.case) == (edge, case));
                    leaves.push(Leaf {
                        case: taken.map(|it| it.target),
                        hypotheses: self.along(source, edge, case),
                        space: &relations.edges[edge].space,
                        output: None,
                        derivations: BTreeMap::new(),
                    });
                }
            }
        }
        leaves
    }

    fn leaves_of(&mut self, covers: impl IntoIterator<Item = &'a (Frame, Tree)>) -> Vec<Leaf<'a>> {
        let mut leaves = Vec::new();
        for (frame, tree) in covers {
            let given = Rc::new(Block { case: None, rows: frame.given.clone() });
            self.collect(frame, tree, vec![given], &mut leaves);
        }
        leaves
    }

    fn collect(
        &mut self,
        frame: &'a Frame,
        tree: &Tree,
        hypotheses: Hypotheses,
        leaves: &mut Vec<Leaf<'a>>,
    ) {
        let (blocks, branches) = match tree {
            Tree::Absurd | Tree::Implies(_) => {
                return leaves.push(Leaf {
                    case: if let Tree::Implies(case) = tree { Some(*case) } else { None },
                    hypotheses,
                    space: &frame.space,
                    output: Some(&frame.output),
                    derivations: BTreeMap::new(),
                });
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
