//! The words and fonts that the pages have described so far.

use std::collections::HashMap;

use texpara_fonts::{FontId, Glyph, RunId};
use texpara_layout::ship::{NewShapes, ShippedWord, Typeface};

#[derive(Debug, Default)]
pub(crate) struct Shapes {
    /// Each font with its face's name.
    fonts: HashMap<FontId, (Typeface, String)>,
    runs: HashMap<RunId, (FontId, String, Vec<Glyph>)>,
}

/// A word as it is drawn. Lengths are in points.
pub(crate) struct DrawnWord<'a> {
    pub font: &'a Typeface,
    pub font_name: &'a str,
    pub text: &'a str,
    /// Each glyph with its place on the page.
    pub glyphs: Vec<(u16, [f64; 2])>,
    pub left: f64,
    pub right: f64,
}

impl Shapes {
    pub fn learn(&mut self, new: &NewShapes) {
        let named = |(id, font): &(FontId, Typeface)| (*id, (font.clone(), font.face.postscript_name()));
        self.fonts.extend(new.fonts.iter().map(named));
        let runs = (0..new.run_count()).map(|index| new.run(index));
        self.runs.extend(runs.map(|run| (run.id, (run.font, run.text.into(), run.glyphs.collect()))));
    }

    pub fn of(&self, word: &ShippedWord) -> DrawnWord<'_> {
        let (font, text, all_glyphs) = &self.runs[&word.run];
        let (font, font_name) = &self.fonts[font];
        let unit = font.size.to_points() / f64::from(font.face.units_per_em());
        let text = text.get(word.bytes.start as usize..text.len().min(word.bytes.end as usize));
        let mut pen = word.x.to_points();
        let mut shape = DrawnWord {
            font,
            font_name,
            text: text.unwrap_or_default(),
            glyphs: Vec::new(),
            left: pen,
            right: pen,
        };
        for glyph in all_glyphs {
            let start = pen;
            pen += f64::from(glyph.advance) * unit * font.extend + font.letter_space.to_points();
            if word.bytes.contains(&glyph.cluster) {
                if shape.glyphs.is_empty() {
                    shape.left = start;
                }
                shape.right = pen;
                let x = start + f64::from(glyph.x_offset) * unit * font.extend;
                shape.glyphs.push((glyph.id, [x, word.y.to_points() - f64::from(glyph.y_offset) * unit]));
            }
        }
        shape
    }
}
