//! Lower bounds: families of derivations, in the problem or in its relative system.

mod confluence;
mod count;
mod derivation;
mod doubling;
mod family;
mod lemma;
mod relative;
mod returns;
mod substitution;
mod varied;

use super::fault::{Checked, ensure, fault};
use super::findings::Findings;
use super::system::System;
use crate::certificate::lower::general::{Counted, Family, LowerRule};
use crate::certificate::{Growth, Inputs, LowerGrowth, Measure, lower};
use crate::limits;
use crate::problem::{Problem, Symbol};
use derivation::Statement;
use lemma::Scope;

/// What earlier steps have established.
#[derive(Default)]
pub(super) struct State {
    lemmas: Vec<Statement>,
    relative: Option<Problem>,
}

impl State {
    pub fn apply(
        &mut self,
        system: &System,
        function: Option<Symbol>,
        rule: &lower::LowerRule,
        findings: &mut Findings,
    ) -> Checked {
        let rule = rule.general_within(limits::TERM_DEPTH);
        match &*rule.ok_or_else(|| fault!("a family is too deep or too large"))? {
            LowerRule::Confluence { criterion, overlaps } => {
                confluence::check(system, *criterion, overlaps)?;
                findings.confluence = Some(*criterion);
            }
            LowerRule::Relative { tuples } => {
                let confluent = findings.confluence.is_some();
                ensure!(confluent, "the relative system needs confluence, which no step has shown");
                self.relative = Some(relative::build(system, tuples)?);
            }
            LowerRule::Lemma(lemma) => {
                let statement = self.within(system, lemma.measure, |it| it.lemma(lemma))?;
                self.lemmas.push(statement);
            }
            LowerRule::Endless { measure, call, round } => {
                let statement = self.within(system, *measure, |it| it.endless(call, round))?;
                self.lemmas.push(statement);
            }
            LowerRule::Doubling { measure, inputs, start, growth, run } => {
                let bounded = match measure {
                    Counted::Span => Measure::Span,
                    Counted::Work => Measure::Work,
                    Counted::Relative => return Err(fault!("doubling has no relative system")),
                };
                self.within(system, *measure, |scope| {
                    doubling::check(scope, function, *inputs, start, *growth, run)
                })?;
                let witness = start.narrow().map(|start| (start, Growth::LOG));
                findings
                    .of_mut(*inputs, bounded)
                    .prove_lower(LowerGrowth::AtLeast(*growth), witness);
            }
            LowerRule::Witness { measure, start, bound, run } => {
                // In the relative system a start symbol is sharp: its number is shifted.
                let (bounded, shift) = match measure {
                    Counted::Span => (Measure::Span, 0),
                    Counted::Work => (Measure::Work, 0),
                    Counted::Relative => (Measure::Span, system.problem.signature.len()),
                };
                let function = function.map(|it| Symbol(it.0 + shift));
                let proved =
                    self.within(system, *measure, |it| it.witness(start, function, run))?;
                ensure!(*bound <= proved, "the derivation proves only the bound {proved}");
                let original = match start {
                    Family::Apply(root, arguments) if root.0 >= shift => {
                        Family::Apply(Symbol(root.0 - shift), arguments.clone())
                    }
                    _ => return Err(fault!("{start} is not a start term of the problem")),
                };
                // The relative system has more constructors, which no start term may hold.
                family::well_formed(system, &original)?;
                let witness = original.narrow().map(|start| (start, Growth::LINEAR));
                findings.of_mut(Inputs::Any, bounded).prove_lower((*bound).into(), witness);
            }
        }
        Ok(())
    }

    /// Applies a rule in the system that the measure speaks of.
    fn within<T>(
        &self,
        system: &System,
        measure: Counted,
        rule: impl FnOnce(&Scope) -> Checked<T>,
    ) -> Checked<T> {
        let lemmas = &self.lemmas;
        if measure != Counted::Relative {
            return rule(&Scope { system, measure, lemmas });
        }
        let problem = self.relative.as_ref();
        let problem = problem.ok_or_else(|| fault!("no step has built the relative system"))?;
        let system = &System::new(problem, system.effort)?;
        rule(&Scope { system, measure, lemmas })
    }
}
