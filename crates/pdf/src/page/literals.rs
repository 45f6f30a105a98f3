//! Literals: operators that the document writes itself.
//!
//! They are copied as they are, and read only so far as marked content needs: what they paint must lie inside
//! a mark, and a mark must nest with their `q` and `Q` and with any marks of their own.

use texpara_layout::Style;
use texpara_layout::ship::{Item, Literal, LiteralOrigin, Page};
use texpara_structure::Slot;

use super::Painter;
use crate::geometry::{Rect, Transform};
use crate::image::unmark;
use crate::lexer::{numbers, operations};
use crate::syntax::{Syntax, round};

/// A place in thousandths of a big point, which is how exactly pdfTeX moves the origin.
pub type Offset = [i64; 2];

pub fn offset(point: [f64; 2]) -> Offset {
    point.map(|coordinate| round(coordinate * 1e3))
}

/// What an operator does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OperatorClass {
    Color,
    /// Sets some other part of the state that may change inside a text object.
    Setting,
    Transform,
    Save,
    Restore,
    BeginMark,
    EndMark,
    /// Adds to a path, with points for its operands.
    Path,
    Rectangle,
    /// Strokes or fills the path, which may be empty.
    EndPath,
    Paint,
    BeginText,
    EndText,
    /// Belongs inside a text object.
    Text,
    Other,
}

impl OperatorClass {
    fn of(operator: &[u8]) -> Self {
        match operator {
            b"g" | b"G" | b"rg" | b"RG" | b"k" | b"K" | b"cs" | b"CS" | b"sc" | b"SC" | b"scn" | b"SCN" => {
                Self::Color
            }
            b"w" | b"J" | b"j" | b"M" | b"d" | b"ri" | b"i" | b"gs" | b"Tr" | b"Tc" | b"Tw" | b"Ts"
            | b"Tz" | b"TL" => Self::Setting,
            b"cm" => Self::Transform,
            b"q" => Self::Save,
            b"Q" => Self::Restore,
            b"BMC" | b"BDC" => Self::BeginMark,
            b"EMC" => Self::EndMark,
            b"m" | b"l" | b"c" | b"v" | b"y" => Self::Path,
            b"re" => Self::Rectangle,
            b"S" | b"s" | b"f" | b"F" | b"f*" | b"B" | b"B*" | b"b" | b"b*" => Self::EndPath,
            b"sh" | b"Do" | b"BI" => Self::Paint,
            b"BT" => Self::BeginText,
            b"ET" => Self::EndText,
            b"Tf" | b"Td" | b"TD" | b"Tm" | b"T*" | b"Tj" | b"TJ" | b"'" | b"\"" => Self::Text,
            _ => Self::Other,
        }
    }

    fn begins_painting(self) -> bool {
        matches!(self, Self::Path | Self::Rectangle | Self::EndPath | Self::Paint | Self::BeginText)
    }
}

/// What lies between a `q` and its `Q`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SaveLevel {
    Empty,
    /// Only literals, which paint in one style. One mark can hold it all, and its like neighbours too, so a plot
    /// of ten thousand points is one piece of content.
    Uniform(Style),
    Mixed,
}

impl SaveLevel {
    fn with(self, other: Self) -> Self {
        match (self, other) {
            (Self::Empty, only) | (only, Self::Empty) => only,
            _ if self == other => self,
            _ => Self::Mixed,
        }
    }
}

/// The groups of a page's literals, in the order in which they begin.
pub fn groups(page: &Page) -> Vec<SaveLevel> {
    let (mut groups, mut open) = (Vec::new(), Vec::new());
    let add = |groups: &mut Vec<SaveLevel>, open: &[usize], group| {
        if let Some(&innermost) = open.last() {
            groups[innermost] = groups[innermost].with(group);
        }
    };
    for item in &page.items {
        let Item::Literal(literal, _, style) = item else {
            add(&mut groups, &open, SaveLevel::Mixed);
            continue;
        };
        for operation in operations(&literal.operators) {
            match OperatorClass::of(operation.operator) {
                OperatorClass::Save => {
                    open.push(groups.len());
                    groups.push(SaveLevel::Empty);
                }
                OperatorClass::Restore if let Some(closed) = open.pop().map(|closed| groups[closed]) => {
                    add(&mut groups, &open, closed);
                }
                OperatorClass::BeginMark | OperatorClass::EndMark => {
                    add(&mut groups, &open, SaveLevel::Mixed)
                }
                class if class.begins_painting() => add(&mut groups, &open, SaveLevel::Uniform(*style)),
                _ => {}
            }
        }
    }
    open.into_iter().for_each(|unclosed| groups[unclosed] = SaveLevel::Mixed);
    groups
}

