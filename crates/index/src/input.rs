//! The files that are read, and warnings about places in them.

use texpara_syntax::{Diagnostic, Kind, Position};

const MOST_WARNINGS: usize = 100;

/// An `.idx` or `.ist` file.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub bytes: &'a [u8],
    /// The position of the first byte, from which diagnostics take theirs.
    pub start: Position,
}

impl Input<'_> {
    pub(crate) fn position(self, offset: usize) -> Position {
        match self.start {
            Position::NOWHERE => Position::NOWHERE,
            Position(start) => Position(start + offset as u32),
        }
    }
}

/// Keeps the first warnings and counts the rest.
#[derive(Debug, Default)]
pub(crate) struct Warnings {
    shown: Vec<Diagnostic>,
    more: usize,
}

impl Warnings {
    pub fn add(&mut self, at: Position, message: impl Into<String>, hint: &str) {
        if self.shown.len() < MOST_WARNINGS {
            self.shown.push(Diagnostic::warning(Kind::References, at, message).hint(hint));
        } else {
            self.more += 1;
        }
    }

    pub fn finish(mut self) -> Vec<Diagnostic> {
        if self.more > 0 {
            let message = format!("the index has {} more warnings, which are not shown", self.more);
            self.shown.push(Diagnostic::warning(Kind::References, Position::NOWHERE, message));
        }
        self.shown
    }
}
