//! **Relative system.** Premises: each innermost redex has one result, as a confluence step shows,
//! and the list holds each rule with each maximal chain of its calls. Conclusion: the work of f♯(t)
//! in PDT(R)/R is at most the span of f(t) in R, for constructor terms t of R.
//!
//! A run of f♯(t) picks a rule and a chain, and runs the chain's calls, each on its own copy of
//! the calls below it. If one copy of a call reaches a normal form, then by the first premise every
//! run of that call can go on to the same. So one run of f(t) makes the same choices, and as each
//! call of the chain waits for the one below, their costs add on one path. Without confluence the
//! copies may disagree, and no run pays for both.

use crate::certificate::lower::RelativeTuple;
use crate::check::chains;
use crate::check::fault::{Checked, ensure, fault};
use crate::check::system::System;
use crate::problem::{Declaration, Problem, Rule, Symbol, Term};

pub(super) fn build(system: &System, listed: &[RelativeTuple]) -> Checked<Problem> {
    let Problem { signature, rules } = system.problem;
    system.effort.spend(20 * (signature.len() + rules.len()))?;
    let sharp = |call: &Term| match call {
        Term::Apply(root, arguments) => {
            Term::Apply(Symbol(signature.len() + root.0), arguments.clone())
        }
        Term::Variable(_) => call.clone(),
    };
    let free = |rule: &Rule| Rule { free: true, ..rule.clone() };
    let mut relative: Vec<Rule> = rules.iter().map(free).collect();
    let (mut listed, mut longest) = (listed.iter(), 0);
    for (index, rule) in rules.iter().enumerate() {
        let (calls, chains) = chains::maximal(system, &rule.right)?;
        for chain in chains {
            longest = longest.max(chain.len());
            let compound = Symbol(2 * signature.len() + chain.len());
            let right = Term::Apply(compound, chain.iter().map(|&it| sharp(calls[it])).collect());
            let left = sharp(&rule.left);
            system.effort.admit(&right)?;
            listed
                .next()
                .filter(|it| it.rule == index && it.left == left && it.right == right)
                .ok_or_else(|| fault!("the tuple {left} -> {right} of rule {index} is missing"))?;
            relative.push(Rule { left, right, ..rule.clone() });
        }
    }
    ensure!(listed.next().is_none(), "a tuple belongs to no rule");
    let arities = signature.iter().chain(signature).map(|it| it.arity).chain(0..=longest);
    let declare = |(index, arity): (usize, usize)| Declaration { name: index.to_string(), arity };
    Ok(Problem { signature: arities.enumerate().map(declare).collect(), rules: relative })
}
