//! From a file's bytes to its text.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::error::{ReadError, refuse, shown};
use crate::limits::FILE_BYTES;

fn too_large() -> String {
    format!(
        "the file is larger than the limit of {} MiB",
        FILE_BYTES >> 20
    )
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

/// Decodes UTF-8, UTF-16 or Latin-1. A guess is added to `warnings`.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    warnings: &mut Vec<String>,
) -> Result<Cow<'a, str>, ReadError> {
    if bytes.len() > FILE_BYTES {
        refuse!("", 0, "{}", too_large());
    }
    // Every format begins with an ASCII character, so its zero bytes tell the width.
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, ..] => {
            refuse!("", 0, "the file is binary or UTF-32; save it as UTF-8")
        }
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
            refuse!("", 0, "the file is compressed; unpack it first")
        }
        [0xff, 0xfe, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] | rest @ [0, ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        _ if bytes.is_ascii() => utf8(bytes),
        _ => match declared_encoding(bytes).as_deref() {
            Some("UTF-8" | "UTF8") => utf8(bytes),
            Some("ISO-8859-1" | "LATIN1" | "LATIN-1" | "WINDOWS-1252" | "CP1252") => {
                Ok(latin1(bytes))
            }
            Some(other) => refuse!(
                "",
                0,
                "the file is not read in its declared encoding {}; save and declare it as UTF-8",
                shown(other)
            ),
            // A mixture is refused: it could spell one name in two ways.
            None if bytes.utf8_chunks().any(|it| !it.valid().is_ascii()) => utf8(bytes),
            None => {
                let guess = "the file is not UTF-8, so it is read as Latin-1; if names look wrong, save it as UTF-8";
                warnings.extend(
                    utf8(bytes)
                        .err()
                        .map(|it| format!("{}:{}: {guess}", it.line(), it.column())),
                );
                Ok(latin1(bytes))
            }
        },
    }
}

/// The encoding that an XML declaration names, in capitals.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let start = bytes.trim_ascii_start().utf8_chunks().next()?.valid();
    let (declaration, _) = start.strip_prefix("<?xml")?.split_once("?>")?;
    let (_, rest) = declaration.split_once("encoding")?;
    Some(rest.split(['"', '\'']).nth(1)?.to_ascii_uppercase())
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let Some(chunk) = bytes.utf8_chunks().next() else {
        return Ok("".into());
    };
    let text = chunk.valid();
    if let Some(byte) = chunk.invalid().first() {
        refuse!(
            text,
            text.len(),
            "the byte {byte:#04X} is not UTF-8; save the whole file as UTF-8"
        );
    }
    Ok(text.into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, ReadError> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let Ok(character) = character else {
            refuse!(
                &text,
                text.len(),
                "the UTF-16 is broken here; save the file as UTF-8"
            );
        };
        text.push(character);
    }
    if !odd.is_empty() {
        refuse!(
            &text,
            text.len(),
            "the UTF-16 ends within a character; is the file cut short?"
        );
    }
    Ok(text.into())
}

fn latin1(bytes: &[u8]) -> Cow<'_, str> {
    bytes.iter().map(|&byte| char::from(byte)).collect()
}
