//! The norms of each sort. Sorts share no constructors, so each numbers its norms from 0.

mod choice;
mod meaning;

use std::collections::BTreeMap;

use itertools::Itertools;
use spancert_verify::certificate::sizes::Counter;
use spancert_verify::certificate::{Growth, Inputs};

use super::counts::Counting;
use super::families::Families;
use super::paths;
use crate::rewriting::{Sorts, Symbol, System};
use choice::{guards_a_head, of_sorts};
use meaning::{kind, weight};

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
    /// If only one of the [alternatives](Self::alternatives) counts, which.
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
