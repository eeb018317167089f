//! Lemmas about a function that loops through itself in several ways, as a machine on a tape does.
//!
//! An inner loop of such a function has no result of its own: it *sweeps* over a run, and ends in a
//! call that the outer loop goes on with. To find that call, all that lies beyond the run becomes a
//! variable. Small cases then stop where they reach it.

use itertools::Itertools;
use spancert_verify::certificate::lower::general::{Action, Family, Instance};

use super::case::Case;
use super::frame::{Frame, Patience};
use super::guess::{self, SAMPLES};
use super::lemma::{Proved, Statement};
use super::prover::Prover;
use super::starts;
use crate::budget::{Budget, StopReason, Tried};
use crate::lower::loops::Loop;
use crate::lower::program::Program;
use crate::rewriting::family::{self, take_name};
use crate::rewriting::{Symbol, count};

/// Of about `total` families, those of the functions with arguments, and with two rules that lead
/// straight back.
pub fn families(program: &Program, loops: &[Loop], total: usize, budget: &Budget) -> Vec<Family> {
    let is_machine = |root: Symbol| {
        let system = program.system;
        let moves = system.rules_of(root).filter(|(_, it)| system.is_start(&it.right, Some(root)));
        system.arity(root) > 0 && moves.count() > 1
    };
    if !program.start_symbols().iter().any(|&it| is_machine(it)) {
        return Vec::new();
    }
    let starts = starts::families(program, loops, total, budget).into_iter();
    let tapes = starts.filter(|start| family::root(start).is_some_and(is_machine));
    let general = tapes.filter_map(|start| open_ended(&start, None).ok()).unique();
    general.sorted_by_cached_key(|start| start.parts().count()).collect()
}

impl Prover<'_> {
    /// Proves what it can of the start terms: a sweep over each run, and a loop around such sweeps.
    pub fn prove_sweeps(&mut self, start: &Family) {
        for run in 0..family::iterations(start).count() {
            self.sweep_over(start, run).ok();
        }
        let parameters = family::parameters(start);
        if parameters.len() > 1 {
            for induction in parameters {
                let lemmas = self.patient_lemmas(start, induction);
                self.lemmas.extend(lemmas);
            }
        }
    }

    /// A sweep over a run of the call, other than the one that the frame's own loop is about.
    pub fn inner_sweep(&mut self, frame: &Frame, call: &Family) -> Tried<(usize, Instance)> {
        let outer = frame.hypothesis.map(|it| it.statement).filter(|it| !it.tail);
        let outer = outer.and_then(|it| it.induction).ok_or(StopReason::NotApplicable)?;
        let mut runs =
            family::iterations(call).positions(|it| !count::parameters(&it.times).contains(&outer));
        let found = runs.find_map(|run| {
            let index = self.sweep_over(call, run).ok()?;
            Some((index, self.lemmas[index].statement.covers(call).ok()?))
        });
        found.ok_or(StopReason::NoGain)
    }

    fn sweep_over(&mut self, call: &Family, run: usize) -> Tried<usize> {
        let call = open_ended(call, Some(run))?;
        if !self.tried.contains_key(&call) {
            let lemma = self.sweep(&call).ok();
            self.tried.insert(call.clone(), lemma.is_some().then_some(self.lemmas.len()));
            self.lemmas.extend(lemma);
        }
        self.tried[&call].ok_or(StopReason::NoGain)
    }

    /// The lemma that the call leads to the one in which its small cases stop.
    fn sweep(&mut self, call: &Family) -> Tried<Proved> {
        let induction = family::parameters(call).pop_first().ok_or(StopReason::NotApplicable)?;
        let stops = (0..SAMPLES).map(|n| self.stop(call, induction, n));
        let stops: Vec<Family> = stops.try_collect()?;
        let mut guesses = guess::results(self.program, call, induction, true, &stops).into_iter();
        let result = guesses.next().ok_or(StopReason::NoGain)?;
        let statement = Statement { tail: true, ..Statement::new(call, result, induction) };
        if statement.has_unknowns() {
            return Err(StopReason::NoGain);
        }
        let step = up_to_last_call(self.step(&statement, Patience::All)?)?;
        let bases: Vec<Case> =
            self.bases(&statement)?.into_iter().map(up_to_last_call).try_collect()?;
        self.conclude(&statement, &bases, &step, false)
    }

    /// The call beyond which one small case cannot be followed.
    fn stop(&mut self, call: &Family, induction: usize, n: u64) -> Tried<Family> {
        let member = family::at(call, induction, count::constant(n))?;
        let (mut actions, end) = self.run_briefly(call, &member);
        let last = take_last_call(&mut actions, end.as_ref());
        last.filter(|it| family::root(it) == family::root(call)).ok_or(StopReason::NoGain)
    }
}

/// The call with variables for its leaves, and for all runs but the one that is `walked`, if any is.
fn open_ended(call: &Family, walked: Option<usize>) -> Tried<Family> {
    fn walk(call: &Family, is_kept: &mut dyn FnMut() -> bool, names: &mut usize) -> Tried<Family> {
        match family::leading_context(call) {
            Some(context) if family::is_closed(context) && is_kept() => {
                let times = count::parameter(take_name(names));
                let base = walk(family::strip(context, call).1, is_kept, names)?;
                family::iterate(context, times, &base)
            }
            None if !family::arguments(call).is_empty() => {
                family::try_map_arguments(call, |it| walk(it, is_kept, names))
            }
            _ => Ok(Family::Variable(take_name(names))),
        }
    }
    let mut runs = 0..;
    walk(call, &mut || walked.is_none() || runs.next() == walked, &mut 0)
}

/// The case without its last action, if that leaves a tail call.
fn up_to_last_call(mut case: Case) -> Tried<Case> {
    let last = take_last_call(&mut case.actions, case.end.as_ref());
    Ok(Case { end: Some(last.ok_or(StopReason::NoGain)?), ..case })
}

fn take_last_call(actions: &mut Vec<Action>, end: Option<&Family>) -> Option<Family> {
    match (actions.pop()?, end?) {
        (Action::Leave { call, result: Some(result) }, &Family::Variable(end)) if result == end => {
            Some(call)
        }
        _ => None,
    }
}
