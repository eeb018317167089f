//! From a problem to a certificate that has yet to be checked.

use std::sync::Arc;
use std::time::{Duration, Instant};

use itertools::Itertools;
use spancert_verify::certificate::{Certificate, Claim, Proof, VERSION};
use spancert_verify::limits;

use crate::budget::Budget;
use crate::portfolio::{self, Goal};
use crate::rewriting::{Problem, Symbol, System, print};

/// A shorter turn would go on starting and stopping the workers.
const SHORTEST_TURN: Duration = Duration::from_millis(100);

/// No search is given longer, so that adding a timeout to the clock cannot overflow.
pub const LONGEST_TIMEOUT: Duration = Duration::from_secs(365 * 24 * 3600);

pub fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// A thread with room to recurse over the deepest terms that the readers accept.
pub fn deep_thread() -> std::thread::Builder {
    std::thread::Builder::new().stack_size(limits::STACK_BYTES)
}

/// Runs `work` on a [`deep_thread`].
pub fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    std::thread::scope(|scope| {
        let result = deep_thread().spawn_scoped(scope, work)?.join();
        Ok(result.unwrap_or_else(|it| std::panic::resume_unwind(it)))
    })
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
        let more = if functions.len() > LISTED {
            ", ..."
        } else {
            ""
        };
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
    let sides = system.rules().iter().flat_map(|it| [&it.left, &it.right]);
    let symbols: usize = sides.map(|it| it.subterms().count()).sum();
    let reserve = FIXED.min(timeout / 10) + PER_SYMBOL.mul_f64(symbols as f64);
    timeout.min(LONGEST_TIMEOUT) - reserve.min(timeout.min(LONGEST_TIMEOUT) / 2)
}

/// Searches for one proof of `goal`, or with `each_function` for one for each defined symbol.
pub fn search(
    system: &Arc<System>,
    goal: &Goal,
    each_function: bool,
    budget: &Budget,
    progress: &dyn Fn(&str),
) -> Certificate {
    let proofs = match each_function && !system.rules().is_empty() {
        true => search_each(system, goal, budget, progress),
        false => vec![portfolio::search(system, goal, budget, progress)],
    };
    certificate(&system.problem, proofs)
}

pub fn certificate(problem: &Problem, proofs: Vec<Proof>) -> Certificate {
    Certificate {
        version: VERSION,
        digest: problem.digest(),
        problem: problem.clone(),
        proofs,
    }
}

/// A proof that claims nothing.
pub fn empty_proof(function: Option<Symbol>) -> Proof {
    Proof {
        function,
        span: Claim::default(),
        work: Claim::default(),
        steps: Vec::new(),
    }
}

/// The functions take turns at equal shares of the time. One whose turn ran out starts again with
/// what the others left, so a run that ends before the deadline has completed every search.
fn search_each(
    system: &Arc<System>,
    goal: &Goal,
    budget: &Budget,
    progress: &dyn Fn(&str),
) -> Vec<Proof> {
    let functions = functions(system);
    let mut proofs: Vec<Proof> = functions.iter().map(|&it| empty_proof(Some(it))).collect();
    let mut unfinished: Vec<usize> = (0..functions.len()).collect();
    while !unfinished.is_empty() && !budget.is_spent() {
        let round = std::mem::take(&mut unfinished);
        for (done, &index) in round.iter().enumerate().take_while(|_| !budget.is_spent()) {
            let now = Instant::now();
            let left = budget.deadline().saturating_duration_since(now);
            let share = left.div_f64((round.len() - done) as f64);
            let turn = budget.shortened(now + share.max(SHORTEST_TURN));
            let goal = Goal {
                function: Some(functions[index]),
                ..goal.clone()
            };
            let name = print::name(&system.problem, functions[index]);
            let progress = |task: &str| progress(&format!("{name}: {task}"));
            let proof = portfolio::search(system, &goal, &turn, &progress);
            let finished = !turn.is_spent();
            unfinished.extend((!finished).then_some(index));
            let known = &proofs[index];
            if finished || implies(proof.span, known.span) && implies(proof.work, known.work) {
                proofs[index] = proof;
            }
        }
    }
    proofs
}

fn implies(claim: Claim, other: Claim) -> bool {
    let upper = |it: Claim| it.upper.unwrap_or(u32::MAX);
    claim.lower >= other.lower && upper(claim) <= upper(other)
}
