//! What a report says beside its bounds: how to read them, and the hints.

use predicates::prelude::*;
use predicates::str::contains;
use serde_json::{Value, json};
use tempfile::tempdir;

use crate::common::{analyse, case, certify, spancert, stdout, write};
use crate::{LINEAR, json};

const FORK: &str = "len(s(x)) -> len(x)  f(s(x)) -> c(f(x), f(x), len(x))";

/// Its work is about n^0.63, which lies between two growths.
pub const THIRDS: &str = "third(Z) ->= Z  third(s(Z)) ->= Z  third(s(s(Z))) ->= Z
    third(s(s(s(x)))) ->= s(third(x))  f(s(s(s(x)))) -> c(f(s(third(x))), f(s(third(x))))";

/// The conditional is not called `if`, and takes its condition last.
const PICK: &str = "pick(x, y, T) -> x  pick(x, y, F) -> y  pos(Z) -> F  pos(s(x)) -> T";
const FILTER: &str = "keep(c(x, l)) -> pick(c(x, keep(l)), keep(l), pos(x))";

fn problem(rules: &str) -> String {
    format!("(VAR x y l) (RULES {rules})")
}

fn text(rules: &str, options: &[&str]) -> String {
    stdout(&analyse("-").args(options).write_stdin(problem(rules)).assert().success())
}

fn result(rules: &str) -> Value {
    json(analyse("-").write_stdin(problem(rules)))["results"][0].take()
}

fn hints(rules: &str, kind: &str) -> Vec<Value> {
    let all = result(rules)["hints"].as_array().unwrap().clone();
    all.into_iter().filter(|hint| hint["kind"] == kind).collect()
}

#[test]
fn every_report_says_what_n_is() {
    let says_it = || contains("worst case").and(contains("n is the size of the start term"));
    for options in ["", "--each-function", "--format json", "--format termcomp"] {
        let assert = analyse(case("doubles")).args(options.split_whitespace()).assert();
        assert.success().stdout(says_it().and(contains("Hint").not()));
    }
    let folder = tempdir().unwrap();
    let certificate = certify(&case("doubles"), &[], folder.path());
    spancert("explain").arg(certificate).assert().success().stdout(says_it());
}

#[test]
fn json_gives_the_witness_with_k_and_with_n() {
    let work = &json(analyse("-").write_stdin(LINEAR))["results"][0]["work"];
    let witness = work["lower_witness"].as_str().unwrap();
    assert!(witness.starts_with("down(s^") && witness.contains('k'), "{witness}");
    assert_eq!(work["witness"], witness.replace('k', "n"));
}

#[test]
fn only_xtc_is_expected_to_name_a_strategy() {
    for (file, notes) in [
        (LINEAR, 0),
        ("(format TRS) (fun f 1) (rule (f x) x)", 0),
        ("<problem><trs><rules></rules></trs></problem>", 1),
    ] {
        let result = json(analyse("-").write_stdin(file));
        assert_eq!(result["notes"].as_array().unwrap().len(), notes, "{file}");
    }
}

#[test]
fn the_recursion_behind_a_missing_bound_is_named() {
    let rule = "f(s(x)) -> c(f(x), f(x), len(x))";
    let hint = format!("No polynomial bounds the work. This recursion is to blame:\n    {rule}\n");
    assert!(text(FORK, &[]).ends_with(&format!("\nHint (not certified): {hint}")));
    let each = text(FORK, &["--each-function"]);
    assert!(each.ends_with(&format!("\nHint for f (not certified): {hint}")), "{each}");
    assert!(!text(FORK, &["--measure", "span"]).contains("Hint"));
    let hints = hints(FORK, "recursion");
    assert_eq!((&hints[0]["measures"], &hints[0]["rules"]), (&json!(["work"]), &json!([rule])));
}

#[test]
fn a_loose_bound_is_blamed_by_the_search_and_by_its_certificate() {
    let hint = "only shown to repeat O(n) times:\n    f(s(s(s(x)))) -> c(";
    let folder = tempdir().unwrap();
    let certificate = folder.path().join("thirds.cert.xml");
    let report = text(THIRDS, &["--certificate", certificate.to_str().unwrap()]);
    assert!(report.contains(hint), "{report}");
    spancert("explain").arg(certificate).assert().success().stdout(contains(hint));
}

