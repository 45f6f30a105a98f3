//! Accents above, below and through a formula (tex.web §738-742).

use std::mem;

use texpara_fonts::fontdimen::X_HEIGHT;
use texpara_fonts::{FontId, Growth, MathConstant, MathGlyph, Scaled};

use super::atom::{glyph_box, glyph_node};
use super::{Accent, Atom, Class, Field, MathChar, MathItem, MathSize, MathStyle, Setter, kern};
use crate::{BoxNode, hbox, vbox};

impl Setter<'_> {
    /// Accents `base` with a `glyph` of the latest font. A character takes the scripts of its `atom` under the accent with it.
    pub(super) fn accent(
        &mut self,
        base: Field,
        accent: Accent,
        glyph: MathGlyph,
        atom: &mut Atom,
        style: MathStyle,
    ) -> BoxNode {
        let font = self.latest_font;
        let is_tfm = self.metrics(font).is_some();
        let base_height =
            self.latest_constant(MathConstant::AccentBaseHeight).unwrap_or(self.latest_dimension(X_HEIGHT));
        let position = if accent.below || is_tfm { None } else { self.accent_position(&base, style.size()) };
        let character = if let Field::Char(character) = base { Some(character) } else { None };
        let mut body = self.boxed(base, style.cramped());
        // A character that its font lacks counts as an empty nucleus.
        let character = character.filter(|_| !body.list.is_empty());
        let width = body.width;
        let mut overlap = body.height.min(base_height);
        if let Some(character) = character.filter(|_| atom.has_scripts()) {
            let scripted = Atom {
                superscript: mem::take(&mut atom.superscript),
                subscript: mem::take(&mut atom.subscript),
                ..Atom::new(Class::Ordinary, Field::Char(character))
            };
            let plain_height = body.height;
            body = self.boxed(Field::List(vec![MathItem::Atom(scripted)]), style);
            overlap += body.height - plain_height;
        }

        let mark = if is_tfm {
            let mark = self.tfm_accent(font, accent.mark, width);
            let skew = character.map_or(Scaled::ZERO, |character| self.skew(character, style.size()));
            BoxNode { shift: skew + (width - mark.width).half(), ..mark }
        } else {
            let (mark, centre) = self.mark(font, glyph, accent, width);
            let depth = if accent.below { mark.depth } else { mark.depth.max(Scaled::ZERO) };
            BoxNode { shift: position.unwrap_or(width.half()) - centre, depth, ..mark }
        };
        let mark = BoxNode { width: Scaled::ZERO, ..mark };
        if accent.below { mark_below(body, mark) } else { mark_above(body, mark, overlap) }
    }

    /// Where a character, bare or already accented, wants the centre of an accent.
    fn accent_position(&mut self, base: &Field, size: MathSize) -> Option<Scaled> {
        match base {
            Field::Char(character) => {
                let glyph = self.fetch(*character, size)?;
                let stated = self.text.fonts.font(self.latest_font).accent_position(glyph.id);
                Some(stated.unwrap_or(glyph.width.half()))
            }
            Field::List(list) => match list.first()? {
                MathItem::Atom(first) if first.is_accented() => self.accent_position(&first.nucleus, size),
                _ => None,
            },
            _ => None,
        }
    }

    /// The largest form of an OpenType font's accent that fits `width`, and its centre.
    fn mark(
        &mut self,
        font: FontId,
        mut glyph: MathGlyph,
        accent: Accent,
        width: Scaled,
    ) -> (BoxNode, Scaled) {
        if accent.grows {
            let variants = || self.text.fonts.font(font).variants(glyph.id, Growth::Horizontal);
            let fitting = variants().take_while(|&(_, length)| length <= width).last();
            if variants().all(|(_, length)| length < width)
                && let Some(built) = self.assemble(font, glyph.id, accent.mark, Growth::Horizontal, width)
            {
                let centre = built.width.half();
                return (built, centre);
            }
            if let Some((id, _)) = fitting {
                glyph = self.variant(font, id, accent.mark);
            }
        }
        let centre = self.text.fonts.font(font).accent_position(glyph.id).unwrap_or(glyph.width.half());
        (glyph_box(glyph, accent.mark), centre)
    }

    /// Draws `stroke` through the middle of `base`.
    pub(super) fn struck(&mut self, base: Field, stroke: MathChar, style: MathStyle) -> BoxNode {
        let body = self.boxed(base, style);
        let Some(glyph) = self.fetch(stroke, style.size()) else { return body };
        let [left, _, right, _] = self.text.fonts.font(self.latest_font).glyph_bounds(glyph.id);
        let back = (body.width + left + glyph.width - right).half();
        hbox(self.text, vec![body.into(), kern(-back), glyph_node(glyph, stroke), kern(back - glyph.width)])
    }
}

fn mark_below(body: BoxNode, mut mark: BoxNode) -> BoxNode {
    let (width, height) = (body.width, body.height);
    mark.height = mark.height.max(Scaled::ZERO);
    let stack = vbox(vec![body.into(), mark.into()]);
    BoxNode { width, shift: stack.height - height, ..stack }
}

/// The mark is lowered by `overlap`, as it is drawn to stand over a letter of that height.
fn mark_above(body: BoxNode, mark: BoxNode, overlap: Scaled) -> BoxNode {
    let (width, height) = (body.width, body.height);
    let mut stack = vbox(vec![mark.into(), kern(-overlap), body.into()]);
    if stack.height < height {
        stack.list.insert(0, kern(height - stack.height));
        stack.height = height;
    }
    BoxNode { width, ..stack }
}
