//! The cases of an induction, and the lemma that they make.

use std::collections::BTreeMap;

use spancert_verify::certificate::lower::general::{
    Action, Count, Derivation, Family, Instance, Lemma, LowerRule,
};

use super::cost::{Cost, Recurrence};
use super::frame::{Frame, Hypothesis, Patience};
use super::lemma::{Proved, Statement};
use super::matching::matcher;
use super::prover::Prover;
use crate::budget::{StopReason, Tried, within_effort};
use crate::lower::witness::Kind;
use crate::rewriting::{count, family};

/// The evaluation of a base or of the step.
#[derive(Clone)]
pub struct Case {
    pub actions: Vec<Action>,
    /// The values of the parameters at each use of the hypothesis.
    pub uses: Vec<BTreeMap<usize, Count>>,
    /// The normal form, unless the call may hang or that is too large.
    pub end: Option<Family>,
    pub cost: Cost,
    /// Whether it lost no cost and no precision.
    pub complete: bool,
    /// A more general call, if the hypothesis missed a recursive one.
    pub wider: Option<Family>,
    /// Whether haste kept it from looking for a lemma.
    pub has_hurried: bool,
    /// The first name that is free.
    pub names: usize,
}

impl Prover<'_> {
    pub fn step(&mut self, statement: &Statement, patience: Patience) -> Tried<Case> {
        self.step_under(Hypothesis { statement, patience, hasty: false })
    }

    /// The step with no lemmas about what an unknown result of the hypothesis is passed to.
    pub fn hasty_step(&mut self, statement: &Statement, patience: Patience) -> Tried<Case> {
        self.step_under(Hypothesis { statement, patience, hasty: true })
    }

    fn step_under(&mut self, hypothesis: Hypothesis) -> Tried<Case> {
        let statement = hypothesis.statement;
        let induction = statement.induction.ok_or(StopReason::NotApplicable)?;
        let call = family::at(&statement.call, induction, statement.step_value(induction))?;
        self.evaluate(&call, statement, Some(hypothesis))
    }

    pub fn bases(&mut self, statement: &Statement) -> Tried<Vec<Case>> {
        let induction = statement.induction.ok_or(StopReason::NotApplicable)?;
        let bases = (0..statement.bases).map(|value| {
            let call = family::at(&statement.call, induction, count::constant(value))?;
            self.evaluate(&call, statement, None)
        });
        bases.collect()
    }

    /// The result of a call for one value of a parameter, as far as that is cheap to find.
    pub fn sample(&mut self, call: &Family, parameter: usize, value: u64) -> Option<Family> {
        let member = family::at(call, parameter, count::constant(value)).ok()?;
        self.run_briefly(call, &member).1
    }

    /// The actions and the result for a small member of the call, with no induction on its function.
    pub fn run_briefly(&mut self, call: &Family, member: &Family) -> (Vec<Action>, Option<Family>) {
        let mut frame = Frame { sampled: family::root(call), ..Frame::new(call, None) };
        let result = self.call(&mut frame, member, 0).value;
        (frame.actions, result.filter(|it| self.fuel > 0 && family::size(it).is_ok()))
    }

    /// Evaluates an instance of the statement's call. With a hypothesis, a rule must fire first.
    pub fn evaluate(
        &mut self,
        call: &Family,
        statement: &Statement,
        hypothesis: Option<Hypothesis>,
    ) -> Tried<Case> {
        if !self.has_normal_forms(statement) {
            return Err(StopReason::NotApplicable);
        }
        let mut frame = Frame::new(&statement.call, hypothesis);
        frame.goal = statement.last_call(hypothesis.is_some());
        let outcome = match hypothesis {
            Some(_) if self.spend(call) => self.rewrite(&mut frame, call, 0),
            _ => self.call(&mut frame, call, 0),
        };
        within_effort(self.fuel > 0)?;
        if !self.is_checkable(&frame.actions) {
            return Err(StopReason::NotApplicable);
        }
        Ok(Case {
            actions: frame.actions,
            uses: frame.uses,
            end: outcome.value.filter(|it| family::size(it).is_ok()),
            cost: outcome.cost,
            complete: frame.gaps == 0,
            wider: frame.wider.into_iter().next(),
            has_hurried: frame.has_hurried,
            names: frame.names,
        })
    }

    /// The lemma, if all cases end in the statement's result. If the shape of that is not known, it is
    /// complete only where a better one is `hopeless`.
    pub fn conclude(
        &self,
        statement: &Statement,
        bases: &[Case],
        step: &Case,
        hopeless: bool,
    ) -> Tried<Proved> {
        let induction = statement.induction.filter(|_| self.has_normal_forms(statement));
        let induction = induction.ok_or(StopReason::NotApplicable)?;
        let has_no_gap = bases.iter().chain([step]).all(|it| it.complete);
        let complete = has_no_gap && (statement.knows_the_shape() || hopeless);
        let exact = has_no_gap && statement.result.is_some() && !statement.has_unknowns();
        let base_runs = bases.iter().zip(0..).map(|(base, value)| {
            self.derivation(statement, base, (induction, count::constant(value)))
        });
        let mut base_runs = base_runs.collect::<Tried<Vec<_>>>()?;
        let step_run =
            self.derivation(statement, step, (induction, statement.step_value(induction)))?;
        let parameters = family::parameters(&statement.call);
        let recurrence = Recurrence {
            parameters,
            induction,
            bases: bases.iter().map(|it| &it.cost).collect(),
            step: &step.cost,
            uses: &step.uses,
            // To a linear witness, all exponentials are worth the same. A doubling one needs
            // two of them for each power of n on a tree with four branches, and goes up to n².
            exponential_factors: if self.program.kind == Kind::Linear { 2 } else { 4 },
        };
        let cost = recurrence.solve();
        let lemma = Lemma {
            measure: self.measure,
            call: statement.call.clone(),
            result: statement.result.clone(),
            tail: statement.tail,
            cost: cost.clone(),
            induction,
            base: base_runs.remove(0),
            further: base_runs,
            step: step_run,
        };
        Ok(Proved {
            statement: statement.clone(),
            sharper_at: recurrence.sharper_at(&cost),
            sharper: None,
            plain_cost: recurrence.simplified(&cost),
            cost,
            complete,
            exact,
            rule: LowerRule::Lemma(Box::new(lemma)),
        })
    }

    /// The case as the certificate has it, for one value of the induction's parameter.
    fn derivation(
        &self,
        statement: &Statement,
        case: &Case,
        value: (usize, Count),
    ) -> Tried<Derivation> {
        let with = match (&statement.result, &case.end) {
            (Some(result), Some(end)) => unknowns(&statement.call, result, value, end)?,
            (Some(_), None) => return Err(StopReason::NoGain),
            (None, _) => Instance::default(),
        };
        if !with.terms.values().all(|it| self.program.is_normal(it)) {
            return Err(StopReason::NotApplicable);
        }
        Ok(Derivation { with, actions: case.actions.clone() })
    }
}

/// The values of the names that only `result` has, for which it is `end` in one case of the induction.
fn unknowns(call: &Family, result: &Family, case: (usize, Count), end: &Family) -> Tried<Instance> {
    let mut given = family::identity(call);
    given.numbers.insert(case.0, case.1);
    let mut values = matcher(result, end, given.clone())?;
    values.terms.retain(|it, _| !given.terms.contains_key(it));
    values.numbers.retain(|it, _| !given.numbers.contains_key(it));
    Ok(values)
}
