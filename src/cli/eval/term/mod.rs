//! Reads the term of `eval`: as `f(a, x)`, as `(f a x)`, or as a report prints a witness.

mod count;

use std::collections::HashMap;
use std::sync::Arc;

use spancert_verify::certificate::lower::general::{Count, Family, Iteration};
use spancert_verify::limits::{TERM_DEPTH, TERM_SIZE};
use spancert_verify::problem::Declaration;

use crate::cli::output;
use crate::report::witness;
use crate::report::wording::counted;
use crate::rewriting::{Problem, Symbol, Term};

/// A term, and what it adds to the problem.
pub struct Written {
    pub term: Term,
    /// The other names with arguments. They are numbered after the problem's symbols.
    pub constructors: Vec<Declaration>,
    /// The other names without arguments, by number.
    pub variables: Vec<String>,
}

/// An error is `LINE:COLUMN: cause`.
type Parsed<T> = Result<T, String>;

/// `parameter` is the value of k.
pub fn read(text: &str, problem: &Problem, parameter: Option<u64>) -> Parsed<Written> {
    let symbols = problem.signature.iter().enumerate();
    let mut reader = Reader {
        text,
        rest: text,
        parameter,
        longest_name: problem.signature.iter().map(|it| it.name.len()).max().unwrap_or(0),
        symbols: symbols.map(|(index, it)| (&*it.name, (Symbol(index), it.arity))).collect(),
        constructors: Vec::new(),
        variables: Vec::new(),
        holes: Vec::new(),
    };
    let whole = text.trim();
    let is_ari = whole.starts_with('(') || whole.starts_with('|') && whole.ends_with('|');
    let family = if is_ari { reader.prefixed(0)? } else { reader.applied(0)? };
    if !reader.upcoming().is_empty() {
        return Err(reader.expected("the end of the term"));
    }
    let term = witness::member(&family, 0, TERM_SIZE).ok_or_else(|| {
        format!("1:1: the term has over {TERM_SIZE} symbols, or is over {TERM_DEPTH} deep")
    })?;
    Ok(Written { term, constructors: reader.constructors, variables: reader.variables })
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    parameter: Option<u64>,
    longest_name: usize,
    /// The problem's symbols and the new constructors, with their arities.
    symbols: HashMap<&'a str, (Symbol, usize)>,
    constructors: Vec<Declaration>,
    variables: Vec<String>,
    /// For each `[` that is open, whether it has met a hole.
    holes: Vec<bool>,
}

impl<'a> Reader<'a> {
    /// `f(a, x)`, `s^k(x)` or `[c(y, □)]^k(x)`.
    fn applied(&mut self, depth: usize) -> Parsed<Family> {
        let start = self.descend(depth)?;
        let known = self.known_name();
        if known.is_none() && !start.starts_with("[]") && self.take('[') {
            return self.context(start, depth);
        }
        let name = match known {
            Some(name) => name,
            None if start.starts_with("[]") => self.advance(2),
            None => self.word(ends_name)?,
        };
        if let (None, "□" | "_", Some(has_hole)) = (known, name, self.holes.last_mut()) {
            *has_hole = true;
            return Ok(Family::Hole);
        }
        if self.take('^') {
            let context = self.apply(start, name, vec![Family::Hole])?;
            return self.iteration(context, depth);
        }
        let mut arguments = Vec::new();
        if self.take('(') && !self.take(')') {
            arguments.push(self.applied(depth + 1)?);
            while self.take(',') {
                arguments.push(self.applied(depth + 1)?);
            }
            self.require(')')?;
        }
        self.apply(start, name, arguments)
    }

    /// What follows the `[` at `start`.
    fn context(&mut self, start: &str, depth: usize) -> Parsed<Family> {
        self.holes.push(false);
        let context = self.applied(depth + 1)?;
        if self.holes.pop() == Some(false) || context == Family::Hole {
            let cause =
                "what is repeated needs a symbol around a hole, as in [c(y, □)] or [c(y, _)]";
            return Err(self.error(start, cause));
        }
        self.require(']')?;
        self.require('^')?;
        self.iteration(context, depth)
    }

    /// What follows the `^`.
    fn iteration(&mut self, context: Family, depth: usize) -> Parsed<Family> {
        let times = self.count(depth)?;
        self.require('(')?;
        let base = self.applied(depth + 1)?;
        self.require(')')?;
        if times == 0 {
            return Ok(base);
        }
        let times = Count([(Vec::new(), times)].into());
        Ok(Family::Iterate(Arc::new(Iteration { context, times, base })))
    }

