//! Proves a lemma about a call.
//!
//! The step is first evaluated with an unknown result for the hypothesis, and the call is widened
//! until it covers its recursive calls. A loop of tail calls then only needs to say which call it
//! ends in. For any other, the result is guessed from small cases and the step evaluated again. A
//! lemma whose cost falls short is proved once more, for fewer values of its parameter.

use spancert_verify::certificate::lower::general::{
    Action, Count, Derivation, Factor, Family, Instance, LowerRule,
};

use super::case::Case;
use super::cost::Cost;
use super::frame::{Hypothesis, Patience, result_at};
use super::guess::{self, FEWEST_SAMPLES, SAMPLES};
use super::lemma::{Proved, Statement};
use super::prover::Prover;
use crate::budget::{StopReason, Tried};
use crate::rewriting::{count, family};

/// How often a call is widened.
const WIDENINGS: usize = 4;

/// What one induction on one call gave.
struct Attempt {
    lemmas: Vec<Proved>,
    /// A wider call that is worth a try.
    wider: Option<Family>,
}

/// An induction whose step was evaluated with an unknown result for the hypothesis.
struct Trial {
    statement: Statement,
    step: Case,
    patience: Patience,
}

impl Trial {
    /// Without the hypothesis, a lemma only joins the cases of a call that no rule fits.
    fn only_joins_cases(&self) -> bool {
        self.step.uses.is_empty()
    }
}

/// The results that fit the first values of the induction's parameter.
struct Guesses {
    /// The most precise first.
    results: Vec<Family>,
    /// Whether an unknown result is no loss, as even leaving out the base would not tell more.
    hopeless: bool,
}

impl Guesses {
    const NONE: Guesses = Guesses { results: Vec::new(), hopeless: true };
}

/// The best of the lemmas that were offered.
#[derive(Default)]
struct Best(Option<Proved>);

impl Best {
    fn offer(&mut self, lemmas: Vec<Proved>) {
        for lemma in lemmas {
            if self.0.as_ref().is_none_or(|best| lemma.exact || best.merit() < lemma.merit()) {
                self.0 = Some(lemma);
            }
        }
    }

    fn is_complete(&self) -> bool {
        self.0.as_ref().is_some_and(|best| best.complete)
    }
}

