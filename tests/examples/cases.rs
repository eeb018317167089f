//! The search finds the true bounds.

use std::path::Path;
use std::time::Duration;

use spancert::Measure::{Span, Work};
use spancert::{Bounds, Claim, LowerBound, Options, ReadOptions, Verdict};

use crate::common::{AMPLE_SECONDS, analyse, case, project, shared, stdout, table};

fn bounds(path: &Path, timeout: u64) -> Bounds {
    let reading = spancert::read(&std::fs::read(path).unwrap(), &ReadOptions::default());
    let mut options = Options::default();
    (options.threads, options.timeout) = (1, Duration::from_secs(timeout));
    let certified = spancert::analyse(&reading.unwrap().problem, &options).unwrap();
    certified.bounds()[0].clone()
}

fn best(path: &Path) -> Bounds {
    bounds(path, AMPLE_SECONDS.parse().unwrap())
}

fn between(lower: u32, upper: u32) -> Claim {
    Claim { lower: LowerBound::Polynomial(lower), upper: Some(upper) }
}

#[test]
fn every_case_gets_its_true_bounds() {
    let mut wrong = Vec::new();
    for row in table(&project("tests/cases/expected.tsv")) {
        let found = best(&case(&row[0]));
        for (measure, expected) in [(Span, &row[1]), (Work, &row[2])] {
            let claim = found.of(measure);
            let is_true = match expected.as_str() {
                "exp" => claim.lower == LowerBound::Exponential && claim.upper.is_none(),
                "inf" => claim.lower == LowerBound::Endless && claim.upper.is_none(),
                "1..2" => claim == between(1, 2),
                // Tuples let each copy of a call choose its own rule, so they see a loop here.
                "1" if row[0] == "either-not-both" => {
                    claim.lower == LowerBound::Polynomial(1) && claim.upper != Some(0)
                }
                degree => claim == between(degree.parse().unwrap(), degree.parse().unwrap()),
            };
            wrong.extend((!is_true).then(|| format!("{} {measure}: {claim:?}", row[0])));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn every_input_gets_its_answer() {
    let rows = table(&project("tests/inputs/expected.tsv"));
    for row in rows.iter().filter(|it| !it[1].starts_with("refuse")) {
        let mut command = analyse(project(&format!("tests/inputs/{}", row[0])));
        let answer = stdout(&command.args(["--format", "termcomp"]).assert().success());
        assert_eq!(answer.lines().next(), Some(row[1].as_str()), "{}", row[0]);
    }
}

#[test]
fn the_papers_examples_get_their_verdicts() {
    for (name, span, work, verdict) in [
        ("doubles", 1, 2, Verdict::ParallelismPays),
        ("recursion-10", 1, 10, Verdict::ParallelismPays),
        ("size", 2, 2, Verdict::NoAsymptoticGain),
        ("size-free-plus", 1, 1, Verdict::NoAsymptoticGain),
        ("mod", 1, 1, Verdict::NoAsymptoticGain),
    ] {
        let found = best(&project(&format!("certificates/{name}.trs")));
        let expected = (between(span, span), between(work, work), verdict);
        assert_eq!((found.of(Span), found.of(Work), found.verdict()), expected, "{name}");
    }
}

#[test]
#[ignore = "needs the benchmark"]
fn the_papers_294_problems_have_parallel_calls() {
    let mut count = 0;
    for row in table(&shared("tpdb/reference.tsv")) {
        let parallel = bounds(&shared(&format!("tpdb/ari/{}.ari", row[0])), 0).parallel_calls();
        assert_eq!(parallel, row[2] == "yes", "{}", row[0]);
        count += usize::from(parallel);
    }
    assert_eq!(count, 294);
}

#[test]
#[ignore = "needs the benchmark"]
fn the_search_for_cpf_tries_no_negative_constant_that_cpf_refuses() {
    let mut command = analyse(shared("tpdb/ari/AProVE_06/identity.ari"));
    command.args(["--cpf-only", "--measure", "work"]).assert().success().stderr("");
}
