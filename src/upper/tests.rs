//! The searches for interpretations on programs that need them, with the checker as the judge.

mod vectors;

use std::sync::Arc;
use std::time::{Duration, Instant};

use spancert_verify::certificate::Measure::{self, Span, Work};
use spancert_verify::certificate::{Certificate, Growth, Inputs, Proof};
use spancert_verify::check_xml;
use spancert_verify::problem::{ReadOptions, read};

use super::interpretation::{self, Configuration};
use super::{Allowed, Attempt, heights, refine};
use crate::budget::{Budget, StopReason};
use crate::rewriting::System;

const ARITHMETIC: &str = "
    add(0, y) ->= y  add(s(x), y) ->= s(add(x, y))
    mul(0, y) ->= 0  mul(s(x), y) ->= add(y, mul(x, y))";
const COMPARISON: &str = "le(0, y) ->= true  le(s(x), 0) ->= false  le(s(x), s(y)) ->= le(x, y)";
const APPEND: &str = "app(nil, ys) -> ys  app(cons(x, xs), ys) -> cons(x, app(xs, ys))";
const LENGTH: &str = "length(nil) -> 0  length(cons(x, xs)) -> s(length(xs))";
const INSERT: &str = "
    ins(k, leaf) -> node(leaf, k, leaf)
    ins(k, node(l, x, r)) -> go(le(k, x), k, l, x, r)
    go(true, k, l, x, r) -> node(ins(k, l), x, r)
    go(false, k, l, x, r) -> node(l, x, ins(k, r))";
const TOTAL: &str = "total(leaf) -> 0  total(node(l, x, r)) -> add(x, add(total(l), total(r)))";
const SIZE: &str = "size(leaf) -> 0  size(node(l, x, r)) -> s(add(size(l), size(r)))";

const fn growth(degree: u32, logs: u32) -> Option<Growth> {
    Some(Growth { degree, logs })
}

fn ample() -> Budget {
    Budget::until(Instant::now() + Duration::from_secs(3600))
}

/// The tuples of `main`, from some groups of rules.
fn open(rules: &[&str], measure: Measure, inputs: Inputs) -> Attempt {
    let text = format!("(VAR a b c d k l r t x xs y ys) (RULES {})", rules.join("\n"));
    let problem = read(text.as_bytes(), &ReadOptions::default()).unwrap().problem;
    let system = Arc::new(System::new(problem));
    let main = system.symbols().find(|it| system.problem.signature[it.0].name == "main");
    let mut attempt = Attempt::open(&system, main, measure, inputs, Allowed::ALL).unwrap();
    attempt.propagate();
    attempt
}

/// The attempt's bound. Its steps must be accepted even if it has none.
fn checked(attempt: &Attempt) -> Option<Growth> {
    let (function, steps) = (attempt.graph.function, attempt.steps());
    let mut proof = Proof { function, span: Default::default(), work: Default::default(), steps };
    proof.number_steps();
    let (version, problem) = (proof.version(), attempt.graph.system.problem.clone());
    let certificate =
        Certificate { version, digest: problem.digest(), problem, proofs: vec![proof] };
    if let Err(failure) = check_xml(None, certificate.to_xml().unwrap().as_bytes()) {
        panic!("{failure}");
    }
    attempt.degree()
}

fn add_heights(attempt: &mut Attempt) {
    let _ = heights::improve(attempt, Growth::CONSTANT, &ample());
    attempt.propagate();
}

fn by_heights(rules: &[&str], measure: Measure) -> Option<Growth> {
    let mut attempt = open(rules, measure, Inputs::Shallow);
    add_heights(&mut attempt);
    checked(&attempt)
}

fn work_by(configuration: Configuration, rules: &[&str], inputs: Inputs) -> Option<Growth> {
    let mut attempt = open(rules, Work, inputs);
    let _ = interpretation::improve(&mut attempt, configuration, Growth::CONSTANT, &ample());
    checked(&attempt)
}

#[test]
fn a_height_bounds_the_span_of_a_traversal_and_not_its_work() {
    let mirror = "main(leaf) -> leaf  main(node(l, x, r)) -> node(main(r), x, main(l))";
    assert_eq!(by_heights(&[mirror], Span), growth(0, 1));
    assert_eq!(by_heights(&[mirror], Work), None);
}

