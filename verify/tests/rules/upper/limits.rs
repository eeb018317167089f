//! The limits on terms and effort hold for a certificate that no reader has seen.

use spancert_verify::check;
use spancert_verify::limits::{STACK_BYTES, TERM_DEPTH, TERM_SIZE};
use spancert_verify::problem::Term;

use super::draft::Draft;

/// The reason for rejecting a right side of that depth, with `copies` equal arguments at each level.
fn reason(depth: usize, copies: usize) -> String {
    let draft = Draft::new(&format!("f(x) -> c({})", vec!["x"; copies].join(",")));
    let mut certificate = draft.certificate();
    let right = &mut certificate.problem.rules[0].right;
    for _ in 1..depth {
        *right = Term::Apply(draft.symbol("c"), vec![right.clone(); copies].into());
    }
    // Dropping the term recurses.
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    let running = thread.spawn(move || check(&draft.problem, certificate).unwrap_err());
    running.unwrap().join().unwrap().reason().into()
}

#[test]
fn a_term_has_a_limited_depth() {
    assert_eq!(reason(TERM_DEPTH + 1, 1), format!("rule 0: a term is deeper than {TERM_DEPTH}"));
}

#[test]
fn a_shared_subterm_counts_each_time() {
    assert_eq!(reason(2, 1_000), format!("rule 0: a term is larger than {TERM_SIZE}"));
}

#[test]
fn the_choices_among_maxima_are_paid_for_in_advance() {
    let [left, right] = ["x", "p(x, y)"].map(|it| vec![it; 40].join(","));
    let sum: Vec<String> = (0..40).map(|it| format!("x{it}")).collect();
    Draft::new(&format!("f({left}, y) -> f({right}, y)"))
        .sequential()
        .interpret(1, &[0], &[], &format!("p = x0 | x1; f# = {}", sum.join(" + ")))
        .rejected("the check needs over");
}
