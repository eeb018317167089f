//! Checkers that misbehave, signals, closed pipes, full disks and crashes.

use std::fs::{File, Permissions, read_to_string};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use assert_cmd::assert::OutputAssertExt;
use predicates::prelude::*;
use predicates::str::{contains, starts_with};
use tempfile::{TempDir, tempdir};

use crate::batch::{self, batch, outline, three_problems};
use crate::common::{AMPLE_SECONDS, SPANCERT, analyse, case, certify, spancert, stderr, write};
use crate::{LINEAR, laborious, listing, schema};

/// A checker that runs `script`, and then the real one.
fn checker(folder: &TempDir, script: &str) -> PathBuf {
    let path = write(
        folder.path(),
        "checker",
        format!("#!/bin/sh\n{script}\nexec '{SPANCERT}' verify \"$@\"\n"),
    );
    std::fs::set_permissions(&path, Permissions::from_mode(0o755)).unwrap();
    path
}

/// Signals the child's whole process group, as a terminal does.
fn signal(child: &Child, name: &str) {
    let kill = format!("kill -s {name} -- -{}", child.id());
    Command::new("sh").args(["-c", &kill]).assert().success();
}

fn start(command: &mut Command) -> Child {
    command.process_group(0).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Gives up only after minutes.
#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    let holds = (0..12_000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        condition()
    });
    assert!(holds);
}

/// The hundredths of a second that a child has computed, which a busy machine does not inflate.
fn processor_time(child: &Child) -> u64 {
    /// The place of `utime` after the program's name; see proc_pid_stat(5).
    const USER_TIME: usize = 11;
    let status = read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
    let (_, fields) = status.rsplit_once(')').unwrap();
    fields.split_whitespace().nth(USER_TIME).unwrap().parse().unwrap()
}

#[test]
fn no_bound_is_shown_unless_the_named_checker_certifies_it() {
    for (script, cause) in [
        ("echo REJECTED; echo 'step 3: no'; exit 1", "rejected the certificate: step 3: no"),
        ("exit 0", "did not print CERTIFIED"),
        (
            "printf 'CERTIFIED\\nspan: MAYBE\\nwork: MAYBE\\n'; exit 0",
            "did not print CERTIFIED and the",
        ),
        ("echo 'warning: x' >&2; echo 'error: y' >&2; exit 2", "failed (exit status: 2): error: y"),
        ("kill -s KILL $$", "the checker failed"),
        ("sed -i 's/upper=\"2\"/upper=\"1\"/' \"$2\"", "do not prove the upper bound"),
    ] {
        let folder = tempdir().unwrap();
        for format in
            ["text", "json", "termcomp"].iter().take(if script == "exit 0" { 3 } else { 1 })
        {
            let mut command = analyse(case("doubles"));
            command
                .env("TMPDIR", folder.path())
                .args(["--format", format, "--checker"])
                .arg(checker(&folder, script));
            let message = stderr(&command.assert().code(3).stdout("").stderr(contains(cause)));
            let kept = message.trim_end().rsplit(": ").next().unwrap();
            spancert("verify").arg(case("doubles")).arg(kept).assert().success();
        }
    }
}

#[test]
fn the_checker_gets_the_users_file_and_the_written_bytes() {
    let folder = tempdir().unwrap();
    let checker = checker(&folder, "cd \"${0%/*}\"; printf %s \"$1\" > problem; cp \"$2\" seen");
    let certificate =
        certify(&case("doubles"), &["--checker", checker.to_str().unwrap()], folder.path());
    let read = |name| read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(read("seen"), read_to_string(certificate).unwrap());
    assert_eq!(Path::new(&read("problem")), case("doubles").canonicalize().unwrap());
}

#[test]
fn an_interrupt_reports_the_best_bounds_so_far() {
    for name in ["INT", "TERM"] {
        let folder = tempdir().unwrap();
        write(folder.path(), "hard.trs", laborious());
        let mut command = Command::new(SPANCERT);
        command.current_dir(&folder).args([
            "analyse",
            "hard.trs",
            "--each-function",
            "--threads=1",
        ]);
        command.args(["--timeout=3600", "--format=json", "--certificate=hard.xml"]);
        let mut child = start(&mut command);
        // The warning tells that the analysis has begun.
        let mut messages = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(messages.next().unwrap().unwrap().starts_with("warning"));
        wait_until(|| processor_time(&child) >= 50);
        signal(&child, name);
        let result = schema::valid(
            &child.wait_with_output().unwrap().assert().success().get_output().stdout,
        );
        assert_eq!(result["search"], "interrupted");
        assert_eq!(result["results"][0]["work"]["upper"], "O(1)");
        spancert("verify").current_dir(&folder).args(["hard.trs", "hard.xml"]).assert().success();
        assert_eq!(listing(folder.path()), ["hard.trs", "hard.xml"]);
    }
}

#[test]
fn a_long_search_tells_its_bounds_so_far_and_goes_on() {
    let folder = tempdir().unwrap();
    let mut command = Command::new(SPANCERT);
    command.arg("analyse").arg(write(folder.path(), "hard.trs", laborious()));
    let mut child = start(command.args(["--each-function", "--threads=1", "--timeout=3600"]));
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let told = messages.find(|line| line.starts_with("so far: id: span O(1)"));
    assert_eq!(told.unwrap(), "so far: id: span O(1); work O(1)");
    signal(&child, "INT");
    child.wait_with_output().unwrap().assert().success().stdout(contains("was interrupted"));
}

