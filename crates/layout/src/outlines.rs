//! Putting outlines in place of the words of TFM fonts, just before a box is shipped.
//!
//! Each word keeps its width, so nothing moves. What comes after this knows neither TFM nor virtual fonts.

use texpara_fonts::{Drawn, FontError, FontFiles, Fonts, Placement, Scaled};

use crate::{BoxNode, KernKind, Node, Rule, Word};

pub struct Outliner<'a> {
    pub fonts: &'a mut Fonts,
    pub files: &'a mut dyn FontFiles,
    /// Why characters could not be drawn.
    pub faults: Vec<FontError>,
}

impl Outliner<'_> {
    pub fn replace_words(&mut self, list: &mut [Node]) {
        for at in 0..list.len() {
            match &mut list[at] {
                &mut (Node::Word(word) | Node::Glyph(word)) if self.fonts.run(word.run).is_tfm => {
                    list[at] = match self.fonts.draw(word.run, self.files) {
                        &[Placement { x: Scaled::ZERO, y: Scaled::ZERO, drawn: Drawn::Run(run) }] => {
                            Node::Word(Word { run, ..word })
                        }
                        several => {
                            let several = several.to_vec();
                            self.boxed(several, word)
                        }
                    };
                }
                Node::Kern(_, KernKind::Accent) => self.join_accent(&mut list[at + 1..]),
                Node::Box(inner) => self.replace_words(&mut inner.list),
                Node::Leaders(leaders) => self.replace_words(std::slice::from_mut(&mut leaders.body)),
                _ => {}
            }
        }
    }

    /// Draws what `\accent` has made as one letter, so that it is copied as one.
    fn join_accent(&mut self, nodes: &mut [Node]) {
        let [mark, Node::Kern(back, KernKind::Accent), letter, ..] = nodes else { return };
        let (accent, shift) = match &*mark {
            Node::Box(raised) if raised.list.len() == 1 => (raised.list[0].as_word(), raised.shift),
            other => (other.as_word(), Scaled::ZERO),
        };
        let is_tfm = |word: &Word| self.fonts.run(word.run).is_tfm;
        let (Some(accent), Some(base)) = (accent.filter(is_tfm), letter.as_word().filter(is_tfm)) else {
            return;
        };
        let placements = self
            .fonts
            .draw_accented(base.run, accent.run, [-mark.width() - *back, shift], self.files)
            .to_vec();
        *mark = Node::Kern(mark.width(), KernKind::Implicit);
        *letter = self.boxed(placements, base);
    }

    /// A box as wide as `word`, with each thing in its place.
    fn boxed(&mut self, placements: Vec<Placement>, word: Word) -> Node {
        let (mut list, mut at, attribute) = (Vec::new(), Scaled::ZERO, word.attribute);
        for Placement { x, y, drawn } in placements {
            let node = match drawn {
                Drawn::Run(run) => {
                    Some(Node::Word(Word { run, width: self.fonts.run(run).width, attribute }))
                }
                Drawn::Rule { width, height } => Some(
                    Rule { width: Some(width), height: Some(height), depth: Some(Scaled::ZERO), attribute }
                        .into(),
                ),
                Drawn::Fault(fault) => {
                    if !self.faults.contains(&fault) {
                        self.faults.push(*fault);
                    }
                    None
                }
            };
            let Some(node) = node else { continue };
            let width = node.width();
            list.push(Node::Kern(x - std::mem::replace(&mut at, x + width), KernKind::Implicit));
            list.push(if y == Scaled::ZERO {
                node
            } else {
                BoxNode { width, shift: y, list: vec![node], ..BoxNode::default() }.into()
            });
        }
        BoxNode { width: word.width, list, ..BoxNode::default() }.into()
    }
}
