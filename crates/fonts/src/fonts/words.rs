//! The word cache: each text is shaped once a font, and is known by its run from then on.

use std::ops::Range;

use super::{FontId, Fonts};
use crate::key::Key;
use crate::{Glyph, Glyphs, MathGlyph, Run, RunId, Scaled};

impl Fonts {
    /// The memory that shaped words take, in bytes.
    pub fn cache_size(&self) -> usize {
        self.runs.bytes()
    }

    /// The glyphs of mapped text, which is shaped only the first time that it is seen.
    #[inline(always)]
    pub fn shape(&mut self, font: FontId, text: &str) -> RunId {
        let key = Key::of(text);
        self.runs.find(font, || text, key, key.hash(font)).unwrap_or_else(|| self.shape_afresh(font, text))
    }

    /// [`Fonts::shape`] for up to `N` parts of a text, which is quicker than for each in turn.
    #[inline]
    pub fn shape_all<const N: usize>(
        &mut self,
        font: FontId,
        text: &str,
        words: &[Range<usize>],
    ) -> [RunId; N] {
        let (mut keys, mut hashes, mut runs) = ([Key::default(); N], [0; N], [RunId(0); N]);
        for ((word, key), hash) in words.iter().zip(&mut keys).zip(&mut hashes) {
            *key = Key::of_start(&text.as_bytes()[word.start..], word.len());
            *hash = key.hash(font);
        }
        self.runs.expect(&hashes[..words.len()]);
        for (((word, &key), &hash), run) in words.iter().zip(&keys).zip(&hashes).zip(&mut runs) {
            let word = || &text[word.clone()];
            *run = self.runs.find(font, word, key, hash).unwrap_or_else(|| self.shape_afresh(font, word()));
        }
        runs
    }

    #[inline(never)]
    fn shape_afresh(&mut self, font: FontId, text: &str) -> RunId {
        if self.font(font).metrics().is_some() {
            return self.set_afresh(font, text);
        }
        self.shaped.clear();
        self.shapers[self.shaper_of[font.0 as usize]].shape(text, &mut self.shaped);
        let run = self.runs.add(font, &self.fonts[font.0 as usize], text, &self.shaped);
        self.runs.make_findable(run);
        run
    }

    /// What the font does with the commonest characters, for a format to keep. Few documents then need the shaper.
    pub fn dump_pairs(&mut self, font: FontId) -> Vec<u32> {
        self.shapers[self.shaper_of[font.0 as usize]].dump_pairs()
    }

    /// Takes what [`Fonts::dump_pairs`] gave for the same font.
    pub fn load_pairs(&mut self, font: FontId, dump: &'static [u32]) {
        self.shapers[self.shaper_of[font.0 as usize]].load_pairs(dump);
    }

    /// A run of one glyph, which copies as `text`.
    pub fn glyph_run(&mut self, font: FontId, glyph: u16, text: &str) -> RunId {
        if self.font(font).metrics().is_some() {
            return self.character_run(font, glyph as u8);
        }
        let known = self.glyph_runs.entry((font, glyph)).or_default();
        if let Some(&run) = known.iter().find(|&&run| self.runs.text(run) == text) {
            return run;
        }
        let metrics = &self.fonts[font.0 as usize];
        let id = if glyph < metrics.face().glyph_count() { glyph } else { 0 };
        let glyph =
            Glyph { id, cluster: 0, advance: metrics.face().advance(id).into(), x_offset: 0, y_offset: 0 };
        let run = self.runs.add(font, metrics, text, &[glyph]);
        // A lone glyph's depth is rounded the other way from a word's.
        self.runs.set_depth(run, metrics.glyph_bounds(id)[3]);
        known.push(run);
        run
    }

    /// Whether any number is set as one run of this font's own glyphs.
    pub fn has_plain_digits(&self, id: FontId) -> bool {
        const DIGITS: &str = "0123456789";
        let font = self.font(id);
        let has_all = id != FontId::NULL && DIGITS.chars().all(|digit| font.glyph(digit).is_some());
        has_all && font.metrics().is_none() && font.map(DIGITS, &mut String::new()) == DIGITS
    }

    /// A run with the measures of a zero, which is no other word's run.
    pub fn stand_in_digit(&mut self, font: FontId) -> RunId {
        let zero = self.shape(font, "0");
        let glyphs: Vec<Glyph> = self.glyphs(zero).collect();
        self.runs.add(font, &self.fonts[font.0 as usize], "0", &glyphs)
    }

    /// The glyph that the font's features give to a character in a formula.
    #[inline]
    pub fn math_character(&mut self, font: FontId, character: char) -> MathGlyph {
        if let Some(&known) = self.math_characters.get(&(font, character)) {
            return known;
        }
        let (mut bytes, mut buffer) = ([0; 4], String::new());
        let text = self.font(font).map(character.encode_utf8(&mut bytes), &mut buffer);
        let shaped = self.shape(font, text);
        // The shaper spells a character that the font lacks with others, or puts a mark on a circle.
        let mut glyphs = self.glyphs(shaped);
        let id = match (glyphs.next(), glyphs.next()) {
            (Some(only), None) => only.id,
            _ => self.font(font).glyph(character).unwrap_or(0),
        };
        let glyph = self.math_glyph(font, id, text);
        self.math_characters.insert((font, character), glyph);
        glyph
    }

    /// A glyph of a formula, which copies as `text`.
    pub fn math_glyph(&mut self, font: FontId, id: u16, text: &str) -> MathGlyph {
        let run = self.glyph_run(font, id, text);
        let Run { width, height, depth, .. } = *self.run(run);
        let italic_correction = self.font(font).math_italic_correction(id);
        MathGlyph { id, run, width, height, depth, italic_correction }
    }

    #[inline]
    pub fn run(&self, run: RunId) -> &Run {
        self.runs.get(run)
    }

    #[inline]
    pub fn text(&self, run: RunId) -> &str {
        self.runs.text(run)
    }

    #[inline]
    pub fn glyphs(&self, run: RunId) -> Glyphs<'_> {
        self.runs.glyphs(run)
    }

    /// The kern that `\/` adds after a run.
    pub fn italic_correction(&self, run: RunId) -> Scaled {
        let font = self.font(self.run(run).font);
        if self.run(run).is_tfm {
            let last = self.tfm_nodes(run).last().and_then(|node| node.code());
            return last.map_or(Scaled::ZERO, |code| font.glyph_overhang(code.into()));
        }
        self.glyphs(run)
            .last()
            .map_or(Scaled::ZERO, |last| font.glyph_overhang(last.id) + font.letter_space())
    }
}
