//! Gives each glyph a one-byte code in a subset, and encodes each distinct word once.

mod embed;
mod subset;

use std::ops::Range;

pub use embed::Programs;
use subset::{Code, Subsets};
use texpara_fonts::{Glyph, RunId};
use texpara_layout::ship::{NewRun, NewShapes, Typeface};

use crate::geometry::big_points;
use crate::syntax::{Syntax, round};

#[derive(Default)]
pub struct Encoder {
    subsets: Subsets,
    /// By the engine's numbers, of which pages use only some.
    fonts: Vec<Option<Font>>,
    runs: Vec<Run>,
    shapes: Vec<NewShapes>,
    /// The encoded runs, end to end.
    encoded: Vec<u8>,
    /// Whether a character is drawn that its font lacks.
    pub has_missing_glyph: bool,
}

/// A font as the text operators see it.
pub struct Font {
    pub id: u32,
    /// In big points, rounded as it is written.
    pub size: f64,
    /// A thousandth of an em along the baseline, in big points.
    pub unit: f64,
    /// The width of the space that every subset has as [`SPACE`], in thousandths of an em.
    pub space: Option<f64>,
    pub typeface: Typeface,
    /// Its face's place in [`Subsets`].
    face: usize,
}

/// The code of the space, in a font that has one.
pub const SPACE: u8 = 1;

#[derive(Clone, Default)]
struct Run {
    is_known: bool,
    font: u32,
    /// Which of the shapes describe it, and its place among them.
    source: (u32, u32),
    /// Empty unless the run is plain: one subset, one baseline, and glyphs that copy as its text.
    encoded: Range<u32>,
    subset: u16,
    advance: f32,
}

/// A run that one string, with kerns, shows.
pub struct PlainRun<'a> {
    pub subset: u16,
    /// What goes between the first `(` and the last `)` of a `TJ` array.
    pub encoded: &'a [u8],
    /// How far it moves the pen, in thousandths of an em.
    pub advance: f64,
}

/// A glyph of a run. Its measures are in thousandths of an em, from the start of the run.
pub struct Placed {
    pub code: Code,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    /// The part of the run's text that the glyph and its neighbours in one cluster stand for.
    pub bytes: Range<usize>,
    /// Whether copying the glyph gives its share of that text.
    pub copies: bool,
}

impl Encoder {
    pub fn learn(&mut self, mut shapes: NewShapes) {
        for (id, typeface) in shapes.fonts.drain(..) {
            let face = self.subsets.face_index(&typeface.face);
            let size = round(big_points(typeface.size) * 1e4).max(1) as f64 / 1e4;
            let space = typeface.face.glyph(' ').map(|glyph| subset::width(&typeface.face, glyph));
            let unit = size * typeface.extend / 1000.0;
            *grown(&mut self.fonts, id.0) = Some(Font { id: id.0, size, unit, space, typeface, face });
        }
        let mut placed = Vec::new();
        for index in 0..shapes.run_count() {
            let run = shapes.run(index);
            self.has_missing_glyph |= run.glyphs.iter().any(|glyph| glyph.id == 0);
            if self.runs.get(run.id.0 as usize).is_some_and(|known| known.is_known) {
                continue;
            }
            let font = font_in(&self.fonts, run.font.0);
            place(&mut self.subsets, font, &run, &mut placed);
            let start = self.encoded.len() as u32;
            let is_plain = run.text.is_ascii() || !run.text.contains(is_private);
            let advance = if is_plain { encode(&placed, &mut self.encoded) } else { 0.0 };
            *grown(&mut self.runs, run.id.0) = Run {
                is_known: true,
                font: run.font.0,
                source: (self.shapes.len() as u32, index as u32),
                encoded: start..self.encoded.len() as u32,
                subset: placed.first().map_or(0, |glyph| glyph.code.subset),
                advance: advance as f32,
            };
        }
        self.shapes.push(shapes);
    }

    #[inline]
    pub fn font_of(&self, run: RunId) -> &Font {
        font_in(&self.fonts, self.runs[run.0 as usize].font)
    }

