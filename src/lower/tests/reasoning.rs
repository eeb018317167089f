//! Bounds that need a way of reasoning of their own: layers that differ, two base cases, suspended
//! calls and sweeps.

use super::growths::{APPEND, checked, checked_search, growth};
use super::*;
use crate::lower::Configuration::{Doubling, Layers, Thorough, Wide};
use LowerGrowth::Exponential as STEEP;

/// `Layers` finds the bound for `f` with format version 3, and `Quick` falls short of it.
#[track_caller]
fn needs_layers(rules: &str, measure: Measure, bound: LowerGrowth) {
    let problem = problem(rules);
    let finding = checked(&problem, measure, Inputs::Any, Layers).expect(rules);
    assert_eq!(finding.bound, bound, "{rules}");
    assert_eq!(finding.steps.iter().map(Step::version).max(), Some(3), "{rules}");
    let plain = checked(&problem, measure, Inputs::Any, Configuration::Quick).expect(rules);
    assert!(plain.bound < bound && plain.steps.iter().all(|it| it.version() == 1), "{rules}");
}

#[track_caller]
fn bound_of(rules: &str, measure: Measure, level: Configuration) -> LowerGrowth {
    checked(&problem(rules), measure, Inputs::Any, level).expect(rules).bound
}

#[test]
fn a_list_of_unknown_elements_has_a_length() {
    let words = "f(Z) -> c(N, N)  f(s(x)) -> both(f(x))  both(l) -> app(tag(A, l), tag(B, l))
        tag(x, N) -> N  tag(x, c(y, l)) -> c(c(x, y), tag(x, l))";
    needs_layers(&format!("{words}  {APPEND}"), Span, STEEP);
    let tails = "f(N) -> N  f(c(x, l)) -> app(f(l), c(l, N))";
    needs_layers(&format!("{tails}  {APPEND}"), Span, growth(2, 0));
}

#[test]
fn a_nested_recursion_may_be_passed_any_list_of_that_length() {
    let rules = "f(y, N) -> y  f(y, c(x, l)) -> c(p(y, l), f(x, f(N, l)))";
    needs_layers(rules, Span, STEEP);
}

#[test]
fn a_layer_may_depend_on_how_many_are_below_it() {
    let rules = "f(x) -> each(down(x))  down(Z) -> N  down(s(x)) -> c(x, down(x))
        each(N) -> N  each(c(x, l)) -> c(walk(x), each(l))  walk(s(x)) -> walk(x)";
    needs_layers(rules, Work, growth(2, 0));
}

#[test]
fn a_full_tree_may_have_such_layers() {
    let rules = "f(x) -> all(note(x))  note(L) -> L  note(t(l, r)) -> k(note(l), l, note(r))
        all(L) -> L  all(k(l, x, r)) -> k(all(l), walk(x), all(r))
        walk(L) -> L  walk(t(l, r)) -> t(walk(l), walk(r))";
    let finding = checked(&problem(rules), Work, Inputs::Shallow, Doubling).unwrap();
    assert_eq!(finding.bound, growth(1, 1));
}

#[test]
fn an_induction_may_have_two_bases() {
    let stairs = "f(Z) -> s(Z)  f(s(Z)) -> s(Z)  f(s(s(x))) -> plus(f(x), f(s(x)))";
    needs_layers(&format!("{stairs}  {PLUS}"), Span, STEEP);
}

#[test]
fn a_copied_suspension_is_evaluated_twice() {
    let lazy = "f(O) -> O  f(pair(x, y)) -> pair(f(x), y)
        f(dup(x)) -> duplicate(f(x))  duplicate(x) -> pair(f(x), x)
        f(snd(x)) -> second(f(x))  second(pair(x, y)) -> f(y)  second(x) -> snd(x)";
    assert_eq!(bound_of(&format!("{lazy}  duplicate(x) -> dup(x)"), Span, Wide), STEEP);
    assert!(bound_of(lazy, Span, Wide) < STEEP);
    let without_constant = format!("{lazy}  duplicate(x) -> dup(x)").replace("f(O) -> O", "");
    assert_eq!(bound_of(&without_constant, Span, Wide), STEEP);
}

