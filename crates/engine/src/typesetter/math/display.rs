//! Displayed formulas and their numbers (tex.web §1140-1149, §1199-1205).

use texpara_fonts::Scaled;
use texpara_fonts::fontdimen::QUAD;
use texpara_layout::math::{Display, DisplaySettings, MathStyle, Side, pre_display_size};
use texpara_layout::{Axis, BoxNode, GlueKind, INFINITE_PENALTY, Node, Origin, hbox};
use texpara_structure::ElementId;
use texpara_syntax::{Category, Diagnostic};

use super::rows::RowLayout;

use crate::Flow;
use crate::state::{Dimen, Int, Scope, Skip, Toks};
use crate::typesetter::math::MathGroup;
use crate::typesetter::{Mode, Typesetter};

/// A display counts as this many lines of its paragraph, and stands on the second.
const LINES: i32 = 3;
const OWN_LINE: i64 = 2;

#[derive(Clone, Default)]
pub(super) struct OpenDisplay {
    pub paragraph: InterruptedParagraph,
    pub layout: RowLayout,
}

/// What the list of a paragraph takes up again after a display.
#[derive(Clone, Copy, Default)]
pub(super) struct InterruptedParagraph {
    index: Option<u32>,
    element: ElementId,
    base_element: ElementId,
}

impl Typesetter<'_> {
    pub(super) fn begin_display(&mut self) -> Flow {
        let paragraph = InterruptedParagraph {
            index: self.stomach.list.paragraph,
            element: self.stomach.list.element,
            base_element: self.stomach.list.base_element,
        };
        let mut reach = -Scaled::MAX;
        if self.stomach.list.nodes.is_empty() {
            self.stomach.spare_list = self.pop_list().nodes;
        } else {
            self.break_paragraph(true)?;
            let quad = self.font_parameter(self.state.font(), QUAD);
            let line_reach = |node: &Node| match node {
                Node::Box(line) if line.line.is_some() => Some(pre_display_size(line, quad)),
                _ => None,
            };
            reach = self.stomach.list.nodes.iter().rev().find_map(line_reach).unwrap_or(reach);
        }
        let (indent, width) =
            self.state.paragraph_shape().line(i64::from(self.stomach.list.previous_lines) + OWN_LINE);
        self.enter_math(MathGroup::Formula, paragraph.element)?;
        self.stomach.list.mode = Mode::DisplayMath;
        self.stomach.list.math.display = Some(Box::new(OpenDisplay { paragraph, ..OpenDisplay::default() }));
        self.state.set_dimen(Dimen::PreDisplaySize, reach, Scope::Local);
        self.state.set_dimen(Dimen::DisplayWidth, width, Scope::Local);
        self.state.set_dimen(Dimen::DisplayIndent, indent, Scope::Local);
        self.reader().insert_parameter(Toks::EveryDisplay)?;
        if self.stomach.nest.len() == 1 { self.build_page() } else { Ok(()) }
    }

    /// `\eqno` and `\leqno`. The number is read after the formula, not as part of it.
    pub(super) fn begin_equation_number(&mut self, side: Side) -> Flow {
        let Some(display) = &self.stomach.list.math.display else {
            let name = self.author_command(self.mouth.current);
            self.error(format!("`{name}` numbers a display, and none is open here"), "use it in `\\[...\\]`");
            return Ok(());
        };
        if !matches!(self.math_group(), Some(MathGroup::Formula)) {
            return self.close_group_before(self.mouth.current);
        }
        self.enter_math(MathGroup::Number(side), display.paragraph.element)?;
        self.reader().insert_parameter(Toks::EveryMath)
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
        let item = self.reader().next_expanded()?;
        if !item.command.is(Category::MathShift) {
            let display = self
                .stomach
                .nest
                .iter()
                .chain([&self.stomach.list])
                .rfind(|list| list.mode == Mode::DisplayMath);
            let diagnostic = Diagnostic::error(self.mouth.current.at, "a single `$` cannot end a display")
                .label(display.map_or(self.mouth.at, |list| list.at), "the display begins here")
                .hint("a display is a formula already: delete the `$`, or end the display with `$$`");
            self.reader().report_misplaced(diagnostic);
            self.mouth.back(item);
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
            margin: open.layout.equations.margin,
            pre_display_size: self.state.dimen(Dimen::PreDisplaySize),
            quad: self.math_quad(),
            tolerances: self.tolerances(Axis::Horizontal),
        };
        let display = Display::new(&mut self.text, nodes, number, settings);
        if let Some((report, inner)) = &display.report {
            self.report_bad_box(*report, inner, Origin::Line(self.mouth.line()), list.at);
        }
        self.append_display(display);
        self.resume_paragraph(open.paragraph)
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
        self.stomach.list.nodes.extend(display.migrants.before);
        self.append_to_vertical_list(Box::new(display.line));
        if let Some((_, number)) = lower_number {
            self.append(Node::Penalty(INFINITE_PENALTY));
            self.append_to_vertical_list(Box::new(number));
            below = None;
        }
        self.stomach.list.nodes.extend(display.migrants.after);
        self.append(Node::Penalty(self.state.int(Int::PostDisplayPenalty)));
        self.stomach.list.nodes.extend(below);
    }

    pub(super) fn display_skips(&self, are_short: bool) -> [Node; 2] {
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

    pub(super) fn resume_paragraph(&mut self, paragraph: InterruptedParagraph) -> Flow {
        self.end_group();
        self.stomach.list.previous_lines = self.stomach.list.previous_lines.saturating_add(LINES);
        self.push_paragraph_list(paragraph.index);
        (self.stomach.list.element, self.stomach.list.base_element) =
            (paragraph.element, paragraph.base_element);
        self.reader().scan_optional_space()?;
        if self.stomach.nest.len() == 1 { self.build_page() } else { Ok(()) }
    }
}
