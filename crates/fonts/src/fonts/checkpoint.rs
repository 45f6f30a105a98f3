//! Going back to an earlier moment. Only what a document assigns goes back: ids and caches stay.

use std::sync::Arc;

use super::Fonts;
use crate::{FontMap, Metrics, Scaled, Tuning};

/// What a document had assigned to its fonts at one moment.
#[derive(Clone, Default)]
pub struct FontsCheckpoint {
    fonts: Vec<SavedFont>,
    map: Arc<FontMap>,
}

#[derive(Clone)]
struct SavedFont {
    parameters: Vec<Scaled>,
    hyphen_char: i32,
    skew_char: i32,
    in_use: bool,
    tuning: Arc<Tuning>,
    metrics: Option<Arc<Metrics>>,
}

impl Fonts {
    pub fn checkpoint(&self) -> FontsCheckpoint {
        let fonts = self.fonts.iter().map(|font| SavedFont {
            parameters: font.parameters.clone(),
            hyphen_char: font.hyphen_char,
            skew_char: font.skew_char,
            in_use: font.in_use,
            tuning: Arc::clone(&font.tuning),
            metrics: font.metrics.clone(),
        });
        FontsCheckpoint { fonts: fonts.collect(), map: Arc::clone(&self.map) }
    }

    /// Goes back to a checkpoint of these fonts. Those that were loaded after it are as if they had not been.
    pub fn resume(&mut self, checkpoint: &FontsCheckpoint) {
        for id in self.ids() {
            let font = self.font_mut(id);
            let metrics = match checkpoint.fonts.get(id.0 as usize).cloned() {
                Some(SavedFont { parameters, hyphen_char, skew_char, in_use, tuning, metrics }) => {
                    (font.parameters, font.hyphen_char, font.skew_char) =
                        (parameters, hyphen_char, skew_char);
                    (font.in_use, font.tuning) = (in_use, tuning);
                    metrics
                }
                None => {
                    font.reset();
                    font.loaded_metrics().cloned()
                }
            };
            if let Some(metrics) = metrics {
                self.replace_metrics(id, metrics);
            }
        }
        self.map = Arc::clone(&checkpoint.map);
    }

    /// Undoes all of a pass's assignments to fonts.
    pub fn reset(&mut self) {
        self.resume(&FontsCheckpoint::default());
    }
}
