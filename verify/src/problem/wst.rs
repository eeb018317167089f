//! The sections and terms of WST. Each section is read after its keyword, up to the bracket that
//! closes the one at `open`.

use super::ari;
use super::draft::{Draft, Spelling, unknown};
use super::error::Parsed;
use super::lexer::{Lexer, Token};

pub(super) fn variables<'a>(lexer: &mut Lexer<'a>, draft: &mut Draft<'a>, open: usize) -> Parsed {
    while let Token::Name(name) = lexer.peek()? {
        let variable = lexer.word("a variable")?;
        if name == ":" {
            return Err(unknown(variable.at, "a typed variable", "sort", ""));
        }
        draft.declare_variable(variable)?;
        lexer.take(Token::Comma)?;
    }
    lexer.close(open)
}

/// A list of `(NAME ARITY)`.
pub(super) fn signature<'a>(lexer: &mut Lexer<'a>, draft: &mut Draft<'a>, open: usize) -> Parsed {
    while lexer.take(Token::Open)? {
        ari::function(lexer, draft, lexer.at)?;
    }
    lexer.close(open)
}

pub(super) fn rules<'a>(lexer: &mut Lexer<'a>, draft: &mut Draft<'a>, open: usize) -> Parsed {
    loop {
        let mut ahead = lexer.clone();
        match ahead.next()? {
            // Only an operator such as || in ||(x, y) starts a rule with a bar.
            Token::Name(name)
                if name.starts_with('|')
                    && !(name.trim_matches('|').is_empty() && ahead.rest.starts_with('(')) =>
            {
                return Err(unknown(ahead.at, "'|'", "|", ""));
            }
            Token::Name(":") if ahead.peek()? != Token::Open => {
                return Err(unknown(ahead.at, "':'", ":prob", ""));
            }
            Token::Name(":|:") => return Err(unknown(ahead.at, "':|:'", ":|:", "")),
            Token::Comma | Token::Name(";") if ahead.peek()? != Token::Open => {
                let fix = "rules need no commas or semicolons; or is there a ')' too many?";
                return Err(ahead.expected("a rule", fix));
            }
            Token::Arrow { .. } => {
                return Err(ahead.expected("a rule", "is a side missing here, or just before?"));
            }
            Token::Name(_) => term(lexer, draft, 0)?,
            _ => return lexer.close(open),
        }
        match lexer.next()? {
            Token::Arrow { free } => draft.rule(ahead.at, free)?,
            Token::Name("==") => return Err(unknown(lexer.at, "'=='", "==", "")),
            _ => {
                let fix = "a rule is LEFT -> RIGHT, operators go first as in +(x, y), \
                    and comments go in (COMMENT ...)";
                return Err(lexer.expected("'->' or '->='", fix));
            }
        }
        term(lexer, draft, 0)?;
    }
}

pub(super) fn term<'a>(lexer: &mut Lexer<'a>, draft: &mut Draft<'a>, depth: usize) -> Parsed {
    let name = lexer.word("a term")?;
    if !lexer.take(Token::Open)? {
        return draft.occur(name, Spelling::Bare, depth).map(drop);
    }
    let open = lexer.at;
    let index = draft.occur(name, Spelling::Applied, depth)?;
    if lexer.take(Token::Close)? {
        return Ok(());
    }
    loop {
        draft.occurrences[index].arguments += 1;
        term(lexer, draft, depth + 1)?;
        match lexer.next()? {
            Token::Comma => {}
            Token::Close => return Ok(()),
            _ => return Err(lexer.unclosed("',' or ')'", open)),
        }
    }
}
