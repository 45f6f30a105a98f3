//! Diagnostics: collecting them, and keeping one mistake from becoming many.

mod from_format;
mod misplaced;
mod unclosed;
mod undefined;

use rustc_hash::{FxHashMap, FxHashSet};
use texpara_syntax::{Diagnostic, Kind, Label, Lexeme, Name, Position, Token};

use crate::engine::{Engine, Flow, Stop};

/// The work that recovering from an error counts for, so that a loop of recoveries soon ends.
pub(crate) const RECOVERY_COST: usize = 20_000;
const MOST_ERRORS: usize = 100;
const MOST_WARNINGS: usize = 10_000;
/// In characters.
const LONGEST_MESSAGE: usize = 2000;
/// How many of the macros being expanded an error names.
const LONGEST_CHAIN: usize = 4;

#[derive(Default)]
pub(crate) struct Reports {
    pub diagnostics: Vec<Diagnostic>,
    errors: usize,
    /// The places that an error has been given for. What else goes wrong there follows from it.
    faulty_places: FxHashSet<Position>,
    /// Each warning given, with its place; or with none, if it is given only once.
    warnings: FxHashSet<(Position, String)>,
    /// What the format has said of its next report.
    next_place: Option<Position>,
    next_labels: Vec<Label>,
    /// What the format has said of undefined names: of one, and of all.
    undefined_hints: FxHashMap<Name, String>,
    undefined_notes: Vec<String>,
}

impl Reports {
    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub fn has_too_many_errors(&self) -> bool {
        self.errors >= MOST_ERRORS
    }
}

impl Engine<'_> {
    #[cold]
    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        let reports = &mut self.reports;
        if !diagnostic.is_error() {
            if reports.warnings.len() < MOST_WARNINGS
                && reports.warnings.insert((diagnostic.at, diagnostic.message.clone()))
            {
                self.record(diagnostic);
            }
            return;
        }
        self.budget.note_work(RECOVERY_COST);
        if !reports.has_too_many_errors() && reports.faulty_places.insert(diagnostic.at) {
            reports.faulty_places.extend(diagnostic.labels.iter().map(|label| label.at));
            self.record_error(diagnostic);
        }
    }

    /// Gives a warning, unless one with the same words has been given anywhere.
    #[cold]
    pub(crate) fn report_once(&mut self, diagnostic: Diagnostic) {
        if self.reports.warnings.insert((Position::NOWHERE, diagnostic.message.clone())) {
            self.report(diagnostic);
        }
    }

    /// Reports an error at the latest primitive. The hint may be empty.
    #[cold]
    pub(crate) fn error(&mut self, message: impl Into<String>, hint: impl Into<String>) {
        self.report(Diagnostic::error(self.at, message).hint(hint));
    }

    #[cold]
    pub(crate) fn warn(&mut self, kind: Kind, message: impl Into<String>, hint: impl Into<String>) {
        self.report(Diagnostic::warning(kind, self.at, message).hint(hint));
    }

    /// Reports an error after which the run cannot go on.
    #[cold]
    pub(crate) fn fatal(&mut self, message: impl Into<String>, hint: impl Into<String>) -> Stop {
        self.abandon(Diagnostic::error(self.at, message).hint(hint))
    }

    #[cold]
    pub(crate) fn abandon(&mut self, diagnostic: Diagnostic) -> Stop {
        if !self.reports.faulty_places.contains(&diagnostic.at) {
            self.record_error(diagnostic);
        }
        Stop
    }

    /// Reports that the present command has nothing to end.
    #[cold]
    pub(crate) fn report_extra(&mut self, missing: &str) -> Flow {
        let name = self.author_command(self.current);
        self.error(
            format!("extra `{name}`: no {missing} is open here"),
            "delete it, or add what it should end",
        );
        Ok(())
    }

    fn record_error(&mut self, mut diagnostic: Diagnostic) {
        diagnostic.notes.extend(self.expansion_note(&diagnostic));
        self.reports.errors += 1;
        if self.reports.has_too_many_errors() {
            diagnostic
                .notes
                .push(format!("that makes {MOST_ERRORS} errors, so the rest of the document is not read"));
            self.budget.audit_now();
        }
        self.log_line(&format!("! {:.LONGEST_MESSAGE$}.\n", diagnostic.message));
        self.record(diagnostic);
    }

    fn record(&mut self, mut diagnostic: Diagnostic) {
        for text in diagnostic.notes.iter_mut().chain(&mut diagnostic.hints).chain([&mut diagnostic.message])
        {
            if let Some((end, _)) = text.char_indices().nth(LONGEST_MESSAGE) {
                text.replace_range(end.., "...");
            }
        }
        self.reports.diagnostics.push(diagnostic);
    }

    /// The command that the author typed, and the macros that it led to, unless the message names it.
    fn expansion_note(&self, diagnostic: &Diagnostic) -> Option<String> {
        let typed = self.typed_at(diagnostic.at).filter(|typed| typed.starts_with('\\'))?;
        if diagnostic.message.contains(typed) || diagnostic.at != self.at {
            return None;
        }
        let calls = self.input.calls().map(|name| self.token_text(Token::named(name)));
        let mut chain = vec![typed.to_owned()];
        chain.extend(
            calls.skip_while(|name| name != typed).filter(|name| !name.contains('@') && name != typed),
        );
        chain.dedup();
        chain.truncate(LONGEST_CHAIN);
        Some(format!("in `{}`", chain.join("`, which calls `")))
    }

    /// The control sequence or character at a place in the author's source.
    pub(crate) fn typed_at(&self, at: Position) -> Option<&str> {
        self.sources.locate(at).map(|location| location.typed()).filter(|typed| !typed.is_empty())
    }

    /// The command that the author typed, where a token is or comes from one.
    pub(crate) fn author_command(&self, lexeme: Lexeme) -> String {
        let own = self.token_text(lexeme.token);
        match self.typed_at(lexeme.at) {
            Some(typed) if typed.starts_with('\\') && !own.starts_with(typed) => typed.into(),
            _ => own,
        }
    }
}
