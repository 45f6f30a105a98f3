//! What goes wrong in an alignment: braces out of step with cells, and commands out of their place.

use texpara_syntax::{Diagnostic, Position, Token};

use crate::reader::{RECOVERY_COST, Scanned};
use crate::state::frozen;
use crate::typesetter::{GroupKind, Typesetter};
use crate::{Flow, Stop};

impl Typesetter<'_> {
    /// Meets a `&`, `\cr` or `\span` that ends no cell (tex.web §1127).
    #[cold]
    pub(crate) fn report_stray_cell_end(&mut self) -> Flow {
        let (end, depth) = (self.mouth.current, self.mouth.align_state());
        if !self.is_near_cell_end() {
            return self.reader().report_extra("alignment");
        }
        let name = self.author_command(end);
        let (message, hint, brace) = if depth > 0 {
            ("a `{` of this cell is still open at", "add the `}` before the cell ends", Token::END_GROUP)
        } else {
            ("this cell has an extra `}` before", "delete it, or add its `{`", Token::BEGIN_GROUP)
        };
        let mut diagnostic = Diagnostic::error(end.at, format!("{message} `{name}`")).hint(hint);
        if let Some(group) =
            self.stomach.groups.last().filter(|group| matches!(group.kind, GroupKind::Simple))
        {
            diagnostic = diagnostic.label(group.at, "it opens here");
        }
        self.reader().report_misplaced(diagnostic);
        self.mouth.back(end);
        self.mouth.insert(brace);
        self.spend(RECOVERY_COST)
    }

    /// Whether a cell would end here, but for a brace or two.
    pub(crate) fn is_near_cell_end(&self) -> bool {
        self.mouth.align_state().abs() <= 2 && !self.stomach.alignments.open.is_empty()
    }

    /// Meets a closing brace in a cell, where it closes nothing.
    #[cold]
    pub(crate) fn report_unended_row(&mut self, brace: Scanned) -> Flow {
        self.mouth.back(brace);
        let diagnostic = Diagnostic::error(brace.at, "this closes the alignment in the middle of a row")
            .label(self.alignment_start(), "the alignment begins here")
            .hint("delete an extra `}`, or end the last row with `\\cr`");
        self.reader().report_misplaced(diagnostic);
        if self.mouth.align_state() != 0 {
            return Err(Stop);
        }
        self.mouth.insert(frozen::CR);
        self.spend(RECOVERY_COST)
    }

    /// Meets a `\noalign` that follows no `\cr`. In a cell, the row ends before it.
    #[cold]
    pub(super) fn report_misplaced_no_align(&mut self) -> Flow {
        let name = self.author_command(self.mouth.current);
        let message = format!("misplaced `{name}`: it can stand only between the rows of a table");
        self.reader().misplaced(message, "end the row before it with `\\\\` or `\\cr`");
        if self.mouth.align_state() == 0 {
            self.mouth.back(self.mouth.current);
            self.mouth.insert(frozen::CR);
        }
        self.spend(RECOVERY_COST)
    }

    #[cold]
    pub(super) fn report_misplaced_omit(&mut self) -> Flow {
        let name = self.author_command(self.mouth.current);
        let message = format!("misplaced `{name}`: it can stand only at the start of a table's cell");
        self.reader().misplaced(message, "move what precedes it in the cell to after it, or into its text");
        Ok(())
    }

    #[cold]
    pub(super) fn report_extra_cell(&mut self, end: Scanned, columns: usize) {
        let plural = if columns == 1 { "" } else { "s" };
        let message =
            format!("extra alignment tab: this row has more cells than the table's {columns} column{plural}");
        let diagnostic = Diagnostic::error(end.at, message)
            .label(self.alignment_start(), "the columns are declared here")
            .hint("end the row before it with `\\\\`, add a column, or write `\\&` to print an ampersand");
        self.reader().report_misplaced(diagnostic);
    }

    /// Where the alignment of the open cell begins.
    fn alignment_start(&self) -> Position {
        self.stomach.nest.iter().rev().nth(1).map_or(self.stomach.list.at, |rows| rows.at)
    }
}
