//! Telling a long computation from an endless loop.
//!
//! No rule can do that for certain, so a run may do only so much work between one sign of progress and the next.
//! A new line of a file is such a sign. Packages also gather thousands of lines, of a table or of a plot's data,
//! before they do any work on them, so the author's lines raise the allowance for as long as they may be held.

use crate::Limits;
use crate::files::Novelty;

/// This many lines of the author's add as much again to the allowance.
const LINES_PER_ALLOWANCE: u64 = 2_000;
/// A long line counts once more for each so many characters.
const CHARACTERS_PER_LINE: usize = 80;
/// This many pages, with no line between them, each earn back their share of the allowance. Later ones earn
/// nothing, or a loop could ship a page now and then for hours.
const EARNING_PAGES: u32 = 500;

#[derive(Clone, Default)]
pub(super) struct Progress {
    /// The work done and the pages shipped since the last new line.
    work: u64,
    pages: u32,
    /// The author's lines that have been read since the last page. Those before it are taken to be typeset.
    source_lines: u64,
    /// The author's lines that `\read` has taken. A table of data may be used on any later page.
    data_lines: u64,
}

impl Progress {
    #[inline]
    pub fn note_source_line(&mut self, novelty: Novelty, length: usize) {
        let lines = self.note_line(novelty, length);
        self.source_lines += lines;
    }

    pub fn note_data_line(&mut self, novelty: Novelty, length: usize) {
        self.data_lines += self.note_line(novelty, length);
    }

    /// Returns how many lines of the author's this one counts for.
    #[inline]
    fn note_line(&mut self, novelty: Novelty, length: usize) -> u64 {
        if novelty == Novelty::Stale {
            return 0;
        }
        self.work = 0;
        if std::mem::take(&mut self.pages) > 0 {
            self.source_lines = 0;
        }
        if novelty == Novelty::Authors { 1 + (length / CHARACTERS_PER_LINE) as u64 } else { 0 }
    }

    /// Accounts for a page. Returns false if too many have come from no new line.
    pub fn admits_page(&mut self, limits: &Limits) -> bool {
        self.pages += 1;
        if self.pages <= EARNING_PAGES {
            self.work = self.work.saturating_sub(limits.work / u64::from(EARNING_PAGES));
        }
        self.pages <= limits.unread_pages
    }

    /// Accounts for work. Returns false if too much has come from no new line.
    pub fn admits_work(&mut self, work: u64, limits: &Limits) -> bool {
        self.work += work;
        self.work <= self.allowance(limits)
    }

    pub fn allowance(&self, limits: &Limits) -> u64 {
        let lines = LINES_PER_ALLOWANCE + self.source_lines + self.data_lines;
        (limits.work / LINES_PER_ALLOWANCE).saturating_mul(lines)
    }
}
