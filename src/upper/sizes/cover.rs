//! The cases that the inner calls of a frame give rise to.
//!
//! A call is unfolded into the cases of its summary only if its result matters: if the output, a
//! hypothesis or an earlier unfolding mentions it. So outer calls go before their arguments.

use itertools::Itertools;

use super::cone::Cone;
use super::frame::Frame;
use super::meter::Meter;
use super::row::{Row, substitute};
use super::summaries::{Grain, Summaries};

/// The shape of a proof by cases.
pub enum Tree {
    Absurd,
    Implies(usize),
    Split(Row, Vec<Tree>),
    Unfold(usize, Grain, Vec<Tree>),
}

/// Takes the values that reach a leaf, and the call and the fine case of each unfolding above it.
pub type Leaf<'a> = dyn FnMut(Cone, &[(usize, usize)]) -> Tree + 'a;

impl Tree {
    /// Replaces each case that is implied.
    pub fn renumber(&mut self, numbers: &[usize]) {
        match self {
            Tree::Absurd => {}
            Tree::Implies(case) => *case = numbers[*case],
            Tree::Split(_, branches) | Tree::Unfold(_, _, branches) => {
                branches.iter_mut().for_each(|it| it.renumber(numbers));
            }
        }
    }
}

impl Frame {
    /// Unfolds the calls whose results matter, into about so many leaves at most.
    pub fn explore(
        &self,
        summaries: &Summaries,
        leaves: usize,
        meter: &Meter,
        leaf: &mut Leaf,
    ) -> Tree {
        let given = self.given.iter().filter(|it| !it.is_empty());
        let mut used = vec![false; self.space.width()];
        mark(&mut used, given.clone().chain(&self.output));
        meter.spend(used.len() * used.len());
        let cone = Cone::orthant(used.len()).within(given, meter);
        let mut explorer = Explorer { frame: self, summaries, meter, trail: Vec::new(), leaf };
        explorer.unfold(cone, &self.order, &used, leaves)
    }
}

struct Explorer<'a, 'b> {
    frame: &'a Frame,
    summaries: &'a Summaries,
    meter: &'a Meter<'a>,
    trail: Vec<(usize, usize)>,
    leaf: &'a mut Leaf<'b>,
}

impl Explorer<'_, '_> {
    fn unfold(&mut self, cone: Cone, calls: &[usize], used: &[bool], leaves: usize) -> Tree {
        if cone.is_empty() {
            return Tree::Absurd;
        }
        let matters = |&it: &usize| self.frame.calls[it].results.iter().any(|&at| used[at]);
        let Some(next) = calls.iter().position(matters) else {
            return (self.leaf)(cone, &self.trail);
        };
        let (index, call) = (calls[next], &self.frame.calls[calls[next]]);
        let branches = |grain| {
            let cases = self.summaries.cases(call.function, grain).iter().map(|case| {
                let rows = case.inequalities.iter();
                let rows = rows.map(|it| substitute(it, &call.columns)).collect_vec();
                self.meter.spend(rows.len() * (20 + 3 * used.len()));
                (cone.within(&rows, self.meter), rows)
            });
            let cases = cases.collect_vec();
            (grain, cases.iter().filter(|it| !it.0.is_empty()).count(), cases)
        };
        let (grain, feasible, cases) = match branches(Grain::Fine) {
            fine if fine.1 <= leaves => fine,
            _ => branches(Grain::Coarse),
        };
        let mut trees = Vec::new();
        for (case, (cone, rows)) in cases.into_iter().enumerate() {
            let (mut used, depth) = (used.to_vec(), self.trail.len());
            mark(&mut used, &rows);
            mark(&mut used, call.columns.iter().filter(|_| self.summaries.has_products));
            self.trail.extend((grain == Grain::Fine).then_some((index, case)));
            trees.push(self.unfold(cone, &calls[next + 1..], &used, leaves / feasible.max(1)));
            self.trail.truncate(depth);
        }
        Tree::Unfold(index, grain, trees)
    }
}

fn mark<'a>(used: &mut [bool], rows: impl IntoIterator<Item = &'a Row>) {
    for row in rows {
        used.iter_mut().zip(row).for_each(|(used, &it)| *used |= it != 0);
    }
}
