//! Which facts about a function belong in one case of its summary.

use itertools::Itertools;

use super::cone::Row;
use super::frame::Space;
use super::norms::Kind;
use super::polyhedron::{at_least, range};
use super::summaries::Summaries;
use super::{Precision, Setting};
use crate::rewriting::{Symbol, Term};

/// A tag with more values is not split into them.
const LARGEST_SPLIT: i64 = 4;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    result: Vec<i64>,
    arguments: Vec<i64>,
    descent: Descent,
}

/// What is kept of how a fact was derived.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Descent {
    /// The function and the rule that ended the recursion.
    origin: Option<(Symbol, usize)>,
    /// The class of the recursive call's result.
    below: Vec<i64>,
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
    pub fn new(setting: &Setting, function: Symbol) -> Self {
        let (space, arity) =
            (Summaries::space(setting.norms, function), setting.system.arity(function));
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
                    let constants = constants(setting, function, variable, norm);
                    let exactly = constants.iter().flat_map(|&it| [it, it + 1]);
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
        features.filter(|it| it.1.len() as i64 <= LARGEST_SPLIT).flat_map(|(at, limits)| {
            let (least, most) = range(rays, *at);
            let open =
                limits.iter().filter(move |&&it| least < it && most.is_none_or(|most| it <= most));
            open.map(|&it| at_least(self.space.width(), *at, it))
        })
    }

    pub fn key(&self, rays: &[Row], descent: Descent) -> Key {
        let class = |(at, limits): &(usize, Vec<i64>)| {
            let (least, most) = range(rays, *at);
            let class = |value| limits.iter().filter(|&&it| it <= value).count() as i64;
            match class(least) {
                class_of_all if class_of_all == class(most.unwrap_or(i64::MAX)) => class_of_all,
                _ => -1,
            }
        };
        Key {
            result: self.result.iter().map(class).collect(),
            arguments: self.guards.iter().chain(self.arguments(rays)).map(class).collect(),
            descent,
        }
    }
}

/// The least size above 1 of a constant that some rule passes as this argument. Dividing by 2
/// halves a number, which holds of no summary for all divisors.
fn constants(setting: &Setting, function: Symbol, argument: usize, norm: usize) -> Option<i64> {
    let Setting { system, norms, meter, .. } = *setting;
    let terms = system.rules().iter().flat_map(|it| it.right.subterms());
    let calls = terms.inspect(|_| meter.spend(5)).filter(|it| it.root() == Some(function));
    let is_value =
        |term: &&Term| term.subterms().all(|it| it.root().is_some() && !system.is_call(it));
    let values = calls.map(|it| &it.arguments()[argument]).filter(is_value);
    let sizes = values.map(|it| Space::default().norm(norms, it, norm)[0]);
    sizes.filter(|&it| it > 1).min()
}
