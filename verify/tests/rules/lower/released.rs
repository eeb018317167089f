//! Programs that build and read lower-bound steps in the public types.

use std::sync::Arc;

use spancert_verify::certificate::lower::{
    Action, Count, Counted, Derivation, Factor, Family, Instance, Iteration, Lemma, LowerRule,
};
use spancert_verify::certificate::{
    Certificate, Claim, LowerBound, Measure, Numbered, Proof, Step,
};
use spancert_verify::limits::TERM_DEPTH;
use spancert_verify::problem::{ReadOptions, Symbol, read};
use spancert_verify::{check, check_xml};

const F: Symbol = Symbol(0);
const S: Symbol = Symbol(1);

fn apply(symbol: Symbol, argument: Family) -> Family {
    Family::Apply(symbol, [argument].into())
}

fn n() -> Count {
    Count([(vec![Factor::Parameter(0)], 1)].into())
}

/// s^n(v)
fn numeral() -> Family {
    let context = apply(S, Family::Hole);
    Family::Iterate(Arc::new(Iteration { context, times: n(), base: Family::Inert }))
}

fn run(actions: Vec<Action>) -> Derivation {
    Derivation { with: Instance::default(), actions }
}

/// A proof that f(s(x)) -> f(x) takes linear work. It holds if the start is f(s^n(v)).
fn descent(start: Family) -> Certificate {
    let call = apply(F, numeral());
    let with = Instance { terms: [].into(), numbers: [(0, n())].into() };
    let using = |back| Action::Use { call: call.clone(), back, with: with.clone(), offset: 0 };
    let rewrite = Action::Rewrite { call: apply(F, apply(S, numeral())), rule: 0 };
    let (measure, bound) = (Counted::Work, LowerBound::Polynomial(1));
    let lemma = LowerRule::Lemma(Box::new(Lemma {
        measure,
        call: call.clone(),
        result: None,
        tail: false,
        cost: n(),
        induction: 0,
        base: run(vec![Action::Stuck { call: apply(F, Family::Inert) }]),
        step: run(vec![rewrite, using(0)]),
    }));
    let witness = LowerRule::Witness { measure, start, bound, run: run(vec![using(1)]) };
    let steps =
        [(1, lemma), (2, witness)].map(|(number, rule)| Step::Lower(Numbered { number, rule }));
    let (span, work) = (Claim::default(), Claim { lower: bound, upper: None });
    let proofs = vec![Proof { function: None, span, work, steps: steps.into() }];
    let text = b"(VAR x) (RULES f(s(x)) -> f(x))";
    let problem = read(text, &ReadOptions::default()).unwrap().problem;
    Certificate { version: 1, digest: problem.digest(), problem, proofs }
}

fn rejection(start: Family) -> String {
    let certificate = descent(start);
    check(&certificate.problem.clone(), certificate).unwrap_err().to_string()
}

#[test]
fn a_proof_built_in_memory_is_accepted_and_read_back_the_same() {
    let start = apply(F, numeral());
    let certificate = descent(start.clone());
    let built = check(&certificate.problem, certificate.clone()).unwrap();
    assert_eq!(built.bounds()[0].witness(Measure::Work), Some(&start));
    let read = check_xml(None, certificate.to_xml().unwrap().as_bytes()).unwrap();
    assert_eq!(read.certificate(), &certificate);
}

#[test]
fn the_public_types_read_the_notation_of_version_2_and_no_more() {
    assert_eq!("[f1(_)]^[n0](v)".parse(), Ok(numeral()));
    assert_eq!(numeral().to_string(), "[f1(_)]^[n0](v)");
    for family in ["f0(x0.1)", "x0:[f1(_)]^[n0](v)", "n9:[f1(_)]^[n0](v)"] {
        assert!(family.parse::<Family>().unwrap_err().contains("differ"));
        assert!(format!("x1={family}").parse::<Instance>().unwrap_err().contains("differ"));
    }
}

#[test]
fn a_family_that_shares_its_parts_is_refused_without_being_unfolded() {
    let pair = |half: Family, _| Family::Apply(S, [half.clone(), half].into());
    let iteration = |half: Family, _| {
        Family::Iterate(Arc::new(Iteration { context: half.clone(), times: n(), base: half }))
    };
    for start in [(0..100).fold(Family::Inert, pair), (0..100).fold(Family::Inert, iteration)] {
        assert_eq!(rejection(start), "step 2: a family is too deep or too large");
    }
}

#[test]
fn a_family_too_deep_for_any_stack_is_refused() {
    // Each layer is kept, and the outermost dropped first, so that dropping does not recurse.
    let mut layers = vec![Family::Inert];
    for below in 0..100 * TERM_DEPTH {
        layers.push(apply(S, layers[below].clone()));
    }
    let reason = rejection(layers[100 * TERM_DEPTH].clone());
    layers.reverse();
    assert_eq!(reason, "step 2: a family is too deep or too large");
}
