//! Shaped words, kept in three arenas so that a new word allocates nothing of its own.

use std::ops::Range;

use crate::index::Index;
use crate::key::Key;
use crate::{Bounds, Font, FontId, Glyph, Glyphs, PackedGlyphs, Scaled, fetch_ahead};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RunId(pub u32);

/// A string shaped in a font. Its height and depth are those of its glyphs.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Run {
    pub font: FontId,
    pub width: Scaled,
    pub height: Scaled,
    pub depth: Scaled,
    /// Whether the font lacks one of the characters.
    pub missing: bool,
    /// Whether the index finds it. A glyph that was chosen by number is not what its text shapes as.
    is_word: bool,
    /// The key lies beside the measures, so that finding a word and setting it wait for memory only once.
    key: Key,
    text_start: u32,
    /// Its glyphs end where the next run's start.
    glyph_start: u32,
}

const _: () = assert!(size_of::<Run>() == 48);

/// Past an article's number of runs, the arenas make room for a book's at once. Room that is not used costs
/// nothing, but each doubling would copy them to fresh pages.
const ARTICLE_RUNS: usize = 1 << 11;
const BOOK_RUNS: usize = 1 << 16;
const BOOK_LETTERS: usize = 6 * BOOK_RUNS;

#[derive(Default)]
pub(crate) struct Runs {
    runs: Vec<Run>,
    text: String,
    glyphs: PackedGlyphs,
    words: Index,
}

impl Runs {
    /// The run of a word, which has this key and hash.
    #[inline(always)]
    pub fn find<'a>(&self, font: FontId, text: impl Fn() -> &'a str, key: Key, hash: u64) -> Option<RunId> {
        self.words.find(hash, |id| {
            let run = self.get(id);
            run.key == key && run.font == font && (key.is_whole() || self.text(id) == text())
        })
    }

    /// Has the runs that [`Runs::find`] will look at for these hashes at hand.
    #[inline(always)]
    pub fn expect(&self, hashes: &[u64]) {
        let runs = hashes.iter().filter_map(|&hash| self.runs.get(self.words.guess(hash).0 as usize));
        // The first and last fields may lie in different lines of the cache.
        fetch_ahead(runs.map(|run| run.font.0 ^ run.glyph_start));
    }

    /// Adds a run that [`Runs::find`] will find.
    pub fn add_word(&mut self, id: FontId, font: &Font, text: &str, glyphs: &[Glyph]) -> RunId {
        let added = self.add(id, font, text, glyphs);
        self.runs[added.0 as usize].is_word = true;
        let mut unplaced = added.0;
        if !self.words.has_room_for(added) {
            (self.words, unplaced) = (Index::for_runs(added.0 as usize), 0);
        }
        for (number, run) in (unplaced..).zip(&self.runs[unplaced as usize..]).filter(|(_, run)| run.is_word)
        {
            self.words.insert(run.key.hash(run.font), RunId(number));
        }
        added
    }

    pub fn add(&mut self, id: FontId, font: &Font, text: &str, glyphs: &[Glyph]) -> RunId {
        if self.runs.len() == ARTICLE_RUNS {
            self.runs.reserve(BOOK_RUNS);
            self.text.reserve(BOOK_LETTERS);
            self.glyphs.reserve(BOOK_LETTERS);
        }
        let (text_start, glyph_start) = (self.text.len() as u32, self.glyphs.end());
        self.text.push_str(text);
        let (mut extent, bounds_of) = (Extent::NONE, font.face().measurer());
        self.glyphs.pack(glyphs.iter().inspect(|glyph| extent.add(glyph, bounds_of(glyph.id))));
        let (height, depth) = match glyphs {
            [] => (font.ascent(), font.descent()),
            _ => (font.scale(extent.top), -font.scale(extent.bottom)),
        };
        let (width, missing) = (width(font, extent.advance, glyphs), extent.lowest_id == 0);
        let key = Key::of(text);
        self.runs.push(Run {
            font: id,
            width,
            height,
            depth,
            missing,
            is_word: false,
            key,
            text_start,
            glyph_start,
        });
        RunId(self.runs.len() as u32 - 1)
    }

    #[inline]
    pub fn get(&self, run: RunId) -> &Run {
        &self.runs[run.0 as usize]
    }

    pub fn set_measures(&mut self, run: RunId, measures: crate::CharacterMetrics) {
        let run = &mut self.runs[run.0 as usize];
        (run.width, run.height, run.depth) = (measures.width, measures.height, measures.depth);
    }

    pub fn set_depth(&mut self, run: RunId, depth: Scaled) {
        self.runs[run.0 as usize].depth = depth;
    }

    #[inline]
    pub fn text(&self, run: RunId) -> &str {
        &self.text[self.get(run).text_range()]
    }

    #[inline]
    pub fn glyphs(&self, run: RunId) -> Glyphs<'_> {
        let end = self.runs.get(run.0 as usize + 1).map_or(self.glyphs.end(), |next| next.glyph_start);
        self.glyphs.run(self.get(run).glyph_start, end)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.runs[..]) + self.text.len() + self.glyphs.bytes() + self.words.bytes()
    }
}

impl Run {
    #[inline]
    fn text_range(&self) -> Range<usize> {
        self.text_start as usize..self.text_start as usize + self.key.length()
    }
}

/// What a run's glyphs come to, in font units.
struct Extent {
    advance: i64,
    top: i32,
    bottom: i32,
    lowest_id: u16,
}

impl Extent {
    const NONE: Self = Self { advance: 0, top: i32::MIN, bottom: i32::MAX, lowest_id: u16::MAX };

    #[inline(always)]
    fn add(&mut self, glyph: &Glyph, bounds: Bounds) {
        self.advance += i64::from(glyph.advance);
        self.top = self.top.max(i32::from(bounds.y_max) + i32::from(glyph.y_offset));
        self.bottom = self.bottom.min(i32::from(bounds.y_min) + i32::from(glyph.y_offset));
        self.lowest_id = self.lowest_id.min(glyph.id);
    }
}

/// Advances add up as integers and are converted once, as in XeTeX.
fn width(font: &Font, units: i64, glyphs: &[Glyph]) -> Scaled {
    let width = font.scale_width(units.clamp(i32::MIN.into(), i32::MAX.into()) as i32);
    match font.letter_space() {
        Scaled::ZERO => width,
        space => width + space * glyphs.iter().skip(1).filter(|glyph| glyph.advance != 0).count() as i32,
    }
}
