//! Reading the next token, without expanding it (tex.web §341-365).

mod skim;
mod stack;

use texpara_syntax::{Category, Diagnostic, Lexeme, Position, Step, Token};

pub(crate) use skim::Skim;
pub(crate) use stack::{Input, Origin};

use crate::engine::{Engine, Flow};
use crate::primitives::Primitive;
use crate::state::{Code, Command, Int, RegisterKind, Toks};

/// The `\XeTeXinputnormalization` that parts accents from their letters. Otherwise files are composed.
const DECOMPOSED: i32 = 2;

/// A token that has been read, with its meaning.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(8))]
pub(crate) struct Item {
    pub token: Token,
    pub at: Position,
    pub command: Command,
}

impl Default for Item {
    fn default() -> Self {
        Self { token: Token::SPACE, at: Position::NOWHERE, command: Command::Character(Token::SPACE) }
    }
}

impl From<Item> for Lexeme {
    #[inline]
    fn from(item: Item) -> Self {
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

impl Engine<'_> {
    #[inline(always)]
    pub(crate) fn next(&mut self) -> Flow<Item> {
        let lexeme = match self.input.pop() {
            Some(lexeme) => lexeme,
            None => self.next_from_file()?,
        };
        let Lexeme { token, at } = lexeme;
        if self.input.align_state != 0 {
            if let Some(name) = token.name() {
                let command = self.state.meanings.command(name);
                if !command.is_outer() {
                    return Ok(Item { token, at, command });
                }
            } else if token.is_character() {
                self.input.align_state += token.nesting();
                return Ok(Item { token, at, command: Command::Character(token) });
            }
        }
        // Returning the item itself would force that of the usual path through memory.
        self.read_notable(lexeme)?;
        Ok(self.input.notable)
    }

    /// Reads a marked token, an `\outer` macro or a token that may end a cell.
    #[inline(never)]
    fn read_notable(&mut self, Lexeme { token: marked, at }: Lexeme) -> Flow {
        let token = marked.unmarked();
        self.input.align_state += token.nesting();
        let is_suspended = marked.is_not_expanded() && self.state.command(token).expands();
        let command = if is_suspended { Command::NotExpanded } else { self.state.command(token) };
        self.input.notable = Item { token, at, command };
        if marked.ends_template() {
            self.input.align_state = 0;
        } else if !token.is_brace() && self.is_eventful(token) && !is_suspended {
            self.input.notable = self.inspect(self.input.notable)?;
        }
        Ok(())
    }

    /// How many of the next tokens lie on the stack, are no braces, and have a meaning that `is_plain`.
    /// Reading those has no effect, so a caller may take them all at once.
    #[inline(always)]
    pub(crate) fn plain_run(&self, is_plain: impl Fn(Command) -> bool) -> usize {
        if self.input.align_state == 0 {
            return 0;
        }
        let is_passed = |token: Token| match token.name() {
            Some(name) => {
                let command = self.state.meanings.command(name);
                is_plain(command) && !command.is_outer()
            }
            None => token.is_character() && !token.is_brace() && is_plain(Command::Character(token)),
        };
        self.input.ready().iter().rev().take_while(|lexeme| is_passed(lexeme.token)).count()
    }

    /// Whether reading a token may end a cell or be forbidden.
    #[inline]
    pub(crate) fn is_eventful(&self, token: Token) -> bool {
        match self.state.command(token) {
            Command::Character(token) => token.is(Category::AlignmentTab),
            Command::Macro(call) => call.is_outer(),
            command => {
                matches!(command, Command::Primitive(Primitive::Cr | Primitive::CrCr | Primitive::Span))
            }
        }
    }

    /// Reads a token that may be `\outer`, or come from beyond the end of a file.
    pub(crate) fn next_unguarded(&mut self) -> Flow<Item> {
        let scan = self.scan.take();
        let item = self.next();
        self.scan = scan;
        item
    }

    /// Puts back a token that has been read.
    #[inline]
    pub(crate) fn back(&mut self, item: impl Into<Lexeme>) {
        self.input.back(item.into());
    }

    /// Puts a token of the engine's making before the rest of the input.
    #[inline]
    pub(crate) fn insert(&mut self, token: Token) {
        self.input.pending.push(Lexeme { token, at: self.at });
    }

    /// Puts tokens before the rest of the input.
    #[inline]
    pub(crate) fn insert_all(&mut self, tokens: &[Token]) -> Flow {
        self.make_room_for_tokens(tokens.len())?;
        self.input.push(tokens, self.at);
        Ok(())
    }

    /// Puts text before the rest of the input, as the characters that `\string` would give.
    pub(crate) fn insert_text(&mut self, text: &str) -> Flow {
        self.make_room_for_tokens(text.len())?;
        let at = self.at;
        self.input.pending.extend(text.chars().rev().map(|c| Lexeme { token: Token::printed(c), at }));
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

    /// `\inputlineno`, which a macro that has looked ahead can hold back with `\input@line`.
    pub(crate) fn input_line(&self) -> u32 {
        u32::try_from(self.state.int(Int::InputLine))
            .ok()
            .filter(|&line| line > 0)
            .unwrap_or(self.input.line())
    }

    /// Runs `read` with `scan` as the text being read.
    #[inline]
    pub(crate) fn scanning<T>(&mut self, scan: Scan, read: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let outer = self.scan.replace(scan);
        let result = read(self);
        self.scan = outer;
        result
    }

    /// Deals with a token that ends a cell, or that may not stand where it does.
    #[inline(never)]
    fn inspect(&mut self, item: Item) -> Flow<Item> {
        match item.command {
            Command::Character(token) if !token.is(Category::AlignmentTab) => Ok(item),
            Command::Character(_) | Command::Primitive(Primitive::Cr | Primitive::CrCr | Primitive::Span)
                if self.input.align_state == 0 =>
            {
                self.end_cell_text(item)?;
                self.next()
            }
            command if command.is_outer() => match self.scan {
                Some(scan) => Err(self.report_interrupted_scan(scan, Some(item))),
                None => Ok(item),
            },
            _ => Ok(item),
        }
    }

    #[inline(never)]
    fn next_from_file(&mut self) -> Flow<Lexeme> {
        self.input.end_calls();
        loop {
            let Some(file) = self.input.files.last_mut() else { return Err(self.report_missing_end()) };
            let step = file.tokenizer.next(self.state.codes.table(Code::Category), &mut self.names);
            let at = file.position();
            match step {
                Step::Token(token) => {
                    if let Some(name) = token.name()
                        && self.state.meanings.command(name) == Command::Undefined
                    {
                        self.supply_function(name);
                    }
                    return Ok(Lexeme { token, at });
                }
                Step::BlankLine => return Ok(Lexeme { token: self.par_token, at }),
                Step::Invalid(character) => self.report_invalid_character(character, at),
                Step::EndOfLine => self.next_line(at)?,
            }
            if let Some(lexeme) = self.input.pop() {
                return Ok(lexeme);
            }
        }
    }

    /// Moves to the next line of the innermost file, or leaves that file.
    fn next_line(&mut self, at: Position) -> Flow {
        let Some(file) = self.input.files.last_mut() else { return Ok(()) };
        if !file.is_cut_short && file.tokenizer.next_line(self.state.character(Int::EndLineChar)) {
            if file.is_new {
                self.budget.note_reading();
            }
            if self.state.int(Int::InputNormalization) == DECOMPOSED {
                file.tokenizer.decompose_line();
            }
            let length = file.tokenizer.line_length();
            return self.spend(length);
        }
        if !file.is_cut_short && !std::mem::replace(&mut file.saw_end, true) {
            let at_command = std::mem::replace(&mut self.at, at);
            self.insert_parameter(Toks::EveryEof)?;
            self.at = at_command;
            return Ok(());
        }
        self.end_of_input = at;
        self.input.close();
        self.scan.map_or(Ok(()), |scan| Err(self.report_interrupted_scan(scan, None)))
    }

    #[cold]
    pub(crate) fn report_invalid_character(&mut self, character: char, at: Position) {
        let message = format!("invalid character U+{:04X}", character as u32);
        self.report(Diagnostic::error(at, message).hint("delete it: it may be invisible in an editor"));
    }
}
