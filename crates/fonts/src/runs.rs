//! Shaped words, kept in three arenas so that a new word allocates nothing of its own.

use std::ops::Range;

use crate::{Font, FontId, Scaled};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RunId(pub u32);

/// A glyph of a run. Its measures are in font units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glyph {
    pub id: u16,
    /// The byte of the run's text at which the glyph's characters begin.
    pub cluster: u32,
    pub advance: i32,
    pub x_offset: i16,
    pub y_offset: i16,
}

/// A string shaped in a font. Its height and depth are those of its glyphs.
#[derive(Clone, Debug)]
pub struct Run {
    pub font: FontId,
    pub width: Scaled,
    pub height: Scaled,
    pub depth: Scaled,
    /// Whether the font lacks one of the characters.
    pub missing: bool,
    text: Range<u32>,
    glyphs: Range<u32>,
}

#[derive(Default)]
pub(crate) struct Runs {
    runs: Vec<Run>,
    text: String,
    glyphs: Vec<Glyph>,
}

impl Runs {
    /// Adds the run whose glyphs `shape` appends.
    pub fn add(&mut self, id: FontId, font: &Font, text: &str, shape: impl FnOnce(&mut Vec<Glyph>)) -> RunId {
        let (text_start, glyph_start) = (self.text.len(), self.glyphs.len());
        self.text.push_str(text);
        shape(&mut self.glyphs);
        let glyphs = &self.glyphs[glyph_start..];
        let (height, depth) = height_and_depth(font, glyphs);
        self.runs.push(Run {
            font: id,
            width: width(font, glyphs),
            height,
            depth,
            missing: glyphs.iter().any(|glyph| glyph.id == 0),
            text: text_start as u32..self.text.len() as u32,
            glyphs: glyph_start as u32..self.glyphs.len() as u32,
        });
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
        &self.text[widen(&self.get(run).text)]
    }

    #[inline]
    pub fn has_text(&self, run: RunId, text: &str) -> bool {
        self.text.as_bytes()[widen(&self.get(run).text)] == *text.as_bytes()
    }

    #[inline]
    pub fn glyphs(&self, run: RunId) -> &[Glyph] {
        &self.glyphs[widen(&self.get(run).glyphs)]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.runs[..]) + self.text.len() + size_of_val(&self.glyphs[..])
    }
}

#[inline]
fn widen(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// Advances add up as integers and are converted once, as in XeTeX.
fn width(font: &Font, glyphs: &[Glyph]) -> Scaled {
    let width = font.scale_width(glyphs.iter().fold(0, |sum, glyph| glyph.advance.saturating_add(sum)));
    match font.letter_space() {
        Scaled::ZERO => width,
        space => width + space * glyphs.iter().skip(1).filter(|glyph| glyph.advance != 0).count() as i32,
    }
}

fn height_and_depth(font: &Font, glyphs: &[Glyph]) -> (Scaled, Scaled) {
    let extents = glyphs.iter().map(|glyph| {
        let (bounds, raise) = (font.face().bounds(glyph.id), i32::from(glyph.y_offset));
        (i32::from(bounds.y_max) + raise, i32::from(bounds.y_min) + raise)
    });
    match extents.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1))) {
        Some((top, bottom)) => (font.scale(top), -font.scale(bottom)),
        None => (font.ascent(), font.descent()),
    }
}
