//! The rule interpretation.

use spancert_verify::certificate::Measure::{Span, Work};
use spancert_verify::certificate::upper::UpperRule;

use super::draft::{DOUBLES, Draft, SIZE};

const PAPERS: &str = "plus# = x0; size# = 2 x0 + x0 x0; size = x0; plus = x0 + x1;
    Tree = 1 + x1 + x2; S = 1 + x0; Zero = 1; Nil = 1";
const ALL: &[usize] = &[0, 1, 2, 3, 4];
const RULES: &[usize] = &[0, 1, 2, 3];

#[test]
fn the_papers_interpretation_of_size_passes() {
    let span = Draft::size().interpret(2, ALL, RULES, PAPERS).conclude(2).claim(Some(2), None);
    assert_eq!(span.accepted().of(Span).upper, Some(2));
    let work = Draft::new(SIZE)
        .sequential()
        .interpret(2, RULES, RULES, PAPERS)
        .conclude(2)
        .claim(None, Some(2));
    assert_eq!(work.accepted().of(Work).upper, Some(2));
}

#[test]
fn the_papers_interpretation_of_doubles_passes() {
    let meanings =
        "doubles# = 2 x0; d = 2 x0; d# = x0; doubles = 1; Cons = 1; Zero = 1; Nil = 1; S = 1 + x0";
    let tuples =
        Draft::new(DOUBLES).tuples(Span, &[(0, &[]), (1, &[0]), (1, &[1]), (2, &[]), (3, &[0])]);
    let span =
        tuples.full_graph().interpret(1, ALL, RULES, meanings).conclude(1).claim(Some(1), None);
    assert_eq!(span.accepted().of(Span).upper, Some(1));
    Draft::new(DOUBLES)
        .sequential()
        .interpret(1, RULES, RULES, meanings)
        .rejected("tuple 1 is not strictly oriented");
}

#[test]
fn a_wrong_coefficient_is_found() {
    let altered = |from, to| Draft::size().interpret(2, ALL, RULES, &PAPERS.replace(from, to));
    altered("plus# = x0", "plus# = 3 x0").rejected("tuple 3 is not strictly oriented");
    altered("Zero = 1", "Zero = 0").rejected("tuple 0 is not strictly oriented");
    altered("size = x0", "size = 0").rejected("rule 2 is not weakly oriented");
    altered("plus = x0 + x1", "plus = x0").rejected("rule 0 is not weakly oriented");
}

#[test]
fn the_whole_slice_is_oriented() {
    let altered = PAPERS.replace("2 x0 + x0 x0", "1");
    Draft::size().interpret(2, &[1], RULES, &altered).rejected("tuple 3 is not weakly oriented");
    // plus does not lead to size, so it is no part of that slice.
    Draft::size().interpret(1, &[3, 4], &[], "size# = x0; Tree = 1 + x1 + x2").accepted();
}

#[test]
fn the_degree_is_that_of_the_start_terms() {
    Draft::size()
        .interpret(1, ALL, RULES, PAPERS)
        .rejected("is worth degree 2, above the claimed 1");
    let countdown = || Draft::new("f(s(x)) -> f(x)").sequential();
    countdown()
        .interpret(0, &[0], &[], "s = 1 + x0; f# = x0")
        .rejected("is worth degree 1, above the claimed 0");
}

#[test]
fn a_tuple_that_does_not_start_may_have_any_degree() {
    let draft = Draft::new("f(x) -> g(s(a))  g(s(x)) -> g(x)");
    let constant = |draft: Draft| draft.sequential().interpret(0, &[1], &[], "s = 1 + x0; g# = x0");
    constant(draft.clone().function("f")).accepted();
    constant(draft).rejected("start tuple 1 is worth degree 1");
}

#[test]
fn a_tuple_without_callers_is_worth_its_calls() {
    let rules = "f(s(x)) -> f(x)  sq(0) -> 0  sq(s(x)) -> add(sq(x), x)  add(0, y) -> y  add(s(x), y) -> s(add(x, y))
        main(x) -> f(sq(x))";
    let meanings = "s = 1 + x0; f# = x0; add = x0 + x1; sq = x0 x0";
    let draft = Draft::new(rules).sequential();
    draft.clone().interpret(2, &[0], &[1, 2, 3, 4], meanings).accepted();
    draft.interpret(1, &[0], &[1, 2, 3, 4], meanings).rejected("start tuple 5 is worth degree 2");
}

#[test]
fn a_usable_rule_may_not_be_missing() {
    Draft::size().interpret(2, ALL, &[0, 1, 3], PAPERS).rejected("the usable rule 2 is missing");
    // The rules of plus are usable only through the right side of size.
    Draft::size().interpret(2, ALL, &[2, 3], PAPERS).rejected("the usable rule 0 is missing");
    Draft::size().interpret(2, ALL, &[0, 1, 2, 3, 4], PAPERS).rejected("there is no rule 4");
}