impl Prover<'_> {
    /// The best lemma over all parameters to do the induction on.
    pub fn prove(&mut self, call: &Family) -> Tried<Proved> {
        let mut best = Best::default();
        for induction in family::parameters(call) {
            let was_widened = self.widen_and_attempt(call, induction, Patience::None, &mut best);
            // Widening loses precision. Evaluating the calls that asked for it may do better.
            if was_widened && !best.is_complete() {
                best.offer(self.patient_lemmas(call, induction));
            }
            if was_widened && !best.is_complete() && has_stride(call, induction) {
                self.widen_and_attempt(call, induction, Patience::Stride, &mut best);
            }
            if self.layered
                && !best.is_complete()
                && let Ok(attempt) = self.attempt_with(call, induction, Patience::All, 2)
            {
                best.offer(attempt.lemmas);
            }
            if best.is_complete() {
                break;
            }
        }
        best.0.ok_or_else(|| self.why_not())
    }

    /// A costlier lemma on some instances of the one with this index.
    pub fn sharpen(&mut self, index: usize) -> Tried<Proved> {
        let Proved { statement, sharper_at, .. } = &self.lemmas[index];
        let values = statement.induction.zip(sharper_at.clone());
        let (induction, value) = values.ok_or(StopReason::NotApplicable)?;
        let call = family::at(&statement.call, induction, value)?;
        let lemmas = self.patient_lemmas(&call, induction);
        let blunt = &self.lemmas[index];
        let is_better = |lemma: &Proved| {
            let is_exponential = lemma.order().is_some_and(|it| it.exponentials > 0);
            let is_as_precise = (lemma.exact, lemma.complete) >= (blunt.exact, blunt.complete);
            lemma.order() > blunt.order() && (is_as_precise || is_exponential)
        };
        lemmas.into_iter().filter(is_better).max_by_key(Proved::merit).ok_or(StopReason::NoGain)
    }

    /// The lemmas of an induction that evaluates every recursive call that it does not cover.
    pub fn patient_lemmas(&mut self, call: &Family, induction: usize) -> Vec<Proved> {
        self.attempt(call, induction, Patience::All).map(|it| it.lemmas).unwrap_or_default()
    }

    /// Attempts the call, then each wider one that this suggests. Tells whether there was any.
    fn widen_and_attempt(
        &mut self,
        call: &Family,
        induction: usize,
        patience: Patience,
        best: &mut Best,
    ) -> bool {
        let (mut call, mut was_widened) = (call.clone(), false);
        for _ in 0..=WIDENINGS {
            let Ok(Attempt { lemmas, wider }) = self.attempt(&call, induction, patience) else {
                break;
            };
            best.offer(lemmas);
            let Some(wider) = wider else { break };
            (call, was_widened) = (wider, true);
        }
        was_widened
    }

    fn attempt(&mut self, call: &Family, induction: usize, patience: Patience) -> Tried<Attempt> {
        self.attempt_with(call, induction, patience, 1)
    }

    fn attempt_with(
        &mut self,
        call: &Family,
        induction: usize,
        patience: Patience,
        bases: u64,
    ) -> Tried<Attempt> {
        let unknown = Family::Variable(family::fresh_name(call));
        let statement = Statement { bases, ..Statement::new(call, unknown, induction) };
        let trial = Trial { step: self.hasty_step(&statement, patience)?, statement, patience };
        if trial.only_joins_cases() && !(trial.step.complete && self.is_blocked(call)) {
            return Ok(Attempt { lemmas: Vec::new(), wider: trial.step.wider });
        }
        let covers_its_calls = trial.step.wider.is_none();
        if covers_its_calls
            && bases == 1
            && let Ok(lemma) = self.jump(&trial.statement, &trial.step)
        {
            return Ok(Attempt { lemmas: vec![lemma], wider: None });
        }

        let bases = self.bases(&trial.statement)?;
        let guesses = match covers_its_calls {
            true => self.guesses(&trial, induction, &bases[0]),
            false => Guesses::NONE,
        };
        let hopeless = guesses.hopeless;
        let mut attempt = self.confirm_a_guess(&trial, &bases, guesses);
        if !trial.only_joins_cases()
            && !attempt.lemmas.iter().any(|it| it.exact)
            && let Ok(rough) = self.rough_lemma(&trial, &bases, hopeless)
        {
            attempt.lemmas.insert(0, rough);
        }
        Ok(attempt)
    }

    /// The lemma with an unknown result, or else the one that lets the call hang.
    fn rough_lemma(&mut self, trial: &Trial, bases: &[Case], hopeless: bool) -> Tried<Proved> {
        let unhurried = trial.step.has_hurried.then(|| self.step(&trial.statement, trial.patience));
        let unhurried = unhurried.and_then(Result::ok);
        let step = unhurried.as_ref().unwrap_or(&trial.step);
        if let Ok(lemma) = self.conclude(&trial.statement, bases, step, hopeless) {
            return Ok(lemma);
        }
        let may_hang = Statement { result: None, ..trial.statement.clone() };
        let step = self.step(&may_hang, trial.patience)?;
        self.conclude(&may_hang, bases, &step, false)
    }

    /// Evaluates the step with each guess as the result, until one holds.
    fn confirm_a_guess(&mut self, trial: &Trial, bases: &[Case], guesses: Guesses) -> Attempt {
        let mut wider = trial.step.wider.clone();
        for result in guesses.results.into_iter().filter(is_informative) {
            let statement = Statement { result: Some(result), ..trial.statement.clone() };
            let Ok(step) = self.step(&statement, trial.patience) else {
                continue;
            };
            wider = wider.or(step.wider.clone());
            if let Ok(lemma) = self.conclude(&statement, bases, &step, guesses.hopeless)
                && (lemma.exact || !trial.only_joins_cases())
            {
                return Attempt { wider: wider.filter(|_| !lemma.complete), lemmas: vec![lemma] };
            }
        }
        Attempt { lemmas: Vec::new(), wider }
    }

    fn guesses(&mut self, trial: &Trial, induction: usize, base: &Case) -> Guesses {
        let call = &trial.statement.call;
        let ends = base.end.as_ref().zip(trial.step.end.as_ref());
        let ends = ends.filter(|_| self.layered && trial.statement.bases == 1);
        let indexed =
            ends.and_then(|(base, step)| guess::indexed(call, induction, base, step).ok());
        let samples = (0..SAMPLES).map_while(|n| match n {
            0 => base.end.clone(),
            _ => self.sample(call, induction, n).filter(is_informative),
        });
        let samples: Vec<Family> = samples.collect();
        let guess = |samples| match self.layered {
            true => guess::layered_results(self.program, call, induction, samples),
            false => guess::results(self.program, call, induction, false, samples),
        };
        let mut guesses = Guesses::NONE;
        if samples.len() >= FEWEST_SAMPLES {
            let hopeless = guess(&samples[1..]).iter().all(|it| guess::is_vague(call, it));
            guesses = Guesses { results: guess(&samples), hopeless };
        }
        if let Some(indexed) = indexed {
            // A plain iteration that is known in full says the same, and is easier to match.
            let is_known =
                |it: &Family| !Statement::new(call, it.clone(), induction).has_unknowns();
            let place = guesses.results.iter().take_while(|it| is_known(it)).count();
            guesses.results.insert(place, indexed);
        }
        guesses
    }

    /// The lemma for a loop whose step ends in its only use of the hypothesis.
    fn jump(&self, statement: &Statement, trial: &Case) -> Tried<Proved> {
        let Statement { call, result: Some(unknown), induction: Some(induction), .. } = statement
        else {
            return Err(StopReason::NotApplicable);
        };
        let Some(Action::Use { back: 0, with, offset, .. }) = trial.actions.last() else {
            return Err(StopReason::NotApplicable);
        };
        if trial.uses.len() > 1 || trial.end != result_at(unknown, with, *offset as usize).ok() {
            return Err(StopReason::NotApplicable);
        }
        let samples = last_calls(call, *induction, with)?;
        let base = Case {
            actions: Vec::new(),
            end: Some(samples[0].clone()),
            cost: Cost::nothing(),
            complete: true,
            ..trial.clone()
        };
        let confirm = |result: Family| {
            let mut step =
                Case { end: Some(result_at(&result, with, trial.names)?), ..trial.clone() };
            if let Some(Action::Use { offset, .. }) = step.actions.last_mut() {
                *offset = trial.names as u32;
            }
            let statement = Statement { result: Some(result), tail: true, ..statement.clone() };
            self.conclude(&statement, std::slice::from_ref(&base), &step, false)
        };
        let guesses = guess::results(self.program, call, *induction, true, &samples);
        guesses.into_iter().flat_map(confirm).next().ok_or(StopReason::NoGain)
    }

    /// A lemma that the call, or a wider one, runs for ever.
    pub fn endless(&mut self, mut call: Family) -> Tried<Proved> {
        for _ in 0..=WIDENINGS {
            let statement = Statement {
                call: call.clone(),
                result: None,
                tail: false,
                induction: None,
                bases: 1,
            };
            let hypothesis =
                Hypothesis { statement: &statement, patience: Patience::None, hasty: false };
            let round = self.evaluate(&call, &statement, Some(hypothesis))?;
            if round.cost.pays_for_a_round() {
                let round = Derivation { actions: round.actions, ..Derivation::default() };
                let rule = LowerRule::Endless { measure: self.measure, call, round };
                return Ok(Proved {
                    statement,
                    cost: count::constant(1),
                    complete: true,
                    exact: true,
                    sharper_at: None,
                    sharper: None,
                    plain_cost: None,
                    rule,
                });
            }
            call = round.wider.ok_or(StopReason::NoGain)?;
        }
        Err(StopReason::OutOfEffort)
    }
}

/// The calls in which a loop ends after 0, 1, 2 and more rounds, if one round is the instance `with`.
fn last_calls(call: &Family, induction: usize, with: &Instance) -> Tried<Vec<Family>> {
    let mut calls = vec![family::at(call, induction, Count::default())?];
    for n in 0..SAMPLES - 1 {
        let earlier = family::instantiate(&calls[calls.len() - 1], with);
        calls.extend(earlier.and_then(|it| family::at(&it, induction, count::constant(n))));
    }
    Ok(calls)
}

/// Whether a step of the induction takes several layers off some run.
fn has_stride(call: &Family, induction: usize) -> bool {
    let layer = [Factor::Parameter(induction)];
    family::iterations(call).any(|it| count::coefficient(&it.times, &layer) > 1)
}

fn is_informative(result: &Family) -> bool {
    !matches!(result, Family::Variable(_))
}
