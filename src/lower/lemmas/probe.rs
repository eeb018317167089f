//! Runs small members of a family of start terms, to see whether its cost grows fast enough to be
//! worth a proof, and what their results look like. This is far cheaper than evaluating the family.
//!
//! The general [`Evaluator`](crate::rewriting::evaluation::Evaluator) shares equal terms, so that
//! results may be huge. On these short runs that made it five times as slow, measured on the start
//! terms of textbook programs at n = 6.

use spancert_verify::certificate::lower::general::{Counted, Factor, Family};
use spancert_verify::certificate::{Growth, LowerGrowth};

use crate::budget::{Fuel, StopReason, Tried, within_effort};
use crate::lower::program::Program;
use crate::lower::witness::{Kind, scale};
use crate::rewriting::{Symbol, System, Term, family};

/// The most symbols that one run may evaluate or compare.
const STEPS: usize = 12_000;
/// The same for a result that a guess needs.
const SAMPLE_STEPS: usize = 60_000;
const DEPTH: usize = 3_000;
/// The most cells for a start term. Nested runs of 2^m layers soon have many more.
const START_CELLS: usize = 1_000_000;

/// How many steps take as long as one unit of the prover's fuel.
const STEPS_PER_FUEL: usize = 300;

/// The most members of a doubling family that are run.
const DOUBLINGS: usize = 8;

/// The most members that are run to tell an exponential cost from a polynomial one.
const STEEP_MEMBERS: u64 = 10;

/// The root of an inert variable.
const INERT: usize = usize::MAX;

/// A term is the index in `cells` of its root, which its arguments follow.
pub struct Probe<'a> {
    system: &'a System,
    nests: &'a [bool],
    kind: Kind,
    measure: Counted,
    order: &'a [Vec<usize>],
    cells: Vec<usize>,
    /// The arguments under evaluation, and the values of the open rules' variables.
    stack: Vec<usize>,
    deferral: Option<Deferral>,
    steps: usize,
    most_steps: usize,
    /// The steps that no fuel has been taken for.
    spent: usize,
}

/// An interpreter whose evaluation of each layer returns the layer below unevaluated, once.
struct Deferral {
    interpreter: usize,
    /// Those of the start term, innermost first.
    layers: Vec<Layer>,
}

/// A part of a start term, and whether the interpreter is next to return it unevaluated.
struct Layer {
    term: usize,
    is_deferred: bool,
}

impl<'a> Probe<'a> {
    pub fn new(program: &'a Program<'a>, measure: Counted, order: &'a [Vec<usize>]) -> Self {
        let (system, kind) = (program.system, program.kind);
        Probe {
            system,
            nests: &program.nests,
            kind,
            measure,
            order,
            cells: Vec::new(),
            stack: Vec::new(),
            deferral: None,
            steps: 0,
            most_steps: STEPS,
            spent: 0,
        }
    }

    /// The fuel that the runs since the last time have used.
    pub fn take_fuel(&mut self) -> usize {
        std::mem::take(&mut self.spent) / STEPS_PER_FUEL
    }

    /// The normal form of a call with no names, unless that takes long or is large.
    pub fn normal_form(&mut self, call: &Family) -> Tried<Family> {
        self.most_steps = SAMPLE_STEPS;
        let outcome = self.run(call, 0);
        self.most_steps = STEPS;
        let (value, _) = outcome?;
        self.family(value, &mut Fuel(family::LARGEST))
    }

    fn family(&self, term: usize, parts: &mut Fuel) -> Tried<Family> {
        parts.spend(1)?;
        if self.cells[term] == INERT {
            return Ok(Family::Inert);
        }
        let root = Symbol(self.cells[term]);
        let arguments = self.cells[term + 1..].iter().take(self.system.arity(root));
        Ok(Family::Apply(root, arguments.map(|&it| self.family(it, parts)).collect::<Tried<_>>()?))
    }

    /// Whether the cost may grow faster than `known`.
    pub fn is_promising(&mut self, start: &Family, known: LowerGrowth) -> bool {
        let LowerGrowth::AtLeast(known) = known else {
            return false;
        };
        match self.kind {
            Kind::Linear => self.exceeds_degree(start, known.degree),
            Kind::Doubling(_) => self.exceeds_growth(start, known),
        }
    }

