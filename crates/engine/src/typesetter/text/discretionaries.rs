//! `\-` and `\discretionary` (tex.web §1117-1121).

use texpara_layout::{Discretionary, Node};

use crate::Flow;
use crate::typesetter::{GroupKind, Mode, Typesetter};

impl Typesetter<'_> {
    /// Whether the list's last node is in the third part of a `\discretionary`. Few documents have any such part.
    #[inline]
    pub(crate) fn ends_in_replacement(&self) -> bool {
        self.stomach.has_replacements && texpara_layout::ends_in_replacement(&self.stomach.list.nodes)
    }

    pub(super) fn append_soft_hyphen(&mut self) -> Flow {
        let hyphen = char::from_u32(self.text.fonts.font(self.state.font()).hyphen_char as u32);
        let word = hyphen.and_then(|hyphen| self.character_word(hyphen));
        self.append(word.map_or(Node::EmptyDiscretionary, Node::Hyphen));
        Ok(())
    }

    pub(super) fn begin_discretionary_part(&mut self, earlier: Vec<Vec<Node>>) -> Flow {
        self.begin_group(GroupKind::Discretionary(earlier))?;
        self.reader().scan_left_brace()?;
        self.push_list(Mode::RestrictedHorizontal);
        Ok(())
    }

    pub(crate) fn finish_discretionary_part(&mut self) -> Flow {
        let GroupKind::Discretionary(mut parts) = self.end_group() else { return Ok(()) };
        let mut part = self.pop_list().nodes;
        let is_fixed = |node: &Node| {
            matches!(node, Node::Word(_) | Node::Glyph(_) | Node::Kern(..) | Node::Box(_) | Node::Rule(_))
        };
        if !part.iter().all(is_fixed) {
            self.error(
                "a discretionary holds only characters, boxes, rules and kerns",
                "put the rest in an `\\hbox`",
            );
            part.retain(is_fixed);
        }
        parts.push(part);
        match <[Vec<Node>; 3]>::try_from(parts) {
            Ok(parts) => self.append_discretionary(parts),
            Err(parts) => self.begin_discretionary_part(parts)?,
        }
        Ok(())
    }

    fn append_discretionary(&mut self, [pre_break, post_break, unbroken]: [Vec<Node>; 3]) {
        let replace_count = match u8::try_from(unbroken.len()) {
            Ok(count) if count == 0 || !self.stomach.list.mode.is_math() => count,
            _ => {
                self.error(
                    "the third part of this discretionary is too long",
                    "in a formula, leave it empty",
                );
                0
            }
        };
        self.stomach.has_replacements |= replace_count > 0;
        self.append(Node::discretionary(Discretionary { pre_break, post_break, replace_count }));
        self.stomach.list.nodes.extend(unbroken);
    }
}
