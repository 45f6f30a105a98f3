//! Displayed formulas, their numbers and their alignments (tex.web §1140-1149, §1199-1206).

use texpara_fonts::Scaled;
use texpara_layout::math::{
    Arrangement, Display, DisplaySettings, Equations, Line, MathStyle, RowNote, Side, pre_display_size,
};
use texpara_layout::{Axis, BoxNode, GlueKind, INFINITE_PENALTY, Node, Origin, Report, hbox};
use texpara_structure::ElementId;
use texpara_syntax::{Category, Diagnostic};

use super::MathGroup;
use crate::engine::{Engine, Flow};
use crate::exec::{List, Mode};
use crate::state::{Dimen, Int, Scope, Skip, Toks};

/// A display counts as this many lines of its paragraph, and stands on the second.
const LINES: i32 = 3;
/// The `\fontdimen` that is a quad.
const QUAD: usize = 6;

#[derive(Default)]
pub(super) struct OpenDisplay {
    /// The interrupted paragraph's index, open element and base element.
    paragraph: (Option<u32>, ElementId, ElementId),
    equations: Equations,
    /// The distance between the baselines of text.
    number_drop: Scaled,
    notes: Vec<RowNote>,
}

impl Engine<'_> {
    pub(super) fn begin_display(&mut self) -> Flow {
        let paragraph = (self.list.paragraph, self.list.element, self.list.base_element);
        let mut reach = -Scaled::MAX;
        if self.list.nodes.is_empty() {
            self.spare_list = self.pop_list().nodes;
        } else {
            self.break_paragraph(true)?;
            let quad = self.font_parameter(self.state.font(), QUAD);
            let line_reach = |node: &Node| match node {
                Node::Box(line) if line.line.is_some() => Some(pre_display_size(line, quad)),
                _ => None,
            };
            reach = self.list.nodes.iter().rev().find_map(line_reach).unwrap_or(reach);
        }
        let (indent, width) = self.state.paragraph_shape().line(i64::from(self.list.previous_lines) + 2);
        self.enter_math(MathGroup::Formula, paragraph.1)?;
        self.list.mode = Mode::DisplayMath;
        self.list.math.display = Some(Box::new(OpenDisplay { paragraph, ..OpenDisplay::default() }));
        self.state.set_dimen(Dimen::PreDisplaySize, reach, Scope::Local);
        self.state.set_dimen(Dimen::DisplayWidth, width, Scope::Local);
        self.state.set_dimen(Dimen::DisplayIndent, indent, Scope::Local);
        self.insert_parameter(Toks::EveryDisplay)?;
        if self.nest.len() == 1 { self.build_page() } else { Ok(()) }
    }

    /// `\eqno` and `\leqno`. The number is read after the formula, not as part of it.
    pub(crate) fn begin_equation_number(&mut self, side: Side) -> Flow {
        let Some(display) = &self.list.math.display else {
            let name = self.author_command(self.current);
            self.error(format!("`{name}` numbers a display, and none is open here"), "use it in `\\[...\\]`");
            return Ok(());
        };
        if !matches!(self.math_group(), Some(MathGroup::Formula)) {
            return self.close_group_before(self.current);
        }
        self.enter_math(MathGroup::Number(side), display.paragraph.1)?;
        self.insert_parameter(Toks::EveryMath)
    }

    pub(super) fn end_numbered_display(&mut self, side: Side) -> Flow {
        self.scan_second_shift()?;
        let (mut list, mut nodes) = (self.pop_list(), Vec::new());
        self.set_formula(list.take_items(), list.base_element, MathStyle::TEXT, false, &mut nodes)?;
        let number = hbox(&mut self.text, nodes);
        self.end_group();
        self.end_display(Some((side, number)))
    }

    pub(super) fn scan_second_shift(&mut self) -> Flow {
        let item = self.next_expanded()?;
        if !item.command.is(Category::MathShift) {
            let display = self.nest.iter().chain([&self.list]).rfind(|list| list.mode == Mode::DisplayMath);
            let diagnostic = Diagnostic::error(self.current.at, "a single `$` cannot end a display")
                .label(display.map_or(self.at, |list| list.at), "the display begins here")
                .hint("a display is a formula already: delete the `$`, or end the display with `$$`");
            self.report(diagnostic);
            self.back(item);
        }
        Ok(())
    }

    pub(super) fn end_display(&mut self, number: Option<(Side, BoxNode)>) -> Flow {
        let (mut list, mut nodes) = (self.pop_list(), Vec::new());
        let open = list.math.display.take().unwrap_or_default();
        self.set_formula(list.take_items(), list.base_element, MathStyle::DISPLAY, false, &mut nodes)?;
        let settings = DisplaySettings {
            width: self.state.dimen(Dimen::DisplayWidth),
            indent: self.state.dimen(Dimen::DisplayIndent),
            margin: open.equations.margin,
            pre_display_size: self.state.dimen(Dimen::PreDisplaySize),
            quad: self.math_quad(),
            tolerances: self.tolerances(Axis::Horizontal),
        };
        let display = Display::new(&mut self.text, nodes, number, settings);
        if let Some((report, inner)) = &display.report {
            self.report_bad_box(*report, inner, Origin::Line(self.input.line()), list.at);
        }
        self.append_display(display);
        self.resume_paragraph(&open)
    }

    fn append_display(&mut self, display: Display) {
        let [above, below] = self.display_skips(display.is_clear);
        let (mut below, mut lower_number) = (Some(below), None);
        self.append(Node::Penalty(self.state.int(Int::PreDisplayPenalty)));
        match display.lone_number {
            Some((Side::Left, number)) => {
                self.append_to_vertical_list(Box::new(number));
                self.append(Node::Penalty(INFINITE_PENALTY));
            }
            other => {
                self.append(above);
                lower_number = other;
            }
        }
        self.list.nodes.extend(display.migrants.before);
        self.append_to_vertical_list(Box::new(display.line));
        if let Some((_, number)) = lower_number {
            self.append(Node::Penalty(INFINITE_PENALTY));
            self.append_to_vertical_list(Box::new(number));
            below = None;
        }
        self.list.nodes.extend(display.migrants.after);
        self.append(Node::Penalty(self.state.int(Int::PostDisplayPenalty)));
        self.list.nodes.extend(below);
    }

    fn display_skips(&self, are_short: bool) -> [Node; 2] {
        let skips = match are_short {
            true => [
                (Skip::AboveDisplayShort, GlueKind::AboveDisplayShortSkip),
                (Skip::BelowDisplayShort, GlueKind::BelowDisplayShortSkip),
            ],
            false => [
                (Skip::AboveDisplay, GlueKind::AboveDisplaySkip),
                (Skip::BelowDisplay, GlueKind::BelowDisplaySkip),
            ],
        };
        skips.map(|(skip, kind)| Node::glue(self.state.skip(skip), kind))
    }

    fn resume_paragraph(&mut self, display: &OpenDisplay) -> Flow {
        self.end_group();
        self.list.previous_lines = self.list.previous_lines.saturating_add(LINES);
        self.push_paragraph_list(display.paragraph.0);
        (_, self.list.element, self.list.base_element) = display.paragraph;
        self.scan_optional_space()?;
        if self.nest.len() == 1 { self.build_page() } else { Ok(()) }
    }

    /// Ends a display that is an alignment, whose closing brace has been read.
    pub(crate) fn finish_display_alignment(&mut self, mut rows: List) -> Flow {
        let item = self.next_after_assignments()?;
        if item.command.is(Category::MathShift) {
            self.scan_second_shift()?;
        } else {
            self.report_unexpected(item.into(), "`$$`", "an alignment must be all that its display holds");
        }
        while !matches!(self.math_group(), Some(MathGroup::Formula)) {
            self.error("a group is still open at the end of the display", "close it before the alignment");
            self.end_group();
        }
        let mut list = self.pop_list();
        let mut open = list.math.display.take().unwrap_or_default();
        if open.equations.arrangement != Arrangement::AsSet {
            self.arrange_rows(&mut rows, &mut open, &list);
        }
        self.describe_formula(list.base_element, |mathml| Some(mathml.of_rows(&rows.nodes)));
        let [above, below] = self.display_skips(false);
        self.list.nodes.extend([Node::Penalty(self.state.int(Int::PreDisplayPenalty)), above]);
        self.list.nodes.append(&mut rows.nodes);
        self.list.nodes.extend([Node::Penalty(self.state.int(Int::PostDisplayPenalty)), below]);
        self.list.previous_depth = rows.previous_depth;
        self.resume_paragraph(&open)
    }

    fn arrange_rows(&mut self, rows: &mut List, open: &mut OpenDisplay, display: &List) {
        let line = Line {
            width: self.state.dimen(Dimen::DisplayWidth),
            number_gap: self.math_quad() / 2,
            leading: self.leading(),
            number_drop: open.number_drop,
        };
        let last_depth = |nodes: &[Node]| nodes.iter().rev().find_map(Node::extent).unwrap_or_default().1;
        let before = last_depth(&rows.nodes);
        let excess = open.equations.arrange(&mut rows.nodes, std::mem::take(&mut open.notes), line);
        rows.previous_depth += last_depth(&rows.nodes) - before;
        if excess > self.state.dimen(Dimen::HFuzz) {
            let outline = BoxNode { width: line.width, display: true, ..BoxNode::default() };
            let origin = Origin::Alignment(display.line, self.input.line());
            self.report_bad_box(Report::Overfull(excess), &outline, origin, display.at);
        }
    }

    /// `\math@layout<arrangement> [left] [margin <length>] [gap <length>]`.
    pub(crate) fn set_display_layout(&mut self) -> Flow {
        let arrangement = Arrangement::ALL[self.scan_int_in(0..=5, "a layout")? as usize];
        let numbers_left = self.scan_keyword("left")?;
        let margin = if self.scan_keyword("margin")? { Some(self.scan_dimen()?) } else { None };
        let gap = if self.scan_keyword("gap")? { self.scan_dimen()? } else { Scaled::ZERO };
        let number_drop = self.state.skip(Skip::Baseline).width;
        if let Some(display) = self.open_display() {
            display.equations = Equations { arrangement, numbers_left, margin, gap };
            display.number_drop = number_drop;
        }
        Ok(())
    }

    /// `\math@row<shove><raise><box register>`, once in each row of an arranged display.
    pub(crate) fn note_display_row(&mut self) -> Flow {
        let shove = [None, Some(Side::Left), Some(Side::Right)][self.scan_int_in(0..=2, "a side")? as usize];
        let raise = self.scan_dimen()?;
        let register = self.scan_register_number()?;
        let number = self.state.take_box(register).map(|number| BoxNode { home: None, ..*number });
        if let Some(display) = self.open_display() {
            display.notes.push(RowNote { number, raise, shove });
        }
        Ok(())
    }

    fn open_display(&mut self) -> Option<&mut OpenDisplay> {
        if !self.nest.iter().chain([&self.list]).any(|list| list.math.display.is_some()) {
            self.report_wrong_mode();
        }
        self.nest.iter_mut().chain([&mut self.list]).rev().find_map(|list| list.math.display.as_deref_mut())
    }
}