    /// Whether each rise of the cost is half as large again as the one before, until a run is cut
    /// short. If one of the first two is, the cost is too steep for a count. So is that of a nested
    /// recursion, if the runs before did not foretell the cut.
    pub fn is_steep(&mut self, start: &Family) -> bool {
        let nests = family::root(start).is_some_and(|it| self.nests[it.0]);
        let (mut costs, mut steps) = (Vec::new(), Vec::new());
        for n in 0..STEEP_MEMBERS {
            let Ok((_, cost)) = self.run(start, n) else {
                return n > 1 && (!nests || foretells_the_cut(&steps));
            };
            steps.push(self.steps);
            costs.push(cost);
            if matches!(costs[..], [.., a, b, c] if c <= b || 2 * (c - b) < 3 * (b - a)) {
                return false;
            }
        }
        true
    }

    /// The same, if an evaluation of each layer defers its first call on the layer below.
    pub fn is_steep_if_deferred(&mut self, start: &Family) -> bool {
        self.deferral =
            family::root(start).map(|root| Deferral { interpreter: root.0, layers: Vec::new() });
        let is_steep = self.is_steep(start);
        self.deferral = None;
        is_steep
    }

    fn note_layer(&mut self, term: usize) {
        if let Some(deferral) = &mut self.deferral {
            deferral.layers.push(Layer { term, is_deferred: false });
        }
    }

    /// The argument of the call, if it is a layer that is to be returned unevaluated.
    fn defer(&mut self, call: usize) -> Option<usize> {
        let layers =
            &mut self.deferral.as_mut().filter(|it| it.interpreter == self.cells[call])?.layers;
        let place = layers.iter().position(|it| it.term == self.cells[call + 1])?;
        if std::mem::take(&mut layers[place].is_deferred) {
            return Some(layers[place].term);
        }
        layers[place.checked_sub(1)?].is_deferred = true;
        None
    }

    /// Whether anything is left of the costs once the known growth, and all below it, is taken out.
    ///
    /// The difference c(m + 1) − b·c(m) takes b^m out of c, and lowers j in b^m·m^j.
    fn exceeds_growth(&mut self, start: &Family, known: Growth) -> bool {
        let top = (scale(start) * known.degree) as usize;
        let mut exponents = Vec::from_iter(0..=top.min(DOUBLINGS));
        exponents.extend(std::iter::repeat_n(top, DOUBLINGS.min(known.logs as usize)));
        if top > 0 {
            exponents.push(0);
        }
        if exponents.len() >= DOUBLINGS {
            return false;
        }
        let mut costs = Vec::new();
        for m in 1..=exponents.len() as u64 + 1 {
            let Ok((_, cost)) = self.run(start, m) else {
                // The last two runs that ended must tell. The known growth gives them the ratio
                // 2^top, and a higher degree twice that, so the line is drawn at 3/2 times it.
                return !matches!(costs[..], [.., before, last] if 2 * last <= (3 * before) << top);
            };
            costs.push(cost);
            if costs.len() == 2 && costs[0] == costs[1] {
                return false;
            }
        }
        for exponent in exponents {
            costs = costs.windows(2).map(|it| it[1] - (it[0] << exponent)).collect();
        }
        costs[0] > 0
    }

    /// Whether a run is cut short, or a difference of the costs shows a higher degree.
    fn exceeds_degree(&mut self, start: &Family, degree: u32) -> bool {
        let mut costs = Vec::new();
        // Only even values, since the cost of a rule that takes two layers is no polynomial on all.
        for n in (1..=u64::from(degree) + 2).map(|it| 2 * it) {
            let Ok((_, cost)) = self.run(start, n) else {
                return true;
            };
            costs.push(cost);
            if !family::has_parameters(start) || costs.len() == 2 && costs[0] == cost {
                return false;
            }
        }
        while costs.len() > 1 {
            costs = costs.windows(2).map(|it| it[1].saturating_sub(it[0])).collect();
        }
        costs[0] > 0
    }

    /// The normal form and the cost of one member.
    fn run(&mut self, start: &Family, n: u64) -> Tried<(usize, i64)> {
        self.cells.clear();
        self.stack.clear();
        if let Some(deferral) = &mut self.deferral {
            deferral.layers.clear();
        }
        self.steps = 0;
        let outcome = self.member(start, n, 0).and_then(|call| self.call(call, 0));
        self.spent += self.steps + self.cells.len();
        outcome
    }

