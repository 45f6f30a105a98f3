//! What is waiting to be read.
//!
//! TeX keeps a stack of token lists. Here they are one stack of tokens, the next one on top:
//! expanding a macro pushes its body with the arguments filled in, reading pops, and a tail call
//! leaves nothing behind. A file lies under the tokens that were pushed since it was opened.

use texpara_syntax::{Lexeme, Name, Position, Token, Tokenizer};

use super::calls::Calls;
use crate::files::Novelty;
use crate::reader::{OUTSIDE_CELL, Scanned};

/// Where in the author's source a file's tokens are said to be.
#[derive(Clone, Copy)]
pub(crate) enum Provenance {
    /// The author's own file, which starts at this position.
    Own(Position),
    /// Bundled or generated text, which answers to the command that asked for it.
    Borrowed(Position),
}

#[derive(Clone)]
pub(crate) struct InputFile {
    pub tokenizer: Tokenizer,
    pub origin: Provenance,
    pub novelty: Novelty,
    /// Set by `\endinput`.
    pub is_cut_short: bool,
    /// Whether `\everyeof` has been inserted.
    pub saw_end: bool,
    /// The floor of the file beneath.
    floor_beneath: usize,
    /// How many calls were at work when it was opened.
    calls_beneath: usize,
}

impl InputFile {
    #[inline]
    pub fn position(&self) -> Position {
        match self.origin {
            Provenance::Own(start) => self.tokenizer.position(start),
            Provenance::Borrowed(at) => at,
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Input {
    pub pending: Vec<Lexeme>,
    /// How many of the pending tokens lie under the innermost file.
    pub floor: usize,
    pub files: Vec<InputFile>,
    /// Open braces, counted so that 0 means that `&` and `\cr` end a cell (tex.web §309).
    pub align_state: i32,
    /// The latest token that took the slow way through `Reader::next`.
    pub(super) notable: Scanned,
    calls: Calls,
}

impl Input {
    pub fn new() -> Self {
        Self { align_state: OUTSIDE_CELL, ..Self::default() }
    }

    /// The next token, unless that must come from a file.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Lexeme> {
        if self.pending.len() > self.floor { self.pending.pop() } else { None }
    }

    /// Moves the ASCII letters and other characters that are next on the stack to the end of `out`.
    #[inline(always)]
    pub fn take_text(&mut self, out: &mut String) {
        let mut text = std::mem::take(out);
        let characters = self.ready().iter().rev().map_while(|lexeme| lexeme.token.ascii_text());
        let count = characters.map(|character| text.push(character)).count();
        self.discard(count);
        *out = text;
    }

    /// The tokens that can be read before a file must be, last first.
    #[inline]
    pub fn ready(&self) -> &[Lexeme] {
        &self.pending[self.floor..]
    }

    /// Removes the next tokens, which are ready, and gives them in order. Their braces are not counted.
    #[inline(always)]
    pub fn take(&mut self, count: usize) -> impl Iterator<Item = Lexeme> {
        self.pending.drain(self.pending.len() - count..).rev()
    }

    /// The same, where they are not wanted.
    #[inline(always)]
    pub fn discard(&mut self, count: usize) {
        self.pending.truncate(self.pending.len() - count);
    }

    /// Puts back a token that has been read.
    #[inline]
    pub fn back(&mut self, lexeme: Lexeme) {
        self.align_state -= lexeme.token.nesting();
        self.pending.push(lexeme);
    }

    /// Puts tokens before the rest of the input.
    #[inline]
    pub fn push(&mut self, tokens: &[Token], at: Position) {
        self.pending.extend(tokens.iter().rev().map(|&token| Lexeme { token, at }));
    }

    pub fn open(&mut self, tokenizer: Tokenizer, origin: Provenance, novelty: Novelty) {
        let floor_beneath = std::mem::replace(&mut self.floor, self.pending.len());
        self.files.push(InputFile {
            tokenizer,
            origin,
            novelty,
            is_cut_short: false,
            saw_end: false,
            floor_beneath,
            calls_beneath: self.calls.settle(self.floor),
        });
    }

    pub fn close(&mut self) {
        self.floor = self.files.pop().map_or(0, |file| file.floor_beneath);
    }

    /// The file from which the next token comes, if no token is waiting.
    #[inline]
    pub fn exposed_file(&mut self) -> Option<&mut InputFile> {
        if self.pending.len() == self.floor { self.files.last_mut() } else { None }
    }

    /// `\inputlineno`.
    pub fn line(&self) -> u32 {
        self.files.last().map_or(0, |file| file.tokenizer.line_number())
    }

    /// Notes that a macro's expansion is about to be pushed.
    #[inline]
    pub fn begin_call(&mut self, name: Name) {
        self.calls.begin(name, self.pending.len());
    }

    /// Notes a call whose expansion already lies above `base`.
    #[inline]
    pub fn note_call(&mut self, name: Name, base: usize) {
        self.calls.begin(name, base);
    }

    /// The macros being expanded, outermost first.
    pub fn calls(&self) -> impl DoubleEndedIterator<Item = Name> {
        self.calls.at_work(self.pending.len())
    }

    /// The macro that was expanded last.
    pub fn last_call(&self) -> Option<Name> {
        self.calls.last()
    }

    /// Forgets the calls whose expansions are used up. For when the next token comes from a file.
    #[inline]
    pub fn end_calls(&mut self) {
        self.calls.truncate(self.files.last().map_or(0, |file| file.calls_beneath));
    }
}
