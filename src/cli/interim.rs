//! The bounds so far, told on standard error while a long search goes on.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use itertools::Itertools;
use spancert_verify::certificate::{Certificate, Claim, GrowthClaim, Proof};
use spancert_verify::{Bounds, Certified};

use crate::portfolio::{allowance, certificate};
use crate::report::view::{Class, View};
use crate::report::wording::range;
use crate::rewriting::{Problem, System, print};

/// An easy problem is answered before the first of these pauses is over.
const PAUSE: Duration = Duration::from_secs(2);
/// With a line for each function, more at once would flood the terminal.
const MOST_LINES: usize = 20;

pub struct Interim {
    due: Instant,
    deadline: Instant,
    /// Enough of each proof last seen to notice a better one.
    seen: Vec<(Claim, Claim, usize)>,
    told: HashSet<String>,
}

impl Interim {
    pub fn new(started: Instant, deadline: Instant) -> Self {
        Interim { due: started + PAUSE, deadline, seen: Vec::new(), told: HashSet::new() }
    }

    /// The certificate of the proofs, if they are new and it is time to tell of them.
    pub fn due(&mut self, system: &System, proofs: &[Proof], now: Instant) -> Option<Certificate> {
        if now < self.due {
            return None;
        }
        let seen: Vec<_> = proofs.iter().map(|it| (it.span, it.work, it.steps.len())).collect();
        if seen == self.seen {
            return None;
        }
        let bytes = proofs.iter().map(allowance::proof_bytes).sum::<usize>();
        // No task starts during a check, so checks get a small share of the time.
        let check = allowance::checking_time(bytes + allowance::problem_bytes(system));
        (self.seen, self.due) = (seen, now + PAUSE.max(10 * check));
        (now + 4 * check < self.deadline).then(|| certificate(&system.problem, proofs.to_vec()))
    }

    /// The lines that have not been told yet.
    pub fn news(&mut self, certified: &Certified, view: View) -> Vec<String> {
        let problem = &certified.certificate().problem;
        let lines = certified.bounds().iter().filter_map(|proof| line(problem, proof, view));
        lines.filter(|line| self.told.insert(line.clone())).take(MOST_LINES).collect()
    }
}

/// None if nothing is known yet.
fn line(problem: &Problem, proof: &Bounds, view: View) -> Option<String> {
    let class = Class { inputs: view.main_inputs(), proof };
    if view.measures.iter().all(|&it| class.claim(it) == GrowthClaim::default()) {
        return None;
    }
    let ranges = view.measures.iter().map(|&it| format!("{it} {}", range(class.claim(it))));
    let function = proof.function().map(|it| format!("{}: ", print::name(problem, it)));
    let inputs = if class.is_shallow() { " on shallow inputs" } else { "" };
    Some(format!("{}{}{inputs}", function.unwrap_or_default(), ranges.format("; ")))
}

#[cfg(test)]
mod tests {
    use spancert_verify::problem::{ReadOptions, read};

    use super::*;
    use crate::analysis::empty_proof;

    #[test]
    fn a_proof_is_due_once_after_a_pause_and_never_at_the_deadline() {
        let problem = read(b"(RULES a -> b)", &ReadOptions::default()).unwrap().problem;
        let (system, started) = (System::new(problem), Instant::now());
        let mut interim = Interim::new(started, started + 5 * PAUSE);
        let mut is_due = |upper, pauses: u32| {
            let mut proof = empty_proof(None);
            proof.work.upper = upper;
            interim.due(&system, &[proof], started + pauses * PAUSE).is_some()
        };
        assert!(!is_due(None, 0));
        assert!(is_due(None, 1));
        assert!(!is_due(Some(2), 1));
        assert!(is_due(Some(2), 2));
        assert!(!is_due(Some(2), 4));
        assert!(!is_due(Some(1), 5));
    }
}
