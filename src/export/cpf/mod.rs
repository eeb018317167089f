//! Upper-bound proofs in the Certification Problem Format.
//!
//! CPF has no graph and no degree for each tuple, so a certificate is not translated step by step.
//! Its interpretations are tried on the measure's plain tuples, under CeTA's conditions, until
//! every paid tuple is shifted. Its potentials and its match-bounds need no tuples.
//!
//! CPF has only whole degrees, on any inputs. CeTA's conditions decide what an interpretation proves,
//! so those from steps about logarithms, depths or shallow inputs are safe to try too.

mod bounds;
mod cover;
mod document;
mod interpretation;
mod large;
mod obstacle;
mod potential;
mod proof;
mod syntax;
mod xml;

use std::sync::Arc;

use spancert_verify::certificate::upper::{Automaton, UpperRule};
use spancert_verify::certificate::{Measure, Step};
use spancert_verify::{Bounds, Certified};

use crate::ceta::shift::Shift;
use crate::ceta::{match_bounds, reach};
use crate::report::notation::Notation;
use crate::report::steps::account;
use crate::rewriting::System;
use crate::tuples::length;
use crate::tuples::length::admit_tuples;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Two,
    Three,
}

pub struct Document {
    pub xml: String,
    /// The k of the O(n^k) that the document proves. It is never below the certified one.
    pub degree: u32,
}

/// The ways in which a document proves its bound.
enum Argument<'a> {
    Shifts(Vec<Shift>),
    TotalShifts(large::Total),
    MatchBounds(&'a Automaton),
}

impl Argument<'_> {
    fn degree(&self) -> u32 {
        match self {
            Argument::Shifts(shifts) | Argument::TotalShifts(large::Total { shifts, .. }) => {
                shifts.iter().fold(0, |most, it| most.max(it.order.degree))
            }
            Argument::MatchBounds(_) => 1,
        }
    }

    fn counts_tuples(&self) -> bool {
        match self {
            Argument::Shifts(shifts) => shifts.iter().any(|it| it.usable.is_some()),
            Argument::TotalShifts(_) => true,
            Argument::MatchBounds(_) => false,
        }
    }
}

/// The error names the step that CPF cannot express, or the limit that the system exceeds.
pub fn export(
    certified: &Certified,
    measure: Measure,
    version: Version,
) -> Result<Document, String> {
    let certificate = certified.certificate();
    let index = certificate
        .proofs
        .iter()
        .position(|it| it.function.is_none())
        .ok_or("CPF needs every defined symbol as a start symbol: analyse with --cpf-only, and without --function or --each-function")?;
    let proof = &certificate.proofs[index];
    let bounds = &certified.bounds()[index];
    let growth = bounds.growth(measure).upper.ok_or_else(|| no_upper_bound(bounds, measure))?;
    let certified_degree = growth.rounded_up();
    let system = Arc::new(System::new(certificate.problem.clone()));
    let graph = reach::tuples(&system, measure)?;
    let automaton = proof.steps.iter().find_map(|step| match upper(step)? {
        UpperRule::MatchBounds(automaton) => Some(automaton),
        _ => None,
    });
    let automaton = automaton.filter(|_| match_bounds::admit(&graph, measure).is_ok());
    let shifts = || {
        admit_tuples(&system, measure, length::XML)?;
        reach::admit_unifications(&system)?;
        let shifts = cover::shifts(&graph, proof, measure, certified_degree);
        shifts.map(Argument::Shifts).map_err(|uncounted| {
            let (step, reason) = obstacle::find(&graph, proof, measure, growth, &uncounted);
            let account = account(&system, &Notation::new(&system.problem), proof);
            let title = account.passages[step - 1].title.to_lowercase();
            format!(
                "step {step} ({title}) cannot be expressed in CPF: {reason}; analyse with --cpf-only to search for a proof that can"
            )
        })
    };
    // An automaton proves a linear bound, which shifts can beat only where the claim is lower.
    let argument = match automaton.map(Argument::MatchBounds) {
        Some(linear) if certified_degree > 0 => linear,
        Some(linear) => shifts().ok().filter(|it| it.degree() == 0).unwrap_or(linear),
        None => shifts()?,
    };
    let degree = argument.degree().max(certified_degree);
    let total =
        matches!(argument, Argument::Shifts(_)).then(|| large::shifts(&graph, proof, degree));
    let argument = total.flatten().map_or(argument, Argument::TotalShifts);
    let xml = document::write(&graph, measure, &argument, degree, version);
    Ok(Document { xml, degree })
}

fn no_upper_bound(bounds: &Bounds, measure: Measure) -> String {
    match bounds.shallow().and_then(|shallow| shallow.growth(measure).upper) {
        Some(_) => format!(
            "the certificate's upper bound on the {measure} is only for shallow inputs, which CPF cannot express; analyse with --cpf-only to search for one on any inputs"
        ),
        None => format!(
            "the certificate has no upper bound on the {measure}, and CPF has no lower bounds"
        ),
    }
}

/// The step's upper rule, without its logarithms.
fn upper(step: &Step) -> Option<&UpperRule> {
    upper_with_logs(step).map(|(rule, _)| rule)
}

fn upper_with_logs(step: &Step) -> Option<(&UpperRule, u32)> {
    let Step::Upper(step) = step else { return None };
    match &step.rule {
        UpperRule::Logs { power, rule } => Some((rule, *power)),
        rule => Some((rule, 0)),
    }
}
