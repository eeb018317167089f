//! Layers that differ in unknown ways, and parts of variables.

use std::sync::Arc;

use spancert_verify::certificate::lower::general::{
    Count, Factor, Family, Layer, LowerRule, Part, Varied,
};
use spancert_verify::certificate::{Step, lower};
use spancert_verify::check;
use spancert_verify::limits::TERM_DEPTH;
use spancert_verify::problem::Symbol;

use super::draft::Draft;
use super::examples::run;

/// Each round doubles a list, whose elements come to differ.
fn sums() -> Draft {
    let list = "c(x1.0,x1.1:[c(?,_)]^[e0](nil))";
    Draft::new(
        "sums(Z) -> c(Z, nil)  sums(s(x)) -> both(sums(x))  both(x) -> onto(x, x)
         onto(nil, z) -> z  onto(c(x, y), z) -> c(s(x), onto(y, z))",
        ["exponential", "0"],
        &[
            "<lemma measure='span' call='onto(x0:[c(?,_)]^[n0](nil),x1)'
                    result='x2:[c(?,_)]^[n0](x1)' cost='n0' induction='0'>
              <base with='x2=x1'><rewrite call='onto(nil,x1)' rule='3'/></base>
              <step with='x2=c(s(x0.0),x3:[c(?,_)]^[n0](x1))'>
               <rewrite call='onto(c(x0.0,x0.1:[c(?,_)]^[n0](nil)),x1)' rule='4'/>
               <use call='onto(x0.1:[c(?,_)]^[n0](nil),x1)' back='0' with='x0=x0.1; x1=x1; n0=n0'
                    offset='1'/>
              </step>
             </lemma>",
            &format!(
                "<lemma measure='span' call='sums([s(_)]^[n0](Z))'
                        result='x0:[c(?,_)]^[e0 + 1](nil)' cost='e0' induction='0'>
                  <base with='x0=c(Z,nil)'><rewrite call='sums(Z)' rule='0'/></base>
                  <step with='x0=c(x2.0,x2.1:[c(?,_)]^[e0]({list}))'>
                   <rewrite call='sums(s([s(_)]^[n0](Z)))' rule='1'/>
                   <use call='sums([s(_)]^[n0](Z))' back='0' with='n0=n0' offset='1'/>
                   <rewrite call='both({list})' rule='2'/>
                   <use call='onto({list},{list})' back='1' with='x0={list}; x1={list}; n0=e0 + 1'/>
                  </step>
                 </lemma>"
            ),
            "<witness measure='span' start='sums([s(_)]^[n0](Z))' bound='exponential'>
              <run><use call='sums([s(_)]^[n0](Z))' back='1' with='n0=n0'/></run>
             </witness>",
        ],
    )
    .version(3)
}

/// A lemma that walks n0 layers `p(s(?),_)`, and a second that uses it for `list`, whose length it
/// says is `length`.
fn walk(list: &str, length: &str) -> Draft {
    let steps = [
        "<lemma measure='work' call='f(x0:[p(s(?),_)]^[n0](nil),x1)' cost='n0' induction='0'>
          <base/>
          <step>
           <rewrite call='f(p(s(x0.0.0),x0.1:[p(s(?),_)]^[n0](nil)),x1)' rule='0'/>
           <use call='f(x0.1:[p(s(?),_)]^[n0](nil),x1)' back='0' with='x0=x0.1; x1=x1; n0=n0'/>
          </step>
         </lemma>",
        &format!(
            "<lemma measure='work' call='f({list},[s(_)]^[n5](Z))' cost='{length}' induction='5'>
              <base><use call='f({list},Z)' back='1' with='x0={list}; x1=Z; n0={length}'/></base>
              <step>
               <use call='f({list},s([s(_)]^[n5](Z)))' back='1'
                    with='x0={list}; x1=s([s(_)]^[n5](Z)); n0={length}'/>
              </step>
             </lemma>"
        ),
    ];
    Draft::new("f(p(s(x), y), z) -> f(y, z)  g -> q(Z, nil)", ["0", "0"], &steps).version(3)
}

/// A lemma that claims nothing of a call, with some actions in its base.
fn case(rules: &str, call: &str, base: &str) -> Draft {
    let lemma = format!(
        "<lemma measure='work' call='{call}' cost='0' induction='0'><base>{base}</base><step/></lemma>"
    );
    Draft::new(rules, ["0", "0"], &[&lemma]).version(3)
}

#[test]
fn a_list_of_unknown_elements_can_double() {
    sums().accepted();
    sums().with("'span'", "'work'").claims(["0", "exponential"]).accepted();
}

