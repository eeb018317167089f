//! From a draft's names to symbols and variables, with the refusals that all formats share.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::{Draft, Format, Occurrence, Spelling, Word};
use super::error::{ReadError, refuse, shown};
use super::{Declaration, Problem, Rule, Symbol, Term};
use crate::limits::{ARITY, SYMBOLS, TERM_SIZE};

/// Each warning costs a pass over the text, to find its line.
const MOST_WARNINGS: usize = 10;

pub(super) struct Resolver<'a> {
    draft: &'a Draft<'a>,
    format: Format,
    /// The index of the next occurrence.
    next: usize,
    signature: Vec<Declaration>,
    /// Each symbol by name, with the byte that fixed its arity, if it is of this text.
    symbols: BTreeMap<&'a str, (Symbol, Option<usize>)>,
    declared_variables: BTreeSet<&'a str>,
    /// The variables of the current rule: their numbers by name, and their first occurrences.
    numbers: BTreeMap<&'a str, usize>,
    variables: Vec<&'a Word<'a>>,
    /// The first occurrence of each name that may be missing from the declarations.
    suspects: BTreeMap<&'a str, usize>,
}

impl<'a> Resolver<'a> {
    /// Starts from the symbols that are already `known`.
    pub fn new(draft: &'a Draft<'a>, format: Format, known: &'a [Declaration]) -> Self {
        let symbols = known.iter().enumerate();
        Resolver {
            draft,
            format,
            next: 0,
            signature: known.to_vec(),
            symbols: symbols
                .map(|(index, it)| (&*it.name, (Symbol(index), None)))
                .collect(),
            declared_variables: draft.variables.iter().map(|it| &*it.text).collect(),
            numbers: BTreeMap::new(),
            variables: Vec::new(),
            suspects: BTreeMap::new(),
        }
    }

    pub fn problem(mut self, warnings: &mut Vec<String>) -> Result<Problem, ReadError> {
        let draft = self.draft;
        for (name, arity) in &draft.functions {
            if self.declared_variables.contains(&*name.text) {
                refuse!(
                    draft.text,
                    name.at,
                    "{} is declared both as a variable and as a function",
                    shown(&name.text)
                );
            }
            self.symbol(name, *arity)?;
        }
        let rules = draft.free.iter().map(|&free| self.rule(free));
        let rules = rules.collect::<Result<Vec<_>, _>>()?;
        if rules.is_empty() {
            warnings.push(
                ReadError::new(draft.text, draft.text.len(), "the problem has no rule").to_string(),
            );
        }
        let suspects: BTreeMap<_, _> = self
            .suspects
            .iter()
            .map(|(name, at)| (*at, shown(name)))
            .collect();
        for (at, name) in suspects.into_iter().take(MOST_WARNINGS) {
            let warning = match self.format {
                Format::Ari => {
                    format!("{name} is read as a variable; if it is a constant, add (fun {name} 0)")
                }
                _ => format!(
                    "{name} looks like a variable but is read as a constant; add it to (VAR ...), or write {name}()"
                ),
            };
            warnings.push(ReadError::new(draft.text, at, warning).to_string());
        }
        Ok(Problem {
            signature: self.signature,
            rules,
        })
    }

    fn rule(&mut self, free: bool) -> Result<Rule, ReadError> {
        let left = self.side()?;
        if let Term::Variable(number) = left {
            return Err(self.misplaced(self.variables[number], "the left side is the variable"));
        }
        let count = self.variables.len();
        let right = self.side()?;
        if let Some(extra) = self.variables.get(count) {
            return Err(self.misplaced(
                extra,
                "the right side has a variable absent from the left side:",
            ));
        }
        Ok(Rule {
            left,
            right,
            free,
            variables: self.take_variables(),
        })
    }

    fn misplaced(&self, variable: &Word, cause: &str) -> ReadError {
        let name = shown(&variable.text);
        let fix = match self.format {
            Format::Ari => format!("if it is a constant, a (fun {name} 0) line was forgotten"),
            Format::Wst => "if it is a constant, remove it from (VAR ...)".into(),
            Format::Xtc => "if it is a constant, write it as a <funapp>".into(),
        };
        ReadError::new(
            self.draft.text,
            variable.at,
            format!("{cause} {name}; {fix}"),
        )
    }

