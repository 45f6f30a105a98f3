//! Makes a table regular: every row covers every column once.

use std::ops::Range;

use super::nesting::is_row_group;
use super::{Kid, Reading, TagId};
use crate::{Property, Role, Tree};

pub fn make_regular(reading: &mut Reading, tree: &Tree, table: TagId) {
    let groups = row_groups(reading, table);
    let mut widths = Vec::new();
    for rows in &groups {
        // For each column, the cell above that reaches down into it, and the row where that cell begins.
        let mut above = Vec::new();
        for (number, &row) in rows.iter().enumerate() {
            widths.push((row, fit_row(reading, tree, row, number, rows.len(), &mut above)));
        }
    }
    let columns = widths.iter().map(|&(_, width)| width).max().unwrap_or(0);
    for (row, width) in widths {
        for _ in width..columns {
            reading.add(row, Role::TD);
        }
    }
}

/// The rows of the head, each body and the foot. Groups that do not form a legal table are dissolved.
fn row_groups(reading: &mut Reading, table: TagId) -> Vec<Vec<TagId>> {
    let tags = &mut reading.tags;
    let children: Vec<TagId> = tags[table].children().collect();
    let count = |role| children.iter().filter(|&&child| tags[child].role == role).count();
    if count(Role::TBody) > 0 && count(Role::THead) < 2 && count(Role::TFoot) < 2 && count(Role::TR) == 0 {
        let groups = children.iter().filter(|&&child| is_row_group(tags[child].role));
        return groups.map(|&group| tags[group].children().collect()).collect();
    }
    let mut flat = Vec::new();
    for child in children {
        if is_row_group(tags[child].role) {
            flat.extend(tags[child].children());
        } else {
            flat.push(child);
        }
    }
    flat.iter().for_each(|&child| tags[child].parent = table);
    tags[table].kids = flat.iter().map(|&child| Kid::Tag(child)).collect();
    flat.retain(|&child| tags[child].role == Role::TR);
    vec![flat]
}

/// Settles the spans of a row's cells and returns how many columns it covers.
///
/// An alignment has a cell in every column, also under one that spans rows. If that cell is empty it is
/// dropped; if it is not, the span above ends there.
fn fit_row(
    reading: &mut Reading,
    tree: &Tree,
    row: TagId,
    number: usize,
    rows: usize,
    above: &mut Vec<(TagId, usize)>,
) -> usize {
    let reaches = |reading: &Reading, &(cell, first): &(TagId, usize)| {
        first + usize::from(reading.tags[cell].span.1) > number
    };
    let mut placed = place_cells(reading, tree, row, rows - number);
    let mut width = placed.last().map_or(0, |(_, columns)| columns.end);
    while width < above.len() {
        placed.push((reading.add(row, Role::TD), width..width + 1));
        width += 1;
    }
    // Ending one span can uncover half of another cell, which then ends the span over its other half.
    while let Some((cell, first)) = placed.iter().find_map(|(cell, columns)| {
        let covers =
            || above.iter().take(columns.end).skip(columns.start).filter(|over| reaches(reading, over));
        let is_placeholder = reading.tags[*cell].kids.is_empty() && covers().count() == columns.len();
        covers().next().copied().filter(|_| !is_placeholder)
    }) {
        reading.tags[cell].span.1 = (number - first) as u16;
    }
    placed.retain(|(_, columns)| !above.get(columns.start).is_some_and(|over| reaches(reading, over)));
    above.resize(width, (row, 0));
    for (cell, columns) in &placed {
        above[columns.clone()].fill((*cell, number));
    }
    reading.tags[row].kids = placed.iter().map(|&(cell, _)| Kid::Tag(cell)).collect();
    width
}

/// Gives each cell of a row the span that it asks for, within `rows_left`, and returns it with its columns.
fn place_cells(
    reading: &mut Reading,
    tree: &Tree,
    row: TagId,
    rows_left: usize,
) -> Vec<(TagId, Range<usize>)> {
    let cells: Vec<TagId> = reading.tags[row].children().collect();
    let (mut placed, mut width) = (Vec::new(), 0);
    for cell in cells {
        let span = |property| tree.property(reading.tags[cell].source?, property)?.parse::<u16>().ok();
        let (across, down) = (span(Property::ColumnSpan).unwrap_or(1), span(Property::RowSpan).unwrap_or(1));
        reading.tags[cell].span = (across, down.min(u16::try_from(rows_left).unwrap_or(u16::MAX)));
        placed.push((cell, width..width + usize::from(across)));
        width += usize::from(across);
    }
    placed
}
