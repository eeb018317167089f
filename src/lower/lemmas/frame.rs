//! A derivation in the making.

use std::collections::BTreeMap;

use spancert_verify::certificate::lower::general::{Action, Count, Family, Instance};

use super::lemma::Statement;
use crate::budget::Tried;
use crate::rewriting::{Symbol, count, family};

/// The lemma that is being proved.
#[derive(Clone, Copy)]
pub struct Hypothesis<'a> {
    pub statement: &'a Statement,
    pub patience: Patience,
    /// Whether no lemma is looked for where a call holds the result of a use. A guess at that result
    /// would make such a lemma useless.
    pub hasty: bool,
}

/// Which recursive calls are evaluated, of those that only a wider lemma would cover.
#[derive(Clone, Copy)]
pub enum Patience {
    None,
    /// Those on the way to the hypothesis, where a step takes off several layers.
    Stride,
    All,
}

/// A use in its actions refers to the lemma with index `back` − 1.
pub struct Frame<'a> {
    pub hypothesis: Option<Hypothesis<'a>>,
    pub actions: Vec<Action>,
    /// The values of the parameters at each use of the hypothesis.
    pub uses: Vec<BTreeMap<usize, Count>>,
    /// How often cost or precision may have been lost.
    pub gaps: usize,
    /// The hypothesis, widened for each recursive call that it did not cover.
    pub wider: Vec<Family>,
    /// The calls that were open when the derivation grew too deep, innermost first.
    pub runaway: Option<Vec<Family>>,
    pub endless: bool,
    /// Whether it has used the lazy lemma.
    pub has_deferred: bool,
    /// Whether haste kept it from looking for a lemma.
    pub has_hurried: bool,
    /// The root of the call, if only its result is wanted, for a guess.
    pub sampled: Option<Symbol>,
    /// The tail call in which the derivation is to end.
    pub goal: Option<Family>,
    /// The first name that is free.
    pub names: usize,
}

impl<'a> Frame<'a> {
    pub fn new(call: &Family, hypothesis: Option<Hypothesis<'a>>) -> Self {
        Frame {
            hypothesis,
            actions: Vec::new(),
            uses: Vec::new(),
            gaps: 0,
            wider: Vec::new(),
            runaway: None,
            endless: false,
            has_deferred: false,
            has_hurried: false,
            sampled: None,
            goal: None,
            names: family::fresh_name(call),
        }
    }

    /// Whether no lemma is to be looked for, as the call may hold an unknown result of the hypothesis.
    pub fn hurries_past(&mut self, call: &Family) -> bool {
        let hasty = self.hypothesis.filter(|it| it.hasty && !self.uses.is_empty());
        let hurries = hasty.is_some_and(|it| {
            !family::variables(call).is_subset(&family::variables(&it.statement.call))
        });
        self.has_hurried |= hurries;
        hurries
    }

    /// Whether the last action leaves the call that is the goal.
    pub fn has_arrived(&self) -> bool {
        self.goal.is_some() && self.actions.last().map(Action::call) == self.goal.as_ref()
    }

    /// Records a use, and returns the lemma's result there unless it may hang.
    pub fn record(
        &mut self,
        call: &Family,
        lemma: &Statement,
        back: usize,
        with: Instance,
    ) -> Tried<Option<Family>> {
        let result = match &lemma.result {
            Some(result) => Some(result_at(result, &with, self.names)?),
            None => None,
        };
        let unknowns = lemma.has_unknowns();
        let offset = if unknowns { self.names as u32 } else { 0 };
        self.names += lemma.result.as_ref().filter(|_| unknowns).map_or(0, family::fresh_name);
        self.actions.push(Action::Use { call: call.clone(), back, with, offset });
        Ok(result)
    }
}

/// A lemma's result for the values `with`, its unknowns renamed.
pub fn result_at(result: &Family, with: &Instance, offset: usize) -> Tried<Family> {
    let mut values = with.clone();
    for name in family::variables(result) {
        values.terms.entry(name).or_insert(Family::Variable(name + offset));
    }
    for name in family::parameters(result) {
        values.numbers.entry(name).or_insert_with(|| count::parameter(name + offset));
    }
    let result = family::instantiate(result, &values)?;
    family::size(&result)?;
    Ok(result)
}
