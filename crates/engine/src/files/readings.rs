//! How often each file has been read, which decides whether its lines are progress.

use rustc_hash::FxHashMap;

/// A document may go through a file several times, as a manual does that inputs itself, or a table that is first
/// measured. A loop that reads files passes one of these bounds, and from then on makes no progress.
const MOST_READINGS: u32 = 16;
const MOST_FILES: usize = 10_000;

/// What the lines of a file say about the progress of the run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Novelty {
    /// The text is made by macros, or has been read too often.
    Stale,
    Fresh,
    /// It is a file of the author's own, read for the first time.
    Authors,
}

#[derive(Clone, Default)]
pub(super) struct Readings(FxHashMap<String, u32>);

impl Readings {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Counts one more reading of a file.
    pub fn note(&mut self, name: &str, is_authors: bool) -> Novelty {
        if self.0.len() >= MOST_FILES && !self.0.contains_key(name) {
            return Novelty::Stale;
        }
        let readings = self.0.entry(name.into()).or_default();
        *readings = readings.saturating_add(1);
        match *readings {
            1 if is_authors => Novelty::Authors,
            ..=MOST_READINGS => Novelty::Fresh,
            _ => Novelty::Stale,
        }
    }
}
