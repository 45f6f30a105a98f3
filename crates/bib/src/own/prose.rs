//! The small turns of phrase and changes of case that the styles share.

use unicode_normalization::UnicodeNormalization;

use crate::text::{self, Case, Unit, change_case, group_length};

/// Commands that take the characters of their argument as they stand.
const ADDRESS_STARTS: [&str; 4] = ["\\url{", "\\nolinkurl{", "\\href{", "\\doi{"];

/// The letters as a reader counts them: a special character is one, and other braces are none.
pub(crate) fn letter_count(text: &str) -> usize {
    text::units(text.as_bytes()).filter(begins_a_letter).count()
}

fn begins_a_letter(unit: &Unit) -> bool {
    !matches!(unit, Unit::Brace(_) | Unit::Byte { byte: 0x80..0xC0, .. })
}

/// The first `count` letters, with their braces closed.
pub(crate) fn first_letters(text: &str, count: usize) -> String {
    let counted = text::units(text.as_bytes()).filter(|unit| !matches!(unit, Unit::Brace(_)));
    let after_last = counted.enumerate().filter(|(_, unit)| begins_a_letter(unit)).nth(count);
    let length = after_last.map_or(text.len(), |(index, _)| index);
    String::from_utf8_lossy(&text::prefix(text.as_bytes(), length)).into_owned()
}

/// Only the letters, digits and spaces.
pub(crate) fn purify(text: &str) -> String {
    let mut pure = String::from_utf8_lossy(&text::purify(text.as_bytes())).into_owned();
    pure.retain(|c| c == ' ' || c.is_alphanumeric());
    pure
}

/// What text sorts by. An accent counts for nothing, whether it is typed or a command.
pub(crate) fn sort_key(text: &str) -> String {
    purify(&text.nfd().collect::<String>()).to_lowercase()
}

/// Lowers every letter that braces do not protect.
pub(crate) fn lower_case(text: &str) -> String {
    with_case(text, Case::Lower)
}

/// As [`lower_case`], except at the start and after a colon.
pub(crate) fn sentence_case(text: &str) -> String {
    with_case(text, Case::Title)
}

/// Unlike BibTeX, this spares the names of commands outside braces, so that `\LaTeX` needs none.
fn with_case(text: &str, case: Case) -> String {
    // Lowering changes no length, so the two texts can be walked in step.
    let mut changed = change_case(text.as_bytes(), case);
    let (mut at, mut is_in_name) = (0, false);
    for unit in text::units(text.as_bytes()) {
        let byte = text.as_bytes()[at];
        is_in_name = byte == b'\\' || (is_in_name && byte.is_ascii_alphabetic());
        if is_in_name {
            changed[at] = byte;
        }
        at += if let Unit::Special(special) = unit { special.len() } else { 1 };
    }
    String::from_utf8_lossy(&changed).into_owned()
}

/// Whether a sentence needs no full stop after this text.
pub(crate) fn ends_a_sentence(text: &str) -> bool {
    text.trim_end_matches(['}', '”']).ends_with(['.', '?', '!'])
}

/// A word and its number. A short number does not begin a line.
pub(crate) fn tied(word: &str, number: &str) -> String {
    format!("{word}{}{number}", if letter_count(number) < 3 { '~' } else { ' ' })
}

/// Makes each lone hyphen of a range a dash.
pub(crate) fn dashed(range: &str) -> String {
    let characters: Vec<char> = range.chars().collect();
    let stretches = characters.chunk_by(|a, b| (*a == '-') == (*b == '-'));
    stretches.flat_map(|stretch| if stretch == ['-'] { &['-', '-'] } else { stretch }).collect()
}

/// Writes `\%` for each `%` outside an address: in a field it never means a comment.
pub(crate) fn without_comments(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let address = ADDRESS_STARTS.into_iter().find(|start| rest.starts_with(start));
        let length = match address {
            Some(start) => start.len() - 1 + group_length(&rest.as_bytes()[start.len() - 1..]),
            None if rest.starts_with("\\%") => 2,
            None => c.len_utf8(),
        };
        safe += if c == '%' { "\\%" } else { &rest[..length] };
        rest = &rest[length..];
    }
    safe
}

/// The first text that is not empty.
pub(crate) fn first(texts: impl IntoIterator<Item = String>) -> String {
    texts.into_iter().find(|text| !text.is_empty()).unwrap_or_default()
}

/// The texts that are not empty, with `joint` between them.
pub(crate) fn joined(texts: [&str; 2], joint: &str) -> String {
    texts.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join(joint)
}
