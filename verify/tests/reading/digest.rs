//! Problems share a digest exactly if they have the same rules.

use std::collections::BTreeMap;

use spancert_verify::check;
use spancert_verify::problem::Symbol;

use crate::*;

fn digest(text: &str) -> String {
    reading(text).problem.digest()
}

/// Certificates in the wild depend on it. The value is that of `sha256sum` on the lines in
/// `docs/input.md`.
#[test]
fn the_canonical_form_is_fixed() {
    assert_eq!(
        digest("(VAR x y) (RULES plus(s(y), x) -> s(plus(y, x))  plus(0, x) ->= x)"),
        "75e6af904b06e0d779ce70f8482c38f0c531578faafd66449c8834f76ad140f8"
    );
}

#[test]
fn what_changes_no_bound_changes_no_digest() {
    let expected = digest("(VAR x y) (RULES f(x, y) -> x  a ->= b)");
    for text in [
        "(VAR x y) (RULES a ->= b  f(y, x) -> y)",
        "(VAR x y z) (RULES f(x, y) -> x  a ->= b  f(z, x) -> z)",
        "(STRATEGY PARALLELINNERMOST) (SIG (spare 1)) (VAR x y) (RULES f(x, y) -> x  a ->= b)",
        "(fun b 0) (fun a 0) (fun f 2) (rule (f u v) u :cost 7) (rule a b :cost 0)",
    ] {
        assert_eq!(digest(text), expected, "{text}");
    }
}

#[test]
fn different_rules_have_different_digests() {
    // Names that imitate pieces of the canonical form.
    let names = ["a", "A", "x0", "a/0", "1:a/0", "a/0 1:a", "a ", "paid"];
    let leaves = names.map(|it| funapp(it, &[]));
    let (x, y) = ("<var>x</var>", "<var>y</var>");
    let mut rights: Vec<_> = leaves.iter().map(|it| it.replace(" <", "&#32;<")).collect();
    rights.extend([x.into(), y.into()]);
    for first in rights.clone() {
        rights.push(funapp("g", &[&first]));
        rights.push(funapp("g", &[&first, x]));
        rights.push(funapp("g", &[&funapp("h", &[&first]), x]));
        rights.push(funapp("g", &[&funapp("h", &[&first, x])]));
    }
    let mut seen = BTreeMap::new();
    for left in [[x, y, x], [x, y, y], [x, x, y]] {
        for right in &rights {
            let paid = xtc_rule(&funapp("f", &left), right);
            let free = format!("<relrules>{paid}</relrules>");
            for rules in [format!("{paid}{free}"), paid, free] {
                assert_eq!(seen.insert(digest(&xtc(&rules, "")), rules), None);
            }
        }
    }
    assert_eq!(seen.len(), 450);
}

/// The digest knows symbols by name, so two of one name could pass off another system.
#[test]
fn a_certificate_cannot_split_a_symbol() {
    let looping = reading("(RULES a -> a)").problem;
    let mut split = reading("(RULES a -> b)").problem;
    split.signature[1].name = "a".into();
    let rejection = check(&looping, modest(&split)).unwrap_err();
    assert_holds(rejection.reason(), "declared twice");
    let rejection = check(&split, modest(&looping)).unwrap_err();
    assert_holds(rejection.reason(), "declared twice");
}

/// The same indices may stand for other names, and the bounds are shown under the certificate's.
#[test]
fn a_function_is_known_by_its_name() {
    let problem = reading("(VAR x) (RULES f(x) -> x  g(x) -> g(x))").problem;
    let swapped = reading("(VAR x) (RULES g(x) -> x  f(x) -> f(x))").problem;
    assert_holds(check(&problem, modest(&swapped)).unwrap_err().reason(), "another problem");
    let mut reordered = modest(&reading("(VAR x) (RULES g(x) -> g(x)  f(x) -> x)").problem);
    reordered.proofs[0].function = Some(Symbol(0));
    assert_holds(&check(&problem, reordered).unwrap().to_string(), "span of g:");
}
