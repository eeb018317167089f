//! The norms of the values in one rule or edge, and the cases that its inner calls give rise to.

use itertools::Itertools;

use super::cone::{Cone, MOST_CUTS, Row, negated, substitute, unit};
use super::meter::Meter;
use super::norms::{Kind, Norms};
use super::sorts::Sort;
use super::summaries::{Grain, Summaries};
use crate::rewriting::{Symbol, System, Term};
use crate::tuples::cap::Context;

/// What the coordinates of rows stand for. Coordinate 0 is the constant.
#[derive(Clone, Default)]
pub struct Space {
    /// The variable and the norm of each further coordinate, ascending.
    pub atoms: Vec<(usize, usize)>,
    pub kinds: Vec<Kind>,
}

impl Space {
    /// All norms of some variables, which are ascending.
    pub fn new(norms: &Norms, variables: impl IntoIterator<Item = (usize, Sort)>) -> Self {
        let mut space = Space::default();
        for (variable, sort) in variables {
            space.atoms.extend((0..norms.kinds[sort].len()).map(|it| (variable, it)));
            space.kinds.extend(&norms.kinds[sort]);
        }
        space
    }

    pub fn width(&self) -> usize {
        1 + self.atoms.len()
    }

    /// These coordinates and then the other's, whose variables start at `offset`.
    pub fn followed_by(&self, other: &Space, offset: usize) -> Self {
        let shifted = other.atoms.iter().map(|&(variable, norm)| (variable + offset, norm));
        Space {
            atoms: self.atoms.iter().copied().chain(shifted).collect(),
            kinds: [&self.kinds[..], &other.kinds].concat(),
        }
    }

    /// A norm of a normal form.
    pub fn norm(&self, norms: &Norms, term: &Term, norm: usize) -> Row {
        let (mut row, mut pending) = (vec![0; self.width()], vec![(term, norm)]);
        while let Some((term, norm)) = pending.pop() {
            match term {
                Term::Variable(variable) => {
                    let at = self.atoms.binary_search(&(*variable, norm));
                    row[1 + at.expect("tuples are well sorted")] += 1;
                }
                Term::Apply(symbol, arguments) => {
                    if let Some(weight) = norms.weights[symbol.0].get(norm) {
                        row[0] += weight.constant;
                        pending
                            .extend(weight.parts.iter().map(|&(at, norm)| (&arguments[at], norm)));
                    }
                }
            }
        }
        row
    }

    /// The coordinates of another space, whose variable i stands for term i.
    pub fn columns(&self, norms: &Norms, other: &Space, terms: &[Term]) -> Vec<Row> {
        let norms = other.atoms.iter().map(|&(at, norm)| self.norm(norms, &terms[at], norm));
        std::iter::once(unit(self.width(), 0)).chain(norms).collect()
    }
}

/// Names the results of inner calls as the checker does.
pub struct Evaluation {
    pub sorts: Vec<Sort>,
    /// Each call's function, with its arguments and then its result.
    calls: Vec<(Symbol, Vec<Term>)>,
    /// The calls from left to right, each before its arguments.
    order: Vec<usize>,
}

impl Evaluation {
    pub fn new(sorts: Vec<Sort>) -> Self {
        let (calls, order) = Default::default();
        Evaluation { sorts, calls, order }
    }

    pub fn value(
        &mut self,
        system: &System,
        norms: &Norms,
        context: &Context,
        term: &Term,
    ) -> Term {
        let Term::Apply(symbol, arguments) = term else {
            return term.clone();
        };
        if system.is_call(term) && context.is_normal(term) {
            return term.clone();
        }
        let place = self.order.len();
        let mut values =
            arguments.iter().map(|it| self.value(system, norms, context, it)).collect_vec();
        if !system.is_call(term) {
            return Term::Apply(*symbol, values.into());
        }
        let result = Term::Variable(self.sorts.len());
        self.sorts.push(norms.sorts.result(*symbol));
        values.push(result.clone());
        self.order.insert(place, self.calls.len());
        self.calls.push((*symbol, values));
        result
    }
}

