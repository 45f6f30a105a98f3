//! The fonts and words of shipped pages, described so that the pages can be drawn without the engine.

use std::sync::Arc;

use texpara_fonts::{Face, Font, FontId, Glyphs, PackedGlyphs, RunId, Scaled};

/// The fonts and runs that no earlier page of the pass has used. With them, the pages stand alone.
#[derive(Clone, Debug, Default)]
pub struct NewShapes {
    pub fonts: Vec<(FontId, Typeface)>,
    /// Each run with the ends of its text and its glyphs.
    runs: Vec<(RunId, FontId, u32, u32)>,
    text: String,
    glyphs: PackedGlyphs,
}

pub struct NewRun<'a> {
    pub id: RunId,
    pub font: FontId,
    pub text: &'a str,
    pub glyphs: Glyphs<'a>,
}

impl NewShapes {
    #[inline]
    pub fn add_run(&mut self, run: &NewRun) {
        self.text.push_str(run.text);
        self.glyphs.copy(&run.glyphs);
        self.runs.push((run.id, run.font, self.text.len() as u32, self.glyphs.end()));
    }

    pub fn run_count(&self) -> usize {
        self.runs.len()
    }

    #[inline]
    pub fn run(&self, index: usize) -> NewRun<'_> {
        let (text, glyph) =
            index.checked_sub(1).map_or((0, 0), |before| (self.runs[before].2, self.runs[before].3));
        let (id, font, text_end, glyph_end) = self.runs[index];
        NewRun {
            id,
            font,
            text: &self.text[text as usize..text_end as usize],
            glyphs: self.glyphs.run(glyph, glyph_end),
        }
    }
}

/// What it takes to draw a font's glyphs. The fields are as in [`Font`].
#[derive(Clone, Debug)]
pub struct Typeface {
    pub face: Arc<Face>,
    pub size: Scaled,
    pub slant: f64,
    pub extend: f64,
    pub embolden: f64,
    pub letter_space: Scaled,
    pub color: Option<u32>,
}

impl Typeface {
    pub(super) fn of(font: &Font) -> Self {
        Self {
            face: Arc::clone(font.face()),
            size: font.size(),
            slant: font.slant().into(),
            extend: font.extend().into(),
            embolden: font.embolden().into(),
            letter_space: font.letter_space(),
            color: font.color(),
        }
    }
}
