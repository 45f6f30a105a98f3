//! Tags for an alignment that is a table: an element for each row and cell, with spans and headers.

use texpara_fonts::FontId;
use texpara_layout::{Node, Text, first_word};
use texpara_structure::{ElementId, LONGEST_SPAN, Property, Role, Tree};

use super::headers;
use crate::Flow;
use crate::typesetter::Typesetter;

/// The header rows of a table whose rules and fonts are to show them.
const AUTO: &str = "auto";
/// The same, once its first alignment has begun.
const CONTINUED: &str = "auto, continued";

#[derive(Clone, Default)]
pub(super) struct TableTags {
    /// Counted from 1, or backwards from -1. `None` if they are to be found from the table's looks.
    header_rows: Option<Vec<i64>>,
    header_columns: Vec<i64>,
    /// Whether the author or the format has named the header rows.
    is_named: bool,
    /// The table, if with one row it only sets texts side by side.
    arrangement: Option<ElementId>,
    cells: Vec<TaggedCell>,
    /// How many rows are complete. One that only draws a rule does not count.
    rows: usize,
    /// For every complete row, whether it only draws a rule.
    draws_rule: Vec<bool>,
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
        let draws_rule = self.may_be_rule && first_word(row).is_none();
        self.draws_rule.push(draws_rule);
        if draws_rule {
            self.cells.truncate(self.cells.partition_point(|cell| cell.row < self.rows));
        } else {
            self.rows += 1;
        }
    }

    pub fn name_headers(self, rows: &[Node], text: &Text, font: FontId, tree: &mut Tree) {
        if let Some(table) = self.arrangement.filter(|_| self.rows == 1) {
            for TaggedCell { element, .. } in self.cells {
                tree.make_transparent(element);
                tree.make_transparent(tree.parent(element).unwrap_or(table));
            }
            return tree.make_transparent(table);
        }
        let columns = self.cells.iter().map(|cell| cell.column + 1).max().unwrap_or(0);
        let header_rows = self.header_rows.unwrap_or_else(|| {
            (1..=headers::count(rows, &self.draws_rule, columns, text, font) as i64).collect()
        });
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

fn numbers(list: &str) -> Option<Vec<i64>> {
    list.split(',')
        .map(str::trim)
        .filter(|number| !number.is_empty())
        .map(|number| number.parse().ok())
        .collect()
}

impl Typesetter<'_> {
    /// `\texpara@align@tags{header rows, or auto}{header columns}`: each `\halign` in the open element makes rows
    /// of it. A table that runs over pages may be set in several.
    pub(crate) fn make_table(&mut self) -> Flow {
        let table = self.stomach.list.element;
        for property in [Property::HeaderRows, Property::HeaderColumns] {
            let list = self.reader().scan_unicode()?;
            if numbers(&list).is_none() && (list.trim() != AUTO || property == Property::HeaderColumns) {
                let message = format!("`{list}` is not a list of rows or columns");
                self.error(message, "give their numbers, as in `{1,2}`");
            }
            // The comma keeps an empty list from being taken for no property.
            self.stomach.tree.set_property(table, property, format!("{},", list.trim()));
        }
        Ok(())
    }

    /// The tags for an alignment that begins now, if it is one of a table.
    pub(super) fn table_to_tag(&mut self, columns: usize) -> Option<TableTags> {
        let (tree, table) = (&mut self.stomach.tree, self.stomach.list.element);
        let rows = tree.property(table, Property::HeaderRows)?;
        let may_arrange = tree.property(table, Property::MayArrange).is_some();
        if may_arrange && columns == 1 {
            tree.make_transparent(table);
            return None;
        }
        let is_named = !rows.starts_with(AUTO);
        let header_rows = (is_named || rows == CONTINUED).then(|| numbers(rows).unwrap_or_default());
        // Only a table's first alignment has its first rows, and only a table has a second.
        let later = if is_named { "," } else { CONTINUED };
        let later = if tree.role(table) == Some(Role::Table) { later } else { "" };
        tree.set_property(table, Property::HeaderRows, later);
        let header_columns =
            tree.property(table, Property::HeaderColumns).and_then(numbers).unwrap_or_default();
        let arrangement = may_arrange.then_some(table);
        Some(TableTags { header_rows, header_columns, is_named, arrangement, ..TableTags::default() })
    }

    /// `\texpara@align@head<n>`: the first time that it follows a row, the rows so far are headers, if at most n.
    pub(crate) fn end_table_head(&mut self) -> Flow {
        let most = i64::from(self.reader().scan_int()?);
        if let Some(tags) = self.table_tags().filter(|tags| tags.rows > 0 && !tags.is_named) {
            let rows = tags.rows as i64;
            (tags.header_rows, tags.is_named) = (Some((1..=rows).filter(|_| rows <= most).collect()), true);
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
