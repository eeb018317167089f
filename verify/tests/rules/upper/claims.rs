//! The rules that carry bounds, the claims, and the problem that a certificate holds.

use spancert_verify::Verdict;
use spancert_verify::certificate::CarryRule::{NoParallelCalls, SpanBelowWork};
use spancert_verify::certificate::Measure::{Span, Work};
use spancert_verify::certificate::{Certificate, LowerBound, Proof, Step};
use spancert_verify::problem::{Symbol, Term};

use super::draft::Draft;
use crate::both::check;

const COUNT: &str = "s = 1 + x0; f# = x0";

fn fork() -> Draft {
    let draft = Draft::new("f(s(x)) -> c(f(x), f(x))").tuples(Span, &[(0, &[0]), (0, &[1])]);
    draft.full_graph().interpret(1, &[0, 1], &[], COUNT).conclude(1)
}

fn countdown() -> Draft {
    Draft::new("f(s(x)) -> f(x)").sequential().interpret(1, &[0], &[], COUNT).conclude(1)
}

#[track_caller]
fn refused(draft: &Draft, alter: impl FnOnce(&mut Certificate), reason: &str) {
    let mut certificate = draft.certificate();
    alter(&mut certificate);
    let rejection = check(&draft.problem, certificate).unwrap_err();
    assert!(rejection.to_string().contains(reason), "{rejection}");
}

#[test]
fn an_upper_bound_passes_from_work_to_span() {
    let claimed = countdown().claim(Some(1), Some(1));
    refused(&claimed, |_| {}, "the upper bound claimed for the span");
    claimed.carry(SpanBelowWork {}).accepted();
    let backwards = fork().carry(SpanBelowWork {}).claim(Some(1), Some(1));
    refused(&backwards, |_| {}, "the upper bound claimed for the work");
}

#[test]
fn it_passes_back_only_without_parallel_calls() {
    fork().carry(NoParallelCalls {}).rejected("a rule has parallel calls");
    let nested =
        Draft::new("f(s(x)) -> g(f(x), x)  g(x, y) ->= x").tuples(Span, &[(0, &[0, 1]), (1, &[])]);
    let nested = nested.full_graph().interpret(1, &[0], &[], COUNT).conclude(1);
    let bounds = nested.carry(NoParallelCalls {}).claim(Some(1), Some(1)).accepted();
    assert_eq!((bounds.of(Work).upper, bounds.verdict()), (Some(1), Verdict::NoAsymptoticGain));
}

#[test]
fn parallel_calls_count_where_the_function_reaches_them() {
    let draft = Draft::new("f(x) -> c(g(x), g(x))  g(x) -> x  h(x) -> s(k(x))  k(x) ->= f(x)");
    assert!(!draft.clone().function("g").carry(NoParallelCalls {}).accepted().parallel_calls());
    draft.function("h").carry(NoParallelCalls {}).rejected("a rule has parallel calls");
}

#[test]
fn parallel_calls_gain_nothing_if_the_span_reaches_the_work() {
    let draft = Draft::new("f(x) -> c(g, g)  g -> a").function("f").sequential();
    let draft = draft.interpret(0, &[0, 1], &[], "g# = 1").conclude(0);
    for (work, verdict) in [(0, Verdict::NoAsymptoticGain), (1, Verdict::Open)] {
        let bounds = draft.clone().claim(None, Some(work)).accepted();
        assert!(bounds.parallel_calls());
        assert_eq!((bounds.function(), bounds.verdict()), (Some(draft.symbol("f")), verdict));
    }
}

#[test]
fn a_claim_may_be_weaker_than_the_steps_but_no_stronger() {
    assert_eq!(countdown().claim(None, Some(2)).accepted().of(Work).upper, Some(2));
    refused(&countdown().claim(None, Some(0)), |_| {}, "the upper bound claimed for the work");
    let lower = |it: &mut Certificate| it.proofs[0].work.lower = LowerBound::Polynomial(1);
    refused(&countdown(), lower, "the lower bound claimed for the work");
}

