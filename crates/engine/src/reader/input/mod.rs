//! Reading the next token, without expanding it (tex.web §341-365).

mod calls;
mod cells;
mod stack;

use texpara_syntax::{Category, Diagnostic, Lexeme, Position, Step, Token};

pub(crate) use cells::{OUTSIDE_CELL, OpenAlignment};
pub(crate) use stack::{Input, InputFile, Provenance};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::Reader;
use crate::reader::expand::watches::END_OF_CALL;
use crate::state::{Command, Int, RegisterKind, Toks};

/// The `\XeTeXinputnormalization` that parts accents from their letters. Otherwise files are composed.
const DECOMPOSED: i32 = 2;

/// A token that has been read, with its meaning.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(8))]
pub(crate) struct Scanned {
    pub token: Token,
    pub at: Position,
    pub command: Command,
}

impl Default for Scanned {
    fn default() -> Self {
        Self { token: Token::SPACE, at: Position::NOWHERE, command: Command::Character(Token::SPACE) }
    }
}

impl From<Scanned> for Lexeme {
    #[inline]
    fn from(item: Scanned) -> Self {
        Self { token: item.token, at: item.at }
    }
}

/// Text that is being read to its end, in which no file may end and no `\outer` macro occur.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub kind: ScanKind,
    /// The command that the text belongs to.
    pub owner: Token,
    pub at: Position,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ScanKind {
    Argument,
    Definition,
    Text,
    SkippedBranch,
    Preamble,
}

impl Reader<'_, '_> {
    #[inline(always)]
    pub(crate) fn next(&mut self) -> Flow<Scanned> {
        let lexeme = match self.mouth.input.pop() {
            Some(lexeme) => lexeme,
            None => self.next_from_file()?,
        };
        let Lexeme { token, at } = lexeme;
        if self.mouth.input.align_state != 0 {
            if let Some(name) = token.name() {
                let command = self.state.command_of(name);
                if !command.is_outer() {
                    return Ok(Scanned { token, at, command });
                }
            } else if token.is_character() {
                self.mouth.input.align_state += token.nesting();
                return Ok(Scanned { token, at, command: Command::Character(token) });
            }
        }
        // Returning the item itself would force that of the usual path through memory.
        self.read_notable(lexeme)?;
        Ok(self.mouth.input.notable)
    }

    /// Reads a marked token, an `\outer` macro or a token that may end a cell.
    #[inline(never)]
    fn read_notable(&mut self, Lexeme { token: marked, at }: Lexeme) -> Flow {
        if marked == END_OF_CALL {
            self.end_calls(at);
            self.mouth.input.notable = self.next()?;
            return Ok(());
        }
        let token = marked.unmarked();
        self.mouth.input.align_state += token.nesting();
        let is_suspended = marked.is_not_expanded() && self.state.command(token).expands();
        let command = if is_suspended { Command::NotExpanded } else { self.state.command(token) };
        self.mouth.input.notable = Scanned { token, at, command };
        if marked.ends_template() {
            self.mouth.input.align_state = 0;
        } else if !token.is_brace() && self.is_eventful(token) && !is_suspended {
            self.mouth.input.notable = self.inspect(self.mouth.input.notable)?;
        }
        Ok(())
    }

    /// Whether reading a token may end a cell or be forbidden.
    #[inline]
    pub(crate) fn is_eventful(&self, token: Token) -> bool {
        match self.state.command(token) {
            Command::Character(token) => token.is(Category::AlignmentTab),
            Command::Macro(call) => call.is_outer(),
            command => {
                matches!(command, Command::Primitive(Primitive::CR | Primitive::CRCR | Primitive::SPAN))
            }
        }
    }

    /// Reads a token that may be `\outer`, or come from beyond the end of a file.
    pub(crate) fn next_unguarded(&mut self) -> Flow<Scanned> {
        let scan = self.mouth.scan.take();
        let item = self.next();
        self.mouth.scan = scan;
        item
    }

    /// Puts tokens before the rest of the input.
    #[inline]
    pub(crate) fn insert_all(&mut self, tokens: &[Token]) -> Flow {
        self.make_room_for_tokens(tokens.len())?;
        self.mouth.input.push(tokens, self.mouth.at);
        Ok(())
    }

