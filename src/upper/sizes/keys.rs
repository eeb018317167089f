//! Which facts about a function belong in one case of its summary.
//!
//! A convex hull forgets which result goes with which arguments: that `gt(x, y)` is true only if
//! x > y. A key keeps such facts apart. There are finitely many keys, so the fixpoint still ends.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Setting;
use super::norms::Kind;
use super::polyhedron::range;
use super::precision::Precision;
use super::row::{Row, at_least};
use super::space::Space;
use crate::rewriting::{Symbol, Term};

/// A tag with more values is not split into them.
const LARGEST_SPLIT: usize = 4;

/// How many of a coordinate's limits its values reach. None if they differ in that.
type Class = Option<usize>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    result: Vec<Class>,
    arguments: Vec<Class>,
    descent: Descent,
}

/// What is kept of how a fact was derived.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Descent {
    /// The function and the rule that ended the recursion.
    origin: Option<(Symbol, usize)>,
    /// The class of the recursive call's result.
    below: Vec<Class>,
}

impl Descent {
    /// That of a rule, given the key of the case of its first recursive call.
    pub fn new(precision: Precision, rule: (Symbol, usize), below: Option<&Key>) -> Self {
        let origin = below.map_or(Some(rule), |it| it.descent.origin);
        let below = below.filter(|_| precision.products).map(|it| it.result.clone());
        Descent { origin: origin.filter(|_| precision.origins), below: below.unwrap_or_default() }
    }
}

impl Key {
    /// The key to use once a summary has enough cases.
    pub fn coarsened(self) -> Self {
        Key { result: self.result, arguments: Vec::new(), descent: Descent::default() }
    }
}

pub struct Keys {
    pub space: Space,
    /// Coordinates of the result, and of the arguments, each with the values that begin a new case.
    result: Vec<(usize, Vec<i64>)>,
    arguments: Vec<(usize, Vec<i64>)>,
    /// The tags of the arguments. They tell cases apart, but nothing is split by them.
    guards: Vec<(usize, Vec<i64>)>,
}

impl Keys {
    pub fn new(setting: &Setting, constants: &Constants, function: Symbol) -> Self {
        let (space, arity) =
            (Space::of_function(setting.norms, function), setting.system.arity(function));
        let (mut result, mut arguments, mut guards) = (Vec::new(), Vec::new(), Vec::new());
        for (at, (&(variable, norm), &kind)) in (1..).zip(space.atoms.iter().zip(&space.kinds)) {
            match kind {
                Kind::Size(_) if variable == arity => {
                    result.push((at, (1..=setting.precision.constants).collect()))
                }
                Kind::Tag(most) if variable == arity => result.push((at, (1..=most).collect())),
                Kind::Tag(most @ 2..) if setting.precision.origins => {
                    guards.push((at, (1..=most).collect()))
                }
                Kind::Size(_) if setting.precision.arguments => {
                    let constant = constants.get(&(function, variable, norm));
                    let exactly = constant.into_iter().flat_map(|&it| [it, it + 1]);
                    let positive = (arity <= 2).then_some(1);
                    arguments.push((at, positive.into_iter().chain(exactly).dedup().collect()));
                }
                _ => {}
            }
        }
        Keys { space, result, arguments, guards }
    }

    /// A small result says little of the arguments, so only the largest class is split by them.
    fn arguments(&self, rays: &[Row]) -> &[(usize, Vec<i64>)] {
        let is_small = |(at, limits): &(usize, Vec<i64>)| {
            matches!(self.space.kinds[at - 1], Kind::Size(_))
                && Some(&range(rays, *at).0) < limits.last()
        };
        if self.result.iter().any(is_small) { &[] } else { &self.arguments }
    }

    /// The inequalities that tell keys apart, and that the rays do not decide.
    pub fn undecided(&self, rays: &[Row]) -> impl Iterator<Item = Row> {
        let features = self.result.iter().chain(self.arguments(rays));
        features.filter(|it| it.1.len() <= LARGEST_SPLIT).flat_map(|(at, limits)| {
            let (least, most) = range(rays, *at);
            let open =
                limits.iter().filter(move |&&it| least < it && most.is_none_or(|most| it <= most));
            open.map(|&it| at_least(self.space.width(), *at, it))
        })
    }

    pub fn key(&self, rays: &[Row], descent: Descent) -> Key {
        let class = |(at, limits): &(usize, Vec<i64>)| {
            let (least, most) = range(rays, *at);
            let class = |value| limits.iter().filter(|&&it| it <= value).count();
            Some(class(least)).filter(|&it| it == class(most.unwrap_or(i64::MAX)))
        };
        Key {
            result: self.result.iter().map(class).collect(),
            arguments: self.guards.iter().chain(self.arguments(rays)).map(class).collect(),
            descent,
        }
    }
}

/// By function, argument and norm: the least value above 1 of a constant that some rule passes.
/// Dividing by 2 halves a number, which holds of no summary for all divisors.
pub type Constants = FxHashMap<(Symbol, usize, usize), i64>;

pub fn constants(setting: &Setting) -> Constants {
    let (Setting { system, norms, precision, .. }, mut constants) =
        (*setting, Constants::default());
    if !precision.arguments {
        return constants;
    }
    let is_value =
        |term: &Term| term.subterms().all(|it| it.root().is_some() && !system.is_call(it));
    for call in system.rules().iter().flat_map(|it| it.right.subterms()) {
        let Some(function) = call.root().filter(|&it| system.is_defined(it)) else {
            continue;
        };
        let values = call.arguments().iter().enumerate().filter(|it| is_value(it.1));
        for ((argument, value), norm) in values.cartesian_product(0..norms.count) {
            let size = Space::default().norm(norms, value, norm)[0];
            if size > 1 {
                let least = constants.entry((function, argument, norm)).or_insert(size);
                *least = size.min(*least);
            }
        }
    }
    constants
}
