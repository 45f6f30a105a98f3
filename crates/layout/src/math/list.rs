//! Math lists: what a formula is before it is set (tex.web §680-698).

use texpara_fonts::Scaled;

use super::MathStyle;
use crate::{AttributeId, BoxNode, Node};

pub type MathList = Vec<MathItem>;

#[derive(Clone, Debug)]
pub enum MathItem {
    Atom(Atom),
    Fraction(Box<Fraction>),
    Fence(Fence),
    Style(MathStyle),
    /// `\mathchoice`: a list for each of the four styles.
    Choice(Box<[MathList; 4]>),
    /// Glue, a kern, a penalty and so on.
    Node(Node),
}

/// What decides the space round an atom. The order is that of a math code's classes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Class {
    #[default]
    Ordinary,
    Operator,
    Binary,
    Relation,
    Opening,
    Closing,
    Punctuation,
    Inner,
}

#[derive(Clone, Debug, Default)]
pub struct Atom {
    pub class: Class,
    pub limits: Limits,
    pub nucleus: Field,
    pub superscript: Field,
    pub subscript: Field,
    pub decoration: Option<Box<Decoration>>,
    pub join: Join,
}

/// How a character of a TFM font stands to the next. It is found when the list is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Join {
    #[default]
    None,
    /// The next is of the same family, so a text font gives this one no italic correction.
    Letter,
    /// The same, and the font has this kern for the pair.
    Kerned(Scaled),
}

/// Where an operator's scripts go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Limits {
    #[default]
    InDisplays,
    Always,
    Never,
}

#[derive(Clone, Debug, Default)]
pub enum Field {
    #[default]
    Empty,
    Char(MathChar),
    Box(Box<BoxNode>),
    List(MathList),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MathChar {
    pub family: u8,
    pub character: char,
    pub attribute: AttributeId,
}

/// A character that can grow. The default is the null delimiter.
#[derive(Clone, Copy, Debug, Default)]
pub struct Delimiter {
    pub small: Option<MathChar>,
    /// Where TeX's own fonts go on, if no form of the small character is tall enough.
    pub large: Option<MathChar>,
}

/// What is done to a nucleus. An attribute is that of the rule.
#[derive(Clone, Debug)]
pub enum Decoration {
    Overline(AttributeId),
    Underline(AttributeId),
    Radical {
        sign: Delimiter,
        degree: Field,
        attribute: AttributeId,
    },
    Accent(Accent),
    /// A stroke through it, for a negation that the font lacks.
    Stroke(MathChar),
    VCenter,
}

#[derive(Clone, Copy, Debug)]
pub struct Accent {
    pub mark: MathChar,
    pub below: bool,
    pub grows: bool,
}

#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: MathList,
    pub denominator: MathList,
    /// `None` for the font's.
    pub thickness: Option<Scaled>,
    pub left: Delimiter,
    pub right: Delimiter,
    /// Whether the delimiters come from the text font in every style, at amsmath's sizes.
    pub has_text_fences: bool,
    pub attribute: AttributeId,
}

/// `\left`, `\middle` or `\right`.
#[derive(Clone, Copy, Debug)]
pub struct Fence {
    pub side: Side,
    pub delimiter: Delimiter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Middle,
    Right,
}

impl Delimiter {
    /// The character that it stands for.
    pub fn character(self) -> Option<MathChar> {
        self.small.or(self.large)
    }
}

impl MathItem {
    /// What it is to the item before it, and to the one after it.
    pub(super) fn classes(&self) -> Option<(Class, Class)> {
        match self {
            Self::Atom(atom) => Some((atom.class, atom.class)),
            Self::Fraction(_) => Some((Class::Ordinary, Class::Ordinary)),
            Self::Fence(Fence { side: Side::Left, .. }) => Some((Class::Opening, Class::Opening)),
            Self::Fence(_) => Some((Class::Closing, Class::Opening)),
            _ => None,
        }
    }
}

impl Class {
    pub const ALL: [Self; 8] = [
        Self::Ordinary,
        Self::Operator,
        Self::Binary,
        Self::Relation,
        Self::Opening,
        Self::Closing,
        Self::Punctuation,
        Self::Inner,
    ];
}

impl Atom {
    pub fn new(class: Class, nucleus: Field) -> Self {
        Self { class, nucleus, ..Self::default() }
    }

    pub fn decorated(decoration: Decoration, nucleus: Field) -> Self {
        Self { decoration: Some(Box::new(decoration)), nucleus, ..Self::default() }
    }

    pub fn has_scripts(&self) -> bool {
        !(self.superscript.is_empty() && self.subscript.is_empty())
    }

    /// Whether its scripts go above and below it.
    pub(super) fn takes_limits(&self, style: MathStyle) -> bool {
        let wanted = self.limits == Limits::Always || self.limits == Limits::InDisplays && style.is_display();
        self.class == Class::Operator && wanted
    }

    pub fn is_accented(&self) -> bool {
        matches!(self.decoration.as_deref(), Some(Decoration::Accent(_)))
    }
}

impl Field {
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    /// A list in braces. The braces round one plain atom change nothing (tex.web §1186).
    pub fn of_group(mut list: MathList) -> Self {
        match &mut list[..] {
            [MathItem::Atom(atom)]
                if atom.class == Class::Ordinary && atom.decoration.is_none() && !atom.has_scripts() =>
            {
                std::mem::take(&mut atom.nucleus)
            }
            _ => Self::List(list),
        }
    }
}
