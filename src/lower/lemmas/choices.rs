//! Lists of candidates, ranked by how unusual they are.

use itertools::Itertools;
use spancert_verify::certificate::lower::general::Family;

use crate::rewriting::Symbol;

/// Choices, with how unusual each is, in ascending order.
pub type Choices<T = Family> = Vec<(usize, T)>;

/// The `most` least unusual ways to choose from each list.
pub fn combinations(places: Vec<Choices>, most: usize) -> Choices<Vec<Family>> {
    places.iter().fold(vec![(0, Vec::new())], |chosen, choices| {
        let rows = chosen.iter().map(|a| choices.iter().map(move |b| (a.0 + b.0, &a.1, &b.1)));
        let pairs = rows.kmerge_by(|a, b| a.0 < b.0).take(most);
        pairs.map(|(weight, a, b)| (weight, a.iter().chain([b]).cloned().collect())).collect()
    })
}

pub fn applications(root: Symbol, places: Vec<Choices>, most: usize) -> Choices {
    let combinations = combinations(places, most).into_iter();
    combinations.map(|(weight, it)| (weight, Family::Apply(root, it.into()))).collect()
}

pub fn best(mut choices: Choices, most: usize) -> Choices {
    choices.sort_by_key(|it| it.0);
    choices.into_iter().unique_by(|it| it.1.clone()).take(most).collect()
}

pub fn heavier(choices: Choices, extra: usize) -> Choices {
    choices.into_iter().map(|(weight, it)| (weight + extra, it)).collect()
}
