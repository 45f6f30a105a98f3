//! Going back to an earlier moment. Only what a document assigns goes back: ids and caches stay.

use super::Fonts;
use crate::Scaled;

/// What a document had assigned to its fonts at one moment.
#[derive(Clone, Default)]
pub struct FontsCheckpoint {
    fonts: Vec<(Vec<Scaled>, i32, i32, bool)>,
}

impl Fonts {
    pub fn checkpoint(&self) -> FontsCheckpoint {
        let fonts = self.fonts.iter();
        let fonts =
            fonts.map(|font| (font.parameters.clone(), font.hyphen_char, font.skew_char, font.in_use));
        FontsCheckpoint { fonts: fonts.collect() }
    }

    /// Goes back to a checkpoint of these fonts. Those that were loaded after it are as if they had not been.
    pub fn resume(&mut self, checkpoint: &FontsCheckpoint) {
        self.reset();
        for (font, saved) in self.fonts.iter_mut().zip(&checkpoint.fonts) {
            (font.parameters, font.hyphen_char, font.skew_char, font.in_use) = saved.clone();
        }
    }
}
