//! Cutting a piece of a given height from a vertical list: `\vsplit` (tex.web §967-979).

use texpara_fonts::Scaled;

use super::gauge::{AWFUL, Gauge, cost, is_discardable, penalty_at, top_glue};
use crate::{Glue, GlueKind, INFINITE_PENALTY, Node};

/// The cheapest place to cut a list.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    /// How many nodes come before it.
    pub position: usize,
    /// Their natural height plus depth.
    pub size: Scaled,
    pub penalty: i32,
    /// Whether some glue could shrink infinitely, which is an error. It was made finite.
    pub had_infinite_shrink: bool,
}

/// Finds where to cut `list` for a piece that is `goal` high and at most `max_depth` deep.
pub fn best_cut(list: &mut [Node], goal: Scaled, max_depth: Scaled) -> Cut {
    let mut gauge = Gauge::default();
    let mut best = Cut { position: 0, size: Scaled::ZERO, penalty: 0, had_infinite_shrink: false };
    let mut least_cost = AWFUL;
    for position in 0..=list.len() {
        let penalty = match list.get(position) {
            Some(node) => penalty_at(list[..position].last(), node, list.get(position + 1)),
            None => Some(-INFINITE_PENALTY),
        };
        if let Some(penalty) = penalty {
            let cost = cost(gauge.badness(goal), penalty, 0);
            if cost <= least_cost {
                best = Cut { position, size: gauge.height + gauge.depth, penalty, ..best };
                least_cost = cost;
            }
            if cost == AWFUL || penalty <= -INFINITE_PENALTY {
                break;
            }
        }
        best.had_infinite_shrink |= gauge.add(&mut list[position], max_depth);
    }
    best
}

/// Readies what follows a cut to begin a new piece: glue, kerns and penalties before its first box give
/// way to `top_skip`. Returns the nodes that gave way.
pub fn prune_top(list: &mut Vec<Node>, top_skip: Glue) -> Vec<Node> {
    let first_box = list.iter().enumerate().find_map(|(position, node)| Some((position, node.extent()?.0)));
    let end = first_box.map_or(list.len(), |(position, _)| position);
    let (discards, mut kept): (Vec<_>, Vec<_>) = list[..end]
        .iter_mut()
        .map(|node| std::mem::replace(node, Node::Penalty(0)))
        .partition(is_discardable);
    kept.extend(first_box.map(|(_, height)| Node::glue(top_glue(top_skip, height), GlueKind::SplitTopSkip)));
    list.splice(..end, kept);
    discards
}
