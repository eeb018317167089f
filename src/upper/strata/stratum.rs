//! The linear program for one more component.
//!
//! A symbol adds up that component of its passed arguments, and an unknown polynomial in the
//! earlier components. So a term's value is the sum of those polynomials over its summands, in
//! which no two unknowns meet.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::frame::Frame;
use super::vector::{Component, Vector, WIDTH};
use crate::budget::{StopReason, Tried};
use crate::polynomial::{self, Polynomial};
use crate::rewriting::{Rule, Symbol};
use crate::solve::lp::Variable;
use crate::solve::lp::cone::{Cone, Sum};
use crate::upper::ration::Ration;

/// A monomial has at most this many factors, and several only if that leaves at most so many unknowns.
const MOST_FACTORS: usize = 3;
const MOST_UNKNOWNS: u32 = 6_000;
/// The monomials that one program may be built from, which all take memory until it is solved.
const MOST_MONOMIALS: usize = 1_000_000;
/// How much dearer a coefficient is for an interpreter, as later components must pay for it.
const COST_OF_VISITS: f64 = 8.0;

/// Which polynomials a stratum may use.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The most factors of a monomial.
    pub factors: usize,
    /// The highest degree of a start term's value.
    pub degree: u32,
    /// Whether an interpreter adds nothing to its argument.
    pub is_invariant: bool,
}

impl Shape {
    pub fn of_size(factors: usize, is_invariant: bool) -> Self {
        Shape { factors, degree: u32::MAX, is_invariant }
    }
}

/// What a component should achieve, if it can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wish {
    /// The constructor adds at least 1.
    Counts(Symbol),
    /// The constructor adds at least this factor.
    Sums(Symbol, usize),
    /// The rule with this index lowers the value.
    Lowers(usize),
}

pub struct Solved {
    pub component: Component,
    /// It is O(n^start_degree) on start terms.
    pub start_degree: u32,
    pub met: BTreeSet<Wish>,
}

/// Solves one stratum after the other, within one effort.
pub struct Solver<'a> {
    pub frame: &'a Frame<'a>,
    pub ration: Ration<'a>,
    /// How many times [`MOST_UNKNOWNS`] is doubled.
    pub widening: u32,
    /// Whether components may be multiplied, which CPF cannot express.
    pub has_products: bool,
}

impl Solver<'_> {
    /// How many factors a monomial can have over so many components.
    pub fn most_factors(&self, components: usize) -> usize {
        if !self.has_products || components == 0 {
            return 1;
        }
        let unknowns = |factors: usize| -> f64 {
            let monomials = |&symbol| {
                let choices = self.frame.system.arity(symbol) * components;
                (1..=factors).map(|it| (choices + it) as f64 / it as f64).product::<f64>()
            };
            self.frame.symbols.iter().map(monomials).sum()
        };
        let most = f64::from(MOST_UNKNOWNS << self.widening);
        (2..=MOST_FACTORS).rfind(|&it| unknowns(it) <= most).unwrap_or(1)
    }

    /// The next component, which meets as many of the wishes as any of its shape does.
    pub fn solve(
        &mut self,
        earlier: &[Component],
        shape: Shape,
        wishes: &BTreeSet<Wish>,
    ) -> Tried<Solved> {
        self.ration.start_part(MOST_MONOMIALS);
        Stratum::new(self.frame, Vector(earlier), shape, wishes, &mut self.ration)?.solve()
    }
}

/// The unknown coefficient of each monomial.
type Template = Vec<(Vec<usize>, Variable)>;

struct Stratum<'a> {
    frame: &'a Frame<'a>,
    earlier: Vector<'a>,
    shape: Shape,
    cone: Cone,
    templates: BTreeMap<Symbol, Template>,
    /// The sums that are positive if the wishes are met.
    wishes: Vec<(Wish, Sum)>,
}

impl<'a> Stratum<'a> {
    fn new(
        frame: &'a Frame,
        earlier: Vector<'a>,
        shape: Shape,
        wishes: &BTreeSet<Wish>,
        ration: &mut Ration,
    ) -> Tried<Self> {
        let (cone, templates) = Default::default();
        let mut stratum = Stratum { frame, earlier, shape, cone, templates, wishes: Vec::new() };
        stratum.add_templates(ration)?;
        for &(index, rule) in &frame.rules {
            for (monomial, sum) in stratum.difference(rule, ration)? {
                if monomial.is_empty() && wishes.contains(&Wish::Lowers(index)) {
                    stratum.wish(Wish::Lowers(index), sum);
                } else {
                    stratum.cone.require(sum);
                }
            }
        }
        for &wish in wishes {
            let (symbol, monomial) = match wish {
                Wish::Counts(symbol) => (symbol, vec![]),
                Wish::Sums(symbol, factor) => (symbol, vec![factor]),
                Wish::Lowers(_) => continue,
            };
            let wished = stratum.templates[&symbol].iter().filter(|(it, _)| *it == monomial);
            stratum.wish(wish, wished.map(|&(_, unknown)| (unknown, 1)).collect());
        }
        Ok(stratum)
    }

