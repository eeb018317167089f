//! From the public types to the [general](super::general) ones, which hold all that they do.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use super::{Action, Derivation, Family, Instance, Iteration, Lemma, LowerRule, general};

impl LowerRule {
    /// The same rule in the general types.
    #[doc(hidden)]
    pub fn general(&self) -> Cow<'_, general::LowerRule> {
        Widening::default().rule(self)
    }

    /// The same, unless that takes a recursion below the given depth of a family.
    pub(crate) fn general_within(&self, depth: usize) -> Option<Cow<'_, general::LowerRule>> {
        let mut widening = Widening { deepest: Some(depth), ..Widening::default() };
        let rule = widening.rule(self);
        (!widening.is_cut).then_some(rule)
    }
}

impl Family {
    /// The same family in the general types.
    #[doc(hidden)]
    pub fn general(&self) -> general::Family {
        Widening::default().family(self, 0)
    }
}

/// Families in memory may share their parts. The copy shares the same, or it could be exponentially
/// larger.
#[derive(Default)]
pub(super) struct Widening {
    arguments: HashMap<*const [Family], Arc<[general::Family]>>,
    iterations: HashMap<*const Iteration, Arc<general::Iteration>>,
    deepest: Option<usize>,
    /// Whether a part below `deepest` was left out.
    is_cut: bool,
}

impl Widening {
    fn rule<'a>(&mut self, rule: &'a LowerRule) -> Cow<'a, general::LowerRule> {
        Cow::Owned(match *rule {
            LowerRule::General(ref rule) => return Cow::Borrowed(rule),
            LowerRule::Confluence { criterion, ref overlaps } => {
                general::LowerRule::Confluence { criterion, overlaps: overlaps.clone() }
            }
            LowerRule::Relative { ref tuples } => {
                general::LowerRule::Relative { tuples: tuples.clone() }
            }
            LowerRule::Lemma(ref lemma) => general::LowerRule::Lemma(Box::new(self.lemma(lemma))),
            LowerRule::Endless { measure, ref call, ref round } => {
                let (call, round) = (self.family(call, 0), self.derivation(round));
                general::LowerRule::Endless { measure, call, round }
            }
            LowerRule::Witness { measure, ref start, bound, ref run } => {
                let (start, run) = (self.family(start, 0), self.derivation(run));
                general::LowerRule::Witness { measure, start, bound, run }
            }
            LowerRule::Doubling { measure, inputs, ref start, growth, ref run } => {
                let (start, run) = (self.family(start, 0), self.derivation(run));
                general::LowerRule::Doubling { measure, inputs, start, growth, run }
            }
        })
    }

    fn lemma(&mut self, lemma: &Lemma) -> general::Lemma {
        general::Lemma {
            measure: lemma.measure,
            call: self.family(&lemma.call, 0),
            result: lemma.result.as_ref().map(|result| self.family(result, 0)),
            tail: lemma.tail,
            cost: lemma.cost.clone(),
            induction: lemma.induction,
            base: self.derivation(&lemma.base),
            further: Vec::new(),
            step: self.derivation(&lemma.step),
        }
    }

    fn derivation(&mut self, Derivation { with, actions }: &Derivation) -> general::Derivation {
        let actions = actions.iter().map(|action| self.action(action)).collect();
        general::Derivation { with: self.instance(with), actions }
    }

    fn action(&mut self, action: &Action) -> general::Action {
        let call = self.family(action.call(), 0);
        match *action {
            Action::Rewrite { rule, .. } => general::Action::Rewrite { call, rule },
            Action::Stuck { .. } => general::Action::Stuck { call },
            Action::Leave { result, .. } => general::Action::Leave { call, result },
            Action::Use { back, ref with, offset, .. } => {
                general::Action::Use { call, back, with: self.instance(with), offset }
            }
        }
    }

    pub fn instance(&mut self, Instance { terms, numbers }: &Instance) -> general::Instance {
        let terms = terms.iter().map(|(&name, value)| (name, self.family(value, 0))).collect();
        general::Instance { terms, numbers: numbers.clone() }
    }

    fn family(&mut self, family: &Family, depth: usize) -> general::Family {
        if self.deepest.is_some_and(|deepest| depth > deepest) {
            self.is_cut = true;
            return general::Family::Hole;
        }
        match family {
            Family::Variable(number) => general::Family::Variable(*number),
            Family::Inert => general::Family::Inert,
            Family::Hole => general::Family::Hole,
            Family::Apply(symbol, arguments) => {
                general::Family::Apply(*symbol, self.arguments(arguments, depth + 1))
            }
            Family::Iterate(it) => general::Family::Iterate(self.iteration(it, depth + 1)),
        }
    }

    fn arguments(&mut self, arguments: &Arc<[Family]>, depth: usize) -> Arc<[general::Family]> {
        if let Some(copy) = self.arguments.get(&Arc::as_ptr(arguments)) {
            return copy.clone();
        }
        let mut copy = Vec::with_capacity(arguments.len());
        for argument in arguments.iter() {
            copy.push(self.family(argument, depth));
        }
        let copy = Arc::from(copy);
        if Arc::strong_count(arguments) > 1 {
            self.arguments.insert(Arc::as_ptr(arguments), Arc::clone(&copy));
        }
        copy
    }

    fn iteration(&mut self, iteration: &Arc<Iteration>, depth: usize) -> Arc<general::Iteration> {
        if let Some(copy) = self.iterations.get(&Arc::as_ptr(iteration)) {
            return copy.clone();
        }
        let copy = Arc::new(general::Iteration {
            context: self.family(&iteration.context, depth),
            times: iteration.times.clone(),
            base: self.family(&iteration.base, depth),
        });
        if Arc::strong_count(iteration) > 1 {
            self.iterations.insert(Arc::as_ptr(iteration), Arc::clone(&copy));
        }
        copy
    }
}
