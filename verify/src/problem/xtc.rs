//! XTC, the XML format of the termination problem database. Only what cannot change the system's
//! meaning is skipped; any other unknown element is refused.

use super::draft::{Draft, Format, Spelling, Word};
use super::error::{ReadError, refuse, shown};
use super::markup::{Element, Markup};
use crate::limits::TERM_DEPTH;

pub(super) fn read(draft: &mut Draft) -> Result<Format, ReadError> {
    // A level of a term is two elements.
    let (markup, root) = Markup::open(draft.text, 2 * TERM_DEPTH + 16)?;
    if root.name != "problem" {
        let fix = if root.name == "certificate" {
            "; give the problem, not its certificate"
        } else {
            ""
        };
        refuse!(
            draft.text,
            root.at,
            "expected the root element <problem>, found <{}>{fix}",
            shown(&root.name)
        );
    }
    Xtc { markup, draft }.problem(&root)?;
    Ok(Format::Xtc)
}

struct Xtc<'a, 'd> {
    markup: Markup<'a>,
    draft: &'d mut Draft<'a>,
}

impl<'a> Xtc<'a, '_> {
    fn problem(&mut self, root: &Element) -> Result<(), ReadError> {
        let goal = root.attribute("type").map(|it| word(it, root));
        self.draft.goals.extend(goal);
        let mut has_system = false;
        while let Some(element) = self.markup.child()? {
            match &*element.name {
                "trs" if !has_system => has_system = self.system()?,
                "strategy" if self.draft.strategies.is_empty() => {
                    self.draft.strategies = vec![self.text(&element)?]
                }
                "startterm" if self.draft.starts.is_empty() => {
                    let kind = self.expect(&["constructor-based", "full", "automaton"])?;
                    self.draft.starts.push(word(&kind.name, &kind));
                    self.markup.skip()?;
                    self.leave()?;
                }
                "status" | "metainformation" => self.markup.skip()?,
                _ => {
                    return Err(
                        self.unknown(&element, "expected one <trs>, <strategy> and <startterm>")
                    );
                }
            }
        }
        if !has_system {
            refuse!(
                self.draft.text,
                root.at,
                "the problem holds no <trs> with <rules>"
            );
        }
        self.markup.finish()
    }

    /// Returns whether there was a list of rules.
    fn system(&mut self) -> Result<bool, ReadError> {
        let mut has_rules = false;
        while let Some(element) = self.markup.child()? {
            match &*element.name {
                "rules" if !has_rules => has_rules = self.rules(false).map(|()| true)?,
                "signature" => self.signature()?,
                "comment" => self.markup.skip()?,
                _ => {
                    return Err(self.unknown(
                        &element,
                        "expected <rules> or <signature>; <relrules> goes inside <rules>",
                    ));
                }
            }
        }
        Ok(has_rules)
    }

    fn rules(&mut self, free: bool) -> Result<(), ReadError> {
        while let Some(element) = self.markup.child()? {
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
                _ => return Err(self.unknown(&element, "expected <rule>")),
            }
        }
        Ok(())
    }

    /// Reads the one term in the current element, and leaves that.
    fn term(&mut self, depth: usize) -> Result<(), ReadError> {
        let element = self.expect(&["funapp", "var"])?;
        if element.name == "var" {
            let name = self.text(&element)?;
            self.draft.occur(name, Spelling::Variable, depth)?;
            return self.leave();
        }
        let name = self.field("name")?;
        let index = self.draft.occur(name, Spelling::Applied, depth)?;
        while let Some(argument) = self.markup.child()? {
            if argument.name != "arg" {
                return Err(self.unknown(&argument, "expected <arg>"));
            }
            self.draft.occurrences[index].arguments += 1;
            self.term(depth + 1)?;
        }
        self.leave()
    }

    fn signature(&mut self) -> Result<(), ReadError> {
        while let Some(element) = self.markup.child()? {
            if element.name != "funcsym" {
                return Err(self.unknown(&element, "expected <funcsym>"));
            }
            let (name, arity) = (self.field("name")?, self.field("arity")?);
            self.draft.declare_function(name, &arity)?;
            self.leave()?;
        }
        Ok(())
    }

    /// Enters the next child, which must have one of these names.
    fn expect(&mut self, names: &[&str]) -> Result<Element, ReadError> {
        let expected = || format!("expected <{}>", names.join("> or <"));
        let at = self.markup.position();
        match self.markup.child()? {
            Some(element) if names.contains(&&*element.name) => Ok(element),
            Some(element) => Err(self.unknown(&element, &expected())),
            None => refuse!(
                self.draft.text,
                at,
                "{} before this element ends",
                expected()
            ),
        }
    }

    /// The text of the next child, which must have this name.
    fn field(&mut self, name: &str) -> Result<Word<'a>, ReadError> {
        let element = self.expect(&[name])?;
        self.text(&element)
    }

    /// Leaves the current element, and returns its text.
    fn text(&mut self, element: &Element) -> Result<Word<'a>, ReadError> {
        match self.markup.next()? {
            None => Ok(word(&self.markup.passed, element)),
            Some(child) if element.name == "var" => {
                refuse!(
                    self.draft.text,
                    child.at,
                    "variable {} has arguments; if it is a function, write it as a <funapp>",
                    shown(&self.markup.passed)
                )
            }
            Some(child) => Err(self.unknown(&child, "expected text, in which < is written &lt;")),
        }
    }

    /// Leaves the current element, which must hold nothing more.
    fn leave(&mut self) -> Result<(), ReadError> {
        match self.markup.child()? {
            None => Ok(()),
            Some(child) => Err(self.unknown(&child, "the element around it should end here")),
        }
    }

    fn unknown(&self, element: &Element, fix: &str) -> ReadError {
        let what = format!("element <{}>", shown(&element.name));
        self.draft.unknown(element.at, &what, &element.name, fix)
    }
}

fn word(text: &str, element: &Element) -> Word<'static> {
    Word {
        text: text.to_owned().into(),
        at: element.at,
    }
}
