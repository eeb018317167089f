//! XTC, the XML format of the termination problem database. Only what cannot change the system's
//! meaning is skipped; any other unknown element is refused.

use super::draft::{Draft, Format, Spelling, Word, unknown};
use super::error::{Parsed, Remark, refuse, shown};
use super::markup::{Element, Markup};
use crate::limits::TERM_DEPTH;

pub(super) fn read<'a>(text: &'a str, draft: &mut Draft<'a>) -> Parsed<Format> {
    // A level of a term is two elements.
    let (markup, root) = Markup::open(text, 2 * TERM_DEPTH + 16)?;
    match &*root.name {
        "problem" => {}
        "certificate" => refuse!(root.at, "give the problem here, not its certificate"),
        _ => return Err(unexpected(&root, "expected the root element <problem>")),
    }
    Xtc { markup, draft }.problem(&root)?;
    Ok(Format::Xtc)
}

struct Xtc<'a, 'd> {
    markup: Markup<'a>,
    draft: &'d mut Draft<'a>,
}

impl<'a> Xtc<'a, '_> {
    fn problem(&mut self, root: &Element) -> Parsed {
        self.draft.goal = root.attribute("type").map(|it| word(it, root));
        let mut has_system = false;
        while let Some(element) = self.child()? {
            match &*element.name {
                "trs" if !has_system => has_system = self.system()?,
                "strategy" if self.draft.strategy.is_none() => {
                    let strategy = self.text(&element)?;
                    strategy.refuse_context_sensitive()?;
                    self.draft.strategy = Some(strategy);
                }
                "startterm" if self.draft.start.is_none() => {
                    let kind = self.expect(&["constructor-based", "full", "automaton"])?;
                    self.draft.start = Some(word(&kind.name, &kind));
                    self.markup.skip()?;
                    self.leave()?;
                }
                "status" | "metainformation" => self.markup.skip()?,
                _ => {
                    let fix = "expected one <trs>, <strategy> and <startterm>";
                    return Err(unexpected(&element, fix));
                }
            }
        }
        if !has_system {
            refuse!(root.at, "the problem holds no <trs> with <rules>");
        }
        self.markup.finish()
    }

    /// Returns whether there was a list of rules.
    fn system(&mut self) -> Parsed<bool> {
        let mut has_rules = false;
        while let Some(element) = self.child()? {
            match &*element.name {
                "rules" if !has_rules => has_rules = self.rules(false).map(|()| true)?,
                "signature" => self.signature()?,
                "comment" => self.markup.skip()?,
                "relrules" => return Err(unexpected(&element, "it goes inside <rules>")),
                _ => return Err(unexpected(&element, "expected <rules> or <signature>")),
            }
        }
        Ok(has_rules)
    }

    fn rules(&mut self, free: bool) -> Parsed {
        while let Some(element) = self.child()? {
            match &*element.name {
                "relrules" if !free => self.rules(true)?,
                "rule" => {
                    for side in ["lhs", "rhs"] {
                        self.expect(&[side])?;
                        self.term(0)?;
                    }
                    self.leave()?;
                    self.draft.rule(element.at, free)?;
                }
                _ => return Err(unexpected(&element, "expected <rule>")),
            }
        }
        Ok(())
    }

    /// Reads the one term in the current element, and leaves that.
    fn term(&mut self, depth: usize) -> Parsed {
        let element = self.expect(&["funapp", "var"])?;
        if element.name == "var" {
            let name = self.text(&element)?;
            self.draft.occur(name, Spelling::Variable, depth)?;
            return self.leave();
        }
        let name = self.field("name")?;
        let index = self.draft.occur(name, Spelling::Applied, depth)?;
        while let Some(argument) = self.child()? {
            if argument.name != "arg" {
                return Err(unexpected(&argument, "expected <arg>"));
            }
            self.draft.occurrences[index].arguments += 1;
            self.term(depth + 1)?;
        }
        self.leave()
    }

    fn signature(&mut self) -> Parsed {
        while let Some(element) = self.child()? {
            if element.name != "funcsym" {
                return Err(unexpected(&element, "expected <funcsym>"));
            }
            let (name, arity) = (self.field("name")?, self.field("arity")?);
            self.draft.declare_function(name, &arity)?;
            self.leave()?;
        }
        Ok(())
    }

    /// Enters the next child. An attribute, such as a weight, could change its meaning.
    fn child(&mut self) -> Parsed<Option<Element>> {
        let child = self.markup.child()?;
        if let Some(element) = child.as_ref().filter(|it| it.name != "comment")
            && let Some((name, _)) = element.attributes.iter().find(|it| !it.0.starts_with("xml"))
        {
            refuse!(element.at, "unexpected attribute {}", shown(name));
        }
        Ok(child)
    }

    /// Enters the next child, which must have one of these names.
    fn expect(&mut self, names: &[&str]) -> Parsed<Element> {
        let expected = || format!("expected <{}>", names.join("> or <"));
        let at = self.markup.position();
        match self.child()? {
            Some(element) if names.contains(&&*element.name) => Ok(element),
            Some(element) => Err(unexpected(&element, &expected())),
            None => refuse!(at, "{} before this element ends", expected()),
        }
    }

    /// The text of the next child, which must have this name.
    fn field(&mut self, name: &str) -> Parsed<Word<'a>> {
        let element = self.expect(&[name])?;
        self.text(&element)
    }

    /// Leaves the current element, and returns its text.
    fn text(&mut self, element: &Element) -> Parsed<Word<'a>> {
        match self.markup.next()? {
            None => Ok(word(&self.markup.passed, element)),
            Some(child) if element.name == "var" => {
                let (name, fix) = (shown(&self.markup.passed), "write a function as a <funapp>");
                refuse!(child.at, "variable {name} has arguments; {fix}")
            }
            Some(child) => Err(unexpected(&child, "expected text, in which < is written &lt;")),
        }
    }

    /// Leaves the current element, which must hold nothing more.
    fn leave(&mut self) -> Parsed {
        match self.child()? {
            None => Ok(()),
            Some(child) => Err(unexpected(&child, "the element around it should end here")),
        }
    }
}

fn unexpected(element: &Element, fix: &str) -> Remark {
    let what = format!("element <{}>", shown(&element.name));
    unknown(element.at, &what, &element.name, fix)
}

fn word(text: &str, element: &Element) -> Word<'static> {
    Word { text: text.to_owned().into(), at: element.at }
}
