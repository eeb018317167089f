//! Families of start terms to try, simplest first. Each has the one parameter 0.
//!
//! Arguments are built from the constructors that the rules use in the same places, which keeps
//! calls from getting stuck. The first calls of loops are tried too, whatever their shape.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::lower::{Count, Family, Instance};

use crate::lower::loops::Loop;
use crate::lower::program::Program;
use crate::lower::{count, family};
use crate::rewriting::{Symbol, System, Term};

/// Choices, with how unusual each is, in ascending order.
type Choices<T = Family> = Vec<(usize, T)>;

/// The most terms of one sort that fill a place beside the growing one.
const FILLERS: usize = 8;

/// The most arguments of a symbol that start terms are built with.
const WIDEST: usize = 16;

/// About `total` families, shared evenly among the start symbols.
pub fn families(program: &Program, loops: &[Loop], total: usize) -> Vec<Family> {
    let (sorts, roots) = (Sorts::new(program.system), program.start_symbols());
    let most = (total / roots.len().max(1)).clamp(2, total / 8);
    let mut arguments = FxHashMap::<usize, Choices>::default();
    let mut argument = |sort| {
        arguments
            .entry(sort)
            .or_insert_with(|| sorts.argument(sort, most))
            .clone()
    };
    let (mut starts, mut lefts) = (Choices::new(), Vec::new());
    for &root in roots
        .iter()
        .filter(|&&it| program.system.arity(it) <= WIDEST)
        .take(total)
    {
        let calls = applications(
            root,
            sorts.arguments(root).map(&mut argument).collect(),
            most,
        );
        starts.extend(calls);
        lefts.extend(
            program
                .system
                .rules_of(root)
                .map(|it| (family::from_term(&it.1.left), 2)),
        );
    }
    let simple = loops
        .iter()
        .filter(|it| it.pumps.values().all(is_primitive));
    let mut seen = FxHashMap::default();
    let heads = simple.enumerate().map(|(index, it)| {
        let outline = |context: &Family| {
            context
                .parts()
                .map(|it| (family::root(it), *it == Family::Hole))
                .collect_vec()
        };
        let alike = seen
            .entry((
                family::root(&it.call),
                it.pumps.values().map(outline).collect_vec(),
            ))
            .or_insert(0);
        *alike += 1;
        (it.call.clone(), 2 * *alike - 1 + index / 32)
    });
    let patterns = heads
        .chain(lefts)
        .filter(|it| program.is_start(&it.0))
        .take(total / 4)
        .collect_vec();
    for (pattern, extra) in &patterns {
        starts.extend(heavier(
            sorts.instances(pattern, (total / patterns.len()).min(most), &mut argument),
            *extra,
        ));
    }
    best(starts, 2 * total).into_iter().map(|it| it.1).collect()
}

/// Whether the context does not start with the same layer twice. Such a loop repeats a shorter one.
fn is_primitive(context: &Family) -> bool {
    let inner = family::arguments(context)
        .iter()
        .find(|it| family::holes(it) > 0);
    inner.is_none_or(|inner| {
        family::unplug(&family::replace(context, inner, &Family::Hole), inner).is_none()
    })
}

/// The `most` least unusual ways to choose from each list.
fn combinations(places: Vec<Choices>, most: usize) -> Choices<Vec<Family>> {
    places
        .iter()
        .fold(vec![(0, Vec::new())], |chosen, choices| {
            let rows = chosen
                .iter()
                .map(|a| choices.iter().map(move |b| (a.0 + b.0, &a.1, &b.1)));
            let pairs = rows.kmerge_by(|a, b| a.0 < b.0).take(most);
            pairs
                .map(|(weight, a, b)| (weight, a.iter().chain([b]).cloned().collect()))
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
    /// By symbol: how often left sides have it.
    demand: Vec<usize>,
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
        for symbol in system
            .symbols()
            .filter(|&it| !system.is_defined(it) && system.arity(it) <= WIDEST)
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
        let mut sorts = Sorts {
            system,
            places,
            sorts,
            constructors,
            demand,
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
        let demand = |symbol: Symbol| Reverse(self.demand[symbol.0]);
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
        let recursive = |it: &Symbol| self.arguments(*it).any(|it| it == sort);
        let needs_inert = self.constructors[sort].iter().all(recursive);
        found
            .iter_mut()
            .for_each(|it| it.0 = it.0 - least + usize::from(needs_inert));
        found.push((
            if has_constant {
                3
            } else {
                usize::from(!needs_inert)
            },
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

    /// The pattern with values for its variables. Those in an iteration get fillers.
    fn instances(
        &self,
        pattern: &Family,
        most: usize,
        argument: &mut impl FnMut(usize) -> Choices,
    ) -> Choices {
        let mut variables = BTreeMap::new();
        for iteration in family::iterations(pattern) {
            let layer = family::plug(&iteration.context, &iteration.base);
            variables.extend(
                self.variables(&layer)
                    .map(|(it, sort)| (it, self.fillers[sort].clone())),
            );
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
                    family::instantiate(
                        pattern,
                        &Instance {
                            terms,
                            ..Instance::default()
                        },
                    )?,
                ))
            });
        calls.collect()
    }

    /// The variables that are arguments of a symbol, with their sorts.
    fn variables(&self, pattern: &Family) -> impl Iterator<Item = (usize, usize)> {
        let places = pattern.parts().flat_map(|part| {
            let sorts = family::root(part)
                .into_iter()
                .flat_map(|it| self.arguments(it));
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
    vec![
        (0, linear(1, 1)),
        (1, linear(2, 2)),
        (2, linear(1, 2)),
        (3, linear(2, 1)),
    ]
}
