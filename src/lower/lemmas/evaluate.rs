//! Evaluates a family of calls, and asks for a lemma wherever rewriting alone does not get through.

use spancert_verify::certificate::lower::general::{Action, Counted, Family, Instance};

use super::Starts;
use super::cost::Cost;
use super::deferral::suspension;
use super::frame::{Frame, Hypothesis, Patience};
use super::prover::Prover;
use super::widen::{is_on_the_way, widen};
use crate::budget::Tried;
use crate::lower::fit::{Fit, fit};
use crate::rewriting::{Symbol, Term, count, family};

/// How deeply closed calls may nest. A call with parameters counts as [`SYMBOLIC`] of them.
const DEPTH: usize = 300;
const SYMBOLIC: usize = 6;

/// How many of a symbol's lemmas are tried on each of its calls.
const CONSULTED: usize = 8;

pub struct Outcome {
    /// The normal form, unless the call may hang.
    pub value: Option<Family>,
    pub cost: Cost,
}

impl Prover<'_> {
    /// By the hypothesis, a known lemma or a rule. If that leaves gaps, by a new lemma.
    pub fn call(&mut self, frame: &mut Frame, call: &Family, depth: usize) -> Outcome {
        let (Some(root), true) = (family::root(call), self.spend(call)) else {
            return self.leave(frame, call);
        };
        if depth > DEPTH || frame.runaway.is_some() {
            frame.runaway.get_or_insert_default();
            return self.leave(frame, call);
        }
        if frame.sampled.is_some() && family::is_closed(call) {
            let value = self.probe.normal_form(call).ok();
            let fuel = self.probe.take_fuel();
            self.pay(fuel);
            return Outcome { value, cost: Cost::nothing() };
        }
        if frame.goal.as_ref() == Some(call) {
            return self.stop_at(frame, call);
        }
        if let Some(outcome) = self.recur(frame, call, depth) {
            return outcome;
        }
        let symbolic = family::has_parameters(call);
        let depth = depth + if symbolic { SYMBOLIC } else { 1 };
        let inductive = symbolic && self.program.cycle[root.0].is_some();
        let known = self
            .known(root, call, symbolic)
            .or_else(|| inductive.then(|| self.remembered(call))?);
        if let Some((lemma, with)) = known
            && !self.preempts(lemma, frame)
            && let Ok(outcome) = self.apply(frame, call, lemma, with, depth)
        {
            return outcome;
        }

        let (actions, gaps, progress) =
            (frame.actions.len(), frame.gaps, frame.uses.len() + frame.wider.len());
        let outcome = self.rewrite(frame, call, depth);
        if let Some(open) = &mut frame.runaway {
            open.push(call.clone());
        } else if frame.gaps > gaps
            && (inductive || symbolic && self.is_blocked(call))
            && !frame.endless
            && !frame.has_arrived()
            && frame.sampled != Some(root)
            && progress == frame.uses.len() + frame.wider.len()
            && !frame.hurries_past(call)
        {
            return self.improve(frame, call, depth, outcome, actions, gaps);
        }
        outcome
    }

    /// Whether the lemma is the one that the frame is to sharpen, so that it would skip the hypothesis.
    fn preempts(&self, index: usize, frame: &Frame) -> bool {
        let lemma = &self.lemmas[index];
        lemma.sharper_at.is_some()
            && frame.hypothesis.is_some_and(|it| lemma.statement.covers(&it.statement.call).is_ok())
    }

    /// Replaces an outcome with gaps by that of a new lemma, unless that is worse.
    fn improve(
        &mut self,
        frame: &mut Frame,
        call: &Family,
        depth: usize,
        rewritten: Outcome,
        actions: usize,
        gaps: usize,
    ) -> Outcome {
        let found = match self.starts {
            Starts::Tapes => self.inner_sweep(frame, call),
            _ if self.is_lazy => return rewritten,
            _ => self.induct(call),
        };
        let Ok((lemma, with)) = found else {
            return rewritten;
        };
        let (earlier, uses) = (frame.actions.split_off(actions), frame.uses.len());
        let earlier_gaps = std::mem::replace(&mut frame.gaps, gaps);
        let parameters = family::parameters(call);
        let merit = |outcome: &Outcome, exact: bool| {
            let informative = !matches!(outcome.value, None | Some(Family::Variable(_)));
            (outcome.cost.order(&parameters), exact, informative)
        };
        match self.apply(frame, call, lemma, with, depth) {
            Ok(outcome)
                if frame.endless
                    || frame.uses.len() > uses
                    || merit(&outcome, frame.gaps == gaps) >= merit(&rewritten, false) =>
            {
                outcome
            }
            _ => {
                frame.actions.truncate(actions);
                frame.actions.extend(earlier);
                frame.gaps = earlier_gaps;
                rewritten
            }
        }
    }

    /// Deals with a call that the hypothesis covers, or nearly does. None leaves it to the caller.
    fn recur(&mut self, frame: &mut Frame, call: &Family, depth: usize) -> Option<Outcome> {
        let Hypothesis { statement, patience, .. } = frame.hypothesis?;
        if family::root(call) != family::root(&statement.call) {
            return None;
        }
        if let Some(with) = statement.covers_as_hypothesis(call)
            // A machine's hypothesis also covers what it has yet to sweep over, as an empty run.
            && !(self.starts == Starts::Tapes && with.numbers.values().any(count::is_constant))
        {
            if let Some(outcome) = self.defer(frame, call, depth) {
                return Some(outcome);
            }
            let numbers = with.numbers.clone();
            let value = frame.record(call, statement, 0, with).ok()?;
            frame.uses.push(numbers);
            let outcome = Outcome { value, cost: Cost::assumed(frame.uses.len() - 1) };
            return Some(self.go_on(frame, outcome, statement.tail, depth + SYMBOLIC));
        }
        let goes_on = match patience {
            Patience::None => false,
            Patience::Stride => is_on_the_way(&statement.call, call, statement.induction?),
            Patience::All => true,
        };
        if goes_on {
            return None;
        }
        let wider = widen(self.program, &statement.call, call, statement.induction).ok()?;
        frame.wider.push(wider);
        Some(self.leave(frame, call))
    }

    /// Uses the lazy lemma in place of the hypothesis, once in a derivation.
    fn defer(&mut self, frame: &mut Frame, call: &Family, depth: usize) -> Option<Outcome> {
        let lazy = self.laziness.filter(|_| !frame.has_deferred)?;
        let with = self.lemmas[lazy].statement.covers(call).ok()?;
        frame.has_deferred = true;
        self.apply(frame, call, lazy, with, depth).ok()
    }

    /// A lemma that covers the call and loses nothing.
    fn known(&self, root: Symbol, call: &Family, symbolic: bool) -> Option<(usize, Instance)> {
        self.exact[root.0].iter().take(CONSULTED).find_map(|&index| {
            let lemma = &self.lemmas[index].statement;
            (symbolic || lemma.induction.is_none())
                .then(|| Some((index, lemma.covers(call).ok()?)))?
        })
    }

    /// Uses the lemma with this index, or a sharper one if that covers the call.
    fn apply(
        &mut self,
        frame: &mut Frame,
        call: &Family,
        index: usize,
        with: Instance,
        depth: usize,
    ) -> Tried<Outcome> {
        let sharper = self.lemmas[index].sharper;
        let sharper =
            sharper.and_then(|it| Some((it, self.lemmas[it].statement.covers(call).ok()?)));
        let (index, with) = sharper.unwrap_or((index, with));
        let lemma = &self.lemmas[index];
        let cost = Cost::of(&count::substitute(&lemma.cost, &with.numbers)?);
        let value = frame.record(call, &lemma.statement, index + 1, with)?;
        frame.gaps += usize::from(!lemma.complete);
        frame.endless |= lemma.statement.induction.is_none();
        Ok(self.go_on(frame, Outcome { value, cost }, lemma.statement.tail, depth))
    }

    /// Follows the outcome of a lemma, if that is a `tail` call.
    fn go_on(&mut self, frame: &mut Frame, outcome: Outcome, tail: bool, depth: usize) -> Outcome {
        let Some(next) = outcome.value.as_ref().filter(|_| tail) else {
            return outcome;
        };
        let rest = self.call(frame, next, depth);
        Outcome { value: rest.value, cost: outcome.cost.and(rest.cost) }
    }

    /// Whether the choice of a rule depends on the instance.
    pub fn is_blocked(&self, call: &Family) -> bool {
        let rules = family::root(call).into_iter().flat_map(|it| &self.order[it.0]);
        let mut fits =
            rules.map(|&it| fit(&self.program.system.rules()[it].left, call, &mut Vec::new()));
        fits.find(|&it| it != Fit::None) == Some(Fit::Undecided)
    }

    /// Fires the first rule, in the order of preference, that matches every instance.
    pub fn rewrite(&mut self, frame: &mut Frame, call: &Family, depth: usize) -> Outcome {
        let (rules, mut undecided) = (self.program.system.rules(), false);
        let order = family::root(call).map_or(&[][..], |it| &self.order[it.0]);
        let (system, is_lazy) = (self.program.system, self.is_lazy);
        let lazy = order.iter().filter(|&&it| is_lazy && suspension(system, &rules[it]).is_some());
        for &index in lazy.chain(order) {
            let (rule, mut bindings) = (&rules[index], Vec::new());
            match fit(&rule.left, call, &mut bindings) {
                Fit::None => {}
                Fit::Undecided => undecided = true,
                Fit::All => {
                    frame.gaps += usize::from(undecided);
                    frame.actions.push(Action::Rewrite { call: call.clone(), rule: index });
                    let Outcome { value, cost } = self.term(frame, &rule.right, &bindings, depth);
                    return Outcome {
                        value,
                        cost: cost.and(Cost::of(&count::constant((!rule.free).into()))),
                    };
                }
            }
        }
        if undecided {
            return self.leave(frame, call);
        }
        frame.actions.push(Action::Stuck { call: call.clone() });
        Outcome { value: Some(call.clone()), cost: Cost::nothing() }
    }

    /// Does not follow the call.
    fn leave(&self, frame: &mut Frame, call: &Family) -> Outcome {
        frame.gaps += 1;
        self.stop_at(frame, call)
    }

    fn stop_at(&self, frame: &mut Frame, call: &Family) -> Outcome {
        let returns = family::root(call).is_some_and(|it| self.program.returns[it.0]);
        let result = returns.then(|| family::take_name(&mut frame.names));
        frame.actions.push(Action::Leave { call: call.clone(), result });
        Outcome { value: result.map(Family::Variable), cost: Cost::nothing() }
    }

    fn term(
        &mut self,
        frame: &mut Frame,
        term: &Term,
        bindings: &[Option<Family>],
        depth: usize,
    ) -> Outcome {
        let mut cost = Cost::nothing();
        let (root, arguments) = match term {
            Term::Variable(variable) => {
                return Outcome { value: bindings[*variable].clone(), cost };
            }
            Term::Apply(root, arguments) => (*root, arguments),
        };
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments.iter() {
            if let Term::Variable(variable) = argument {
                values.push(bindings[*variable].clone());
                continue;
            }
            let outcome = self.term(frame, argument, bindings, depth);
            values.push(outcome.value);
            cost = if self.measure == Counted::Span {
                cost.or(outcome.cost)
            } else {
                cost.and(outcome.cost)
            };
        }
        let values: Option<_> = values.into_iter().collect();
        match values.map(|it| Family::Apply(root, it)) {
            Some(call) if self.program.system.is_defined(root) => {
                let outcome = self.call(frame, &call, depth);
                Outcome { value: outcome.value, cost: cost.and(outcome.cost) }
            }
            value => Outcome { value, cost },
        }
    }
}
