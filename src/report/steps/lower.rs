//! Tells the steps of a lower bound.

use spancert_verify::certificate::lower::LowerRule;

use super::Passage;
use crate::rewriting::System;

#[derive(Default)]
pub struct Narrator {}

impl Narrator {
    pub fn tell(&mut self, _system: &System, _rule: &LowerRule) -> Passage {
        Passage::default()
    }
}
