//! Spaces between words, and the space factor that sizes them (tex.web §1034, §1041-1044).

use texpara_fonts::fontdimen::EXTRA_SPACE;
use texpara_fonts::{Scaled, TfmNode};
use texpara_layout::{Glue, GlueKind, KernKind, Node};

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Code, Int, Skip, State, Value};
use crate::typesetter::{Mode, PLAIN_SPACE, Typesetter};

/// From this space factor on, a space ends a sentence.
const SENTENCE_SPACE: i32 = 2000;

impl Typesetter<'_> {
    #[inline(always)]
    pub(super) fn adjust_space_factor(&mut self, typed: &str) {
        match typed.as_bytes().last() {
            Some(&last)
                if last.is_ascii() && self.state.code(Code::SpaceFactor, last.into()) == PLAIN_SPACE =>
            {
                self.stomach.list.space_factor = PLAIN_SPACE;
            }
            _ => {
                self.stomach.list.space_factor =
                    space_factor_after(typed, self.stomach.list.space_factor, &self.state)
            }
        }
    }

    #[inline]
    pub(super) fn append_space(&mut self) -> Flow {
        let factor = self.stomach.list.space_factor;
        if factor == PLAIN_SPACE || self.state.int(Int::AdjustInterwordGlue) > 0 {
            return self.append_plain_space();
        }
        let ends_sentence = factor >= SENTENCE_SPACE;
        let sentence_skip = self.state.skip(Skip::XSpace);
        if ends_sentence && !sentence_skip.is_zero() {
            self.append(Node::glue(sentence_skip, GlueKind::XSpaceSkip));
            return Ok(());
        }
        let (mut glue, _) = self.plain_space();
        if ends_sentence {
            glue.width += self.font_parameter(self.state.font(), EXTRA_SPACE);
        }
        glue.stretch = glue.stretch.times_ratio(factor, PLAIN_SPACE);
        glue.shrink = glue.shrink.times_ratio(PLAIN_SPACE, factor);
        self.append(Node::glue(glue, GlueKind::Space));
        Ok(())
    }

    #[inline]
    pub(super) fn append_plain_space(&mut self) -> Flow {
        let (mut glue, kind) = self.plain_space();
        if self.state.int(Int::AdjustInterwordGlue) > 0 {
            self.adjust_interword_glue(&mut glue);
        }
        self.append(Node::glue(glue, kind));
        Ok(())
    }

    #[inline]
    pub(super) fn plain_space(&self) -> (Glue, GlueKind) {
        match (self.state.skip(Skip::Space), &self.text.fonts.font(self.state.font()).parameters[..]) {
            (skip, &[_, width, stretch, shrink, ..]) if skip.is_zero() => {
                (Glue::finite(width, stretch, shrink), GlueKind::Space)
            }
            (skip, _) => (skip, GlueKind::SpaceSkip),
        }
    }

    /// `\/`.
    pub(super) fn append_italic_correction(&mut self) -> Flow {
        match self.stomach.list.nodes.last() {
            _ if self.stomach.list.mode.is_vertical() => self.reader().report_wrong_mode(),
            _ if self.stomach.list.mode.is_math() => {
                self.append(Node::Kern(Scaled::ZERO, KernKind::Implicit))
            }
            Some(Node::Word(word))
                if matches!(self.text.fonts.tfm_nodes(word.run), [.., TfmNode::Kern(_)]) => {}
            Some(Node::Word(word) | Node::Glyph(word)) => {
                self.append(Node::Kern(self.text.fonts.italic_correction(word.run), KernKind::Explicit));
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn assign_space_factor(&mut self) -> Flow {
        self.reader().scan_optional_equals()?;
        let factor = self.reader().scan_int_in(1..=32_767, "a space factor")?;
        if self.reader().require_mode(Mode::is_horizontal) && factor > 0 {
            self.stomach.list.space_factor = factor;
        }
        Ok(())
    }
}

impl Reader<'_, '_> {
    pub(super) fn read_space_factor(&mut self) -> Flow<Value> {
        Ok(Value::Int(if self.require_mode(Mode::is_horizontal) {
            // Expansion may ask in the middle of a word, whose characters have not reached the list.
            space_factor_after(&self.stomach.words.typed, self.stomach.list.space_factor, self.state)
        } else {
            0
        }))
    }
}

/// The space factor after some characters, given the one before them (tex.web §1034).
fn space_factor_after(typed: &str, before: i32, state: &State) -> i32 {
    let mut codes = typed.chars().rev().map(|c| state.code(Code::SpaceFactor, c)).filter(|&code| code != 0);
    match codes.next() {
        None => before,
        // After a capital, a full stop ends no sentence.
        Some(last) if last > PLAIN_SPACE && codes.next().unwrap_or(before) < PLAIN_SPACE => PLAIN_SPACE,
        Some(last) => last,
    }
}
