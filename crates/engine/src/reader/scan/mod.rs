//! Reading what a command takes: keywords, names, numbers, lengths and text.

mod expression;
mod integer;
mod length;
mod preamble;
mod quantity;
mod text;
mod words;

use texpara_syntax::{Category, Lexeme, Name, Token};

pub(crate) use length::Unit;
pub(crate) use preamble::{Preamble, Template};

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Command, frozen};

impl Reader<'_, '_> {
    /// Reads the keyword, in either case and after any spaces, if it comes next (tex.web §407).
    pub(crate) fn scan_keyword(&mut self, keyword: &str) -> Flow<bool> {
        let start = self.mouth.scratch.len();
        for letter in keyword.chars() {
            let item = if self.mouth.scratch.len() == start {
                self.next_non_blank()?
            } else {
                self.next_expanded()?
            };
            if !item.token.is_character() || item.token.char().to_ascii_lowercase() != letter {
                self.mouth.back(item);
                self.mouth.input.pending.extend(self.mouth.scratch.drain(start..).rev());
                return Ok(false);
            }
            self.mouth.scratch.push(item.into());
        }
        self.mouth.scratch.truncate(start);
        Ok(true)
    }

    /// Reads the first of the keywords that comes next, and returns the value beside it.
    pub(crate) fn scan_choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Flow<Option<T>> {
        let item = self.next_non_blank()?;
        self.mouth.back(item);
        if item.token.is_character() {
            let initial = item.token.char().to_ascii_lowercase();
            for &(keyword, value) in choices {
                if keyword.starts_with(initial) && self.scan_keyword(keyword)? {
                    return Ok(Some(value));
                }
            }
        }
        Ok(None)
    }

    #[inline]
    pub(crate) fn scan_optional_equals(&mut self) -> Flow {
        let item = self.next_non_blank()?;
        if item.token != Token::other('=') {
            self.mouth.back(item);
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn scan_optional_space(&mut self) -> Flow {
        let item = self.next_expanded()?;
        if !item.command.is(Category::Space) {
            self.mouth.back(item);
        }
        Ok(())
    }

    /// Reads an opening brace, or after an error goes on as if there had been one.
    #[inline]
    pub(crate) fn scan_left_brace(&mut self) -> Flow {
        let item = self.next_significant()?;
        if !item.command.is(Category::BeginGroup) {
            self.report_unexpected(item.into(), "`{`", "put the command's argument in braces");
            self.mouth.input.align_state += 1;
        }
        Ok(())
    }

    /// Reads the control sequence or active character that is about to be defined.
    #[inline]
    pub(crate) fn scan_name(&mut self) -> Flow<Name> {
        let mut item = self.next()?;
        while item.token == Token::SPACE {
            item = self.next()?;
        }
        match item.token.name() {
            Some(name) if !self.state.is_frozen(name) => return Ok(name),
            Some(_) => {
                self.error(format!("`{}` cannot be redefined here", self.state.token_text(item.token)), "")
            }
            None => self.report_unexpected(item.into(), "a command's name", "a name starts with a backslash"),
        }
        Ok(frozen::INACCESSIBLE)
    }

    /// Reads a file's name: in braces, or up to a space outside quotes.
    pub(crate) fn scan_file_name(&mut self) -> Flow<String> {
        let first = self.next_significant()?;
        self.mouth.back(first);
        if first.command.is(Category::BeginGroup) {
            return Ok(self.scan_unicode()?.replace('"', ""));
        }
        let (mut name, mut is_quoted) = (String::new(), false);
        let was_in_file_name = std::mem::replace(&mut self.mouth.is_in_file_name, true);
        loop {
            let item = self.next_expanded()?;
            let Command::Character(token) = item.command else { break self.mouth.back(item) };
            match token.char() {
                '"' => is_quoted = !is_quoted,
                ' ' if !is_quoted => break,
                character => name.push(character),
            }
        }
        self.mouth.is_in_file_name = was_in_file_name;
        Ok(self.state.dialect().unicode(&name).into_owned())
    }

    /// Reports that `found` stands where `wanted` should, and puts it back.
    #[cold]
    pub(crate) fn report_unexpected(&mut self, found: Lexeme, wanted: &str, hint: &str) {
        let text = self.state.token_text(found.token);
        // A command that a macro supplied means nothing to the author.
        let is_typed = found.token.is_character() || self.reporter.typed_at(found.at) == Some(&text);
        let instead = if is_typed { format!(", found `{text}`") } else { String::new() };
        self.error(format!("expected {wanted}{instead}"), hint);
        self.mouth.back(found);
    }
}
