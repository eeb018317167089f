//! `spancert batch` and `spancert merge`

use std::fs::read_to_string;
use std::path::Path;

use assert_cmd::Command;
use predicates::prelude::*;
use predicates::str::contains;
use tempfile::{TempDir, tempdir};

use crate::common::{AMPLE_SECONDS, SPANCERT, case, project, shared, spancert, stdout, write};
use crate::{CONSTANT, LINEAR, listing, rows};

/// A file in the format of the first release, which every later one must read.
const SAMPLE: &str = include_str!("results.csv");

/// A folder with `problems/{a,b,c}.trs`.
pub fn three_problems() -> TempDir {
    let folder = tempdir().unwrap();
    for (name, text) in [("a", CONSTANT), ("b", LINEAR), ("c", CONSTANT)] {
        write(folder.path(), &format!("problems/{name}.trs"), text);
    }
    folder
}

pub fn command(folder: &TempDir, arguments: &str) -> std::process::Command {
    let mut command = std::process::Command::new(SPANCERT);
    command.current_dir(folder).env("TMPDIR", folder.path());
    command
        .args(["batch", "--jobs", "1", "--one-pass", "--timeout", AMPLE_SECONDS])
        .args(arguments.split(' '));
    command
}

pub fn batch(folder: &TempDir, arguments: &str) -> Command {
    command(folder, arguments).into()
}

/// The problem, the measure, the upper bound and the status of each row.
pub fn outline(file: &Path) -> Vec<String> {
    rows(file).iter().map(|it| format!("{} {} {} {}", it[0], it[1], it[3], it[5])).collect()
}

#[test]
fn rows_and_certificates_mirror_the_folder() {
    let folder = tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    write(&at("in"), "one/f#1.trs", read_to_string(case("doubles")).unwrap());
    write(&at("in"), "two/f#1.trs", CONSTANT);
    write(&at("in"), "two/wrong.ari", "(format CTRS)");
    write(&at("in"), "notes.txt", "no problem");
    let assert = batch(&folder, "in --out out.csv --certificates in").assert();
    assert
        .success()
        .stdout(contains("1 problem with the status error"))
        .stderr(contains("skipped 1 file"));
    let expected = [
        "one/f#1.trs span O(n^1) ok",
        "one/f#1.trs work O(n^2) ok",
        "two/f#1.trs span O(1) ok",
        "two/f#1.trs work O(1) ok",
        "two/wrong.ari span ? error",
        "two/wrong.ari work ? error",
    ];
    assert_eq!(outline(&at("out.csv")), expected);
    assert!(rows(&at("out.csv"))[4][10].contains("format CTRS"));
    assert_eq!(read_to_string(at("out.csv")).unwrap().lines().next(), SAMPLE.lines().next());
    spancert("verify")
        .args([at("in/one/f#1.trs"), at("in/one/f#1.trs.cert.xml")])
        .assert()
        .success();
    // The certificates, now among the problems, are not taken for any.
    batch(&folder, "in --out out.csv --restart").assert().success();
    assert_eq!(outline(&at("out.csv")), expected);
}

#[test]
fn equal_names_in_two_folders_are_kept_apart() {
    let folder = tempdir().unwrap();
    write(folder.path(), "one/p.trs", CONSTANT);
    write(folder.path(), "two/p.trs", LINEAR);
    batch(&folder, "one two --out out.csv --measure work").assert().success();
    assert_eq!(
        outline(&folder.path().join("out.csv")),
        ["one/p.trs work O(1) ok", "two/p.trs work O(n^1) ok"]
    );
}

#[cfg(unix)]
#[test]
fn names_stay_text_in_a_spreadsheet() {
    let folder = tempdir().unwrap();
    write(folder.path(), "in/=1+1,\"x\"\n.trs", "(VAR x) (RULES +(x) -> x  -(s(x)) -> -(x))");
    batch(&folder, "in --out out.csv --measure work --each-function").assert().success();
    let rows = rows(&folder.path().join("out.csv"));
    let cells: Vec<_> = rows.iter().map(|it| [&it[0], &it[6], &it[3]]).collect();
    let name = "./=1+1,\"x\"\\n.trs";
    assert_eq!(cells, [[name, "'+", "O(1)"], [name, "'-", "O(n^1)"]]);
}

