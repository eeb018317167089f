//! Well-typed families of start terms, in the shapes that a programmer would test with: lists, full
//! trees, a spine above a full tree, lists of lists. Each has the one parameter 0.

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;
use spancert_verify::certificate::Inputs;
use spancert_verify::certificate::lower::general::{Count, Family};

use super::choices::{Choices, applications, best, heavier};
use super::values::WIDEST;
use crate::budget::Budget;
use crate::lower::program::Program;
use crate::lower::witness::Kind;
use crate::rewriting::{Symbol, Type, Types, count, family};

/// The most constructors of a type that are used.
const CONSTRUCTORS: usize = 12;

/// The most closed terms of a type, and how deep they are.
const FILLERS: usize = 5;
const FILLER_DEPTH: usize = 3;

/// The most contexts of a type with one hole and with several, and how deep the holes are.
const CONTEXTS: usize = 8;
const CONTEXT_DEPTH: usize = 3;

/// The most values of a type, and below how many constructors a part of one may grow.
const VALUES: usize = 24;
const VALUE_DEPTH: usize = 2;

/// The length of a run that does not grow. So many levels of a nested recursion are exponential.
const SHORT: u64 = 3;

/// How unusual an inert variable is where a constructor could stand.
const INERT: usize = 4;

/// About `total` families that the program's kind of witness admits, simplest first.
pub fn families(program: &Program, total: usize, budget: &Budget) -> Vec<Family> {
    let system = program.system;
    let roots = program.start_symbols().iter().filter(|&&it| system.arity(it) <= WIDEST);
    // Callers come last, and cost most.
    let roots = roots.rev().take(total / 4).collect_vec();
    let most = total / roots.len().max(1);
    let types = Types::infer(system);
    let mut shapes = Shapes { types: &types, kind: program.kind, known: FxHashMap::default() };
    let mut starts = Choices::new();
    for &root in roots.into_iter().take_while(|_| !budget.is_spent()) {
        let places = types.arguments(root).into_iter().map(|it| shapes.values(it, VALUE_DEPTH));
        starts.extend(applications(root, places.collect(), most));
    }
    starts.retain(|(_, start)| family::has_parameters(start) && family::size(start).is_ok());
    // Arguments that grow side by side make guards hard to decide.
    starts.sort_by_cached_key(|(_, start)| family::iterations(start).count());
    best(starts, total).into_iter().map(|(_, start)| start).collect()
}

/// What is asked of a type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Request {
    Fillers,
    /// Terms with one hole, which has this type.
    Spines(Type),
    /// Terms with holes of this type, the more the better.
    Forks(Type),
    Values,
}

struct Shapes<'a> {
    types: &'a Types<'a>,
    kind: Kind,
    /// By type and depth.
    known: FxHashMap<(Request, Type, usize), Choices>,
}

