//! Margin protrusion: the first and last characters of a line hang into the margins by their `\lpcode` and
//! `\rpcode`, as in pdfTeX and XeTeX.

use texpara_fonts::fontdimen::QUAD;
use texpara_fonts::{FontCode, FontId, Fonts, Scaled, TfmNode};

use super::graph::{after_replacement, is_discardable};
use crate::{Axis, BoxNode, GlueKind, KernKind, Node, Word};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Margin {
    Left,
    Right,
}

/// How far a character protrudes, and which it is if it is a ligature.
#[derive(Clone, Copy, Default)]
pub(super) struct Protrusion {
    pub amount: Scaled,
    pub ligature: Option<(FontId, u8)>,
}

/// Finds the characters at the edges of lines.
#[derive(Clone, Copy)]
pub(super) struct Edges<'a> {
    pub fonts: &'a Fonts,
    /// pdfTeX looks past a whatsit for the character, and XeTeX does not.
    pub skips_whatsits: bool,
}

impl Edges<'_> {
    /// How far the line protrudes that starts after a break at `position`, or else the first line.
    pub fn after_break(self, list: &[Node], position: Option<usize>) -> Protrusion {
        let start = match position.and_then(|position| Some((position, list.get(position)?))) {
            Some((_, Node::Discretionary(parts))) if let Some(first) = parts.post_break.first() => {
                return self.of_character(first, Margin::Left);
            }
            Some((position, node)) if node.is_discretionary() => after_replacement(list, position),
            _ => position.unwrap_or(0),
        };
        let is_passed = |node: &&Node| is_discardable(node) || matches!(node, Node::Kern(..));
        self.of_list(list[start..].iter().skip_while(is_passed), Margin::Left).unwrap_or_default()
    }

    /// How far a line protrudes that ends at `position`, if it begins no later than the position that comes with it.
    pub fn before_break(self, list: &[Node], position: usize) -> (Protrusion, usize) {
        match list.get(position) {
            Some(&Node::Hyphen(hyphen)) => (self.of_character(&Node::Word(hyphen), Margin::Right), position),
            Some(Node::Discretionary(parts)) if let Some(last) = parts.pre_break.last() => {
                (self.of_character(last, Margin::Right), position)
            }
            _ => {
                let mut earlier = list[..position].iter().enumerate().rev();
                earlier
                    .find_map(|(at, node)| Some((self.of_node(node, Margin::Right)?, at)))
                    .unwrap_or_default()
            }
        }
    }

    /// Adds the margin kerns to a line. Its first `start` nodes are `\leftskip`, and those from `end` on are what
    /// is left of the break. A line that `has_pre_break` ends in that text.
    pub fn add_kerns(self, line: &mut Vec<Node>, start: usize, end: usize, has_pre_break: bool) {
        let right = match &line[start..end] {
            [.., last] if has_pre_break => self.of_character(last, Margin::Right),
            nodes => self.of_list(nodes.iter().rev(), Margin::Right).unwrap_or_default(),
        };
        if right.amount.0 != 0 {
            line.insert(end, Node::Kern(-right.amount, KernKind::RightMargin));
        }
        let left = self.of_list(line[start..].iter(), Margin::Left).unwrap_or_default();
        if left.amount.0 != 0 {
            line.insert(start, Node::Kern(-left.amount, KernKind::LeftMargin));
        }
    }

    fn of_list<'n>(self, mut nodes: impl Iterator<Item = &'n Node>, side: Margin) -> Option<Protrusion> {
        nodes.find_map(|node| self.of_node(node, side))
    }

    /// How far a node protrudes, unless it leaves no mark and the next one is to be asked.
    fn of_node(self, node: &Node, side: Margin) -> Option<Protrusion> {
        match node {
            Node::Word(word) | Node::Glyph(word) => self.of_word(*word, side),
            Node::Box(inner) if inner.axis == Axis::Horizontal && !inner.list.is_empty() => match side {
                Margin::Left => self.of_list(inner.list.iter(), side),
                Margin::Right => self.of_list(inner.list.iter().rev(), side),
            },
            Node::Whatsit(_) | Node::Language(_) if !self.skips_whatsits => Some(Protrusion::default()),
            other => (!leaves_no_mark(other)).then_some(Protrusion::default()),
        }
    }

    /// The same with no looking past kerns or into boxes.
    fn of_character(self, node: &Node, side: Margin) -> Protrusion {
        let (Node::Word(word) | Node::Glyph(word)) = *node else { return Protrusion::default() };
        let nodes = self.fonts.tfm_nodes(word.run);
        match if side == Margin::Left { nodes.first() } else { nodes.last() } {
            Some(TfmNode::Kern(_)) => Protrusion::default(),
            _ => self.of_word(word, side).unwrap_or_default(),
        }
    }

    fn of_word(self, word: Word, side: Margin) -> Option<Protrusion> {
        let id = self.fonts.run(word.run).font;
        let characters = self
            .fonts
            .tfm_nodes(word.run)
            .iter()
            .filter_map(|node| Some((node.code()?.into(), matches!(node, TfmNode::Ligature { .. }))));
        let mut glyphs = characters.chain(self.fonts.glyphs(word.run).map(|glyph| (glyph.id, false)));
        let ((glyph, is_ligature), kind) = match side {
            Margin::Left => (glyphs.next()?, FontCode::LeftProtrusion),
            Margin::Right => (glyphs.last()?, FontCode::RightProtrusion),
        };
        let font = self.fonts.font(self.fonts.unexpanded(id));
        let amount = font.parameter(QUAD).thousandths(font.tuning().code(kind, glyph));
        Some(Protrusion { amount, ligature: is_ligature.then_some((id, glyph as u8)) })
    }
}

fn leaves_no_mark(node: &Node) -> bool {
    match node {
        Node::Insert(_) | Node::Mark(_) | Node::Adjust(_) | Node::Penalty(_) | Node::EmptyDiscretionary => {
            true
        }
        Node::Whatsit(_) | Node::Language(_) | Node::Kern(_, KernKind::Implicit | KernKind::Automatic) => {
            true
        }
        Node::Kern(width, _) | Node::MathOn(width) | Node::MathOff(width) => width.0 == 0,
        Node::Glue(glue) => glue.is_shared_zero(),
        Node::Box(inner) => {
            inner.axis == Axis::Horizontal
                && inner.list.is_empty()
                && [inner.width, inner.height, inner.depth] == [Scaled::ZERO; 3]
        }
        _ => false,
    }
}

impl BoxNode {
    /// `\leftmarginkern` or `\rightmarginkern`, by the kind of kern.
    pub fn margin_kern(&self, kind: KernKind) -> Scaled {
        let is_margin = |node: &Node| matches!(node, Node::Glue(glue) if matches!(glue.kind, GlueKind::LeftSkip | GlueKind::RightSkip));
        let mut marks = self.list.iter().filter(|node| !leaves_no_mark(node) && !is_margin(node));
        match if kind == KernKind::LeftMargin { marks.next() } else { marks.next_back() } {
            Some(&Node::Kern(width, found)) if found == kind => width,
            _ => Scaled::ZERO,
        }
    }
}
