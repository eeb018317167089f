//! Families of start terms to try, simplest first. Each has the one parameter 0.
//!
//! Arguments are built from the constructors that the rules use in the same places, which keeps
//! calls from getting stuck. The first calls of loops are tried too, whatever their shape.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use spancert_verify::certificate::lower::{Count, Family, Instance};

use crate::lower::loops::Loop;
use crate::lower::program::Program;
use crate::lower::{count, family};
use crate::rewriting::{Symbol, System, Term};

/// Choices, with how unusual each is, in ascending order.
type Choices<T = Family> = Vec<(usize, T)>;

/// The most terms of one sort that fill a place beside the growing one.
const FILLERS: usize = 8;

/// At most `most` families for each start symbol.
pub fn families(program: &Program, loops: &[Loop], most: usize) -> Vec<Family> {
    let sorts = Sorts::new(program.system);
    let mut arguments = rustc_hash::FxHashMap::<usize, Choices>::default();
    let mut starts = Choices::new();
    for root in program.start_symbols() {
        let places = sorts.arguments(root).map(|sort| {
            arguments
                .entry(sort)
                .or_insert_with(|| sorts.argument(sort, most))
                .clone()
        });
        let calls = applications(root, places.collect(), 2 * most);
        let (growing, fixed): (Choices, Choices) = calls
            .into_iter()
            .partition(|it| family::has_parameters(&it.1));
        starts.extend(
            growing
                .into_iter()
                .take(most)
                .chain(fixed.into_iter().take(1)),
        );
    }
    for (index, found) in loops
        .iter()
        .enumerate()
        .filter(|it| program.is_start(&it.1.call))
    {
        let variants = sorts.variants(found, most / 4);
        starts.extend(
            variants
                .into_iter()
                .map(|(weight, it)| (weight + 1 + index / 16, it)),
        );
    }
    starts.sort_by_key(|it| it.0);
    starts.into_iter().map(|it| it.1).unique().collect()
}

/// The `most` least unusual ways to choose from each list.
fn combinations(places: Vec<Choices>, most: usize) -> Choices<Vec<Family>> {
    places
        .iter()
        .fold(vec![(0, Vec::new())], |chosen, choices| {
            let pairs = chosen
                .iter()
                .cartesian_product(choices)
                .k_smallest_by_key(most, |(a, b)| a.0 + b.0);
            pairs
                .map(|(a, b)| (a.0 + b.0, [&a.1[..], std::slice::from_ref(&b.1)].concat()))
                .collect()
        })
}

fn applications(root: Symbol, places: Vec<Choices>, most: usize) -> Choices {
    let combinations = combinations(places, most).into_iter();
    combinations
        .map(|(weight, it)| (weight, Family::Apply(root, it.into())))
        .collect()
}

fn best(mut choices: Choices, most: usize) -> Choices {
    choices.sort_by_key(|it| it.0);
    choices
        .into_iter()
        .unique_by(|it| it.1.clone())
        .take(most)
        .collect()
}

fn heavier(choices: Choices, extra: usize) -> Choices {
    choices
        .into_iter()
        .map(|(weight, it)| (weight + extra, it))
        .collect()
}

/// The most general sorts under which the rules are well typed.
struct Sorts<'a> {
    system: &'a System,
    /// By symbol: the place of its result. Those of its arguments follow.
    places: Vec<usize>,
    /// By place.
    sorts: Vec<usize>,
    /// By sort.
    constructors: Vec<Vec<Symbol>>,
    /// By sort: small closed terms.
    fillers: Vec<Choices>,
}

impl<'a> Sorts<'a> {
    fn new(system: &'a System) -> Self {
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
                it.root()
                    .into_iter()
                    .flat_map(|root| (places[root.0] + 1..).zip(it.arguments()))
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
        for symbol in system.symbols().filter(|&it| !system.is_defined(it)) {
            constructors[sorts[places[symbol.0]]].push(symbol);
        }
        let fillers = vec![vec![(2, Family::Inert)]; total];
        let mut sorts = Sorts {
            system,
            places,
            sorts,
            constructors,
            fillers,
        };
        for _ in 0..3 {
            sorts.fillers = (0..total).map(|it| sorts.deeper_fillers(it)).collect();
        }
        sorts
    }

    fn arguments(&self, symbol: Symbol) -> impl Iterator<Item = usize> {
        self.sorts[self.places[symbol.0] + 1..][..self.system.arity(symbol)]
            .iter()
            .copied()
    }

