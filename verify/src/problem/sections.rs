//! The sections of ARI and WST. The two share their header, so the first section that only one of
//! them has tells the format.

use super::draft::{Draft, Format, Word, unknown};
use super::error::{Parsed, refuse, shown};
use super::lexer::{Lexer, Token};
use super::{ari, wst};

pub(super) fn read<'a>(text: &'a str, draft: &mut Draft<'a>) -> Parsed<Format> {
    let lexer = &mut Lexer::new(text, Format::Ari);
    let (mut format, mut seen) = (None, Vec::new());
    while open_section(lexer, format)? {
        let open = lexer.at;
        let word = lexer.word("the name of a section")?;
        let keyword = word.text.to_ascii_lowercase();
        let what = || format!("section ({} ...)", shown(&word.text));
        let own = match keyword.as_str() {
            "format" | "fun" | "rule" => Some(Format::Ari),
            "var" | "sig" | "rules" => Some(Format::Wst),
            _ => None,
        };
        format = format.or(own);
        if own.is_some() && own != format {
            let fix = "ARI has format, fun and rule, and WST has VAR, SIG and RULES; \
                typed and higher-order systems are not supported";
            refuse!(word.at, "{} belongs to the other format: {fix}", what());
        }
        lexer.format = own.unwrap_or(Format::Ari);
        let is_first = !seen.contains(&keyword);
        match keyword.as_str() {
            "comment" | "meta-info" => lexer.skip_comment(open)?,
            "fun" => ari::function(lexer, draft, open)?,
            "rule" => ari::rule(lexer, draft, open)?,
            "var" => wst::variables(lexer, draft, open)?,
            "sig" => wst::signature(lexer, draft, open)?,
            _ if !is_first => {
                let what = format!("second {}", what());
                return Err(unknown(word.at, &what, &keyword, "keep only one"));
            }
            "goal" => draft.goal = Some(setting(lexer, open)?),
            "strategy" => draft.strategy = Some(setting(lexer, open)?),
            "startterm" => draft.start = Some(setting(lexer, open)?),
            "format" => ari::format(lexer, open)?,
            "rules" => wst::rules(lexer, draft, open)?,
            _ => {
                let fix = "check its spelling, or make it a (COMMENT ...)";
                return Err(unknown(word.at, &what(), &keyword, fix));
            }
        }
        seen.extend(is_first.then_some(keyword));
    }
    let wanted = "(RULES ...), (format TRS) or <problem>";
    match format {
        Some(Format::Ari) => Ok(Format::Ari),
        _ if seen.iter().any(|it| it == "rules") => Ok(Format::Wst),
        _ => refuse!(lexer.at, "the file holds no rewrite system; expected {wanted}"),
    }
}

/// Takes the bracket of the next section, if there is one.
fn open_section(lexer: &mut Lexer, format: Option<Format>) -> Parsed<bool> {
    // Between sections, both formats may have ARI's comments.
    lexer.format = Format::Ari;
    let start = "begin with (format TRS), <problem> or (VAR ...)";
    match lexer.next()? {
        Token::Open => Ok(true),
        Token::End => Ok(false),
        Token::Close => refuse!(lexer.at, "this ')' closes nothing; remove it or one before"),
        _ if format.is_some() => Err(lexer.expected("'('", "is there a ')' too many before it?")),
        _ => Err(lexer.expected("a problem in ARI, XTC or WST", start)),
    }
}

/// The value of `GOAL`, `STRATEGY` or `STARTTERM`.
fn setting<'a>(lexer: &mut Lexer<'a>, open: usize) -> Parsed<Word<'a>> {
    // As in (STARTTERM (FUNCTIONSYMBOLS f)).
    let is_list = lexer.take(Token::Open)?;
    let list = lexer.at;
    let word = lexer.word("a value such as INNERMOST")?;
    word.refuse_context_sensitive()?;
    if is_list {
        lexer.skip_comment(list)?;
    }
    lexer.close(open)?;
    Ok(word)
}
