//! The finest many-sorted signature under which the rules are well sorted.
//!
//! Sorts only guide the searches. No proof depends on them.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use super::{Symbol, System, Term, terms};

pub type Sort = usize;

pub struct Sorts {
    /// For each symbol, the sorts of its arguments and then that of its result.
    signatures: Vec<Vec<Sort>>,
    /// By sort, ascending.
    pub constructors: Vec<Vec<Symbol>>,
}

impl Sorts {
    pub fn infer(system: &System) -> Self {
        let mut places = 0..;
        let fresh = |symbol| places.by_ref().take(system.arity(symbol) + 1).collect_vec();
        let mut signatures = system.symbols().map(fresh).collect_vec();
        let mut classes = UnionFind::new(places.start);
        for rule in system.rules() {
            let mut variables = vec![None; rule.variables.len()];
            let root = rule.left.root().expect("no left side is a variable");
            let result = signatures[root.0][system.arity(root)];
            let mut pending = vec![(&rule.right, result), (&rule.left, result)];
            while let Some((term, place)) = pending.pop() {
                let other = match term {
                    Term::Variable(variable) => *variables[*variable].get_or_insert(place),
                    Term::Apply(symbol, arguments) => {
                        let places = &signatures[symbol.0];
                        pending.extend(arguments.iter().zip(places.iter().copied()));
                        places[arguments.len()]
                    }
                };
                classes.union(place, other);
            }
        }
        let (mut numbers, mut count) = (vec![None; places.start], 0..);
        for place in signatures.iter_mut().flatten() {
            let number = &mut numbers[classes.find_mut(*place)];
            *number = number.or_else(|| count.next());
            *place = number.unwrap_or_default();
        }
        let mut sorts = Sorts { signatures, constructors: vec![Vec::new(); count.start] };
        for symbol in system.symbols().filter(|&it| !system.is_defined(it)) {
            let sort = sorts.result(symbol);
            sorts.constructors[sort].push(symbol);
        }
        sorts
    }

    pub fn signature(&self, symbol: Symbol) -> &[Sort] {
        &self.signatures[symbol.0]
    }

    pub fn arguments(&self, symbol: Symbol) -> &[Sort] {
        let signature = self.signature(symbol);
        &signature[..signature.len() - 1]
    }

    pub fn result(&self, symbol: Symbol) -> Sort {
        self.signature(symbol)[self.arguments(symbol).len()]
    }

    /// The sort of each variable of a left side.
    pub fn variables(&self, left: &Term) -> Vec<Sort> {
        let mut sorts = vec![0; terms::fresh_variable(left)];
        for term in left.subterms() {
            let places = term.root().into_iter().flat_map(|it| self.arguments(it));
            for (argument, &sort) in term.arguments().iter().zip(places) {
                if let Term::Variable(variable) = argument {
                    sorts[*variable] = sort;
                }
            }
        }
        sorts
    }
}
