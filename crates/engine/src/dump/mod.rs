//! The form of a dumped format: an array of words, which is read in the order in which it was written.
//!
//! A dump is read only by the texpara that made it, so it has no version and is trusted. The cache checks that for
//! the dumps that it keeps.

mod boxes;
mod fonts;
mod words;

pub(crate) use words::{DumpReader, DumpWriter};
