//! The rows and cells of an alignment that has been set.

use crate::{BoxNode, GlueKind, Node};

/// A row of an alignment, as opposed to what `\noalign` has put between rows.
pub(super) fn as_row(node: &Node) -> Option<&BoxNode> {
    let Node::Box(row) = node else { return None };
    matches!(row.list.first(), Some(Node::Glue(glue)) if glue.kind == GlueKind::TabSkip).then_some(row)
}

pub(super) fn cells(row: &BoxNode) -> impl Iterator<Item = &BoxNode> {
    row.list.iter().filter_map(|node| if let Node::Box(cell) = node { Some(&**cell) } else { None })
}
