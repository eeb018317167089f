//! Systems with and without match-bounds, with the checker as the judge.

use std::time::{Duration, Instant};

use spancert_verify::certificate::{Certificate, Claim, Proof};
use spancert_verify::check;
use spancert_verify::problem::{ReadOptions, read};

use super::*;

const WALK: &str = "at(p(l), r) -> at(l, p(r))  at(q(l), r) -> at(l, q(r))";

/// The checker must accept what it finds as a linear bound.
fn complete(rules: &str) -> Tried {
    let text = format!("(VAR l r x) (RULES {rules})");
    let problem = read(text.as_bytes(), &ReadOptions::default()).unwrap().problem;
    let budget = Budget::until(Instant::now() + Duration::from_secs(3600));
    let steps = vec![search(&System::new(problem.clone()), None, &budget)?];
    let work = Claim { upper: Some(1), ..Claim::default() };
    let mut proof = Proof { function: None, span: Claim::default(), work, steps };
    proof.number_steps();
    let (version, digest) = (proof.version(), problem.digest());
    let certificate =
        Certificate { version, digest, problem: problem.clone(), proofs: vec![proof] };
    check(&problem, certificate).unwrap();
    Ok(())
}

#[test]
fn a_head_that_rewrites_a_tape_is_linear() {
    assert_eq!(complete(&format!("{WALK} at(l, p(p(r))) -> at(p(q(p(l))), r)")), Ok(()));
}

#[test]
fn a_head_that_sorts_a_tape_is_not() {
    assert!(complete(&format!("{WALK} at(l, p(q(r))) -> at(p(q(l)), r)")).is_err());
}

#[test]
fn the_calls_of_several_levels_stay_apart() {
    let rules = "
        join(nil, r) -> r  join(cons(x, l), r) -> cons(x, join(l, r))
        flat1(nil) -> nil  flat1(cons(x, l)) -> join(x, flat1(l))
        flat2(nil) -> nil  flat2(cons(x, l)) -> join(flat1(x), flat2(l))
        flat3(nil) -> nil  flat3(cons(x, l)) -> join(flat2(x), flat3(l))";
    assert_eq!(complete(rules), Ok(()));
}

#[test]
fn a_rule_that_copies_ends_the_search() {
    assert_eq!(complete("f(s(x)) -> c(f(x), x)"), Err(StopReason::NotApplicable));
}
