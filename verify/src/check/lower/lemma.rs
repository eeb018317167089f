//! The three rules that rest on derivations: lemma, endless and witness.

use std::collections::BTreeSet;
use std::iter::once;

use super::count;
use super::derivation::{Hypothesis, Predecessors, Replay, Statement};
use super::family::{self, Name};
use super::substitution::instantiate;
use crate::certificate::LowerBound;
use crate::certificate::lower::general::{
    Count, Counted, Derivation, Factor, Family, Instance, Lemma,
};
use crate::check::fault::{Checked, ensure, fault};
use crate::check::system::System;
use crate::problem::Symbol;

/// The system and the measure that a step speaks of, and the lemmas before it.
pub(super) struct Scope<'a> {
    pub system: &'a System<'a>,
    pub measure: Counted,
    pub lemmas: &'a [Statement],
}

impl<'a> Scope<'a> {
    /// **Lemma.** Premises: for the parameter's values 0, ..., k − 1 and n + k, a derivation leads
    /// from the call to the result, and its cost covers the claim; the last may use the lemma for
    /// n, ..., n + k − 1.
    /// Conclusion: for some c > 0, each instance has a run to the result that costs at least c × the
    /// claim, or else a run of infinite cost.
    ///
    /// Covering means claim ≤ a + m × p for a constant m, where the derivation costs at least
    /// c × a + d × p. With c ≤ d / m in all cases, induction on the parameter proves the lemma.
    pub fn lemma(&self, lemma: &Lemma) -> Checked<Statement> {
        let (effort, parameter) = (self.system.effort, lemma.induction);
        let statement = Statement {
            measure: self.measure,
            call: self.call(&lemma.call)?,
            result: lemma.result.as_ref().map(|it| self.family(it)).transpose()?,
            tail: lemma.tail,
            cost: Some(lemma.cost.clone()),
        };
        count::well_formed(&lemma.cost)?;
        let known = family::names(&statement.call);
        let mut used = family::parameters(&lemma.cost).chain([Name::Parameter(parameter)]);
        ensure!(used.all(|it| known.contains(&it)), "a parameter is not in the lemma's call");
        let unknown =
            &statement.result.iter().flat_map(family::names).collect::<BTreeSet<_>>() - &known;

        let bases = 1 + lemma.further.len() as u64;
        let successor = count::add(count::parameter(parameter), &count::constant(bases), effort)?;
        let hypothesis = Some((&statement, Some(Predecessors { parameter, bases })));
        let further = lemma.further.iter().zip(1..).map(|(derivation, value)| {
            (format!("base for {value}"), count::constant(value), derivation, None)
        });
        let base = ("base".to_string(), Count::default(), &lemma.base, None);
        let step = ("step".to_string(), successor, &lemma.step, hypothesis);
        for (case, value, derivation, hypothesis) in once(base).chain(further).chain([step]) {
            let mut values = Instance::default();
            values.numbers.insert(parameter, value);
            let mut replay = self.replay(derivation, hypothesis);
            replay.taken.extend(&known);
            let (end, cost) = replay.run(&instantiate(&statement.call, &values, effort)?)?;
            let chosen = replay.values(&derivation.with, &unknown)?;
            values.terms.extend(chosen.terms);
            values.numbers.extend(chosen.numbers);
            if let Some(result) = &statement.result {
                let result = instantiate(result, &values, effort)?;
                ensure!(
                    end == statement.end(result.clone()),
                    "the {case} does not end in {result}"
                );
            }
            let claimed = count::substitute(&lemma.cost, &values.numbers, effort)?;
            let mut covered = false;
            for (assumed, paid) in &cost {
                covered |= count::is_covered(&claimed, assumed, paid, effort)?;
            }
            ensure!(covered, "the paid steps of the {case} do not cover the cost {claimed}");
        }
        Ok(statement)
    }

