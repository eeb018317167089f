//! Valid proofs, which the tests alter.

use super::draft::{CARRY, Draft};

/// A descending loop beside a call that is not followed.
pub fn descent() -> Draft {
    let rules = "f(s(x), y) -> f(x, g(y))  g(Z) -> Z";
    let lemma =
        "<lemma measure='span' call='f([s(_)]^[n0](x0),x1)' cost='n0' induction='0'><base/><step>
        <rewrite call='f(s([s(_)]^[n0](x0)),x1)' rule='0'/>
        <leave call='g(x1)' result='2'/>
        <use call='f([s(_)]^[n0](x0),x2)' back='0' with='x0=x0; x1=x2; n0=n0'/></step></lemma>";
    let witness = "<witness measure='span' start='f([s(_)]^[n5](Z),v)' bound='1'><run>
        <use call='f([s(_)]^[n5](Z),v)' back='1' with='x0=Z; x1=v; n0=n5'/></run></witness>";
    Draft::new(rules, ["1", "1"], &[lemma, witness, CARRY])
}

/// An endless loop that is reached through a stuck call.
pub fn endless() -> Draft {
    let rules = "go(x) -> f(g(x))  f(g(s(x))) -> f(g(s(x)))  g(Z) -> Z";
    let lemma = "<endless measure='span' call='f(g(s(x0)))'><round>
        <rewrite call='f(g(s(x0)))' rule='1'/><stuck call='g(s(x0))'/>
        <use call='f(g(s(x0)))' back='0' with='x0=x0'/></round></endless>";
    let witness = "<witness measure='span' start='go(s(Z))' bound='endless'><run>
        <rewrite call='go(s(Z))' rule='0'/><stuck call='g(s(Z))'/>
        <use call='f(g(s(Z)))' back='1' with='x0=Z'/></run></witness>";
    Draft::new(rules, ["endless", "0"], &[lemma, witness])
}

/// A loop of free steps, with a paid one beside it in each round.
pub fn endless_work() -> Draft {
    let lemma = "<endless measure='work' call='f'><round><rewrite call='f' rule='0'/>
        <rewrite call='a' rule='1'/><use call='f' back='0'/></round></endless>";
    let witness = "<witness measure='work' start='f' bound='endless'><run><use call='f' back='1'/></run></witness>";
    Draft::new("f ->= pair(a, f)  a -> b", ["0", "endless"], &[lemma, witness])
}

/// Two loops side by side.
pub fn fork() -> Draft {
    let lemma =
        "<lemma measure='work' call='f([s(_)]^[n0](x0))' cost='e0' induction='0'><base/><step>
        <rewrite call='f(s([s(_)]^[n0](x0)))' rule='0'/>
        <use call='f([s(_)]^[n0](x0))' back='0' with='x0=x0; n0=n0'/>
        <use call='f([s(_)]^[n0](x0))' back='0' with='x0=x0; n0=n0'/></step></lemma>";
    let witness = "<witness measure='work' start='f([s(_)]^[2*n0](x0))' bound='exponential'><run>
        <use call='f([s(_)]^[2*n0](x0))' back='1' with='x0=x0; n0=2*n0'/></run></witness>";
    Draft::new("f(s(x)) -> pair(f(x), f(x))", ["0", "exponential"], &[lemma, witness])
}

/// A lemma with a result, which another pays for in each round.
pub fn times() -> Draft {
    let rules = "plus(Z, y) -> y  plus(s(x), y) -> s(plus(x, y))
        times(Z, y) -> Z  times(s(x), y) -> plus(y, times(x, y))";
    let plus = "<lemma measure='span' call='plus([s(_)]^[n0](Z),x0)' result='[s(_)]^[n0](x0)' cost='n0 + 1' induction='0'>
        <base><rewrite call='plus(Z,x0)' rule='0'/></base>
        <step><rewrite call='plus(s([s(_)]^[n0](Z)),x0)' rule='1'/>
        <use call='plus([s(_)]^[n0](Z),x0)' back='0' with='x0=x0; n0=n0'/></step></lemma>";
    let times = "<lemma measure='span' call='times([s(_)]^[n0](Z),[s(_)]^[n1](Z))' result='[s(_)]^[n0*n1](Z)' cost='n0*n1' induction='0'>
        <base><rewrite call='times(Z,[s(_)]^[n1](Z))' rule='2'/></base>
        <step><rewrite call='times(s([s(_)]^[n0](Z)),[s(_)]^[n1](Z))' rule='3'/>
        <use call='times([s(_)]^[n0](Z),[s(_)]^[n1](Z))' back='0' with='n0=n0; n1=n1'/>
        <use call='plus([s(_)]^[n1](Z),[s(_)]^[n0*n1](Z))' back='1' with='x0=[s(_)]^[n0*n1](Z); n0=n1'/></step></lemma>";
    let witness = "<witness measure='span' start='times([s(_)]^[n7](Z),[s(_)]^[n8](s(Z)))' bound='2'><run>
        <use call='times([s(_)]^[n7](Z),s([s(_)]^[n8](Z)))' back='1' with='n0=n7; n1=n8 + 1'/></run></witness>";
    Draft::new(rules, ["2", "0"], &[plus, times, witness])
}