#[test]
fn a_height_is_linear_on_any_inputs() {
    let mut attempt = open(&["main(t) -> total(t)", TOTAL, ARITHMETIC], Span, Inputs::Any);
    add_heights(&mut attempt);
    assert_eq!(checked(&attempt), growth(1, 0));
}

#[test]
fn elements_that_no_recursion_enters_may_grow_as_they_like() {
    let zip = "
        main(a, b) -> total(zip(a, b))
        zip(leaf, t) -> leaf  zip(node(l, x, r), leaf) -> leaf
        zip(node(l, x, r), node(a, y, b)) -> node(zip(l, a), mul(x, y), zip(r, b))";
    assert_eq!(by_heights(&[zip, TOTAL, ARITHMETIC], Span), growth(0, 1));
}

#[test]
fn two_arguments_may_take_turns_to_descend() {
    let skew_heaps = "
        main(leaf, t) -> t  main(t, leaf) -> t
        main(node(l, x, r), node(a, y, b)) -> pick(le(x, y), l, x, r, a, y, b)
        pick(true, l, x, r, a, y, b) -> node(main(r, node(a, y, b)), x, l)
        pick(false, l, x, r, a, y, b) -> node(main(node(l, x, r), b), y, a)";
    assert_eq!(by_heights(&[skew_heaps, COMPARISON], Work), growth(0, 1));
}

#[test]
fn a_descent_at_each_step_of_another_multiplies_the_logarithms() {
    let insert_all = "main(nil, t) -> t  main(cons(x, xs), t) -> main(xs, ins(x, t))";
    assert_eq!(by_heights(&[insert_all, INSERT, COMPARISON], Work), growth(0, 2));
}

#[test]
fn a_result_may_be_several_times_as_high_as_the_argument() {
    let stretch = "
        main(t) -> total(stretch(stretch(t)))
        stretch(leaf) -> leaf
        stretch(node(l, x, r)) -> node(node(node(stretch(l), x, leaf), x, leaf), x, stretch(r))";
    assert_eq!(by_heights(&[stretch, TOTAL, ARITHMETIC], Span), growth(0, 1));
}

#[test]
fn a_recursion_on_results_needs_their_exact_height() {
    let bitonic_sort = "
        main(tip(x)) -> tip(x)  main(bin(l, r)) -> merge(bin(main(l), flip(main(r))))
        flip(tip(x)) -> tip(x)  flip(bin(l, r)) -> bin(flip(r), flip(l))
        merge(tip(x)) -> tip(x)  merge(bin(l, r)) -> bin(merge(zip(l, r)), merge(zip(r, l)))
        zip(tip(x), tip(y)) -> tip(mul(x, y))
        zip(bin(a, b), bin(c, d)) -> bin(zip(a, c), zip(b, d))";
    assert_eq!(by_heights(&[bitonic_sort, ARITHMETIC], Span), growth(0, 3));
}

#[test]
fn a_wrapper_passes_on_the_height_of_its_parts() {
    let rotate = "
        main(t) -> total(rejoin(open(t)))
        open(leaf) -> none  open(node(l, x, r)) -> parts(l, x, r)
        rejoin(none) -> leaf  rejoin(parts(l, x, r)) -> node(r, x, l)";
    assert_eq!(by_heights(&[rotate, TOTAL, ARITHMETIC], Span), growth(0, 1));
}

#[test]
fn a_recursion_may_go_through_two_types() {
    let rose = "
        main(t) -> count(squares(t))
        squares(rose(x, xs)) -> rose(mul(x, x), each(xs))
        each(nil) -> nil  each(cons(t, xs)) -> cons(squares(t), each(xs))
        count(rose(x, xs)) -> add(x, counts(xs))
        counts(nil) -> 0  counts(cons(t, xs)) -> add(count(t), counts(xs))";
    assert_eq!(by_heights(&[rose, ARITHMETIC], Span), growth(0, 1));
}

