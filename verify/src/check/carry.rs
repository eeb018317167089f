//! The rules that carry bounds between the measures.
//!
//! **Span below work.** The paid steps on one path of a run are among its paid steps. So an upper
//! bound on the work is one on the span, and a lower bound on the span is one on the work.
//!
//! **No parallel calls.** Premise: in every rule that a start term can reach, each call of the
//! right side lies above or below each other one. Variables hold normal forms, so all steps of a
//! run then lie on one path: span and work are equal, and all bounds pass both ways.

use super::fault::{Checked, ensure};
use super::findings::Findings;
use super::system::System;
use crate::certificate::CarryRule;
use crate::certificate::Measure::{Span, Work};
use crate::problem::{Symbol, Term};

pub(super) fn apply(rule: &CarryRule, parallel_calls: bool, findings: &mut Findings) -> Checked {
    if let CarryRule::NoParallelCalls {} = rule {
        ensure!(!parallel_calls, "a rule has parallel calls");
        findings.carry(Work, Span);
    }
    findings.carry(Span, Work);
    Ok(())
}

pub(super) fn has_parallel_calls(system: &System, function: Option<Symbol>) -> Checked<bool> {
    let rules = system.rules_from(function)?;
    let mut right_sides = rules.iter().map(|&index| &system.problem.rules[index].right);
    Ok(right_sides.any(|right| innermost_calls(system, right) > 1))
}

/// As many as the term has maximal chains, if it has a call at all.
fn innermost_calls(system: &System, term: &Term) -> usize {
    let below: usize = term.arguments().iter().map(|it| innermost_calls(system, it)).sum();
    below.max(usize::from(system.is_call(term)))
}
