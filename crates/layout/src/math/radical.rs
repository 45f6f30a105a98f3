//! Radicals, and bars above and below a formula (tex.web §734-737).

use texpara_fonts::{Font, MathConstant, Scaled};

use super::parameters::Parameter;
use super::{Delimiter, Field, MathSize, MathStyle, Setter, kern};
use crate::{AttributeId, BoxNode, Node, Rule, hbox, vbox};

impl Setter<'_> {
    pub(super) fn overline(&mut self, field: Field, attribute: AttributeId, style: MathStyle) -> BoxNode {
        let thickness = self.parameter(Parameter::RULE, style.size());
        under_bar(self.boxed(field, style.cramped()), thickness * 3, thickness, attribute)
    }

    pub(super) fn underline(&mut self, field: Field, attribute: AttributeId, style: MathStyle) -> BoxNode {
        let thickness = self.parameter(Parameter::RULE, style.size());
        let body = self.boxed(field, style);
        let (height, depth) = (body.height, body.depth + thickness * 5);
        BoxNode { height, depth, ..vbox(vec![body.into(), kern(thickness * 3), bar(thickness, attribute)]) }
    }

    pub(super) fn radical(
        &mut self,
        field: Field,
        sign: Delimiter,
        attribute: AttributeId,
        style: MathStyle,
    ) -> BoxNode {
        let body = self.boxed(field, style.cramped());
        let (thickness, mut gap) = self.radical_measures(sign, style);
        let covered = body.height + body.depth + gap;
        let is_math = self.sign_font(sign, style.size()).is_math();
        let mut sign = self.delimiter(sign, style.size(), covered + thickness);
        // The bar goes on from the top of the sign. In TeX's own fonts the sign's height is the bar's.
        if is_math {
            (sign.height, sign.depth) = (thickness, sign.height + sign.depth - thickness);
        }
        let thickness = sign.height;
        gap += (sign.depth - covered).max(Scaled::ZERO).half();
        sign.shift = -(body.height + gap);
        hbox(self.text, vec![sign.into(), under_bar(body, gap, thickness, attribute).into()])
    }

    fn sign_font(&self, sign: Delimiter, size: MathSize) -> &Font {
        self.family(sign.small.map_or(0, |sign| sign.family), size)
    }

    /// The thickness of a radical's bar, and the least room below it.
    fn radical_measures(&self, sign: Delimiter, style: MathStyle) -> (Scaled, Scaled) {
        let font = self.sign_font(sign, style.size());
        if font.is_math() {
            let gap = match style.is_display() {
                true => MathConstant::RadicalDisplayStyleVerticalGap,
                false => MathConstant::RadicalVerticalGap,
            };
            return (font.math_constant(MathConstant::RadicalRuleThickness), font.math_constant(gap));
        }
        let thickness = self.parameter(Parameter::RULE, style.size());
        let unit =
            if style.is_display() { self.parameter(Parameter::X_HEIGHT, style.size()) } else { thickness };
        (thickness, thickness + unit.abs() / 4)
    }

    /// Puts a root's degree in the crook of its sign.
    pub(super) fn with_degree(
        &mut self,
        radical: BoxNode,
        degree: Field,
        sign: Delimiter,
        size: MathSize,
    ) -> BoxNode {
        if degree.is_empty() {
            return radical;
        }
        let mut degree = self.boxed(degree, MathStyle::SCRIPT_SCRIPT);
        let font = self.sign_font(sign, size);
        let percent = font.math_constant(MathConstant::RadicalDegreeBottomRaisePercent).0;
        degree.shift = -(radical.height - radical.depth).times_ratio(percent, 100);
        let before = kern(font.math_constant(MathConstant::RadicalKernBeforeDegree));
        let after = kern(font.math_constant(MathConstant::RadicalKernAfterDegree));
        hbox(self.text, vec![before, degree.into(), after, radical.into()])
    }
}

/// A rule as wide as its `\vbox`.
pub(super) fn bar(thickness: Scaled, attribute: AttributeId) -> Node {
    Rule { width: None, height: Some(thickness), depth: Some(Scaled::ZERO), attribute }.into()
}

fn under_bar(body: BoxNode, gap: Scaled, thickness: Scaled, attribute: AttributeId) -> BoxNode {
    vbox(vec![kern(thickness), bar(thickness, attribute), kern(gap), body.into()])
}
