//! Families of start terms whose cost may be exponential. Each has the one parameter 0.
//!
//! Such a cost often needs a 2 or a 3 beside what grows: a power needs a base above 1, and an
//! interpreter the expression 2·(2·(2·…)). The other families fill those places with constants.

use std::cell::RefCell;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;
use spancert_verify::certificate::lower::general::Family;

use super::choices::{Choices, applications, best, heavier};
use super::common::Common;
use super::values::WIDEST;
use crate::budget::Budget;
use crate::lower::program::Program;
use crate::rewriting::{Symbol, System, Type, count, family};

/// How many kinds of short run, and how many constants, fill a place.
pub const COMMON: usize = 2;

/// The most constructors of a type that are iterated, and the most constants that may end a run.
const CONSTRUCTORS: usize = 64;
const CONSTANTS: usize = 8;

/// The most ways to fill the other arguments of a constructor or a call.
pub const FILLINGS: usize = 9;

/// How much less likely the cost of a function is steep, if it has no nested recursion.
const NOT_NESTING: usize = 3;

/// How unusual a context of two constructors is.
pub const NESTED: usize = 3;

/// At most `total` families, simplest first.
pub fn families(program: &Program, total: usize, budget: &Budget) -> Vec<Family> {
    let system = program.system;
    let builder = Builder::new(system, 2);
    let roots = program.start_symbols().iter().filter(|&&it| system.arity(it) <= WIDEST);
    let places = roots.rev().flat_map(|&root| (0..system.arity(root)).map(move |it| (root, it)));
    let mut starts = Choices::new();
    for (root, index) in places.take_while(|_| !budget.is_spent()).take(total / FILLINGS) {
        starts.extend(builder.calls(root, index, program.nests[root.0], total));
        if starts.len() > 2 * total {
            starts = best(starts, total);
        }
    }
    best(starts, total).into_iter().map(|(_, start)| start).collect()
}

/// Builds contexts, and the short runs and constants that fill their other places.
pub struct Builder<'a> {
    pub common: Common<'a>,
    /// The length of the shortest runs that fill a place.
    short: u64,
    /// By type, as far as they were asked for.
    fillers: RefCell<FxHashMap<Type, Choices>>,
}

impl<'a> Builder<'a> {
    pub fn new(system: &'a System, short: u64) -> Self {
        Builder { common: Common::new(system), short, fillers: RefCell::default() }
    }

    /// The calls that grow in the argument with this index.
    fn calls(&self, root: Symbol, index: usize, nests: bool, most: usize) -> Choices {
        let arguments = self.common.types.arguments(root);
        let place = arguments[index];
        let (contexts, bases) = (self.contexts(root, index, place, most), self.fillers(place));
        let calls = match nests {
            true => self.around(root, &arguments, index, |it| self.levels(it)),
            false => {
                heavier(self.around(root, &arguments, index, |it| self.fillers(it)), NOT_NESTING)
            }
        };
        let choices = iproduct!(&calls, &contexts, bases.iter().take(COMMON))
            .map(|(call, context, base)| (call.0 + context.0 + base.0, call, context, base));
        let lightest = choices.sorted_by_key(|&(weight, ..)| weight).take(most);
        let starts = lightest.flat_map(|(weight, (_, call), (_, context), (_, base))| {
            // A base that repeats the context may make even the first members too dear to run.
            let bare = Some(family::strip(context, base).1).filter(|it| *it != base);
            let runs = [(count::successor(0), base)].into_iter();
            let runs = runs.chain(bare.map(|it| (count::parameter(0), it)));
            let growing = runs.flat_map(|(times, base)| family::iterate(context, times, base));
            growing.map(move |it| (weight, family::plug(call, &it)))
        });
        starts.collect()
    }

    /// One or two of the constructors that the function's rules take apart in this argument. If
    /// they pass it on unseen, one of the most common.
    fn contexts(&self, root: Symbol, index: usize, place: Type, most: usize) -> Choices {
        let mut layers = self.layers(place, |it| self.fillers(it));
        let Some(matched) = self.common.cases.get(&(root, index)) else {
            let common =
                self.recursive(place).into_iter().take(COMMON).map(|it| it.0).collect_vec();
            layers.retain(|(_, it)| family::root(it).is_some_and(|it| common.contains(&it)));
            return layers;
        };
        layers.retain(|(_, it)| family::root(it).is_some_and(|it| matched.contains(&it)));
        let simple = best(layers.clone(), most.isqrt());
        let pairs = iproduct!(&simple, &simple).filter(|(outer, inner)| outer != inner);
        let pairs = pairs.map(|((a, outer), (b, inner))| (a + b, family::plug(outer, inner)));
        layers.extend(heavier(pairs.collect(), NESTED));
        layers
    }

    /// Each recursive constructor with a hole, the most common first.
    pub fn layers(&self, place: Type, fillers: impl Fn(Type) -> Choices) -> Choices {
        let mut layers = Choices::new();
        for (root, below) in self.recursive(place) {
            for index in below.iter().positions(|&it| it == place).rev() {
                layers.extend(self.around(root, &below, index, &fillers));
            }
        }
        layers
    }

    /// The symbol with a hole in one argument, and fillers in the others.
    fn around(
        &self,
        root: Symbol,
        arguments: &[Type],
        hole: usize,
        fillers: impl Fn(Type) -> Choices,
    ) -> Choices {
        let places = arguments.iter().enumerate().map(|(index, &place)| match index == hole {
            true => vec![(0, Family::Hole)],
            false => fillers(place),
        });
        applications(root, places.collect(), FILLINGS)
    }

    pub fn fillers(&self, place: Type) -> Choices {
        self.fillers.borrow_mut().entry(place).or_insert_with(|| self.new_fillers(place)).clone()
    }

    /// The fillers for a nested recursion, whose cost is beyond any count if two of them are runs.
    fn levels(&self, place: Type) -> Choices {
        let fillers = self.fillers(place).into_iter();
        let ranked = fillers.map(|(weight, it)| {
            let is_run = !family::arguments(&it).is_empty();
            (weight / 2 + usize::from(is_run), it)
        });
        best(ranked.collect(), FILLINGS)
    }

    /// Short runs, then constants, then runs that are one layer longer.
    fn new_fillers(&self, place: Type) -> Choices {
        let constants = self.constants(place);
        let layers = self.layers(place, |it| best(self.constants(it), 1));
        let layers = layers.iter().map(|(_, it)| it).unique_by(|it| family::root(it));
        let runs = layers.cartesian_product(constants.iter().map(|(_, it)| it));
        let runs = runs.sorted_by_cached_key(|(layer, base)| {
            family::root(layer).map(|root| self.common.distance(root, base))
        });
        let mut found = Choices::new();
        for (rank, (layer, base)) in runs.take(COMMON).enumerate() {
            let run = (0..self.short).fold(base.clone(), |run, _| family::plug(layer, &run));
            found.push((rank + 2, family::plug(layer, &run)));
            found.push((rank, run));
        }
        let extra = usize::from(!found.is_empty());
        found.extend(heavier(best(constants, COMMON), extra));
        best(found, FILLINGS)
    }

    fn constants(&self, place: Type) -> Choices {
        self.common.constants(place).take(CONSTANTS).enumerate().collect()
    }

    fn recursive(&self, place: Type) -> Vec<(Symbol, Vec<Type>)> {
        let recursive = self.common.constructors(place).filter(|(_, below)| below.contains(&place));
        recursive.take(CONSTRUCTORS).collect()
    }
}