    #[inline]
    pub fn plain(&self, run: RunId) -> Option<PlainRun<'_>> {
        let Run { encoded, subset, advance, .. } = &self.runs[run.0 as usize];
        let encoded = &self.encoded[encoded.start as usize..encoded.end as usize];
        (!encoded.is_empty()).then_some(PlainRun { subset: *subset, encoded, advance: f64::from(*advance) })
    }

    pub fn text(&self, run: RunId) -> &str {
        let (shapes, index) = self.runs[run.0 as usize].source;
        self.shapes[shapes as usize].run(index as usize).text
    }

    /// Fills `placed` with a run's glyphs.
    pub fn place(&mut self, run: RunId, placed: &mut Vec<Placed>) {
        let Run { font, source: (shapes, index), .. } = self.runs[run.0 as usize];
        let run = self.shapes[shapes as usize].run(index as usize);
        place(&mut self.subsets, font_in(&self.fonts, font), &run, placed);
    }

    /// Cuts each font down to the glyphs that are drawn.
    pub fn programs(&self) -> Programs<'_> {
        Programs::new(&self.subsets.all)
    }
}

/// Whether a character is one of private use, which means nothing to a reader.
pub fn is_private(character: char) -> bool {
    matches!(character, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..)
}

#[inline]
fn font_in(fonts: &[Option<Font>], id: u32) -> &Font {
    fonts[id as usize].as_ref().expect("a page describes a font before its runs")
}

fn grown<T: Default>(items: &mut Vec<T>, index: u32) -> &mut T {
    if items.len() <= index as usize {
        items.resize_with(index as usize + 1, T::default);
    }
    &mut items[index as usize]
}

fn place(subsets: &mut Subsets, font: &Font, run: &NewRun, placed: &mut Vec<Placed>) {
    placed.clear();
    let face = &font.typeface.face;
    let scale = 1000.0 / f64::from(face.units_per_em());
    let letter_space = big_points(font.typeface.letter_space) / font.unit;
    let mut x = 0.0;
    let mut clusters = run.glyphs.chunk_by(|a, b| a.cluster == b.cluster).peekable();
    let mut previous = None;
    while let Some(glyphs) = clusters.next() {
        // The text ends where a neighbour's begins: the next one's, or from right to left the last one's.
        let start = glyphs[0].cluster as usize;
        let neighbours = [clusters.peek().map(|next| next[0].cluster as usize), previous.replace(start)];
        let end = neighbours.into_iter().flatten().find(|&other| other > start).unwrap_or(run.text.len());
        let text = run.text.get(start..end).unwrap_or_default();
        for (index, glyph) in glyphs.iter().enumerate() {
            if glyph.advance != 0 && !placed.is_empty() {
                x += letter_space;
            }
            let share = share(text, glyphs, index);
            let (code, width, copies) = subsets.code(font.face, glyph.id, share.unwrap_or(text));
            placed.push(Placed {
                code,
                x: x + f64::from(glyph.x_offset) * scale,
                y: f64::from(glyph.y_offset) * scale,
                width,
                bytes: start..end,
                copies: copies && share.is_some(),
            });
            x += f64::from(glyph.advance) * scale;
        }
    }
}

/// The part of a cluster's text that one of its glyphs stands for, if that can be told.
#[inline]
fn share<'a>(text: &'a str, glyphs: &[Glyph], index: usize) -> Option<&'a str> {
    if glyphs.len() == 1 {
        return Some(text);
    }
    let (start, character) =
        text.char_indices().nth(index).filter(|_| text.chars().count() == glyphs.len())?;
    Some(&text[start..start + character.len_utf8()])
}

/// Appends a run if it is plain, and returns how far it moves the pen.
fn encode(placed: &[Placed], out: &mut Vec<u8>) -> f64 {
    let Some(first) = placed.first() else { return 0.0 };
    let is_plain = |glyph: &Placed| glyph.copies && glyph.y == 0.0 && glyph.code.subset == first.code.subset;
    if first.x != 0.0 || !placed.iter().all(is_plain) {
        return 0.0;
    }
    let mut pen = 0.0;
    for glyph in placed {
        let kern = round(pen - glyph.x);
        if kern != 0 {
            out.raw(")").int(kern).raw("(");
        }
        out.escaped(glyph.code.byte);
        pen += glyph.width - kern as f64;
    }
    pen
}
