//! The diagnostics of one run.

use std::cell::RefCell;

use rustc_hash::FxHashSet;
use texpara_syntax::{Diagnostic, Kind, Position};

/// A large database could have more faults than anyone would read.
const MOST_WARNINGS: usize = 100;

/// Every step may report, so the steps share it and it changes from within.
#[derive(Default)]
pub(crate) struct Report {
    diagnostics: RefCell<Vec<Diagnostic>>,
}

impl Report {
    /// A fault in a database.
    pub fn warn(&self, at: Position, message: String, hint: &str) {
        self.diagnostics.borrow_mut().push(Diagnostic::warning(Kind::References, at, message).hint(hint));
    }

    /// Something that the control file asks for, and that is not done.
    pub fn lacks(&self, what: &str, outcome: &str) {
        let message = format!("biblatex asks for {what}, which texpara does not support");
        let warning = Diagnostic::warning(Kind::Packages, Position::NOWHERE, message).note(outcome);
        self.diagnostics.borrow_mut().push(warning);
    }

    /// A fault that leaves the document without a bibliography.
    pub fn fail(&self, message: String, hint: &str) {
        self.diagnostics.borrow_mut().push(Diagnostic::error(Position::NOWHERE, message).hint(hint));
    }

    /// The diagnostics in the order of their places, each once, however many sections came upon it.
    pub fn finish(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics.take();
        let mut seen = FxHashSet::default();
        diagnostics.retain(|diagnostic| seen.insert((diagnostic.at, diagnostic.message.clone())));
        diagnostics.sort_by_key(|diagnostic| diagnostic.at);
        let mut warnings = 0;
        diagnostics.retain(|diagnostic| {
            warnings += usize::from(!diagnostic.is_error());
            diagnostic.is_error() || warnings <= MOST_WARNINGS
        });
        if let Some(more @ 1..) = warnings.checked_sub(MOST_WARNINGS) {
            let message = format!("the bibliography has {more} more warnings, which are not shown");
            diagnostics.push(Diagnostic::warning(Kind::References, Position::NOWHERE, message));
        }
        diagnostics
    }
}
