//! Replays a derivation for all instances of a call at once.
//!
//! A call acts only once its arguments have returned, and only normal forms return: variables,
//! constructors over normal forms, stuck calls, and results of lemmas. So every step is innermost.
//! The run that is replayed exists unless a call whose result it waits for never returns. That call
//! then has infinite span ([`returns`]), so the whole has, and every lower bound holds.

use std::collections::{BTreeMap, BTreeSet};

use super::family::{self, Bindings, Name};
use super::substitution::instantiate;
use super::{count, returns};
use crate::certificate::lower::general::{Action, Count, Counted, Family, Instance};
use crate::check::fault::{Checked, ensure, fault};
use crate::check::system::System;
use crate::limits;
use crate::problem::Term;

/// What a lemma says. Its families are well formed and instantiated.
pub(super) struct Statement {
    pub measure: Counted,
    pub call: Family,
    pub result: Option<Family>,
    pub tail: bool,
    /// None for an endless run.
    pub cost: Option<Count>,
}

/// The lemma being proved, and for which values a use of it may stand.
pub(super) type Hypothesis<'a> = (&'a Statement, Option<Predecessors>);

/// The values n, ..., n + k − 1 of the parameter n, in the step of an induction with k base cases.
#[derive(Clone, Copy)]
pub(super) struct Predecessors {
    pub parameter: usize,
    pub bases: u64,
}

impl Predecessors {
    fn include(self, values: &Instance) -> bool {
        let mut value = values.numbers.get(&self.parameter).cloned().unwrap_or_default();
        let above = value.0.remove(&[][..]).unwrap_or(0);
        above < self.bases && value == count::parameter(self.parameter)
    }
}

/// Each entry (a, p) says that the run costs at least c × a + d × p. Here c is the constant of the
/// lemma being proved, a what its uses contribute, and d > 0 does not depend on c.
pub(super) type Cost = BTreeMap<Count, Count>;

/// How far a term was evaluated.
#[derive(PartialEq)]
pub(super) enum End {
    Normal(Family),
    /// To a call on normal forms, with nothing around it.
    Tail(Family),
    Unfinished,
}

pub(super) type Outcome = (End, Cost);

pub(super) struct Replay<'a> {
    pub system: &'a System<'a>,
    pub measure: Counted,
    pub lemmas: &'a [Statement],
    pub hypothesis: Option<Hypothesis<'a>>,
    pub actions: std::slice::Iter<'a, Action>,
    /// The names that have a meaning.
    pub taken: BTreeSet<Name>,
    /// Whether a call with an endless run was reached.
    pub endless: bool,
}

impl Statement {
    pub fn end(&self, result: Family) -> End {
        if self.tail { End::Tail(result) } else { End::Normal(result) }
    }
}

fn paid(count: Count) -> Cost {
    Cost::from([(Count::default(), count)])
}

