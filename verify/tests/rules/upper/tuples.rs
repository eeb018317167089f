//! The rules tuples and conclude.

use spancert_verify::certificate::Measure::{Span, Work};
use spancert_verify::certificate::upper::UpperRule;

use super::draft::{Draft, SIZE};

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
    Draft::without_graph("f(x) -> f(x)").step(callers()).rejected("the tuples have no graph yet");
    let closed = Draft::new("f(x) -> a").sequential().step(callers()).conclude(0);
    closed.conclude(0).rejected("no tuple problem is open");
}

#[test]
fn a_function_lists_the_rules_that_it_leads_to() {
    let draft = Draft::new("f(x) -> g(x)  h(x) -> h(x)  g(x) -> g(x)").function("f");
    draft.clone().tuples(Work, &[(0, &[0]), (2, &[0])]).accepted();
    draft.tuples(Work, &[(0, &[0])]).rejected("the tuple of rule 2 with calls [0] is missing");
}

#[test]
fn degrees_of_the_span_do_not_outlive_its_tuples() {
    let span = Draft::new("f(s(x)) -> c(f(x), f(x))").tuples(Span, &[(0, &[0]), (0, &[1])]);
    let counted = span.full_graph().interpret(1, &[0, 1], &[], "s = 1 + x0; f# = x0");
    counted.sequential().conclude(1).rejected("tuple 0 is not counted");
}

#[test]
fn a_chain_passes_through_constructors_and_free_calls() {
    let draft = Draft::new("f(s(x)) -> g(c(f(x), x))  g(c(y, x)) ->= f(x)");
    draft.clone().tuples(Span, &[(0, &[0, 1]), (1, &[0])]).accepted();
    draft.clone().tuples(Span, &[(0, &[0]), (0, &[1]), (1, &[0])]).rejected("[0, 1] is missing");
    draft.tuples(Span, &[(0, &[0, 1])]).rejected("the tuple of rule 1 with calls [0] is missing");
}
