//! Which facts about a function belong in one case of its summary.
//!
//! A convex hull forgets which result goes with which arguments: that `gt(x, y)` is true only if
//! x > y. A key keeps such facts apart. There are finitely many keys, so the fixpoint still ends.

use std::collections::BTreeMap;

use super::extremes;
use super::norms::{NormKind, NormOf};
use super::ruler::Ruler;
use super::space::Space;
use crate::rewriting::{Symbol, System, Term};
use crate::upper::sizes::Setting;
use crate::upper::sizes::configuration::Fineness;
use crate::upper::sizes::polyhedra::row::{Row, at_least, holds, opposite};
use crate::upper::sizes::polyhedra::{Interval, range};

/// A tag with more values is not split into them.
const LARGEST_SPLIT: usize = 4;

/// How many of a coordinate's limits its values reach. None if they differ in that.
type Class = Option<usize>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    result: Vec<Class>,
    arguments: Vec<Class>,
    /// Whether each comparison holds. It is false too if the values differ in that.
    sides: Vec<bool>,
    lineage: Lineage,
}

/// A function, and one of its rules by its place among them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    pub function: Symbol,
    pub rule: usize,
}

/// What is kept of how a fact was derived.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lineage {
    /// The rule that ended the recursion.
    origin: Option<Origin>,
    /// The class of the recursive call's result.
    below: Vec<Class>,
    /// How many recursive calls lie below, as far as they are counted.
    depth: usize,
}

impl Lineage {
    /// That of a rule, given the key of the case of its first recursive call.
    pub fn new(fineness: Fineness, rule: Origin, below: Option<&Key>) -> Self {
        let depth = below.map_or(0, |key| fineness.unrolled.min(key.lineage.depth + 1));
        let mut lineage = Lineage { depth, ..Lineage::default() };
        if fineness.origins {
            lineage.origin = below.map_or(Some(rule), |key| key.lineage.origin);
        }
        if fineness.products
            && let Some(key) = below
        {
            lineage.below = key.result.clone();
        }
        lineage
    }
}

impl Key {
    /// The key to use once a summary has enough cases.
    pub fn coarsened(self) -> Self {
        Key { arguments: Vec::new(), lineage: Lineage::default(), ..self }
    }
}

/// A coordinate that tells cases apart.
struct Criterion {
    at: usize,
    /// The values that begin a new case, ascending.
    limits: Vec<i64>,
}

impl Criterion {
    fn up_to(at: usize, most: i64) -> Self {
        Criterion { at, limits: (1..=most).collect() }
    }

    fn class(&self, rays: &[Row]) -> Class {
        let Interval { least, most } = range(rays, self.at);
        let reached = |value| self.limits.iter().filter(|&&limit| limit <= value).count();
        let class = reached(least);
        (class == reached(most.unwrap_or(i64::MAX))).then_some(class)
    }

    /// The limits that some values reach and others do not.
    fn straddled(&self, rays: &[Row]) -> impl Iterator<Item = i64> {
        let Interval { least, most } = range(rays, self.at);
        let limits = self.limits.iter().copied();
        limits.filter(move |&limit| least < limit && most.is_none_or(|most| limit <= most))
    }
}

/// The criteria of one function's summary.
pub struct Keys {
    pub space: Space,
    result: Vec<Criterion>,
    arguments: Vec<Criterion>,
    /// The tags of the arguments. They tell cases apart, but nothing is split by them.
    guards: Vec<Criterion>,
    /// Of an element with the extreme one of a list. They take the place of the lineage.
    pub comparisons: Vec<Row>,
}

