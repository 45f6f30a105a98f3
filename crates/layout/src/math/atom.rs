//! One atom: its characters, its decoration, and operators with their limits (tex.web §749-755).

use std::mem;

use texpara_fonts::fontdimen::SPACE;
use texpara_fonts::{FontId, Growth, MathConstant, MathGlyph, Scaled};

use super::parameters::Parameter;
use super::{Atom, Class, Decoration, Field, Join, MathChar, MathFault, MathSize, MathStyle, Setter, kern};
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
            Field::Char(character) => overhang = self.append_character(character, &atom, style, out),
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

    /// Appends the character that is the nucleus of `atom`. Its italic correction follows it, unless a
    /// subscript must stand close; then the correction is returned, for the superscript.
    fn append_character(
        &mut self,
        character: MathChar,
        atom: &Atom,
        style: MathStyle,
        out: &mut Vec<Node>,
    ) -> Scaled {
        let Some(glyph) = self.fetch(character, style.size()) else { return Scaled::ZERO };
        out.push(glyph_node(glyph, character));
        let is_in_word = atom.join != Join::None && self.latest_dimension(SPACE) != Scaled::ZERO;
        let mut correction = if is_in_word { Scaled::ZERO } else { glyph.italic_correction };
        if atom.subscript.is_empty() && correction != Scaled::ZERO {
            out.push(kern(mem::take(&mut correction)));
        }
        if let Join::Kerned(amount) = atom.join {
            out.push(kern(amount));
        }
        correction
    }

    /// Finds a character's glyph, and makes its font the latest.
    pub(super) fn fetch(&mut self, character: MathChar, size: MathSize) -> Option<MathGlyph> {
        self.latest_font = (self.settings.families)(character.family, size);
        if self.latest_font == FontId::NULL {
            self.faults.push(MathFault::NoFont(character, size));
            return None;
        }
        // A character that a TFM font lacks takes no room. An OpenType font shows its first glyph.
        let (glyph, is_missing) = if self.metrics(self.latest_font).is_some() {
            let glyph = character.code().and_then(|code| self.tfm_glyph(self.latest_font, code));
            (glyph, glyph.is_none())
        } else {
            let mut glyph = self.text.fonts.math_character(self.latest_font, character.character);
            if glyph.id == 0
                && let Some(files) = &mut self.fallbacks
                && let Some(other) =
                    self.text.fonts.fallback(self.latest_font, &character.character.to_string(), *files)
            {
                (self.latest_font, glyph) =
                    (other, self.text.fonts.math_character(other, character.character));
            }
            (Some(glyph), glyph.id == 0)
        };
        if is_missing {
            self.faults.push(MathFault::NoGlyph(character.character, self.latest_font));
        }
        glyph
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
            Decoration::Accent(accent) => match self.fetch(accent.mark, style.size()) {
                Some(mark) => self.accent(nucleus, accent, mark, atom, style),
                None => return atom.nucleus = nucleus,
            },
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
        let glyph = self.fetch(character, style.size());
        let (mut symbol, overhang) =
            match (glyph, self.latest_constant(MathConstant::DisplayOperatorMinHeight)) {
                (None, _) => Default::default(),
                (Some(glyph), Some(least)) => {
                    let least = least.max((glyph.height + glyph.depth).times_ratio(5, 4));
                    let wanted = style.is_display().then_some(least);
                    self.operator_of_height(character, glyph, wanted)
                }
                (Some(glyph), None) => {
                    let glyph =
                        style.is_display().then(|| self.display_form(glyph)).flatten().unwrap_or(glyph);
                    let plain = hbox(self.text, vec![glyph_node(glyph, character)]);
                    (
                        BoxNode { width: plain.width + glyph.italic_correction, ..plain },
                        glyph.italic_correction,
                    )
                }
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
        let first_correction = glyph.italic_correction;
        if let Some(height) = wanted {
            let (id, reached) = self.first_variant(self.latest_font, glyph.id, height);
            if reached < Some(height)
                && let Some(built) =
                    self.assemble(self.latest_font, glyph.id, character, Growth::Vertical, height)
            {
                return (built, Scaled::ZERO);
            }
            glyph = self.variant(self.latest_font, id, character);
        }
        // XeTeX leaves the smallest form's correction in the box, where it counts when limits are centred.
        let mut symbol = glyph_box(glyph, character);
        symbol.list.extend((first_correction != Scaled::ZERO).then(|| kern(first_correction)));
        (symbol, glyph.italic_correction)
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
        let natural = inner.width;
        let mut list = if inner.axis == Axis::Vertical { vec![inner.into()] } else { inner.list };
        // A lone character gets back the italic correction that its box had swallowed.
        if let [only] = &list[..]
            && self.is_tfm_character(only)
            && only.width() != natural
        {
            list.push(kern(natural - only.width()));
        }
        let give = Node::glue(Glue::SS, GlueKind::Centering);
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
