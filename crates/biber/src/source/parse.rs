//! The grammar of `.bib` files as Biber has it. It differs from BibTeX's in its comments: `%` hides the rest
//! of a line outside a value, and `@comment` hides all that is in its braces.

use rustc_hash::FxHashMap;
use texpara_syntax::Position;

use super::{Database, Record, RecordField};
use crate::report::Report;
use crate::text::group_length;

/// Abbreviations that are made of each other could double a value without end.
const MOST_EXPANDED_BYTES: usize = 1 << 27;
/// Finding a field takes longer the more there are.
const MOST_FIELDS: usize = 500;

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// The number of the month whose English name `text` begins with.
pub(crate) fn month_number(text: &str) -> Option<usize> {
    MONTHS
        .iter()
        .position(|month| text.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(month)))
        .map(|at| at + 1)
}

pub(super) struct Abbreviations {
    texts: FxHashMap<String, String>,
    expanded_bytes: usize,
}

impl Default for Abbreviations {
    fn default() -> Self {
        let months = MONTHS.iter().zip(1..).map(|(&name, number): (_, u8)| (name.into(), number.to_string()));
        Self { texts: months.collect(), expanded_bytes: 0 }
    }
}

/// Reads a file whose first byte is at `start`. After a fault, reading goes on at the next `@`.
pub(super) fn read(
    text: &str,
    start: Position,
    abbreviations: &mut Abbreviations,
    report: &Report,
) -> Database {
    let database = Database::default();
    let mut parser =
        Parser { text, offset: 0, start, abbreviations, report, database, has_open_comment: false };
    while let Some(skipped) = parser.rest().find(['@', '%']) {
        parser.offset += skipped;
        if parser.take(b'@') {
            parser.item();
        }
    }
    parser.database
}

struct Parser<'a> {
    text: &'a str,
    offset: usize,
    start: Position,
    abbreviations: &'a mut Abbreviations,
    report: &'a Report,
    database: Database,
    has_open_comment: bool,
}

struct Fault {
    at: Position,
    message: &'static str,
    hint: &'static str,
}

const FIELD_HINT: &str = "write a field as `name = {text}`";

impl<'a> Parser<'a> {
    /// Reads what follows an `@`. One that begins no item, as in an address, is part of a comment.
    fn item(&mut self) {
        let at = Position(self.position().0 - 1);
        let kind = self.word().to_lowercase();
        if kind == "comment" {
            return self.comment();
        }
        let Some(&[_, close]) = [b"{}", b"()"].into_iter().find(|pair| self.take(pair[0])) else { return };
        let mut record = Record { kind, key: String::new(), at, fields: Vec::new() };
        let result = match record.kind.as_str() {
            "" => return,
            "preamble" => self.preamble(),
            "string" => self.definitions(),
            _ => self.entry(&mut record, close),
        };
        if let Err(Fault { at, message, hint }) = result {
            let name = if record.key.is_empty() { format!("@{}", record.kind) } else { record.key.clone() };
            self.report.warn(at, format!("{message}, so the rest of the entry `{name}` is left out"), hint);
        }
        if !record.key.is_empty() {
            self.database.records.push(record);
        }
    }

    /// A comment that is never closed hides nothing. After one such, no search for the end is made again.
    fn comment(&mut self) {
        self.skip_blanks();
        if self.rest().starts_with('{') && !self.has_open_comment {
            let length = group_length(self.rest());
            self.has_open_comment = length.is_none();
            self.offset += length.unwrap_or(0);
        }
    }

    fn preamble(&mut self) -> Result<(), Fault> {
        let text = self.value(&mut Vec::new())?;
        self.database.preambles.push(text.trim_ascii().into());
        Ok(())
    }

    fn definitions(&mut self) -> Result<(), Fault> {
        loop {
            let RecordField { name, text, .. } = self.field()?;
            self.abbreviations.texts.insert(name, text);
            if !self.take(b',') || self.take(b'}') || self.take(b')') {
                return Ok(());
            }
        }
    }

    fn entry(&mut self, record: &mut Record, close: u8) -> Result<(), Fault> {
        self.skip_blanks();
        record.key =
            self.take_while(|c| !c.is_whitespace() && c != char::from(close) && !",{}".contains(c)).into();
        if record.key.is_empty() {
            return Err(self.fault("the key is missing here", "begin an entry as in `@book{key,`"));
        }
        while !self.take(close) {
            if !self.take(b',') {
                let hint = "end each field with a comma and the entry with a brace";
                return Err(self.fault("a comma is missing here", hint));
            }
            if self.take(close) {
                break;
            }
            if record.fields.len() == MOST_FIELDS {
                return Err(self.fault("there are too many fields", "keep an entry under 500 fields"));
            }
            let mut field = self.field()?;
            field.text.truncate(field.text.trim_ascii_end().len());
            field.text.drain(..usize::from(field.text.starts_with(' ')));
            // Of two fields with one name, the later holds.
            record.remove(&field.name);
            record.fields.push(field);
        }
        Ok(())
    }

