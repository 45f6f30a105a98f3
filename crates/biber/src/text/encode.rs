//! The `.bbl` file in the encoding of a document that is not in Unicode.

use texpara_syntax::{Encoding, Position};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::tables::{ACCENTS, LETTERS, SYMBOLS, WRITTEN_ONLY, command};
use crate::report::Report;

/// A character that the encoding lacks becomes LaTeX's command for it.
pub(crate) fn encode(text: String, encoding_name: &str, report: &Report) -> Vec<u8> {
    let text = if is_nfc(&text) { text } else { text.nfc().collect() };
    let encoding = Encoding::named(encoding_name);
    let is_ascii = encoding_name.to_lowercase().ends_with("ascii");
    if text.is_ascii() || encoding == Encoding::named("utf8") {
        return text.into_bytes();
    }
    if encoding.is_none() && !is_ascii {
        report.lacks(&format!("the encoding `{encoding_name}`"), "letters are written as LaTeX's commands");
    }
    let encoding = encoding.and_then(|known| encoding_rs::Encoding::for_label(known.name().as_bytes()));
    let mut bytes = Vec::with_capacity(text.len());
    for c in text.chars() {
        if c.is_ascii() {
            bytes.push(c as u8);
            continue;
        }
        let typed = c.to_string();
        let coded = encoding.filter(|_| !is_ascii).map(|encoding| encoding.encode(&typed));
        match (coded.filter(|&(_, _, is_lacking)| !is_lacking), as_command(c)) {
            // ISO's encodings are served by Windows's, whose extra characters lie below 0xA0.
            (Some((code, ..)), command) if code[0] >= 0xA0 || command.is_none() => bytes.extend(&*code),
            (_, Some(command)) => bytes.extend(command.bytes()),
            (_, None) => {
                let message =
                    format!("the bibliography has `{c}`, which the encoding `{encoding_name}` lacks");
                report.warn(Position::NOWHERE, message, "save the document as UTF-8");
                bytes.push(b'?');
            }
        }
    }
    bytes
}

fn as_command(c: char) -> Option<String> {
    if let Some(name) = [&LETTERS[..], &SYMBOLS, &WRITTEN_ONLY].iter().find_map(|table| command(table, c)) {
        return Some(format!("\\{name}{{}}"));
    }
    let mut parts = c.nfd();
    let base = parts.next().filter(char::is_ascii)?.to_string();
    parts.try_fold(base, |base, accent| Some(format!("\\{}{{{base}}}", command(&ACCENTS, accent)?)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_an_encoding_lacks_becomes_a_command_or_a_warning() {
        let report = Report::default();
        assert_eq!(encode("é č – ß".into(), "latin1", &report), b"\xE9 \\v{c} \\textendash{} \xDF");
        assert_eq!(encode("é ß".into(), "ascii", &report), b"\\'{e} \\ss{}");
        assert_eq!(encode("я".into(), "cp1251", &report), b"\xFF");
        assert!(report.finish().is_empty());
        assert_eq!(encode("я".into(), "latin1", &report), b"?");
        assert_eq!(report.finish().len(), 1);
    }
}
