//! What a file says, whatever its format, before its names are resolved.

use std::borrow::Cow;

use super::error::{ReadError, name_fault, refuse, shown};
use crate::limits::{ARITY, PROBLEM_SIZE, RULES, SYMBOLS, TERM_DEPTH};

/// The formats of a problem.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Ari,
    Wst,
    Xtc,
}

/// How a name is written in a term.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spelling {
    /// The declarations decide what it is.
    Bare,
    /// With brackets, or in `<funapp>`.
    Applied,
    /// In `<var>`.
    Variable,
}

/// A word of the file, and the byte at which it stands.
#[derive(Clone)]
pub(super) struct Word<'a> {
    pub text: Cow<'a, str>,
    pub at: usize,
}

/// A name in a term.
pub(super) struct Occurrence<'a> {
    pub name: Word<'a>,
    pub spelling: Spelling,
    pub arguments: usize,
}

#[derive(Default)]
pub(super) struct Draft<'a> {
    pub text: &'a str,
    /// The declared function symbols, with their arities.
    pub functions: Vec<(Word<'a>, usize)>,
    /// The variables that WST declares.
    pub variables: Vec<Word<'a>>,
    /// Both sides of every rule, in prefix order.
    pub occurrences: Vec<Occurrence<'a>>,
    /// For each rule, whether it is free.
    pub free: Vec<bool>,
    pub goals: Vec<Word<'a>>,
    pub strategies: Vec<Word<'a>>,
    pub starts: Vec<Word<'a>>,
    /// Whether a rule has a cost above 1.
    pub dear_rule: bool,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str) -> Self {
        Draft {
            text,
            ..Draft::default()
        }
    }

    pub fn declare_function(&mut self, name: Word<'a>, arity: &Word) -> Result<(), ReadError> {
        self.admit(&name, self.functions.len(), SYMBOLS, "symbols")?;
        let Some(number) = arity.text.parse().ok().filter(|&it| it <= ARITY) else {
            let (name, found) = (shown(&name.text), shown(&arity.text));
            refuse!(
                self.text,
                arity.at,
                "the arity of {name} must be a number up to the limit of {ARITY}, not {found}"
            );
        };
        self.functions.push((name, number));
        Ok(())
    }

    pub fn declare_variable(&mut self, name: Word<'a>) -> Result<(), ReadError> {
        self.admit(&name, self.variables.len(), SYMBOLS, "variables")?;
        self.variables.push(name);
        Ok(())
    }

    /// Adds the root of a term that stands `depth` levels down, and returns its index.
    pub fn occur(
        &mut self,
        name: Word<'a>,
        spelling: Spelling,
        depth: usize,
    ) -> Result<usize, ReadError> {
        let index = self.occurrences.len();
        self.admit(&name, index, PROBLEM_SIZE, "names in its rules")?;
        if depth > TERM_DEPTH {
            refuse!(
                self.text,
                name.at,
                "a term is deeper than the limit of {TERM_DEPTH}"
            );
        }
        self.occurrences.push(Occurrence {
            name,
            spelling,
            arguments: 0,
        });
        Ok(index)
    }

    /// Closes a rule whose two sides have just occurred.
    pub fn rule(&mut self, at: usize, free: bool) -> Result<(), ReadError> {
        if self.free.len() == RULES {
            refuse!(
                self.text,
                at,
                "the problem is past the limit of {RULES} rules"
            );
        }
        self.free.push(free);
        Ok(())
    }

    fn admit(&self, name: &Word, count: usize, limit: usize, kind: &str) -> Result<(), ReadError> {
        if let Some(fault) = name_fault(&name.text) {
            refuse!(self.text, name.at, "{fault}");
        }
        if count == limit {
            refuse!(
                self.text,
                name.at,
                "the problem is past the limit of {limit} {kind}"
            );
        }
        Ok(())
    }

    /// The refusal of a keyword or an element, `what`, that has no place here. One that belongs to
    /// another kind of rewriting is refused by that kind's name.
    pub fn unknown(&self, at: usize, what: &str, keyword: &str, fix: &str) -> ReadError {
        let kind = match keyword.to_ascii_lowercase().as_str() {
            "ctrs" | "csctrs" | "conditions" | "conditiontype" | "=" | "|" => "conditions",
            "etrs" | "theory" | ":theory" | "equations" | "==" => "theories",
            "cstrs" | "contextsensitive" | "context-sensitive" | "replacementmap"
            | "replacement-map" | ":replacement-map" => "replacement maps",
            "higher-order" | "higherordersignature" | "lambda" | "application" => {
                "higher-order systems"
            }
            "ptrs" | "prule" | ":prob" => "probabilistic systems",
            "lctrs" | "lcstrs" | ":guard" | ":|:" | "entrypoint" | "define-fun" => {
                "constrained systems"
            }
            "mstrs" | "sort" => "sorted and higher-order systems",
            ":number" | ":index" | "format" | "rules" | "trs" => "several systems in one file",
            _ => return ReadError::new(self.text, at, format!("unexpected {what}; {fix}")),
        };
        ReadError::new(self.text, at, format!("{what}: {kind} are not supported"))
    }

    /// Holds what the file asks for against innermost rewriting from basic terms, and returns
    /// notes on whatever is assumed or overridden.
    pub fn notes(&self, as_innermost: bool) -> Result<Vec<String>, ReadError> {
        let other = |words: &[Word], known: &[&str]| {
            let is_known = |word: &Word| known.iter().any(|it| word.text.eq_ignore_ascii_case(it));
            words
                .iter()
                .find(|it| !is_known(it))
                .map(|it| (it.at, shown(&it.text)))
        };
        let mut notes = Vec::new();
        if self.strategies.is_empty() {
            notes.push(
                "the file names no strategy, so it is analysed as innermost from basic terms"
                    .into(),
            );
        } else if self.starts.is_empty() {
            notes.push("the file names no start terms, so it is analysed from basic terms".into());
        }
        for (kind, words, known) in [
            (
                "strategy",
                &self.strategies,
                ["INNERMOST", "PARALLELINNERMOST"],
            ),
            ("start terms", &self.starts, ["BASIC", "CONSTRUCTOR-BASED"]),
        ] {
            if let Some((at, name)) = other(words, &known) {
                if !as_innermost {
                    refuse!(
                        self.text,
                        at,
                        "the file asks for {kind} {name}; give --as-innermost to analyse it as innermost from basic terms"
                    );
                }
                notes.push(format!(
                    "the file asks for {kind} {name}, but is analysed as innermost from basic terms"
                ));
            }
        }
        if let Some((_, goal)) = other(&self.goals, &["COMPLEXITY"]) {
            notes.push(format!(
                "the file's goal is {goal}, but its complexity is analysed"
            ));
        }
        if self.dear_rule {
            notes.push("a cost above 1 counts as 1, which changes no asymptotic bound".into());
        }
        Ok(notes)
    }
}
