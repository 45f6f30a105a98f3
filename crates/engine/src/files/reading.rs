//! `\openin`, `\read` and `\readline` (tex.web §482-486, §1275).

use texpara_syntax::{Lexeme, Step, Token, Tokenizer};

use crate::engine::{Engine, Flow};
use crate::state::{Code, Command, Int, Macro, Meaning, Scope};

const LAST_STREAM: i32 = 15;

impl Engine<'_> {
    pub(crate) fn open_in(&mut self) -> Flow {
        let stream = self.scan_stream()?;
        self.files.readers.remove(&stream);
        self.scan_optional_equals()?;
        if let Some(file) = self.scan_file()? {
            // Packages open an image only to learn that it is there.
            let decoded = texpara_syntax::decode_with(&file.bytes, self.files.encoding);
            let text = decoded.map_or_else(|_| String::from_utf8_lossy(&file.bytes), |decoded| decoded.text);
            self.files.readers.insert(stream, Tokenizer::new(text.into()));
        }
        Ok(())
    }

    pub(crate) fn close_in(&mut self) -> Flow {
        let stream = self.scan_stream()?;
        self.files.readers.remove(&stream);
        Ok(())
    }

    /// `\ifeof`. Stream 18 is at its end, which says that no program may be run.
    pub(crate) fn stream_is_closed(&mut self) -> Flow<bool> {
        let stream = self.scan_int()?;
        Ok(!self.files.readers.contains_key(&stream))
    }

    fn scan_stream(&mut self) -> Flow<i32> {
        self.scan_int_in(0..=LAST_STREAM, "the number of an input stream")
    }

    pub(crate) fn read_to_macro(&mut self, scope: Scope, is_verbatim: bool) -> Flow {
        let stream = self.scan_int()?;
        if !self.scan_keyword("to")? {
            self.error("`\\read` lacks its `to`", "write `\\read<stream> to \\name`");
        }
        let name = self.scan_name()?;
        let Some(mut reader) = self.files.readers.remove(&stream) else {
            return Err(self.fatal(
                "`\\read` has no open file, and texpara never asks the terminal",
                "test `\\ifeof` first",
            ));
        };
        let start = self.scratch.len();
        if self.read_lines(&mut reader, is_verbatim)? {
            self.files.readers.insert(stream, reader);
        }
        let text = self.take_scratch(start)?;
        self.define(name, Meaning { command: Command::Macro(Macro::default()), text }, scope);
        Ok(())
    }

    /// Appends to the scratch tokens a line, and more until the braces match. Returns false at the file's end.
    fn read_lines(&mut self, reader: &mut Tokenizer, is_verbatim: bool) -> Flow<bool> {
        let end_line = self.state.character(Int::EndLineChar);
        let mut depth = 0;
        loop {
            let has_line = !reader.is_exhausted() && reader.next_line(end_line);
            if !has_line {
                *reader = Tokenizer::new("".into());
                reader.next_line(end_line);
            }
            self.spend(reader.line_length())?;
            let at = self.at;
            if is_verbatim {
                self.scratch
                    .extend(reader.take_line().chars().map(|c| Lexeme { token: Token::printed(c), at }));
                return Ok(has_line);
            }
            depth = self.read_tokens(reader, depth);
            if depth > 0 && !has_line {
                return Err(self
                    .fatal("the file ends inside the braces of a `\\read`", "add the `}` that is missing"));
            }
            if depth == 0 {
                return Ok(has_line);
            }
        }
    }

    /// Reads to the end of the line or to a `}` too many, and returns how many braces are then open.
    fn read_tokens(&mut self, reader: &mut Tokenizer, mut depth: i32) -> i32 {
        loop {
            let token = match reader.next(self.state.codes.table(Code::Category), &mut self.names) {
                Step::Token(token) => token,
                Step::BlankLine => self.par_token,
                Step::Invalid(character) => {
                    self.report_invalid_character(character, self.at);
                    continue;
                }
                Step::EndOfLine => return depth,
            };
            depth += token.nesting();
            if depth < 0 {
                return 0;
            }
            self.scratch.push(Lexeme { token, at: self.at });
        }
    }
}
