//! Infers sorts, and builds constructor terms and families of each.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use spancert_verify::certificate::lower::{Count, Family, Instance};

use super::choices::{Choices, applications, best, combinations, heavier};
use crate::lower::{count, family};
use crate::rewriting::{Symbol, System, Term};

/// The most terms of one sort that fill a place beside the growing one.
const FILLERS: usize = 8;

/// The most arguments of a symbol that start terms are built with.
pub const WIDEST: usize = 16;

/// The most general sorts under which the rules are well typed.
pub struct Sorts<'a> {
    system: &'a System,
    /// By symbol: the place of its result. Those of its arguments follow.
    places: Vec<usize>,
    /// By place.
    sorts: Vec<usize>,
    /// By sort.
    constructors: Vec<Vec<Symbol>>,
    /// By symbol: how often left sides have it.
    demand: Vec<usize>,
    /// By sort: small closed terms.
    fillers: Vec<Choices>,
}

impl<'a> Sorts<'a> {
    pub fn new(system: &'a System) -> Self {
        let mut total = 0;
        let places: Vec<usize> = system
            .symbols()
            .map(|it| {
                total += 1 + system.arity(it);
                total - 1 - system.arity(it)
            })
            .collect();
        let mut classes = UnionFind::new(total);
        for rule in system.rules() {
            let mut variables = vec![None; rule.variables.len()];
            let inner = rule.left.subterms().chain(rule.right.subterms());
            let arguments = inner.flat_map(|it| {
                it.root().into_iter().flat_map(|root| (places[root.0] + 1..).zip(it.arguments()))
            });
            for (place, term) in
                arguments.chain(rule.left.root().map(|it| (places[it.0], &rule.right)))
            {
                let other = match term {
                    Term::Variable(variable) => *variables[*variable].get_or_insert(place),
                    Term::Apply(root, _) => places[root.0],
                };
                classes.union(place, other);
            }
        }
        let (sorts, mut constructors) = (classes.into_labeling(), vec![Vec::new(); total]);
        for symbol in
            system.symbols().filter(|&it| !system.is_defined(it) && system.arity(it) <= WIDEST)
        {
            constructors[sorts[places[symbol.0]]].push(symbol);
        }
        let mut demand = vec![0; places.len()];
        system
            .rules()
            .iter()
            .flat_map(|it| it.left.subterms())
            .filter_map(Term::root)
            .for_each(|it| demand[it.0] += 1);
        let fillers = vec![vec![(2, Family::Inert)]; total];
        let mut sorts = Sorts { system, places, sorts, constructors, demand, fillers };
        for _ in 0..3 {
            sorts.fillers = (0..total).map(|it| sorts.deeper_fillers(it)).collect();
        }
        sorts
    }

    pub fn arguments(&self, symbol: Symbol) -> impl Iterator<Item = usize> {
        self.sorts[self.places[symbol.0] + 1..][..self.system.arity(symbol)].iter().copied()
    }

    /// Constants first, then the constructors with the fewest arguments.
    fn deeper_fillers(&self, sort: usize) -> Choices {
        let mut found = Choices::new();
        let constructors =
            self.constructors[sort].iter().sorted_by_key(|&&it| self.system.arity(it));
        let demand = |symbol: Symbol| Reverse(self.demand[symbol.0]);
        for (_, group) in &constructors.take(64).chunk_by(|&&it| self.system.arity(it)) {
            for (rank, &root) in group.sorted_by_cached_key(|&&it| demand(it)).enumerate() {
                let places = self.arguments(root).map(|it| self.fillers[it].clone()).collect();
                found.extend(heavier(
                    applications(root, places, FILLERS),
                    rank.min(3) + self.system.arity(root),
                ));
            }
        }
        let least = found.iter().map(|it| it.0).min().unwrap_or(0);
        let has_constant = self.constructors[sort].iter().any(|&it| self.system.arity(it) == 0);
        let recursive = |it: &Symbol| self.arguments(*it).any(|it| it == sort);
        let needs_inert = self.constructors[sort].iter().all(recursive);
        found.iter_mut().for_each(|it| it.0 = it.0 - least + usize::from(needs_inert));
        found.push((if has_constant { 3 } else { usize::from(!needs_inert) }, Family::Inert));
        best(found, FILLERS)
    }

