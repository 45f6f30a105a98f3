//! Displays that are alignments (tex.web §1206), and the primitives by which amsmath arranges their rows.

use texpara_fonts::Scaled;
use texpara_layout::math::{Arrangement, DisplayWidth, Equations, RowNote, Side, SlotMeanings};
use texpara_layout::{BoxNode, Node, Origin, Report};
use texpara_syntax::Category;

use crate::Flow;
use crate::state::{Dimen, Int, Skip};
use crate::typesetter::math::MathGroup;
use crate::typesetter::{List, Typesetter};

/// What the macros have said of a display's rows.
#[derive(Clone, Default)]
pub(super) struct RowLayout {
    pub equations: Equations,
    /// The distance between the baselines of text.
    number_drop: Scaled,
    notes: Vec<RowNote>,
}

impl Typesetter<'_> {
    /// Ends a display that is an alignment, whose closing brace has been read.
    pub(crate) fn finish_display_alignment(&mut self, mut rows: List) -> Flow {
        let item = self.next_after_assignments()?;
        if item.command.is(Category::MathShift) {
            self.scan_second_shift()?;
        } else {
            self.reader().report_unexpected(
                item.into(),
                "`$$`",
                "an alignment must be all that its display holds",
            );
        }
        while !matches!(self.math_group(), Some(MathGroup::Formula)) {
            self.error("a group is still open at the end of the display", "close it before the alignment");
            self.end_group();
        }
        let mut list = self.pop_list();
        let open = list.math.display.take().unwrap_or_default();
        if open.layout.equations.arrangement != Arrangement::AsSet {
            self.arrange_rows(&mut rows, open.layout, &list);
        }
        SlotMeanings::spell_rows(&rows.nodes, &mut self.text.fonts, &mut self.files);
        self.describe_formula(list.base_element, |mathml| Some(mathml.of_rows(&rows.nodes)));
        let [above, below] = self.display_skips(false);
        self.stomach.list.nodes.extend([Node::Penalty(self.state.int(Int::PreDisplayPenalty)), above]);
        self.stomach.list.nodes.append(&mut rows.nodes);
        self.stomach.list.nodes.extend([Node::Penalty(self.state.int(Int::PostDisplayPenalty)), below]);
        self.stomach.list.previous_depth = rows.previous_depth;
        self.resume_paragraph(open.paragraph)
    }

    fn arrange_rows(&mut self, rows: &mut List, layout: RowLayout, display: &List) {
        let line = DisplayWidth {
            width: self.state.dimen(Dimen::DisplayWidth),
            number_gap: self.math_quad() / 2,
            leading: self.leading(),
            number_drop: layout.number_drop,
        };
        let last_depth = |nodes: &[Node]| nodes.iter().rev().find_map(Node::extent).unwrap_or_default().1;
        let before = last_depth(&rows.nodes);
        let excess = layout.equations.arrange(&mut rows.nodes, layout.notes, line);
        rows.previous_depth += last_depth(&rows.nodes) - before;
        if excess > self.state.dimen(Dimen::HFuzz) {
            let outline = BoxNode { width: line.width, display: true, ..BoxNode::default() };
            let origin = Origin::Alignment(display.line, self.mouth.line());
            self.report_bad_box(Report::Overfull(excess), &outline, origin, display.at);
        }
    }

    /// `\texpara@math@layout<arrangement> [left] [margin <length>] [gap <length>]`.
    pub(crate) fn set_display_layout(&mut self) -> Flow {
        const LAYOUTS: [(&str, Arrangement); 6] = [
            ("single", Arrangement::AsSet),
            ("gather", Arrangement::Gather),
            ("multline", Arrangement::Multline),
            ("spaced", Arrangement::Align),
            ("tight", Arrangement::AlignAt),
            ("flush", Arrangement::FlAlign),
        ];
        let arrangement = self.reader().scan_option(&LAYOUTS, 0, "a layout")?;
        let numbers_left = self.reader().scan_keyword("left")?;
        let margin =
            if self.reader().scan_keyword("margin")? { Some(self.reader().scan_dimen()?) } else { None };
        let gap = if self.reader().scan_keyword("gap")? { self.reader().scan_dimen()? } else { Scaled::ZERO };
        let number_drop = self.state.skip(Skip::Baseline).width;
        if let Some(layout) = self.row_layout() {
            layout.equations = Equations { arrangement, numbers_left, margin, gap };
            layout.number_drop = number_drop;
        }
        Ok(())
    }

    /// `\texpara@math@row<shove><raise><box register>`, once in each row of an arranged display.
    pub(crate) fn note_display_row(&mut self) -> Flow {
        const SHOVES: [(&str, Option<Side>); 3] =
            [("centre", None), ("left", Some(Side::Left)), ("right", Some(Side::Right))];
        let shove = self.reader().scan_option(&SHOVES, 0, "a side")?;
        let raise = self.reader().scan_dimen()?;
        let register = self.reader().scan_register_number()?;
        let number = self.state.take_box(register).map(|number| BoxNode { subtree: None, ..*number });
        if let Some(layout) = self.row_layout() {
            layout.notes.push(RowNote { number, raise, shove });
        }
        Ok(())
    }

    /// That of the innermost display. It is an error if none is open.
    fn row_layout(&mut self) -> Option<&mut RowLayout> {
        if !self.stomach.nest.iter().chain([&self.stomach.list]).any(|list| list.math.display.is_some()) {
            self.reader().report_wrong_mode();
        }
        let mut lists = self.stomach.nest.iter_mut().chain([&mut self.stomach.list]).rev();
        lists.find_map(|list| Some(&mut list.math.display.as_mut()?.layout))
    }
}