    /// Constants first, then the constructors with the fewest arguments.
    fn deeper_fillers(&self, sort: usize) -> Choices {
        let mut found = Choices::new();
        let constructors = self.constructors[sort]
            .iter()
            .sorted_by_key(|&&it| self.system.arity(it));
        let demand = |symbol: Symbol| {
            let lefts = self
                .system
                .rules()
                .iter()
                .take(1000)
                .flat_map(|it| it.left.subterms());
            std::cmp::Reverse(lefts.filter(|it| it.root() == Some(symbol)).count())
        };
        for (_, group) in &constructors.take(64).chunk_by(|&&it| self.system.arity(it)) {
            for (rank, &root) in group.sorted_by_cached_key(|&&it| demand(it)).enumerate() {
                let places = self
                    .arguments(root)
                    .map(|it| self.fillers[it].clone())
                    .collect();
                found.extend(heavier(
                    applications(root, places, FILLERS),
                    rank.min(3) + self.system.arity(root),
                ));
            }
        }
        let least = found.iter().map(|it| it.0).min().unwrap_or(0);
        let has_constant = self.constructors[sort]
            .iter()
            .any(|&it| self.system.arity(it) == 0);
        found.iter_mut().for_each(|it| it.0 -= least);
        found.push((
            if has_constant { 3 } else { found.len().min(1) },
            Family::Inert,
        ));
        best(found, FILLERS)
    }

    /// A constructor of the sort with `inner` of some argument's sort in that place.
    fn around(&self, sort: usize, most: usize, inner: &impl Fn(usize) -> Choices) -> Choices {
        let mut found = Choices::new();
        for &root in self.constructors[sort].iter().take(64) {
            for (index, below) in self.arguments(root).enumerate().take(8) {
                let mut places = self
                    .arguments(root)
                    .map(|it| self.fillers[it].clone())
                    .collect_vec();
                places[index] = inner(below);
                found.extend(applications(root, places, most));
            }
        }
        best(found, most)
    }

    fn iterations(&self, sort: usize, most: usize) -> Choices {
        let hole = |below| Vec::from_iter((below == sort).then_some((0, Family::Hole)));
        let detour = |below| {
            if below == sort {
                hole(below)
            } else {
                heavier(self.around(below, 4, &hole), 1)
            }
        };
        let mut found = Choices::new();
        for (weight, context) in self.around(sort, most, &detour) {
            for (base_weight, base) in &self.fillers[sort] {
                let families = counts().into_iter().filter_map(|(extra, times)| {
                    Some((
                        weight + base_weight + extra,
                        family::iterate(&context, times, base)?,
                    ))
                });
                found.extend(families);
            }
        }
        best(found, most)
    }

    fn argument(&self, sort: usize, most: usize) -> Choices {
        let mut found = self.iterations(sort, most);
        let recursive = !found.is_empty();
        let inner = |below| {
            if below == sort {
                Choices::new()
            } else {
                self.iterations(below, 4)
            }
        };
        found.extend(heavier(
            self.around(sort, most, &inner),
            if recursive { 2 } else { 0 },
        ));
        let extra = usize::from(!found.is_empty());
        found.extend(heavier(self.fillers[sort].clone(), extra));
        best(found, most)
    }

    /// The loop's first call, with values for its variables.
    fn variants(&self, found: &Loop, most: usize) -> Choices {
        let in_context = found
            .pumps
            .values()
            .flat_map(family::variables)
            .collect_vec();
        let mut variables = std::collections::BTreeMap::new();
        for part in found.head.parts() {
            let places = family::root(part)
                .into_iter()
                .flat_map(|it| self.arguments(it));
            for (sort, argument) in places.zip(family::arguments(part)) {
                if let Family::Variable(variable) = argument {
                    let fixed = in_context.contains(variable) || found.pumps.contains_key(variable);
                    variables.entry(*variable).or_insert_with(|| {
                        if fixed {
                            self.fillers[sort].clone()
                        } else {
                            self.argument(sort, 6)
                        }
                    });
                }
            }
        }
        let calls = combinations(variables.values().cloned().collect(), most)
            .into_iter()
            .filter_map(|(weight, values)| {
                let terms = variables.keys().copied().zip(values).collect();
                Some((
                    weight,
                    family::instantiate(
                        &found.call,
                        &Instance {
                            terms,
                            ..Instance::default()
                        },
                    )?,
                ))
            });
        calls.collect()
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
    vec![
        (0, linear(1, 1)),
        (1, linear(2, 2)),
        (2, linear(1, 2)),
        (3, linear(2, 1)),
    ]
}
