//! The norms of each sort. Sorts share no constructors, so each numbers its norms from 0.

use std::collections::BTreeMap;

use itertools::Itertools;
use spancert_verify::certificate::sizes::Counter;
use spancert_verify::certificate::{Growth, Inputs};

use super::counts::Counting;
use super::families::Families;
use super::paths;
use crate::rewriting::{Sort, Sorts, Symbol, System, Term};

/// A sort with more constructors than this has no tag.
const LARGEST_TAG: usize = 40;
/// A sort with more constructors than this has no norms for their components.
const LARGEST_RECORD: usize = 3;

/// Which norms to use beside sizes and the tags of enumerations.
#[derive(Clone, Copy)]
pub struct Detail {
    /// Tell a number or list that ends properly from one that ends in a stuck value.
    pub ends: bool,
    /// Measure the length of a value that branches, as if it were a list. Shallow inputs always do.
    pub lengths: bool,
    /// Measure the spines of trees.
    pub spines: bool,
    /// Measure what lies off the two outer spines of a tree, which a rotation lessens.
    pub rotations: bool,
    /// Tag the roots of recursive values, and measure a list's head.
    pub roots: bool,
    /// Measure a recursive value by its length and its longest element, and by nothing else.
    pub maxima: bool,
    /// Measure a list of recursive values also by its longest element.
    pub longest: bool,
    /// Measure a list by its length, its end and this one of its elements, and maybe its head.
    pub extreme: Option<Extreme>,
    /// Measure a list by its length, its head and a count of these elements, and by nothing else.
    pub counted: Option<Counted>,
    /// The most norms of one sort.
    pub most: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Counted {
    UpToPivot,
    BelowPivot,
}

/// One of a constructor's recursive arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    First,
    Last,
}

/// Which of several numbers counts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Extreme {
    Largest,
    /// The least that is not 0, if there is one.
    Least,
    /// The last of a list. Its weight is the least of the rest's, and the sum of that and the first.
    Last,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Norm {
    /// The recursive constructors of a family.
    Size(usize),
    /// The place, from 1, of the root among the constructors that are not recursive.
    Tag,
    /// The tag at the end of the path through each last recursive argument.
    End,
    /// The place, from 1, of the root among the recursive constructors.
    Root,
    /// The recursive constructors on the path through each last recursive argument.
    Length,
    /// The largest size, or else length, of the other arguments along that path.
    Longest,
    /// One more than the size of the largest, least or last element of a list, and 0 if it has none.
    Extreme(Extreme),
    /// The same of its first element.
    Head,
    /// 1 if the root is a constructor.
    Proper,
    /// How often a constructor repeats from the root down one argument.
    Spine { node: Symbol, argument: usize },
    /// The recursive constructors that are not on the path down one side.
    OffSpine(Side),
    /// A norm of one argument of a constructor at the root.
    Part { node: Symbol, argument: usize, norm: usize },
}

/// How the values of a norm fall into cases.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NormKind {
    /// The size of the value's own family: zero or not.
    Size(usize),
    /// The size of the elements that are of another family.
    Elements(usize),
    /// Each number up to this one is a case.
    Tag(i64),
    /// The length of the longest element.
    Longest,
    /// One more than the size of an element, whose family this is.
    Extreme(usize),
    Other,
}

impl NormKind {
    /// The family whose constructors the norm counts.
    pub fn family(self) -> Option<usize> {
        match self {
            NormKind::Size(family) | NormKind::Elements(family) => Some(family),
            _ => None,
        }
    }
}

/// One norm of one variable. In a weight, the variables are the constructor's arguments.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NormOf {
    pub variable: usize,
    pub norm: usize,
}

/// A constant, and the norm that is added of some arguments.
#[derive(Default)]
pub struct Weight {
    pub constant: i64,
    pub parts: Vec<NormOf>,
    /// If only one of the parts counts, which. The constant then goes with the first.
    pub choice: Option<Extreme>,
}

pub struct Norms {
    pub sorts: Sorts,
    /// By sort and norm.
    pub kinds: Vec<BTreeMap<usize, NormKind>>,
    /// For each symbol, the weight in each norm of its sort. A defined symbol has none.
    pub weights: Vec<BTreeMap<usize, Weight>>,
    /// The norms of all sorts have numbers below this.
    pub count: usize,
    pub counting: Option<Counting>,
    /// Those below this are O(log n) in a start term.
    pub(super) logarithmic: usize,
}

