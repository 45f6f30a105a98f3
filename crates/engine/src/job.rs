//! A document's passes, from its source to all that is known of it.

use texpara_fonts::Fonts;
use texpara_layout::lines::Breaker;
use texpara_structure::{Info, Standard, Tree};
use texpara_syntax::{Diagnostic, Kind, Position, Sources};

use crate::engine::Engine;
use crate::files::Memory;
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

/// Sets a document until what it reads back from its own files stays the same. The thread must have
/// a stack of [`STACK_SIZE`](crate::STACK_SIZE).
pub fn typeset(job: &Job, fonts: Fonts, host: &mut dyn Host) -> Outcome {
    let mut carried =
        Carried { fonts, sources: Sources::default(), memory: Memory::default(), breaker: None };
    let mut passes = 1;
    loop {
        let mut engine = Engine::new(job, carried, host);
        engine.run();
        let unsettled = engine.files.memory.unsettled().filter(|_| !engine.reports.has_errors());
        if unsettled.is_some() && passes < MOST_PASSES {
            carried = engine.into_carried();
            host.restart();
            passes += 1;
            continue;
        }
        if let Some(name) = unsettled {
            let message = format!("references have not settled after {MOST_PASSES} passes");
            let diagnostic = Diagnostic::warning(Kind::References, Position::NOWHERE, message)
                .note(format!("`{name}` changes each time"))
                .hint("reword the text near a page reference that moves its own target");
            engine.report(diagnostic);
        }
        return engine.into_outcome(passes);
    }
}

impl Engine<'_> {
    fn into_carried(self) -> Carried {
        Carried {
            fonts: self.text.fonts,
            sources: self.sources,
            memory: self.files.memory.into_next_pass(),
            breaker: (!self.has_changed_patterns).then_some(self.breaker),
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
