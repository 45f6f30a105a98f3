//! The glyphs of an OpenType font that grow: its larger variants, and then assemblies of parts.

use std::iter;

use texpara_fonts::{FontId, GlyphPart, Growth, MathGlyph, Scaled};

use super::atom::{glyph_box, glyph_node};
use super::{MathChar, Setter};
use crate::{Axis, BoxNode, Glue, GlueKind, GlueSet, GlueSign, Node, Order};

/// Past this many parts in one formula, its glyphs stay at their largest variant.
pub(super) const MOST_PARTS: usize = 50_000;

impl Setter<'_> {
    /// The smallest variant that is `wanted` tall, or else the largest; and its height, if the font lists any.
    pub(super) fn first_variant(&self, font: FontId, base: u16, wanted: Scaled) -> (u16, Option<Scaled>) {
        let mut found = (base, None);
        for (id, length) in self.text.fonts.font(font).variants(base, Growth::Vertical) {
            found = (id, Some(length));
            if length >= wanted {
                break;
            }
        }
        found
    }

    /// A glyph that copies as `character`.
    pub(super) fn variant(&mut self, font: FontId, id: u16, character: MathChar) -> MathGlyph {
        self.text.fonts.math_glyph(font, id, character.character.encode_utf8(&mut [0; 4]))
    }

    /// Builds a glyph of parts, whose overlaps give way until it is `wanted` long.
    pub(super) fn assemble(
        &mut self,
        font: FontId,
        base: u16,
        character: MathChar,
        growth: Growth,
        wanted: Scaled,
    ) -> Option<BoxNode> {
        let parts = self.text.fonts.font(font).parts(base, growth);
        if parts.is_empty() || self.parts >= MOST_PARTS {
            return None;
        }
        let least_overlap = self.text.fonts.font(font).least_overlap();
        let mut built = BoxNode::default();
        let (mut length, mut stretch) = (Scaled::ZERO, Scaled::ZERO);
        for (index, (overlap, part)) in joints(&parts, repeats(&parts, least_overlap, wanted)).enumerate() {
            self.parts += 1;
            if overlap > Scaled::ZERO {
                let joint = Glue::finite(-overlap, overlap - overlap.min(least_overlap), Scaled::ZERO);
                (length, stretch) = (length + joint.width, stretch + joint.stretch);
                built.list.push(Node::glue(joint, GlueKind::Explicit));
            }
            // The first part copies as the whole character, and the others as nothing.
            let glyph = match index {
                0 => self.variant(font, part.id, character),
                _ => self.text.fonts.math_glyph(font, part.id, ""),
            };
            if growth == Growth::Vertical {
                length += glyph.height + glyph.depth;
                built.width = built.width.max(glyph.width);
                built.list.push(glyph_box(glyph, character).into());
            } else {
                length += glyph.width;
                // XeTeX leaves the first part out of the height and depth.
                if index > 0 {
                    (built.height, built.depth) =
                        (built.height.max(glyph.height), built.depth.max(glyph.depth));
                }
                built.list.push(glyph_node(glyph, character));
            }
        }
        let more = (wanted - length).min(stretch);
        if more > Scaled::ZERO {
            let ratio = f64::from(more.0) / f64::from(stretch.0);
            built.glue_set = GlueSet { sign: GlueSign::Stretching, order: Order::Finite, ratio };
            length += more;
        }
        if growth == Growth::Horizontal {
            return Some(BoxNode { width: length, ..built });
        }
        built.list.reverse();
        Some(BoxNode { axis: Axis::Vertical, height: length, nesting: 1, ..built })
    }
}

/// The parts in order with `repeats` of each extender, each after its greatest overlap with the last.
fn joints(parts: &[GlyphPart], repeats: usize) -> impl Iterator<Item = (Scaled, &GlyphPart)> {
    let repeated =
        parts.iter().flat_map(move |part| iter::repeat_n(part, if part.extends { repeats } else { 1 }));
    repeated.scan(Scaled::ZERO, |connector, part| {
        Some((std::mem::replace(connector, part.end_connector).min(part.start_connector), part))
    })
}

/// The fewest copies of each extender that can reach `wanted`.
fn repeats(parts: &[GlyphPart], least_overlap: Scaled, wanted: Scaled) -> usize {
    let reach = |repeats| -> i64 {
        joints(parts, repeats).map(|(overlap, part)| (part.advance - overlap.min(least_overlap)).wide()).sum()
    };
    if reach(0) >= wanted.wide() {
        return 0;
    }
    // Each copy after the first adds the same length.
    let (missing, step) = ((wanted.wide() - reach(1)).max(0), (reach(2) - reach(1)).max(1));
    (1 + (missing + step - 1) / step).min(MOST_PARTS as i64) as usize
}
