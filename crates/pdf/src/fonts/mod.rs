//! Gives each glyph a one-byte code in a subset, and encodes each distinct word once.

mod embed;
mod place;
mod subset;

use std::ops::Range;

pub use embed::Programs;
pub use place::Placed;
use place::{encode, place};
use subset::Subsets;
use texpara_fonts::{RunId, fetch_ahead};
use texpara_layout::ship::{NewShapes, Typeface};

use crate::file::Deflater;
use crate::geometry::big_points;
use crate::syntax::{Snippet, round};

#[derive(Default)]
pub struct Encoder {
    subsets: Subsets,
    /// By the engine's numbers, of which pages use only some.
    fonts: Vec<Option<FontResource>>,
    runs: Vec<EncodedRun>,
    /// Copies of the runs' descriptions. The engine uses the memory of its own again, which costs it no fault.
    shapes: NewShapes,
    /// The encoded runs, end to end.
    encoded: Vec<u8>,
    /// Whether a character is drawn that its font lacks.
    pub has_missing_glyph: bool,
}

/// A font as the text operators see it.
pub struct FontResource {
    pub id: u32,
    /// In big points, rounded as it is written.
    pub size: f64,
    /// A thousandth of an em along the baseline, in big points.
    pub unit: f64,
    /// The width of the space that every subset has as [`SPACE`], in thousandths of an em.
    pub space: Option<f64>,
    pub typeface: Typeface,
    /// One of the face's own units, and the space between letters, in thousandths of an em.
    design_unit: f64,
    letter_space: f64,
    /// Its face's place in [`Subsets`].
    face: usize,
}

/// The code of the space, in a font that has one.
pub const SPACE: u8 = 1;

#[derive(Clone, Default)]
struct EncodedRun {
    is_known: bool,
    font: u32,
    /// Its place among the shapes.
    source: u32,
    /// Empty unless the run is plain.
    encoded: Range<u32>,
    subset: u16,
    advance: f32,
}

/// A run that one string, with kerns, shows.
pub struct PlainRun<'a> {
    pub subset: u16,
    /// What goes between the first `(` and the last `)` of a `TJ` array.
    pub encoded: Snippet<'a>,
    /// How far it moves the pen, in thousandths of an em.
    pub advance: f64,
}

impl Encoder {
    pub fn learn(&mut self, mut shapes: NewShapes) {
        for (id, typeface) in shapes.fonts.drain(..) {
            let face = self.subsets.face_index(&typeface.face);
            let size = round(big_points(typeface.size) * 1e4).max(1) as f64 / 1e4;
            let space = typeface.face.glyph(' ').map(|glyph| subset::width(&typeface.face, glyph));
            let unit = size * typeface.extend / 1000.0;
            let design_unit = 1000.0 / f64::from(typeface.face.units_per_em());
            let letter_space = big_points(typeface.letter_space) / unit;
            *grown(&mut self.fonts, id.0) =
                Some(FontResource { id: id.0, size, unit, space, typeface, design_unit, letter_space, face });
        }
        for index in 0..shapes.run_count() {
            let run = shapes.run(index);
            self.has_missing_glyph |= run.glyphs.clone().any(|glyph| glyph.id == 0);
            if self.runs.get(run.id.0 as usize).is_some_and(|known| known.is_known) {
                continue;
            }
            let font = font_in(&self.fonts, run.font.0);
            let start = self.encoded.len() as u32;
            let (subset, advance) =
                encode(&mut self.subsets, font, &run, &mut self.encoded).unwrap_or_else(|| {
                    self.encoded.truncate(start as usize);
                    (0, 0.0)
                });
            *grown(&mut self.runs, run.id.0) = EncodedRun {
                is_known: true,
                font: run.font.0,
                source: self.shapes.run_count() as u32,
                encoded: start..self.encoded.len() as u32,
                subset,
                advance: advance as f32,
            };
            self.shapes.add_run(&run);
        }
    }

    /// Has the runs that are about to be drawn at hand.
    #[inline]
    pub fn expect(&self, runs: impl Iterator<Item = RunId>) {
        let encoded = runs.map(|run| &self.runs[run.0 as usize].encoded);
        let byte = |at: u32| u32::from(self.encoded.get(at as usize).copied().unwrap_or(0));
        fetch_ahead(
            encoded.map(|bytes| byte(bytes.start) ^ byte(bytes.start + Snippet::USUAL_LENGTH as u32 - 1)),
        );
    }

    #[inline]
    pub fn font_of(&self, run: RunId) -> &FontResource {
        font_in(&self.fonts, self.runs[run.0 as usize].font)
    }

    #[inline]
    pub fn plain(&self, run: RunId) -> Option<PlainRun<'_>> {
        let EncodedRun { encoded, subset, advance, .. } = &self.runs[run.0 as usize];
        let encoded = Snippet { onwards: &self.encoded[encoded.start as usize..], length: encoded.len() };
        (encoded.length > 0).then_some(PlainRun { subset: *subset, encoded, advance: f64::from(*advance) })
    }

    pub fn text(&self, run: RunId) -> &str {
        self.shapes.run(self.runs[run.0 as usize].source as usize).text
    }

    /// Fills `placed` with a run's glyphs.
    pub fn place(&mut self, run: RunId, placed: &mut Vec<Placed>) {
        let EncodedRun { font, source, .. } = self.runs[run.0 as usize];
        let run = self.shapes.run(source as usize);
        place(&mut self.subsets, font_in(&self.fonts, font), &run, placed);
    }

    /// Cuts each font down to the glyphs that are drawn.
    pub fn programs(&self, deflater: &mut Deflater) -> Programs<'_> {
        Programs::new(&self.subsets.all, deflater)
    }
}

/// Whether a character is one of private use, which means nothing to a reader.
pub fn is_private(character: char) -> bool {
    matches!(character, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..)
}

#[inline]
fn font_in(fonts: &[Option<FontResource>], id: u32) -> &FontResource {
    fonts[id as usize].as_ref().expect("a page describes a font before its runs")
}

fn grown<T: Default>(items: &mut Vec<T>, index: u32) -> &mut T {
    if items.len() <= index as usize {
        items.resize_with(index as usize + 1, T::default);
    }
    &mut items[index as usize]
}
