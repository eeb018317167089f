//! Writes a problem and its proof in either version of CPF.

use std::collections::BTreeSet;

use itertools::Itertools;
use spancert_verify::certificate::Measure;

use super::order::{Order, Polynomial};
use super::shift::Shift;
use super::xml::Xml;
use super::{Version, interpretation};
use crate::rewriting::{Symbol, System, Term, print};
use crate::tuples::Graph;

#[derive(Clone, Copy)]
enum Name {
    Plain(Symbol),
    Sharp(Symbol),
    /// The symbol that holds this many calls.
    Compound(usize),
}

/// A rule of CPF: one of the user's, or a tuple.
#[derive(Clone, Copy)]
enum Entry {
    Rule(usize),
    Tuple(usize),
}

struct Writer<'a> {
    graph: &'a Graph,
    system: &'a System,
    measure: Measure,
    /// No name of the user's begins with it.
    compound_prefix: String,
}

pub fn write(
    graph: &Graph,
    measure: Measure,
    shifts: &[Shift],
    degree: u32,
    version: Version,
) -> String {
    let system = &*graph.system;
    let mut compound_prefix = "Com_".to_owned();
    let names = &system.problem.signature;
    while names.iter().any(|it| it.name.starts_with(&compound_prefix)) {
        compound_prefix.push('_');
    }
    let writer = Writer {
        graph,
        system,
        measure,
        compound_prefix,
    };
    let mut xml = Xml::new(version);
    xml.line("certificationProblem", |xml| {
        match version {
            Version::Two => writer.header_two(xml, degree),
            Version::Three => writer.header_three(xml, degree),
        }
        xml.line("proof", |xml| writer.proof(xml, shifts));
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
                for entry in self.user_rules().chain(self.tuples()) {
                    xml.line("indexToRule", |xml| {
                        xml.text("index", self.index(entry));
                        self.spell(xml, entry);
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
            Measure::Work => self.user_rules().partition(|&it| self.is_paid(it)),
            Measure::Span => {
                let entries = self.tuples().chain(self.user_rules());
                entries.partition(|&it| matches!(it, Entry::Tuple(_)) && self.is_paid(it))
            }
        };
        xml.line("trsInput", |xml| {
            self.rules(xml, "trs", strict);
            xml.line("strategy", |xml| xml.empty("innermost"));
            if !weak.is_empty() {
                self.rules(xml, "relativeRules", weak);
            }
        });
    }

    fn start_terms(&self, xml: &mut Xml) {
        let (defined, constructors): (Vec<Symbol>, Vec<Symbol>) = self
            .system
            .symbols()
            .partition(|&it| self.system.is_defined(it));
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
            names.for_each(|name| xml.line("symbol", |xml| self.declare(xml, name)));
        });
    }

    fn proof(&self, xml: &mut Xml, shifts: &[Shift]) {
        if self.measure == Measure::Span {
            return self.shifts(xml, shifts);
        }
        xml.element("complexityProof", |xml| {
            xml.element("dtTransformation", |xml| {
                self.tuple_transformation(xml);
                self.shifts(xml, shifts);
            });
        });
    }

    fn tuple_transformation(&self, xml: &mut Xml) {
        for (tag, paid) in [("strictDTs", true), ("weakDTs", false)] {
            xml.line(tag, |xml| {
                let nodes = self.graph.nodes.iter().enumerate();
                for (index, node) in nodes.filter(|(_, it)| it.paid == paid) {
                    xml.line("ruleWithDT", |xml| {
                        self.rule(xml, Entry::Rule(node.rule));
                        self.rule(xml, Entry::Tuple(index));
                    });
                }
            });
        }
        xml.line("innermostLhss", |xml| {
            for (index, rule) in self.system.rules().iter().enumerate() {
                self.term(xml, &rule.left, Name::Sharp, &self.variables(index));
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
            self.rules(xml, "trs", shift.strict.iter().map(|&it| Entry::Tuple(it)));
            let live = self.graph.live().map(|(index, _)| Entry::Tuple(index));
            let usable = shift.usable.iter().map(|&it| Entry::Rule(it));
            self.rules(xml, "usableRules", live.chain(usable));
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
                    self.declare(xml, name);
                    interpretation::function(xml, order, components);
                });
            };
            for symbol in self.system.symbols() {
                interpret(Name::Plain(symbol), &order.symbols[symbol.0]);
                if self.system.is_defined(symbol) {
                    interpret(Name::Sharp(symbol), &order.sharps[symbol.0]);
                }
            }
            let arities = self.graph.nodes.iter().map(|it| it.tuple.calls.len());
            for arity in arities.collect::<BTreeSet<_>>() {
                let sum = (0..arity).map(|it| (vec![it * order.dimension], 1.into()));
                interpret(Name::Compound(arity), &[sum.collect()]);
            }
        });
    }

    fn user_rules(&self) -> impl Iterator<Item = Entry> {
        (0..self.system.rules().len()).map(Entry::Rule)
    }

    fn tuples(&self) -> impl Iterator<Item = Entry> {
        (0..self.graph.nodes.len()).map(Entry::Tuple)
    }

    fn is_paid(&self, entry: Entry) -> bool {
        match entry {
            Entry::Rule(index) => !self.system.rules()[index].free,
            Entry::Tuple(index) => self.graph.nodes[index].paid,
        }
    }

    /// The entry's place in CPF 3's table of rules.
    fn index(&self, entry: Entry) -> usize {
        match entry {
            Entry::Rule(index) => 1 + index,
            Entry::Tuple(index) => 1 + self.system.rules().len() + index,
        }
    }

    fn rules(&self, xml: &mut Xml, tag: &str, entries: impl IntoIterator<Item = Entry>) {
        xml.line(tag, |xml| {
            xml.element("rules", |xml| {
                entries.into_iter().for_each(|it| self.rule(xml, it))
            });
        });
    }

    fn rule(&self, xml: &mut Xml, entry: Entry) {
        match xml.version {
            Version::Two => self.spell(xml, entry),
            Version::Three => xml.text("ruleIndex", self.index(entry)),
        }
    }

    fn spell(&self, xml: &mut Xml, entry: Entry) {
        xml.line("rule", |xml| match entry {
            Entry::Rule(index) => {
                let (rule, variables) = (&self.system.rules()[index], self.variables(index));
                xml.wrapper("lhs", |xml| {
                    self.term(xml, &rule.left, Name::Plain, &variables)
                });
                xml.wrapper("rhs", |xml| {
                    self.term(xml, &rule.right, Name::Plain, &variables)
                });
            }
            Entry::Tuple(index) => {
                let node = &self.graph.nodes[index];
                let (tuple, variables) = (&node.tuple, self.variables(node.rule));
                let sharp =
                    |xml: &mut Xml, term: &Term| self.term(xml, term, Name::Sharp, &variables);
                xml.wrapper("lhs", |xml| sharp(xml, &tuple.left));
                let compound = Name::Compound(tuple.calls.len());
                xml.wrapper("rhs", |xml| {
                    self.application(xml, compound, &tuple.calls, sharp)
                });
            }
        });
    }

    /// A rule's own names, unless they would not tell its variables apart.
    fn variables(&self, rule: usize) -> Vec<String> {
        let names = &self.system.rules()[rule].variables;
        if names.iter().all_unique() && !names.iter().any(String::is_empty) {
            names.clone()
        } else {
            (0..names.len()).map(|it| format!("x{it}")).collect()
        }
    }

    fn term(&self, xml: &mut Xml, term: &Term, root: fn(Symbol) -> Name, variables: &[String]) {
        match term {
            Term::Variable(number) => xml.text("var", &variables[*number]),
            Term::Apply(symbol, arguments) => {
                self.application(xml, root(*symbol), arguments, |xml, it| {
                    self.term(xml, it, Name::Plain, variables);
                })
            }
        }
    }

    fn application(
        &self,
        xml: &mut Xml,
        name: Name,
        arguments: &[Term],
        write: impl Fn(&mut Xml, &Term),
    ) {
        xml.element("funapp", |xml| {
            self.name(xml, name);
            for argument in arguments {
                xml.wrapper("arg", |xml| write(xml, argument));
            }
        });
    }

    fn name(&self, xml: &mut Xml, name: Name) {
        match name {
            Name::Plain(symbol) => xml.text("name", print::name(&self.system.problem, symbol)),
            Name::Sharp(symbol) => xml.element("sharp", |xml| self.name(xml, Name::Plain(symbol))),
            Name::Compound(arity) => xml.text("name", format!("{}{arity}", self.compound_prefix)),
        }
    }

    fn declare(&self, xml: &mut Xml, name: Name) {
        self.name(xml, name);
        let arity = match name {
            Name::Plain(symbol) | Name::Sharp(symbol) => self.system.arity(symbol),
            Name::Compound(arity) => arity,
        };
        xml.text("arity", arity);
    }
}
