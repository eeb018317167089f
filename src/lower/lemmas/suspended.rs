//! Families of start terms for an interpreter that may [defer](super::deferral) its work: layers
//! that each suspend a call that copies those below. Each family has the one parameter 0.

use itertools::Itertools;
use spancert_verify::certificate::lower::general::{Family, Instance};

use super::choices::{Choices, best, combinations, heavier};
use super::deferral::suspension;
use super::steep::{Builder, COMMON, FILLINGS, NESTED};
use crate::budget::Budget;
use crate::lower::program::Program;
use crate::rewriting::{Rule, Symbol, System, count, family};

/// The most functions that are tried as interpreters.
const INTERPRETERS: usize = 8;

/// At most `total` families, simplest first.
pub fn families(program: &Program, total: usize, budget: &Budget) -> Vec<Family> {
    let system = program.system;
    let patterns = copying_patterns(system, budget);
    if patterns.is_empty() {
        return Vec::new();
    }
    // The layers multiply the cost by themselves, and longer runs only make each of them dear.
    let builder = Builder::new(system, 1);
    let roots = program.start_symbols().iter().take_while(|_| !budget.is_spent());
    let interpreters = roots.filter(|&&it| is_interpreter(system, it)).take(INTERPRETERS);
    let starts = interpreters.flat_map(|&it| calls(&builder, it, &patterns, total, budget));
    best(starts.collect(), total).into_iter().map(|(_, start)| start).collect()
}

/// Whether the function takes one argument, and one of its rules resumes a suspended call.
fn is_interpreter(system: &System, function: Symbol) -> bool {
    system.rules_of(function).any(|(_, rule)| {
        let [case] = rule.left.arguments() else { return false };
        let mut resumed = system.rules_for(&rule.right);
        case.root().is_some() && resumed.any(|(_, it)| suspension(system, it) == case.root())
    })
}

/// For each variable that a suspended function copies: its rule's left side as a suspension, with a
/// hole for that variable.
fn copying_patterns(system: &System, budget: &Budget) -> Vec<Family> {
    let suspends = |rule: &Rule| rule.left.root().zip(suspension(system, rule));
    let suspended = system.rules().iter().filter_map(suspends).take_while(|_| !budget.is_spent());
    let patterns = suspended.flat_map(|(function, constructor)| {
        system.rules_of(function).flat_map(move |(_, rule)| {
            let arguments = rule.left.arguments().iter().map(family::from_term);
            let pattern = Family::Apply(constructor, arguments.collect());
            let copied = rule.right.variables().duplicates();
            copied.map(move |it| family::replace(&pattern, &Family::Variable(it), &Family::Hole))
        })
    });
    // A larger pattern fits into no family.
    patterns.filter(|it| family::size(it).is_ok() && family::holes(it) == 1).unique().collect()
}

/// Calls on layers that are one of the patterns below at most two constructors.
fn calls(
    builder: &Builder,
    root: Symbol,
    patterns: &[Family],
    most: usize,
    budget: &Budget,
) -> Choices {
    let place = builder.common.types.arguments(root)[0];
    let fillers = builder.fillers(place);
    let patterns = patterns.iter().take_while(|_| !budget.is_spent());
    let inner = best(patterns.flat_map(|it| filled(it, &fillers)).collect(), most);
    let layers = builder.layers(place, |it| builder.fillers(it));
    let middle = best([(0, Family::Hole)].into_iter().chain(layers).collect(), most);
    let mut outer = vec![(0, Family::Hole)];
    outer.extend(heavier(middle.clone(), 2 * NESTED));
    let choices = combinations(vec![inner, middle, outer, best(fillers, COMMON)], most);
    let calls = choices.into_iter().filter_map(|(weight, parts)| {
        let [inner, middle, outer, base] = &parts[..] else { return None };
        let context = family::plug(outer, &family::plug(middle, inner));
        let growing = family::iterate(&context, count::parameter(0), base).ok()?;
        Some((weight, Family::Apply(root, [growing].into())))
    });
    calls.collect()
}

/// The pattern with fillers for its variables. A larger one is more unusual.
fn filled(pattern: &Family, fillers: &Choices) -> Choices {
    let (variables, size) = (family::variables(pattern), pattern.parts().count());
    let choices = combinations(vec![fillers.clone(); variables.len()], FILLINGS);
    let instances = choices.into_iter().filter_map(|(weight, values)| {
        let terms = variables.iter().copied().zip(values).collect();
        let values = Instance { terms, ..Instance::default() };
        Some((weight + size, family::instantiate(pattern, &values).ok()?))
    });
    instances.collect()
}