    fn solve(self) -> Tried<Solved> {
        let Stratum { frame, earlier, shape, cone, templates, wishes } = self;
        let ray = cone.solve()?;
        let (mut meanings, mut degree, mut start_degree) = (BTreeMap::new(), 0, 0);
        for (symbol, template) in templates {
            let mut meaning = Polynomial::new();
            let added = template.into_iter().map(|(factors, it)| (factors, ray[it].clone()));
            polynomial::add(&mut meaning, added);
            let degrees = meaning.keys().map(|it| degree_of(frame, earlier, symbol, it));
            let highest = degrees.max().unwrap_or(0);
            start_degree = start_degree.max(highest);
            if !frame.system.is_defined(symbol) {
                degree = degree.max(highest);
            }
            let passed = frame.passed_arguments(symbol).map(|it| it * WIDTH + earlier.0.len());
            meaning.extend(passed.flat_map(polynomial::variable));
            meanings.insert(symbol, meaning);
        }
        // To the checker, a constructor that adds up two arguments accumulates even if both are 0.
        let (degree, start_degree) = (degree.max(1), start_degree.max(1));
        let met = wishes.into_iter().filter(|(_, sum)| ray.is_positive(sum)).map(|(wish, _)| wish);
        let component = Component { meanings, degree, is_invariant: shape.is_invariant };
        Ok(Solved { component, start_degree, met: met.collect() })
    }

    fn wish(&mut self, wish: Wish, sum: Sum) {
        self.cone.wish(sum.clone());
        self.wishes.push((wish, sum));
    }

    /// If interpreters add nothing, a function is worth what its suspension is, so the two share
    /// their unknowns.
    fn add_templates(&mut self, ration: &mut Ration) -> Tried {
        let (frame, is_invariant) = (self.frame, self.shape.is_invariant);
        for &symbol in &frame.symbols {
            let owner = *frame.suspensions.get(&symbol).filter(|_| is_invariant).unwrap_or(&symbol);
            let template = match self.templates.get(&owner) {
                Some(shared) => shared.clone(),
                None if is_invariant && frame.interpreters.contains(&symbol) => Template::new(),
                None => self.template(owner, ration)?,
            };
            self.templates.insert(owner, template.clone());
            self.templates.insert(symbol, template);
        }
        Ok(())
    }

    fn template(&mut self, symbol: Symbol, ration: &mut Ration) -> Tried<Template> {
        let (frame, earlier) = (self.frame, self.earlier);
        let factors = (0..frame.system.arity(symbol)).cartesian_product(0..earlier.0.len());
        let factors = factors.map(|(argument, component)| argument * WIDTH + component);
        let monomials = (0..=self.shape.factors)
            .flat_map(|count| factors.clone().combinations_with_replacement(count));
        let weight = if frame.interpreters.contains(&symbol) { COST_OF_VISITS } else { 1.0 };
        let mut template = Template::new();
        for monomial in monomials {
            ration.spend(1)?;
            let degree = degree_of(frame, earlier, symbol, &monomial);
            if degree <= self.shape.degree {
                let cost = weight * (1.0 + f64::from(degree).powi(2));
                template.push((monomial, self.cone.unknown(cost)));
            }
        }
        Ok(template)
    }

    /// The coefficients of what the left side is worth more than the right one. The frame has
    /// already compared the variables' own component.
    fn difference(&self, rule: &Rule, ration: &mut Ration) -> Tried<BTreeMap<Vec<usize>, Sum>> {
        let mut rows = BTreeMap::<Vec<usize>, BTreeMap<Variable, i64>>::new();
        for (side, sign) in [(&rule.left, 1), (&rule.right, -1)] {
            for summand in self.frame.summands(side) {
                let Some(symbol) = summand.root() else { continue };
                let factors = self.earlier.factors_of(summand)?;
                for (monomial, unknown) in &self.templates[&symbol] {
                    let monomial = Polynomial::from([(monomial.clone(), 1.into())]);
                    let value = polynomial::compose(&monomial, |factor| &factors[&factor]);
                    let value = value.ok_or(StopReason::NoGain)?;
                    ration.spend(value.len())?;
                    for (product, coefficient) in value {
                        let coefficient = coefficient.to_i32().ok_or(StopReason::NoGain)?;
                        *rows.entry(product).or_default().entry(*unknown).or_default() +=
                            sign * i64::from(coefficient);
                    }
                }
            }
        }
        let sum = |row: BTreeMap<_, _>| row.into_iter().filter(|&(_, it)| it != 0).collect();
        Ok(rows.into_iter().map(|(product, row)| (product, sum(row))).collect())
    }
}

/// The degree that the symbol's monomial has in a start term. A constructor may occur n times.
fn degree_of(frame: &Frame, earlier: Vector, symbol: Symbol, monomial: &[usize]) -> u32 {
    earlier.degree(monomial) + u32::from(!frame.system.is_defined(symbol))
}
