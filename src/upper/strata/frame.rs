//! What all components share: the rules, and which arguments pass their value up.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::budget::{StopReason, Tried};
use crate::rewriting::{Rule, Symbol, System, Term, terms};
use crate::upper::ration::Ration;

/// A symbol, and the index of one of its arguments.
type Place = (Symbol, usize);

pub struct Frame<'a> {
    pub system: &'a System,
    /// The rules that the start symbols reach, by their index.
    pub rules: Vec<(usize, &'a Rule)>,
    /// The symbols of those rules.
    pub symbols: BTreeSet<Symbol>,
    /// Each component of a symbol adds up that component of its arguments in these places.
    passed: BTreeSet<Place>,
    /// For a function with a rule `f(x, y) -> c(x, y)`, the constructor that suspends it.
    pub suspensions: BTreeMap<Symbol, Symbol>,
    /// Those constructors.
    suspended: BTreeSet<Symbol>,
    /// The unary functions that turn a suspension back into a call.
    pub interpreters: BTreeSet<Symbol>,
}

impl<'a> Frame<'a> {
    /// Passes the interpreters' arguments, the places above calls, and what those call for. Not
    /// applicable without an interpreter, or if a rule copies what these places hold.
    pub fn new(system: &'a System, function: Option<Symbol>, ration: &mut Ration) -> Tried<Self> {
        let reachable = system.reachable_rules(function).into_iter();
        let rules = reachable.map(|index| (index, &system.rules()[index])).collect_vec();
        let suspensions: BTreeMap<Symbol, Symbol> =
            rules.iter().filter_map(|(_, rule)| suspension(system, rule)).collect();
        let resuming = rules.iter().filter(|(_, rule)| resumes(rule, &suspensions));
        let interpreters: BTreeSet<Symbol> =
            resuming.filter_map(|(_, rule)| rule.left.root()).collect();
        if interpreters.is_empty() {
            return Err(StopReason::NotApplicable);
        }
        let sides = rules.iter().flat_map(|(_, rule)| [&rule.left, &rule.right]);
        let symbols = sides.flat_map(Term::subterms).filter_map(Term::root).collect();
        let passed = interpreters.iter().map(|&symbol| (symbol, 0)).collect();
        let suspended = suspensions.values().copied().collect();
        let mut frame =
            Frame { system, rules, symbols, passed, suspensions, suspended, interpreters };
        for (_, rule) in frame.rules.clone() {
            frame.pass_above(&rule.right, &|term| system.is_call(term));
        }
        frame.close(ration)?;
        Ok(frame)
    }

    pub fn constructors(&self) -> impl Iterator<Item = Symbol> {
        self.symbols.iter().copied().filter(|&it| !self.system.is_defined(it))
    }

    /// Whether the constructor stands for a call, and not for data.
    pub fn suspends(&self, constructor: Symbol) -> bool {
        self.suspended.contains(&constructor)
    }

    pub fn passed_arguments(&self, symbol: Symbol) -> impl Iterator<Item = usize> {
        self.passed.range((symbol, 0)..=(symbol, usize::MAX)).map(|&(_, argument)| argument)
    }

    /// The term, and its subterms whose value is passed all the way up.
    pub fn summands<'t>(&self, term: &'t Term) -> Vec<&'t Term> {
        let (mut summands, mut next) = (vec![term], 0);
        while let Some(&summand) = summands.get(next) {
            let arguments = summand.root().into_iter().flat_map(|it| self.passed_arguments(it));
            summands.extend(arguments.map(|argument| &summand.arguments()[argument]));
            next += 1;
        }
        summands
    }

    /// Passes the places above the wanted subterms, and tells whether there are any.
    fn pass_above(&mut self, term: &Term, is_wanted: &dyn Fn(&Term) -> bool) -> bool {
        let mut holds = is_wanted(term);
        if let Term::Apply(symbol, arguments) = term {
            for (index, argument) in arguments.iter().enumerate() {
                if self.pass_above(argument, is_wanted) {
                    self.passed.insert((*symbol, index));
                    holds = true;
                }
            }
        }
        holds
    }

    /// Passes more places until each left side adds up a variable as often as its right side does.
    fn close(&mut self, ration: &mut Ration) -> Tried {
        loop {
            let before = self.passed.len();
            for (_, rule) in self.rules.clone() {
                for (variable, needed) in self.added_variables(&rule.right) {
                    ration.spend(terms::size(&rule.left))?;
                    let has_enough = |frame: &Self| {
                        frame.added_variables(&rule.left).get(&variable) >= Some(&needed)
                    };
                    if !has_enough(self) {
                        self.pass_above(&rule.left, &|term| *term == Term::Variable(variable));
                        if !has_enough(self) {
                            return Err(StopReason::NotApplicable);
                        }
                    }
                }
            }
            if self.passed.len() == before {
                return Ok(());
            }
        }
    }

    /// How often each variable is among the term's summands.
    fn added_variables(&self, term: &Term) -> BTreeMap<usize, usize> {
        let mut counts = BTreeMap::new();
        for summand in self.summands(term) {
            if let Term::Variable(variable) = summand {
                *counts.entry(*variable).or_default() += 1;
            }
        }
        counts
    }
}

/// The function and the constructor of a rule `f(x, y) -> c(x, y)`.
fn suspension(system: &System, rule: &Rule) -> Option<(Symbol, Symbol)> {
    let arguments = rule.left.arguments();
    let suspends = !system.is_call(&rule.right)
        && arguments == rule.right.arguments()
        && arguments.iter().all(|it| it.root().is_none());
    rule.left.root().zip(rule.right.root()).filter(|_| suspends)
}

/// Whether the rule is `m(c(..)) -> f(..)`, where c suspends f.
fn resumes(rule: &Rule, suspensions: &BTreeMap<Symbol, Symbol>) -> bool {
    let suspension = rule.right.root().and_then(|function| suspensions.get(&function));
    match (rule.left.arguments(), suspension) {
        ([argument], Some(&constructor)) => argument.root() == Some(constructor),
        _ => false,
    }
}
