//! What the left sides tell of the constructors: which are common, and which belong together.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::lower::general::Family;

use super::values::{WIDEST, demand};
use crate::rewriting::{Symbol, System, Type, Types, family};

/// By function and argument: the roots of the left sides' patterns there, if there are any.
pub type Cases = FxHashMap<(Symbol, usize), Vec<Symbol>>;

pub struct Common<'a> {
    pub cases: Cases,
    pub types: Types<'a>,
    demand: Vec<usize>,
}

impl<'a> Common<'a> {
    pub fn new(system: &'a System) -> Self {
        Common { cases: cases(system), types: Types::infer(system), demand: demand(system) }
    }

    /// With the types of their arguments, the most common first.
    pub fn constructors(&self, place: Type) -> impl Iterator<Item = (Symbol, Vec<Type>)> {
        let usable = self.types.constructors_of(place).filter(|(_, below)| below.len() <= WIDEST);
        usable.sorted_by_key(|(root, _)| Reverse(self.demand[root.0]))
    }

    /// The most common first. An inert variable if the type has none.
    pub fn constants(&self, place: Type) -> impl Iterator<Item = Family> {
        let constants = self.constructors(place).filter(|(_, below)| below.is_empty());
        constants.map(|(root, _)| Family::Apply(root, [].into())).pad_using(1, |_| Family::Inert)
    }

    /// The fewest cases among which some function tells the two apart. An interpreter, or an equality
    /// on all data, gives all constructors one type. Only this then shows that `0` belongs to `s`.
    pub fn distance(&self, constructor: Symbol, constant: &Family) -> usize {
        let both = self.cases.values().filter(|cases| {
            cases.contains(&constructor)
                && family::root(constant).is_some_and(|it| cases.contains(&it))
        });
        both.map(Vec::len).min().unwrap_or(usize::MAX)
    }
}

fn cases(system: &System) -> Cases {
    let mut cases = Cases::default();
    for rule in system.rules() {
        for (index, pattern) in rule.left.arguments().iter().enumerate() {
            if let Some((function, root)) = rule.left.root().zip(pattern.root()) {
                cases.entry((function, index)).or_default().push(root);
            }
        }
    }
    for roots in cases.values_mut() {
        *roots = roots.iter().copied().unique().collect();
    }
    cases
}
