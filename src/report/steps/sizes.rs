//! Tells the steps of sizes and ranking.

use spancert_verify::certificate::sizes::SizeRule;

use super::Passage;
use crate::tuples::Graph;

#[derive(Default)]
pub struct Narrator {}

impl Narrator {
    pub fn tell(&mut self, _graph: &Graph, _rule: &SizeRule) -> Passage {
        Passage::default()
    }
}
