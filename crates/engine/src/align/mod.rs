//! Alignments.

use crate::engine::{Engine, Flow};
use crate::input::Item;

#[derive(Default)]
pub(crate) struct Alignments {}

impl Engine<'_> {
    /// Meets the `&`, `\span` or `\cr` that ends a cell's text, and inserts the rest of its template.
    pub(crate) fn end_cell_text(&mut self, _end: Item) -> Flow {
        Err(self.fatal("alignments are not available", ""))
    }
}
