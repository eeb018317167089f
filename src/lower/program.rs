//! What the searches for derivations need to know of a system's symbols and rules.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use spancert_verify::certificate::lower::Family;

use super::family;
use crate::rewriting::{Rule, Symbol, System, Term, terms};

pub struct Program<'a> {
    pub system: &'a System,
    /// The root of the start terms, if they have only one.
    pub function: Option<Symbol>,
    /// The defined symbols that a start term can reach, callees first.
    pub functions: Vec<Symbol>,
    /// By symbol: its component of the call graph, if it is recursive.
    pub cycle: Vec<Option<usize>>,
    /// By symbol: whether the checker lets a variable stand for the result of its calls.
    pub returns: Vec<bool>,
    /// By symbol: whether a right side gives it two equal arguments that are not constant.
    pub copies: Vec<bool>,
}

/// How a left side relates to the instances of a call.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    All,
    Undecided,
    None,
}

impl<'a> Program<'a> {
    pub fn new(system: &'a System, function: Option<Symbol>) -> Self {
        let rules: Vec<&Rule> =
            system.reachable_rules(function).iter().map(|&it| &system.rules()[it]).collect();
        let calls = |rule: &'a Rule| {
            let calls = rule.right.subterms().filter(|it| system.is_call(it));
            calls.filter_map(move |call| Some((rule.left.root()?, call.root()?, rule, call)))
        };
        let edges: Vec<_> = rules.iter().flat_map(|&it| calls(it)).collect();
        let symbols = system.symbols().count();
        let mut graph = DiGraphMap::<Symbol, ()>::from_edges(edges.iter().map(|it| (it.0, it.1)));
        for root in rules.iter().filter_map(|it| it.left.root()) {
            graph.add_node(root);
        }
        let free = edges.iter().filter(|it| it.2.free);
        let free_cycle =
            cycles(&DiGraphMap::from_edges(free.clone().map(|it| (it.0, it.1))), symbols);
        let spinning = free.filter(|(from, to, rule, call)| {
            free_cycle[from.0].is_some()
                && free_cycle[from.0] == free_cycle[to.0]
                && !is_smaller(system, call, &rule.left)
        });
        let (mut pending, mut returns) =
            (Vec::from_iter(spinning.map(|it| it.0)), vec![true; symbols]);
        while let Some(symbol) = pending.pop() {
            if std::mem::take(&mut returns[symbol.0]) {
                pending.extend(graph.neighbors_directed(symbol, petgraph::Incoming));
            }
        }
        let mut copies = vec![false; symbols];
        for part in rules.iter().flat_map(|it| it.right.subterms()) {
            if let Term::Apply(root, arguments) = part
                && arguments.len() > 1
                && arguments.iter().duplicates().any(|it| it.variables().next().is_some())
            {
                copies[root.0] = true;
            }
        }
        Program {
            copies,
            system,
            function,
            functions: kosaraju_scc(&graph).concat(),
            cycle: cycles(&graph, symbols),
            returns,
        }
    }

    /// The roots of the start terms, callees first.
    pub fn start_symbols(&self) -> Vec<Symbol> {
        self.function.map_or_else(|| self.functions.clone(), |it| vec![it])
    }

    pub fn is_call(&self, family: &Family) -> bool {
        family::root(family).is_some_and(|it| self.system.is_defined(it))
    }

    /// Whether the call is basic and has linear size, given that its counts are linear.
    pub fn is_start(&self, call: &Family) -> bool {
        family::iterations(call).all(|it| family::holes(&it.context) == 1)
            && self.function.is_none_or(|it| family::root(call) == Some(it))
            && !call.parts().skip(1).any(|it| self.is_call(it))
    }

    /// Whether every instance is a normal form.
    pub fn is_normal(&self, family: &Family) -> bool {
        self.is_normal_around(family, &Family::Hole)
    }

    fn is_normal_around(&self, family: &Family, iteration: &Family) -> bool {
        match family {
            Family::Apply(root, arguments) => {
                let clashes = |rule: &Rule| {
                    fit(&rule.left, &family::plug(family, iteration), &mut Vec::new()) == Fit::None
                };
                self.system.rules_of(*root).all(|(_, rule)| clashes(rule))
                    && arguments.iter().all(|it| self.is_normal_around(it, iteration))
            }
            Family::Iterate(it) => {
                self.is_normal_around(&it.context, family) && self.is_normal(&it.base)
            }
            _ => true,
        }
    }
}

/// Matches a left side. If it fits all instances, `bindings` holds its variables' values.
pub fn fit(pattern: &Term, family: &Family, bindings: &mut Vec<Option<Family>>) -> Fit {
    match (pattern, family) {
        (Term::Variable(variable), _) => {
            if bindings.len() <= *variable {
                bindings.resize(variable + 1, None);
            }
            bindings[*variable].replace(family.clone()).map_or(Fit::All, |it| compare(&it, family))
        }
        (Term::Apply(f, patterns), Family::Apply(g, arguments)) if f == g => {
            let fits =
                patterns.iter().zip(&**arguments).map(|(it, argument)| fit(it, argument, bindings));
            fits.max().unwrap_or(Fit::All)
        }
        (_, Family::Iterate(it)) => {
            let cases = [&it.base, &it.context].map(|case| fit(pattern, case, &mut Vec::new()));
            if cases == [Fit::None; 2] { Fit::None } else { Fit::Undecided }
        }
        (_, Family::Apply(..) | Family::Inert) => Fit::None,
        (_, Family::Variable(_) | Family::Hole) => Fit::Undecided,
    }
}

fn compare(left: &Family, right: &Family) -> Fit {
    match (left, right) {
        (Family::Apply(f, left), Family::Apply(g, right)) if f == g => {
            left.iter().zip(&**right).map(|(a, b)| compare(a, b)).max().unwrap_or(Fit::All)
        }
        _ if left == right => Fit::All,
        (Family::Apply(..) | Family::Inert, Family::Apply(..) | Family::Inert) => Fit::None,
        _ => Fit::Undecided,
    }
}

/// By symbol: its component, if that holds a cycle.
fn cycles(graph: &DiGraphMap<Symbol, ()>, symbols: usize) -> Vec<Option<usize>> {
    let mut cycle = vec![None; symbols];
    for (index, members) in kosaraju_scc(graph).into_iter().enumerate() {
        if members.len() > 1 || graph.contains_edge(members[0], members[0]) {
            members.iter().for_each(|it| cycle[it.0] = Some(index));
        }
    }
    cycle
}

fn is_smaller(system: &System, call: &Term, left: &Term) -> bool {
    let occurrences = |term: &Term, variable| term.variables().filter(|&it| it == variable).count();
    system.is_start(call, None)
        && terms::size(call) < terms::size(left)
        && call.variables().all(|it| occurrences(call, it) <= occurrences(left, it))
}