    /// **Endless.** Premise: a derivation from the call reaches an instance of it, with a paid step
    /// that for the span lies on the path to that instance. Conclusion: each instance has a run of
    /// infinite cost, since the derivation repeats from there.
    pub fn endless(&self, call: &Family, round: &Derivation) -> Checked<Statement> {
        let statement = Statement {
            measure: self.measure,
            call: self.call(call)?,
            result: None,
            tail: false,
            cost: None,
        };
        let (_, cost) = self.replay(round, Some((&statement, None))).run(&statement.call)?;
        let mut rounds = cost.iter().filter(|(assumed, _)| !assumed.0.is_empty());
        ensure!(
            rounds.any(|(_, paid)| paid.0.contains_key(&[][..])),
            "the call does not come back after a paid step"
        );
        Ok(statement)
    }

    /// **Witness.** Premises: the family is `function`, or any defined symbol, applied to
    /// constructor terms; its size is linear in its parameters; it has a derivation. Conclusion:
    /// the growth of the derivation's cost is a lower bound.
    ///
    /// With n for every parameter and variables left as they are, the family is a start term of
    /// size O(n). The cost has no negative part, so it grows at least as each of its products does.
    pub fn witness(
        &self,
        start: &Family,
        function: Option<Symbol>,
        run: &Derivation,
    ) -> Checked<LowerBound> {
        let start = self.start(start, function)?;
        for part in start.parts() {
            let Family::Iterate(it) = part else { continue };
            let nested = it.context.parts().any(|it| matches!(it, Family::Iterate(_)));
            let linear = !nested && family::holes(&it.context) == 1 && count::is_linear(&it.times);
            ensure!(linear, "the size of {part} is not linear");
        }
        let Some(products) = self.cost_of_start(&start, run)? else {
            return Ok(LowerBound::Endless);
        };
        let growths = products.iter().map(|product| {
            match product.iter().any(|it| matches!(it, Factor::Exponential(_))) {
                true => LowerBound::Exponential,
                false => LowerBound::Polynomial(u32::try_from(product.len()).unwrap_or(0)),
            }
        });
        Ok(growths.max().unwrap_or_default())
    }

    /// `function`, or any defined symbol, applied to constructor terms.
    pub fn start(&self, start: &Family, function: Option<Symbol>) -> Checked<Family> {
        let (written, start) = (start, self.family(start)?);
        let varies = written.parts().any(Family::varies);
        ensure!(!varies, "the start term {written} has layers or parts that differ");
        let is_call =
            |it: &Family| matches!(it, Family::Apply(root, _) if self.system.is_defined(*root));
        let basic = is_call(&start) && !start.parts().skip(1).any(is_call);
        ensure!(basic, "the start term {start} is not basic");
        ensure!(
            function.is_none_or(|it| matches!(start, Family::Apply(root, _) if root == it)),
            "the start term {start} is not a call of the proof's function"
        );
        Ok(start)
    }

    /// The products of a run's cost that are in the start's parameters alone. None if it is endless.
    pub fn cost_of_start(
        &self,
        start: &Family,
        run: &Derivation,
    ) -> Checked<Option<Vec<Vec<Factor>>>> {
        let mut replay = self.replay(run, None);
        let (_, cost) = replay.run(start)?;
        // A parameter that came from a lemma's result may be 0.
        let known = family::names(start);
        let is_known = |it: &Factor| known.contains(&Name::Parameter(it.parameter()));
        let products = cost.into_values().flat_map(|count| count.0.into_keys());
        let products = products.filter(|product| product.iter().all(is_known));
        Ok((!replay.endless).then(|| products.collect()))
    }

    fn family(&self, family: &Family) -> Checked<Family> {
        family::well_formed(self.system, family)?;
        instantiate(family, &Instance::default(), self.system.effort)
    }

    /// A defined symbol applied to normal forms.
    fn call(&self, call: &Family) -> Checked<Family> {
        let call = self.family(call)?;
        match &call {
            Family::Apply(root, arguments) if self.system.is_defined(*root) => {
                arguments.iter().try_for_each(|it| family::normal(self.system, it))?;
            }
            _ => return Err(fault!("{call} is not a call")),
        }
        Ok(call)
    }

    fn replay(&self, derivation: &'a Derivation, hypothesis: Option<Hypothesis<'a>>) -> Replay<'a> {
        Replay {
            system: self.system,
            measure: self.measure,
            lemmas: self.lemmas,
            hypothesis,
            actions: derivation.actions.iter(),
            taken: BTreeSet::new(),
            endless: false,
        }
    }
}
