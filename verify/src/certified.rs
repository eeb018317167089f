//! What the checker vouches for.

use crate::certificate::lower::{Criterion, Family};
use crate::certificate::{Certificate, Claim, LowerBound, Measure};
use crate::problem::Symbol;

/// A certificate that passed [`check`](crate::check). Nothing else can construct one.
#[derive(Clone, Debug)]
pub struct Certified {
    pub(crate) certificate: Certificate,
    pub(crate) bounds: Vec<Bounds>,
}

impl Certified {
    /// The certificate that was checked.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// The bounds of each of its proofs, in their order. There is at least one.
    pub fn bounds(&self) -> &[Bounds] {
        &self.bounds
    }
}

/// The certified bounds for one set of start terms.
#[derive(Clone, Debug)]
pub struct Bounds {
    pub(crate) function: Option<Symbol>,
    pub(crate) span: Claim,
    pub(crate) work: Claim,
    pub(crate) parallel_calls: bool,
    /// By measure.
    pub(crate) witnesses: [Option<Family>; 2],
    pub(crate) confluence: Option<Criterion>,
}

/// Whether evaluating in parallel is asymptotically faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The span's upper bound is below the work's lower bound.
    ParallelismPays,
    /// No rule has parallel calls, or the span's lower bound reaches the work's upper bound.
    NoAsymptoticGain,
    /// The bounds do not decide it.
    Open,
}

impl Bounds {
    /// The root of the start terms, if they have only one.
    pub fn function(&self) -> Option<Symbol> {
        self.function
    }

    /// The lower and the upper bound on a measure.
    pub fn of(&self, measure: Measure) -> Claim {
        match measure {
            Measure::Span => self.span,
            Measure::Work => self.work,
        }
    }

    /// The start terms that reach the measure's lower bound, with n for every parameter.
    pub fn witness(&self, measure: Measure) -> Option<&Family> {
        self.witnesses[measure as usize].as_ref()
    }

    /// The criterion by which the proof shows confluence.
    pub fn confluence(&self) -> Option<Criterion> {
        self.confluence
    }

    /// Whether a rule that the start terms can reach has more than one maximal chain.
    pub fn parallel_calls(&self) -> bool {
        self.parallel_calls
    }

    /// What the bounds say about parallelism.
    pub fn verdict(&self) -> Verdict {
        let upper = |claim: Claim| claim.upper.map(LowerBound::Polynomial);
        if upper(self.span).is_some_and(|span| span < self.work.lower) {
            Verdict::ParallelismPays
        } else if !self.parallel_calls || upper(self.work).is_some_and(|it| it <= self.span.lower) {
            Verdict::NoAsymptoticGain
        } else {
            Verdict::Open
        }
    }
}
