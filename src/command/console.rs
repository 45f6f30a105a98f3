//! Standard output and standard error. Neither panics when its reader has gone.

use std::io::{self, IsTerminal, Write};

use anyhow::{Context, Result};
use texpara_driver::Built;
use texpara_syntax::{Diagnostic, MessageFormat, Position, Sources, render};

use super::{Status, WrongCall};

#[derive(Clone, Copy)]
pub struct Console {
    pub format: MessageFormat,
}

impl Default for Console {
    fn default() -> Self {
        let is_unwanted = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        Self { format: MessageFormat::Human { color: io::stderr().is_terminal() && !is_unwanted } }
    }
}

impl Console {
    pub fn is_for_people(self) -> bool {
        matches!(self.format, MessageFormat::Human { .. })
    }

    pub fn diagnostics(self, built: &Built) {
        let gap = if self.is_for_people() { "\n\n" } else { "\n" };
        built.diagnostics.iter().for_each(|diagnostic| say(&(built.render(diagnostic, self.format) + gap)));
    }

    /// Reports an error that lies in no document.
    pub fn fail(self, error: &anyhow::Error) -> Status {
        let diagnostic = Diagnostic::error(Position::NOWHERE, format!("{error:#}"));
        let format = if self.is_for_people() { MessageFormat::Short } else { self.format };
        say(&(render(&diagnostic, &Sources::default(), "texpara", format) + "\n"));
        if error.is::<WrongCall>() { Status::WrongCall } else { Status::Fault }
    }
}

pub fn print(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush()).context("cannot write to standard output")
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn say(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
