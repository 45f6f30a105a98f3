//! Giving the cells of an alignment the sizes of their columns (tex.web §800-810).
//!
//! The words here are those of `\halign`. In a `\valign` a "row" runs downwards and a "width" is a height.

use std::collections::BTreeMap;
use std::mem;

use texpara_fonts::Scaled;

use crate::{
    Axis, BoxNode, Glue, GlueKind, GlueSet, GlueSign, Node, Order, Packed, Rule, Size, Text, Tolerances,
    Unset, hbox, hpack, vpack,
};

/// What an alignment's rows are set by.
#[derive(Clone, Copy, Debug)]
pub struct Alignment<'a> {
    /// Along a row: horizontal for `\halign`.
    pub axis: Axis,
    /// Before each column, and after the last.
    pub tab_skips: &'a [Glue],
    pub size: Size,
    pub tolerances: Tolerances,
    /// `\displayindent`, if the alignment is a display.
    pub display_indent: Option<Scaled>,
}

impl Alignment<'_> {
    /// Turns each [`Unset`] row of `list` into a box, and gives running rules the size of the rows.
    ///
    /// A row holds tab skips and unset cells in turn. Returns a row of empty cells, with any report on it.
    pub fn set(&self, list: &mut [Node], text: &mut Text) -> Packed {
        let columns = self.measure(list);
        let model = self.pack_model(&columns, text);
        for node in list {
            *node = match mem::replace(node, Node::Penalty(0)) {
                Node::Unset(row) => self.set_row(row.body, &columns, &model.node).into(),
                Node::Rule(rule) => self.set_rule(*rule, &model.node, text),
                other => other,
            };
        }
        model
    }

    /// Each column is as wide as its widest cell. What a spanning cell needs more goes to its last column.
    fn measure(&self, list: &[Node]) -> Vec<Column> {
        let mut widths = vec![None; self.tab_skips.len() - 1];
        // By last and first column.
        let mut spans = BTreeMap::new();
        for row in list.iter().filter_map(as_unset) {
            let mut first = 0;
            for cell in row.body.list.iter().filter_map(as_unset) {
                let widest = match cell.columns {
                    1 => &mut widths[first],
                    count => spans.entry((first + count - 1, first)).or_default(),
                };
                *widest = (*widest).max(Some(self.length(&cell.body)));
                first += cell.columns;
            }
        }
        let mut columns: Vec<Column> = Vec::with_capacity(widths.len());
        let mut starts = vec![Scaled::ZERO];
        for (last, own) in widths.into_iter().enumerate() {
            let ending_here = spans.range((last, 0)..(last + 1, 0));
            let needs =
                ending_here.map(|(&(_, first), &width)| Some(width? - (starts[last] - starts[first])));
            // A column in which no cell ends vanishes, with the glue after it.
            let column = needs
                .fold(own, Option::max)
                .map_or(Column::default(), |width| Column { width, skip: self.tab_skips[last + 1] });
            starts.push(starts[last] + column.width + column.skip.width);
            columns.push(column);
        }
        columns
    }

    fn pack_model(&self, columns: &[Column], text: &mut Text) -> Packed {
        let mut list = vec![Node::glue(self.tab_skips[0], GlueKind::TabSkip)];
        for column in columns {
            let none = (Scaled::ZERO, Order::Finite);
            let cell = Unset { body: self.blank(column.width), columns: 1, stretch: none, shrink: none };
            list.extend([Node::Unset(Box::new(cell)), Node::glue(column.skip, GlueKind::TabSkip)]);
        }
        let tolerances = Tolerances { overfull_rule: Scaled::ZERO, ..self.tolerances };
        match self.axis {
            Axis::Horizontal => hpack(text, list, self.size, tolerances),
            Axis::Vertical => vpack(list, self.size, Scaled::MAX, tolerances),
        }
    }

    fn set_row(&self, mut row: BoxNode, columns: &[Column], model: &BoxNode) -> BoxNode {
        let nodes = mem::take(&mut row.list);
        row.list.reserve_exact(nodes.len());
        let mut first = 0;
        for node in nodes {
            let Node::Unset(cell) = node else {
                row.list.push(node);
                continue;
            };
            let covered = &columns[first..first + cell.columns];
            first += cell.columns;
            let skips = covered[..covered.len() - 1].iter().map(|column| column.skip);
            let room = covered.iter().map(|column| column.width).sum::<Scaled>()
                + skips.clone().map(|skip| model.glue_set.width_of(skip)).sum();
            let cell = self.set_cell(*cell, covered[0].width, room, &row);
            row.list.push(cell.into());
            // A spanning cell keeps the width of its first column, and hangs over blanks for the others.
            for (skip, column) in skips.zip(&covered[1..]) {
                row.list.extend([Node::glue(skip, GlueKind::TabSkip), self.blank(column.width).into()]);
            }
        }
        *self.length_mut(&mut row) = self.length(model);
        BoxNode {
            glue_set: model.glue_set,
            shift: self.display_indent.unwrap_or_default(),
            display: self.display_indent.is_some(),
            ..row
        }
    }

    /// Makes a cell `width` wide, with its glue set to fill `room`.
    fn set_cell(&self, cell: Unset, width: Scaled, room: Scaled, row: &BoxNode) -> BoxNode {
        let mut body = cell.body;
        let excess = room - mem::replace(self.length_mut(&mut body), width);
        let (sign, (total, order)) = match excess.0.signum() {
            0 => (GlueSign::Natural, (Scaled::ZERO, Order::Finite)),
            1 => (GlueSign::Stretching, cell.stretch),
            _ => (GlueSign::Shrinking, cell.shrink),
        };
        let ratio = match total {
            Scaled::ZERO => 0.0,
            _ if sign == GlueSign::Shrinking && order == Order::Finite && -excess > total => 1.0,
            _ => f64::from(excess.abs().0) / f64::from(total.0),
        };
        body.glue_set = GlueSet { sign, order, ratio };
        match self.axis {
            Axis::Horizontal => BoxNode { height: row.height, depth: row.depth, ..body },
            Axis::Vertical => BoxNode { width: row.width, ..body },
        }
    }

    fn set_rule(&self, rule: Rule, model: &BoxNode, text: &mut Text) -> Node {
        let rule = Rule {
            width: rule.width.or(Some(model.width)),
            height: rule.height.or(Some(model.height)),
            depth: rule.depth.or(Some(model.depth)),
            ..rule
        };
        match self.display_indent {
            None | Some(Scaled::ZERO) => rule.into(),
            Some(shift) => BoxNode { shift, ..hbox(text, vec![rule.into()]) }.into(),
        }
    }

    fn blank(&self, length: Scaled) -> BoxNode {
        let mut blank = BoxNode { axis: self.axis, ..BoxNode::default() };
        *self.length_mut(&mut blank) = length;
        blank
    }

    fn length(&self, inner: &BoxNode) -> Scaled {
        if self.axis == Axis::Horizontal { inner.width } else { inner.height }
    }

    fn length_mut<'b>(&self, inner: &'b mut BoxNode) -> &'b mut Scaled {
        if self.axis == Axis::Horizontal { &mut inner.width } else { &mut inner.height }
    }
}

#[derive(Clone, Copy, Default)]
struct Column {
    width: Scaled,
    /// The tab skip after it.
    skip: Glue,
}

fn as_unset(node: &Node) -> Option<&Unset> {
    if let Node::Unset(unset) = node { Some(unset) } else { None }
}
