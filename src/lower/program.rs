//! What the searches for derivations need to know of a system's symbols and rules.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use spancert_verify::certificate::lower::general::{Family, Layer};

use super::fit::{Fit, fit};
use super::witness::Kind;
use crate::rewriting::{Rule, Symbol, System, Term, family, terms};

type Calls = DiGraphMap<Symbol, ()>;

pub struct Program<'a> {
    pub system: &'a System,
    /// The root of the start terms, if they have only one.
    pub function: Option<Symbol>,
    /// The kind of witness that is looked for.
    pub kind: Kind,
    /// The defined symbols that a start term can reach, callees first.
    pub functions: Vec<Symbol>,
    /// By symbol: its component of the call graph, if it is recursive.
    pub cycle: Vec<Option<usize>>,
    /// By symbol: whether the checker lets a variable stand for the result of its calls.
    pub returns: Vec<bool>,
    /// By symbol: whether a right side gives it two equal arguments that are not constant.
    pub copies: Vec<bool>,
    /// By symbol: whether a right side passes the result of one of its calls to another.
    pub nests: Vec<bool>,
}

impl<'a> Program<'a> {
    pub fn new(system: &'a System, function: Option<Symbol>, kind: Kind) -> Self {
        let reachable = system.reachable_rules(function);
        let rules = reachable.iter().map(|&it| &system.rules()[it]).collect_vec();
        let mut graph = Calls::from_edges(rules.iter().flat_map(|it| edges(system, it)));
        for root in rules.iter().filter_map(|it| it.left.root()) {
            graph.add_node(root);
        }
        Program {
            system,
            function,
            kind,
            functions: kosaraju_scc(&graph).concat(),
            cycle: cycles(system, &graph),
            returns: returning(system, &rules, &graph),
            copies: copying(system, &rules),
            nests: nesting(system, &rules),
        }
    }

    /// The roots of the start terms, callees first.
    pub fn start_symbols(&self) -> &[Symbol] {
        self.function.as_ref().map_or(&self.functions, std::slice::from_ref)
    }

    pub fn is_call(&self, family: &Family) -> bool {
        family::root(family).is_some_and(|it| self.system.is_defined(it))
    }

    pub fn is_constructor(&self, layer: &Layer) -> bool {
        matches!(layer, Layer::Apply(root, _) if !self.system.is_defined(*root))
    }

    /// Whether the call is basic, and its size fits the kind of witness.
    pub fn is_start(&self, call: &Family) -> bool {
        family::is_uniform(call)
            && self.kind.admits(call)
            && self.function.is_none_or(|it| family::root(call) == Some(it))
            && !call.parts().skip(1).any(|it| self.is_call(it))
    }

    /// Whether every instance is a normal form.
    pub fn is_normal(&self, family: &Family) -> bool {
        self.is_normal_around(family, &Family::Hole)
    }

    /// A hole stands for any number of layers of `iteration`.
    fn is_normal_around(&self, family: &Family, iteration: &Family) -> bool {
        match family {
            Family::Apply(root, arguments) => {
                let is_stuck = || {
                    let call = family::plug(family, iteration);
                    let mut rules = self.system.rules_of(*root);
                    rules.all(|(_, it)| fit(&it.left, &call, &mut Vec::new()) == Fit::None)
                };
                (!self.system.is_defined(*root) || is_stuck())
                    && arguments.iter().all(|it| self.is_normal_around(it, iteration))
            }
            Family::Iterate(it) | Family::Indexed(_, it) => {
                self.is_normal_around(&it.context, family) && self.is_normal(&it.base)
            }
            Family::Varied(it) => self.is_constructor(&it.layer) && self.is_normal(&it.base),
            _ => true,
        }
    }
}

/// From the root of a rule's left side to each symbol that it calls.
fn edges<'a>(system: &'a System, rule: &'a Rule) -> impl Iterator<Item = (Symbol, Symbol)> + 'a {
    let calls = rule.right.subterms().filter(|it| system.is_call(it));
    calls.filter_map(|call| rule.left.root().zip(call.root()))
}

/// By symbol: whether it cannot reach a cycle of free rules on which some call does not shrink.
fn returning(system: &System, rules: &[&Rule], graph: &Calls) -> Vec<bool> {
    let free = rules.iter().filter(|it| it.free);
    let cycle = cycles(system, &Calls::from_edges(free.clone().flat_map(|it| edges(system, it))));
    let cycle_of = |term: &Term| cycle[term.root()?.0];
    let spinning = free.filter(|rule| {
        let mut again = rule.right.subterms().filter(|it| cycle_of(it) == cycle_of(&rule.left));
        cycle_of(&rule.left).is_some() && again.any(|it| !is_smaller(system, it, &rule.left))
    });
    let mut pending = spinning.filter_map(|it| it.left.root()).collect_vec();
    let mut returns = vec![true; cycle.len()];
    while let Some(symbol) = pending.pop() {
        if std::mem::take(&mut returns[symbol.0]) {
            pending.extend(graph.neighbors_directed(symbol, petgraph::Incoming));
        }
    }
    returns
}

/// Only the outermost call of a rule's own function is looked into, which keeps this linear.
fn nesting(system: &System, rules: &[&Rule]) -> Vec<bool> {
    let mut nests = vec![false; system.symbols().count()];
    for rule in rules {
        let Some(root) = rule.left.root() else { continue };
        let is_recursive = |part: &&Term| part.root() == Some(root);
        let outer = rule.right.subterms().find(is_recursive);
        nests[root.0] |= outer.is_some_and(|it| it.subterms().filter(is_recursive).count() > 1);
    }
    nests
}

fn copying(system: &System, rules: &[&Rule]) -> Vec<bool> {
    let mut copies = vec![false; system.symbols().count()];
    for part in rules.iter().flat_map(|it| it.right.subterms()) {
        if let Term::Apply(root, arguments) = part
            && arguments.len() > 1
            && !copies[root.0]
        {
            copies[root.0] =
                arguments.iter().duplicates().any(|it| it.variables().next().is_some());
        }
    }
    copies
}

/// By symbol: its component, if that holds a cycle.
fn cycles(system: &System, graph: &Calls) -> Vec<Option<usize>> {
    let mut cycle = vec![None; system.symbols().count()];
    for (index, members) in kosaraju_scc(graph).into_iter().enumerate() {
        if members.len() > 1 || graph.contains_edge(members[0], members[0]) {
            members.iter().for_each(|it| cycle[it.0] = Some(index));
        }
    }
    cycle
}

/// Whether each instance of the call is smaller than that of the left side.
fn is_smaller(system: &System, call: &Term, left: &Term) -> bool {
    system.is_start(call, None) && terms::size(call) < terms::size(left) && {
        let available = left.variables().counts();
        call.variables().counts().iter().all(|(it, needed)| Some(needed) <= available.get(it))
    }
}
