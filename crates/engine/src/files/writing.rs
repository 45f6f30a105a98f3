//! `\openout`, `\write` and `\closeout` (tex.web §1350-1375).

use std::fmt;
use std::rc::Rc;

use texpara_layout::Node;
use texpara_syntax::{Kind, Position};

use super::{Files, has_extension};
use crate::engine::{Engine, Flow};
use crate::primitives::Primitive;
use crate::print::Audience;
use crate::state::{Command, Int, TokenList};

/// What is written here would be run as a command, in TeX.
const SHELL: i32 = 18;
const LAST_STREAM: i32 = 127;

/// The payload of a whatsit that acts on a file when it is shipped.
pub(crate) enum Output {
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

impl Files {
    /// Adds text to a stream's file. Returns false if the stream is not open.
    pub fn write(&mut self, stream: i32, text: &str) -> bool {
        self.writers.get(&stream).inspect(|name| self.memory.append(name, text)).is_some()
    }

    fn close(&mut self, stream: i32) {
        if let Some(name) = self.writers.remove(&stream) {
            self.memory.close(&name);
        }
    }
}

impl Engine<'_> {
    pub(crate) fn append_output(&mut self, command: Primitive) -> Flow {
        let output = self.scan_output(command)?;
        self.append(Node::Whatsit(Box::new(Rc::new(output))));
        Ok(())
    }

    pub(crate) fn immediate(&mut self) -> Flow {
        let item = self.next_expanded()?;
        let Command::Primitive(command @ (Primitive::OpenOut | Primitive::Write | Primitive::CloseOut)) =
            item.command
        else {
            return self.execute_next(item);
        };
        self.current = item.into();
        let output = self.scan_output(command)?;
        self.perform_output(&output)
    }

    fn scan_output(&mut self, command: Primitive) -> Flow<Output> {
        if command == Primitive::Write {
            return Ok(Output::Write(Stream(self.scan_int()?), self.scan_text(false)?, self.current.at));
        }
        let stream = Stream(self.scan_int_in(-1..=LAST_STREAM, "the number of an output stream")?);
        if command == Primitive::CloseOut {
            return Ok(Output::Close(stream));
        }
        self.scan_optional_equals()?;
        Ok(Output::Open(stream, self.scan_file_name()?))
    }

    pub(crate) fn perform_output(&mut self, output: &Output) -> Flow {
        match *output {
            Output::Open(Stream(stream), ref name) => {
                self.files.close(stream);
                let name = name.strip_prefix("./").unwrap_or(name);
                let name = if has_extension(name) { name.into() } else { format!("{name}.tex") };
                self.files.memory.open(&name);
                self.files.writers.insert(stream, name);
            }
            Output::Close(Stream(stream)) => self.files.close(stream),
            Output::Write(Stream(stream), ref tokens, at) => {
                self.at = at;
                if self.state.int(Int::TracingMacros) > 1 {
                    self.trace_parameter("write", tokens);
                }
                self.is_writing = true;
                let text = self.expand_to_string(tokens);
                self.is_writing = false;
                self.at = at;
                self.write_line(stream, self.visible(&text?) + "\n");
            }
        }
        Ok(())
    }

    fn write_line(&mut self, stream: i32, line: String) {
        if stream == SHELL {
            let message = format!("a document runs no program, so `{:.60}` was not run", line.trim());
            self.warn(Kind::General, message, "run it yourself, before the build");
        } else if !self.files.write(stream, &line) {
            self.transcript.print(if stream < 0 { Audience::Log } else { Audience::Both }, "\n", &line);
        }
    }
}