impl Replay<'_> {
    /// Evaluates a call on normal forms by all the actions.
    pub fn run(&mut self, call: &Family) -> Checked<Outcome> {
        self.taken.extend(family::names(call));
        let outcome = self.call(call.clone(), 0)?;
        match self.actions.next() {
            Some(_) => Err(fault!("an action is left over: no call is ready for it")),
            None => Ok(outcome),
        }
    }

    /// Evaluates a part of a right side.
    fn term(&mut self, term: &Term, bindings: &Bindings, depth: usize) -> Checked<Outcome> {
        self.system.effort.spend(20)?;
        let mut cost = paid(Count::default());
        let (root, arguments) = match term {
            Term::Variable(variable) => {
                let value = bindings.get(variable).cloned();
                return Ok((value.map_or(End::Unfinished, End::Normal), cost));
            }
            Term::Apply(root, arguments) => (*root, arguments),
        };
        let mut values = Vec::new();
        for argument in arguments.iter() {
            let (end, other) = self.term(argument, bindings, depth + 1)?;
            if let End::Normal(value) = end {
                values.push(value);
            }
            cost = match self.measure {
                Counted::Span => self.either(cost, other)?,
                Counted::Work | Counted::Relative => self.both(&cost, &other)?,
            };
        }
        if values.len() < arguments.len() {
            return Ok((End::Unfinished, cost));
        }
        let evaluated = Family::Apply(root, values.into());
        if !self.system.is_defined(root) {
            return Ok((End::Normal(evaluated), cost));
        }
        let (end, own) = self.call(evaluated, depth + 1)?;
        Ok((end, self.both(&cost, &own)?))
    }

    /// The larger of two costs. Where both assume the same, it is at least their mean.
    fn either(
        &self,
        mut cost: Cost,
        other: impl IntoIterator<Item = (Count, Count)>,
    ) -> Checked<Cost> {
        for (assumed, paid) in other {
            let earlier = cost.remove(&assumed).unwrap_or_default();
            cost.insert(assumed, count::add(earlier, &paid, self.system.effort)?);
        }
        Ok(cost)
    }

    /// The sum of two costs.
    fn both(&self, first: &Cost, second: &Cost) -> Checked<Cost> {
        let add = |a: &Count, b| count::add(a.clone(), b, self.system.effort);
        let mut sum = Cost::new();
        for (a, p) in first {
            for (b, q) in second {
                sum = self.either(sum, [(add(a, b)?, add(p, q)?)])?;
            }
        }
        Ok(sum)
    }

    /// Evaluates a call on normal forms by the next action.
    fn call(&mut self, call: Family, depth: usize) -> Checked<Outcome> {
        let (system, nothing) = (self.system, paid(Count::default()));
        let Some(action) = self.actions.next() else {
            return Ok((End::Tail(call), nothing));
        };
        ensure!(depth <= limits::TERM_DEPTH, "the derivation is nested too deeply");
        family::admit(&call, system.effort)?;
        ensure!(*action.call() == call, "the derivation is not innermost: the next call is {call}");
        match action {
            Action::Rewrite { rule: index, .. } => {
                let (rule, mut bindings) = (system.rule(*index)?, Bindings::new());
                let matches = family::matches(&rule.left, &call, &mut bindings);
                ensure!(matches, "rule {index} does not match every instance of {call}");
                let (value, cost) = self.term(&rule.right, &bindings, depth + 1)?;
                let own = paid(count::constant((!rule.free).into()));
                Ok((value, self.both(&own, &cost)?))
            }
            Action::Stuck { .. } => {
                family::normal(system, &call).map(|()| (End::Normal(call), nothing))
            }
            Action::Leave { result: None, .. } => Ok((End::Tail(call), nothing)),
            Action::Leave { result: Some(variable), .. } => {
                let returns =
                    matches!(call, Family::Apply(root, _) if returns::holds_for(system, root)?);
                ensure!(returns, "{call} may never return: free rules may run for ever");
                self.take_name(Name::Variable(*variable))?;
                Ok((End::Normal(Family::Variable(*variable)), nothing))
            }
            Action::Use { back, with, offset, .. } => {
                match self.use_lemma(&call, *back, with, *offset)? {
                    (End::Tail(next), cost) => {
                        let (value, rest) = self.call(next, depth + 1)?;
                        Ok((value, self.both(&cost, &rest)?))
                    }
                    outcome => Ok(outcome),
                }
            }
        }
    }

    fn take_name(&mut self, name: Name) -> Checked {
        ensure!(self.taken.insert(name), "the name of an unknown result is not new");
        Ok(())
    }

    /// Checks that `given` has a normal form or a natural for each of `names`, and nothing else.
    pub fn values(&mut self, given: &Instance, names: &BTreeSet<Name>) -> Checked<Instance> {
        let variables = given.terms.keys().map(|&it| Name::Variable(it));
        let named = variables.chain(given.numbers.keys().map(|&it| Name::Parameter(it)));
        ensure!(named.eq(names.iter().copied()), "the values are not for the lemma's names");
        let mut values = given.clone();
        for value in values.terms.values_mut() {
            family::well_formed(self.system, value)?;
            *value = instantiate(value, &Instance::default(), self.system.effort)?;
            family::normal(self.system, value)?;
            self.taken.extend(family::names(value));
        }
        for value in values.numbers.values() {
            count::well_formed(value)?;
            self.taken.extend(family::parameters(value));
        }
        Ok(values)
    }

    /// The end and the cost of a call, by the lemma that stands `back` steps back.
    fn use_lemma(
        &mut self,
        call: &Family,
        back: usize,
        with: &Instance,
        offset: u32,
    ) -> Checked<Outcome> {
        let effort = self.system.effort;
        let earlier = || self.lemmas.get(self.lemmas.len().checked_sub(back)?);
        let lemma = match back {
            0 => self.hypothesis,
            _ => earlier().map(|it| (it, None)),
        };
        let (lemma, predecessors) = lemma.ok_or_else(|| fault!("there is no lemma {back} back"))?;
        ensure!(lemma.measure == self.measure, "the lemma is about another measure");
        let known = family::names(&lemma.call);
        let mut values = self.values(with, &known)?;
        ensure!(
            predecessors.is_none_or(|it| it.include(&values)),
            "the hypothesis is not used for the predecessor"
        );
        let instance = instantiate(&lemma.call, &values, effort)?;
        ensure!(instance == *call, "the lemma speaks of {instance}, not of {call}");
        let cost = match &lemma.cost {
            Some(cost) => count::substitute(cost, &values.numbers, effort)?,
            // An endless run marks the paths that lead to it.
            None => count::constant(1),
        };
        self.endless |= lemma.cost.is_none();
        let cost = match back {
            0 => Cost::from([(cost, Count::default())]),
            _ => paid(cost),
        };
        let Some(result) = &lemma.result else {
            return Ok((End::Unfinished, cost));
        };
        let renamed = |old: usize| old.saturating_add(offset as usize);
        for &name in family::names(result).difference(&known) {
            match name {
                Name::Variable(old) => {
                    self.take_name(Name::Variable(renamed(old)))?;
                    values.terms.insert(old, Family::Variable(renamed(old)));
                }
                Name::Parameter(old) => {
                    self.take_name(Name::Parameter(renamed(old)))?;
                    values.numbers.insert(old, count::parameter(renamed(old)));
                }
            }
        }
        Ok((lemma.end(instantiate(result, &values, effort)?), cost))
    }
}
