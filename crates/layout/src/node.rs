//! The items of horizontal and vertical lists. A list is a `Vec<Node>`.

use std::any::Any;
use std::rc::Rc;

use texpara_fonts::{RunId, Scaled};
use texpara_structure::ElementId;

use crate::ship::Effect;
use crate::{AttributeId, Glue, GlueKind, GlueNode, GlueSet, Order};

/// A penalty this high forbids a break, and its negative forces one.
pub const INFINITE_PENALTY: i32 = 10_000;

/// The tag has a byte of its own, since every pass over a list reads it.
#[derive(Clone, Debug)]
#[repr(u8)]
pub enum Node {
    Word(Word),
    /// One glyph chosen by number. Unlike a word it joins nothing, and always has its outline's height.
    Glyph(Word),
    Glue(GlueNode),
    Kern(Scaled, KernKind),
    Penalty(i32),
    Box(Box<BoxNode>),
    Rule(Box<Rule>),
    Leaders(Box<Leaders>),
    /// The common discretionary: this hyphen before the break, and nothing else.
    Hyphen(Word),
    /// The discretionary with no text, which follows a typed hyphen or dash.
    EmptyDiscretionary,
    Discretionary(Box<Discretionary>),
    /// The start of a formula, with `\mathsurround`.
    MathOn(Scaled),
    MathOff(Scaled),
    Insert(Box<Insert>),
    Adjust(Box<Adjust>),
    Mark(Box<Mark>),
    Whatsit(Box<Payload>),
    /// From here on the paragraph is hyphenated in another language.
    Language(Language),
    /// A cell or row of an alignment whose columns are not yet measured.
    Unset(Box<Unset>),
}

// A book is half a million nodes, each moved a few times.
const _: () = assert!(size_of::<Node>() == 16);

/// Text in one font, shaped as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    pub run: RunId,
    pub width: Scaled,
    pub attribute: AttributeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KernKind {
    /// Made by the engine, as in a formula. No line breaks at it.
    Implicit,
    /// `\kern` and `\/`.
    Explicit,
    Accent,
    /// `\mkern`: the amount is in mu.
    Mu,
    /// What lets a character protrude from a line.
    LeftMargin,
    RightMargin,
    /// `\pdfprependkern` and `\pdfappendkern`.
    Automatic,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Axis {
    #[default]
    Horizontal,
    Vertical,
}

/// An `\hbox` or a `\vbox`. The default is the empty `\hbox`.
#[derive(Clone, Debug, Default)]
pub struct BoxNode {
    pub axis: Axis,
    pub width: Scaled,
    pub height: Scaled,
    pub depth: Scaled,
    /// Down in a horizontal list, right in a vertical one.
    pub shift: Scaled,
    pub glue_set: GlueSet,
    pub list: Vec<Node>,
    /// How many levels of lists lie below its own, so that the engine can refuse to overflow the stack.
    pub nesting: u32,
    /// Whether it is a displayed formula, which `\showbox` mentions.
    pub display: bool,
    pub subtree: Option<Subtree>,
    pub line: Option<LineOrigin>,
    pub effect: Option<Box<Effect>>,
    /// Whether it stands for a picture or a form, which in TeX's engines is a whatsit with a size.
    pub is_whatsit: bool,
}

/// The part of the structure tree that a saved box made, which it makes again where it is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subtree {
    /// The element that was open at its start.
    pub element: ElementId,
    /// How many children the tree had at its start, and at its end.
    pub children: [u32; 2],
}

/// What is known of a box that is a line of a paragraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineOrigin {
    pub paragraph: u32,
    /// From 1, counted as `\prevgraf` counts.
    pub number: u32,
    pub badness: i32,
    /// How much too wide it is, if that is more than `\hfuzz`; else zero.
    pub overfull: Scaled,
    pub end: LineEnd,
}

/// What parts a line from the next, which decides how their text is copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    /// The break discarded glue, or was forced.
    Space,
    /// The line's last character is a hyphen that the author did not type.
    SoftHyphen,
    /// The text runs on, as after a dash.
    Joined,
    /// This is the last line.
    Paragraph,
}

