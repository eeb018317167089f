//! From the [general](super::general) types to the public ones, wherever those can hold the value.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Action, Derivation, Family, Instance, Iteration, Lemma, LowerRule, general};

impl general::LowerRule {
    /// The rule as a step holds it: as [`LowerRule::General`] only if no other variant can.
    pub fn narrow(self) -> LowerRule {
        Narrowing::default().rule(&self).unwrap_or_else(|| LowerRule::General(Box::new(self)))
    }
}

impl general::Family {
    /// The same family, unless its layers or parts differ.
    pub(crate) fn narrow(&self) -> Option<Family> {
        Narrowing::default().family(self)
    }
}

/// Gives `None` for what needs format version 3. The copy shares the parts that the original does.
#[derive(Default)]
pub(super) struct Narrowing {
    arguments: HashMap<*const [general::Family], Arc<[Family]>>,
    iterations: HashMap<*const general::Iteration, Arc<Iteration>>,
}

impl Narrowing {
    fn rule(&mut self, rule: &general::LowerRule) -> Option<LowerRule> {
        Some(match *rule {
            general::LowerRule::Confluence { criterion, ref overlaps } => {
                LowerRule::Confluence { criterion, overlaps: overlaps.clone() }
            }
            general::LowerRule::Relative { ref tuples } => {
                LowerRule::Relative { tuples: tuples.clone() }
            }
            general::LowerRule::Lemma(ref lemma) => LowerRule::Lemma(Box::new(self.lemma(lemma)?)),
            general::LowerRule::Endless { measure, ref call, ref round } => {
                let (call, round) = (self.family(call)?, self.derivation(round)?);
                LowerRule::Endless { measure, call, round }
            }
            general::LowerRule::Witness { measure, ref start, bound, ref run } => {
                let (start, run) = (self.family(start)?, self.derivation(run)?);
                LowerRule::Witness { measure, start, bound, run }
            }
            general::LowerRule::Doubling { measure, inputs, ref start, growth, ref run } => {
                let (start, run) = (self.family(start)?, self.derivation(run)?);
                LowerRule::Doubling { measure, inputs, start, growth, run }
            }
        })
    }

    fn lemma(&mut self, lemma: &general::Lemma) -> Option<Lemma> {
        if !lemma.further.is_empty() {
            return None;
        }
        Some(Lemma {
            measure: lemma.measure,
            call: self.family(&lemma.call)?,
            result: match &lemma.result {
                Some(result) => Some(self.family(result)?),
                None => None,
            },
            tail: lemma.tail,
            cost: lemma.cost.clone(),
            induction: lemma.induction,
            base: self.derivation(&lemma.base)?,
            step: self.derivation(&lemma.step)?,
        })
    }

    fn derivation(&mut self, derivation: &general::Derivation) -> Option<Derivation> {
        let with = self.instance(&derivation.with)?;
        let actions = derivation.actions.iter().map(|action| self.action(action));
        Some(Derivation { with, actions: actions.collect::<Option<_>>()? })
    }

    fn action(&mut self, action: &general::Action) -> Option<Action> {
        let call = self.family(action.call())?;
        Some(match *action {
            general::Action::Rewrite { rule, .. } => Action::Rewrite { call, rule },
            general::Action::Stuck { .. } => Action::Stuck { call },
            general::Action::Leave { result, .. } => Action::Leave { call, result },
            general::Action::Use { back, ref with, offset, .. } => {
                Action::Use { call, back, with: self.instance(with)?, offset }
            }
        })
    }

    pub fn instance(&mut self, instance: &general::Instance) -> Option<Instance> {
        let terms = instance.terms.iter().map(|(&name, value)| Some((name, self.family(value)?)));
        Some(Instance { terms: terms.collect::<Option<_>>()?, numbers: instance.numbers.clone() })
    }

    fn family(&mut self, family: &general::Family) -> Option<Family> {
        match family {
            general::Family::Variable(number) => Some(Family::Variable(*number)),
            general::Family::Inert => Some(Family::Inert),
            general::Family::Hole => Some(Family::Hole),
            general::Family::Apply(symbol, arguments) => {
                Some(Family::Apply(*symbol, self.arguments(arguments)?))
            }
            general::Family::Iterate(it) => Some(Family::Iterate(self.iteration(it)?)),
            general::Family::Indexed(..)
            | general::Family::Part(_)
            | general::Family::Varied(_) => None,
        }
    }

    fn arguments(&mut self, arguments: &Arc<[general::Family]>) -> Option<Arc<[Family]>> {
        if let Some(copy) = self.arguments.get(&Arc::as_ptr(arguments)) {
            return Some(copy.clone());
        }
        let mut copy = Vec::with_capacity(arguments.len());
        for argument in arguments.iter() {
            copy.push(self.family(argument)?);
        }
        let copy = Arc::from(copy);
        if Arc::strong_count(arguments) > 1 {
            self.arguments.insert(Arc::as_ptr(arguments), Arc::clone(&copy));
        }
        Some(copy)
    }

    fn iteration(&mut self, iteration: &Arc<general::Iteration>) -> Option<Arc<Iteration>> {
        if let Some(copy) = self.iterations.get(&Arc::as_ptr(iteration)) {
            return Some(copy.clone());
        }
        let copy = Arc::new(Iteration {
            context: self.family(&iteration.context)?,
            times: iteration.times.clone(),
            base: self.family(&iteration.base)?,
        });
        if Arc::strong_count(iteration) > 1 {
            self.iterations.insert(Arc::as_ptr(iteration), Arc::clone(&copy));
        }
        Some(copy)
    }
}