    /// Puts text before the rest of the input, as the characters that `\string` would give.
    pub(crate) fn insert_text(&mut self, text: &str) -> Flow {
        self.make_room_for_tokens(text.len())?;
        let at = self.mouth.at;
        self.mouth.input.pending.extend(text.chars().rev().map(|c| Lexeme { token: Token::printed(c), at }));
        Ok(())
    }

    /// Puts `\everypar` or one of its kin before the rest of the input.
    #[inline]
    pub(crate) fn insert_parameter(&mut self, parameter: Toks) -> Flow {
        if self.state.tokens(parameter).is_empty() {
            return Ok(());
        }
        let tokens = self.state.tokens(parameter).clone();
        if self.state.int(Int::TracingMacros) > 1 {
            self.trace_parameter(RegisterKind::Toks.parameter_names()[parameter as usize], &tokens);
        }
        self.insert_all(&tokens)
    }

    /// Runs `read` with `scan` as the text being read.
    #[inline]
    pub(crate) fn scanning<T>(&mut self, scan: Scan, read: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let outer = self.mouth.scan.replace(scan);
        let result = read(self);
        self.mouth.scan = outer;
        result
    }

    /// Deals with a token that ends a cell, or that may not stand where it does.
    #[inline(never)]
    fn inspect(&mut self, item: Scanned) -> Flow<Scanned> {
        match item.command {
            Command::Character(token) if !token.is(Category::AlignmentTab) => Ok(item),
            Command::Character(_) | Command::Primitive(Primitive::CR | Primitive::CRCR | Primitive::SPAN)
                if self.mouth.input.align_state == 0 =>
            {
                self.insert_template_end(item)?;
                self.next()
            }
            command if command.is_outer() => match self.mouth.scan {
                Some(scan) => Err(self.report_interrupted_scan(scan, Some(item))),
                None => Ok(item),
            },
            _ => Ok(item),
        }
    }

    #[inline(never)]
    fn next_from_file(&mut self) -> Flow<Lexeme> {
        self.mouth.input.end_calls();
        loop {
            let Some(file) = self.mouth.input.files.last_mut() else { return Err(self.report_missing_end()) };
            let step = self.state.next_token(&mut file.tokenizer);
            let at = file.position();
            match step {
                Step::Token(token) => {
                    if let Some(name) = token.name()
                        && self.state.command_of(name) == Command::Undefined
                    {
                        self.supply_function(name);
                    }
                    return Ok(Lexeme { token, at });
                }
                Step::BlankLine => return Ok(Lexeme { token: self.state.par_token(), at }),
                Step::Invalid(character) => self.report_invalid_character(character, at),
                Step::EndOfLine => self.next_line(at)?,
            }
            if let Some(lexeme) = self.mouth.input.pop() {
                return Ok(lexeme);
            }
        }
    }

    /// Moves to the next line of the innermost file, or leaves that file.
    fn next_line(&mut self, at: Position) -> Flow {
        let Some(file) = self.mouth.input.files.last_mut() else { return Ok(()) };
        if !file.is_cut_short && file.tokenizer.next_line(self.state.character(Int::EndLineChar)) {
            if self.state.int(Int::InputNormalization) == DECOMPOSED {
                file.tokenizer.decompose_line();
            }
            let length = file.tokenizer.line_length();
            self.mouth.budget.progress.note_source_line(file.novelty, length);
            return self.spend(length);
        }
        if !file.is_cut_short && !std::mem::replace(&mut file.saw_end, true) {
            let at_command = std::mem::replace(&mut self.mouth.at, at);
            self.insert_parameter(Toks::EveryEof)?;
            self.mouth.at = at_command;
            return Ok(());
        }
        self.mouth.end_of_input = at;
        self.mouth.input.close();
        self.mouth.scan.map_or(Ok(()), |scan| Err(self.report_interrupted_scan(scan, None)))
    }

    #[cold]
    pub(crate) fn report_invalid_character(&mut self, character: char, at: Position) {
        let message = format!("invalid character U+{:04X}", character as u32);
        self.report(Diagnostic::error(at, message).hint("delete it: it may be invisible in an editor"));
    }
}
