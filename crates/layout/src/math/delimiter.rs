//! Choosing the form of a delimiter that is tall enough (tex.web §706-708).

use texpara_fonts::{FontId, Growth, Scaled};

use super::atom::glyph_box;
use super::parameters::Parameter;
use super::tfm::{forms, total_height};
use super::{Delimiter, MathChar, MathFault, MathSize, Setter};
use crate::{BoxNode, vbox};

/// The tallest form that a search has met so far. In a TFM font the glyph is a character's code.
#[derive(Clone, Copy)]
struct Tallest {
    font: FontId,
    glyph: u16,
    character: MathChar,
    height: Scaled,
}

impl Setter<'_> {
    /// A delimiter at least `wanted` tall, or else as tall as may be, centred on the axis.
    pub(super) fn delimiter(&mut self, delimiter: Delimiter, size: MathSize, wanted: Scaled) -> BoxNode {
        let null = BoxNode { width: self.settings.null_delimiter_space, ..BoxNode::default() };
        let mut grown = self.search(delimiter, size, wanted).unwrap_or(null);
        grown.shift = (grown.height - grown.depth).half() - self.parameter(Parameter::AXIS, size);
        grown
    }

    /// Tries the small character and then the large one, each in the fonts from this size up.
    fn search(&mut self, delimiter: Delimiter, size: MathSize, wanted: Scaled) -> Option<BoxNode> {
        let mut tallest: Option<Tallest> = None;
        for character in [delimiter.small, delimiter.large].into_iter().flatten() {
            for &size in MathSize::ALL[..=size as usize].iter().rev() {
                let font = (self.settings.families)(character.family, size);
                let found = match self.metrics(font) {
                    Some(_) => self.search_tfm(font, character, wanted, &mut tallest),
                    // An OpenType font has all the forms of a character, so one such font is enough.
                    None if font == FontId::NULL || tallest.is_some_and(|form| self.is_math(form.font)) => {
                        None
                    }
                    None => self.search_variants(font, character, wanted, &mut tallest),
                };
                if found.is_some() {
                    return found;
                }
            }
        }
        tallest.map(|form| self.form_box(form))
    }

    fn search_tfm(
        &mut self,
        font: FontId,
        character: MathChar,
        wanted: Scaled,
        tallest: &mut Option<Tallest>,
    ) -> Option<BoxNode> {
        let metrics = self.metrics(font)?;
        let last = forms(metrics, character.code()?).find(|&code| {
            let height = total_height(metrics, code);
            let is_taller = height > tallest.map_or(Scaled::ZERO, |form| form.height);
            if is_taller {
                *tallest = Some(Tallest { font, glyph: code.into(), character, height });
            }
            metrics.recipe(code).is_some() || is_taller && height >= wanted
        })?;
        Some(match metrics.recipe(last) {
            Some(recipe) => self.follow_recipe(font, recipe, character, wanted),
            None => self.tfm_box(font, last, character),
        })
    }

    fn search_variants(
        &mut self,
        font: FontId,
        character: MathChar,
        wanted: Scaled,
        tallest: &mut Option<Tallest>,
    ) -> Option<BoxNode> {
        let base = self.text.fonts.font(font).glyph(character.character).unwrap_or(0);
        let (glyph, height) = self.first_variant(font, base, wanted);
        let form = Tallest { font, glyph, character, height: height.unwrap_or_default() };
        *tallest = Some(form);
        match height {
            Some(height) if height >= wanted => Some(self.form_box(form)),
            _ => self.assemble(font, base, character, Growth::Vertical, wanted),
        }
    }

    fn form_box(&mut self, Tallest { font, glyph, character, .. }: Tallest) -> BoxNode {
        if self.metrics(font).is_some() {
            return self.tfm_box(font, glyph as u8, character);
        }
        if glyph == 0 {
            self.faults.push(MathFault::NoGlyph(character.character, font));
        }
        let glyph = self.variant(font, glyph, character);
        BoxNode { height: glyph.height, depth: glyph.depth, ..vbox(vec![glyph_box(glyph, character).into()]) }
    }

    fn is_math(&self, font: FontId) -> bool {
        self.text.fonts.font(font).is_math()
    }
}
