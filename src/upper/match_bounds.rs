//! Match-bounds, after Geser, Hofbauer, Waldmann and Zantema: complete a tree automaton until it
//! accepts all that the start terms rewrite to, with a height on each symbol that counts the steps
//! behind it. If that ends and no rule copies, the work is linear.
//!
//! The art is in which right sides share their states. Here, those do that have the same *pivot*:
//! the lowest symbol of the left side, from which they take their height. So each height has
//! finitely many states, and the completion ends if the heights do. Where terms are words, little
//! is lost by it, since what stands before the pivot is independent of what stands after it. Where
//! it merges calls that should stay apart, a second try shares by the states of the variables.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use rustc_hash::FxHashMap;
use spancert_verify::certificate::Step;
use spancert_verify::certificate::upper::{Automaton, Epsilon, Transition, UpperRule};
use spancert_verify::limits;

use super::ration::Ration;
use crate::budget::{Budget, StopReason, Tried, within_effort};
use crate::rewriting::{Rule, Symbol, System, Term};

/// The operations allowed in the first round.
const EFFORT: usize = 600_000;
/// Those of one pass over the rules, in any round. The checker makes such a pass, at a higher cost.
const MOST_PER_PASS: usize = 400_000;
/// Heights above this seldom stop growing. Each round allows as many again.
const HIGHEST: u32 = 12;
/// About the most operations that the right sides may cost the checker.
const MOST_CHECKING: usize = limits::EFFORT as usize / 8;

/// One symbol of a start term, or of the right sides that share states. It is also the state into
/// which that symbol leads, unless it is a root.
type Origin = usize;

/// The lowest symbol of a left side. Of equal ones it is the last, which gives smaller automata.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pivot {
    origin: Origin,
    /// Its place in the left side, counting in prefix order.
    place: usize,
}

/// What matters of a run over a left side.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Run {
    /// Each needed variable with its state.
    states: Vec<(usize, usize)>,
    lowest: u32,
}

#[derive(Clone, Copy)]
enum Sharing {
    ByPivot,
    ByVariables,
}

/// What the right sides of a rule have in common if they share their states.
#[derive(PartialEq, Eq, Hash)]
enum Shared {
    Pivot(Pivot),
    Run(Run),
}

/// The runs that end in each state.
type Runs = BTreeMap<usize, BTreeMap<Run, Pivot>>;

struct Completion<'a> {
    automaton: Automaton,
    /// For each symbol, its transitions with their origins.
    by_symbol: Vec<Vec<(usize, Origin)>>,
    /// The transitions by symbol, height and the state of the first argument.
    by_start: FxHashMap<(Symbol, u32, Option<usize>), Vec<usize>>,
    /// For each state, those that its terms are in, itself included.
    closures: Vec<BTreeSet<usize>>,
    /// By rule, the origin of the right side's root. Its other symbols follow in prefix order.
    origins: FxHashMap<(usize, Shared), Origin>,
    sharing: Sharing,
    ration: Ration<'a>,
}

pub fn search(system: &System, function: Option<Symbol>, budget: &Budget) -> Tried<Step> {
    let complete = |sharing| {
        let mut completion = Completion {
            automaton: Automaton::default(),
            by_symbol: vec![Vec::new(); system.symbols().count()],
            by_start: FxHashMap::default(),
            closures: vec![BTreeSet::from([0])],
            origins: FxHashMap::default(),
            sharing,
            ration: Ration::new(EFFORT, budget),
        };
        completion.accept_start_terms(system, function);
        completion.complete(system).map(|()| completion.automaton)
    };
    let automaton = complete(Sharing::ByPivot)
        .or_else(|first| complete(Sharing::ByVariables).map_err(|second| second.max(first)))?;
    Ok(Step::Upper(UpperRule::MatchBounds(automaton).into()))
}

