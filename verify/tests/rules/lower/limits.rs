//! What the checker refuses before it recurses or calculates.

use std::sync::Arc;

use spancert_verify::certificate::Step;
use spancert_verify::certificate::lower::{Action, Count, Factor, Family, LowerRule};
use spancert_verify::check;
use spancert_verify::limits::TERM_DEPTH;

use super::draft::Draft;
use super::examples::*;

const TOO_LARGE: &str = "a family is too deep or too large";

/// The family below that many `s`, written briefly.
fn below(depth: usize, family: &str) -> String {
    let hundred = "s(".repeat(100) + "_" + &")".repeat(100);
    format!("[{hundred}]^[{}]([s(_)]^[{}]({family}))", depth / 100, depth % 100)
}

#[test]
fn a_family_has_a_limited_depth() {
    for (family, height) in [("Z", 0), ("[c(_,Z)]^[n0](Z)", 2), ("[c(_,Z)]^[n0](s(s(Z)))", 3)] {
        let start = |depth| run("f(s(x)) -> c(x, Z)", &format!("f({})", below(depth, family)), "");
        start(TERM_DEPTH - height - 1).accepted();
        start(TERM_DEPTH - height).rejected(1, TOO_LARGE);
    }
    // The layers are not all built before they are measured.
    let endless = format!("f({})", below(usize::MAX, "Z"));
    run("f(s(x)) -> Z", &endless, "").rejected(1, TOO_LARGE);
}

#[test]
fn a_rule_may_not_build_too_deep_a_call() {
    let start = format!("f({})", below(TERM_DEPTH - 1, "Z"));
    let written = format!("f({}Z{})", "s(".repeat(TERM_DEPTH - 1), ")".repeat(TERM_DEPTH - 1));
    let actions = format!("<rewrite call='{written}' rule='0'/><leave call='f(Z)'/>");
    run("f(x) -> f(s(x))  g -> Z", &start, &actions).rejected(1, TOO_LARGE);
}

#[test]
fn a_derivation_may_not_nest_without_limit() {
    let nested = "nested too deeply";
    let rewrite = "<rewrite call='f' rule='0'/>";
    let deep = format!("f -> {}f{}", "s(".repeat(6000), ")".repeat(6000));
    run(&deep, "f", &rewrite.repeat(3)).rejected(1, nested);
    run("f -> f", "f", &rewrite.repeat(TERM_DEPTH / 2 + 2)).rejected(1, nested);
}

#[test]
fn tail_calls_count_towards_the_nesting() {
    let uses = "<use call='walk(Z)' back='1' with='x0=Z; n0=0'/>".repeat(TERM_DEPTH);
    unknown().with("<rewrite call='walk(Z)' rule='3'/>", &uses).rejected(3, "nested too deeply");
}

#[test]
fn a_count_built_in_memory_must_be_in_order() {
    let forge = |draft: Draft, alter: &dyn Fn(&mut LowerRule)| {
        let mut certificate = draft.accepted().certificate().clone();
        let Step::Lower(step) = &mut certificate.proofs[0].steps[1] else { panic!("not lower") };
        alter(&mut step.rule);
        let rejection = check(&certificate.problem.clone(), certificate).unwrap_err();
        assert!(rejection.reason().contains("not in order"), "{rejection}");
        assert_eq!(rejection.step(), Some(2));
    };
    let unsorted = vec![Factor::Parameter(1), Factor::Parameter(0)];
    for count in [Count([(unsorted, 1)].into()), Count([(vec![Factor::Parameter(0); 3], 0)].into())]
    {
        forge(times(), &|rule| {
            let LowerRule::Lemma(lemma) = rule else { panic!("no lemma") };
            lemma.cost = count.clone();
        });
        forge(descent(), &|rule| {
            let LowerRule::Witness { run, .. } = rule else { panic!("no witness") };
            let Action::Use { with, .. } = &mut run.actions[0] else { panic!("no use") };
            with.numbers.insert(0, count.clone());
        });
        forge(descent(), &|rule| {
            let LowerRule::Witness { start: Family::Apply(_, arguments), .. } = rule else {
                panic!("no witness")
            };
            let Family::Iterate(it) = &mut Arc::make_mut(arguments)[0] else { panic!("no count") };
            Arc::make_mut(it).times = count.clone();
        });
    }
}
