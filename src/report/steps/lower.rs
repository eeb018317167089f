//! Tells the steps of a lower bound.

use spancert_verify::certificate::LowerBound;
use spancert_verify::certificate::lower::{
    Action, Counted, Criterion, Derivation, Family, Lemma, LowerRule, Overlap, RelativeTuple,
};
use spancert_verify::problem::Declaration;

use super::Passage;
use crate::report::witness::Names;
use crate::rewriting::{Problem, Rule, System, print};

#[derive(Default)]
pub struct Narrator {
    /// How many lemmas were told. They are numbered from 1.
    lemmas: usize,
    relative: Option<Problem>,
}

impl Narrator {
    pub fn tell(&mut self, system: &System, rule: &LowerRule) -> Passage {
        let problem = &system.problem;
        let (title, summary, lines) = match rule {
            LowerRule::Confluence { criterion, overlaps } => {
                confluence(problem, *criterion, overlaps)
            }
            LowerRule::Relative { tuples } => self.relative(problem, tuples),
            LowerRule::Lemma(lemma) => self.lemma(problem, lemma),
            LowerRule::Endless { measure, call, round } => {
                self.endless(problem, *measure, call, round)
            }
            LowerRule::Witness { measure, start, bound, run } => {
                self.witness(problem, *measure, start, *bound, run)
            }
            _ => return Passage::default(),
        };
        Passage { title, summary, lines, ..Passage::default() }
    }

    fn relative(&mut self, problem: &Problem, tuples: &[RelativeTuple]) -> Told {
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
        let summary = "The system is confluent, so the work of these tuples, with the rules free, is at most its span.";
        ("Relative system".into(), summary.into(), lines)
    }

    fn lemma(&mut self, problem: &Problem, lemma: &Lemma) -> Told {
        self.lemmas += 1;
        let (problem, measure) = self.scope(problem, lemma.measure);
        let mut names = Names::new(problem);
        let mut summary = names.family(&lemma.call);
        if let Some(result) = &lemma.result {
            let verb = if lemma.tail { "leads to the call" } else { "evaluates to" };
            summary += &format!(" {verb} {} and", names.family(result));
        }
        let (cost, parameter) = (names.count(&lemma.cost), names.parameter(lemma.induction));
        summary += &format!(
            " has {measure} at least {cost}, up to a constant factor. The proof is by induction on {parameter}."
        );
        let mut lines = Vec::new();
        for (heading, case) in [
            (format!("For {parameter} = 0"), &lemma.base),
            (format!("For {parameter} + 1"), &lemma.step),
        ] {
            lines.push(heading + if case.actions.is_empty() { " no step is needed." } else { ":" });
            lines.extend(derivation(problem, &mut names, case, self.lemmas));
        }
        (format!("Lemma {}", self.lemmas), summary, lines)
    }

    fn endless(
        &mut self,
        problem: &Problem,
        measure: Counted,
        call: &Family,
        round: &Derivation,
    ) -> Told {
        self.lemmas += 1;
        let (problem, measure) = self.scope(problem, measure);
        let mut names = Names::new(problem);
        let call = names.family(call);
        let summary = format!(
            "{call} comes back as an instance of itself after a paid step, so it has infinite {measure}."
        );
        (
            format!("Lemma {}: endless run", self.lemmas),
            summary,
            derivation(problem, &mut names, round, self.lemmas),
        )
    }

    fn witness(
        &self,
        problem: &Problem,
        counted: Counted,
        start: &Family,
        bound: LowerBound,
        run: &Derivation,
    ) -> Told {
        let (problem, _) = self.scope(problem, counted);
        let measure = if counted == Counted::Work { "work" } else { "span" };
        let mut names = Names::new(problem);
        let start = names.family(start);
        let growth = |growth| {
            format!("The start terms {start} have linear size, so the {measure} is {growth}.")
        };
        let summary = match bound {
            LowerBound::Polynomial(1) => growth("Ω(n)".into()),
            LowerBound::Polynomial(degree) => growth(format!("Ω(n^{degree})")),
            LowerBound::Endless => {
                format!("The start term {start} has an endless run, so the {measure} has no bound.")
            }
            _ => growth("at least exponential".into()),
        };
        (
            format!("Lower bound on the {measure}"),
            summary,
            derivation(problem, &mut names, run, self.lemmas + 1),
        )
    }

    /// The system that a step speaks of, and the name of its measure.
    fn scope<'a>(&'a self, problem: &'a Problem, measure: Counted) -> (&'a Problem, &'static str) {
        match (measure, &self.relative) {
            (Counted::Relative, Some(relative)) => (relative, "work in the relative system"),
            (Counted::Span, _) => (problem, "span"),
            _ => (problem, "work"),
        }
    }
}

/// A title, a summary and lines.
type Told = (String, String, Vec<String>);

fn confluence(problem: &Problem, criterion: Criterion, overlaps: &[Overlap]) -> Told {
    let reason = match criterion {
        Criterion::NonOverlapping => "No two rules overlap",
        _ => "Rules that match the same innermost redex give the same result",
    };
    let rule = |index: usize| print::rule(problem, &problem.rules[index]);
    let lines =
        overlaps.iter().map(|it| format!("{} agrees with {}", rule(it.first), rule(it.second)));
    let summary = format!("{reason}, so parallel-innermost rewriting is confluent.");
    ("Confluence".into(), summary, lines.collect())
}

/// One line for each call, in the order of evaluation. `current` is the number that lemmas count back from.
fn derivation(
    problem: &Problem,
    names: &mut Names,
    derivation: &Derivation,
    current: usize,
) -> Vec<String> {
    let lines = derivation.actions.iter().map(|action| {
        let call = names.family(action.call());
        let fate = match action {
            Action::Rewrite { rule, .. } => {
                format!("by the rule {}", print::rule(problem, &problem.rules[*rule]))
            }
            Action::Stuck { .. } => "is stuck".into(),
            Action::Leave { result: Some(variable), .. } => {
                format!("returns some {}", names.family(&Family::Variable(*variable)))
            }
            Action::Use { back: 0, .. } => "by this lemma".into(),
            Action::Use { back, .. } => format!("by lemma {}", current - back),
            _ => "is not followed".into(),
        };
        format!("  {call} {fate}")
    });
    lines.collect()
}
