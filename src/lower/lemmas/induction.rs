//! Proves a lemma about a call.
//!
//! The step is first evaluated with an unknown result for the hypothesis, and the call is widened
//! until it covers its recursive calls. A loop of tail calls then only needs to say which call it
//! ends in. For any other, the result is guessed from small cases and the step evaluated again.

use spancert_verify::certificate::lower::{Action, Count, Derivation, Family, LowerRule};

use super::case::Case;
use super::cost::Cost;
use super::frame::{Hypothesis, result_at};
use super::guess;
use super::lemma::{Proved, Statement};
use super::prover::Prover;
use crate::lower::{count, family};

/// How often a call is widened.
const WIDENINGS: usize = 4;

/// How many small cases a result is guessed from.
const SAMPLES: u64 = 4;
const FEWEST_SAMPLES: usize = 3;

impl Prover<'_> {
    /// The best lemma over all parameters to do the induction on.
    pub fn prove(&mut self, call: &Family) -> Option<Proved> {
        let mut best = None;
        for induction in family::parameters(call) {
            let mut general = Some(call.clone());
            let mut widenings = 0;
            while let Some(call) = general.take_if(|_| widenings <= WIDENINGS) {
                general = self.attempt(&call, induction, false, &mut best);
                widenings += 1;
            }
            let is_complete = |best: &Option<Proved>| best.as_ref().is_some_and(|it| it.complete);
            if widenings > 1 && !is_complete(&best) {
                self.attempt(call, induction, true, &mut best);
            }
            if is_complete(&best) {
                break;
            }
        }
        best
    }

    /// Puts a lemma into `best` if it is better. Returns a wider call, if one is worth a try.
    fn attempt(
        &mut self,
        call: &Family,
        induction: usize,
        patient: bool,
        best: &mut Option<Proved>,
    ) -> Option<Family> {
        let unknown = Family::Variable(family::fresh_name(call));
        let mut statement = Statement {
            call: call.clone(),
            result: Some(unknown),
            tail: false,
            induction: Some(induction),
        };
        let trial = self.step(&statement, patient)?;
        // Without the hypothesis, a lemma only joins the cases of a call that no rule fits.
        let splits = trial.uses.is_empty();
        if splits && !(trial.complete && self.is_blocked(call)) {
            return trial.wider;
        }
        if trial.wider.is_none() && offer(best, self.jump(&statement, &trial)).is_some() {
            return None;
        }
        let base =
            self.evaluate(&family::at(call, induction, Count::default())?, &statement, None)?;
        let mut wider = trial.wider.clone();
        let (guesses, hopeless) = match wider {
            None => self.guesses(&statement, induction, &base),
            Some(_) => (Vec::new(), true),
        };
        let rough = self.conclude(&statement, &base, &trial, hopeless).or_else(|| {
            statement.result = None;
            let step = self.step(&statement, patient)?;
            self.conclude(&statement, &base, &step, false)
        });
        offer(best, rough.filter(|_| !splits));
        for result in guesses.into_iter().filter(|it| !matches!(it, Family::Variable(_))) {
            statement.result = Some(result);
            let Some(step) = self.step(&statement, patient) else {
                continue;
            };
            wider = wider.or(step.wider.clone());
            if let Some(complete) = offer(
                best,
                self.conclude(&statement, &base, &step, hopeless).filter(|it| it.exact || !splits),
            ) {
                return wider.filter(|_| !complete);
            }
        }
        wider
    }

    /// Results that fit the first values of the parameter, and whether an unknown result is no loss:
    /// that is so if even leaving out the base would not tell more.
    fn guesses(
        &mut self,
        statement: &Statement,
        induction: usize,
        base: &Case,
    ) -> (Vec<Family>, bool) {
        let call = &statement.call;
        let samples = (0..SAMPLES).map_while(|n| {
            if n == 0 {
                return base.end.clone();
            }
            let small = family::at(call, induction, count::constant(n))?;
            self.evaluate(&small, statement, None)?
                .end
                .filter(|it| !matches!(it, Family::Variable(_)))
        });
        let samples: Vec<Family> = samples.collect();
        if samples.len() < FEWEST_SAMPLES {
            return (Vec::new(), true);
        }
        let guess = |samples| guess::results(self.program, call, induction, false, samples);
        let is_vague = |it: &Family| !family::variables(it).is_subset(&family::variables(call));
        (guess(&samples), guess(&samples[1..]).iter().all(is_vague))
    }

    /// The lemma for a loop whose step ends in its only use of the hypothesis.
    fn jump(&self, statement: &Statement, trial: &Case) -> Option<Proved> {
        let (call, induction) = (&statement.call, statement.induction?);
        let Some(Action::Use { back: 0, with, offset, .. }) = trial.actions.last() else {
            return None;
        };
        if trial.uses.len() > 1
            || trial.end != result_at(statement.result.as_ref()?, with, *offset as usize)
        {
            return None;
        }
        let mut samples = vec![family::at(call, induction, Count::default())?];
        for n in 0..SAMPLES - 1 {
            let earlier = family::instantiate(samples.last()?, with);
            samples.extend(earlier.and_then(|it| family::at(&it, induction, count::constant(n))));
        }
        let base = Case {
            actions: Vec::new(),
            end: Some(samples[0].clone()),
            cost: Cost::nothing(),
            complete: true,
            ..trial.clone()
        };
        guess::results(self.program, call, induction, true, &samples).into_iter().find_map(
            |result| {
                let mut step =
                    Case { end: Some(result_at(&result, with, trial.names)?), ..trial.clone() };
                if let Some(Action::Use { offset, .. }) = step.actions.last_mut() {
                    *offset = trial.names as u32;
                }
                self.conclude(
                    &Statement { result: Some(result), tail: true, ..statement.clone() },
                    &base,
                    &step,
                    false,
                )
            },
        )
    }

    /// A lemma that the call, or a wider one, runs for ever.
    pub fn endless(&mut self, mut call: Family) -> Option<Proved> {
        for _ in 0..=WIDENINGS {
            let statement =
                Statement { call: call.clone(), result: None, tail: false, induction: None };
            let hypothesis = Hypothesis { statement: &statement, patient: false };
            let round = self.evaluate(&call, &statement, Some(hypothesis))?;
            if round.cost.pays_for_a_round() {
                let round = Derivation { actions: round.actions, ..Derivation::default() };
                let rule = LowerRule::Endless { measure: self.measure, call, round };
                return Some(Proved {
                    statement,
                    cost: count::constant(1),
                    complete: true,
                    exact: true,
                    rule,
                });
            }
            call = round.wider?;
        }
        None
    }
}

/// Puts the lemma into `best` if it is better, and says whether it is complete.
fn offer(best: &mut Option<Proved>, lemma: Option<Proved>) -> Option<bool> {
    let lemma = lemma?;
    let complete = lemma.complete;
    if best.as_ref().is_none_or(|it| lemma.exact || it.merit() < lemma.merit()) {
        *best = Some(lemma);
    }
    Some(complete)
}