#[test]
fn rules_are_usable_only_in_regarded_arguments() {
    let draft = Draft::new("f(s(x), y) -> f(x, c(g(y)))  g(x) -> s(s(x))").sequential();
    draft.clone().interpret(1, &[0], &[], "s = 1 + x0; f# = x0").accepted();
    draft.clone().interpret(1, &[0], &[], "s = 1 + x0; f# = x0 + x1").accepted();
    draft
        .interpret(1, &[0], &[], "s = 1 + x0; c = x0; f# = x0 + x1")
        .rejected("the usable rule 1 is missing");
}

#[test]
fn a_constructor_may_not_double() {
    let fork = Draft::new("f(s(x)) -> c(f(x), f(x))").sequential();
    for meaning in ["1 + 2 x0", "1 + x0 + x0", "1 + x0 + x0 x0", "1 | 1 + 2 x0"] {
        let forged = fork.clone().interpret(1, &[0], &[], &format!("s = {meaning}; f# = x0"));
        forged.rejected("constructor \"s\" may grow exponentially in component 0");
    }
    let crossed =
        fork.clone().interpret(2, &[0], &[], "s = 1 + x0 + x1, 1 + x0 + x1; f# = x0 + x1");
    crossed.rejected("may grow exponentially in component 0");
    let product = fork.interpret(9, &[0], &[], "s = 1 + x0, 1 + x1 + x0 x1; f# = x1");
    product.rejected("may grow exponentially in component 1");
}

#[test]
fn each_accumulating_component_adds_a_degree() {
    let draft = Draft::new(DOUBLES).sequential();
    let meanings = "S = 1 + x0, 2 + x0 + x1; doubles# = x1; d# = x0";
    draft.clone().interpret(2, &[1, 3], &[], meanings).accepted();
    draft.interpret(1, &[1, 3], &[], meanings).rejected("is worth degree 2");
}

#[test]
fn a_component_that_only_passes_on_is_constant() {
    let draft = Draft::new("f(s(a)) -> f(b)  f(b) -> f(c)").sequential();
    draft.clone().interpret(0, &[0, 1], &[], "s = x0; a = 2; b = 1; f# = x0").accepted();
    let pairs = Draft::new("f(p(x, y)) -> c(f(x), f(y))  f(a) -> a").sequential();
    pairs.interpret(0, &[1], &[], "p = x0 + x1; a = 1; f# = x0").rejected("is worth degree 1");
    let passed = Draft::new("f(a, s(x)) -> f(b, x)").sequential();
    passed.interpret(0, &[0], &[], "s = x0; a = 1; f# = x0 + x1").accepted();
}

#[test]
fn a_maximum_measures_height() {
    let rules = "grow(s(x), y) -> grow(x, node(y, y))  grow(0, y) -> mirror(y)
        mirror(node(l, r)) -> node(mirror(r), mirror(l))";
    let meanings = "s = 1 + x0; node = 1 + x0 | 1 + x1; mirror# = x0; grow# = 1 + 2 x0 + x1";
    let span =
        Draft::new(rules).tuples(Span, &[(0, &[0]), (1, &[0]), (2, &[0]), (2, &[1])]).full_graph();
    span.clone().interpret(1, RULES, &[], meanings).conclude(1).accepted();
    span.interpret(1, RULES, &[], &meanings.replace("1 + x1;", "x1;"))
        .rejected("tuple 2 is not strictly oriented");
    Draft::new(rules)
        .sequential()
        .interpret(1, &[2], &[], meanings)
        .rejected("tuple 2 is not strictly oriented");
}

#[test]
fn every_alternative_on_the_right_is_covered() {
    let draft = Draft::new("f(s(x), y, z) -> f(p(x, y), y, z)").sequential();
    draft
        .interpret(1, &[0], &[], "s = 1 + x0; p = x0 | x1; f# = x0")
        .rejected("not strictly oriented");
    let both = Draft::new("f(s(x), s(y)) -> f(p(x, y), p(x, y))").sequential();
    both.interpret(1, &[0], &[], "s = 1 + x0; p = x0 | x1; f# = x0 + x1")
        .rejected("not strictly oriented");
}

#[test]
fn each_argument_chooses_its_own_alternative() {
    let draft = Draft::new("f(q(x, y, z, v), a) -> f(p(x, y), p(z, v))").sequential();
    let sums = ["1 + x0 + x2", "1 + x0 + x3", "1 + x1 + x2", "1 + x1 + x3"];
    let with = |sums: &[&str]| {
        let meanings = format!("q = {}; p = x0 | x1; f# = x0 + x1", sums.join("|"));
        draft.clone().interpret(1, &[0], &[], &meanings)
    };
    with(&sums).accepted();
    for missing in 0..sums.len() {
        with(&[&sums[..missing], &sums[missing + 1..]].concat()).rejected("not strictly oriented");
    }
}

