//! The steps of a proof, as the data of `verify/coq/theories/Certificate`.

use std::fmt::Display;

use num_rational::BigRational;
use spancert_verify::certificate::{
    CarryRule, ClaimRule, Growth, GrowthClaim, Inputs, LowerGrowth, Measure, Step,
};
use spancert_verify::problem::Term;

use super::gallina::{Value, apply, list, option, word};
use super::{lower, sizes, upper};

/// The certificate's enums are not exhaustive, but the two crates are released together.
pub const UNKNOWN: &str = "the export covers every rule of the checker";

pub fn step(step: &Step) -> Value {
    match step {
        Step::Upper(step) => apply("UpperStep", [upper::rule(&step.rule)]),
        Step::Sizes(step) => apply("SizesStep", [sizes::rule(&step.rule)]),
        Step::Lower(step) => apply("LowerStep", [lower::rule(&step.rule.general())]),
        Step::Carry(step) => apply("CarryStep", [carry(step.rule)]),
        Step::Claim(step) => claim(step.rule),
        _ => unreachable!("{UNKNOWN}"),
    }
}

fn carry(rule: CarryRule) -> Value {
    word(match rule {
        CarryRule::SpanBelowWork {} => "SpanBelowWork",
        CarryRule::NoParallelCalls {} => "NoParallelCalls",
        CarryRule::NoPaidParallelCalls {} => "NoPaidParallelCalls",
        CarryRule::Shallow {} => "CarryShallow",
        _ => unreachable!("{UNKNOWN}"),
    })
}

fn claim(rule: ClaimRule) -> Value {
    match rule {
        ClaimRule::Bounds { inputs: class, span, work } => {
            apply("ClaimStep", [inputs(class), bounds(span), bounds(work)])
        }
        _ => unreachable!("{UNKNOWN}"),
    }
}

pub fn numbers(numbers: impl IntoIterator<Item = impl Display>) -> Value {
    list("N", numbers, word)
}

pub fn rational(number: &BigRational) -> Value {
    let above = number.numer().to_string();
    let above = if above.starts_with('-') { format!("({above})") } else { above };
    apply("Qmake", [Value::Word(above), word(number.denom())])
}

pub fn term(written: &Term) -> Value {
    match written {
        Term::Variable(number) => apply("Var", [word(number)]),
        Term::Apply(root, arguments) => apply("App", [word(root.0), terms(arguments)]),
    }
}

pub fn terms(written: &[Term]) -> Value {
    list("term", written, term)
}

pub fn measure(measure: Measure) -> &'static str {
    match measure {
        Measure::Span => "Span",
        Measure::Work => "Work",
    }
}

pub fn inputs(inputs: Inputs) -> Value {
    word(match inputs {
        Inputs::Any => "AnyInputs",
        Inputs::Shallow => "ShallowInputs",
    })
}

pub fn growth(Growth { degree, logs }: Growth) -> Value {
    word(format!("{{| degree := {degree}; logs := {logs} |}}"))
}

pub fn lower_bound(bound: impl Into<LowerGrowth>) -> Value {
    match bound.into() {
        LowerGrowth::AtLeast(Growth { degree, logs: 0 }) => apply("Polynomial", [word(degree)]),
        LowerGrowth::AtLeast(least) => apply("AtLeast", [growth(least)]),
        LowerGrowth::Exponential => word("Exponential"),
        LowerGrowth::Endless => word("Endless"),
    }
}

pub fn bounds(claim: impl Into<GrowthClaim>) -> Value {
    let GrowthClaim { lower, upper } = claim.into();
    apply("Bounds", [lower_bound(lower), option(upper.map(growth))])
}
