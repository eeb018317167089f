//! The norms of each sort. Sorts share no constructors, so each numbers its norms from 0.

use itertools::Itertools;

use super::families::Families;
use crate::rewriting::{Sort, Sorts, Symbol, System};

/// A sort with more constructors than this has no tag.
const LARGEST_TAG: usize = 40;
/// A sort with more constructors than this has no norms for their components.
const LARGEST_RECORD: usize = 3;

/// Which norms to use beside sizes and the tags of enumerations.
#[derive(Clone, Copy)]
pub struct Detail {
    /// Tell a number or list that ends properly from one that ends in a stuck value.
    pub ends: bool,
    /// Measure the spines of trees.
    pub spines: bool,
    /// Tag the roots of recursive values, and measure a list's head.
    pub roots: bool,
    /// The most norms of one sort.
    pub most: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Norm {
    /// The recursive constructors of a family.
    Size(usize),
    /// The place, from 1, of the root among the constructors that are not recursive.
    Tag,
    /// The tag at the end of the path through each last recursive argument.
    End,
    /// The place, from 1, of the root among the recursive constructors.
    Root,
    /// How often a constructor repeats from the root down one argument.
    Spine(Symbol, usize),
    /// A norm of one argument of a constructor at the root.
    Part(Symbol, usize, usize),
}

/// How the values of a norm fall into cases.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The size of the value's own family: zero or not.
    Size(usize),
    /// The size of the elements that are of another family.
    Elements(usize),
    /// Each number up to this one is a case.
    Tag(i64),
    Other,
}

impl Kind {
    /// The family whose constructors the norm counts.
    pub fn family(self) -> Option<usize> {
        match self {
            Kind::Size(family) | Kind::Elements(family) => Some(family),
            _ => None,
        }
    }
}

/// A constant, and the norm that is added of some arguments.
#[derive(Default)]
pub struct Weight {
    pub constant: i64,
    pub parts: Vec<(usize, usize)>,
}

pub struct Norms {
    pub sorts: Sorts,
    pub kinds: Vec<Vec<Kind>>,
    /// For each symbol, the weight in each norm of its sort. A defined symbol has none.
    pub weights: Vec<Vec<Weight>>,
    /// The most norms of any sort.
    pub count: usize,
}

impl Norms {
    pub fn choose(system: &System, detail: Detail) -> Self {
        let sorts = Sorts::infer(system);
        let families = Families::new(&sorts);
        let mut chosen = vec![Vec::new(); sorts.constructors.len()];
        let mut is_element = vec![false; chosen.len()];
        for &sort in families.members.iter().rev().flatten() {
            let holds_many = is_element[sort] || !families.nodes[sort].is_empty();
            for &inner in sorts.constructors[sort].iter().flat_map(|&it| sorts.arguments(it)) {
                is_element[inner] |= holds_many;
            }
        }
        for family in &families.members {
            let constructors = family.iter().flat_map(|&it| &sorts.constructors[it]);
            let inner =
                constructors.flat_map(|&it| sorts.arguments(it)).flat_map(|&it| &chosen[it]);
            let sizes = inner.filter_map(|it| match it {
                Norm::Size(family) => Some(*family),
                _ => None,
            });
            let sizes = sizes.unique().take(detail.most).map(Norm::Size).collect_vec();
            for &sort in family {
                let mut norms = match families.nodes[sort].is_empty() {
                    true => of_record(&sorts, sort, &chosen, &sizes, is_element[sort]),
                    false => of_recursive(&families, sort, &chosen, &sizes, detail),
                };
                norms.truncate(detail.most);
                chosen[sort] = norms;
            }
        }
        let weights = system.symbols().map(|symbol| {
            let norms = chosen[sorts.result(symbol)].iter().filter(|_| !system.is_defined(symbol));
            norms.map(|&it| weight(&families, &chosen, symbol, it)).collect()
        });
        let kinds = chosen.iter().enumerate().map(|(sort, norms)| {
            let (leaves, nodes) = (&families.leaves[sort], &families.nodes[sort]);
            let kind = |norm: &Norm| match *norm {
                Norm::Size(family) if family == families.family[sort] => Kind::Size(family),
                Norm::Size(family) => Kind::Elements(family),
                Norm::Tag | Norm::End => Kind::Tag(leaves.len().max(1) as i64),
                Norm::Root => Kind::Tag(nodes.len() as i64),
                _ => Kind::Other,
            };
            norms.iter().map(kind).collect()
        });
        Norms {
            weights: weights.collect(),
            kinds: kinds.collect(),
            count: chosen.iter().map(Vec::len).max().unwrap_or(0),
            sorts,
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
    for &constructor in constructors {
        for (argument, &inner) in sorts.arguments(constructor).iter().enumerate() {
            parts.extend((0..chosen[inner].len()).map(|it| Norm::Part(constructor, argument, it)));
        }
    }
    parts.sort_by_key(|it| if let Norm::Part(.., norm) = it { *norm } else { 0 });
    let rest = if is_element || constructors.len() > LARGEST_RECORD { sizes } else { &parts };
    tag.into_iter().chain(rest.iter().copied()).collect()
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
    for &node in nodes.iter().filter(|_| detail.spines) {
        match families.recursive_arguments(node)[..] {
            [_] if is_alone => {}
            ref arguments => norms.extend(arguments.last().map(|&it| Norm::Spine(node, it))),
        }
    }
    if let ([node], true) = (&nodes[..], detail.roots) {
        let elements = families.sorts.arguments(*node).iter().positions(|&it| {
            families.family[it] != families.family[sort] && !chosen[it].is_empty()
        });
        norms.extend(elements.map(|it| Norm::Part(*node, it, 0)));
    }
    norms
}

fn weight(families: &Families, chosen: &[Vec<Norm>], constructor: Symbol, norm: Norm) -> Weight {
    let sorts = families.sorts;
    let (sort, recursive) = (sorts.result(constructor), families.recursive_arguments(constructor));
    let place = |among: &[Symbol]| among.binary_search(&constructor).map_or(0, |it| it as i64 + 1);
    let arguments = sorts.arguments(constructor);
    let all = (0..arguments.len()).collect();
    let (constant, continued) = match norm {
        Norm::Size(family) => {
            ((family == families.family[sort] && !recursive.is_empty()).into(), all)
        }
        Norm::Tag => (place(&families.leaves[sort]), Vec::new()),
        Norm::End => (place(&families.leaves[sort]), Vec::from_iter(recursive.last().copied())),
        Norm::Root => (place(&families.nodes[sort]), Vec::new()),
        Norm::Spine(node, argument) if node == constructor => (1, vec![argument]),
        Norm::Part(node, argument, inner) if node == constructor => {
            let parts = vec![(argument, inner)];
            return Weight { constant: 0, parts };
        }
        Norm::Spine(..) | Norm::Part(..) => return Weight::default(),
    };
    let part = |argument: usize| {
        Some((argument, chosen[arguments[argument]].iter().position(|&it| it == norm)?))
    };
    let parts = continued.into_iter().filter_map(part).collect();
    Weight { constant, parts }
}