/// A black rectangle. A dimension that is `None` runs to the edge of the enclosing box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rule {
    pub width: Option<Scaled>,
    pub height: Option<Scaled>,
    pub depth: Option<Scaled>,
    pub attribute: AttributeId,
}

/// Glue that is filled with copies of a box, or with a rule.
#[derive(Clone, Debug)]
pub struct Leaders {
    pub glue: Glue,
    pub kind: LeaderKind,
    /// A [`Node::Box`] or a [`Node::Rule`].
    pub body: Node,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeaderKind {
    Aligned,
    Centered,
    Expanded,
}

#[derive(Clone, Debug, Default)]
pub struct Discretionary {
    pub pre_break: Vec<Node>,
    pub post_break: Vec<Node>,
    /// How many of the nodes that follow on the list are left out if the line breaks here.
    pub replace_count: u8,
}

#[derive(Clone, Debug)]
pub struct Insert {
    pub class: u16,
    /// The natural height plus depth of the list.
    pub size: Scaled,
    pub split_top_skip: Glue,
    pub split_max_depth: Scaled,
    pub floating_penalty: i32,
    pub list: Vec<Node>,
    pub nesting: u32,
}

/// `\vadjust`: material for after its line, or with `pre` for before it.
#[derive(Clone, Debug)]
pub struct Adjust {
    pub pre: bool,
    pub list: Vec<Node>,
    pub nesting: u32,
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub class: u16,
    pub text: Payload,
}

/// Something of the engine's that a list carries without looking inside.
pub type Payload = Rc<dyn Any>;

/// A `\language` with its `\lefthyphenmin` and `\righthyphenmin`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Language {
    pub number: u8,
    pub left_min: u8,
    pub right_min: u8,
}

impl Language {
    /// Brings the three parameters into range, as TeX does (tex.web §934, §1091).
    pub fn new(number: i32, left_min: i32, right_min: i32) -> Self {
        Self {
            number: u8::try_from(number).unwrap_or(0),
            left_min: left_min.clamp(1, 63) as u8,
            right_min: right_min.clamp(1, 63) as u8,
        }
    }
}

/// A box at its natural size, with the total of its glue of the highest order.
#[derive(Clone, Debug)]
pub struct Unset {
    pub body: BoxNode,
    /// The number of columns that it covers.
    pub columns: usize,
    pub stretch: (Scaled, Order),
    pub shrink: (Scaled, Order),
}

impl Node {
    #[inline]
    pub fn glue(glue: Glue, kind: GlueKind) -> Self {
        Self::Glue(GlueNode::new(glue, kind))
    }

    /// A discretionary in its most compact form.
    pub fn discretionary(parts: Discretionary) -> Self {
        match (&parts.pre_break[..], &parts.post_break[..], parts.replace_count) {
            ([], [], 0) => Self::EmptyDiscretionary,
            ([Self::Word(hyphen)], [], 0) => Self::Hyphen(*hyphen),
            _ => Self::Discretionary(Box::new(parts)),
        }
    }

    /// The value of glue or of leaders.
    #[inline]
    pub fn as_glue(&self) -> Option<Glue> {
        match self {
            Self::Glue(node) => Some(node.glue()),
            Self::Leaders(leaders) => Some(leaders.glue),
            _ => None,
        }
    }

    /// Makes glue that could shrink infinitely shrink by that many points. Returns whether it was such glue.
    #[inline]
    pub(crate) fn make_shrink_finite(&mut self) -> bool {
        let (shrink, order) = match self {
            Self::Glue(glue) => (glue.shrink, &mut glue.shrink_order),
            Self::Leaders(leaders) => (leaders.glue.shrink, &mut leaders.glue.shrink_order),
            _ => return false,
        };
        shrink.0 != 0 && std::mem::take(order) != Order::Finite
    }

    #[inline]
    pub fn as_word(&self) -> Option<Word> {
        if let Self::Word(word) = self { Some(*word) } else { None }
    }