    fn field(&mut self) -> Result<RecordField, Fault> {
        self.skip_blanks();
        let at = self.position();
        let name = self.word().to_lowercase();
        if name.is_empty() {
            return Err(self.fault("the name of a field is missing here", FIELD_HINT));
        }
        if !self.take(b'=') {
            return Err(self.fault("`=` is missing here", FIELD_HINT));
        }
        let mut unknown = Vec::new();
        Ok(RecordField { name, text: self.value(&mut unknown)?, at, unknown })
    }

    /// Texts, numbers and abbreviations joined by `#`, with each stretch of white space made one space.
    fn value(&mut self, unknown: &mut Vec<(Position, String)>) -> Result<String, Fault> {
        let mut value = String::new();
        loop {
            if self.take(b'{') {
                append(&mut value, self.text_up_to(b'}')?);
            } else if self.take(b'"') {
                append(&mut value, self.text_up_to(b'"')?);
            } else {
                self.abbreviation(&mut value, unknown)?;
            }
            if !self.take(b'#') {
                return Ok(value);
            }
        }
    }

    fn abbreviation(
        &mut self,
        value: &mut String,
        unknown: &mut Vec<(Position, String)>,
    ) -> Result<(), Fault> {
        let at = self.position();
        let word = self.word();
        if word.is_empty() {
            return Err(self.fault("a value is missing here", "put the text in braces"));
        } else if word.bytes().all(|byte| byte.is_ascii_digit()) {
            *value += word;
        } else if let Some(text) = self.abbreviations.texts.get(&word.to_lowercase()) {
            if self.abbreviations.expanded_bytes + text.len() > MOST_EXPANDED_BYTES {
                return Err(self.fault("the abbreviations grow too long", "keep them under 128 MiB in all"));
            }
            self.abbreviations.expanded_bytes += text.len();
            append(value, text);
        } else {
            unknown.push((at, word.into()));
        }
        Ok(())
    }

    /// Balanced text. An `@` that begins a line and an entry ends it, so that one lost brace loses no more.
    fn text_up_to(&mut self, end: u8) -> Result<&'a str, Fault> {
        let (rest, opening) = (self.rest(), Position(self.position().0 - 1));
        let mut depth = 0_usize;
        let stop = rest.bytes().enumerate().position(|(index, byte)| {
            match byte {
                b'}' | b'"' if depth == 0 => return byte == end || byte == b'}',
                b'{' => depth += 1,
                b'}' => depth -= 1,
                b'\n' | b'\r' => return begins_an_entry(&rest[index + 1..]),
                _ => {}
            }
            false
        });
        let text = &rest[..stop.unwrap_or(rest.len())];
        self.offset += text.len();
        if self.rest().as_bytes().first() == Some(&end) {
            self.offset += 1;
            return Ok(text);
        }
        let hint = "give each `{` its `}`, and each `\"` its partner";
        Err(Fault { at: opening, message: "this text is not closed", hint })
    }

    fn word(&mut self) -> &'a str {
        self.skip_blanks();
        self.take_while(|c| !c.is_whitespace() && !"{}(),=#\"%@".contains(c))
    }

    /// Reads the next character after any blanks, but only if it is the wanted one.
    fn take(&mut self, wanted: u8) -> bool {
        self.skip_blanks();
        let is_next = self.rest().as_bytes().first() == Some(&wanted);
        self.offset += usize::from(is_next);
        is_next
    }

    fn skip_blanks(&mut self) {
        loop {
            let rest = self.rest().trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
            self.offset = self.text.len() - rest.len();
            if !rest.starts_with('%') {
                return;
            }
            self.take_while(|c| c != '\n' && c != '\r');
        }
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn position(&self) -> Position {
        Position(self.start.0 + self.offset as u32)
    }

    fn fault(&self, message: &'static str, hint: &'static str) -> Fault {
        Fault { at: self.position(), message, hint }
    }
}

fn append(value: &mut String, text: &str) {
    value.reserve(text.len());
    for (index, word) in text.split(|c: char| c.is_ascii_whitespace()).enumerate() {
        if index > 0 && !value.ends_with(' ') {
            value.push(' ');
        }
        *value += word;
    }
}

fn begins_an_entry(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('@') else { return false };
    let kind = crate::text::command_name(rest);
    !kind.is_empty() && rest[kind.len()..].starts_with('{')
}
