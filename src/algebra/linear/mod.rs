//! Interpretations by linear programming, which reaches large constants and high degrees.
//!
//! Constructors count their nodes. Each function then gets a small polynomial for the size of its
//! result, callees first. With those fixed, the sharp symbols' coefficients occur only linearly.
//!
//! On shallow inputs a second component helps: the *area*, which adds up the sizes of all subterms.
//! It is O(n log n) there, and pays for a recursion that visits or copies a subtree at each node.
//! The *volume* adds up the areas in turn, and is O(n log² n).

mod unknowns;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use spancert_verify::certificate::Growth;
use spancert_verify::certificate::upper::{Interpretation, Meaning};

use crate::budget::{Budget, Fuel, StopReason, Tried};
use crate::polynomial::{self, Polynomial};
use crate::rewriting::{Recursion, Symbol, System, Term};
use crate::tuples::slice::Obligation;
use crate::tuples::{Graph, TupleId};
use unknowns::Unknowns;

/// How far a symbol's degree may be above its callees'.
const MOST_ADDED_DEGREES: u32 = 5;
/// The highest growth of a function's result, without and with areas.
const HIGHEST_SIZE: Growth = Growth::power(3);
const HIGHEST_AREA: Growth = Growth { degree: 2, logs: 2 };
/// The rows and columns of all the programs with areas. These run by default, so they are few.
const EFFORT_FOR_AREAS: usize = 20_000;

/// How the size, the area and the volume grow on shallow inputs.
const SUMS: [Growth; 3] =
    [Growth::LINEAR, Growth { degree: 1, logs: 1 }, Growth { degree: 1, logs: 2 }];

/// The components of each symbol.
type Table = BTreeMap<Symbol, Vec<Polynomial>>;

/// The size of each symbol's result, and perhaps its area and volume, where they were found.
pub struct Sizes<'a> {
    system: &'a System,
    /// How each component grows on inputs.
    components: Vec<Growth>,
    known: Table,
    fuel: RefCell<Fuel>,
}

impl<'a> Sizes<'a> {
    pub fn new(system: &'a System, budget: &Budget) -> Self {
        let constructors = system.symbols().filter(|&symbol| !system.is_defined(symbol));
        let size = |symbol| {
            let mut size = polynomial::constant(u8::from(system.arity(symbol) > 0));
            size.extend((0..system.arity(symbol)).flat_map(polynomial::variable));
            (symbol, vec![size])
        };
        let (known, fuel) = (constructors.map(size).collect(), Fuel(usize::MAX).into());
        let mut sizes = Sizes { system, components: vec![Growth::LINEAR], known, fuel };
        sizes.add_functions(system.symbols(), HIGHEST_SIZE, budget);
        sizes
    }

    /// The first `dimension` of size, area and volume, for shallow inputs and the functions whose
    /// results the graph's calls take. A constructor counts only if it nests and a paid rule matches
    /// it, so that neither pairs nor free arithmetic inflate the sums.
    pub fn with_areas(graph: &'a Graph, dimension: usize, budget: &Budget) -> Self {
        let (system, recursion) = (&*graph.system, Recursion::of(&graph.system));
        let paid = graph.live().filter(|(_, node)| node.paid);
        let matched: BTreeSet<Symbol> =
            paid.flat_map(|(_, node)| node.tuple.left.subterms()).filter_map(Term::root).collect();
        let sums = |symbol| {
            let arity = system.arity(symbol);
            let counts = matched.contains(&symbol)
                && (0..arity).any(|argument| recursion.nests(symbol, argument));
            let total = |component| sum_of_arguments(arity, dimension, component);
            let sum = |component: usize| {
                let mut sum = total(component);
                if counts {
                    sum.extend(component.checked_sub(1).map_or(polynomial::constant(1), total));
                }
                sum
            };
            (symbol, (0..dimension).map(sum).collect())
        };
        let known = system.symbols().filter(|&it| !system.is_defined(it)).map(sums).collect();
        let fuel = Fuel(EFFORT_FOR_AREAS).into();
        let mut sizes = Sizes { system, components: SUMS[..dimension].to_vec(), known, fuel };
        let calls = graph.live().flat_map(|(_, node)| &node.tuple.calls);
        let taken = calls.flat_map(|call| call.subterms().skip(1)).filter_map(Term::root);
        sizes.add_functions(taken, HIGHEST_AREA, budget);
        sizes
    }

    /// For constructors alone: the number of each letter, and then of each pair of different
    /// letters in which the first stands above the second.
    pub fn with_pairs(system: &'a System, letters: &[Symbol], effort: usize) -> Self {
        let (count, dimension) = (letters.len(), letters.len().pow(2));
        let pairs = (0..count).cartesian_product(0..count).filter(|(above, below)| above != below);
        let meaning = |symbol| {
            let total = |component| sum_of_arguments(system.arity(symbol), dimension, component);
            let mut components: Vec<Polynomial> = (0..dimension).map(total).collect();
            if let Some(letter) = letters.iter().position(|&it| it == symbol) {
                components[letter].extend(polynomial::constant(1));
                for (component, (above, below)) in (count..).zip(pairs.clone()) {
                    if above == letter {
                        components[component].extend(total(below));
                    }
                }
            }
            (symbol, components)
        };
        let known = system.symbols().filter(|&it| !system.is_defined(it)).map(meaning).collect();
        let components = (0..dimension).map(|it| Growth::power(if it < count { 1 } else { 2 }));
        Sizes { system, components: components.collect(), known, fuel: Fuel(effort).into() }
    }

    /// The sizes alone.
    pub fn into_known(self) -> BTreeMap<Symbol, Polynomial> {
        self.known.into_iter().map(|(symbol, mut it)| (symbol, it.swap_remove(0))).collect()
    }

