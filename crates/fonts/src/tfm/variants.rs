//! What pdfTeX makes of a font's metrics: expanded, letterspaced, or without some of its tags.

use std::sync::Arc;

use super::Metrics;
use crate::Scaled;

impl Metrics {
    /// Widths, italic corrections and kerns grow by `ratio` thousandths.
    pub(crate) fn expanded(&self, ratio: i32) -> Self {
        let mut expanded = self.clone();
        let (widths, rest) = expanded.lengths.split_at_mut(self.tables.widths.len());
        let italics = &mut rest[self.tables.heights.len() + self.tables.depths.len()..];
        for length in widths.iter_mut().chain(italics).chain(&mut expanded.kerns) {
            *length = length.thousandths(1000 + ratio);
        }
        expanded
    }

    /// Every character is wider by `space`.
    pub(crate) fn letterspaced(&self, space: Scaled) -> Self {
        let mut spaced = self.clone();
        spaced.lengths[..self.tables.widths.len()].iter_mut().for_each(|width| *width += space);
        spaced
    }

    /// `\tagcode`: 1 for a character with ligatures or kerns, 2 with a larger form, 4 with a recipe, and -1 for none.
    pub fn tag_code(&self, code: u8) -> i32 {
        self.info(code).map_or(-1, |[_, _, italic, _]| (1 << (italic & 3)) >> 1)
    }

    /// Takes a character's tag away, if its [code](Self::tag_code) is one of the bits of `tags`.
    pub(crate) fn drop_tag(&mut self, code: u8, tags: i32) {
        if self.tag_code(code).max(0) & tags != 0 {
            let at = self.tables.characters.start + usize::from(code) - self.tables.first_code;
            Arc::make_mut(&mut self.words)[at][2] &= !3;
        }
    }
}
