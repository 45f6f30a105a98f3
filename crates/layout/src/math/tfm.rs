//! What formulas take from a TFM font: larger forms of a character, delimiters built from a recipe, and
//! the kerns that skew an accent (tex.web §706-714, §738-742, §749).

use std::iter;

use texpara_fonts::{FontId, LigKern, MathGlyph, Metrics, Recipe, Scaled};

use super::atom::glyph_box;
use super::grow::MOST_PARTS;
use super::{MathChar, MathSize, Setter};
use crate::{Axis, BoxNode};

impl MathChar {
    /// Its code in a TFM font.
    pub(super) fn code(self) -> Option<u8> {
        u8::try_from(self.character).ok()
    }
}

impl Setter<'_> {
    #[inline]
    pub(super) fn metrics(&self, font: FontId) -> Option<&Metrics> {
        self.text.fonts.font(font).metrics()
    }

    /// A character of a TFM font, if the font has it. The glyph's number is its code.
    pub(super) fn tfm_glyph(&mut self, font: FontId, code: u8) -> Option<MathGlyph> {
        let measures = self.metrics(font)?.character(code)?;
        Some(MathGlyph {
            id: code.into(),
            run: self.text.fonts.character_run(font, code),
            width: measures.width,
            height: measures.height,
            depth: measures.depth,
            italic_correction: measures.italic_correction,
        })
    }

    /// A character in a box that is as wide as it is with its italic correction (tex.web §709).
    pub(super) fn tfm_box(&mut self, font: FontId, code: u8, character: MathChar) -> BoxNode {
        let Some(glyph) = self.tfm_glyph(font, code) else { return BoxNode::default() };
        BoxNode { width: glyph.width + glyph.italic_correction, ..glyph_box(glyph, character) }
    }

    /// The form that an operator of the latest font takes in a display.
    pub(super) fn display_form(&mut self, glyph: MathGlyph) -> Option<MathGlyph> {
        let larger = self.metrics(self.latest_font)?.next_larger(glyph.id as u8)?;
        self.tfm_glyph(self.latest_font, larger)
    }

    /// The widest form of an accent that is no wider than `width`, or else its first (tex.web §740).
    pub(super) fn tfm_accent(&mut self, font: FontId, mark: MathChar, width: Scaled) -> BoxNode {
        let Some((metrics, first)) = self.metrics(font).zip(mark.code()) else { return BoxNode::default() };
        let fitting = forms(metrics, first).skip(1).take_while(|&code| metrics.width(code) <= width).last();
        self.tfm_box(font, fitting.unwrap_or(first), mark)
    }

    /// How far to the right of a character's middle its accent belongs. The font gives that as the
    /// character's kern with the `\skewchar`.
    pub(super) fn skew(&self, character: MathChar, size: MathSize) -> Scaled {
        let font = self.family(character.family, size);
        let step = || font.metrics()?.lig_kern(character.code()?, font.skew_char.try_into().ok()?);
        if let Some(LigKern::Kern(skew)) = step() { skew } else { Scaled::ZERO }
    }

    /// Builds a delimiter that is at least `wanted` tall (tex.web §713).
    pub(super) fn follow_recipe(
        &mut self,
        font: FontId,
        recipe: Recipe,
        character: MathChar,
        wanted: Scaled,
    ) -> BoxNode {
        let length = |code| self.metrics(font).map_or(Scaled::ZERO, |metrics| total_height(metrics, code));
        let Recipe { top, middle, bottom, repeated } = recipe;
        let fixed: Scaled = [top, middle, bottom].into_iter().flatten().map(length).sum();
        // A middle piece has as many repeated ones above it as below it.
        let step = length(repeated) * if middle.is_some() { 2 } else { 1 };
        let missing = (wanted.wide() - fixed.wide()).max(0);
        let count = if step > Scaled::ZERO { (missing + step.wide() - 1) / step.wide() } else { 0 };
        let count = (count as usize).min(MOST_PARTS.saturating_sub(self.parts));

        let repeats = || iter::repeat_n(repeated, count);
        let upper_half = middle.into_iter().flat_map(|middle| repeats().chain([middle]));
        let pieces = top.into_iter().chain(upper_half).chain(repeats()).chain(bottom);
        let boxes: Vec<BoxNode> = pieces.map(|code| self.tfm_box(font, code, character)).collect();
        self.parts += boxes.len();
        let height = boxes.first().map_or(Scaled::ZERO, |first| first.height);
        BoxNode {
            axis: Axis::Vertical,
            width: self.tfm_box(font, repeated, character).width,
            height,
            depth: fixed + step * count as i32 - height,
            nesting: 1,
            list: boxes.into_iter().map(Into::into).collect(),
            ..BoxNode::default()
        }
    }
}

/// A character and its larger forms, as far as the font has them.
pub(super) fn forms(metrics: &Metrics, first: u8) -> impl Iterator<Item = u8> {
    iter::successors(Some(first), |&code| metrics.next_larger(code)).take_while(|&code| metrics.has(code))
}

pub(super) fn total_height(metrics: &Metrics, code: u8) -> Scaled {
    metrics.character(code).map_or(Scaled::ZERO, |measures| measures.height + measures.depth)
}
