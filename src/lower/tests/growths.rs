//! Bounds from well-typed start terms: logarithms, shallow inputs, and results that are walked.

use spancert_verify::certificate::Inputs::{Any, Shallow};
use spancert_verify::certificate::{ClaimRule, Growth, LATEST_VERSION};

use super::*;
use crate::lower::lemmas::{Effort, Starts};
use crate::rewriting::Types;

const LOG: LowerGrowth = growth(0, 1);
const LOG_2: LowerGrowth = growth(0, 2);
const N: LowerGrowth = growth(1, 0);
const N_LOG: LowerGrowth = growth(1, 1);
const N_2: LowerGrowth = growth(2, 0);

pub const APPEND: &str = "app(N, y) -> y  app(c(x, l), y) -> c(x, app(l, y))";
const REPEAT: &str = "rep(Z, y) -> N  rep(s(x), y) -> c(y, rep(x, y))";

/// Arithmetic that is free, and functions on lists that are not.
const LIBRARY: &str = "
    half(Z) ->= Z  half(s(Z)) ->= Z  half(s(s(x))) ->= s(half(x))
    twice(Z) ->= Z  twice(s(x)) ->= s(s(twice(x)))
    add(Z, y) ->= y  add(s(x), y) ->= s(add(x, y))
    sub(x, Z) ->= x  sub(Z, s(y)) ->= Z  sub(s(x), s(y)) ->= sub(x, y)
    le(Z, y) ->= T  le(s(x), Z) ->= F  le(s(x), s(y)) ->= le(x, y)
    bits(Z) -> Z  bits(s(x)) -> s(bits(half(x)))
    evens(N) -> N  evens(c(x, l)) -> c(x, odds(l))  odds(N) -> N  odds(c(x, l)) -> evens(l)
    merge(N, y) -> y  merge(c(x, l), N) -> c(x, l)
    merge(c(x, l), c(y, r)) -> pick(le(x, y), x, l, y, r)
    pick(T, x, l, y, r) -> c(x, merge(l, c(y, r)))  pick(F, x, l, y, r) -> c(y, merge(c(x, l), r))";

pub const fn growth(degree: u32, logs: u32) -> LowerGrowth {
    LowerGrowth::AtLeast(Growth { degree, logs })
}

/// What one configuration finds for the function `f`, once the checker has accepted it.
pub fn checked(
    problem: &Problem,
    measure: Measure,
    inputs: Inputs,
    level: Configuration,
) -> Tried<Finding> {
    checked_search(problem, measure, inputs, |system, function, budget| {
        search(system, function, measure, inputs, GrowthClaim::default(), level, budget)
    })
}

/// The span that one source of start terms shows by itself.
fn span_from(starts: Starts, rules: &str) -> LowerGrowth {
    let effort =
        Effort { starts, layered: false, count: 1_000, fuel_per_start: 3_000, fuel: 20_000 };
    let finding = checked_search(&problem(rules), Span, Any, |system, function, budget| {
        let program = Program::new(system, function, Kind::Linear);
        lemmas::search(&program, Counted::Span, &[], N, LowerGrowth::Exponential, effort, budget)
    });
    finding.expect(rules).bound
}

pub fn checked_search(
    problem: &Problem,
    measure: Measure,
    inputs: Inputs,
    search: impl Fn(&System, Option<Symbol>, &Budget) -> Tried<Finding> + Sync,
) -> Tried<Finding> {
    let system = System::new(problem.clone());
    let function = system.symbols().find(|&it| print::name(problem, it) == "f");
    let budget = Budget::until(Instant::now() + Duration::from_secs(3600));
    let run = || search(&system, function, &budget);
    let finding = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
        thread.spawn_scoped(scope, run).unwrap().join().unwrap()
    })?;
    let claims = [Span, Work].map(|of| GrowthClaim {
        lower: if of == measure { finding.bound } else { LowerGrowth::default() },
        upper: None,
    });
    let mut steps = finding.steps.clone();
    let [span, work] = claims;
    steps.push(Step::Claim(ClaimRule::Bounds { inputs, span, work }.into()));
    let [span, work] =
        if inputs == Any { claims.map(GrowthClaim::rounded) } else { Default::default() };
    let mut proof = Proof { function, span, work, steps };
    proof.number_steps();
    let certificate = Certificate {
        version: LATEST_VERSION,
        digest: problem.digest(),
        problem: problem.clone(),
        proofs: vec![proof],
    };
    check(problem, certificate).unwrap();
    Ok(finding)
}

/// The bound is found and no higher one, with a well-typed witness.
#[track_caller]
fn shows(rules: &str, measure: Measure, inputs: Inputs, level: Configuration, bound: LowerGrowth) {
    let problem = problem(&format!("{rules}  {LIBRARY}"));
    let finding = checked(&problem, measure, inputs, level).expect(rules);
    assert_eq!(finding.bound, bound, "{measure} of {rules}");
    assert!(Types::infer(&System::new(problem)).admit(&finding.start), "{rules}");
}

