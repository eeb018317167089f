//! The sections of ARI and WST. The two share their header, so the first section that only one of
//! them has tells the format.

use super::draft::{Draft, Format, Word};
use super::error::{ReadError, refuse, shown};
use super::lexer::{Lexer, Token};
use super::{ari, wst};

pub(super) fn read(draft: &mut Draft) -> Result<Format, ReadError> {
    let mut lexer = Lexer::new(draft.text, Format::Ari);
    let (mut format, mut seen) = (None, Vec::new());
    loop {
        // Between sections, both formats may have ARI's comments.
        lexer.format = Format::Ari;
        match lexer.next()? {
            Token::Open => {}
            Token::End => break,
            Token::Close => refuse!(
                draft.text,
                lexer.at,
                "this ')' closes nothing; remove it, or one before it"
            ),
            _ if format.is_some() => {
                return Err(lexer.expected("'('", "is there a ')' too many before it?"));
            }
            _ => {
                return Err(lexer.expected(
                    "a problem in ARI, XTC or WST",
                    "begin with (format TRS), <problem> or (VAR ...)",
                ));
            }
        }
        let open = lexer.at;
        let word = lexer.word("the name of a section")?;
        let keyword = word.text.to_ascii_lowercase();
        let what = format!("section ({} ...)", shown(&word.text));
        let own = match keyword.as_str() {
            "format" | "fun" | "rule" => Some(Format::Ari),
            "var" | "sig" | "rules" => Some(Format::Wst),
            _ => None,
        };
        format = format.or(own);
        if own.is_some() && own != format {
            let fix = "ARI has format, fun and rule, and WST has VAR, SIG and RULES; typed and higher-order systems are not supported";
            refuse!(
                draft.text,
                word.at,
                "{what} belongs to the other format: {fix}"
            );
        }
        lexer.format = own.unwrap_or(Format::Ari);
        let is_first = !seen.contains(&keyword);
        match keyword.as_str() {
            "comment" | "meta-info" => lexer.skip_comment(open)?,
            "goal" if is_first => draft.goals = vec![setting(&mut lexer, draft, open)?],
            "strategy" if is_first => draft.strategies = vec![setting(&mut lexer, draft, open)?],
            "startterm" if is_first => draft.starts = vec![setting(&mut lexer, draft, open)?],
            "format" if is_first => ari::format(&mut lexer, draft, open)?,
            "fun" => ari::function(&mut lexer, draft, open)?,
            "rule" => ari::rule(&mut lexer, draft, open)?,
            "var" => wst::variables(&mut lexer, draft, open)?,
            "sig" => wst::signature(&mut lexer, draft, open)?,
            "rules" if is_first => wst::rules(&mut lexer, draft, open)?,
            _ if !is_first => {
                return Err(draft.unknown(
                    word.at,
                    &format!("second {what}"),
                    &keyword,
                    "keep only one",
                ));
            }
            _ => {
                return Err(draft.unknown(
                    word.at,
                    &what,
                    &keyword,
                    "check its spelling, or make it a (COMMENT ...)",
                ));
            }
        }
        if is_first {
            seen.push(keyword);
        }
    }
    match format {
        Some(Format::Ari) => Ok(Format::Ari),
        _ if seen.iter().any(|it| it == "rules") => Ok(Format::Wst),
        _ => refuse!(
            draft.text,
            lexer.at,
            "the file holds no rewrite system; expected (RULES ...), (format TRS) or <problem>"
        ),
    }
}

/// The value of `GOAL`, `STRATEGY` or `STARTTERM`.
fn setting<'a>(lexer: &mut Lexer<'a>, draft: &Draft, open: usize) -> Result<Word<'a>, ReadError> {
    // As in (STARTTERM (FUNCTIONSYMBOLS f)).
    let is_list = lexer.take(Token::Open)?;
    let list = lexer.at;
    let word = lexer.word("a value such as INNERMOST")?;
    if word
        .text
        .replace('-', "")
        .eq_ignore_ascii_case("contextsensitive")
    {
        return Err(draft.unknown(
            word.at,
            &format!("strategy {}", shown(&word.text)),
            "contextsensitive",
            "",
        ));
    }
    if is_list {
        lexer.skip_comment(list)?;
    }
    lexer.close(open)?;
    Ok(word)
}
