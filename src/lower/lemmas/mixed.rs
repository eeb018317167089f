//! Families of start terms with two kinds of element, so that comparisons come out unequal. Each has
//! the one parameter 0.
//!
//! One list holds the first kind. The second follows in the same list, or fills the other lists.

use std::cmp::Reverse;

use itertools::Itertools;
use spancert_verify::certificate::lower::general::Family;

use super::choices::{Choices, best};
use super::common::Common;
use super::values::WIDEST;
use crate::budget::Budget;
use crate::lower::program::Program;
use crate::rewriting::{Symbol, System, Term, Type, count, family};

/// The most kinds of element for one list.
const ELEMENTS: usize = 6;

/// The most symbols of a value in the rules that is tried as an element.
const LITERAL_SIZE: usize = 5;

/// At most `total` families, those with the most common elements first.
pub fn families(program: &Program, total: usize, budget: &Budget) -> Vec<Family> {
    let system = program.system;
    let lists = Lists { common: Common::new(system), literals: literals(system) };
    let roots = program.start_symbols().iter().filter(|&&it| system.arity(it) <= WIDEST);
    let roots = roots.rev().take(total / ELEMENTS).take_while(|_| !budget.is_spent());
    let starts = roots.flat_map(|&root| lists.calls(root)).collect();
    best(starts, total).into_iter().map(|(_, start)| start).collect()
}

struct Lists<'a> {
    common: Common<'a>,
    literals: Vec<Family>,
}

/// The small closed values that right sides pass to calls, other than constants, the most common first.
/// A program that compares its elements with 1 may be dear only on lists of ones.
fn literals(system: &System) -> Vec<Family> {
    let calls = system.rules().iter().flat_map(|it| it.right.subterms());
    let arguments = calls.filter(|it| system.is_call(it)).flat_map(Term::arguments);
    let is_literal = |term: &&Term| {
        let parts = term.subterms().take(LITERAL_SIZE + 1).collect_vec();
        (2..=LITERAL_SIZE).contains(&parts.len())
            && parts.iter().all(|it| it.root().is_some() && !system.is_call(it))
    };
    let literals = arguments.filter(is_literal).collect_vec();
    let uses = literals.iter().copied().counts();
    let ranked = literals.into_iter().unique().sorted_by_key(|it| Reverse(uses[it]));
    ranked.take(ELEMENTS).map(family::from_term).collect()
}

impl Lists<'_> {
    fn calls(&self, root: Symbol) -> Choices {
        let places = self.common.types.arguments(root);
        let cells = places.iter().map(|&place| self.cells(place)).collect_vec();
        let ends = places.iter().map(|&place| self.end(place)).collect_vec();
        let run = |index: usize, kind: usize, base: &Family| {
            family::iterate(cells[index].get(kind)?, count::successor(0), base).ok()
        };
        let mut found = Choices::new();
        for (index, kinds) in cells.iter().enumerate() {
            let pairs = (0..kinds.len()).cartesian_product(0..kinds.len());
            for (first, second) in pairs.filter(|(first, second)| first != second) {
                let others = ends.iter().enumerate();
                let others = others.map(|(at, end)| run(at, second, end).unwrap_or(end.clone()));
                let others = others.collect_vec();
                let bases = [&ends[index], &others[index]];
                for list in bases.into_iter().filter_map(|base| run(index, first, base)) {
                    let mut arguments = others.clone();
                    arguments[index] = list;
                    found.push((first + second, Family::Apply(root, arguments.into())));
                }
            }
        }
        found.retain(|(_, start)| family::iterations(start).count() > 1);
        found
    }

    /// A cell with a hole for its tail, for each kind of element. None if the type is no list.
    fn cells(&self, list: Type) -> Vec<Family> {
        let Some((cons, element)) = self.cons(list) else {
            return Vec::new();
        };
        let elements = self.common.constructors(element).take(ELEMENTS).map(|(root, below)| {
            let mut arguments = below.iter().map(|&it| self.constant(it)).collect_vec();
            if self.cons(element).is_some_and(|(cons, _)| cons == root) {
                arguments[1] = self.end(element);
            }
            Family::Apply(root, arguments.into())
        });
        let roots = self.common.constructors(element).map(|(root, _)| Some(root)).collect_vec();
        let literal = self.literals.iter().find(|it| roots.contains(&family::root(it))).cloned();
        let elements = elements.interleave(literal).unique();
        elements.map(|element| Family::Apply(cons, [element, Family::Hole].into())).collect()
    }

    /// The constructor of a list's cells, and the type of its elements.
    fn cons(&self, list: Type) -> Option<(Symbol, Type)> {
        self.common.constructors(list).find_map(|(root, below)| match below[..] {
            [element, tail] if tail == list => Some((root, element)),
            _ => None,
        })
    }

    /// The empty list, or any constant if the type is no list.
    fn end(&self, place: Type) -> Family {
        let cons = self.cons(place);
        let distance = |end: &Family| cons.map(|(root, _)| self.common.distance(root, end));
        self.common.constants(place).take(ELEMENTS).min_by_key(distance).unwrap_or(Family::Inert)
    }

    fn constant(&self, place: Type) -> Family {
        self.common.constants(place).next().unwrap_or(Family::Inert)
    }
}
