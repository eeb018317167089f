//! The lemmas that were proved for one measure and one preference among the rules.

use rustc_hash::FxHashMap;
use spancert_verify::certificate::LowerGrowth;
use spancert_verify::certificate::lower::general::{Action, Counted, Family, Instance};

use super::frame::Frame;
use super::generalise::{apart, generalisations, has_doubling_run, related};
use super::lemma::{Proved, Statement, export};
use super::probe::Probe;
use super::{Effort, Starts};
use crate::budget::{Budget, StopReason, Tried, within_effort};
use crate::lower::program::Program;
use crate::lower::witness::Kind;
use crate::lower::{Finding, fuel_left};
use crate::rewriting::family;

/// How many proofs of lemmas may be open at once, in all, for one symbol, and for symbols that call
/// each other.
const NESTING: usize = 24;
const NESTING_ALIKE: usize = 3;
const NESTING_MUTUAL: usize = 4;

/// How many parts of a call, and how many of its rules, take as long as one unit of fuel.
const PARTS_PER_FUEL: usize = 8;
const RULES_PER_FUEL: usize = 32;

/// The fuel for a lemma that takes a doubling run apart layer by layer.
const STEPWISE_FUEL: usize = 250;

/// How many of the outermost calls of a derivation that ran away are tried as endless loops.
const SUSPECTS: usize = 10;

pub struct Prover<'a> {
    pub program: &'a Program<'a>,
    pub measure: Counted,
    /// By symbol: its rules, in the order of preference.
    pub order: &'a [Vec<usize>],
    /// What its start terms are, which some ways of reasoning are kept for.
    pub starts: Starts,
    /// Whether the layers of a run may differ, and an induction have two bases.
    pub layered: bool,
    /// Whether a rule that suspends its call goes before the preferred one.
    pub is_lazy: bool,
    /// The lemma by which the start terms at hand return their argument.
    pub laziness: Option<usize>,
    pub probe: Probe<'a>,
    pub lemmas: Vec<Proved>,
    /// By symbol: the lemmas that lose nothing.
    pub exact: Vec<Vec<usize>>,
    /// The lemma, if any, for each call that an induction was tried on.
    pub tried: FxHashMap<Family, Option<usize>>,
    /// The calls whose inductions are under way.
    open: Vec<Family>,
    pub fuel: usize,
    budget: &'a Budget,
}

impl<'a> Prover<'a> {
    pub fn new(
        program: &'a Program<'a>,
        measure: Counted,
        order: &'a [Vec<usize>],
        effort: Effort,
        budget: &'a Budget,
    ) -> Self {
        Prover {
            program,
            measure,
            order,
            starts: effort.starts,
            layered: effort.layered,
            is_lazy: false,
            laziness: None,
            probe: Probe::new(program, measure, order),
            lemmas: Vec::new(),
            exact: vec![Vec::new(); order.len()],
            tried: FxHashMap::default(),
            open: Vec::new(),
            fuel: 0,
            budget,
        }
    }

    /// Pays for work on a call. Returns false if the fuel is gone or the call too large.
    pub fn spend(&mut self, call: &Family) -> bool {
        let size = family::size(call);
        let rules = family::root(call).map_or(0, |it| self.order[it.0].len());
        let parts = size.unwrap_or(family::LARGEST);
        self.pay(1 + parts / PARTS_PER_FUEL + rules / RULES_PER_FUEL);
        self.fuel > 0 && size.is_ok()
    }

    /// A budget that is spent takes all the fuel.
    pub fn pay(&mut self, fuel: usize) {
        self.fuel = fuel_left(self.fuel, fuel, self.budget);
    }

    /// The best bound above `known` that the start terms witness, or the call of a lemma on the way.
    pub fn witness(&mut self, start: &Family, known: LowerGrowth) -> Tried<Finding> {
        let first = self.lemmas.len();
        if self.starts == Starts::Suspended {
            self.laziness = Some(self.prove_laziness(start)?);
        }
        let found = if self.starts == Starts::Tapes {
            self.prove_sweeps(start);
            Err(self.why_not())
        } else {
            self.run(start, known)
        };
        let known = found.as_ref().map_or(known, |it| it.bound);
        let starting = (first..self.lemmas.len())
            .filter(|&it| self.program.is_start(&self.lemmas[it].statement.call));
        let bounds = starting.filter_map(|index| {
            let lemma = &self.lemmas[index];
            Some((self.program.kind.bound(&lemma.statement.call, lemma.order()?), index))
        });
        let Some((bound, index)) = bounds.max().filter(|it| it.0 > known) else {
            return found;
        };
        let call = &self.lemmas[index].statement.call;
        let offset = family::fresh_name(call) as u32;
        let mut actions = vec![Action::Use {
            call: call.clone(),
            back: index + 1,
            with: family::identity(call),
            offset,
        }];
        let lemmas = export(&self.lemmas, &mut actions);
        Ok(Finding::new(self.program.kind, lemmas, self.measure, call.clone(), bound, actions))
    }

    /// Evaluates the start terms. If that runs away, it looks for an endless loop and tries again.
    fn run(&mut self, start: &Family, known: LowerGrowth) -> Tried<Finding> {
        let mut frame = Frame::new(start, None);
        let mut outcome = self.call(&mut frame, start, 0);
        let mut suspects = frame.runaway.iter().flatten().rev().take(SUSPECTS);
        if let Some(endless) =
            suspects.find_map(|it| related(it).and_then(|call| self.endless(call)).ok())
        {
            self.learn(endless);
            frame = Frame::new(start, None);
            outcome = self.call(&mut frame, start, 0);
        }
        let bound = match self.program.kind {
            Kind::Linear if frame.endless => LowerGrowth::Endless,
            kind => kind.bound(start, outcome.cost.order(&family::parameters(start))),
        };
        if bound <= known || !self.is_checkable(&frame.actions) {
            return Err(self.why_not());
        }
        let lemmas = export(&self.lemmas, &mut frame.actions);
        Ok(Finding::new(
            self.program.kind,
            lemmas,
            self.measure,
            start.clone(),
            bound,
            frame.actions,
        ))
    }

