//! Tells the steps of a lower bound.

use spancert_verify::certificate::lower::general::{
    Action, Counted, Criterion, Derivation, Family, Lemma, LowerRule, Overlap, RelativeTuple,
};
use spancert_verify::certificate::{Growth, Inputs, LowerBound};
use spancert_verify::problem::Declaration;

use super::Passage;
use crate::report::notation::{Names, Notation};
use crate::report::wording::{at_least, scope};
use crate::rewriting::{Problem, Rule, print};

#[derive(Default)]
pub struct Narrator {
    /// How many lemmas were told. They are numbered from 1.
    lemmas: usize,
    relative: Option<Problem>,
}

impl Narrator {
    pub fn tell(&mut self, notation: &Notation, rule: &LowerRule) -> Passage {
        match rule {
            LowerRule::Confluence { criterion, overlaps } => {
                confluence(notation.problem, *criterion, overlaps)
            }
            LowerRule::Relative { tuples } => self.relative(notation.problem, tuples),
            LowerRule::Lemma(lemma) => self.lemma(notation, lemma),
            LowerRule::Endless { measure, call, round } => {
                self.endless(notation, *measure, call, round)
            }
            LowerRule::Witness { measure, start, bound, run } => {
                let summary = |start: &str, measure: &str| witness(start, measure, *bound);
                self.conclusion(notation, *measure, Inputs::Any, start, run, summary)
            }
            LowerRule::Doubling { measure, inputs, start, growth, run } => {
                let summary =
                    |start: &str, measure: &str| doubling(start, measure, *inputs, *growth);
                self.conclusion(notation, *measure, *inputs, start, run, summary)
            }
            _ => Passage::default(),
        }
    }

    fn relative(&mut self, problem: &Problem, tuples: &[RelativeTuple]) -> Passage {
        let mut relative = problem.clone();
        let sharps = problem.signature.iter().map(|it| (format!("{}♯", it.name), it.arity));
        let longest = tuples.iter().map(|it| it.right.arguments().len()).max().unwrap_or(0);
        let symbols = sharps.chain((0..=longest).map(|it| (format!("Com_{it}"), it)));
        relative.signature.extend(symbols.map(|(name, arity)| Declaration { name, arity }));
        relative.rules.iter_mut().for_each(|it| it.free = true);
        relative.rules.extend(tuples.iter().map(|it| Rule {
            left: it.left.clone(),
            right: it.right.clone(),
            ..problem.rules[it.rule].clone()
        }));
        let lines = relative.rules[problem.rules.len()..]
            .iter()
            .map(|it| print::rule(&relative, it))
            .collect();
        self.relative = Some(relative);
        let summary = "To bound the span from below, the rules are turned into the tuples below. Each follows one chain of calls that wait for each other: ♯ marks a call that is counted, and Com only groups such calls. The relative work of a run counts its steps with tuples, and none with the original rules. Parallel-innermost rewriting is confluent, so the span is at least the relative work.";
        Passage::new("Relative system", summary, lines)
    }

    fn lemma(&mut self, notation: &Notation, lemma: &Lemma) -> Passage {
        self.lemmas += 1;
        let (mut names, measure) = self.scope(notation, lemma.measure);
        let mut summary = names.family(&lemma.call);
        if let Some(result) = &lemma.result {
            let verb = if lemma.tail { "leads to the call" } else { "evaluates to" };
            let known = names.written();
            summary += &format!(" {verb} {}", names.family(result));
            let mut unknown = names.written();
            unknown.retain(|it| !known.contains(it));
            summary += &match &unknown[..] {
                [] => " and".into(),
                unknown => format!(", for some {}, and", unknown.join(", ")),
            };
        }
        let (cost, parameter) = (names.count(&lemma.cost), names.parameter(lemma.induction));
        summary += &format!(
            " has {measure} at least {cost}, up to a constant factor. The proof is by induction on {parameter}, and lists the calls of a run in their order."
        );
        summary += &legend(lemma);
        let bases = [&lemma.base].into_iter().chain(&lemma.further).enumerate();
        let bases = bases.map(|(value, case)| (format!("For {parameter} = {value}"), case));
        let step = match lemma.further.len() {
            0 => format!("From {parameter} to {parameter} + 1"),
            1 => format!("From {parameter} and {parameter} + 1 to {parameter} + 2"),
            last => {
                format!("From {parameter}, ..., {parameter} + {last} to {parameter} + {}", last + 1)
            }
        };
        let mut lines = Vec::new();
        for (heading, case) in bases.chain([(step, &lemma.step)]) {
            lines.push(heading + if case.actions.is_empty() { " no step is needed." } else { ":" });
            lines.extend(derivation(&mut names, case, self.lemmas));
        }
        Passage::new(format!("Lemma {}", self.lemmas), summary, lines)
    }

