//! From a file's bytes to its text.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::error::{ReadError, Remark, shown};
use crate::limits::FILE_BYTES;

fn too_large() -> String {
    format!("the file is larger than the limit of {} MiB", FILE_BYTES >> 20)
}

/// Reads a file, or standard input for `-`. Refuses more than [`FILE_BYTES`].
pub fn load(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(io::stdin()),
        _ => Box::new(File::open(path)?),
    };
    let mut bytes = Vec::new();
    source.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > FILE_BYTES {
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, too_large()));
    }
    Ok(bytes)
}

type Decoded<'a> = Result<Cow<'a, str>, ReadError>;

/// Decodes UTF-8, UTF-16 or Latin-1. A guess is added to `warnings`.
pub(crate) fn decode<'a>(bytes: &'a [u8], warnings: &mut Vec<Remark>) -> Decoded<'a> {
    // Every format begins with an ASCII character, so its zero bytes tell the width.
    match bytes {
        _ if bytes.len() > FILE_BYTES => fail_after("", &too_large()),
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, ..] => {
            fail_after("", "the file is binary or UTF-32; save it as UTF-8")
        }
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
            fail_after("", "the file is compressed; unpack it first")
        }
        [0xff, 0xfe, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] | rest @ [0, ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        _ if bytes.is_ascii() => utf8(bytes),
        _ => match declared_encoding(bytes).as_deref() {
            Some("UTF-8" | "UTF8") => utf8(bytes),
            Some("ISO-8859-1" | "LATIN1" | "LATIN-1" | "WINDOWS-1252" | "CP1252") => latin1(bytes),
            Some(other) => {
                let (name, fix) = (shown(other), "save and declare it as UTF-8");
                fail_after("", &format!("cannot read the encoding {name}; {fix}"))
            }
            // A mixture is refused: it could spell one name in two ways.
            None if bytes.utf8_chunks().any(|it| !it.valid().is_ascii()) => utf8(bytes),
            None => {
                let guess = "the file is not UTF-8, so it is read as Latin-1; \
                    if names look wrong, save it as UTF-8";
                let at = bytes.iter().take_while(|it| it.is_ascii()).count();
                warnings.push(Remark::new(at, guess));
                latin1(bytes)
            }
        },
    }
}

/// Refuses what follows the text decoded so far.
fn fail_after<'a>(text: &str, cause: &str) -> Decoded<'a> {
    Err(ReadError::new(text, text.len(), cause))
}

/// The encoding that an XML declaration names, in capitals.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let start = bytes.trim_ascii_start().utf8_chunks().next()?.valid();
    let (declaration, _) = start.strip_prefix("<?xml")?.split_once("?>")?;
    let (_, rest) = declaration.split_once("encoding")?;
    Some(rest.split(['"', '\'']).nth(1)?.to_ascii_uppercase())
}

fn utf8(bytes: &[u8]) -> Decoded<'_> {
    let first = bytes.utf8_chunks().next();
    let text = first.map_or("", |it| it.valid());
    let Some(byte) = bytes.get(text.len()) else {
        return Ok(text.into());
    };
    let cause = format!("the byte {byte:#04X} is not UTF-8; save the whole file as UTF-8");
    fail_after(text, &cause)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded<'_> {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
    if 2 * text.encode_utf16().count() < bytes.len() {
        return fail_after(&text, "the UTF-16 is broken or cut short; save the file as UTF-8");
    }
    Ok(text.into())
}

fn latin1(bytes: &[u8]) -> Decoded<'_> {
    Ok(bytes.iter().map(|&byte| char::from(byte)).collect())
}
