//! Relations between the norms of a function's arguments and result, as a fixpoint with widening.
//!
//! A summary is a union of polyhedra. What the rules derive is joined into the case with the same
//! *key*: the tag of the result, whether it is zero, and in finer configurations the rule that
//! ended the recursion and the sizes of the arguments.

use std::collections::BTreeMap;
use std::mem::take;

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use super::cover::{CaseAnalysis, CaseTree, Unfolding, explore};
use super::keys::{self, Constants, Key, Keys, Lineage, Origin};
use super::products::{self, Fit, OwnedCase, Owner, Target};
use super::scope::{Naming, Scope};
use super::space::Space;
use super::widening;
use crate::budget::Tried;
use crate::rewriting::{Symbol, Term};
use crate::tuples::cap::Context;
use crate::upper::sizes::Setting;
use crate::upper::sizes::configuration::Fineness;
use crate::upper::sizes::polyhedra::row::{Row, negated, opposite, substitute};
use crate::upper::sizes::polyhedra::{Cone, Polyhedron, image};

/// A function has a summary by cases, and their hull for when cases would be too many.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grain {
    Fine,
    Coarse,
}

/// The rays that are to be joined into the case of each key.
type Derived = BTreeMap<Key, Vec<Row>>;

pub struct Summaries {
    of: BTreeMap<Symbol, Summary>,
}

/// A function whose summary is still growing.
struct Unsolved {
    function: Symbol,
    keys: Keys,
    /// For each scope. The trees are those of the latest round.
    covers: Vec<CaseAnalysis>,
}

impl Summaries {
    /// Summarises the functions and all that they call.
    pub fn infer(setting: &Setting, mut pending: Vec<Symbol>) -> Tried<Self> {
        let Setting { system, norms, fineness, .. } = *setting;
        let mut summaries = Summaries { of: BTreeMap::new() };
        let mut calls = DiGraphMap::<Symbol, ()>::new();
        while let Some(function) = pending.pop() {
            let has_norms = !norms.kinds[norms.sorts.result(function)].is_empty();
            if !has_norms || summaries.of.contains_key(&function) {
                continue;
            }
            summaries.of.insert(function, Summary::default());
            calls.add_node(function);
            let terms = system.rules_of(function).flat_map(|(_, rule)| rule.right.subterms());
            for callee in terms.filter_map(Term::root).filter(|&root| system.is_defined(root)) {
                calls.add_edge(function, callee, ());
                pending.push(callee);
            }
        }
        let constants = keys::constants(setting);
        for mut functions in kosaraju_scc(&calls) {
            functions.retain(|function| summaries.of.contains_key(function));
            functions.sort_unstable();
            let rolled = Setting { fineness: Fineness { unrolled: 0, ..fineness }, ..*setting };
            summaries.solve(&rolled, &constants, &functions)?;
            if fineness.products {
                for norm in 0..norms.count {
                    if fineness.detail.ends {
                        summaries.bound_results(setting, &functions, norm, Fit::Exactly);
                    }
                    summaries.bound_results(setting, &functions, norm, Fit::AtMost);
                }
            }
            if fineness.unrolled > 0
                && keys::pass_a_constant(system, &functions)
                && summaries.are_open(setting, &functions)
            {
                summaries.unroll(setting, &constants, &functions)?;
            }
        }
        Ok(summaries)
    }

    /// Whether some size of some result of the functions has no bound.
    fn are_open(&self, setting: &Setting, functions: &[Symbol]) -> bool {
        functions.iter().any(|&function| {
            let space = Space::of_function(setting.norms, function);
            let inputs = space.width_before(setting.system.arity(function));
            space.sizes().filter(|&at| at >= inputs).any(|bounded| {
                let target = Target { space: &space, inputs, bounded };
                self.of[&function].cases.iter().any(|case| target.is_open_in(case))
            })
        })
    }

    /// Summarises the functions again with a case for each depth, and keeps that if it bounds their
    /// results. A recursion may do anything in each round if it compares its counter with a constant.
    fn unroll(&mut self, setting: &Setting, constants: &Constants, functions: &[Symbol]) -> Tried {
        let fineness = setting.fineness;
        let rolled = functions.iter().map(|&it| (it, take(self.summary_mut(it)))).collect_vec();
        let (cases, leaves) =
            (fineness.cases + fineness.unrolled, fineness.leaves * fineness.unrolled);
        let roomy = Setting { fineness: Fineness { cases, leaves, ..fineness }, ..*setting };
        self.solve(&roomy, constants, functions)?;
        if self.are_open(setting, functions) {
            self.of.extend(rolled);
        }
        Ok(())
    }

    pub fn cases(&self, function: Symbol, grain: Grain) -> &[Polyhedron] {
        match grain {
            Grain::Fine => &self.of[&function].cases,
            Grain::Coarse => self.of[&function].hull.as_slice(),
        }
    }

