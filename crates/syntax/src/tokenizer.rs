//! TeX's eyes: lines of characters to tokens (tex.web §343-356).
//!
//! Category codes change as a document runs, so the tokenizer reads one token at a time and is
//! handed the table for each.

use std::cell::Cell;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::source::{ending_length, line_length};
use crate::{Category, CodeTable, NameKind, Names, Position, Token, bytes_as_characters};

/// What the tokenizer found next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Token(Token),
    /// The end of a line that holds nothing else.
    BlankLine,
    /// A character of category 15.
    Invalid(char),
    /// The line is used up: call [`Tokenizer::next_line`].
    EndOfLine,
}

/// What the characters of a text are to TeX.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    /// They are Unicode's, as in XeTeX.
    Unicode,
    /// They are all below 256, and each stands for a byte, as in pdfTeX.
    Latin1,
    /// Each is read as the bytes of its UTF-8. That is how pdfTeX sees a file that an author sees as Unicode.
    Utf8Bytes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LineState {
    NewLine,
    MidLine,
    SkippingBlanks,
}

#[derive(Clone)]
pub struct Tokenizer {
    text: Arc<str>,
    alphabet: Alphabet,
    /// Where in the text the present line and the next one start.
    line_start: usize,
    next_line_start: usize,
    line_number: u32,
    /// The present line, less its trailing spaces and with `\endlinechar` after it.
    line: String,
    cursor: usize,
    token_start: usize,
    state: LineState,
    /// If bytes beyond ASCII have made the line longer than its text: a place in the line, and the same place in
    /// the text.
    widened: Cell<Option<(usize, usize)>>,
}

impl Tokenizer {
    /// A tokenizer that stands before the first line.
    pub fn new(text: Arc<str>, alphabet: Alphabet) -> Self {
        Self {
            text,
            alphabet,
            line_start: 0,
            next_line_start: 0,
            line_number: 0,
            line: String::new(),
            cursor: 0,
            token_start: 0,
            state: LineState::NewLine,
            widened: Cell::new(None),
        }
    }

    /// Moves to the next line, if there is one.
    pub fn next_line(&mut self, end_line_char: Option<char>) -> bool {
        let rest = &self.text[self.next_line_start..];
        // Even an empty file has a first line.
        if rest.is_empty() && self.line_number > 0 {
            return false;
        }
        let length = line_length(rest);
        self.line.clear();
        let line = rest[..length].trim_end_matches(' ');
        let is_widened = self.alphabet == Alphabet::Utf8Bytes && !line.is_ascii();
        self.line.push_str(&if is_widened { bytes_as_characters(line.as_bytes()) } else { line.into() });
        self.widened.set(is_widened.then_some((0, 0)));
        self.line.extend(end_line_char);
        self.line_start = self.next_line_start;
        self.next_line_start += length + ending_length(&rest[length..]);
        self.line_number += 1;
        (self.cursor, self.token_start, self.state) = (0, 0, LineState::NewLine);
        true
    }

    #[inline]
    pub fn next(&mut self, categories: &CodeTable, names: &mut Names) -> Step {
        loop {
            self.token_start = self.cursor;
            let Some((character, category, end)) = self.character_at(self.cursor, categories) else {
                return Step::EndOfLine;
            };
            self.cursor = end;
            let token = match category {
                Category::Escape => return Step::Token(self.control_sequence(categories, names)),
                Category::Space if self.state == LineState::MidLine => {
                    self.state = LineState::SkippingBlanks;
                    return Step::Token(Token::SPACE);
                }
                Category::Space | Category::Ignored => continue,
                Category::EndOfLine | Category::Comment => {
                    self.cursor = self.line.len();
                    match (category, self.state) {
                        (Category::EndOfLine, LineState::NewLine) => return Step::BlankLine,
                        (Category::EndOfLine, LineState::MidLine) => return Step::Token(Token::SPACE),
                        _ => continue,
                    }
                }
                Category::Invalid => return Step::Invalid(character),
                Category::Active => Token::named(names.active(character)),
                _ => Token::character(character, category),
            };
            self.state = LineState::MidLine;
            return Step::Token(token);
        }
    }

    /// Takes the letters and other characters that come next in the line, without making tokens.
    #[inline]
    pub fn take_text(&mut self, categories: &CodeTable) -> &str {
        let rest = &self.line[self.cursor..];
        let ascii = rest
            .bytes()
            .take_while(|&byte| byte.is_ascii() && categories.category(byte.into()).is_text())
            .count();
        let length =
            ascii + rest[ascii..].find(|c| !categories.category(c).is_text()).unwrap_or(rest.len() - ascii);
        if length > 0 {
            self.cursor += length;
            self.state = LineState::MidLine;
        }
        &rest[..length]
    }

