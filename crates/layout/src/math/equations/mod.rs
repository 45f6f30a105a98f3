//! Displays of several rows: where their columns and their numbers go, as amsmath has them.

mod margins;

use texpara_fonts::Scaled;

use super::rows::{as_row, cells};
use super::{Side, kern};
use crate::{BoxNode, GlueKind, GlueSet, Leading, Node};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arrangement {
    /// The rows stay as their alignment set them.
    #[default]
    AsSet,
    /// Each row is centred by itself.
    Gather,
    /// The first row stands left, and the last right.
    Multline,
    /// Pairs of columns, with equal room between and beside them.
    Align,
    /// Pairs of columns with no room between them.
    AlignAt,
    /// Pairs of columns from margin to margin.
    FlAlign,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Equations {
    pub arrangement: Arrangement,
    pub numbers_left: bool,
    /// The left margin of a display that is not centred.
    pub margin: Option<Scaled>,
    /// The least room between pairs of columns, or the room at the ends of a `Multline`.
    pub gap: Scaled,
}

/// What the macros have said of a row.
#[derive(Clone, Debug, Default)]
pub struct RowNote {
    pub number: Option<BoxNode>,
    /// How far a number on a line of its own is moved up.
    pub raise: Scaled,
    pub shove: Option<Side>,
}

/// A row's measures, without the room between its pairs.
#[derive(Clone, Copy, Default)]
struct RowMeasures {
    /// Where its ink starts and ends.
    start: Scaled,
    end: Scaled,
    /// How many gaps between pairs come before that end.
    gaps: i32,
    /// The width of its number, or zero.
    number: Scaled,
    /// Where its first column begins.
    left: Scaled,
    /// Whether its number needs a line of its own.
    is_crowded: bool,
}

/// The line that a display has, and the least room beside a number.
#[derive(Clone, Copy)]
pub struct DisplayWidth {
    pub width: Scaled,
    pub number_gap: Scaled,
    pub leading: Leading,
    /// `\normalbaselineskip`, at which a number on a line of its own stands from its row.
    pub number_drop: Scaled,
}

impl Equations {
    /// Spreads the rows among `nodes`, which have their natural width, over the line. Returns by how much
    /// the widest is too wide.
    pub fn arrange(self, nodes: &mut [Node], mut notes: Vec<RowNote>, line: DisplayWidth) -> Scaled {
        let places: Vec<usize> = (0..nodes.len()).filter(|&at| as_row(&nodes[at]).is_some()).collect();
        notes.resize_with(places.len(), RowNote::default);
        if self.arrangement == Arrangement::Multline
            && self.numbers_left
            && let Some(last) = notes.last_mut()
        {
            notes[0].number = last.number.take();
        }
        let boxes = || places.iter().filter_map(|&at| as_row(&nodes[at]));
        let mut rows: Vec<RowMeasures> = boxes().zip(&notes).map(|(row, note)| measure(row, note)).collect();
        let columns = boxes().map(|row| cells(row).count()).max().unwrap_or(0);
        let total = boxes().map(|row| row.width).max().unwrap_or_default();

        let mut gap = Scaled::ZERO;
        match self.arrangement {
            Arrangement::AsSet => return Scaled::ZERO,
            Arrangement::Gather => rows.iter_mut().for_each(|row| self.centre(row, line)),
            Arrangement::Multline => self.stagger(&mut rows, &notes, line),
            _ => gap = self.align(&mut rows, total, (columns as i32 - 1).max(0) / 2, line),
        }
        for ((&at, row), note) in places.iter().zip(&rows).zip(notes) {
            let Node::Box(inner) = &mut nodes[at] else { continue };
            let (height, depth) = (inner.height, inner.depth);
            self.rebuild(inner, *row, gap, note, line);
            let (taller, deeper) = (inner.height - height, inner.depth - depth);
            close_up(nodes[..at].iter_mut().rev(), taller, line.leading);
            close_up(nodes[at + 1..].iter_mut(), deeper, line.leading);
        }
        rows.iter().map(|row| row.left + row.end + gap * row.gaps - line.width).max().unwrap_or_default()
    }

    /// Puts the margin and gaps in place of a row's `\tabskip` glue, and adds its number.
    fn rebuild(self, inner: &mut BoxNode, row: RowMeasures, gap: Scaled, note: RowNote, line: DisplayWidth) {
        let skips = inner
            .list
            .iter_mut()
            .filter_map(|node| if let Node::Glue(glue) = node { Some(glue) } else { None });
        for (column, skip) in skips.enumerate() {
            skip.width = match column {
                0 => row.left,
                _ if column % 2 == 0 => gap,
                _ => Scaled::ZERO,
            };
        }
        (inner.width, inner.glue_set) = (line.width, GlueSet::default());
        let Some(mut number) = note.number else { return };
        if row.is_crowded && row.number > Scaled::ZERO {
            let clearance = |touching: Scaled| {
                if touching > line.number_drop { touching + Scaled::POINT } else { line.number_drop }
            };
            number.shift = match self.numbers_left {
                true => -clearance(inner.height + number.depth) - note.raise,
                false => clearance(inner.depth + number.height) - note.raise,
            };
        }
        inner.height = inner.height.max(number.height - number.shift);
        inner.depth = inner.depth.max(number.depth + number.shift);
        inner.nesting = inner.nesting.max(number.nesting + 1);
        let place = if self.numbers_left { Scaled::ZERO } else { line.width - number.width };
        let back = place - inner.list.iter().map(Node::width).sum();
        inner.list.extend([kern(back), number.into()]);
    }
}

fn measure(inner: &BoxNode, note: &RowNote) -> RowMeasures {
    let mut row = RowMeasures {
        number: note.number.as_ref().map_or(Scaled::ZERO, |number| number.width),
        ..RowMeasures::default()
    };
    let mut edge = Scaled::ZERO;
    for (column, cell) in cells(inner).enumerate() {
        let natural: Scaled = cell.list.iter().map(Node::width).sum();
        let stands_right = matches!(cell.list.first(), Some(Node::Glue(_)));
        let start = if stands_right { edge + cell.width - natural } else { edge };
        if column == 0 {
            row.start = start;
        }
        if natural != Scaled::ZERO {
            (row.end, row.gaps) = (start + natural, column as i32 / 2);
        }
        edge += cell.width;
    }
    row
}

/// Takes what a row has grown by from the interline glue that is nearest among `neighbours`.
fn close_up<'a>(neighbours: impl Iterator<Item = &'a mut Node>, growth: Scaled, leading: Leading) {
    for node in neighbours.take_while(|node| node.extent().is_none()) {
        if let Node::Glue(glue) = node
            && glue.kind == GlueKind::BaselineSkip
            && growth != Scaled::ZERO
        {
            glue.widen(-growth);
            if glue.glue().width < leading.line_skip_limit {
                *node = Node::glue(leading.line_skip, GlueKind::LineSkip);
            }
        }
    }
}
