//! Telling a long computation from an endless loop.
//!
//! No rule can do that for certain, so a run may do only so much work between one sign of progress and the next.
//! A new line of a file is such a sign. Packages also gather thousands of lines, of a table or of a plot's data,
//! before they do any work on them, so the author's lines raise the allowance for as long as they may be held.
//!
//! One line can also ask for a minute's work, as a plot of a surface does. Such a computation has something to show
//! for it: pages, a picture that grows, or a growing store of points. A loop mostly has nothing, or else it fills
//! the memory far more quickly. So what the run holds is looked at now and then, and moderate growth is a sign too.

use crate::Limits;
use crate::files::Novelty;

/// This many lines of the author's add as much again to the allowance.
const LINES_PER_ALLOWANCE: u64 = 2_000;
/// A long line counts once more for each so many characters.
const CHARACTERS_PER_LINE: usize = 80;
/// How often the holdings are looked at, while one allowance is spent.
const LOOKS_PER_ALLOWANCE: u64 = 4;
/// Growth is no sign once so many allowances have been spent with no new line, or a loop could grow for hours.
const MOST_ALLOWANCES: u64 = 16;
/// Nor are more pages than this. A loop that only sets text has shipped them before the first look.
const MOST_TELLING_PAGES: u32 = 500;
/// The least growth that counts, in bytes. That for macros is more than a loop adds which lengthens one macro by a
/// token, and copies it each time.
const LEAST_TYPESET: usize = 4 << 10;
const LEAST_STORED: usize = 128 << 10;
/// More growth than this part of the limit on memory would have overflowed TeX's memory.
const MEMORY_SHARE: usize = 5;

/// What a run has to show, in bytes.
#[derive(Clone, Copy, Default)]
pub(super) struct Holdings {
    /// In lists and boxes.
    pub typeset: usize,
    /// In macros and token registers.
    pub stored: usize,
}

#[derive(Clone, Default)]
pub(super) struct Progress {
    /// The work done and the pages shipped since the last new line.
    work: u64,
    pages: u32,
    /// The author's lines that have been read since the last page. Those before it are taken to be typeset.
    source_lines: u64,
    /// The author's lines that `\read` has taken. A table of data may be used on any later page.
    data_lines: u64,
    growth: Option<Growth>,
}

/// What the looks since the last new line have found.
#[derive(Clone, Copy)]
struct Growth {
    /// The work at the latest look, and at the latest that found growth.
    looked_at: u64,
    grew_at: u64,
    /// The pages and the holdings at that one, and the sum of the holdings at the first.
    pages: u32,
    holdings: Holdings,
    first_bytes: usize,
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
        (self.work, self.growth) = (0, None);
        if std::mem::take(&mut self.pages) > 0 {
            self.source_lines = 0;
        }
        if novelty == Novelty::Authors { 1 + (length / CHARACTERS_PER_LINE) as u64 } else { 0 }
    }

    /// Accounts for a page. Returns false if too many have come from no new line.
    pub fn admits_page(&mut self, limits: &Limits) -> bool {
        self.pages += 1;
        self.pages <= limits.unread_pages
    }

    /// Accounts for work. Returns whether it is time to [`look`](Self::look).
    pub fn add_work(&mut self, work: u64, limits: &Limits) -> bool {
        self.work += work;
        let looked_at = self.growth.map_or(0, |growth| growth.looked_at);
        self.work - looked_at >= limits.work / LOOKS_PER_ALLOWANCE
            && self.work / MOST_ALLOWANCES < limits.work
    }

    pub fn look(&mut self, holdings: Holdings, limits: &Limits) {
        let (looked_at, pages, bytes) = (self.work, self.pages, holdings.typeset + holdings.stored);
        let now = Growth { looked_at, grew_at: 0, pages, holdings, first_bytes: bytes };
        let before = self.growth.unwrap_or(now);
        let has_grown = pages > before.pages
            || holdings.typeset >= before.holdings.typeset + LEAST_TYPESET
            || holdings.stored >= before.holdings.stored + LEAST_STORED;
        let is_moderate =
            pages <= MOST_TELLING_PAGES && bytes <= before.first_bytes + limits.memory / MEMORY_SHARE;
        self.growth = Some(match has_grown && is_moderate {
            true => Growth { grew_at: looked_at, first_bytes: before.first_bytes, ..now },
            false => Growth { looked_at, ..before },
        });
    }

    /// Whether too much work has followed the last sign of progress.
    pub fn is_stalled(&self, limits: &Limits) -> bool {
        self.work > self.allowance(limits)
    }

    /// All the work that may follow the last new line, as things stand.
    pub fn allowance(&self, limits: &Limits) -> u64 {
        let lines = LINES_PER_ALLOWANCE + self.source_lines + self.data_lines;
        let earned = self.growth.map_or(0, |growth| growth.grew_at);
        (limits.work / LINES_PER_ALLOWANCE).saturating_mul(lines).saturating_add(earned)
    }
}