    /// Takes the words that come next in the line and have spaces after them, with those spaces.
    pub fn take_words(&mut self, categories: &CodeTable) -> &str {
        let rest = &self.line[self.cursor..];
        if rest.starts_with(' ') || categories.category(' ') != Category::Space {
            return "";
        }
        let mut end = 0;
        loop {
            end += categories.ascii_prose(&rest.as_bytes()[end..]);
            match rest[end..].chars().next() {
                Some(character) if categories.category(character).is_text() => end += character.len_utf8(),
                _ => break,
            }
        }
        let length = rest[..end].rfind(' ').map_or(0, |space| space + 1);
        if length > 0 {
            (self.token_start, self.state) = (self.cursor, LineState::SkippingBlanks);
            self.cursor += length;
        }
        &rest[..length]
    }

    /// Takes what is left of the line, as characters.
    pub fn take_line(&mut self) -> &str {
        let start = std::mem::replace(&mut self.cursor, self.line.len());
        &self.line[start..]
    }

    /// Where the last token began, given the position of the text's first byte.
    #[inline]
    pub fn position(&self, origin: Position) -> Position {
        let offset = self.widened.get().map_or(self.token_start, |known| self.narrowed_token_start(known));
        Position(origin.0 + (self.line_start + offset) as u32)
    }

    /// Each character of a widened line is one byte of the text. Counting goes on from the last known place, so
    /// that a long line takes linear time.
    fn narrowed_token_start(&self, (in_line, in_text): (usize, usize)) -> usize {
        let offset = in_text + self.line[in_line..self.token_start].chars().count();
        self.widened.set(Some((self.token_start, offset)));
        offset
    }

    /// Goes on in the text of `later`, if that is the same up to the end of the present line.
    pub fn continue_in(&mut self, later: &Self) -> Option<()> {
        let read = &self.text[..self.next_line_start];
        // A line that lacks its ending, or has only a carriage return, may have grown.
        let is_same = read.ends_with('\n') && later.text.starts_with(read) && later.alphabet == self.alphabet;
        is_same.then(|| self.text = later.text.clone())
    }

    /// Whether no byte follows the present line.
    pub fn is_exhausted(&self) -> bool {
        self.next_line_start == self.text.len()
    }

    pub fn line_number(&self) -> u32 {
        self.line_number
    }

    pub fn line_length(&self) -> usize {
        self.line.len()
    }

    /// Parts the accents of a line that has just been started from their letters.
    #[cold]
    pub fn decompose_line(&mut self) {
        self.line = self.line.nfd().collect();
    }

    /// The character at `start`, with any `^^` notation undone, its category, and where it ends.
    #[inline(always)]
    fn character_at(&self, start: usize, categories: &CodeTable) -> Option<(char, Category, usize)> {
        let byte = *self.line.as_bytes().get(start)?;
        let mut character = if byte.is_ascii() { byte.into() } else { self.line[start..].chars().next()? };
        let mut end = start + character.len_utf8();
        let mut category = categories.category(character);
        while category == Category::Superscript
            && let Some((meant, length)) = caret_notation(character, &self.line[end..], self.alphabet)
        {
            (character, category, end) = (meant, categories.category(meant), end + length);
        }
        Some((character, category, end))
    }

    fn control_sequence(&mut self, categories: &CodeTable, names: &mut Names) -> Token {
        let Some((first, category, end)) = self.character_at(self.cursor, categories) else {
            return Token::named(names.intern(NameKind::Word, ""));
        };
        let skips_blanks = matches!(category, Category::Letter | Category::Space);
        self.state = if skips_blanks { LineState::SkippingBlanks } else { LineState::MidLine };
        if category != Category::Letter {
            self.cursor = end;
            return Token::named(names.intern(NameKind::Word, first.encode_utf8(&mut [0; 4])));
        }
        let rest = &self.line[self.cursor..];
        let length = rest.find(|c| categories.category(c) != Category::Letter).unwrap_or(rest.len());
        self.cursor += length;
        let mut spelling = std::borrow::Cow::from(&rest[..length]);
        // Only `^^` notation can make a letter of what follows.
        while let Some((letter, Category::Letter, end)) = self.character_at(self.cursor, categories) {
            spelling.to_mut().push(letter);
            self.cursor = end;
        }
        Token::named(names.intern(NameKind::Word, &spelling))
    }
}

/// The character that `^^M`, `^^e9`, `^^^^00e9` or `^^^^^^01d11e` stands for, and how much of
/// `rest`, the text after the first caret, the notation takes.
#[cold]
fn caret_notation(caret: char, rest: &str, alphabet: Alphabet) -> Option<(char, usize)> {
    let most = if alphabet == Alphabet::Unicode { 5 } else { 1 };
    let further_carets = rest.chars().take(most).take_while(|&c| c == caret).count();
    for carets in (2..=further_carets + 1).rev() {
        let start = (carets - 1) * caret.len_utf8();
        if let Some(digits) = rest.get(start..start + carets)
            && digits.bytes().all(|digit| matches!(digit, b'0'..=b'9' | b'a'..=b'f'))
            && let Some(meant) = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32)
        {
            return Some((meant, start + carets));
        }
    }
    let code = rest.strip_prefix(caret)?.bytes().next().filter(u8::is_ascii)?;
    Some((char::from(code ^ 64), caret.len_utf8() + 1))
}