    /// The names of the variables met since the last call, by number.
    pub fn take_variables(&mut self) -> Vec<String> {
        self.numbers.clear();
        self.variables
            .drain(..)
            .map(|it| it.text.to_string())
            .collect()
    }

    /// The next whole term.
    pub fn side(&mut self) -> Result<Term, ReadError> {
        let first = self.next;
        let term = self.term()?;
        if self.next - first > TERM_SIZE {
            let at = self.draft.occurrences[first].name.at;
            refuse!(
                self.draft.text,
                at,
                "a term is larger than the limit of {TERM_SIZE} names"
            );
        }
        Ok(term)
    }

    fn term(&mut self) -> Result<Term, ReadError> {
        let occurrence = &self.draft.occurrences[self.next];
        let Occurrence {
            name,
            spelling,
            arguments,
        } = occurrence;
        self.next += 1;
        let is_new = !self.symbols.contains_key(&*name.text);
        let is_variable = match self.format {
            Format::Ari => is_new,
            Format::Wst => self.declared_variables.contains(&*name.text),
            Format::Xtc => *spelling == Spelling::Variable,
        };
        if is_new && *spelling == Spelling::Bare && self.is_suspect(&name.text, is_variable) {
            self.suspects.entry(&name.text).or_insert(name.at);
        }
        if is_variable {
            return self.variable(occurrence);
        }
        let symbol = self.symbol(name, *arguments)?;
        let arguments = (0..*arguments).map(|_| self.term());
        Ok(Term::Apply(symbol, arguments.collect::<Result<_, _>>()?))
    }

    fn variable(&mut self, occurrence: &'a Occurrence) -> Result<Term, ReadError> {
        let Occurrence {
            name, arguments, ..
        } = occurrence;
        if occurrence.spelling == Spelling::Applied {
            let (at, name) = (name.at, shown(&name.text));
            let fix = match self.format {
                Format::Ari => format!("the problem needs a line (fun {name} {arguments})"),
                Format::Wst => "remove it from (VAR ...)".into(),
                Format::Xtc => "write it as a <funapp>".into(),
            };
            refuse!(
                self.draft.text,
                at,
                "variable {name} has arguments; if it is a function, {fix}"
            );
        }
        let number = self.numbers.entry(&name.text).or_insert_with(|| {
            self.variables.push(name);
            self.variables.len() - 1
        });
        Ok(Term::Variable(*number))
    }

    /// The symbol of that name. Its first mention fixes its arity.
    fn symbol(&mut self, name: &'a Word, arity: usize) -> Result<Symbol, ReadError> {
        let text = self.draft.text;
        let (symbol, first) = *self.symbols.entry(&name.text).or_insert_with(|| {
            self.signature.push(Declaration {
                name: name.text.to_string(),
                arity,
            });
            (Symbol(self.signature.len() - 1), Some(name.at))
        });
        let fixed = self.signature[symbol.0].arity;
        if arity != fixed {
            let place = first.map(|at| ReadError::new(text, at, ""));
            let place = place.map_or("in the problem".into(), |it| {
                format!("at {}:{}", it.line(), it.column())
            });
            refuse!(
                text,
                name.at,
                "{} has two arities: {arity} here, but {fixed} {place}; check the brackets, or rename one",
                shown(&name.text)
            );
        }
        if symbol.0 >= SYMBOLS || arity > ARITY {
            refuse!(
                text,
                name.at,
                "the problem is past the limit of {SYMBOLS} symbols or of {ARITY} arguments"
            );
        }
        Ok(symbol)
    }

    /// Whether an undeclared name is spelt like the opposite of what the format makes it.
    fn is_suspect(&self, name: &str, is_variable: bool) -> bool {
        if is_variable {
            let constants = [
                "nil", "true", "false", "zero", "empty", "leaf", "none", "[]",
            ];
            let is_constant = name.bytes().all(|it| it.is_ascii_digit())
                || constants.iter().any(|it| name.eq_ignore_ascii_case(it));
            return self.format == Format::Ari && is_constant;
        }
        // As in x, ys, n1 and l', or a declared variable with a stray mark, as in "x;".
        let stem = name.trim_end_matches(|it: char| !it.is_alphabetic());
        matches!(stem.as_bytes(), [b'h'..=b'n' | b'p'..=b'z' | b'X' | b'Y'] | [b'x'..=b'z' | b'X'..=b'Z', b's' | b'S'])
            || self.declared_variables.contains(stem)
    }
}
