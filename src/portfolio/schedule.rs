//! The order of the techniques: by gain per second on the competition's problems.

use spancert_verify::certificate::Measure;

use super::task::Technique::{Confluence, Interpretation, Lower, MatchBounds, Sizes, Tuples};
use super::task::Variant::{Plain, Split};
use super::task::{Task, Technique};

/// Each with its level of effort. A lower bound ends the search for better upper bounds and the
/// other way round, so the two alternate.
const ORDER: &[Technique] = &[
    Confluence,
    Tuples(Plain),
    Lower(0),
    Sizes(Plain, 0),
    Lower(1),
    Tuples(Split),
    Sizes(Split, 0),
    Sizes(Plain, 1),
    Sizes(Plain, 2),
    Interpretation(0),
    MatchBounds,
    Sizes(Plain, 3),
    Lower(2),
    Sizes(Plain, 4),
    Interpretation(1),
    Sizes(Split, 1),
    Sizes(Plain, 5),
    Sizes(Split, 5),
    Lower(3),
    Interpretation(2),
];

/// What wins a problem only where sizes and split tuples are ruled out.
const ONLY_FOR_CPF: &[Technique] = &[Interpretation(3)];

pub fn tasks(measures: &[Measure], cpf_only: bool) -> Vec<Task> {
    let fits_cpf = |it: &&Technique| !matches!(it, Sizes(..) | Tuples(Split));
    let techniques: Vec<Technique> = match cpf_only {
        true => ORDER.iter().filter(fits_cpf).chain(ONLY_FOR_CPF).copied().collect(),
        false => ORDER.to_vec(),
    };
    let tasks = techniques.into_iter().flat_map(|technique| {
        let runs = if technique.depends_on_measure() { measures.len() } else { 1 };
        measures.iter().take(runs).map(move |&measure| Task { technique, measure })
    });
    tasks.collect()
}
