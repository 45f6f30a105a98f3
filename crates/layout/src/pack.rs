//! Wrapping a list in a box and setting its glue (tex.web §644-679).

use std::mem;

use texpara_fonts::Scaled;

use crate::rejoin::rejoin_words;
use crate::{Axis, BoxNode, Glue, GlueSet, GlueSign, Node, Order, Rule, Text, Unset, badness};

/// The value of `\badness` for an overfull box.
pub const OVERFULL_BADNESS: i32 = 1_000_000;

/// The width of an `\hbox` or the height of a `\vbox`: `to` or `spread`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    Exactly(Scaled),
    Spread(Scaled),
}

impl Size {
    pub const NATURAL: Self = Self::Spread(Scaled::ZERO);

    pub fn given(self, natural: Scaled) -> Scaled {
        match self {
            Self::Exactly(size) => size,
            Self::Spread(more) => natural + more,
        }
    }
}

/// How bad a box may be without a report: `\hbadness`, `\hfuzz` and `\overfullrule`, or their vertical kin.
#[derive(Clone, Copy, Debug)]
pub struct Tolerances {
    pub badness: i32,
    pub fuzz: Scaled,
    pub overfull_rule: Scaled,
}

impl Tolerances {
    /// Nothing is reported.
    pub const QUIET: Self = Self { badness: i32::MAX, fuzz: Scaled(i32::MAX), overfull_rule: Scaled::ZERO };
}

/// What is wrong with a box: its badness, or by how much it is too big.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    Underfull(i32),
    Loose(i32),
    Tight(i32),
    Overfull(Scaled),
}

/// The total stretch and shrink of a list, for each order.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flexibility {
    pub stretch: [Scaled; 4],
    pub shrink: [Scaled; 4],
}

impl Flexibility {
    #[inline]
    fn add(&mut self, glue: Glue) {
        self.stretch[glue.stretch_order as usize] += glue.stretch;
        self.shrink[glue.shrink_order as usize] += glue.shrink;
    }
}

fn highest(totals: [Scaled; 4]) -> (Scaled, Order) {
    let order = totals.iter().rposition(|total| total.0 != 0).unwrap_or(0);
    (totals[order], Order::ALL[order])
}

#[derive(Debug)]
pub struct Packed {
    pub node: BoxNode,
    /// The value of `\badness`.
    pub badness: i32,
    pub report: Option<Report>,
    pub flexibility: Flexibility,
    has_migrants: bool,
}

/// The marks, insertions and `\vadjust` material that leave a box for the vertical list around it.
#[derive(Clone, Debug, Default)]
pub struct Migrants {
    pub before: Vec<Node>,
    pub after: Vec<Node>,
}

impl Packed {
    /// Moves what migrates out of an `\hbox` (tex.web §655).
    #[inline]
    pub fn migrate(&mut self, migrants: &mut Migrants) {
        if !mem::take(&mut self.has_migrants) {
            return;
        }
        let migrates = |node: &mut Node| matches!(node, Node::Insert(_) | Node::Mark(_) | Node::Adjust(_));
        for node in self.node.list.extract_if(.., migrates) {
            match node {
                Node::Adjust(adjust) if adjust.pre => migrants.before.extend(adjust.list),
                Node::Adjust(adjust) => migrants.after.extend(adjust.list),
                other => migrants.after.push(other),
            }
        }
    }

    /// Makes a cell or row of an alignment from a box at its natural size.
    pub fn unset(self, columns: usize) -> Unset {
        let Flexibility { stretch, shrink } = self.flexibility;
        Unset { body: self.node, columns, stretch: highest(stretch), shrink: highest(shrink) }
    }

    fn new(list: Vec<Node>, axis: Axis) -> Self {
        let node = BoxNode { axis, list, ..BoxNode::default() };
        Self { node, badness: 0, report: None, flexibility: Flexibility::default(), has_migrants: false }
    }

    /// Sets the glue so that the list grows by `excess`.
    fn set_glue(&mut self, excess: Scaled, tolerances: Tolerances) {
        let (sign, (total, order)) = match excess.0.signum() {
            0 => return,
            1 => (GlueSign::Stretching, highest(self.flexibility.stretch)),
            _ => (GlueSign::Shrinking, highest(self.flexibility.shrink)),
        };
        let needed = excess.wide().abs();
        if total.0 != 0 {
            self.node.glue_set = GlueSet { sign, order, ratio: needed as f64 / f64::from(total.0) };
        }
        if order != Order::Finite || self.node.list.is_empty() {
            return;
        }
        if sign == GlueSign::Shrinking && needed > total.wide() {
            let too_big = excess.abs() - total;
            self.node.glue_set.ratio = 1.0;
            self.badness = OVERFULL_BADNESS;
            let is_reported = too_big > tolerances.fuzz || tolerances.badness < 100;
            self.report = is_reported.then_some(Report::Overfull(too_big));
            return;
        }
        self.badness = badness(needed, total.wide());
        self.report = (self.badness > tolerances.badness).then_some(match (sign, self.badness) {
            (GlueSign::Shrinking, badness) => Report::Tight(badness),
            (_, badness @ ..=100) => Report::Loose(badness),
            (_, badness) => Report::Underfull(badness),
        });
    }
}

