//! A problem with its rules indexed by their root.

use std::collections::BTreeSet;

use super::{Index, Problem, Rule, Symbol, Term, matcher};

#[derive(Debug)]
pub struct System {
    pub problem: Problem,
    /// The left sides, by the indices of their rules.
    pub index: Index,
}

impl System {
    /// The problem must be well formed, as those from the reader or in a checked certificate are.
    pub fn new(problem: Problem) -> Self {
        let left_sides = problem.rules.iter().map(|it| &it.left).enumerate();
        let index = Index::new(problem.signature.len(), left_sides);
        System { problem, index }
    }

    pub fn rules(&self) -> &[Rule] {
        &self.problem.rules
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.problem.signature.len()).map(Symbol)
    }

    pub fn arity(&self, symbol: Symbol) -> usize {
        self.problem.signature[symbol.0].arity
    }

    /// The rules of a symbol, with their indices.
    pub fn rules_of(&self, symbol: Symbol) -> impl Iterator<Item = (usize, &Rule)> {
        self.index.with_root(symbol).iter().map(|&index| (index, &self.problem.rules[index]))
    }

    /// Some rules of the term's root, ascending. They include all that unify with it.
    pub fn rules_for(&self, term: &Term) -> impl Iterator<Item = (usize, &Rule)> + use<'_> {
        self.index.candidates(term).map(|index| (index, &self.problem.rules[index]))
    }

    pub fn is_defined(&self, symbol: Symbol) -> bool {
        !self.index.with_root(symbol).is_empty()
    }

    pub fn is_call(&self, term: &Term) -> bool {
        term.root().is_some_and(|root| self.is_defined(root))
    }

    /// Whether the term is `function`, or any defined symbol, applied to constructor terms.
    pub fn is_start(&self, term: &Term, function: Option<Symbol>) -> bool {
        self.is_call(term)
            && (function.is_none() || term.root() == function)
            && !term.subterms().skip(1).any(|it| self.is_call(it))
    }

    /// Whether the term holds a redex.
    pub fn is_reducible(&self, term: &Term) -> bool {
        term.arguments().iter().any(|it| self.is_reducible(it))
            || self.rules_for(term).any(|(_, rule)| matcher(&rule.left, term).is_some())
    }

    /// For each symbol, those with a rule that has it in its right side.
    pub fn callers(&self) -> Vec<BTreeSet<Symbol>> {
        let mut callers = vec![BTreeSet::new(); self.problem.signature.len()];
        for rule in self.rules() {
            for symbol in rule.right.subterms().filter_map(Term::root) {
                callers[symbol.0].extend(rule.left.root());
            }
        }
        callers
    }

    /// The roots of these rules, and the symbols whose calls may lead to one.
    pub fn leading_to(&self, rules: impl Iterator<Item = usize>) -> BTreeSet<Symbol> {
        let (mut symbols, callers) = (BTreeSet::new(), self.callers());
        let mut pending: Vec<Symbol> =
            rules.filter_map(|it| self.rules()[it].left.root()).collect();
        while let Some(symbol) = pending.pop() {
            if symbols.insert(symbol) {
                pending.extend(&callers[symbol.0]);
            }
        }
        symbols
    }

    /// The rules that can fire in a run from `function`, or from anywhere, in ascending order.
    pub fn reachable_rules(&self, function: Option<Symbol>) -> Vec<usize> {
        let Some(function) = function else {
            return (0..self.rules().len()).collect();
        };
        let (mut pending, mut rules) = (vec![function], Vec::new());
        let mut seen = vec![false; self.problem.signature.len()];
        while let Some(symbol) = pending.pop() {
            if !std::mem::replace(&mut seen[symbol.0], true) {
                for (index, rule) in self.rules_of(symbol) {
                    rules.push(index);
                    pending.extend(rule.right.subterms().filter_map(Term::root));
                }
            }
        }
        rules.sort_unstable();
        rules
    }
}