#[test]
fn resuming_keeps_whole_problems_and_redoes_a_torn_one() {
    let folder = three_problems();
    let out = folder.path().join("out.csv");
    batch(&folder, "problems --out out.csv").assert().success();
    let (whole, expected) = (read_to_string(&out).unwrap(), outline(&out));
    batch(&folder, "problems --out out.csv").assert().success().stderr(contains("3 of 3"));
    assert_eq!(read_to_string(&out).unwrap(), whole);

    let first = whole.find("b.trs").unwrap();
    for cut in
        [first + 30, whole.find("b.trs,work").unwrap(), whole.find("b.trs,work").unwrap() + 9]
    {
        std::fs::write(&out, &whole[..cut]).unwrap();
        batch(&folder, "problems --out out.csv").assert().success().stderr(contains("1 of 3"));
        assert!(read_to_string(&out).unwrap().starts_with(&whole[..first]));
        assert_eq!(outline(&out), expected);
    }
}

#[test]
fn resuming_makes_missing_certificates_and_retries_on_request() {
    let folder = three_problems();
    write(folder.path(), "problems/c.trs", "(RULES");
    batch(&folder, "problems --out out.csv").assert().success();
    write(folder.path(), "problems/c.trs", CONSTANT);
    batch(&folder, "problems --out out.csv --certificates proofs")
        .assert()
        .success()
        .stdout(contains("status error"));
    assert_eq!(listing(&folder.path().join("proofs")), ["a.trs.cert.xml", "b.trs.cert.xml"]);
    batch(&folder, "problems --out out.csv --retry").assert().success().stderr(contains("2 of 3"));
    assert_eq!(
        outline(&folder.path().join("out.csv"))[4..],
        ["c.trs span O(1) ok", "c.trs work O(1) ok"]
    );
}

/// A scheduler that requeues a job signals all its processes, and the batch may hear of it last.
#[cfg(unix)]
#[test]
fn a_problem_that_a_signal_stopped_runs_again() {
    use std::os::unix::fs::PermissionsExt;

    let folder = three_problems();
    let out = folder.path().join("out.csv");
    let script = format!(
        "#!/bin/sh\ncase $1 in *b.trs) kill -s TERM $$; esac\nexec '{SPANCERT}' verify \"$@\"\n"
    );
    let checker = write(folder.path(), "checker", script);
    std::fs::set_permissions(checker, std::fs::Permissions::from_mode(0o755)).unwrap();
    let arguments = "problems --out out.csv --measure work";
    batch(&folder, arguments).arg("--checker=./checker").assert().success();
    assert_eq!(outline(&out)[1], "b.trs work ? interrupted");
    batch(&folder, arguments).assert().success().stderr(contains("2 of 3"));
    assert_eq!(outline(&out)[2], "b.trs work O(n^1) ok");
}

#[test]
fn a_file_that_cannot_be_resumed_is_left_alone() {
    let folder = three_problems();
    for (content, cause) in [
        (SAMPLE, "come from `timeout=10`"),
        ("name,age\nx,1\n", "no file of results"),
        (&SAMPLE.replace("NON_POLY", "INF"), "line 7"),
    ] {
        let out = write(folder.path(), "out.csv", content);
        batch(&folder, "problems --out out.csv").assert().code(2).stderr(contains(cause));
        assert_eq!(read_to_string(out).unwrap(), content);
    }
}

#[test]
fn bad_usage_ends_a_batch_before_it_writes() {
    let folder = three_problems();
    std::fs::create_dir(folder.path().join("empty")).unwrap();
    for (arguments, cause) in [
        ("absent", "absent: "),
        ("empty", "no problem was found"),
        ("problems --shard 0/2", "K from 1 to N"),
        ("problems --shard 3/2", "K from 1 to N"),
        ("problems --checker absent/checker", "no such checker"),
        ("problems --checker absent", "no such checker"),
    ] {
        batch(&folder, arguments)
            .args(["--out", "out.csv"])
            .assert()
            .code(2)
            .stderr(contains(cause));
    }
    assert_eq!(listing(folder.path()), ["empty", "problems"]);
}

