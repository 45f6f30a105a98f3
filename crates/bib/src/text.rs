//! Text with TeX in it, as a style sees it: braces protect, and `{\"o}` is one letter.

use unicode_normalization::UnicodeNormalization;

/// Commands that are letters, and so have a case and a place in the alphabet.
const LETTERS: [&str; 13] = ["i", "j", "oe", "OE", "ae", "AE", "aa", "AA", "o", "O", "l", "L", "ss"];

/// Commands that take the characters of their argument as they stand.
const ADDRESS_STARTS: [&str; 5] = ["\\url{", "\\nolinkurl{", "\\href{", "\\doi{", "\\biblatex@doi{"];

/// Cuts text into characters, control words and whole groups.
pub(crate) fn units(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let length = match text.chars().next()? {
            '{' => group_length(text),
            '\\' => 1 + command_name(&text[1..]).len(),
            other => other.len_utf8(),
        };
        let unit;
        (unit, text) = text.split_at(length);
        Some(unit)
    })
}

fn group_length(text: &str) -> usize {
    let mut depth = 0;
    let closes = |byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    };
    text.bytes().position(closes).map_or(text.len(), |end| end + 1)
}

/// The letters with which `text` starts.
fn command_name(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// Whether a unit is a group that stands for one letter.
pub(crate) fn is_special(unit: &str) -> bool {
    unit.starts_with("{\\")
}

/// The letters as a reader counts them: a special group is one, and other braces are none.
pub(crate) fn letters(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    for unit in units(text) {
        if is_special(unit) {
            found.push(unit);
        } else {
            found.extend(unit.matches(|c| c != '{' && c != '}'));
        }
    }
    found
}

/// Only the letters, digits and spaces.
pub(crate) fn purify(text: &str) -> String {
    let mut pure = String::new();
    for letter in letters(text) {
        let mut stretches = letter.split('\\');
        let first = stretches.next().unwrap_or_default();
        if matches!(first, " " | "-" | "~") {
            pure.push(' ');
        }
        let after_commands = stretches.map(|stretch| match command_name(stretch) {
            name if LETTERS.contains(&name) => stretch,
            name => &stretch[name.len()..],
        });
        pure.extend(after_commands.chain([first]).flat_map(str::chars).filter(|c| c.is_alphanumeric()));
    }
    pure
}

/// What text sorts by. An accent counts for nothing, whether it is typed or a command.
pub(crate) fn sort_key(text: &str) -> String {
    purify(&text.nfd().collect::<String>()).to_lowercase()
}

/// Lowers every letter that braces do not protect.
pub(crate) fn lower_case(text: &str) -> String {
    units(text).map(lower_unit).collect()
}

/// As [`lower_case`], except at the start and after a colon.
pub(crate) fn sentence_case(text: &str) -> String {
    let mut changed = String::new();
    for unit in units(text) {
        let is_kept = changed.is_empty() || changed.ends_with(": ");
        changed += &if is_kept { unit.into() } else { lower_unit(unit) };
    }
    changed
}

fn lower_unit(unit: &str) -> String {
    if !is_special(unit) {
        return if unit.starts_with(['{', '\\']) { unit.into() } else { unit.to_ascii_lowercase() };
    }
    let lower_after_command = |stretch: &str| {
        let name = command_name(stretch);
        let kept = if LETTERS.contains(&name) { 0 } else { name.len() };
        format!("\\{}{}", &stretch[..kept], stretch[kept..].to_ascii_lowercase())
    };
    unit.split('\\').skip(1).map(lower_after_command).fold("{".into(), |whole, part| whole + &part)
}

/// Whether a sentence needs no full stop after this text.
pub(crate) fn ends_a_sentence(text: &str) -> bool {
    text.trim_end_matches(['}', '”']).ends_with(['.', '?', '!'])
}

/// A word and its number. A short number does not begin a line.
pub(crate) fn tied(word: &str, number: &str) -> String {
    format!("{word}{}{number}", if letters(number).len() < 3 { '~' } else { ' ' })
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
            Some(start) => start.len() - 1 + group_length(&rest[start.len() - 1..]),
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
