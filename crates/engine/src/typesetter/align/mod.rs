//! `\halign` and `\valign`: their start and end (tex.web §768-812).
//!
//! An alignment is three lists, one inside another: of its rows, of the open row and of the open cell.

mod cells;
mod headers;
mod misplaced;
pub(crate) mod primitives;
mod tags;

use texpara_fonts::Scaled;
use texpara_layout::{Axis, KernKind, Migrants, Node, Origin, Size};

use cells::Cell;
use tags::TableTags;

use crate::Flow;
use crate::reader::{Preamble, Scanned};
use crate::state::Dimen;
use crate::typesetter::{GroupKind, List, Mode, Typesetter};

/// The work that setting a row counts for.
const ROW_COST: usize = 1_000;

#[derive(Clone, Default)]
pub(crate) struct Alignments {
    /// Outermost first.
    open: Vec<AlignmentInProgress>,
}

#[derive(Clone)]
struct AlignmentInProgress {
    /// Along a row.
    axis: Axis,
    size: Size,
    preamble: Preamble,
    /// `None` between rows.
    cell: Option<Cell>,
    /// What moves out of the open row's cells.
    migrants: Migrants,
    /// The positions in the list of the rows that only count for their widths.
    dropped_rows: Vec<usize>,
    tags: Option<TableTags>,
}

impl Typesetter<'_> {
    /// `\halign`, which may be the whole of a display.
    fn begin_horizontal_alignment(&mut self) -> Flow {
        let item = Scanned {
            token: self.mouth.current.token,
            at: self.mouth.at,
            command: self.state.command(self.mouth.current.token),
        };
        match self.stomach.list.mode {
            Mode::Vertical | Mode::InternalVertical => {}
            Mode::DisplayMath if !self.group_kind().is_some_and(GroupKind::is_formula) => {
                return self.close_group_before(self.mouth.current);
            }
            Mode::DisplayMath if self.stomach.list.nodes.is_empty() && self.stomach.list.math.is_empty() => {}
            Mode::DisplayMath => self.error(
                "an alignment must be the whole of its display",
                "give it a display of its own, or put it in a `\\vcenter`",
            ),
            _ => return self.leave_for_vertical_mode(item),
        }
        self.begin_alignment(Axis::Horizontal)
    }

    /// `\valign`.
    fn begin_vertical_alignment(&mut self) -> Flow {
        if self.stomach.list.mode.is_math() {
            return self.report_unfinished_formula(self.mouth.current);
        }
        self.begin_alignment(Axis::Vertical)
    }

    fn begin_alignment(&mut self, axis: Axis) -> Flow {
        let around = self
            .stomach
            .nest
            .last()
            .filter(|_| self.stomach.list.mode == Mode::DisplayMath)
            .unwrap_or(&self.stomach.list);
        let inherited = (around.previous_depth, around.space_factor);
        self.push_list(if axis == Axis::Horizontal {
            Mode::InternalVertical
        } else {
            Mode::RestrictedHorizontal
        });
        (self.stomach.list.previous_depth, self.stomach.list.space_factor) = inherited;

        self.mouth.enter_alignment();
        let size = self.reader().scan_size()?;
        self.begin_group(GroupKind::Align)?;
        self.reader().scan_left_brace()?;
        let preamble = self.reader().scan_preamble()?;
        let tags = self.table_to_tag(preamble.templates.len()).filter(|_| axis == Axis::Horizontal);
        let (migrants, dropped_rows) = Default::default();
        let alignment =
            AlignmentInProgress { axis, size, preamble, cell: None, migrants, dropped_rows, tags };
        self.stomach.alignments.open.push(alignment);
        self.begin_group(GroupKind::Align)?;
        self.await_row()
    }

    fn alignment(&mut self) -> &mut AlignmentInProgress {
        self.stomach.alignments.open.last_mut().expect("rows and cells lie in an alignment")
    }

    fn finish_alignment(&mut self) -> Flow {
        self.end_group();
        self.end_group();
        let mut alignment = self.stomach.alignments.open.pop().expect("the brace ends an open alignment");
        self.mouth.leave_alignment();
        let mut rows = self.pop_list();
        self.spend(ROW_COST * rows.nodes.len() + alignment.preamble.tab_skips.len())?;
        if let Some(tags) = alignment.tags.take() {
            tags.name_headers(&rows.nodes, &self.text, self.state.font(), &mut self.stomach.tree);
        }
        self.set_rows(&alignment, &mut rows);
        if self.stomach.list.mode == Mode::DisplayMath {
            return self.finish_display_alignment(rows);
        }
        (self.stomach.list.previous_depth, self.stomach.list.space_factor) =
            (rows.previous_depth, rows.space_factor);
        self.stomach.list.nodes.append(&mut rows.nodes);
        if self.stomach.list.mode == Mode::Vertical { self.build_page() } else { Ok(()) }
    }

    fn set_rows(&mut self, alignment: &AlignmentInProgress, rows: &mut List) {
        let is_display = self.stomach.list.mode == Mode::DisplayMath;
        let setting = texpara_layout::Alignment {
            axis: alignment.axis,
            tab_skips: &alignment.preamble.tab_skips,
            size: alignment.size,
            tolerances: self.tolerances(alignment.axis),
            display_indent: is_display.then(|| self.state.dimen(Dimen::DisplayIndent)),
        };
        let model = setting.set(&mut rows.nodes, self.measured_text());
        self.stomach.last_badness = model.badness;
        if let Some(report) = model.report {
            self.report_bad_box(
                report,
                &model.node,
                Origin::Alignment(rows.line, self.mouth.line()),
                rows.at,
            );
        }
        for &position in &alignment.dropped_rows {
            if let Some(row) = rows.nodes.get_mut(position) {
                *row = Node::Kern(Scaled::ZERO, KernKind::Implicit);
            }
        }
    }

    /// `\texpara@align@drop`, in `\noalign`: the row above counts for the widths of the columns, and is left out.
    pub(crate) fn drop_row(&mut self) -> Flow {
        let row = self.stomach.list.nodes.iter().rposition(|node| matches!(node, Node::Unset(_)));
        match (self.stomach.alignments.open.last_mut(), row) {
            (Some(alignment), Some(position)) => alignment.dropped_rows.push(position),
            _ => self.error("there is no row here to leave out", ""),
        }
        Ok(())
    }
}
