//! The order of the techniques: by gain per second on the competition's problems.

use spancert_verify::certificate::{Inputs, Measure};

use super::Goal;
use super::knowledge::Question;
use super::task::Technique::{
    Confluence, Heights, Interpretation, Inversions, Lower, MatchBounds, Sizes, Strata, Tuples,
};
use super::task::Variant::{Fitted, Plain, Split};
use super::task::{Task, Technique};
use crate::lower::Configuration as Lemmas;
use crate::upper::interpretation::Configuration as Shapes;
use crate::upper::sizes::Configuration as Norms;
use crate::upper::{Allowed, Conditions};

/// A lower bound ends the search for better upper bounds and the other way round, so the two
/// alternate.
const EARLY: &[Technique] = &[
    Confluence,
    Tuples(Plain),
    Lower(Lemmas::Loops),
    Sizes(Plain, Norms::Basic),
    Lower(Lemmas::Quick),
    Tuples(Split),
    Sizes(Split, Norms::Basic),
    Sizes(Plain, Norms::Contexts),
    Sizes(Plain, Norms::Ends),
    Lower(Lemmas::Typed),
    Lower(Lemmas::Doubling),
    Interpretation(Shapes::Quick),
    MatchBounds,
];

/// These take most of the time, where a gap remains.
const LATE: &[Technique] = &[
    Inversions,
    Strata,
    Sizes(Plain, Norms::Pivots),
    Sizes(Plain, Norms::Extremes),
    Sizes(Plain, Norms::States),
    Sizes(Plain, Norms::Lengths),
    Sizes(Plain, Norms::Maxima),
    Sizes(Plain, Norms::Products),
    Lower(Lemmas::Wide),
    Lower(Lemmas::Layers),
    Sizes(Plain, Norms::Spines),
    Interpretation(Shapes::Varied),
    Tuples(Fitted),
    Sizes(Fitted, Norms::Basic),
    Sizes(Fitted, Norms::Contexts),
    Sizes(Fitted, Norms::Products),
    Sizes(Fitted, Norms::QuadraticEnds),
    Heights(Plain),
    Sizes(Split, Norms::Rotations),
    Sizes(Plain, Norms::Roots),
    Sizes(Split, Norms::Roots),
    Sizes(Plain, Norms::Quadratic),
    Sizes(Plain, Norms::Elements),
    Sizes(Plain, Norms::QuadraticEnds),
    Lower(Lemmas::Thorough),
    Interpretation(Shapes::Large),
    Interpretation(Shapes::Products),
    Interpretation(Shapes::Triples),
];

/// All that shallow inputs get unless the user asks for them, so it must stay quick.
const SHALLOW: &[Technique] = &[
    Confluence,
    Tuples(Plain),
    Heights(Plain),
    Lower(Lemmas::Loops),
    Lower(Lemmas::Doubling),
    Sizes(Plain, Norms::Basic),
    Lower(Lemmas::Quick),
    Interpretation(Shapes::Areas),
    Interpretation(Shapes::Volumes),
    Interpretation(Shapes::Products),
    Tuples(Split),
    Heights(Split),
    Sizes(Plain, Norms::Contexts),
];

pub fn tasks(measures: &[Measure], goal: &Goal) -> Vec<Task> {
    use Inputs::{Any, Shallow};
    let parts: &[_] = match goal.inputs {
        Some(Any) => &[(Any, EARLY), (Any, LATE)],
        Some(Shallow) => &[(Shallow, SHALLOW), (Shallow, EARLY), (Shallow, LATE)],
        None => &[(Any, EARLY), (Shallow, SHALLOW), (Any, LATE)],
    };
    let mut tasks = Vec::new();
    for &(inputs, techniques) in parts {
        for &technique in techniques.iter().filter(|&&it| is_allowed(it, goal.allowed)) {
            let inputs = if depends_on_inputs(technique) { inputs } else { Any };
            let runs = if technique.depends_on_measure() { measures.len() } else { 1 };
            for &measure in measures.iter().take(runs) {
                let task = Task::new(technique, Question { inputs, measure });
                if !tasks.contains(&task) {
                    tasks.push(task);
                }
            }
        }
    }
    tasks
}

/// If not, it speaks of any inputs, and what it finds is carried over to shallow ones.
fn depends_on_inputs(technique: Technique) -> bool {
    match technique {
        Confluence | MatchBounds => false,
        Lower(configuration) => configuration == Lemmas::Doubling,
        _ => true,
    }
}

fn is_allowed(technique: Technique, allowed: Allowed) -> bool {
    let for_ceta = allowed.conditions == Conditions::Ceta;
    match technique {
        Tuples(Fitted) | Sizes(Fitted, _) | Interpretation(Shapes::Triples) => for_ceta,
        Tuples(Split) => allowed.splitting,
        // CPF has no logarithms.
        Lower(Lemmas::Doubling) | Heights(_) => !for_ceta,
        Sizes(variant, _) => allowed.sizes && (variant == Plain || allowed.splitting),
        _ => true,
    }
}
