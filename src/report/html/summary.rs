//! The bounds, the verdict and the hints, with which the page leads.

use maud::{Markup, html};
use spancert_verify::certificate::{Growth, LowerGrowth, Measure};
use spancert_verify::{Bounds, Verdict};

use super::{Part, lines, start_terms};
use crate::report::hints::{CURE, Hint};
use crate::report::view::{Class, View, pays_only_on_shallow};
use crate::report::witness;
use crate::report::wording::{
    BUT_SHALLOW, BY_HEIGHT, MEANING, SHALLOW, at_least, at_most, by_height, heading, range,
};
use crate::rewriting::System;

pub fn bounds(part: &Part) -> Markup {
    let has_shallow = part.classes.iter().any(Class::is_shallow);
    let has_tree = |class: &Class| {
        let witnesses = [Measure::Span, Measure::Work].map(|measure| class.witness(measure));
        witnesses.into_iter().flatten().any(|start| witness::branches(&start.general()))
    };
    html! {
        @for &class in &part.classes {
            @if has_shallow { p.inputs { (heading(class.inputs)) } }
            div.bounds {
                (card(part, class, Measure::Span, "steps on unboundedly many processors"))
                (card(part, class, Measure::Work, "steps on one processor"))
            }
            @let (colour, verdict) = verdict(class);
            @let but = if pays_only_on_shallow(class, &part.classes) { BUT_SHALLOW } else { "" };
            p.verdict.(colour) { b { (verdict) (but) "." } " " (reason(class)) }
        }
        p.note {
            (MEANING)
            @if part.bounds.function().is_some() {
                " Here that function is " (start_terms(part.system, part.bounds)) "."
            }
            @if has_shallow { " " (SHALLOW) }
            " Arguments are evaluated before their call, and any rule that matches may fire."
            " In a witness, k is any number, and " code { "s^k(x)" } " is s applied k times to x."
            @if part.classes.iter().any(has_tree) {
                " " code { "[c(□, □)]^k(x)" } " is the full tree with k levels of c."
            }
        }
        @for it in part.hints { (hint(it)) }
    }
}

/// A row for each proof of the certificate, and each class of inputs.
pub fn overview(system: &System, proofs: &[Bounds], view: View) -> Markup {
    let has_shallow = view.shows_shallow(proofs);
    html! {
        table.overview {
            tr {
                th { "Start terms" }
                @if has_shallow { th { "Inputs" } }
                th { "Span" } th { "Work" } th { "Verdict" }
            }
            @for (index, proof) in proofs.iter().enumerate() {
                @let link = format!("#proof-{}-start", index + 1);
                @for class in view.classes(proof) {
                    @let (colour, verdict) = verdict(class);
                    tr {
                        td { a href=(link) { (start_terms(system, proof)) } }
                        @if has_shallow { td { (class.inputs) } }
                        td { (range(class.claim(Measure::Span))) }
                        td { (range(class.claim(Measure::Work))) }
                        td class=(colour) { (verdict) }
                    }
                }
            }
        }
        p.note { (MEANING) @if has_shallow { " " (SHALLOW) " " (BY_HEIGHT) } }
    }
}

/// Its class in the style sheet, and its words.
fn verdict(class: Class) -> (&'static str, &'static str) {
    match class.verdict() {
        Verdict::ParallelismPays => ("pays", "Parallelism pays"),
        Verdict::NoAsymptoticGain => ("no-gain", "No asymptotic gain"),
        Verdict::Open => ("open", "Open"),
    }
}

fn reason(class: Class) -> &'static str {
    match class.verdict() {
        Verdict::ParallelismPays => {
            "The span’s upper bound is below the work’s lower bound, so the speed-up grows with the input."
        }
        Verdict::NoAsymptoticGain if !class.proof.parallel_calls() => {
            "No rule that can fire has parallel calls, so span and work are equal."
        }
        Verdict::NoAsymptoticGain if class.proof.is_sequential() => {
            "No two calls that cost anything can run side by side, so span and work are equal."
        }
        Verdict::NoAsymptoticGain => {
            "The span’s lower bound reaches the work’s upper bound, so in the worst case more processors gain at most a constant factor."
        }
        Verdict::Open => {
            "These bounds do not decide whether more processors gain more than a constant factor."
        }
    }
}

fn card(part: &Part, class: Class, measure: Measure, meaning: &str) -> Markup {
    let claim = class.claim(measure);
    let lower = match claim.lower {
        LowerGrowth::AtLeast(Growth::CONSTANT) => "none proved".into(),
        LowerGrowth::AtLeast(growth) => at_least(growth),
        LowerGrowth::Exponential => "Ω(cⁿ) for some c > 1".into(),
        LowerGrowth::Endless => "an endless run".into(),
    };
    let upper = match (claim.upper, claim.lower) {
        (Some(growth), _) => at_most(growth),
        (None, LowerGrowth::AtLeast(_)) => "none proved".into(),
        (None, _) => "no polynomial bound exists".into(),
    };
    let family = class.witnessed(measure).and_then(|bounds| part.notation.witness(bounds, measure));
    html! {
        div.card.(measure) {
            p { b { (measure) } " " (meaning) }
            p.range { (range(claim)) }
            dl {
                dt { "Upper bound" }
                dd {
                    (upper)
                    @if let Some(power) = class.power_of_height(measure) {
                        ", and so " span.height { (by_height(power)) }
                    }
                }
                dt { "Lower bound" }
                dd {
                    (lower)
                    @if let Some(family) = family {
                        ", witnessed "
                        @if class.parameter(measure) == Some(Growth::LOG) { "at k = Θ(log n) " }
                        "by " code { (family) }
                    }
                }
            }
        }
    }
}

fn hint(hint: &Hint) -> Markup {
    html! {
        aside.hint {
            p { b { "Hint (not certified)." } " " (hint.message) }
            (lines(&hint.rules))
            @if !hint.cure.is_empty() {
                p { (CURE) }
                (lines(&hint.cure))
            }
        }
    }
}
