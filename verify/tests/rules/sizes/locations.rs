//! The rules locations and count.

use super::examples::{Example, forge};

#[test]
fn locations_hold_every_node() {
    forge(
        &Example::predecessor(),
        &[
            (
                6,
                r#"tuple="1" starts="true""#,
                r#"tuple="1""#,
                "start tuple 1 has no start location",
            ),
            (
                6,
                r#"<implies case="0"/>"#,
                "",
                "a case of the edge from call 1 to tuple 0 is missing",
            ),
            (6, "</location>", r#"<absurd by="0"/></location>"#, "a cover too many"),
            (6, r#"<implies case="0"/>"#, r#"<implies case="1"/>"#, "location 1 is not of tuple 0"),
            (6, r#"<implies case="0"/>"#, r#"<implies case="2"/>"#, "there is no location 2"),
            (6, r#"<implies case="0"/>"#, r#"<absurd by="h0"/>"#, "not shown to be absurd"),
        ],
    );
    forge(
        &Example::invariant(),
        &[
            (
                5,
                "holds=",
                r#"starts="true" holds="#,
                "a start location of tuple 0 has an invariant",
            ),
            (5, "-1+x1.0", "-2+x1.0", "inequality 0 of case 1 does not follow"),
            (5, "-1+x1.0", "-1+x3.0", "there is no variable 3"),
        ],
    );
}

#[test]
fn only_strict_transitions_are_counted() {
    let uncounted = "location 0 of tuple 0 is not known to have degree";
    let example = Example::predecessor();
    example.clone().alter(7, r#" strict="true""#, "").is_rejected(8, uncounted);
    forge(
        &example,
        &[
            (8, r#"degree="1""#, r#"degree="0""#, uncounted),
            (8, "0 1", "0 1 2", "there is no tuple 2"),
        ],
    );
    example.alter(8, "0 1", "0").is_rejected(9, "tuple 1 is not counted");
}

#[test]
fn a_step_of_another_family_ends_the_locations() {
    let mut example = Example::pair();
    example.steps.insert(3, r#"<graph><call tuple="0" index="0" targets="0"/></graph>"#.into());
    example.is_rejected(7, "the tuples have no locations yet");
}

#[test]
fn a_free_tuple_needs_its_locations_too() {
    let locations = r#"<locations><location tuple="0" starts="true"><implies case="1"/></location><location tuple="1" starts="true"><implies case="0"/></location></locations>"#;
    let example = Example::new(
        "f(x) -> g(x)  g(x) ->= f(x)",
        &[locations, r#"<count degree="1" tuples="0"/>"#],
    );
    example.is_rejected(4, "location 0 of tuple 0 is not known to have degree 1");
    forge(&example, &[(3, r#"<implies case="0"/>"#, "", "from call 0 to tuple 0 is missing")]);
}