    pub fn covers(&self, function: Symbol) -> &[CaseAnalysis] {
        &self.of[&function].covers
    }

    pub fn has_bounds(&self, function: Symbol) -> bool {
        let summary = self.of.get(&function);
        summary.is_some_and(|summary| summary.cases.iter().any(|case| !case.bounds.is_empty()))
    }

    fn summary_mut(&mut self, function: Symbol) -> &mut Summary {
        self.of.get_mut(&function).expect("the function is being summarised")
    }

    /// Iterates functions that call each other until their rules derive nothing new.
    fn solve(&mut self, setting: &Setting, constants: &Constants, functions: &[Symbol]) -> Tried {
        let mut group = Vec::new();
        for &function in functions {
            let scopes = scopes(setting, function)?.into_iter();
            let covers =
                scopes.map(|scope| CaseAnalysis { scope, tree: CaseTree::Absurd }).collect();
            group.push(Unsolved {
                function,
                keys: Keys::new(setting, constants, function),
                covers,
            });
        }
        self.saturate(setting, functions, &mut group)?;
        let mut is_pruned = false;
        for &function in functions {
            is_pruned |= self.summary_mut(function).prune();
        }
        if is_pruned {
            // The trees name cases that are gone.
            self.saturate(setting, functions, &mut group)?;
        }
        for Unsolved { function, covers, .. } in group {
            self.summary_mut(function).covers = covers;
        }
        Ok(())
    }

    /// Applies all rules in rounds, until one round changes no summary.
    fn saturate(
        &mut self,
        setting: &Setting,
        functions: &[Symbol],
        group: &mut [Unsolved],
    ) -> Tried {
        let mut changed = true;
        while changed {
            changed = false;
            for unsolved in group.iter_mut() {
                let derived = self.derive(setting, functions, unsolved)?;
                if !derived.is_empty() {
                    self.summary_mut(unsolved.function).absorb(setting, &unsolved.keys, derived);
                    changed = true;
                }
            }
        }
        Ok(())
    }

    /// Applies each rule of one of the functions to the summaries so far, and renews its tree.
    /// Returns what no case holds yet.
    fn derive(
        &self,
        setting: &Setting,
        functions: &[Symbol],
        unsolved: &mut Unsolved,
    ) -> Tried<Derived> {
        let Unsolved { function, ref keys, ref mut covers } = *unsolved;
        let summary = &self.of[&function];
        let mut derived = Derived::new();
        for (rule, CaseAnalysis { scope, tree }) in covers.iter_mut().enumerate() {
            setting.meter.check()?;
            let mut classifier =
                Classifier { setting, scope, keys, summary, derived: &mut derived };
            *tree = explore(setting, self, scope, &mut |cone, trail| {
                let below = self.first_recursive_key(functions, scope, trail);
                let lineage = Lineage::new(setting.fineness, Origin { function, rule }, below);
                classifier.classify(cone, &lineage)
            });
        }
        Ok(derived)
    }

    /// The key of the case that a branch assumes for its first call of the functions, which ascend.
    fn first_recursive_key(
        &self,
        functions: &[Symbol],
        scope: &Scope,
        trail: &[Unfolding],
    ) -> Option<&Key> {
        for unfolding in trail {
            let callee = scope.calls[unfolding.call].function;
            if functions.binary_search(&callee).is_ok() {
                return Some(&self.of[&callee].history[unfolding.case].key);
            }
        }
        None
    }

    /// Tries to bound one norm of the results quadratically, in cases that have no bound. Only a
    /// result that is not stuck anywhere can be exact, and its tags show that.
    fn bound_results(&mut self, setting: &Setting, functions: &[Symbol], norm: usize, fit: Fit) {
        let spaces = functions
            .iter()
            .map(|&function| Space::of_function(setting.norms, function))
            .collect_vec();
        let mut targets = BTreeMap::new();
        let mut covers = Vec::new();
        for (&function, space) in functions.iter().zip(&spaces) {
            let owner = Owner::Summary(function);
            covers.extend(self.covers(function).iter().map(|cover| (owner, cover)));
            let inputs = space.width_before(setting.system.arity(function));
            let target = Target { space, inputs, bounded: inputs + norm };
            if !space.sizes().contains(&target.bounded) {
                continue;
            }
            let is_wanted = |case: &Polyhedron| {
                target.is_open_in(case) && (fit == Fit::AtMost || target.is_proper_in(case))
            };
            for case in self.cases(function, Grain::Fine).iter().positions(is_wanted) {
                targets.insert(OwnedCase { owner, case }, target);
            }
        }
        if targets.is_empty() {
            return;
        }
        // Without a bound the summaries are weaker, but still true.
        for (OwnedCase { owner, case }, row) in
            products::bound(setting, self, fit, &targets, &covers).unwrap_or_default()
        {
            if let Owner::Summary(function) = owner {
                let bounds = &mut self.summary_mut(function).cases[case].bounds;
                bounds.extend((fit == Fit::Exactly).then(|| negated(&row)));
                bounds.push(row);
            }
        }
    }
}

