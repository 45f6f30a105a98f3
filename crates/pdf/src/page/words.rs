//! Words, with the spaces after them and the text that they copy as.

use texpara_layout::Style;
use texpara_layout::ship::{ShippedWord, WordEnd};
use texpara_structure::Slot;

use super::Painter;
use crate::fonts::{Encoder, FontResource, is_private};
use crate::geometry::{Rect, point};
use crate::syntax::Syntax;

/// The height and depth of a line of text, as a link covers it, in ems.
const HEIGHT: f64 = 0.75;
const DEPTH: f64 = 0.2;

impl Painter<'_> {
    /// Shows words in one style.
    #[inline]
    pub(super) fn phrase(&mut self, words: impl Iterator<Item = ShippedWord>, fonts: &mut Encoder) {
        // The font for which the colour and the mark are set.
        let mut begun = None;
        for word in words {
            let origin = point(self.sheet, word.x, word.y);
            let is_whole = word.bytes == ShippedWord::WHOLE && word.end != WordEnd::SoftHyphen;
            let Some(run) = fonts.plain(word.run).filter(|_| is_whole) else {
                begun = None;
                self.word_by_glyphs(&word, origin, fonts);
                continue;
            };
            let font = fonts.font_of(word.run);
            if begun.replace(font.id) != Some(font.id) {
                self.begin_words(word.style, font);
            }
            self.note_word(&word, font, origin, [0.0, run.advance]);
            let pen = self.pen.as_mut().expect("a word is in a text object");
            pen.select(self.out, font, run.subset);
            pen.show(self.out, font, origin, run.encoded, run.advance);
            if word.end == WordEnd::Space {
                pen.space(self.out, font);
            }
        }
    }

    fn begin_words(&mut self, style: Style, font: &FontResource) {
        self.set_color(font.typeface.color.unwrap_or(style.color));
        self.begin_text();
        self.set_mark(style, "/P");
    }

    /// `extent` is where the word's glyphs begin and end, in thousandths of an em from `x`.
    #[inline(always)]
    fn note_word(&mut self, word: &ShippedWord, font: &FontResource, [x, y]: [f64; 2], extent: [f64; 2]) {
        let [left, right] = extent.map(|offset| x + offset * font.unit);
        self.cover(
            Rect { left, bottom: y - DEPTH * font.size, right, top: y + HEIGHT * font.size },
            word.style,
        );
        if word.style.slot != Slot::ARTIFACT {
            self.marks.add_word(word);
        }
    }

    /// Shows part of a word, or a word that one string cannot show.
    #[inline(never)]
    fn word_by_glyphs(&mut self, word: &ShippedWord, [x, y]: [f64; 2], fonts: &mut Encoder) {
        let mut placed = std::mem::take(&mut self.placed);
        fonts.place(word.run, &mut placed);
        placed.retain(|glyph| word.bytes.contains(&(glyph.bytes.start as u32)));
        let (Some(first), Some(last)) = (placed.first(), placed.last()) else { return };
        let (font, text) = (fonts.font_of(word.run), fonts.text(word.run));
        self.begin_words(word.style, font);
        self.note_word(word, font, [x, y], [first.x, last.x + last.width]);
        if let Some(character) = text.chars().find(|&c| is_private(c) && word.style.slot != Slot::ARTIFACT) {
            self.marks.private_characters.push((self.marks.pieces.len() - 1, character));
        }

        let mut encoded = Vec::new();
        for cluster in placed.chunk_by(|a, b| a.bytes == b.bytes) {
            let bytes = cluster[0].bytes.clone();
            let characters = text.get(bytes.clone()).unwrap_or_default();
            let actual_text = match characters.strip_suffix(['-', '\u{2010}']) {
                Some(rest) if word.end == WordEnd::SoftHyphen && bytes.end == text.len() => {
                    Some(format!("{rest}\u{ad}"))
                }
                _ => cluster.iter().any(|glyph| !glyph.copies).then(|| characters.to_owned()),
            };
            match &actual_text {
                Some(actual_text) => self.begin_actual_text(word.style, actual_text),
                None => self.set_mark(word.style, "/P"),
            }
            let pen = self.pen.as_mut().expect("a word is in a text object");
            for glyph in cluster {
                encoded.clear();
                let at = [x + glyph.x * font.unit, y + glyph.y * font.size / 1000.0];
                pen.select(self.out, font, glyph.code.subset);
                pen.show(self.out, font, at, encoded.escaped(glyph.code.byte)[..].into(), glyph.width);
            }
            if actual_text.is_some() {
                self.end_actual_text();
            }
        }
        if word.end == WordEnd::Space {
            self.set_mark(word.style, "/P");
            self.pen.as_mut().expect("a word is in a text object").space(self.out, font);
        }
        self.placed = placed;
    }

    /// Glyphs that copy as other text are marked content of their own, beside that of the words round them.
    /// Poppler's reader of tags takes the end of a mark that is nested in another for the end of both.
    fn begin_actual_text(&mut self, style: Style, text: &str) {
        let is_tagged = self.sheet.tagged && style.slot != Slot::ARTIFACT;
        if is_tagged {
            self.end_mark();
        }
        self.lift_pen();
        self.out.raw("/Span<</ActualText").text(text);
        if is_tagged {
            self.out.raw("/MCID").int(self.marks.begin_piece(style));
        }
        self.out.raw(">>BDC");
    }

    fn end_actual_text(&mut self) {
        self.lift_pen();
        self.out.word("EMC");
    }
}