#[test]
fn rows_that_move_are_set_apart() {
    let half_turn = "
        main(t) -> each(rev(t, nil))
        rev(nil, ys) -> ys  rev(cons(x, xs), ys) -> rev(xs, cons(x, ys))
        each(nil) -> nil  each(cons(x, xs)) -> cons(rev(x, nil), each(xs))";
    assert_eq!(by_heights(&[half_turn], Span), growth(0, 1));
    assert_eq!(by_heights(&[half_turn], Work), growth(0, 2));
}

#[test]
fn the_search_takes_back_a_descent_into_an_argument_without_a_height() {
    let rules = "
        main(t, ys) -> pairs(list(t), ys)
        list(leaf) ->= nil  list(node(l, x, r)) ->= app(list(l), cons(x, list(r)))
        pairs(cons(x, xs), cons(y, ys)) -> cons(pair(x, y), pairs(xs, ys))";
    assert_eq!(by_heights(&[rules, &APPEND.replace("->", "->=")], Work), growth(0, 1));
}

#[test]
fn a_size_is_not_taken_for_a_height() {
    let flatten = "
        main(t) -> length(list(t))
        list(leaf) -> nil  list(node(l, x, r)) -> app(list(l), cons(x, list(r)))";
    assert_eq!(by_heights(&[flatten, APPEND, LENGTH], Span), None);
    let power = "
        main(x) -> count(power(x))  count(s(x)) -> count(x)
        power(0) -> s(0)  power(s(x)) -> twice(power(x))
        twice(0) -> 0  twice(s(x)) -> s(s(twice(x)))";
    assert_eq!(by_heights(&[power], Span), None);
}

#[test]
fn a_loop_that_never_ends_has_no_depth() {
    assert_eq!(by_heights(&["main(s(x), y) -> main(y, x)"], Span), growth(0, 1));
    assert_eq!(by_heights(&["main(s(x), y) -> main(s(y), x)"], Span), None);
}

#[test]
fn selectors_descend_once_the_tuples_are_split() {
    let rules = "
        main(t) -> if(empty(t), t)
        if(true, t) -> 0  if(false, t) -> pair(main(left(t)), main(right(t)))
        empty(leaf) -> true  empty(node(l, x, r)) -> false
        left(node(l, x, r)) -> l  right(node(l, x, r)) -> r";
    let mut plain = open(&[rules], Span, Inputs::Shallow);
    add_heights(&mut plain);
    assert_eq!(checked(&plain), None);
    let mut split = refine::split(&plain, Growth::CONSTANT, &ample()).unwrap();
    add_heights(&mut split);
    assert_eq!(checked(&split), growth(0, 1));
}

#[test]
fn a_depth_and_a_degree_from_two_searches_combine() {
    let rules = "
        main(leaf, t) -> leaf  main(node(l, x, r), t) -> node(main(l, t), ins(x, t), main(r, t))";
    let mut attempt = open(&[rules, INSERT, COMPARISON], Work, Inputs::Shallow);
    let (mut first, mut second, shared) = (attempt.clone(), attempt.clone(), attempt.progress());
    add_heights(&mut first);
    let _ = interpretation::improve(&mut second, Configuration::Quick, Growth::LINEAR, &ample());
    assert_eq!((first.degree(), second.degree()), (None, growth(2, 0)));
    attempt.absorb(first, shared);
    attempt.absorb(second, shared);
    assert_eq!(checked(&attempt), growth(1, 1));
}

#[test]
fn a_long_chain_of_calls_ends_the_search_and_not_the_stack() {
    let link = |index: usize| format!("f{index}(x) -> f{}(x)", index + 1);
    let chain: Vec<String> = (0..20_000).map(link).collect();
    let rules =
        ["main(x) -> count(f0(x))  count(s(x)) -> count(x)  f20000(x) -> x", &chain.join(" ")];
    let search =
        || heights::improve(&mut open(&rules, Span, Inputs::Shallow), Growth::LOG, &ample());
    assert_eq!(search(), Err(StopReason::OutOfEffort));
}