    /// Why a search that has just ended found nothing.
    pub fn why_not(&self) -> StopReason {
        match self.fuel {
            0 => self.budget.check().err().unwrap_or(StopReason::OutOfEffort),
            _ => StopReason::NoGain,
        }
    }

    /// Whether each call is small enough to write out, and the checker can tell the normal forms.
    pub fn is_checkable(&self, actions: &[Action]) -> bool {
        actions.iter().all(|action| {
            family::size(action.call()).is_ok()
                && match action {
                    Action::Stuck { call } => self.program.is_normal(call),
                    Action::Use { with, .. } => {
                        with.terms.values().all(|it| self.program.is_normal(it))
                    }
                    _ => true,
                }
        })
    }

    /// A guess or a generalisation may have turned a stuck call into one that can fire.
    pub fn has_normal_forms(&self, statement: &Statement) -> bool {
        let result = statement.result.iter().flat_map(|it| {
            if statement.tail { family::arguments(it) } else { std::slice::from_ref(it) }
        });
        family::arguments(&statement.call).iter().chain(result).all(|it| self.program.is_normal(it))
    }

    /// A lemma for the call: for unrelated arguments if that loses nothing.
    pub fn induct(&mut self, call: &Family) -> Tried<(usize, Instance)> {
        let mut best: Option<(usize, Instance)> = None;
        for general in generalisations(self.program, call, self.layered) {
            let Ok(index) = self.lemma_for(call, general) else {
                continue;
            };
            let lemma = &self.lemmas[index];
            let Ok(with) = lemma.statement.covers(call) else {
                continue;
            };
            if lemma.complete {
                return Ok((index, with));
            }
            let merit = |lemma: &Proved, with: &Instance| (lemma.order_at(with), lemma.merit());
            let is_worse = |(other, its_values): &(usize, Instance)| {
                merit(&self.lemmas[*other], its_values) < merit(lemma, &with)
            };
            if best.as_ref().is_none_or(is_worse) {
                best = Some((index, with));
            }
        }
        best.or_else(|| self.induct_on_a_difference(call).ok()).ok_or_else(|| self.why_not())
    }

    /// The last resort, for a call whose arguments grow at different rates.
    fn induct_on_a_difference(&mut self, call: &Family) -> Tried<(usize, Instance)> {
        if self.program.kind != Kind::Linear {
            return Err(StopReason::NotApplicable);
        }
        let index = self.lemma(apart(call)?)?;
        Ok((index, self.lemmas[index].statement.covers(call)?))
    }

    /// A complete lemma that an earlier induction on such a call gave.
    pub fn remembered(&self, call: &Family) -> Option<(usize, Instance)> {
        generalisations(self.program, call, self.layered).find_map(|general| {
            let index = (*self.tried.get(&general)?).filter(|&it| self.lemmas[it].complete)?;
            Some((index, self.lemmas[index].statement.covers(call).ok()?))
        })
    }

    /// A recursion that halves has no lemma in steps of one layer, and the search for one is cut short.
    fn lemma_for(&mut self, call: &Family, general: Family) -> Tried<usize> {
        let may_halve = self.program.kind != Kind::Linear && has_doubling_run(call);
        if !may_halve || has_doubling_run(&general) || self.fuel <= STEPWISE_FUEL {
            return self.lemma(general);
        }
        let spare = std::mem::replace(&mut self.fuel, STEPWISE_FUEL) - STEPWISE_FUEL;
        let index = self.lemma(general.clone());
        if self.fuel == 0 {
            self.tried.insert(general, index.ok());
        }
        self.fuel += spare;
        index
    }

    fn lemma(&mut self, call: Family) -> Tried<usize> {
        if let Some(&known) = self.tried.get(&call) {
            return known.ok_or(StopReason::NoGain);
        }
        let alike = self.open.iter().filter(|it| family::root(it) == family::root(&call));
        within_effort(alike.count() < NESTING_ALIKE && self.open.len() < NESTING)?;
        let cycle = |call| self.program.cycle[family::root(call)?.0];
        let mutual = self.open.iter().filter(|it| cycle(it).is_some() && cycle(it) == cycle(&call));
        within_effort(mutual.count() < NESTING_MUTUAL)?;
        if self.open.contains(&call) {
            return Err(StopReason::NotApplicable);
        }
        if self.budget.is_spent() {
            self.fuel = 0;
        }
        self.open.push(call.clone());
        let index = self.prove(&call).map(|it| self.learn(it));
        if self.fuel > 0 {
            self.tried.insert(call, index.ok());
        }
        if let Ok(index) = index
            && let Ok(sharper) = self.sharpen(index)
        {
            self.lemmas[index].sharper = Some(self.lemmas.len());
            self.lemmas.push(sharper);
        }
        self.open.pop();
        index
    }

    fn learn(&mut self, lemma: Proved) -> usize {
        if let Some(root) = family::root(&lemma.statement.call).filter(|_| lemma.exact) {
            let place = lemma.statement.induction.map_or(0, |_| self.exact[root.0].len());
            self.exact[root.0].insert(place, self.lemmas.len());
        }
        self.lemmas.push(lemma);
        self.lemmas.len() - 1
    }
}
