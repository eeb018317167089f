//! The cases that the inner calls of a scope give rise to.
//!
//! A call is unfolded into the cases of its summary only if its result matters: if the output, a
//! hypothesis or an earlier unfolding mentions it. So outer calls go before their arguments.

use itertools::Itertools;

use super::products::linear_consequences;
use super::scope::{InnerCall, Scope};
use super::summaries::{Grain, Summaries};
use crate::upper::sizes::Setting;
use crate::upper::sizes::meter::Meter;
use crate::upper::sizes::polyhedra::Cone;
use crate::upper::sizes::polyhedra::row::{Row, compose, substitute};

/// Why the values of a scope satisfy some case: a cover that has no multipliers yet.
pub struct CaseAnalysis {
    pub scope: Scope,
    pub tree: CaseTree,
}

/// The shape of a proof by cases.
pub enum CaseTree {
    Absurd,
    Implies {
        case: usize,
    },
    /// One branch where the row holds, and unless that is evident, one where it does not.
    Split {
        row: Row,
        branches: Vec<CaseTree>,
    },
    /// A branch for each case of the summary of an inner call.
    Unfold {
        call: usize,
        grain: Grain,
        branches: Vec<CaseTree>,
    },
}

impl CaseTree {
    /// Replaces each case that is implied.
    pub fn renumber(&mut self, numbers: &[usize]) {
        match self {
            CaseTree::Absurd => {}
            CaseTree::Implies { case } => *case = numbers[*case],
            CaseTree::Split { branches, .. } | CaseTree::Unfold { branches, .. } => {
                for branch in branches {
                    branch.renumber(numbers);
                }
            }
        }
    }
}

/// An inner call, and the case of its fine summary that a branch assumes.
pub struct Unfolding {
    pub call: usize,
    pub case: usize,
}

/// Finishes a branch, given the values that reach its end and the unfoldings on the way.
type Finish<'a> = dyn FnMut(Cone, &[Unfolding]) -> CaseTree + 'a;

/// Unfolds the calls whose results matter, into about as many leaves as the setting allows.
pub fn explore(
    setting: &Setting,
    summaries: &Summaries,
    scope: &Scope,
    finish: &mut Finish,
) -> CaseTree {
    let meter = setting.meter;
    let given = scope.given.iter().filter(|row| !row.is_empty());
    let mut used = vec![false; scope.space.width()];
    mark(&mut used, scope.equations().iter().chain(&scope.output));
    meter.spend(used.len() * used.len());
    let evident = scope.space.evident(0);
    let cone = Cone::orthant(used.len()).within(given.chain(&evident), meter);
    let mut explorer = Explorer { scope, summaries, meter, trail: Vec::new(), finished: 0, finish };
    let tree = explorer.unfold(cone, &scope.order, &used, setting.fineness.leaves);
    evident.into_iter().fold(tree, |tree, row| CaseTree::Split { row, branches: vec![tree] })
}

struct Explorer<'a, 'b> {
    scope: &'a Scope,
    summaries: &'a Summaries,
    meter: &'a Meter<'a>,
    trail: Vec<Unfolding>,
    /// How many leaves there are so far, beside the absurd ones.
    finished: usize,
    finish: &'a mut Finish<'b>,
}

/// One case of a call: what it assumes, and the values that are left.
struct Branch {
    assumed: Vec<Row>,
    cone: Cone,
}

impl Explorer<'_, '_> {
    /// Unfolds those of the calls whose results are `used`, into about so many leaves at most.
    fn unfold(&mut self, cone: Cone, calls: &[usize], used: &[bool], leaves: usize) -> CaseTree {
        if cone.is_empty() {
            return CaseTree::Absurd;
        }
        let matters = |&call: &usize| self.scope.calls[call].results.iter().any(|&at| used[at]);
        let Some(next) = calls.iter().position(matters) else {
            let cone = cone.within(&self.cancelled(), self.meter);
            if cone.is_empty() {
                return CaseTree::Absurd;
            }
            self.finished += 1;
            return (self.finish)(cone, &self.trail);
        };
        let index = calls[next];
        let call = &self.scope.calls[index];
        let mut grain = Grain::Fine;
        let mut branches = self.branches(&cone, call, grain);
        if count_feasible(&branches) > leaves {
            if leaves > 0 {
                self.meter.note_crowding();
            }
            grain = Grain::Coarse;
            branches = self.branches(&cone, call, grain);
        }
        let (mut waiting, most) = (count_feasible(&branches), self.finished + leaves);
        let depth = self.trail.len();
        let mut trees = Vec::new();
        for (case, branch) in branches.into_iter().enumerate() {
            let mut used = used.to_vec();
            mark(&mut used, &branch.assumed);
            if !self.summaries.cases(call.function, grain)[case].bounds.is_empty() {
                mark(&mut used, &call.columns);
            }
            if grain == Grain::Fine {
                self.trail.push(Unfolding { call: index, case });
            }
            // What the earlier branches have left over goes to the later ones.
            let share = most.saturating_sub(self.finished) / waiting.max(1);
            waiting -= usize::from(!branch.cone.is_empty());
            trees.push(self.unfold(branch.cone, &calls[next + 1..], &used, share));
            self.trail.truncate(depth);
        }
        CaseTree::Unfold { call: index, grain, branches: trees }
    }

    /// What the quadratic bounds of the unfolded cases say together that is linear.
    fn cancelled(&self) -> Vec<Row> {
        let mut bounds = Vec::new();
        for unfolding in &self.trail {
            let call = &self.scope.calls[unfolding.call];
            let case = &self.summaries.cases(call.function, Grain::Fine)[unfolding.case];
            bounds.extend(case.bounds.iter().map(|row| compose(row, &call.columns)));
        }
        let width = self.scope.space.width();
        self.meter.spend(bounds.len() * width * width);
        linear_consequences(&bounds, width, self.meter)
    }

    fn branches(&self, cone: &Cone, call: &InnerCall, grain: Grain) -> Vec<Branch> {
        let mut branches = Vec::new();
        for case in self.summaries.cases(call.function, grain) {
            let rows = case.inequalities.iter();
            let assumed = rows.map(|row| substitute(row, &call.columns)).collect_vec();
            self.meter.spend(assumed.len() * (20 + 3 * self.scope.space.width()));
            branches.push(Branch { cone: cone.within(&assumed, self.meter), assumed });
        }
        branches
    }
}

fn count_feasible(branches: &[Branch]) -> usize {
    branches.iter().filter(|branch| !branch.cone.is_empty()).count()
}

/// Marks the coordinates that the rows mention.
fn mark<'a>(used: &mut [bool], rows: impl IntoIterator<Item = &'a Row>) {
    for row in rows {
        for (used, &entry) in used.iter_mut().zip(row) {
            *used |= entry != 0;
        }
    }
}
