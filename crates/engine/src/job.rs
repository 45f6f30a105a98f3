//! What the engine is asked to do, and what comes of it.

use texpara_fonts::{Fonts, Scaled};
use texpara_structure::{Info, Standard, Tree};
use texpara_syntax::{Diagnostic, Sources};

use crate::WrittenFiles;

use crate::{Checkpoint, Dialect, File, Limits, ParagraphEvent, ParagraphSummary, Trail};

#[derive(Clone, Debug)]
pub struct Job {
    /// `\jobname`.
    pub name: String,
    pub source: File,
    /// A dumped format. Without one there are only the primitives.
    pub format: Option<&'static [u32]>,
    /// It must be the one in which the format was dumped.
    pub dialect: Dialect,
    pub date: Date,
    /// The width and height of the paper in XeTeX's dialect, unless the document chooses. It is letter paper if none.
    pub paper: Option<[Scaled; 2]>,
    pub limits: Limits,
    /// Whether to record [`Outcome::events`].
    pub trace: bool,
    /// The kind of PDF, unless the document chooses. Even one without tags needs the tree, for its links and
    /// its outline.
    pub standard: Option<Standard>,
    /// Whether a pass may resume from a checkpoint, or be left out where it would repeat the one before. The
    /// result is the same either way.
    pub shortcuts: bool,
    /// Whether to give [`Outcome::checkpoint`] and [`Outcome::trail`].
    pub keeps_checkpoint: bool,
    /// Whether pages say where in the source each word comes from.
    pub synctex: bool,
    /// Whether [`Outcome::files`] will be kept, and so must make sense to a later job.
    pub keeps_files: bool,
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
    /// How many of the passes began at a checkpoint.
    pub resumed_passes: u32,
    /// All that the job wrote, and that the host derived from it.
    pub files: WrittenFiles,
    /// Where [`retypeset`](crate::retypeset) may take up a later version of the document.
    pub checkpoint: Option<Checkpoint>,
    /// Where [`preview`](crate::preview) may.
    pub trail: Trail,
    /// The format, if the document ended with `\dump`.
    pub dump: Option<Vec<u32>>,
}

impl Job {
    /// A job with no format, a fixed date and the usual limits.
    pub fn new(name: impl Into<String>, source: File) -> Self {
        let date = Date { year: 1970, month: 1, day: 1, minutes: 0, epoch: Some(0) };
        let limits = Limits::default();
        Self {
            name: name.into(),
            source,
            format: None,
            dialect: Dialect::XeTeX,
            paper: None,
            date,
            limits,
            trace: false,
            standard: None,
            shortcuts: true,
            keeps_checkpoint: false,
            synctex: false,
            keeps_files: false,
        }
    }
}

impl Outcome {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}
