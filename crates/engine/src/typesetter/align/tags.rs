//! Tags for an alignment that is a table: an element for each row and cell, with spans and headers.

use texpara_layout::{Node, first_word};
use texpara_structure::{ElementId, LONGEST_SPAN, Property, Tree};

use crate::Flow;
use crate::typesetter::Typesetter;

#[derive(Clone, Default)]
pub(super) struct TableTags {
    /// Counted from 1, or backwards from -1. `None` until the rules have shown where the head ends.
    header_rows: Option<Vec<i64>>,
    header_columns: Vec<i64>,
    /// Whether the header rows are a guess, which holds only if other rows follow them.
    is_guess: bool,
    cells: Vec<TaggedCell>,
    /// How many rows are complete. One that only draws a rule does not count.
    rows: usize,
    /// Whether the open row begins with `\omit`, as one that draws a rule does.
    may_be_rule: bool,
}

#[derive(Clone, Copy)]
struct TaggedCell {
    element: ElementId,
    row: usize,
    column: usize,
}

impl TableTags {
    pub fn finish_row(&mut self, row: &[Node]) {
        if self.may_be_rule && first_word(row).is_none() {
            self.cells.truncate(self.cells.partition_point(|cell| cell.row < self.rows));
        } else {
            self.rows += 1;
        }
    }

    pub fn name_headers(self, tree: &mut Tree) {
        let columns = self.cells.iter().map(|cell| cell.column + 1).max().unwrap_or(0);
        let mut header_rows = self.header_rows.unwrap_or_default();
        if self.is_guess && header_rows.len() >= self.rows {
            header_rows.clear();
        }
        for TaggedCell { element, row, column } in self.cells {
            let scope = match (
                is_listed(&header_rows, row, self.rows),
                is_listed(&self.header_columns, column, columns),
            ) {
                (true, true) => "Both",
                (true, false) => "Column",
                (false, true) => "Row",
                (false, false) => continue,
            };
            tree.rename(element, "TH");
            tree.set_property(element, Property::Scope, scope);
        }
    }
}

/// Whether `numbers` has the one at `index` of `count`, counted from either end.
fn is_listed(numbers: &[i64], index: usize, count: usize) -> bool {
    numbers.iter().any(|&number| number == index as i64 + 1 || number == index as i64 - count as i64)
}

impl Typesetter<'_> {
    /// `\texpara@align@tags{header rows, or auto}{header columns}`: the next `\halign` is a table in the open element.
    pub(crate) fn tag_next_alignment(&mut self) -> Flow {
        let (rows, columns) = (self.reader().scan_string()?, self.reader().scan_string()?);
        let is_guess = rows.trim() == "auto";
        let header_rows = (!is_guess).then(|| self.parse_numbers(&rows));
        let tags = TableTags {
            header_rows,
            header_columns: self.parse_numbers(&columns),
            is_guess,
            ..TableTags::default()
        };
        self.stomach.alignments.next_tags =
            (self.stomach.list.element != ElementId::ARTIFACT).then_some(tags);
        Ok(())
    }

    fn parse_numbers(&mut self, list: &str) -> Vec<i64> {
        let numbers = list.split(',').map(str::trim).filter(|number| !number.is_empty()).map(str::parse);
        numbers.collect::<Result<_, _>>().unwrap_or_else(|_| {
            self.error(
                format!("`{list}` is not a list of rows or columns"),
                "give their numbers, as in `{1,2}`",
            );
            Vec::new()
        })
    }

    /// `\texpara@align@head<n>`: the first time that it follows a row, the rows so far are headers, if at most n.
    pub(crate) fn end_table_head(&mut self) -> Flow {
        let most = i64::from(self.reader().scan_int()?);
        if let Some(tags) = self.table_tags().filter(|tags| tags.rows > 0) {
            let rows = tags.rows as i64;
            tags.header_rows.get_or_insert_with(|| (1..=rows).filter(|_| rows <= most).collect());
        }
        Ok(())
    }

    /// `\texpara@align@rowspan<n>`: the open cell spans n rows. If n is negative they end here, and what follows is
    /// the text of the cell in the first of them.
    pub(crate) fn span_rows(&mut self) -> Flow {
        let count = self.reader().scan_int()?;
        let span = (count.unsigned_abs() as usize).min(LONGEST_SPAN.into());
        let Some(tags) = self.table_tags().filter(|_| span > 1) else { return Ok(()) };
        let Some(&TaggedCell { row, column, .. }) = tags.cells.last() else { return Ok(()) };
        let top = if count > 0 { row } else { (row + 1).saturating_sub(span) };
        let mut nearest = tags.cells.iter().rev().take_while(|cell| cell.row >= top);
        if let Some(&TaggedCell { element, .. }) =
            nearest.find(|cell| (cell.row, cell.column) == (top, column))
        {
            let span = if count > 0 { span } else { row + 1 - top };
            self.stomach.tree.set_property(element, Property::RowSpan, span.to_string());
            if count < 0 {
                self.stomach.list.element = element;
            }
        }
        Ok(())
    }

    fn table_tags(&mut self) -> Option<&mut TableTags> {
        self.stomach.alignments.open.last_mut()?.tags.as_mut()
    }

    pub(super) fn tag_row(&mut self, begins_with_omit: bool) {
        if let Some(tags) = self.table_tags() {
            tags.may_be_rule = begins_with_omit;
            self.stomach.list.element = self.stomach.tree.open(self.stomach.list.element, "TR");
        }
    }

    pub(super) fn tag_cell(&mut self, column: usize) {
        if let Some(tags) = self.stomach.alignments.open.last_mut().and_then(|open| open.tags.as_mut()) {
            let element = self.stomach.tree.open(self.stomach.list.element, "TD");
            (self.stomach.list.element, self.stomach.list.base_element) = (element, element);
            tags.cells.push(TaggedCell { element, row: tags.rows, column });
        }
    }

    pub(super) fn tag_span(&mut self, columns: usize) {
        if columns > 1 && self.table_tags().is_some() {
            let span = columns.min(LONGEST_SPAN.into()).to_string();
            self.stomach.tree.set_property(self.stomach.list.base_element, Property::ColumnSpan, span);
        }
    }
}
