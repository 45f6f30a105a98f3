//! The grammar of `.bib` files. Text outside an entry is a comment.

use std::collections::HashMap;

use logos::{Lexer, Logos};

use crate::database::{Database, Entry};
use crate::{Fault, Place};

/// Abbreviations that are made of each other could double a value without end.
const MAX_VALUE_BYTES: usize = 1 << 16;

/// Reads a file into the database. After a fault, reading goes on at the next `@`.
pub(crate) fn read(database: &mut Database, file: usize, text: &str) {
    let mut parser = Parser { lexer: Token::lexer(text), file, database, faults: Vec::new() };
    while let Some(at) = parser.lexer.remainder().find('@') {
        parser.lexer.bump(at + 1);
        parser.item();
    }
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{FEFF}]+")]
#[logos(skip(r"%[^\n\r]*", allow_greedy = true))]
enum Token {
    #[token("{")]
    Open,
    #[token("}")]
    Close,
    #[token("(")]
    OpenRound,
    #[token(")")]
    CloseRound,
    #[token(",")]
    Comma,
    #[token("=")]
    Equals,
    #[token("#")]
    Join,
    #[token("\"")]
    Quote,
    #[regex(r##"[^\s\u{FEFF}{}(),=#"%@]+"##)]
    Word,
}

struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    file: usize,
    database: &'a mut Database,
    /// The faults of the item that is being read.
    faults: Vec<Fault>,
}

impl<'a> Parser<'a> {
    /// Reads what follows an `@`. One that begins no item, as in an address, is part of a comment.
    fn item(&mut self) {
        let at = self.place(self.lexer.span().end - 1);
        let Some(kind) = self.take(Token::Word).map(str::to_lowercase) else { return };
        let pairs = [(Token::Open, Token::Close), (Token::OpenRound, Token::CloseRound)];
        let Some((_, close)) = pairs.into_iter().find(|&(open, _)| self.take(open).is_some()) else { return };
        let result = match kind.as_str() {
            "comment" => Ok(()),
            "preamble" => self.value().map(|text| self.database.preamble += &text),
            "string" => self.field().map(|(name, text)| drop(self.database.abbreviations.insert(name, text))),
            _ => return self.entry(kind, at, close),
        };
        self.database.faults.extend(self.faults.drain(..).chain(result.err()));
    }

    fn entry(&mut self, kind: String, at: Place, close: Token) {
        let key = self.key(close).into();
        let mut entry = Entry { kind, key, at, fields: HashMap::new(), is_cut: false, faults: Vec::new() };
        if let Err(mut fault) = self.fields(&mut entry, close) {
            fault.message += &format!(", so the rest of the entry `{}` is left out", entry.key);
            self.database.faults.push(fault);
            entry.is_cut = true;
        }
        entry.faults = std::mem::take(&mut self.faults);
        self.database.add(entry);
    }

    fn key(&mut self, close: Token) -> &'a str {
        let rest = self.lexer.remainder();
        let key = rest.trim_start();
        let ends = |c: char| c.is_whitespace() || c == ',' || (c == '}' && close == Token::Close);
        let length = key.find(ends).unwrap_or(key.len());
        self.lexer.bump(rest.len() - key.len() + length);
        &key[..length]
    }

    fn fields(&mut self, entry: &mut Entry, close: Token) -> Result<(), Fault> {
        while self.take(close).is_none() {
            self.expect(Token::Comma, "a comma", "end each field with a comma and the entry with a brace")?;
            if self.take(close).is_some() {
                break;
            }
            let (name, text) = self.field()?;
            entry.fields.entry(name).or_insert_with(|| text.trim().into());
        }
        Ok(())
    }

    fn field(&mut self) -> Result<(String, String), Fault> {
        const HINT: &str = "write a field as `name = {text}`";
        let name = self.expect(Token::Word, "the name of a field", HINT)?.to_lowercase();
        self.expect(Token::Equals, "`=`", HINT)?;
        Ok((name, self.value()?))
    }

    /// Texts, numbers and abbreviations joined by `#`, with each stretch of white space made one space.
    fn value(&mut self) -> Result<String, Fault> {
        let mut value = String::new();
        loop {
            for c in self.piece()?.chars().map(|c| if c.is_ascii_whitespace() { ' ' } else { c }) {
                if c != ' ' || !value.ends_with(' ') {
                    value.push(c);
                }
            }
            if value.len() > MAX_VALUE_BYTES {
                return Err(self.fault("this value is too long".into(), "keep it under 64 KiB"));
            }
            if self.take(Token::Join).is_none() {
                return Ok(value);
            }
        }
    }

    fn piece(&mut self) -> Result<String, Fault> {
        if self.take(Token::Open).is_some() {
            return self.text_up_to('}');
        }
        if self.take(Token::Quote).is_some() {
            return self.text_up_to('"');
        }
        let word = self.expect(Token::Word, "a value", "put the text in braces")?;
        if word.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(word.into());
        }
        let text = self.database.abbreviations.get(&word.to_lowercase()).cloned();
        if text.is_none() {
            let hint = "put the text in braces, or define it with `@string`";
            self.faults.push(self.fault(format!("unknown abbreviation `{word}`"), hint));
        }
        Ok(text.unwrap_or_default())
    }

    /// Balanced text. An `@` that begins a line and an entry ends it, so that one lost brace loses no more.
    fn text_up_to(&mut self, end: char) -> Result<String, Fault> {
        let rest = self.lexer.remainder();
        let mut depth = 0_usize;
        for (index, c) in rest.char_indices() {
            match c {
                _ if c == end && depth == 0 => {
                    self.lexer.bump(index + 1);
                    return Ok(rest[..index].into());
                }
                '{' => depth += 1,
                '}' if depth == 0 => break,
                '}' => depth -= 1,
                '\n' | '\r' if begins_an_entry(&rest[index + 1..]) => break,
                _ => {}
            }
        }
        Err(self.fault("this text is not closed".into(), "give each `{` its `}`, and each `\"` its partner"))
    }

    /// Reads the next token only if it is the wanted one.
    fn take(&mut self, wanted: Token) -> Option<&'a str> {
        let mut ahead = self.lexer.clone();
        (ahead.next() == Some(Ok(wanted))).then(|| {
            self.lexer = ahead;
            self.lexer.slice()
        })
    }

    fn expect(&mut self, wanted: Token, name: &str, hint: &str) -> Result<&'a str, Fault> {
        self.take(wanted).ok_or_else(|| {
            let mut ahead = self.lexer.clone();
            ahead.next();
            Fault {
                at: self.place(ahead.span().start),
                ..self.fault(format!("{name} is missing here"), hint)
            }
        })
    }

    /// A fault at the token that was read last.
    fn fault(&self, message: String, hint: &str) -> Fault {
        Fault { at: self.place(self.lexer.span().start), message, hint: hint.into() }
    }

    fn place(&self, offset: usize) -> Place {
        Place { file: self.file, offset }
    }
}

fn begins_an_entry(line: &str) -> bool {
    let is_kind = |c: char| c.is_ascii_alphabetic();
    let Some(rest) = line.strip_prefix('@') else { return false };
    rest.starts_with(is_kind) && rest.trim_start_matches(is_kind).starts_with('{')
}
