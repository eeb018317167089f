//! The bounds and the verdict, with which the page leads.

use spancert_verify::certificate::{LowerBound, Measure};
use spancert_verify::{Bounds, Verdict};

use super::{Part, escape, start_terms};
use crate::report::wording::{at_least, at_most, range};
use crate::rewriting::System;

pub fn bounds(part: &Part) -> String {
    let bounds = part.bounds;
    let (class, verdict) = verdict(bounds);
    let reason = match bounds.verdict() {
        Verdict::ParallelismPays => {
            "The span’s upper bound is below the work’s lower bound, so the speed-up grows with the input."
        }
        Verdict::NoAsymptoticGain if bounds.parallel_calls() => {
            "The span’s lower bound reaches the work’s upper bound, so in the worst case more processors gain at most a constant factor."
        }
        Verdict::NoAsymptoticGain => {
            "No rule that can fire has parallel calls, so span and work are equal."
        }
        Verdict::Open => {
            "These bounds do not decide whether more processors gain more than a constant factor."
        }
    };
    let root = match bounds.function() {
        Some(_) => start_terms(part.system, bounds),
        None => "a defined function".into(),
    };
    format!(
        "<div class=\"bounds\">\n{}{}</div>\n\
         <p class=\"verdict {class}\"><b>{verdict}.</b> {reason}</p>\n\
         <p class=\"note\">Each bound is the worst case over all choices of rule and all start terms of size at most n. \
         A start term is {root} applied to data. Arguments are evaluated before their call.</p>\n",
        card(part, Measure::Span, "steps on unboundedly many processors"),
        card(part, Measure::Work, "steps on one processor"),
    )
}

/// A row for each proof of the certificate.
pub fn overview(system: &System, all: &[Bounds]) -> String {
    let rows = (1..).zip(all).map(|(number, bounds): (usize, _)| {
        let (class, verdict) = verdict(bounds);
        format!(
            "<tr><td><a href=\"#proof-{number}-start\">{}</a></td><td>{}</td><td>{}</td><td class=\"{class}\">{verdict}</td></tr>\n",
            start_terms(system, bounds),
            range(bounds.of(Measure::Span)),
            range(bounds.of(Measure::Work)),
        )
    });
    format!(
        "<table class=\"overview\">\n<tr><th>Start terms</th><th>Span</th><th>Work</th><th>Verdict</th></tr>\n{}</table>\n",
        rows.collect::<String>()
    )
}

fn verdict(bounds: &Bounds) -> (&'static str, &'static str) {
    match bounds.verdict() {
        Verdict::ParallelismPays => ("pays", "Parallelism pays"),
        Verdict::NoAsymptoticGain => ("no-gain", "No asymptotic gain"),
        Verdict::Open => ("open", "Open"),
    }
}

fn card(part: &Part, measure: Measure, meaning: &str) -> String {
    let claim = part.bounds.of(measure);
    let mut lower = match claim.lower {
        LowerBound::Polynomial(0) => "none proved".into(),
        LowerBound::Polynomial(degree) => at_least(degree),
        LowerBound::Endless => "an endless run".into(),
        _ => "Ω(cⁿ) for some c &gt; 1".into(),
    };
    if let Some(family) = part.notation.witness(part.bounds, measure) {
        lower += &format!(", by <code>{}</code>", escape(&family));
    }
    let upper = match (claim.upper, claim.lower) {
        (Some(degree), _) => at_most(degree),
        (None, LowerBound::Polynomial(_)) => "none proved".into(),
        (None, _) => "no polynomial bound exists".into(),
    };
    format!(
        "<div class=\"card {measure}\"><p><b>{measure}</b> {meaning}</p><p class=\"range\">{}</p>\
         <dl><dt>Upper bound</dt><dd>{upper}</dd><dt>Lower bound</dt><dd>{lower}</dd></dl></div>\n",
        range(claim)
    )
}
