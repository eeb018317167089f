//! Lower bounds: families of derivations, in the problem or in its relative system.

mod confluence;
mod count;
mod derivation;
mod family;
mod lemma;
mod relative;
mod returns;

use super::Findings;
use super::fault::{Checked, ensure, fault};
use super::system::System;
use crate::Bounds;
use crate::certificate::Measure;
use crate::certificate::lower::{Counted, Criterion, Family, LowerRule};
use crate::problem::{Problem, Symbol};
use derivation::Statement;
use lemma::Scope;

/// What reports show beside the lower bounds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Evidence {
    confluence: Option<Criterion>,
    /// By measure.
    witnesses: [Option<Family>; 2],
}

impl Evidence {
    /// The witness of one measure's lower bound now serves for the other too.
    pub fn carry(&mut self, from: Measure, to: Measure) {
        self.witnesses[to as usize] = self.witnesses[from as usize].clone();
    }
}

impl Bounds {
    /// The start terms that reach the measure's lower bound, with n for every parameter.
    pub fn witness(&self, measure: Measure) -> Option<&Family> {
        self.evidence.witnesses[measure as usize].as_ref()
    }

    /// The criterion by which the proof shows confluence.
    pub fn confluence(&self) -> Option<Criterion> {
        self.evidence.confluence
    }
}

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
        rule: &LowerRule,
        findings: &mut Findings,
    ) -> Checked {
        match rule {
            LowerRule::Confluence { criterion, overlaps } => {
                confluence::check(system, *criterion, overlaps)?;
                findings.evidence.confluence = Some(*criterion);
            }
            LowerRule::Relative { tuples } => {
                let confluent = findings.evidence.confluence.is_some();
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
            LowerRule::Witness { measure, start, bound, run } => {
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
                family::well_formed(system, &original)?;
                if findings.prove_lower(bounded, *bound) {
                    findings.evidence.witnesses[bounded as usize] = Some(original);
                }
            }
        }
        Ok(())
    }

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
