//! `spancert solver`

use predicates::prelude::*;
use predicates::str::{contains, is_match, starts_with};

use crate::common::{AMPLE_SECONDS, case, project, spancert};
use crate::laborious;

const SPAN: &str = "--category=Runtime_Complexity_Parallel_Innermost_Rewriting";
const WORK: &str = "--category=Runtime_Complexity_Innermost_Rewriting";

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
            .args([category, "--cert", "--timeout", AMPLE_SECONDS])
            .arg(case(name))
            .assert()
            .success()
    };
    solve(WORK, "doubles")
        .stdout(starts_with("WORST_CASE(?,O(n^2))\n<?xml").and(contains("<cpfVersion>3")));
    solve(SPAN, "doubles")
        .stdout(starts_with("WORST_CASE(?,O(n^1))\n<?xml"))
        .stderr(contains("PDT(R)/R"));
    solve(WORK, "fork").stdout("MAYBE\n");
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
    solver(&["--timeout=60", SPAN, "plain.ari"])
        .stdout(starts_with("WORST_CASE(Omega(n^1),O(n^1))\n"));
    solver(&["--timeout=60", WORK, "--cert", "plain.ari"])
        .stdout(starts_with("WORST_CASE(?,O(n^1))\n<?xml"));
    chmod("755");
}
