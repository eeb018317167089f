//! Builds the constructor terms and the families of each sort that start terms are made of.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::lower::general::{Count, Family, Instance};

use super::choices::{Choices, applications, best, combinations, heavier};
use crate::rewriting::{Sort, Sorts, Symbol, System, Term, count, family};

/// The most terms of one sort that fill a place beside the growing one, and how deep they are.
const FILLERS: usize = 8;
const FILLER_DEPTH: usize = 3;

/// The most arguments of a symbol that start terms are built with.
pub const WIDEST: usize = 16;

/// The most constructors of a sort that are used, and the most of their arguments that may grow.
const CONSTRUCTORS: usize = 64;
const PLACES: usize = 8;

/// The most choices for what grows inside a constructor of another sort.
const NESTED: usize = 4;

/// The most contexts of which lists with two runs are built.
const RUNS: usize = 8;

/// Constants from this rank on are all as unusual as an inert variable.
const RARE: usize = 3;

pub struct Values<'a> {
    system: &'a System,
    sorts: Sorts,
    /// By symbol: how often left sides have it.
    demand: Vec<usize>,
    /// By sort: small closed terms.
    fillers: Vec<Choices>,
    /// The most choices for an argument.
    most: usize,
    /// By sort, as far as they were asked for: the choices for an argument, and for what grows
    /// inside another sort.
    arguments: FxHashMap<Sort, Choices>,
    nested: FxHashMap<Sort, Choices>,
}

impl<'a> Values<'a> {
    pub fn new(system: &'a System, most: usize) -> Self {
        let mut sorts = Sorts::infer(system);
        sorts.constructors.iter_mut().for_each(|it| it.retain(|&it| system.arity(it) <= WIDEST));
        let demand = demand(system);
        let fillers = vec![vec![(2, Family::Inert)]; sorts.constructors.len()];
        let (arguments, nested) = Default::default();
        let mut values = Values { system, sorts, demand, fillers, most, arguments, nested };
        for _ in 0..FILLER_DEPTH {
            values.fillers =
                (0..values.fillers.len()).map(|it| values.deeper_fillers(it)).collect();
        }
        values
    }

    /// The symbol applied to values of its arguments' sorts.
    pub fn calls(&mut self, root: Symbol) -> Choices {
        let sorts = self.sorts.arguments(root).to_vec();
        applications(root, sorts.into_iter().map(|it| self.argument(it)).collect(), self.most)
    }

    fn filled(&self, root: Symbol) -> Vec<Choices> {
        self.sorts.arguments(root).iter().map(|&it| self.fillers[it].clone()).collect()
    }

    /// Constants first, then the constructors with the fewest arguments.
    fn deeper_fillers(&self, sort: Sort) -> Choices {
        let mut found = Choices::new();
        let constructors =
            self.sorts.constructors[sort].iter().sorted_by_key(|&&it| self.system.arity(it));
        let demand = |symbol: Symbol| Reverse(self.demand[symbol.0]);
        for (_, group) in &constructors.take(CONSTRUCTORS).chunk_by(|&&it| self.system.arity(it)) {
            for (rank, &root) in group.sorted_by_cached_key(|&&it| demand(it)).enumerate() {
                found.extend(heavier(
                    applications(root, self.filled(root), FILLERS),
                    rank.min(RARE) + self.system.arity(root),
                ));
            }
        }
        let least = found.iter().map(|it| it.0).min().unwrap_or(0);
        let has_constant =
            self.sorts.constructors[sort].iter().any(|&it| self.system.arity(it) == 0);
        let recursive = |it: &Symbol| self.sorts.arguments(*it).contains(&sort);
        let needs_inert = self.sorts.constructors[sort].iter().all(recursive);
        found.iter_mut().for_each(|it| it.0 = it.0 - least + usize::from(needs_inert));
        found.push((if has_constant { RARE } else { usize::from(!needs_inert) }, Family::Inert));
        best(found, FILLERS)
    }

    /// The constructor, the argument and its sort, for each place where a value may grow.
    fn places(&self, sort: Sort) -> impl Iterator<Item = (Symbol, usize, Sort)> {
        self.sorts.constructors[sort].iter().take(CONSTRUCTORS).flat_map(|&root| {
            let arguments = self.sorts.arguments(root).iter().enumerate().take(PLACES);
            arguments.map(move |(index, &below)| (root, index, below))
        })
    }

