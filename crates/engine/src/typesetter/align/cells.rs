//! The rows and cells of an alignment, as they are read (tex.web §785-799).

use std::mem;

use texpara_fonts::Scaled;
use texpara_layout::{Axis, GlueKind, Migrants, Node, Packed, Size, Tolerances, hpack, vpack};
use texpara_syntax::Category;

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::{OUTSIDE_CELL, Scanned, Template};
use crate::state::{Command, Toks, frozen};
use crate::typesetter::paragraphs::ParContext;
use crate::typesetter::{GroupKind, Mode, PLAIN_SPACE, Typesetter};

/// A row may be far shorter than its preamble.
const MOST_COLUMNS_RESERVED: usize = 32;

/// The cell that is being read.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    first_column: usize,
    /// Beyond the first, after `\span`.
    column: usize,
}

impl Typesetter<'_> {
    pub(super) fn await_row(&mut self) -> Flow {
        self.reader().insert_parameter(Toks::EveryCr)?;
        self.look_for_row()
    }

    fn look_for_row(&mut self) -> Flow {
        loop {
            let item = self.next_in_alignment()?;
            (self.mouth.current, self.mouth.at) = (item.into(), item.at);
            match item.command {
                Command::Primitive(Primitive::CRCR) => {}
                Command::Primitive(Primitive::NO_ALIGN) => return self.begin_no_align(),
                command if command.is(Category::EndGroup) => return self.finish_alignment(),
                _ => return self.begin_row(item),
            }
        }
    }

    /// The first token of a row or a cell, which is expanded to see whether it is `\omit`.
    fn next_in_alignment(&mut self) -> Flow<Scanned> {
        self.mouth.set_align_state(OUTSIDE_CELL);
        loop {
            let item = self.reader().next_expanded_or_protected()?;
            if !item.command.is(Category::Space) {
                return Ok(item);
            }
        }
    }

    fn begin_no_align(&mut self) -> Flow {
        self.reader().scan_left_brace()?;
        self.begin_group(GroupKind::NoAlign)?;
        if self.stomach.list.mode.is_vertical() {
            self.reset_paragraph_shape();
        }
        Ok(())
    }

    /// Meets the brace that ends `\noalign`.
    pub(crate) fn finish_no_align(&mut self, brace: Scanned) -> Flow {
        if !self.end_paragraph_before(brace, ParContext::Other)? {
            return Ok(());
        }
        self.end_group();
        self.look_for_row()
    }

    fn begin_row(&mut self, first: Scanned) -> Flow {
        let alignment = self.alignment();
        let (axis, tab_skips) = (alignment.axis, &alignment.preamble.tab_skips);
        let mut nodes = Vec::with_capacity(2 * tab_skips.len().min(MOST_COLUMNS_RESERVED));
        nodes.push(Node::glue(tab_skips[0], GlueKind::TabSkip));
        self.push_list(if axis == Axis::Horizontal {
            Mode::RestrictedHorizontal
        } else {
            Mode::InternalVertical
        });
        self.stomach.list.nodes = nodes;
        self.tag_row(first.command.is_primitive(Primitive::OMIT));
        self.begin_cell(0);
        self.begin_column(0, 0, first)
    }

    fn begin_cell(&mut self, column: usize) {
        self.push_list(self.stomach.list.mode);
        if self.stomach.list.mode.is_vertical() {
            self.reset_paragraph_shape();
        }
        self.tag_cell(column);
    }

    /// Starts the text of a column, whose first token is `first`.
    fn begin_column(&mut self, first_column: usize, column: usize, first: Scanned) -> Flow {
        let omits_template = first.command.is_primitive(Primitive::OMIT);
        let alignment = self.alignment();
        alignment.cell = Some(Cell { first_column, column });
        let Template { before, after } = alignment.preamble.templates[column].clone();
        self.mouth.begin_cell((!omits_template).then_some(after));
        if !omits_template {
            self.mouth.back(first);
        }
        if omits_template || before.is_empty() {
            self.mouth.set_align_state(0);
            return Ok(());
        }
        self.mouth.at = first.at;
        self.reader().insert_all(&before)
    }

    /// `\endtemplate`, which ends the cell or moves it on to a further column.
    pub(super) fn end_column(&mut self) -> Flow {
        let cell = self.stomach.alignments.open.last().and_then(|open| open.cell);
        let (Some(Cell { first_column, column }), Some(end)) = (cell, self.mouth.cell_end()) else {
            return self.reader().report_extra("alignment");
        };
        if !matches!(self.group_kind(), Some(GroupKind::Align)) {
            return self.close_group_before(self.mouth.current);
        }
        let item = Scanned {
            token: frozen::END_TEMPLATE,
            at: self.mouth.at,
            command: Command::Primitive(Primitive::END_TEMPLATE),
        };
        if !self.end_paragraph_before(item, ParContext::Other)? {
            return Ok(());
        }
        let next = column + 1;
        let mut ends_row = matches!(end.command, Command::Primitive(Primitive::CR | Primitive::CRCR));
        if !ends_row && !self.alignment().preamble.provide(next) {
            self.report_extra_cell(end, next);
            ends_row = true;
        }
        let spans = !ends_row && end.command.is_primitive(Primitive::SPAN);
        if !spans {
            self.finish_cell(first_column, column)?;
            if ends_row {
                return self.finish_row();
            }
            self.begin_cell(next);
        }
        let first = self.next_in_alignment()?;
        self.begin_column(if spans { first_column } else { next }, next, first)
    }

    fn finish_cell(&mut self, first_column: usize, last_column: usize) -> Flow {
        self.end_group();
        self.begin_group(GroupKind::Align)?;
        let columns = last_column + 1 - first_column;
        self.tag_span(columns);
        let mut packed = self.pack_unset(Scaled::ZERO);
        let alignment = self.alignment();
        if alignment.axis == Axis::Horizontal {
            packed.migrate(&mut alignment.migrants);
        }
        let skip = Node::glue(alignment.preamble.tab_skips[last_column + 1], GlueKind::TabSkip);
        self.stomach.list.nodes.extend([Node::Unset(Box::new(packed.unset(columns))), skip]);
        Ok(())
    }

    fn finish_row(&mut self) -> Flow {
        let row = Box::new(self.pack_unset(Scaled::MAX).unset(1));
        self.check_nesting(row.body.nesting as usize, "boxes")?;
        self.mouth.end_row();
        let alignment = self.alignment();
        alignment.cell = None;
        if let Some(tags) = &mut alignment.tags {
            tags.finish_row(&row.body.list);
        }
        let Migrants { before, after } = mem::take(&mut alignment.migrants);
        self.stomach.list.nodes.extend(before);
        if self.stomach.list.mode.is_vertical() {
            let glue = self.leading().glue(self.stomach.list.previous_depth, row.body.height);
            self.stomach.list.nodes.extend(glue);
            self.stomach.list.previous_depth = row.body.depth;
        }
        self.stomach.list.space_factor = PLAIN_SPACE;
        self.append(Node::Unset(row));
        self.stomach.list.nodes.extend(after);
        self.await_row()
    }

    /// Ends the list of a cell or a row, and packs it at its natural size.
    fn pack_unset(&mut self, max_depth: Scaled) -> Packed {
        let list = self.pop_list();
        self.stomach.last_badness = 0;
        if list.mode.is_vertical() {
            vpack(list.nodes, Size::NATURAL, max_depth, Tolerances::QUIET)
        } else {
            hpack(self.measured_text(), list.nodes, Size::NATURAL, Tolerances::QUIET)
        }
    }
}
