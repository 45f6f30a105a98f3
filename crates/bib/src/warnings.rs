//! Warnings about entries, of which a large database could have more than anyone would read.

use texpara_syntax::{Diagnostic, Kind, Position};

const MOST_SHOWN: usize = 100;

pub(crate) fn warning(at: Position, message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(Kind::References, at, message)
}

/// Keeps the first warnings and counts the rest.
#[derive(Debug, Default)]
pub(crate) struct Warnings {
    shown: Vec<Diagnostic>,
    more: usize,
}

impl Warnings {
    pub fn add(&mut self, warning: Diagnostic) {
        if self.shown.len() == MOST_SHOWN {
            self.more += 1;
        } else if self.shown.last() != Some(&warning) {
            self.shown.push(warning);
        }
    }

    pub fn finish(mut self) -> Vec<Diagnostic> {
        if self.more > 0 {
            let message = format!("the bibliography has {} more warnings, which are not shown", self.more);
            self.shown.push(warning(Position::NOWHERE, message));
        }
        self.shown
    }
}
