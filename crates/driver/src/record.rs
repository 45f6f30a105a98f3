//! A build as `texpara check` records it.

use texpara_check::{Note, Record, Recorder};
use texpara_engine::{Outcome, ParagraphEvent};
use texpara_syntax::{Diagnostic, Position};

use crate::Trace;
use crate::trace::edge_name;

pub struct Recorded {
    pub record: Record,
    /// It has the pages, to draw them.
    pub recorder: Recorder,
}

impl Recorded {
    pub(crate) fn new(recorder: Recorder, outcome: &Outcome, trace: &Trace) -> Self {
        let place = |at: Position| match outcome.sources.locate(at) {
            Some(at) => format!("{}:{}", at.source.name, at.line),
            None => "the end".into(),
        };
        let start =
            |number: u32| trace.paragraphs.get(number as usize).map_or(Position::NOWHERE, |found| found.at);
        let mut record = recorder.record(&outcome.tree, |paragraph| place(start(paragraph)));
        record.trace =
            trace.events.iter().map(|event| Note::new(&place(event.at), &describe(event))).collect();
        let warning = |it: &Diagnostic| {
            Note::new(&place(it.at), &format!("{}: {}", it.kind.name(), without_line_numbers(&it.message)))
        };
        record.warnings = outcome.diagnostics.iter().map(warning).collect();
        Self { record, recorder }
    }
}

/// An event less its number and line, which change with every paragraph added before it.
fn describe(event: &ParagraphEvent) -> String {
    let hooks =
        if event.hooks.is_empty() { String::new() } else { format!(", after {}", event.hooks.join(", ")) };
    format!("{} in {} at depth {}{hooks}", edge_name(event.edge), event.environment, event.depth)
}

/// A message less the "9--10" of "at lines 9--10", which a comment in the source would change.
fn without_line_numbers(message: &str) -> String {
    let words: Vec<&str> = message.split(' ').collect();
    let rest = words.windows(2).map(|pair| match pair[0] {
        "line" | "lines" => pair[1].trim_start_matches(|c: char| c.is_ascii_digit() || c == '-'),
        _ => pair[1],
    });
    words[..1].iter().copied().chain(rest).collect::<Vec<_>>().join(" ")
}
