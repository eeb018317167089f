//! Runs the search on small systems, and has the checker confirm all that it finds.

mod growths;
mod reasoning;

use std::time::{Duration, Instant};

use proptest::prelude::*;
use spancert_verify::certificate::LowerBound::{Endless, Exponential, Polynomial};
use spancert_verify::certificate::Measure::{Span, Work};
use spancert_verify::certificate::lower::Criterion;
use spancert_verify::certificate::{Certificate, Claim, Proof, VERSION};
use spancert_verify::problem::{ReadOptions, read};
use spancert_verify::{Certified, check, limits};

use super::*;
use crate::report::notation::Notation;
use crate::report::{steps, witness};
use crate::rewriting::{Problem, print};

const LEVELS: [Configuration; 4] =
    [Configuration::Loops, Configuration::Quick, Configuration::Wide, Configuration::Thorough];

const PLUS: &str = "plus(Z, y) -> y  plus(s(x), y) -> s(plus(x, y))";
const GREATER: &str = "gt(Z, y) -> F  gt(s(x), Z) -> T  gt(s(x), s(y)) -> gt(x, y)";

fn problem(rules: &str) -> Problem {
    let text = format!("(VAR x y z l r u) (RULES {rules})");
    read(text.as_bytes(), &ReadOptions::default()).unwrap().problem
}

/// Searches the first `levels` levels, until the bound is `enough`.
fn certify(
    problem: &Problem,
    function: Option<&str>,
    measure: Measure,
    levels: usize,
    enough: LowerBound,
) -> Certified {
    let system = System::new(problem.clone());
    let function =
        function.map(|name| system.symbols().find(|&it| print::name(problem, it) == name).unwrap());
    let budget = Budget::until(Instant::now() + Duration::from_secs(3600));
    let (mut known, mut steps) = (Claim::default(), Vec::from_iter(confluence(&system, &budget)));
    let mut run = || {
        for &level in &LEVELS[..levels] {
            if known.lower < enough
                && let Ok(finding) =
                    search(&system, function, measure, Inputs::Any, known.into(), level, &budget)
            {
                known.lower = finding.bound.rounded_down();
                steps.extend(finding.steps);
            }
        }
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(limits::STACK_BYTES)
            .spawn_scoped(scope, &mut run)
            .unwrap();
    });
    let claim = |of| {
        if of == measure { known } else { Claim::default() }
    };
    let mut proof = Proof { function, span: claim(Span), work: claim(Work), steps };
    proof.number_steps();
    let certificate = Certificate {
        version: VERSION,
        digest: problem.digest(),
        problem: problem.clone(),
        proofs: vec![proof],
    };
    check(problem, certificate).unwrap()
}

#[track_caller]
fn finds(rules: &str, function: Option<&str>, measure: Measure, bound: LowerBound) -> Certified {
    let certified = certify(&problem(rules), function, measure, 3, bound);
    assert_eq!(certified.bounds()[0].of(measure).lower, bound);
    certified
}

#[test]
fn loops_are_found_at_the_first_level() {
    for (rules, bound) in [
        ("f(s(x), y) -> f(y, x)", Polynomial(1)),
        ("f(c(x, c(y, l))) -> f(c(y, l))", Polynomial(1)),
        ("f(x) -> g(h(x), x)  g(T, x) -> f(s(x))  h(s(x)) -> T", Endless),
        ("f(s(x), x) -> f(x, x)", Polynomial(0)),
        ("f(x) ->= f(x)", Polynomial(0)),
        ("go(x, y) -> f(g(y), x)  f(g(s(y)), s(x)) -> f(g(s(y)), x)  g(Z) -> Z", Polynomial(1)),
    ] {
        let certified = certify(&problem(rules), None, Span, 1, Endless);
        assert_eq!(certified.bounds()[0].of(Span).lower, bound, "{rules}");
    }
}

#[test]
fn only_the_given_function_starts() {
    let rules = format!(
        "{PLUS}  twice(x) -> plus(x, x)  one(x) -> plus(s(Z), x)  sum(s(x)) -> plus(x, sum(x))  spin -> spin"
    );
    finds(&rules, Some("twice"), Work, Polynomial(1));
    finds(&rules, Some("sum"), Work, Polynomial(2));
    finds(&rules, Some("spin"), Work, Endless);
    let constant = certify(&problem(&rules), Some("one"), Work, 2, Endless);
    assert_eq!(constant.bounds()[0].of(Work).lower, Polynomial(0));
}

