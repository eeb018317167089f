//! Upper-bound proofs in the Certification Problem Format.
//!
//! CPF has no graph and no degree for each tuple, so a certificate is not translated step by step.
//! Its interpretations are tried on the measure's plain tuples, under CeTA's conditions, until
//! every paid tuple is shifted.

mod document;
mod interpretation;
mod order;
mod shift;
mod xml;

pub use shift::strengthen;

use std::collections::BTreeSet;
use std::sync::Arc;

use spancert_verify::Certified;
use spancert_verify::certificate::upper::UpperRule;
use spancert_verify::certificate::{Measure, Proof, Step};

use crate::report::steps::account;
use crate::rewriting::System;
use crate::tuples::Graph;
use shift::Shift;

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

/// The error names the step that CPF cannot express.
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
    let certified_degree = certified.bounds()[index].of(measure).upper.ok_or_else(|| {
        let measure = if measure == Measure::Span {
            "span"
        } else {
            "work"
        };
        format!("the certificate has no upper bound on the {measure}, and CPF has no lower bounds")
    })?;
    let system = Arc::new(System::new(certificate.problem.clone()));
    let graph = Graph::new(&system, None, measure);
    let shifts = cover(&graph, proof).map_err(|uncounted| {
        let (step, reason) = obstacle(&graph, proof, measure, &uncounted);
        let title = account(certified, index).passages[step - 1].title.to_lowercase();
        format!("step {step} ({title}) cannot be expressed in CPF: {reason}; analyse with --cpf-only for a proof that can")
    })?;
    let degrees = shifts.iter().map(|it| it.order.degree);
    let degree = degrees.fold(certified_degree, u32::max);
    let xml = document::write(&graph, measure, &shifts, degree, version);
    Ok(Document { xml, degree })
}

/// Shifts of the least degree that count every paid tuple, or the tuples that none counts.
fn cover(graph: &Graph, proof: &Proof) -> Result<Vec<Shift>, BTreeSet<usize>> {
    let zero = shift::zero();
    let given = proof.steps.iter().filter_map(|step| match upper(step)? {
        UpperRule::Interpretation(interpretation) => Some(interpretation),
        _ => None,
    });
    let candidates = [&zero].into_iter().chain(given);
    let mut candidates: Vec<Shift> = candidates.flat_map(|it| Shift::new(graph, it)).collect();
    candidates.sort_by_key(|it| it.order.degree);
    let paid = (0..graph.nodes.len()).filter(|&it| graph.nodes[it].paid);
    let mut uncounted: BTreeSet<usize> = paid.collect();
    let mut shifts = Vec::new();
    for mut shift in candidates {
        // CeTA asks nothing of a tuple that no start term reaches.
        let counts = |it: &usize| !graph.nodes[*it].live || shift.strict.binary_search(it).is_ok();
        shift.strict = uncounted.extract_if(.., counts).collect();
        if !shift.strict.is_empty() {
            shifts.push(shift);
        }
    }
    if uncounted.is_empty() {
        Ok(shifts)
    } else {
        Err(uncounted)
    }
}

fn upper(step: &Step) -> Option<&UpperRule> {
    match step {
        Step::Upper(step) => Some(&step.rule),
        _ => None,
    }
}

/// The number of the first step to blame for the uncounted tuples, and why.
fn obstacle(
    graph: &Graph,
    proof: &Proof,
    measure: Measure,
    uncounted: &BTreeSet<usize>,
) -> (usize, String) {
    let steps = serving(proof, measure);
    let rules: BTreeSet<usize> = uncounted.iter().map(|&it| graph.nodes[it].rule).collect();
    let listed = match steps.first().and_then(upper) {
        Some(UpperRule::Tuples { tuples, .. }) => &tuples[..],
        _ => &[],
    };
    let needed = |tuple: usize| listed.get(tuple).is_some_and(|it| rules.contains(&it.rule));
    let reason = |step: &Step| match (step, upper(step)) {
        (Step::Lower(_) | Step::Carry(_), _) => None,
        (_, Some(UpperRule::Tuples { .. } | UpperRule::Graph { .. })) => None,
        (_, Some(UpperRule::Callers { tuple, .. } | UpperRule::Exit { tuple, .. })) => {
            needed(*tuple).then(|| {
                format!("CPF has no graph, and no interpretation here counts tuple {tuple}")
            })
        }
        (_, Some(UpperRule::Interpretation(it))) => Shift::new(graph, it)
            .err()
            .filter(|_| it.strict.iter().copied().any(needed)),
        (_, Some(UpperRule::Conclude { .. })) => {
            Some("under CeTA's conditions the interpretations leave a tuple uncounted".into())
        }
        _ => Some("it has no such rule".into()),
    };
    let blamed = steps.iter().find_map(|it| Some((it.number(), reason(it)?)));
    blamed.unwrap_or_else(|| (1, "it has no such rule".into()))
}

/// The steps of the tuple problem that gives the measure its bound: its own, if that is as good.
fn serving(proof: &Proof, measure: Measure) -> &[Step] {
    let claim = if measure == Measure::Span {
        proof.span
    } else {
        proof.work
    };
    let (mut open, mut problems) = ((0, measure), Vec::new());
    for (index, step) in proof.steps.iter().enumerate() {
        match upper(step) {
            Some(UpperRule::Tuples { measure, .. }) => open = (index, *measure),
            Some(UpperRule::Conclude { degree }) if Some(*degree) <= claim.upper => {
                problems.push((open.1 != measure, &proof.steps[open.0..=index]));
            }
            _ => {}
        }
    }
    let best = problems.into_iter().min_by_key(|(carried, _)| *carried);
    best.map_or(&proof.steps, |(_, steps)| steps)
}
