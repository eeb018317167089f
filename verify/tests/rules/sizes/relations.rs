//! Covers, and the rules summaries and edges.

use super::examples::{Example, forge};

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
fn equal_calls_may_have_different_results() {
    let edge = r#"<edges><edge tuple="0" call="2" target="0"><case holds="x2.0-x3.0"/><implies case="0" by="h1+h2"/></edge></edges>"#;
    let example = Example::pair().replace(4, edge);
    let rules = "f(x, y) -> f(g, g)  g -> s(a)  g -> a";
    Example { rules, ..example }.is_rejected(4, "does not follow");
}

#[test]
fn a_summary_covers_free_rules_and_calls_that_a_repeated_variable_leaves_stuck() {
    // The claim that the result is positive.
    let summary = r#"<summaries><summary of="{e}"><case holds="-1+x2.0"/><implies case="0" by="0"/></summary></summaries>"#;
    let with = |rules| Example { rules, ..Example::pair().replace(4, summary) };
    with("e(x, x) -> s(x)").is_rejected(4, "a stuck call: it is not covered");
    with("e(x, y) -> s(x)  e(x, y) ->= y").is_rejected(4, "rule 1: it is not covered");
}
