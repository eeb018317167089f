//! The certificates that the repository keeps, before both checkers.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use spancert_verify::check_xml;

use crate::common::{project, spancert, stdout};
use crate::{both, checker};

fn certificates(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let found = paths.filter(|path| path.to_str().unwrap().ends_with(".cert.xml"));
    let found = found.sorted().collect_vec();
    assert!(!found.is_empty(), "{} has no certificate", folder.display());
    found
}

pub fn valid() -> Vec<PathBuf> {
    let folders = [
        "certificates",
        "tests/certificates",
        "tests/versions/1",
        "tests/versions/2",
        "tests/versions/3",
    ];
    folders.into_iter().flat_map(|folder| certificates(&project(folder))).collect()
}

fn problem_file(certificate: &Path) -> PathBuf {
    certificate.with_extension("").with_extension("trs")
}

/// Fails unless the checkers agree, and returns whether they accept.
fn is_accepted(certificate: &Path) -> bool {
    let (xml, file) = (fs::read(certificate).unwrap(), problem_file(certificate));
    let ari = match file.exists() {
        true => stdout(&spancert("convert").arg(file).args(["--as", "ari"]).assert().success()),
        false => both::ari(&both::own_problem(&xml)),
    };
    let outcome = check_xml(Some(&crate::problem(&ari)), &xml);
    if let Some(difference) = both::disagreement(&checker(), &ari, &xml, &outcome) {
        panic!("{}: {difference}", certificate.display());
    }
    outcome.is_ok()
}

/// Each is valid only for a reason that a proof of the checker could overlook.
pub fn the_rust_checker_accepts_the_subtle_certificates() {
    for certificate in certificates(&project("tests/certificates")) {
        spancert("verify").args([problem_file(&certificate), certificate]).assert().success();
    }
}

pub fn the_stored_certificates_get_the_same_lines() {
    for certificate in valid() {
        assert!(is_accepted(&certificate), "{}", certificate.display());
    }
}

pub fn each_forgery_is_rejected_at_the_same_step() {
    let folders = project("certificates/forged").read_dir().unwrap();
    for forgery in folders.flat_map(|folder| certificates(&folder.unwrap().path())) {
        assert!(!is_accepted(&forgery), "{}", forgery.display());
    }
}