/// The scopes of each rule, and then that of a stuck call if there can be one.
fn scopes(setting: &Setting, function: Symbol) -> Tried<Vec<Scope>> {
    let Setting { system, norms, meter, .. } = *setting;
    let goal = Space::of_function(norms, function);
    let scope = |naming: Naming, left: &Term, result: Term| {
        Scope::all(norms, &naming, &[], &goal, &[left.arguments(), &[result]].concat(), meter)
    };
    let mut scopes = Vec::new();
    for (_, rule) in system.rules_of(function) {
        let mut naming = Naming::new(norms.sorts.variables(&rule.left));
        let context = Context::new(system, &rule.left, &[]);
        let result = naming.value(system, norms, &context, &rule.right);
        scopes.extend(scope(naming, &rule.left, result)?);
    }
    let call = Term::Apply(function, (0..system.arity(function)).map(Term::Variable).collect());
    if !system.is_reducible(&call) {
        scopes.extend(scope(Naming::new(norms.sorts.variables(&call)), &call, call.clone())?);
    }
    Ok(scopes)
}

/// Finds the case of what a rule derives, or notes it as new.
struct Classifier<'a> {
    setting: &'a Setting<'a>,
    scope: &'a Scope,
    keys: &'a Keys,
    summary: &'a Summary,
    derived: &'a mut Derived,
}

impl Classifier<'_> {
    fn classify(&mut self, cone: Cone, lineage: &Lineage) -> CaseTree {
        if cone.is_empty() {
            return CaseTree::Absurd;
        }
        let meter = self.setting.meter;
        let rays = image(&cone, &self.scope.output, meter);
        if let Some(case) = self.summary.cases.iter().position(|case| case.holds(&rays, meter)) {
            return CaseTree::Implies { case };
        }
        for row in self.keys.undecided(&rays) {
            let row = substitute(&row, &self.scope.output);
            let sides = [row.clone(), opposite(&row)];
            let halves = sides.each_ref().map(|side| cone.within([side], meter));
            // A cone ignores a cut that would make it too complex.
            let is_cut = |(half, side): (&Cone, &Row)| half.is_empty() || half.satisfies(side);
            if halves.iter().zip(&sides).all(is_cut) {
                let branches = halves.map(|half| self.classify(half, lineage)).into();
                return CaseTree::Split { row, branches };
            }
        }
        let mut key = self.keys.key(&rays, lineage.clone());
        let is_crowded =
            self.summary.cases.len() + self.derived.len() >= self.setting.fineness.cases;
        let is_known = self.derived.contains_key(&key) || self.summary.case_of(&key).is_some();
        if is_crowded && !is_known {
            meter.note_crowding();
            key = key.coarsened();
        }
        self.derived.entry(key).or_default().extend(rays);
        // The next round replaces this tree.
        CaseTree::Absurd
    }
}

#[derive(Default)]
struct Summary {
    cases: Vec<Polyhedron>,
    /// By case.
    history: Vec<CaseHistory>,
    hull: Option<Polyhedron>,
    /// Why each rule, and then a stuck call, implies a case.
    covers: Vec<CaseAnalysis>,
}

struct CaseHistory {
    key: Key,
    /// How often the case has grown.
    joins: usize,
}

impl Summary {
    fn case_of(&self, key: &Key) -> Option<usize> {
        self.history.iter().position(|history| history.key == *key)
    }

    fn absorb(&mut self, setting: &Setting, keys: &Keys, derived: Derived) {
        let (meter, width) = (setting.meter, keys.space.width());
        for (key, rays) in derived {
            if let Some(case) = self.case_of(&key) {
                let joins = self.history[case].joins;
                self.cases[case] = widening::join(setting, keys, &self.cases[case], rays, joins);
                self.history[case].joins += 1;
            } else {
                self.cases.push(Polyhedron::hull(width, rays, meter));
                self.history.push(CaseHistory { key, joins: 0 });
            }
        }
        let rays = self.cases.iter().flat_map(Polyhedron::rays).collect();
        self.hull = Some(Polyhedron::hull(width, rays, meter));
    }

    /// Drops the cases that another contains, and says whether there were any.
    fn prune(&mut self) -> bool {
        let count = self.cases.len();
        for case in (0..count).rev() {
            let mut others = (0..self.cases.len()).filter(|&other| other != case);
            if others.any(|other| self.cases[other].contains(&self.cases[case])) {
                self.cases.remove(case);
                self.history.remove(case);
            }
        }
        self.cases.len() < count
    }
}