    /// Adds the functions among the symbols, and those that they call, as far as they have bounds.
    fn add_functions(
        &mut self,
        symbols: impl Iterator<Item = Symbol>,
        highest: Growth,
        budget: &Budget,
    ) {
        let system = self.system;
        let mut pending: BTreeSet<Symbol> = symbols.filter(|&it| system.is_defined(it)).collect();
        let (mut uses, mut seen) = (DiGraphMap::<Symbol, ()>::new(), BTreeSet::new());
        while let Some(symbol) = pending.pop_first() {
            if seen.insert(symbol) {
                uses.add_node(symbol);
                let terms = system.rules_of(symbol).flat_map(|(_, rule)| rule.right.subterms());
                for callee in terms.filter(|it| system.is_call(it)).filter_map(Term::root) {
                    uses.add_edge(symbol, callee, ());
                    pending.insert(callee);
                }
            }
        }
        for functions in kosaraju_scc(&uses).into_iter().take_while(|_| !budget.is_spent()) {
            if self.add_group(&functions, highest).is_err() {
                for function in &functions {
                    self.known.remove(function);
                }
            }
        }
    }

    /// Solves functions that call each other, one component after the other.
    fn add_group(&mut self, functions: &[Symbol], highest: Growth) -> Tried {
        for _ in 0..self.components.len() {
            let found = first_found(self.growths(Growth::LINEAR, highest), |growth| {
                let mut unknowns = Unknowns::new(self, functions, None, growth)?;
                let mut rules = functions.iter().flat_map(|&it| self.system.rules_of(it));
                rules.try_for_each(|(_, rule)| unknowns.orient_rule(rule))?;
                unknowns.solve_in_integers()
            });
            for (symbol, component) in found? {
                self.known.entry(symbol).or_default().push(component);
            }
        }
        Ok(())
    }

    /// An interpretation of at most this growth that orients all the targets strictly, and its
    /// growth. The sharp symbols too are solved callees first, each with its lowest growth.
    pub fn orient(
        &self,
        obligations: &[Obligation],
        targets: &[TupleId],
        highest: Growth,
        budget: &Budget,
    ) -> Tried<(Interpretation, Growth)> {
        let by_root = obligations.iter().into_group_map_by(|it| it.left.root());
        let mut calls = DiGraphMap::<Symbol, ()>::new();
        for obligation in obligations {
            let caller =
                calls.add_node(obligation.left.root().expect("no left side is a variable"));
            calls.extend(obligation.calls.iter().filter_map(|it| Some((caller, it.root()?))));
        }
        let mut sharps = Table::new();
        for symbols in kosaraju_scc(&calls) {
            let own = symbols.iter().filter_map(|&it| by_root.get(&Some(it))).flatten();
            let callees = symbols.iter().flat_map(|&it| calls.neighbors(it));
            let lowest = self.growth(callees.filter_map(|it| sharps.get(&it)).flatten());
            let highest = highest.min(lowest.times(Growth::power(MOST_ADDED_DEGREES)));
            let found = first_found(self.growths(lowest, highest), |growth| {
                budget.check()?;
                let mut unknowns = Unknowns::new(self, &symbols, Some(&sharps), growth)?;
                own.clone().try_for_each(|it| unknowns.orient(it, targets.contains(&it.tuple)))?;
                unknowns.solve_up_to_scale()
            });
            sharps.extend(found?.into_iter().map(|(symbol, value)| (symbol, vec![value])));
        }
        let growth = self.growth(sharps.values().flatten());
        let step = Interpretation {
            degree: growth.degree,
            dimension: self.components.len(),
            strict: TupleId::numbers(targets),
            usable: Vec::new(),
            symbols: meanings(&self.known),
            sharps: meanings(&sharps),
        };
        Ok((step, growth))
    }

    /// The growths of monomials from `lowest` to `highest`, ascending.
    fn growths(&self, lowest: Growth, highest: Growth) -> impl Iterator<Item = Growth> + use<> {
        let logs_per_factor = self.components.iter().map(|it| it.logs).max().unwrap_or(0);
        let all = (lowest.degree..=highest.degree).flat_map(move |degree| {
            (0..=degree * logs_per_factor).map(move |logs| Growth { degree, logs })
        });
        all.filter(move |growth| (lowest..=highest).contains(growth))
    }

    fn growth<'p>(&self, polynomials: impl Iterator<Item = &'p Polynomial>) -> Growth {
        let monomials = polynomials.flat_map(Polynomial::keys);
        monomials.map(|factors| self.monomial_growth(factors)).max().unwrap_or_default()
    }

    fn monomial_growth(&self, factors: &[usize]) -> Growth {
        let growths = factors.iter().map(|it| self.components[it % self.components.len()]);
        growths.fold(Growth::CONSTANT, Growth::times)
    }
}

/// One component, added up over all the arguments of a symbol.
fn sum_of_arguments(arity: usize, dimension: usize, component: usize) -> Polynomial {
    (0..arity).flat_map(|argument| polynomial::variable(argument * dimension + component)).collect()
}

/// The result for the first growth that has one, or else the greatest reason why none has.
fn first_found<T>(
    growths: impl Iterator<Item = Growth>,
    search: impl Fn(Growth) -> Tried<T>,
) -> Tried<T> {
    let mut reason = StopReason::NotApplicable;
    for growth in growths {
        match search(growth) {
            Ok(found) => return Ok(found),
            Err(stop) => reason = reason.max(stop),
        }
    }
    Err(reason)
}

fn meanings(table: &Table) -> Vec<Meaning> {
    let meaning = |(&symbol, components): (_, &Vec<Polynomial>)| Meaning {
        symbol,
        components: components.iter().map(polynomial::to_maximum).collect(),
    };
    table.iter().map(meaning).collect()
}
