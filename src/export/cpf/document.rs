//! Writes a document: the problem, the claim and the proof, in either version of CPF.

use spancert_verify::certificate::Measure;

use super::syntax::{Entry, Name, Syntax};
use super::xml::Xml;
use super::{Argument, Version, proof};
use crate::rewriting::Symbol;
use crate::tuples::Graph;

struct Writer<'a> {
    syntax: Syntax<'a>,
    measure: Measure,
    argument: &'a Argument<'a>,
}

pub fn write(
    graph: &Graph,
    measure: Measure,
    argument: &Argument,
    degree: u32,
    version: Version,
) -> String {
    let has_marks = matches!(argument, Argument::Shifts(_));
    let writer = Writer { syntax: Syntax::new(graph, has_marks), measure, argument };
    let mut xml = Xml::new(version);
    xml.line("certificationProblem", |xml| {
        match version {
            Version::Two => writer.header_two(xml, degree),
            Version::Three => writer.header_three(xml, degree),
        }
        xml.line("proof", |xml| proof::write(xml, &writer.syntax, measure, argument));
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
        let has_tuples = self.measure == Measure::Span || self.argument.counts_tuples();
        xml.text("cpfVersion", "3.0");
        xml.line("lookupTables", |xml| {
            xml.element("ruleTable", |xml| {
                for entry in
                    self.syntax.user_rules().chain(self.syntax.tuples().filter(|_| has_tuples))
                {
                    xml.line("indexToRule", |xml| {
                        xml.text("index", self.syntax.index(entry));
                        self.syntax.spell(xml, entry);
                    });
                }
            });
        });
        xml.line("input", |xml| self.input(xml));
        xml.line("property", |xml| xml.element("complexity", |xml| self.start_terms(xml)));
        xml.line("answer", |xml| xml.element("upperBound", |xml| xml.text("polynomial", degree)));
    }

    /// The user's system for the work, and the tuples relative to it for the span.
    fn input(&self, xml: &mut Xml) {
        let (strict, weak): (Vec<Entry>, Vec<Entry>) = match self.measure {
            Measure::Work => self.syntax.user_rules().partition(|&it| self.syntax.is_paid(it)),
            Measure::Span => {
                let entries = self.syntax.tuples().chain(self.syntax.user_rules());
                entries.partition(|&it| matches!(it, Entry::Tuple(_)) && self.syntax.is_paid(it))
            }
        };
        xml.line("trsInput", |xml| {
            self.syntax.rules(xml, "trs", strict);
            xml.line("strategy", |xml| match (self.measure, self.argument) {
                (Measure::Span, Argument::TotalShifts(_)) => {
                    xml.element("innermostLhss", |xml| self.syntax.left_sides(xml, Name::Plain));
                }
                _ => xml.empty("innermost"),
            });
            if !weak.is_empty() {
                self.syntax.rules(xml, "relativeRules", weak);
            }
        });
    }

    fn start_terms(&self, xml: &mut Xml) {
        let (defined, constructors): (Vec<Symbol>, Vec<Symbol>) =
            self.syntax.system.symbols().partition(|&it| self.syntax.system.is_defined(it));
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
}
