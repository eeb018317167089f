//! Lemmas as the prover keeps them, and as the certificate lists them.

use std::collections::{BTreeMap, BTreeSet};

use spancert_verify::certificate::lower::general::{Action, Count, Family, Instance, LowerRule};

use super::guess::is_vague;
use super::matching::matcher;
use crate::budget::{StopReason, Tried};
use crate::rewriting::count::{self, Order};
use crate::rewriting::family;

#[derive(Clone)]
pub struct Statement {
    pub call: Family,
    /// None if the call may hang.
    pub result: Option<Family>,
    /// Whether the result is a call that is still to be evaluated.
    pub tail: bool,
    /// None for an endless run.
    pub induction: Option<usize>,
    /// How many base cases the induction has, and so how many predecessors its step may use.
    pub bases: u64,
}

pub struct Proved {
    pub statement: Statement,
    pub cost: Count,
    /// A simpler cost that shows as much to a witness. Another lemma may need what it leaves out.
    pub plain_cost: Option<Count>,
    /// Whether its derivations follow every call, and its result is as precise as can be hoped.
    pub complete: bool,
    /// Whether it is complete, and its result has no unknown.
    pub exact: bool,
    /// Values of the induction's parameter for which another lemma may claim a higher cost.
    pub sharper_at: Option<Count>,
    /// The index of such a lemma.
    pub sharper: Option<usize>,
    pub rule: LowerRule,
}

impl Statement {
    pub fn new(call: &Family, result: Family, induction: usize) -> Self {
        let (call, induction) = (call.clone(), Some(induction));
        Statement { call, result: Some(result), tail: false, induction, bases: 1 }
    }

    /// The values for which the lemma speaks of the call, and gets anywhere.
    pub fn covers(&self, call: &Family) -> Tried<Instance> {
        let with = matcher(&self.call, call, Instance::default())?;
        let idles = self.induction.is_some_and(|it| count::is_constant(&with.numbers[&it]));
        if idles { Err(StopReason::NoGain) } else { Ok(with) }
    }

    /// The values for which the step may assume the lemma of the call.
    pub fn covers_as_hypothesis(&self, call: &Family) -> Option<Instance> {
        (0..self.bases).find_map(|offset| {
            let value = |it| (it, count::add(count::parameter(it), &count::constant(offset)));
            let numbers = self.induction.map(value).into_iter().collect();
            matcher(&self.call, call, Instance { numbers, ..Instance::default() }).ok()
        })
    }

    /// The tail call in which the step, or else the base, is to end.
    pub fn last_call(&self, in_step: bool) -> Option<Family> {
        let (result, induction) = self.result.as_ref().filter(|_| self.tail).zip(self.induction)?;
        let value = if in_step { self.step_value(induction) } else { Count::default() };
        family::at(result, induction, value).ok()
    }

    /// The value of the induction's parameter in the step.
    pub fn step_value(&self, induction: usize) -> Count {
        count::add(count::parameter(induction), &count::constant(self.bases))
    }

    /// Whether the result is known, up to the elements of its lists.
    pub fn knows_the_shape(&self) -> bool {
        self.result.as_ref().is_some_and(|result| {
            !is_vague(&self.call, result)
                && family::parameters(result).is_subset(&family::parameters(&self.call))
        })
    }

    /// Whether the result has a name that the call has not.
    pub fn has_unknowns(&self) -> bool {
        self.result.as_ref().is_some_and(|result| {
            !family::variables(result).is_subset(&family::variables(&self.call))
                || !family::parameters(result).is_subset(&family::parameters(&self.call))
        })
    }
}

impl Proved {
    /// None if it costs nothing.
    pub fn order(&self) -> Option<Order> {
        count::fastest_order(&self.cost)
    }

    /// The same for one instance.
    pub fn order_at(&self, with: &Instance) -> Option<Order> {
        count::fastest_order(&count::substitute(&self.cost, &with.numbers).ok()?)
    }

    /// Of two lemmas on one call, the better has the larger.
    pub fn merit(&self) -> impl Ord + use<> {
        let known = self.statement.result.as_ref().map_or(0, |it| it.parts().count());
        (self.order(), self.exact, self.complete, known)
    }
}

/// The lemmas that the actions rest on. Makes all references count back, as the checker's do.
pub fn export(lemmas: &[Proved], actions: &mut [Action]) -> Vec<LowerRule> {
    let (mut needed, mut rules) =
        (BTreeSet::from_iter(references(actions).map(|it| *it)), BTreeMap::new());
    let mut used_by_lemmas = BTreeSet::new();
    while let Some(number) = needed.pop_last() {
        let mut rule = lemmas[number - 1].rule.clone();
        if let (LowerRule::Lemma(lemma), Some(cost)) = (&mut rule, &lemmas[number - 1].plain_cost)
            && !used_by_lemmas.contains(&number)
        {
            lemma.cost = cost.clone();
        }
        for &mut used in references_of(&mut rule) {
            needed.insert(used);
            used_by_lemmas.insert(used);
        }
        rules.insert(number, rule);
    }
    let places: BTreeMap<usize, usize> = rules.keys().copied().zip(0..).collect();
    references(actions).for_each(|it| *it = places.len() - places[it]);
    for (place, rule) in rules.values_mut().enumerate() {
        references_of(rule).into_iter().for_each(|it| *it = place - places[it]);
    }
    rules.into_values().collect()
}

fn references(actions: &mut [Action]) -> impl Iterator<Item = &mut usize> {
    actions.iter_mut().filter_map(|action| match action {
        Action::Use { back, .. } if *back > 0 => Some(back),
        _ => None,
    })
}

fn references_of(rule: &mut LowerRule) -> Vec<&mut usize> {
    match rule {
        LowerRule::Lemma(lemma) => {
            let cases = [&mut lemma.base, &mut lemma.step].into_iter().chain(&mut lemma.further);
            cases.flat_map(|it| references(&mut it.actions)).collect()
        }
        LowerRule::Endless { round, .. } => references(&mut round.actions).collect(),
        _ => Vec::new(),
    }
}