    fn endless(
        &mut self,
        notation: &Notation,
        measure: Counted,
        call: &Family,
        round: &Derivation,
    ) -> Passage {
        self.lemmas += 1;
        let (mut names, measure) = self.scope(notation, measure);
        let call = names.family(call);
        let summary = format!(
            "Evaluating {call} costs a step and leads to another call of the same shape, as below. That repeats for ever, so it has infinite {measure}."
        );
        Passage::new(
            format!("Lemma {}: endless run", self.lemmas),
            summary,
            derivation(&mut names, round, self.lemmas),
        )
    }

    /// A step that ends in a lower bound. `summary` is given its start terms and its measure.
    fn conclusion(
        &self,
        notation: &Notation,
        counted: Counted,
        inputs: Inputs,
        start: &Family,
        run: &Derivation,
        summary: impl Fn(&str, &str) -> String,
    ) -> Passage {
        let (mut names, _) = self.scope(notation, counted);
        let measure = if counted == Counted::Work { "work" } else { "span" };
        Passage::new(
            format!("Lower bound on the {measure}{}", scope(inputs)),
            summary(&names.family(start), measure),
            derivation(&mut names, run, self.lemmas + 1),
        )
    }

    /// Names in the system that a step speaks of, and the name of its measure.
    fn scope<'a>(&'a self, notation: &'a Notation, measure: Counted) -> (Names<'a>, &'static str) {
        match (measure, &self.relative) {
            (Counted::Relative, Some(relative)) => (notation.names(relative), "relative work"),
            (Counted::Span, _) => (notation.names(notation.problem), "span"),
            _ => (notation.names(notation.problem), "work"),
        }
    }
}

/// Explains the layers that differ, where a lemma's statement has some.
fn legend(lemma: &Lemma) -> String {
    let parts = || lemma.result.iter().chain([&lemma.call]).flat_map(Family::parts);
    let mut text = String::new();
    if parts().any(|it| matches!(it, Family::Indexed(..))) {
        text += " In [h ↦ ...], h is the number of layers below.";
    }
    if parts().any(|it| matches!(it, Family::Varied(_) | Family::Part(_))) {
        text += " In [x: ...], each ? is what x has in that place, so the layers may differ. x.1 is the first argument of x.";
    }
    text
}

fn witness(start: &str, measure: &str, bound: LowerBound) -> String {
    let growth = match bound {
        LowerBound::Polynomial(degree) => at_least(Growth::power(degree)),
        LowerBound::Endless => {
            return format!(
                "The start term {start} has the endless run below, so the {measure} has no bound."
            );
        }
        _ => "at least exponential".into(),
    };
    format!(
        "Take the start terms {start}, whose size n grows linearly with their exponents. The cost of the run below is {growth}, so in the worst case the {measure} is {growth}."
    )
}

fn doubling(start: &str, measure: &str, inputs: Inputs, growth: Growth) -> String {
    let height = match inputs {
        Inputs::Any => "",
        Inputs::Shallow => " Their height is then O(log n), so they are shallow.",
    };
    let (growth, scope) = (at_least(growth), scope(inputs));
    format!(
        "Take the start terms {start}, and give every parameter the value log n, to a base that is large enough to keep their size within O(n).{height} In a cost, k now counts as log n, and 2^k as a power of n: as n itself if the base is 2. So the cost of the run below is {growth}, and in the worst case the {measure} is {growth}{scope}."
    )
}

fn confluence(problem: &Problem, criterion: Criterion, overlaps: &[Overlap]) -> Passage {
    let reason = match criterion {
        Criterion::NonOverlapping => "No two rules can apply to the same call",
        _ => {
            "Where two rules match the same call on evaluated arguments, they give the same result"
        }
    };
    let rule = |index: usize| print::rule(problem, &problem.rules[index]);
    let lines =
        overlaps.iter().map(|it| format!("{} agrees with {}", rule(it.first), rule(it.second)));
    let summary = format!(
        "{reason}, so parallel-innermost rewriting is confluent: the choice of rule never changes a result."
    );
    Passage::new("Confluence", summary, lines.collect())
}

/// One line for each call, in the order of evaluation. `current` is the number that lemmas count back from.
fn derivation(names: &mut Names, derivation: &Derivation, current: usize) -> Vec<String> {
    let problem = names.problem;
    let lines = derivation.actions.iter().map(|action| {
        let call = names.family(action.call());
        let fate = match action {
            Action::Rewrite { rule, .. } => {
                format!("is rewritten by the rule {}", print::rule(problem, &problem.rules[*rule]))
            }
            Action::Stuck { .. } => "is stuck: no rule matches it".into(),
            Action::Leave { result: Some(variable), .. } => {
                format!(
                    "returns some value {}, and its cost is not counted",
                    names.family(&Family::Variable(*variable))
                )
            }
            Action::Use { back: 0, .. } => "is covered by this lemma, by induction".into(),
            Action::Use { back, .. } => format!("is covered by lemma {}", current - back),
            _ => "is not followed, and its cost is not counted".into(),
        };
        format!("  {call} {fate}")
    });
    lines.collect()
}