impl Weight {
    /// The sums of a constant and some parts, of which one is the weight.
    pub fn alternatives(&self) -> Vec<(i64, &[NormOf])> {
        let first = match self.choice {
            Some(Extreme::Largest | Extreme::Least) => self.parts.len().min(1),
            Some(Extreme::Last) | None => self.parts.len(),
        };
        let others = self.choice.iter().flat_map(|_| self.parts.chunks(1).skip(1));
        let others = others.map(|part| (0, part));
        std::iter::once((self.constant, &self.parts[..first])).chain(others).collect()
    }
}

impl NormOf {
    /// The variable up to which the elements are counted, if this is a count.
    pub fn pivot(self) -> Option<usize> {
        self.norm.checked_sub(Counter::FIRST)
    }
}

impl Norms {
    pub fn choose(system: &System, detail: Detail, inputs: Inputs) -> Self {
        let sorts = Sorts::infer(system);
        let families = Families::new(&sorts);
        let roots = detail.roots || detail.extreme.is_some() && guards_a_head(system, &families);
        let chosen = of_sorts(&families, Detail { roots, ..detail }, inputs);
        let mut weights = Vec::new();
        for symbol in system.symbols() {
            let norms =
                if system.is_defined(symbol) { &[][..] } else { &chosen[sorts.result(symbol)] };
            let own = norms.iter().map(|&norm| weight(&families, &chosen, symbol, norm));
            weights.push(own.enumerate().collect());
        }
        let mut kinds = Vec::new();
        for (sort, norms) in chosen.iter().enumerate() {
            kinds.push(norms.iter().map(|&norm| kind(&families, sort, norm)).enumerate().collect());
        }
        let count = chosen.iter().map(Vec::len).max().unwrap_or(0);
        let counting = detail.counted.filter(|_| inputs == Inputs::Any).and_then(|counted| {
            Counting::choose(system, &families, counted == Counted::BelowPivot)
        });
        let norms = Norms { sorts, kinds, weights, count, counting, logarithmic: 0 };
        match inputs {
            Inputs::Any => norms,
            Inputs::Shallow => paths::numbered_first(norms),
        }
    }

    /// Whether no sort has the norm that the detail is chosen for.
    pub fn lack(&self, detail: Detail) -> bool {
        let has = |kind| self.kinds.iter().flat_map(BTreeMap::values).contains(&kind);
        detail.counted.is_some() && self.counting.is_none()
            || detail.longest && !has(NormKind::Longest)
    }

    pub fn growth_in_start_term(&self, norm: usize) -> Growth {
        if norm < self.logarithmic { Growth::LOG } else { Growth::LINEAR }
    }
}

/// The norms of each sort. Those of inner families are chosen first, and the outer build on them.
fn of_sorts(families: &Families, detail: Detail, inputs: Inputs) -> Vec<Vec<Norm>> {
    let sorts = families.sorts;
    let is_element = families.elements();
    let mut chosen = vec![Vec::new(); sorts.constructors.len()];
    for family in &families.members {
        let constructors = family.iter().flat_map(|&sort| &sorts.constructors[sort]);
        let inner_sorts = constructors.flat_map(|&constructor| sorts.arguments(constructor));
        let inner_norms = inner_sorts.flat_map(|&sort| &chosen[sort]).copied();
        let sizes = inner_norms.filter(|norm| matches!(norm, Norm::Size(_)));
        let sizes = sizes.unique().take(detail.most).collect_vec();
        // The size of a value that does not branch is its length.
        let mut nodes = family.iter().flat_map(|&sort| &families.nodes[sort]);
        let branches = nodes.any(|&node| families.recursive_arguments(node).len() > 1);
        let needs_length = (detail.lengths || inputs == Inputs::Shallow) && branches;
        for &sort in family {
            if detail.maxima && !families.nodes[sort].is_empty() {
                chosen[sort] = of_nested(families, sort);
                continue;
            }
            if let Some(extreme) = detail.extreme
                && !families.nodes[sort].is_empty()
            {
                chosen[sort] = with_extreme(families, sort, extreme, detail.roots);
                continue;
            }
            if detail.counted.is_some() && !families.nodes[sort].is_empty() {
                chosen[sort] = vec![Norm::Size(families.family[sort])];
                chosen[sort].extend(families.element_sort(sort).map(|_| Norm::Head));
                continue;
            }
            let mut norms = if families.nodes[sort].is_empty() {
                of_record(sorts, sort, &chosen, &sizes, is_element[sort])
            } else {
                of_recursive(families, sort, &chosen, &sizes, detail)
            };
            norms.truncate(detail.most);
            norms.extend(needs_length.then_some(Norm::Length));
            if detail.rotations && branches {
                norms.extend([Side::First, Side::Last].map(Norm::OffSpine));
            }
            if detail.longest && families.element_sort(sort).is_some() {
                norms.push(Norm::Longest);
            }
            chosen[sort] = norms;
        }
    }
    chosen
}