#[test]
fn an_interrupt_during_the_check_does_not_kill_the_checker() {
    let folder = tempdir().unwrap();
    let checker = checker(&folder, "touch waiting; while [ -e waiting ]; do sleep 0.02; done");
    let mut command = Command::new(SPANCERT);
    command.current_dir(&folder).arg("analyse").arg(write(folder.path(), "down.trs", LINEAR));
    let child = start(command.args(["--timeout", AMPLE_SECONDS, "--checker"]).arg(checker));
    wait_until(|| folder.path().join("waiting").exists());
    signal(&child, "INT");
    std::fs::remove_file(folder.path().join("waiting")).unwrap();
    child.wait_with_output().unwrap().assert().success().stdout(contains("Θ(n)"));
}

#[test]
fn a_closed_pipe_is_no_error_and_a_full_disk_is() {
    let folder = three_problems();
    for arguments in [
        "analyse problems/b.trs --certificate b.xml",
        "explain b.xml",
        "export b.xml --measure work --to cpf3",
        "eval problems/b.trs down(s(x)) --trace",
        "tuples problems/b.trs",
        "batch problems --out out.csv",
        "merge out.csv",
        "solver --name",
        "completions bash",
    ] {
        let mut command = Command::new(SPANCERT);
        command.current_dir(&folder).args(arguments.split(' '));
        let (_, closed) = std::io::pipe().unwrap();
        command.stdout(closed).assert().success().stderr(contains("error").not());
        let full = File::create("/dev/full").unwrap();
        command.stdout(full).assert().code(2).stderr(contains("No space left"));
    }
    assert_eq!(outline(&folder.path().join("out.csv")).len(), 6);
}

#[test]
fn a_full_disk_loses_no_bound_and_leaves_no_half_certificate() {
    let assert = analyse(case("doubles")).args(["--certificate", "/dev/full"]).assert();
    assert.code(2).stdout(contains("Θ(n²)")).stderr(contains("/dev/full: cannot be written"));
    batch(&three_problems(), "problems --out /dev/full")
        .assert()
        .code(2)
        .stderr(contains("No space left"));

    // A limit on the size of files makes every write stop half way.
    let folder = tempdir().unwrap();
    let old = write(folder.path(), "old.xml", "the earlier certificate");
    let mut command = Command::new("sh");
    command.args(["-c", "trap '' XFSZ; ulimit -f 1; exec \"$@\"", "sh", SPANCERT, "analyse"]);
    command.arg(case("doubles")).arg("--certificate").arg(&old).env("TMPDIR", folder.path());
    command.assert().code(2).stdout(starts_with("span:")).stderr(contains("cannot be written"));
    assert_eq!(read_to_string(old).unwrap(), "the earlier certificate");
    assert_eq!(listing(folder.path()), ["old.xml"]);
}

#[test]
fn a_stopped_batch_keeps_its_rows_and_resumes() {
    for (name, code) in [("KILL", None), ("INT", Some(130))] {
        let folder = three_problems();
        let at = |name| folder.path().join(name);
        checker(
            &folder,
            "case $1 in *b.trs) touch waiting; while [ -e waiting ]; do sleep 0.02; done; esac",
        );
        let arguments = "problems --out out.csv --measure work --certificates proofs";
        let child = start(batch::command(&folder, arguments).arg("--checker=./checker"));
        wait_until(|| at("waiting").exists());
        batch(&folder, arguments).assert().code(2).stderr(contains("another batch"));
        signal(&child, name);
        assert_eq!(child.wait_with_output().unwrap().status.code(), code);
        std::fs::remove_file(at("waiting")).unwrap();
        assert_eq!(outline(&at("out.csv")), ["a.trs work O(1) ok"]);

        batch(&folder, arguments).assert().success().stderr(contains("1 of 3"));
        assert_eq!(
            outline(&at("out.csv")),
            ["a.trs work O(1) ok", "b.trs work O(n^1) ok", "c.trs work O(1) ok"]
        );
        assert_eq!(listing(&at("proofs")), ["a.trs.cert.xml", "b.trs.cert.xml", "c.trs.cert.xml"]);
    }
}

#[test]
fn a_crash_or_a_rejection_costs_one_row() {
    // The script's parent is the process of that one problem.
    for (mishap, status) in [("kill -s KILL $PPID", "crash"), ("exit 1", "rejected")] {
        let folder = three_problems();
        checker(&folder, &format!("case $1 in *b.trs) {mishap}; esac"));
        batch(&folder, "problems --out out.csv --measure work --checker ./checker")
            .assert()
            .success();
        let expected =
            ["a.trs work O(1) ok", &format!("b.trs work ? {status}"), "c.trs work O(1) ok"];
        assert_eq!(outline(&folder.path().join("out.csv")), expected);
    }
}

#[test]
fn exhausted_memory_costs_one_row() {
    let folder = three_problems();
    let rule = format!("f(x) -> {}x{}\n", "s(".repeat(100), ")".repeat(100));
    write(folder.path(), "problems/b.trs", format!("(VAR x) (RULES {})", rule.repeat(35_000)));
    batch(&folder, "problems --out out.csv --measure work --memory 32").assert().success();
    let expected = ["a.trs work O(1) ok", "b.trs work ? out-of-memory", "c.trs work O(1) ok"];
    assert_eq!(outline(&folder.path().join("out.csv")), expected);
}