/// A result that is known only from below, and a loop of tail calls that walks it.
pub fn unknown() -> Draft {
    let rules = "make(Z) ->= Z  make(s(x)) ->= s(s(make(x)))  walk(s(x)) -> walk(x)  walk(Z) -> Z  go(x) -> walk(make(x))";
    let make = "<lemma measure='work' call='make([s(_)]^[n0](Z))' result='[s(_)]^[n0 + n1](Z)' cost='0' induction='0'>
        <base with='n1=0'><rewrite call='make(Z)' rule='0'/></base>
        <step with='n1=n3 + 1'><rewrite call='make(s([s(_)]^[n0](Z)))' rule='1'/>
        <use call='make([s(_)]^[n0](Z))' back='0' with='n0=n0' offset='2'/></step></lemma>";
    let walk = "<lemma measure='work' call='walk([s(_)]^[n0](x0))' result='walk(x0)' tail='true' cost='n0' induction='0'><base/>
        <step><rewrite call='walk(s([s(_)]^[n0](x0)))' rule='2'/>
        <use call='walk([s(_)]^[n0](x0))' back='0' with='x0=x0; n0=n0'/></step></lemma>";
    let witness = "<witness measure='work' start='go([s(_)]^[n0](Z))' bound='1'><run>
        <rewrite call='go([s(_)]^[n0](Z))' rule='4'/>
        <use call='make([s(_)]^[n0](Z))' back='2' with='n0=n0' offset='8'/>
        <use call='walk([s(_)]^[n9 + n0](Z))' back='1' with='x0=Z; n0=n0 + n9'/>
        <rewrite call='walk(Z)' rule='3'/></run></witness>";
    Draft::new(rules, ["0", "1"], &[make, walk, witness])
}

pub const CONFLUENCE: &str = "<confluence criterion='non-overlapping'/>";

pub const TUPLES: &str = "<relative><tuple rule='0' left='f#(s(x0))' right='Com1(f#(x0))'/>\
    <tuple rule='0' left='f#(s(x0))' right='Com2(g#(x0),g#(g(x0)))'/>\
    <tuple rule='1' left='g#(x0)' right='Com0'/></relative>";

/// The paper's route.
pub fn relative() -> Draft {
    let lemma =
        "<lemma measure='relative' call='f#([s(_)]^[n0](x0))' cost='n0' induction='0'><base/><step>
        <rewrite call='f#(s([s(_)]^[n0](x0)))' rule='2'/>
        <use call='f#([s(_)]^[n0](x0))' back='0' with='x0=x0; n0=n0'/></step></lemma>";
    let witness = "<witness measure='relative' start='f#([s(_)]^[n0](v))' bound='1'><run>
        <use call='f#([s(_)]^[n0](v))' back='1' with='x0=v; n0=n0'/></run></witness>";
    let rules = "f(s(x)) -> pair(f(x), g(g(x)))  g(x) -> x";
    Draft::new(rules, ["1", "0"], &[CONFLUENCE, TUPLES, lemma, witness])
}

pub fn trivial_overlaps() -> Draft {
    let rules = "or(T, x) -> T  or(x, T) -> T  f(or(T, x)) -> T  f(x) -> x";
    let step =
        "<confluence criterion='trivial-overlaps'><overlap first='0' second='1'/></confluence>";
    Draft::new(rules, ["0", "0"], &[step])
}

/// A witness that claims nothing, to try actions on.
pub fn run(rules: &str, start: &str, actions: &str) -> Draft {
    let witness =
        format!("<witness measure='span' start='{start}' bound='0'><run>{actions}</run></witness>");
    Draft::new(rules, ["0", "0"], &[&witness])
}

#[test]
fn the_examples_are_accepted() {
    let examples =
        [descent, endless, endless_work, fork, times, unknown, relative, trivial_overlaps];
    for example in examples {
        example().accepted();
    }
    descent().function("f").accepted();
    relative().function("f").accepted();
}
