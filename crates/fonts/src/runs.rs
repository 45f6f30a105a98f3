//! Shaped words, kept in three arenas so that a new word allocates nothing of its own.

use std::ops::Range;

use crate::key::Key;
use crate::{Font, FontId, Glyph, Glyphs, PackedGlyphs, Scaled};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RunId(pub u32);

/// A string shaped in a font. Its height and depth are those of its glyphs.
#[derive(Clone, Debug)]
pub struct Run {
    pub font: FontId,
    pub width: Scaled,
    pub height: Scaled,
    pub depth: Scaled,
    /// Whether the font lacks one of the characters.
    pub missing: bool,
    /// The key lies beside the measures, so that finding a word and setting it wait for memory only once.
    pub(crate) key: Key,
    text_start: u32,
    /// Its glyphs end where the next run's start.
    glyph_start: u32,
}

const _: () = assert!(size_of::<Run>() == 48);

#[derive(Default)]
pub(crate) struct Runs {
    runs: Vec<Run>,
    text: String,
    glyphs: PackedGlyphs,
}

impl Runs {
    pub fn add(&mut self, id: FontId, font: &Font, text: &str, glyphs: &[Glyph]) -> RunId {
        let (height, depth) = height_and_depth(font, glyphs);
        self.runs.push(Run {
            font: id,
            width: width(font, glyphs),
            height,
            depth,
            missing: glyphs.iter().any(|glyph| glyph.id == 0),
            key: Key::of(text),
            text_start: self.text.len() as u32,
            glyph_start: self.glyphs.end(),
        });
        self.text.push_str(text);
        self.glyphs.pack(glyphs);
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

    /// Whether this is the run of `text`, which has this key.
    #[inline(always)]
    pub fn is(&self, run: RunId, key: Key, text: &str) -> bool {
        self.get(run).key == key && (key.is_whole() || self.text(run) == text)
    }

    #[inline]
    pub fn glyphs(&self, run: RunId) -> Glyphs<'_> {
        let end = self.runs.get(run.0 as usize + 1).map_or(self.glyphs.end(), |next| next.glyph_start);
        self.glyphs.run(self.get(run).glyph_start, end)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.runs[..]) + self.text.len() + self.glyphs.bytes()
    }
}

impl Run {
    #[inline]
    fn text_range(&self) -> Range<usize> {
        self.text_start as usize..self.text_start as usize + self.key.length()
    }
}

/// Advances add up as integers and are converted once, as in XeTeX.
fn width(font: &Font, glyphs: &[Glyph]) -> Scaled {
    let units: i64 = glyphs.iter().map(|glyph| i64::from(glyph.advance)).sum();
    let width = font.scale_width(units.clamp(i32::MIN.into(), i32::MAX.into()) as i32);
    match font.letter_space() {
        Scaled::ZERO => width,
        space => width + space * glyphs.iter().skip(1).filter(|glyph| glyph.advance != 0).count() as i32,
    }
}

fn height_and_depth(font: &Font, glyphs: &[Glyph]) -> (Scaled, Scaled) {
    if glyphs.is_empty() {
        return (font.ascent(), font.descent());
    }
    let bounds_of = font.face().measurer();
    let (mut top, mut bottom) = (i32::MIN, i32::MAX);
    for glyph in glyphs {
        let (bounds, raise) = (bounds_of(glyph.id), i32::from(glyph.y_offset));
        top = top.max(i32::from(bounds.y_max) + raise);
        bottom = bottom.min(i32::from(bounds.y_min) + raise);
    }
    (font.scale(top), -font.scale(bottom))
}
