//! What a document may assign to a font for pdfTeX's microtypography.

/// A number that a font holds for each character, in thousandths of its quad unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FontCode {
    /// `\lpcode` and `\rpcode`: how far the character protrudes into a margin.
    LeftProtrusion,
    RightProtrusion,
    /// `\efcode`: its share of the font's expansion.
    Expansion,
    /// `\knbscode`, `\stbscode` and `\shbscode`: what a space after it gains.
    SpaceWidth,
    SpaceStretch,
    SpaceShrink,
    /// `\knbccode` and `\knaccode`: kerns before and after it.
    KernBefore,
    KernAfter,
}

/// `\pdffontexpand`: how far a font may stretch and shrink, and in what steps, in thousandths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Expansion {
    pub stretch: i32,
    pub shrink: i32,
    pub step: i32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tuning {
    /// By the code of a TFM font's character, or the number of another font's glyph.
    pub(crate) codes: [Vec<i16>; 8],
    pub expansion: Option<Expansion>,
}

impl FontCode {
    fn first_value(self) -> i16 {
        if self == Self::Expansion { 1000 } else { 0 }
    }
}

impl Tuning {
    #[inline]
    pub fn code(&self, kind: FontCode, glyph: u16) -> i32 {
        self.codes[kind as usize].get(usize::from(glyph)).copied().unwrap_or(kind.first_value()).into()
    }

    /// A value that is out of range is brought into it, as in pdfTeX.
    pub fn set_code(&mut self, kind: FontCode, glyph: u16, value: i32) {
        let codes = &mut self.codes[kind as usize];
        codes.resize(codes.len().max(usize::from(glyph) + 1), kind.first_value());
        codes[usize::from(glyph)] =
            value.clamp(if kind == FontCode::Expansion { 0 } else { -1000 }, 1000) as i16;
    }
}

impl Expansion {
    /// The limits are brought into range, and down to a multiple of the step. Not both may then be zero.
    pub fn new(stretch: i32, shrink: i32, step: i32) -> Option<Self> {
        let step = step.clamp(0, 100);
        let limit = |asked: i32, most: i32| Some(asked.clamp(0, most).checked_div(step)? * step);
        let (stretch, shrink) = (limit(stretch, 1000)?, limit(shrink, 500)?);
        (stretch + shrink > 0).then_some(Self { stretch, shrink, step })
    }

    /// The step nearest to what a character with this `\efcode` takes of a line's expansion. `line` is in
    /// thousandths of the limit.
    #[inline]
    pub fn ratio(self, line: i32, share: i32) -> i32 {
        let limit = if line > 0 { self.stretch } else { self.shrink };
        let wanted = (line.abs() * share * limit + 500_000) / 1_000_000;
        (2 * wanted + self.step) / (2 * self.step) * self.step * line.signum()
    }
}
