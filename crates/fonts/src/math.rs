//! The MATH table, at a font's size.

use ttf_parser::{GlyphId, math};

use crate::{Font, RunId, Scaled};

/// The constants that formulas use, numbered by their place in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MathConstant {
    DelimitedSubFormulaMinHeight = 2,
    DisplayOperatorMinHeight = 3,
    AxisHeight = 5,
    AccentBaseHeight = 6,
    SubscriptShiftDown = 8,
    SubscriptTopMax = 9,
    SubscriptBaselineDropMin = 10,
    SuperscriptShiftUp = 11,
    SuperscriptShiftUpCramped = 12,
    SuperscriptBottomMin = 13,
    SuperscriptBaselineDropMax = 14,
    SubSuperscriptGapMin = 15,
    SuperscriptBottomMaxWithSubscript = 16,
    UpperLimitGapMin = 18,
    UpperLimitBaselineRiseMin = 19,
    LowerLimitGapMin = 20,
    LowerLimitBaselineDropMin = 21,
    StackTopShiftUp = 22,
    StackGapMin = 26,
    StackDisplayStyleGapMin = 27,
    FractionNumeratorShiftUp = 32,
    FractionNumeratorDisplayStyleShiftUp = 33,
    FractionDenominatorShiftDown = 34,
    FractionDenominatorDisplayStyleShiftDown = 35,
    FractionNumeratorGapMin = 36,
    FractionNumeratorDisplayStyleGapMin = 37,
    FractionRuleThickness = 38,
    FractionDenominatorGapMin = 39,
    FractionDenominatorDisplayStyleGapMin = 40,
    RadicalVerticalGap = 49,
    RadicalDisplayStyleVerticalGap = 50,
    RadicalRuleThickness = 51,
    RadicalKernBeforeDegree = 53,
    RadicalKernAfterDegree = 54,
    /// A percentage, not a length.
    RadicalDegreeBottomRaisePercent = 55,
}

/// The constants are a font's parameters from `\fontdimen10` on, after their number.
const FIRST_PARAMETER: usize = 9;
const CONSTANT_COUNT: usize = 56;

/// A glyph with all that a formula asks of it.
#[derive(Clone, Copy, Debug)]
pub struct MathGlyph {
    pub id: u16,
    pub run: RunId,
    pub width: Scaled,
    pub height: Scaled,
    pub depth: Scaled,
    pub italic_correction: Scaled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Horizontal,
    Vertical,
}

/// A piece of a glyph that is built to size.
#[derive(Clone, Copy, Debug)]
pub struct GlyphPart {
    pub id: u16,
    /// How far the piece before it may overlap it.
    pub start_connector: Scaled,
    pub end_connector: Scaled,
    pub advance: Scaled,
    /// Whether it is repeated, or left out, as the size needs.
    pub extends: bool,
}

impl Font {
    /// A constant of a font that [`Font::is_math`].
    #[inline]
    pub fn math_constant(&self, constant: MathConstant) -> Scaled {
        self.math_constants.get(constant as usize).copied().unwrap_or_default()
    }

    #[inline]
    pub fn is_math(&self) -> bool {
        !self.math_constants.is_empty()
    }

    /// Where an accent's centre goes on a glyph, from its left edge.
    pub fn accent_position(&self, glyph: u16) -> Option<Scaled> {
        let stated = self.math_table()?.glyph_info?.top_accent_attachments?.get(GlyphId(glyph));
        Some(self.scale(stated.map_or(i32::from(self.face().advance(glyph)) / 2, |at| at.value.into())))
    }

    /// The sizes of a glyph from the smallest up, each with its length.
    pub fn variants(&self, glyph: u16, growth: Growth) -> impl Iterator<Item = (u16, Scaled)> {
        let variants = self.construction(glyph, growth).into_iter().flat_map(|found| found.variants);
        variants.map(|variant| (variant.variant_glyph.0, self.scale(variant.advance_measurement.into())))
    }

    /// The pieces that build a glyph at any size, from the left or the bottom. Most glyphs have none.
    pub fn parts(&self, glyph: u16, growth: Growth) -> Vec<GlyphPart> {
        let assembly = self.construction(glyph, growth).and_then(|found| found.assembly);
        let scaled = |part: math::GlyphPart| GlyphPart {
            id: part.glyph_id.0,
            start_connector: self.scale(part.start_connector_length.into()),
            end_connector: self.scale(part.end_connector_length.into()),
            advance: self.scale(part.full_advance.into()),
            extends: part.part_flags.extender(),
        };
        assembly.into_iter().flat_map(|assembly| assembly.parts).map(scaled).collect()
    }

    /// How far two pieces overlap at the least.
    pub fn least_overlap(&self) -> Scaled {
        let variants = self.math_table().and_then(|table| table.variants);
        self.scale(variants.map_or(0, |variants| variants.min_connector_overlap.into()))
    }

    pub(crate) fn math_italic_correction(&self, glyph: u16) -> Scaled {
        let stated = || self.math_table()?.glyph_info?.italic_corrections?.get(GlyphId(glyph));
        stated().map_or(Scaled::ZERO, |correction| self.scale(correction.value.into()))
    }

    pub(crate) fn read_math_constants(&self) -> Option<Box<[Scaled]>> {
        let table = self.face().tables().raw_face().table(ttf_parser::Tag::from_bytes(b"MATH"))?;
        let word = |at: usize| table.get(at..)?.first_chunk().copied().map(u16::from_be_bytes);
        let start = usize::from(word(4)?);
        // Four bare words come first. Each later constant is followed by the offset of a device table.
        let constant = |index: usize| match index {
            0 | 1 => Some(Scaled(word(start + 2 * index)?.into())),
            2 | 3 => Some(self.scale(word(start + 2 * index)?.into())),
            55 => Some(Scaled(word(start + 4 * index - 8)?.into())),
            _ => Some(self.scale(word(start + 4 * index - 8)?.cast_signed().into())),
        };
        (0..CONSTANT_COUNT).map(constant).collect()
    }

    /// What a math font has after the parameters of every font.
    pub(crate) fn math_parameters(&self) -> impl Iterator<Item = Scaled> {
        let count = self.is_math().then_some(Scaled((FIRST_PARAMETER + CONSTANT_COUNT) as i32));
        count.into_iter().chain(self.math_constants.iter().copied())
    }

    fn math_table(&self) -> Option<math::Table<'_>> {
        self.face().tables().tables().math
    }

    fn construction(&self, glyph: u16, growth: Growth) -> Option<math::GlyphConstruction<'_>> {
        let variants = self.math_table()?.variants?;
        match growth {
            Growth::Horizontal => variants.horizontal_constructions.get(GlyphId(glyph)),
            Growth::Vertical => variants.vertical_constructions.get(GlyphId(glyph)),
        }
    }
}
