//! The rules callers and exit.

use spancert_verify::certificate::upper::UpperRule;

use super::draft::Draft;

fn callers(tuple: usize, degree: u32) -> UpperRule {
    UpperRule::Callers { tuple, degree }
}

fn exit(tuple: usize, degree: u32, region: &[usize]) -> UpperRule {
    UpperRule::Exit { tuple, degree, region: region.to_vec() }
}

#[test]
fn a_tuple_takes_its_callers_degree() {
    let draft = Draft::new("f(s(x)) -> c(f(x), g(x))  g(x) -> a").sequential();
    draft
        .clone()
        .step(callers(1, 1))
        .rejected("the caller 0 of tuple 1 is not known to have degree 1");
    let counted = draft.interpret(1, &[0], &[], "s = 1 + x0; f# = x0");
    counted.clone().step(callers(1, 1)).conclude(1).claim(None, Some(1)).accepted();
    counted
        .clone()
        .step(callers(1, 0))
        .rejected("the caller 0 of tuple 1 is not known to have degree 0");
    counted.step(callers(1, u32::MAX)).rejected("a degree is above");
}

#[test]
fn a_tuple_cannot_vouch_for_itself() {
    let draft = Draft::new("f(x) -> f(x)").sequential();
    draft.clone().step(callers(0, 1)).rejected("the caller 0 of tuple 0 is not known");
    draft.step(exit(0, 0, &[0])).rejected("tuple 0 is inside its own region");
}

#[test]
fn a_free_caller_has_no_degree() {
    let draft =
        Draft::new("w(s(x)) ->= then(w(x), x)  then(y, x) ->= w(x)  w(0) -> a").sequential();
    draft.clone().step(callers(2, 0)).rejected("the caller 0 of tuple 2 is not known");
    draft
        .step(exit(2, 0, &[0, 1]))
        .rejected("tuple 0 has two calls that stay in the region or reach the exit");
}

#[test]
fn a_path_leaves_a_region_once() {
    let draft = Draft::new("f(s(x)) ->= f(x)  f(0) -> c(g, g)  g -> a").sequential();
    draft.step(exit(1, 0, &[0])).step(callers(2, 0)).conclude(0).claim(None, Some(0)).accepted();
}

#[test]
fn an_exit_has_no_sibling_that_stays() {
    let draft = Draft::new("f(s(x)) ->= c(f(x), g)  g -> a").sequential();
    draft.step(exit(1, 0, &[0])).rejected("tuple 0 has two calls");
    // A call stays even if some of its edges lead elsewhere.
    let draft = Draft::new("f(s(x)) ->= c(f(x), f(x))  f(0) -> a  f(b) ->= b").sequential();
    draft.step(exit(1, 0, &[0])).rejected("tuple 0 has two calls");
}

#[test]
fn every_entry_of_a_region_is_counted() {
    let draft = Draft::without_graph("f(s(x)) ->= f(x)  f(0) -> a  h(s(x)) ->= c(h(x), f(s(x)))")
        .graph(&[(0, 0, &[0, 1]), (2, 0, &[2]), (2, 1, &[0])]);
    draft.clone().step(exit(1, 0, &[0])).rejected("the caller 2 of tuple 0 is not known");
    let counted = draft.interpret(1, &[2], &[], "s = 1 + x0; h# = x0");
    counted
        .clone()
        .step(exit(1, 0, &[0]))
        .rejected("the caller 2 of tuple 0 is not known to have degree 0");
    counted.step(exit(1, 1, &[0])).conclude(1).accepted();
}

#[test]
fn an_exit_may_not_lead_back() {
    let draft = Draft::new("f(x) -> g(x)  g(x) -> f(x)").sequential();
    draft.step(exit(1, 0, &[0])).rejected("the caller 1 of tuple 0 is not known");
}

#[test]
fn the_exit_itself_may_branch() {
    let draft = Draft::new("f(x) -> c(g(x), g(x))  g(x) ->= a").sequential();
    draft.step(callers(0, 0)).step(exit(0, 0, &[1])).accepted();
}

#[test]
fn a_tuple_keeps_its_lowest_degree() {
    for [first, second] in [[0, 1], [1, 0]] {
        let draft = Draft::new("f(x) -> a").sequential();
        draft.step(callers(0, first)).step(callers(0, second)).conclude(0).accepted();
    }
}
