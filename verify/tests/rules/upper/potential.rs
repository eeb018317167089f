//! The rule potential.

use spancert_verify::certificate::Measure::Work;
use spancert_verify::certificate::upper::UpperRule;

use super::draft::Draft;

const QUOT: &str = "minus(x, 0) -> x  minus(s(x), s(y)) -> minus(x, y)  quot(s(x), s(y)) -> s(quot(minus(x, y), s(y)))";
const MEANINGS: &str = "s = 3 + x0; minus = 1 + x0; quot = 3 x0";
const ALL: &[usize] = &[0, 1, 2];

fn potential(
    draft: Draft,
    degree: u32,
    strict: &[usize],
    usable: &[usize],
    meanings: &str,
) -> Draft {
    let step = draft.interpretation(degree, strict, usable, meanings);
    draft.sequential().step(UpperRule::Potential(step))
}

#[test]
fn a_subtraction_is_paid_by_what_it_removes() {
    potential(Draft::new(QUOT), 1, ALL, ALL, MEANINGS).conclude(1).claim(None, Some(1)).accepted();
    potential(Draft::new(QUOT), 1, &[1, 2], ALL, MEANINGS)
        .conclude(1)
        .rejected("tuple 0 is not counted");
}

#[test]
fn the_rules_lower_the_potential() {
    let altered = |from, to| potential(Draft::new(QUOT), 1, ALL, ALL, &MEANINGS.replace(from, to));
    altered("1 + x0", "x0").rejected("rule 0 does not lower the potential");
    altered("3 x0", "x0").rejected("rule 2 is not weakly oriented");
    altered("3 x0", "3 x0; quot# = x0").rejected("a potential has no sharp symbols");
    let first_component =
        potential(Draft::new("f(s(x)) -> f(x)"), 1, &[0], &[0], "s = 1 + x0, 0; f = x0, 0");
    first_component.rejected("rule 0 does not lower the potential");
    potential(Draft::new(QUOT), 0, ALL, ALL, MEANINGS)
        .rejected("rule 0 starts with a potential of degree 1, above the claimed 0");
    potential(Draft::new(QUOT), 1, &[3], ALL, MEANINGS).rejected("there is no rule 3");
}

#[test]
fn a_rule_that_does_not_start_may_have_any_degree() {
    let draft = Draft::new("f(x) -> g(s(a))  g(s(x)) -> g(x)");
    let constant = |draft| potential(draft, 0, &[1], &[0, 1], "s = 1 + x0; g = x0; f = 1");
    constant(draft.clone().function("f")).accepted();
    constant(draft).rejected("rule 1 starts with a potential of degree 1");
}

#[test]
fn the_callers_of_a_strict_rule_are_oriented() {
    let rules = "f(s(x)) -> f(x)  g(x) -> c(f(x), g(x))  h(x) -> g(x)  k(x) -> k(x)";
    let meanings = "s = 1 + x0; f = x0";
    potential(Draft::new(rules), 1, &[0], &[0], meanings)
        .rejected("rule 1 of a counted symbol is missing");
    let only_f = Draft::new(rules).function("f").tuples(Work, &[(0, &[0])]).full_graph();
    let step = only_f.interpretation(1, &[0], &[0], meanings);
    only_f.step(UpperRule::Potential(step)).conclude(1).accepted();
    let indirect = Draft::new("f(s(x)) -> f(x)  g(x) -> f(x)  h(x) -> c(g(x), h(x))");
    potential(indirect, 1, &[0], &[0, 1], "s = 1 + x0; f = x0; g = x0")
        .rejected("rule 2 of a counted symbol is missing");
}

#[test]
fn a_rule_that_feeds_the_potential_is_usable() {
    let draft = || Draft::new("f(s(x), y) -> f(g(x), h(y))  g(x) -> x  h(x) -> s(s(x))");
    let meanings = "s = 1 + x0; f = x0; g = x0";
    potential(draft(), 1, &[0], &[0, 1], meanings).accepted();
    potential(draft(), 1, &[0], &[0], meanings).rejected("the usable rule 1 is missing");
}

#[test]
fn no_counted_call_hides_from_the_potential() {
    let fork = || Draft::new("f(s(x)) -> c(f(x), f(x))");
    for meaning in ["0", "x0", "x1", "x0 | x1"] {
        let forged =
            potential(fork(), 1, &[0], &[0], &format!("s = 1 + x0; f = x0; c = {meaning}"));
        forged.rejected("the potential of rule 0 does not follow a counted call");
    }
    potential(fork(), 1, &[0], &[0], "s = 1 + x0; f = x0").rejected("does not follow");
    let other_component = "s = 0, 1 + x1; f = 0, x1; c = 0, x0 + x2";
    potential(fork(), 1, &[0], &[0], other_component).rejected("does not follow");
    let deep = Draft::new("f(s(x)) -> d(c(f(x), f(x)))");
    potential(deep, 1, &[0], &[0], "s = 1 + x0; f = x0; c = x0 + x1").rejected("does not follow");
    let cut_off = Draft::new("f(s(x)) -> p(f(x))");
    potential(cut_off.clone(), 1, &[0], &[0], "s = 1 + x0; f = x0; p = x0").accepted();
    potential(cut_off, 1, &[0], &[0], "s = 1 + x0; f = x0; p = x0 + -1")
        .rejected("does not follow");
}

#[test]
fn a_free_caller_is_counted_too() {
    let draft = || Draft::new("f(s(x)) ->= c(f(x), f(x))  f(a) -> a");
    let meanings = "s = 1 + x0; f = 1 + x0; c = x0 + x1";
    potential(draft(), 1, &[1], &[1], meanings).rejected("rule 0 of a counted symbol is missing");
    potential(draft(), 1, &[1], &[0, 1], meanings).rejected("rule 0 is not weakly oriented");
}
