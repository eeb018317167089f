//! Recursions on two filters of one list.

use proptest::prelude::*;
use spancert_verify::certificate::Measure::{Span, Work};

use super::Configuration::{Contexts, Lengths, Pivots};
use super::{GT, degree};

const GROW: &str = "grow(nil) -> leaf
    grow(c(x, l)) -> node(grow(left(l, x)), x, grow(right(l, x)))";

/// Each filter keeps the elements y that pass its test against x.
fn filters(left: &str, right: &str) -> String {
    format!(
        "left(nil, x) -> nil  left(c(y, l), x) -> keep({left}, y, left(l, x))
        right(nil, x) -> nil  right(c(y, l), x) -> keep({right}, y, right(l, x))
        keep(true, y, l) -> c(y, l)  keep(false, y, l) -> l
        not(true) -> false  not(false) -> true  {GT}"
    )
}

#[test]
fn two_filters_part_a_list() {
    let rules = format!("{GROW} {}", filters("not(gt(y, x))", "gt(y, x)"));
    assert_eq!(degree(&rules, Work, [Contexts, Lengths]), None);
    assert_eq!(degree(&rules, Work, [Pivots, Lengths]), Some(2));
}

#[test]
fn the_elements_that_equal_the_pivot_may_go_with_the_larger() {
    let rules = format!("{GROW} {}", filters("gt(x, y)", "not(gt(x, y))"));
    assert_eq!(degree(&rules, Work, [Pivots, Lengths]), Some(2));
}

#[test]
fn the_sorted_parts_are_together_no_longer_than_the_list() {
    let rules = format!(
        "sort(nil) -> nil  sort(c(x, l)) -> join(sort(left(l, x)), c(x, sort(right(l, x))))
        join(nil, r) -> r  join(c(x, l), r) -> c(x, join(l, r))  {}",
        filters("gt(x, y)", "gt(y, x)")
    );
    assert_eq!(degree(&rules, Span, [Pivots, Lengths]), Some(2));
}

#[test]
fn filters_that_share_an_element_get_no_bound() {
    let rules = format!("{GROW} {}", filters("not(gt(y, x))", "not(gt(x, y))"));
    assert_eq!(degree(&rules, Work, [Pivots, Lengths]), None);
}

fn test() -> impl Strategy<Value = &'static str> {
    prop::sample::select(&["gt(x, y)", "gt(y, x)", "gt(s(x), y)", "not(gt(y, x))", "gt(y, 0)"][..])
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, failure_persistence: None, ..ProptestConfig::default() })]

    /// `degree` panics on a rejection.
    #[test]
    fn the_checker_accepts_what_is_found(left in test(), right in test()) {
        degree(&format!("{GROW} {}", filters(left, right)), Work, [Pivots]);
    }
}
