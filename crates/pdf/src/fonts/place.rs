//! The codes and places of a run's glyphs: as one string if it is plain, or else glyph by glyph.

use std::borrow::Cow;
use std::ops::Range;

use texpara_fonts::{Accent, Glyph};
use texpara_layout::ship::NewRun;
use unicode_normalization::UnicodeNormalization;

use super::subset::{SubsetCode, Subsets};
use super::{FontResource, is_private};
use crate::syntax::{Syntax, round};

/// A glyph of a run. Its measures are in thousandths of an em, from the start of the run.
pub struct Placed {
    pub code: SubsetCode,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    /// The part of the run's text that the glyph and its neighbours in one cluster stand for.
    pub bytes: Range<usize>,
    /// Whether copying the glyph gives its share of that text.
    pub copies: bool,
}

/// Appends a run that is plain: in one subset, on one baseline, and with glyphs that each copy as their part
/// of the text. Returns the subset, and how far the run moves the pen. Of another run it may append a part.
pub(super) fn encode(
    subsets: &mut Subsets,
    font: &FontResource,
    run: &NewRun,
    out: &mut Vec<u8>,
) -> Option<(u16, f64)> {
    if !run.text.is_ascii() && run.text.contains(is_private) {
        return None;
    }
    let mut glyphs = run.glyphs.clone();
    let (mut glyph, mut subset) = (glyphs.next()?, None);
    let (mut x, mut pen) = (0.0, 0.0);
    loop {
        let next = glyphs.next();
        let end = next.map_or(run.text.len(), |next| next.cluster as usize);
        let text = run.text.get(glyph.cluster as usize..end).filter(|text| !text.is_empty())?;
        let (code, width, copies) = subsets.code(font.face, glyph.id, text);
        if !copies
            || (glyph.x_offset, glyph.y_offset) != (0, 0)
            || *subset.get_or_insert(code.subset) != code.subset
        {
            return None;
        }
        // Most glyphs have no kern, and are not kept waiting for the rounding of one.
        if f64::abs(pen - x) >= 0.5 {
            let kern = round(pen - x);
            out.raw(")").int(kern).raw("(");
            pen += width - kern as f64;
        } else {
            pen += width;
        }
        out.escaped(code.byte);
        let Some(next) = next else { return Some((code.subset, pen)) };
        x += f64::from(glyph.advance) * font.design_unit;
        if next.advance != 0 {
            x += font.letter_space;
        }
        glyph = next;
    }
}

/// Fills `placed` with a run's glyphs.
pub(super) fn place(subsets: &mut Subsets, font: &FontResource, run: &NewRun, placed: &mut Vec<Placed>) {
    placed.clear();
    let (scale, letter_space) = (font.design_unit, font.letter_space);
    let glyphs: Vec<Glyph> = run.glyphs.clone().collect();
    let mut x = 0.0;
    // A cluster's text ends where the next in the text begins, which in right-to-left text is not the next glyph's.
    let mut starts: Vec<usize> = glyphs.iter().map(|glyph| glyph.cluster as usize).collect();
    starts.sort_unstable();
    for glyphs in glyphs.chunk_by(|a, b| a.cluster == b.cluster) {
        let start = glyphs[0].cluster as usize;
        let end =
            starts.get(starts.partition_point(|&other| other <= start)).copied().unwrap_or(run.text.len());
        let text = run.text.get(start..end).unwrap_or_default();
        // Viewers take two glyphs in one place for the end of a word, so what `\accent` has made becomes one glyph.
        if glyphs.len() > 1 && font.typeface.face.is_type1() {
            let (code, width, copies) =
                subsets.accented_code(font.face, glyphs[0].id, accents(font, glyphs), text);
            placed.push(Placed {
                code,
                x,
                y: f64::from(glyphs[0].y_offset) * scale,
                width,
                bytes: start..end,
                copies,
            });
            x += glyphs.iter().map(|glyph| f64::from(glyph.advance) * scale).sum::<f64>();
            continue;
        }
        for (index, glyph) in glyphs.iter().enumerate() {
            if glyph.advance != 0 && !placed.is_empty() {
                x += letter_space;
            }
            let share = share(text, glyphs, index);
            let (code, width, copies) = subsets.code(font.face, glyph.id, share.as_deref().unwrap_or(text));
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

/// The glyphs of a cluster after its first. A slanted font would lean a raised one further, which is undone.
fn accents(font: &FontResource, cluster: &[Glyph]) -> Box<[Accent]> {
    let mut x = 0;
    let accent = |pair: &[Glyph]| {
        x += pair[0].advance;
        let rise = i32::from(pair[1].y_offset) - i32::from(cluster[0].y_offset);
        let lean = f64::from(rise) * font.typeface.slant / font.typeface.extend;
        Accent { glyph: pair[1].id, offset: [x - lean.round() as i32, rise] }
    };
    cluster.windows(2).map(accent).collect()
}

/// The part of a cluster's text that one of its glyphs stands for, if that can be told.
#[inline]
fn share<'a>(text: &'a str, glyphs: &[Glyph], index: usize) -> Option<Cow<'a, str>> {
    if glyphs.len() == 1 {
        return Some(text.into());
    }
    // A font that lacks a letter draws its base and its marks.
    let characters: Vec<char> =
        if text.chars().count() == glyphs.len() { text.chars().collect() } else { text.nfd().collect() };
    (characters.len() == glyphs.len()).then(|| characters[index].to_string().into())
}