#[test]
fn an_area_pays_for_visiting_each_subtree() {
    let is_balanced = "
        main(leaf) -> true
        main(node(l, x, r)) -> and(le(size(l), size(r)), and(main(l), main(r)))
        and(true, y) -> y  and(false, y) -> false";
    let rules = [is_balanced, SIZE, COMPARISON, ARITHMETIC];
    assert_eq!(work_by(Configuration::Areas, &rules, Inputs::Shallow), growth(1, 1));
    assert_eq!(work_by(Configuration::Areas, &rules, Inputs::Any), growth(2, 0));
    assert_eq!(work_by(Configuration::Varied, &rules, Inputs::Shallow), growth(1, 1));
}

#[test]
fn an_area_bounds_a_result_that_copies_each_subtree() {
    let subtrees = "
        main(t) -> total(copies(t))
        copies(leaf) -> leaf
        copies(node(l, x, r)) -> node(node(copies(l), x, l), mul(x, x), node(copies(r), x, r))";
    let rules = [subtrees, TOTAL, ARITHMETIC];
    assert_eq!(work_by(Configuration::Areas, &rules, Inputs::Shallow), growth(1, 1));
}

#[test]
fn a_volume_pays_for_an_area_at_each_node() {
    let bitonic_sort = "
        main(tip(x)) -> tip(x)  main(bin(l, r)) -> merge(bin(main(l), flip(main(r))))
        flip(tip(x)) -> tip(x)  flip(bin(l, r)) -> bin(flip(r), flip(l))
        merge(tip(x)) -> tip(x)  merge(bin(l, r)) -> both(swap(l, r))
        both(pair(l, r)) -> bin(merge(l), merge(r))
        swap(tip(x), tip(y)) -> order(le(x, y), tip(x), tip(y))
        swap(bin(a, b), bin(c, d)) -> join(swap(a, c), swap(b, d))
        order(true, l, r) -> pair(l, r)  order(false, l, r) -> pair(r, l)
        join(pair(a, b), pair(c, d)) -> pair(bin(a, c), bin(b, d))";
    let rules = [bitonic_sort, COMPARISON];
    assert_eq!(work_by(Configuration::Volumes, &rules, Inputs::Shallow), growth(1, 2));
    assert_eq!(by_heights(&rules, Span), growth(0, 3));
}

#[test]
fn a_product_of_sizes_pays_for_adding_up_its_parts() {
    let polynomials = "
        main(tip(x), tip(y)) -> tip(mul(x, y))
        main(bin(a, b), bin(c, d)) -> bin(sum(main(a, c), main(b, d)), sum(main(a, d), main(b, c)))
        sum(tip(x), t) -> t  sum(t, tip(y)) -> t
        sum(bin(a, b), bin(c, d)) -> bin(sum(a, c), sum(b, d))";
    let rules = [polynomials, ARITHMETIC];
    assert_eq!(work_by(Configuration::Products, &rules, Inputs::Any), growth(2, 0));
}

#[test]
fn a_call_that_only_the_other_height_regards_gets_a_meaning() {
    let rules = "
        f(0, y) -> y  f(s(x), y) -> s(pair(y, x))
        h(a, 0, y) -> y  h(a, s(x), y) -> s(h(a, x, y))
        main(0) -> 0  main(s(x)) -> s(x)  main(pair(l, r)) -> h(l, f(main(l), r), main(l))";
    let mut attempt = open(&[rules], Span, Inputs::Shallow);
    add_heights(&mut attempt);
    // Not every tuple gets a degree, but the steps that give one must be accepted.
    assert_eq!(checked(&attempt), None);
    assert!(attempt.degrees.iter().any(|&degree| degree == growth(0, 1)));
}

/// Only a successor that subtracts tells `main(0, y)` from `main(s(0), y)`.
#[test]
fn a_constructor_may_subtract() {
    let rules = "
        main(0, s(y)) -> cons(0, main(s(0), s(y)))  main(s(x), s(y)) -> raise(main(x, y))
        raise(cons(x, xs)) -> cons(s(x), raise(xs))";
    let (mut attempt, budget) = (open(&[rules], Work, Inputs::Any), ample().in_round(1));
    interpretation::improve(&mut attempt, Configuration::Triples, Growth::power(2), &budget)
        .unwrap();
    assert_eq!(checked(&attempt), growth(2, 0));
}
