//! The actions of a derivation.

use super::draft::Draft;
use super::examples::*;

#[test]
fn steps_must_be_innermost() {
    endless().with("g(Z) -> Z", "g(x) -> Z").rejected(1, "not innermost: rule 2 may rewrite");
    endless().with("s(Z)", "x0").rejected(2, "not innermost: rule 2 may rewrite");
    endless().with("<stuck call='g(s(Z))'/>", "").rejected(2, "not innermost: the next call is");
    descent().with("x1=v", "x1=g(Z)").rejected(2, "not innermost: rule 1 may rewrite");
    descent()
        .with("call='f([s(_)]^[n0](x0),x1)'", "call='f([s(_)]^[n0](x0),g(x1))'")
        .rejected(1, "not innermost: rule 1");
}

#[test]
fn a_rule_must_match_every_instance() {
    let fire =
        |call: &str| run("f(s(x), x) -> Z", call, &format!("<rewrite call='{call}' rule='0'/>"));
    fire("f(s(x0),x0)").accepted();
    for call in ["f(s(x0),x1)", "f(x0,x0)", "f(Z,Z)", "f([s(_)]^[n0](Z),Z)"] {
        fire(call).rejected(1, "does not match every instance");
    }
    fire("f(s(Z),Z)").with("rule='0'", "rule='1'").rejected(1, "there is no rule 1");
}

#[test]
fn an_argument_must_return() {
    let with_g = |rules: &str| descent().with("g(Z) -> Z", &format!("g(Z) -> Z  {rules}"));
    for rules in ["g(x) -> g(x)", "g(s(x)) ->= s(g(x))", "g(x) ->= h(s(x))  h(x) -> g(x)"] {
        with_g(rules).accepted();
    }
    for rules in [
        "g(x) ->= g(x)",
        "g(x) -> h(x)  h(x) ->= k(x)  k(x) ->= h(x)",
        "g(s(s(x))) ->= g(h(x))  h(x) -> s(s(x))",
        "g(c(s(s(x)), y)) ->= g(c(y, y))",
        "g(c(s(s(Z)), y)) ->= g(c(y, y))",
    ] {
        with_g(rules).rejected(1, "may never return");
    }
    descent().with(" result='2'", "").rejected(1, "an action is left over");
}

#[test]
fn unknown_results_get_new_names() {
    descent().with("result='2'", "result='1'").rejected(1, "is not new");
    unknown().with("n1=n3 + 1", "n1=n1 + 1").rejected(1, "the step does not end in");
    unknown()
        .with("start='go([s(_)]^[n0](Z))'", "start='go([s(_)]^[n9](Z))'")
        .with("call='go([s(_)]^[n0](Z))'", "call='go([s(_)]^[n9](Z))'")
        .with(
            "call='make([s(_)]^[n0](Z))' back='2' with='n0=n0'",
            "call='make([s(_)]^[n9](Z))' back='2' with='n0=n9'",
        )
        .rejected(3, "is not new");
}

#[test]
fn an_unknown_term_is_not_taken_for_a_known_one() {
    let rules = "g(Z) -> Z  g(s(x)) -> g(x)  go(x, y) -> same(g(x), y)  same(x, x) -> Z";
    let lemma =
        "<lemma measure='span' call='g([s(_)]^[n0](Z))' result='x0' cost='n0' induction='0'>
        <base with='x0=Z'><rewrite call='g(Z)' rule='0'/></base>
        <step with='x0=x1'><rewrite call='g(s([s(_)]^[n0](Z)))' rule='1'/>
        <use call='g([s(_)]^[n0](Z))' back='0' with='n0=n0' offset='1'/></step></lemma>";
    let witness = "<witness measure='span' start='go([s(_)]^[n0](Z),x5)' bound='1'><run>
        <rewrite call='go([s(_)]^[n0](Z),x5)' rule='2'/>
        <use call='g([s(_)]^[n0](Z))' back='1' with='n0=n0' offset='6'/></run></witness>";
    let draft = Draft::new(rules, ["1", "0"], &[lemma, witness]);
    draft.accepted();
    let same = "offset='5'/><rewrite call='same(x5,x5)' rule='3'/>";
    draft.with("offset='6'/>", same).rejected(2, "is not new");
}

#[test]
fn a_use_must_be_an_instance_of_a_lemma() {
    descent().with("back='1'", "back='2'").rejected(2, "there is no lemma 2 back");
    descent().with("back='1'", "back='0'").rejected(2, "there is no lemma 0 back");
    descent().with("<lemma measure='span'", "<lemma measure='work'").rejected(2, "another measure");
    descent().with("x0=Z; ", "").rejected(2, "not for the lemma's names");
    descent().with("n0=n5", "n0=n5; n1=1").rejected(2, "not for the lemma's names");
    descent().with("n0=n5", "n0=2*n5").rejected(2, "the lemma speaks of");
    descent().with("x1=v", "x1=_").rejected(2, "a hole outside a context");
    descent().with("x1=v", "x1=s(Z,Z)").rejected(2, "takes 1 arguments");
}

#[test]
fn a_result_that_is_left_matches_only_a_variable() {
    let rules = "go(x) -> h(g(x))  g(x) -> x  h(Z) -> Z";
    let left = "<rewrite call='go(Z)' rule='0'/><leave call='g(Z)' result='0'/>";
    let then = |action: &str| run(rules, "go(Z)", &format!("{left}{action}"));
    then("<leave call='h(x0)'/>").accepted();
    then("<rewrite call='h(x0)' rule='2'/>").rejected(1, "does not match every instance");
    then("<stuck call='h(x0)'/>").rejected(1, "rule 2 may rewrite");
}

#[test]
fn the_value_of_an_unknown_result_is_a_normal_form() {
    let lemma = "<lemma measure='span' call='f([s(_)]^[n0](Z))' result='x0' cost='0' induction='0'>
        <base with='x0=f(Z)'/><step/></lemma>";
    Draft::new("f(Z) -> s(Z)", ["0", "0"], &[lemma]).rejected(1, "rule 0 may rewrite");
}
