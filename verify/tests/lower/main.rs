//! The rules for lower bounds: an accepted example of each, and a forgery for each side condition.

mod claims;
mod draft;
mod examples;
mod limits;
#[allow(dead_code)]
#[path = "../upper/draft.rs"]
mod upper;

use examples::*;
use spancert_verify::certificate::Measure;
use spancert_verify::certificate::lower::{Criterion, Family, Instance};

#[test]
fn the_examples_are_accepted() {
    let examples =
        [descent, endless, endless_work, fork, times, unknown, relative, trivial_overlaps];
    for example in examples {
        example().accepted();
    }
    descent().function("f").accepted();
    relative().function("f").accepted();
}

#[test]
fn the_bounds_show_their_witness_and_confluence() {
    let carried = descent().accepted();
    let bounds = &carried.bounds()[0];
    assert!(bounds.witness(Measure::Span).is_some());
    assert_eq!(bounds.witness(Measure::Work), bounds.witness(Measure::Span));
    assert_eq!(bounds.confluence(), None);

    let certified = relative().accepted();
    let (bounds, signature) = (&certified.bounds()[0], &certified.certificate().problem.signature);
    let Some(Family::Apply(root, _)) = bounds.witness(Measure::Span) else { panic!("no witness") };
    assert_eq!(signature[root.0].name, "f");
    assert_eq!(bounds.witness(Measure::Work), None);
    assert_eq!(bounds.confluence(), Some(Criterion::NonOverlapping));
}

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
fn a_call_is_stuck_only_if_all_its_instances_are() {
    let stuck = |left: &str, arguments: &str| {
        let rules = format!("go(x, y) -> g(x, y)  g({left}) -> c(s(Z), Z)");
        let actions =
            format!("<rewrite call='go({arguments})' rule='0'/><stuck call='g({arguments})'/>");
        run(&rules, &format!("go({arguments})"), &actions)
    };
    for (left, arguments) in [
        ("Z, y", "v,x0"),
        ("c(x, z), y", "[s(_)]^[n0](Z),x0"),
        ("x, x", "s(Z),s(s(x0))"),
        ("x, x", "v,Z"),
        ("x, x", "c(Z,Z),c(Z,s(Z))"),
    ] {
        stuck(left, arguments).accepted();
    }
    for (left, arguments) in [
        ("Z, y", "x0,x0"),
        ("Z, y", "[s(_)]^[n0](Z),x0"),
        ("s(s(x)), y", "[s(_)]^[n0](Z),x0"),
        ("x, x", "x0,x1"),
        ("x, x", "v,v"),
        ("x, x", "Z,Z"),
        ("x, x", "s(x0),s(Z)"),
        ("x, x", "[s(_)]^[n0](Z),[s(_)]^[n1](Z)"),
    ] {
        stuck(left, arguments).rejected(1, "may rewrite");
    }
}

