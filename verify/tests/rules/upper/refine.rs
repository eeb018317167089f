//! The rules narrow and instantiate.

use spancert_verify::certificate::upper::{Tuple, UpperRule};

use super::draft::Draft;

const PREDECESSOR: &str = "f(x) -> f(p(x))  p(s(x)) -> x";

fn narrow(draft: &Draft, call: usize, position: &[usize], cases: &[&str]) -> Draft {
    let cases = cases.iter().map(|it| draft.tuple(it)).collect();
    draft.clone().step(UpperRule::Narrow { tuple: 0, call, position: position.to_vec(), cases })
}

#[test]
fn narrowing_decides_a_guard() {
    let draft = Draft::new("f(s(x)) -> f(p(s(x)))  p(s(x)) -> x").sequential();
    let narrowed = narrow(&draft, 1, &[0], &["f(s(x)) -> p(s(x)) & f(x)"])
        .graph(&[(2, 0, &[1]), (2, 1, &[2])]);
    narrowed
        .interpret(1, &[1, 2], &[], "s = 1 + x0; f# = 2 x0; p# = 1")
        .conclude(1)
        .claim(None, Some(1))
        .accepted();
}

#[test]
fn narrowing_keeps_every_rule_and_the_stuck_case() {
    let draft = Draft::new(PREDECESSOR).sequential();
    let (step, stuck) = ("f(s(x)) -> p(s(x)) & f(x)", "f(x) -> p(x) & f(p(x)) | p(x)");
    narrow(&draft, 1, &[0], &[step, stuck]).accepted();
    narrow(&draft, 1, &[0], &[step]).rejected("case 1 of tuple 0 is missing");
    narrow(&draft, 1, &[0], &[stuck]).rejected("case 0 of tuple 0 is missing");
    narrow(&draft, 1, &[0], &["f(s(x)) -> f(x)", stuck]).rejected("case 0 of tuple 0 is missing");
    narrow(&draft, 1, &[0], &[step, stuck, step]).rejected("tuple 0 has only 2 cases");
    let choice = Draft::new("f(a) -> f(g)  g -> b  g -> a").sequential();
    narrow(&choice, 1, &[0], &["f(a) -> g & f(b)"]).rejected("case 1 of tuple 0 is missing");
}

#[test]
fn the_stuck_case_still_loops() {
    let draft = Draft::new(PREDECESSOR).sequential();
    let narrowed =
        narrow(&draft, 1, &[0], &["f(s(x)) -> p(s(x)) & f(x)", "f(x) -> p(x) & f(p(x)) | p(x)"]);
    narrowed.clone().graph(&[(2, 0, &[1]), (2, 1, &[2, 3]), (3, 1, &[3])]).accepted();
    narrowed
        .clone()
        .graph(&[(2, 0, &[1]), (2, 1, &[2, 3])])
        .rejected("from call 1 of tuple 3 to tuple 3 is missing");
    narrowed.clone().step(UpperRule::Callers { tuple: 3, degree: 0 }).rejected("no graph yet");
    narrowed.graph(&[(0, 0, &[1])]).rejected("tuple 0 has dropped out");
}

#[test]
fn only_an_innermost_proper_subterm_is_narrowed() {
    let draft = Draft::new("f(x) -> f(g(h(x)))  g(a) -> a  h(x) -> a").sequential();
    narrow(&draft, 2, &[], &[]).rejected("a call cannot be narrowed at its root");
    narrow(&draft, 2, &[0], &[])
        .rejected("an argument of the narrowed subterm may not be a normal form");
    narrow(&draft, 2, &[0, 0, 0], &[]).rejected("a variable cannot be narrowed");
    narrow(&draft, 2, &[1], &[]).rejected("there is no argument 1");
    narrow(&draft, 3, &[0], &[]).rejected("there is no call 3");
    let below_constructor =
        Draft::new("f(x) -> f(g(s(h(x))))  g(s(a)) -> a  h(x) -> a").sequential();
    narrow(&below_constructor, 2, &[0], &[]).rejected("may not be a normal form");
}

#[test]
fn a_call_in_the_left_side_is_a_normal_argument() {
    // No start term reaches the tuple, so the graph would drop it.
    let draft = Draft::without_graph("f(g(x)) -> f(h(g(x)))  g(a) -> a  h(x) -> a");
    let case = Tuple { starts: false, ..draft.tuple("f(g(x)) -> g(x) & h(g(x)) & f(a)") };
    draft
        .step(UpperRule::Narrow { tuple: 0, call: 2, position: vec![0], cases: vec![case] })
        .accepted();
}

