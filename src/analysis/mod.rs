//! From a problem to a certificate that has yet to be checked.

pub mod each;

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use spancert_verify::certificate::{Certificate, Claim, Proof, VERSION};

use crate::budget::Budget;
use crate::portfolio::{self, Goal};
use crate::rewriting::{Problem, Symbol, System, print};

/// No search is given longer, so that adding a timeout to the clock cannot overflow.
pub const LONGEST_TIMEOUT: Duration = Duration::from_secs(365 * 24 * 3600);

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

/// The part of `timeout` that is left for the search once writing and checking have had theirs.
pub fn search_time(system: &System, timeout: Duration) -> Duration {
    const FIXED: Duration = Duration::from_millis(100);
    const PER_SYMBOL: Duration = Duration::from_micros(10);
    let timeout = timeout.min(LONGEST_TIMEOUT);
    let sides = system.rules().iter().flat_map(|it| [&it.left, &it.right]);
    let symbols: usize = sides.map(|it| it.subterms().count()).sum();
    let reserve = FIXED.min(timeout / 10) + PER_SYMBOL.mul_f64(symbols as f64);
    timeout - reserve.min(timeout / 2)
}

/// Searches for one proof.
pub fn search(
    system: &Arc<System>,
    goal: &Goal,
    budget: &Budget,
    progress: &dyn Fn(&str),
) -> Certificate {
    certificate(&system.problem, vec![portfolio::search(system, goal, budget, progress)])
}

pub fn certificate(problem: &Problem, proofs: Vec<Proof>) -> Certificate {
    Certificate { version: VERSION, digest: problem.digest(), problem: problem.clone(), proofs }
}

/// A proof that claims nothing.
pub fn empty_proof(function: Option<Symbol>) -> Proof {
    Proof { function, span: Claim::default(), work: Claim::default(), steps: Vec::new() }
}
