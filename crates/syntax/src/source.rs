//! The author's files, laid end to end so that four bytes name any place in any of them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// A byte of one of the [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position(pub u32);

impl Position {
    pub const NOWHERE: Self = Self(0);
}

/// One of the author's files.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: Arc<str>,
    start: u32,
    line_starts: OnceLock<Vec<usize>>,
}

/// A [`Position`] in the author's terms.
#[derive(Clone, Debug)]
pub struct Location<'a> {
    pub source: &'a Source,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// The bytes, in the source's text, of the control sequence or character that stands here.
    pub token: Range<usize>,
    /// The bytes of the line, without its ending.
    pub line_range: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Sources {
    sources: Vec<Source>,
}

impl Sources {
    /// The first position of a file that was added before.
    pub fn find(&self, name: &str, text: &str) -> Option<Position> {
        let known = self.sources.iter().find(|source| source.name == name && *source.text == *text)?;
        Some(Position(known.start))
    }

    /// The first position of a file, which is added unless it was before.
    pub fn find_or_add(&mut self, name: &str, text: &Arc<str>) -> Option<Position> {
        self.find(name, text).or_else(|| self.add(name, text.clone()))
    }

    /// Adds a file and returns its first position, or `None` once 4 GiB of positions are used up.
    pub fn add(&mut self, name: &str, text: Arc<str>) -> Option<Position> {
        // A few spare positions follow each text: the end of its last line has one too.
        let end = |start: u32, text: &str| start.checked_add(u32::try_from(text.len() + 8).ok()?);
        let start = self.sources.last().map_or(Some(1), |last| end(last.start, &last.text))?;
        end(start, &text)?;
        self.sources.push(Source { name: name.into(), text, start, line_starts: OnceLock::new() });
        Some(Position(start))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Source> {
        self.sources.iter()
    }

    pub fn locate(&self, at: Position) -> Option<Location<'_>> {
        let following = self.sources.partition_point(|source| source.start <= at.0);
        let source = &self.sources[following.checked_sub(1)?];
        Some(source.locate((at.0 - source.start) as usize))
    }
}

impl Source {
    fn locate(&self, offset: usize) -> Location<'_> {
        let text = &*self.text;
        let offset = text.floor_char_boundary(offset);
        let starts = self.line_starts.get_or_init(|| line_starts(text));
        let line = starts.partition_point(|&start| start <= offset);
        let start = starts[line - 1];
        let end = start + line_length(&text[start..]);
        let offset = offset.min(end);
        Location {
            source: self,
            line,
            column: text[start..offset].chars().count() + 1,
            token: offset..offset + token_length(&text[offset..end]),
            line_range: start..end,
        }
    }
}

impl<'a> Location<'a> {
    /// The control sequence or character that stands here, as it was typed.
    pub fn typed(&self) -> &'a str {
        &self.source.text[self.token.clone()]
    }
}

/// The length of the first line, which ends at a line feed, a carriage return or both.
pub(crate) fn line_length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

/// The length of the line ending with which `rest` starts.
pub(crate) fn ending_length(rest: &str) -> usize {
    if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) }
}

fn line_starts(text: &str) -> Vec<usize> {
    let next = |&start: &usize| {
        let end = start + line_length(&text[start..]);
        Some(end + ending_length(&text[end..])).filter(|&next| next < text.len())
    };
    std::iter::successors(Some(0), next).collect()
}

/// How much of `text` its first token takes, under the usual category codes.
fn token_length(text: &str) -> usize {
    let first_length = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    let Some(name) = text.strip_prefix('\\') else { return first_length(text) };
    let letters = name.find(|c: char| !c.is_alphabetic() && c != '@').unwrap_or(name.len());
    1 + expl3_name_length(name).unwrap_or(letters.max(first_length(name)))
}

/// The length of a name such as `tl_set:Nn` or `l_tmpa_tl`, which a subscript such as `alpha_i` is not.
fn expl3_name_length(text: &str) -> Option<usize> {
    let length = text.find(|c: char| !c.is_ascii_alphabetic() && !"_:@".contains(c)).unwrap_or(text.len());
    let (module, rest) = text[..length].split_once('_')?;
    let is_function = rest.find(':').is_some_and(|colon| colon > 1);
    (is_function || (matches!(module, "l" | "g" | "c") && rest.contains('_'))).then_some(length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_position_gives_its_file_line_column_and_token() {
        let mut sources = Sources::default();
        sources.add("a.tex", "first".into());
        let start = sources.add("b.tex", "one\r\ntwo\ré \\three.".into()).unwrap();
        let found = sources.locate(Position(start.0 + 12)).unwrap();
        assert_eq!(
            (&*found.source.name, found.line, found.column, found.typed()),
            ("b.tex", 3, 3, "\\three")
        );
        assert!(sources.locate(Position::NOWHERE).is_none());
    }
}