    /// Moves the values above `first` on the stack into a new term.
    fn build(&mut self, root: usize, first: usize) -> usize {
        let term = self.cells.len();
        self.cells.push(root);
        self.cells.extend_from_slice(&self.stack[first..]);
        self.stack.truncate(first);
        term
    }

    /// The member for the parameter's value n, with `filling` in its holes.
    fn member(&mut self, start: &Family, n: u64, filling: usize) -> Tried<usize> {
        within_effort(self.cells.len() <= START_CELLS)?;
        let first = self.stack.len();
        Ok(match start {
            Family::Hole => filling,
            Family::Indexed(..) | Family::Part(_) | Family::Varied(_) => {
                return Err(StopReason::NotApplicable);
            }
            Family::Variable(_) | Family::Inert => self.build(INERT, first),
            Family::Apply(root, arguments) => {
                for argument in arguments.iter() {
                    let value = self.member(argument, n, filling)?;
                    self.stack.push(value);
                }
                self.build(root.0, first)
            }
            Family::Iterate(it) => {
                let value = |factor: &Factor| match factor {
                    Factor::Parameter(_) => n,
                    Factor::Exponential(_) => (1 << n) - 1,
                };
                let terms = it.times.0.iter().map(|(product, coefficient)| {
                    coefficient * product.iter().map(value).product::<u64>()
                });
                let (times, base) = (terms.sum::<u64>(), self.member(&it.base, n, 0)?);
                let mut layer = base;
                for _ in 0..times {
                    self.note_layer(layer);
                    layer = self.member(&it.context, n, layer)?;
                }
                self.note_layer(layer);
                layer
            }
        })
    }

    /// The normal form and the cost of a symbol applied to normal forms.
    fn call(&mut self, term: usize, depth: usize) -> Tried<(usize, i64)> {
        if let Some(argument) = self.defer(term) {
            return Ok((argument, 1));
        }
        let variables = self.stack.len();
        for &index in &self.order[self.cells[term]] {
            let rule = &self.system.rules()[index];
            self.steps += 1;
            if self.matches(&rule.left, term, variables) {
                let (value, cost) = self.evaluate(&rule.right, variables, depth + 1)?;
                self.stack.truncate(variables);
                return Ok((value, cost + i64::from(!rule.free)));
            }
            self.stack.truncate(variables);
        }
        Ok((term, 0))
    }

    /// A rule's variables are numbered in the order in which this meets them.
    fn matches(&mut self, pattern: &Term, term: usize, variables: usize) -> bool {
        match pattern {
            Term::Variable(variable) => match self.stack.get(variables + variable) {
                Some(&earlier) => self.are_equal(earlier, term),
                None => {
                    self.stack.push(term);
                    true
                }
            },
            Term::Apply(root, patterns) => {
                self.cells[term] == root.0
                    && (term + 1..)
                        .zip(&**patterns)
                        .all(|(place, it)| self.matches(it, self.cells[place], variables))
            }
        }
    }

    fn are_equal(&mut self, left: usize, right: usize) -> bool {
        self.steps += 1;
        let root = self.cells[left];
        let arity = self.system.problem.signature.get(root).map_or(0, |it| it.arity);
        left == right
            || self.steps < self.most_steps
                && root == self.cells[right]
                && (1..=arity)
                    .all(|it| self.are_equal(self.cells[left + it], self.cells[right + it]))
    }

    fn evaluate(&mut self, term: &Term, variables: usize, depth: usize) -> Tried<(usize, i64)> {
        let (root, arguments) = match term {
            Term::Variable(variable) => return Ok((self.stack[variables + variable], 0)),
            Term::Apply(root, arguments) => (root.0, arguments),
        };
        self.steps += 1;
        within_effort(self.steps <= self.most_steps && depth <= DEPTH)?;
        let (first, mut cost) = (self.stack.len(), 0);
        for argument in arguments.iter() {
            let (value, paid) = self.evaluate(argument, variables, depth + 1)?;
            self.stack.push(value);
            cost = if self.measure == Counted::Span { cost.max(paid) } else { cost + paid };
        }
        let term = self.build(root, first);
        self.call(term, depth).map(|(value, own)| (value, cost + own))
    }
}

/// Whether the steps of the runs so far grow by a steady factor, by which the next is about too long.
fn foretells_the_cut(steps: &[usize]) -> bool {
    let speeds_up = matches!(steps, [.., a, b, c] if c * a > 2 * b * b);
    !speeds_up && matches!(steps, [.., before, last] if 2 * last * last >= before * STEPS)
}
