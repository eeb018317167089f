//! Sizes and ranking.

use super::fault::Checked;
use super::system::System;
use super::upper::Tuples;
use crate::certificate::sizes::SizeRule;

#[derive(Default)]
pub(super) struct State {}

impl State {
    pub fn apply(&mut self, _system: &System, rule: &SizeRule, _tuples: &mut Tuples) -> Checked {
        match *rule {}
    }
}