#[test]
fn merged_shards_equal_the_whole() {
    let folder = three_problems();
    for arguments in ["all.csv", "1.csv --shard 1/2", "2.csv --shard 2/2", "none.csv --shard 4/4"] {
        batch(&folder, &format!("problems --out {arguments}")).assert().success();
    }
    let merge = |arguments: &str| {
        spancert("merge").current_dir(&folder).args(arguments.split(' ')).assert()
    };
    merge("2.csv none.csv 1.csv --out merged.csv").success();
    let [all, merged, second] =
        ["all.csv", "merged.csv", "2.csv"].map(|it| outline(&folder.path().join(it)));
    assert_eq!((all, second.len()), (merged, 2));
    merge("all.csv 2.csv").code(2).stderr(contains("the span of b.trs is also in all.csv"));
    write(folder.path(), "sample.csv", SAMPLE);
    merge("all.csv sample.csv").code(2).stderr(contains("timeout=10"));
}

#[test]
fn the_sample_file_gives_its_counts_and_score() {
    let table = "\
measure  rows  O(1)  O(n)  O(n²)  O(n³)  O(poly)  Ω(n)  Ω(n²)  Ω(n³)  NON_POLY  tight  failed  score
span     4     1     3     3      3      3        2     0      0      0         3      1       6.0
work     4     1     1     2      2      2        2     2      1      1         2      1       5.0
1 problem with the status error
";
    spancert("merge").arg(project("tests/cli/results.csv")).assert().success().stdout(table);
}

#[test]
fn a_file_saved_by_another_program_loses_no_row() {
    let folder = tempdir().unwrap();
    let merge = |content: &str| {
        spancert("merge").arg(write(folder.path(), "saved.csv", content)).assert().success()
    };
    let table = stdout(&merge(SAMPLE));
    for saved in [
        SAMPLE.trim_end().into(),
        SAMPLE.replace('\n', "\r"),
        format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n")),
        SAMPLE.replacen("problem,measure", "\"problem\",\"measure\"", 1),
    ] {
        merge(&saved).stdout(table.clone()).stderr("");
    }
    let torn = merge(&SAMPLE[..SAMPLE.len() - 5]);
    torn.stdout(contains("span     3 ").and(contains("work     3 "))).stderr(contains("cut short"));
}

#[test]
fn the_options_name_a_function_as_it_is_written() {
    let folder = tempdir().unwrap();
    write(folder.path(), "p.trs", "(VAR x) (RULES a--b(x) -> x)");
    batch(&folder, "p.trs --out out.csv --function a--b --threads 2").assert().success();
    let row = &rows(&folder.path().join("out.csv"))[0];
    assert_eq!(row[9], format!("timeout={AMPLE_SECONDS} threads=2 function=a--b one-pass"));
    assert_eq!(row[5], "ok");
}

#[test]
#[ignore = "needs the competition's problems and tools/compare, under SPANCERT_SHARED"]
fn a_quick_batch_on_the_benchmark_neither_fails_nor_contradicts_the_reference() {
    let folder = tempdir().unwrap();
    let out = folder.path().join("out.csv");
    let mut batch = spancert("batch");
    batch.arg(shared("tpdb/ari")).args(["--timeout", "0.25", "--out"]).arg(&out);
    batch.assert().success().stderr(contains("panicked").not());
    let (good, failed): (Vec<_>, Vec<_>) = rows(&out).into_iter().partition(|it| it[5] == "ok");
    assert!(failed.is_empty(), "{failed:?}");
    assert_eq!(good.len(), 2 * 663);
    let compared = Command::new("python3").arg(shared("tools/compare")).arg(out).assert();
    compared.success().stdout(contains("\n0 contradictions"));
}
