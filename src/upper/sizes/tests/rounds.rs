//! What later rounds add, and when a search asks for one.

use spancert_verify::certificate::Measure::Work;
use spancert_verify::certificate::{Growth, Inputs};

use super::Configuration::{self, Basic, Contexts};
use super::{ample, improve, search_and_check, system};
use crate::budget::{StopReason, Tried};
use crate::upper::sizes::configuration::WIDEST_ROUND;
use crate::upper::{Allowed, Attempt};

/// How a search for a linear bound ends in one round. The checker must accept what it gains.
fn ending(rules: &str, configuration: Configuration, round: u32) -> Tried {
    let (problem, system) = system(rules);
    let mut attempt = Attempt::open(&system, None, Work, Inputs::Any, Allowed::ALL).unwrap();
    attempt.propagate();
    let ending = improve(&mut attempt, configuration, Growth::LINEAR, &ample().in_round(round));
    search_and_check(problem, &mut attempt, None, []);
    ending
}

/// One function with many operations. All make a number larger but the last, which the loop uses.
fn dispatch() -> String {
    let larger: String = (0..12).map(|it| format!("apply(op{it}, x) -> s(x)  ")).collect();
    format!(
        "{larger} apply(shrink, s(x)) -> x  apply(grow, x) -> s(s(x))
        down(s(x)) -> down(apply(shrink, s(x)))"
    )
}

#[test]
fn a_later_round_has_room_for_more_cases() {
    assert_eq!(ending(&dispatch(), Contexts, 0), Err(StopReason::OutOfEffort));
    assert_eq!(ending(&dispatch(), Contexts, 1), Ok(()));
}

#[test]
fn a_search_that_had_room_asks_for_no_more() {
    assert_eq!(ending("up(s(x)) -> up(s(s(x)))", Basic, 0), Err(StopReason::NoGain));
}

#[test]
fn the_rounds_come_to_an_end() {
    let many: String = (0..100).map(|it| format!("apply(other{it}, x) -> s(x)  ")).collect();
    let rules = format!("{many} {}", dispatch());
    assert_eq!(ending(&rules, Contexts, WIDEST_ROUND), Err(StopReason::NoGain));
}
