//! The grammar of `.bib` files. Text outside an entry is a comment.

use std::collections::HashMap;

use texpara_syntax::{Diagnostic, Position};

use super::entry::{Bytes, Entry, in_lower_case};
use super::scanner::Scanner;
use crate::input::Input;
use crate::text::is_space;
use crate::warnings::{Warnings, warning};

/// Abbreviations that are made of each other could double a value without end. All that they add to the
/// values of one file may be this many bytes, and [`GROWTH`] times the file's own length.
const FREE_GROWTH: usize = 1 << 22;
const GROWTH: usize = 16;
/// Fields are looked up one by one, so their number has a limit.
const MAX_FIELDS: usize = 256;

/// All that the files hold.
#[derive(Default)]
pub(super) struct Contents<'a> {
    pub preamble: Vec<u8>,
    pub abbreviations: HashMap<Bytes<'a>, Bytes<'a>>,
    pub entries: Vec<Entry<'a>>,
}

/// Reads one file. After a fault, reading goes on at the next `@`.
pub(super) fn read<'a>(input: Input<'a>, contents: &mut Contents<'a>, warnings: &mut Warnings) {
    let growth_left = FREE_GROWTH + GROWTH * input.bytes.len();
    let mut reader = Reader { scanner: Scanner::new(input), contents, growth_left, unknown: None };
    while let Some((at, is_commented)) = reader.scanner.next_item() {
        let entries_before = reader.contents.entries.len();
        match reader.item(at) {
            Ok(()) => {}
            // A `%` hides nothing from BibTeX, but it shows that the rest of the entry is meant to be gone.
            Err(_) if is_commented => reader.contents.entries.truncate(entries_before),
            Err(fault) => warnings.add(fault),
        }
        reader.unknown.take().into_iter().for_each(|doubt| warnings.add(doubt));
    }
}

struct Reader<'a, 'b> {
    scanner: Scanner<'a>,
    contents: &'b mut Contents<'a>,
    growth_left: usize,
    /// A warning for the first unknown abbreviation of the last value.
    unknown: Option<Diagnostic>,
}

impl<'a> Reader<'a, '_> {
    /// Reads what follows an `@`. One that begins no item, as in an address, is part of a comment.
    fn item(&mut self, at: Position) -> Result<(), Diagnostic> {
        let Some(kind) = self.scanner.word().map(in_lower_case) else { return Ok(()) };
        let pair = [b"{}", b"()"].into_iter().find(|[open, _]| self.scanner.take(*open));
        let Some(&[_, close]) = pair else { return Ok(()) };
        match &*kind {
            b"comment" => {}
            b"preamble" => {
                let text = self.value()?;
                self.contents.preamble.extend(&*text);
            }
            b"string" => {
                let (name, text) = self.field()?;
                self.contents.abbreviations.insert(name, text);
            }
            _ => return self.entry(kind, at, close),
        }
        Ok(())
    }

    fn entry(&mut self, kind: Bytes<'a>, at: Position, close: u8) -> Result<(), Diagnostic> {
        let mut entry = Entry { kind, key: self.scanner.key(close), at, ..Entry::default() };
        let mut result = self.fields(&mut entry, close);
        if let Err(fault) = &mut result {
            fault.message += &format!(", so the rest of the entry `{}` is left out", entry.name());
            (entry.is_cut, self.unknown) = (true, None);
        }
        self.contents.entries.push(entry);
        result
    }

    fn fields(&mut self, entry: &mut Entry<'a>, close: u8) -> Result<(), Diagnostic> {
        while !self.scanner.take(close) {
            self.scanner.expect(b',', "a comma", "end each field with a comma and the entry with a brace")?;
            if self.scanner.take(close) {
                break;
            }
            let at = self.scanner.position();
            if entry.fields.len() == MAX_FIELDS {
                return Err(warning(at, format!("there are more than {MAX_FIELDS} fields")));
            }
            let (name, text) = self.field()?;
            entry.doubts.extend(self.unknown.take().map(|doubt| (name.clone(), doubt)));
            match (entry.field(&name), trimmed(text)) {
                (None, text) => entry.fields.push((name, text)),
                (Some(earlier), text) if *earlier == *text => {}
                _ => {
                    let repeated = warning(at, "the entry has this field already, so it is not used");
                    entry.doubts.push((name, repeated.hint("remove one of the two")));
                }
            }
        }
        Ok(())
    }

    fn field(&mut self) -> Result<(Bytes<'a>, Bytes<'a>), Diagnostic> {
        const HINT: &str = "write a field as `name = {text}`";
        let name = self.scanner.word().ok_or_else(|| self.scanner.missing("the name of a field", HINT))?;
        self.scanner.expect(b'=', "`=`", HINT)?;
        Ok((in_lower_case(name), self.value()?))
    }

    /// Texts, numbers and abbreviations joined by `#`, with each stretch of white space made one space.
    fn value(&mut self) -> Result<Bytes<'a>, Diagnostic> {
        let mut value = self.piece()?;
        while self.scanner.take(b'#') {
            value.to_mut().extend(&*self.piece()?);
        }
        let has_odd_space = value.iter().any(|&byte| byte != b' ' && is_space(byte));
        if has_odd_space || value.windows(2).any(|pair| pair == b"  ") {
            let bytes = value.to_mut();
            bytes.iter_mut().filter(|byte| is_space(**byte)).for_each(|byte| *byte = b' ');
            bytes.dedup_by(|byte, before| *byte == b' ' && *before == b' ');
        }
        Ok(value)
    }

    fn piece(&mut self) -> Result<Bytes<'a>, Diagnostic> {
        self.scanner.skip_blanks();
        let at = self.scanner.position();
        if let Some(&[_, end]) = [b"{}", b"\"\""].into_iter().find(|[start, _]| self.scanner.take(*start)) {
            let hint = "give each `{` its `}`, and each `\"` its partner";
            let text = self.scanner.text_up_to(end);
            return text.map(Bytes::from).ok_or_else(|| warning(at, "this text is not closed").hint(hint));
        }
        let word =
            self.scanner.word().ok_or_else(|| self.scanner.missing("a value", "put the text in braces"))?;
        if word.iter().all(u8::is_ascii_digit) {
            return Ok(word.into());
        }
        let Some(text) = self.contents.abbreviations.get(&*in_lower_case(word)) else {
            let message = format!("unknown abbreviation `{}`", String::from_utf8_lossy(word));
            let hint = "put the text in braces, or define it with `@string`";
            self.unknown.get_or_insert(warning(at, message).hint(hint));
            return Ok(Bytes::default());
        };
        let too_long =
            || warning(at, "this value is too long").hint("do not make abbreviations of themselves");
        self.growth_left = self.growth_left.checked_sub(text.len()).ok_or_else(too_long)?;
        Ok(text.clone())
    }
}

fn trimmed(text: Bytes) -> Bytes {
    match text {
        Bytes::Borrowed(bytes) => bytes.trim_ascii().into(),
        Bytes::Owned(bytes) => bytes.trim_ascii().to_vec().into(),
    }
}