#[test]
fn the_lowest_conclusion_counts() {
    let again =
        |draft: Draft, degree| draft.sequential().interpret(1, &[0], &[], COUNT).conclude(degree);
    for [first, second] in [[1, 2], [2, 1]] {
        again(again(Draft::new("f(s(x)) -> f(x)"), first), second).claim(None, Some(1)).accepted();
    }
}

#[test]
fn a_certificate_is_for_one_problem() {
    let other = Draft::new("f(s(x)) -> f(s(x))").problem;
    let rejection = check(&other, countdown().certificate()).unwrap_err();
    assert_eq!(rejection.reason(), "the certificate is for another problem");
    let mut relabelled = countdown().certificate();
    relabelled.digest = other.digest();
    let rejection = check(&other, relabelled).unwrap_err();
    assert_eq!(rejection.reason(), "the digest is not that of the certificate's problem");
    // A problem that is not well formed may have the digest of one that is.
    let mut nameless = countdown().problem;
    nameless.rules[0].variables.clear();
    let rejection = spancert_verify::check(&nameless, countdown().certificate()).unwrap_err();
    assert_eq!(rejection.reason(), "rule 0: not every variable has one name");
}

#[test]
fn the_header_and_the_numbering_are_checked() {
    refused(&countdown(), |it| it.version = 4, "format version 4 is unknown");
    refused(&countdown(), |it| it.proofs.clear(), "the certificate has no proof");
    refused(&countdown(), |it| it.proofs[0].steps.swap(0, 1), "step 1: it is numbered 2");
    refused(&countdown().function("s"), |_| {}, "has no rule");
    let second = |it: &mut Certificate| {
        it.proofs.push(it.proofs[0].clone());
        it.proofs[1].steps.retain(|it| matches!(it, Step::Upper(step) if step.number != 2));
    };
    refused(&countdown(), second, "proof 2: step 2: it is numbered 3");
    let only = countdown().conclude(1);
    let rejection = check(&only.problem, only.certificate()).unwrap_err();
    assert_eq!(rejection.to_string(), "step 5: no tuple problem is open");
}

#[test]
fn the_problem_is_well_formed() {
    let draft = Draft::new("f(x, y) -> s(x)");
    let apply = |symbol, arguments: &[usize]| {
        Term::Apply(symbol, arguments.iter().map(|&it| Term::Variable(it)).collect())
    };
    let (f, s) = (draft.symbol("f"), draft.symbol("s"));
    let right = |term: Term, reason| refused(&draft, |it| it.problem.rules[0].right = term, reason);
    right(apply(s, &[2]), "the right side has an extra variable");
    right(apply(s, &[0, 1]), "takes 1 arguments");
    right(apply(Symbol(2), &[]), "there is no symbol 2");
    refused(
        &draft,
        |it| it.problem.rules[0].left = apply(f, &[1, 0]),
        "the variables are not numbered in order",
    );
    refused(&draft, |it| it.problem.rules[0].variables.clear(), "not every variable has one name");
    refused(
        &draft,
        |it| it.problem.signature[1].name = it.problem.signature[0].name.clone(),
        "is declared twice",
    );
    let variable = |it: &mut Certificate| {
        it.problem.rules[0].left = Term::Variable(0);
        it.problem.rules[0].variables.pop();
    };
    refused(&draft, variable, "the left side is a variable");
    refused(&draft, |it| it.problem.rules[0].left = apply(f, &[0, 1, 1]), "takes 2 arguments");
}

#[test]
fn a_bound_for_one_function_serves_no_other_proof() {
    let draft = Draft::new("f(s(x)) -> f(x)  g(x) -> g(x)").function("f");
    let draft = draft.tuples(Work, &[(0, &[0])]).full_graph().interpret(1, &[0], &[], COUNT);
    let draft = draft.conclude(1).claim(None, Some(1));
    draft.accepted();
    let for_all = |it: &mut Certificate| {
        it.proofs.push(Proof { function: None, steps: Vec::new(), ..it.proofs[0].clone() });
    };
    refused(
        &draft,
        for_all,
        "proof 2: the steps do not prove the upper bound claimed for the work",
    );
    refused(
        &draft,
        |it| it.proofs[0].function = None,
        "the tuple of rule 1 with calls [0] is missing",
    );
}
