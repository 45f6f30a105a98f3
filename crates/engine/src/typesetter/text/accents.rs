//! `\accent`: one character centred over another (tex.web §1123-1125).

use texpara_fonts::fontdimen::{SLANT, X_HEIGHT};
use texpara_fonts::{FontId, Scaled};
use texpara_layout::{KernKind, Node, Word, hbox};

use crate::Flow;
use crate::typesetter::text::snapped_extent;
use crate::typesetter::{Mode, PLAIN_SPACE, Typesetter};

impl Typesetter<'_> {
    pub(super) fn append_accent(&mut self) -> Flow {
        let mark = self.reader().scan_char()?;
        if !self.reader().require_mode(Mode::is_horizontal) {
            return Ok(());
        }
        let Some(accent) = self.character_word(mark) else { return Ok(()) };
        // These are taken before any assignment. German styles lower an umlaut by changing the x-height just for it.
        let measures = [X_HEIGHT, SLANT].map(|number| self.font_parameter(self.text.font_of(accent), number));
        let item = self.next_after_assignments()?;
        let base = match self.character_of(item)? {
            Some(character) => self.character_word(character),
            None => self.mouth.execute_next(item).map(|()| None)?,
        };
        match base {
            Some(base) => self.append_accented(accent, measures, base),
            None => self.append(Node::Word(accent)),
        }
        self.stomach.list.space_factor = PLAIN_SPACE;
        Ok(())
    }

    /// One character of the present font, as a word.
    pub(super) fn character_word(&mut self, character: char) -> Option<Word> {
        if self.is_font_tfm() {
            return self.tfm_character(self.state.font(), character);
        }
        let (font, mut buffer) = (self.state.font(), String::new());
        let typed = character.to_string();
        let mapped = self.text.fonts.font(font).map(&typed, &mut buffer);
        (font != FontId::NULL).then(|| self.make_word(font, mapped))
    }

    fn append_accented(&mut self, accent: Word, [x_height, accent_slant]: [Scaled; 2], base: Word) {
        let (accent_font, base_font) = (self.text.font_of(accent), self.text.font_of(base));
        let base_code = self.text.fonts.tfm_nodes(base.run).first().and_then(|node| node.code());
        let base_glyph =
            self.text.fonts.glyphs(base.run).next().map_or(base_code.unwrap_or(0).into(), |glyph| glyph.id);
        let (height, _) = snapped_extent(self.text.fonts.font(base_font), base_glyph);
        // A combining accent has no width, and is centred by its outline.
        let slack = match self.text.fonts.glyphs(accent.run).next() {
            Some(glyph) if accent.width == Scaled::ZERO => {
                let [left, _, right, _] = self.text.fonts.font(accent_font).glyph_bounds(glyph.id);
                base.width - left + right
            }
            _ => base.width - accent.width,
        };
        let lean = f64::from(height.0) * self.font_parameter(base_font, SLANT).to_points()
            - f64::from(x_height.0) * accent_slant.to_points();
        let before = Scaled((f64::from(slack.0) / 2.0 + lean).round() as i32);
        let mut mark = Node::Word(accent);
        if height != x_height {
            let mut raised = hbox(self.measured_text(), vec![mark]);
            raised.shift = x_height - height;
            mark = raised.into();
        }
        let kern = |amount| Node::Kern(amount, KernKind::Accent);
        self.stomach.list.nodes.extend([kern(before), mark, kern(-accent.width - before), Node::Word(base)]);
    }
}
