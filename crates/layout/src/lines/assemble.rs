//! Cutting a paragraph into boxes at the chosen breaks (tex.web §877-890).

use std::vec::Drain;

use texpara_fonts::Scaled;

use super::expansion::pack_expanded;
use super::graph::{after_replacement, is_discardable};
use super::parameters::{Influence, Parameters};
use super::protrusion::Edges;
use crate::{
    BoxNode, Discretionary, GlueKind, LineEnd, LineOrigin, Migrants, Node, Report, Size, Text, Word, hpack,
};

/// A line, with what goes on the vertical list around it.
#[derive(Debug)]
pub struct Line {
    pub node: BoxNode,
    pub report: Option<Report>,
    pub migrants: Migrants,
    /// For after the migrants. Zero adds no node.
    pub penalty: i32,
}

/// Empties `list` into lines that end at the positions `breaks`, of which the last is the list's length.
pub(super) fn assemble(
    list: &mut Vec<Node>,
    breaks: &[usize],
    parameters: &Parameters,
    text: &mut Text,
) -> Vec<Line> {
    let mut cutter = Cutter { length: list.len(), nodes: list.drain(..), post_break: Vec::new() };
    let mut lines = Vec::with_capacity(breaks.len());
    for (index, &position) in (1..).zip(breaks) {
        let is_broken = cutter.node_at(position).is_some_and(Node::is_discretionary);
        let (list, end) = cutter.cut(position, parameters, text);
        let end = cutter.discard(end, breaks.get(index).copied().unwrap_or(position));

        let number = i64::from(parameters.previous_lines) + index as i64;
        let (indent, width) = parameters.shape.line(number);
        let mut packed = match parameters.expansion {
            Influence::None => hpack(text, list, Size::Exactly(width), parameters.tolerances),
            _ => pack_expanded(text, list, width, parameters.tolerances),
        };
        let mut migrants = Migrants::default();
        packed.migrate(&mut migrants);
        let overfull = match packed.report {
            Some(Report::Overfull(excess)) if excess > parameters.tolerances.fuzz => excess,
            _ => Scaled::ZERO,
        };
        let (paragraph, number, badness) = (parameters.paragraph, number as u32, packed.badness);
        let line = Some(LineOrigin { paragraph, number, badness, overfull, end });
        let node = BoxNode { shift: indent, line, ..packed.node };
        let penalty = parameters.penalty_after(index, breaks.len(), is_broken);
        lines.push(Line { node, report: packed.report, migrants, penalty });
    }
    lines
}

struct Cutter<'a> {
    nodes: Drain<'a, Node>,
    /// Of the whole paragraph.
    length: usize,
    /// What the latest break puts at the start of the next line.
    post_break: Vec<Node>,
}

