//! The rules confluence and relative.

use super::draft::Draft;
use super::examples::*;

#[test]
fn confluence_accounts_for_every_overlap() {
    let overlap = "<overlap first='0' second='1'/>";
    trivial_overlaps().with(overlap, "").rejected(1, "rules 0 and 1 is left out");
    trivial_overlaps().with(overlap, &overlap.repeat(2)).rejected(1, "is no innermost overlap");
    trivial_overlaps().with("or(x, T) -> T", "or(x, T) -> F").rejected(1, "different results");
    trivial_overlaps().with("f(or(T, x))", "f(or(F, F))").rejected(1, "rules 2 and 3 is left out");
    trivial_overlaps()
        .with("trivial-overlaps", "non-overlapping")
        .rejected(1, "rules 0 and 1 overlap");
    let inside = Draft::new("f(f(x)) -> x", ["0", "0"], &[CONFLUENCE]);
    inside.rejected(1, "rules 0 and 0 overlap");
    inside.with("non-overlapping", "trivial-overlaps").accepted();
}

#[test]
fn the_relative_system_needs_confluence_and_all_tuples() {
    relative().with(CONFLUENCE, "").rejected(1, "needs confluence");
    relative().with(TUPLES, "").rejected(2, "no step has built the relative system");
    relative().with("Com1(f#(x0))", "Com2(f#(x0),f#(x0))").rejected(2, "of rule 0 is missing");
    relative().with("left='g#(x0)'", "left='f#(x0)'").rejected(2, "of rule 1 is missing");
    relative().with("<tuple rule='1'", "<tuple rule='0'").rejected(2, "of rule 1 is missing");
    relative()
        .with("</relative>", "<tuple rule='1' left='g#(x0)' right='Com0'/></relative>")
        .rejected(2, "belongs to no rule");
}

#[test]
fn the_relative_system_counts_only_paid_tuples_from_the_start_terms() {
    relative().with("f(s(x)) -> ", "f(s(x)) ->= ").rejected(3, "do not cover");
    let unmarked = relative().with("rule='2'/>", "rule='0'/>").with("call='f#", "call='f");
    unmarked.rejected(3, "do not cover");
    relative().with("(v)", "(Com0)").with("x0=v", "x0=Com0").rejected(4, "there is no symbol");
    relative()
        .then("<witness measure='relative' start='g(v)' bound='0'><run/></witness>")
        .rejected(5, "not a start term of the problem");
}

#[test]
fn a_paid_loop_is_a_free_one_in_the_relative_system() {
    // g(x) never returns. In R it has infinite span, but here it would hold up its caller for free.
    let actions =
        "<rewrite call='f#(s(v))' rule='3'/><leave call='g#(v)'/><leave call='g(v)' result='0'/>";
    let witness = format!(
        "<witness measure='relative' start='f#(s(v))' bound='0'><run>{actions}</run></witness>"
    );
    let rules = "f(s(x)) -> pair(f(x), g(g(x)))  g(x) -> x";
    let draft = Draft::new(rules, ["0", "0"], &[CONFLUENCE, TUPLES, &witness]);
    draft.accepted();
    draft
        .with("g(x) -> x", "g(x) -> g(x)")
        .with("'Com0'", "'Com1(g#(x0))'")
        .rejected(3, "may never return");
}

#[test]
fn free_rules_and_repeated_variables_overlap_like_any_other() {
    let step =
        "<confluence criterion='trivial-overlaps'><overlap first='0' second='1'/></confluence>";
    let confluence = |rules| Draft::new(rules, ["0", "0"], &[step]);
    confluence("e(x, x) -> x  e(x, y) ->= y").accepted();
    for rules in [
        "e(x) -> a  e(x) ->= b",
        "e(x, x) -> a  e(x, y) -> b",
        // The same text, but not the same variable.
        "e(x, y) -> x  e(y, x) -> x",
        // The results only have the same normal form.
        "e(x) -> g(x)  e(x) -> x  g(x) -> x",
        // The argument is stuck, so the overlap is innermost.
        "e(g(x)) -> a  e(x) -> b  g(a) -> a",
    ] {
        confluence(rules).rejected(1, "rules 0 and 1 overlap with different results");
    }
}

#[test]
fn overlaps_are_listed_in_ascending_order() {
    let overlaps =
        [(0, 1), (0, 2), (1, 2)].map(|(a, b)| format!("<overlap first='{a}' second='{b}'/>"));
    let step =
        format!("<confluence criterion='trivial-overlaps'>{}</confluence>", overlaps.concat());
    Draft::new("e(a) -> a  e(x) -> a  e(a) ->= a  e(b) -> a", ["0", "0"], &[&step])
        .with("</confluence>", "<overlap first='1' second='3'/></confluence>")
        .accepted();
}
