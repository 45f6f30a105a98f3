//! The lines of an `.idx` file: `\indexentry{key@text!subkey|format}{page}`.

use texpara_syntax::Position;

use crate::call::Options;
use crate::input::{Input, Warnings};
use crate::page::PageNumber;
use crate::style::Style;

const MAX_LEVELS: usize = 3;

/// One level of an entry's heading.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub key: Vec<u8>,
    /// What is printed. If it is empty, the key is.
    pub actual: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Single,
    OpensRange,
    ClosesRange,
}

/// One mention of a heading.
#[derive(Clone, Debug)]
pub(crate) struct Mention {
    pub page: PageNumber,
    pub role: Role,
    /// The command that goes round the page number, without its backslash.
    pub format: Vec<u8>,
    pub at: Position,
}

pub(crate) struct Entry {
    pub terms: Vec<Term>,
    pub mention: Mention,
}

pub(crate) fn read(file: Input, style: &Style, options: &Options, warnings: &mut Warnings) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut offset = 0;
    for line in file.bytes.split(|&byte| byte == b'\n') {
        let at = file.position(offset);
        offset += line.len() + 1;
        match (Reader { style, options }).entry(line.trim_ascii(), at) {
            Ok(entry) => entries.push(entry),
            Err(_) if line.trim_ascii().is_empty() => {}
            Err(Fault(reason, hint)) => {
                warnings.add(at, format!("this entry is left out of the index: {reason}"), hint)
            }
        }
    }
    entries
}

/// Why an entry cannot be read, and a hint.
struct Fault(&'static str, &'static str);

const QUOTE_HINT: &str = "to print a character that has a meaning in an entry, put `\"` before it";

struct Reader<'a> {
    style: &'a Style,
    options: &'a Options,
}

impl Reader<'_> {
    fn entry(&self, line: &[u8], at: Position) -> Result<Entry, Fault> {
        let malformed = || Fault("it is not a command with two arguments", "check its braces");
        let mut rest = line.strip_prefix(&*self.style.keyword).ok_or_else(malformed)?;
        let text = self.argument(&mut rest).ok_or_else(malformed)?;
        let page = self.argument(&mut rest).filter(|_| rest.is_empty()).ok_or_else(malformed)?;
        let page = PageNumber::parse(page.trim_ascii(), self.style).ok_or(Fault(
            "its page is not a number, a Roman number or a letter",
            "if the number has parts, an index style can name what joins them as `page_compositor`",
        ))?;
        let (terms, format) = self.fields(text)?;
        let (role, format) = match format.split_first() {
            Some((&mark, rest)) if mark == self.style.range_open => (Role::OpensRange, rest.into()),
            Some((&mark, rest)) if mark == self.style.range_close => (Role::ClosesRange, rest.into()),
            _ => (Role::Single, format),
        };
        Ok(Entry { terms, mention: Mention { page, role, format, at } })
    }

    /// Takes an argument from the start of `rest`. A brace after a quote or an escape does not count.
    fn argument<'a>(&self, rest: &mut &'a [u8]) -> Option<&'a [u8]> {
        let text = rest.trim_ascii_start().strip_prefix(&[self.style.arg_open])?;
        let (mut at, mut depth) = (0, 0_usize);
        loop {
            match *text.get(at)? {
                byte if byte == self.style.quote || byte == self.style.escape => at += 1,
                byte if byte == self.style.arg_open => depth += 1,
                byte if byte == self.style.arg_close && depth == 0 => break,
                byte if byte == self.style.arg_close => depth -= 1,
                _ => {}
            }
            at += 1;
        }
        *rest = &text[at + 1..];
        Some(&text[..at])
    }

    /// The levels of the heading, and what follows `|`.
    fn fields(&self, mut text: &[u8]) -> Result<(Vec<Term>, Vec<u8>), Fault> {
        let mut terms = Vec::new();
        let mut mark = Some(self.style.level);
        while mark == Some(self.style.level) {
            let mut term = Term::default();
            (term.key, mark) = self.field(&mut text);
            if self.options.is_german && term.key.contains(&b'"') {
                term = Term { key: without_umlauts(&term.key), actual: term.key };
            }
            if mark == Some(self.style.actual) {
                (term.actual, mark) = self.field(&mut text);
            }
            terms.push(term);
        }
        let mut format = Vec::new();
        if mark == Some(self.style.encap) {
            (format, mark) = self.field(&mut text);
        }
        if mark.is_some() {
            return Err(Fault("it has a `@`, `!` or `|` too many", QUOTE_HINT));
        }
        if terms.len() > MAX_LEVELS {
            return Err(Fault("it has more than three levels", QUOTE_HINT));
        }
        while terms.pop_if(|last| *last == Term::default()).is_some() {}
        if terms.is_empty() || terms.iter().any(|term| term.key.is_empty()) {
            return Err(Fault("it has nothing to be sorted by", QUOTE_HINT));
        }
        Ok((terms, format))
    }

    /// Takes the text up to the next mark that is not quoted, and that mark.
    fn field(&self, text: &mut &[u8]) -> (Vec<u8>, Option<u8>) {
        let Style { level, actual, encap, quote, escape, .. } = *self.style;
        let mut field = Vec::new();
        let mut is_escaped = false;
        let mark = loop {
            let Some(&byte) = text.split_off_first() else { break None };
            if byte == quote && !is_escaped {
                field.extend(text.split_off_first());
            } else if [level, actual, encap].contains(&byte) && byte != quote {
                break Some(byte);
            } else {
                field.push(byte);
            }
            is_escaped = byte == escape && !is_escaped;
        };
        if self.options.compresses_blanks {
            let words = field.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            field = words.collect::<Vec<_>>().join(&b' ');
        }
        (field, mark)
    }
}

/// Spells `"a` as `ae` and `"s` as `ss`.
fn without_umlauts(mut key: &[u8]) -> Vec<u8> {
    let mut spelt = Vec::new();
    while let Some(&byte) = key.split_off_first() {
        match (byte, key.first()) {
            (b'"', Some(&letter)) if b"aouAOUs".contains(&letter) => {
                spelt.extend([letter, if letter == b's' { b's' } else { b'e' }]);
                key = &key[1..];
            }
            _ => spelt.push(byte),
        }
    }
    spelt
}
