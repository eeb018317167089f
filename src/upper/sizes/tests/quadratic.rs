//! Costs and sizes that are products, with the checker as the judge.

use spancert_verify::certificate::Measure::{Span, Work};

use super::Configuration::{Contexts, Elements, Products, Quadratic, QuadraticEnds};
use super::{GT, MINUS, PLUS, degree};

#[test]
fn a_square_pays_for_rounds_that_cost_what_they_remove_times_what_is_left() {
    let rules = format!(
        "{MINUS} walk(s(x)) -> walk(x)  grid(s(x), y) -> c(walk(y), grid(x, y))
        strips(s(x), s(y)) -> d(grid(x, y), strips(minus(x, y), s(y)))"
    );
    assert_eq!(degree(&rules, Work, [Contexts, Products]), Some(3));
    assert_eq!(degree(&rules, Work, [Quadratic]), Some(2));
}

#[test]
fn a_division_whose_subtraction_compares_at_each_step_is_quadratic() {
    let rules = format!(
        "{GT} less(s(x), y) -> step(gt(s(x), y), x, y)
        step(true, x, y) -> s(less(x, y))  step(false, x, y) -> 0
        div(s(x), s(y)) -> s(div(less(s(x), s(y)), s(y)))"
    );
    for measure in [Span, Work] {
        assert_eq!(degree(&rules, measure, [Contexts, Products]), Some(3));
        assert_eq!(degree(&rules, measure, [Quadratic]), Some(2));
    }
}

#[test]
fn each_partial_sum_is_linear_although_their_total_is_not() {
    let rules = format!(
        "{PLUS} sums(nil) -> c(0, nil)  sums(c(x, l)) -> onto(x, sums(l))
        onto(x, c(y, l)) -> c(plus(x, y), c(y, l))
        walk(s(x)) -> walk(x)  each(c(x, l)) -> d(walk(x), each(l))  main(l) -> each(sums(l))"
    );
    assert!(degree(&rules, Work, [Products]).is_none_or(|degree| degree > 2));
    assert_eq!(degree(&rules, Work, [Elements]), Some(2));
}

#[test]
fn the_longest_of_some_squares_is_the_square_of_the_longest() {
    let rules = format!(
        "{PLUS} times(0, y) -> 0  times(s(x), y) -> plus(y, times(x, y))
        down(0) -> nil  down(s(x)) -> c(x, down(x))
        areas(nil) -> nil  areas(c(x, l)) -> c(times(x, x), areas(l))
        walk(s(x)) -> walk(x)  each(c(x, l)) -> d(walk(x), each(l))
        main(x) -> each(areas(down(x)))"
    );
    assert!(degree(&rules, Work, [Products]).is_none_or(|degree| degree > 3));
    assert_eq!(degree(&rules, Work, [Elements]), Some(3));
}

#[test]
fn a_product_bounds_a_loop_that_halves_one_number_and_doubles_another() {
    let rules = "half(0) -> 0  half(s(0)) -> 0  half(s(s(x))) -> s(half(x))
        twice(0) -> 0  twice(s(x)) -> s(s(twice(x)))
        shift(s(x), y) -> shift(half(s(x)), twice(y))";
    assert_eq!(degree(rules, Work, [Contexts, Products]), None);
    assert_eq!(degree(rules, Work, [QuadraticEnds]), Some(2));
}

const TIMES: &str = "times(0, y) -> 0  times(s(x), y) -> plus(y, times(x, y))";

#[test]
fn exact_products_cancel() {
    let countdown = |subtracted| {
        format!("{PLUS} {MINUS} {TIMES} down(s(x)) -> down(minus(times(s(x), s(x)), {subtracted}))")
    };
    assert_eq!(degree(&countdown("s(times(x, s(x)))"), Work, [Products]), None);
    assert_eq!(degree(&countdown("s(times(x, s(x)))"), Work, [QuadraticEnds]), Some(3));
    assert_eq!(degree(&countdown("times(x, s(x))"), Work, [QuadraticEnds]), None);
}

#[test]
fn a_guard_ends_a_loop_that_multiplies_its_counter() {
    let growing = |factor| {
        format!(
            "{GT} {PLUS} {TIMES} up(x, s(y), {factor}) -> if(gt(x, s(y)), x, s(y), {factor})
            if(true, x, y, z) -> up(x, times(z, y), z)"
        )
    };
    assert!(degree(&growing("s(s(z))"), Work, [QuadraticEnds]).is_some());
    assert_eq!(degree(&growing("s(z)"), Work, [QuadraticEnds]), None);
}
