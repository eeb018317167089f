//! What the end-to-end tests share. Declare it with `mod common;`.

// Each test binary uses only some of it.
#![allow(dead_code)]

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use assert_cmd::assert::Assert;

pub const SPANCERT: &str = env!("CARGO_BIN_EXE_spancert");

/// Long enough for any search that a test expects to succeed, however busy the machine is.
pub const AMPLE_SECONDS: &str = "120";

/// The command `spancert SUBCOMMAND`.
pub fn spancert(subcommand: &str) -> Command {
    let mut command = Command::new(SPANCERT);
    command.arg(subcommand);
    command
}

/// `spancert analyse PROBLEM` with one thread, one pass and ample time, so that its result repeats.
pub fn analyse(problem: impl AsRef<OsStr>) -> Command {
    let mut command = spancert("analyse");
    command.arg(problem).args(["--one-pass", "--threads", "1", "--timeout", AMPLE_SECONDS]);
    command
}

/// Analyses a problem with further options, and returns its certificate, written in `folder`.
pub fn certify(problem: &Path, options: &[&str], folder: &Path) -> PathBuf {
    let certificate = folder.join(problem.file_name().unwrap()).with_extension("cert.xml");
    let mut command = analyse(problem);
    command.args(options).arg("--certificate").arg(&certificate);
    command.assert().success();
    certificate
}

/// A path below the root of the repository.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The file `tests/cases/NAME.trs`.
pub fn case(name: &str) -> PathBuf {
    project(&format!("tests/cases/{name}.trs"))
}

/// A path below the folder that holds the benchmark. Only ignored tests may ask for one.
pub fn shared(path: &str) -> PathBuf {
    let folder = std::env::var_os("SPANCERT_SHARED");
    Path::new(&folder.expect("SPANCERT_SHARED names the folder that holds tpdb/")).join(path)
}

/// The rows of a tab-separated file, without its heading.
pub fn table(path: &Path) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(path).unwrap();
    let cells = |line: &str| line.split('\t').map(String::from).collect();
    text.lines().skip(1).map(cells).collect()
}

/// Writes a file in `folder`, with any folders on the way, and returns its path.
pub fn write(folder: &Path, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = folder.join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, content).unwrap();
    path
}

pub fn stdout(assert: &Assert) -> String {
    String::from_utf8(assert.get_output().stdout.clone()).unwrap()
}

pub fn stderr(assert: &Assert) -> String {
    String::from_utf8(assert.get_output().stderr.clone()).unwrap()
}
