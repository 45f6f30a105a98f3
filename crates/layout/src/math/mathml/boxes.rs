//! The boxes in a formula as MathML: words are text, alignments are tables, and formulas are themselves.

use texpara_structure::{ElementId, Property, Slot};

use super::{CLOSING, MathMl};
use crate::math::rows::{as_row, cells};
use crate::{Axis, BoxNode, Node, Word, first_word};

/// What the elements of an inner formula count for. A count matters only in whether it is above 1.
const SEVERAL: usize = 2;

impl<'a> MathMl<'a> {
    /// Writes a box's elements, and counts them.
    pub(super) fn boxed(&mut self, inner: &BoxNode) -> usize {
        let mut words = String::new();
        self.contents(inner, &mut words) + self.flush(&mut words)
    }

    pub(super) fn table(&mut self, rows: &[Node]) {
        self.element("mtable", "", |this| {
            for node in rows {
                let cell = |this: &mut Self, cell| this.element("mtd", "", |this| _ = this.boxed(cell));
                match (node, as_row(node)) {
                    (Node::Box(inner), _) if first_word(&inner.list).is_none() => {}
                    (_, Some(row)) => {
                        this.element("mtr", "", |this| cells(row).for_each(|inner| cell(this, inner)))
                    }
                    (Node::Box(text), None) => this.element("mtr", "", |this| cell(this, text)),
                    _ => {}
                }
            }
        });
    }

    /// The elements of a formula that has ended.
    pub(super) fn mathml(&self, formula: ElementId) -> Option<&'a str> {
        let document = self.tree.property(formula, Property::MathMl)?;
        document.split_once('>')?.1.strip_suffix(CLOSING)
    }

    /// Text gathers in `words` until something else is met.
    fn contents(&mut self, inner: &BoxNode, words: &mut String) -> usize {
        if inner.axis == Axis::Vertical && inner.list.iter().any(|node| as_row(node).is_some()) {
            let count = self.flush(words);
            self.table(&inner.list);
            return count + 1;
        }
        let (mut count, mut rest) = (0, &inner.list[..]);
        while let Some((node, after)) = rest.split_first() {
            rest = after;
            match node {
                Node::Word(word) | Node::Glyph(word) if self.slot(*word) != Slot::ARTIFACT => {
                    words.push_str(self.text.fonts.text(word.run));
                }
                Node::Glue(glue)
                    if glue.kind.is_space() || inner.axis == Axis::Vertical && !words.is_empty() =>
                {
                    words.push('\u{A0}');
                }
                Node::Box(inner) => count += self.contents(inner, words),
                Node::MathOn(_) => {
                    let end =
                        rest.iter().position(|node| matches!(node, Node::MathOff(_))).unwrap_or(rest.len());
                    if let Some(elements) = self.formula_of(&rest[..end]) {
                        count += self.flush(words) + SEVERAL;
                        self.out.push_str(elements);
                        rest = &rest[end..];
                    }
                }
                _ => {}
            }
        }
        count
    }

    fn flush(&mut self, words: &mut String) -> usize {
        if words.is_empty() {
            return 0;
        }
        self.token("mtext", "", words.drain(..));
        1
    }

    /// The elements of the outermost formula, inside this one, that `nodes` belong to.
    fn formula_of(&self, nodes: &[Node]) -> Option<&'a str> {
        let owner = self.tree.owner(self.slot(first_word(nodes)?));
        let ancestors = std::iter::successors(Some(owner), |&element| self.tree.parent(element));
        ancestors
            .take_while(|&element| element > self.formula)
            .filter_map(|element| self.mathml(element))
            .last()
    }

    fn slot(&self, word: Word) -> Slot {
        self.text.attributes.style(word.attribute).slot
    }
}
