//! Breaking a paragraph into lines, with the same result as pdfTeX or XeTeX.

mod assemble;
mod expansion;
mod fit;
mod graph;
mod horizon;
mod microtype;
mod parameters;
mod protrusion;
mod search;
mod trace;

use texpara_fonts::Scaled;

pub use assemble::Line;
pub use parameters::{Influence, Parameters, Penalties, Shape};
pub use trace::TraceSink;

use crate::{GlueKind, Hyphenation, Hyphenator, INFINITE_PENALTY, Node, Order, Text};
use fit::Totals;
use graph::{Active, Graph};
use search::{PassRules, Search};

/// The line breaker, with the caches and buffers that it keeps between paragraphs.
#[derive(Default)]
pub struct Breaker {
    pub hyphenator: Hyphenator,
    graph: Graph,
    positions: Vec<usize>,
}

#[derive(Debug)]
pub struct Paragraph {
    /// Never empty.
    pub lines: Vec<Line>,
    pub pass: Pass,
    pub demerits: i64,
    /// Whether some glue could shrink infinitely, which is an error. It was made finite.
    pub had_infinite_shrink: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    /// Within `\pretolerance`, without hyphenation.
    First = 1,
    Second,
    /// With `\emergencystretch`.
    Emergency,
}

impl Paragraph {
    /// The greatest `\badness` of its lines.
    pub fn worst_badness(&self) -> i32 {
        self.lines.iter().filter_map(|line| line.node.line).map(|origin| origin.badness).max().unwrap_or(0)
    }
}

impl Breaker {
    /// Ends `list` with `\parfillskip` and moves its nodes into lines. It is left empty, for use again.
    pub fn break_lines(
        &mut self,
        list: &mut Vec<Node>,
        parameters: &Parameters,
        hyphenation: Hyphenation,
        text: &mut Text,
        trace: Option<TraceSink>,
    ) -> Paragraph {
        list.pop_if(|last| last.as_glue().is_some());
        list.push(Node::Penalty(INFINITE_PENALTY));
        list.push(Node::glue(parameters.par_fill_skip, GlueKind::ParFillSkip));
        let mut parameters = *parameters;
        let had_infinite_shrink = make_shrink_finite(list, &mut parameters);

        let (pass, end) = self.search(list, &parameters, hyphenation, text, trace);
        let adjustment = self.graph.breaks[end.id].adjustment;
        if let Some(Node::Glue(fill)) = list.last_mut().filter(|_| adjustment.shortfall != 0) {
            fill.widen(Scaled::clamped(adjustment.shortfall - adjustment.glue));
            fill.stretch = Scaled::ZERO;
        }
        self.retrace(end.id);
        let lines = assemble::assemble(list, &self.positions, &parameters, text);
        Paragraph { lines, pass, demerits: end.demerits, had_infinite_shrink }
    }

    /// Tries the passes in turn (tex.web §863).
    fn search(
        &mut self,
        list: &mut Vec<Node>,
        parameters: &Parameters,
        hyphenation: Hyphenation,
        text: &mut Text,
        mut trace: Option<TraceSink>,
    ) -> (Pass, Active) {
        let mut margins = Totals::default();
        margins.add_glue(parameters.left_skip);
        margins.add_glue(parameters.right_skip);
        let mut attempt = |list: &[Node], text: &Text, heading, rules| {
            let tracer = trace.as_mut().map(|trace| trace.start_pass(heading, &text.fonts));
            Search::new(list, &text.fonts, parameters, rules, &mut self.graph, tracer).run()
        };

        let has_first_pass = parameters.pretolerance >= 0;
        let rules = PassRules { threshold: parameters.pretolerance, margins, is_final: false };
        if has_first_pass && let Some(end) = attempt(list, text, "@firstpass\n", rules) {
            return (Pass::First, end);
        }

        self.hyphenator.hyphenate(list, text, hyphenation);
        let is_final = parameters.emergency_stretch.0 <= 0;
        let rules = PassRules { threshold: parameters.tolerance, margins, is_final };
        if let Some(end) = attempt(list, text, if has_first_pass { "@secondpass\n" } else { "" }, rules) {
            return (Pass::Second, end);
        }

        margins.stretch[0] += parameters.emergency_stretch.wide();
        let end = attempt(list, text, "@emergencypass\n", PassRules { margins, is_final: true, ..rules });
        (Pass::Emergency, end.expect("a final pass keeps its last active break"))
    }

    /// Lists the positions of the breaks that lead to the break `id`.
    fn retrace(&mut self, mut id: usize) {
        self.positions.clear();
        while id != 0 {
            self.positions.push(self.graph.breaks[id].position);
            id = self.graph.breaks[id].previous;
        }
        self.positions.reverse();
    }
}

/// Infinite shrink would let any paragraph fit on one line (tex.web §825). Returns whether there was any.
fn make_shrink_finite(list: &mut [Node], parameters: &mut Parameters) -> bool {
    let mut found = false;
    for margin in [&mut parameters.left_skip, &mut parameters.right_skip] {
        found |= margin.shrink.0 != 0 && std::mem::take(&mut margin.shrink_order) != Order::Finite;
    }
    list.iter_mut().fold(found, |found, node| node.make_shrink_finite() | found)
}
