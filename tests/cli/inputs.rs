//! `--inputs`, with the other options and in a batch.

use std::fs::read_to_string;

use predicates::str::contains;
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::batch::batch;
use crate::common::{AMPLE_SECONDS, project, spancert, write};
use crate::rows;

/// Span Θ(n) on a spine, and Θ(log n) on a balanced tree.
const MIRROR: &str = "(VAR l r) (RULES
    mirror(tip) -> tip  mirror(fork(l, r)) -> fork(mirror(r), mirror(l))  id(l) -> l)";

fn folder() -> TempDir {
    let folder = tempdir().unwrap();
    write(folder.path(), "mirror.trs", MIRROR);
    folder
}

fn analyse(folder: &TempDir, options: &str) -> assert_cmd::Command {
    let mut command = spancert("analyse");
    command.args(["mirror.trs", "--one-pass", "--timeout", AMPLE_SECONDS]);
    command.current_dir(folder).args(options.split_whitespace());
    command
}

fn results(folder: &TempDir, options: &str) -> Value {
    crate::json(&mut analyse(folder, options))["results"].take()
}

#[test]
fn shallow_inputs_combine_with_one_function_and_with_each() {
    let folder = folder();
    let (logarithmic, constant) =
        (json!({"degree": 0, "logs": 1}), json!({"degree": 0, "logs": 0}));
    let one = results(&folder, "--inputs shallow --function mirror");
    assert_eq!(one[0]["span"]["upper_growth"], logarithmic);
    assert_eq!(one[0]["verdict"], "parallelism pays");

    let each = results(&folder, "--inputs shallow --each-function");
    for entry in each.as_array().unwrap() {
        let expected = if entry["function"] == "mirror" { &logarithmic } else { &constant };
        assert_eq!(
            (&entry["inputs"], &entry["span"]["upper_growth"]),
            (&json!("shallow"), expected)
        );
    }
    assert_eq!(each.as_array().unwrap().len(), 2);
}

#[test]
fn a_certificate_has_version_2_only_where_it_needs_it() {
    let folder = folder();
    for (options, version) in [("--inputs any", 1), ("--inputs shallow", 2), ("", 2)] {
        analyse(&folder, options).args(["--certificate", "proof.xml"]).assert().success();
        let written = read_to_string(folder.path().join("proof.xml")).unwrap();
        assert!(written.contains(&format!("<certificate version=\"{version}\"")), "{options}");
    }
}

#[test]
fn shallow_inputs_are_not_shown_where_they_are_only_short() {
    let folder = tempdir().unwrap();
    let rules = "(VAR x) (RULES down(s(x)) -> pair(id(x), down(x))  id(x) -> x)";
    let problem = write(folder.path(), "list.trs", rules);
    let report = crate::json(&mut crate::common::analyse(problem));
    assert_eq!(report["results"][0]["verdict"], "no asymptotic gain");
    assert_eq!(report["results"][0]["shallow"], Value::Null);
}

#[test]
fn what_speaks_of_the_worst_case_refuses_shallow_inputs() {
    let folder = folder();
    let refusal = |options| analyse(&folder, options).assert().code(2);
    refusal("--inputs shallow --format termcomp").stderr(contains("worst case"));
    refusal("--inputs shallow --cpf-only").stderr(contains("--cpf-only"));
}

#[test]
fn a_batch_has_columns_for_growths_only_with_the_option() {
    let folder = folder();
    batch(&folder, "mirror.trs --out any.csv").assert().success();
    let any = rows(&folder.path().join("any.csv"));
    assert_eq!((any.len(), any[0].len()), (2, 11));
    assert_eq!(any[0][2..4], ["Omega(n^1)", "O(n^1)"]);

    batch(&folder, "mirror.trs --out shallow.csv --inputs shallow").assert().success();
    let shallow = rows(&folder.path().join("shallow.csv"));
    assert_eq!(shallow[0][2..4], ["?", "O(n^1)"]);
    assert_eq!(shallow[0][11..], ["shallow", "n^0 log^1", "n^0 log^1"]);
    assert_eq!(shallow[1][11..], ["shallow", "n^1 log^0", "n^1 log^0"]);

    let mixed = batch(&folder, "mirror.trs --out shallow.csv").assert();
    mixed.code(2).stderr(contains("inputs=shallow"));
}

#[test]
fn a_file_of_results_in_version_2_is_read_whole() {
    let (folder, sample) = (tempdir().unwrap(), project("tests/cli/results-2.csv"));
    let out = folder.path().join("merged.csv");
    spancert("merge").arg(&sample).arg("--out").arg(&out).assert().success();
    assert_eq!(read_to_string(out).unwrap(), read_to_string(sample).unwrap());
}
