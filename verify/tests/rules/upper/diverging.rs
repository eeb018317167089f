//! The rule diverging.

use spancert_verify::certificate::upper::UpperRule;

use super::draft::Draft;

fn diverging(rules: &str, names: &[&str]) -> Draft {
    let draft = Draft::new(rules).sequential();
    let symbols = names.iter().map(|it| draft.symbol(it)).collect();
    draft.step(UpperRule::Diverging { symbols })
}

#[test]
fn a_call_that_waits_for_ever_is_removed() {
    let draft = diverging("f(s(x), y) -> f(x, c(spin))  spin ->= spin", &["spin"]);
    let callers = || UpperRule::Callers { tuple: 0, degree: 0 };
    draft.clone().step(callers()).rejected("no graph yet");
    draft.clone().graph(&[(1, 0, &[1])]).rejected("from call 0 of tuple 0 to tuple 1 is missing");
    draft
        .graph(&[(0, 0, &[1]), (1, 0, &[1])])
        .step(callers())
        .conclude(0)
        .claim(None, Some(0))
        .accepted();
}

#[test]
fn a_diverging_symbol_neither_returns_nor_gets_stuck() {
    diverging("g(x) ->= s(h(x))  h(x) ->= g(x)", &["g", "h"]).accepted();
    diverging("g(x) ->= s(h(x))  h(x) ->= g(x)", &["g"]).rejected("rule 0 may return");
    diverging("g(x) ->= g(x)  g(a) ->= a", &["g"]).rejected("rule 1 may return");
    diverging("g(a) ->= g(a)", &["g"]).rejected("may be stuck");
    diverging("g(s(x)) ->= g(x)", &["g"]).rejected("may be stuck");
    diverging("g(x, x) ->= g(x, x)", &["g"]).rejected("may be stuck");
    diverging("g(x) ->= s(x)", &["s"]).rejected("may be stuck");
}
