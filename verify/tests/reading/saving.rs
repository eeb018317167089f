//! Files as people save them.

use crate::*;

const WST: &str = "(VAR x)\n(RULES\n  größe(x) -> x\n)\n";
const ARI: &str = "; für x\n(format TRS)\n(fun größe 1)\n(rule (größe x) x)\n";

fn declared(encoding: &str) -> String {
    let rule = xtc_rule(&funapp("größe", &["<var>x</var>"]), "<var>x</var>");
    format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>\n{}\n", xtc(&rule, ""))
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|it| u8::try_from(it).unwrap()).collect()
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let expected = reading(WST).problem;
    for text in [WST, ARI, &declared("UTF-8")] {
        let marked = format!("\u{feff}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace(' ', "\t").into_bytes(),
            format!("\n  {}", text.trim_end()).into_bytes(),
        ] {
            let reading = reading(bytes);
            assert_eq!(reading.problem, expected);
            assert!(reading.warnings.is_empty());
        }
    }
    assert_eq!(reading(WST.replace(' ', "\u{a0}")).problem, expected);
}

#[test]
fn latin1_is_declared_or_guessed_aloud() {
    let guessed = reading(latin1(WST));
    assert_eq!(guessed.problem, reading(WST).problem);
    assert_holds(&guessed.warnings[0], "3:5: the file is not UTF-8, so it is read as Latin-1");
    let stated = reading(latin1(&declared("iso-8859-1")));
    assert_eq!((stated.problem, stated.warnings), (guessed.problem, Vec::new()));
}

#[test]
fn a_decomposed_name_gets_a_warning() {
    for text in [WST, ARI, &declared("UTF-8")] {
        let warnings = reading(text.replace('ö', "o\u{308}")).warnings;
        assert_holds(&warnings[0], "has a combining mark");
    }
    let in_comment = reading(ARI.replace('ü', "u\u{308}"));
    assert!(in_comment.warnings.is_empty());
}

#[test]
fn a_doubtful_encoding_is_named() {
    let wide = utf16(WST, u16::to_le_bytes);
    for (bytes, cause) in [
        ([WST.as_bytes(), b"(COMMENT \xe4)"].concat(), "5:10: the byte 0xE4 is not UTF-8"),
        (latin1(&declared("UTF-8")), "is not UTF-8"),
        (latin1(&declared("koi8-r")), "encoding KOI8-R"),
        (b"(RULES \x80 -> a)".to_vec(), "save the file as UTF-8"),
        (wide[..wide.len() - 1].to_vec(), "cut short"),
        ([&wide[..], b"\x00\xd8"].concat(), "5:1: the UTF-16 is broken"),
        (b"\xff\xfe\0\0(\0\0\0".to_vec(), "UTF-32"),
        (b"\x1f\x8b\x08".to_vec(), "compressed"),
    ] {
        assert_holds(&refusal(bytes), cause);
    }
}

#[test]
fn positions_count_lines_and_characters() {
    for end in ["\n", "\r\n", "\r"] {
        assert!(refusal(format!("\u{feff}(RULES{end}{end}é ä)")).starts_with("3:3: "));
    }
}

#[test]
fn no_referenced_file_is_read() {
    let folder = tempfile::tempdir().unwrap();
    let definition = folder.path().join("names.dtd");
    std::fs::write(&definition, "<!ENTITY name 'größe'>").unwrap();
    let doctype = format!("<!DOCTYPE problem SYSTEM '{}'>", definition.display());
    let text = declared("UTF-8").replace("<problem>", &format!("{doctype}<problem>"));
    assert_eq!(reading(&text).problem, reading(WST).problem);
    let using = text.replace("größe", "&name;");
    assert_holds(&refusal(using), "entity &name; is not expanded");
}
