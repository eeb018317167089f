//! Path norms: those that follow one path of a term, and so are O(log n) on shallow inputs.
//!
//! The checker knows no sorts. It takes a norm for a path norm only if that is so at every
//! constructor, so a list's length must not share its number with a tree's size.

use std::collections::{BTreeMap, BTreeSet};

use super::norms::Norms;
use crate::rewriting::{Sort, Symbol};

/// The same norms, numbered so that the path norms of all sorts come before any other.
pub fn numbered_first(mut norms: Norms) -> Norms {
    let branching = branching(&norms);
    let split = |sort: Sort| -> (Vec<usize>, Vec<usize>) {
        norms.kinds[sort].keys().partition(|&&norm| !branching.contains(&(sort, norm)))
    };
    let splits: Vec<_> = (0..norms.kinds.len()).map(split).collect();
    norms.logarithmic = splits.iter().map(|(paths, _)| paths.len()).max().unwrap_or(0);
    let mut numbers: Vec<BTreeMap<usize, usize>> = Vec::new();
    for (paths, others) in splits {
        norms.count = norms.count.max(norms.logarithmic + others.len());
        let others = others.into_iter().zip(norms.logarithmic..);
        numbers.push(paths.into_iter().zip(0..).chain(others).collect());
    }
    for (kinds, numbers) in norms.kinds.iter_mut().zip(&numbers) {
        renumber(kinds, numbers);
    }
    for (symbol, weights) in norms.weights.iter_mut().enumerate() {
        renumber(weights, &numbers[norms.sorts.result(Symbol(symbol))]);
        let arguments = norms.sorts.arguments(Symbol(symbol));
        for part in weights.values_mut().flat_map(|weight| &mut weight.parts) {
            part.norm = numbers[arguments[part.variable]][&part.norm];
        }
    }
    norms
}

fn renumber<T>(by_norm: &mut BTreeMap<usize, T>, numbers: &BTreeMap<usize, usize>) {
    let old = std::mem::take(by_norm).into_iter();
    *by_norm = old.map(|(norm, value)| (numbers[&norm], value)).collect();
}

/// The norms, by sort and number, that add up two arguments or read a norm that does.
fn branching(norms: &Norms) -> BTreeSet<(Sort, usize)> {
    let mut readers = BTreeMap::<_, Vec<_>>::new();
    let mut pending = Vec::new();
    for (symbol, weights) in norms.weights.iter().enumerate() {
        let (sort, arguments) =
            (norms.sorts.result(Symbol(symbol)), norms.sorts.arguments(Symbol(symbol)));
        for (&norm, weight) in weights {
            if weight.alternatives().iter().any(|(_, parts)| parts.len() > 1) {
                pending.push((sort, norm));
            }
            for part in &weight.parts {
                let read = (arguments[part.variable], part.norm);
                readers.entry(read).or_default().push((sort, norm));
            }
        }
    }
    let mut branching = BTreeSet::new();
    while let Some(norm) = pending.pop() {
        branching.insert(norm);
        pending.extend(readers.remove(&norm).unwrap_or_default());
    }
    branching
}
