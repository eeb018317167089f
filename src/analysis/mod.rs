//! From a problem to a certificate that has yet to be checked.

pub mod each;

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use spancert_verify::certificate::{Certificate, Claim, Proof};

use crate::budget::Budget;
use crate::portfolio::{self, Found, Goal, allowance, certificate};
use crate::rewriting::{Symbol, System, print};

/// No search is given longer, so that adding a timeout to the clock cannot overflow.
pub const LONGEST_TIMEOUT: Duration = Duration::from_secs(365 * 24 * 3600);

/// An unchecked certificate, and how its search ended.
pub struct Searched {
    pub certificate: Certificate,
    /// Whether the budget ended a search.
    pub cut_short: bool,
    /// Whether proofs are missing for lack of room.
    pub full: bool,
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
    progress: &dyn Fn(&str),
) -> Searched {
    let Found { proof, cut_short, full, .. } =
        portfolio::search(system, goal, allowance::room(system), budget, progress);
    Searched { certificate: certificate(&system.problem, vec![proof]), cut_short, full }
}

/// A proof that claims nothing.
pub fn empty_proof(function: Option<Symbol>) -> Proof {
    Proof { function, span: Claim::default(), work: Claim::default(), steps: Vec::new() }
}