impl Shapes<'_> {
    fn get(&mut self, request: Request, place: Type, depth: usize) -> Choices {
        if let Some(known) = self.known.get(&(request, place, depth)) {
            return known.clone();
        }
        let found = match request {
            Request::Fillers => best(self.new_fillers(place, depth), FILLERS),
            Request::Spines(hole) => best(self.new_spines(place, hole, depth), CONTEXTS),
            Request::Forks(hole) => best(self.new_forks(place, hole, depth), 2 * CONTEXTS),
            Request::Values => best(self.new_values(place, depth), VALUES),
        };
        self.known.insert((request, place, depth), found.clone());
        found
    }

    fn fillers(&mut self, place: Type) -> Choices {
        from_zero(self.get(Request::Fillers, place, FILLER_DEPTH))
    }

    fn values(&mut self, place: Type, depth: usize) -> Choices {
        from_zero(self.get(Request::Values, place, depth))
    }

    /// With the types of their arguments, those with the fewest first. None if no depth is left.
    fn constructors(&self, place: Type, depth: usize) -> Vec<(Symbol, Vec<Type>)> {
        let usable = self.types.constructors_of(place).filter(|(_, below)| below.len() <= WIDEST);
        let sorted = usable.filter(|_| depth > 0).sorted_by_key(|(_, below)| below.len());
        sorted.take(CONSTRUCTORS).collect()
    }

    fn new_fillers(&mut self, place: Type, depth: usize) -> Choices {
        let is_inspected = self.types.constructors_of(place).next().is_some();
        let mut found = vec![(if is_inspected { INERT } else { 0 }, Family::Inert)];
        for (root, below) in self.constructors(place, depth) {
            let places = below.iter().map(|&it| self.get(Request::Fillers, it, depth - 1));
            let terms = applications(root, places.collect(), FILLERS);
            found.extend(heavier(terms, usize::from(!below.is_empty())));
        }
        found
    }

    /// A hole, or else what the request gives with a hole further down.
    fn towards_hole(&mut self, request: Request, place: Type, depth: usize) -> Choices {
        match request {
            Request::Spines(hole) | Request::Forks(hole) if hole == place => {
                vec![(0, Family::Hole)]
            }
            _ => self.get(request, place, depth),
        }
    }

    fn new_spines(&mut self, place: Type, hole: Type, depth: usize) -> Choices {
        let mut found = Choices::new();
        for (root, below) in self.constructors(place, depth) {
            let filled = below.iter().map(|&it| self.fillers(it)).collect_vec();
            for (index, &argument) in below.iter().enumerate() {
                let mut places = filled.clone();
                places[index] = self.towards_hole(Request::Spines(hole), argument, depth - 1);
                found.extend(applications(root, places, CONTEXTS));
            }
        }
        found
    }

    fn new_forks(&mut self, place: Type, hole: Type, depth: usize) -> Choices {
        let mut found = Choices::new();
        for (root, below) in self.constructors(place, depth) {
            let places = below.iter().map(|&argument| {
                let mut choices = self.towards_hole(Request::Forks(hole), argument, depth - 1);
                choices.extend(heavier(self.fillers(argument), usize::from(!choices.is_empty())));
                best(choices, CONTEXTS)
            });
            found.extend(applications(root, places.collect(), 2 * CONTEXTS));
        }
        found.retain(|(_, context)| family::holes(context) > 0);
        found
    }

    fn full_trees(&mut self, place: Type) -> Choices {
        if self.kind == Kind::Linear {
            return Choices::new();
        }
        let mut forks = self.get(Request::Forks(place), place, CONTEXT_DEPTH);
        // The size of a tree with two holes is known best. Those between the two ends add nothing.
        let widest = forks.iter().map(|(_, context)| family::holes(context)).max().unwrap_or(0);
        forks.retain(|(_, context)| [2, widest.max(2)].contains(&family::holes(context)));
        forks.iter_mut().for_each(|(weight, _)| *weight = weight.div_ceil(2));
        let heights = [(0, count::parameter(0)), (2, count::successor(0))];
        iterations(&from_zero(forks), &heights, &self.fillers(place))
    }

    /// The lengths of lists and spines. Outer layers get past special cases. A choice is its weight
    /// in the order of trying, and the slope and offset of its length.
    fn lengths(&self) -> Choices<Count> {
        let (unit, choices): (_, &[_]) = match self.kind {
            // One that halves evenly, one that halves after a layer is taken off, and so on.
            Kind::Doubling(Inputs::Any) => {
                (count::doubling(0), &[(0, 1, 1), (0, 1, 0), (2, 1, 2), (2, 2, 2)])
            }
            _ => (count::parameter(0), &[(0, 1, 1), (2, 2, 2)]),
        };
        let length = |slope, offset| {
            count::add(count::multiply(&unit, &count::constant(slope)), &count::constant(offset))
        };
        choices.iter().map(|&(weight, slope, offset)| (weight, length(slope, offset))).collect()
    }

    /// What grows at the root, what grows further down, and what does not grow.
    fn new_values(&mut self, place: Type, depth: usize) -> Choices {
        let (lengths, fillers) = (self.lengths(), self.fillers(place));
        let spines = from_zero(self.get(Request::Spines(place), place, CONTEXT_DEPTH));
        let mut found = self.full_trees(place);
        let has_trees = !found.is_empty();
        if self.kind == Kind::Doubling(Inputs::Shallow) {
            found.extend(heavier(iterations(&spines, &lengths, &found), 1));
        }
        found.extend(heavier(iterations(&spines, &lengths, &fillers), 2 * usize::from(has_trees)));

        let (wrappers, rows) = self.around_values(place, depth);
        if self.kind == Kind::Linear {
            found.extend(iterations(&spines, &[(2, count::constant(SHORT))], &fillers));
        }
        found.extend(heavier(iterations(&rows, &lengths, &fillers), 1));
        found.extend(heavier(iterations(&spines, &lengths, &wrappers), 2));
        found.extend(heavier(wrappers, usize::from(!spines.is_empty())));
        // On any inputs, a logarithm comes from one argument that is halved.
        found.extend(heavier(fillers, usize::from(self.kind != Kind::Doubling(Inputs::Any))));
        found.retain(|(_, value)| self.kind.admits(value));
        found
    }

    /// Constructors with something that grows in an argument of another type: with fillers in the
    /// arguments of their own type, and with a hole in one of these.
    fn around_values(&mut self, place: Type, depth: usize) -> (Choices, Choices) {
        let (mut wrappers, mut rows) = (Choices::new(), Choices::new());
        for (root, below) in self.constructors(place, depth) {
            let places = below.iter().map(|&argument| match argument == place {
                true => self.fillers(argument),
                false => self.values(argument, depth - 1),
            });
            let places = places.collect_vec();
            for index in below.iter().positions(|&argument| argument == place) {
                let mut places = places.clone();
                places[index] = vec![(0, Family::Hole)];
                rows.extend(applications(root, places, CONTEXTS));
            }
            wrappers.extend(applications(root, places, VALUES));
        }
        let growing = |mut choices: Choices| {
            choices.retain(|(_, it)| family::has_parameters(it));
            best(choices, VALUES)
        };
        (growing(wrappers), growing(rows))
    }
}

/// The least unusual ways to wrap a context around a base.
fn iterations(contexts: &Choices, counts: &[(usize, Count)], bases: &Choices) -> Choices {
    let choices = iproduct!(contexts, counts, bases).map(
        |((first, context), (second, times), (third, base))| {
            (first + second + third, context, times, base)
        },
    );
    let lightest = choices.sorted_by_key(|&(weight, ..)| weight).take(VALUES / 2);
    let wrapped = lightest.filter_map(|(weight, context, times, base)| {
        Some((weight, family::iterate(context, times.clone(), base).ok()?))
    });
    wrapped.collect()
}

/// The same choices, of which the first is not unusual at all.
fn from_zero(choices: Choices) -> Choices {
    let least = choices.first().map_or(0, |&(weight, _)| weight);
    choices.into_iter().map(|(weight, choice)| (weight - least, choice)).collect()
}
