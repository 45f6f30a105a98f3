//! The reporter: it collects diagnostics, keeps one mistake from becoming many, and holds the transcript.

mod cascade;
mod transcript;

use rustc_hash::FxHashSet;
use texpara_syntax::{Diagnostic, Kind, Lexeme, Position, Sources};

pub(crate) use cascade::Evidence;
pub(crate) use transcript::{Audience, Interaction};

use self::cascade::Cascade;
use self::transcript::Transcript;

use crate::Dialect;
use crate::state::State;

const MOST_ERRORS: usize = 100;
const MOST_WARNINGS: usize = 10_000;
/// In characters.
const LONGEST_MESSAGE: usize = 2000;

#[derive(Clone, Default)]
pub(crate) struct Reporter {
    dialect: Dialect,
    sources: Sources,
    transcript: Transcript,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    cascade: Option<Cascade>,
    /// The places that an error has been given for. What else goes wrong there follows from it.
    faulty_places: FxHashSet<Position>,
    /// Each warning given, with its place; or with none, if it is given only once.
    warnings: FxHashSet<(Position, String)>,
}

/// All that a pass has said.
pub(crate) struct Said {
    pub terminal: String,
    pub log: String,
    pub diagnostics: Vec<Diagnostic>,
    pub sources: Sources,
}

impl Reporter {
    pub fn new(dialect: Dialect, sources: Sources) -> Self {
        Self { dialect, sources, ..Self::default() }
    }

    pub fn finish(self) -> Said {
        let (terminal, log) = self.transcript.finish();
        Said { terminal, log, diagnostics: self.diagnostics, sources: self.sources }
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub fn has_too_many_errors(&self) -> bool {
        self.errors >= MOST_ERRORS
    }

    pub fn has_error_at(&self, at: Position) -> bool {
        self.faulty_places.contains(&at)
    }

    pub fn add_error(&mut self, mut diagnostic: Diagnostic) {
        self.faulty_places.insert(diagnostic.at);
        self.faulty_places.extend(diagnostic.labels.iter().map(|label| label.at));
        self.errors += 1;
        if self.has_too_many_errors() {
            diagnostic = diagnostic
                .note(format!("that makes {MOST_ERRORS} errors, so the rest of the document is not read"));
        }
        self.log_line(&format!("! {:.LONGEST_MESSAGE$}.\n", diagnostic.message));
        self.record(diagnostic);
    }

    /// Takes an error that only follows from an earlier one, and says whether this is such an error.
    pub fn absorbs(&mut self, diagnostic: &Diagnostic, evidence: Evidence) -> bool {
        let Some(cascade) = &mut self.cascade else { return false };
        if cascade.admits(evidence) {
            return false;
        }
        let notes = &mut self.diagnostics[cascade.first].notes;
        if !std::mem::replace(&mut cascade.has_hidden, true) {
            notes.push("the errors that follow from this one are only in the log".into());
        }
        self.errors += 1;
        if self.errors == MOST_ERRORS {
            notes.push("they are so many that the rest of the document is not read".into());
        }
        self.log_line(&format!("! {:.LONGEST_MESSAGE$}.\n", diagnostic.message));
        true
    }

    /// Notes what the latest error has shown.
    pub fn weigh(&mut self, evidence: Evidence) {
        if evidence != Evidence::None
            && self.cascade.is_none()
            && let Some(first) = self.diagnostics.iter().rposition(Diagnostic::is_error)
        {
            self.cascade =
                Some(Cascade { first, is_explained: evidence == Evidence::Unpaired, has_hidden: false });
        }
    }

    /// Notes that recovery has ended a group, perhaps an environment's. Its `\end` will then seem to lack a start.
    pub fn note_forced_end(&mut self) {
        if let Some(cascade) = &mut self.cascade {
            cascade.is_explained = true;
        }
    }

    #[inline]
    pub fn is_in_cascade(&self) -> bool {
        self.cascade.is_some()
    }

    pub fn end_cascade(&mut self) {
        self.cascade = None;
    }

    /// Gives a warning, unless the same has been given at its place, or it is about lines that a slip has garbled.
    pub fn add_warning(&mut self, diagnostic: Diagnostic) {
        let is_garbled = self.is_in_cascade() && matches!(diagnostic.kind, Kind::Overfull | Kind::Underfull);
        if !is_garbled
            && self.warnings.len() < MOST_WARNINGS
            && self.warnings.insert((diagnostic.at, diagnostic.message.clone()))
        {
            self.record(diagnostic);
        }
    }

    /// Whether this is the first time that a message is asked about.
    pub fn is_new(&mut self, message: &str) -> bool {
        self.warnings.insert((Position::NOWHERE, message.into()))
    }

    fn record(&mut self, mut diagnostic: Diagnostic) {
        for text in diagnostic.notes.iter_mut().chain(&mut diagnostic.hints).chain([&mut diagnostic.message])
        {
            *text = self.dialect.unicode(text).into_owned();
            if let Some((end, _)) = text.char_indices().nth(LONGEST_MESSAGE) {
                text.replace_range(end.., "...");
            }
        }
        self.diagnostics.push(diagnostic);
    }

    /// Prints the engine's text. If a line is under way, `separator` comes first.
    pub fn print(&mut self, audience: Audience, separator: &str, text: &str) {
        self.transcript.print(audience, separator, &self.dialect.unicode(text));
    }

    pub fn log_line(&mut self, text: &str) {
        self.print(Audience::Log, "\n", &format!("{text}\n"));
    }

    pub fn terminal_length(&self) -> usize {
        self.transcript.terminal_length()
    }

    pub fn interaction(&self) -> Interaction {
        self.transcript.interaction
    }

    pub fn set_interaction(&mut self, mode: Interaction) {
        self.transcript.interaction = mode;
    }

    /// The files that positions refer to.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    pub fn sources_mut(&mut self) -> &mut Sources {
        &mut self.sources
    }

    /// The control sequence or character at a place in the author's source.
    pub fn typed_at(&self, at: Position) -> Option<&str> {
        self.sources.locate(at).map(|location| location.typed()).filter(|typed| !typed.is_empty())
    }

    /// The command that the author typed, where a token is or comes from one.
    pub fn author_command(&self, state: &State, lexeme: Lexeme) -> String {
        let own = state.token_text(lexeme.token);
        match self.typed_at(lexeme.at) {
            Some(typed) if typed.starts_with('\\') && !own.starts_with(typed) => typed.into(),
            _ => own,
        }
    }
}
