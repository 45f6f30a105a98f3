//! Packing with the document's tolerances, and telling of boxes that come out badly.

use texpara_fonts::Scaled;
use texpara_layout::{Axis, BoxNode, Node, Origin, Packed, Report, Size, Text, Tolerances, hpack, vpack};
use texpara_syntax::{Diagnostic, Kind, Position};

use crate::state::{Dimen, Int};
use crate::typesetter::Typesetter;

/// How much of a bad line's text a warning quotes.
const QUOTED_CHARACTERS: usize = 40;

impl Typesetter<'_> {
    /// The words' measures, as `\XeTeXuseglyphmetrics` now has them.
    #[inline]
    pub(crate) fn measured_text(&mut self) -> &mut Text {
        self.text.glyph_metrics = self.state.int(Int::UseGlyphMetrics) > 0;
        &mut self.text
    }

    pub(crate) fn tolerances(&self, axis: Axis) -> Tolerances {
        let (badness, fuzz) = if axis == Axis::Horizontal {
            (Int::HBadness, Dimen::HFuzz)
        } else {
            (Int::VBadness, Dimen::VFuzz)
        };
        Tolerances {
            badness: self.state.int(badness),
            fuzz: self.state.dimen(fuzz),
            overfull_rule: self.state.dimen(Dimen::OverfullRule),
        }
    }

    /// Packs an `\hbox`. The caller hands the result to [`Reader::report_packing`].
    pub(super) fn hpack(&mut self, list: Vec<Node>, size: Size) -> Packed {
        let tolerances = self.tolerances(Axis::Horizontal);
        hpack(self.measured_text(), list, size, tolerances)
    }

    /// Packs a `\vbox`. The caller hands the result to [`Reader::report_packing`].
    pub(crate) fn vpack(&self, list: Vec<Node>, size: Size, max_depth: Scaled) -> Packed {
        vpack(list, size, max_depth, self.tolerances(Axis::Vertical))
    }

    /// Sets `\badness`, and reports the box if it is a bad one.
    #[inline]
    pub(crate) fn report_packing(&mut self, packed: &Packed, at: Position) {
        self.stomach.last_badness = packed.badness;
        if let Some(report) = packed.report {
            self.report_bad_box(report, &packed.node, Origin::Line(self.mouth.line()), at);
        }
    }

    #[cold]
    pub(crate) fn report_bad_box(&mut self, report: Report, inner: &BoxNode, origin: Origin, at: Position) {
        let origin = if self.stomach.pages.is_in_output() { Origin::Output } else { origin };
        let text = self.show_with(|show| show.report(report, inner, origin));
        self.reader().trace_block(&format!("\n{text}"));
        let is_line = inner.line.is_some();
        let (subject, big) = match inner.axis {
            Axis::Horizontal if is_line => ("line", "wide"),
            Axis::Horizontal => ("box", "wide"),
            Axis::Vertical if origin == Origin::Output => ("page", "high"),
            Axis::Vertical => ("box", "high"),
        };
        let (kind, fault) = match report {
            Report::Overfull(excess) => (Kind::Overfull, format!("overfull {subject}: {excess}pt too {big}")),
            Report::Tight(badness) => (Kind::Underfull, format!("tight {subject}: badness {badness}")),
            Report::Underfull(badness) | Report::Loose(badness) => {
                (Kind::Underfull, format!("underfull {subject}: badness {badness}"))
            }
        };
        let mut diagnostic = Diagnostic::warning(kind, at, fault);
        if let Origin::Paragraph(first, last) = origin {
            diagnostic = diagnostic.note(format!("in the paragraph at lines {first}--{last}"));
        }
        if let Some(ending) = self.last_words(&inner.list).filter(|_| inner.axis == Axis::Horizontal) {
            diagnostic = diagnostic.note(format!("it ends with `{ending}`"));
        }
        if is_line && kind == Kind::Overfull {
            diagnostic = diagnostic.hint("reword the line, or show with `\\-` where its last word may break");
        }
        self.report(diagnostic);
    }

    fn last_words(&self, list: &[Node]) -> Option<String> {
        let piece = |node: &Node| match node {
            Node::Word(word) => self.text.fonts.text(word.run),
            Node::Glue(glue) if glue.kind.is_space() => " ",
            _ => "",
        };
        let text: String = list.iter().map(piece).collect();
        let start = text.char_indices().nth_back(QUOTED_CHARACTERS).map_or(0, |(start, _)| start);
        Some(text[start..].trim().to_owned()).filter(|ending| !ending.is_empty())
    }
}
