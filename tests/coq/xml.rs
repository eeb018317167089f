//! The reader of certificates, which accepts and refuses what the Rust reader does.

use std::fs;

use predicates::str::starts_with;
use spancert_verify::check_xml;

use crate::common::project;
use crate::{LINEAR, both, checker, modest, mutants, problem, verify};

/// It has steps of every family of version 1.
const SIZE: &str = "1/size";

fn sample(name: &str) -> String {
    fs::read_to_string(project(&format!("tests/versions/{name}.cert.xml"))).unwrap()
}

/// Makes each change alone, fails unless the checkers agree on it, and counts those that pass.
fn count_accepted(name: &str, changes: &[(&str, &str)]) -> usize {
    let sample = sample(name);
    let problem = both::own_problem(sample.as_bytes());
    let is_accepted = |&&(from, to): &&(&str, &str)| {
        assert!(sample.contains(from), "{from}");
        let xml = sample.replacen(from, to, 1).into_bytes();
        let outcome = check_xml(Some(&problem), &xml);
        assert_eq!(both::disagreement(&checker(), &both::ari(&problem), &xml, &outcome), None);
        outcome.is_ok()
    };
    changes.iter().filter(is_accepted).count()
}

pub fn every_spelling_gets_the_verdict_of_the_rust_checker() {
    let changes = [
        ("<certificate", "<!DOCTYPE certificate><!-- <a> --><?note ?><certificate"),
        ("<certificate", "<!DOCTYPE c [<!ENTITY two '2'>]><certificate"),
        ("version=\"1\"", "version = '+1'"),
        ("version=\"1\"", "version=\"2\" new=\"\""),
        ("</certificate>", "</certificate\n><!-- end -->"),
        ("</certificate>", "</certificate><certificate/>"),
        ("</certificate>", "</certificate>more"),
        (
            "</certificate>",
            "<proof><span lower='0'/><work lower='0'/><assume/></proof></certificate>",
        ),
        ("<problem>", "<proof><work lower='0'/><span lower='0'/></proof><problem>"),
        ("<proof>", "<proof function=''>"),
        ("<proof>", "<proof xmlns='a'>"),
        ("<proof>", "<proof>words"),
        ("<proof>", "<proof><span lower='0'/>"),
        ("</problem>", "<symbol name='late' arity='0'/></problem>"),
        ("<rule ", "<symbol name='Zero' arity='0'/><rule "),
        ("<rule ", "<symbol name='&#27;' arity='0'/><rule "),
        ("<rule ", "<symbol name='wide' arity='10001'/><rule "),
        ("free=\"false\"", "free=\" 0 \""),
        ("free=\"false\"", "free=\"no\""),
        ("<variable>", "<variable><![CDATA[<]]>&lt;<!-- -->"),
        ("<variable>", "<variable>&nbsp;"),
        ("<variable>", "<variable sure='yes'>"),
        ("<variable>", "<variable><hole/>"),
        ("<variable>", "<variable>z</variable><variable>"),
        ("left=\"f", "left=\"&#x66;+0"),
        ("left=\"f", "left=\" f"),
        ("step=\"2\"", "step=\"\t02 \""),
        ("step=\"2\"", "step=\"2\" step=\"2\""),
        ("step=\"2\"", "step=\"18446744073709551616\""),
        ("step=\"2\"", ""),
        ("<graph>", "<graph sure='yes'>"),
        ("<graph>", "<graph><hole/>"),
        ("</graph>", "</graph><graph/>"),
        ("targets=\"", "targets=\"\n  "),
        ("degree=\"", "degree=\"-"),
        ("lower=\"", "lower=\" "),
    ];
    assert_eq!(count_accepted(SIZE, &changes), 8);
}

