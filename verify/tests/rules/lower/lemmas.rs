//! The rules lemma, endless and witness.

use super::draft::Draft;
use super::examples::*;

#[test]
fn an_induction_needs_a_base_and_a_smaller_case() {
    let base = "<base><rewrite call='plus(Z,x0)' rule='0'/></base>";
    times().with(base, "").rejected(1, "missing element `base`");
    times().with(base, "<base/>").rejected(1, "the base does not end in");
    times()
        .with(base, "<base><use call='plus(Z,x0)' back='0' with='x0=x0; n0=0'/></base>")
        .rejected(1, "there is no lemma 0 back");
    descent().with("cost='n0'", "cost='n0 + 1'").rejected(1, "paid steps of the base do not cover");
    descent().with("x1=x2; n0=n0", "x1=x2; n0=n0 + 1").rejected(1, "not used for the predecessor");
    descent()
        .with("induction='0'", "induction='1'")
        .rejected(1, "a parameter is not in the lemma's call");
    descent()
        .with("cost='n0'", "cost='n0*n1'")
        .rejected(1, "a parameter is not in the lemma's call");
}

#[test]
fn a_lemma_must_reach_its_result() {
    times()
        .with("result='[s(_)]^[n0](x0)'", "result='[s(_)]^[2*n0](x0)'")
        .rejected(1, "the step does not end in");
    unknown().with(" tail='true'", "").rejected(2, "the base does not end in");
    unknown()
        .with("walk(s(x)) -> walk(x)", "walk(s(x)) -> s(walk(x))")
        .rejected(2, "the step does not end in");
    unknown()
        .with("<base with='n1=0'>", "<base with='n0=0; n1=0'>")
        .rejected(1, "not for the lemma's names");
}

#[test]
fn only_paid_steps_on_one_path_count() {
    let uncovered = "paid steps of the step do not cover";
    descent().with("y) -> f", "y) ->= f").rejected(1, uncovered);
    descent().with("cost='n0'", "cost='n0*n0'").rejected(1, uncovered);
    descent().with("cost='n0'", "cost='e0'").rejected(1, uncovered);
    times().with("cost='n0*n1'", "cost='n0*n1*n1'").rejected(2, uncovered);
    times().with("cost='n0*n1'", "cost='n0*n0*n1'").rejected(2, uncovered);
    times().with("y) -> s(plus", "y) ->= s(plus").rejected(1, uncovered);
    fork().with("'work'", "'span'").rejected(1, uncovered);
    fork().with("cost='e0'", "cost='e0*e0'").rejected(1, uncovered);
}

#[test]
fn an_endless_run_pays_in_each_round() {
    let unpaid = "does not come back after a paid step";
    endless().with("f(g(s(x))) -> f", "f(g(s(x))) ->= f").rejected(1, unpaid);
    endless().with("<use call='f(g(s(x0)))' back='0' with='x0=x0'/>", "").rejected(1, unpaid);
    endless_work().with("'work'", "'span'").rejected(1, unpaid);
    endless()
        .with("<endless measure='span' call='f(g(s(x0)))'", "<endless measure='span' call='s(x0)'")
        .rejected(1, "is not a call");
}

#[test]
fn a_witness_is_a_start_term_of_linear_size() {
    let start = |start: &str| run("f(x) -> c(g(x), Z)  g(s(x)) -> x", start, "");
    start("f([c(_,s(x0))]^[2*n0 + n1 + 3]([s(_)]^[n0](v)))").accepted();
    for term in ["f(g(Z))", "s(Z)", "x0", "f([g(_)]^[n0](Z))"] {
        start(term).rejected(1, "is not basic");
    }
    for argument in
        ["[c(_,_)]^[n0](Z)", "[s(_)]^[n0*n1](Z)", "[s(_)]^[e0](Z)", "[c(_,[s(_)]^[n0](Z))]^[n0](Z)"]
    {
        start(&format!("f({argument})")).rejected(1, "is not linear");
    }
    start("f(Z)").function("g").rejected(1, "not a call of the proof's function");
    relative().function("g").rejected(4, "not a call of the proof's function");
}

#[test]
fn a_witness_proves_no_more_than_its_cost() {
    descent().with("bound='1'", "bound='2'").rejected(2, "proves only the bound 1");
    fork()
        .with("bound='exponential'", "bound='endless'")
        .rejected(2, "proves only the bound exponential");
    fork().claims(["1", "0"]).rejected(0, "lower bound claimed for the span");
    relative().claims(["1", "1"]).rejected(0, "lower bound claimed for the work");
}

#[test]
fn an_unknown_number_may_be_zero() {
    let vague = unknown()
        .with("[n0 + n1]", "[n1]")
        .with("n1=n3 + 1", "n1=n3 + 2")
        .with("n9 + n0", "n9")
        .with("n0 + n9", "n9");
    vague.rejected(3, "proves only the bound 0");
}

