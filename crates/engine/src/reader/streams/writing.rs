//! `\openout`, `\write` and `\closeout` (tex.web §1350-1375).

use std::fmt;

use texpara_syntax::{Kind, Position, Token};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::Reader;
use crate::reporter::Audience;
use crate::state::{Int, TokenList, Value};

/// What is written here would be run as a command, in TeX.
const SHELL: i32 = 18;
/// The work that such a command counts for.
const COMMAND_COST: usize = 200_000;
const LAST_STREAM: i32 = 127;

/// The payload of a whatsit that acts on a file when it is shipped.
pub(crate) enum FileWhatsit {
    Open(Stream, String),
    Write(Stream, TokenList, Position),
    Close(Stream),
}

#[derive(Clone, Copy)]
pub(crate) struct Stream(i32);

impl fmt::Display for Stream {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ..0 => out.write_str("-"),
            16 | 17 | 128.. => out.write_str("*"),
            number => number.fmt(out),
        }
    }
}

impl Reader<'_, '_> {
    /// Reads the rest of `\openout`, `\write` or `\closeout`.
    pub(crate) fn scan_output(&mut self, command: Primitive) -> Flow<FileWhatsit> {
        if command == Primitive::WRITE {
            return Ok(FileWhatsit::Write(
                Stream(self.scan_int()?),
                self.scan_text(false)?,
                self.mouth.current.at,
            ));
        }
        let stream = Stream(self.scan_int_in(-1..=LAST_STREAM, "the number of an output stream")?);
        if command == Primitive::CLOSE_OUT {
            return Ok(FileWhatsit::Close(stream));
        }
        self.scan_optional_equals()?;
        Ok(FileWhatsit::Open(stream, self.scan_file_name()?))
    }

    pub(crate) fn perform_output(&mut self, output: &FileWhatsit) -> Flow {
        match *output {
            FileWhatsit::Open(Stream(stream), ref name) => self.files.open_for_writing(stream, name),
            FileWhatsit::Close(Stream(stream)) => self.files.close_output_stream(stream),
            FileWhatsit::Write(Stream(stream), ref tokens, at) => {
                self.mouth.at = at;
                if self.state.int(Int::TracingMacros) > 1 {
                    self.trace_parameter("write", tokens);
                }
                let text = self.expand_at_shipout(tokens)?;
                self.mouth.at = at;
                self.write_line(stream, self.state.visible(&text) + "\n");
            }
        }
        Ok(())
    }

    /// Expands the text of a whatsit, which happens in no mode.
    pub(crate) fn expand_at_shipout(&mut self, tokens: &[Token]) -> Flow<String> {
        self.mouth.is_writing = true;
        let text = self.expand_to_string(tokens);
        self.mouth.is_writing = false;
        text
    }

    fn write_line(&mut self, stream: i32, line: String) {
        if stream == SHELL {
            self.request_command(self.state.dialect().unicode(&line).trim());
        } else if !self.files.write(stream, &self.state.dialect().bytes(&line)) {
            self.reporter.print(if stream < 0 { Audience::Log } else { Audience::Both }, "\n", &line);
        }
    }

    /// No program is run, but the host may know how to do the work of one.
    fn request_command(&mut self, command: &str) {
        self.mouth.note_work(COMMAND_COST);
        match self.files.perform(command, self.reporter.sources_mut()) {
            Some(diagnostics) => diagnostics.into_iter().for_each(|diagnostic| self.report(diagnostic)),
            None => {
                let message = format!("a document runs no program, so `{command:.60}` was not run");
                self.warn(Kind::General, message, "run it yourself, before the build");
            }
        }
    }

    /// `\shellescape`.
    pub(super) fn shell_escape(&self) -> Value {
        const RESTRICTED: i32 = 2;
        Value::Int(if self.files.takes_commands() { RESTRICTED } else { 0 })
    }
}
