//! The rules of sizes and ranking: accepted examples, and a forgery for each side condition.

mod degrees;
#[allow(dead_code)]
#[path = "../upper/draft.rs"]
mod draft;
mod examples;

use examples::Example;
use spancert_verify::certificate::sizes::Form;

/// Each row alters one step, which is then rejected: the step, the old and new text, the reason.
#[track_caller]
fn forge(example: &Example, rows: &[(usize, &str, &str, &str)]) {
    for &(step, old, new, reason) in rows {
        example.clone().alter(step, old, new).is_rejected(step, reason);
    }
}

#[test]
fn the_examples_are_accepted() {
    Example::predecessor().is_accepted();
    Example::transfer().is_accepted();
    Example::invariant().is_accepted();
    Example::pair().is_accepted();
}

#[test]
fn forms_are_read_and_written_alike() {
    for text in ["0", "-1", "1+x0.0-3/2*x1.0*x2.1", "-x0.0+2*h3"] {
        assert_eq!(text.parse::<Form>().unwrap().to_string(), text);
    }
    for text in ["", "1+", "x0", "x0.0*2", "2*y1.0", "1/0", "x0.0+2*x0.0", "h"] {
        assert!(text.parse::<Form>().is_err(), "{text}");
    }
}

#[test]
fn norms_are_natural_and_at_most_linear() {
    let shape = "not a natural number plus at most one norm of each argument";
    forge(
        &Example::predecessor(),
        &[
            (3, "{s}", "{p}", "is defined, so it can have no weight"),
            (3, r#"count="1""#, r#"count="4294967295""#, "there are over 100 norms"),
            (3, "{s}", "9", "there is no symbol 9"),
            (3, r#"norm="0""#, r#"norm="1""#, "there is no norm 1"),
            (3, "1+x0.0", "-1+x0.0", shape),
            (3, "1+x0.0", "1/2+x0.0", shape),
            (3, "1+x0.0", "1+2*x0.0", shape),
            (3, "1+x0.0", "1+x0.0+x0.1", shape),
            (3, "1+x0.0", "1+x0.0*x0.0", shape),
            (3, "1+x0.0", "1+x1.0", "there is no variable 1"),
            (3, "1+x0.0", "1+h0", "a hypothesis stands outside a combination"),
            (3, "</norms>", r#"<weight of="{s}" norm="0" is="1"/></norms>"#, "two weights"),
        ],
    );
}

#[test]
fn new_norms_make_all_else_void() {
    let mut example = Example::predecessor();
    example.steps.insert(2, example.steps[0].clone());
    example.is_rejected(6, "there is no summary 0");
    let mut example = Example::predecessor();
    example.steps.insert(4, example.steps[0].clone());
    example.is_rejected(8, "the tuples have no locations yet");
}

#[test]
fn a_summary_covers_each_rule_and_a_stuck_call() {
    let stuck = r#"</split><implies case="0" by="0"/>"#;
    let empty = r#"<summary of="{f}"><case/></summary></summaries>"#;
    forge(
        &Example::predecessor(),
        &[
            (4, stuck, "</split>", "a stuck call: it is not covered"),
            (
                4,
                stuck,
                r#"</split><implies case="1" by="0"/>"#,
                "a stuck call: inequality 0 of case 1",
            ),
            (4, "</summaries>", empty, "summary 1, rule 0: it is not covered"),
            (4, "</summary>", r#"<absurd by="0"/></summary>"#, "a cover too many"),
            (4, "{p}", "{s}", "is of a constructor"),
            (4, "-1+x0.0-x1.0", "-2+x0.0-x1.0", "rule 1: inequality 0 of case 1 does not follow"),
            (4, "-1+x0.0-x1.0", "x2.0", "there is no variable 2"),
        ],
    );
}

#[test]
fn a_proof_by_cases_is_complete() {
    let (absurd, implies) = (r#"<absurd by="h0+h2"/>"#, r#"case="0" by="h0+h2""#);
    forge(
        &Example::predecessor(),
        &[
            (4, r#"on="-1+x0.0""#, r#"on="-1/2+x0.0""#, "not an integer"),
            (4, r#"on="-1+x0.0""#, r#"on="-2+x0.0""#, "inequality 0 of case 0 does not follow"),
            (4, r#"on="-1+x0.0""#, r#"on="x1.0""#, "there is no variable 1"),
            (4, r#"<implies case="0" by="h0"/>"#, "", "a case is missing"),
            // The hypothesis of a branch ends with it.
            (4, r#"case="0" by="h0""#, r#"case="0" by="h1""#, "there is no hypothesis 1"),
            (5, absurd, "", "a case is missing"),
            (5, absurd, r#"<absurd by="h2"/>"#, "not shown to be absurd"),
            (5, absurd, r#"<absurd by="h2-h1"/>"#, "a multiplier is negative"),
            (5, implies, r#"case="0""#, "case 0 needs 1 combinations"),
            (5, implies, r#"case="1" by="h0+h2""#, "there is no case 1"),
            (5, implies, r#"case="0" by="h0""#, "does not follow"),
            (5, r#"unfold call="0""#, r#"unfold call="1""#, "there is no inner call 1"),
            (5, r#"summary="0""#, r#"summary="1""#, "there is no summary 1"),
        ],
    );
    let other = r#"<summaries><summary of="{f}"><case/><implies case="0"/><implies case="0"/></summary></summaries>"#;
    let example = Example::predecessor().replace(4, other);
    example.is_rejected(5, "is not of the function of inner call 0");
}

#[test]
fn coefficients_are_exact() {
    let heavy = Example::pair().alter(3, "1+x0.0", "2+x0.0");
    let zeros = "0".repeat(200);
    heavy.clone().alter(4, "-1+", &format!("-1{zeros}1/1{zeros}0+")).is_accepted();
    forge(&heavy, &[(4, "-1+", &format!("-2{zeros}1/1{zeros}0+"), "does not follow")]);
    let rises = heavy.alter(4, "-1+x0.0-x2.0", "1-x0.0+x2.0").alter(4, "h0", "h1");
    rises.is_rejected(4, "does not follow");
}

#[test]
fn each_inner_call_has_its_own_result() {
    let edge = r#"<edges><edge tuple="0" call="2" target="0"><case holds="1+x2.0-x3.0"/><implies case="0" by="h1+h2"/></edge></edges>"#;
    let example = Example { rules: "f(s(x), y) -> f(g(x), g(y))  g(x) -> x", ..Example::pair() };
    example.replace(4, edge).is_rejected(4, "does not follow");
}

#[test]
fn a_variable_keeps_its_norm_along_an_edge() {
    Example { rules: "f(s(x), y) -> f(x, y)", ..Example::pair() }
        .alter(4, "-1+x0.0-x2.0", "-1+x0.0-x2.0 x1.0-x3.0")
        .alter(4, "h0", "h0 h2")
        .is_accepted();
}

#[test]
fn numbers_stay_small() {
    let large = "9".repeat(900);
    let example = Example::invariant().alter(3, "1+x0.0", &format!("{large}+x0.0"));
    let example = example.alter(4, r#"by="h0"#, r#"by="h0*h0*h0*h0"#);
    example.is_rejected(4, "a coefficient grows too large");
}

#[test]
fn an_edge_is_in_the_graph() {
    forge(
        &Example::predecessor(),
        &[
            (5, r#"target="0""#, r#"target="1""#, "it is not in the graph"),
            (5, r#"call="1""#, r#"call="2""#, "there is no call 2"),
            (5, r#"tuple="0""#, r#"tuple="2""#, "there is no tuple 2"),
            (5, "-1+x0.0-x1.0", "x2.0", "there is no variable 2"),
        ],
    );
    // Neither two variables nor two different roots are taken apart.
    for rules in ["f(c(s(x), y)) -> f(d(x, s(y)))", "f(c(s(x), y)) -> f(y)"] {
        Example { rules, ..Example::pair() }.is_rejected(4, "does not follow");
    }
    // An edge that is left out says nothing.
    Example::predecessor().without(5).is_rejected(6, "there is no hypothesis 0");
}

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
