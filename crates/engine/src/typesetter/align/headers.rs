//! Finds the header rows of a table whose author has not named them.
//!
//! A reader is told a cell's headers before each cell, so a wrong guess is worse than none. Rows are headers
//! only if the table sets them apart: by a rule that the other rows lack, or by a font of their own.

use texpara_fonts::{FontId, Scaled};
use texpara_layout::{Node, Text, Unset, first_word};

/// A head has no more rows than this.
const MOST_HEADER_ROWS: usize = 4;

/// What a row that only draws a rule counts for.
const DRAWN_RULE: Scaled = Scaled(1);

#[derive(Clone, Copy, Debug, Default)]
struct RowLook {
    /// The font in which every cell with text begins, if that is one font.
    font: Option<FontId>,
    has_number: bool,
    /// Whether a cell spans columns, or a rule under the row covers only some.
    groups_columns: bool,
    /// The thickness of all the rules that run under the whole row.
    rule: Scaled,
}

/// How many rows at the top of `nodes` are headers. `draws_rule` says of each row whether it is only a rule.
pub(super) fn count(nodes: &[Node], draws_rule: &[bool], columns: usize, text: &Text, font: FontId) -> usize {
    let (mut rows, mut top_rule) = (Vec::<RowLook>::new(), Scaled::ZERO);
    let mut draws_rule = draws_rule.iter();
    for node in nodes {
        let thickness = match node {
            Node::Rule(rule) => rule.height.unwrap_or_default() + rule.depth.unwrap_or_default(),
            Node::Unset(row) if draws_rule.next() != Some(&true) => {
                rows.push(look(row, text));
                continue;
            }
            Node::Unset(row) if drawn_columns(row) >= columns => DRAWN_RULE,
            Node::Unset(_) => {
                rows.last_mut().into_iter().for_each(|above| above.groups_columns = true);
                continue;
            }
            _ => continue,
        };
        *rows.last_mut().map_or(&mut top_rule, |above| &mut above.rule) += thickness;
    }
    head_of(&rows, top_rule, font)
}

fn head_of(rows: &[RowLook], top_rule: Scaled, text_font: FontId) -> usize {
    let [first, second, ..] = rows else { return 0 };
    let by_font = usize::from(first.font.is_some_and(|font| font != text_font && second.font != Some(font)));
    let inner = &rows[..rows.len() - 1];
    let Some(last_of_head) = inner.iter().position(|row| row.rule > Scaled::ZERO) else { return by_font };
    let (head, body) = rows.split_at(last_of_head + 1);
    let are_ruled_alike = match inner {
        [only] => only.rule == top_rule && only.rule == second.rule,
        _ => inner.iter().all(|row| row.rule == first.rule),
    };
    // Several rows above a rule may as well be the items above their total.
    let has_number = |rows: &[RowLook]| rows.iter().any(|row| row.has_number);
    let is_head = head[..last_of_head].iter().any(|row| row.groups_columns)
        || !has_number(head) && has_number(body) && head.len() <= body.len();
    match head.len() {
        1 if !are_ruled_alike => 1,
        2..=MOST_HEADER_ROWS if is_head => head.len(),
        _ => by_font,
    }
}

fn cells(row: &Unset) -> impl Iterator<Item = &Unset> {
    row.body.list.iter().filter_map(|node| if let Node::Unset(cell) = node { Some(&**cell) } else { None })
}

fn drawn_columns(row: &Unset) -> usize {
    cells(row).filter(|cell| !cell.body.list.is_empty()).map(|cell| cell.columns).sum()
}

fn look(row: &Unset, text: &Text) -> RowLook {
    let words = || cells(row).filter_map(|cell| first_word(&cell.body.list));
    let font = words().next().map(|word| text.font_of(word));
    RowLook {
        font: font.filter(|&font| words().all(|word| text.font_of(word) == font)),
        has_number: words().any(|word| text.fonts.text(word.run).starts_with(char::is_numeric)),
        groups_columns: cells(row).any(|cell| cell.columns > 1),
        rule: Scaled::ZERO,
    }
}
