//! A slice's inequalities as a SAT problem over the coefficients of one shape.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::upper::Meaning;

use super::shape::Shape;
use super::slice::{Counted, Obligation};
use super::symbolic::{Calculator, Polynomial, require};
use super::template::{Kind, Template};
use crate::budget::Budget;
use crate::rewriting::{Symbol, System, Term};
use crate::solve::sat::{Answer, FALSE, Literal, TRUE};
use crate::solve::unary::{Arithmetic, Estimate, ONE, ZERO};
use crate::tuples::Graph;
use crate::tuples::cap::Context;

/// Past this many alternatives in one maximum, the shape does not suit the problem.
const MOST_ALTERNATIVES: usize = 96;
/// The same for the monomials of one symbol.
const MOST_MONOMIALS: usize = 400;

/// For each component, the polynomials whose maximum it is.
type Value = Rc<Vec<Vec<Polynomial>>>;

pub struct Encoding<'a> {
    system: &'a System,
    shape: Shape,
    budget: &'a Budget,
    most_clauses: usize,
    /// Whether a left side that subtracts may count as 0 instead. CeTA does not try that.
    floors: bool,
    pub arithmetic: Arithmetic,
    /// By symbol, and whether it is sharp.
    templates: BTreeMap<(Symbol, bool), Rc<Template>>,
    values: FxHashMap<(&'a Term, bool, Estimate), Value>,
    usable: BTreeMap<usize, Literal>,
    unoriented_rules: Vec<usize>,
    /// The defined symbols inside left sides. A lower estimate can subtract only at its root.
    matched: BTreeSet<Symbol>,
    /// For each target, a literal that orients it strictly.
    strict: BTreeMap<usize, Literal>,
}

