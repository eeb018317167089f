//! Layers that depend on the number of layers below them.

use std::sync::Arc;

use spancert_verify::certificate::lower::general::{Family, LowerRule};
use spancert_verify::certificate::{Step, lower};
use spancert_verify::check;

use super::draft::{Draft, SHALLOW};

const WALK: &str = "
    <lemma measure='work' call='walk([s(_)]^[n0](Z))' result='Z' cost='n0 + 1' induction='0'>
     <base><rewrite call='walk(Z)' rule='0'/></base>
     <step>
      <rewrite call='walk(s([s(_)]^[n0](Z)))' rule='1'/>
      <use call='walk([s(_)]^[n0](Z))' back='0' with='n0=n0'/>
     </step>
    </lemma>";

/// The list n − 1, ..., 0.
const LIST: &str = "n9:[c([s(_)]^[n9](Z),_)]^[n0](nil)";

/// Builds that list, and walks down each of its elements.
fn triangle() -> Draft {
    Draft::new(
        "walk(Z) -> Z  walk(s(x)) -> walk(x)  down(Z) -> nil  down(s(x)) -> c(x, down(x))
         each(c(x, y)) -> c(walk(x), each(y))  main(x) -> each(down(x))",
        ["0", "2"],
        &[
            WALK,
            &format!(
                "<lemma measure='work' call='down([s(_)]^[n0](Z))' result='{LIST}' cost='n0'
                        induction='0'>
                  <base><rewrite call='down(Z)' rule='2'/></base>
                  <step>
                   <rewrite call='down(s([s(_)]^[n0](Z)))' rule='3'/>
                   <use call='down([s(_)]^[n0](Z))' back='0' with='n0=n0'/>
                  </step>
                 </lemma>"
            ),
            &format!(
                "<lemma measure='work' call='each({LIST})' cost='n0*n0' induction='0'>
                  <base/>
                  <step>
                   <rewrite call='each(c([s(_)]^[n0](Z),{LIST}))' rule='4'/>
                   <use call='walk([s(_)]^[n0](Z))' back='2' with='n0=n0'/>
                   <use call='each({LIST})' back='0' with='n0=n0'/>
                  </step>
                 </lemma>"
            ),
            &format!(
                "<witness measure='work' start='main([s(_)]^[n0](Z))' bound='2'><run>
                  <rewrite call='main([s(_)]^[n0](Z))' rule='5'/>
                  <use call='down([s(_)]^[n0](Z))' back='2' with='n0=n0'/>
                  <use call='each({LIST})' back='1' with='n0=n0'/>
                 </run></witness>"
            ),
        ],
    )
    .version(3)
}

/// Labels each node of a full tree with its subtree, and then visits the labels too.
fn subtrees() -> Draft {
    let (tree, labelled) = ("[t(_,_)]^[n0](Z)", "n9:[l([t(_,_)]^[n9](Z),_,_)]^[n0](Z)");
    Draft::new(
        "label(Z) -> Z  label(t(x, y)) -> l(x, label(x), label(y))  main(x) -> visit(label(x))
         visit(t(x, y)) -> t(visit(x), visit(y))
         visit(l(x, y, z)) -> l(visit(x), visit(y), visit(z))",
        ["0", "1"],
        &[
            &format!(
                "<lemma measure='work' call='label({tree})' result='{labelled}' cost='0' induction='0'>
                  <base><rewrite call='label(Z)' rule='0'/></base>
                  <step>
                   <rewrite call='label(t({tree},{tree}))' rule='1'/>
                   <use call='label({tree})' back='0' with='n0=n0'/>
                   <use call='label({tree})' back='0' with='n0=n0'/>
                  </step>
                 </lemma>"
            ),
            &format!(
                "<lemma measure='work' call='visit({tree})' cost='e0 + n0' induction='0'>
                  <base/>
                  <step>
                   <rewrite call='visit(t({tree},{tree}))' rule='3'/>
                   <use call='visit({tree})' back='0' with='n0=n0'/>
                   <use call='visit({tree})' back='0' with='n0=n0'/>
                  </step>
                 </lemma>"
            ),
            &format!(
                "<lemma measure='work' call='visit({labelled})' cost='n0*e0' induction='0'>
                  <base/>
                  <step>
                   <rewrite call='visit(l({tree},{labelled},{labelled}))' rule='4'/>
                   <use call='visit({tree})' back='1' with='n0=n0'/>
                   <use call='visit({labelled})' back='0' with='n0=n0'/>
                   <use call='visit({labelled})' back='0' with='n0=n0'/>
                  </step>
                 </lemma>"
            ),
            &format!(
                "<doubling measure='work' inputs='shallow' start='main({tree})' growth='n^1 log^1'><run>
                  <rewrite call='main({tree})' rule='2'/>
                  <use call='label({tree})' back='3' with='n0=n0'/>
                  <use call='visit({labelled})' back='1' with='n0=n0'/>
                 </run></doubling>"
            ),
        ],
    )
    .then(SHALLOW)
    .bounds("shallow", ["n^0 log^0", "n^1 log^1"])
    .version(3)
}

