//! What differs between pdfTeX and XeTeX, apart from their sets of primitives.
//!
//! The engine's text is always a string of its own characters. In pdfTeX's dialect each of those is below 256
//! and stands for one byte, so that "é" from a UTF-8 file is two characters. Text that comes from a person, or
//! goes to one, passes through the conversions here.

use std::borrow::Cow;
use std::sync::Arc;

use texpara_syntax::{Alphabet, Tokenizer, bytes_as_characters, characters_as_bytes};

/// The engine whose behaviour a job gets. It is chosen once, before the format loads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// Characters are Unicode's.
    #[default]
    XeTeX,
    /// Characters are bytes.
    PdfTeX,
}

impl Dialect {
    #[inline]
    pub(crate) fn last_character(self) -> char {
        match self {
            Self::XeTeX => char::MAX,
            Self::PdfTeX => '\u{FF}',
        }
    }

    /// Whether `px`, `nd` and `nc` are units.
    #[inline]
    pub(crate) fn has_more_units(self) -> bool {
        self == Self::PdfTeX
    }

    pub(crate) fn last_family(self) -> u8 {
        match self {
            Self::XeTeX => u8::MAX,
            Self::PdfTeX => 15,
        }
    }

    /// Whether a character is printed as itself, and not in `^^` notation.
    pub(crate) fn prints(self, character: char) -> bool {
        match self {
            Self::XeTeX => !character.is_control(),
            // This is TeX Live's table for pdfLaTeX, which lets UTF-8 through.
            Self::PdfTeX => matches!(character, '\t' | '\n' | '\x0b' | ' '..='~' | '\u{80}'..),
        }
    }

    /// The engine's text as it is written to a file.
    pub(crate) fn bytes(self, text: &str) -> Cow<'_, [u8]> {
        match self {
            Self::XeTeX => text.as_bytes().into(),
            Self::PdfTeX => characters_as_bytes(text).unwrap_or(text.as_bytes().into()),
        }
    }

    /// The engine's text as a person reads it. Bytes that are not UTF-8 stay as they are, which is Latin-1.
    pub(crate) fn unicode(self, text: &str) -> Cow<'_, str> {
        match self.bytes(text) {
            Cow::Owned(bytes) => String::from_utf8(bytes).map_or(text.into(), Cow::Owned),
            Cow::Borrowed(_) => text.into(),
        }
    }

    /// A person's text as the engine's characters.
    pub(crate) fn characters(self, unicode: &str) -> Cow<'_, str> {
        match self {
            Self::XeTeX => unicode.into(),
            Self::PdfTeX => bytes_as_characters(unicode.as_bytes()),
        }
    }

    /// A tokenizer for text that is in the engine's characters already.
    pub(crate) fn tokenizer(self, text: Arc<str>) -> Tokenizer {
        Tokenizer::new(text, if self == Self::PdfTeX { Alphabet::Latin1 } else { Alphabet::Unicode })
    }
}