    /// A constructor of the sort with `inner` of some argument's sort in that place.
    fn around(&self, sort: usize, most: usize, inner: &impl Fn(usize) -> Choices) -> Choices {
        let mut found = Choices::new();
        for &root in self.constructors[sort].iter().take(64) {
            for (index, below) in self.arguments(root).enumerate().take(8) {
                let mut places =
                    self.arguments(root).map(|it| self.fillers[it].clone()).collect_vec();
                places[index] = inner(below);
                found.extend(applications(root, places, most));
            }
        }
        best(found, most)
    }

    fn iterations(&self, sort: usize, most: usize) -> Choices {
        let hole = |below| Vec::from_iter((below == sort).then_some((0, Family::Hole)));
        let detour = |below| {
            if below == sort { hole(below) } else { heavier(self.around(below, 4, &hole), 1) }
        };
        let contexts = self.around(sort, most, &detour);
        let wrap = |contexts: &[(usize, Family)], bases: Choices, counts: &[(usize, Count)]| {
            let choices = itertools::iproduct!(contexts, &bases, counts)
                .map(|(a, b, c)| (a.0 + b.0 + c.0, &a.1, &b.1, &c.1));
            let choices = choices.sorted_by_key(|it| it.0).take(most);
            Choices::from_iter(choices.filter_map(|(weight, context, base, times)| {
                Some((weight, family::iterate(context, times.clone(), base)?))
            }))
        };
        let mut found = wrap(&contexts, self.fillers[sort].clone(), &counts());
        // Two runs of different elements make a list that is not sorted.
        let (few, once) = (&contexts[..contexts.len().min(8)], &counts()[..1]);
        let inner = wrap(few, self.fillers[sort][..1].to_vec(), once);
        found.extend(heavier(wrap(few, inner, once), 1));
        best(found, most)
    }

    pub fn argument(&self, sort: usize, most: usize) -> Choices {
        let mut found = self.iterations(sort, most);
        let recursive = !found.is_empty();
        let inner = |below| {
            if below == sort { Choices::new() } else { self.iterations(below, 4) }
        };
        found.extend(heavier(self.around(sort, most, &inner), if recursive { 2 } else { 0 }));
        let extra = usize::from(!found.is_empty());
        found.extend(heavier(self.fillers[sort].clone(), extra));
        best(found, most)
    }

    /// The pattern with values for its variables. Those in an iteration get fillers.
    pub fn instances(
        &self,
        pattern: &Family,
        most: usize,
        argument: &mut impl FnMut(usize) -> Choices,
    ) -> Choices {
        let mut variables = BTreeMap::new();
        for iteration in family::iterations(pattern) {
            let layer = family::plug(&iteration.context, &iteration.base);
            variables
                .extend(self.variables(&layer).map(|(it, sort)| (it, self.fillers[sort].clone())));
        }
        for (variable, sort) in self.variables(pattern) {
            variables.entry(variable).or_insert_with(|| argument(sort));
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
                    family::instantiate(pattern, &Instance { terms, ..Instance::default() })?,
                ))
            });
        calls.collect()
    }

    /// The variables that are arguments of a symbol, with their sorts.
    fn variables(&self, pattern: &Family) -> impl Iterator<Item = (usize, usize)> {
        let places = pattern.parts().flat_map(|part| {
            let sorts = family::root(part).into_iter().flat_map(|it| self.arguments(it));
            family::arguments(part).iter().zip(sorts)
        });
        places.filter_map(|(argument, sort)| match argument {
            Family::Variable(variable) => Some((*variable, sort)),
            _ => None,
        })
    }
}

/// Outer layers get past special cases, and an even count past rules that take two layers.
fn counts() -> Choices<Count> {
    let linear = |slope, offset| {
        count::add(
            count::multiply(&count::constant(slope), &count::parameter(0)),
            &count::constant(offset),
        )
    };
    vec![(0, linear(1, 1)), (1, linear(2, 2)), (2, linear(1, 2)), (3, linear(2, 1))]
}
