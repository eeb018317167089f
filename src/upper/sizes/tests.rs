//! Each configuration on systems that need it, with the checker as the judge.

mod counts;
mod extremes;
mod logarithms;
mod maxima;
mod quadratic;
mod rounds;

use std::sync::Arc;
use std::time::{Duration, Instant};

use proptest::prelude::*;
use spancert_verify::certificate::Measure::{self, Span, Work};
use spancert_verify::certificate::{Certificate, Claim, Growth, Inputs, Proof};
use spancert_verify::check_xml;
use spancert_verify::problem::{Problem, ReadOptions, read};

use super::Configuration::{
    self, Basic, Contexts, Elements, Ends, Extremes, Lengths, Maxima, Pivots, Products, Quadratic,
    QuadraticEnds, Roots, Rotations, Spines, States,
};
use super::improve;
use super::meter::Meter;
use super::polyhedra::Polyhedron;
use super::polyhedra::row::{Row, dot};
use crate::budget::Budget;
use crate::rewriting::{Symbol, System};
use crate::upper::{Allowed, Attempt, refine};

const ALL: [Configuration; 15] = [
    Basic,
    Contexts,
    Ends,
    Lengths,
    Products,
    Spines,
    Roots,
    Maxima,
    Extremes,
    Pivots,
    Quadratic,
    QuadraticEnds,
    Elements,
    Rotations,
    States,
];

const GT: &str = "gt(0, y) -> false  gt(s(x), 0) -> true  gt(s(x), s(y)) -> gt(x, y)";
const MINUS: &str = "minus(x, 0) -> x  minus(s(x), s(y)) -> minus(x, y)";
const PLUS: &str = "plus(0, y) -> y  plus(s(x), y) -> s(plus(x, y))";

fn ample() -> Budget {
    Budget::until(Instant::now() + Duration::from_secs(3600))
}

fn system(rules: &str) -> (Problem, Arc<System>) {
    let text = format!("(VAR l r x y z) (RULES {rules})");
    let problem = read(text.as_bytes(), &ReadOptions::default()).unwrap().problem;
    (problem.clone(), Arc::new(System::new(problem)))
}

/// Runs some configurations, and returns the format version that their proof needs. All its steps
/// must be accepted, even if they give no bound.
fn search_and_check(
    problem: Problem,
    attempt: &mut Attempt,
    function: Option<Symbol>,
    configurations: impl IntoIterator<Item = Configuration>,
) -> u32 {
    attempt.propagate();
    for configuration in configurations {
        let _ = improve(attempt, configuration, Growth::CONSTANT, &ample());
    }
    let (span, work) = <(Claim, Claim)>::default();
    let mut proof = Proof { function, span, work, steps: attempt.steps() };
    proof.number_steps();
    let version = proof.version();
    let certificate =
        Certificate { version, digest: problem.digest(), problem, proofs: vec![proof] };
    let xml = certificate.to_xml().unwrap();
    if let Err(failure) = check_xml(None, xml.as_bytes()) {
        panic!("{failure}: {xml}");
    }
    version
}

/// The whole degree that some configurations find for all functions.
fn degree(
    rules: &str,
    measure: Measure,
    configurations: impl IntoIterator<Item = Configuration>,
) -> Option<u32> {
    let (problem, system) = system(rules);
    let mut attempt = Attempt::open(&system, None, measure, Inputs::Any, Allowed::ALL).unwrap();
    search_and_check(problem, &mut attempt, None, configurations);
    attempt.degree().map(Growth::rounded_up)
}

#[test]
fn a_guard_ends_a_loop_that_counts_up() {
    let rules = format!("{GT} up(x, y) -> if(gt(x, y), x, y)  if(true, x, y) -> up(x, s(y))");
    assert_eq!(degree(&rules, Work, [Basic]), Some(2));
}

#[test]
fn a_comparison_is_paid_by_what_a_subtraction_removes() {
    let rules =
        format!("{GT} {MINUS} mod(s(x), s(y)) -> c(gt(y, x), mod(minus(s(x), s(y)), s(y)))");
    assert_eq!(degree(&rules, Work, [Basic]), Some(1));
}

#[test]
fn halving_a_list_gives_a_linear_span() {
    let rules = "sort(c(x, c(y, l))) -> both(split(c(x, c(y, l))))
        both(pair(l, r)) -> pair2(sort(l), sort(r))
        split(nil) -> pair(nil, nil)  split(c(x, l)) -> deal(x, split(l))
        deal(x, pair(l, r)) -> pair(c(x, r), l)";
    assert_eq!(degree(rules, Span, [Basic]), Some(1));
    assert_eq!(degree(rules, Work, [Basic, Contexts]), Some(2));
}