impl<'a> Painter<'a> {
    pub(super) fn literal(&mut self, literal: &'a Literal, here: [f64; 2], style: Style) {
        if !self.rules.is_empty() {
            self.settle();
        }
        self.has_literals = true;
        let base = *self.bases.last().expect("the first base stays");
        self.move_origin(match literal.origin {
            LiteralOrigin::Here => offset(here),
            LiteralOrigin::Page => [0, 0],
            LiteralOrigin::Unchanged => self.origin,
            LiteralOrigin::Base | LiteralOrigin::NewBase | LiteralOrigin::OldBase => base,
        });
        self.set_color(style.color);
        let (text, mut done, mut is_only_color) = (&literal.operators[..], 0, true);
        for operation in operations(text) {
            let class = OperatorClass::of(operation.operator);
            (done, is_only_color) = (operation.span.end, is_only_color && class == OperatorClass::Color);
            if matches!(operation.operator, b"k" | b"K") {
                self.raw.first_in_cmyk.get_or_insert(self.page);
            }
            self.operation(class, &text[operation.span], style);
        }
        if is_only_color && done > 0 {
            self.state.ink = Some(text);
        }
        // Operands may be left for the next literal, and a comment must end.
        if !text[done..].trim_ascii().is_empty() {
            self.end_text();
            self.copy(&text[done..]);
        }
        if literal.origin == LiteralOrigin::NewBase {
            self.move_origin(offset(here));
            self.bases.push(self.origin);
        } else if literal.origin == LiteralOrigin::OldBase && self.bases.len() > 1 {
            // Its `Q` has put the origin back.
            self.bases.pop();
            self.origin = self.bases[self.bases.len() - 1];
        }
    }

    fn operation(&mut self, class: OperatorClass, text: &[u8], style: Style) {
        match class {
            OperatorClass::Color | OperatorClass::Setting | OperatorClass::Text => self.lift_pen(),
            _ => self.end_text(),
        }
        match class {
            OperatorClass::Transform => self.note_transform(text),
            OperatorClass::Save => self.begin_group(),
            // One too many would end a state that the page has not begun.
            OperatorClass::Restore if !self.end_group() => return,
            OperatorClass::EndMark if self.foreign_marks == 0 => return,
            OperatorClass::BeginMark | OperatorClass::EndMark => {
                if !self.is_in_foreign_text {
                    self.end_mark();
                }
                self.foreign_marks += if class == OperatorClass::BeginMark { 1 } else { -1 };
            }
            // No mark may begin in the middle of a path.
            OperatorClass::EndPath if self.mark.is_some() => {}
            OperatorClass::EndPath => self.set_mark(style, "/Figure"),
            _ if class.begins_painting() => {
                self.set_mark(style, "/Figure");
                self.cover_operands(class, text, style);
            }
            _ => {}
        }
        let start = self.out.len();
        self.copy(text);
        match class {
            OperatorClass::BeginMark => _ = unmark(&mut self.out[start..]),
            OperatorClass::BeginText | OperatorClass::EndText => {
                self.is_in_foreign_text = class == OperatorClass::BeginText
            }
            // The pen no longer knows its font or its place.
            OperatorClass::Text => self.end_text(),
            _ => {}
        }
    }

    fn copy(&mut self, text: &[u8]) {
        self.out.word("").extend_from_slice(text.trim_ascii_start());
        self.out.push(b'\n');
    }

    fn begin_group(&mut self) {
        let group = self.groups.next().unwrap_or(SaveLevel::Mixed);
        match group {
            SaveLevel::Empty => {}
            SaveLevel::Uniform(style) => self.set_mark(style, "/Figure"),
            SaveLevel::Mixed => self.end_mark(),
        }
        self.saved.push((self.state, group));
    }

    /// Says whether there was a group to end.
    fn end_group(&mut self) -> bool {
        let Some((state, group)) = self.saved.pop() else { return false };
        if group == SaveLevel::Mixed {
            self.end_mark();
        }
        self.state = state;
        true
    }

    fn note_transform(&mut self, text: &[u8]) {
        if let Ok(matrix) = Vec::from_iter(numbers(text)).try_into() {
            self.state.concatenate(Transform(matrix));
        }
    }

    fn cover_operands(&mut self, class: OperatorClass, text: &[u8], style: Style) {
        if style.slot == Slot::ARTIFACT {
            return;
        }
        let operands = Vec::from_iter(numbers(text));
        let bounds = match (class, operands.as_chunks().0) {
            (OperatorClass::Rectangle, &[[x, y], [width, height]]) => {
                Some(Rect::at([x, y]).union(Rect::at([x + width, y + height])))
            }
            (_, points) => points.iter().map(|&point| Rect::at(point)).reduce(Rect::union),
        };
        self.cover(bounds.unwrap_or(Rect::at([0.0; 2])), style);
    }

    /// Moves the origin of the coordinates. As in pdfTeX, a literal's `Q` is not known to move it back.
    #[inline]
    pub(super) fn move_origin(&mut self, to: Offset) {
        if to != self.origin {
            self.shift_origin(to);
        }
    }

    #[inline(never)]
    fn shift_origin(&mut self, to: Offset) {
        self.end_text();
        let [x, y] = [to[0] - self.origin[0], to[1] - self.origin[1]];
        self.out.word("1 0 0 1").fixed(x, 3).fixed(y, 3).word("cm\n");
        self.state.concatenate(Transform([1.0, 0.0, 0.0, 1.0, x as f64 / 1e3, y as f64 / 1e3]));
        self.origin = to;
    }

    /// A rectangle of the page, measured from the present origin.
    pub(super) fn shifted(&self, Rect { left, bottom, right, top }: Rect) -> Rect {
        let [x, y] = self.origin.map(|coordinate| coordinate as f64 / 1e3);
        Rect { left: left - x, bottom: bottom - y, right: right - x, top: top - y }
    }

    /// Ends whatever the literals have left open.
    pub(super) fn end_literals(&mut self) {
        if self.is_in_foreign_text {
            self.out.word("ET");
        }
        for _ in 0..self.foreign_marks {
            self.out.word("EMC");
        }
        while self.end_group() {
            self.out.word("Q");
        }
        self.move_origin([0, 0]);
    }
}
