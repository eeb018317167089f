//! The calls of a right side, and their maximal chains.

use super::fault::Checked;
use super::system::System;
use crate::problem::Term;

/// The indices of a call with no call below it and of all the calls above it, innermost first.
pub(super) type Chain = Vec<usize>;

/// The term's calls, from left to right and each after its arguments, and its maximal chains. A
/// term without calls has the empty chain.
pub(super) fn maximal<'a>(system: &System, term: &'a Term) -> Checked<(Vec<&'a Term>, Vec<Chain>)> {
    let mut calls = Vec::new();
    let chains = collect(system, term, &mut calls)?;
    Ok((calls, if chains.is_empty() { vec![Chain::new()] } else { chains }))
}

fn collect<'a>(system: &System, term: &'a Term, calls: &mut Vec<&'a Term>) -> Checked<Vec<Chain>> {
    let mut chains = Vec::new();
    for argument in term.arguments() {
        chains.extend(collect(system, argument, calls)?);
    }
    system.effort.spend(1 + 8 * chains.len())?;
    if system.is_call(term) {
        if chains.is_empty() {
            chains.push(Chain::new());
        }
        chains.iter_mut().for_each(|chain| chain.push(calls.len()));
        calls.push(term);
    }
    Ok(chains)
}
