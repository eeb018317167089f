//! Finds the left sides that may unify with a term, without a pass over all that share its root.

use std::collections::BTreeMap;

use crate::problem::{Symbol, Term};

/// For each root, all its entries; and for each of its arguments, those with each symbol there.
#[derive(Default)]
pub(crate) struct Index {
    by_root: BTreeMap<Option<Symbol>, Vec<usize>>,
    by_argument: BTreeMap<(Option<Symbol>, usize, Option<Symbol>), Vec<usize>>,
}

impl Index {
    pub fn insert(&mut self, left: &Term, entry: usize) {
        self.by_root.entry(left.root()).or_default().push(entry);
        for (place, argument) in left.arguments().iter().enumerate() {
            let key = (left.root(), place, argument.root());
            self.by_argument.entry(key).or_default().push(entry);
        }
    }

    /// The entries with this root, in the order of insertion.
    pub fn with_root(&self, root: Option<Symbol>) -> &[usize] {
        self.by_root.get(&root).map_or(&[], Vec::as_slice)
    }

    /// The entries with the term's root, less some that clash with one of its arguments. They come
    /// one by one and in no order, so that a caller who stops early has paid for all that it cost.
    pub fn candidates(&self, term: &Term) -> impl Iterator<Item = usize> + use<'_> {
        let mut fewest = [self.with_root(term.root()), &[]];
        for (place, argument) in term.arguments().iter().enumerate() {
            let with = |symbol| self.by_argument.get(&(term.root(), place, symbol));
            let lists = [argument.root(), None].map(|it| with(it).map_or(&[][..], Vec::as_slice));
            if argument.root().is_some()
                && lists[0].len() + lists[1].len() < fewest[0].len() + fewest[1].len()
            {
                fewest = lists;
            }
        }
        fewest.into_iter().flatten().copied()
    }
}
