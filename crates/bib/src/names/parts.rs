//! A list cut into names, a name into words, and the words shared out among its four parts.

use std::ops::Range;

use crate::text::{Characters, commands, group_length, is_letter_command, is_space};

/// The place of each name in a field. They are parted by `and`, between spaces and outside braces.
pub(crate) fn split_names(field: &[u8]) -> Vec<Range<usize>> {
    let mut names = Vec::new();
    let (mut start, mut at) = (0, 0);
    while at < field.len() {
        match field[at..] {
            [b'{', ..] => at += group_length(&field[at..]),
            [before, b'a' | b'A', b'n' | b'N', b'd' | b'D', after, ..]
                if is_space(before) && is_space(after) =>
            {
                names.push(start..at);
                at += " and".len();
                start = at;
            }
            _ => at += 1,
        }
    }
    names.extend((!field.is_empty()).then_some(start..field.len()));
    names
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub text: &'a [u8],
    /// The hyphen or tie that the author put before it.
    pub joint: Option<u8>,
}

#[derive(Clone, Debug)]
pub(crate) struct Name<'a> {
    words: Vec<Word<'a>>,
    first: Range<usize>,
    von: Range<usize>,
    last: Range<usize>,
    junior: Range<usize>,
    /// Whether it ends with a comma or has more than two. Those are passed over.
    pub has_stray_comma: bool,
}

impl<'a> Name<'a> {
    pub fn parse(text: &'a [u8], characters: Characters) -> Self {
        let length = text.iter().rposition(|&byte| !parts_words(byte)).map_or(0, |last| last + 1);
        let (words, commas) = words(&text[..length], characters);
        let is_particle = |index: &usize| is_particle(words[*index].text, characters);
        let count = words.len();
        let (first, surname, junior) = match commas[..] {
            [] => {
                let particle = (0..count.saturating_sub(1)).find(is_particle);
                let last_unhyphenated = || words.iter().rposition(|word| word.joint != Some(b'-'));
                let start = particle.or_else(last_unhyphenated).unwrap_or(0);
                (0..start, start..count, 0..0)
            }
            [comma] => (comma..count, 0..comma, 0..0),
            [one, two, ..] => (two..count, 0..one, one..two),
        };
        let last_particle = (surname.start..surname.end.saturating_sub(1)).rfind(is_particle);
        let von_end = last_particle.map_or(surname.start, |index| index + 1);
        let has_stray_comma = commas.len() > 2 || text[length..].contains(&b',');
        Self {
            words,
            first,
            von: surname.start..von_end,
            last: von_end..surname.end,
            junior,
            has_stray_comma,
        }
    }

    /// The words of the part that a pattern calls `f`, `v`, `l` or `j`.
    pub(super) fn part(&self, letter: u8) -> Option<&[Word<'a>]> {
        let range = match letter.to_ascii_lowercase() {
            b'f' => &self.first,
            b'v' => &self.von,
            b'l' => &self.last,
            b'j' => &self.junior,
            _ => return None,
        };
        Some(&self.words[range.clone()])
    }
}

fn parts_words(byte: u8) -> bool {
    is_space(byte) || matches!(byte, b',' | b'-' | b'~')
}

/// The words, and how many of them come before each comma.
fn words(text: &[u8], characters: Characters) -> (Vec<Word<'_>>, Vec<usize>) {
    let (mut words, mut commas) = (Vec::new(), Vec::new());
    let (mut start, mut at, mut joint) = (0, 0, None);
    while at <= text.len() {
        let byte = text.get(at).copied().unwrap_or(b' ');
        // BibTeX takes the accent of `Nu\~nez` for a tie, which only its own styles must suffer.
        let is_accent = characters == Characters::Unicode && byte == b'~' && text[..at].ends_with(b"\\");
        if !parts_words(byte) || is_accent {
            at += if byte == b'{' { group_length(&text[at..]) } else { 1 };
            continue;
        }
        if start < at {
            words.push(Word { text: &text[start..at], joint });
            joint = matches!(byte, b'-' | b'~').then_some(byte);
        }
        if byte == b',' {
            commas.push(words.len());
            joint = None;
        }
        at += 1;
        start = at;
    }
    (words, commas)
}

/// Whether a word begins in lower case, as "van" does. What braces protect has no case.
fn is_particle(mut word: &[u8], characters: Characters) -> bool {
    loop {
        let brace = word.iter().position(|&byte| byte == b'{').unwrap_or(word.len());
        if let Some(is_lower) = starts_in_lower_case(&word[..brace], characters) {
            return is_lower;
        }
        let group;
        (group, word) = word[brace..].split_at(group_length(&word[brace..]));
        if group.is_empty() {
            return false;
        }
        if let Some((name, _)) = commands(group).next().filter(|_| group.starts_with(b"{\\")) {
            let cased = if is_letter_command(name) { name } else { &group["{\\".len() + name.len()..] };
            return starts_in_lower_case(cased, characters) == Some(true);
        }
    }
}

/// The case of the first letter that has one.
fn starts_in_lower_case(text: &[u8], characters: Characters) -> Option<bool> {
    match characters {
        Characters::Bytes => text.iter().find(|byte| byte.is_ascii_alphabetic()).map(u8::is_ascii_lowercase),
        Characters::Unicode => {
            String::from_utf8_lossy(text).chars().find(|c| c.is_alphabetic()).map(char::is_lowercase)
        }
    }
}
