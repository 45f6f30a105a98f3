//! Fractions and stacks (tex.web §743-748).

use texpara_fonts::{MathConstant, Scaled};

use super::parameters::{Parameter, SYMBOLS};
use super::radical::bar;
use super::{Field, Fraction, MathSize, MathStyle, Setter, kern};
use crate::{BoxNode, hbox, vbox};

/// The height of amsmath's delimiters in each style, in thousandths of the text's size.
const TEXT_FENCES: [i32; 4] = [2390, 1000, 1015, 675];

impl Setter<'_> {
    pub(super) fn fraction(&mut self, fraction: Fraction, style: MathStyle) -> BoxNode {
        let mut size = style.size();
        let upper = self.boxed(Field::List(fraction.numerator), style.numerator());
        let lower = self.boxed(Field::List(fraction.denominator), style.denominator());
        let width = upper.width.max(lower.width);
        let (upper, lower) = (self.centred(upper, width), self.centred(lower, width));

        let thickness = fraction.thickness.unwrap_or(self.parameter(Parameter::RULE, size));
        let shifts = match (style.is_display(), thickness) {
            (true, _) => [Parameter::NUMERATOR_DISPLAY, Parameter::DENOMINATOR_DISPLAY],
            (false, Scaled::ZERO) => [Parameter::STACK_TOP, Parameter::DENOMINATOR],
            (false, _) => [Parameter::NUMERATOR, Parameter::DENOMINATOR],
        };
        let [up, down] = shifts.map(|shift| self.parameter(shift, size));
        // The heights of the numerator's bottom and of the denominator's top.
        let (mut bottom, mut top) = (up - upper.depth, lower.height - down);
        let mut list = Vec::with_capacity(5);
        if thickness == Scaled::ZERO {
            let more = (self.stack_gap(style) - (bottom - top)).half().max(Scaled::ZERO);
            (bottom, top) = (bottom + more, top - more);
            list.push(kern(bottom - top));
        } else {
            let axis = self.parameter(Parameter::AXIS, size);
            let (above, below) = (axis + thickness.half(), axis - thickness.half());
            let [upper_gap, lower_gap] = self.fraction_gaps(thickness, style);
            (bottom, top) = (bottom.max(above + upper_gap), top.min(below - lower_gap));
            list.extend([kern(bottom - above), bar(thickness, fraction.attribute), kern(below - top)]);
        }
        let (height, depth) = (bottom + upper.depth + upper.height, lower.height + lower.depth - top);
        list.insert(0, upper.into());
        list.push(lower.into());
        let body = BoxNode { width, height, depth, ..vbox(list) };

        let reach = if style.is_display() { Parameter::DELIMITER_DISPLAY } else { Parameter::DELIMITER };
        let mut reach = self.parameter(reach, size);
        // A MATH table has only the height for displays.
        if !style.is_display() && self.family(SYMBOLS, size).is_math() {
            reach = reach.min(self.quad(size).times_ratio(3, 2));
        }
        if fraction.has_text_fences {
            size = MathSize::Text;
            reach = self.quad(size).times_ratio(TEXT_FENCES[style.choice()], 1000);
        }
        let [left, right] = [fraction.left, fraction.right].map(|side| self.delimiter(side, size, reach));
        hbox(self.text, vec![left.into(), body.into(), right.into()])
    }

    fn stack_gap(&self, style: MathStyle) -> Scaled {
        let (constant, rules) = match style.is_display() {
            true => (MathConstant::StackDisplayStyleGapMin, 7),
            false => (MathConstant::StackGapMin, 3),
        };
        self.latest_constant(constant).unwrap_or(self.parameter(Parameter::RULE, style.size()) * rules)
    }

    /// The least room above and below the rule.
    fn fraction_gaps(&self, thickness: Scaled, style: MathStyle) -> [Scaled; 2] {
        use MathConstant::*;
        let (constants, rules) = match style.is_display() {
            true => ([FractionNumeratorDisplayStyleGapMin, FractionDenominatorDisplayStyleGapMin], 3),
            false => ([FractionNumeratorGapMin, FractionDenominatorGapMin], 1),
        };
        constants.map(|constant| self.latest_constant(constant).unwrap_or(thickness * rules))
    }
}