impl<'a> Encoding<'a> {
    /// None if the encoding would have more than `most_clauses`.
    pub fn new(
        graph: &'a Graph,
        obligations: &[Obligation<'a>],
        targets: &[usize],
        shape: Shape,
        most_clauses: usize,
        floors: bool,
        budget: &'a Budget,
    ) -> Option<Self> {
        let system = &*graph.system;
        let left_sides =
            system.rules().iter().map(|it| &it.left).chain(obligations.iter().map(|it| it.left));
        let matched = left_sides.filter(|_| shape.subtracts).flat_map(|it| it.subterms().skip(1));
        let mut encoding = Encoding {
            system,
            shape,
            budget,
            most_clauses,
            floors,
            arithmetic: Arithmetic::new(3 + 3 * shape.largest + shape.factors, budget),
            templates: BTreeMap::new(),
            values: FxHashMap::default(),
            usable: BTreeMap::new(),
            unoriented_rules: Vec::new(),
            matched: matched.filter_map(Term::root).collect(),
            strict: BTreeMap::new(),
        };
        if shape.potential {
            encoding.orient_counted(graph, obligations, targets)?;
        } else {
            for &target in targets {
                encoding.strict.insert(target, encoding.arithmetic.solver.variable());
            }
            obligations.iter().try_for_each(|it| encoding.orient_tuple(it))?;
        }
        while let Some(rule) = encoding.unoriented_rules.pop() {
            encoding.orient_rule(rule)?;
        }
        Some(encoding)
    }

    /// Asks for all of `strict` and one of `targets` to be strict.
    pub fn solve(&mut self, strict: &[usize], targets: &[usize], conflicts: usize) -> Answer {
        let solver = &mut self.arithmetic.solver;
        let active = solver.variable();
        let literals = |tuples: &[usize], last| {
            tuples.iter().map(|it| self.strict[it]).chain([last]).collect_vec()
        };
        solver.clause(&literals(targets, !active));
        solver.solve(&literals(strict, active), conflicts)
    }

    /// Whether the solver's model orients a target strictly.
    pub fn is_strict(&self, target: usize) -> bool {
        self.arithmetic.solver.holds(self.strict[&target])
    }

    /// The ordinary or the sharp symbols in the solver's model.
    pub fn meanings(&self, sharp: bool) -> Vec<Meaning> {
        let templates = self.templates.iter().filter(|(key, _)| key.1 == sharp);
        templates.map(|(key, template)| template.decode(&self.arithmetic, key.0)).collect()
    }

    /// The premises of a potential, for the symbols that lead to the slice.
    fn orient_counted(
        &mut self,
        graph: &Graph,
        obligations: &[Obligation],
        targets: &[usize],
    ) -> Option<()> {
        let counted = Counted::new(graph, obligations);
        for &index in &counted.rules {
            self.usable.insert(index, TRUE);
            self.unoriented_rules.push(index);
            for term in self.system.rules()[index].right.subterms() {
                for (argument, _) in
                    term.arguments().iter().enumerate().filter(|(_, it)| counted.is_in(it))
                {
                    self.template(term.root()?, false)?.follow(&mut self.arithmetic, argument);
                }
            }
        }
        for (index, tuples) in &targets.iter().chunk_by(|&&it| graph.nodes[it].rule) {
            let (rule, strict) = (&self.system.rules()[index], self.arithmetic.solver.variable());
            self.strict.extend(tuples.map(|&it| (it, strict)));
            let left = self.value(&rule.left, false, Estimate::Lower)?;
            let mut right = self.value(&rule.right, false, Estimate::Upper)?.last()?.clone();
            for alternative in &mut right {
                self.calculator(Estimate::Upper)
                    .add(alternative, Polynomial::monomial(Vec::new(), ONE));
            }
            self.cover(strict, left.last()?, &right);
        }
        Some(())
    }

    fn orient_tuple(&mut self, obligation: &Obligation<'a>) -> Option<()> {
        let strict = self.strict.get(&obligation.tuple).copied().unwrap_or(FALSE);
        let mut sums = vec![Polynomial::monomial(Vec::new(), self.arithmetic.indicator(strict))];
        let mut context = Context::new(self.system, obligation.left, obligation.stuck);
        for call in &obligation.calls {
            self.require_usable(&mut context, call, true, TRUE)?;
            let value = self.value(call, true, Estimate::Upper)?;
            let mut calculator = self.calculator(Estimate::Upper);
            let pairs = sums.into_iter().cartesian_product(&value[0]);
            sums = pairs
                .map(|(mut sum, call)| {
                    calculator.add(&mut sum, call.clone());
                    sum
                })
                .collect();
            (sums.len() <= MOST_ALTERNATIVES).then_some(())?;
        }
        if obligation.oriented {
            let left = self.value(obligation.left, true, Estimate::Lower)?;
            self.cover(TRUE, &left[0], &sums);
            return Some(());
        }
        for sum in sums {
            self.arithmetic.solver.clause(&[!sum.excess]);
            for (_, &coefficient) in
                sum.terms.iter().filter(|(it, _)| self.shape.weight(it) > self.shape.degree)
            {
                self.arithmetic.require(TRUE, ZERO, coefficient);
            }
        }
        Some(())
    }

    fn orient_rule(&mut self, index: usize) -> Option<()> {
        let (rule, guard) = (&self.system.rules()[index], self.usable[&index]);
        self.require_usable(
            &mut Context::new(self.system, &rule.left, &[]),
            &rule.right,
            false,
            guard,
        )?;
        let left = self.value(&rule.left, false, Estimate::Lower)?;
        let right = self.value(&rule.right, false, Estimate::Upper)?;
        for (left, right) in left.iter().zip(right.iter()) {
            self.cover(guard, left, right);
        }
        Some(())
    }

    /// If `guard` holds, each alternative on the right is below one on the left.
    fn cover(&mut self, guard: Literal, left: &[Polynomial], right: &[Polynomial]) {
        let zero = Polynomial::default();
        let floor = (self.floors && left.iter().any(|it| it.deficit != ZERO)).then_some(&zero);
        let left: Vec<&Polynomial> = left.iter().chain(floor).collect();
        for right in right {
            if let [only] = left[..] {
                require(&mut self.arithmetic, guard, only, right);
                continue;
            }
            let mut choices = vec![!guard];
            for left in &left {
                choices.push(self.arithmetic.solver.variable());
                require(&mut self.arithmetic, choices[choices.len() - 1], left, right);
            }
            self.arithmetic.solver.clause(&choices);
        }
    }

    fn require_usable(
        &mut self,
        context: &mut Context,
        term: &Term,
        sharp: bool,
        guard: Literal,
    ) -> Option<()> {
        let Term::Apply(root, arguments) = term else {
            return Some(());
        };
        for rule in if sharp { Vec::new() } else { context.rules_at_root(term) } {
            let usable = *self.usable.entry(rule).or_insert_with(|| {
                self.unoriented_rules.push(rule);
                self.arithmetic.solver.variable()
            });
            self.arithmetic.solver.clause(&[!guard, usable]);
        }
        let template = self.template(*root, sharp)?;
        for (argument, &regarded) in arguments.iter().zip(&template.regards) {
            if !context.is_normal(argument) {
                let guard = self.arithmetic.solver.implied_by_both(guard, regarded);
                self.require_usable(context, argument, false, guard)?;
            }
        }
        Some(())
    }

    fn template(&mut self, symbol: Symbol, sharp: bool) -> Option<Rc<Template>> {
        if !self.templates.contains_key(&(symbol, sharp)) {
            let arity = self.system.arity(symbol);
            let kind = match (sharp, self.system.is_defined(symbol)) {
                (true, _) => Kind::Sharp,
                (false, true) => Kind::Function { may_subtract: !self.matched.contains(&symbol) },
                (false, false) => Kind::Constructor,
            };
            if self.shape.monomials(arity, self.shape.factors).nth(MOST_MONOMIALS).is_some() {
                return None;
            }
            let template = Template::new(&mut self.arithmetic, &self.shape, kind, arity);
            self.templates.insert((symbol, sharp), Rc::new(template));
        }
        Some(self.templates[&(symbol, sharp)].clone())
    }

    fn calculator(&mut self, estimate: Estimate) -> Calculator<'_> {
        Calculator { arithmetic: &mut self.arithmetic, estimate, factors: self.shape.factors }
    }

