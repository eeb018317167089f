//! A walk through an XML document that holds it to being well-formed. It expands only XML's own
//! five entities and character references, and opens nothing.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::error::{Parsed, Remark, refuse, shown, within};
use crate::limits::XML_ATTRIBUTES;

/// A start tag.
pub(crate) struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub at: usize,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let attribute = self.attributes.iter().find(|it| it.0 == name);
        attribute.map(|it| &*it.1)
    }
}

pub(crate) struct Markup<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    depth: usize,
    depth_limit: usize,
    /// The text that the last move passed, without the literal white space at its ends.
    pub passed: String,
}

impl<'a> Markup<'a> {
    /// Enters the root element.
    pub fn open(text: &'a str, depth_limit: usize) -> Parsed<(Self, Element)> {
        // The parser would skip a second byte-order mark without counting it.
        let second_mark = text.starts_with('\u{feff}').then_some(0);
        if let Some(at) = second_mark.or_else(|| text.find('\0')) {
            refuse!(at, "XML holds no zero byte and no second byte-order mark");
        }
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let mut markup = Markup { text, reader, depth: 0, depth_limit, passed: String::new() };
        match markup.child()? {
            Some(root) => Ok((markup, root)),
            None => refuse!(text.len(), "the file holds no XML element"),
        }
    }

    /// The byte after the last tag.
    pub fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    /// Enters the next child of the current element, or leaves it if there is none.
    pub fn next(&mut self) -> Parsed<Option<Element>> {
        self.passed.clear();
        let mut kept = 0;
        let element = loop {
            let at = self.position();
            let event = self.reader.read_event();
            let place = self.reader.error_position() as usize;
            match event.map_err(|it| malformed(place.max(at), it))? {
                Event::Start(tag) | Event::Empty(tag) => break Some(self.enter(&tag, at)?),
                Event::Eof if self.depth > 0 => {
                    refuse!(at, "the XML ends inside an element; is the file cut short?")
                }
                Event::End(_) | Event::Eof => {
                    self.depth = self.depth.saturating_sub(1);
                    break None;
                }
                Event::Text(part) if self.passed.is_empty() => {
                    self.passed += part.trim_ascii_start()
                }
                Event::Text(part) => self.passed += &part,
                Event::CData(part) => {
                    self.passed += &part;
                    kept = self.passed.len();
                }
                Event::GeneralRef(name) => {
                    let reference = format!("&{};", &*name);
                    let Ok(character) = unescape(&reference) else {
                        let entity = shown(&reference);
                        refuse!(at, "the entity {entity} is not expanded; write out its text");
                    };
                    self.passed += &character;
                    kept = self.passed.len();
                }
                Event::DocType(definition) if definition.contains('[') => {
                    refuse!(at, "a DOCTYPE with declarations is not read; remove it")
                }
                Event::DocType(_) | Event::Decl(_) | Event::PI(_) | Event::Comment(_) => {}
            }
        };
        let length = kept.max(self.passed.trim_ascii_end().len());
        self.passed.truncate(length);
        Ok(element)
    }

    fn enter(&mut self, tag: &BytesStart, at: usize) -> Parsed<Element> {
        self.depth += 1;
        within(at, self.depth, self.depth_limit, "levels of XML")?;
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            within(at, attributes.len() + 1, XML_ATTRIBUTES, "attributes")?;
            let attribute = attribute.map_err(|it| malformed(at, it))?;
            let value = attribute.normalized_value(XmlVersion::Explicit1_0);
            let value = value.map_err(|it| malformed(at, it))?;
            attributes.push((attribute.key.0.into(), value.into()));
        }
        Ok(Element { name: tag.name().0.into(), attributes, at })
    }

    /// Like [`Self::next`], where no text may stand.
    pub fn child(&mut self) -> Parsed<Option<Element>> {
        let rest = self.text.get(self.position()..).unwrap_or_default();
        let child = self.next()?;
        if !self.passed.is_empty() {
            let at = self.text.len() - rest.trim_start().len();
            let text = shown(&self.passed);
            refuse!(at, "expected an XML element, found the text '{text}'");
        }
        Ok(child)
    }

    /// Leaves the current element, whatever it holds.
    pub fn skip(&mut self) -> Parsed {
        let depth = self.depth;
        while self.depth >= depth.max(1) {
            self.next()?;
        }
        Ok(())
    }

    /// Confirms that nothing follows the root element.
    pub fn finish(&mut self) -> Parsed {
        if let Some(Element { at, .. }) = self.child()? {
            let cause = "several systems in one file are not supported";
            refuse!(at, "a second root element: {cause}");
        }
        Ok(())
    }
}

fn malformed(at: usize, cause: impl std::fmt::Display) -> Remark {
    Remark::new(at, format!("malformed XML: {cause}"))
}