#[track_caller]
fn on_shallow_inputs(rules: &str, span: LowerGrowth, work: LowerGrowth) {
    shows(rules, Span, Shallow, Configuration::Doubling, span);
    shows(rules, Work, Shallow, Configuration::Doubling, work);
}

#[track_caller]
fn doubling_work(rules: &str, work: LowerGrowth) {
    shows(rules, Work, Any, Configuration::Doubling, work);
}

#[track_caller]
fn typed_work(rules: &str, work: LowerGrowth) {
    shows(rules, Work, Any, Configuration::Typed, work);
}

#[test]
fn a_full_tree_has_linear_work_whatever_its_branches() {
    for rules in [
        "f(L) -> L  f(n(l, x, r)) -> n(f(r), x, f(l))",
        "f(L) -> L  f(n(l, u, r)) -> n(f(r), f(u), f(l))",
        "f(n(x, l)) -> n(s(x), g(l))  g(N) -> N  g(c(x, l)) -> c(f(x), g(l))",
        "f(N) -> N  f(c(x, l)) -> c(g(x), f(l))  g(L) -> L  g(n(l, r)) -> n(g(r), g(l))",
    ] {
        on_shallow_inputs(rules, LOG, N);
    }
}

#[test]
fn an_accumulator_makes_the_span_of_a_full_tree_linear() {
    on_shallow_inputs("f(L, y) -> y  f(n(l, r), y) -> f(l, s(f(r, y)))", N, N);
}

#[test]
fn a_spine_above_a_full_tree_walks_the_whole_result_at_each_level() {
    let rules = format!("{APPEND}  f(L) -> N  f(n(l, x, r)) -> app(f(l), c(x, f(r)))");
    on_shallow_inputs(&rules, N_LOG, N_LOG);
}

#[test]
fn two_trees_multiply() {
    let outer = "f(L, y) -> L  f(n(l, x, r), y) -> n(f(l, y), g(x, y), f(r, y))  g(x, L) -> L";
    on_shallow_inputs(&format!("{outer}  g(x, n(l, y, r)) -> n(g(x, l), y, g(x, r))"), LOG, N_2);
    on_shallow_inputs(&format!("{outer}  g(x, n(l, y, r)) -> g(x, l)"), LOG, N_LOG);
}

#[test]
fn each_level_of_nested_lists_adds_a_logarithm() {
    let rules = "f(N) -> N  f(c(x, l)) -> c(g(x), f(l))  g(N) -> N  g(c(x, l)) -> c(h(x), g(l))
        h(N) -> N  h(c(x, l)) -> c(s(x), h(l))";
    on_shallow_inputs(rules, LOG, growth(0, 3));
}

#[test]
fn a_long_list_is_no_shallow_witness() {
    on_shallow_inputs("f(N) -> N  f(c(x, l)) -> c(x, f(l))", LOG, LOG);
}

#[test]
fn halving_gives_logarithms() {
    doubling_work("f(x) -> bits(x)", LOG);
    doubling_work("f(Z) -> N  f(s(x)) -> c(bits(s(x)), f(half(x)))", LOG_2);
    doubling_work("f(N, y) -> N  f(c(x, l), y) -> c(bits(y), f(l, y))", N_LOG);
}

#[test]
fn a_counter_may_double_up_to_a_limit() {
    let rules = "f(x) -> g(s(Z), x)  g(y, x) -> h(le(y, x), y, x)
        h(T, y, x) -> s(g(twice(y), x))  h(F, y, x) -> Z";
    doubling_work(rules, LOG);
}

#[test]
fn both_ends_of_a_range_may_move() {
    let rules = "f(x, y) -> g(sub(y, x), x, y)  g(Z, x, y) -> tip(x)
        g(s(z), x, y) -> h(half(add(x, y)), x, y)  h(z, x, y) -> bin(f(x, z), f(s(z), y))";
    shows(rules, Span, Any, Configuration::Doubling, LOG);
    doubling_work(rules, N);
}

#[test]
fn divide_and_conquer_pays_at_each_level() {
    let short = "f(N) -> N  f(c(x, N)) -> c(x, N)";
    let halves = "f(c(x, evens(l))), f(c(y, odds(l)))";
    doubling_work(&format!("{short}  f(c(x, c(y, l))) -> merge({halves})"), N_LOG);
    doubling_work(&format!("{short}  f(c(x, c(y, l))) -> four({halves}, {halves})"), N_2);
    let deal = "f(c(x, c(y, l))) -> g(c(x, c(y, l)), N, N)
        g(c(x, u), l, r) -> g(u, c(x, r), l)  g(N, l, r) -> merge(f(l), f(r))";
    doubling_work(&format!("{short}  {deal}"), N_LOG);
}

#[test]
fn the_elements_may_double_while_the_list_halves() {
    let rules = "f(l) -> all(ones(l))  ones(N) -> N  ones(c(x, l)) -> c(c(x, N), ones(l))
        all(c(x, N)) -> x  all(c(x, c(y, l))) -> all(pairs(c(x, c(y, l))))
        pairs(N) -> N  pairs(c(x, N)) -> c(x, N)  pairs(c(x, c(y, l))) -> c(merge(x, y), pairs(l))";
    doubling_work(rules, N_LOG);
}

