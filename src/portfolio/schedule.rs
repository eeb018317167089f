//! The order of the techniques: by gain per second on the competition's problems.

use spancert_verify::certificate::Measure;

use super::task::{Task, Technique, Variant};
use crate::lower;
use crate::upper::refine::Depth;
use crate::upper::{interpretation, match_bounds, sizes};

const PLAIN: Variant = None;
const SPLIT: Variant = Some(Depth {
    unfoldings: 1,
    room: 150,
});

pub fn tasks(measures: &[Measure], cpf_only: bool) -> Vec<Task> {
    let mut techniques = vec![Technique::Tuples(PLAIN)];
    for level in 0..lower::LEVELS.max(sizes::LEVELS).max(interpretation::LEVELS) {
        techniques.extend((level < lower::LEVELS).then_some(Technique::Lower(level)));
        techniques.extend(
            (1..=match_bounds::LEVELS)
                .contains(&level)
                .then(|| Technique::MatchBounds(level - 1)),
        );
        for variant in [PLAIN, SPLIT] {
            techniques.extend((level == 0 && variant == SPLIT).then_some(Technique::Tuples(SPLIT)));
            techniques.extend((level < sizes::LEVELS).then_some(Technique::Sizes(variant, level)));
            techniques.extend(
                (level < interpretation::LEVELS)
                    .then_some(Technique::Interpretation(variant, level)),
            );
        }
    }
    if cpf_only {
        techniques.retain(|it| {
            matches!(
                it,
                Technique::Lower(_)
                    | Technique::MatchBounds(_)
                    | Technique::Tuples(PLAIN)
                    | Technique::Interpretation(PLAIN, _)
            )
        });
    }
    if let Ok(only) = std::env::var("SPANCERT_ONLY") {
        techniques.retain(|it| match it {
            Technique::Lower(level) => {
                only.contains("lower") || *level == 0 && only.contains("loops")
            }
            Technique::Tuples(Some(_)) => only.contains("refine"),
            Technique::MatchBounds(_) => only.contains("match"),
            Technique::Sizes(..) => only.contains("sizes"),
            Technique::Interpretation(_, level) => {
                only.contains("interpretation") || only.contains(&format!("i{level}"))
            }
            _ => true,
        });
    }
    let confluence = measures.first().map(|&measure| Task {
        technique: Technique::Confluence,
        measure,
    });
    let tasks = techniques.into_iter().flat_map(|technique| {
        measures
            .iter()
            .map(move |&measure| Task { technique, measure })
    });
    confluence.into_iter().chain(tasks).collect()
}
