//! `spancert solver`

use predicates::prelude::*;
use predicates::str::{contains, is_match, starts_with};

use crate::common::{AMPLE_SECONDS, case, project, spancert, stdout};
use crate::{CONSTANT, laborious};

const SPAN: &str = "--category=Runtime_Complexity_Parallel_Innermost_Rewriting";
const WORK: &str = "--category=Runtime_Complexity_Innermost_Rewriting";
const VERSION: &str = concat!("spancert ", env!("CARGO_PKG_VERSION"), "\n");
const ENDLESS: &str = "(VAR x) (RULES f(x) -> f(x))";

#[test]
fn the_category_chooses_the_measure() {
    for (category, answer) in
        [(SPAN, "WORST_CASE(Omega(n^1),O(n^1))\n"), (WORK, "WORST_CASE(Omega(n^2),O(n^2))\n")]
    {
        let assert =
            spancert("solver").args(["--timeout=60", category]).arg(case("doubles")).assert();
        assert.success().stdout(starts_with(answer).and(contains("Step 1: ")));
    }
}

#[test]
fn with_cert_the_answer_claims_only_what_the_cpf_proves() {
    let solve = |category, name| {
        spancert("solver")
            .args([category, "--cert", "--one-pass", "--timeout", AMPLE_SECONDS])
            .arg(case(name))
            .assert()
            .success()
    };
    solve(WORK, "doubles")
        .stdout(starts_with("WORST_CASE(?,O(n^2))\n<?xml").and(contains("<cpfVersion>3")));
    solve(SPAN, "doubles")
        .stdout(starts_with("WORST_CASE(?,O(n^1))\n<?xml"))
        .stderr(contains("the competition cannot certify the parallel category"));
    solve(WORK, "fork").stdout("MAYBE\n").stderr(contains("parallel category").not());
}

fn first_line(problem: &str, options: &[&str]) -> String {
    let mut command = spancert("solver");
    command
        .args(["--one-pass", "--timeout", AMPLE_SECONDS, "-"])
        .args(options)
        .write_stdin(problem);
    stdout(&command.assert().success()).lines().next().unwrap().into()
}

#[test]
fn with_cert_a_constant_bound_is_spelt_as_ceta_reads_it() {
    assert_eq!(first_line(CONSTANT, &[WORK, "--cert"]), "WORST_CASE(?,O(n^0))");
    assert_eq!(first_line(CONSTANT, &[WORK]), "WORST_CASE(?,O(1))");
}

#[test]
fn inf_is_answered_only_on_request_and_only_for_an_endless_run() {
    let exponential = "(VAR x) (RULES f(s(x)) -> c(f(x), f(x)))";
    for (problem, options, answer) in [
        (ENDLESS, &[WORK, "--inf"][..], "WORST_CASE(INF,?)"),
        (ENDLESS, &[SPAN, "--inf", "--inf"], "WORST_CASE(INF,?)"),
        (ENDLESS, &[WORK], "WORST_CASE(NON_POLY,?)"),
        (ENDLESS, &[WORK, "--inf", "--cert"], "MAYBE"),
        (exponential, &[WORK, "--inf"], "WORST_CASE(NON_POLY,?)"),
    ] {
        assert_eq!(first_line(problem, options), answer, "{problem} with {options:?}");
    }
}

#[test]
fn the_version_needs_no_problem() {
    spancert("solver").arg("--version").assert().success().stdout(VERSION);
}

/// Runs the Dockerfile's own lines, with a temporary folder for /usr/local/bin.
#[cfg(unix)]
#[test]
fn the_images_entry_point_answers_inf() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(crate::common::SPANCERT, folder.path().join("spancert")).unwrap();
    let dockerfile = std::fs::read_to_string(project("Dockerfile")).unwrap();
    let commands = dockerfile.lines().filter_map(|it| it.strip_prefix("RUN "));
    for command in commands.filter(|it| it.contains("/usr/local/bin/solver")) {
        let command = command.replace("/usr/local/bin", folder.path().to_str().unwrap());
        assert_cmd::Command::new("sh").args(["-c", &command]).assert().success();
    }
    let solver = |arguments: &[&str]| {
        let mut command = assert_cmd::Command::new(folder.path().join("solver"));
        command.args(arguments).write_stdin(ENDLESS).assert().success()
    };
    solver(&["--name"]).stdout("spancert\n");
    solver(&["--version"]).stdout(VERSION);
    solver(&["--timeout=60", WORK, "-"]).stdout(starts_with("WORST_CASE(INF,?)\n"));
}

#[test]
fn a_limit_too_short_for_any_proof_still_gets_an_answer() {
    let assert =
        spancert("solver").args(["--timeout=0.001", WORK, "-"]).write_stdin(laborious()).assert();
    assert.success().stdout(is_match(r"^(MAYBE|WORST_CASE\(\S+\))\n").unwrap());
}

#[test]
fn a_wrong_category_or_file_gets_its_cause_and_no_answer() {
    let assert = spancert("solver").arg("--category=TRS_Standard").arg(case("doubles")).assert();
    assert.code(2).stdout("").stderr(contains("Runtime_Complexity_Innermost_Rewriting"));
    let assert = spancert("solver").arg(SPAN).arg(project("tests/inputs/conditional.ari")).assert();
    assert.code(2).stdout("").stderr(contains("format CTRS"));
}

/// As in the container: nowhere to write, not even a temporary file. The copy has no checker
/// beside it, so it must also start itself as one.
#[cfg(unix)]
#[test]
fn the_entry_point_works_for_any_user_in_a_read_only_folder() {
    use std::os::unix::fs::MetadataExt;
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    use assert_cmd::assert::OutputAssertExt;

    const NOBODY: u32 = 65534;
    let folder = tempfile::tempdir().unwrap();
    let at = |name| folder.path().join(name);
    // A file that this process had open for writing could not be run at once.
    Command::new("cp").arg(crate::common::SPANCERT).arg(at("spancert")).assert().success();
    std::fs::copy(project("tests/inputs/plain.ari"), at("plain.ari")).unwrap();
    std::os::unix::fs::symlink("spancert", at("solver")).unwrap();
    let chmod =
        |mode| Command::new("chmod").args(["-R", mode]).arg(folder.path()).assert().success();
    chmod("555");
    let solver = |arguments: &[&str]| {
        let mut command = Command::new(at("solver"));
        if at("spancert").metadata().unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        command.env_clear().env("TMPDIR", folder.path()).current_dir(&folder);
        command.args(arguments).assert().success()
    };
    solver(&["--name"]).stdout("spancert\n");
    solver(&["--version"]).stdout(VERSION);
    solver(&["--timeout=60", SPAN, "plain.ari"])
        .stdout(starts_with("WORST_CASE(Omega(n^1),O(n^1))\n"));
    solver(&["--timeout=60", WORK, "--cert", "plain.ari"])
        .stdout(starts_with("WORST_CASE(?,O(n^1))\n<?xml"));
    chmod("755");
}
