//! pdfTeX's primitives for strings of bytes: escaping them for a PDF, and matching them against a pattern.

use std::fmt::Write;

use regex_lite::RegexBuilder;
use texpara_syntax::Kind;

use crate::Flow;
use crate::reader::Reader;

/// How many groups `\pdfmatch` remembers, unless it is given a `subcount`.
const USUAL_GROUPS: usize = 10;
/// The work that compiling a pattern counts for.
const PATTERN_COST: usize = 5_000;

/// For each group of the latest match, where it starts in the text, and what it holds.
pub(crate) type Groups = Vec<Option<(usize, String)>>;

impl Reader<'_, '_> {
    /// Reads text, and expands to what `escape` writes for each of its bytes.
    pub(super) fn insert_escaped(&mut self, escape: fn(&mut String, u8)) -> Flow {
        let (text, mut out) = (self.scan_string()?, String::new());
        self.state.dialect().bytes(&text).iter().for_each(|&byte| escape(&mut out, byte));
        self.insert_text(&out)
    }

    /// `\pdfunescapehex`. It passes over what is not a digit, and a last digit that is alone is a high one.
    pub(super) fn unescape_hexadecimal(&mut self) -> Flow {
        let digits: Vec<u32> = self.scan_string()?.chars().filter_map(|digit| digit.to_digit(16)).collect();
        let byte = |pair: &[u32]| char::from((pair[0] * 16 + pair.get(1).unwrap_or(&0)) as u8);
        self.insert_text(&digits.chunks(2).map(byte).collect::<String>())
    }

    /// `\pdfmatch`: 1 if the pattern is found in the text, 0 if not, and -1 if it is no pattern.
    pub(super) fn match_pattern(&mut self) -> Flow {
        let ignores_case = self.scan_keyword("icase")?;
        let count =
            if self.scan_keyword("subcount")? { usize::try_from(self.scan_int()?).ok() } else { None };
        let (pattern, text) = (self.scan_string()?, self.scan_string()?);
        self.spend(pattern.len().saturating_mul(text.len()).saturating_add(PATTERN_COST))?;
        self.mouth.last_match.clear();
        let mut builder = RegexBuilder::new(&from_posix(&pattern));
        let Ok(regex) = builder.case_insensitive(ignores_case).dot_matches_new_line(true).build() else {
            self.warn(Kind::General, format!("`{pattern:.80}` is not a pattern that `\\pdfmatch` knows"), "");
            return self.insert_number(-1);
        };
        let Some(found) = regex.captures(&text) else { return self.insert_number(0) };
        let groups = found.iter().take(count.unwrap_or(USUAL_GROUPS));
        self.mouth.last_match = groups
            .map(|group| group.map(|group| (text[..group.start()].chars().count(), group.as_str().into())))
            .collect();
        self.insert_number(1)
    }

    /// `\pdflastmatch`.
    pub(super) fn insert_last_match(&mut self) -> Flow {
        let number = self.scan_int_in(0..=i32::MAX, "the number of a group")?;
        let group = self.mouth.last_match.get(number as usize).and_then(Option::as_ref);
        self.insert_text(&group.map_or("-1->".into(), |(start, text)| format!("{start}->{text}")))
    }
}

/// In brackets, POSIX takes a backslash, a `[` that opens no class, and the signs of set operations as themselves.
fn from_posix(pattern: &str) -> String {
    let (mut out, mut rest) = (String::new(), pattern);
    // How many members the open brackets have so far.
    let mut members: Option<usize> = None;
    while let Some(character) = rest.chars().next() {
        let class = rest.starts_with("[:").then(|| rest.find(":]")).flatten();
        let length = match (members, character) {
            (None, '\\') => rest.chars().take(2).map(char::len_utf8).sum(),
            (None, '[') if rest.starts_with("[^") => 2,
            (Some(_), '[') if let Some(end) = class => end + 2,
            (Some(_), '\\' | '[' | '&' | '~') | (Some(0), ']') => {
                out.push('\\');
                1
            }
            _ => character.len_utf8(),
        };
        members = match (members, character) {
            (None, '[') => Some(0),
            (None, _) | (Some(1..), ']') => None,
            (Some(count), _) => Some(count + 1),
        };
        out.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    out
}

pub(super) fn escape_for_string(out: &mut String, byte: u8) {
    match byte {
        b'(' | b')' | b'\\' => out.extend(['\\', byte.into()]),
        b'!'..=b'~' => out.push(byte.into()),
        _ => _ = write!(out, "\\{byte:03o}"),
    }
}

pub(super) fn escape_for_name(out: &mut String, byte: u8) {
    match byte {
        0 => {}
        b'!'..=b'~' if !b"#%()/<>[]{}".contains(&byte) => out.push(byte.into()),
        _ => _ = write!(out, "#{byte:02X}"),
    }
}

pub(super) fn escape_as_hexadecimal(out: &mut String, byte: u8) {
    _ = write!(out, "{byte:02X}");
}
