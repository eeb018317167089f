//! Certificates as XML.

use spancert_verify::certificate::lower::Family;
use spancert_verify::certificate::{Growth, LowerBound};
use spancert_verify::problem::Term;
use spancert_verify::{Failure, check_xml};

use crate::*;

fn failure(from: &str, to: &str) -> Failure {
    let valid = one_step_certificate();
    assert_holds(&valid, from);
    check_xml(None, valid.replacen(from, to, 1).as_bytes()).expect_err(to)
}

#[test]
fn a_certificate_survives_the_round_trip() {
    let certified = check_xml(None, one_step_certificate().as_bytes()).unwrap();
    let again = check_xml(None, certified.certificate().to_xml().unwrap().as_bytes()).unwrap();
    assert_eq!(again.certificate(), certified.certificate());
}

#[test]
fn every_legal_name_survives_the_round_trip() {
    for name in [" ", "  ", " a  b ", "\"'", "<&>", "&amp;", "]]>", "<!--", "\u{a0}", "加", "𝔸"]
    {
        let text =
            format!("(fun |f{name}| 1) (fun |{name} | 0) (rule (|f{name}| |{name}|) |{name} |)");
        let problem = reading(text).problem;
        let xml = modest(&problem).to_xml().unwrap();
        let certified = check_xml(Some(&problem), xml.as_bytes()).expect(&xml);
        assert_eq!(certified.certificate().problem, problem);
    }
}

#[test]
fn what_no_certificate_holds_is_rejected_with_its_step() {
    let graph = "<upper step=\"2\"><graph/></upper>";
    for (from, to, step, reason) in [
        (graph, "<assume step=\"2\"/>", Some(2), "unknown step, rule or value `assume`"),
        ("<graph/>", "<trust/>", Some(2), "`trust`"),
        ("<graph/>", "", Some(2), "missing element"),
        ("<graph/>", "<graph/><graph/>", Some(2), "an element too many"),
        ("<graph/>", "<graph><hole/></graph>", Some(2), "unknown element `hole`"),
        ("<graph/>", "<graph>words</graph>", Some(2), "unknown text"),
        ("<graph/>", "<graph sure='yes'/>", Some(2), "unknown attribute `sure`"),
        ("<graph/>", "<own:graph/>", Some(2), "no namespaces"),
        ("step=\"3\"", "step=\"3\" sure='yes'", Some(3), "unknown attribute `sure`"),
        ("tuple=\"0\" degree=\"0\"", "tuple=\"0\"", Some(3), "missing attribute `degree`"),
        ("<conclude degree=\"0\"", "<conclude degree=\"-1\"", Some(4), "-1"),
        ("<variable>", "<variable sure='yes'>", None, "`sure`"),
        ("<variable>x", "<variable>x<hole/>", None, "hole"),
        ("<variable>x", "<variable>&#27;", None, "\\u{1b}"),
        ("<proof>", "<hole/><proof>", None, "unknown element `hole`"),
        ("<proof>", "<proof sure='yes'>", None, "unknown attribute `sure`"),
        ("version=\"1\"", "version=\"4\" new=''", None, "format version 4 is unknown"),
    ] {
        let Failure::Rejected(rejection) = failure(from, to) else { panic!("{to}") };
        assert_holds(rejection.reason(), reason);
        assert_eq!(rejection.step(), step, "{to}");
    }
    let other = one_step_certificate().replace("certificate", "problem");
    assert_holds(&check_xml(None, other.as_bytes()).unwrap_err().to_string(), "not <certificate>");
}

#[test]
fn one_of_several_proofs_is_named() {
    let second = "</proof><proof><span lower='0'/><work lower='0'/><assume/></proof>";
    assert_holds(&failure("</proof>", second).to_string(), "proof 2: step 1: unknown step");
    let only = failure("<graph/>", "<trust/>").to_string();
    assert!(only.contains("step 2: ") && !only.contains("proof 1"), "{only}");
}

#[test]
fn what_is_not_well_formed_is_unreadable() {
    for (from, to, cause) in [
        ("</certificate>", "", "9:1: the XML ends inside an element"),
        ("</certificate>", "</certificate>more", "9:15: expected an XML element"),
        ("</certificate>", "</certificate><certificate/>", "9:15: a second root"),
        ("<graph/>", "<graph>", "5:24: malformed XML"),
        ("step=\"2\"", "step='2' step='2'", "5:1: malformed XML"),
        ("step=\"2\"", "step='&two;'", "5:1: malformed XML"),
        ("<certificate", "<!DOCTYPE c [<!ENTITY two '2'>]><certificate", "1:1: a DOCTYPE"),
    ] {
        let Failure::Unreadable(error) = failure(from, to) else { panic!("{to}") };
        assert_holds(&error.to_string(), cause);
    }
}

#[test]
fn a_malformed_term_or_family_has_a_position() {
    assert_holds(&"f0(f1,x2))".parse::<Term>().unwrap_err(), "at character 10,");
    assert_holds(&"f0(f1,x2))".parse::<Family>().unwrap_err(), "at character 10,");
}

#[test]
fn a_growth_has_both_its_parts() {
    assert_eq!("n^2 log^1".parse(), Ok(Growth { degree: 2, logs: 1 }));
    for text in ["", "2", "n^2", "log^1", "n^-1 log^0", "n^1 log^4294967296", "endless"] {
        assert_holds(&text.parse::<Growth>().unwrap_err(), "is not a growth");
    }
}

#[test]
fn claims_are_written_as_the_competition_wants() {
    for (lower, upper, answer) in [
        (LowerBound::Polynomial(0), None, "MAYBE"),
        (LowerBound::Polynomial(0), Some(0), "WORST_CASE(?,O(1))"),
        (LowerBound::Polynomial(1), Some(2), "WORST_CASE(Omega(n^1),O(n^2))"),
        (LowerBound::Exponential, None, "WORST_CASE(NON_POLY,?)"),
        (LowerBound::Endless, None, "WORST_CASE(NON_POLY,?)"),
    ] {
        assert_eq!(Claim { lower, upper }.answer(), answer);
    }
}
