//! The reader's share in an alignment: noticing where the text of a cell ends (tex.web §342, §789).

use crate::Flow;
use crate::reader::{Mouth, Reader, Scanned};
use crate::state::{TokenList, frozen};

/// The count of open braces where no cell can end.
pub(crate) const OUTSIDE_CELL: i32 = 1_000_000;

#[derive(Clone)]
pub(crate) struct OpenAlignment {
    outer_align_state: i32,
    /// The column that is being read. There is none between rows.
    column: Option<OpenColumn>,
}

#[derive(Clone)]
struct OpenColumn {
    /// What follows the cell's text. There is nothing after `\omit`.
    template_end: Option<TokenList>,
    /// The token that ended the text, once it has come.
    end: Option<Scanned>,
}

impl Mouth {
    /// Open braces, counted so that 0 means that `&` and `\cr` end a cell (tex.web §309).
    #[inline]
    pub fn align_state(&self) -> i32 {
        self.input.align_state
    }

    #[inline]
    pub fn set_align_state(&mut self, braces: i32) {
        self.input.align_state = braces;
    }

    pub fn enter_alignment(&mut self) {
        let outer_align_state = std::mem::replace(&mut self.input.align_state, -OUTSIDE_CELL);
        self.alignments.push(OpenAlignment { outer_align_state, column: None });
    }

    pub fn leave_alignment(&mut self) {
        if let Some(alignment) = self.alignments.pop() {
            self.input.align_state = alignment.outer_align_state;
        }
    }

    pub fn begin_cell(&mut self, template_end: Option<TokenList>) {
        if let Some(alignment) = self.alignments.last_mut() {
            alignment.column = Some(OpenColumn { template_end, end: None });
        }
    }

    /// The `&`, `\span` or `\cr` that ended the open cell's text.
    pub fn cell_end(&self) -> Option<Scanned> {
        self.alignments.last()?.column.as_ref()?.end
    }

    pub fn end_row(&mut self) {
        if let Some(alignment) = self.alignments.last_mut() {
            alignment.column = None;
        }
    }
}

impl Reader<'_, '_> {
    /// Meets the token that ends a cell's text, and inserts the rest of its template.
    pub(super) fn insert_template_end(&mut self, end: Scanned) -> Flow {
        let Mouth { alignments, input, .. } = &mut *self.mouth;
        let Some(column) = alignments.last_mut().and_then(|open| open.column.as_mut()) else {
            return Err(self.fatal("the braces of this alignment are out of step with its cells", ""));
        };
        column.end = Some(end);
        let rest = column.template_end.as_deref().unwrap_or(&[frozen::END_TEMPLATE]);
        let length = rest.len();
        input.push(rest, end.at);
        input.align_state = OUTSIDE_CELL;
        self.spend(length)
    }
}
