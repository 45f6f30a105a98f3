//! Superscripts and subscripts (tex.web §756-759).

use texpara_fonts::{MathConstant, Scaled};

use super::parameters::Parameter;
use super::{Atom, Field, MathStyle, Setter, kern};
use crate::{BoxNode, Node, vbox};

impl Setter<'_> {
    /// The box of an atom's scripts, which follows `nucleus`. The superscript stands `overhang` further on.
    pub(super) fn scripts(
        &mut self,
        atom: Atom,
        nucleus: &[Node],
        overhang: Scaled,
        style: MathStyle,
    ) -> BoxNode {
        let size = style.size();
        let (mut up, mut down) = self.drops(nucleus, style);
        let upper = self.script(atom.superscript, style.superscript());
        let lower = self.script(atom.subscript, style.subscript());
        let x_height = self.parameter(Parameter::X_HEIGHT, size).abs();
        let constant = |constant, otherwise| self.latest_constant(constant).unwrap_or(otherwise);

        let Some(upper) = upper else {
            let lower = lower.unwrap_or_default();
            let top = constant(MathConstant::SubscriptTopMax, x_height * 4 / 5);
            down = down.max(self.parameter(Parameter::SUBSCRIPT_ALONE, size)).max(lower.height - top);
            return BoxNode { shift: down, ..lower };
        };
        let least = match style {
            _ if style.is_cramped() => Parameter::SUPERSCRIPT_CRAMPED,
            _ if style.is_display() => Parameter::SUPERSCRIPT_DISPLAY,
            _ => Parameter::SUPERSCRIPT,
        };
        let bottom = constant(MathConstant::SuperscriptBottomMin, x_height / 4);
        up = up.max(self.parameter(least, size)).max(upper.depth + bottom);
        let Some(lower) = lower else { return BoxNode { shift: -up, ..upper } };

        down = down.max(self.parameter(Parameter::SUBSCRIPT, size));
        let gap = |up: Scaled, down: Scaled| (up - upper.depth) - (lower.height - down);
        let least_gap =
            constant(MathConstant::SubSuperscriptGapMin, self.parameter(Parameter::RULE, size) * 4);
        if gap(up, down) < least_gap {
            down += least_gap - gap(up, down);
            let bottom = constant(MathConstant::SuperscriptBottomMaxWithSubscript, x_height * 4 / 5);
            let rise = (bottom - (up - upper.depth)).max(Scaled::ZERO);
            (up, down) = (up + rise, down - rise);
        }
        let between = kern(gap(up, down));
        BoxNode {
            shift: down,
            ..vbox(vec![BoxNode { shift: overhang, ..upper }.into(), between, lower.into()])
        }
    }

    /// How far a nucleus that is no glyph moves its scripts up and down.
    fn drops(&self, nucleus: &[Node], style: MathStyle) -> (Scaled, Scaled) {
        if let [Node::Glyph(_), ..] = nucleus {
            return Default::default();
        }
        let (height, depth) = self.extent(nucleus);
        let drop = |parameter| self.parameter(parameter, style.superscript().size());
        (height - drop(Parameter::SUPERSCRIPT_DROP), depth + drop(Parameter::SUBSCRIPT_DROP))
    }

    fn script(&mut self, field: Field, style: MathStyle) -> Option<BoxNode> {
        if field.is_empty() {
            return None;
        }
        let script = self.boxed_aside(field, style);
        Some(BoxNode { width: script.width + self.settings.script_space, ..script })
    }
}