#[test]
fn a_round_may_walk_what_the_earlier_ones_built() {
    let times = format!("{PLUS}  times(Z, y) -> Z  times(s(x), y) -> plus(times(x, y), y)");
    typed_work(&format!("{times}  f(x, y) -> times(x, y)"), growth(3, 0));
    typed_work(&format!("{times}  f(x) -> times(times(x, x), x)"), growth(5, 0));
}

#[test]
fn the_elements_of_a_result_keep_their_size() {
    let rules = "sum(N) -> Z  sum(c(x, l)) -> plus(x, sum(l))
        sums(N) -> Z  sums(c(x, l)) -> plus(sum(x), sums(l))  f(x) -> sums(rep(x, rep(x, x)))";
    typed_work(&format!("{PLUS}  {REPEAT}  {rules}"), growth(3, 0));
}

#[test]
fn one_large_element_may_be_walked_for_each_small_one() {
    let rules = format!("{APPEND}  f(N) -> N  f(c(x, l)) -> app(f(l), x)");
    typed_work(&rules, N_2);
}

#[test]
fn nested_recursion_is_exponential() {
    let rules = "f(Z, y) -> s(y)  f(s(x), Z) -> f(x, s(Z))  f(s(x), s(y)) -> f(x, f(s(x), y))";
    typed_work(rules, LowerGrowth::Exponential);
}

#[test]
fn a_pair_of_fibonacci_numbers_doubles_in_two_rounds() {
    let rules = "f(x) -> g(x, Z, s(Z))  g(Z, y, z) -> y  g(s(x), y, z) -> g(x, z, plus(y, z))";
    typed_work(&format!("{PLUS}  {rules}"), LowerGrowth::Exponential);
}

#[test]
fn a_result_may_hold_the_one_before_it_twice() {
    let rules = "f(Z) -> Z  f(s(x)) -> s(f(x))  f(n(x, y)) -> n(f(x), y)
        f(from(x)) -> g(f(x))  g(x) -> n(f(x), from(s(x)))";
    typed_work(rules, N_2);
}

#[test]
fn an_interpreter_may_be_given_an_expression_that_doubles() {
    let rules = format!(
        "{PLUS}  times(Z, y) -> Z  times(s(x), y) -> plus(y, times(x, y))
        f(Z) -> Z  f(s(x)) -> s(f(x))  f(mul(x, y)) -> times(f(x), f(y))  f(again(x)) -> f(f(x))"
    );
    assert_eq!(span_from(Starts::Steep, &rules), LowerGrowth::Exponential);
}

#[test]
fn a_loop_may_use_up_the_difference_of_two_arguments() {
    let rules = "cut(Z, y) -> Z  cut(s(x), Z) -> s(x)  cut(s(x), s(y)) -> cut(x, y)
        f(s(x), Z, u) -> f(x, u, u)  f(s(x), s(y), u) -> n(f(s(x), cut(y, x), u), f(x, u, u))";
    let finding = checked(&problem(rules), Span, Any, Configuration::Wide).unwrap();
    assert_eq!(finding.bound, N_2);
}

#[test]
fn a_list_of_lists_may_hold_two_kinds_of_element() {
    let rules = "f(N) -> N  f(c(x, l)) -> put(x, f(l))
        put(x, N) -> c(x, N)  put(x, c(y, l)) -> at(shorter(y, x), x, y, l)
        at(T, x, y, l) -> c(y, put(x, l))  at(F, x, y, l) -> c(x, c(y, l))
        shorter(x, N) -> F  shorter(N, c(y, r)) -> T  shorter(c(x, l), c(y, r)) -> shorter(l, r)";
    assert_eq!(span_from(Starts::Mixed, rules), N_2);
}

#[test]
fn an_exponential_cost_is_stated_without_the_powers_below_it() {
    let problem = problem("f(L) -> L  f(n(l, x, r)) -> n(f(l), g(x), f(r))  g(x) -> s(x)");
    let finding = checked(&problem, Work, Shallow, Configuration::Doubling).unwrap();
    let Step::Lower(step) = &finding.steps[0] else { panic!("a lemma comes first") };
    let LowerRule::Lemma(lemma) = &*step.rule.general() else { panic!("a lemma comes first") };
    assert_eq!(lemma.cost.to_string(), "e0 + 1");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_checker_accepts_each_typed_witness(rules in prop::collection::vec(any_rule(), 2..6), span: bool) {
        let (problem, measure) = (problem(&rules.join("  ")), if span { Span } else { Work });
        for (inputs, level) in [(Any, Configuration::Typed), (Any, Configuration::Doubling), (Shallow, Configuration::Doubling)] {
            if let Ok(finding) = checked(&problem, measure, inputs, level) {
                prop_assert!(finding.bound > LowerGrowth::default());
            }
        }
    }
}
