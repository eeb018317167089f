//! The data of `Certificate/Lower.v`.

use spancert_verify::certificate::lower::general::{
    Action, Count, Counted, Criterion, Derivation, Factor, Family, Instance, Layer, Lemma,
    LowerRule, RelativeTuple,
};

use super::gallina::{Value, apply, list, option, pair, word};
use super::steps::{self, UNKNOWN, lower_bound, term};

pub fn rule(rule: &LowerRule) -> Value {
    match rule {
        LowerRule::Confluence { criterion: which, overlaps } => {
            let overlaps =
                list("N * N", overlaps, |rules| pair(word(rules.first), word(rules.second)));
            apply("Confluence", [criterion(*which), overlaps])
        }
        LowerRule::Relative { tuples } => {
            apply("Relative", [list("relative_tuple", tuples, relative_tuple)])
        }
        LowerRule::Lemma(claim) if claim.further.is_empty() => apply("ByInduction", [lemma(claim)]),
        LowerRule::Lemma(claim) => apply(
            "ByLongerInduction",
            [lemma(claim), list("derivation", &claim.further, derivation)],
        ),
        LowerRule::Endless { measure, call, round } => {
            apply("EndlessRun", [counted(*measure), family(call), derivation(round)])
        }
        LowerRule::Witness { measure, start, bound, run } => apply(
            "Witness",
            [counted(*measure), family(start), lower_bound(*bound), derivation(run)],
        ),
        LowerRule::Doubling { measure, inputs, start, growth, run } => {
            let (inputs, growth) = (steps::inputs(*inputs), steps::growth(*growth));
            apply(
                "DoublingWitness",
                [counted(*measure), inputs, family(start), growth, derivation(run)],
            )
        }
        _ => unreachable!("{UNKNOWN}"),
    }
}

fn criterion(criterion: Criterion) -> Value {
    word(match criterion {
        Criterion::NonOverlapping => "NonOverlapping",
        Criterion::TrivialOverlaps => "TrivialOverlaps",
        _ => unreachable!("{UNKNOWN}"),
    })
}

fn relative_tuple(RelativeTuple { rule, left, right }: &RelativeTuple) -> Value {
    apply("Build_relative_tuple", [word(rule), term(left), term(right)])
}

fn counted(counted: Counted) -> Value {
    match counted {
        Counted::Span => apply("Direct", [word("Span")]),
        Counted::Work => apply("Direct", [word("Work")]),
        Counted::Relative => word("RelativeWork"),
        _ => unreachable!("{UNKNOWN}"),
    }
}

fn count(count: &Count) -> Value {
    let factor = |factor: &Factor| match factor {
        Factor::Parameter(number) => apply("Linear", [word(number)]),
        Factor::Exponential(number) => apply("Doubling", [word(number)]),
    };
    list("list factor * N", &count.0, |(factors, coefficient)| {
        pair(list("factor", factors, factor), word(coefficient))
    })
}

fn family(written: &Family) -> Value {
    match written {
        Family::Variable(number) => apply("Any", [word(number)]),
        Family::Inert => word("Inert"),
        Family::Hole => word("Hole"),
        Family::Apply(root, arguments) => {
            apply("Apply", [word(root.0), list("family", arguments.iter(), family)])
        }
        Family::Iterate(nest) => {
            apply("Iterate", [family(&nest.context), count(&nest.times), family(&nest.base)])
        }
        Family::Indexed(index, nest) => apply(
            "Indexed",
            [word(index), family(&nest.context), count(&nest.times), family(&nest.base)],
        ),
        Family::Part(part) => apply("Part", [word(part.variable), list("N", &part.path, word)]),
        Family::Varied(nest) => {
            let (variable, path) = (word(nest.source.variable), list("N", &nest.source.path, word));
            apply(
                "Varied",
                [variable, path, layer(&nest.layer), count(&nest.times), family(&nest.base)],
            )
        }
    }
}

fn layer(written: &Layer) -> Value {
    match written {
        Layer::Any => word("LayerAny"),
        Layer::Hole => word("LayerHole"),
        Layer::Apply(root, arguments) => {
            apply("LayerApply", [word(root.0), list("layer", arguments.iter(), layer)])
        }
    }
}

fn instance(Instance { terms, numbers }: &Instance) -> Value {
    let terms = list("variable * family", terms, |(name, value)| pair(word(name), family(value)));
    let numbers = list("N * count", numbers, |(name, value)| pair(word(name), count(value)));
    apply("Build_instance", [terms, numbers])
}

fn action(action: &Action) -> Value {
    match action {
        Action::Rewrite { call, rule } => apply("Rewrite", [family(call), word(rule)]),
        Action::Stuck { call } => apply("Stuck", [family(call)]),
        Action::Leave { call, result } => apply("Leave", [family(call), option(result.map(word))]),
        Action::Use { call, back, with, offset } => {
            apply("Use", [family(call), word(back), instance(with), word(offset)])
        }
        _ => unreachable!("{UNKNOWN}"),
    }
}

fn derivation(Derivation { with, actions }: &Derivation) -> Value {
    apply("Build_derivation", [instance(with), list("action", actions, action)])
}

fn lemma(lemma: &Lemma) -> Value {
    let fields = [
        counted(lemma.measure),
        family(&lemma.call),
        option(lemma.result.as_ref().map(family)),
        word(lemma.tail),
        count(&lemma.cost),
        word(lemma.induction),
        derivation(&lemma.base),
        derivation(&lemma.step),
    ];
    apply("Build_lemma", fields)
}
