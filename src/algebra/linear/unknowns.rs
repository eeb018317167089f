//! One linear program: for the next component of some functions, or for some sharp symbols.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use spancert_verify::certificate::Growth;

use super::{Sizes, Table};
use crate::algebra::{self, Interpret, UNKNOWN};
use crate::budget::{StopReason, Tried, within_effort};
use crate::polynomial::{self, Polynomial};
use crate::rewriting::{Rule, Symbol, Term};
use crate::solve::lp::{Program, Relation, Solution, Variable, common_denominator};
use crate::tuples::slice::Obligation;

/// The solver cannot be interrupted, so programs stay small.
const LARGEST_PROGRAM: usize = 1_200;
/// How many coefficients of a size may be rounded up.
const MOST_ROUNDINGS: usize = 6;

type Solved = BTreeMap<Symbol, Polynomial>;

pub struct Unknowns<'a> {
    sizes: &'a Sizes<'a>,
    /// The sharp symbols solved so far, if the unknowns are sharp.
    sharps: Option<&'a Table>,
    /// The component that the templates are for.
    component: usize,
    program: Program,
    templates: BTreeMap<Symbol, Polynomial>,
}

impl<'a> Unknowns<'a> {
    /// Each symbol gets all the monomials up to the growth.
    pub fn new(
        sizes: &'a Sizes,
        symbols: &[Symbol],
        sharps: Option<&'a Table>,
        growth: Growth,
    ) -> Tried<Self> {
        let (mut program, mut templates) = (Program::default(), BTreeMap::<_, Polynomial>::new());
        for &symbol in symbols {
            let arguments = 0..sizes.system.arity(symbol) * sizes.components.len();
            let template = templates.entry(symbol).or_default();
            for mut factors in (0..=growth.degree as usize)
                .flat_map(|it| arguments.clone().combinations_with_replacement(it))
            {
                within_effort(program.size() < LARGEST_PROGRAM / 3)?;
                sizes.fuel.borrow_mut().spend(1)?;
                let own = sizes.monomial_growth(&factors);
                if own <= growth {
                    let cost = 2f64.powi(own.degree as i32) * f64::from(1 + 8 * own.logs);
                    factors.push(UNKNOWN + program.non_negative(cost).0);
                    template.insert(factors, BigInt::one());
                }
            }
        }
        let solved = sizes.known.get(&symbols[0]).filter(|_| sharps.is_none());
        Ok(Unknowns { sizes, sharps, component: solved.map_or(0, Vec::len), program, templates })
    }

    fn variables(&self) -> impl Iterator<Item = Variable> {
        self.templates
            .values()
            .flat_map(Polynomial::keys)
            .filter_map(|it| Some(Variable(it.last()? - UNKNOWN)))
    }

    pub fn orient_rule(&mut self, rule: &Rule) -> Tried {
        let left = self.polynomial(&rule.left, false)?;
        let right = self.polynomial(&rule.right, false)?;
        self.require(left, right)
    }

    pub fn orient(&mut self, obligation: &Obligation, strict: bool) -> Tried {
        let mut right = polynomial::constant(u8::from(strict));
        for call in &obligation.calls {
            polynomial::add(&mut right, self.polynomial(call, true)?);
        }
        let left = self.polynomial(obligation.left, true)?;
        self.require(left, right)
    }

    /// For sharp symbols, whose inequalities still hold when they are scaled up.
    pub fn solve_up_to_scale(self) -> Tried<Solved> {
        Ok(self.decode(&self.program.minimise()?))
    }

    /// A function's coefficients cannot be scaled, so this rounds up the fractional ones in turn.
    pub fn solve_in_integers(mut self) -> Tried<Solved> {
        for _ in 0..MOST_ROUNDINGS {
            let solution = self.program.minimise()?;
            let Some(fractional) = self.variables().find(|&it| !solution[it].is_integer()) else {
                return Ok(self.decode(&solution));
            };
            let above =
                solution[fractional].ceil().to_integer().to_i64().ok_or(StopReason::OutOfEffort)?;
            self.program.constrain([(fractional, 1)], Relation::AtLeast, above);
        }
        Err(StopReason::OutOfEffort)
    }

    /// The components of a symbol that are known, and then its template if it has one.
    fn meaning(&self, symbol: Symbol, sharp: bool) -> impl Iterator<Item = &Polynomial> {
        let template = self.templates.get(&symbol).filter(|_| sharp == self.sharps.is_some());
        let solved = self.sharps.filter(|_| sharp).unwrap_or(&self.sizes.known);
        solved.get(&symbol).into_iter().flatten().chain(template)
    }

