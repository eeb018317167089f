//! The rules tuples, graph and conclude.

use spancert_verify::certificate::Measure::{Span, Work};
use spancert_verify::certificate::upper::UpperRule;

use crate::draft::{Draft, SIZE};

#[test]
fn the_tuples_of_size_are_the_papers() {
    Draft::size().accepted();
    Draft::new(SIZE).tuples(Work, &[(0, &[]), (1, &[0]), (2, &[]), (3, &[0, 1, 2])]).accepted();
}

#[test]
fn a_chain_or_a_tuple_may_not_be_missing() {
    let span = |listed: &[(usize, &[usize])]| Draft::new(SIZE).tuples(Span, listed);
    span(&[(0, &[]), (1, &[0]), (2, &[]), (3, &[0, 2])])
        .rejected("the tuple of rule 3 with calls [1, 2] is missing");
    span(&[(0, &[]), (1, &[0]), (2, &[]), (3, &[0]), (3, &[1, 2])])
        .rejected("rule 3 with calls [0, 2] is missing");
    span(&[(1, &[0]), (2, &[]), (3, &[0, 2]), (3, &[1, 2])])
        .rejected("rule 0 with calls [] is missing");
    span(&[(2, &[]), (1, &[0]), (2, &[]), (3, &[0, 2]), (3, &[1, 2])])
        .rejected("rule 0 with calls [] is missing");
    span(&[(0, &[]), (1, &[0]), (2, &[]), (3, &[0, 2]), (3, &[1, 2]), (0, &[])])
        .rejected("tuple 5 belongs to no rule");
}

#[test]
fn the_work_counts_every_call_even_equal_ones() {
    let fork = Draft::new("f(s(x)) -> c(f(x), f(x))");
    fork.clone().tuples(Work, &[(0, &[0])]).rejected("with calls [0, 1] is missing");
    fork.clone().tuples(Work, &[(0, &[0]), (0, &[1])]).rejected("with calls [0, 1] is missing");
    fork.sequential()
        .interpret(1, &[0], &[], "s = 1 + x0; f# = x0")
        .rejected("tuple 0 is not strictly oriented");
}

fn without_graph(rules: &str) -> Draft {
    let mut draft = Draft::new(rules).sequential();
    draft.proof.steps.pop();
    draft
}

#[test]
fn an_edge_may_not_be_missing() {
    let countdown = without_graph("f(s(x)) -> f(x)  f(z0) -> z0");
    countdown.clone().graph(&[(0, 0, &[0, 1])]).accepted();
    countdown
        .clone()
        .graph(&[(0, 0, &[1])])
        .rejected("the edge from call 0 of tuple 0 to tuple 0 is missing");
    countdown.graph(&[]).rejected("is missing");
}

#[test]
fn an_argument_that_may_be_rewritten_hides_no_edge() {
    let draft = without_graph("f(a) -> f(g(b))  g(b) -> a");
    draft.clone().graph(&[(0, 0, &[1]), (0, 1, &[0])]).accepted();
    draft.graph(&[(0, 0, &[1])]).rejected("from call 1 of tuple 0 to tuple 0 is missing");
    let nested = without_graph("f(a) -> f(g(h))  g(b) -> a  h -> b");
    nested
        .graph(&[(0, 0, &[2]), (0, 1, &[1])])
        .rejected("from call 2 of tuple 0 to tuple 0 is missing");
}

#[test]
fn equal_calls_may_give_different_results() {
    let draft = without_graph("f(a, b) -> f(g, g)  g -> a  g -> b");
    draft
        .graph(&[(0, 0, &[1, 2]), (0, 1, &[1, 2])])
        .rejected("from call 2 of tuple 0 to tuple 0 is missing");
}

#[test]
fn a_call_is_renamed_apart_from_its_target() {
    without_graph("f(x, a) -> f(s(x), a)").graph(&[]).rejected("to tuple 0 is missing");
    without_graph("f(s(x), y) -> f(y, g(x))  g(x) -> x")
        .graph(&[(0, 0, &[1])])
        .rejected("to tuple 0 is missing");
    without_graph("f(x, x) -> f(x, x)").graph(&[]).rejected("to tuple 0 is missing");
}

#[test]
fn an_edge_that_cannot_be_taken_may_be_left_out() {
    // A clash, the occurs check, a stuck call, and a redex below the callee's left side.
    without_graph("f(a) -> f(b)").graph(&[]).accepted();
    without_graph("f(x, x) -> f(x, s(x))").graph(&[]).accepted();
    without_graph("f(a) -> f(g(b))  g(a) -> a").graph(&[]).accepted();
    without_graph("f(g(x)) -> f(x)  g(x) -> a").graph(&[]).accepted();
    // The caller's own argument g(x) is a normal form, so x is not a.
    without_graph("f(g(x)) -> h(g(x))  g(a) -> a  h(a) -> a  k -> f(k)")
        .graph(&[(3, 0, &[3]), (3, 1, &[0])])
        .accepted();
}