#[test]
fn a_context_may_hold_stuck_calls() {
    descent().with("x1=v", "x1=[g(_)]^[n0](v)").rejected(2, "the lemma speaks of");
    for value in [
        "[g(_)]^[n0](Z)",
        "[g(_)]^[n0](x0)",
        "[f(_,v)]^[n0](s(v))",
        "[s(_)]^[n0](g(Z))",
        "[s(f(_,v))]^[n0](v)",
    ] {
        descent().with("x1=v", &format!("x1={value}")).rejected(2, "may rewrite");
    }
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
    let draft = draft::Draft::new(rules, ["1", "0"], &[lemma, witness]);
    draft.accepted();
    let same = "offset='5'/><rewrite call='same(x5,x5)' rule='3'/>";
    draft.with("offset='6'/>", same).rejected(2, "is not new");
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
fn an_unknown_number_may_be_zero() {
    let vague = unknown()
        .with("[n0 + n1]", "[n1]")
        .with("n1=n3 + 1", "n1=n3 + 2")
        .with("n9 + n0", "n9")
        .with("n0 + n9", "n9");
    vague.rejected(3, "proves only the bound 0");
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
fn families_must_be_well_formed() {
    let start = |argument: &str| run("f(s(x)) -> c(x, Z)", &format!("f({argument})"), "");
    for (argument, reason) in [
        ("_", "a hole outside a context"),
        ("[c(_,[s(_)]^[n0](_))]^[n0](Z)", "a hole outside a context"),
        ("[_]^[n0](Z)", "is not a context"),
        ("[s(Z)]^[n0](Z)", "is not a context"),
        ("s(Z,Z)", "takes 1 arguments"),
        ("f99", "there is no symbol 99"),
        ("[s(_)]^[n0]", "malformed"),
        ("[s(_)]^[0*n0](Z)", "malformed"),
        ("[s(_)]^[n0 + n0](Z)", "malformed"),
        ("[c(_,_)]^[64](Z)", "too deep or too large"),
        ("[s(_)]^[18446744073709551615*n0]([s(_)]^[n0](Z))", "grows too large"),
    ] {
        start(argument).rejected(1, reason);
    }
    descent().with("x0=Z; ", "x0=Z; x0=Z; ").rejected(2, "does not give a new name a value");
    descent().with("cost='n0'", "cost='n0*2'").rejected(1, "is not a product");
}

#[test]
fn an_exponent_must_be_linear() {
    let squared =
        fork().with("f(s(x)) ->", "g(x) -> f(x)  f(s(x)) ->").with("rule='0'", "rule='1'");
    let lemma = "<lemma measure='work' call='f([s(_)]^[n0*n1](x0))' cost='0' induction='0'><base/><step>
        <use call='f([s(_)]^[n1 + n0*n1](x0))' back='1' with='x0=x0; n0=n0*n1 + n1'/></step></lemma>";
    squared.then(lemma).rejected(3, "is not linear");
}

#[test]
fn the_notation_reads_back() {
    let text = "x0=f1([f2(_,v)]^[e1 + 2*n0*n1 + 3](x4),f0); n2=0";
    assert_eq!(text.parse::<Instance>().unwrap().to_string(), text);
}

#[test]
fn the_relative_system_needs_confluence_and_all_tuples() {
    relative().with(CONFLUENCE, "").rejected(1, "needs confluence");
    relative().with(TUPLES, "").rejected(2, "no step has built the relative system");
    relative().with("Com1(f#(x0))", "Com2(f#(x0),f#(x0))").rejected(2, "of rule 0 is missing");
    relative().with("left='g#(x0)'", "left='f#(x0)'").rejected(2, "of rule 1 is missing");
    relative().with("<tuple rule='1'", "<tuple rule='0'").rejected(2, "of rule 1 is missing");
    relative()
        .with("</relative>", "<tuple rule='1' left='g#(x0)' right='Com0'/></relative>")
        .rejected(2, "belongs to no rule");
}

#[test]
fn the_relative_system_counts_only_paid_tuples_from_the_start_terms() {
    relative().with("f(s(x)) -> ", "f(s(x)) ->= ").rejected(3, "do not cover");
    let unmarked = relative().with("rule='2'/>", "rule='0'/>").with("call='f#", "call='f");
    unmarked.rejected(3, "do not cover");
    relative().with("(v)", "(Com0)").with("x0=v", "x0=Com0").rejected(4, "there is no symbol");
    relative()
        .then("<witness measure='relative' start='g(v)' bound='0'><run/></witness>")
        .rejected(5, "not a start term of the problem");
}

#[test]
fn confluence_accounts_for_every_overlap() {
    let overlap = "<overlap first='0' second='1'/>";
    trivial_overlaps().with(overlap, "").rejected(1, "rules 0 and 1 is left out");
    trivial_overlaps().with(overlap, &overlap.repeat(2)).rejected(1, "is no innermost overlap");
    trivial_overlaps().with("or(x, T) -> T", "or(x, T) -> F").rejected(1, "different results");
    trivial_overlaps().with("f(or(T, x))", "f(or(F, F))").rejected(1, "rules 2 and 3 is left out");
    trivial_overlaps()
        .with("trivial-overlaps", "non-overlapping")
        .rejected(1, "rules 0 and 1 overlap");
    let inside = draft::Draft::new("f(f(x)) -> x", ["0", "0"], &[CONFLUENCE]);
    inside.rejected(1, "rules 0 and 0 overlap");
    inside.with("non-overlapping", "trivial-overlaps").accepted();
}
