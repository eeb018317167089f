//! The rule ranking.

use super::examples::{Example, forge};

#[test]
fn a_potential_pays_for_each_strict_transition() {
    let potential = r#"<potential at="0" shares="0 x0.0" by="0 0"/>"#;
    forge(
        &Example::predecessor(),
        &[
            (7, r#"degree="1""#, r#"degree="0""#, "it starts above degree 0"),
            (7, "0 x0.0", "x0.0", "not each call has one share"),
            (7, r#"by="0 0""#, r#"by="0""#, "not each call has one share"),
            (7, "0 x0.0", "0 -1+x0.0", "the share of call 1 may be negative"),
            (7, "0 x0.0", "0 x1.0", "there is no variable 1"),
            (7, "0 x0.0", "x0.0 0", "transition 1 needs a payment"),
            (7, potential, "", "transition 1 needs a payment"),
            (7, potential, &potential.repeat(2), "location 0 has two potentials"),
            (7, r#"by="h0""#, r#"by="-h0""#, "a multiplier is negative"),
            (
                7,
                r#"<descent transition="1" strict="true" by="h0"/>"#,
                "",
                "transition 1 needs a payment",
            ),
            (
                7,
                "</ranking>",
                r#"<descent transition="2" by="0"/></ranking>"#,
                "there is no transition 2",
            ),
        ],
    );
    forge(&Example::invariant(), &[(6, r#"by="h0""#, r#"by="0""#, "may be negative")]);
    // Without the exit's degree 0 the second loop is entered O(n) times, and without the growth
    // step with a number of any size.
    for step in [7, 8] {
        Example::transfer().without(step).is_rejected(8, "transition 2 needs a payment");
    }
}

#[test]
fn one_potential_does_not_serve_two_calls() {
    Example::fork().is_rejected(6, "transition 0 needs a payment");
    forge(
        &Example::fork(),
        &[(6, "x0.0 x0.0", "x0.0 -x0.0", "the share of call 1 may be negative")],
    );
}

#[test]
fn a_credit_is_bounded_and_paid_for() {
    forge(
        &Example::transfer(),
        &[
            (9, r#"call="0""#, r#"call="1""#, "may be negative"),
            (9, "-5+x0.0", "-x0.0", "may be negative"),
            (9, r#"degree="0""#, r#"degree="2""#, "its credit is above degree 1"),
        ],
    );
    let credit = |at, call, degree, shares| {
        format!(
            r#"<potential at="{at}" shares="{shares}" by="{shares}"><credit call="{call}" degree="{degree}"/></potential>"#
        )
    };
    let ranking = |potentials: String| format!(r#"<ranking degree="1">{potentials}</ranking>"#);
    // Entered O(n) times; through another call; and from a smaller credit.
    let example = Example::transfer().replace(7, &ranking(credit(2, 0, 1, "0")));
    example.is_rejected(7, "transition 2 opens a credit");
    let example = Example::predecessor().replace(7, &ranking(credit(0, 0, 0, "0 0")));
    example.is_rejected(7, "transition 1 opens a credit");
    let example =
        Example::transfer().replace(6, &ranking(credit(0, 0, 0, "0") + &credit(1, 0, 1, "0")));
    example.is_rejected(6, "transition 1 opens a credit");
}

#[test]
fn a_credit_is_not_handed_to_two_calls() {
    let ranking = r#"<ranking degree="1"><potential at="0" shares="0 0" by="0 0"><credit call="0" degree="1"/></potential></ranking>"#;
    Example::fork().replace(6, ranking).is_rejected(6, "transition 1 opens a credit");
}
