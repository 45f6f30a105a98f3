//! Diagnostics at the reader's present place, with the macros that led there.

mod from_format;
mod unclosed;
mod undefined;
mod unread;

use rustc_hash::FxHashMap;
use texpara_syntax::{Diagnostic, Kind, Label, Lexeme, Name, Position, Token};

use crate::dump::{DumpReader, DumpWriter};
use crate::reader::{Mouth, Reader};
use crate::reporter::Evidence;
use crate::state::{Int, Scope};
use crate::{Flow, Stop};

/// The work that recovering from an error counts for, so that a loop of recoveries soon ends.
pub(crate) const RECOVERY_COST: usize = 20_000;
/// How many of the macros being expanded an error names.
const LONGEST_CHAIN: usize = 4;

/// What the format has said about diagnostics that are still to come.
#[derive(Clone, Default)]
pub(super) struct Advice {
    /// For its next report.
    next_place: Option<Position>,
    next_labels: Vec<Label>,
    /// For undefined names: for one, and for all.
    undefined_hints: FxHashMap<Name, String>,
    undefined_notes: Vec<String>,
}

impl Mouth {
    pub fn dump(&self, out: &mut DumpWriter) {
        let mut hints: Vec<_> = self.advice.undefined_hints.iter().collect();
        hints.sort();
        out.each(hints, |out, (name, hint)| {
            out.word(name.0);
            out.text(hint);
        });
    }

    pub fn load(&mut self, source: &mut DumpReader) {
        self.advice.undefined_hints = source.each(|source| (Name(source.word()), source.text().into()));
    }
}

impl Reader<'_, '_> {
    #[cold]
    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        self.report_with(diagnostic, Evidence::None);
    }

    /// Reports an error that shows the engine to be in another mode or group than the author meant.
    #[cold]
    pub(crate) fn report_misplaced(&mut self, diagnostic: Diagnostic) {
        self.report_with(diagnostic, Evidence::Misplaced);
    }

    /// The same at the latest primitive.
    #[cold]
    pub(crate) fn misplaced(&mut self, message: impl Into<String>, hint: impl Into<String>) {
        self.report_misplaced(Diagnostic::error(self.mouth.at, message).hint(hint));
    }

    #[cold]
    fn report_with(&mut self, diagnostic: Diagnostic, evidence: Evidence) {
        if !diagnostic.is_error() {
            return self.reporter.add_warning(diagnostic);
        }
        self.mouth.note_work(RECOVERY_COST);
        if let count @ 1.. = self.state.int(Int::ReportMuted) {
            return self.state.set_int(Int::ReportMuted, count.saturating_add(1), Scope::Local);
        }
        if self.reporter.has_too_many_errors() {
            return;
        }
        if self.reporter.has_error_at(diagnostic.at) || !self.reporter.absorbs(&diagnostic, evidence) {
            self.abandon(diagnostic);
            self.reporter.weigh(evidence);
        } else if self.reporter.has_too_many_errors() {
            self.mouth.budget.audit_now();
        }
    }

    /// Gives a diagnostic, unless one with the same words has been given anywhere.
    #[cold]
    pub(crate) fn report_once(&mut self, diagnostic: Diagnostic) {
        if self.reporter.is_new(&diagnostic.message) {
            self.report(diagnostic);
        }
    }

    /// Reports an error at the latest primitive. The hint may be empty.
    #[cold]
    pub(crate) fn error(&mut self, message: impl Into<String>, hint: impl Into<String>) {
        self.report(Diagnostic::error(self.mouth.at, message).hint(hint));
    }

    #[cold]
    pub(crate) fn warn(&mut self, kind: Kind, message: impl Into<String>, hint: impl Into<String>) {
        self.report(Diagnostic::warning(kind, self.mouth.at, message).hint(hint));
    }

    /// Reports an error after which the run cannot go on.
    #[cold]
    pub(crate) fn fatal(&mut self, message: impl Into<String>, hint: impl Into<String>) -> Stop {
        self.abandon(Diagnostic::error(self.mouth.at, message).hint(hint))
    }

    /// Records an error, unless its place has one, and gives the means to end the run.
    #[cold]
    pub(crate) fn abandon(&mut self, mut diagnostic: Diagnostic) -> Stop {
        if !self.reporter.has_error_at(diagnostic.at) {
            diagnostic.notes.extend(self.expansion_note(&diagnostic));
            self.reporter.add_error(diagnostic);
        }
        if self.reporter.has_too_many_errors() {
            self.mouth.budget.audit_now();
        }
        Stop
    }

    /// Reports that the present command has nothing to end.
    #[cold]
    pub(crate) fn report_extra(&mut self, missing: &str) -> Flow {
        let name = self.author_command(self.mouth.current);
        self.misplaced(
            format!("extra `{name}`: no {missing} is open here"),
            "delete it, or add what it should end",
        );
        Ok(())
    }

    /// Tells of each conditional that is open at the document's end.
    pub(crate) fn warn_of_open_conditionals(&mut self) {
        while let Some(open) = self.mouth.conditions.pop() {
            let name = open.test.name();
            self.reporter
                .log_line(&format!("(\\end occurred when \\{name} on line {} was incomplete)", open.line));
            let diagnostic =
                Diagnostic::warning(Kind::General, open.at, "the conditional that begins here never ends");
            self.report_once(diagnostic.hint("add its `\\fi`"));
        }
    }

    /// The command that the author typed, and the macros that it led to, unless the message names it.
    fn expansion_note(&self, diagnostic: &Diagnostic) -> Option<String> {
        let typed = self.reporter.typed_at(diagnostic.at).filter(|typed| typed.starts_with('\\'))?;
        if diagnostic.message.contains(typed) || diagnostic.at != self.mouth.at {
            return None;
        }
        let calls = self.mouth.input.calls().map(|name| self.state.token_text(Token::named(name)));
        let mut chain = vec![typed.to_owned()];
        chain.extend(
            calls.skip_while(|name| name != typed).filter(|name| !name.contains('@') && name != typed),
        );
        chain.dedup();
        chain.truncate(LONGEST_CHAIN);
        Some(format!("in `{}`", chain.join("`, which calls `")))
    }

    pub(crate) fn author_command(&self, lexeme: Lexeme) -> String {
        self.reporter.author_command(self.state, lexeme)
    }
}

impl Reader<'_, '_> {
    #[cold]
    pub(crate) fn report_wrong_mode(&mut self) {
        let (name, mode) = (self.author_command(self.mouth.current), self.stomach.mode());
        let hint = match mode {
            _ if mode.is_vertical() => "no paragraph has begun here: put text or `\\leavevmode` first",
            _ if mode.is_math() => "move it out of the formula",
            _ => "end the paragraph first, with a blank line",
        };
        self.misplaced(format!("`{name}` cannot be used in {}", mode.name()), hint);
    }
}
