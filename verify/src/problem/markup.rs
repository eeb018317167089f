//! A walk through an XML document that holds it to being well-formed. It expands only XML's own
//! five entities and character references, and opens nothing.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::error::{ReadError, refuse, shown};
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
    pub fn open(text: &'a str, depth_limit: usize) -> Result<(Self, Element), ReadError> {
        // The parser would skip a second byte-order mark without counting it.
        if let Some(at) = text
            .starts_with('\u{feff}')
            .then_some(0)
            .or_else(|| text.find('\0'))
        {
            refuse!(
                text,
                at,
                "the XML holds a zero byte or a second byte-order mark; save it as UTF-8"
            );
        }
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let mut markup = Markup {
            text,
            reader,
            depth: 0,
            depth_limit,
            passed: String::new(),
        };
        match markup.child()? {
            Some(root) => Ok((markup, root)),
            None => refuse!(text, text.len(), "the file holds no XML element"),
        }
    }

    /// The byte after the last tag.
    pub fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    /// Enters the next child of the current element, or leaves it if there is none.
    pub fn next(&mut self) -> Result<Option<Element>, ReadError> {
        self.passed.clear();
        let (text, mut kept) = (self.text, 0);
        let element = loop {
            let at = self.position();
            let event = self.reader.read_event();
            let place = self.reader.error_position() as usize;
            match event
                .map_err(|it| ReadError::new(text, place.max(at), format!("malformed XML: {it}")))?
            {
                Event::Start(tag) | Event::Empty(tag) => break Some(self.enter(&tag, at)?),
                Event::Eof if self.depth > 0 => refuse!(
                    text,
                    at,
                    "the XML ends inside an element; is the file cut short?"
                ),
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
                        refuse!(
                            text,
                            at,
                            "the entity {} is not expanded; write its text in place",
                            shown(&reference)
                        );
                    };
                    self.passed += &character;
                    kept = self.passed.len();
                }
                Event::DocType(definition) if definition.contains('[') => {
                    refuse!(
                        text,
                        at,
                        "a DOCTYPE with entities or other declarations is not read; remove it"
                    )
                }
                Event::DocType(_) | Event::Decl(_) | Event::PI(_) | Event::Comment(_) => {}
            }
        };
        self.passed
            .truncate(kept.max(self.passed.trim_ascii_end().len()));
        Ok(element)
    }

    fn enter(&mut self, tag: &BytesStart, at: usize) -> Result<Element, ReadError> {
        let (text, limit) = (self.text, self.depth_limit);
        self.depth += 1;
        if self.depth > limit {
            refuse!(
                text,
                at,
                "the XML is deeper than the limit of {limit} elements"
            );
        }
        let malformed = |cause| ReadError::new(text, at, format!("malformed XML: {cause}"));
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            if attributes.len() == XML_ATTRIBUTES {
                refuse!(
                    text,
                    at,
                    "an element is past the limit of {XML_ATTRIBUTES} attributes"
                );
            }
            let attribute = attribute.map_err(|it| malformed(it.to_string()))?;
            let value = attribute.normalized_value(XmlVersion::Explicit1_0);
            let value = value.map_err(|it| malformed(it.to_string()))?;
            attributes.push((attribute.key.0.into(), value.into()));
        }
        Ok(Element {
            name: tag.name().0.into(),
            attributes,
            at,
        })
    }

    /// Like [`Self::next`], where no text may stand.
    pub fn child(&mut self) -> Result<Option<Element>, ReadError> {
        let rest = self.text.get(self.position()..).unwrap_or_default();
        let child = self.next()?;
        if !self.passed.is_empty() {
            let at = self.text.len() - rest.trim_start().len();
            refuse!(
                self.text,
                at,
                "expected an XML element, found the text '{}'",
                shown(&self.passed)
            );
        }
        Ok(child)
    }

    /// Leaves the current element, whatever it holds.
    pub fn skip(&mut self) -> Result<(), ReadError> {
        let depth = self.depth;
        while self.depth >= depth.max(1) {
            self.next()?;
        }
        Ok(())
    }

    /// Confirms that nothing follows the root element.
    pub fn finish(&mut self) -> Result<(), ReadError> {
        if let Some(Element { at, name, .. }) = self.child()? {
            refuse!(
                self.text,
                at,
                "a second root element <{}>: several systems in one file are not supported",
                shown(&name)
            );
        }
        Ok(())
    }
}
