//! How reading fails, and how users' text is shown.

use std::fmt;

/// Why a text cannot be read. It displays as `LINE:COLUMN: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    line: usize,
    column: usize,
    cause: String,
}

impl ReadError {
    /// An error at the byte `at` of `text`.
    pub(crate) fn new(text: &str, at: usize, cause: impl fmt::Display) -> Self {
        let (line, column) = line_and_column(text, at);
        let cause = printable(&cause.to_string(), 600);
        ReadError { line, column, cause }
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What is wrong, often with a likely fix.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}: {}", self.line, self.column, self.cause)
    }
}

impl std::error::Error for ReadError {}

/// Lines end in LF, CRLF or CR.
pub(super) fn line_and_column(text: &str, at: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(at)];
    let ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let in_line = before.chars().rev().take_while(|it| !"\r\n".contains(*it));
    (1 + ends, 1 + in_line.count())
}

/// A refusal or a warning about one byte of the text, before its line is known.
pub(crate) struct Remark {
    pub at: usize,
    pub cause: String,
}

pub(crate) type Parsed<T = ()> = Result<T, Remark>;

impl Remark {
    pub fn new(at: usize, cause: impl Into<String>) -> Self {
        Remark { at, cause: cause.into() }
    }

    pub fn locate(&self, text: &str) -> ReadError {
        ReadError::new(text, self.at, &self.cause)
    }
}

/// Returns a refusal at a byte, with a formatted cause.
macro_rules! refuse {
    ($at:expr, $($cause:tt)*) => {
        return Err($crate::problem::error::Remark::new($at, format!($($cause)*)))
    };
}
pub(crate) use refuse;

/// Refuses a `count` of some `things` that is above their limit.
pub(crate) fn within(at: usize, count: usize, limit: usize, things: &str) -> Parsed {
    if count > limit {
        refuse!(at, "this is past the limit of {limit} {things}");
    }
    Ok(())
}

/// Whether a character steers a terminal, reorders text, is invisible, or has no place in XML.
pub(crate) fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}')
        || matches!(character, '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}')
        || matches!(character, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// The first `length` characters of a text, with the hidden ones escaped.
pub fn printable(text: &str, length: usize) -> String {
    let mut result = String::new();
    for (index, character) in text.chars().enumerate() {
        if index == length {
            return result + "...";
        } else if is_hidden(character) {
            result.extend(character.escape_default());
        } else {
            result.push(character);
        }
    }
    result
}

/// A name, short enough to stand in a message.
pub(crate) fn shown(name: &str) -> String {
    printable(name, 60)
}

/// Why a symbol or a variable cannot have this name.
pub(crate) fn name_fault(name: &str) -> Option<String> {
    if name.is_empty() {
        return Some("a name is empty".into());
    }
    let (code, name) = (name.chars().find(|&it| is_hidden(it))? as u32, shown(name));
    Some(format!(
        "the name {name} holds the control or invisible character U+{code:04X}; remove it, and save the file as UTF-8"
    ))
}
