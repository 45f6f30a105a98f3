//! A document's passes, from its source to all that is known of it.

use std::mem::take;

use texpara_fonts::Fonts;
use texpara_layout::lines::Breaker;
use texpara_structure::{Info, Standard, Tree};
use texpara_syntax::{Diagnostic, Kind, Position, Sources};

use crate::engine::Engine;
use crate::files::{Memory, Use};
use crate::output::Tail;
use crate::{File, Host, Limits, ParagraphEvent, ParagraphSummary};

/// How often a document is set before we give up waiting for its references to settle.
const MOST_PASSES: u32 = 5;

#[derive(Clone, Debug)]
pub struct Job {
    /// `\jobname`.
    pub name: String,
    pub source: File,
    /// A dumped format. Without one there are only the primitives.
    pub format: Option<&'static [u32]>,
    pub date: Date,
    pub limits: Limits,
    /// Whether to record [`Outcome::events`].
    pub trace: bool,
    /// The kind of PDF, unless the document chooses. Even one without tags needs the tree, for its links and
    /// its outline.
    pub standard: Option<Standard>,
}

/// The date on which a job starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    pub year: i32,
    pub month: i32,
    pub day: i32,
    /// Since midnight.
    pub minutes: i32,
    /// The same moment in seconds since 1970, for `\creationdate`.
    pub epoch: Option<i64>,
}

/// What the last pass left.
pub struct Outcome {
    /// The document's own messages.
    pub terminal: String,
    /// TeX's transcript.
    pub log: String,
    pub diagnostics: Vec<Diagnostic>,
    /// The files that positions refer to.
    pub sources: Sources,
    pub events: Vec<ParagraphEvent>,
    /// By the number that a line's origin has.
    pub paragraphs: Vec<ParagraphSummary>,
    pub tree: Tree,
    pub info: Info,
    /// With their caches, for another job.
    pub fonts: Fonts,
    pub pages: u32,
    pub passes: u32,
    /// The format, if the document ended with `\dump`.
    pub dump: Option<Vec<u32>>,
}

/// What one pass hands to the next.
pub(crate) struct Carried {
    pub fonts: Fonts,
    pub sources: Sources,
    pub memory: Memory,
    /// Absent before the first pass, and after one that changed the patterns.
    pub breaker: Option<Breaker>,
}

impl Job {
    /// A job with no format, a fixed date and the usual limits.
    pub fn new(name: impl Into<String>, source: File) -> Self {
        let date = Date { year: 1970, month: 1, day: 1, minutes: 0, epoch: Some(0) };
        let limits = Limits::default();
        Self { name: name.into(), source, format: None, date, limits, trace: false, standard: None }
    }
}

impl Outcome {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Sets a document until what it reads back from its own files stays the same. It needs
/// a stack of [`STACK_SIZE`](crate::STACK_SIZE).
pub fn typeset(job: &Job, fonts: Fonts, host: &mut dyn Host) -> Outcome {
    let mut carried =
        Carried { fonts, sources: Sources::default(), memory: Memory::default(), breaker: None };
    // What the previous pass left, if nothing but its contents' page numbers was wrong.
    let mut nearly: Option<(Outcome, Tail)> = None;
    let mut passes = 1;
    loop {
        let mut engine = Engine::new(job, carried, host);
        let (earlier, tail) = nearly.take().unzip();
        engine.shipping.earlier_tail = tail.unwrap_or_default();
        engine.skim.is_allowed = passes == 1;
        engine.run();
        if let Some(earlier) = earlier.filter(|_| engine.shipping.has_rejoined) {
            engine.ship_earlier_tail();
            return Outcome { fonts: engine.text.fonts, sources: engine.sources, passes, ..earlier };
        }
        let change = engine.change();
        if (change.is_none() && !engine.skim.has_skipped) || passes == MOST_PASSES {
            engine.warn_if_unsettled(change);
            if passes == 1 && engine.reports.has_errors() {
                // No pass has looked for them yet, so that they are undefined says nothing.
                engine.reports.diagnostics.retain(|fault| fault.is_error() || fault.kind != Kind::References);
            }
            return engine.into_outcome(passes);
        }
        let tail = take(&mut engine.shipping.tail);
        carried = engine.carry();
        let outcome = engine.into_outcome(passes);
        nearly = (change == Some(Change::PageNumber(Use::Listed))).then_some((outcome, tail));
        host.restart();
        passes += 1;
    }
}

/// What a pass took from the one before, and then found to be wrong.
#[derive(PartialEq)]
enum Change {
    File(String),
    PageNumber(Use),
}

impl Engine<'_> {
    /// A pass with errors is the last, whatever has changed.
    fn change(&self) -> Option<Change> {
        let memory = &self.files.memory;
        let change = memory.unsettled().map(Change::File);
        change.or(memory.page_numbers.stale().map(Change::PageNumber)).filter(|_| !self.reports.has_errors())
    }

    fn warn_if_unsettled(&mut self, change: Option<Change>) {
        let note = match change {
            Some(Change::File(name)) => format!("`{name}` changes each time"),
            Some(Change::PageNumber(_)) => "a page number changes each time".into(),
            None => return,
        };
        let message = format!("references have not settled after {MOST_PASSES} passes");
        let diagnostic = Diagnostic::warning(Kind::References, Position::NOWHERE, message);
        self.report(
            diagnostic.note(note).hint("reword the text near a page reference that moves its own target"),
        );
    }

    fn carry(&mut self) -> Carried {
        Carried {
            fonts: take(&mut self.text.fonts),
            sources: take(&mut self.sources),
            memory: take(&mut self.files.memory).into_next_pass(),
            breaker: (!self.has_changed_patterns).then(|| take(&mut self.breaker)),
        }
    }

    fn into_outcome(self, passes: u32) -> Outcome {
        let (terminal, log) = self.transcript.finish();
        Outcome {
            terminal,
            log,
            diagnostics: self.reports.diagnostics,
            sources: self.sources,
            events: self.trace.events,
            paragraphs: self.trace.paragraphs,
            tree: self.tree,
            info: self.info,
            fonts: self.text.fonts,
            pages: self.budget.pages,
            passes,
            dump: self.dump,
        }
    }
}
