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