    /// `(f a x)`, with any name between bars.
    fn prefixed(&mut self, depth: usize) -> Parsed<Family> {
        self.descend(depth)?;
        let has_arguments = self.take('(');
        let start = self.upcoming();
        let name = if self.take('|') {
            let length = self.rest.find('|');
            let name =
                self.advance(length.ok_or_else(|| self.error(start, "this | is not closed"))?);
            self.advance(1);
            name
        } else {
            self.word(|it| it.is_whitespace() || "(),|".contains(it))?
        };
        let mut arguments = Vec::new();
        while has_arguments && !self.take(')') {
            if self.rest.is_empty() {
                return Err(self.expected("')'"));
            }
            arguments.push(self.prefixed(depth + 1)?);
        }
        self.apply(start, name, arguments)
    }

    /// Resolves the name that stands at `start`.
    fn apply(&mut self, start: &str, name: &'a str, arguments: Vec<Family>) -> Parsed<Family> {
        let count = arguments.len();
        let variable = self.variables.iter().position(|it| it == name);
        let symbol = match (self.symbols.get(name).copied(), variable) {
            (Some((symbol, arity)), _) if arity == count => symbol,
            (Some((_, arity)), _) => {
                let cause = format!("{name} takes {}, not {count}", counted(arity, "argument"));
                return Err(self.error(start, &cause));
            }
            (None, Some(number)) if count == 0 => return Ok(Family::Variable(number)),
            (None, Some(_)) => {
                return Err(self.error(start, &format!("{name} is a variable, but has arguments")));
            }
            (None, None) if output::plain(name) != name => {
                return Err(
                    self.error(start, &format!("{name} holds a character that cannot be shown"))
                );
            }
            (None, None) if count == 0 => {
                self.variables.push(name.into());
                return Ok(Family::Variable(self.variables.len() - 1));
            }
            (None, None) => {
                let symbol = Symbol(self.symbols.len());
                self.symbols.insert(name, (symbol, count));
                self.constructors.push(Declaration { name: name.into(), arity: count });
                symbol
            }
        };
        Ok(Family::Apply(symbol, arguments.into()))
    }

    /// Takes the longest name of a symbol that comes next. It may hold brackets, commas and spaces.
    fn known_name(&mut self) -> Option<&'a str> {
        let rest = self.rest;
        let mut ends = (1..=self.longest_name.min(rest.len())).rev();
        let length = ends.find(|&end| {
            rest.split_at_checked(end).is_some_and(|(name, after)| {
                after.chars().next().is_none_or(ends_name) && self.symbols.contains_key(name)
            })
        })?;
        Some(self.advance(length))
    }

    fn word(&mut self, ends: fn(char) -> bool) -> Parsed<&'a str> {
        match self.rest.find(ends).unwrap_or(self.rest.len()) {
            0 => Err(self.expected("a term")),
            length => Ok(self.advance(length)),
        }
    }

    /// The text from the next term on, unless that lies too deep.
    fn descend(&mut self, depth: usize) -> Parsed<&'a str> {
        let start = self.upcoming();
        match depth > TERM_DEPTH {
            true => Err(self.error(start, &format!("the term is over {TERM_DEPTH} deep"))),
            false => Ok(start),
        }
    }

    fn upcoming(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        self.rest
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take(&mut self, sign: char) -> bool {
        self.upcoming().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn require(&mut self, sign: char) -> Parsed<()> {
        if self.take(sign) { Ok(()) } else { Err(self.expected(&format!("'{sign}'"))) }
    }

    fn expected(&self, wanted: &str) -> String {
        let found = self.rest.chars().next().map_or("the end".into(), |it| format!("'{it}'"));
        let cause = format!("expected {wanted}, found {found}; write f(a, b), (f a b) or s^3(a)");
        self.error(self.rest, &cause)
    }

    /// `from` is the text from the place of the error on.
    fn error(&self, from: &str, cause: &str) -> String {
        let before = &self.text[..self.text.len() - from.len()];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
        format!("{line}:{column}: {cause}")
    }
}

fn ends_name(character: char) -> bool {
    character.is_whitespace() || "(),]^".contains(character)
}
