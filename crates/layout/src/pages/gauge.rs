//! Measuring a vertical list as it grows, and the cost of cutting it.

use std::fmt;
use std::mem;

use texpara_fonts::Scaled;

use crate::{Glue, INFINITE_BADNESS, INFINITE_PENALTY, Node, Order, badness};

/// The badness and the cost of a piece that cannot shrink to its goal.
pub(super) const AWFUL: i32 = (1 << 30) - 1;
/// The cost of a piece that cannot stretch to its goal.
const DEPLORABLE: i32 = 100_000;

/// The natural size of a vertical list, and how far it may give.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gauge {
    pub height: Scaled,
    pub depth: Scaled,
    /// For each [`Order`].
    pub stretch: [Scaled; 4],
    pub shrink: Scaled,
}

impl Gauge {
    /// Adds a node. Returns whether it could shrink infinitely, an error that is mended in the node.
    #[inline]
    pub(super) fn add(&mut self, node: &mut Node, max_depth: Scaled) -> bool {
        let mut was_infinite = false;
        if let Some((height, depth)) = node.extent() {
            self.height += mem::replace(&mut self.depth, depth) + height;
        } else if let Some(glue) = node.as_glue() {
            self.height += mem::take(&mut self.depth) + glue.width;
            self.add_flexibility(glue);
            was_infinite = node.make_shrink_finite();
        } else if let Node::Kern(amount, _) = node {
            self.height += mem::take(&mut self.depth) + *amount;
        }
        if self.depth > max_depth {
            self.height += mem::replace(&mut self.depth, max_depth) - max_depth;
        }
        was_infinite
    }

    #[inline]
    pub(super) fn add_flexibility(&mut self, glue: Glue) {
        self.stretch[glue.stretch_order as usize] += glue.stretch;
        self.shrink += glue.shrink;
    }

    /// How bad it would be to bring the list to the height `goal` (tex.web §975, §1007).
    #[inline]
    pub(super) fn badness(&self, goal: Scaled) -> i32 {
        let shortfall = goal.wide() - self.height.wide();
        match shortfall {
            1.. if self.stretch[1..].iter().any(|amount| amount.0 != 0) => 0,
            1.. => badness(shortfall, self.stretch[0].wide()),
            _ if -shortfall > self.shrink.wide() => AWFUL,
            _ => badness(-shortfall, self.shrink.wide()),
        }
    }
}

/// The height with its stretch and shrink, as TeX's traces have them (tex.web §985).
impl fmt::Display for Gauge {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.height)?;
        for (amount, order) in self.stretch.iter().zip(Order::ALL).filter(|(amount, _)| amount.0 != 0) {
            write!(out, " plus {amount}{}", order.unit(""))?;
        }
        if self.shrink.0 != 0 {
            write!(out, " minus {}", self.shrink)?;
        }
        Ok(())
    }
}

/// The penalty for breaking at `node`, if that is allowed.
#[inline]
pub(super) fn penalty_at(previous: Option<&Node>, node: &Node, next: Option<&Node>) -> Option<i32> {
    match node {
        Node::Glue(_) | Node::Leaders(_) => previous.is_some_and(Node::precedes_break).then_some(0),
        Node::Kern(..) => next.and_then(Node::as_glue).map(|_| 0),
        Node::Penalty(penalty) => Some(*penalty).filter(|&penalty| penalty < INFINITE_PENALTY),
        _ => None,
    }
}

/// What a break costs. `surcharge` is for the insertions that it splits or holds over (tex.web §1005).
#[inline]
pub(super) fn cost(badness: i32, penalty: i32, surcharge: i32) -> i32 {
    match badness {
        _ if surcharge >= INFINITE_PENALTY => AWFUL,
        AWFUL => AWFUL,
        _ if penalty <= -INFINITE_PENALTY => penalty,
        ..INFINITE_BADNESS => (badness + penalty).saturating_add(surcharge),
        _ => DEPLORABLE,
    }
}

/// Whether the node vanishes at the top of a page.
#[inline]
pub(super) fn is_discardable(node: &Node) -> bool {
    matches!(node, Node::Glue(_) | Node::Leaders(_) | Node::Kern(..) | Node::Penalty(_))
}

/// `\topskip` or `\splittopskip`, less the height of the box below it.
pub(super) fn top_glue(skip: Glue, height: Scaled) -> Glue {
    Glue { width: (skip.width - height).max(Scaled::ZERO), ..skip }
}
