//! Running text: its fonts, words, spaces, accents and hyphens.

mod accents;
mod automatic_spacing;
mod discretionaries;
mod fonts;
mod hyphenation;
mod microtype;
mod open_type;
mod outlines;
pub(crate) mod primitives;
mod prose;
mod scripts;
mod spaces;
mod tfm_words;
mod words;

pub(crate) use fonts::snapped_extent;
pub(crate) use words::Words;