fn kind(families: &Families, sort: Sort, norm: Norm) -> NormKind {
    match norm {
        Norm::Size(family) if family == families.family[sort] => NormKind::Size(family),
        Norm::Size(family) => NormKind::Elements(family),
        Norm::Tag | Norm::End => NormKind::Tag(families.leaves[sort].len().max(1) as i64),
        Norm::Root => NormKind::Tag(families.nodes[sort].len() as i64),
        Norm::Longest => NormKind::Longest,
        Norm::Extreme(_) | Norm::Head => {
            NormKind::Extreme(families.family[families.element_sort(sort).expect("it is a list")])
        }
        Norm::Proper => NormKind::Tag(1),
        Norm::Length | Norm::Spine { .. } | Norm::OffSpine(_) | Norm::Part { .. } => {
            NormKind::Other
        }
    }
}

/// An enumeration has a tag, and a pair the norms of each component. The elements of a list must
/// have sizes that add up instead.
fn of_record(
    sorts: &Sorts,
    sort: Sort,
    chosen: &[Vec<Norm>],
    sizes: &[Norm],
    is_element: bool,
) -> Vec<Norm> {
    let constructors = &sorts.constructors[sort];
    let tag = (1..=LARGEST_TAG).contains(&constructors.len()).then_some(Norm::Tag);
    let mut parts = Vec::new();
    for &node in constructors {
        for (argument, &inner) in sorts.arguments(node).iter().enumerate() {
            parts.extend((0..chosen[inner].len()).map(|norm| Norm::Part { node, argument, norm }));
        }
    }
    // Each component gets its most telling norm before any gets a second.
    parts.sort_by_key(|part| if let Norm::Part { norm, .. } = part { *norm } else { 0 });
    let rest = if is_element || constructors.len() > LARGEST_RECORD { sizes } else { &parts };
    tag.into_iter().chain(rest.iter().copied()).collect()
}

/// The length, and that of the longest element if the elements have one.
fn of_nested(families: &Families, sort: Sort) -> Vec<Norm> {
    let is_nested = families.nodes[sort].iter().any(|&node| {
        let arguments = families.sorts.arguments(node).iter();
        arguments.filter(|&&inner| !families.nodes[inner].is_empty()).count() > 1
    });
    if is_nested { vec![Norm::Length, Norm::Longest] } else { vec![Norm::Length] }
}

/// Whether some function takes the outcome of a guard together with a whole list, and returns such
/// a list. Its summary must name the head, which the guard speaks of.
fn guards_a_head(system: &System, families: &Families) -> bool {
    let sorts = families.sorts;
    system.rules().iter().any(|rule| {
        let patterns = rule.left.arguments().iter();
        let roots = patterns.filter_map(Term::root).collect_vec();
        let is_guard = |&root: &Symbol| families.nodes[sorts.result(root)].is_empty();
        let is_list = |&root: &Symbol| {
            families.element_sort(sorts.result(root)).is_some()
                && families.nodes[sorts.result(root)].contains(&root)
                && rule.left.root().is_some_and(|it| sorts.result(it) == sorts.result(root))
        };
        roots.iter().any(is_guard) && roots.iter().any(is_list)
    })
}

/// The ends and roots tell proper values from stuck ones, of which nothing need be removed.
fn with_extreme(families: &Families, sort: Sort, extreme: Extreme, head: bool) -> Vec<Norm> {
    let size = Norm::Size(families.family[sort]);
    match families.element_sort(sort) {
        Some(_) if head => vec![size, Norm::Extreme(extreme), Norm::End, Norm::Head],
        Some(_) => vec![size, Norm::Extreme(extreme), Norm::End],
        None => vec![size, Norm::Proper],
    }
}

