//! Loops that remove the least, the largest or the last element of a list.

use proptest::prelude::*;
use spancert_verify::certificate::Measure::{Span, Work};
use spancert_verify::certificate::{Growth, Inputs};

use super::Configuration::{Contexts, Extremes, Lengths};
use super::{GT, ample, degree, improve, system};
use crate::budget::StopReason;
use crate::upper::{Allowed, Attempt};

const DRAIN: &str = "drain(nil) -> nil  drain(c(x, l)) -> drain(drop(best(x, l), c(x, l)))";
const BEST: &str = "best(x, nil) -> x  best(x, c(y, l)) -> pick(gt(x, y), x, y, l)";
const LEAST: &str = "pick(true, x, y, l) -> best(y, l)  pick(false, x, y, l) -> best(x, l)";
const LARGEST: &str = "pick(true, x, y, l) -> best(x, l)  pick(false, x, y, l) -> best(y, l)";
const DROP: &str = "drop(x, nil) -> nil  drop(x, c(y, l)) -> skip(same(x, y), x, y, l)
    skip(true, x, y, l) -> l  skip(false, x, y, l) -> c(y, drop(x, l))
    same(0, 0) -> true  same(0, s(y)) -> false  same(s(x), 0) -> false
    same(s(x), s(y)) -> same(x, y)";

fn selection(pick: &str) -> String {
    format!("{DRAIN} {BEST} {pick} {DROP} {GT}")
}

#[test]
fn removing_the_least_element_shortens_a_list() {
    assert_eq!(degree(&selection(LEAST), Work, [Contexts, Lengths]), None);
    assert_eq!(degree(&selection(LEAST), Work, [Extremes, Lengths]), Some(2));
}

#[test]
fn removing_the_largest_element_shortens_a_list() {
    assert_eq!(degree(&selection(LARGEST), Span, [Extremes, Lengths]), Some(2));
}

#[test]
fn the_element_may_be_passed_on_and_come_last() {
    let rules = selection(LEAST).replace(
        DRAIN,
        "drain(nil) -> nil  drain(c(x, l)) -> emit(c(x, l), best(x, l))
        emit(l, x) -> c(x, drain(drop(x, l)))",
    );
    assert_eq!(degree(&rules, Work, [Extremes, Lengths]), Some(2));
}

#[test]
fn removing_the_last_element_shortens_a_list() {
    let rules = format!("{DRAIN} {DROP} best(x, nil) -> x  best(x, c(y, l)) -> best(y, l)");
    assert_eq!(degree(&rules, Work, [Contexts, Lengths]), None);
    assert_eq!(degree(&rules, Work, [Extremes, Lengths]), Some(2));
}

#[test]
fn the_loop_itself_may_pick_the_element_from_a_copy() {
    let rules = format!(
        "drain(c(x, l)) -> scan(x, l, c(x, l))  scan(x, nil, r) -> drain(drop(x, r))
        scan(x, c(y, l), r) -> pick(gt(x, y), x, y, l, r)
        pick(true, x, y, l, r) -> scan(y, l, r)  pick(false, x, y, l, r) -> scan(x, l, r)
        {DROP} {GT}"
    );
    assert!(degree(&rules, Work, [Extremes, Lengths]).is_some());
}

#[test]
fn a_guard_may_come_with_the_whole_list() {
    let rules = selection(LEAST)
        .replace("skip(same(x, y), x, y, l)", "skip(same(x, y), x, c(y, l))")
        .replace("skip(true, x, y, l)", "skip(true, x, c(y, l))")
        .replace("skip(false, x, y, l)", "skip(false, x, c(y, l))");
    assert_eq!(degree(&rules, Work, [Extremes, Lengths]), Some(2));
}

#[test]
fn a_loop_that_may_remove_nothing_gets_no_bound() {
    let beyond = selection(LARGEST).replace("best(x, nil) -> x", "best(x, nil) -> s(x)");
    let sometimes = selection(&format!("{LEAST}  best(x, nil) -> 0"));
    let undecided = selection(&format!("{LEAST}  same(x, y) -> false"));
    for rules in [beyond, sometimes, undecided] {
        assert_eq!(degree(&rules, Work, [Extremes, Lengths]), None, "{rules}");
    }
}

#[test]
fn a_program_that_picks_no_element_is_left_alone() {
    let (_, system) = system(&format!("drain(c(x, l)) -> drain(drop(x, c(x, l))) {DROP}"));
    let mut attempt = Attempt::open(&system, None, Work, Inputs::Any, Allowed::ALL).unwrap();
    let stopped = improve(&mut attempt, Extremes, Growth::CONSTANT, &ample());
    assert_eq!(stopped, Err(StopReason::NotApplicable));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, failure_persistence: None, ..ProptestConfig::default() })]

    /// `degree` panics on a rejection.
    #[test]
    fn the_checker_accepts_what_is_found(
        first in prop::sample::select(&["x", "y", "0", "s(x)", "best(x, l)"][..]),
        rest in prop::sample::select(&["l", "nil", "c(0, l)", "drop(y, l)"][..]),
    ) {
        let pick = LEAST.replace("best(y, l)", &format!("best({first}, {rest})"));
        degree(&selection(&pick), Work, [Extremes]);
    }
}