#[test]
fn a_certificate_without_an_upper_bound_gives_what_it_can() {
    let folder = tempdir().unwrap();
    let explained = |rules: &str, options: &[&str]| {
        let file = write(folder.path(), "problem.trs", problem(rules));
        spancert("explain").arg(certify(&file, options, folder.path())).assert().success()
    };
    explained(FORK, &[]).stdout(contains("blame:\n    f(s(x)) -> c(f(x), f(x), len(x))\n\n"));
    // Nobody looked for a bound on the work.
    explained(&format!("main(x) -> f(x)  {FORK}"), &["--measure", "span"])
        .stdout(contains("is among these rules:\n    len(s(x)) -> len(x)\n    f(s(x)) -> "));
}

#[test]
fn branches_that_drive_a_bound_get_a_cure_that_works() {
    let rules = format!("{PICK}  {FILTER}");
    assert!(text(&rules, &[]).contains("so the function pick evaluates all its branches"));
    let hints = hints(&rules, "eager-branches");
    assert_eq!((&hints[0]["measures"], &hints[0]["rules"]), (&json!(["work"]), &json!([FILTER])));
    let cure = [
        "keep(c(x, l)) -> keep_pick(pos(x), x, l)",
        "keep_pick(T, x, l) -> c(x, keep(l))",
        "keep_pick(F, x, l) -> keep(l)",
    ];
    assert_eq!(hints[0]["cure"], json!(cure));
    assert_eq!(result(&format!("{PICK}  {}", cure.join("  ")))["work"]["upper"], "O(n^1)");
}

#[test]
fn a_branch_that_never_ends_is_named_once_for_both_measures() {
    let rules = format!("{PICK}  p(s(x)) -> x  down(x) -> pick(down(p(x)), Z, pos(x))");
    let hints = hints(&rules, "eager-branches");
    assert_eq!(hints.len(), 1);
    assert_eq!(hints[0]["measures"], json!(["span", "work"]));
}

#[test]
fn branches_that_drive_nothing_are_not_mentioned() {
    for rules in [
        // The one recursive branch may be chosen every time.
        format!("{PICK}  find(c(x, l)) -> pick(x, find(l), pos(x))"),
        // The cost doubles outside the branches.
        format!("{PICK}  f(s(x)) -> c(pick(pos(x), pos(x), T), c(f(x), f(x)))"),
        // It has the name, and drops nothing.
        "if(T, x, y) -> c(x, y)  if(F, x, y) -> c(y, x)  f(s(x)) -> if(T, f(x), f(x))".into(),
    ] {
        assert_eq!(hints(&rules, "eager-branches"), Vec::<Value>::new(), "{rules}");
    }
}

#[test]
fn the_page_shows_the_hints_of_the_search_or_of_the_certificate() {
    let folder = tempdir().unwrap();
    write(folder.path(), "keep.trs", problem(&format!("{PICK}  {FILTER}").replace("keep", "<i>")));
    let run = |command: &str, arguments: &str| {
        spancert(command).current_dir(&folder).args(arguments.split(' ')).assert()
    };
    run("analyse", "keep.trs --one-pass --timeout 120 --html searched.html --certificate keep.xml")
        .success();
    run("explain", "keep.xml --html explained.html").success().stdout(contains("Hint"));
    for page in ["searched.html", "explained.html"] {
        let page = std::fs::read_to_string(folder.path().join(page)).unwrap();
        assert_eq!(page.matches("<b>Hint (not certified).</b>").count(), 2);
        assert!(page.contains("<span>&lt;i&gt;_pick(F, x, l) -&gt; &lt;i&gt;(l)</span>"));
        assert!(page.contains("worst case. n is the size of the start term"));
    }
    for (arguments, cause) in [
        ("keep.trs --html keep.trs", "overwrite the input"),
        ("keep.trs --html keep.xml --certificate ./keep.xml", "a file each"),
    ] {
        run("analyse", arguments).code(2).stdout("").stderr(contains(cause));
    }
}
