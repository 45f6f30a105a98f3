//! What a PDF says about the document as a whole.

use crate::{Archival, Standard, Standards};

/// How an author mends each fault, in the commands of the format.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    /// For a figure with no description.
    pub figure: String,
    /// For a character of private use.
    pub private_use: String,
    /// For a link to a name that no place has. `NAME` stands for that name.
    pub target: String,
    /// For text whose language is not known.
    pub language: String,
    /// For a table with no header cells.
    pub headers: String,
}

/// A document's metadata. An empty string is a value that was not given.
#[derive(Clone, Debug, Default)]
pub struct Info {
    /// The title that was set for the PDF. It beats `printed_title`.
    pub title: String,
    /// The title that the document prints.
    pub printed_title: String,
    pub author: String,
    pub printed_author: String,
    pub subject: String,
    pub keywords: String,
    pub creator: String,
    pub producer: String,
    pub language: String,
    /// The standard that the document asks for.
    pub standard: Option<Standard>,
    pub archival: Option<Archival>,
    /// Whether floats are read at the end of the document, and not where they were written.
    pub defers_floats: bool,
    pub hints: Hints,
    /// The lowest level of heading in the outline.
    pub outline_depth: Option<i32>,
    /// How many levels of the outline show their children at first.
    pub outline_open: u32,
    pub page_mode: String,
    pub page_layout: String,
    /// The printed number of each page that has one, by its index.
    pub page_labels: Vec<(u32, String)>,
}

#[derive(Debug, thiserror::Error)]
pub enum InfoError {
    #[error("a document has no metadata named `{0}`")]
    UnknownKey(String),
    #[error("`{value}` is not {expected}")]
    BadValue { value: String, expected: &'static str },
}

const PAGE_MODES: [&str; 6] =
    ["UseNone", "UseOutlines", "UseThumbs", "FullScreen", "UseOC", "UseAttachments"];
const PAGE_LAYOUTS: [&str; 6] =
    ["SinglePage", "OneColumn", "TwoColumnLeft", "TwoColumnRight", "TwoPageLeft", "TwoPageRight"];

impl Info {
    pub fn standards(&self) -> Standards {
        Standards { tags: self.standard, archival: self.archival }
    }

    /// Sets a value by the key that `\document@info` takes.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), InfoError> {
        let value = value.trim();
        let bad = |expected| InfoError::BadValue { value: value.into(), expected };
        match key {
            "title" => self.title = value.into(),
            "printed-title" => self.printed_title = value.into(),
            "author" => self.author = value.into(),
            "printed-author" => self.printed_author = value.into(),
            "subject" => self.subject = value.into(),
            "keywords" => self.keywords = value.into(),
            "creator" => self.creator = value.into(),
            "producer" => self.producer = value.into(),
            "main-lang" if !self.language.is_empty() => {}
            "lang" | "main-lang" if is_language_tag(&value.replace('_', "-")) => {
                self.language = value.replace('_', "-")
            }
            "lang" | "main-lang" => return Err(bad("a language tag such as `en-GB`")),
            "standard" => match (Standard::from_name(value), Archival::from_name(value)) {
                (None, None) => return Err(bad("`ua-2`, `ua-1`, `none`, `a-2b`, `a-2a` or `a-4`")),
                (tags, part) => {
                    (self.standard, self.archival) = (tags.or(self.standard), part.or(self.archival))
                }
            },
            "floats" if ["here", "deferred"].contains(&value) => self.defers_floats = value == "deferred",
            "floats" => return Err(bad("`here` or `deferred`")),
            "figure-hint" => self.hints.figure = value.into(),
            "private-use-hint" => self.hints.private_use = value.into(),
            "target-hint" => self.hints.target = value.into(),
            "language-hint" => self.hints.language = value.into(),
            "headers-hint" => self.hints.headers = value.into(),
            "outline-depth" => self.outline_depth = Some(value.parse().map_err(|_| bad("a depth"))?),
            "outline-open" => self.outline_open = value.parse().map_err(|_| bad("a depth"))?,
            "page-mode" if PAGE_MODES.contains(&value) => self.page_mode = value.into(),
            "page-mode" => return Err(bad("a page mode such as `UseOutlines`")),
            "page-layout" if PAGE_LAYOUTS.contains(&value) => self.page_layout = value.into(),
            "page-layout" => return Err(bad("a page layout such as `OneColumn`")),
            _ => return Err(InfoError::UnknownKey(key.into())),
        }
        Ok(())
    }
}

/// Whether `text` has the form of a BCP 47 tag.
pub(crate) fn is_language_tag(text: &str) -> bool {
    let well_formed =
        |part: &str| (1..=8).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_alphanumeric());
    text.split('-').all(well_formed)
        && text.bytes().take_while(|&b| b != b'-').all(|b| b.is_ascii_alphabetic())
}
