//! Recognises a derivation whose last call repeats its first.
//!
//! Let the derivation lead from S to T. If T is an instance of S, the loop is endless. It descends
//! if some variables x that stand under a context C in S come back bare, and T is an instance of S
//! once each is put back under its context. Then S with C^n(x) for x makes n rounds.

use std::collections::BTreeMap;

use spancert_verify::certificate::LowerBound;
use spancert_verify::certificate::lower::general::{
    Action, Count, Counted, Derivation, Family, Instance, Lemma, LowerRule,
};

use super::narrowing::Narrowing;
use super::store::Store;
use crate::budget::{StopReason, Tried, within_effort};
use crate::rewriting::{count, family};

/// How often the first call is made more special before the search gives up.
const REFINEMENTS: usize = 8;

/// The context of each variable that descends.
pub type Pumps = BTreeMap<usize, Family>;

pub struct Loop {
    /// The first call of one round.
    pub head: Family,
    /// Empty for an endless loop.
    pub pumps: Pumps,
    /// The first call of n rounds.
    pub call: Family,
    pub lemma: LowerRule,
}

impl Loop {
    pub fn bound(&self) -> LowerBound {
        if self.pumps.is_empty() { LowerBound::Endless } else { LowerBound::Polynomial(1) }
    }
}

/// Puts each descending variable under its context, `times` times.
pub fn pumped(pumps: &Pumps, times: &Count) -> Tried<Instance> {
    let terms = pumps.iter().map(|(&variable, context)| {
        Ok((variable, family::iterate(context, times.clone(), &Family::Variable(variable))?))
    });
    Ok(Instance { terms: terms.collect::<Tried<_>>()?, ..Instance::default() })
}

/// Whether the contexts have one hole each, and hold no variable that descends.
pub fn is_linear(pumps: &Pumps) -> bool {
    pumps.values().all(|context| {
        family::holes(context) == 1
            && family::variables(context).iter().all(|it| !pumps.contains_key(it))
    })
}

/// May bind variables of the narrowing, which its caller undoes.
pub fn recognise(narrowing: &mut Narrowing, last: &Family, measure: Counted) -> Tried<Loop> {
    for _ in 0..REFINEMENTS {
        narrowing.spend(2);
        let store = &mut narrowing.store;
        within_effort(store.fits(last, &mut { family::LARGEST }))?;
        within_effort(store.fits(&narrowing.head, &mut { family::LARGEST }))?;
        let (head, call) = (store.resolve(&narrowing.head), store.resolve(last));
        let mut pumps = Pumps::new();
        if !find_pumps(&head, &call, &mut pumps) || !is_linear(&pumps) {
            return Err(StopReason::NoGain);
        }
        let (mark, mut matcher) = (store.mark(), BTreeMap::new());
        let restored = family::instantiate(&call, &pumped(&pumps, &count::constant(1))?)?;
        let mut fixed = pumps
            .iter()
            .flat_map(|(&it, context)| family::variables(context).into_iter().chain([it]));
        let repeats = force_match(store, &head, &restored, &mut matcher)
            && fixed.all(|it| {
                matcher.get(&it).is_none_or(|value| store.unify(value, &Family::Variable(it)))
            });
        narrowing.spend(1 + family::size(&restored)? / 2);
        if !repeats || !narrowing.settle() {
            return Err(StopReason::NoGain);
        }
        if narrowing.store.mark() == mark {
            return prove(narrowing, head, &call, pumps, matcher, measure);
        }
    }
    Err(StopReason::OutOfEffort)
}

/// Returns false if the two calls clash.
fn find_pumps(head: &Family, call: &Family, pumps: &mut Pumps) -> bool {
    match (head, call) {
        (Family::Apply(f, left), Family::Apply(g, right)) => {
            f == g && left.iter().zip(&**right).all(|(a, b)| find_pumps(a, b, pumps))
        }
        (Family::Apply(..), Family::Variable(variable)) if family::any(head, &|it| it == call) => {
            pumps.entry(*variable).or_insert_with(|| family::replace(head, call, &Family::Hole));
            true
        }
        _ => true,
    }
}

/// Matches, and binds variables where that would fail. The matcher holds only if none was bound.
fn force_match(
    store: &mut Store,
    head: &Family,
    call: &Family,
    matcher: &mut BTreeMap<usize, Family>,
) -> bool {
    match (head, call) {
        (Family::Variable(variable), _) => {
            matcher.insert(*variable, call.clone()).is_none_or(|it| store.unify(&it, call))
        }
        (Family::Apply(f, left), Family::Apply(g, right)) => {
            f == g && left.iter().zip(&**right).all(|(a, b)| force_match(store, a, b, matcher))
        }
        _ => store.narrow(head, call, &mut Vec::new()),
    }
}

/// The lemma for n rounds, or for endlessly many. `terms` match the first call with the last.
fn prove(
    narrowing: &Narrowing,
    head: Family,
    last: &Family,
    pumps: Pumps,
    mut terms: BTreeMap<usize, Family>,
    measure: Counted,
) -> Tried<Loop> {
    let (rounds, one_more) =
        (pumped(&pumps, &count::parameter(0))?, pumped(&pumps, &count::successor(0))?);
    let call = family::instantiate(&head, &rounds)?;
    for (_, value) in terms.iter_mut().filter(|it| !pumps.contains_key(it.0)) {
        *value = family::instantiate(value, &rounds)?;
    }
    let with = Instance { terms, ..family::identity(&call) };
    let last = family::instantiate(last, &one_more)?;
    if family::instantiate(&call, &with)? != last {
        return Err(StopReason::NoGain);
    }
    let mut step = Derivation { actions: narrowing.actions(&one_more)?, ..Derivation::default() };
    step.actions.push(Action::Use { call: last, back: 0, with, offset: 0 });
    let lemma = if pumps.is_empty() {
        LowerRule::Endless { measure, call: call.clone(), round: step }
    } else {
        LowerRule::Lemma(Box::new(Lemma {
            measure,
            call: call.clone(),
            result: None,
            tail: false,
            cost: count::parameter(0),
            induction: 0,
            base: Derivation::default(),
            further: Vec::new(),
            step,
        }))
    };
    Ok(Loop { head, pumps, call, lemma })
}