pub fn so_does_every_spelling_of_version_2() {
    let growth = "growth=\"n^0 log^1\"";
    let accepted = [
        ("version=\"2\"", "version=\"3\""),
        (growth, "growth=\"n^+0 log^01\""),
        ("factor=\"1/2\"", "factor=\"2/4\""),
        ("effect=\"restarts\"", "effect=\"restarts\" positive=\"h7\""),
        ("power=\"1\"", "power=\" 1 \""),
    ];
    let rejected = [
        ("version=\"2\"", "version=\"1\""),
        ("version=\"2\"", "version=\"4\""),
        (growth, "growth=\"n^0\""),
        (growth, "growth=\"n^0  log^1\""),
        (growth, "growth=\" n^0 log^1\""),
        (growth, "growth=\"n^0 log^4294967296\""),
        ("effect=\"restarts\"", "effect=\"grows\""),
        ("<logs power=\"1\">", "<logs>"),
        ("<logs power=\"1\">", "<logs power=\"1\"><count degree='1' tuples=''/>"),
        ("<conclude degree=\"1\"/>", "<logs power='0'><conclude degree='1'/></logs>"),
        ("<conclude degree=\"1\"/>", ""),
        ("inputs=\"any\"", "inputs=\"all\""),
        ("inputs=\"any\"", "inputs=\"shallow\""),
        ("<span lower=\"n^0 log^0\"/>", "<span lower=\"0\"/>"),
        ("<span lower=\"n^0 log^0\"/>", ""),
        ("upper=\"n^1 log^1\"", "upper=\"exponential\""),
    ];
    assert_eq!(count_accepted("2/halving", &accepted), accepted.len());
    assert_eq!(count_accepted("2/halving", &rejected), 0);
}

pub fn every_encoding_is_read() {
    let text = LINEAR.replace("down", "größe");
    let xml = modest(problem(&text));
    let units = || "\u{feff}".encode_utf16().chain(xml.encode_utf16());
    let latin1 = xml.replace("UTF-8", "ISO-8859-1");
    for bytes in [
        format!("\u{feff}{xml}").into_bytes(),
        units().flat_map(u16::to_le_bytes).collect(),
        units().skip(1).flat_map(u16::to_be_bytes).collect(),
        latin1.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
    ] {
        verify(&text, bytes, &[]).success();
    }
}

pub fn every_legal_name_survives() {
    for name in [" ", " a  b ", "\"'", "<&>", "&amp;", "]]>", "<!--", "\u{a0}", "加", "𝔸", "%"]
    {
        let text =
            format!("(fun |f{name}| 1) (fun |{name} | 0) (rule (|f{name}| |{name}|) |{name} |)");
        let xml = modest(problem(&text)).replace("<proof", "<proof function='0'");
        let lines = format!("CERTIFIED\nspan of f{name}: MAYBE\nwork of f{name}: MAYBE\n");
        verify(text, xml, &[]).success().stdout(lines);
    }
}

pub fn malformed_xml_has_a_place_and_a_cause() {
    let refusals: [(&[u8], &str); 7] = [
        (b"", "1:1: the file holds no XML element"),
        (b"<certificate>\n <proof>", "2:9: the XML ends inside an element"),
        (b"<certificate></proof>", "1:14: malformed XML: expected </certificate>"),
        (b"<certificate version=1/>", "1:22: malformed XML: expected a value in quotes"),
        (b"<certificate>&two;", "1:14: the entity &two; is not expanded"),
        (b"<a>\xc3\xa9\xe9</a>", "1:5: the byte 0xE9 is not UTF-8"),
        (b"\x1f\x8b", "1:1: the file is compressed"),
    ];
    for (bytes, cause) in refusals {
        let message = starts_with(format!("error: proof.xml:{cause}"));
        verify(LINEAR, bytes, &[]).code(2).stdout("").stderr(message);
    }
}

/// Where both refuse, one may find the XML malformed where the other finds an unknown name.
pub fn a_mutant_passes_both_checkers_or_neither() {
    for name in [SIZE, "2/halving", "2/levels", "2/maxima", "2/counter", "2/doubling"] {
        compare_mutants(&sample(name));
    }
}

fn compare_mutants(sample: &str) {
    let problem = both::own_problem(sample.as_bytes());
    // The declaration is only skipped, and the digest is not compared.
    let (header, body) = sample.split_at(sample.find("<problem>").unwrap());
    let pieces = "< > / \" ' = & &#48; <!----> <a/> + - _ * . , ( ) 0 1 /1 x h n \t \n \u{a0}";
    let pieces = Vec::from_iter(pieces.split(' ').chain([" "]).map(str::as_bytes));
    let (ari, mut accepted) = (both::ari(&problem), 0);
    for body in mutants(&[body.as_bytes()], &pieces) {
        let xml = [header.as_bytes(), &body].concat();
        let outcome = check_xml(Some(&problem), &xml);
        let code = verify(&ari, &xml, &[]).get_output().status.code();
        let expected: &[_] = if outcome.is_ok() { &[Some(0)] } else { &[Some(1), Some(2)] };
        assert!(expected.contains(&code), "{code:?} for {}", String::from_utf8_lossy(&xml));
        accepted += usize::from(outcome.is_ok());
    }
    assert!(accepted > 0);
}