    fn value(&mut self, term: &'a Term, sharp: bool, estimate: Estimate) -> Option<Value> {
        if let Some(value) = self.values.get(&(term, sharp, estimate)) {
            return Some(value.clone());
        }
        let dimension = self.shape.dimension();
        let components = match term {
            Term::Variable(variable) => {
                let factors = variable * dimension..(variable + 1) * dimension;
                factors.map(|it| vec![Polynomial::monomial(vec![it], ONE)]).collect()
            }
            Term::Apply(root, arguments) => {
                let values: Vec<Value> = arguments
                    .iter()
                    .map(|it| self.value(it, false, estimate))
                    .collect::<Option<_>>()?;
                let factors: Vec<&Vec<Polynomial>> =
                    values.iter().flat_map(|it| it.iter()).collect();
                let template = self.template(*root, sharp)?;
                template
                    .components
                    .iter()
                    .map(|it| self.compose(it, &factors, estimate))
                    .collect::<Option<_>>()?
            }
        };
        let value = Rc::new(components);
        self.values.insert((term, sharp, estimate), Rc::clone(&value));
        Some(value)
    }

    /// Monotone functions commute with maxima, so each choice of alternatives gives one.
    fn compose(
        &mut self,
        templates: &[Polynomial],
        factors: &[&Vec<Polynomial>],
        estimate: Estimate,
    ) -> Option<Vec<Polynomial>> {
        let mut alternatives = Vec::new();
        for template in templates {
            let used = |factor: usize| template.terms.keys().any(|it| it.contains(&factor));
            let options = factors
                .iter()
                .enumerate()
                .map(|(factor, it)| if used(factor) { &it[..] } else { &it[..1] });
            for choice in options.multi_cartesian_product() {
                let too_large = alternatives.len() >= MOST_ALTERNATIVES
                    || self.arithmetic.solver.clauses() > self.most_clauses;
                if too_large || self.budget.is_spent() {
                    return None;
                }
                alternatives.push(self.calculator(estimate).compose(template, &choice));
            }
        }
        Some(alternatives)
    }
}
