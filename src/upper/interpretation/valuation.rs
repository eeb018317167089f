//! The values of terms under an interpretation of one shape, whose coefficients are unknown.

use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::upper::Meaning;

use super::shape::Shape;
use super::symbolic::{Calculator, Polynomial};
use super::template::{Kind, Template};
use crate::algebra::{self, Interpret};
use crate::budget::{Budget, StopReason, Tried};
use crate::rewriting::{Symbol, System, Term};
use crate::solve::unary::{Arithmetic, Estimate, ONE};

/// Past this many alternatives in one maximum, the shape does not suit the problem.
pub const MOST_ALTERNATIVES: usize = 96;
/// The same for the monomials of one symbol.
const MOST_MONOMIALS: usize = 400;

/// The polynomials whose maximum one component is.
type Maximum = Rc<[Polynomial]>;

/// Its methods stop once the SAT problem is too large or the budget is spent.
pub struct Valuation<'a> {
    pub arithmetic: Arithmetic,
    pub shape: Shape,
    system: &'a System,
    budget: &'a Budget,
    most_clauses: usize,
    /// By symbol, and whether it is sharp.
    templates: BTreeMap<(Symbol, bool), Rc<Template>>,
    values: FxHashMap<(&'a Term, bool, Estimate), Vec<Maximum>>,
}

impl<'a> Valuation<'a> {
    pub fn new(system: &'a System, shape: Shape, most_clauses: usize, budget: &'a Budget) -> Self {
        Valuation {
            arithmetic: Arithmetic::new(shape.ceiling(), budget),
            shape,
            system,
            budget,
            most_clauses,
            templates: BTreeMap::new(),
            values: FxHashMap::default(),
        }
    }

    /// The ordinary or the sharp symbols in the solver's model.
    pub fn meanings(&self, sharp: bool) -> Vec<Meaning> {
        let templates = self.templates.iter().filter(|(key, _)| key.1 == sharp);
        templates.map(|(key, template)| template.decode(&self.arithmetic, key.0)).collect()
    }

    pub fn template(&mut self, symbol: Symbol, sharp: bool) -> Tried<Rc<Template>> {
        if !self.templates.contains_key(&(symbol, sharp)) {
            let arity = self.system.arity(symbol);
            let kind = match (sharp, self.system.is_defined(symbol)) {
                (true, _) => Kind::Sharp,
                (false, true) => Kind::Function,
                (false, false) => Kind::Constructor,
            };
            let mut monomials = self.shape.monomials(arity, self.shape.factors);
            suits(monomials.nth(MOST_MONOMIALS).is_none())?;
            let template = Template::new(&mut self.arithmetic, &self.shape, kind, arity);
            self.templates.insert((symbol, sharp), Rc::new(template));
        }
        Ok(self.templates[&(symbol, sharp)].clone())
    }

    pub fn calculator(&mut self, estimate: Estimate) -> Calculator<'_> {
        Calculator { arithmetic: &mut self.arithmetic, estimate, factors: self.shape.factors }
    }

    pub fn value(
        &mut self,
        term: &'a Term,
        sharp: bool,
        estimate: Estimate,
    ) -> Tried<Vec<Maximum>> {
        if let Some(value) = self.values.get(&(term, sharp, estimate)) {
            return Ok(value.clone());
        }
        let value = Estimator { valuation: self, estimate }.value(term, sharp)?;
        self.values.insert((term, sharp, estimate), value.clone());
        Ok(value)
    }

    /// Monotone functions commute with maxima, so each choice of alternatives gives one.
    fn compose(
        &mut self,
        templates: &[Polynomial],
        factors: &[&Maximum],
        estimate: Estimate,
    ) -> Tried<Maximum> {
        let mut alternatives = Vec::new();
        for template in templates {
            let used = |factor: usize| template.terms.keys().any(|it| it.contains(&factor));
            let options = factors
                .iter()
                .enumerate()
                .map(|(factor, it)| if used(factor) { &it[..] } else { &it[..1] });
            for choice in options.multi_cartesian_product() {
                suits(alternatives.len() < MOST_ALTERNATIVES)?;
                suits(self.arithmetic.solver.clauses() <= self.most_clauses)?;
                self.budget.check()?;
                alternatives.push(self.calculator(estimate).compose(template, &choice));
            }
        }
        Ok(alternatives.into())
    }
}

/// The valuation, erring in one direction.
struct Estimator<'v, 'a> {
    valuation: &'v mut Valuation<'a>,
    estimate: Estimate,
}

impl<'a> Interpret<'a> for Estimator<'_, 'a> {
    type Component = Maximum;

    fn dimension(&self) -> usize {
        self.valuation.shape.dimension()
    }

    fn factor(&self, factor: usize) -> Maximum {
        [Polynomial::monomial(vec![factor], ONE)].into()
    }

    /// Which arguments matter is for the solver to say.
    fn regarded(&self, symbol: Symbol, _: bool) -> Vec<usize> {
        (0..self.valuation.system.arity(symbol)).collect()
    }

    /// Equal subterms share their clauses.
    fn argument(&mut self, term: &'a Term) -> Tried<Option<Vec<Maximum>>> {
        self.valuation.value(term, false, self.estimate).map(Some)
    }

    fn apply(
        &mut self,
        symbol: Symbol,
        sharp: bool,
        factors: &[Option<Maximum>],
    ) -> Tried<Vec<Maximum>> {
        let factors = (0..factors.len()).map(|it| algebra::given(factors, it)).collect_vec();
        let template = self.valuation.template(symbol, sharp)?;
        let components = template.components.iter();
        components.map(|it| self.valuation.compose(it, &factors, self.estimate)).collect()
    }
}

/// Stops at a shape that is too large for the problem. That is about memory, so no round helps.
pub fn suits(is_small: bool) -> Tried {
    if is_small { Ok(()) } else { Err(StopReason::NotApplicable) }
}
