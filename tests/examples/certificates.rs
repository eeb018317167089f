//! The stored certificates: the examples, the forgeries, and the samples of each format version.

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use predicates::str::{contains, is_match, starts_with};

use crate::common::{project, spancert, table};

/// The certificates in a folder, each as its path without `.cert.xml`.
fn stored(folder: &Path) -> Vec<String> {
    let paths = std::fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let stem = |path: PathBuf| Some(path.to_str()?.strip_suffix(".cert.xml")?.to_owned());
    let stems: Vec<String> = paths.filter_map(stem).collect();
    assert!(!stems.is_empty(), "{} has no certificate", folder.display());
    stems
}

fn forged() -> impl Iterator<Item = String> {
    let folders = std::fs::read_dir(project("certificates/forged")).unwrap();
    folders.flat_map(|it| stored(&it.unwrap().path()))
}

fn verify(stem: &str) -> assert_cmd::assert::Assert {
    let files = ["trs", "cert.xml"].map(|it| format!("{stem}.{it}"));
    spancert("verify").args(files).assert()
}

#[test]
fn the_examples_are_certified() {
    for stem in stored(&project("certificates")) {
        verify(&stem).success().stdout(starts_with("CERTIFIED"));
    }
}

#[test]
fn each_forgery_is_rejected_for_its_reason() {
    for stem in forged() {
        let reason = std::fs::read_to_string(format!("{stem}.reason")).unwrap();
        let rejected = verify(&stem).code(1).stdout(starts_with("REJECTED"));
        let rejected = rejected.stdout(contains(reason.trim()));
        if !stem.ends_with("another-problem") {
            rejected.stdout(is_match(r"step \d+").unwrap());
        }
    }
}

/// These files are what releases wrote. They never change.
#[test]
fn the_samples_of_version_1_still_prove_their_bounds() {
    for row in table(&project("tests/versions/1/expected.tsv")) {
        let path = project(&format!("tests/versions/1/{}.cert.xml", row[0]));
        let certified = spancert_verify::check_xml(None, &std::fs::read(&path).unwrap()).unwrap();
        let answers = [spancert::Measure::Span, spancert::Measure::Work]
            .map(|it| certified.bounds()[0].of(it).answer());
        assert_eq!(answers, row[1..], "{}", row[0]);
        spancert("explain").arg(path).assert().success();
    }
}

/// These never change either.
#[test]
fn the_samples_of_version_2_still_prove_their_bounds() {
    samples_prove_their_growths(2);
}

#[test]
fn the_samples_of_version_3_still_prove_their_bounds() {
    samples_prove_their_growths(3);
}

fn samples_prove_their_growths(version: u32) {
    let answers = |bounds: &spancert::Bounds| {
        [spancert::Measure::Span, spancert::Measure::Work].map(|it| bounds.growth(it).answer())
    };
    for row in table(&project(&format!("tests/versions/{version}/expected.tsv"))) {
        let path = project(&format!("tests/versions/{version}/{}.cert.xml", row[0]));
        let certified = spancert_verify::check_xml(None, &std::fs::read(&path).unwrap()).unwrap();
        assert_eq!(certified.certificate().proofs[0].version(), version, "{}", row[0]);
        let any = &certified.bounds()[0];
        let shallow = any.shallow().map_or(["-", "-"].map(String::from), answers);
        assert_eq!([answers(any), shallow].concat(), row[1..], "{}", row[0]);
        spancert("explain").arg(path).assert().success();
    }
}

#[test]
fn layers_that_differ_and_further_bases_are_explained() {
    for (sample, words) in [
        ("varied", "onto([x: c(?, □)]^k(nil), y) evaluates to [z: c(?, □)]^k(y), for some z, and"),
        ("varied", "onto(c(x.1, [x.2: c(?, □)]^k(nil)), y) is rewritten"),
        ("indexed", "down(s^k(Z)) evaluates to [h ↦ c(s^h(Z), □)]^k(nil) and"),
        ("indexed", "h is the number of layers below"),
        ("two-bases", "For k = 1:"),
        ("two-bases", "From k and k + 1 to k + 2:"),
    ] {
        let path = project(&format!("tests/versions/3/{sample}.cert.xml"));
        let told = spancert("explain").arg(path).assert().success();
        let told = String::from_utf8_lossy(&told.get_output().stdout);
        let told = Vec::from_iter(told.split_whitespace()).join(" ");
        assert!(told.contains(words), "{words}\n{told}");
    }
}

#[test]
#[ignore = "needs xmllint"]
fn the_certificates_fit_the_schema() {
    let folders = ["certificates", "tests/versions/1", "tests/versions/2", "tests/versions/3"];
    let valid = folders.into_iter().flat_map(|it| stored(&project(it)));
    let validate = |stem: String| {
        let mut xmllint = Command::new("xmllint");
        xmllint.args(["--noout", "--nonet", "--schema"]).arg(project("schemas/certificate.xsd"));
        xmllint.arg(stem + ".cert.xml").assert()
    };
    for stem in valid {
        validate(stem).success();
    }
    let unknown = forged().find(|it| it.ends_with("unknown-step"));
    validate(unknown.unwrap()).failure();
}
