//! The initials of the words of a name.

use std::borrow::Cow;

use crate::text::{group_length, is_ayin, is_dash, letters, plain, split, unbraced};

/// The first letter of a word, or those of its halves with `-` between them.
pub(crate) type Initial = String;

/// Braces make one word of several, unless they hold the argument of a command, as in `\textbf{Ann Lee}`.
pub(super) fn of_words(text: &str) -> Vec<Initial> {
    let mut initials = Vec::new();
    for word in split(text, |c| c == ' ' || c == '~') {
        match word.starts_with('\\') {
            true => initials.extend(plain(word).split(' ').filter_map(of_word)),
            false => initials.extend(of_word(word)),
        }
    }
    initials
}

fn of_word(word: &str) -> Option<Initial> {
    // Biber abbreviates "J. -P.", as astronomers' databases write it, to "J. -.".
    if word.starts_with(is_dash) {
        return Some("-".into());
    }
    let mut initial = String::new();
    for half in split(word, is_dash) {
        let cleaned =
            if half.starts_with(char::is_alphabetic) { Cow::Borrowed(half) } else { plain(half).into() };
        if let Some(letter) = letters(&cleaned).next() {
            initial.extend([if initial.is_empty() { "" } else { "-" }, letter]);
        }
    }
    Some(initial).filter(|initial| !initial.is_empty())
}

/// Initials as the author gives them: each letter or group is one, as in `{Ch}J-P`.
pub(super) fn spelt_out(mut text: &str) -> Vec<Initial> {
    let mut initials: Vec<Initial> = Vec::new();
    while let Some(letter) = letters(text).next() {
        let piece;
        (piece, text) = text.split_at(group_length(text).unwrap_or(letter.len()));
        match initials.last_mut() {
            _ if matches!(piece, " " | "." | "~" | "\\") => {}
            Some(last) if last.ends_with('-') || piece == "-" => *last += unbraced(piece),
            _ => initials.push(unbraced(piece).into()),
        }
    }
    initials
}

/// Drops what gives no initial unless the document says otherwise: an ayin, and two small letters with a
/// hyphen after them, as in `al-Hasan`.
pub(super) fn without_articles(text: &str) -> Cow<'_, str> {
    if !text.contains(|c| is_dash(c) || is_ayin(c)) {
        return text.into();
    }
    let characters: Vec<char> = text.chars().collect();
    let mut kept = String::new();
    let mut at = 0;
    while let Some(&c) = characters.get(at) {
        let starts_word = at == 0 || !characters[at - 1].is_alphanumeric();
        match characters[at..] {
            [a, b, dash, next, ..]
                if starts_word && a.is_lowercase() && b.is_lowercase() && is_dash(dash) && next != ' ' =>
            {
                at += 2
            }
            _ if is_ayin(c) => {}
            _ => kept.push(c),
        }
        at += 1;
    }
    kept.into()
}
