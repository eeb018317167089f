//! Which facts about a function belong in one case of its summary.

use itertools::Itertools;

use super::Setting;
use super::cone::Row;
use super::frame::Space;
use super::norms::Kind;
use super::polyhedron::{at_least, range};
use super::summaries::Summaries;
use crate::rewriting::{Symbol, Term};

/// A tag with more values is not split into them.
const LARGEST_SPLIT: i64 = 4;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    result: Vec<i64>,
    arguments: Vec<i64>,
    /// The function and the rule that ended the recursion.
    pub origin: Option<(Symbol, usize)>,
}

impl Key {
    /// The key to use once a summary has enough cases.
    pub fn coarsened(self) -> Self {
        Key {
            result: self.result,
            arguments: Vec::new(),
            origin: None,
        }
    }
}

pub struct Keys {
    pub space: Space,
    /// Coordinates of the result, and of the arguments, each with the values that begin a new case.
    result: Vec<(usize, Vec<i64>)>,
    arguments: Vec<(usize, Vec<i64>)>,
}

impl Keys {
    pub fn new(setting: &Setting, function: Symbol) -> Self {
        let (space, arity) = (
            Summaries::space(setting.norms, function),
            setting.system.arity(function),
        );
        let (mut result, mut arguments) = (Vec::new(), Vec::new());
        for (at, (&(variable, norm), &kind)) in (1..).zip(space.atoms.iter().zip(&space.kinds)) {
            match kind {
                Kind::Size if variable == arity => {
                    result.push((at, (1..=setting.precision.constants).collect()))
                }
                Kind::Tag(most) if variable == arity => result.push((at, (1..=most).collect())),
                Kind::Size if setting.precision.arguments => {
                    let constants = constants(setting, function, variable, norm);
                    let exactly = constants.iter().flat_map(|&it| [it, it + 1]);
                    let positive = (arity <= 2).then_some(1);
                    arguments.push((at, positive.into_iter().chain(exactly).dedup().collect()));
                }
                _ => {}
            }
        }
        Keys {
            space,
            result,
            arguments,
        }
    }

    /// The inequalities that tell keys apart, and that the rays do not decide.
    pub fn undecided(&self, rays: &[Row]) -> impl Iterator<Item = Row> {
        let features = self.result.iter().chain(&self.arguments);
        features
            .filter(|it| it.1.len() as i64 <= LARGEST_SPLIT)
            .flat_map(|(at, limits)| {
                let (least, most) = range(rays, *at);
                let open = limits
                    .iter()
                    .filter(move |&&it| least < it && most.is_none_or(|most| it <= most));
                open.map(|&it| at_least(self.space.width(), *at, it))
            })
    }

    pub fn key(&self, rays: &[Row], origin: Option<(Symbol, usize)>) -> Key {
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
            arguments: self.arguments.iter().map(class).collect(),
            origin,
        }
    }
}

/// The least size above 1 of a constant that some rule passes as this argument. Dividing by 2
/// halves a number, which holds of no summary for all divisors.
fn constants(setting: &Setting, function: Symbol, argument: usize, norm: usize) -> Option<i64> {
    let Setting {
        system,
        norms,
        meter,
        ..
    } = *setting;
    let terms = system.rules().iter().flat_map(|it| it.right.subterms());
    let calls = terms
        .inspect(|_| meter.spend(5))
        .filter(|it| it.root() == Some(function));
    let is_value = |term: &&Term| {
        term.subterms()
            .all(|it| it.root().is_some() && !system.is_call(it))
    };
    let values = calls.map(|it| &it.arguments()[argument]).filter(is_value);
    let sizes = values.map(|it| Space::default().norm(norms, it, norm)[0]);
    sizes.filter(|&it| it > 1).min()
}
