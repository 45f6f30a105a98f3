//! `\openin`, `\read` and `\readline` (tex.web §482-486, §1275).

use texpara_syntax::{FileKind, Lexeme, Step, Token, Tokenizer};

use crate::Flow;
use crate::files::InputStream;
use crate::reader::Reader;
use crate::state::{Int, Macro, Scope};

const LAST_STREAM: i32 = 15;

impl Reader<'_, '_> {
    pub(super) fn open_in(&mut self) -> Flow {
        let stream = self.scan_stream()?;
        self.files.close_input_stream(stream);
        self.scan_optional_equals()?;
        let name = self.scan_file_name()?;
        if self.files.open_picture_unread(stream, &name) {
            self.spend(super::SEARCH_COST)?;
        } else if let Ok(file) = self.find_file(&name, FileKind::Tex)? {
            self.files.open_for_reading(stream, &file, self.state.dialect());
        }
        Ok(())
    }

    pub(super) fn close_in(&mut self) -> Flow {
        let stream = self.scan_stream()?;
        self.files.close_input_stream(stream);
        Ok(())
    }

    /// `\ifeof`. Stream 18 is at its end, which says that no program may be run.
    pub(super) fn stream_is_closed(&mut self) -> Flow<bool> {
        let stream = self.scan_int()?;
        Ok(!self.files.is_open_for_reading(stream))
    }

    fn scan_stream(&mut self) -> Flow<i32> {
        self.scan_int_in(0..=LAST_STREAM, "the number of an input stream")
    }

    pub(super) fn read_to_macro(&mut self, scope: Scope, is_verbatim: bool) -> Flow {
        let stream = self.scan_int()?;
        if !self.scan_keyword("to")? {
            self.error("`\\read` lacks its `to`", "write `\\read<stream> to \\name`");
        }
        let name = self.scan_name()?;
        let Some(mut input) = self.files.take_input_stream(stream, self.state.dialect()) else {
            return Err(self.fatal(
                "`\\read` has no open file, and texpara never asks the terminal",
                "test `\\ifeof` first",
            ));
        };
        let start = self.mouth.scratch.len();
        if self.read_lines(&mut input, is_verbatim)? {
            self.files.restore_input_stream(stream, input);
        }
        self.define_from_scratch(name, Macro::default(), start, scope)
    }

    /// Appends to the scratch tokens a line, and more until the braces match. Returns false at the file's end.
    fn read_lines(&mut self, input: &mut InputStream, is_verbatim: bool) -> Flow<bool> {
        let lines = &mut input.lines;
        let end_line = self.state.character(Int::EndLineChar);
        let mut depth = 0;
        loop {
            let has_line = !lines.is_exhausted() && lines.next_line(end_line);
            if has_line {
                self.mouth.budget.progress.note_data_line(input.novelty, lines.line_length());
            } else {
                *lines = self.state.dialect().tokenizer("".into());
                lines.next_line(end_line);
            }
            self.spend(lines.line_length())?;
            let at = self.mouth.at;
            if is_verbatim {
                self.mouth
                    .scratch
                    .extend(lines.take_line().chars().map(|c| Lexeme { token: Token::printed(c), at }));
                return Ok(has_line);
            }
            depth = self.read_tokens(lines, depth);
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
    fn read_tokens(&mut self, lines: &mut Tokenizer, mut depth: i32) -> i32 {
        loop {
            let token = match self.state.next_token(lines) {
                Step::Token(token) => token,
                Step::BlankLine => self.state.par_token(),
                Step::Invalid(character) => {
                    self.report_invalid_character(character, self.mouth.at);
                    continue;
                }
                Step::EndOfLine => return depth,
            };
            depth += token.nesting();
            if depth < 0 {
                return 0;
            }
            self.mouth.scratch.push(Lexeme { token, at: self.mouth.at });
        }
    }
}