    /// A constructor of the sort with `inner` of some argument's sort in that place.
    fn around(&self, sort: Sort, most: usize, inner: &impl Fn(Sort) -> Choices) -> Choices {
        let mut found = Choices::new();
        for (root, index, below) in self.places(sort) {
            let inner = inner(below);
            if !inner.is_empty() {
                let mut places = self.filled(root);
                places[index] = inner;
                found.extend(applications(root, places, most));
            }
        }
        best(found, most)
    }

    /// One constructor, iterated. Longer contexts come from the loops.
    fn iterations(&self, sort: Sort, most: usize) -> Choices {
        let hole = |below| Vec::from_iter((below == sort).then_some((0, Family::Hole)));
        let contexts = self.around(sort, most, &hole);
        let wrap = |contexts: &[(usize, Family)], bases: Choices, counts: &[(usize, Count)]| {
            let choices = itertools::iproduct!(contexts, &bases, counts)
                .map(|(a, b, c)| (a.0 + b.0 + c.0, &a.1, &b.1, &c.1));
            let choices = choices.sorted_by_key(|it| it.0).take(most);
            Choices::from_iter(choices.filter_map(|(weight, context, base, times)| {
                Some((weight, family::iterate(context, times.clone(), base).ok()?))
            }))
        };
        let mut found = wrap(&contexts, self.fillers[sort].clone(), &counts());
        // Two runs of different elements make a list that is not sorted.
        let (few, once) = (&contexts[..contexts.len().min(RUNS)], &counts()[..1]);
        let inner = wrap(few, self.fillers[sort][..1].to_vec(), once);
        found.extend(heavier(wrap(few, inner, once), 1));
        best(found, most)
    }

    /// What grows at the root, then what grows inside, then what does not grow.
    fn argument(&mut self, sort: Sort) -> Choices {
        if let Some(known) = self.arguments.get(&sort) {
            return known.clone();
        }
        for (.., below) in self.places(sort).filter(|it| it.2 != sort).collect_vec() {
            if !self.nested.contains_key(&below) {
                self.nested.insert(below, self.iterations(below, NESTED));
            }
        }
        let mut found = self.iterations(sort, self.most);
        let recursive = !found.is_empty();
        let inner =
            |below| if below == sort { Choices::new() } else { self.nested[&below].clone() };
        found.extend(heavier(self.around(sort, self.most, &inner), if recursive { 2 } else { 0 }));
        let extra = usize::from(!found.is_empty());
        found.extend(heavier(self.fillers[sort].clone(), extra));
        self.arguments.entry(sort).or_insert(best(found, self.most)).clone()
    }

    /// The pattern with values for its variables. Those in an iteration get fillers.
    pub fn instances(&mut self, pattern: &Family, most: usize) -> Choices {
        let mut variables = BTreeMap::new();
        for iteration in family::iterations(pattern) {
            let layer = family::plug(&iteration.context, &iteration.base);
            variables
                .extend(self.variables(&layer).map(|(it, sort)| (it, self.fillers[sort].clone())));
        }
        for (variable, sort) in self.variables(pattern).collect_vec() {
            variables.entry(variable).or_insert_with(|| self.argument(sort));
        }
        if variables.len() > WIDEST {
            return Choices::new();
        }
        let calls = combinations(variables.values().cloned().collect(), most)
            .into_iter()
            .filter_map(|(weight, values)| {
                let terms = variables.keys().copied().zip(values).collect();
                Some((
                    weight,
                    family::instantiate(pattern, &Instance { terms, ..Instance::default() })
                        .ok()?,
                ))
            });
        calls.collect()
    }

    /// The variables that are arguments of a symbol, with their sorts.
    fn variables(&self, pattern: &Family) -> impl Iterator<Item = (usize, Sort)> {
        let places = pattern.parts().flat_map(|part| {
            let sorts = family::root(part).into_iter().flat_map(|it| self.sorts.arguments(it));
            family::arguments(part).iter().zip(sorts)
        });
        places.filter_map(|(argument, &sort)| match argument {
            Family::Variable(variable) => Some((*variable, sort)),
            _ => None,
        })
    }
}

/// By symbol: how often left sides have it.
pub fn demand(system: &System) -> Vec<usize> {
    let mut demand = vec![0; system.symbols().count()];
    let patterns = system.rules().iter().flat_map(|it| it.left.subterms());
    patterns.filter_map(Term::root).for_each(|it| demand[it.0] += 1);
    demand
}

/// Outer layers get past special cases, and an even count past rules that take two layers.
fn counts() -> Choices<Count> {
    let linear = |slope, offset| count::add(count::multiple(0, slope), &count::constant(offset));
    vec![(0, linear(1, 1)), (1, linear(2, 2)), (2, linear(1, 2)), (3, linear(2, 1))]
}
