//! The paragraph trace, for a person and for a program.

use serde_json::{Value, json};
use texpara_engine::{Edge, Outcome, ParagraphEvent, ParagraphSummary};
use texpara_syntax::Sources;

use crate::host::ParagraphPages;

#[derive(Default)]
pub struct Trace {
    pub(crate) events: Vec<ParagraphEvent>,
    pub(crate) paragraphs: Vec<ParagraphSummary>,
    pages: ParagraphPages,
}

impl Trace {
    pub(crate) fn new(outcome: &mut Outcome, pages: ParagraphPages) -> Self {
        Self {
            events: std::mem::take(&mut outcome.events),
            paragraphs: std::mem::take(&mut outcome.paragraphs),
            pages,
        }
    }

    /// The document's messages, with each `PARA:` line at the moment of its event.
    pub fn among(&self, messages: &str) -> String {
        let mut text = String::new();
        let mut copied = 0;
        for event in &self.events {
            let offset = messages.floor_char_boundary(event.terminal_offset.max(copied));
            text += &messages[copied..offset];
            let start = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
            text += &format!("{start}{event}\n");
            copied = offset;
        }
        text + &messages[copied..]
    }

    /// One JSON object a line.
    pub fn json(&self, sources: &Sources) -> String {
        self.events.iter().map(|event| format!("{}\n", self.object(event, sources))).collect()
    }

    /// How the paragraph was broken, if the event is its end.
    pub(crate) fn summary(&self, event: &ParagraphEvent) -> Option<&ParagraphSummary> {
        self.paragraphs.get(event.paragraph.filter(|_| event.edge == Edge::End)? as usize)
    }

    fn object(&self, event: &ParagraphEvent, sources: &Sources) -> Value {
        let place = sources.locate(event.at);
        let mut object = json!({
            "event": edge_name(event.edge),
            "paragraph": event.number,
            "file": place.as_ref().map(|place| &place.source.name),
            "line": place.map_or(event.line as usize, |place| place.line),
            "environment": event.environment,
            "depth": event.depth,
            "true_paragraph": event.true_number,
            "true_depth": event.true_depth,
            "hooks": event.hooks,
        });
        if event.edge == Edge::Start {
            object["closed_by_box"] = event.is_closed_by_box.into();
        }
        if let Some(summary) = self.summary(event) {
            let pages = event.paragraph.and_then(|paragraph| self.pages.get(&paragraph));
            object["pages"] = pages.cloned().unwrap_or_default().into();
            object["lines"] = summary.lines.into();
            object["pass"] = summary.pass.into();
            object["demerits"] = summary.demerits.into();
            object["worst_badness"] = summary.worst_badness.into();
        }
        object
    }
}

pub(crate) fn edge_name(edge: Edge) -> &'static str {
    match edge {
        Edge::Start => "start",
        Edge::End => "end",
    }
}
