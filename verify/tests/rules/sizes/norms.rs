//! Forms, and the rule norms.

use spancert_verify::certificate::sizes::Form;

use super::examples::{Example, forge};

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
fn coefficients_are_exact() {
    let heavy = Example::pair().alter(3, "1+x0.0", "2+x0.0");
    let zeros = "0".repeat(200);
    heavy.clone().alter(4, "-1+", &format!("-1{zeros}1/1{zeros}0+")).is_accepted();
    forge(&heavy, &[(4, "-1+", &format!("-2{zeros}1/1{zeros}0+"), "does not follow")]);
    let rises = heavy.alter(4, "-1+x0.0-x2.0", "1-x0.0+x2.0").alter(4, "h0", "h1");
    rises.is_rejected(4, "does not follow");
}

#[test]
fn numbers_stay_small() {
    let large = "9".repeat(900);
    let example = Example::invariant().alter(3, "1+x0.0", &format!("{large}+x0.0"));
    let example = example.alter(4, r#"by="h0"#, r#"by="h0*h0*h0*h0"#);
    example.is_rejected(4, "a coefficient grows too large");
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