#[test]
fn the_elements_of_a_list_pay_for_their_comparisons() {
    let rules = format!(
        "{GT} keep(y, c(x, l)) -> if(gt(y, x), y, c(x, l))
        if(true, y, c(x, l)) -> keep(y, l)  if(false, y, c(x, l)) -> c(x, keep(y, l))"
    );
    assert_eq!(degree(&rules, Work, [Basic]), Some(1));
}

#[test]
fn an_invariant_carries_a_guard_to_a_later_tuple() {
    let rules = format!(
        "{GT} {MINUS} div(x, y) -> first(gt(y, 0), x, y)  first(true, x, y) -> second(gt(x, y), x, y)
        second(true, x, y) -> div(minus(x, y), y)"
    );
    assert_eq!(degree(&rules, Work, [Basic]), None);
    assert_eq!(degree(&rules, Work, [Contexts]), Some(1));
}

#[test]
fn a_rotation_takes_a_node_onto_the_spine() {
    let right = "comb(n(n(x, y), z)) -> comb(n(x, n(y, z)))  comb(n(leaf, z)) -> n(leaf, comb(z))";
    let left = "comb(n(x, n(y, z))) -> comb(n(n(x, y), z))  comb(n(x, leaf)) -> n(comb(x), leaf)";
    for rules in [right, left] {
        assert_eq!(degree(rules, Work, [Contexts]), Some(2));
        assert_eq!(degree(rules, Work, [Rotations]), Some(1));
    }
}

#[test]
fn a_guard_shows_that_a_counter_is_not_stuck() {
    let rules = format!(
        "{GT} {PLUS} up(x, y) -> if(gt(x, y), x, y)  if(true, x, y) -> up(x, plus(y, s(0)))"
    );
    assert_eq!(degree(&rules, Work, [Contexts]), None);
    assert_eq!(degree(&rules, Work, [Ends]), Some(2));
}

#[test]
fn a_product_has_a_quadratic_size() {
    let rules = format!("{PLUS} times(0, y) -> 0  times(s(x), y) -> plus(times(x, y), y)");
    assert_eq!(degree(&rules, Work, [Contexts]), None);
    assert_eq!(degree(&rules, Work, [Products]), Some(3));
}

#[test]
fn dividing_by_two_halves() {
    let rules = format!(
        "{MINUS} quot(0, s(y)) -> 0  quot(s(x), s(y)) -> s(quot(minus(x, y), s(y)))
        log(s(s(x))) -> s(log(s(quot(x, s(s(0))))))"
    );
    assert_eq!(degree(&rules, Work, [Contexts]), Some(2));
    assert_eq!(degree(&rules, Work, [Spines]), Some(1));
}

#[test]
fn a_loop_of_constantly_many_rounds_may_double_its_result() {
    let rules = format!(
        "{GT} twice(0) -> 0  twice(s(x)) -> s(s(twice(x)))
        power(x) -> if(gt(s(s(s(s(s(0))))), x), x)
        if(true, x) -> twice(power(s(x)))  if(false, x) -> s(0)"
    );
    assert_eq!(degree(&rules, Work, [Contexts]), None);
    assert_eq!(degree(&rules, Work, [Products]), Some(1));
    let endless = rules.replace("gt(s(s(s(s(s(0))))), x)", "gt(x, s(s(s(s(s(0))))))");
    assert_eq!(degree(&endless, Work, [Products]), None);
}

#[test]
fn a_counter_of_flags_runs_out() {
    let rules =
        "next(off, x, y, z) -> tick(on, x, y, z)  next(on, off, y, z) -> tick(off, on, y, z)
        next(on, on, off, z) -> tick(off, off, on, z)  tick(l, x, y, z) -> next(l, x, y, z)";
    assert_eq!(degree(rules, Work, [Basic]), Some(1));
    assert_eq!(degree(rules, Work, [States]), Some(0));
    let wrapping = format!("{rules}  next(on, on, on, z) -> tick(off, off, off, z)");
    assert_eq!(degree(&wrapping, Work, [States]), None);
}

