//! Files as people save them, turned into the text that they meant.
//!
//! A byte-order mark settles the encoding. Otherwise what reads as UTF-8 is UTF-8, whatever the file
//! declares, since editors convert files and leave their `inputenc` lines alone. Line endings are the
//! tokenizer's business.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: Encoding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("it is a binary file, not text")]
    Binary,
    #[error("it is not valid {0}")]
    Malformed(&'static str),
}

/// Decodes a file. One that is not Unicode and declares no encoding is taken for Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, DecodeError> {
    decode_with(bytes, Encoding::UTF_8)
}

/// Decodes a file that is read from a document in the encoding `inherited`.
pub fn decode_with(bytes: &[u8], inherited: Encoding) -> Result<Decoded<'_>, DecodeError> {
    let (marked, mark_length) = encoding_rs::Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark_length.unwrap_or(0)..];
    let (text, encoding) = match marked.or_else(|| unmarked_utf_16(bytes)) {
        Some(wide) if wide != UTF_8 => {
            let text = wide.decode_without_bom_handling_and_without_replacement(bytes);
            (text.ok_or(DecodeError::Malformed("UTF-16"))?, wide)
        }
        _ => decode_narrow(bytes, inherited)?,
    };
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err(DecodeError::Binary);
    }
    Ok(Decoded { text: compose_accents(without_end_mark(text)), encoding: Encoding(encoding) })
}

impl Encoding {
    pub const UTF_8: Self = Self(UTF_8);

    /// The encoding of a name that `inputenc` or an editor uses.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase().replace(' ', "");
        let label = match name.as_str() {
            "ansinew" | "isolatin" | "isolatin1" | "windowslatin1" => "windows-1252",
            "applemac" | "macosroman" => "macintosh",
            "latin9" => "iso-8859-15",
            "latin10" => "iso-8859-16",
            "utf8x" => "utf-8",
            other => other,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
    }

    pub fn name(self) -> &'static str {
        self.0.name()
    }

    fn is_legacy(self) -> bool {
        ![UTF_8, UTF_16LE, UTF_16BE].contains(&self.0)
    }
}

type Text<'a> = (Cow<'a, str>, &'static encoding_rs::Encoding);

fn decode_narrow(bytes: &[u8], inherited: Encoding) -> Result<Text<'_>, DecodeError> {
    if let Some(text) = UTF_8.decode_without_bom_handling_and_without_replacement(bytes) {
        return Ok((text, UTF_8));
    }
    if looks_binary(bytes) {
        return Err(DecodeError::Binary);
    }
    let legacy = declared(bytes).into_iter().chain([inherited]).find(|encoding| encoding.is_legacy());
    let legacy = legacy.map_or(WINDOWS_1252, |encoding| encoding.0);
    let decode = |bytes| legacy.decode_without_bom_handling(bytes).0;
    // Text pasted from another file leaves stray bytes in a file that is UTF-8 elsewhere.
    let unicode = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    if legacy.is_single_byte() && unicode.count() * 4 >= bytes.utf8_chunks().count() {
        let pieces = bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), decode(chunk.invalid())]);
        return Ok((pieces.collect::<String>().into(), UTF_8));
    }
    Ok((decode(bytes), legacy))
}

/// UTF-16 with no mark shows in the zero halves of its first characters, which in TeX are ASCII.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    match bytes {
        [1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn looks_binary(bytes: &[u8]) -> bool {
    let controls = bytes.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 27..=31)).count();
    bytes.starts_with(b"%PDF-") || controls * 32 > bytes.len()
}

/// The encoding that a line such as `\usepackage[latin2]{inputenc}` or `% !TEX encoding = ...` names.
fn declared(bytes: &[u8]) -> Option<Encoding> {
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0.to_ascii_lowercase();
    text.split(['\n', '\r']).find_map(|line| {
        let (code, comment) = line.split_once('%').unwrap_or((line, ""));
        let after = |text: &'_ str, start: &str, ends: &[char]| {
            Encoding::named(text.split_once(start)?.1.trim_start_matches([' ', '=', '"']).split(ends).next()?)
        };
        let option = || Encoding::named(code.split_once("]{inputenc}")?.0.rsplit(['[', ',']).next()?);
        option()
            .or_else(|| after(code, "\\inputencoding{", &['}']))
            .or_else(|| after(code, "\\xetexinputencoding", &['"', ' ']))
            .or_else(|| after(comment, "!tex encoding", &[]))
    })
}

/// Drops the Ctrl-Z with which old editors end a file.
fn without_end_mark(text: Cow<'_, str>) -> Cow<'_, str> {
    let Some(before) = text.trim_end().strip_suffix('\u{1A}') else { return text };
    before.trim_end_matches('\u{1A}').to_owned().into()
}

/// Joins each combining accent to its letter, so that the word hyphenates and sorts as if it were
/// typed whole. Full normalisation would also replace characters such as the ohm sign.
fn compose_accents(text: Cow<'_, str>) -> Cow<'_, str> {
    // U+0300 to U+037F start with one of these bytes.
    if memchr::memchr2(0xCC, 0xCD, text.as_bytes()).is_none() {
        return text;
    }
    let mut composed = String::with_capacity(text.len());
    for character in text.chars() {
        let base = composed.chars().next_back().filter(|_| ('\u{300}'..='\u{36F}').contains(&character));
        let whole = base.and_then(|base| unicode_normalization::char::compose(base, character));
        if whole.is_some() {
            composed.pop();
        }
        composed.push(whole.unwrap_or(character));
    }
    composed.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(bytes: &[u8]) -> String {
        decode(bytes).unwrap().text.into_owned()
    }

    #[test]
    fn unicode_is_read_with_or_without_a_mark() {
        assert!(matches!(decode("café".as_bytes()).unwrap().text, Cow::Borrowed("café")));
        assert_eq!(text(b"\xEF\xBB\xBFcaf\xC3\xA9"), "café");
        assert_eq!(text(b"\xFF\xFEa\0\xE9\0"), "aé");
        assert_eq!(text(b"\0a\0b\0\xE9"), "abé");
    }

    #[test]
    fn a_legacy_file_is_windows_1252_unless_it_says_otherwise() {
        assert_eq!(text(b"\x93caf\xE9\x94"), "“café”");
        assert!(text(b"\\usepackage[latin2]{inputenc}\n\xB3").ends_with('ł'));
        assert!(text(b"%\\usepackage[latin2]{inputenc}\n\xB3").ends_with('³'));
        assert!(text(b"% !TEX encoding = MacOSRoman\n\x8E").ends_with('é'));
        assert_eq!(decode_with(b"\xB3", Encoding::named("latin2").unwrap()).unwrap().text, "ł");
    }

    #[test]
    fn a_stray_byte_does_not_spoil_a_utf_8_file() {
        assert_eq!(text(b"caf\xC3\xA9 cr\xE8me"), "café crème");
    }

    #[test]
    fn accents_are_composed_and_an_end_mark_is_dropped() {
        assert_eq!(text("e\u{302}\u{301} \u{2126}\n\u{1A}".as_bytes()), "ế \u{2126}\n");
    }

    #[test]
    fn binary_and_cut_files_are_refused() {
        assert_eq!(decode(b"%PDF-1.7\n\xE2\xE3"), Err(DecodeError::Binary));
        assert_eq!(decode(b"text\0text"), Err(DecodeError::Binary));
        assert_eq!(decode(b"\xFF\xFEa\0b"), Err(DecodeError::Malformed("UTF-16")));
    }
}
