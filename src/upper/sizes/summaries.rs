//! Relations between the norms of a function's arguments and result, as a fixpoint with widening.
//!
//! A summary is a union of polyhedra. What the rules derive is joined into the case with the same
//! *key*: the tag of the result, whether it is zero, and at higher precision the rule that ended the
//! recursion and the sizes of the arguments.

use std::collections::BTreeMap;

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use super::Setting;
use super::cone::Cone;
use super::cover::Tree;
use super::frame::{Evaluation, Frame};
use super::keys::{self, Constants, Descent, Key, Keys};
use super::polyhedron::{Polyhedron, image};
use super::products::{self, Target};
use super::row::{Row, opposite, substitute};
use super::space::Space;
use super::widening;
use crate::rewriting::{Symbol, Term};
use crate::tuples::cap::Context;

/// A function has a summary by cases, and their hull for when cases would be too many.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grain {
    Fine,
    Coarse,
}

/// The rays that are to be joined into the case of each key.
type Derived = BTreeMap<Key, Vec<Row>>;

#[derive(Default)]
pub struct Summaries {
    of: BTreeMap<Symbol, Summary>,
    /// Whether any argument may turn up in a quadratic bound.
    pub has_products: bool,
}

#[derive(Default)]
struct Summary {
    cases: Vec<Polyhedron>,
    /// The key of each case, and how often it has grown.
    history: Vec<(Key, usize)>,
    hull: Option<Polyhedron>,
    /// Why each rule, and then a stuck call, implies a case.
    covers: Vec<(Frame, Tree)>,
}

impl Summaries {
    /// Summarises the functions and all that they call.
    pub fn infer(setting: &Setting, mut pending: Vec<Symbol>) -> Option<Self> {
        let (system, mut calls) = (setting.system, DiGraphMap::<Symbol, ()>::new());
        let mut summaries =
            Summaries { has_products: setting.precision.products, ..Summaries::default() };
        while let Some(function) = pending.pop() {
            let has_norms = !setting.norms.kinds[setting.norms.sorts.result(function)].is_empty();
            if has_norms && summaries.of.insert(function, Summary::default()).is_none() {
                calls.add_node(function);
                let terms = system.rules_of(function).flat_map(|it| it.1.right.subterms());
                for callee in terms.filter_map(Term::root).filter(|&it| system.is_defined(it)) {
                    calls.add_edge(function, callee, ());
                    pending.push(callee);
                }
            }
        }
        let constants = keys::constants(setting);
        for mut functions in kosaraju_scc(&calls) {
            functions.retain(|it| summaries.of.contains_key(it));
            functions.sort_unstable();
            summaries.solve(setting, &constants, &functions)?;
            for norm in (0..setting.norms.count).filter(|_| setting.precision.products) {
                summaries.bound_results(setting, &functions, norm);
            }
        }
        Some(summaries)
    }

    pub fn cases(&self, function: Symbol, grain: Grain) -> &[Polyhedron] {
        match grain {
            Grain::Fine => &self.of[&function].cases,
            Grain::Coarse => self.of[&function].hull.as_slice(),
        }
    }

    pub fn covers(&self, function: Symbol) -> &[(Frame, Tree)] {
        &self.of[&function].covers
    }

    /// Bounds one norm of the results quadratically, in the cases that have no linear bound.
    fn bound_results(
        &mut self,
        setting: &Setting,
        functions: &[Symbol],
        norm: usize,
    ) -> Option<()> {
        let spaces =
            functions.iter().map(|&it| Space::of_function(setting.norms, it)).collect_vec();
        let mut targets = BTreeMap::new();
        for (&function, space) in functions.iter().zip(&spaces) {
            let inputs =
                1 + space.atoms.partition_point(|it| it.0 < setting.system.arity(function));
            let bounded = inputs + norm;
            if products::factors(space).contains(&bounded) {
                let cases = self.of[&function].cases.iter();
                let open = cases.positions(|it| products::is_unbounded(it, inputs, bounded));
                targets.extend(
                    open.map(|case| ((Some(function), case), Target { space, inputs, bounded })),
                );
            }
        }
        (!targets.is_empty()).then_some(())?;
        let covers = functions
            .iter()
            .flat_map(|&function| self.covers(function).iter().map(move |it| (Some(function), it)));
        for ((function, case), row) in products::bound(setting, self, &targets, covers)? {
            self.of.get_mut(&function?)?.cases[case].bounds.push(row);
        }
        Some(())
    }

    pub fn has_bounds(&self, function: Symbol) -> bool {
        let mut cases = self.of.get(&function).into_iter().flat_map(|it| &it.cases);
        cases.any(|it| !it.bounds.is_empty())
    }

    /// Iterates functions that call each other until their rules derive nothing new.
    fn solve(
        &mut self,
        setting: &Setting,
        constants: &Constants,
        functions: &[Symbol],
    ) -> Option<()> {
        let frames = functions.iter().map(|&it| frames(setting, it));
        let frames: Vec<Vec<Frame>> = frames.collect::<Option<_>>()?;
        let keys = functions.iter().map(|&it| Keys::new(setting, constants, it)).collect_vec();
        let mut is_pruned = false;
        let trees = loop {
            let (mut trees, mut changed) = (Vec::new(), false);
            for ((&function, frames), keys) in functions.iter().zip(&frames).zip(&keys) {
                let (derived, covers) = self.derive(setting, functions, function, frames, keys)?;
                changed |= !derived.is_empty();
                self.of.get_mut(&function)?.absorb(setting, keys, derived);
                trees.push(covers);
            }
            if !changed && !std::mem::replace(&mut is_pruned, true) {
                for function in functions {
                    changed |= self.of.get_mut(function)?.prune();
                }
            }
            if !changed {
                break trees;
            }
        };
        for ((function, frames), trees) in functions.iter().zip(frames).zip(trees) {
            self.of.get_mut(function)?.covers = frames.into_iter().zip(trees).collect();
        }
        Some(())
    }

