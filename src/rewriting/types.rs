//! The types that a programmer would give the functions' arguments.
//!
//! [`Sorts`](super::Sorts) give each constructor one signature, so a program with a list of lists of
//! numbers has one sort for numbers and lists. Here each *use* of a constructor has a type of its
//! own, until the rules join two. A type is the constructors that stand there, each with the types
//! of its arguments. No proof depends on types.

use std::collections::BTreeMap;
use std::iter::successors;

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use spancert_verify::certificate::lower::general::Family;

use super::{Symbol, System, Term, family};
use crate::budget::{StopReason, Tried};

pub type Type = usize;

/// Within how many tails a list must come back to a type.
const TAILS: usize = 8;

pub struct Types<'a> {
    system: &'a System,
    classes: UnionFind<Type>,
    /// By the type that stands for a class: its constructors, with the types of their arguments.
    constructors: Vec<BTreeMap<Symbol, Vec<Type>>>,
    /// By defined symbol: the types of its arguments, and then that of its result.
    signatures: Vec<Vec<Type>>,
}

impl<'a> Types<'a> {
    pub fn infer(system: &'a System) -> Self {
        let (classes, constructors, signatures) = (UnionFind::new(0), Vec::new(), Vec::new());
        let mut types = Types { system, classes, constructors, signatures };
        for symbol in system.symbols() {
            let places = if system.is_defined(symbol) { system.arity(symbol) + 1 } else { 0 };
            let signature = types.fresh(places);
            types.signatures.push(signature);
        }
        for rule in system.rules() {
            let variables = types.fresh(rule.variables.len());
            let [left, right] = [&rule.left, &rule.right].map(|side| types.of(side, &variables));
            types.join(left, right);
        }
        types.roll_up();
        types
    }

    /// Joins a list's type with those of its tails, which rules that take several elements at once
    /// leave apart. The tails are the places that one argument of one constructor leads round to.
    fn roll_up(&mut self) {
        for first in 0..self.constructors.len() {
            for (root, places) in self.constructors[first].clone() {
                for index in 0..places.len() {
                    let tail = |&place: &Type| {
                        Some(self.classes.find(self.constructors(place).get(&root)?[index]))
                    };
                    let tails = successors(Some(first), tail).take(TAILS).collect_vec();
                    if tails.len() == TAILS && !tails.iter().all_unique() {
                        tails.into_iter().for_each(|place| self.join(first, place));
                    }
                }
            }
        }
    }

    /// Whether each constructor in the call's arguments is one of its place's type.
    pub fn admit(&self, call: &Family) -> bool {
        let mut arguments = family::arguments(call).iter().zip(self.arguments_of(call));
        arguments.all(|(argument, &place)| self.fits(argument, place, &mut Vec::new()))
    }

    /// The call with a constant of the right type, or else an inert variable, for each part of
    /// another. Not applicable if a part that grows is of another type.
    pub fn repair(&self, call: &Family) -> Tried<Family> {
        let repaired = self.with_repaired_arguments(call, self.arguments_of(call))?;
        if self.admit(&repaired) { Ok(repaired) } else { Err(StopReason::NotApplicable) }
    }

    /// The types of a defined symbol's arguments. Equal types have equal numbers.
    pub fn arguments(&self, root: Symbol) -> Vec<Type> {
        self.classes_of(&self.signatures[root.0][..self.system.arity(root)])
    }

    /// The constructors of a type, each with the types of its arguments.
    pub fn constructors_of(&self, place: Type) -> impl Iterator<Item = (Symbol, Vec<Type>)> {
        self.constructors(place).iter().map(|(&root, places)| (root, self.classes_of(places)))
    }

    fn classes_of(&self, places: &[Type]) -> Vec<Type> {
        places.iter().map(|&place| self.classes.find(place)).collect()
    }

    fn arguments_of(&self, call: &Family) -> &[Type] {
        family::root(call).map_or(&[], |root| &self.signatures[root.0])
    }

    fn constructors(&self, place: Type) -> &BTreeMap<Symbol, Vec<Type>> {
        &self.constructors[self.classes.find(place)]
    }