#[test]
fn a_product_with_an_unknown_number_may_be_zero() {
    let rules = "times(x, y))  make(Z) ->= Z  make(s(x)) ->= make(x)  go(x) -> times(x, make(x))";
    let make = "<lemma measure='span' call='make([s(_)]^[n0](Z))' result='[s(_)]^[n1](Z)' cost='0' induction='0'>
        <base with='n1=0'><rewrite call='make(Z)' rule='4'/></base>
        <step with='n1=n3'><rewrite call='make(s([s(_)]^[n0](Z)))' rule='5'/>
        <use call='make([s(_)]^[n0](Z))' back='0' with='n0=n0' offset='2'/></step></lemma>";
    let witness = "<witness measure='span' start='go([s(_)]^[n0](Z))' bound='1'><run>
        <rewrite call='go([s(_)]^[n0](Z))' rule='6'/>
        <use call='make([s(_)]^[n0](Z))' back='1' with='n0=n0' offset='8'/>
        <use call='times([s(_)]^[n0](Z),[s(_)]^[n9](Z))' back='2' with='n0=n0; n1=n9'/></run></witness>";
    let draft = times().with("times(x, y))", rules).then(make).then(witness);
    draft.rejected(5, "proves only the bound 0");
}

#[test]
fn calls_that_one_call_waits_for_do_not_wait_for_each_other() {
    let hypothesis = "<use call='f([s(_)]^[n0](Z))' back='0' with='n0=n0'/>";
    let lemma = format!(
        "<lemma measure='work' call='f([s(_)]^[n0](Z))' result='Z' cost='e0' induction='0'>
        <base><rewrite call='f(Z)' rule='0'/></base>
        <step><rewrite call='f(s([s(_)]^[n0](Z)))' rule='1'/>{hypothesis}{hypothesis}
        <rewrite call='g(Z,Z)' rule='2'/></step></lemma>"
    );
    let rules = "f(Z) -> Z  f(s(x)) -> g(f(x), f(x))  g(x, y) -> x";
    let work = Draft::new(rules, ["0", "0"], &[&lemma]);
    work.accepted();
    work.with("'work'", "'span'").rejected(1, "paid steps of the step do not cover");
}

#[test]
fn a_cost_beside_the_hypothesis_does_not_add_to_its_span() {
    // Each round walks the list beside the next round: the span is linear, the work quadratic.
    let walk =
        "<lemma measure='work' call='g([s(_)]^[n0](v))' cost='n0' induction='0'><base/><step>
        <rewrite call='g(s([s(_)]^[n0](v)))' rule='1'/>
        <use call='g([s(_)]^[n0](v))' back='0' with='n0=n0'/></step></lemma>";
    let rounds =
        "<lemma measure='work' call='f([s(_)]^[n0](v))' cost='n0*n0' induction='0'><base/><step>
        <rewrite call='f(s([s(_)]^[n0](v)))' rule='0'/>
        <use call='g([s(_)]^[n0](v))' back='1' with='n0=n0'/>
        <use call='f([s(_)]^[n0](v))' back='0' with='n0=n0'/></step></lemma>";
    let work = Draft::new("f(s(x)) -> c(g(x), f(x))  g(s(x)) -> g(x)", ["0", "0"], &[walk, rounds]);
    work.accepted();
    work.with("'work'", "'span'").rejected(2, "paid steps of the step do not cover");
}

#[test]
fn a_lemma_says_nothing_of_a_variable_that_its_instance_lacks() {
    // With no layer left, x0 is gone from the call, but still in the result.
    let lemma =
        "<lemma measure='span' call='f([c(x0,_)]^[n0](Z))' result='x0' cost='0' induction='0'>
        <base><rewrite call='f(Z)' rule='0'/></base>
        <step><rewrite call='f(c(x0,[c(x0,_)]^[n0](Z)))' rule='1'/></step></lemma>";
    let draft = Draft::new("f(Z) -> Z  f(c(x, y)) -> x", ["0", "0"], &[lemma]);
    draft.rejected(1, "the base does not end in x0");
    draft.with("<base>", "<base with='x0=Z'>").rejected(1, "not for the lemma's names");
}

#[test]
fn a_hypothesis_covers_no_more_than_its_coefficient() {
    descent().with("cost='n0'", "cost='7*n0'").accepted();
    let once = fork().with("pair(f(x), f(x))", "pair(f(x), x)").with(
        "n0=n0'/>\n        <use call='f([s(_)]^[n0](x0))' back='0' with='x0=x0; n0=n0'/>",
        "n0=n0'/>",
    );
    once.rejected(1, "paid steps of the step do not cover");
}
