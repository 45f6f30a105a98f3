//! One atom: its characters, its decoration, and operators with their limits (tex.web §749-755).

use std::mem;

use texpara_fonts::{FontId, Growth, MathConstant, MathGlyph, Scaled};

use super::parameters::Parameter;
use super::{Atom, Class, Decoration, Fault, Field, MathChar, MathSize, MathStyle, Setter, kern};
use crate::{Axis, BoxNode, Glue, GlueKind, Node, Size, Tolerances, Word, hbox, hpack, vbox};

impl Setter<'_> {
    pub(super) fn append_atom(&mut self, mut atom: Atom, style: MathStyle, out: &mut Vec<Node>) {
        let start = out.len();
        let mut overhang = Scaled::ZERO;
        if let Some(decoration) = atom.decoration.take() {
            self.decorate(&mut atom, *decoration, style);
        } else if let (Class::Operator, Field::Char(character)) = (atom.class, &atom.nucleus) {
            let mut symbol;
            (symbol, overhang) = self.operator(*character, style);
            if !atom.subscript.is_empty() && !atom.takes_limits(style) {
                symbol.width -= overhang;
            }
            atom.nucleus = Field::Box(Box::new(symbol));
        }
        if atom.takes_limits(style) {
            return out.push(self.with_limits(atom, overhang, style).into());
        }
        match mem::take(&mut atom.nucleus) {
            Field::Empty => {}
            Field::Char(character) => {
                overhang = self.append_character(character, style, atom.subscript.is_empty(), out);
            }
            Field::Box(inner) => out.push(Node::Box(inner)),
            Field::List(list) => {
                let mut nodes = Vec::new();
                self.append_list(list, style, false, &mut nodes);
                out.push(hbox(self.text, nodes).into());
            }
        }
        if atom.has_scripts() {
            let scripts = self.scripts(atom, &out[start..], overhang, style);
            out.push(scripts.into());
        }
    }

    /// Appends a glyph. Its italic correction follows it if `corrected`, and is returned if not.
    pub(super) fn append_character(
        &mut self,
        character: MathChar,
        style: MathStyle,
        corrected: bool,
        out: &mut Vec<Node>,
    ) -> Scaled {
        let Some(glyph) = self.fetch(character, style.size()) else { return Scaled::ZERO };
        out.push(glyph_node(glyph, character));
        if corrected && glyph.italic_correction != Scaled::ZERO {
            out.push(kern(glyph.italic_correction));
        }
        if corrected { Scaled::ZERO } else { glyph.italic_correction }
    }

    /// Finds a character's glyph, and makes its font the latest.
    pub(super) fn fetch(&mut self, character: MathChar, size: MathSize) -> Option<MathGlyph> {
        self.latest_font = (self.settings.families)(character.family, size);
        if self.latest_font == FontId::NULL {
            self.faults.push(Fault::NoFont(character, size));
            return None;
        }
        let glyph = self.text.fonts.math_character(self.latest_font, character.character);
        if glyph.id == 0 {
            self.faults.push(Fault::NoGlyph(character.character, self.latest_font));
        }
        Some(glyph)
    }

    fn decorate(&mut self, atom: &mut Atom, decoration: Decoration, style: MathStyle) {
        let nucleus = mem::take(&mut atom.nucleus);
        let decorated = match decoration {
            Decoration::Overline(attribute) => self.overline(nucleus, attribute, style),
            Decoration::Underline(attribute) => self.underline(nucleus, attribute, style),
            Decoration::Radical { sign, degree, attribute } => {
                let radical = self.radical(nucleus, sign, attribute, style);
                self.with_degree(radical, degree, sign, style.size())
            }
            Decoration::Accent(accent) => self.accent(nucleus, accent, atom, style),
            Decoration::Stroke(stroke) => self.struck(nucleus, stroke, style),
            Decoration::VCenter => {
                let mut inner = self.boxed(nucleus, style);
                let total = inner.height + inner.depth;
                inner.height = self.parameter(Parameter::AXIS, style.size()) + total.half();
                inner.depth = total - inner.height;
                inner
            }
        };
        atom.nucleus = Field::Box(Box::new(decorated));
    }

    /// A large operator, centred on the axis, and its italic correction.
    fn operator(&mut self, character: MathChar, style: MathStyle) -> (BoxNode, Scaled) {
        let Some(glyph) = self.fetch(character, style.size()) else { return Default::default() };
        let (mut symbol, overhang) = match self.latest_constant(MathConstant::DisplayOperatorMinHeight) {
            Some(least) => {
                let least = least.max((glyph.height + glyph.depth).times_ratio(5, 4));
                let wanted = style.is_display().then_some(least);
                self.operator_of_height(character, glyph, wanted)
            }
            None => (hbox(self.text, vec![glyph_node(glyph, character)]), Scaled::ZERO),
        };
        symbol.shift = (symbol.height - symbol.depth).half() - self.parameter(Parameter::AXIS, style.size());
        (symbol, overhang)
    }

    fn operator_of_height(
        &mut self,
        character: MathChar,
        mut glyph: MathGlyph,
        wanted: Option<Scaled>,
    ) -> (BoxNode, Scaled) {
        if let Some(height) = wanted {
            let (id, is_enough) = self.first_variant(self.latest_font, glyph.id, height);
            if !is_enough
                && let Some(built) =
                    self.assemble(self.latest_font, glyph.id, character, Growth::Vertical, height)
            {
                return (built, Scaled::ZERO);
            }
            glyph = self.variant(self.latest_font, id, character);
        }
        (glyph_box(glyph, character), glyph.italic_correction)
    }

    /// An operator with its scripts above and below it, which lean by its `overhang`.
    fn with_limits(&mut self, atom: Atom, overhang: Scaled, style: MathStyle) -> BoxNode {
        let (has_upper, has_lower) = (!atom.superscript.is_empty(), !atom.subscript.is_empty());
        let upper = self.boxed_aside(atom.superscript, style.superscript());
        let symbol = self.boxed_aside(atom.nucleus, style);
        let lower = self.boxed_aside(atom.subscript, style.subscript());
        let width = upper.width.max(symbol.width).max(lower.width);
        let [mut upper, symbol, mut lower] = [upper, symbol, lower].map(|part| self.centred(part, width));
        (upper.shift, lower.shift) = (overhang.half(), -overhang.half());

        let parameter = |parameter| self.parameter(parameter, style.size());
        let margin = parameter(Parameter::LIMIT_MARGIN);
        let (mut list, mut height, mut depth) = (Vec::new(), symbol.height, symbol.depth);
        if has_upper {
            let gap = parameter(Parameter::UPPER_LIMIT_GAP)
                .max(parameter(Parameter::UPPER_LIMIT_RISE) - upper.depth);
            height += margin + upper.height + upper.depth + gap;
            list.extend([kern(margin), upper.into(), kern(gap)]);
        }
        list.push(symbol.into());
        if has_lower {
            let gap = parameter(Parameter::LOWER_LIMIT_GAP)
                .max(parameter(Parameter::LOWER_LIMIT_DROP) - lower.height);
            depth += gap + lower.height + lower.depth + margin;
            list.extend([kern(gap), lower.into(), kern(margin)]);
        }
        BoxNode { width, height, depth, ..vbox(list) }
    }

    /// A box of another width, with its contents in the middle (tex.web §715).
    pub(super) fn centred(&mut self, inner: BoxNode, width: Scaled) -> BoxNode {
        if inner.width == width || inner.list.is_empty() {
            return BoxNode { width, ..inner };
        }
        let mut list = if inner.axis == Axis::Vertical { vec![inner.into()] } else { inner.list };
        let give = Node::glue(Glue::SS, GlueKind::Explicit);
        list.insert(0, give.clone());
        list.push(give);
        hpack(self.text, list, Size::Exactly(width), Tolerances::QUIET).node
    }
}

pub(super) fn glyph_node(glyph: MathGlyph, character: MathChar) -> Node {
    Node::Glyph(Word { run: glyph.run, width: glyph.width, attribute: character.attribute })
}

/// A box with a glyph's own height and depth, which may be negative.
pub(super) fn glyph_box(glyph: MathGlyph, character: MathChar) -> BoxNode {
    let MathGlyph { width, height, depth, .. } = glyph;
    BoxNode { width, height, depth, list: vec![glyph_node(glyph, character)], ..BoxNode::default() }
}
