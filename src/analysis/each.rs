//! One proof for each function, within one budget and one certificate.
//!
//! The functions take turns at equal shares of the time. One whose turn ran out starts again with
//! what the others left, so a run that is not cut short has completed every search. Deepening
//! waits until every function has had one pass.

use std::sync::Arc;
use std::time::{Duration, Instant};

use spancert_verify::certificate::{ClaimRule, Growth, GrowthClaim, Inputs, Numbered, Proof, Step};

use super::{Searched, empty_proof, functions};
use crate::budget::Budget;
use crate::portfolio::{self, Goal, Progress, allowance, certificate};
use crate::rewriting::{System, print};

/// A shorter turn would go on starting and stopping the workers.
const SHORTEST_TURN: Duration = Duration::from_millis(100);
/// The most XML for all proofs together, well within the checker's limits.
const ROOM: usize = 16_000_000;
/// Each proof that shows confluence takes the checker a pass over the whole problem. None does where
/// those passes would cover more bytes than this.
const MOST_FOR_CONFLUENCE: usize = 100_000_000;

/// The system must have a rule.
pub fn search(
    system: &Arc<System>,
    goal: &Goal,
    budget: &Budget,
    progress: &dyn Fn(Progress),
) -> Searched {
    search_within(ROOM.min(allowance::room(system)), system, goal, budget, progress)
}

fn search_within(
    room: usize,
    system: &Arc<System>,
    goal: &Goal,
    whole: &Budget,
    progress: &dyn Fn(Progress),
) -> Searched {
    let functions = functions(system);
    let mut proofs: Vec<Proof> = functions.iter().map(|&it| empty_proof(Some(it))).collect();
    let (mut sizes, mut used, mut full) = (vec![0; functions.len()], 0, false);
    let (mut round, mut again): (Vec<usize>, _) =
        ((0..functions.len()).rev().collect(), Vec::new());
    let (mut culprits, mut crashes) = (vec![Vec::new(); functions.len()], Vec::new());
    let (mut budget, mut deepen, mut to_deepen) = (whole.clone(), false, Vec::new());
    let passes = functions.len().saturating_mul(allowance::problem_bytes(system));
    let confluence = goal.confluence && passes <= MOST_FOR_CONFLUENCE;
    while !full
        && !budget.is_spent()
        && let Some(index) = round.pop()
    {
        let now = Instant::now();
        let left = budget.deadline().saturating_duration_since(now);
        let share = left.div_f64((round.len() + 1) as f64);
        let turn = budget.shortened(now + share.max(SHORTEST_TURN));
        let own = Goal { function: Some(functions[index]), confluence, deepen, ..goal.clone() };
        let name = print::name(&system.problem, functions[index]);
        let (others, known) = (used - sizes[index], &proofs[index]);
        let progress = |told: Progress| match told {
            Progress::Trying(task) => progress(Progress::Trying(&format!("{name}: {task}"))),
            Progress::SoFar(_) => progress(Progress::SoFar(&proofs)),
        };
        log::info!("start terms of {name}");
        let found = portfolio::search(system, &own, room - others, &turn, &progress);
        let (finished, proof) = (!found.cut_short, found.proof);
        full = found.full;
        crashes.extend(found.crashes);
        if !full && (finished || claims_as_much(&proof, known)) {
            (proofs[index], sizes[index], used) = (proof, found.bytes, others + found.bytes);
            culprits[index] = found.culprits;
            let reserve = allowance::checking_time(used);
            budget = whole.shortened(whole.deadline().checked_sub(reserve).unwrap_or(now));
        }
        again.extend((!finished).then_some(index));
        if finished && found.can_deepen && goal.deepen && !deepen {
            to_deepen.push(index);
        }
        if round.is_empty() && again.is_empty() {
            (deepen, again) = (true, std::mem::take(&mut to_deepen));
        }
        if round.is_empty() {
            round.extend(again.drain(..).rev());
        }
    }
    Searched {
        certificate: certificate(&system.problem, proofs),
        cut_short: !full && !round.is_empty(),
        full,
        culprits,
        crashes,
    }
    .fail_on_panic_in_debug()
}

fn claims_as_much(proof: &Proof, other: &Proof) -> bool {
    [Inputs::Any, Inputs::Shallow].into_iter().all(|inputs| {
        let mut pairs = claims(proof, inputs).into_iter().zip(claims(other, inputs));
        pairs.all(|(claim, other)| implies(claim, other))
    })
}

/// Those of the span and the work.
fn claims(proof: &Proof, class: Inputs) -> [GrowthClaim; 2] {
    let stated = proof.steps.iter().rev().find_map(|step| match step {
        Step::Claim(Numbered { rule: ClaimRule::Bounds { inputs, span, work }, .. }) => {
            (*inputs == class).then_some([*span, *work])
        }
        _ => None,
    });
    stated.unwrap_or(match class {
        Inputs::Any => [proof.span.into(), proof.work.into()],
        Inputs::Shallow => Default::default(),
    })
}

fn implies(claim: GrowthClaim, other: GrowthClaim) -> bool {
    let upper = |it: GrowthClaim| it.upper.unwrap_or(Growth::power(u32::MAX));
    claim.lower >= other.lower && upper(claim) <= upper(other)
}

#[cfg(test)]
mod tests {
    use spancert_verify::certificate::Measure;
    use spancert_verify::check;
    use spancert_verify::problem::{ReadOptions, read};

    use super::*;

    #[test]
    fn a_full_certificate_keeps_the_proofs_that_fit() {
        let problem =
            read(b"(VAR x) (RULES f(x) -> x  g(x) -> x)", &ReadOptions::default()).unwrap().problem;
        let system = Arc::new(System::new(problem.clone()));
        let goal = Goal::new(vec![Measure::Work], 1);
        let budget = Budget::until(Instant::now() + Duration::from_secs(600));
        let whole = search(&system, &goal, &budget, &|_| {});
        assert!(!whole.full && !whole.cut_short);

        let room = allowance::proof_bytes(&whole.certificate.proofs[0]);
        let part = search_within(room, &system, &goal, &budget, &|_| {});
        assert!(part.full && !part.cut_short);
        let certified = check(&problem, part.certificate).unwrap();
        let uppers = certified.bounds().iter().map(|it| it.of(Measure::Work).upper);
        assert_eq!(uppers.collect::<Vec<_>>(), [Some(0), None]);
    }

    #[test]
    fn confluence_is_not_repeated_for_very_many_functions() {
        let shows_confluence = |functions: usize| {
            let rules: String = (0..functions).map(|it| format!("f{it}(x) -> x ")).collect();
            let text = format!("(VAR x) (RULES {rules})");
            let problem = read(text.as_bytes(), &ReadOptions::default()).unwrap().problem;
            let system = Arc::new(System::new(problem.clone()));
            let budget = Budget::until(Instant::now() + Duration::from_secs(600));
            let goal = Goal::new(vec![Measure::Work], 1);
            // The room for a few proofs tells as much as that for all.
            let found = search_within(10_000, &system, &goal, &budget, &|_| {});
            let certified = check(&problem, found.certificate).unwrap();
            assert_eq!(certified.bounds()[0].of(Measure::Work).upper, Some(0));
            certified.bounds()[0].confluence().is_some()
        };
        assert_eq!([3, 3_000].map(shows_confluence), [true, false]);
    }
}
