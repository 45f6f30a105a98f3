//! The smallest pieces of a `.bib` file. What makes a piece depends on where it stands, so the grammar
//! asks for each kind by name.

use texpara_syntax::{Diagnostic, Position};

use crate::input::Input;
use crate::text::{character_length, is_space};
use crate::warnings::warning;

pub(super) struct Scanner<'a> {
    input: Input<'a>,
    rest: &'a [u8],
    /// Whether a text has run on to the end of the file. Later ones are then not followed past the start
    /// of an entry, or a file of such texts would take quadratic time.
    has_met_runaway: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(input: Input<'a>) -> Self {
        Self { input, rest: input.bytes, has_met_runaway: false }
    }

    pub fn position(&self) -> Position {
        self.input.position(self.input.bytes.len() - self.rest.len())
    }

    /// Passes the next `@`. Gives its position, and whether its line begins with `%`.
    pub fn next_item(&mut self) -> Option<(Position, bool)> {
        let passed = self.advance(memchr::memchr(b'@', self.rest)?);
        let line = passed.rsplit(|&byte| byte == b'\n' || byte == b'\r').next().unwrap_or_default();
        let at = self.position();
        self.advance(1);
        Some((at, line.trim_ascii_start().starts_with(b"%")))
    }

    /// Passes spaces and comments. BibTeX has no comments, and loses the rest of an entry that holds one.
    pub fn skip_blanks(&mut self) {
        loop {
            match (self.rest.first(), self.space_length(self.rest)) {
                (Some(b'%'), _) => {
                    self.advance(memchr::memchr2(b'\n', b'\r', self.rest).unwrap_or(self.rest.len()))
                }
                (_, 0) => return,
                (_, length) => self.advance(length),
            };
        }
    }

    /// Passes `wanted` if it comes next.
    pub fn take(&mut self, wanted: u8) -> bool {
        self.skip_blanks();
        self.rest.strip_prefix(&[wanted]).map(|rest| self.rest = rest).is_some()
    }

    pub fn expect(&mut self, wanted: u8, name: &str, hint: &str) -> Result<(), Diagnostic> {
        if self.take(wanted) { Ok(()) } else { Err(self.missing(name, hint)) }
    }

    pub fn missing(&self, what: &str, hint: &str) -> Diagnostic {
        warning(self.position(), format!("{what} is missing here")).hint(hint)
    }

    /// A number, or the name of a kind of entry, a field or an abbreviation.
    pub fn word(&mut self) -> Option<&'a [u8]> {
        let is_mark = |byte| matches!(byte, b'{' | b'}' | b'(' | b')' | b',' | b'=' | b'#' | b'"' | b'%');
        self.skip_blanks();
        // An `@` here is the start of the next entry, after one that was not closed.
        let is_next_entry = self.rest.starts_with(b"@");
        Some(self.take_word(|byte| is_next_entry || is_mark(byte))).filter(|word| !word.is_empty())
    }

    /// A key may hold anything but a space, a comma and the brace that closes its entry.
    pub fn key(&mut self, close: u8) -> &'a [u8] {
        while let length @ 1.. = self.space_length(self.rest) {
            self.advance(length);
        }
        self.take_word(|byte| byte == b',' || (byte == b'}' && close == b'}'))
    }

    /// Text with balanced braces, up to `end`. If there is no such text, nothing is passed.
    pub fn text_up_to(&mut self, end: u8) -> Option<&'a [u8]> {
        let mut depth = 0_usize;
        for (index, &byte) in self.rest.iter().enumerate() {
            match byte {
                _ if byte == end && depth == 0 => return Some(&self.advance(index + 1)[..index]),
                b'{' => depth += 1,
                b'}' => depth = depth.checked_sub(1)?,
                b'@' if self.has_met_runaway && begins_an_entry(&self.rest[index..]) => return None,
                _ => {}
            }
        }
        self.has_met_runaway = true;
        None
    }

    fn take_word(&mut self, ends: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest;
        let end = (0..rest.len()).find(|&at| ends(rest[at]) || self.space_length(&rest[at..]) > 0);
        self.advance(end.unwrap_or(rest.len()))
    }

    /// The length of the space with which `text` starts, or 0.
    fn space_length(&self, text: &[u8]) -> usize {
        match text.first() {
            Some(&byte) if byte.is_ascii() => is_space(byte).into(),
            Some(_) => {
                let character = &text[..character_length(text)];
                let is_blank = |c: char| c.is_whitespace() || c == '\u{FEFF}';
                if str::from_utf8(character).is_ok_and(|c| c.starts_with(is_blank)) {
                    character.len()
                } else {
                    0
                }
            }
            None => 0,
        }
    }

    fn advance(&mut self, length: usize) -> &'a [u8] {
        let passed;
        (passed, self.rest) = self.rest.split_at(length);
        passed
    }
}

/// Whether `text` starts as `@book{` does.
fn begins_an_entry(text: &[u8]) -> bool {
    let letters = text[1..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    letters > 0 && matches!(text[1 + letters..].trim_ascii_start().first(), Some(b'{' | b'('))
}
