//! The boxes in a formula as MathML: words are text, alignments are tables, and formulas are themselves.

use texpara_structure::{ElementId, Property, Role, Slot};

use super::{CLOSING, MathMl, tokens};
use crate::math::rows::{as_row, cells};
use crate::{Axis, BoxNode, KernKind, Node, Word, first_word};

/// What the elements of an inner formula count for. A count matters only in whether it is above 1.
const SEVERAL: usize = 2;

impl<'a> MathMl<'a> {
    /// Writes a box's elements, and counts them.
    pub(super) fn boxed(&mut self, inner: &BoxNode) -> usize {
        let mut words = String::new();
        self.contents(inner, &mut words) + self.flush(&mut words)
    }

    /// The same for a box that is an atom's field, and may be struck out.
    pub(super) fn boxed_field(&mut self, inner: &BoxNode) -> usize {
        let Some(notation) = self.notation(&inner.list) else { return self.boxed(inner) };
        self.element("menclose", &format!(r#" notation="{notation}""#), |this| _ = this.boxed(inner));
        1
    }

    /// The notation of an element of this formula's own that holds the text of `nodes`.
    fn notation(&self, nodes: &[Node]) -> Option<&'a str> {
        let holders = self.tree.ancestry(self.tree.owner(self.slot(self.first_read(nodes)?)));
        let outermost = holders.take_while(|&element| element > self.formula).last()?;
        self.tree.property(outermost, Property::Notation)
    }

    fn first_read(&self, nodes: &[Node]) -> Option<Word> {
        nodes.iter().find_map(|node| match node {
            Node::Word(word) | Node::Glyph(word) => Some(*word).filter(|&word| self.is_read(word)),
            Node::Box(inner) => self.first_read(&inner.list),
            _ => None,
        })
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
    fn mathml(&self, formula: ElementId) -> Option<&'a str> {
        let document = self.tree.property(formula, Property::MathMl)?;
        document.split_once('>')?.1.strip_suffix(CLOSING)
    }

    /// Text gathers in `words` until something else is met.
    fn contents(&mut self, inner: &BoxNode, words: &mut String) -> usize {
        // What is struck out is laid over its stroke by an alignment.
        if inner.axis == Axis::Vertical
            && inner.list.iter().any(|node| as_row(node).is_some())
            && self.notation(&inner.list).is_none()
        {
            let count = self.flush(words);
            if !self.drawn_accent(&inner.list) {
                self.table(&inner.list);
            }
            return count + 1;
        }
        let (mut count, mut rest) = (0, &inner.list[..]);
        while let Some((node, after)) = rest.split_first() {
            rest = after;
            match node {
                Node::Word(word) | Node::Glyph(word) if self.is_read(*word) => {
                    words.push_str(&self.text.fonts.known_unicode(word.run));
                }
                // An accent lies between two kerns, before its letter.
                Node::Kern(_, KernKind::Accent)
                    if let [mark, Node::Kern(_, KernKind::Accent), letter, after @ ..] = rest =>
                {
                    for word in
                        [letter, mark].into_iter().filter_map(|it| first_word(std::slice::from_ref(it)))
                    {
                        words.extend(self.text.fonts.known_unicode(word.run).chars().map(tokens::combining));
                    }
                    rest = after;
                }
                Node::Glue(glue)
                    if glue.kind.is_space() || inner.axis == Axis::Vertical && !words.is_empty() =>
                {
                    words.push('\u{A0}');
                }
                // A rule may draw a character, as it does an underscore.
                Node::Rule(rule) => {
                    let owner = self.tree.owner(self.text.attributes.style(rule.attribute).slot);
                    words.extend(self.tree.property(owner, Property::ActualText).map(str::trim_end));
                }
                Node::Box(inner) => count += self.contents(inner, words),
                Node::MathOn(_) => {
                    let end =
                        rest.iter().position(|node| matches!(node, Node::MathOff(_))).unwrap_or(rest.len());
                    if let Some((formula, elements)) = self.formula_of(&rest[..end]) {
                        self.has_symbols |= self.is_own_part(formula);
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

    /// Whether an inner formula is part of this one, and not of a table or a paragraph that math mode only places.
    fn is_own_part(&self, inner: ElementId) -> bool {
        let mut between = self.tree.ancestry(inner).skip(1).take_while(|&element| element != self.formula);
        between.all(|element| matches!(self.tree.role(element), Some(Role::Span | Role::Formula)))
    }

    /// The formula, inside this one, that was set as `nodes`, and its elements.
    fn formula_of(&self, nodes: &[Node]) -> Option<(ElementId, &'a str)> {
        let (word, depth) = first_word_and_depth(nodes)?;
        let holders = self.tree.ancestry(self.tree.owner(self.slot(word)));
        let mut formulas = holders.filter(|&element| self.tree.name(element) == Role::Formula.name());
        let formula = formulas.nth(depth).filter(|&element| element > self.formula)?;
        Some((formula, self.mathml(formula)?))
    }

    fn is_read(&self, word: Word) -> bool {
        self.slot(word) != Slot::ARTIFACT
    }

    fn slot(&self, word: Word) -> Slot {
        self.text.attributes.style(word.attribute).slot
    }
}

/// The first word in `nodes`, and how many formulas have begun there before it and not ended.
fn first_word_and_depth(nodes: &[Node]) -> Option<(Word, usize)> {
    let mut depth = 0_usize;
    for node in nodes {
        match node {
            Node::Word(word) | Node::Glyph(word) => return Some((*word, depth)),
            Node::MathOn(_) => depth += 1,
            Node::MathOff(_) => depth = depth.saturating_sub(1),
            Node::Box(inner) => {
                if let Some((word, inner_depth)) = first_word_and_depth(&inner.list) {
                    return Some((word, depth + inner_depth));
                }
            }
            _ => {}
        }
    }
    None
}
