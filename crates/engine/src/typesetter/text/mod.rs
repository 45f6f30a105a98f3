//! Running text: its fonts, words, spaces, accents and hyphens.

mod accents;
mod discretionaries;
mod fonts;
mod hyphenation;
pub(crate) mod primitives;
mod prose;
mod spaces;
mod words;

pub(crate) use fonts::snapped_extent;
pub(crate) use words::Words;
