//! Handing a paragraph to the line breaker, and its lines to the vertical list.

use texpara_layout::lines::{Influence, Line, Paragraph, Parameters, Penalties, Shape, TraceSink};
use texpara_layout::{Axis, Hyphenation, Node, Origin, Tolerances};

use crate::state::{Array, Code, Dimen, Int, Skip, State};
use crate::typesetter::{List, Typesetter};
use crate::{Dialect, Flow};

/// The work that breaking counts for, for each node.
const NODE_COST: usize = 24;

impl Typesetter<'_> {
    /// Ends the horizontal list, which is not empty, and appends its lines to the list around it.
    pub(crate) fn break_paragraph(&mut self, precedes_display: bool) -> Flow {
        let mut list = self.pop_list();
        self.spend(NODE_COST * list.nodes.len())?;
        let mut paragraph = self.break_lines(&mut list, precedes_display);
        self.impose_line_sizes(&mut paragraph);
        self.stomach.spare_list = list.nodes;
        if paragraph.had_infinite_shrink {
            self.error("the paragraph holds glue that can shrink without end", "use `\\hss` only in a box");
        }
        if let Some(summary) =
            list.paragraph.and_then(|index| self.stomach.trace.paragraphs.get_mut(index as usize))
        {
            summary.lines += paragraph.lines.len() as u32;
            summary.pass = summary.pass.max(paragraph.pass as u8);
            summary.demerits += paragraph.demerits;
            summary.worst_badness = summary.worst_badness.max(paragraph.worst_badness());
        }
        self.stomach.list.previous_lines =
            self.stomach.list.previous_lines.saturating_add(paragraph.lines.len() as i32);
        for line in paragraph.lines {
            self.stomach.last_badness = line.node.line.map_or(0, |origin| origin.badness);
            if let Some(report) = line.report {
                self.report_bad_box(
                    report,
                    &line.node,
                    Origin::Paragraph(list.line, self.mouth.line()),
                    list.at,
                );
            }
            self.stomach.list.nodes.extend(line.migrants.before);
            self.append_to_vertical_list(Box::new(line.node));
            self.stomach.list.nodes.extend(line.migrants.after);
            if line.penalty != 0 {
                self.append(Node::Penalty(line.penalty));
            }
        }
        Ok(())
    }

    /// pdfTeX's `\pdfeachlineheight` and its kin, each of which counts unless it is `\pdfignoreddimen`.
    fn impose_line_sizes(&self, paragraph: &mut Paragraph) {
        let ignored = self.state.dimen(Dimen::IgnoredLength);
        let given = |parameter| Some(self.state.dimen(parameter)).filter(|&length| length != ignored);
        let (height, depth) = (given(Dimen::EachLineHeight), given(Dimen::EachLineDepth));
        if height.or(depth).is_some() {
            for Line { node, .. } in &mut paragraph.lines {
                (node.height, node.depth) = (height.unwrap_or(node.height), depth.unwrap_or(node.depth));
            }
        }
        if let (Some(height), Some(first)) = (given(Dimen::FirstLineHeight), paragraph.lines.first_mut()) {
            first.node.height = height;
        }
        if let (Some(depth), Some(last)) = (given(Dimen::LastLineDepth), paragraph.lines.last_mut()) {
            last.node.depth = depth;
        }
    }

    fn break_lines(&mut self, list: &mut List, precedes_display: bool) -> Paragraph {
        self.measured_text();
        let tolerances = self.tolerances(Axis::Horizontal);
        let state = &self.state;
        let parameters = Parameters {
            paragraph: list.paragraph.unwrap_or(0),
            previous_lines: self.stomach.list.previous_lines,
            ..parameters(state, precedes_display, tolerances)
        };
        let hyphenation = Hyphenation {
            language: list.language,
            capitals: state.int(Int::UcHyph) > 0,
            longest: state.int(Int::HyphenatableLength).clamp(0, 1023) as usize,
            lowercase: &|character| {
                char::from_u32(state.code(Code::Lower, character) as u32).filter(|&c| c != '\0')
            },
        };
        let names = self.stomach.node_names(state);
        let mut traced = String::new();
        let trace =
            (state.int(Int::TracingParagraphs) > 0).then_some(TraceSink { names: &names, out: &mut traced });
        let paragraph =
            self.breaker.break_lines(&mut list.nodes, &parameters, hyphenation, &mut self.text, trace);
        if !traced.is_empty() {
            self.reader().trace_block(traced.trim_end_matches('\n'));
        }
        paragraph
    }
}

impl State {
    pub(crate) fn paragraph_shape(&self) -> Shape<'_> {
        Shape {
            width: self.dimen(Dimen::HSize),
            hang_indent: self.dimen(Dimen::HangIndent),
            hang_after: self.int(Int::HangAfter),
            par_shape: self.array(Array::ParShape),
        }
    }
}

fn parameters(state: &State, precedes_display: bool, tolerances: Tolerances) -> Parameters<'_> {
    let (widow, widows) = match precedes_display {
        true => (Int::DisplayWidowPenalty, Array::DisplayWidowPenalties),
        false => (Int::WidowPenalty, Array::WidowPenalties),
    };
    Parameters {
        paragraph: 0,
        previous_lines: 0,
        shape: state.paragraph_shape(),
        left_skip: state.skip(Skip::Left),
        right_skip: state.skip(Skip::Right),
        par_fill_skip: state.skip(Skip::ParFill),
        pretolerance: state.int(Int::PreTolerance),
        tolerance: state.int(Int::Tolerance),
        emergency_stretch: state.dimen(Dimen::EmergencyStretch),
        looseness: state.int(Int::Looseness),
        last_line_fit: state.int(Int::LastLineFit),
        line_penalty: state.int(Int::LinePenalty),
        hyphen_penalty: state.int(Int::HyphenPenalty),
        ex_hyphen_penalty: state.int(Int::ExHyphenPenalty),
        adj_demerits: state.int(Int::AdjDemerits),
        double_hyphen_demerits: state.int(Int::DoubleHyphenDemerits),
        final_hyphen_demerits: state.int(Int::FinalHyphenDemerits),
        interline_penalties: Penalties::everywhere(
            state.int(Int::InterLinePenalty),
            state.array(Array::InterLinePenalties),
        ),
        club_penalties: Penalties::first(state.int(Int::ClubPenalty), state.array(Array::ClubPenalties)),
        widow_penalties: Penalties::first(state.int(widow), state.array(widows)),
        broken_penalty: state.int(Int::BrokenPenalty),
        protrusion: Influence::of_level(
            state.int(Int::ProtrudeChars).max(state.int(Int::XeTeXProtrudeChars)),
        ),
        expansion: Influence::of_level(state.int(Int::AdjustSpacing).max(state.int(Int::Expansion))),
        protrudes_past_whatsits: state.dialect() == Dialect::PdfTeX,
        tolerances,
    }
}
