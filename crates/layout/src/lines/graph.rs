//! The places where a paragraph may break, and the ways found to them.

use std::collections::VecDeque;

use super::fit::{Adjustment, Fitness, Totals};
use super::horizon::Horizon;
use crate::{KernKind, Node};

/// The buffers of a search, which are used again for each paragraph.
#[derive(Default)]
pub(super) struct Graph {
    /// Every feasible break so far. The first is the start of the paragraph.
    pub breaks: Vec<Break>,
    /// Breaks join at the back and, as a rule, leave from the front.
    pub active: VecDeque<Active>,
}

impl Graph {
    #[inline(always)]
    pub fn activate(&mut self, index: usize, active: Active) {
        if index == self.active.len() {
            self.active.push_back(active)
        } else {
            self.active.insert(index, active)
        }
    }

    #[inline(always)]
    pub fn deactivate(&mut self, index: usize) {
        if index == 0 {
            self.active.pop_front()
        } else {
            self.active.remove(index)
        };
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Break {
    /// The node at which the line ends, or the list's length.
    pub position: usize,
    /// The break before it on the best way here.
    pub previous: usize,
    pub adjustment: Adjustment,
}

/// A break from which a line may still reach the present place.
#[derive(Clone, Copy)]
pub(super) struct Active {
    /// The totals at the start of that line, less the margins.
    pub start: Totals,
    /// Before this, that line is too short to be tried.
    pub horizon: Horizon,
    /// Its place in [`Graph::breaks`].
    pub id: usize,
    /// The number of the line that starts here, and the width that it must have.
    pub line: i64,
    pub line_width: i64,
    pub demerits: i64,
    pub fitness: Fitness,
    pub is_hyphenated: bool,
}

/// A place where the paragraph may break.
#[derive(Clone, Copy)]
pub(super) struct Breakpoint {
    pub position: usize,
    pub penalty: i32,
    /// A discretionary, or the end of the paragraph.
    pub is_hyphenated: bool,
    /// The width of the text that only a break here brings.
    pub pre_break: i64,
}

pub(super) fn width(nodes: &[Node]) -> i64 {
    nodes.iter().map(|node| node.width().wide()).sum()
}

/// The position after the node at `position` and whatever it replaces.
pub(super) fn after_replacement(list: &[Node], position: usize) -> usize {
    let replaced =
        if let Some(Node::Discretionary(parts)) = list.get(position) { parts.replace_count } else { 0 };
    (position + 1 + usize::from(replaced)).min(list.len())
}

/// Whether the node vanishes at the start of a line.
#[inline]
pub(super) fn is_discardable(node: &Node) -> bool {
    matches!(
        node,
        Node::Glue(_)
            | Node::Leaders(_)
            | Node::Penalty(_)
            | Node::Kern(_, KernKind::Explicit)
            | Node::MathOn(_)
            | Node::MathOff(_)
    )
}
