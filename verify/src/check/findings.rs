//! What the steps of a proof have shown, and whether that is all that it claims.

use super::fault::{Checked, ensure};
use crate::certificate::Measure::{self, Span, Work};
use crate::certificate::lower::{Criterion, Family};
use crate::certificate::{Claim, LowerBound, Proof};

/// The best bounds so far, and the witnesses of the lower ones, by measure.
#[derive(Default)]
pub(super) struct Findings {
    proved: [Claim; 2],
    pub witnesses: [Option<Family>; 2],
    pub confluence: Option<Criterion>,
}

impl Findings {
    pub fn prove_upper(&mut self, measure: Measure, degree: u32) {
        let upper = &mut self.proved[measure as usize].upper;
        *upper = Some(upper.map_or(degree, |known| known.min(degree)));
    }

    pub fn prove_lower(&mut self, measure: Measure, bound: LowerBound, witness: Option<Family>) {
        if bound > self.proved[measure as usize].lower {
            self.proved[measure as usize].lower = bound;
            self.witnesses[measure as usize] = witness;
        }
    }

    /// Passes bounds both ways between a measure and one that is never smaller.
    pub fn carry(&mut self, below: Measure, above: Measure) {
        if let Some(degree) = self.proved[above as usize].upper {
            self.prove_upper(below, degree);
        }
        let witness = self.witnesses[below as usize].clone();
        self.prove_lower(above, self.proved[below as usize].lower, witness);
    }

    pub fn check_claims(&self, proof: &Proof) -> Checked {
        let [span, work] = self.proved;
        for (measure, claimed, proved) in [(Span, proof.span, span), (Work, proof.work, work)] {
            ensure!(
                claimed.lower <= proved.lower,
                "the steps do not prove the lower bound claimed for the {measure}"
            );
            ensure!(
                claimed.upper.is_none_or(|it| proved.upper.is_some_and(|proved| proved <= it)),
                "the steps do not prove the upper bound claimed for the {measure}"
            );
        }
        // Sound rules never get here. Should one be unsound, show nothing.
        for (below, above) in [(span, span), (work, work), (span, work)] {
            ensure!(
                above.upper.is_none_or(|it| below.lower <= LowerBound::Polynomial(it)),
                "the proved bounds contradict each other: this is a fault in the checker"
            );
        }
        Ok(())
    }
}