#[test]
fn a_machine_sweeps_over_its_tape() {
    let moves = "f(P(l), r) -> f(l, P(r))  f(Q(l), r) -> f(l, Q(r))";
    for swap in ["f(l, Q(P(r))) -> f(Q(Q(P(l))), r)", "f(l, Q(P(r))) -> f(Q(P(P(l))), r)"] {
        assert_eq!(bound_of(&format!("{swap}  {moves}"), Span, Wide), STEEP, "{swap}");
    }
}

#[test]
fn a_constant_that_loops_is_no_machine() {
    assert!(checked(&problem("f ->= f  f ->= f"), Span, Inputs::Any, Wide).is_err());
}

#[test]
fn a_value_in_the_rules_is_tried_as_an_element() {
    let rules = "f(N, y) -> N  f(c(x, l), y) -> c(when(eq(x, s(s(s(Z)))), y), f(l, y))
        eq(Z, Z) ->= T  eq(s(x), s(y)) ->= eq(x, y)
        when(T, c(x, l)) -> c(eq(x, Z), when(T, l))";
    assert_eq!(bound_of(rules, Work, Thorough), growth(2, 0));
}

#[test]
fn a_number_below_a_list_stays_positive() {
    let rules = "f(l) -> each(spread(l))
        spread(c(s(x), N)) -> c(s(x), N)  spread(c(Z, l)) -> again(spread(l))
        again(c(s(x), l)) -> c(s(x), c(s(x), l))
        each(c(x, l)) -> c(walk(x), each(l))  walk(s(x)) -> walk(x)";
    assert_eq!(bound_of(rules, Work, Configuration::Typed), growth(2, 0));
}

#[test]
fn a_later_round_finds_a_longer_loop() {
    let chain = (1..50).map(|it| format!("g{it}(x) -> g{}(x)  ", it + 1));
    let problem =
        problem(&format!("f(x) -> g1(x)  {}  g50(s(x)) -> f(x)", String::from_iter(chain)));
    let in_round = |round, level| {
        let finding = checked_search(&problem, Work, Inputs::Any, |system, function, budget| {
            let (known, budget) = (GrowthClaim::default(), budget.in_round(round));
            search(system, function, Work, Inputs::Any, known, level, &budget)
        });
        finding.map(|it| it.bound)
    };
    assert_eq!(in_round(1, Wide), Err(StopReason::NoGain));
    assert_eq!(in_round(1, Thorough), Ok(growth(1, 0)));
    let loops_in_round = |round| {
        let system = System::new(problem.clone());
        let budget = Budget::until(Instant::now() + Duration::from_secs(3600)).in_round(round);
        let (program, mut found) = (Program::new(&system, None, Kind::Linear), Vec::new());
        loops::find(&program, Counted::Work, Polynomial(1), 1_000_000, &budget, &mut found)
            .unwrap();
        found.len()
    };
    assert_eq!([0, 1].map(loops_in_round), [0, 1]);
}

/// A function that recurs on a list, and may call the one before it.
fn any_recursion(name: &'static str, before: &'static str) -> impl Strategy<Value = String> {
    let again = format!("{name}(l, y)");
    let leaves = ["x", "y", "l", "N", &again, &again].map(String::from).to_vec();
    let right = prop::sample::select(leaves).prop_recursive(2, 6, 2, move |inner| {
        let root = prop::sample::select(vec!["c", "c", "app", before]);
        (root, inner.clone(), inner).prop_map(|(root, a, b)| format!("{root}({a}, {b})"))
    });
    right.prop_map(move |it| format!("{name}(N, y) -> c(y, N)  {name}(c(x, l), y) -> {it}"))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        failure_persistence: None,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_checker_accepts_the_layers_that_the_search_finds(
        inner in any_recursion("g", "app"), outer in any_recursion("f", "g"), span: bool
    ) {
        let problem = problem(&format!("{APPEND}  {inner}  {outer}"));
        let found = checked(&problem, if span { Span } else { Work }, Inputs::Any, Layers);
        prop_assert!(found.is_ok() || !outer.contains("f(l, y)"));
    }
}
