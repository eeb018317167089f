//! The rule logs, and the format version that it needs.

use spancert_verify::certificate::upper::{Automaton, UpperRule};
use spancert_verify::certificate::{CarryRule, Growth, Inputs};
use spancert_verify::limits::DEGREE;

use super::draft::{Draft, N_LOG_N};
use crate::both::check;

/// Tuple 0 has the degree n log n, and calls tuple 1.
fn counted() -> Draft {
    let draft = Draft::new("f(s(x)) -> c(f(x), g(x))  g(x) -> a").sequential();
    draft.interpret(1, &[0], &[], "s = 1 + x0; f# = x0").logs(1)
}

fn callers(degree: u32) -> UpperRule {
    UpperRule::Callers { tuple: 1, degree }
}

#[test]
fn a_logarithm_is_passed_on() {
    for rule in [callers(1), UpperRule::Exit { tuple: 1, degree: 1, region: Vec::new() }] {
        let draft = counted().step(rule);
        draft.rejected("the caller 0 of tuple 1 is not known to have degree 1");
        let draft = draft.logs(1).conclude(1);
        draft.rejected("tuple 0 has degree n^1 log^1, above the claimed 1");
        draft.logs(1).bounds(Inputs::Any, None, Some(N_LOG_N)).claim(None, Some(2)).accepted();
    }
}

#[test]
fn a_degree_outweighs_any_logarithm() {
    counted().step(callers(1)).logs(DEGREE).conclude(2).claim(None, Some(2)).accepted();
    counted().step(callers(0)).logs(DEGREE).rejected("the caller 0 of tuple 1 is not known");
    counted().step(callers(1)).logs(DEGREE + 1).rejected("a power of the logarithm is above");
}

#[test]
fn only_a_rule_that_states_a_degree_takes_a_logarithm() {
    let reason = "the rule inside logs states no degree";
    let paths = UpperRule::Paths { growth: Growth::LINEAR, tuples: Vec::new(), region: Vec::new() };
    Draft::without_graph("f(x) -> a").logs(1).rejected(reason);
    Draft::without_graph("f(x) -> a").shallow().logs(0).rejected(reason);
    Draft::new("f(x) -> a").sequential().logs(1).rejected(reason);
    counted().step(paths).logs(1).rejected(reason);
    counted().step(UpperRule::MatchBounds(Automaton::default())).logs(1).rejected(reason);
    counted().logs(1).rejected(reason);
}

#[test]
fn a_certificate_has_the_version_of_its_newest_step() {
    let plain = Draft::new("f(x) -> a").sequential();
    let paths = UpperRule::Paths { growth: Growth::LINEAR, tuples: vec![0], region: Vec::new() };
    for draft in [
        counted(),
        Draft::without_graph("f(x) -> a").shallow(),
        plain.clone().depth(0, &[0], ""),
        plain.clone().step(UpperRule::Callers { tuple: 0, degree: 0 }).step(paths),
        plain.clone().carry(CarryRule::Shallow {}),
        plain.clone().carry(CarryRule::NoPaidParallelCalls {}),
        plain.clone().bounds(Inputs::Any, None, None),
    ] {
        draft.accepted();
        let mut certificate = draft.certificate();
        certificate.version = 1;
        let rejection = check(&draft.problem, certificate).unwrap_err();
        assert_eq!(rejection.reason(), "its rule needs format version 2");
        assert_eq!(rejection.step(), Some(draft.proof.steps.len()));
    }
    for (version, is_known) in [(0, false), (1, true), (2, true), (3, true), (4, false)] {
        let mut certificate = plain.certificate();
        certificate.version = version;
        assert_eq!(check(&plain.problem, certificate).is_ok(), is_known, "{version}");
    }
}
