//! A build as `texpara check` records it.

use std::collections::HashMap;
use std::sync::Arc;

use texpara_check::{Note, Record, Recorder, image_digest};
use texpara_engine::{Outcome, ParagraphEvent};
use texpara_layout::ship::{PageChoice, Picture, Selection};
use texpara_syntax::{Diagnostic, Position};

use crate::trace::edge_name;
use crate::{Format, Trace};

pub struct Recorded {
    pub record: Record,
    /// It has the pages, to draw them.
    pub recorder: Recorder,
}

/// The name and the digest of each picture's file.
#[derive(Default)]
pub(crate) struct ImageFiles(HashMap<usize, (String, String)>);

impl ImageFiles {
    pub fn note(
        &mut self,
        picture: &Picture,
        name: &str,
        selection: &Selection,
        read: impl FnOnce() -> Vec<u8>,
    ) {
        let page = match &selection.page {
            PageChoice::Number(..=1) | PageChoice::Nearest(0 | 1) => None,
            PageChoice::Number(number) => Some(number.to_string()),
            PageChoice::Nearest(number) => Some(number.to_string()),
            PageChoice::Named(name) => Some(String::from_utf8_lossy(name).into()),
        };
        self.0.entry(identity(picture)).or_insert_with(|| (name.into(), image_digest(&read(), page)));
    }
}

/// The writer keeps one account of each page of a file for the whole build.
fn identity(picture: &Picture) -> usize {
    Arc::as_ptr(&picture.source).addr()
}

impl Recorded {
    pub(crate) fn new(
        recorder: Recorder,
        images: &ImageFiles,
        format: Format,
        outcome: &Outcome,
        trace: &Trace,
    ) -> Self {
        let place = |at: Position| match outcome.sources.locate(at) {
            Some(at) => format!("{}:{}", at.source.name, at.line),
            None => "the end".into(),
        };
        let start =
            |number: u32| trace.paragraphs.get(number as usize).map_or(Position::NOWHERE, |found| found.at);
        let mut record =
            recorder.record(&outcome.tree, outcome.info.defers_floats, |paragraph| place(start(paragraph)));
        record.format = Some(format.name().into());
        record.links = recorder.links(&outcome.tree);
        record.images =
            recorder.images(|picture| images.0.get(&identity(picture)).map(|it| (&*it.0, &*it.1)));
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
