//! Sorts whose values can hold each other form a *family*, as trees and lists of trees do.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use crate::rewriting::{Sort, Sorts, Symbol};

pub struct Families<'a> {
    pub sorts: &'a Sorts,
    /// The sorts of each family. Inner families come first.
    pub members: Vec<Vec<Sort>>,
    /// By sort.
    pub family: Vec<usize>,
    /// By sort, ascending: the constructors with no recursive argument, and those with one.
    pub leaves: Vec<Vec<Symbol>>,
    pub nodes: Vec<Vec<Symbol>>,
}

impl<'a> Families<'a> {
    pub fn new(sorts: &'a Sorts) -> Self {
        let mut holds = DiGraphMap::<Sort, ()>::new();
        for sort in 0..sorts.constructors.len() {
            holds.add_node(sort);
        }
        for (sort, constructors) in sorts.constructors.iter().enumerate() {
            let inner = constructors.iter().flat_map(|&it| sorts.arguments(it));
            holds.extend(inner.map(|&it| (sort, it)));
        }
        let (members, mut family) = (kosaraju_scc(&holds), vec![0; holds.node_count()]);
        for (number, members) in members.iter().enumerate() {
            members.iter().for_each(|&it| family[it] = number);
        }
        let families = Families { sorts, members, family, leaves: Vec::new(), nodes: Vec::new() };
        let is_leaf = |it: &&Symbol| families.recursive_arguments(**it).is_empty();
        let (leaves, nodes) =
            sorts.constructors.iter().map(|it| it.iter().partition(is_leaf)).unzip();
        Families { leaves, nodes, ..families }
    }

    /// The arguments of a constructor that are of its own family.
    pub fn recursive_arguments(&self, constructor: Symbol) -> Vec<usize> {
        let family = self.family[self.sorts.result(constructor)];
        let sorts = self.sorts.arguments(constructor).iter();
        sorts.positions(|&it| self.family[it] == family).collect()
    }
}
