//! Names, terms and rules in either version of CPF.

use std::collections::BTreeSet;
use std::slice;

use itertools::Itertools;

use super::Version;
use super::xml::Xml;
use crate::ceta::calls;
use crate::rewriting::{Symbol, System, Term, print};
use crate::tuples::{Graph, TupleId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Name {
    Plain(Symbol),
    Sharp(Symbol),
    /// The symbol that holds this many calls.
    Compound(usize),
    /// The mark around a call that is a normal form, by which a shift ignores it.
    Normal,
}

/// A rule of CPF: one of the user's, or a tuple.
#[derive(Clone, Copy)]
pub enum Entry {
    Rule(usize),
    Tuple(TupleId),
}

pub struct Syntax<'a> {
    pub graph: &'a Graph,
    pub system: &'a System,
    /// No name of the user's begins with it.
    compound_prefix: String,
    has_marks: bool,
}

impl<'a> Syntax<'a> {
    pub fn new(graph: &'a Graph, has_marks: bool) -> Self {
        let system = &*graph.system;
        let mut compound_prefix = "Com_".to_owned();
        let names = &system.problem.signature;
        while names.iter().any(|it| it.name.starts_with(&compound_prefix)) {
            compound_prefix.push('_');
        }
        Syntax { graph, system, compound_prefix, has_marks }
    }

    /// The arities of the compound symbols.
    pub fn compounds(&self) -> BTreeSet<usize> {
        self.graph.nodes.iter().map(|it| it.tuple.calls.len()).collect()
    }

    pub fn marks_a_call(&self) -> bool {
        let mut nodes = self.graph.nodes.iter_enumerated();
        nodes.any(|(tuple, node)| node.tuple.calls.iter().any(|call| self.marks(tuple, call)))
    }

    fn marks(&self, tuple: TupleId, call: &Term) -> bool {
        self.has_marks && calls::is_ignored(self.graph, tuple, call)
    }

    pub fn user_rules(&self) -> impl Iterator<Item = Entry> {
        (0..self.system.rules().len()).map(Entry::Rule)
    }

    pub fn tuples(&self) -> impl Iterator<Item = Entry> {
        self.graph.nodes.keys().map(Entry::Tuple)
    }

    pub fn is_paid(&self, entry: Entry) -> bool {
        match entry {
            Entry::Rule(index) => !self.system.rules()[index].free,
            Entry::Tuple(index) => self.graph.nodes[index].paid,
        }
    }

    /// The entry's place in CPF 3's table of rules.
    pub fn index(&self, entry: Entry) -> usize {
        match entry {
            Entry::Rule(index) => 1 + index,
            Entry::Tuple(index) => 1 + self.system.rules().len() + index.0,
        }
    }

    pub fn rules(&self, xml: &mut Xml, tag: &str, entries: impl IntoIterator<Item = Entry>) {
        xml.line(tag, |xml| {
            xml.element("rules", |xml| entries.into_iter().for_each(|it| self.rule(xml, it)));
        });
    }

    pub fn rule(&self, xml: &mut Xml, entry: Entry) {
        match xml.version {
            Version::Two => self.spell(xml, entry),
            Version::Three => xml.text("ruleIndex", self.index(entry)),
        }
    }

    pub fn spell(&self, xml: &mut Xml, entry: Entry) {
        xml.line("rule", |xml| match entry {
            Entry::Rule(index) => {
                let (rule, variables) = (&self.system.rules()[index], self.variables(index));
                xml.wrapper("lhs", |xml| self.term(xml, &rule.left, Name::Plain, &variables));
                xml.wrapper("rhs", |xml| self.term(xml, &rule.right, Name::Plain, &variables));
            }
            Entry::Tuple(index) => {
                let node = &self.graph.nodes[index];
                let (tuple, variables) = (&node.tuple, self.variables(node.rule));
                let sharp =
                    |xml: &mut Xml, term: &Term| self.term(xml, term, Name::Sharp, &variables);
                xml.wrapper("lhs", |xml| sharp(xml, &tuple.left));
                let compound = Name::Compound(tuple.calls.len());
                let call = |xml: &mut Xml, call: &Term| match self.marks(index, call) {
                    true => self.application(xml, Name::Normal, slice::from_ref(call), sharp),
                    false => sharp(xml, call),
                };
                xml.wrapper("rhs", |xml| self.application(xml, compound, &tuple.calls, call));
            }
        });
    }

    pub fn left_sides(&self, xml: &mut Xml, root: fn(Symbol) -> Name) {
        for (index, rule) in self.system.rules().iter().enumerate() {
            self.term(xml, &rule.left, root, &self.variables(index));
        }
    }

    /// A rule's own names, unless they would not tell its variables apart.
    fn variables(&self, rule: usize) -> Vec<String> {
        let names = &self.system.rules()[rule].variables;
        if names.iter().all_unique() {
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

    pub fn name(&self, xml: &mut Xml, name: Name) {
        match name {
            Name::Plain(symbol) => xml.text("name", print::name(&self.system.problem, symbol)),
            Name::Sharp(symbol) => xml.element("sharp", |xml| self.name(xml, Name::Plain(symbol))),
            Name::Compound(arity) => xml.text("name", format!("{}{arity}", self.compound_prefix)),
            Name::Normal => xml.text("name", format!("{}normal", self.compound_prefix)),
        }
    }

    pub fn declare(&self, xml: &mut Xml, name: Name) {
        self.name(xml, name);
        let arity = match name {
            Name::Plain(symbol) | Name::Sharp(symbol) => self.system.arity(symbol),
            Name::Compound(arity) => arity,
            Name::Normal => 1,
        };
        xml.text("arity", arity);
    }
}