#[test]
fn a_rotation_by_selectors_shows_once_the_tuples_are_split() {
    let (problem, system) = system(
        "fst(n(l, r)) -> l  snd(n(l, r)) -> r  tip(leaf) -> true  tip(n(l, r)) -> false
        comb(x) -> if(tip(fst(x)), snd(x), n(fst(fst(x)), n(snd(fst(x)), snd(x))))
        if(true, x, y) -> comb(x)  if(false, x, y) -> comb(y)",
    );
    for measure in [Span, Work] {
        let plain = Attempt::open(&system, None, measure, Inputs::Any, Allowed::ALL).unwrap();
        let mut split = refine::split(&plain, Growth::CONSTANT, &ample()).unwrap();
        search_and_check(problem.clone(), &mut split, None, [Rotations]);
        assert_eq!(split.degree(), Some(Growth::LINEAR));
    }
}

#[test]
fn the_effort_grows_with_the_number_of_functions() {
    const FUNCTIONS: usize = 3_000;
    let systems: [fn(usize, usize) -> String; 3] = [
        |it, _| format!("f{it}(s(x)) -> s(f{it}(x))  "),
        |it, next| format!("f{it}(s(x), y) -> f{it}(x, y)  f{it}(0, y) -> f{next}(y, y)  "),
        |it, next| format!("f{it}(s(x)) -> s(f{}(x))  ", next % FUNCTIONS),
    ];
    for rules in systems {
        let all: String = (0..FUNCTIONS).map(|it| rules(it, it + 1)).collect();
        assert_eq!(degree(&all, Work, [Basic]), Some(1), "{}", rules(0, 1));
    }
}

#[test]
fn what_is_not_polynomial_gets_no_degree() {
    let systems = [
        "f(s(x)) -> c(f(x), f(x))",
        "f(s(x), y) -> f(x, d(y))  d(0) -> 0  d(s(x)) -> s(s(d(x)))",
        "f(s(x)) -> f(s(h(x)))  h(0) -> 0",
        "f(x, x) -> f(g(x), g(x))  g(a) -> b",
        "f(g(x)) -> f(g(s(x)))  g(0) -> 0  start -> f(g(s(0)))",
        "f(s(x)) ->= c(f(x), f(x))  f(0) -> a",
    ];
    for rules in systems {
        assert_eq!(degree(rules, Work, ALL), None, "{rules}");
    }
}

fn term(variables: &'static [&'static str], calls: bool) -> impl Strategy<Value = String> {
    let leaves = prop::sample::select([variables, variables, &["0"]].concat());
    leaves.prop_map(String::from).prop_recursive(3, 5, 2, move |inner| {
        (0..if calls { 6 } else { 4 }, inner.clone(), inner).prop_map(|(root, a, b)| match root {
            0..3 => format!("s({a})"),
            3 => format!("c({a}, {b})"),
            4 => format!("g({a})"),
            _ => format!("f({a}, {b})"),
        })
    })
}

/// A rule that may be free, repeat a variable, or have a call inside its left side.
fn rule() -> impl Strategy<Value = String> {
    let parts = (0..8, term(&["x"], false), term(&["y"], false), term(&["x", "y"], true));
    parts.prop_map(|(kind, first, second, right)| {
        let left = match kind {
            0..2 => format!("g({first})"),
            2 => format!("f({first}, {})", second.replace('y', "x")),
            3 => format!("f(g({first}), {second})"),
            _ => format!("f({first}, {second})"),
        };
        let unbound = ["x", "y"].into_iter().filter(|it| !left.contains(it));
        let right = unbound.fold(right, |right, it| right.replace(it, "0"));
        format!("{left} {} {right}", if kind == 4 { "->=" } else { "->" })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_checker_accepts_what_is_found(rules in prop::collection::vec(rule(), 1..5), configuration in prop::sample::select(&ALL[..])) {
        // `degree` panics on a rejection.
        degree(&rules.join("  "), Work, [configuration]);
    }

    #[test]
    fn the_hull_of_a_polyhedron_has_the_same_points(rows in prop::collection::vec(prop::collection::vec(-2..3i64, 4), 0..5)) {
        let budget = ample();
        let meter = Meter::new(u64::MAX, &budget);
        let rays = Polyhedron::new(4, rows.clone(), &meter).rays().collect();
        let hull = Polyhedron::hull(4, rays, &meter);
        for point in itertools::iproduct!(0..4, 0..4, 0..4).map(|(x, y, z)| [1, x, y, z]) {
            let inside = |rows: &[Row]| rows.iter().all(|it| dot(it, &point) >= 0);
            prop_assert_eq!(inside(&rows), inside(&hull.inequalities));
        }
    }
}