impl Keys {
    pub fn new(setting: &Setting, constants: &Constants, function: Symbol) -> Self {
        let fineness = setting.fineness;
        let arity = setting.system.arity(function);
        let space = Space::of_function(setting.norms, function);
        let (mut result, mut arguments, mut guards) = (Vec::new(), Vec::new(), Vec::new());
        for at in 1..space.width() {
            let is_result = space.atom(at).variable == arity;
            match space.kind(at) {
                NormKind::Size(_) if is_result => {
                    result.push(Criterion::up_to(at, fineness.constants))
                }
                NormKind::Tag(most) if is_result => result.push(Criterion::up_to(at, most)),
                NormKind::Tag(most @ 2..) if fineness.origins => {
                    guards.push(Criterion::up_to(at, most))
                }
                NormKind::Size(_) if fineness.arguments => {
                    let mut limits = if arity <= 2 { vec![1] } else { Vec::new() };
                    if let Some(&constant) = constants.get(&(function, space.atom(at))) {
                        limits.extend([constant, constant + 1]);
                    }
                    arguments.push(Criterion { at, limits });
                }
                _ => {}
            }
        }
        let comparisons = extremes::comparisons(setting, function);
        Keys { space, result, arguments, guards, comparisons }
    }

    /// A small result says little of the arguments, so only the largest class is split by them.
    fn arguments(&self, rays: &[Row]) -> &[Criterion] {
        let is_small = |criterion: &Criterion| {
            matches!(self.space.kind(criterion.at), NormKind::Size(_))
                && criterion
                    .limits
                    .last()
                    .is_some_and(|&last| range(rays, criterion.at).least < last)
        };
        if self.result.iter().any(is_small) { &[] } else { &self.arguments }
    }

    /// The inequalities that tell keys apart, and that the rays do not decide.
    pub fn undecided(&self, rays: &[Row]) -> impl Iterator<Item = Row> {
        let criteria = self.result.iter().chain(self.arguments(rays));
        let criteria = criteria.filter(|criterion| criterion.limits.len() <= LARGEST_SPLIT);
        let limits = criteria.flat_map(|criterion| {
            criterion.straddled(rays).map(|limit| at_least(self.space.width(), criterion.at, limit))
        });
        let is_open = |row: &&Row| !holds(row, rays) && !holds(&opposite(row), rays);
        limits.chain(self.comparisons.iter().filter(is_open).cloned())
    }

    pub fn key(&self, rays: &[Row], lineage: Lineage) -> Key {
        let class = |criterion: &Criterion| criterion.class(rays);
        Key {
            result: self.result.iter().map(class).collect(),
            arguments: self.guards.iter().chain(self.arguments(rays)).map(class).collect(),
            sides: self.comparisons.iter().map(|row| holds(row, rays)).collect(),
            lineage: if self.comparisons.is_empty() { lineage } else { Lineage::default() },
        }
    }
}

/// For a norm of a function's argument: the least value above 1 of a constant that a rule passes.
/// Dividing by 2 halves a number, which holds of no summary for all divisors.
pub type Constants = BTreeMap<(Symbol, NormOf), i64>;

pub fn constants(setting: &Setting) -> Constants {
    let Setting { system, norms, fineness, .. } = *setting;
    let mut constants = Constants::new();
    if !fineness.arguments {
        return constants;
    }
    let ruler = Ruler { norms, space: &Space::default(), comparisons: &[] };
    let is_constructor = |term: &Term| term.root().is_some() && !system.is_call(term);
    for call in system.rules().iter().flat_map(|rule| rule.right.subterms()) {
        let Some(function) = call.root().filter(|&root| system.is_defined(root)) else {
            continue;
        };
        for (variable, argument) in call.arguments().iter().enumerate() {
            if !argument.subterms().all(is_constructor) {
                continue;
            }
            for norm in 0..norms.count {
                let size = ruler.norm(argument, norm).expect("numbers need no comparison")[0];
                if size > 1 {
                    let least =
                        constants.entry((function, NormOf { variable, norm })).or_insert(size);
                    *least = size.min(*least);
                }
            }
        }
    }
    constants
}

/// Whether a rule of the functions passes a closed call, or a constant above 1, to a call.
pub fn pass_a_constant(system: &System, functions: &[Symbol]) -> bool {
    let rules = functions.iter().flat_map(|&function| system.rules_of(function));
    let calls = rules.flat_map(|(_, rule)| rule.right.subterms()).filter(|it| system.is_call(it));
    let mut closed = calls.flat_map(Term::arguments).filter(|it| it.variables().next().is_none());
    closed.any(|term| system.is_call(term) || term.subterms().count() > 2)
}
