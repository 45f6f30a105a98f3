//! Making, joining and measuring words.

use texpara_fonts::{FontId, Fonts, RunId, Scaled, TfmWord};

use crate::{AttributeId, Attributes, Word};

/// What the words on a list refer to.
pub struct Text {
    pub fonts: Fonts,
    pub attributes: Attributes,
    /// `\XeTeXuseglyphmetrics`: a word is as tall as its glyphs, not as its font.
    pub glyph_metrics: bool,
    buffer: String,
}

impl Text {
    pub fn new(fonts: Fonts) -> Self {
        Self { fonts, attributes: Attributes::default(), glyph_metrics: false, buffer: String::new() }
    }

    /// Shapes `text`, to which the font's mapping has been applied.
    #[inline]
    pub fn word(&mut self, font: FontId, text: &str, attribute: AttributeId) -> Word {
        let run = self.fonts.shape(font, text);
        self.word_of(run, attribute)
    }

    /// Just these nodes of a TFM font.
    pub fn tfm_word(&mut self, font: FontId, word: TfmWord, attribute: AttributeId) -> Word {
        let run = self.fonts.tfm_run(font, word);
        self.word_of(run, attribute)
    }

    #[inline]
    pub fn word_of(&self, run: RunId, attribute: AttributeId) -> Word {
        Word { run, width: self.fonts.run(run).width, attribute }
    }

    #[inline]
    pub fn font_of(&self, word: Word) -> FontId {
        self.fonts.run(word.run).font
    }

    /// Shapes two words of one font again, as one.
    pub fn join(&mut self, left: Word, right: Word) -> Word {
        self.join_all(left, [right])
    }

    /// Shapes several words of one font again, as one.
    pub fn join_all(&mut self, first: Word, rest: impl IntoIterator<Item = Word>) -> Word {
        self.buffer.clear();
        self.buffer.push_str(self.fonts.text(first.run));
        let mut attribute = first.attribute;
        for word in rest {
            attribute = self.attributes.concatenate(attribute, self.buffer.len(), word.attribute);
            self.buffer.push_str(self.fonts.text(word.run));
        }
        let run = self.fonts.shape(self.font_of(first), &self.buffer);
        self.word_of(run, attribute)
    }

    /// The height and depth of a [`Node::Word`](crate::Node::Word).
    #[inline]
    pub fn height_and_depth(&self, word: Word) -> (Scaled, Scaled) {
        let run = self.fonts.run(word.run);
        if self.glyph_metrics || run.is_tfm {
            return (run.height, run.depth);
        }
        let font = self.fonts.font(run.font);
        (font.ascent(), font.descent())
    }
}
