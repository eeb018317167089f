//! Derives the premises of the growth and ranking steps that a proof needs.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Need, Premise, Proof, Relation};
use crate::upper::sizes::degrees::{Potential, Step};
use crate::upper::sizes::row::{padded, shifted};

impl Proof<'_> {
    /// Derives that `before` plus a payment of at most this degree is at least `after`, and says
    /// whether it pays at all.
    fn pay(
        &mut self,
        (step, premise): (usize, Premise),
        index: usize,
        (before, after): (&[i64], &[i64]),
        degree: Option<u32>,
    ) -> Option<bool> {
        let (flow, payable) = (self.degrees.flow, self.degrees.payable(index, degree, step));
        let transition = &flow.transitions[index];
        let space = &self.relations.edges[transition.edge].space;
        let width = space.width();
        let goal = padded(before, width)
            .iter()
            .zip(shifted(after, width))
            .map(|(a, b)| a - b)
            .collect_vec();
        let hypotheses = self.along(transition.source, transition.edge, transition.case);
        let (derivation, debts) = self.derive(&goal, space, &hypotheses, &payable)?;
        self.premises.insert((step, premise), derivation);
        let split = flow.locations[transition.source].width;
        for &at in &debts {
            self.need(match at.checked_sub(split) {
                None => Need::Size(transition.source, at),
                Some(at) => Need::Size(transition.target, at + 1),
            });
        }
        Some(!debts.is_empty())
    }

    pub(super) fn prove_quantity(&mut self, step: usize, number: usize) -> Option<()> {
        let degrees = self.degrees;
        let Step::Growth { degree, quantities } = &degrees.steps[step] else {
            return None;
        };
        let quantity = &quantities[number];
        for at in quantity.value.iter().positions(|&it| it < 0) {
            self.need(Need::Size(quantity.location, at));
        }
        for (index, from) in degrees.flow.entering(&[quantity.location]).zip(&quantity.from) {
            let premise = (step, Premise::Arrival(number, index));
            let Some(from) = *from else {
                self.pay(premise, index, (&[], &quantity.value), Some(*degree))?;
                continue;
            };
            self.need(Need::Quantity(step, from));
            let allowance = degrees.allowance(index, *degree, step);
            if self.pay(premise, index, (&quantities[from].value, &quantity.value), allowance)? {
                self.need(Need::Transition(index));
            }
        }
        Some(())
    }

    pub(super) fn prove_ranking(&mut self, step: usize) -> Option<()> {
        let (degrees, flow) = (self.degrees, self.degrees.flow);
        let Step::Ranking { degree, potentials, strict } = &degrees.steps[step] else {
            return None;
        };
        for &Potential { location, ref shares, credit } in potentials {
            let space = &self.relations.spaces[flow.locations[location].tuple];
            let invariant = vec![self.block((Relation::Locations, location), <[i64]>::to_vec)];
            for (call, share) in shares.iter().enumerate() {
                let credit = credit.filter(|it| it.0 == call).map(|it| it.1);
                let covered = degrees.sized(location, credit, step).collect_vec();
                let (derivation, debts) = self.derive(share, space, &invariant, &covered)?;
                self.premises.insert((step, Premise::Share(location, call)), derivation);
                debts.into_iter().for_each(|at| self.need(Need::Size(location, at)));
            }
        }
        let at: BTreeMap<usize, &Potential> =
            potentials.iter().map(|it| (it.location, it)).collect();
        let entering = potentials.iter().flat_map(|it| &flow.locations[it.location].incoming);
        for &index in entering.chain(strict).unique() {
            let transition = &flow.transitions[index];
            let (source, target) = (at.get(&transition.source), at.get(&transition.target));
            let mut after = vec![0; flow.locations[transition.target].width];
            after[0] = strict.binary_search(&index).is_ok().into();
            for share in target.iter().flat_map(|it| &it.shares) {
                after.iter_mut().zip(share).for_each(|(sum, it)| *sum += it);
            }
            let share = source.map_or(&[][..], |it| &it.shares[transition.call]);
            let allowance = degrees.allowance(index, *degree, step);
            let pays =
                self.pay((step, Premise::Descent(index)), index, (share, &after), allowance)?;
            let held = source.and_then(|it| it.credit).filter(|it| it.0 == transition.call);
            let opens = target.and_then(|it| it.credit).map(|it| it.1) > held.map(|it| it.1);
            if pays || opens {
                self.need(Need::Transition(index));
            }
        }
        Some(())
    }
}
