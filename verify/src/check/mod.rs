//! The checker: runs a certificate's steps in order, then holds its claims against the result.

mod carry;
pub(crate) mod fault;
mod index;
mod lower;
mod sizes;
mod system;
mod terms;
mod upper;

pub use fault::Rejection;
pub(crate) use lower::Evidence;

use crate::certificate::{Certificate, Claim, LowerBound, Measure, Proof, Step, VERSION};
use crate::problem::Problem;
use crate::{Bounds, Certified, limits};
use fault::{Checked, ensure, fault};
use system::System;
use terms::Effort;

/// Verifies that `certificate` is about `problem` and proves all that it claims.
pub fn check(problem: &Problem, certificate: Certificate) -> Result<Certified, Rejection> {
    let bounds = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
        let running = thread.spawn_scoped(scope, || check_proofs(problem, &certificate));
        let running = running.map_err(|error| fault!("the check cannot start: {error}"))?;
        running.join().map_err(|_| fault!("the checker failed"))?
    })?;
    Ok(Certified { certificate, bounds })
}

fn check_proofs(problem: &Problem, certificate: &Certificate) -> Result<Vec<Bounds>, Rejection> {
    let effort = Effort::default();
    System::new(problem, &effort)?;
    let system = System::new(&certificate.problem, &effort)?;
    check_header(problem, certificate)?;
    let several = certificate.proofs.len() > 1;
    let proofs = (1..).zip(&certificate.proofs).map(|(number, proof)| {
        let bounds = check_proof(&system, proof);
        bounds.map_err(|it| Rejection { proof: several.then_some(number), ..it })
    });
    proofs.collect()
}

fn check_header(problem: &Problem, certificate: &Certificate) -> Checked {
    let Certificate { version, digest, proofs, .. } = certificate;
    ensure!(*version == VERSION, "format version {version} is unknown to this checker");
    ensure!(
        *digest == certificate.problem.digest(),
        "the digest is not that of the certificate's problem"
    );
    ensure!(*digest == problem.digest(), "the certificate is for another problem");
    ensure!(!proofs.is_empty(), "the certificate has no proof");
    Ok(())
}

fn check_proof(system: &System, proof: &Proof) -> Result<Bounds, Rejection> {
    let function = proof.function;
    if let Some(symbol) = function.filter(|&it| !system.is_defined(it)) {
        return Err(fault!("start symbol {} has no rule", symbol.0).into());
    }
    let parallel_calls = carry::has_parallel_calls(system, function)?;
    let mut findings = Findings::default();
    let (mut tuples, mut sizes, mut lower) =
        (None, sizes::State::default(), lower::State::default());
    for (number, step) in (1..).zip(&proof.steps) {
        let outcome = match step {
            _ if step.number() != number => Err(fault!("it is numbered {}", step.number())),
            Step::Upper(step) => {
                // What is known of sizes speaks of the tuples as they were.
                sizes = sizes::State::default();
                upper::apply(system, function, &step.rule, &mut tuples, &mut findings)
            }
            Step::Sizes(step) => {
                upper::open(&mut tuples).and_then(|tuples| sizes.apply(system, &step.rule, tuples))
            }
            Step::Lower(step) => lower.apply(system, function, &step.rule, &mut findings),
            Step::Carry(step) => carry::apply(&step.rule, parallel_calls, &mut findings),
        };
        outcome.map_err(|fault| Rejection { step: Some(number), ..fault.into() })?;
    }
    findings.imply(proof)?;
    let (span, work, evidence) = (proof.span, proof.work, findings.evidence);
    Ok(Bounds { function, span, work, parallel_calls, evidence })
}

/// The best bounds that the steps so far have proved.
#[derive(Default)]
pub(crate) struct Findings {
    claims: [Claim; 2],
    pub evidence: Evidence,
}

impl Findings {
    pub fn prove_upper(&mut self, measure: Measure, degree: u32) {
        let upper = &mut self.claims[measure as usize].upper;
        *upper = Some(upper.map_or(degree, |known| known.min(degree)));
    }

    /// Returns whether the bound is the best so far.
    pub fn prove_lower(&mut self, measure: Measure, bound: LowerBound) -> bool {
        let lower = &mut self.claims[measure as usize].lower;
        let improves = bound > *lower;
        *lower = bound.max(*lower);
        improves
    }

    fn carry_upper(&mut self, from: Measure, to: Measure) {
        if let Some(degree) = self.claims[from as usize].upper {
            self.prove_upper(to, degree);
        }
    }

    fn carry_lower(&mut self, from: Measure, to: Measure) {
        if self.prove_lower(to, self.claims[from as usize].lower) {
            self.evidence.carry(from, to);
        }
    }

    fn imply(&self, proof: &Proof) -> Checked {
        let [span, work] = self.claims;
        for (name, claimed, proved) in [("span", proof.span, span), ("work", proof.work, work)] {
            ensure!(
                claimed.lower <= proved.lower,
                "the steps do not prove the lower bound claimed for the {name}"
            );
            ensure!(
                claimed.upper.is_none_or(|it| proved.upper.is_some_and(|proved| proved <= it)),
                "the steps do not prove the upper bound claimed for the {name}"
            );
        }
        // Sound rules never get here. Should one be unsound, show nothing.
        for (below, above) in [(span, span), (work, work), (span, work)] {
            let consistent = above.upper.is_none_or(|it| below.lower <= LowerBound::Polynomial(it));
            ensure!(
                consistent,
                "the proved bounds contradict each other: this is a fault in the checker"
            );
        }
        Ok(())
    }
}
