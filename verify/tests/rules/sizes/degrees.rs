//! How degrees pass between tuples, locations, transitions and norms.

use spancert_verify::limits::EFFORT;

use super::examples::{Example, forge};

#[test]
fn degrees_pass_along_transitions_in_any_order() {
    let locations = r#"<locations><location tuple="0" starts="true"/><location tuple="1" starts="true"><implies case="0"/></location><location tuple="2" starts="true"><implies case="1"/></location></locations>"#;
    let steps = [locations, r#"<count degree="0" tuples="0 1 2"/>"#];
    Example::new("h(x) -> a  g(x) -> h(x)  f(x) -> g(x)", &steps).is_accepted();
}

#[test]
fn a_count_asks_only_for_its_own_tuples() {
    let mut example = Example::transfer();
    example.steps.insert(4, r#"<count degree="1" tuples="0"/>"#.into());
    example.is_accepted();
    forge(&example, &[(7, r#""0""#, r#""0 2""#, "location 2 of tuple 2 is not known")]);
}

#[test]
fn only_a_start_location_holds_norms_of_the_start_term() {
    Example::reset().is_accepted();
    forge(
        &Example::reset(),
        &[
            (6, r#"at="2""#, r#"at="1""#, "quantity 0 starts above degree 0"),
            // No transition leads there, so none can notice the variable.
            (6, r#"at="2" is="x0.0""#, r#"at="1" is="x1.0""#, "there is no variable 1"),
        ],
    );
}

#[test]
fn a_norm_keeps_its_lowest_degree() {
    let transfer = Example::transfer();
    let weaker = transfer.steps[5].replace(r#"degree="1""#, r#"degree="2""#);
    for place in [5, 6] {
        let mut example = transfer.clone();
        example.steps.insert(place, weaker.clone());
        example.is_accepted();
    }
    transfer.replace(8, &weaker).is_rejected(9, "transition 2 needs a payment");
}

#[test]
fn a_payment_may_be_a_norm_of_the_target() {
    let example = Example::transfer().alter(9, r#""2" by="h0""#, r#""2" by="0""#);
    example.is_rejected(9, "transition 2 needs a payment");
    let quantity = r#"<quantity at="2" is="x0.0"><arrival transition="2" from="1" by="h0"/><arrival transition="3" from="2" by="h0"/></quantity></growth>"#;
    example.alter(8, "</growth>", quantity).is_accepted();
}

#[test]
fn a_location_has_a_degree_only_once_all_its_transitions_have() {
    // The entry from g has degree 0, but the loop has none.
    let locations = r#"<locations><location tuple="0" starts="true"><implies case="0"/></location><location tuple="1" starts="true"><implies case="0"/></location></locations>"#;
    let steps = [locations, r#"<count degree="1" tuples="0"/>"#];
    let example = Example::new("f(x) -> f(x)  g(x) -> f(x)", &steps);
    example.is_rejected(4, "location 0 of tuple 0 is not known to have degree 1");
}

#[test]
fn a_ranking_takes_no_effort_for_the_locations_that_it_leaves_alone() {
    let count = 1 + EFFORT.isqrt() as usize;
    let locations = r#"<location tuple="0" starts="true"/>"#.repeat(count);
    let mut example = Example::new("f(x) -> x", &[&format!("<locations>{locations}</locations>")]);
    example.steps.extend(vec![r#"<ranking degree="1"/>"#.to_string(); count]);
    example.steps.push(r#"<count degree="0" tuples="0"/>"#.into());
    example.is_accepted();
}