    /// The natural width that it takes in a horizontal list.
    #[inline]
    pub fn width(&self) -> Scaled {
        match self {
            Self::Word(word) | Self::Glyph(word) => word.width,
            Self::Glue(glue) => glue.width,
            Self::Kern(width, _) | Self::MathOn(width) | Self::MathOff(width) => *width,
            Self::Box(inner) => inner.width,
            Self::Rule(rule) => rule.width.unwrap_or_default(),
            Self::Leaders(leaders) => leaders.glue.width,
            Self::Unset(unset) => unset.body.width,
            _ => Scaled::ZERO,
        }
    }

    /// The height and depth of a box or a rule.
    #[inline]
    pub fn extent(&self) -> Option<(Scaled, Scaled)> {
        match self {
            Self::Box(inner) => Some((inner.height, inner.depth)),
            Self::Rule(rule) => Some((rule.height.unwrap_or_default(), rule.depth.unwrap_or_default())),
            Self::Unset(unset) => Some((unset.body.height, unset.body.depth)),
            _ => None,
        }
    }

    #[inline]
    pub fn is_discretionary(&self) -> bool {
        matches!(self, Self::Hyphen(_) | Self::EmptyDiscretionary | Self::Discretionary(_))
    }

    /// Whether glue that follows this node is a place to break (tex.web §148).
    #[inline]
    pub fn precedes_break(&self) -> bool {
        !matches!(
            self,
            Self::Glue(_)
                | Self::Leaders(_)
                | Self::Kern(..)
                | Self::Penalty(_)
                | Self::MathOn(_)
                | Self::MathOff(_)
                | Self::Unset(_)
        )
    }

    /// The value of `\lastnodetype`.
    pub fn type_code(&self) -> i32 {
        match self {
            Self::Box(inner) if inner.is_whatsit => 9,
            Self::Box(inner) if inner.axis == Axis::Horizontal => 1,
            Self::Box(_) => 2,
            Self::Rule(_) => 3,
            Self::Insert(_) => 4,
            Self::Mark(_) => 5,
            Self::Adjust(_) => 6,
            Self::Hyphen(_) | Self::EmptyDiscretionary | Self::Discretionary(_) => 8,
            Self::Word(_) | Self::Glyph(_) | Self::Whatsit(_) | Self::Language(_) => 9,
            Self::MathOn(_) | Self::MathOff(_) => 10,
            Self::Glue(_) | Self::Leaders(_) => 11,
            Self::Kern(..) => 12,
            Self::Penalty(_) => 13,
            Self::Unset(_) => 14,
        }
    }

    /// How many levels of lists the node holds.
    pub fn nesting(&self) -> u32 {
        match self {
            Self::Box(inner) => inner.nesting + 1,
            Self::Unset(unset) => unset.body.nesting + 1,
            Self::Insert(insert) => insert.nesting + 1,
            Self::Adjust(adjust) => adjust.nesting + 1,
            Self::Leaders(leaders) => leaders.body.nesting(),
            Self::Discretionary(parts) => nesting(&parts.pre_break).max(nesting(&parts.post_break)) + 1,
            _ => 0,
        }
    }
}

impl From<BoxNode> for Node {
    fn from(inner: BoxNode) -> Self {
        Self::Box(Box::new(inner))
    }
}

impl From<Rule> for Node {
    fn from(rule: Rule) -> Self {
        Self::Rule(Box::new(rule))
    }
}

/// How many levels of lists lie below `list`.
pub fn nesting(list: &[Node]) -> u32 {
    list.iter().map(Node::nesting).max().unwrap_or(0)
}

/// The first word or glyph of a list, looking into its boxes.
pub fn first_word(list: &[Node]) -> Option<Word> {
    list.iter().find_map(|node| match node {
        Node::Word(word) | Node::Glyph(word) => Some(*word),
        Node::Box(inner) => first_word(&inner.list),
        Node::Unset(unset) => first_word(&unset.body.list),
        _ => None,
    })
}

/// Whether the last node is in the third part of a `\discretionary`, where nothing may remove or extend it.
pub fn ends_in_replacement(list: &[Node]) -> bool {
    let mut nearest = list.iter().rev().take(usize::from(u8::MAX) + 1).enumerate().skip(1);
    nearest.any(
        |(distance, node)| matches!(node, Node::Discretionary(parts) if usize::from(parts.replace_count) >= distance),
    )
}
