//! Inductions with several base cases.

use super::draft::Draft;

const FURTHER: &str = "<further with='n1=1'><rewrite call='fib(s(Z))' rule='1'/></further>";

/// The second lemma says only that each result is a numeral, which the third needs of odd arguments.
fn fibonacci() -> Draft {
    let number = |count: &str| format!("[s(_)]^[{count}](Z)");
    let [n, even, first, second] = ["n0", "2*n0", "n2", "n3"].map(number);
    let [early, sum, late] = ["e0 + n2", "e0 + n2 + n3", "e0 + n4"].map(number);
    Draft::new(
        "fib(Z) -> Z  fib(s(Z)) -> s(Z)  fib(s(s(x))) -> add(fib(s(x)), fib(x))
         add(x, Z) -> x  add(x, s(y)) -> s(add(x, y))",
        ["exponential", "0"],
        &[
            &format!(
                "<lemma measure='span' call='add(x0,{n})' result='[s(_)]^[n0](x0)' cost='n0' induction='0'>
                  <base><rewrite call='add(x0,Z)' rule='3'/></base>
                  <step>
                   <rewrite call='add(x0,s({n}))' rule='4'/>
                   <use call='add(x0,{n})' back='0' with='x0=x0; n0=n0'/>
                  </step>
                 </lemma>"
            ),
            &format!(
                "<lemma measure='span' call='fib({n})' result='[s(_)]^[n1](Z)' cost='1' induction='0'>
                  <base with='n1=0'><rewrite call='fib(Z)' rule='0'/></base>
                  {FURTHER}
                  <step with='n1=n2 + n3'>
                   <rewrite call='fib(s(s({n})))' rule='2'/>
                   <use call='fib(s({n}))' back='0' with='n0=n0 + 1' offset='1'/>
                   <use call='fib({n})' back='0' with='n0=n0' offset='2'/>
                   <use call='add({first},{second})' back='1' with='x0={first}; n0=n3'/>
                  </step>
                 </lemma>"
            ),
            &format!(
                "<lemma measure='span' call='fib(s(s({even})))' result='[s(_)]^[e0 + n1 + 1](Z)'
                        cost='e0' induction='0'>
                  <base with='n1=0'>
                   <rewrite call='fib(s(s(Z)))' rule='2'/><rewrite call='fib(s(Z))' rule='1'/>
                   <rewrite call='fib(Z)' rule='0'/><rewrite call='add(s(Z),Z)' rule='3'/>
                  </base>
                  <step with='n1=n2 + n3 + n4'>
                   <rewrite call='fib(s(s(s(s({even})))))' rule='2'/>
                   <rewrite call='fib(s(s(s({even}))))' rule='2'/>
                   <use call='fib(s(s({even})))' back='0' with='n0=n0' offset='1'/>
                   <use call='fib(s({even}))' back='1' with='n0=2*n0 + 1' offset='2'/>
                   <use call='add(s({early}),{second})' back='2' with='x0=s({early}); n0=n3'/>
                   <use call='fib(s(s({even})))' back='0' with='n0=n0' offset='3'/>
                   <use call='add(s({sum}),s({late}))' back='2' with='x0=s({sum}); n0=e0 + n4 + 1'/>
                  </step>
                 </lemma>"
            ),
            &format!(
                "<witness measure='span' start='fib(s(s({even})))' bound='exponential'>
                  <run><use call='fib(s(s({even})))' back='1' with='n0=n0'/></run>
                 </witness>"
            ),
        ],
    )
    .version(3)
}

#[test]
fn a_step_may_use_as_many_predecessors_as_there_are_bases() {
    fibonacci().accepted();
    fibonacci().version(2).rejected(2, "needs format version 3");
    for value in ["n0 + 2", "2*n0", "n0 + n7", "e0", "1", "0"] {
        let forged = fibonacci().with("with='n0=n0 + 1'", &format!("with='n0={value}'"));
        forged.rejected(2, "not used for the predecessor");
    }
}

#[test]
fn the_step_follows_the_last_base() {
    fibonacci().with(FURTHER, "").rejected(2, "the next call is");
    let third = "<further with='n1=1'>
                  <rewrite call='fib(s(s(Z)))' rule='2'/><rewrite call='fib(s(Z))' rule='1'/>
                  <rewrite call='fib(Z)' rule='0'/><rewrite call='add(s(Z),Z)' rule='3'/>
                 </further>";
    fibonacci().with(FURTHER, &format!("{FURTHER}{third}")).rejected(2, "the next call is");
}

#[test]
fn every_base_is_checked_without_the_hypothesis() {
    let forged = |further: &str| fibonacci().with(FURTHER, further);
    forged("<further with='n1=1'/>").rejected(2, "the base for 1 does not end in");
    forged(&FURTHER.replace("n1=1", "n1=2")).rejected(2, "the base for 1 does not end in");
    forged(
        "<further with='n1=n2'><use call='fib(s(Z))' back='0' with='n0=1' offset='1'/></further>",
    )
    .rejected(2, "there is no lemma 0 back");
    let free = fibonacci().with("fib(s(Z)) -> s(Z)", "fib(s(Z)) ->= s(Z)");
    free.rejected(2, "the paid steps of the base for 1 do not cover");
}
