//! Text with TeX in it: braces protect, and a backslash takes the character after it.

mod decode;
mod encode;
mod tables;

use unicode_normalization::char::is_combining_mark;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

pub(crate) use decode::decode;
pub(crate) use encode::encode;

/// The characters outside all braces, with their offsets. Braces and escaped characters are left out.
pub(crate) fn unprotected(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut is_escaped) = (0_usize, false);
    text.char_indices().filter(move |&(_, c)| {
        let was_escaped = std::mem::take(&mut is_escaped);
        match c {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '\\' if !was_escaped => is_escaped = true,
            ' ' => return depth == 0,
            _ => return depth == 0 && !was_escaped,
        }
        false
    })
}

/// Splits at the unprotected characters that `is_separator` accepts, and trims the pieces.
pub(crate) fn split(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let separators = unprotected(text).filter(move |&(_, c)| is_separator(c));
    let mut start = 0;
    separators.chain([(text.len(), ' ')]).map(move |(end, c)| {
        let piece = &text[start..end];
        start = end + c.len_utf8();
        piece.trim_ascii()
    })
}

/// The items of a list whose separator is the comma.
pub(crate) fn comma_separated(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').map(str::trim).filter(|item| !item.is_empty())
}

/// The items of a list whose separator is the word `and`.
pub(crate) fn and_separated(text: &str) -> Vec<&str> {
    let (mut items, mut start) = (Vec::new(), 0);
    for (at, _) in unprotected(text).filter(|&(_, c)| c == ' ') {
        if text.get(at..at + 5).is_some_and(|word| word.eq_ignore_ascii_case(" and ")) {
            items.push(&text[start.min(at)..at]);
            start = at + 5;
        }
    }
    items.push(&text[start..]);
    items
}

/// The length of the group with which `text` starts, if it is closed.
pub(crate) fn group_length(text: &str) -> Option<usize> {
    let mut depth = 0_isize;
    let closes = |byte| {
        depth += isize::from(byte == b'{') - isize::from(byte == b'}');
        depth == 0
    };
    text.starts_with('{').then(|| text.bytes().position(closes))?.map(|end| end + 1)
}

/// What stands inside the braces, if the whole of `text` is one group.
pub(crate) fn inside_group(text: &str) -> Option<&str> {
    (group_length(text)? == text.len()).then(|| &text[1..text.len() - 1])
}

pub(crate) fn unbraced(text: &str) -> &str {
    inside_group(text).unwrap_or(text)
}

/// The letters with which `text` starts: the name of a command, if a backslash precedes them.
pub(crate) fn command_name(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// The text without its braces, its accents' commands and the commands that are words,
/// and with spaces for its ties.
pub(crate) fn plain(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '{' | '}' => {}
            '\\' if !command_name(rest).is_empty() => rest = &rest[command_name(rest).len()..],
            '\\' if rest.starts_with(['`', '\'', '^', '~', '=', '.', '"']) => rest = &rest[1..],
            '\\' if rest.starts_with(' ') => {}
            '~' | ' ' if result.is_empty() || result.ends_with(' ') => {}
            '~' => result.push(' '),
            _ => result.push(c),
        }
    }
    result.truncate(result.trim_end().len());
    result
}

/// The characters as a reader counts them, each with its accents.
pub(crate) fn letters(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut following = text.char_indices().skip(1);
        let end = following.find(|&(_, c)| c.is_ascii() || !is_combining_mark(c));
        let letter;
        (letter, text) = text.split_at(end.map_or(text.len(), |(end, _)| end));
        Some(letter).filter(|letter| !letter.is_empty())
    })
}

pub(crate) fn is_dash(c: char) -> bool {
    c == '-' || (!c.is_ascii() && c.general_category() == GeneralCategory::DashPunctuation)
}

/// The marks for Arabic's ayin, which neither sort nor make an initial.
pub(crate) fn is_ayin(c: char) -> bool {
    matches!(c, 'ʿ' | '‘')
}

/// The value of a number in Arabic or Roman figures.
pub(crate) fn number(text: &str) -> Option<i64> {
    text.parse().ok().or_else(|| roman(&text.to_ascii_uppercase()))
}

fn roman(mut text: &str) -> Option<i64> {
    /// Each figure with its value, and how often it may stand.
    #[rustfmt::skip]
    const FIGURES: [(&str, i64, usize); 13] = [
        ("M", 1000, 3), ("CM", 900, 1), ("D", 500, 1), ("CD", 400, 1), ("C", 100, 3), ("XC", 90, 1),
        ("L", 50, 1), ("XL", 40, 1), ("X", 10, 3), ("IX", 9, 1), ("V", 5, 1), ("IV", 4, 1), ("I", 1, 3),
    ];
    let mut total = 0;
    for (figure, value, most) in FIGURES {
        for _ in 0..most {
            let Some(rest) = text.strip_prefix(figure) else { break };
            (text, total) = (rest, total + value);
        }
    }
    (text.is_empty() && total > 0).then_some(total)
}

/// The MD5 sum in hexadecimal. Documents compare these with sums that they have written down.
pub(crate) fn hash(bytes: &[u8]) -> String {
    use md5::{Digest, Md5};
    let digit = |value: u8| char::from(b"0123456789abcdef"[usize::from(value)]);
    let mut sum = String::with_capacity(32);
    Md5::digest(bytes).iter().for_each(|byte| sum.extend([digit(byte >> 4), digit(byte & 15)]));
    sum
}
