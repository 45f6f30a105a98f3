//! Formulas: math lists become horizontal lists, and MathML.
//!
//! The rules are those of *The TeXbook*'s Appendix G. With TFM fonts they are followed to the letter. An
//! OpenType font gives their parameters from its MATH table, and the two kinds mix, as in XeTeX.

mod accent;
mod alphabet;
mod atom;
mod classic;
mod delimiter;
mod display;
mod equations;
mod fraction;
mod grow;
mod list;
mod mathml;
mod neighbours;
mod parameters;
mod radical;
mod rows;
mod scripts;
mod spacing;
mod style;
mod tfm;

use texpara_fonts::{FontFiles, FontId, Scaled};

pub use alphabet::Alphabet;
pub use classic::{classic_accent, classic_character};
pub use display::{Display, DisplaySettings, pre_display_size};
pub use equations::{Arrangement, DisplayWidth, Equations, RowNote};
pub use list::{
    Accent, Atom, Class, Decoration, Delimiter, Fence, Field, Fraction, Join, Limits, MathChar, MathItem,
    MathList, Side,
};
pub use mathml::{MathMl, SlotMeanings};
pub use style::{MathSize, MathStyle};

use crate::{BoxNode, Glue, Node, Text, hbox};

const MU_PER_QUAD: i32 = 18;

/// The font of a family at a size.
pub type Families<'a> = &'a dyn Fn(u8, MathSize) -> FontId;

/// TeX's parameters for formulas.
#[derive(Clone, Copy)]
pub struct MathParameters<'a> {
    pub families: Families<'a>,
    /// `\thinmuskip`, `\medmuskip` and `\thickmuskip`.
    pub mu_skips: [Glue; 3],
    pub script_space: Scaled,
    pub null_delimiter_space: Scaled,
    pub delimiter_factor: i32,
    pub delimiter_shortfall: Scaled,
    pub binary_penalty: i32,
    pub relation_penalty: i32,
}

/// A character that could not be set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MathFault {
    NoFont(MathChar, MathSize),
    NoGlyph(char, FontId),
}

/// Turns math lists into horizontal lists.
pub struct Setter<'a> {
    text: &'a mut Text,
    settings: MathParameters<'a>,
    /// The font of the latest character, from which XeTeX takes the gaps of scripts and fractions.
    /// It carries over from one formula to the next.
    pub latest_font: FontId,
    /// If there are these files, a character that an OpenType font lacks comes from another font.
    pub fallbacks: Option<&'a mut dyn FontFiles>,
    pub faults: Vec<MathFault>,
    /// How many parts its assembled glyphs have. One short command can ask for thousands.
    pub parts: usize,
}

impl<'a> Setter<'a> {
    pub fn new(text: &'a mut Text, settings: MathParameters<'a>, latest_font: FontId) -> Self {
        Self { text, settings, latest_font, fallbacks: None, faults: Vec::new(), parts: 0 }
    }

    /// The same as [`Self::boxed`], but the latest font stays as it is.
    fn boxed_aside(&mut self, field: Field, style: MathStyle) -> BoxNode {
        let font = self.latest_font;
        let inner = self.boxed(field, style);
        self.latest_font = font;
        inner
    }

    /// A field in a box of its own (tex.web §720).
    fn boxed(&mut self, field: Field, style: MathStyle) -> BoxNode {
        let mut nodes = Vec::new();
        match field {
            Field::Empty => return BoxNode::default(),
            Field::Char(character) => {
                self.append_atom(Atom::new(Class::Ordinary, Field::Char(character)), style, &mut nodes)
            }
            Field::Box(inner) => nodes.push(Node::Box(inner)),
            Field::List(list) => self.append_list(list, style, false, &mut nodes),
        }
        self.clean_box(nodes)
    }

    /// Nodes in one box that is not shifted.
    fn clean_box(&mut self, mut nodes: Vec<Node>) -> BoxNode {
        let mut inner =
            match nodes.pop_if(|node| matches!(node, Node::Box(inner) if inner.shift == Scaled::ZERO)) {
                Some(Node::Box(inner)) if nodes.is_empty() => *inner,
                last => {
                    nodes.extend(last);
                    hbox(self.text, nodes)
                }
            };
        // The box keeps the width of a lone character's italic correction, and TeX drops the kern (§721).
        if matches!(&inner.list[..], [first, Node::Kern(..)] if self.is_tfm_character(first)) {
            inner.list.pop();
        }
        inner
    }

    /// Whether a node is what TeX calls a character node: one character of a TFM font, and no ligature.
    fn is_tfm_character(&self, node: &Node) -> bool {
        let (Node::Word(word) | Node::Glyph(word)) = node else { return false };
        self.metrics(self.text.font_of(*word)).is_some()
            && self.text.fonts.text(word.run).chars().count() == 1
    }
}

fn kern(amount: Scaled) -> Node {
    Node::Kern(amount, crate::KernKind::Implicit)
}
