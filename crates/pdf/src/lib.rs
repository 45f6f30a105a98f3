//! Shipped pages, images and the structure tree to PDF.
//!
//! A [`Writer`] paints and compresses each page on a thread of its own, as the page is shipped. What
//! depends on the whole document (the tags, the links, the outline and the fonts) is written at the end.

mod archival;
mod body;
mod copy;
mod document;
mod file;
mod fonts;
mod geometry;
mod image;
mod lexer;
mod output;
mod page;
mod raw;
mod safety;
mod shelf;
mod syntax;
mod writer;

pub use image::{ImageError, Images};
pub use output::{ImageData, Output};
use texpara_structure::{Archival, Standard};
pub use writer::Writer;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// If there is none, the document chooses.
    pub standard: Option<Standard>,
    pub archival: Option<Archival>,
    /// Whether to draw each paragraph's number and outline, and its loose and overfull lines.
    pub show_paragraphs: bool,
    /// Seconds since 1970. Without it the PDF holds no date.
    pub timestamp: Option<i64>,
    /// The title of a document that has neither a title nor a heading.
    pub fallback_title: String,
}

pub struct Pdf {
    pub output: Output,
    pub faults: Vec<Fault>,
    /// The standards that were asked for and are not claimed, by name.
    pub unclaimed: Vec<&'static str>,
    /// Where each table with no header cells was written.
    pub headless_tables: Vec<u32>,
}

/// Something that only the author can mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The kind of warning, as `--deny` names it. One of `accessibility` withdraws the claim to PDF/UA,
    /// and one of `archival` the claim to PDF/A.
    pub kind: &'static str,
    /// The place in the source, as the tree has it.
    pub position: Option<u32>,
    pub message: String,
    pub hint: String,
}

impl Fault {
    const ACCESSIBILITY: &str = "accessibility";
    const ARCHIVAL: &str = "archival";
    const ERROR: &str = "error";

    /// Whether it fails the build. Any other fault is a warning.
    pub fn is_error(&self) -> bool {
        self.kind == Self::ERROR
    }

    fn error(position: Option<u32>, message: String) -> Self {
        Self { kind: Self::ERROR, position, message, hint: String::new() }
    }

    fn general(position: Option<u32>, message: impl Into<String>, hint: &str) -> Self {
        Self { kind: "general", position, message: message.into(), hint: hint.into() }
    }

    pub fn withdraws_a_claim(&self) -> bool {
        [Self::ACCESSIBILITY, Self::ARCHIVAL].contains(&self.kind)
    }

    /// What only PDF/A forbids. It is reported only if PDF/A is asked for.
    fn archival(position: Option<u32>, message: impl Into<String>, hint: &str) -> Self {
        Self { kind: Self::ARCHIVAL, ..Self::accessibility(position, message, hint) }
    }

    fn accessibility(position: Option<u32>, message: impl Into<String>, hint: &str) -> Self {
        Self { kind: Self::ACCESSIBILITY, position, message: message.into(), hint: hint.into() }
    }
}
