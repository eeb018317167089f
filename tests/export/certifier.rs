//! Exports held against CeTA and against the schema of CPF 3.

use std::collections::BTreeMap;
use std::env::var_os;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use assert_cmd::Command;
use spancert_verify::certificate::Measure;
use spancert_verify::check_xml;
use tempfile::NamedTempFile;

use crate::certificates;
use crate::element::Element;
use crate::stored::{NAMED, Stored, export, sample};

pub fn ceta() -> Option<PathBuf> {
    var_os("CETA").map(PathBuf::from)
}

pub fn schema() -> Option<PathBuf> {
    var_os("SPANCERT_SHARED").map(|it| Path::new(&it).join("cpf/cpf3.xsd"))
}

pub fn folder() -> Option<PathBuf> {
    var_os("SPANCERT_CERTIFICATES").map(PathBuf::from)
}

/// Runs a tool on a document. The error is all that a failing tool printed.
fn run(mut tool: Command, xml: &str) -> Result<String, String> {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, xml).unwrap();
    let output = tool.arg(file.path()).output().unwrap_or_else(|it| panic!("{tool:?}: {it}"));
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if output.status.success() { Ok(printed) } else { Err(printed) }
}

fn certify(xml: &str) -> Result<(), String> {
    let printed = run(Command::new(ceta().expect("CETA names the certifier")), xml)?;
    if printed.trim() == "CERTIFIED" { Ok(()) } else { Err(printed) }
}

fn validate(xml: &str) -> Result<(), String> {
    let mut xmllint = Command::new("xmllint");
    xmllint.args(["--noout", "--nonet", "--huge", "--schema"]);
    xmllint.arg(schema().expect("SPANCERT_SHARED names the folder that holds cpf/"));
    run(xmllint, xml).map(drop)
}

/// Each with its name, and the measures that it must export.
static EXAMPLES: LazyLock<Vec<(&str, Stored, &[&str])>> = LazyLock::new(|| {
    let both = &["span", "work"][..];
    let mut examples = vec![
        ("names", Stored::searched(NAMED, &["--cpf-only"]), both),
        ("only free rules", Stored::searched("(RULES a ->= b)", &["--cpf-only"]), both),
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
    examples
});

fn hold_examples(version: &str, judge: fn(&str) -> Result<(), String>) {
    for (name, certificate, measures) in &*EXAMPLES {
        for measure in *measures {
            let outcome = judge(&certificate.cpf(measure, version));
            outcome.unwrap_or_else(|it| panic!("the {measure} of {name}: {it}"));
        }
    }
}

pub fn ceta_certifies_every_export() {
    hold_examples("cpf2", certify);
}

pub fn every_export_fits_the_schema() {
    hold_examples("cpf3", validate);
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
        assert!(certify(&xml).unwrap_err().starts_with("REJECTED"));
    }
}

fn certificates_below(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(certificates_below(&path));
        } else if path.to_string_lossy().ends_with(".cert.xml") {
            found.push(path);
        }
    }
    found.sort();
    found
}

#[derive(Default)]
struct Tally {
    bounded: usize,
    /// How many documents CeTA certified, by their degree.
    certified: BTreeMap<u32, usize>,
    weaker: usize,
    faults: usize,
}

impl Tally {
    /// Prints what keeps a bound from being certified as it stands.
    fn add(&mut self, path: &Path, measure: &str, claimed: u32) {
        self.bounded += 1;
        let report = |what: &str| println!("{}: {measure}: {}", path.display(), what.trim());
        let [two, three] = ["cpf2", "cpf3"].map(|it| export(path, measure, it));
        if !two.status.success() {
            let message = String::from_utf8_lossy(&two.stderr);
            self.faults += usize::from(!message.contains("--cpf-only"));
            return report(&message);
        }
        let [two, three] = [two, three].map(|it| String::from_utf8(it.stdout).unwrap());
        if let Err(message) = certify(&two).and_then(|()| validate(&three)) {
            self.faults += 1;
            return report(&format!("FAULT: {message}"));
        }
        let document = Element::parse(&two);
        let degree: u32 =
            document.first("complexityInput").first("polynomial").text.parse().unwrap();
        *self.certified.entry(degree).or_default() += 1;
        if degree > claimed {
            self.weaker += 1;
            report(&format!("degree {degree} in CPF, {claimed} in the certificate"));
        }
    }
}

/// Exports every upper bound below `SPANCERT_CERTIFICATES`, and prints how many CeTA certifies.
pub fn ceta_counts_a_folder() {
    let paths = certificates_below(&folder().expect("SPANCERT_CERTIFICATES names a folder"));
    assert!(!paths.is_empty(), "the folder holds no file *.cert.xml");
    let mut tallies =
        [("span", Measure::Span), ("work", Measure::Work)].map(|it| (it, Tally::default()));
    for path in &paths {
        let certified = check_xml(None, &fs::read(path).unwrap());
        let certified = certified.unwrap_or_else(|it| panic!("{}: {it:?}", path.display()));
        for ((name, measure), tally) in &mut tallies {
            if let Some(degree) = certified.bounds()[0].of(*measure).upper {
                tally.add(path, name, degree);
            }
        }
    }
    for ((name, _), Tally { bounded, certified, weaker, .. }) in &tallies {
        let points = certified
            .iter()
            .map(|(&degree, &count)| count as f64 * (1.0 + 0.5_f64.powf(degree.into())));
        println!(
            "{name}: {bounded} upper bounds in {} certificates; CeTA certifies {} ({weaker} at a higher degree), score {:.1}, by degree {certified:?}",
            paths.len(),
            certified.values().sum::<usize>(),
            points.sum::<f64>(),
        );
    }
    assert!(tallies.iter().all(|(_, it)| it.faults == 0), "CeTA or the schema refused an export");
}
