//! Exports held against CeTA and against the schema of CPF 3.

use std::env::var_os;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use assert_cmd::Command;
use tempfile::NamedTempFile;

use crate::cpf::matrix;
use crate::stored::{NAMED, Stored, large, sample};
use crate::{certificates, competition, reach};

pub fn ceta() -> Option<PathBuf> {
    var_os("CETA").map(PathBuf::from)
}

pub fn schema() -> Option<PathBuf> {
    var_os("SPANCERT_SHARED").map(|it| Path::new(&it).join("cpf/cpf3.xsd"))
}

/// How long a tool may take for one file, unless `CETA_SECONDS` says otherwise.
const DEFAULT_LIMIT: Duration = Duration::from_secs(600);

pub fn limit() -> Duration {
    var_os("CETA_SECONDS").map_or(DEFAULT_LIMIT, |text| {
        let seconds = text.to_str().and_then(|it| it.parse().ok());
        let limit = seconds.and_then(|it| Duration::try_from_secs_f64(it).ok());
        limit.expect("CETA_SECONDS is a number of seconds")
    })
}

/// Why a tool did not accept a document.
#[derive(Debug)]
pub enum Unaccepted {
    /// With all that the tool printed.
    Refused(String),
    OutOfTime,
}

/// Runs a tool on a document, and returns what it printed.
fn run(mut tool: Command, xml: &str) -> Result<String, Unaccepted> {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, xml).unwrap();
    let started = Instant::now();
    let output = tool.arg(file.path()).timeout(limit()).output();
    let output = output.unwrap_or_else(|it| panic!("{tool:?}: {it}"));
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    match output.status.code() {
        Some(0) => Ok(printed),
        None if started.elapsed() >= limit() => Err(Unaccepted::OutOfTime),
        _ => Err(Unaccepted::Refused(format!("{printed}({})", output.status))),
    }
}

pub fn certify(xml: &str) -> Result<(), Unaccepted> {
    let printed = run(Command::new(ceta().expect("CETA names the certifier")), xml)?;
    if printed.trim() == "CERTIFIED" { Ok(()) } else { Err(Unaccepted::Refused(printed)) }
}

pub fn validate(xml: &str) -> Result<(), Unaccepted> {
    let mut xmllint = Command::new("xmllint");
    xmllint.args(["--noout", "--nonet", "--huge", "--schema"]);
    xmllint.arg(schema().expect("SPANCERT_SHARED names the folder that holds cpf/"));
    run(xmllint, xml).map(drop)
}

/// The competition's start terms know only the symbols of the rules.
const UNUSED_CONSTRUCTOR: &str =
    "(format TRS) (fun f 1) (fun s 1) (fun unused 2) (rule (f (s x)) (f x))";

/// Each with its name, and the measures that it must export.
static EXAMPLES: LazyLock<Vec<(&str, Stored, &[&str])>> = LazyLock::new(|| {
    let both = &["span", "work"][..];
    let mut examples = vec![
        ("names", Stored::searched(NAMED, &["--cpf-only"]), both),
        ("only free rules", Stored::searched("(RULES a ->= b)", &["--cpf-only"]), both),
        ("unused constructor", Stored::searched(UNUSED_CONSTRUCTOR, &["--cpf-only"]), both),
        ("large", Stored::searched(&large(), &["--cpf-only"]), both),
        ("negative constant", certificates::negative_constant(), both),
        ("matrices", certificates::matrices(), both),
        ("entry point", certificates::entry_point(), both),
        ("potential", certificates::potential(), &["work"]),
        ("automaton", certificates::automaton(), both),
        ("no constructors", certificates::automaton_without_constructors(), both),
        ("nested calls", certificates::automaton_of_nested_calls(), &["work"]),
    ];
    let samples = [
        "cases/doubles.trs",
        "cases/size.trs",
        "cases/size-free-plus.trs",
        "cases/taken-names.trs",
        "cases/loop-not-reachable.trs",
        "cases/loop-not-innermost.trs",
        "cases/repeated-variable.trs",
        "inputs/names-like-generated.ari",
        "inputs/no-ground-term.ari",
        "inputs/quoted-names.ari",
        "inputs/redex-inside-left-side.ari",
    ];
    examples.extend(samples.map(|it| (it, Stored::searched(&sample(it), &["--cpf-only"]), both)));
    examples.extend(reach::examples().into_iter().map(|(name, stored, ..)| (name, stored, both)));
    examples
});

fn hold_examples(judge: impl Fn(&Stored, &str) -> Result<(), Unaccepted>) {
    for (name, certificate, measures) in &*EXAMPLES {
        for measure in *measures {
            let outcome = judge(certificate, measure);
            outcome.unwrap_or_else(|it| panic!("the {measure} of {name}: {it:?}"));
        }
    }
}

pub fn ceta_certifies_every_export() {
    hold_examples(|certificate, measure| certify(&certificate.cpf(measure, "cpf2")));
}

pub fn ceta_certifies_cpf_3_as_the_competition_reads_it() {
    hold_examples(|certificate, measure| {
        let problem = (measure == "work").then_some(&certificate.problem);
        certify(&competition::read(&certificate.cpf(measure, "cpf3"), problem))
    });
}

pub fn every_export_fits_the_schema() {
    hold_examples(|certificate, measure| validate(&certificate.cpf(measure, "cpf3")));
}

fn assert_rejected(xml: &str) {
    let outcome = certify(xml);
    let rejected = matches!(&outcome, Err(Unaccepted::Refused(it)) if it.starts_with("REJECTED"));
    assert!(rejected, "{outcome:?}");
}

pub fn the_competition_rejects_columns_and_the_span() {
    let matrices = certificates::matrices();
    let (rows, columns) = (matrix([[1, 0], [1, 1]]), matrix([[1, 1], [0, 1]]));
    for xml in [matrices.cpf("work", "cpf3").replace(&rows, &columns), matrices.cpf("span", "cpf3")]
    {
        assert_rejected(&competition::read(&xml, Some(&matrices.problem)));
    }
}

/// A document whose start symbols were missing would be certified at any degree.
pub fn ceta_rejects_a_lower_degree() {
    let doubles = Stored::searched(&sample("cases/doubles.trs"), &["--cpf-only"]);
    let (matrices, automaton) = (certificates::matrices(), certificates::automaton());
    let table = [
        (&doubles, "span", 1),
        (&doubles, "work", 2),
        (&matrices, "work", 2),
        (&automaton, "span", 1),
    ];
    for (certificate, measure, degree) in table {
        let claim = |degree: u32| format!("<polynomial>{degree}</polynomial>");
        let xml = certificate.cpf(measure, "cpf2").replace(&claim(degree), &claim(degree - 1));
        assert_rejected(&xml);
    }
}