#[test]
fn an_inner_loop_may_end_in_the_outer_one() {
    finds("f(s(x), Z, z) -> f(x, z, z)  f(x, s(y), z) -> f(x, y, z)", None, Span, Polynomial(2));
}

#[test]
fn lemmas_work_on_lists() {
    let append = "app(N, y) -> y  app(c(x, l), y) -> c(x, app(l, y))";
    let reverse = "rev(N) -> N  rev(c(x, l)) -> app(rev(l), c(x, N))";
    let shuffle = "mix(N) -> N  mix(c(x, l)) -> c(x, mix(rev(l)))";
    finds(&format!("{append} {reverse} {shuffle}"), None, Span, Polynomial(3));
    let insert = "ins(x, N) -> c(x, N)  ins(x, c(y, l)) -> put(gt(x, y), x, y, l)
        put(F, x, y, l) -> c(x, c(y, l))  put(T, x, y, l) -> c(y, ins(x, l))";
    let sort = "sort(N) -> N  sort(c(x, l)) -> ins(x, sort(l))";
    finds(&format!("{GREATER} {insert} {sort}"), None, Span, Polynomial(2));
}

#[test]
fn a_result_may_be_known_only_from_below() {
    let times = "times(Z, y) -> Z  times(s(x), y) -> plus(y, times(x, y))";
    let factorial = "fact(Z) -> s(Z)  fact(s(x)) -> times(s(x), fact(x))";
    finds(&format!("{PLUS} {times} {factorial}"), None, Span, Exponential);
}

#[test]
fn two_loops_of_different_length_are_exponential() {
    finds("fib(s(s(x))) -> pair(fib(s(x)), fib(x))", None, Work, Exponential);
}

#[test]
fn an_endless_run_may_pass_through_a_lemma() {
    finds(&format!("{GREATER}  f(F, x) -> f(gt(x, x), s(x))"), None, Span, Endless);
}

#[test]
fn a_guess_never_iterates_a_call_that_can_fire() {
    for rules in [
        "f(Z) -> Z  f(c(x, y)) -> s(x)  g(Z, x) -> x  g(s(x), y) -> f(g(x, y))
   h(Z) -> Z  h(s(x)) -> c(s(g(x, x)), h(x))  k(Z, x) -> Z",
        "f(Z) -> c(Z, Z)  f(s(x)) -> s(f(x))  g(x, Z) -> x  g(x, c(y, z)) -> f(f(g(x, z)))
   h(x, Z) -> c(x, x)  h(s(x), c(y, z)) -> s(h(h(y, z), z))",
    ] {
        let certified = certify(&problem(rules), None, Work, LEVELS.len(), Exponential);
        assert!(certified.bounds()[0].of(Work).lower >= Polynomial(1));
    }
}

#[test]
fn ten_nested_loops_have_degree_ten() {
    let loops = (1..=10).map(|it| {
        format!("f{it}(x) -> g{it}(x, x)  g{it}(s(x), y) -> b(f{}(y), g{it}(x, y))  ", it - 1)
    });
    finds(&format!("f0(x) -> a  {}", String::from_iter(loops)), None, Work, Polynomial(10));
}

#[test]
fn a_symbol_with_many_derivations_does_not_starve_a_long_loop() {
    let busy = (0..12).map(|it| format!("m(k{it}(x)) -> k{it}(m(x))  "));
    let ring = (0..8).map(|it| format!("f{it}(x) -> f{}(x)  ", (it + 1) % 8));
    let certified = certify(&problem(&String::from_iter(busy.chain(ring))), None, Span, 1, Endless);
    assert_eq!(certified.bounds()[0].of(Span).lower, Endless);
}

