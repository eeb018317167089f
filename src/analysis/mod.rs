//! From a problem to a certificate that has yet to be checked.

pub mod each;

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use rustc_hash::FxHashSet;
use spancert_verify::certificate::{Certificate, Claim, Proof};

use crate::budget::Budget;
use crate::portfolio::{self, Crash, Fault, Found, Goal, Progress, allowance, certificate};
use crate::rewriting::{Problem, Rule, Symbol, System, print};
use crate::tuples::blame::Culprit;
use crate::upper::{Allowed, Conditions};

/// No search is given longer, so that adding a timeout to the clock cannot overflow.
pub const LONGEST_TIMEOUT: Duration = Duration::from_secs(365 * 24 * 3600);

/// An unchecked certificate, and how its search ended.
pub struct Searched {
    pub certificate: Certificate,
    /// Whether the budget ended a search.
    pub cut_short: bool,
    /// Whether proofs are missing for lack of room.
    pub full: bool,
    /// For each proof, the recursions to blame for its missing and loose upper bounds.
    pub culprits: Vec<Vec<Culprit>>,
    pub crashes: Vec<Crash>,
}

impl Searched {
    /// Whether the time ran out before anything was found.
    pub fn is_blank(&self) -> bool {
        self.cut_short && self.certificate.proofs.iter().all(|proof| proof.steps.is_empty())
    }

    /// A release keeps the bounds of the other tasks. A debug build, as every test runs, fails.
    fn fail_on_panic_in_debug(self) -> Self {
        for crash in &self.crashes {
            debug_assert!(!matches!(crash.fault, Fault::Panic(_)), "{crash}");
        }
        self
    }
}

/// The system with each rule only once. Its digest is the same, so a certificate about it is one
/// about the user's file.
pub fn without_repeats(system: &Arc<System>, allowed: Allowed) -> Arc<System> {
    // To CeTA, a rule with other names for its variables is another rule.
    let names_matter = allowed.conditions == Conditions::Ceta;
    let mut seen = FxHashSet::default();
    let distinct: Vec<&Rule> = (system.rules().iter())
        .filter(|&rule| {
            let names = names_matter.then_some(&rule.variables);
            seen.insert((&rule.left, &rule.right, rule.free, names))
        })
        .collect();
    if distinct.len() == system.rules().len() {
        return system.clone();
    }
    let signature = system.problem.signature.clone();
    Arc::new(System::new(Problem { signature, rules: distinct.into_iter().cloned().collect() }))
}

/// The defined symbols, in the order of their first rule.
fn functions(system: &System) -> Vec<Symbol> {
    let roots = system.rules().iter().filter_map(|it| it.left.root());
    roots.unique().collect()
}

/// The defined symbol of this name, or why there is none.
pub fn function(system: &System, name: &str) -> Result<Symbol, String> {
    const LISTED: usize = 20;
    let named = |it: &Symbol| print::name(&system.problem, *it) == name;
    let functions = functions(system);
    functions.iter().copied().find(named).ok_or_else(|| {
        let names = functions.iter().map(|&it| print::name(&system.problem, it));
        let names = names.take(LISTED).collect::<Vec<_>>().join(", ");
        let more = if functions.len() > LISTED { ", ..." } else { "" };
        let fault = match system.symbols().any(|it| named(&it)) {
            true => format!("{name} is a constructor, and only a symbol with rules can start"),
            false => format!("there is no function {name}"),
        };
        format!("{fault}; the functions are: {names}{more}")
    })
}

/// The part of `timeout` that is left for finding and checking proofs, once the certificate's copy
/// of the problem has had its share.
pub fn search_time(system: &System, timeout: Duration) -> Duration {
    const FIXED: Duration = Duration::from_millis(100);
    let timeout = timeout.min(LONGEST_TIMEOUT);
    let problem = allowance::checking_time(allowance::problem_bytes(system));
    timeout.saturating_sub(FIXED.min(timeout / 10) + problem)
}

/// Searches for one proof.
pub fn search(
    system: &Arc<System>,
    goal: &Goal,
    budget: &Budget,
    progress: &dyn Fn(Progress),
) -> Searched {
    let Found { proof, cut_short, full, culprits, crashes, .. } =
        portfolio::search(system, goal, allowance::room(system), budget, progress);
    let certificate = certificate(&system.problem, vec![proof]);
    Searched { certificate, cut_short, full, culprits: vec![culprits], crashes }
        .fail_on_panic_in_debug()
}

/// A proof that claims nothing.
pub fn empty_proof(function: Option<Symbol>) -> Proof {
    Proof { function, span: Claim::default(), work: Claim::default(), steps: Vec::new() }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "on purpose")]
    fn a_panic_in_a_search_fails_the_test_that_ran_it() {
        let problem = Problem { signature: Vec::new(), rules: Vec::new() };
        let crash = Crash { task: "a task".into(), fault: Fault::Panic("on purpose".into()) };
        let searched = Searched {
            certificate: certificate(&problem, Vec::new()),
            cut_short: false,
            full: false,
            culprits: Vec::new(),
            crashes: vec![crash],
        };
        searched.fail_on_panic_in_debug();
    }
}
