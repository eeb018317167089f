//! Lower bounds.

use super::Findings;
use super::fault::Checked;
use super::system::System;
use crate::certificate::Measure;
use crate::certificate::lower::LowerRule;
use crate::problem::Symbol;

/// What reports show beside the lower bounds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Evidence {}

impl Evidence {
    /// The witness of one measure's lower bound now serves for the other too.
    pub fn carry(&mut self, _from: Measure, _to: Measure) {}
}

#[derive(Default)]
pub(super) struct State {}

impl State {
    pub fn apply(
        &mut self,
        _system: &System,
        _function: Option<Symbol>,
        rule: &LowerRule,
        _findings: &mut Findings,
    ) -> Checked {
        match *rule {}
    }
}
