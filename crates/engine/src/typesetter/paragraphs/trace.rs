//! The paragraph trace: where each paragraph starts and ends, and how it was broken.

use std::fmt;

use texpara_layout::ship::ShippedLine;
use texpara_syntax::Position;

use crate::Flow;
use crate::reader::roman_numeral;
use crate::state::Int;
use crate::typesetter::Typesetter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Start,
    End,
}

/// A paragraph's start or end. It displays as its `PARA:` line.
#[derive(Clone, Debug)]
pub struct ParagraphEvent {
    pub edge: Edge,
    /// From 1, in order of starting.
    pub number: u32,
    /// How many paragraphs are open, this one included.
    pub depth: u32,
    /// The number and the depth, counted without the paragraphs that a box's end has closed. Those have no end
    /// event, so the two fields above go on counting them as open.
    pub true_number: u32,
    pub true_depth: u32,
    /// For a start: whether the paragraph is one of those.
    pub is_closed_by_box: bool,
    pub environment: String,
    /// `\inputlineno`.
    pub line: u32,
    pub at: Position,
    /// The hook code that ran for this start or end, as `\texpara@trace@hook` named it.
    pub hooks: Vec<String>,
    /// Its index in [`Outcome::paragraphs`](crate::Outcome::paragraphs).
    pub paragraph: Option<u32>,
    /// How many bytes of the document's messages precede it.
    pub terminal_offset: usize,
}

/// How a paragraph was broken, summed over the parts between its displays.
#[derive(Clone, Copy, Debug, Default)]
pub struct ParagraphSummary {
    /// Where it starts.
    pub at: Position,
    /// Its number in the trace, if it is traced.
    pub number: Option<u32>,
    pub lines: u32,
    /// The last of the line breaker's three passes that it needed, or 0 if it has no line.
    pub pass: u8,
    pub demerits: i64,
    pub worst_badness: i32,
}

#[derive(Clone, Default)]
pub(crate) struct ParagraphTrace {
    pub events: Vec<ParagraphEvent>,
    pub paragraphs: Vec<ParagraphSummary>,
    /// The numbers of the paragraphs that have started and not ended.
    open: Vec<u32>,
    /// The start events, by index, of those among them that are truly open.
    truly_open: Vec<usize>,
    started: u32,
    /// Hook code that ran before the event that it belongs to.
    hooks: Vec<String>,
}

impl fmt::Display for ParagraphEvent {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { number, environment, line, .. } = self;
        let mut depth = String::new();
        roman_numeral(&mut depth, self.depth as i32);
        let edge = if self.edge == Edge::Start { "start" } else { "end  " };
        write!(out, "PARA: {number}-{depth} {edge} ({environment} env. on input line {line})")
    }
}

impl ParagraphTrace {
    /// The number in the trace of the paragraph that each line belongs to.
    pub fn numbers(&self, lines: &[ShippedLine]) -> Vec<Option<u32>> {
        lines.iter().map(|line| self.paragraphs.get(line.origin.paragraph as usize)?.number).collect()
    }

    pub fn bytes(&self) -> usize {
        2 * size_of_val(&self.events[..]) + size_of_val(&self.paragraphs[..]) + 64 * self.hooks.len()
    }
}

impl Typesetter<'_> {
    /// `\texpara@trace@start` and `\texpara@trace@end`.
    pub(crate) fn trace_by_format(&mut self, edge: Edge) -> Flow {
        let at = self.mouth.at;
        if let Some(environment) = self.scan_string_if_tracing()? {
            self.trace_paragraph(edge, environment, at);
        }
        Ok(())
    }

    /// `\texpara@trace@hook [after start | after end] {text}`. Code that runs after its event joins the latest such
    /// event, and other code the next event.
    pub(crate) fn trace_hook_code(&mut self) -> Flow {
        let follows = self.reader().scan_choice(&[("after start", Edge::Start), ("after end", Edge::End)])?;
        let Some(label) = self.scan_string_if_tracing()? else { return Ok(()) };
        match self.stomach.trace.events.iter_mut().rev().find(|event| Some(event.edge) == follows) {
            Some(event) => event.hooks.push(label),
            None => self.stomach.trace.hooks.push(label),
        }
        Ok(())
    }

    /// Traces the engine's own start or end of a paragraph, unless the format does the tracing.
    #[inline]
    pub(super) fn trace_by_engine(&mut self, edge: Edge) {
        if self.job.trace && self.state.int(Int::TraceEngine) > 0 {
            self.trace_paragraph(edge, "document".into(), self.mouth.at);
        }
    }

    fn scan_string_if_tracing(&mut self) -> Flow<Option<String>> {
        if self.job.trace {
            return self.reader().scan_unicode().map(Some);
        }
        self.reader().skip_text_in_braces()?;
        Ok(None)
    }

    fn trace_paragraph(&mut self, edge: Edge, environment: String, at: Position) {
        let (line, trace) = (self.mouth.input_line(&self.state), &mut self.stomach.trace);
        if edge == Edge::Start {
            trace.started += 1;
            trace.open.push(trace.started);
            trace.truly_open.push(trace.events.len());
        }
        let Some(&number) = trace.open.last() else { return };
        let start = trace.truly_open.last().and_then(|&start| trace.events.get(start));
        let true_number = start.map_or(number, |start| start.number);
        if let Some(summary) =
            self.stomach.list.paragraph.and_then(|at| trace.paragraphs.get_mut(at as usize))
        {
            summary.number.get_or_insert(true_number);
        }
        trace.events.push(ParagraphEvent {
            edge,
            number,
            depth: trace.open.len() as u32,
            true_number,
            true_depth: trace.truly_open.len() as u32,
            is_closed_by_box: false,
            environment,
            line,
            at,
            hooks: std::mem::take(&mut trace.hooks),
            paragraph: self.stomach.list.paragraph,
            terminal_offset: self.reporter.terminal_length(),
        });
        if edge == Edge::End {
            trace.open.pop();
            trace.truly_open.pop();
        }
    }

    /// Notes that the present paragraph ends, in case the format has given it no end event.
    #[inline]
    pub(super) fn trace_closing(&mut self) {
        let (paragraph, trace) = (self.stomach.list.paragraph, &mut self.stomach.trace);
        if let Some(start) = trace.truly_open.pop_if(|start| trace.events[*start].paragraph == paragraph) {
            trace.events[start].is_closed_by_box = true;
        }
    }
}
