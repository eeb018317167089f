//! The rule growth.

use super::examples::{Example, forge};

#[test]
fn a_quantity_grows_only_by_payment() {
    let grows = "quantity 0 grows on transition 0 by more than degree 1 can pay";
    let arrival = r#"<arrival transition="0" from="0" by="h1"/>"#;
    forge(
        &Example::transfer(),
        &[
            (8, r#"degree="1""#, r#"degree="0""#, "quantity 0 starts above degree 0"),
            (8, r#"is="x1.0""#, r#"is="x1.0*x1.0""#, "quantity 0 starts above degree 1"),
            (8, r#"is="x1.0""#, r#"is="x2.0""#, "there is no variable 2"),
            (8, r#"at="0""#, r#"at="3""#, "there is no location 3"),
            (8, arrival, "", grows),
            (8, r#" from="0""#, "", grows),
            (8, r#"by="h1""#, r#"by="0""#, grows),
            (8, r#"from="0""#, r#"from="1""#, "quantity 1 is not at the source of transition 0"),
            (8, r#"from="0""#, r#"from="2""#, "there is no quantity 2"),
            (
                8,
                "</quantity>",
                r#"<arrival transition="3" by="0"/></quantity>"#,
                "does not lead to it",
            ),
            (8, r#"is="x0.0""#, r#"is="x0.0-x0.1""#, "subtracts a norm that is not known"),
            (8, r#"degree="1""#, r#"degree="1000001""#, "a degree is above"),
        ],
    );
    // The first loop has no degree, so it cannot pay for the growth.
    Example::transfer().without(6).is_rejected(7, grows);
}

#[test]
fn only_the_norms_that_a_quantity_adds_are_bounded() {
    let quantities = r#"<growth degree="1"><quantity at="1" is="0*x0.0"/></growth>"#;
    let example = Example::transfer().replace(8, quantities);
    example.is_rejected(9, "transition 2 needs a payment");
}
