//! Files as people save them, turned into the text that they meant.
//!
//! A byte-order mark settles the encoding. Otherwise what reads as UTF-8 is UTF-8, whatever the file declares,
//! since editors convert files and leave their `inputenc` lines alone. Any other file has the encoding that it or
//! its document names, or else Windows-1252. Line endings are the tokenizer's business.

use std::borrow::Cow;

use encoding_rs::{UTF_8, WINDOWS_1252};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The encoding that a file which is not UTF-8 names.
    pub declared: Option<Encoding>,
    /// If it was taken for Windows-1252 for want of a name: where in the text it first shows that it is not UTF-8.
    pub guessed_at: Option<usize>,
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
    decode_with(bytes, None)
}

/// Decodes a file that is read from a document in the encoding `inherited`.
pub fn decode_with(bytes: &[u8], inherited: Option<Encoding>) -> Result<Decoded<'_>, DecodeError> {
    let first_fault = str::from_utf8(bytes).err().filter(|_| !Encoding::is_marked(bytes));
    let declared = first_fault.and_then(|_| declared(bytes).or(inherited)).filter(|named| named.0 != UTF_8);
    let legacy = first_fault.map(|_| declared.map_or(WINDOWS_1252, |named| named.0));
    let (text, encoding, has_faults) = legacy.unwrap_or(UTF_8).decode(bytes);
    if has_faults {
        return Err(DecodeError::Malformed(encoding.name()));
    }
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err(DecodeError::Binary);
    }
    // In Windows-1252 each byte is one character.
    let guessed_at = first_fault
        .filter(|_| declared.is_none())
        .and_then(|fault| text.char_indices().nth(fault.valid_up_to()))
        .map(|(offset, _)| offset);
    Ok(Decoded { text: compose_accents(without_end_mark(text)), declared, guessed_at })
}

/// One character below 256 for each byte.
pub fn bytes_as_characters(bytes: &[u8]) -> Cow<'_, str> {
    encoding_rs::mem::decode_latin1(bytes)
}

/// One byte for each character, if all are below 256.
pub fn characters_as_bytes(text: &str) -> Option<Cow<'_, [u8]>> {
    encoding_rs::mem::is_str_latin1(text).then(|| encoding_rs::mem::encode_latin1_lossy(text))
}

impl Encoding {
    /// Whether a file begins with a byte-order mark.
    pub fn is_marked(bytes: &[u8]) -> bool {
        encoding_rs::Encoding::for_bom(bytes).is_some()
    }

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
    }

    #[test]
    fn a_legacy_file_is_windows_1252_unless_it_says_otherwise() {
        assert_eq!(text(b"\x93caf\xE9\x94"), "“café”");
        assert!(text(b"\\usepackage[latin2]{inputenc}\n\xB3").ends_with('ł'));
        assert!(text(b"%\\usepackage[latin2]{inputenc}\n\xB3").ends_with('³'));
        assert!(text(b"% !TEX encoding = MacOSRoman\n\x8E").ends_with('é'));
        assert_eq!(decode_with(b"\xB3", Encoding::named("latin2")).unwrap().text, "ł");
    }

    #[test]
    fn only_a_guess_gives_its_place() {
        assert_eq!(decode(b"one\ncaf\xE9").unwrap().guessed_at, Some(7));
        assert_eq!(decode(b"\\usepackage[latin1]{inputenc}\xE9").unwrap().guessed_at, None);
        assert_eq!(decode("café".as_bytes()).unwrap().guessed_at, None);
    }

    #[test]
    fn accents_are_composed_and_an_end_mark_is_dropped() {
        assert_eq!(text("e\u{302}\u{301} \u{2126}\n\u{1A}".as_bytes()), "ế \u{2126}\n");
    }

    #[test]
    fn binary_and_cut_files_are_refused() {
        assert_eq!(decode(b"text\0text"), Err(DecodeError::Binary));
        assert_eq!(decode(b"\xFF\xFEa\0b"), Err(DecodeError::Malformed("UTF-16LE")));
    }
}