    /// A place that no rule looks at takes anything. Adds the types of the holes to `holes`.
    fn fits(&self, value: &Family, place: Type, holes: &mut Vec<Type>) -> bool {
        let constructors = self.constructors(place);
        match value {
            _ if constructors.is_empty() => true,
            Family::Variable(_) | Family::Inert | Family::Part(_) | Family::Varied(_) => true,
            Family::Hole => {
                holes.push(self.classes.find(place));
                true
            }
            Family::Apply(root, arguments) => constructors.get(root).is_some_and(|places| {
                arguments.iter().zip(places).all(|(it, &place)| self.fits(it, place, holes))
            }),
            Family::Iterate(iteration) | Family::Indexed(_, iteration) => {
                let (mut pending, mut seen) = (vec![self.classes.find(place)], Vec::new());
                while let Some(layer) = pending.pop() {
                    if !seen.contains(&layer) {
                        seen.push(layer);
                        if !self.fits(&iteration.context, layer, &mut pending) {
                            return false;
                        }
                    }
                }
                seen.into_iter().all(|layer| self.fits(&iteration.base, layer, holes))
            }
        }
    }

    fn repaired(&self, value: &Family, place: Type) -> Tried<Family> {
        let constructors = self.constructors(place);
        match value {
            _ if self.fits(value, place, &mut Vec::new()) => Ok(value.clone()),
            Family::Iterate(it) => {
                let context = self.repaired(&it.context, place)?;
                family::iterate(&context, it.times.clone(), &self.repaired(&it.base, place)?)
            }
            Family::Apply(root, _) if constructors.contains_key(root) => {
                self.with_repaired_arguments(value, &constructors[root])
            }
            _ if family::has_parameters(value) || family::holes(value) > 0 => {
                Err(StopReason::NotApplicable)
            }
            _ => {
                let constant = constructors.iter().find(|(_, places)| places.is_empty());
                Ok(constant.map_or(Family::Inert, |(&root, _)| Family::Apply(root, [].into())))
            }
        }
    }

    fn with_repaired_arguments(&self, value: &Family, places: &[Type]) -> Tried<Family> {
        let mut places = places.iter();
        let mut next_place = || *places.next().expect("each argument has a type");
        family::try_map_arguments(value, |argument| self.repaired(argument, next_place()))
    }

    fn fresh(&mut self, count: usize) -> Vec<Type> {
        self.constructors.resize_with(self.constructors.len() + count, BTreeMap::new);
        (0..count).map(|_| self.classes.new_set()).collect()
    }

    fn of(&mut self, term: &Term, variables: &[Type]) -> Type {
        let (root, arguments) = match term {
            Term::Variable(variable) => return variables[*variable],
            Term::Apply(root, arguments) => (*root, arguments),
        };
        let arguments = arguments.iter().map(|it| self.of(it, variables)).collect_vec();
        if !self.system.is_defined(root) {
            let own = self.fresh(1)[0];
            self.constructors[own].insert(root, arguments);
            return own;
        }
        for (index, &argument) in arguments.iter().enumerate() {
            self.join(self.signatures[root.0][index], argument);
        }
        self.signatures[root.0][arguments.len()]
    }

    /// Makes two types one, and so the arguments of the constructors that both have.
    fn join(&mut self, first: Type, second: Type) {
        let mut pending = vec![(first, second)];
        while let Some((first, second)) = pending.pop() {
            let [first, second] = [first, second].map(|it| self.classes.find_mut(it));
            if !self.classes.union(first, second) {
                continue;
            }
            let mut both = [first, second].map(|it| std::mem::take(&mut self.constructors[it]));
            both.sort_by_key(BTreeMap::len);
            let [few, mut many] = both;
            for (constructor, arguments) in few {
                if let Some(others) = many.insert(constructor, arguments.clone()) {
                    pending.extend(arguments.into_iter().zip(others));
                }
            }
            self.constructors[self.classes.find_mut(first)] = many;
        }
    }
}
