//! The rules that fire in the run behind a lower bound.

use std::borrow::Cow;
use std::collections::BTreeSet;

use spancert_verify::certificate::lower::general::{Action, Counted, Derivation, LowerRule};
use spancert_verify::certificate::{Inputs, LowerGrowth, Measure, Step};

use super::Subject;
use crate::report::witness::is_exponential;
use crate::rewriting::classes;

#[derive(Default)]
pub struct Fired {
    /// The rules of the witness's run, and of the lemmas that it rests on.
    pub all: BTreeSet<usize>,
    /// Those of the lemmas whose own cost is exponential or endless.
    pub explosive: BTreeSet<usize>,
}

pub fn rules(subject: &Subject, measure: Measure) -> Fired {
    let lower_steps = subject.proof.steps.iter().filter_map(|step| match step {
        Step::Lower(step) => Some(step.rule.general()),
        _ => None,
    });
    let lower_steps = Vec::from_iter(lower_steps);
    // The rule that each rule of the relative system comes from. It starts with the problem's own.
    let mut origins: Vec<usize> = (0..subject.system.rules().len()).collect();
    let mut lemmas: Vec<Vec<&Derivation>> = Vec::new();
    let mut explosive_lemmas = BTreeSet::new();
    // Each run that is still to be read, the index from which it counts lemmas back, and whether it is explosive.
    let mut pending: Vec<(&Derivation, usize, bool)> = Vec::new();
    for step in lower_steps.iter().map(Cow::as_ref) {
        match step {
            LowerRule::Relative { tuples } => {
                origins.truncate(subject.system.rules().len());
                origins.extend(tuples.iter().map(|tuple| tuple.rule));
            }
            LowerRule::Lemma(lemma) => {
                explosive_lemmas.extend(is_exponential(&lemma.cost).then_some(lemmas.len()));
                lemmas.push([&lemma.base, &lemma.step].into_iter().chain(&lemma.further).collect());
            }
            LowerRule::Endless { round, .. } => {
                explosive_lemmas.insert(lemmas.len());
                lemmas.push(vec![round]);
            }
            LowerRule::Witness { measure: counted, run, .. }
            | LowerRule::Doubling { measure: counted, run, .. } => {
                // A bound on the other measure may have been carried over.
                let is_own = (*counted == Counted::Work) == (measure == Measure::Work);
                let is_best =
                    bound(step, subject.class.inputs) == Some(subject.class.claim(measure).lower);
                if is_best && (is_own || pending.is_empty()) {
                    pending = vec![(run, lemmas.len(), false)];
                }
            }
            _ => {}
        }
    }
    let mut fired = Fired::default();
    while let Some((run, current, is_explosive)) = pending.pop() {
        for action in &run.actions {
            match action {
                Action::Rewrite { rule, .. } => {
                    fired.all.extend(origins.get(*rule));
                    fired.explosive.extend(origins.get(*rule).filter(|_| is_explosive));
                }
                Action::Use { back, .. } => {
                    let used = current - back;
                    let is_explosive = explosive_lemmas.contains(&used);
                    pending.extend(lemmas[used].drain(..).map(|run| (run, used, is_explosive)));
                }
                _ => {}
            }
        }
    }
    fired
}

/// The lower bound that the step gives on these inputs.
fn bound(step: &LowerRule, inputs: Inputs) -> Option<LowerGrowth> {
    let (proved, on) = match step {
        LowerRule::Witness { bound, .. } => ((*bound).into(), Inputs::Any),
        LowerRule::Doubling { growth, inputs, .. } => (LowerGrowth::AtLeast(*growth), *inputs),
        _ => return None,
    };
    Some(classes::carry_lower(proved, on, inputs))
}
