//! The readers of problems and certificates, and the checker's command.

mod certificates;
mod command;
mod comments;
mod digest;
mod formats;
mod limits;
mod refusals;
mod released;
mod saving;
mod warnings;

use spancert_verify::certificate::{Certificate, Claim, Proof, VERSION};
use spancert_verify::problem::{Problem, ReadOptions, Reading, read};

#[track_caller]
fn reading(bytes: impl AsRef<[u8]>) -> Reading {
    read(bytes.as_ref(), &ReadOptions::default()).unwrap()
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    match read(bytes.as_ref(), &ReadOptions::default()) {
        Ok(_) => panic!("accepted: {:.300}", String::from_utf8_lossy(bytes.as_ref())),
        Err(error) => error.to_string(),
    }
}

#[track_caller]
fn assert_holds(message: &str, part: &str) {
    assert!(message.contains(part), "{part:?} is not in {message:?}");
}

fn as_innermost() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.as_innermost = true;
    options
}

/// A valid certificate that claims nothing.
fn modest(problem: &Problem) -> Certificate {
    let proof =
        Proof { function: None, span: Claim::default(), work: Claim::default(), steps: Vec::new() };
    Certificate {
        version: VERSION,
        digest: problem.digest(),
        problem: problem.clone(),
        proofs: vec![proof],
    }
}

/// A system of one rule, a certificate of its constant work, and nothing for its span.
const ONE_STEP: &str = "(VAR x) (RULES f(x) -> x)";

fn one_step_certificate() -> String {
    let digest = reading(ONE_STEP).problem.digest();
    format!(
        r#"<certificate version="1" sha256="{digest}">
<problem><symbol name="f" arity="1"/><rule left="f0(x0)" right="x0" free="false"><variable>x</variable></rule></problem>
<proof><span lower="0"/><work lower="0" upper="0"/>
<upper step="1"><tuples measure="work"><tuple rule="0" calls=""/></tuples></upper>
<upper step="2"><graph/></upper>
<upper step="3"><callers tuple="0" degree="0"/></upper>
<upper step="4"><conclude degree="0"/></upper>
</proof>
</certificate>"#
    )
}

/// XTC around some rules, with `rest` after them.
fn xtc(rules: &str, rest: &str) -> String {
    format!("<problem><trs><rules>{rules}</rules>{rest}</trs></problem>")
}

fn xtc_rule(left: &str, right: &str) -> String {
    format!("<rule><lhs>{left}</lhs><rhs>{right}</rhs></rule>")
}

fn funapp(name: &str, arguments: &[&str]) -> String {
    let arguments: String = arguments.iter().map(|it| format!("<arg>{it}</arg>")).collect();
    format!("<funapp><name>{name}</name>{arguments}</funapp>")
}
