//! Standard output and standard error. Neither panics when its reader has gone, and no document or file
//! name can send a command to the terminal through them.

use std::io::{self, IsTerminal, Write};

use anyhow::{Context, Result};
use serde_json::json;
use texpara_driver::Built;
use texpara_syntax::{Diagnostic, Kind, MessageFormat, Position, Sources, render};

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
        built.choice.iter().for_each(|choice| self.note(&built.name, choice));
        let gap = if self.is_for_people() { "\n\n" } else { "\n" };
        built
            .diagnostics
            .iter()
            .for_each(|diagnostic| say_verbatim(&(built.render(diagnostic, self.format) + gap)));
        if self.is_for_people() && built.pdf.is_some() {
            say(&built.summary);
        }
    }

    /// Says something that is no fault. In JSON it has the fields of a diagnostic.
    pub fn note(self, file: &str, message: &str) {
        let line = match self.format {
            MessageFormat::Json => json!({
                "severity": "note", "kind": Kind::General.name(), "message": message,
                "file": file, "line": null, "column": null, "labels": [], "notes": [], "hints": [],
            })
            .to_string(),
            _ => format!("{file}: note: {message}").replace('\n', " "),
        };
        say(&(line + "\n"));
    }

    /// Reports an error that lies in no document.
    pub fn fail(self, error: &anyhow::Error) -> Status {
        let diagnostic = Diagnostic::error(Position::NOWHERE, format!("{error:#}"));
        let format = if self.is_for_people() { MessageFormat::Short } else { self.format };
        say(&(render(&diagnostic, &Sources::default(), "texpara", format) + "\n"));
        if error.is::<WrongCall>() { Status::WrongCall } else { Status::Fault }
    }
}

pub fn print_text(text: &str) -> Result<()> {
    print_with(|out| out.write_all(harmless(text).as_bytes()))
}

/// Writes to standard output what is no text for a person, such as a PDF.
pub fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = io::stdout().lock();
    write(&mut out).and_then(|()| out.flush()).context("cannot write to standard output")
}

/// Writes to standard error.
pub fn say(text: &str) {
    say_verbatim(&harmless(text));
}

/// The same for text whose control characters are our own. If it fails, there is nowhere left to say so.
pub fn say_verbatim(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Spells control characters out as TeX does, but for line feeds and tabs.
pub fn harmless(text: &str) -> String {
    let mut spelled = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_control() && !matches!(character, '\n' | '\t') {
            true => spelled += &format!("^^{:02x}", u32::from(character)),
            false => spelled.push(character),
        }
    }
    spelled
}
