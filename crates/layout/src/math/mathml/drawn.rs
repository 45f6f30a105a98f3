//! What TeX's macros build from boxes because TeX has no atom for it: roots with a degree, and braces and arrows
//! that stretch over or under a formula. Read box by box, a cube root would be three times a square root.

use super::{MathMl, classic};
use crate::math::rows::{as_row, cells};
use crate::math::{Atom, Field, MathItem};
use crate::{BoxNode, Node, first_word};

/// What a row that only draws a mark may consist of, and that mark above and below.
const MARKS: [(&str, [char; 2]); 7] = [
    ("⎧⎭⎩⎫", ['⏞', '⏟']),
    ("⎩⎫⎧⎭", ['⏞', '⏟']),
    ("⟶", ['→'; 2]),
    ("−→", ['→'; 2]),
    ("⟵", ['←'; 2]),
    ("←−", ['←'; 2]),
    ("⟷", ['↔'; 2]),
];

impl MathMl<'_> {
    /// Writes a root, if `list` starts with its degree, and says how many items it has.
    pub(super) fn drawn_root(&mut self, list: &[MathItem]) -> Option<usize> {
        let [degree, MathItem::Node(Node::Kern(overlap, _)), rest @ ..] = list else { return None };
        // The degree is raised, and drawn back into the radical sign (The TeXbook, appendix B).
        let degree = box_of(degree).filter(|degree| degree.shift.0 < 0 && overlap.0 < 0)?;
        let kerns = rest.iter().take_while(|item| matches!(item, MathItem::Node(_))).count();
        let radical = self.aside(box_of(rest.get(kerns)?)?);
        let base = radical.strip_prefix("<msqrt>")?.strip_suffix("</msqrt>")?;
        let degree = self.aside(degree);
        self.has_symbols = true;
        self.out.extend(["<mroot>", base, "<mrow>", &degree, "</mrow></mroot>"]);
        Some(kerns + 3)
    }

    /// Writes an alignment as an accent, if one of its two rows is only a mark, and says whether it did.
    pub(super) fn drawn_accent(&mut self, rows: &[Node]) -> bool {
        let mut cells = rows.iter().filter_map(as_row).flat_map(cells);
        let (Some(top), Some(bottom), None) = (cells.next(), cells.next(), cells.next()) else {
            return false;
        };
        if rows.iter().filter_map(as_row).count() != 2 {
            return false;
        }
        let rows = [self.aside(top), self.aside(bottom)];
        for (side, name) in ["mover", "munder"].into_iter().enumerate() {
            let drawn = String::from_iter(classic::tokens(&rows[side]));
            if let Some((_, marks)) = MARKS.iter().find(|(parts, _)| *parts == drawn) {
                self.has_symbols = true;
                self.element(name, "", |this| {
                    this.out.extend(["<mrow>", &rows[1 - side], "</mrow>"]);
                    this.token("mo", "", [marks[side]]);
                });
                return true;
            }
        }
        false
    }

    /// A box's elements, which are not written.
    fn aside(&mut self, inner: &BoxNode) -> String {
        let start = self.out.len();
        self.boxed(inner);
        self.out.split_off(start)
    }
}

/// Whether `list` starts with a box and a kern back over it, and then has that box again, to make it bold.
pub(super) fn is_overprinted(list: &[MathItem]) -> bool {
    let [first, MathItem::Node(Node::Kern(back, _)), rest @ ..] = list else { return false };
    let next = rest.iter().find(|item| !matches!(item, MathItem::Node(_)));
    let look = |inner: &BoxNode| (inner.width, first_word(&inner.list).map(|word| word.run));
    let copies = box_of(first).zip(next.and_then(box_of));
    copies.is_some_and(|(first, next)| first.width == -*back && look(first) == look(next))
}

fn box_of(item: &MathItem) -> Option<&BoxNode> {
    match item {
        MathItem::Atom(atom @ Atom { nucleus: Field::Box(inner), .. }) if !atom.has_scripts() => Some(inner),
        _ => None,
    }
}