pub struct Frame {
    pub space: Space,
    /// The hypotheses that the checker starts with. One that is of no use is empty.
    pub given: Vec<Row>,
    pub calls: Vec<Call>,
    order: Vec<usize>,
    /// The coordinates of the cases to be implied.
    pub output: Vec<Row>,
}

pub struct Call {
    pub function: Symbol,
    /// The coordinates of the function's summary.
    pub columns: Vec<Row>,
    results: Vec<usize>,
}

/// The shape of a proof by cases.
pub enum Tree {
    Absurd,
    Implies(usize),
    Split(Row, Vec<Tree>),
    Unfold(usize, Grain, Vec<Tree>),
}

/// Takes the values that reach a leaf, and the call and the fine case of each unfolding above it.
pub type Leaf<'a> = dyn FnMut(Cone, &[(usize, usize)]) -> Tree + 'a;

impl Frame {
    /// None if there are too many coordinates. Variable i of `goal` stands for term i.
    pub fn new(
        norms: &Norms,
        evaluation: Evaluation,
        goal: &Space,
        terms: &[Term],
        meter: &Meter,
    ) -> Option<Self> {
        let space = Space::new(norms, evaluation.sorts.iter().copied().enumerate());
        (space.width().max(goal.width()) < MOST_CUTS).then_some(())?;
        let calls = evaluation.calls.iter().map(|(function, terms)| {
            let summary = Summaries::space(norms, *function);
            meter.spend(summary.width() * (50 + space.width()));
            let is_result = |atom: &(usize, usize)| terms.last() == Some(&Term::Variable(atom.0));
            Call {
                function: *function,
                columns: space.columns(norms, &summary, terms),
                results: space.atoms.iter().positions(is_result).map(|it| it + 1).collect(),
            }
        });
        meter.spend(goal.width() * (50 + space.width()));
        Some(Frame {
            calls: calls.collect(),
            output: space.columns(norms, goal, terms),
            given: Vec::new(),
            order: evaluation.order,
            space,
        })
    }

    /// Adds the checker's hypotheses that a value matches a pattern.
    pub fn equate(
        &mut self,
        norms: &Norms,
        (value, pattern): (&Term, &Term),
        sort: Sort,
        is_used: bool,
    ) {
        if let Some(root) = value.root().filter(|&it| pattern.root() == Some(it)) {
            let pairs = value.arguments().iter().zip(pattern.arguments());
            for (terms, &sort) in pairs.zip(norms.sorts.arguments(root)) {
                self.equate(norms, terms, sort, is_used);
            }
            return;
        }
        for norm in 0..norms.count {
            let mut excess = Row::new();
            if is_used && norm < norms.kinds[sort].len() {
                let [sent, received] = [value, pattern].map(|it| self.space.norm(norms, it, norm));
                excess = sent.iter().zip(received).map(|(a, b)| a - b).collect();
            }
            self.given.extend([excess.clone(), negated(&excess)]);
        }
    }

    /// Unfolds the calls whose results matter, into about `width` leaves at most.
    pub fn explore(
        &self,
        summaries: &Summaries,
        width: usize,
        meter: &Meter,
        leaf: &mut Leaf,
    ) -> Tree {
        let given = self.given.iter().filter(|it| !it.is_empty());
        let mut used = vec![false; self.space.width()];
        mark(&mut used, given.clone().chain(&self.output));
        meter.spend(used.len() * used.len());
        let cone = Cone::orthant(used.len()).within(given, meter);
        let mut explorer = Explorer { frame: self, summaries, meter, trail: Vec::new(), leaf };
        explorer.unfold(cone, &self.order, &used, width)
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
    fn unfold(&mut self, cone: Cone, calls: &[usize], used: &[bool], width: usize) -> Tree {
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
            fine if fine.1 <= width => fine,
            _ => branches(Grain::Coarse),
        };
        let mut trees = Vec::new();
        for (case, (cone, rows)) in cases.into_iter().enumerate() {
            let (mut used, depth) = (used.to_vec(), self.trail.len());
            mark(&mut used, &rows);
            mark(&mut used, call.columns.iter().filter(|_| self.summaries.has_products));
            self.trail.extend((grain == Grain::Fine).then_some((index, case)));
            trees.push(self.unfold(cone, &calls[next + 1..], &used, width / feasible.max(1)));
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