#[test]
fn a_call_is_known_to_be_normal_only_if_the_left_side_holds_it() {
    let draft = without_graph("f(g(x), y) -> h(g(y))  g(a) -> a  h(a) -> a  k -> f(k, k)");
    let edges: [(usize, usize, &[usize]); 4] =
        [(0, 0, &[1]), (3, 0, &[3]), (3, 1, &[3]), (3, 2, &[0])];
    draft.graph(&edges).rejected("from call 1 of tuple 0 to tuple 2 is missing");
}

#[test]
fn a_repeated_variable_matches_only_equal_terms() {
    let graph = |second: &str| {
        let rules =
            format!("f(g(x, {second})) -> f(g(x, {second}))  g(x, x) -> a  h(x, y) -> f(g(x, y))");
        without_graph(&rules).graph(&[(0, 0, &[1]), (2, 0, &[1]), (2, 1, &[0])])
    };
    graph("x").accepted();
    graph("y").rejected("from call 1 of tuple 0 to tuple 0 is missing");
}

#[test]
fn edges_name_live_tuples_and_their_calls() {
    let draft = without_graph("f(s(x)) -> f(x)");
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
fn a_conclusion_counts_every_paid_tuple() {
    let counted =
        |rules| Draft::new(rules).sequential().interpret(1, &[0], &[], "s = 1 + x0; f# = x0");
    counted("f(s(x)) -> f(x)").conclude(1).claim(None, Some(1)).accepted();
    counted("f(s(x)) -> f(x)").conclude(0).rejected("tuple 0 has degree 1, above the claimed 0");
    counted("f(s(x)) -> f(x)  f(a) -> a").conclude(1).rejected("tuple 1 is not counted");
    counted("f(s(x)) -> f(x)  f(a) ->= f(a)").conclude(1).accepted();
}

#[test]
fn steps_need_their_tuples_and_graph() {
    let callers = || UpperRule::Callers { tuple: 0, degree: 0 };
    Draft::new("f(x) -> f(x)").step(callers()).rejected("no tuple problem is open");
    without_graph("f(x) -> f(x)").step(callers()).rejected("the tuples have no graph yet");
    let closed = Draft::new("f(x) -> a").sequential().step(callers()).conclude(0);
    closed.conclude(0).rejected("no tuple problem is open");
}

fn diverging(rules: &str, names: &[&str]) -> Draft {
    let draft = Draft::new(rules).sequential();
    let symbols = names.iter().map(|it| draft.symbol(it)).collect();
    draft.step(UpperRule::Diverging { symbols })
}

#[test]
fn a_call_that_waits_for_ever_is_removed() {
    let draft = diverging("f(s(x), y) -> f(x, c(spin))  spin ->= spin", &["spin"]);
    let callers = || UpperRule::Callers { tuple: 0, degree: 0 };
    draft.clone().step(callers()).rejected("no graph yet");
    draft.clone().graph(&[(1, 0, &[1])]).rejected("from call 0 of tuple 0 to tuple 1 is missing");
    draft
        .graph(&[(0, 0, &[1]), (1, 0, &[1])])
        .step(callers())
        .conclude(0)
        .claim(None, Some(0))
        .accepted();
}

#[test]
fn a_diverging_symbol_neither_returns_nor_gets_stuck() {
    diverging("g(x) ->= s(h(x))  h(x) ->= g(x)", &["g", "h"]).accepted();
    diverging("g(x) ->= s(h(x))  h(x) ->= g(x)", &["g"]).rejected("rule 0 may return");
    diverging("g(x) ->= g(x)  g(a) ->= a", &["g"]).rejected("rule 1 may return");
    diverging("g(a) ->= g(a)", &["g"]).rejected("may be stuck");
    diverging("g(s(x)) ->= g(x)", &["g"]).rejected("may be stuck");
    diverging("g(x, x) ->= g(x, x)", &["g"]).rejected("may be stuck");
    diverging("g(x) ->= s(x)", &["s"]).rejected("may be stuck");
}

#[test]
fn a_function_lists_the_rules_that_it_leads_to() {
    let draft = Draft::new("f(x) -> g(x)  h(x) -> h(x)  g(x) -> g(x)").function("f");
    draft.clone().tuples(Work, &[(0, &[0]), (2, &[0])]).accepted();
    draft.tuples(Work, &[(0, &[0])]).rejected("the tuple of rule 2 with calls [0] is missing");
}

#[test]
fn a_variable_in_a_left_side_answers_any_argument() {
    let draft =
        without_graph("f(a, a) -> f(b, c)  f(b, b) -> a  f(x, c) -> a  f(c, y) -> a  f(d, d) -> a");
    draft.clone().graph(&[(0, 0, &[2])]).accepted();
    draft.graph(&[(0, 0, &[1, 3])]).rejected("to tuple 2 is missing");
}