#[test]
fn no_component_of_a_variable_stands_for_another() {
    let draft = Draft::new("f(x, s(y)) -> f(x, x)").sequential();
    for meanings in ["s = 1 + x0, 0; f# = x2", "s = 0, 1 + x0; f# = x3"] {
        draft.clone().interpret(1, &[0], &[], meanings).rejected("not strictly oriented");
    }
}

#[test]
fn a_negative_constant_stops_at_zero() {
    let draft = Draft::new("f(s(x)) -> f(p(s(x)))  p(s(x)) -> x").sequential();
    draft.clone().interpret(1, &[0], &[1], "s = 1 + x0; p = x0 + -1; f# = x0").accepted();
    let endless = Draft::new("f(x) -> f(p(x))").sequential();
    endless.interpret(1, &[0], &[], "p = x0 + -1; f# = x0").rejected("not strictly oriented");
    let squared = draft.interpret(2, &[0], &[1], "s = 1 + x0; p = x0 + -1; f# = x0 x0");
    squared.rejected("a non-linear interpretation has a negative constant");
    Draft::new("f(s(x)) -> f(p(x))")
        .sequential()
        .interpret(2, &[0], &[], "s = 1 + x0; p = x0 + -1; f# = x0 + x0 x0")
        .rejected("a non-linear interpretation has a negative constant");
}

#[test]
fn meanings_are_well_formed() {
    let draft = || Draft::new("f(s(x)) -> f(x)").sequential();
    for (meanings, reason) in [
        ("s = 1/2 + x0; f# = 2 x0", "the coefficient 1/2 is not an integer"),
        ("s = 1 + x0; f# = 9 + -1 x0", "the coefficient -1 is negative"),
        ("s = 1 + x0; f# = x1", "a factor names no argument"),
        ("s = 1 + x0; s = x0; f# = x0", "is interpreted twice"),
        ("s = 1 + x0, 1; f = x0; f# = x0", "needs 2 components"),
        ("s = 1 + x0, 1; f# = x0, x0", "needs 1 components"),
    ] {
        draft().interpret(1, &[0], &[], meanings).rejected(reason);
    }
    draft().interpret(1, &[1], &[], "").rejected("there is no tuple 1");
    for dimension in [0, 65] {
        let mut step = draft().interpretation(1, &[0], &[], "");
        step.dimension = dimension;
        draft()
            .step(UpperRule::Interpretation(step))
            .rejected("the dimension is not between 1 and 64");
    }
}

#[test]
fn coefficients_may_not_explode() {
    let draft =
        Draft::new(&format!("f(a) -> f({}a{})  g(b) -> b", "g(".repeat(20), ")".repeat(20)))
            .sequential();
    draft
        .interpret(1, &[0], &[1], "a = 3; g = x0 x0; f# = x0")
        .rejected("a coefficient grows too large");
    let large = "9".repeat(400);
    let meanings = format!("s = {large} + x0; f# = {large} x0");
    Draft::new("f(s(x)) -> f(x)").sequential().interpret(1, &[0], &[], &meanings).accepted();
}

#[test]
fn a_stuck_call_keeps_its_value() {
    // g(x) is stuck and comes back for ever. Its value, not that of a result, must fall.
    let draft = Draft::new("f(g(x)) -> f(g(x))  g(a) -> a  h(x) -> f(g(x))").sequential();
    draft
        .interpret(1, &[0], &[1], "g = 1 + x0; f# = x0")
        .rejected("tuple 0 is not strictly oriented");
}

#[test]
fn a_free_rule_is_usable_and_a_free_tuple_is_oriented() {
    let growing = Draft::new("f(s(x)) -> f(g(x))  g(x) ->= s(x)").sequential();
    let with = |usable| growing.clone().interpret(1, &[0], usable, "s = 1 + x0; g = x0; f# = x0");
    with(&[]).rejected("the usable rule 1 is missing");
    with(&[1]).rejected("rule 1 is not weakly oriented");
    Draft::new("f(s(x)) -> g(x)  g(x) ->= f(s(x))")
        .sequential()
        .interpret(1, &[0], &[], "s = 1 + x0; f# = x0; g# = x0")
        .rejected("tuple 1 is not weakly oriented");
}

#[test]
fn a_rule_raises_no_component() {
    let draft = Draft::new("f(s(x)) -> f(g(x))  g(x) -> s(x)").sequential();
    for meanings in ["s = 1 + x0, 0; g = x0, 0; f# = x0", "s = 0, 1 + x1; g = 0, x1; f# = x1"] {
        draft.clone().interpret(1, &[0], &[1], meanings).rejected("rule 1 is not weakly oriented");
    }
}
