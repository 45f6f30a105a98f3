//! From characters to the words of a TFM font, by TeX's rules (tex.web §1034-1040).
//!
//! Any command that is not a character ends a word, so unlike an OpenType font's, a word never joins another.

use std::mem;

use texpara_fonts::{FontError, FontId, Scaled, TfmNode, TfmWord};
use texpara_layout::{KernKind, Node, Word};

use crate::Flow;
use crate::typesetter::{Mode, Typesetter};

impl Typesetter<'_> {
    pub(super) fn append_tfm_text(&mut self, font: FontId, typed: &str) {
        let omitted = mem::take(&mut self.stomach.words.omitted_boundaries);
        if omitted == [false; 2]
            && !self.has_automatic_kerns()
            && !typed.contains(|code| self.breaks_after(font, code))
        {
            let attribute = self.attribute();
            let word = self.text.word(font, typed, attribute);
            if !self.text.fonts.run(word.run).missing {
                return self.append(Node::Word(word));
            }
        }
        self.report_missing_glyphs(font, typed);
        // A character that the font lacks is left out, and a new word begins after it.
        let codes: Vec<Option<u8>> =
            typed.chars().map(|code| Some(self.text.fonts.font(font).glyph(code)? as u8)).collect();
        let count = codes.split(Option::is_none).count();
        for (index, word) in codes.split(Option::is_none).enumerate().filter(|(_, word)| !word.is_empty()) {
            let boundaries = [index > 0 || !omitted[0], index + 1 == count && !omitted[1]];
            self.append_with_automatic_kerns(
                font,
                &word.iter().flatten().copied().collect::<Vec<u8>>(),
                boundaries,
            );
        }
    }

    /// Sets characters that the font has, with a discretionary after each that ends in its hyphen.
    pub(super) fn append_tfm_codes(&mut self, font: FontId, codes: &[u8], boundaries: [bool; 2]) {
        let (mut word, mut piece) = (TfmWord::default(), TfmWord::default());
        let loaded = self.text.fonts.font(font);
        if loaded.metrics().is_some_and(|metrics| metrics.set(codes, boundaries, &mut word).is_err()) {
            let error = FontError::damaged(loaded.name(), "its ligatures replace one another without end");
            return self.error(error.to_string(), error.hint());
        }
        for (node, typed) in word.iter() {
            // A ligature gets the kern of its own code, now that it is known.
            if let TfmNode::Ligature { code, .. } = node
                && let kern = self.automatic_kern(font, None, Some(code))
                && kern != Scaled::ZERO
            {
                self.append_tfm_piece(font, &mut piece);
                self.append(Node::Kern(kern, KernKind::Automatic));
            }
            piece.push(node, typed);
            if typed.last().is_some_and(|&code| self.breaks_after(font, code.into())) {
                self.append_tfm_piece(font, &mut piece);
                self.append(Node::EmptyDiscretionary);
            }
        }
        self.append_tfm_piece(font, &mut piece);
    }

    fn append_tfm_piece(&mut self, font: FontId, piece: &mut TfmWord) {
        if !piece.nodes.is_empty() {
            let attribute = self.attribute();
            let word = self.text.tfm_word(font, mem::take(piece), attribute);
            self.append(Node::Word(word));
        }
    }

    fn breaks_after(&self, font: FontId, code: char) -> bool {
        code as i32 == self.text.fonts.font(font).hyphen_char && self.stomach.list.mode == Mode::Horizontal
    }

    /// One character with no ligature or kern, if the font has it.
    pub(super) fn tfm_character(&mut self, font: FontId, character: char) -> Option<Word> {
        self.report_missing_glyphs(font, character.encode_utf8(&mut [0; 4]));
        let code = self.text.fonts.font(font).glyph(character)?;
        let (run, attribute) = (self.text.fonts.character_run(font, code as u8), self.attribute());
        Some(self.text.word_of(run, attribute))
    }

    #[inline]
    pub(super) fn is_font_tfm(&self) -> bool {
        self.text.fonts.font(self.state.font()).metrics().is_some()
    }

    /// `\noboundary` before a word. After one, it has been seen already.
    pub(super) fn omit_left_boundary(&mut self) -> Flow {
        if self.stomach.list.mode.is_math() || !self.is_font_tfm() {
            return Ok(());
        }
        let item = self.reader().next_expanded()?;
        let Some(first) = self.character_of(item)? else { return self.mouth.execute_next(item) };
        self.stomach.words.omitted_boundaries[0] = true;
        self.set_word(first)?.map_or(Ok(()), |item| self.mouth.execute_next(item))
    }
}