#[test]
fn a_loop_may_pass_through_a_long_ring_of_functions() {
    for (link, bound) in [
        ("f#(s(x)) -> f+(x)", Polynomial(1)),
        ("f#(Z) -> Z  f#(s(x)) -> s(f+(x))", Polynomial(1)),
        ("f#(c(x, l), y) -> c(plus(x, y), f+(l, plus(y, x)))", Polynomial(1)),
        ("f#(x) -> if#(zero(x), x)  if#(F, x) -> f+(p(x))", Polynomial(1)),
        ("f#(a(x)) -> f+(x)  f#(b(x)) -> f+(x)", Polynomial(1)),
        ("f#(x) -> f+(s(x))", Endless),
    ] {
        for length in [20, 60, 100] {
            let link = |it: usize| {
                link.replace('#', &it.to_string()).replace('+', &((it + 1) % length).to_string())
            };
            let helpers = "plus(x, y) -> x  zero(Z) -> T  zero(s(x)) -> F  p(s(x)) -> x";
            let rules =
                format!("{helpers} {}", (0..length).map(link).collect::<Vec<_>>().join(" "));
            for function in [None, Some("f7")] {
                let certified = certify(&problem(&rules), function, Span, 1, Endless);
                assert_eq!(certified.bounds()[0].of(Span).lower, bound, "{length}: {}", link(0));
            }
        }
    }
}

#[test]
fn the_search_says_why_it_found_nothing() {
    let reason = |rules: &str, seconds| {
        let budget = Budget::until(Instant::now() + Duration::from_secs(seconds));
        let known = Claim { lower: Polynomial(1), upper: None };
        let system = System::new(problem(rules));
        search(&system, None, Work, Inputs::Any, known.into(), Configuration::Quick, &budget)
            .unwrap_err()
    };
    let busy: String = (0..12).map(|it| format!("m(k{it}(x)) -> k{it}(m(x))  ")).collect();
    assert_eq!(reason("f(x) -> g(x)  g(x) -> x", 3600), StopReason::NotApplicable);
    assert_eq!(reason(PLUS, 3600), StopReason::NoGain);
    assert_eq!(reason(&busy, 3600), StopReason::OutOfEffort);
    assert_eq!(reason(PLUS, 0), StopReason::OutOfTime);
}

#[test]
fn hopeless_start_terms_do_not_starve_the_others() {
    let rules = "sub(x, Z) -> x  sub(Z, s(y)) -> Z  sub(s(x), s(y)) -> sub(x, y)
        f(s(x), s(y), z, l) -> c(f(s(x), sub(y, x), z, l), f(x, l, z, l))
        f(s(x), Z, z, l) -> f(x, l, sub(z, x), l)";
    let certified = certify(&problem(rules), None, Work, LEVELS.len(), Exponential);
    assert_eq!(certified.bounds()[0].of(Work).lower, Exponential);
}

#[test]
fn the_last_level_gets_to_the_last_of_many_functions() {
    let linear = (0..12_000).map(|it| format!("f{it}(s(x)) -> s(f{it}(x))  "));
    let rules = format!("{} g(s(x)) -> c(f0(x), g(x))", String::from_iter(linear));
    let certified = certify(&problem(&rules), None, Work, LEVELS.len(), Polynomial(2));
    assert_eq!(certified.bounds()[0].of(Work).lower, Polynomial(2));
}

#[test]
fn the_report_shows_the_witness_and_the_lemmas() {
    let rules = format!("{PLUS}  len(N) -> Z  len(c(x, l)) -> plus(len(l), s(Z))");
    let certified = finds(&rules, Some("len"), Span, Polynomial(2));
    let (problem, bounds) = (&certified.certificate().problem, &certified.bounds()[0]);
    let notation = Notation::new(problem);
    assert_eq!(notation.witness(bounds, Span).unwrap(), "len([c(v, □)]^(k + 1)(N))");
    let member = witness::instance(bounds, Span, 1).unwrap();
    assert_eq!(print::term(problem, &member, &[]), "len(c(x1, c(x1, N)))");
    assert_eq!(witness::instance(bounds, Span, usize::MAX), None);
    assert_eq!(bounds.confluence(), Some(Criterion::NonOverlapping));
    let system = System::new(problem.clone()).into();
    let passages = steps::account(&system, &notation, &certified.certificate().proofs[0]).passages;
    let told = |text: &str| {
        passages
            .iter()
            .any(|it| it.summary.contains(text) || it.lines.iter().any(|it| it.contains(text)))
    };
    assert!(told("len([c(v, □)]^k(N)) evaluates to s^k(Z) and has span at least k^2"));
    assert!(told("plus(s^k(Z), s(Z)) is covered by lemma"));
}