/// A lemma about `f` of the family, for all values of n0, and then `actions` for the start term `f(nil)`.
fn about(family: &str, actions: &str) -> Draft {
    let steps = [
        format!(
            "<lemma measure='work' call='f({family})' cost='0' induction='0'><base/><step/></lemma>"
        ),
        format!("<witness measure='work' start='f(nil)' bound='0'><run>{actions}</run></witness>"),
    ];
    let rules = "f(x) -> c(Z, nil)  h(s(s(x))) -> Z";
    Draft::new(rules, ["0", "0"], &steps.each_ref().map(String::as_str)).version(3)
}

#[test]
fn the_elements_of_a_list_may_grow_with_their_index() {
    triangle().accepted();
    triangle().version(2).rejected(2, "needs format version 3");
    triangle().with("cost='n0*n0'", "cost='n0*n0*n0'").rejected(3, "do not cover");
}

#[test]
fn a_context_with_an_index_may_have_several_holes() {
    subtrees().accepted();
    subtrees().with("cost='n0*e0'", "cost='n0*n0*e0'").rejected(3, "do not cover");
}

#[test]
fn each_layer_has_the_number_of_those_below_it() {
    let result = format!("result='{LIST}'");
    for element in ["n9 + 1", "n0", "2*n9", "e9"] {
        let forged = result.replace("[n9]", &format!("[{element}]"));
        triangle().with(&result, &forged).rejected(2, "the step does not end in");
    }
    let written = |list: &str| {
        let base = format!("<base><leave call='f({list})'/></base>");
        about("n9:[c([s(_)]^[e9](Z),_)]^[n0 + 3](nil)", "").with("<base/>", &base)
    };
    written("c(s(s(s(Z))),c(s(Z),c(Z,nil)))").accepted();
    written("c(Z,c(s(Z),c(s(s(s(Z))),nil)))").rejected(1, "the next call is");
}

#[test]
fn an_index_is_a_name_only_outside_its_context() {
    triangle().with("cost='n0*n0'", "cost='n9'").rejected(3, "not in the lemma's call");
    let unchanged = "<use call='f(nil)' back='1' with='n0=0'/>";
    about(LIST, unchanged).accepted();
    about(LIST, &unchanged.replace("n0=0", "n0=0; n9=0")).rejected(2, "not for the lemma's names");
    // In the count and in the base, the same number is an ordinary parameter.
    about("n0:[c([s(_)]^[n0](Z),_)]^[n0](nil)", unchanged).accepted();
    about("n9:[c(Z,_)]^[n0]([s(_)]^[n9](nil))", unchanged).rejected(2, "not for the lemma's names");
}

#[test]
fn a_value_may_not_be_captured_by_an_index() {
    for (element, value) in [("[s(_)]^[n1](Z)", "n0=n0; n1=n9"), ("x0", "x0=[s(_)]^[n9](Z); n0=n0")]
    {
        let captured = format!(
            "<lemma measure='work' call='f({LIST})' cost='0' induction='0'>
              <base/>
              <step><use call='f(c([s(_)]^[n0](Z),{LIST}))' back='1' with='{value}'/></step>
             </lemma>"
        );
        let general = about(&format!("c([s(_)]^[n0](Z),n9:[c({element},_)]^[n0](nil))"), "");
        general.then(&captured).rejected(3, "which is an index");
    }
}

#[test]
fn the_count_of_outer_layers_may_not_be_captured_by_an_inner_index() {
    let nested = |inner: &str| {
        let element = format!("{inner}:[c([s(_)]^[n9](Z),_)]^[n1](nil)");
        about(&format!("n9:[c({element},_)]^[n0](nil)"), "")
    };
    nested("n8").accepted();
    // The step writes out a layer with n0 for n9.
    nested("n0").rejected(1, "which is an index");
}

#[test]
fn a_renamed_result_may_not_be_captured_by_an_index() {
    let list = |parameter: &str| format!("n9:[c([s(_)]^[{parameter}](Z),_)]^[n0](nil)");
    let lemma = |offset: u32| {
        let [call, result] = ["n2", "n1"].map(list);
        let steps = [
            format!(
                "<lemma measure='work' call='f({call},[s(_)]^[n5](Z))' result='{result}' cost='0'
                        induction='5'>
                  <base with='n1=n2'><rewrite call='f({call},Z)' rule='0'/></base>
                  <step with='n1=n2'><rewrite call='f({call},s([s(_)]^[n5](Z)))' rule='0'/></step>
                 </lemma>"
            ),
            format!(
                "<lemma measure='work' call='f({call},[s(_)]^[n5](Z))' cost='0' induction='5'>
                  <base><use call='f({call},Z)' back='1' with='n0=n0; n2=n2; n5=0' offset='{offset}'/></base>
                  <step/>
                 </lemma>"
            ),
        ];
        let rules = "f(x, y) -> x  g -> c(s(Z), nil)";
        Draft::new(rules, ["0", "0"], &steps.each_ref().map(String::as_str)).version(3)
    };
    lemma(7).accepted();
    lemma(8).rejected(2, "which is an index");
}

