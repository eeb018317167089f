//! Bounds in the notation of the termination competition.

use std::fmt;

use crate::Certified;
use crate::certificate::{Claim, LowerBound, Measure};
use crate::problem::error::printable;

impl fmt::Display for Measure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Measure::Span => "span",
            Measure::Work => "work",
        })
    }
}

impl Claim {
    /// The lower bound: `?`, `Omega(n^k)` or `NON_POLY`.
    pub fn lower_text(&self) -> String {
        match self.lower {
            LowerBound::Polynomial(0) => "?".into(),
            LowerBound::Polynomial(degree) => format!("Omega(n^{degree})"),
            LowerBound::Exponential | LowerBound::Endless => "NON_POLY".into(),
        }
    }

    /// The upper bound: `?`, `O(1)` or `O(n^k)`.
    pub fn upper_text(&self) -> String {
        match self.upper {
            None => "?".into(),
            Some(0) => "O(1)".into(),
            Some(degree) => format!("O(n^{degree})"),
        }
    }

    /// Both bounds: `WORST_CASE(L,U)`, or `MAYBE` if there is neither.
    pub fn answer(&self) -> String {
        if *self == Claim::default() {
            return "MAYBE".into();
        }
        format!("WORST_CASE({},{})", self.lower_text(), self.upper_text())
    }
}

/// `CERTIFIED`, then a line for each measure of each proof, such as `span: WORST_CASE(?,O(n^1))`,
/// or `span of f: MAYBE` where only `f` starts. Every line ends in a newline.
impl fmt::Display for Certified {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "CERTIFIED")?;
        let signature = &self.certificate.problem.signature;
        for bounds in &self.bounds {
            let function = bounds.function.and_then(|it| signature.get(it.0));
            let scope = function.map(|it| format!(" of {}", printable(&it.name, usize::MAX)));
            let scope = scope.unwrap_or_default();
            for measure in [Measure::Span, Measure::Work] {
                writeln!(out, "{measure}{scope}: {}", bounds.of(measure).answer())?;
            }
        }
        Ok(())
    }
}