impl Completion<'_> {
    fn accept_start_terms(&mut self, system: &System, function: Option<Symbol>) {
        let starts = |&it: &Symbol| !system.is_defined(it) || function.is_none_or(|f| f == it);
        for symbol in system.symbols().filter(starts) {
            let (origin, arguments) = (self.states(1), vec![0; system.arity(symbol)]);
            let target = if system.is_defined(symbol) { origin } else { 0 };
            self.add(Transition { symbol, height: 0, arguments, target }, origin);
        }
    }

    fn complete(&mut self, system: &System) -> Tried {
        let mut settled = BTreeSet::new();
        loop {
            let (before, mut checking) = (settled.len(), 0);
            self.ration.start_part(MOST_PER_PASS);
            for (index, rule) in system.rules().iter().enumerate() {
                let needed: BTreeSet<usize> = rule.right.variables().collect();
                for (state, runs) in self.runs(&rule.left, 0, &needed)? {
                    checking += runs.len() * self.transitions_of(&rule.right);
                    for (run, pivot) in runs {
                        if settled.insert((index, state, run.clone())) {
                            self.rewrite((index, rule), &run, pivot, state)?;
                        }
                    }
                }
            }
            if checking > MOST_CHECKING {
                return Err(StopReason::NoGain);
            }
            if settled.len() == before {
                return Ok(());
            }
        }
    }

    /// Makes a state that accepts the rule's left side by this run accept its right side too.
    fn rewrite(
        &mut self,
        (index, rule): (usize, &Rule),
        run: &Run,
        pivot: Pivot,
        state: usize,
    ) -> Tried {
        if !rule.left.variables().all_unique() || !rule.right.variables().all_unique() {
            return Err(StopReason::NotApplicable);
        }
        within_effort(run.lowest < HIGHEST * (1 + self.ration.budget.round()))?;
        if !self.accepting(&rule.right, run)?.contains(&state) {
            let key = match self.sharing {
                Sharing::ByPivot => (index, Shared::Pivot(pivot)),
                Sharing::ByVariables => (index, Shared::Run(run.clone())),
            };
            let known = self.origins.get(&key).copied();
            let mut origin = known.unwrap_or_else(|| self.states(symbols(&rule.right).count()));
            self.origins.insert(key, origin);
            self.accept(&rule.right, run, &mut origin, Some(state));
            if let Term::Variable(_) = rule.right {
                self.ration.spend(self.closures.len() / 8)?;
            }
        }
        Ok(())
    }

    /// How many transitions the checker reads to accept a right side once.
    fn transitions_of(&self, right: &Term) -> usize {
        symbols(right).map(|symbol| self.by_symbol[symbol.0].len()).sum()
    }

    /// The first of so many new states.
    fn states(&mut self, count: usize) -> usize {
        let first = self.closures.len();
        self.closures.extend((first..first + count).map(|state| BTreeSet::from([state])));
        first
    }

    fn add(&mut self, transition: Transition, origin: Origin) {
        let start = (transition.symbol, transition.height, transition.arguments.first().copied());
        let (all, alike) =
            (&mut self.automaton.transitions, self.by_start.entry(start).or_default());
        if alike.iter().all(|&it| all[it] != transition) {
            alike.push(all.len());
            self.by_symbol[transition.symbol.0].push((all.len(), origin));
            all.push(transition);
        }
    }

    fn add_epsilon(&mut self, source: usize, target: usize) {
        self.automaton.epsilons.push(Epsilon { source, target });
        let gained = self.closures[target].clone();
        for closure in self.closures.iter_mut().filter(|it| it.contains(&source)) {
            closure.extend(&gained);
        }
    }

    /// Adds transitions that accept a part of a right side, in `target` if there is one, and returns
    /// the state. Its symbols take their origins from `next`.
    fn accept(
        &mut self,
        term: &Term,
        run: &Run,
        next: &mut Origin,
        target: Option<usize>,
    ) -> usize {
        match term {
            Term::Variable(variable) => {
                let source = run.state_of(*variable);
                if let Some(target) = target {
                    self.add_epsilon(source, target);
                }
                source
            }
            Term::Apply(symbol, arguments) => {
                let (origin, target) = (*next, target.unwrap_or(*next));
                *next += 1;
                let arguments =
                    arguments.iter().map(|it| self.accept(it, run, next, None)).collect();
                let height = run.lowest + 1;
                self.add(Transition { symbol: *symbol, height, arguments, target }, origin);
                target
            }
        }
    }

    /// The runs over the part of a left side at this place, by the target of their last transition.
    fn runs(&mut self, term: &Term, place: usize, needed: &BTreeSet<usize>) -> Tried<Runs> {
        let Term::Apply(symbol, arguments) = term else {
            return Ok(Runs::new());
        };
        let (mut below, mut next_place) = (Vec::new(), place + 1);
        for argument in arguments.iter() {
            let runs = self.runs(argument, next_place, needed)?;
            below.push(self.closed(runs)?);
            next_place += symbols(argument).count();
        }
        let mut found = Runs::new();
        self.ration.spend(self.by_symbol[symbol.0].len())?;
        for &(index, origin) in &self.by_symbol[symbol.0] {
            let transition = &self.automaton.transitions[index];
            let at_root = Run { states: Vec::new(), lowest: transition.height };
            let mut runs = vec![(at_root, Pivot { origin, place })];
            for ((argument, &state), below) in
                arguments.iter().zip(&transition.arguments).zip(&below)
            {
                match argument {
                    Term::Variable(it) if needed.contains(it) => {
                        runs.iter_mut().for_each(|(run, _)| run.states.push((*it, state)))
                    }
                    Term::Variable(_) => {}
                    Term::Apply(..) => {
                        self.ration
                            .spend(runs.len() * below.get(&state).map_or(0, BTreeMap::len))?;
                        let pairs =
                            runs.iter().cartesian_product(below.get(&state).into_iter().flatten());
                        runs = pairs.map(|((run, pivot), own)| join((run, pivot), own)).collect();
                    }
                }
            }
            for (run, pivot) in runs {
                found.entry(transition.target).or_default().entry(run).or_insert(pivot);
            }
        }
        Ok(found)
    }

    /// The runs under every state that epsilon transitions lead them to.
    fn closed(&mut self, runs: Runs) -> Tried<Runs> {
        let mut closed = Runs::new();
        for (last, runs) in runs {
            self.ration.spend(runs.len() * self.closures[last].len())?;
            for (&state, (run, &pivot)) in self.closures[last].iter().cartesian_product(&runs) {
                closed.entry(state).or_default().entry(run.clone()).or_insert(pivot);
            }
        }
        Ok(closed)
    }

    /// The states that accept a part of the right side that belongs to the run.
    fn accepting(&mut self, term: &Term, run: &Run) -> Tried<BTreeSet<usize>> {
        let (symbol, arguments) = match term {
            Term::Variable(variable) => return Ok(self.closures[run.state_of(*variable)].clone()),
            Term::Apply(symbol, arguments) => (*symbol, arguments),
        };
        let below: Vec<_> =
            arguments.iter().map(|it| self.accepting(it, run)).collect::<Tried<_>>()?;
        let firsts = below.first().map_or(vec![None], |it| it.iter().copied().map(Some).collect());
        let alike =
            firsts.iter().filter_map(|&it| self.by_start.get(&(symbol, run.lowest + 1, it)));
        let candidates = alike.flatten().map(|&it| &self.automaton.transitions[it]).collect_vec();
        let fitting = candidates
            .iter()
            .filter(|it| it.arguments.iter().zip(&below).all(|(state, it)| it.contains(state)));
        let reached: BTreeSet<usize> =
            fitting.flat_map(|it| &self.closures[it.target]).copied().collect();
        self.ration.spend(1 + candidates.len() + reached.len())?;
        Ok(reached)
    }
}

