//! Families: their notation, their arithmetic, and when they are normal.

use spancert_verify::certificate::lower::Instance;

use super::examples::*;

#[test]
fn the_notation_reads_back() {
    let text = "x0=f1([f2(_,v)]^[e1 + 2*n0*n1 + 3](x4),f0); n2=0";
    assert_eq!(text.parse::<Instance>().unwrap().to_string(), text);
}

#[test]
fn families_must_be_well_formed() {
    let start = |argument: &str| run("f(s(x)) -> c(x, Z)", &format!("f({argument})"), "");
    for (argument, reason) in [
        ("_", "a hole outside a context"),
        ("[c(_,[s(_)]^[n0](_))]^[n0](Z)", "a hole outside a context"),
        ("[_]^[n0](Z)", "is not a context"),
        ("[s(Z)]^[n0](Z)", "is not a context"),
        ("s(Z,Z)", "takes 1 arguments"),
        ("f99", "there is no symbol 99"),
        ("[s(_)]^[n0]", "malformed"),
        ("[s(_)]^[0*n0](Z)", "malformed"),
        ("[s(_)]^[n0 + n0](Z)", "malformed"),
        ("[c(_,_)]^[64](Z)", "too deep or too large"),
        ("[s(_)]^[18446744073709551615*n0]([s(_)]^[n0](Z))", "grows too large"),
    ] {
        start(argument).rejected(1, reason);
    }
    descent().with("x0=Z; ", "x0=Z; x0=Z; ").rejected(2, "does not give a new name a value");
    descent().with("cost='n0'", "cost='n0*2'").rejected(1, "is not a product");
}

#[test]
fn an_exponent_must_be_linear() {
    let squared =
        fork().with("f(s(x)) ->", "g(x) -> f(x)  f(s(x)) ->").with("rule='0'", "rule='1'");
    let lemma = "<lemma measure='work' call='f([s(_)]^[n0*n1](x0))' cost='0' induction='0'><base/><step>
        <use call='f([s(_)]^[n1 + n0*n1](x0))' back='1' with='x0=x0; n0=n0*n1 + n1'/></step></lemma>";
    squared.then(lemma).rejected(3, "is not linear");
}

#[test]
fn a_call_is_stuck_only_if_all_its_instances_are() {
    let stuck = |left: &str, arguments: &str| {
        let rules = format!("go(x, y) -> g(x, y)  g({left}) -> c(s(Z), Z)");
        let actions =
            format!("<rewrite call='go({arguments})' rule='0'/><stuck call='g({arguments})'/>");
        run(&rules, &format!("go({arguments})"), &actions)
    };
    for (left, arguments) in [
        ("Z, y", "v,x0"),
        ("c(x, z), y", "[s(_)]^[n0](Z),x0"),
        ("x, x", "s(Z),s(s(x0))"),
        ("x, x", "v,Z"),
        ("x, x", "c(Z,Z),c(Z,s(Z))"),
    ] {
        stuck(left, arguments).accepted();
    }
    for (left, arguments) in [
        ("Z, y", "x0,x0"),
        ("Z, y", "[s(_)]^[n0](Z),x0"),
        ("s(s(x)), y", "[s(_)]^[n0](Z),x0"),
        ("x, x", "x0,x1"),
        ("x, x", "v,v"),
        ("x, x", "Z,Z"),
        ("x, x", "s(x0),s(Z)"),
        ("x, x", "[s(_)]^[n0](Z),[s(_)]^[n1](Z)"),
    ] {
        stuck(left, arguments).rejected(1, "may rewrite");
    }
}

#[test]
fn a_context_may_hold_stuck_calls() {
    descent().with("x1=v", "x1=[g(_)]^[n0](v)").rejected(2, "the lemma speaks of");
    for value in [
        "[g(_)]^[n0](Z)",
        "[g(_)]^[n0](x0)",
        "[f(_,v)]^[n0](s(v))",
        "[s(_)]^[n0](g(Z))",
        "[s(f(_,v))]^[n0](v)",
    ] {
        descent().with("x1=v", &format!("x1={value}")).rejected(2, "may rewrite");
    }
}

#[test]
fn a_product_of_coefficients_does_not_wrap_around() {
    let half = 1_u64 << 32;
    let forged = descent().with("cost='n0'", &format!("cost='{half}*n0'"));
    forged.accepted();
    let forged =
        forged.with("[n5]", &format!("[{half}*n5]")).with("n0=n5", &format!("n0={half}*n5"));
    forged.rejected(2, "a coefficient grows too large");
}
