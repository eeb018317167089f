//! The rule graph.

use spancert_verify::certificate::Measure::Work;
use spancert_verify::certificate::upper::UpperRule;

use super::draft::Draft;

#[test]
fn an_edge_may_not_be_missing() {
    let countdown = Draft::without_graph("f(s(x)) -> f(x)  f(z0) -> z0");
    countdown.clone().graph(&[(0, 0, &[0, 1])]).accepted();
    countdown
        .clone()
        .graph(&[(0, 0, &[1])])
        .rejected("the edge from call 0 of tuple 0 to tuple 0 is missing");
    countdown.graph(&[]).rejected("is missing");
}

#[test]
fn an_argument_that_may_be_rewritten_hides_no_edge() {
    let draft = Draft::without_graph("f(a) -> f(g(b))  g(b) -> a");
    draft.clone().graph(&[(0, 0, &[1]), (0, 1, &[0])]).accepted();
    draft.graph(&[(0, 0, &[1])]).rejected("from call 1 of tuple 0 to tuple 0 is missing");
    let nested = Draft::without_graph("f(a) -> f(g(h))  g(b) -> a  h -> b");
    nested
        .graph(&[(0, 0, &[2]), (0, 1, &[1])])
        .rejected("from call 2 of tuple 0 to tuple 0 is missing");
}

#[test]
fn equal_calls_may_give_different_results() {
    let draft = Draft::without_graph("f(a, b) -> f(g, g)  g -> a  g -> b");
    draft
        .graph(&[(0, 0, &[1, 2]), (0, 1, &[1, 2])])
        .rejected("from call 2 of tuple 0 to tuple 0 is missing");
}

#[test]
fn a_call_is_renamed_apart_from_its_target() {
    Draft::without_graph("f(x, a) -> f(s(x), a)").graph(&[]).rejected("to tuple 0 is missing");
    Draft::without_graph("f(s(x), y) -> f(y, g(x))  g(x) -> x")
        .graph(&[(0, 0, &[1])])
        .rejected("to tuple 0 is missing");
    Draft::without_graph("f(x, x) -> f(x, x)").graph(&[]).rejected("to tuple 0 is missing");
}

#[test]
fn an_edge_that_cannot_be_taken_may_be_left_out() {
    // A clash, the occurs check, a stuck call, and a redex below the callee's left side.
    Draft::without_graph("f(a) -> f(b)").graph(&[]).accepted();
    Draft::without_graph("f(x, x) -> f(x, s(x))").graph(&[]).accepted();
    Draft::without_graph("f(a) -> f(g(b))  g(a) -> a").graph(&[]).accepted();
    Draft::without_graph("f(g(x)) -> f(x)  g(x) -> a").graph(&[]).accepted();
    // The caller's own argument g(x) is a normal form, so x is not a.
    Draft::without_graph("f(g(x)) -> h(g(x))  g(a) -> a  h(a) -> a  k -> f(k)")
        .graph(&[(3, 0, &[3]), (3, 1, &[0])])
        .accepted();
}

#[test]
fn a_call_is_known_to_be_normal_only_if_the_left_side_holds_it() {
    let draft = Draft::without_graph("f(g(x), y) -> h(g(y))  g(a) -> a  h(a) -> a  k -> f(k, k)");
    let edges: [(usize, usize, &[usize]); 4] =
        [(0, 0, &[1]), (3, 0, &[3]), (3, 1, &[3]), (3, 2, &[0])];
    draft.graph(&edges).rejected("from call 1 of tuple 0 to tuple 2 is missing");
}

#[test]
fn a_repeated_variable_matches_only_equal_terms() {
    let graph = |second: &str| {
        let rules =
            format!("f(g(x, {second})) -> f(g(x, {second}))  g(x, x) -> a  h(x, y) -> f(g(x, y))");
        Draft::without_graph(&rules).graph(&[(0, 0, &[1]), (2, 0, &[1]), (2, 1, &[0])])
    };
    graph("x").accepted();
    graph("y").rejected("from call 1 of tuple 0 to tuple 0 is missing");
}

#[test]
fn edges_name_live_tuples_and_their_calls() {
    let draft = Draft::without_graph("f(s(x)) -> f(x)");
    draft.clone().graph(&[(1, 0, &[0])]).rejected("there is no tuple 1");
    draft.clone().graph(&[(0, 1, &[0])]).rejected("there is no call 1");
    draft.graph(&[(0, 0, &[0, 1])]).rejected("there is no tuple 1");
}

#[test]
fn only_unreachable_tuples_drop_out() {
    let rules = "f(x) -> g(a)  g(b) -> g(b)";
    let callers = |tuple| UpperRule::Callers { tuple, degree: 0 };
    let only_f = Draft::new(rules).function("f").tuples(Work, &[(0, &[0]), (1, &[0])]);
    let only_f = only_f.graph(&[]).step(callers(0));
    only_f.clone().conclude(0).claim(None, Some(0)).accepted();
    only_f.step(callers(1)).rejected("tuple 1 has dropped out");
    Draft::new(rules).sequential().step(callers(0)).conclude(0).rejected("tuple 1 is not counted");
    let through_stuck_call =
        Draft::new("f(g(x)) -> f(g(x))  g(a) -> a  h(x) -> f(g(x))").sequential();
    through_stuck_call.conclude(0).rejected("tuple 0 is not counted");
}

#[test]
fn a_variable_in_a_left_side_answers_any_argument() {
    let draft = Draft::without_graph(
        "f(a, a) -> f(b, c)  f(b, b) -> a  f(x, c) -> a  f(c, y) -> a  f(d, d) -> a",
    );
    draft.clone().graph(&[(0, 0, &[2])]).accepted();
    draft.graph(&[(0, 0, &[1, 3])]).rejected("to tuple 2 is missing");
}
