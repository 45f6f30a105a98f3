//! Shaped words, kept in arenas so that a new word allocates nothing of its own.

use std::ops::Range;

use crate::index::HashIndex;
use crate::key::Key;
use crate::{Bounds, Font, FontId, Glyph, Glyphs, Metrics, PackedGlyphs, Scaled, TfmNode, fetch_ahead};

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
    /// Whether it holds the nodes of a TFM font, and no glyphs.
    pub is_tfm: bool,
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
    words: HashIndex,
    tfm_nodes: Vec<TfmNode>,
    /// Where the nodes of each run start, up to the last run of a TFM font.
    tfm_starts: Vec<u32>,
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

    /// Has [`Runs::find`] find the latest run.
    pub fn make_findable(&mut self, latest: RunId) {
        self.runs[latest.0 as usize].is_word = true;
        if self.words.has_room_for(latest) {
            let run = self.get(latest);
            self.words.insert(run.key.hash(run.font), latest);
        } else {
            self.index_afresh();
        }
    }

    pub fn forget_words(&mut self, font: FontId) {
        self.runs.iter_mut().for_each(|run| run.is_word &= run.font != font);
        self.index_afresh();
    }

    fn index_afresh(&mut self) {
        self.words = HashIndex::for_runs(self.runs.len());
        for (number, run) in (0..).zip(&self.runs).filter(|(_, run)| run.is_word) {
            self.words.insert(run.key.hash(run.font), RunId(number));
        }
    }

    /// Adds the nodes of a TFM font. There are none if the font cannot set the text.
    pub fn add_tfm(&mut self, id: FontId, metrics: &Metrics, text: &str, nodes: Option<&[TfmNode]>) -> RunId {
        let mut run = Run { missing: nodes.is_none(), is_tfm: true, ..self.begin(id, text) };
        self.tfm_starts.resize(self.runs.len() + 1, self.tfm_nodes.len() as u32);
        for &node in nodes.unwrap_or_default() {
            self.tfm_nodes.push(node);
            if let TfmNode::Kern(width) = node {
                run.width += width;
            } else if let Some(character) = node.code().and_then(|code| metrics.character(code)) {
                run.width += character.width;
                (run.height, run.depth) = (run.height.max(character.height), run.depth.max(character.depth));
            }
        }
        self.push(run)
    }

    #[inline]
    pub fn tfm_nodes(&self, run: RunId) -> &[TfmNode] {
        let start =
            |index: usize| self.tfm_starts.get(index).map_or(self.tfm_nodes.len(), |&start| start as usize);
        &self.tfm_nodes[start(run.0 as usize)..start(run.0 as usize + 1)]
    }

    pub fn add(&mut self, id: FontId, font: &Font, text: &str, glyphs: &[Glyph]) -> RunId {
        let empty = self.begin(id, text);
        let (mut extent, bounds_of) = (RunMetrics::NONE, font.face().measurer());
        self.glyphs.pack(glyphs.iter().inspect(|glyph| extent.add(glyph, bounds_of(glyph.id))));
        let (height, depth) = match glyphs {
            [] => (font.ascent(), font.descent()),
            _ => (font.scale(extent.top), -font.scale(extent.bottom)),
        };
        let (width, missing) = (width(font, extent.advance, glyphs), extent.lowest_id == 0);
        self.push(Run { width, height, depth, missing, ..empty })
    }

    /// Keeps the text of the next run, and returns that run with no measures.
    #[inline]
    fn begin(&mut self, font: FontId, text: &str) -> Run {
        if self.runs.len() == ARTICLE_RUNS {
            self.runs.reserve(BOOK_RUNS);
            self.text.reserve(BOOK_LETTERS);
            self.glyphs.reserve(BOOK_LETTERS);
        }
        let (text_start, glyph_start, key) = (self.text.len() as u32, self.glyphs.end(), Key::of(text));
        self.text.push_str(text);
        let ([width, height, depth], [missing, is_tfm, is_word]) = Default::default();
        Run { font, width, height, depth, missing, is_tfm, is_word, key, text_start, glyph_start }
    }

    #[inline]
    fn push(&mut self, run: Run) -> RunId {
        self.runs.push(run);
        RunId(self.runs.len() as u32 - 1)
    }

    #[inline]
    pub fn get(&self, run: RunId) -> &Run {
        &self.runs[run.0 as usize]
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
        let nodes = size_of_val(&self.tfm_nodes[..]) + size_of_val(&self.tfm_starts[..]);
        nodes + size_of_val(&self.runs[..]) + self.text.len() + self.glyphs.bytes() + self.words.bytes()
    }
}

impl Run {
    #[inline]
    fn text_range(&self) -> Range<usize> {
        self.text_start as usize..self.text_start as usize + self.key.length()
    }
}

/// What a run's glyphs come to, in font units.
struct RunMetrics {
    advance: i64,
    top: i32,
    bottom: i32,
    lowest_id: u16,
}

impl RunMetrics {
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
