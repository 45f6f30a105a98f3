//! What an element may say about itself, beyond its name and class.

use crate::info::is_language_tag;

/// The most rows or columns that PDF readers are asked to span.
pub const LONGEST_SPAN: u16 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    /// A description for those who cannot see the element.
    Alt,
    /// Text that the element's content stands for exactly.
    ActualText,
    Language,
    /// A heading's words, for the outline.
    Title,
    /// The number of an element that this one refers to. There may be several.
    Ref,
    /// The name of a target whose element this one refers to, as an entry of the contents does.
    RefTarget,
    ColumnSpan,
    RowSpan,
    /// What a header cell heads: `Row`, `Column` or `Both`.
    Scope,
    /// How an ordered list counts: `Decimal`, `LowerAlpha`, `UpperAlpha`, `LowerRoman` or `UpperRoman`.
    Numbering,
    /// A formula as a MathML document.
    MathMl,
    /// Says that a formula is made of the formulas in it, side by side.
    Join,
    /// MathML's attributes `intent` and `arg`, for the part of a formula that the element holds.
    Intent,
    Argument,
    /// How the part of a formula that the element holds is struck out, in the words of MathML's `menclose`.
    Notation,
    /// The depth of a heading or a section. Levels above 0 move down a rank in a document that has a level 0.
    Level,
    /// Makes the element a float, and names the element that gathers it with its kin if floats are deferred.
    Float,
    /// Says that a box made in the element keeps its place there, wherever it is used.
    Pinned,
    /// Says that a table of one row or one column only arranges its text, and is no table.
    MayArrange,
    /// The header rows and columns of a table whose rows are those of alignments.
    HeaderRows,
    HeaderColumns,
}

#[derive(Debug, thiserror::Error)]
pub enum PropertyError {
    #[error("a tag has no property `{0}`")]
    UnknownKey(String),
    #[error("the attribute class `{0}` is not declared")]
    UnknownClass(String),
    #[error("`{value}` is not {expected}")]
    BadValue { value: String, expected: &'static str },
}

impl Property {
    pub(crate) fn from_key(key: &str) -> Result<Self, PropertyError> {
        Ok(match key {
            "alt" => Self::Alt,
            "actual-text" => Self::ActualText,
            "lang" => Self::Language,
            "title" => Self::Title,
            "ref" => Self::Ref,
            "ref-target" => Self::RefTarget,
            "colspan" => Self::ColumnSpan,
            "rowspan" => Self::RowSpan,
            "scope" => Self::Scope,
            "numbering" => Self::Numbering,
            "mathml" => Self::MathMl,
            "join" => Self::Join,
            "intent" => Self::Intent,
            "arg" => Self::Argument,
            "notation" => Self::Notation,
            "may-arrange" => Self::MayArrange,
            "level" => Self::Level,
            "float" => Self::Float,
            "pinned" => Self::Pinned,
            _ => return Err(PropertyError::UnknownKey(key.into())),
        })
    }

    pub(crate) fn check(self, value: &str) -> Result<(), PropertyError> {
        const NUMBERINGS: [&str; 5] = ["Decimal", "LowerAlpha", "UpperAlpha", "LowerRoman", "UpperRoman"];
        let expected = match self {
            Self::Language if !is_language_tag(value) => "a language tag such as `en-GB`",
            Self::Ref if value.parse::<u32>().is_err() => "the number of an element",
            Self::ColumnSpan | Self::RowSpan if !matches!(value.parse::<u16>(), Ok(1..=LONGEST_SPAN)) => {
                "a span from 1 to 1000"
            }
            Self::Level if value.parse::<i32>().is_err() => "a level such as `1`",
            Self::Notation if !value.chars().all(|it| it.is_ascii_lowercase() || it == ' ') => {
                "a notation such as `updiagonalstrike`"
            }
            Self::Scope if !["Row", "Column", "Both"].contains(&value) => "`Row`, `Column` or `Both`",
            Self::Numbering if !NUMBERINGS.contains(&value) => "a numbering such as `Decimal`",
            _ => return Ok(()),
        };
        Err(PropertyError::BadValue { value: value.into(), expected })
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Properties(Vec<(Property, Box<str>)>);

impl Properties {
    /// References add up; any other value replaces the last, and a blank one removes it.
    pub fn set(&mut self, property: Property, value: Box<str>) {
        if property != Property::Ref {
            self.0.retain(|(key, _)| *key != property);
        }
        if !value.trim().is_empty() {
            self.0.push((property, value));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Property, &str)> {
        self.0.iter().map(|(key, value)| (*key, &**value))
    }
}
