//! The paragraph trace: where each paragraph starts and ends, and how it was broken.

use std::fmt;

use texpara_syntax::Position;

use crate::engine::{Engine, Flow};
use crate::print::roman_numeral;
use crate::state::Int;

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
    pub environment: String,
    /// `\inputlineno`.
    pub line: u32,
    pub at: Position,
    /// The hook code that ran for this start or end, as `\trace@hook` named it.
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
    pub lines: u32,
    /// The last of the line breaker's three passes that it needed, or 0 if it has no line.
    pub pass: u8,
    pub demerits: i64,
    pub worst_badness: i32,
}

#[derive(Default)]
pub(crate) struct Trace {
    pub events: Vec<ParagraphEvent>,
    pub paragraphs: Vec<ParagraphSummary>,
    /// The numbers of the paragraphs that have started and not ended.
    open: Vec<u32>,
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

impl Trace {
    pub fn bytes(&self) -> usize {
        2 * size_of_val(&self.events[..]) + size_of_val(&self.paragraphs[..]) + 64 * self.hooks.len()
    }
}

impl Engine<'_> {
    /// `\trace@start` and `\trace@end`.
    pub(crate) fn trace_by_format(&mut self, edge: Edge) -> Flow {
        let at = self.at;
        if let Some(environment) = self.scan_string_if_tracing()? {
            self.trace_paragraph(edge, environment, at);
        }
        Ok(())
    }

    /// `\trace@hook`. Code of `para/begin` and `para/after` runs after the event that it belongs to.
    pub(crate) fn trace_hook(&mut self) -> Flow {
        let Some(label) = self.scan_string_if_tracing()? else { return Ok(()) };
        let follows = |edge| label.starts_with(if edge == Edge::Start { "para/begin" } else { "para/after" });
        match self.trace.events.iter_mut().rev().find(|event| follows(event.edge)) {
            Some(event) => event.hooks.push(label),
            None => self.trace.hooks.push(label),
        }
        Ok(())
    }

    /// Traces the engine's own start or end of a paragraph, unless the format does the tracing.
    #[inline]
    pub(crate) fn trace_by_engine(&mut self, edge: Edge) {
        if self.job.trace && self.state.int(Int::TraceEngine) > 0 {
            self.trace_paragraph(edge, "document".into(), self.at);
        }
    }

    fn scan_string_if_tracing(&mut self) -> Flow<Option<String>> {
        if self.job.trace {
            return self.scan_string().map(Some);
        }
        let start = self.scan_text_to_scratch(false)?;
        self.scratch.truncate(start);
        Ok(None)
    }

    fn trace_paragraph(&mut self, edge: Edge, environment: String, at: Position) {
        let (line, trace) = (self.input_line(), &mut self.trace);
        if edge == Edge::Start {
            trace.started += 1;
            trace.open.push(trace.started);
        }
        let Some(&number) = trace.open.last() else { return };
        trace.events.push(ParagraphEvent {
            edge,
            number,
            depth: trace.open.len() as u32,
            environment,
            line,
            at,
            hooks: std::mem::take(&mut trace.hooks),
            paragraph: self.list.paragraph,
            terminal_offset: self.transcript.terminal_length(),
        });
        if edge == Edge::End {
            trace.open.pop();
        }
    }
}
