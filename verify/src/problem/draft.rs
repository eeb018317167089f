//! What a file says, whatever its format, before its names are resolved.

use std::borrow::Cow;

use super::error::{Parsed, Remark, name_fault, refuse, shown, within};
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

impl Word<'_> {
    /// This strategy stands for replacement maps, which no option overrides.
    pub fn refuse_context_sensitive(&self) -> Parsed {
        let keyword = self.text.replace('-', "");
        if keyword.eq_ignore_ascii_case("contextsensitive") {
            let what = format!("strategy {}", shown(&self.text));
            return Err(unknown(self.at, &what, &keyword, ""));
        }
        Ok(())
    }
}

/// A name in a term.
pub(super) struct Occurrence<'a> {
    pub name: Word<'a>,
    pub spelling: Spelling,
    pub arguments: usize,
}

#[derive(Default)]
pub(super) struct Draft<'a> {
    /// The declared function symbols, with their arities.
    pub functions: Vec<(Word<'a>, usize)>,
    /// The variables that WST declares.
    pub variables: Vec<Word<'a>>,
    /// Both sides of every rule, in prefix order.
    pub occurrences: Vec<Occurrence<'a>>,
    /// For each rule, whether it is free.
    pub free: Vec<bool>,
    pub goal: Option<Word<'a>>,
    pub strategy: Option<Word<'a>>,
    pub start: Option<Word<'a>>,
    /// Whether a rule has a cost above 1.
    pub dear_rule: bool,
}

impl<'a> Draft<'a> {
    pub fn declare_function(&mut self, name: Word<'a>, arity: &Word) -> Parsed {
        admit(&name, self.functions.len(), SYMBOLS, "symbols")?;
        let Some(number) = arity.text.parse().ok().filter(|&it| it <= ARITY) else {
            let (name, found) = (shown(&name.text), shown(&arity.text));
            let wanted = format!("a number up to the limit of {ARITY}");
            refuse!(arity.at, "the arity of {name} must be {wanted}, not {found}");
        };
        self.functions.push((name, number));
        Ok(())
    }

    pub fn declare_variable(&mut self, name: Word<'a>) -> Parsed {
        admit(&name, self.variables.len(), SYMBOLS, "variables")?;
        self.variables.push(name);
        Ok(())
    }

    /// Adds the root of a term that stands `depth` levels down, and returns its index.
    pub fn occur(&mut self, name: Word<'a>, spelling: Spelling, depth: usize) -> Parsed<usize> {
        let index = self.occurrences.len();
        admit(&name, index, PROBLEM_SIZE, "names in all rules")?;
        within(name.at, depth, TERM_DEPTH, "levels in a term")?;
        self.occurrences.push(Occurrence { name, spelling, arguments: 0 });
        Ok(index)
    }

    /// Adds a rule, whose two sides are the next to be resolved.
    pub fn rule(&mut self, at: usize, free: bool) -> Parsed {
        self.free.push(free);
        within(at, self.free.len(), RULES, "rules")
    }

    /// A warning if an accent, a voicing mark or a Hangul letter stands apart from its base.
    /// Names are not normalised, so two that look alike may then differ.
    pub fn decomposed_name(&self) -> Option<Remark> {
        let combines = |it| matches!(it as u32, 0x300..=0x36f | 0x1160..=0x11ff | 0x3099 | 0x309a);
        let declared = self.functions.iter().map(|it| &it.0).chain(&self.variables);
        let mut names = declared.chain(self.occurrences.iter().map(|it| &it.name));
        let name = names.find(|it| it.text.contains(combines))?;
        let risk = "so it differs from a composed name that looks alike; save the file in NFC";
        let cause = format!("{} has a combining mark, {risk}", shown(&name.text));
        Some(Remark::new(name.at, cause))
    }

    /// Holds what the file asks for against innermost rewriting from basic terms, and returns
    /// notes on whatever is assumed or overridden.
    pub fn notes(&self, as_innermost: bool) -> Parsed<Vec<String>> {
        let other = |word: &Option<Word>, known: &[&str]| {
            let word = word.as_ref()?;
            let is_known = known.iter().any(|it| word.text.eq_ignore_ascii_case(it));
            (!is_known).then(|| (word.at, shown(&word.text)))
        };
        let ours = "as innermost from basic terms";
        let mut notes = Vec::new();
        if self.strategy.is_none() {
            notes.push(format!("the file names no strategy, so it is analysed {ours}"));
        } else if self.start.is_none() {
            notes.push("the file names no start terms, so it is analysed from basic terms".into());
        }
        let strategy = other(&self.strategy, &["INNERMOST", "PARALLELINNERMOST"]);
        let start = other(&self.start, &["BASIC", "CONSTRUCTOR-BASED"]);
        for (kind, asked) in [("strategy", strategy), ("start terms", start)] {
            let Some((at, name)) = asked else { continue };
            let asks = format!("the file asks for {kind} {name}");
            if !as_innermost {
                refuse!(at, "{asks}; give --as-innermost to analyse it {ours}");
            }
            notes.push(format!("{asks}, but is analysed {ours}"));
        }
        if let Some((_, goal)) = other(&self.goal, &["COMPLEXITY"]) {
            notes.push(format!("the file's goal is {goal}, but its complexity is analysed"));
        }
        if self.dear_rule {
            notes.push("a cost above 1 counts as 1, which changes no asymptotic bound".into());
        }
        Ok(notes)
    }
}

/// Lets a name join the `count` others of its kind.
fn admit(name: &Word, count: usize, limit: usize, kind: &str) -> Parsed {
    if let Some(fault) = name_fault(&name.text) {
        refuse!(name.at, "{fault}");
    }
    within(name.at, count + 1, limit, kind)
}

/// The refusal of a keyword or an element, `what`, that has no place here. One that belongs to
/// another kind of rewriting is refused by that kind's name.
pub(super) fn unknown(at: usize, what: &str, keyword: &str, fix: &str) -> Remark {
    let kind = match keyword.to_ascii_lowercase().as_str() {
        "ctrs" | "csctrs" | "conditions" | "conditiontype" | "=" | "|" => "conditions",
        "etrs" | "theory" | ":theory" | "equations" | "==" => "theories",
        "cstrs" | "contextsensitive" | "replacementmap" | "replacement-map"
        | ":replacement-map" => "replacement maps",
        "higher-order" | "higherordersignature" | "lambda" | "application" => {
            "higher-order systems"
        }
        "ptrs" | "prule" | ":prob" => "probabilistic systems",
        "lctrs" | "lcstrs" | ":guard" | ":|:" | "entrypoint" | "define-fun" => {
            "constrained systems"
        }
        "mstrs" | "sort" => "sorted and higher-order systems",
        ":number" | ":index" | "format" | "rules" | "trs" => "several systems in one file",
        _ => return Remark::new(at, format!("unexpected {what}; {fix}")),
    };
    Remark::new(at, format!("{what}: {kind} are not supported"))
}