/// The most telling norms come first, since a sort keeps only so many.
fn of_recursive(
    families: &Families,
    sort: Sort,
    chosen: &[Vec<Norm>],
    sizes: &[Norm],
    detail: Detail,
) -> Vec<Norm> {
    let (leaves, nodes) = (&families.leaves[sort], &families.nodes[sort]);
    let mut norms = vec![Norm::Size(families.family[sort])];
    match leaves.len() {
        1..=LARGEST_TAG if detail.ends => norms.push(Norm::End),
        2..=LARGEST_TAG => norms.push(Norm::Tag),
        1 if detail.roots => norms.push(Norm::Tag),
        _ => {}
    }
    if detail.roots && (2..=LARGEST_TAG).contains(&nodes.len()) {
        norms.push(Norm::Root);
    }
    norms.extend(sizes);
    let is_alone = families.members[families.family[sort]].len() == 1;
    if detail.spines {
        for &node in nodes {
            let arguments = families.recursive_arguments(node);
            let is_list = is_alone && arguments.len() == 1;
            if !is_list && let Some(&argument) = arguments.last() {
                norms.push(Norm::Spine { node, argument });
            }
        }
    }
    if detail.roots
        && let [node] = nodes[..]
    {
        for (argument, &inner) in families.sorts.arguments(node).iter().enumerate() {
            if families.family[inner] != families.family[sort] && !chosen[inner].is_empty() {
                norms.push(Norm::Part { node, argument, norm: 0 });
            }
        }
    }
    norms
}

fn weight(families: &Families, chosen: &[Vec<Norm>], constructor: Symbol, norm: Norm) -> Weight {
    let sort = families.sorts.result(constructor);
    let arguments = families.sorts.arguments(constructor);
    let recursive = families.recursive_arguments(constructor);
    let place = |among: &[Symbol]| among.binary_search(&constructor).map_or(0, |at| at as i64 + 1);
    // The constant, plus the same norm of those of the arguments that have it.
    let sum = |constant: i64, continued: &[usize]| {
        let mut parts = Vec::new();
        for &variable in continued {
            if let Some(norm) = chosen[arguments[variable]].iter().position(|&own| own == norm) {
                parts.push(NormOf { variable, norm });
            }
        }
        Weight { constant, parts, choice: None }
    };
    match norm {
        Norm::Size(family) => {
            let counts = family == families.family[sort] && !recursive.is_empty();
            sum(counts.into(), &(0..arguments.len()).collect_vec())
        }
        Norm::Tag => sum(place(&families.leaves[sort]), &[]),
        Norm::End => sum(place(&families.leaves[sort]), recursive.last().copied().as_slice()),
        Norm::Length => recursive.last().map_or_else(Weight::default, |&last| sum(1, &[last])),
        Norm::Longest => {
            let parts = arguments.iter().enumerate().filter_map(|(variable, &inner)| {
                let is_wanted = |&own: &Norm| match recursive.last() == Some(&variable) {
                    true => own == norm,
                    false => own == Norm::Length || own == Norm::Size(families.family[inner]),
                };
                let norm = chosen[inner].iter().position(is_wanted)?;
                Some(NormOf { variable, norm })
            });
            Weight { constant: 0, parts: parts.collect(), choice: Some(Extreme::Largest) }
        }
        Norm::Extreme(extreme) => match recursive[..] {
            [rest] => {
                let element = NormOf { variable: 1 - rest, norm: 0 };
                let parts = vec![element, NormOf { variable: rest, norm: 1 }];
                Weight { constant: 1, parts, choice: Some(extreme) }
            }
            _ => Weight::default(),
        },
        Norm::Head => recursive.first().map_or_else(Weight::default, |&rest| Weight {
            constant: 1,
            parts: vec![NormOf { variable: 1 - rest, norm: 0 }],
            choice: None,
        }),
        Norm::OffSpine(side) => {
            let spine = if side == Side::First { recursive.first() } else { recursive.last() };
            let size = Norm::Size(families.family[sort]);
            let parts = recursive.iter().filter_map(|&variable| {
                let wanted = if spine == Some(&variable) { norm } else { size };
                let norm = chosen[arguments[variable]].iter().position(|&own| own == wanted)?;
                Some(NormOf { variable, norm })
            });
            Weight { parts: parts.collect(), ..Weight::default() }
        }
        Norm::Proper => sum(1, &[]),
        Norm::Root => sum(place(&families.nodes[sort]), &[]),
        Norm::Spine { node, argument } if node == constructor => sum(1, &[argument]),
        Norm::Part { node, argument, norm } if node == constructor => {
            Weight { parts: vec![NormOf { variable: argument, norm }], ..Weight::default() }
        }
        Norm::Spine { .. } | Norm::Part { .. } => Weight::default(),
    }
}
