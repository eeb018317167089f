//! Interpreters that may return an expression unevaluated, since a rule `f(x) -> c(x)` suspends a call.
//!
//! If such an expression is then copied, each copy is evaluated anew, and the cost doubles with each
//! layer. No one preference among the rules makes that run. It takes two lemmas about one family: a
//! lazy one, by which the interpreter returns its argument, and a dear one, whose step uses the lazy
//! one the first time that it could use its hypothesis.

use spancert_verify::certificate::lower::general::Family;

use super::frame::Patience;
use super::generalise::independent;
use super::lemma::{Proved, Statement};
use super::prover::Prover;
use crate::budget::{StopReason, Tried};
use crate::rewriting::{Rule, Symbol, System, Term, family};

impl Prover<'_> {
    /// The index of a new lemma by which the start terms return their only argument, if need be with
    /// an unknown base.
    pub fn prove_laziness(&mut self, start: &Family) -> Tried<usize> {
        let call = independent(start)?;
        let [run @ Family::Iterate(iteration)] = family::arguments(&call) else {
            return Err(StopReason::NotApplicable);
        };
        let around = |name| {
            let base = Family::Variable(family::fresh_name(&call) + name);
            family::iterate(&iteration.context, iteration.times.clone(), &base)
        };
        let (general, unknown) = (family::replace(&call, run, &around(0)?), around(1)?);
        self.is_lazy = true;
        let lemma = self.returns(&call, run).or_else(|_| self.returns(&general, &unknown));
        self.is_lazy = false;
        self.lemmas.push(lemma?);
        Ok(self.lemmas.len() - 1)
    }

    fn returns(&mut self, call: &Family, result: &Family) -> Tried<Proved> {
        let induction = family::parameters(call).pop_first().ok_or(StopReason::NotApplicable)?;
        let statement = Statement::new(call, result.clone(), induction);
        let (bases, step) = (self.bases(&statement)?, self.step(&statement, Patience::All)?);
        self.conclude(&statement, &bases, &step, false)
    }
}

/// The constructor that the rule suspends its call as, if it does.
pub fn suspension(system: &System, rule: &Rule) -> Option<Symbol> {
    let arguments = rule.left.arguments();
    let is_general = arguments.iter().all(|it| matches!(it, Term::Variable(_)));
    let suspends = is_general && rule.right.arguments() == arguments;
    rule.right.root().filter(|&it| suspends && !system.is_defined(it))
}