#[test]
fn varied_layers_need_version_3() {
    let reason = "needs format version 3";
    sums().version(2).rejected(1, reason);
    let rules = "f(x) -> s(Z)";
    for action in ["<leave call='f(x0.0)'/>", "<use call='f(Z)' back='1' with='x0=x0.0'/>"] {
        case(rules, "f([s(_)]^[n0](Z))", action).version(2).rejected(1, reason);
        run(rules, "f(Z)", action).version(2).rejected(1, reason);
    }
    let plain = case(rules, "f([s(_)]^[n0](Z))", "").version(1);
    plain.accepted();
    plain.clone().with("<step/>", "<step with='x0=x1.0'/>").rejected(1, reason);
    plain.with(" cost=", " result='x0.0' cost=").rejected(1, reason);
}

#[test]
fn a_value_fits_with_layers_of_any_kind() {
    walk("p(s(Z),p(s(x7),nil))", "2").accepted();
    walk("[p(s(Z),_)]^[n1](nil)", "n1").accepted();
    walk("n9:[p(s([s(_)]^[n9](Z)),_)]^[n1](nil)", "n1").accepted();
    walk("p(s(v),x7:[p(s(?),_)]^[n1]([p(s(v),_)]^[n2](nil)))", "n2 + n1 + 1").accepted();
}

#[test]
fn a_value_must_have_exactly_those_layers() {
    for (list, length) in [
        ("p(s(Z),nil)", "2"),
        ("[p(s(Z),_)]^[n1](nil)", "2*n1"),
        ("[p(s(Z),_)]^[2*n1](nil)", "n1"),
        ("[p(s(Z),_)]^[n1](Z)", "n1"),
        ("[p(s(Z),_)]^[n1](x7)", "n1"),
        ("p(Z,nil)", "1"),
        ("p(x7,nil)", "1"),
        ("q(s(Z),nil)", "1"),
        ("[p(Z,_)]^[n1](nil)", "n1"),
        ("[p(s(_),nil)]^[n1](nil)", "n1"),
        ("[p(s(Z),q(Z,_))]^[n1](nil)", "n1"),
        ("n9:[p([s(_)]^[n9](Z),_)]^[n1](nil)", "n1"),
        ("x7:[p(?,_)]^[n1](nil)", "n1"),
    ] {
        walk(list, length).rejected(2, &format!("is not {length} layers"));
    }
    sums().with("[e0 + 1](nil)", "[e0 + 2](nil)").rejected(2, "does not show its part");
    sums().with("with='x0=c(Z,nil)'", "with='x0=c(Z,c(Z,nil))'").rejected(2, "is not 0 layers");
    // A variable is no list, although the layers may read from it.
    walk("x7", "1").rejected(2, "the lemma speaks of");
}

#[test]
fn a_value_must_show_the_parts_that_are_read() {
    for value in ["nil", "s(Z)", "v", "[c(Z,_)]^[n0](nil)"] {
        let forged = sums().with("with='x0=c(Z,nil)'", &format!("with='x0={value}'"));
        forged.rejected(2, "does not show its part");
    }
}

#[test]
fn unknown_elements_are_neither_equal_nor_different() {
    let list = "c(x0.0,c(x0.1.0,x0.1.1:[c(?,_)]^[n1](nil)))";
    let with = |left: &str, action: &str| {
        let rules = format!("f({left}, Z) -> s(c(nil, Z))");
        let action = format!("<{action} call='f({list},Z)'/>");
        case(&rules, "f(x0:[c(?,_)]^[n1 + 2](nil),[s(_)]^[n0](Z))", &action)
    };
    let rewrite = "rewrite rule='0'";
    with("c(x, c(y, z))", rewrite).accepted();
    with("nil", "stuck").accepted();
    for left in ["c(x, c(x, z))", "c(Z, y)", "c(x, c(y, nil))"] {
        with(left, rewrite).rejected(1, "does not match every instance");
        with(left, "stuck").rejected(1, "may rewrite");
    }
}

#[test]
fn the_source_of_an_unknown_result_is_a_new_name() {
    let forged = sums().with("x1.", "x2.").with("'n0=n0' offset='1'", "'n0=n0' offset='2'");
    forged.rejected(2, "is not new");
}

#[test]
fn a_part_takes_the_name_of_its_variable() {
    let leave = |result: u32| {
        let base = format!("<leave call='f(x0.0,Z)' result='{result}'/>");
        case("f(x, y) -> s(Z)", "f(x0.0,[s(_)]^[n0](Z))", &base)
    };
    leave(1).accepted();
    leave(0).rejected(1, "is not new");
}

#[test]
fn an_endless_run_on_a_part_needs_version_3() {
    let endless = "<endless measure='work' call='f(x0.0)'><round>
                    <rewrite call='f(x0.0)' rule='0'/><use call='f(x0.0)' back='0' with='x0=x0'/>
                   </round></endless>";
    let draft = Draft::new("f(x) -> f(x)", ["0", "0"], &[endless]);
    draft.clone().version(3).accepted();
    draft.version(2).rejected(1, "needs format version 3");
}