#[test]
fn a_case_with_a_call_in_its_left_side_does_not_start() {
    let draft = Draft::new("f(x) -> f(g(x))  g(h(x)) -> x  h(a) -> a").sequential();
    let stuck = draft.tuple("f(x) -> g(x) & f(g(x)) | g(x)");
    let step = Tuple { starts: false, ..draft.tuple("f(h(x)) -> g(h(x)) & f(x)") };
    let with = |cases| {
        draft.clone().step(UpperRule::Narrow { tuple: 0, call: 1, position: vec![0], cases })
    };
    with(vec![step.clone(), stuck.clone()]).accepted();
    with(vec![step, Tuple { starts: false, ..stuck }]).rejected("case 1 of tuple 0 is missing");
}

#[test]
fn instances_cover_the_start_and_every_caller() {
    let draft = Draft::new("f(x, y) -> f(a, x)  g(x) -> f(b, x)").sequential();
    let root = Tuple { answers: false, ..draft.tuple("f(x, y) -> f(a, x)") };
    let [own, from_g] = ["f(a, x) -> f(a, a)", "f(b, x) -> f(a, b)"]
        .map(|it| Tuple { starts: false, ..draft.tuple(it) });
    let with = |cases: &[&Tuple]| {
        let cases = cases.iter().copied().cloned().collect();
        draft.clone().step(UpperRule::Instantiate { tuple: 0, cases })
    };
    let split = with(&[&root, &own, &from_g]);
    split.clone().graph(&[(1, 0, &[4]), (2, 0, &[3]), (3, 0, &[3]), (4, 0, &[3])]).accepted();
    with(&[&own, &from_g]).rejected("case 0 of tuple 0 is missing");
    with(&[&root, &from_g]).rejected("case 1 of tuple 0 is missing");
    with(&[&root, &own]).rejected("case 2 of tuple 0 is missing");
    split
        .step(UpperRule::Instantiate { tuple: 2, cases: Vec::new() })
        .rejected("tuple 2 answers no call");
}

#[test]
fn cases_are_paid_and_have_only_the_degree_of_their_tuple() {
    let draft = Draft::new("f(s(x)) -> f(p(s(x)))  p(s(x)) ->= x").sequential();
    let narrowed = |draft| narrow(draft, 1, &[0], &["f(s(x)) -> p(s(x)) & f(x)"]);
    narrowed(&draft).conclude(1).rejected("tuple 2 is not counted");
    let counted = draft.clone().interpret(1, &[0], &[1], "s = 1 + x0; p = x0 + -1; f# = x0");
    narrowed(&counted).conclude(1).claim(None, Some(1)).accepted();
    narrowed(&counted).conclude(0).rejected("tuple 2 has degree 1, above the claimed 0");
}

#[test]
fn narrowing_one_of_two_equal_calls_leaves_the_other() {
    let draft = Draft::new("f(a, b) -> f(g, g)  g -> a  g -> b").sequential();
    let both = ["f(a, b) -> g & g & f(a, a)", "f(a, b) -> g & g & f(b, b)"];
    narrow(&draft, 2, &[0], &both).rejected("case 0 of tuple 0 is missing");
    let one = ["f(a, b) -> g & g & f(a, g)", "f(a, b) -> g & g & f(b, g)"];
    narrow(&draft, 2, &[0], &one)
        .graph(&[(3, 0, &[1, 2]), (3, 1, &[1, 2]), (4, 0, &[1, 2]), (4, 1, &[1, 2])])
        .rejected("from call 2 of tuple 3 to tuple 3 is missing");
}

#[test]
fn a_rule_that_repeats_a_variable_leaves_a_stuck_case() {
    let draft = Draft::new("f(x, y) -> f(e(x, y), y)  e(x, x) -> x").sequential();
    let (equal, stuck) =
        ("f(x, x) -> e(x, x) & f(x, x)", "f(x, y) -> e(x, y) & f(e(x, y), y) | e(x, y)");
    narrow(&draft, 1, &[0], &[equal, stuck]).accepted();
    narrow(&draft, 1, &[0], &[equal]).rejected("case 1 of tuple 0 is missing");
}

#[test]
fn an_instance_assumes_nothing_of_an_argument_that_is_rewritten() {
    let draft = Draft::new("f(x, y) -> f(g, g)  g -> a  g -> b").sequential();
    let root = Tuple { answers: false, ..draft.tuple("f(x, y) -> g & g & f(g, g)") };
    let with = |left: &str| {
        let called = Tuple { starts: false, ..draft.tuple(&format!("{left} -> g & g & f(g, g)")) };
        draft.clone().step(UpperRule::Instantiate { tuple: 0, cases: vec![root.clone(), called] })
    };
    with("f(x, y)").accepted();
    for left in ["f(g, g)", "f(x, x)"] {
        with(left).rejected("case 1 of tuple 0 is missing");
    }
}
