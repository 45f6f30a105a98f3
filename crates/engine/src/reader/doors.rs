//! What the typesetter may do to the reader's state without the rest of a [`Reader`].

use texpara_syntax::{CodeTable, Lexeme, Position, Token};

use crate::Flow;
use crate::reader::input::Provenance;
use crate::reader::{Mouth, Scanned};
use crate::state::{Command, Int, State};

impl Mouth {
    /// Puts back a token that has been read.
    #[inline]
    pub fn back(&mut self, item: impl Into<Lexeme>) {
        self.input.back(item.into());
    }

    /// Puts a token of the engine's making before the rest of the input.
    #[inline]
    pub fn insert(&mut self, token: Token) {
        self.input.pending.push(Lexeme { token, at: self.at });
    }

    /// Makes a token that has been read, and does not expand, the next to be carried out.
    #[inline]
    pub fn execute_next(&mut self, item: Scanned) -> Flow {
        if item.command != Command::NotExpanded {
            self.back(item);
        }
        Ok(())
    }

    /// Whether the next command must come through [`Reader::next_command`], since code may have to run first.
    #[inline(always)]
    pub fn has_code_due(&self) -> bool {
        self.due.is_alert
    }

    /// The number of the line that is being read.
    #[inline]
    pub fn line(&self) -> u32 {
        self.input.line()
    }

    /// `\inputlineno`, which a macro that has looked ahead can hold back with `\texpara@input@line`.
    pub fn input_line(&self, state: &State) -> u32 {
        u32::try_from(state.int(Int::InputLine)).ok().filter(|&line| line > 0).unwrap_or(self.line())
    }

    /// How many tokens wait to be read.
    pub fn height(&self) -> usize {
        self.input.pending.len()
    }

    /// Whether the next token comes from a file.
    #[inline]
    pub fn is_at_file(&self) -> bool {
        self.input.ready().is_empty()
    }

    /// Moves the letters and other characters that come next to the end of `out`, without making tokens.
    #[inline(always)]
    pub fn take_text(&mut self, categories: &CodeTable, out: &mut String) {
        self.input.take_text(out);
        if let Some(file) = self.input.exposed_file() {
            out.push_str(file.tokenizer.take_text(categories));
        }
    }

    /// Moves the words that come next in the file's line, each with its space, to the end of `out`. Returns where
    /// they start, and whether each byte of them has a position of its own from there on.
    #[inline]
    pub fn take_words(&mut self, categories: &CodeTable, out: &mut String) -> (Position, bool) {
        let Some(file) = self.input.files.last_mut() else { return (self.at, false) };
        out.push_str(file.tokenizer.take_words(categories));
        (file.position(), matches!(file.origin, Provenance::Own(_)))
    }

    pub fn is_writing(&self) -> bool {
        self.is_writing
    }

    /// An empty string with room in it, to be given back by [`Mouth::return_buffer`].
    #[inline]
    pub fn lend_buffer(&mut self) -> String {
        self.printed.clear();
        std::mem::take(&mut self.printed)
    }

    #[inline]
    pub fn return_buffer(&mut self, buffer: String) {
        self.printed = buffer;
    }

    /// How many pages have been shipped.
    pub fn pages(&self) -> u32 {
        self.budget.pages
    }

    /// Accounts for work. Returns whether [`Reader::audit`] is due.
    #[inline(always)]
    pub fn spend(&mut self, work: usize) -> bool {
        self.budget.spend(work)
    }

    /// Accounts for work where the run cannot stop.
    #[inline]
    pub fn note_work(&mut self, work: usize) {
        self.budget.note_work(work);
    }
}