#[test]
fn a_layer_has_one_hole_and_no_call() {
    let with = |list: &str| case("f(x) -> c(s(Z), g(x))  g(Z) -> Z", &format!("f({list})"), "");
    with("x0:[c(s(?),_)]^[n0](Z)").accepted();
    for layer in ["_", "?", "c(?,?)", "c(_,_)"] {
        with(&format!("x0:[{layer}]^[n0](Z)")).rejected(1, "is not a layer with one hole");
    }
    with("x0:[c(_)]^[n0](Z)").rejected(1, "argument");
    with("[s(x0:[s(_)]^[n0](_))]^[n0](Z)").rejected(1, "is not a context");
    with("x0:[s(_)]^[n0](_)").rejected(1, "has a hole outside a context");
    for list in ["x0:[c(g(?),_)]^[n0](Z)", "x0:[g(_)]^[n0](Z)", "x0:[s(_)]^[n0](g(Z))"] {
        with(list).rejected(1, "may rewrite");
    }
    with("c(g(x0.0),[s(_)]^[n0](Z))").rejected(1, "may rewrite");
}

#[test]
fn a_start_term_has_only_equal_layers() {
    for start in
        ["x0.0", "x0:[s(_)]^[n0](Z)", "n9:[c([s(_)]^[n9](Z),_)]^[n0](Z)", "n9:[s(_)]^[1](Z)"]
    {
        let witness = run("f(x) -> c(s(Z), Z)", &format!("f({start})"), "").version(3);
        witness.rejected(1, "has layers or parts that differ");
        let doubling = format!(
            "<doubling measure='work' inputs='any' start='f({start})' growth='n^0 log^1'><run/></doubling>"
        );
        let doubling = Draft::new("f(x) -> c(s(Z), Z)", ["0", "0"], &[&doubling]).version(3);
        doubling.rejected(1, "has layers or parts that differ");
    }
}

#[test]
fn malformed_notation_is_refused() {
    for list in [
        "x0.",
        "x0..1",
        "x0.a",
        "x0.4294967296",
        "?",
        "x0[s(_)]^[n0](Z)",
        "x0::[s(_)]^[n0](Z)",
        "x0:[s(x1)]^[n0](Z)",
        "x0:[s(_)]^[n0]",
        "x0:Z",
        "[c(?,_)]^[n0](Z)",
        "n9[s(_)]^[n0](Z)",
        "n9.0:[s(_)]^[n0](Z)",
        ":[s(_)]^[n0](Z)",
        "Z[s(_)]^[n0](Z)",
    ] {
        case("f(x) -> c(s(Z), Z)", &format!("f({list})"), "").rejected(1, "malformed");
    }
}

#[test]
fn layers_are_not_written_out_without_limit() {
    for list in ["x0:[c(?,_)]^[18446744073709551615](Z)", "n9:[s(_)]^[18446744073709551615](Z)"] {
        let failure = case("f(x) -> c(s(Z), Z)", &format!("f({list})"), "").check().unwrap_err();
        let reason = failure.to_string();
        assert!(
            reason.contains("too large") || reason.contains("the check needs over"),
            "{reason}"
        );
    }
}

#[test]
fn a_family_built_in_memory_is_checked_like_one_that_was_read() {
    let forge = |alter: &dyn Fn(&mut Varied), reason: &str| {
        let mut certificate = sums().accepted().certificate().clone();
        let Step::Lower(step) = &mut certificate.proofs[0].steps[0] else { panic!("not lower") };
        let lower::LowerRule::General(rule) = &mut step.rule else { panic!("not of version 3") };
        let LowerRule::Lemma(lemma) = &mut **rule else { panic!("no lemma") };
        let Some(Family::Varied(result)) = &mut lemma.result else { panic!("not varied") };
        alter(Arc::make_mut(result));
        let rejection = check(&certificate.problem.clone(), certificate).unwrap_err();
        assert!(rejection.reason().contains(reason), "{rejection}");
    };
    forge(&|it| it.times = Count([(vec![Factor::Parameter(0)], 0)].into()), "not in order");
    forge(&|it| it.layer = Layer::Apply(Symbol(99), [Layer::Hole].into()), "99");
    forge(&|it| it.source.path = vec![usize::MAX], "does not show its part");
    let around = |inner, _| Layer::Apply(Symbol(0), [inner].into());
    forge(&|it| it.layer = (0..TERM_DEPTH).fold(Layer::Hole, around), "too deep");
    // An empty path is the variable itself.
    let mut certificate = sums().accepted().certificate().clone();
    let Step::Lower(step) = &mut certificate.proofs[0].steps[0] else { panic!("not lower") };
    let lower::LowerRule::General(rule) = &mut step.rule else { panic!("not of version 3") };
    let LowerRule::Lemma(lemma) = &mut **rule else { panic!("no lemma") };
    let whole = Family::Part(Arc::new(Part { variable: 1, path: Vec::new() }));
    lemma.base.with.terms.insert(2, whole);
    check(&certificate.problem.clone(), certificate).unwrap();
}