    /// Applies each rule of one of the functions, which ascend, to the summaries so far. Returns
    /// what no case holds yet, and the tree of each rule.
    fn derive(
        &self,
        setting: &Setting,
        functions: &[Symbol],
        function: Symbol,
        frames: &[Frame],
        keys: &Keys,
    ) -> Option<(Derived, Vec<Tree>)> {
        let Setting { precision, meter, .. } = *setting;
        let (summary, mut derived, mut trees) = (&self.of[&function], Derived::new(), Vec::new());
        for (rule, frame) in frames.iter().enumerate() {
            meter.proceed()?;
            let mut classifier =
                Classifier { setting, frame, keys, summary, derived: &mut derived };
            trees.push(frame.explore(self, precision.leaves, meter, &mut |cone, trail| {
                let below = trail.iter().find_map(|&(call, case)| {
                    let callee = frame.calls[call].function;
                    functions.binary_search(&callee).ok().map(|_| &self.of[&callee].history[case].0)
                });
                classifier.classify(cone, &Descent::new(precision, (function, rule), below))
            }));
        }
        Some((derived, trees))
    }
}

/// The frame of each rule, and then that of a stuck call if there can be one.
fn frames(setting: &Setting, function: Symbol) -> Option<Vec<Frame>> {
    let Setting { system, norms, meter, .. } = *setting;
    let call = Term::Apply(function, (0..system.arity(function)).map(Term::Variable).collect());
    let rules = system.rules_of(function).map(|(_, it)| (&it.left, Some(&it.right)));
    let stuck = (!system.is_reducible(&call)).then_some((&call, None));
    let goal = Space::of_function(norms, function);
    let frames = rules.chain(stuck).map(|(left, right)| {
        let mut evaluation = Evaluation::new(norms.sorts.variables(left));
        let context = Context::new(system, left, &[]);
        let result = right.map_or(left.clone(), |it| evaluation.value(system, norms, &context, it));
        Frame::new(norms, evaluation, &goal, &[left.arguments(), &[result]].concat(), meter)
    });
    frames.collect()
}

/// Finds the case of what a rule derives, or notes it as new.
struct Classifier<'a> {
    setting: &'a Setting<'a>,
    frame: &'a Frame,
    keys: &'a Keys,
    summary: &'a Summary,
    derived: &'a mut Derived,
}

impl Classifier<'_> {
    fn classify(&mut self, cone: Cone, descent: &Descent) -> Tree {
        if cone.is_empty() {
            return Tree::Absurd;
        }
        let meter = self.setting.meter;
        let rays = image(&cone, &self.frame.output, meter);
        if let Some(case) = self.summary.cases.iter().position(|it| it.holds(&rays, meter)) {
            return Tree::Implies(case);
        }
        let is_crowded =
            self.summary.cases.len() + self.derived.len() >= self.setting.precision.cases;
        for row in self.keys.undecided(&rays) {
            let row = substitute(&row, &self.frame.output);
            let sides = [row.clone(), opposite(&row)];
            let halves = sides.each_ref().map(|it| cone.within([it], meter));
            if halves.iter().zip(&sides).all(|(half, side)| half.is_empty() || half.satisfies(side))
            {
                return Tree::Split(row, halves.map(|it| self.classify(it, descent)).into());
            }
        }
        let mut key = self.keys.key(&rays, descent.clone());
        let is_known =
            self.derived.contains_key(&key) || self.summary.history.iter().any(|it| it.0 == key);
        if is_crowded && !is_known {
            key = key.coarsened();
        }
        self.derived.entry(key).or_default().extend(rays);
        // The next round replaces this tree.
        Tree::Absurd
    }
}

impl Summary {
    fn absorb(&mut self, setting: &Setting, keys: &Keys, derived: Derived) {
        let (meter, width) = (setting.meter, keys.space.width());
        if derived.is_empty() {
            return;
        }
        for (key, rays) in derived {
            let Some(index) = self.history.iter().position(|it| it.0 == key) else {
                self.cases.push(Polyhedron::hull(width, rays, meter));
                self.history.push((key, 0));
                continue;
            };
            let (case, joins) = (&mut self.cases[index], &mut self.history[index].1);
            *case = widening::join(setting, &keys.space, case, rays, *joins);
            *joins += 1;
        }
        let rays = self.cases.iter().flat_map(Polyhedron::rays).collect();
        self.hull = Some(Polyhedron::hull(width, rays, meter));
    }

    /// Drops the cases that another contains, and says whether there were any.
    fn prune(&mut self) -> bool {
        let count = self.cases.len();
        for index in (0..count).rev() {
            let mut others = self.cases.iter().enumerate().filter(|it| it.0 != index);
            if others.any(|(_, it)| it.contains(&self.cases[index])) {
                self.cases.remove(index);
                self.history.remove(index);
            }
        }
        self.cases.len() < count
    }
}
