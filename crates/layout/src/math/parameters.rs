//! The lengths that families 2 and 3 give to a formula (tex.web §700-701).

use texpara_fonts::fontdimen::{QUAD, X_HEIGHT};
use texpara_fonts::{Font, MathConstant, Scaled};

use super::{MathSize, Setter};

/// A family, the `\fontdimen` that TeX reads there, and the constant that a math font gives instead.
#[derive(Clone, Copy)]
pub(super) struct Parameter(u8, usize, MathConstant);

pub(super) const SYMBOLS: u8 = 2;
const EXTENSION: u8 = 3;

impl Parameter {
    pub const X_HEIGHT: Self = Self(SYMBOLS, X_HEIGHT, MathConstant::AccentBaseHeight);
    pub const NUMERATOR_DISPLAY: Self = Self(SYMBOLS, 8, MathConstant::FractionNumeratorDisplayStyleShiftUp);
    pub const NUMERATOR: Self = Self(SYMBOLS, 9, MathConstant::FractionNumeratorShiftUp);
    pub const STACK_TOP: Self = Self(SYMBOLS, 10, MathConstant::StackTopShiftUp);
    pub const DENOMINATOR_DISPLAY: Self =
        Self(SYMBOLS, 11, MathConstant::FractionDenominatorDisplayStyleShiftDown);
    pub const DENOMINATOR: Self = Self(SYMBOLS, 12, MathConstant::FractionDenominatorShiftDown);
    pub const SUPERSCRIPT_DISPLAY: Self = Self(SYMBOLS, 13, MathConstant::SuperscriptShiftUp);
    pub const SUPERSCRIPT: Self = Self(SYMBOLS, 14, MathConstant::SuperscriptShiftUp);
    pub const SUPERSCRIPT_CRAMPED: Self = Self(SYMBOLS, 15, MathConstant::SuperscriptShiftUpCramped);
    pub const SUBSCRIPT_ALONE: Self = Self(SYMBOLS, 16, MathConstant::SubscriptShiftDown);
    pub const SUBSCRIPT: Self = Self(SYMBOLS, 17, MathConstant::SubscriptShiftDown);
    pub const SUPERSCRIPT_DROP: Self = Self(SYMBOLS, 18, MathConstant::SuperscriptBaselineDropMax);
    pub const SUBSCRIPT_DROP: Self = Self(SYMBOLS, 19, MathConstant::SubscriptBaselineDropMin);
    pub const DELIMITER_DISPLAY: Self = Self(SYMBOLS, 20, MathConstant::DelimitedSubFormulaMinHeight);
    pub const DELIMITER: Self = Self(SYMBOLS, 21, MathConstant::DelimitedSubFormulaMinHeight);
    pub const AXIS: Self = Self(SYMBOLS, 22, MathConstant::AxisHeight);
    pub const RULE: Self = Self(EXTENSION, 8, MathConstant::FractionRuleThickness);
    pub const UPPER_LIMIT_GAP: Self = Self(EXTENSION, 9, MathConstant::UpperLimitGapMin);
    pub const LOWER_LIMIT_GAP: Self = Self(EXTENSION, 10, MathConstant::LowerLimitGapMin);
    pub const UPPER_LIMIT_RISE: Self = Self(EXTENSION, 11, MathConstant::UpperLimitBaselineRiseMin);
    pub const LOWER_LIMIT_DROP: Self = Self(EXTENSION, 12, MathConstant::LowerLimitBaselineDropMin);
    pub const LIMIT_MARGIN: Self = Self(EXTENSION, 13, MathConstant::StackGapMin);
}

impl Setter<'_> {
    /// The family whose fonts have too few parameters to set any formula (tex.web §1195).
    pub fn insufficient_family(&self) -> Option<u8> {
        let lacks = |&Parameter(family, last, _): &Parameter| {
            MathSize::ALL.iter().any(|&size| self.family(family, size).parameters.len() < last)
        };
        [Parameter::AXIS, Parameter::LIMIT_MARGIN].into_iter().find(lacks).map(|parameter| parameter.0)
    }

    /// The length of 18mu.
    pub fn quad(&self, size: MathSize) -> Scaled {
        let font = self.family(SYMBOLS, size);
        if font.is_math() { font.size() } else { dimension(font, QUAD) }
    }

    pub(super) fn parameter(&self, Parameter(family, number, constant): Parameter, size: MathSize) -> Scaled {
        let font = self.family(family, size);
        if font.is_math() { font.math_constant(constant) } else { dimension(font, number) }
    }

    /// A constant of the latest character's font, if that is a math font.
    pub(super) fn latest_constant(&self, constant: MathConstant) -> Option<Scaled> {
        let font = self.text.fonts.font(self.latest_font);
        font.is_math().then(|| font.math_constant(constant))
    }

    /// A `\fontdimen` of the latest character's font.
    pub(super) fn latest_dimension(&self, number: usize) -> Scaled {
        dimension(self.text.fonts.font(self.latest_font), number)
    }

    pub(super) fn family(&self, family: u8, size: MathSize) -> &Font {
        self.text.fonts.font((self.settings.families)(family, size))
    }
}

fn dimension(font: &Font, number: usize) -> Scaled {
    font.parameters.get(number - 1).copied().unwrap_or_default()
}
