//! Writes a problem and its proof in either version of CPF.

use spancert_verify::certificate::Measure;

use super::order::Order;
use super::shift::Shift;
use super::syntax::{Entry, Name, Syntax};
use super::xml::Xml;
use super::{Argument, Version, bounds, interpretation};
use crate::polynomial::{self, Polynomial};
use crate::rewriting::Symbol;
use crate::tuples::Graph;

struct Writer<'a> {
    syntax: Syntax<'a>,
    measure: Measure,
}

pub fn write(
    graph: &Graph,
    measure: Measure,
    proof: &Argument,
    degree: u32,
    version: Version,
) -> String {
    let writer = Writer {
        syntax: Syntax::new(graph),
        measure,
    };
    let mut xml = Xml::new(version);
    xml.line("certificationProblem", |xml| {
        match version {
            Version::Two => writer.header_two(xml, degree),
            Version::Three => writer.header_three(xml, degree),
        }
        xml.line("proof", |xml| writer.proof(xml, proof));
        origin(xml);
    });
    xml.finish()
}

fn origin(xml: &mut Xml) {
    let (name, version) = (env!("CARGO_PKG_NAME"), env!("CARGO_PKG_VERSION"));
    match xml.version {
        Version::Two => xml.line("origin", |xml| {
            xml.element("proofOrigin", |xml| {
                xml.element("tool", |xml| {
                    xml.text("name", name);
                    xml.text("version", version);
                });
            });
        }),
        Version::Three => xml.line("metaInformation", |xml| {
            xml.element("toolInfos", |xml| {
                xml.text("toolInfo", name);
                xml.text("toolInfo", format!("version:{version}"));
            });
        }),
    }
}

impl Writer<'_> {
    fn header_two(&self, xml: &mut Xml, degree: u32) {
        xml.line("input", |xml| {
            xml.element("complexityInput", |xml| {
                self.input(xml);
                self.start_terms(xml);
                xml.text("polynomial", degree);
            });
        });
        xml.text("cpfVersion", "2.1");
    }

    fn header_three(&self, xml: &mut Xml, degree: u32) {
        xml.text("cpfVersion", "3.0");
        xml.line("lookupTables", |xml| {
            xml.element("ruleTable", |xml| {
                for entry in self.syntax.user_rules().chain(self.syntax.tuples()) {
                    xml.line("indexToRule", |xml| {
                        xml.text("index", self.syntax.index(entry));
                        self.syntax.spell(xml, entry);
                    });
                }
            });
        });
        xml.line("input", |xml| self.input(xml));
        xml.line("property", |xml| {
            xml.element("complexity", |xml| self.start_terms(xml))
        });
        xml.line("answer", |xml| {
            xml.element("upperBound", |xml| xml.text("polynomial", degree))
        });
    }

    /// The user's system for the work, and the tuples relative to it for the span.
    fn input(&self, xml: &mut Xml) {
        let (strict, weak): (Vec<Entry>, Vec<Entry>) = match self.measure {
            Measure::Work => self
                .syntax
                .user_rules()
                .partition(|&it| self.syntax.is_paid(it)),
            Measure::Span => {
                let entries = self.syntax.tuples().chain(self.syntax.user_rules());
                entries.partition(|&it| matches!(it, Entry::Tuple(_)) && self.syntax.is_paid(it))
            }
        };
        xml.line("trsInput", |xml| {
            self.syntax.rules(xml, "trs", strict);
            xml.line("strategy", |xml| xml.empty("innermost"));
            if !weak.is_empty() {
                self.syntax.rules(xml, "relativeRules", weak);
            }
        });
    }

    fn start_terms(&self, xml: &mut Xml) {
        let (defined, constructors): (Vec<Symbol>, Vec<Symbol>) = self
            .syntax
            .system
            .symbols()
            .partition(|&it| self.syntax.system.is_defined(it));
        let root = match self.measure {
            Measure::Work => Name::Plain,
            Measure::Span => Name::Sharp,
        };
        xml.line("runtimeComplexity", |xml| {
            self.signature(xml, constructors.into_iter().map(Name::Plain));
            self.signature(xml, defined.into_iter().map(root));
        });
    }

    fn signature(&self, xml: &mut Xml, names: impl Iterator<Item = Name>) {
        xml.line("signature", |xml| {
            names.for_each(|name| xml.line("symbol", |xml| self.syntax.declare(xml, name)));
        });
    }

    fn proof(&self, xml: &mut Xml, proof: &Argument) {
        match (proof, self.measure) {
            (Argument::MatchBounds(automaton), _) => {
                bounds::write(xml, &self.syntax, self.measure, automaton)
            }
            (Argument::Shifts(shifts), Measure::Span) => self.shifts(xml, shifts),
            (Argument::Shifts(shifts), Measure::Work) => xml.element("complexityProof", |xml| {
                xml.element("dtTransformation", |xml| {
                    self.tuple_transformation(xml);
                    self.shifts(xml, shifts);
                });
            }),
        }
    }

    fn tuple_transformation(&self, xml: &mut Xml) {
        for (tag, paid) in [("strictDTs", true), ("weakDTs", false)] {
            xml.line(tag, |xml| {
                let nodes = self.syntax.graph.nodes.iter().enumerate();
                for (index, node) in nodes.filter(|(_, it)| it.paid == paid) {
                    xml.line("ruleWithDT", |xml| {
                        self.syntax.rule(xml, Entry::Rule(node.rule));
                        self.syntax.rule(xml, Entry::Tuple(index));
                    });
                }
            });
        }
        xml.line("innermostLhss", |xml| {
            for (index, rule) in self.syntax.system.rules().iter().enumerate() {
                self.syntax
                    .term(xml, &rule.left, Name::Sharp, &self.syntax.variables(index));
            }
        });
    }

    fn shifts(&self, xml: &mut Xml, shifts: &[Shift]) {
        for shift in shifts {
            xml.open("complexityProof");
            xml.open("ruleShifting");
            xml.wrapper("orderingConstraintProof", |xml| {
                xml.wrapper("redPair", |xml| self.interpretation(xml, &shift.order));
            });
            self.syntax
                .rules(xml, "trs", shift.strict.iter().map(|&it| Entry::Tuple(it)));
            let live = self
                .syntax
                .graph
                .live()
                .map(|(index, _)| Entry::Tuple(index));
            let usable = shift.usable.iter().map(|&it| Entry::Rule(it));
            self.syntax.rules(xml, "usableRules", live.chain(usable));
        }
        xml.line("complexityProof", |xml| xml.empty("rIsEmpty"));
        for _ in shifts {
            xml.close("ruleShifting");
            xml.close("complexityProof");
        }
    }

    /// CeTA gives an omitted symbol 1 plus its arguments, so every symbol is listed.
    fn interpretation(&self, xml: &mut Xml, order: &Order) {
        xml.line("interpretation", |xml| {
            xml.line("type", |xml| interpretation::kind(xml, order));
            let mut interpret = |name: Name, components: &[Polynomial]| {
                xml.line("interpret", |xml| {
                    self.syntax.declare(xml, name);
                    interpretation::function(xml, order, components);
                });
            };
            for symbol in self.syntax.system.symbols() {
                interpret(Name::Plain(symbol), &order.symbols[symbol.0]);
                if self.syntax.system.is_defined(symbol) {
                    interpret(Name::Sharp(symbol), &order.sharps[symbol.0]);
                }
            }
            for arity in self.syntax.compounds() {
                let sum = (0..arity).flat_map(|it| polynomial::variable(it * order.dimension));
                interpret(Name::Compound(arity), &[sum.collect()]);
            }
        });
    }
}
