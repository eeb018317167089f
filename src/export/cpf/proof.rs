//! Writes the steps of a proof. Each step of CPF holds the rest of the proof.

use std::collections::BTreeSet;

use itertools::Itertools;
use spancert_verify::certificate::Measure;

use super::large::Total;
use super::syntax::{Entry, Name, Syntax};
use super::xml::Xml;
use super::{Argument, bounds, interpretation};
use crate::ceta::shift::Shift;
use crate::polynomial::{self, Fractional};
use crate::tuples::TupleId;

struct Steps<'a> {
    xml: &'a mut Xml,
    syntax: &'a Syntax<'a>,
    /// The steps that are still open, outermost first.
    open: Vec<&'static str>,
}

pub fn write(xml: &mut Xml, syntax: &Syntax, measure: Measure, argument: &Argument) {
    let mut steps = Steps { xml, syntax, open: Vec::new() };
    match argument {
        Argument::MatchBounds(automaton) => {
            steps.drop_unreachable(measure);
            steps.begin("bounds");
            bounds::write(steps.xml, syntax, measure, automaton);
        }
        Argument::Shifts(shifts) => {
            let (potentials, of_tuples): (Vec<_>, Vec<_>) =
                shifts.iter().partition(|it| it.usable.is_none());
            if !potentials.is_empty() {
                steps.drop_unreachable(measure);
            }
            potentials.into_iter().for_each(|it| steps.shift(it));
            if measure == Measure::Work && !of_tuples.is_empty() {
                steps.tuples(&of_tuples.iter().flat_map(|it| &it.strict).collect());
                steps.xml.line("innermostLhss", |xml| syntax.left_sides(xml, Name::Sharp));
            }
            for shift in of_tuples {
                steps.shift(shift);
                steps.usable(shift);
            }
            steps.begin("rIsEmpty");
        }
        Argument::TotalShifts(Total { removed, shifts }) => {
            if measure == Measure::Work {
                steps.tuples(&shifts.iter().flat_map(|it| &it.strict).collect());
                steps.xml.empty("innermostLhss");
            }
            steps.remove(removed.iter().map(|&it| Entry::Rule(it)).collect());
            shifts.iter().for_each(|it| steps.shift(it));
            steps.begin("rIsEmpty");
        }
    }
    while let Some(tag) = steps.open.pop() {
        steps.xml.close(tag);
        steps.xml.close("complexityProof");
    }
}

impl Steps<'_> {
    fn begin(&mut self, tag: &'static str) {
        self.xml.open("complexityProof");
        self.xml.open(tag);
        self.open.push(tag);
    }

    fn drop_unreachable(&mut self, measure: Measure) {
        let nodes = self.syntax.graph.nodes.iter_enumerated();
        let dead = nodes.filter(|(_, it)| !it.live);
        let rules = dead.clone().map(|(_, it)| it.rule).dedup().map(Entry::Rule);
        let tuples = dead.filter(|_| measure == Measure::Span);
        self.remove(rules.chain(tuples.map(|(index, _)| Entry::Tuple(index))).collect());
    }

    fn remove(&mut self, entries: Vec<Entry>) {
        if !entries.is_empty() {
            self.begin("usableRules");
            self.syntax.rules(self.xml, "nonUsableRules", entries);
        }
    }

    /// Switches to the work's tuples, of which the `uncounted` ones still cost something. The
    /// left sides that join the strategy must follow.
    fn tuples(&mut self, uncounted: &BTreeSet<&TupleId>) {
        self.begin("dtTransformation");
        let syntax = self.syntax;
        for (tag, strict) in [("strictDTs", true), ("weakDTs", false)] {
            self.xml.line(tag, |xml| {
                for tuple in syntax.graph.nodes.keys().filter(|it| uncounted.contains(it) == strict)
                {
                    xml.line("ruleWithDT", |xml| {
                        syntax.rule(xml, Entry::Rule(syntax.graph.nodes[tuple].rule));
                        syntax.rule(xml, Entry::Tuple(tuple));
                    });
                }
            });
        }
    }

    fn shift(&mut self, shift: &Shift) {
        self.begin("ruleShifting");
        let (xml, syntax) = (&mut *self.xml, self.syntax);
        xml.wrapper("orderingConstraintProof", |xml| {
            xml.wrapper("redPair", |xml| {
                xml.line("interpretation", |xml| meanings(xml, syntax, shift));
            });
        });
        let strict = shift.strict.iter().copied();
        if shift.usable.is_some() {
            syntax.rules(xml, "trs", strict.map(Entry::Tuple));
        } else {
            let live = strict.filter(|&it| syntax.graph.nodes[it].live);
            syntax.rules(xml, "trs", live.map(|it| Entry::Rule(syntax.graph.nodes[it].rule)));
        }
    }

    /// May follow a shift of tuples, which then needs to orient only these.
    fn usable(&mut self, shift: &Shift) {
        let tuples = self.syntax.graph.live().map(|(index, _)| Entry::Tuple(index));
        let rules = shift.usable.iter().flatten().map(|&it| Entry::Rule(it));
        self.syntax.rules(self.xml, "usableRules", tuples.chain(rules));
    }
}

/// CeTA gives an omitted symbol 1 plus its arguments, so every symbol is listed.
fn meanings(xml: &mut Xml, syntax: &Syntax, shift: &Shift) {
    let (order, system) = (&shift.order, syntax.system);
    xml.line("type", |xml| interpretation::kind(xml, order));
    let mut interpret = |name: Name, components: &[Fractional]| {
        xml.line("interpret", |xml| {
            syntax.declare(xml, name);
            interpretation::function(xml, order, components);
        });
    };
    for symbol in system.symbols() {
        interpret(Name::Plain(symbol), &order.symbols[symbol.0]);
    }
    if shift.usable.is_some() {
        for symbol in system.symbols().filter(|&it| system.is_defined(it)) {
            interpret(Name::Sharp(symbol), &order.sharps[symbol.0]);
        }
        for arity in syntax.compounds() {
            let sum = (0..arity).flat_map(|it| polynomial::variable(it * order.dimension));
            interpret(Name::Compound(arity), &[polynomial::fractional(sum.collect())]);
        }
        if syntax.marks_a_call() {
            interpret(Name::Normal, &[Fractional::new()]);
        }
    }
}