#[test]
fn a_witness_is_well_typed_where_one_constructor_serves_two_types() {
    let rules = "table(N, y) -> N  table(c(x, l), y) -> c(row(x, y), table(l, y))
        row(x, N) -> N  row(x, c(y, l)) -> c(both(x, y), row(x, l))
        both(T, y) -> y  both(F, y) -> F";
    let certified = finds(rules, None, Work, Polynomial(2));
    let notation = Notation::new(&certified.certificate().problem);
    let witness = notation.witness(&certified.bounds()[0], Work).unwrap();
    assert!(witness.starts_with("table([c(") && !witness.contains("c(N"), "{witness}");
}

#[test]
fn confluence_is_shown_by_the_first_criterion_that_holds() {
    for (rules, criterion) in [
        (PLUS, Some(Criterion::NonOverlapping)),
        ("or(T, x) -> T  or(x, T) -> T", Some(Criterion::TrivialOverlaps)),
        ("f(g(x)) -> a  f(x) -> b  g(x) -> x", Some(Criterion::TrivialOverlaps)),
        ("a -> f(b, b)  a -> f(b, c)  b -> c  c -> b", None),
    ] {
        let certified = certify(&problem(rules), None, Span, 0, Endless);
        assert_eq!(certified.bounds()[0].confluence(), criterion, "{rules}");
    }
}

#[test]
#[ignore = "needs the benchmark"]
fn confluence_agrees_with_the_reference() {
    let folder =
        std::path::PathBuf::from(std::env::var_os("SPANCERT_SHARED").unwrap()).join("tpdb");
    let mut parallel = [0, 0];
    for row in std::fs::read_to_string(folder.join("reference.tsv")).unwrap().lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let bytes = std::fs::read(folder.join(format!("ari/{}.ari", cells[0]))).unwrap();
        let problem = read(&bytes, &ReadOptions::default()).unwrap().problem;
        let criterion = certify(&problem, None, Span, 0, Endless).bounds()[0].confluence();
        let holds = [criterion == Some(Criterion::NonOverlapping), criterion.is_some()];
        assert_eq!(holds, [cells[3] == "yes", cells[4] == "yes"], "{}", cells[0]);
        parallel = [0, 1].map(|it| parallel[it] + usize::from(holds[it] && cells[2] == "yes"));
    }
    assert_eq!(parallel, [165, 190]);
}

/// A term with a call at one in `calls` inner places.
fn any_term(depth: u32, calls: u32) -> BoxedStrategy<String> {
    let leaf = prop::sample::select(&["x", "y", "x", "y", "Z"][..]).prop_map(String::from);
    let terms = leaf.prop_recursive(depth, 8, 2, move |inner| {
        (0..calls, any::<bool>(), inner.clone(), inner).prop_map(|choice| match choice {
            (0, true, first, second) => format!("f({first}, {second})"),
            (0, false, first, _) => format!("g({first})"),
            (1, true, first, second) => format!("c({first}, {second})"),
            (_, _, first, _) => format!("s({first})"),
        })
    });
    terms.boxed()
}

/// Some are free, repeat a variable, or have a call inside their left side.
fn any_rule() -> impl Strategy<Value = String> {
    let parts = (any::<bool>(), any_term(2, 8), any_term(1, 8), any_term(3, 2), 0..5);
    parts.prop_map(|(binary, first, second, mut right, cost)| {
        let left = if binary { format!("f({first}, {second})") } else { format!("g({first})") };
        for variable in ["x", "y"].into_iter().filter(|it| !left.contains(it)) {
            right = right.replace(variable, "Z");
        }
        format!("{left} {} {right}", if cost == 0 { "->=" } else { "->" })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_checker_accepts_what_the_search_finds(rules in prop::collection::vec(any_rule(), 2..6), span: bool) {
        let measure = if span { Span } else { Work };
        let certified = certify(&problem(&rules.join("  ")), None, measure, 2, Exponential);
        let bounds = &certified.bounds()[0];
        prop_assert_eq!(witness::instance(bounds, measure, 2).is_some(), bounds.of(measure).lower > Polynomial(0));
    }
}