impl Run {
    fn state_of(&self, variable: usize) -> usize {
        let found = self.states.iter().find(|(it, _)| *it == variable);
        found.expect("a run has a state for each variable of the right side").1
    }
}

/// A run over a symbol and its first arguments, with one over the next argument.
fn join((run, pivot): (&Run, &Pivot), (next, next_pivot): (&Run, &Pivot)) -> (Run, Pivot) {
    let states = [&run.states[..], &next.states].concat();
    let pivot = if run.lowest < next.lowest { pivot } else { next_pivot };
    (Run { states, lowest: run.lowest.min(next.lowest) }, *pivot)
}

fn symbols(term: &Term) -> impl Iterator<Item = Symbol> {
    term.subterms().filter_map(Term::root)
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, Instant};

    use spancert_verify::certificate::{Certificate, Claim, Proof};
    use spancert_verify::check;
    use spancert_verify::problem::{ReadOptions, read};

    use super::*;

    const WALK: &str = "at(p(l), r) -> at(l, p(r))  at(q(l), r) -> at(l, q(r))";

    /// The checker must accept what it finds as a linear bound.
    fn complete(rules: &str) -> Tried {
        let text = format!("(VAR l r x) (RULES {rules})");
        let problem = read(text.as_bytes(), &ReadOptions::default()).unwrap().problem;
        let budget = Budget::until(Instant::now() + Duration::from_secs(3600));
        let steps = vec![search(&System::new(problem.clone()), None, &budget)?];
        let work = Claim { upper: Some(1), ..Claim::default() };
        let mut proof = Proof { function: None, span: Claim::default(), work, steps };
        proof.number_steps();
        let (version, digest) = (proof.version(), problem.digest());
        let certificate =
            Certificate { version, digest, problem: problem.clone(), proofs: vec![proof] };
        check(&problem, certificate).unwrap();
        Ok(())
    }

    #[test]
    fn a_head_that_rewrites_a_tape_is_linear() {
        assert_eq!(complete(&format!("{WALK} at(l, p(p(r))) -> at(p(q(p(l))), r)")), Ok(()));
    }

    #[test]
    fn a_head_that_sorts_a_tape_is_not() {
        assert!(complete(&format!("{WALK} at(l, p(q(r))) -> at(p(q(l)), r)")).is_err());
    }

    #[test]
    fn the_calls_of_several_levels_stay_apart() {
        let rules = "
            join(nil, r) -> r  join(cons(x, l), r) -> cons(x, join(l, r))
            flat1(nil) -> nil  flat1(cons(x, l)) -> join(x, flat1(l))
            flat2(nil) -> nil  flat2(cons(x, l)) -> join(flat1(x), flat2(l))
            flat3(nil) -> nil  flat3(cons(x, l)) -> join(flat2(x), flat3(l))";
        assert_eq!(complete(rules), Ok(()));
    }

    #[test]
    fn a_rule_that_copies_ends_the_search() {
        assert_eq!(complete("f(s(x)) -> c(f(x), x)"), Err(StopReason::NotApplicable));
    }
}