impl Cutter<'_> {
    /// How many nodes are left before `position`.
    fn distance(&self, position: usize) -> usize {
        position.saturating_sub(self.length - self.nodes.len())
    }

    fn node_at(&self, position: usize) -> Option<&Node> {
        self.nodes.as_slice().get(self.distance(position))
    }

    /// Takes the nodes of the line that ends at `position`, between its margins.
    fn cut(&mut self, position: usize, parameters: &Parameters, text: &Text) -> (Vec<Node>, LineEnd) {
        let count = self.distance(position);
        let mut line = Vec::with_capacity(self.post_break.len() + count + 4);
        if !parameters.left_skip.is_zero() {
            line.push(Node::glue(parameters.left_skip, GlueKind::LeftSkip));
        }
        let start = line.len();
        line.append(&mut self.post_break);
        // A range tells `extend` its exact length, so that it makes room only once.
        line.extend((0..count).map(|_| self.nodes.next().expect("a break lies within the paragraph")));
        let (length, is_discretionary) =
            (line.len(), self.nodes.as_slice().first().is_some_and(Node::is_discretionary));
        let end = self.take_break(&mut line, text);
        if parameters.protrusion != Influence::None {
            let has_pre_break = is_discretionary && line.len() > length + 1;
            // The last line ends with `\parfillskip`, which stays outside the margin kern.
            let last = if has_pre_break {
                line.len()
            } else {
                length - usize::from(end == LineEnd::Paragraph && length > start)
            };
            let edges = Edges { fonts: &text.fonts, skips_whatsits: parameters.protrudes_past_whatsits };
            edges.add_kerns(&mut line, start, last, has_pre_break);
        }
        line.push(Node::glue(parameters.right_skip, GlueKind::RightSkip));
        (line, end)
    }

    /// Ends `line` with what is left of the node at the break.
    fn take_break(&mut self, line: &mut Vec<Node>, text: &Text) -> LineEnd {
        let replaced = after_replacement(self.nodes.as_slice(), 0).saturating_sub(1);
        let (rest, end) = match self.nodes.next() {
            None => return LineEnd::Paragraph,
            Some(Node::Glue(glue)) if glue.kind == GlueKind::LineBreakSkip => return LineEnd::Joined,
            Some(Node::Glue(_) | Node::Leaders(_)) => return LineEnd::Space,
            Some(Node::Kern(_, kind)) => (Node::Kern(Scaled::ZERO, kind), LineEnd::Space),
            Some(Node::MathOff(_)) => (Node::MathOff(Scaled::ZERO), LineEnd::Space),
            Some(forced @ Node::Penalty(..=-10_000)) => (forced, LineEnd::Space),
            Some(Node::Hyphen(hyphen)) => {
                line.push(Node::EmptyDiscretionary);
                (
                    Node::Word(hyphen),
                    if ends_in_hyphen(hyphen, text) { LineEnd::SoftHyphen } else { LineEnd::Joined },
                )
            }
            Some(Node::Discretionary(parts)) => {
                let Discretionary { pre_break, post_break, .. } = *parts;
                let has_hyphen =
                    pre_break.last().and_then(Node::as_word).is_some_and(|word| ends_in_hyphen(word, text));
                let is_soft = has_hyphen
                    && (replaced == 0 || is_respelt(&pre_break, &self.nodes.as_slice()[..replaced], text));
                self.nodes.by_ref().take(replaced).for_each(drop);
                self.post_break = post_break;
                line.push(Node::EmptyDiscretionary);
                line.extend(pre_break);
                return if is_soft { LineEnd::SoftHyphen } else { LineEnd::Joined };
            }
            Some(other) => (other, LineEnd::Joined),
        };
        line.push(rest);
        end
    }

    /// Drops what may not start a line, but nothing from `next_break` on. Dropped glue parts words.
    fn discard(&mut self, mut end: LineEnd, next_break: usize) -> LineEnd {
        if !self.post_break.is_empty() {
            return end;
        }
        let ahead = self.nodes.as_slice().iter().take(self.distance(next_break));
        let count = ahead.take_while(|node| is_discardable(node)).count();
        for node in self.nodes.by_ref().take(count) {
            if end == LineEnd::Joined && node.as_glue().is_some_and(|glue| glue.width.0 > 0) {
                end = LineEnd::Space;
            }
        }
        end
    }
}

fn ends_in_hyphen(word: Word, text: &Text) -> bool {
    let (run, typed) = (text.fonts.run(word.run), text.fonts.text(word.run));
    let is_hyphen_char = |last: char| last as i32 == text.fonts.font(run.font).hyphen_char;
    if run.is_tfm { typed.ends_with(is_hyphen_char) } else { matches!(typed, "-" | "\u{AD}" | "\u{2010}") }
}

/// Whether the text before a break is no more than the start of what it replaces, and a hyphen. So it is where a
/// TFM font has a ligature or a kern at the break.
fn is_respelt(pre_break: &[Node], replaced: &[Node], text: &Text) -> bool {
    let typed = |nodes: &[Node]| -> String {
        nodes.iter().filter_map(Node::as_word).map(|word| text.fonts.text(word.run)).collect()
    };
    let (mut before, whole) = (typed(pre_break), typed(replaced));
    before.pop().is_some_and(|hyphen| whole.starts_with(&before) && !whole.contains(hyphen))
}