/// Makes an `\hbox`. As in XeTeX, neighbouring words of one font become one.
pub fn hpack(text: &mut Text, mut list: Vec<Node>, size: Size, tolerances: Tolerances) -> Packed {
    rejoin_words(text, &mut list);
    let mut packed = Packed::new(list, Axis::Horizontal);
    let (mut width, mut height, mut depth, mut nesting) = (Scaled::ZERO, Scaled::ZERO, Scaled::ZERO, 0);
    for node in &packed.node.list {
        let (above, below) = match node {
            Node::Word(word) => {
                width += word.width;
                text.height_and_depth(*word)
            }
            Node::Glue(glue) => {
                width += glue.width;
                packed.flexibility.add(glue.glue());
                continue;
            }
            other => {
                match other {
                    Node::Leaders(leaders) => packed.flexibility.add(leaders.glue),
                    Node::Insert(_) | Node::Mark(_) | Node::Adjust(_) => packed.has_migrants = true,
                    _ => {}
                }
                width += other.width();
                nesting = nesting.max(other.nesting());
                height_and_depth(text, other)
            }
        };
        height = height.max(above);
        depth = depth.max(below);
    }
    let node = &mut packed.node;
    (node.width, node.height, node.depth, node.nesting) = (size.given(width), height, depth, nesting);
    packed.set_glue(size.given(width) - width, tolerances);
    if matches!(packed.report, Some(Report::Overfull(excess)) if excess > tolerances.fuzz)
        && tolerances.overfull_rule.0 > 0
    {
        packed.node.list.push(Rule { width: Some(tolerances.overfull_rule), ..Rule::default() }.into());
    }
    packed
}

/// An `\hbox` of its natural width.
pub fn hbox(text: &mut Text, list: Vec<Node>) -> BoxNode {
    hpack(text, list, Size::NATURAL, Tolerances::QUIET).node
}

/// How far a node of a horizontal list reaches above and below the baseline.
pub(crate) fn height_and_depth(text: &Text, node: &Node) -> (Scaled, Scaled) {
    match node {
        Node::Word(word) => text.height_and_depth(*word),
        Node::Glyph(glyph) => {
            let run = text.fonts.run(glyph.run);
            (run.height, run.depth)
        }
        Node::Box(inner) => (inner.height - inner.shift, inner.depth + inner.shift),
        Node::Leaders(leaders) => leaders.body.extent().unwrap_or_default(),
        other => other.extent().unwrap_or_default(),
    }
}

/// Makes a `\vbox`, at most `max_depth` deep.
pub fn vpack(list: Vec<Node>, size: Size, max_depth: Scaled, tolerances: Tolerances) -> Packed {
    let mut packed = Packed::new(list, Axis::Vertical);
    let (mut width, mut height, mut depth, mut nesting) = (Scaled::ZERO, Scaled::ZERO, Scaled::ZERO, 0);
    for node in &packed.node.list {
        nesting = nesting.max(node.nesting());
        if let Some((above, below)) = node.extent() {
            height += mem::replace(&mut depth, below) + above;
            let shift = if let Node::Box(inner) = node { inner.shift } else { Scaled::ZERO };
            width = width.max(node.width() + shift);
        } else if let Some(glue) = node.as_glue() {
            height += mem::take(&mut depth) + glue.width;
            packed.flexibility.add(glue);
            if let Node::Leaders(leaders) = node {
                width = width.max(leaders.body.width());
            }
        } else if let Node::Kern(amount, _) = node {
            height += mem::take(&mut depth) + *amount;
        }
    }
    if depth > max_depth {
        height += mem::replace(&mut depth, max_depth) - max_depth;
    }
    let node = &mut packed.node;
    (node.width, node.height, node.depth, node.nesting) = (width, size.given(height), depth, nesting);
    packed.set_glue(size.given(height) - height, tolerances);
    packed
}

/// A `\vbox` of its natural height and depth.
pub fn vbox(list: Vec<Node>) -> BoxNode {
    vpack(list, Size::NATURAL, Scaled::MAX, Tolerances::QUIET).node
}

impl BoxNode {
    /// Moves the baseline of a `\vbox` to that of its first item, as `\vtop` has it (tex.web §1087).
    pub fn hang_from_top(&mut self) {
        let height = self.list.first().and_then(Node::extent).unwrap_or_default().0;
        self.depth += mem::replace(&mut self.height, height) - height;
    }
}