    /// Not applicable if the term depends on a function of unknown size.
    fn polynomial(&mut self, term: &Term, sharp: bool) -> Tried<Polynomial> {
        self.value(term, sharp)?.into_iter().nth(self.component).ok_or(StopReason::NotApplicable)
    }

    /// One component at the factors. A template can do without a factor that has no value.
    fn compose(
        &mut self,
        mut meaning: Polynomial,
        factors: &[Option<Polynomial>],
    ) -> Tried<Polynomial> {
        let is_missing = |&factor: &usize| factor < UNKNOWN && factors[factor].is_none();
        for (monomial, _) in meaning.extract_if(.., |monomial, _| monomial.iter().any(is_missing)) {
            let unknown = monomial.last().and_then(|factor| factor.checked_sub(UNKNOWN));
            let unknown = Variable(unknown.ok_or(StopReason::NotApplicable)?);
            self.program.constrain([(unknown, 1)], Relation::AtMost, 0);
        }
        let unknowns = meaning.keys().flatten().filter(|&&factor| factor >= UNKNOWN);
        let unknowns: BTreeMap<usize, Polynomial> =
            unknowns.map(|&factor| (factor, polynomial::variable(factor))).collect();
        let value =
            |factor| unknowns.get(&factor).unwrap_or_else(|| algebra::given(factors, factor));
        polynomial::compose(&meaning, value).ok_or(StopReason::OutOfEffort)
    }

    /// Adds a row for each monomial. Not applicable if unknowns multiply.
    fn require(&mut self, left: Polynomial, right: Polynomial) -> Tried {
        let mut rows = BTreeMap::<Vec<usize>, (Vec<(Variable, i64)>, i64)>::new();
        for (mut factors, coefficient) in polynomial::difference(left, right) {
            let unknowns = factors.split_off(factors.partition_point(|&it| it < UNKNOWN));
            let coefficient = i64::from(coefficient.to_i32().ok_or(StopReason::OutOfEffort)?);
            let row = rows.entry(factors).or_default();
            match unknowns[..] {
                [] => row.1 = -coefficient,
                [unknown] => row.0.push((Variable(unknown - UNKNOWN), coefficient)),
                _ => return Err(StopReason::NotApplicable),
            }
        }
        self.sizes.fuel.borrow_mut().spend(rows.len())?;
        for (terms, constant) in rows.into_values() {
            if constant > 0 || terms.iter().any(|(_, coefficient)| *coefficient < 0) {
                self.program.constrain(terms, Relation::AtLeast, constant);
            }
        }
        within_effort(self.program.size() <= LARGEST_PROGRAM)
    }

    /// The polynomials, scaled to integers.
    fn decode(&self, solution: &Solution) -> Solved {
        let scale = common_denominator(self.variables().map(|it| &solution[it]));
        let decode = |template: &Polynomial| {
            let mut decoded = Polynomial::new();
            for (unknown, factors) in template.keys().filter_map(|it| it.split_last()) {
                let coefficient = &solution[Variable(unknown - UNKNOWN)] * &scale;
                polynomial::add(&mut decoded, [(factors.to_vec(), coefficient.to_integer())]);
            }
            decoded
        };
        self.templates.iter().map(|(&symbol, template)| (symbol, decode(template))).collect()
    }
}

impl<'t> Interpret<'t> for Unknowns<'_> {
    type Component = Polynomial;

    fn dimension(&self) -> usize {
        self.sizes.components.len()
    }

    fn factor(&self, factor: usize) -> Polynomial {
        polynomial::variable(factor)
    }

    fn regarded(&self, symbol: Symbol, sharp: bool) -> Vec<usize> {
        algebra::regarded(self.meaning(symbol, sharp), self.dimension())
    }

    fn argument(&mut self, term: &'t Term) -> Tried<Option<Vec<Polynomial>>> {
        Ok(self.value(term, false).ok())
    }

    /// The components after the one that is being solved may be missing.
    fn apply(
        &mut self,
        symbol: Symbol,
        sharp: bool,
        factors: &[Option<Polynomial>],
    ) -> Tried<Vec<Polynomial>> {
        let mut components = Vec::new();
        for meaning in self.meaning(symbol, sharp).cloned().collect_vec() {
            match self.compose(meaning, factors) {
                Ok(component) => components.push(component),
                Err(_) if self.sharps.is_none() && components.len() > self.component => break,
                Err(reason) => return Err(reason),
            }
        }
        Ok(components)
    }
}