#[test]
fn a_left_side_must_clash_with_the_base_and_with_the_context() {
    let inside = |layers: &str| about(&format!("h({layers})"), "");
    inside("n9:[c(Z,_)]^[n0](nil)").accepted();
    inside("n9:[c(Z,_)]^[n0](s(s(Z)))").rejected(1, "may rewrite");
    inside("n9:[s(_)]^[n0](nil)").rejected(1, "may rewrite");
}

#[test]
fn a_count_built_in_memory_must_be_in_order() {
    let mut certificate = triangle().accepted().certificate().clone();
    let Step::Lower(step) = &mut certificate.proofs[0].steps[1] else { panic!("not lower") };
    let lower::LowerRule::General(rule) = &mut step.rule else { panic!("not of version 3") };
    let LowerRule::Lemma(lemma) = &mut **rule else { panic!("no lemma") };
    let Some(Family::Indexed(_, result)) = &mut lemma.result else { panic!("not indexed") };
    Arc::make_mut(result).times.0.insert(Vec::new(), 0);
    let rejection = check(&certificate.problem.clone(), certificate).unwrap_err();
    assert!(rejection.reason().contains("not in order"), "{rejection}");
}

#[test]
fn a_context_with_an_index_is_proper_and_normal_in_every_layer() {
    about("n9:[c(h(s(Z)),_)]^[n0](nil)", "").accepted();
    for family in
        ["n9:[c(h([s(_)]^[n9](Z)),_)]^[n0](nil)", "n9:[h(s(_))]^[n0](s(Z))", "n9:[s(_)]^[n0](f(Z))"]
    {
        about(family, "").rejected(1, "may rewrite");
    }
    about("n9:[_]^[n0](nil)", "").rejected(1, "is not a context");
    about("n9:[s(Z)]^[n0](nil)", "").rejected(1, "is not a context");
    about("n9:[s(_)]^[n0](_)", "").rejected(1, "has a hole outside a context");
}

#[test]
fn a_context_is_paid_for_even_if_it_has_no_layers() {
    let witness = "<witness measure='work' start='f(nil)' bound='0'>
                    <run><use call='f(nil)' back='1' with='n0=0'/></run>
                   </witness>";
    let large = about("n9:[c([c(_,_)]^[17](Z),_)]^[n0](nil)", "");
    let uses = spancert_verify::limits::EFFORT >> 18;
    let failure = (0..uses).fold(large, |it, _| it.then(witness)).check().unwrap_err();
    assert!(failure.to_string().contains("the check needs over"), "{failure}");
}

#[test]
fn a_parameter_has_its_value_again_after_an_index_of_its_name() {
    let both = |count: &str| format!("c(n1:[c([s(_)]^[n1](Z),_)]^[{count}](nil),[s(_)]^[n1](Z))");
    let used = "<use call='f(c(c(Z,nil),s(s(Z))))' back='1' with='n0=1; n1=2'/>";
    let lemma = format!(
        "<lemma measure='work' call='f(c([c(Z,_)]^[n0](nil),s(s(Z))))' cost='0' induction='0'>
          <base/><further>{used}</further><step/>
         </lemma>"
    );
    about(&both("n0"), "").then(&lemma).accepted();
    // Where it had no value, it gets none.
    let base = "<base><leave call='f(c(c(Z,nil),[s(_)]^[n1](Z)))'/></base>";
    about(&both("n0 + 1"), "").with("<base/>", base).accepted();
}

#[test]
fn the_values_are_not_copied_for_each_index() {
    let list =
        |items: Vec<String>| format!("c({},nil{}", items.join(",c("), ")".repeat(items.len()));
    let parameters = 10..4010;
    let family = list(parameters.clone().map(|it| format!("n9:[s(_)]^[n{it}](Z)")).collect());
    let values = String::from_iter(parameters.clone().map(|it| format!("; n{it}=1")));
    let call = format!("f(c(Z,{}))", list(parameters.map(|_| "s(Z)".into()).collect()));
    let witness = format!(
        "<witness measure='work' start='{call}' bound='0'>
          <run><use call='{call}' back='1' with='n0=0{values}'/></run>
         </witness>"
    );
    about(&format!("c([s(_)]^[n0](Z),{family})"), "").then(&witness).check().unwrap();
}
