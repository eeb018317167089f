//! A slice's inequalities as a SAT problem over the coefficients of one shape.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::symbolic::{Polynomial, require};
use super::valuation::{MOST_ALTERNATIVES, Valuation, suits};
use crate::budget::Tried;
use crate::rewriting::{System, Term};
use crate::solve::sat::{Answer, FALSE, Literal, Solver, TRUE};
use crate::solve::unary::{Estimate, ONE, ZERO};
use crate::tuples::cap::Context;
use crate::tuples::slice::{Counted, Obligation};
use crate::tuples::{Graph, TupleId};

pub struct Encoding<'a> {
    pub valuation: Valuation<'a>,
    system: &'a System,
    /// Whether a left side that subtracts may count as 0 instead. CeTA does not try that.
    floors: bool,
    usable: BTreeMap<usize, Literal>,
    unoriented_rules: Vec<usize>,
    /// For each target, a literal that orients it strictly.
    strict: BTreeMap<TupleId, Literal>,
}

impl<'a> Encoding<'a> {
    pub fn new(
        valuation: Valuation<'a>,
        graph: &'a Graph,
        obligations: &[Obligation<'a>],
        targets: &[TupleId],
        floors: bool,
    ) -> Tried<Self> {
        let mut encoding = Encoding {
            valuation,
            system: &graph.system,
            floors,
            usable: BTreeMap::new(),
            unoriented_rules: Vec::new(),
            strict: BTreeMap::new(),
        };
        if encoding.valuation.shape.potential {
            encoding.orient_counted(graph, obligations, targets)?;
        } else {
            for &target in targets {
                let strict = encoding.solver().variable();
                encoding.strict.insert(target, strict);
            }
            obligations.iter().try_for_each(|it| encoding.orient_tuple(it))?;
        }
        while let Some(rule) = encoding.unoriented_rules.pop() {
            encoding.orient_rule(rule)?;
        }
        Ok(encoding)
    }

    /// Asks for all of `strict` and one of `targets` to be strict.
    pub fn solve(&mut self, strict: &[TupleId], targets: &[TupleId], conflicts: usize) -> Answer {
        let solver = &mut self.valuation.arithmetic.solver;
        let active = solver.variable();
        let literals = |tuples: &[TupleId], last| {
            tuples.iter().map(|it| self.strict[it]).chain([last]).collect_vec()
        };
        solver.clause(&literals(targets, !active));
        solver.solve(&literals(strict, active), conflicts)
    }

    /// Whether the solver's model orients a target strictly.
    pub fn is_strict(&self, target: TupleId) -> bool {
        self.valuation.arithmetic.solver.holds(self.strict[&target])
    }

    fn solver(&mut self) -> &mut Solver {
        &mut self.valuation.arithmetic.solver
    }

    /// The premises of a potential, for the symbols that lead to the slice.
    fn orient_counted(
        &mut self,
        graph: &Graph,
        obligations: &[Obligation],
        targets: &[TupleId],
    ) -> Tried {
        let counted = Counted::new(graph, obligations);
        for &index in &counted.rules {
            self.usable.insert(index, TRUE);
            self.unoriented_rules.push(index);
            for term in self.system.rules()[index].right.subterms() {
                let Term::Apply(root, arguments) = term else { continue };
                for (argument, _) in
                    arguments.iter().enumerate().filter(|(_, it)| counted.is_in(it))
                {
                    self.valuation
                        .template(*root, false)?
                        .follow(&mut self.valuation.arithmetic, argument);
                }
            }
        }
        for (index, tuples) in &targets.iter().chunk_by(|&&it| graph.nodes[it].rule) {
            let (rule, strict) = (&self.system.rules()[index], self.solver().variable());
            self.strict.extend(tuples.map(|&it| (it, strict)));
            let left = self.valuation.value(&rule.left, false, Estimate::Lower)?;
            let last = left.len() - 1;
            let mut right =
                self.valuation.value(&rule.right, false, Estimate::Upper)?[last].to_vec();
            for alternative in &mut right {
                self.valuation
                    .calculator(Estimate::Upper)
                    .add(alternative, Polynomial::monomial(Vec::new(), ONE));
            }
            self.cover(strict, &left[last], &right);
        }
        Ok(())
    }

    fn orient_tuple(&mut self, obligation: &Obligation<'a>) -> Tried {
        let strict = self.strict.get(&obligation.tuple).copied().unwrap_or(FALSE);
        let mut sums =
            vec![Polynomial::monomial(Vec::new(), self.valuation.arithmetic.indicator(strict))];
        let mut context = Context::new(self.system, obligation.left, obligation.stuck);
        for call in &obligation.calls {
            self.require_usable(&mut context, call, true, TRUE)?;
            let value = self.valuation.value(call, true, Estimate::Upper)?;
            let mut calculator = self.valuation.calculator(Estimate::Upper);
            let pairs = sums.into_iter().cartesian_product(value[0].iter());
            sums = pairs
                .map(|(mut sum, call)| {
                    calculator.add(&mut sum, call.clone());
                    sum
                })
                .collect();
            suits(sums.len() <= MOST_ALTERNATIVES)?;
        }
        if obligation.oriented {
            let left = self.valuation.value(obligation.left, true, Estimate::Lower)?;
            self.cover(TRUE, &left[0], &sums);
            return Ok(());
        }
        let shape = self.valuation.shape;
        for sum in sums {
            self.solver().clause(&[!sum.excess]);
            for (_, &coefficient) in
                sum.terms.iter().filter(|(it, _)| shape.weight(it) > shape.degree)
            {
                self.valuation.arithmetic.require(TRUE, ZERO, coefficient);
            }
        }
        Ok(())
    }

    fn orient_rule(&mut self, index: usize) -> Tried {
        let (rule, guard) = (&self.system.rules()[index], self.usable[&index]);
        self.require_usable(
            &mut Context::new(self.system, &rule.left, &[]),
            &rule.right,
            false,
            guard,
        )?;
        let left = self.valuation.value(&rule.left, false, Estimate::Lower)?;
        let right = self.valuation.value(&rule.right, false, Estimate::Upper)?;
        for (left, right) in left.iter().zip(right.iter()) {
            self.cover(guard, left, right);
        }
        Ok(())
    }

    /// If `guard` holds, each alternative on the right is below one on the left.
    fn cover(&mut self, guard: Literal, left: &[Polynomial], right: &[Polynomial]) {
        let zero = Polynomial::default();
        let floor = (self.floors && left.iter().any(|it| it.deficit != ZERO)).then_some(&zero);
        let left: Vec<&Polynomial> = left.iter().chain(floor).collect();
        for right in right {
            if let [only] = left[..] {
                require(&mut self.valuation.arithmetic, guard, only, right);
                continue;
            }
            let mut choices = vec![!guard];
            for left in &left {
                choices.push(self.solver().variable());
                require(&mut self.valuation.arithmetic, choices[choices.len() - 1], left, right);
            }
            self.solver().clause(&choices);
        }
    }

    fn require_usable(
        &mut self,
        context: &mut Context,
        term: &Term,
        sharp: bool,
        guard: Literal,
    ) -> Tried {
        let Term::Apply(root, arguments) = term else {
            return Ok(());
        };
        for rule in if sharp { Vec::new() } else { context.rules_at_root(term) } {
            let usable = *self.usable.entry(rule).or_insert_with(|| {
                self.unoriented_rules.push(rule);
                self.valuation.arithmetic.solver.variable()
            });
            self.solver().clause(&[!guard, usable]);
        }
        let template = self.valuation.template(*root, sharp)?;
        for (argument, &regarded) in arguments.iter().zip(&template.regards) {
            if !context.is_normal(argument) {
                let guard = self.solver().implied_by_both(guard, regarded);
                self.require_usable(context, argument, false, guard)?;
            }
        }
        Ok(())
    }
}
