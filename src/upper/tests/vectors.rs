//! The searches that build long vectors by linear programs.

use spancert_verify::certificate::Step;
use spancert_verify::certificate::upper::UpperRule;

use super::*;
use crate::budget::Tried;
use crate::upper::{inversions, strata};

/// Moves along a tape of two stacks, and swaps each `hi` with a `lo` to its right.
const SORTER: &str = "
    run(l, hi(lo(r))) -> run(hi(lo(l)), r)
    run(hi(l), r) -> run(l, hi(r))  run(lo(l), r) -> run(l, lo(r))";
/// An interpreter of concatenations, which may leave any of them unevaluated.
const STRINGS: &str = "
    eval(end) -> end  eval(link(x)) -> link(eval(x))
    eval(Join(x, y)) -> join(eval(x), eval(y))  join(x, y) -> Join(x, y)
    join(end, y) -> eval(y)";
const JOIN: &str = "join(link(x), y) -> link(join(eval(x), eval(y)))";
/// Tests whether a string ends. The test may get stuck, and then leaves a term as large as its input.
const TEST: &str = "
    ends(end) -> yes  ends(link(x)) -> also(ends(x))  also(yes) -> yes  eval(yes) -> yes
    eval(Ends(x)) -> ends(x)  ends(x) -> Ends(x)  eval(Also(x)) -> also(eval(x))  also(x) -> Also(x)";

type Search = fn(&mut Attempt, Growth, &Budget) -> Tried;

fn by(search: Search, rules: &[&str], budget: &Budget) -> (Option<Growth>, Tried) {
    let mut attempt = open(rules, Work, Inputs::Any);
    let ending = search(&mut attempt, Growth::CONSTANT, budget);
    (checked(&attempt), ending)
}

#[test]
fn a_machine_that_sorts_its_tape_is_quadratic() {
    assert_eq!(by(inversions::improve, &[SORTER], &ample()), (growth(2, 0), Ok(())));
}

#[test]
fn a_machine_that_swaps_back_gets_no_bound() {
    let back = "run(l, lo(hi(r))) -> run(lo(hi(l)), r)";
    assert_eq!(by(inversions::improve, &[SORTER, back], &ample()), (None, Err(StopReason::NoGain)));
}

#[test]
fn a_later_round_takes_more_letters() {
    let moves = ["p", "q", "u"].map(|it| format!("run({it}(l), r) -> run(l, {it}(r))")).join(" ");
    let in_round = |round| by(inversions::improve, &[SORTER, &moves], &ample().in_round(round));
    assert_eq!(in_round(0), (None, Err(StopReason::OutOfEffort)));
    assert_eq!(in_round(1), (growth(2, 0), Ok(())));
}

#[test]
fn a_term_pays_for_each_visit_of_its_interpreter() {
    assert_eq!(by(strata::improve, &[STRINGS, JOIN], &ample()), (growth(3, 0), Ok(())));
}

#[test]
fn a_second_size_counts_what_stuck_tests_leave_behind() {
    let guarded = "
        join(link(x), y) -> when(ends(y), x, y)  when(yes, x, y) -> link(join(eval(x), eval(y)))
        eval(When(c, x, y)) -> when(eval(c), x, y)  when(c, x, y) -> When(c, x, y)";
    assert_eq!(by(strata::improve, &[STRINGS, TEST, guarded], &ample()).0, growth(5, 0));
}

#[test]
fn a_visit_may_add_to_a_size_by_unfolding_an_endless_list() {
    let endless = "
        ones -> cell(Ones)  eval(Ones) -> ones  ones -> Ones  eval(cell(x)) -> cell(x)
        eval(end) -> end  eval(yes) -> yes  ends(end) -> yes  ends(cell(x)) -> ends(x)
        eval(Last(x)) -> last(eval(x))  last(x) -> Last(x)  last(cell(x)) -> when(ends(x), x)
        eval(When(c, x)) -> when(eval(c), x)  when(c, x) -> When(c, x)";
    let guarded = "when(yes, x) -> last(eval(x))";
    assert_eq!(by(strata::improve, &[endless, guarded], &ample()).0, growth(2, 0));
    let unguarded = "when(c, x) -> last(eval(x))";
    assert_eq!(by(strata::improve, &[endless, unguarded], &ample()).0, None);
}

#[test]
fn strata_need_an_interpreter_that_copies_nothing() {
    let copying = "join(link(x), y) -> join(eval(y), join(eval(x), eval(y)))";
    for rules in [&[STRINGS, copying][..], &[APPEND]] {
        assert_eq!(by(strata::improve, rules, &ample()), (None, Err(StopReason::NotApplicable)));
    }
}

#[test]
fn sums_of_sizes_pay_for_mapping_over_an_endless_list() {
    let counting = "
        from -> cell(o, Next(From))  eval(From) -> from  from -> From
        next(cell(x, xs)) -> cell(up(eval(x)), Next(xs))  eval(Next(x)) -> next(eval(x))  next(x) -> Next(x)
        rest(cell(x, xs)) -> eval(xs)  eval(Rest(x)) -> rest(eval(x))  rest(x) -> Rest(x)
        eval(cell(x, xs)) -> cell(eval(x), xs)  eval(up(x)) -> up(eval(x))  eval(o) -> o";
    let (bound, ending) = by(strata::improve, &[counting], &ample());
    assert!(bound >= growth(3, 0), "{bound:?}");
    assert_eq!(ending, Ok(()));
}

#[test]
fn strata_give_up_for_good_after_some_rounds() {
    let endless = "join(link(x), y) -> join(link(eval(x)), eval(y))";
    let in_round = |round| by(strata::improve, &[STRINGS, endless], &ample().in_round(round));
    assert_eq!(in_round(0), (None, Err(StopReason::OutOfEffort)));
    assert_eq!(in_round(3), (None, Err(StopReason::NoGain)));
}

fn for_cpf(rules: &[&str]) -> Attempt {
    let system = open(rules, Work, Inputs::Any).graph.system.clone();
    Attempt::open(&system, None, Work, Inputs::Any, Allowed::CPF).unwrap()
}

#[test]
fn inversions_are_not_counted_for_cpf() {
    let ending = inversions::improve(&mut for_cpf(&[SORTER]), Growth::CONSTANT, &ample());
    assert_eq!(ending, Err(StopReason::NotApplicable));
}

#[test]
fn strata_for_cpf_multiply_no_components() {
    let multiplies = |mut attempt: Attempt| {
        let _ = strata::improve(&mut attempt, Growth::CONSTANT, &ample());
        attempt.steps().iter().any(|step| {
            let Step::Upper(step) = step else { return false };
            let UpperRule::Potential(potential) = &step.rule else { return false };
            let components = potential.symbols.iter().flat_map(|meaning| &meaning.components);
            let mut products = components.flat_map(|it| &it.sums).flat_map(|sum| &sum.products);
            products.any(|product| product.factors.len() > 1)
        })
    };
    assert!(multiplies(open(&[STRINGS, JOIN], Work, Inputs::Any)));
    assert!(!multiplies(for_cpf(&[STRINGS, JOIN])));
}
