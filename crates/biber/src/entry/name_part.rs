//! One part of a name, such as its given names, and the forms in which it is written.

use super::initials::Initial;
use crate::text::{command_name, inside_group, letters, split, unbraced};

/// A first word that is shorter than this is tied to the next.
const SHORT: usize = 3;

#[derive(Clone)]
pub(crate) struct Part {
    /// Its place among the data model's parts of a name.
    pub index: usize,
    /// Its words, with one space between each two. A tie is part of a word.
    pub text: String,
    pub initials: Vec<Initial>,
    /// What counts when two names are compared, if that is not the text: the part without what the document says
    /// to ignore, or with ties for its spaces, since `A. B.` and `A.~B.` are the same.
    pub(super) identity: Option<String>,
    /// Whether braces in the extended format have made one word of it.
    pub(super) is_one_word: bool,
}

impl Part {
    pub fn identity(&self) -> &str {
        unbraced(self.identity.as_deref().unwrap_or(&self.text))
    }

    /// Appends the words with biblatex's commands between them: `\bibnamedelimi` after an initial,
    /// `\bibnamedelima` where a line should not break, and `\bibnamedelimb` elsewhere.
    pub fn write(&self, out: &mut String) {
        if inside_group(&self.text).is_some() || !self.text.contains([' ', '~']) {
            return *out += &self.text;
        }
        let words: Vec<&str> = if self.is_one_word { vec![&self.text] } else { words(&self.text).collect() };
        let is_first_short = words.first().is_some_and(|word| letters(unbraced(word)).count() < SHORT);
        for (index, word) in words.iter().enumerate() {
            if index > 0 {
                let is_tied = index + 1 == words.len() || (index == 1 && is_first_short);
                write_delimiter(out, is_tied);
            }
            for c in word.chars() {
                match c {
                    ' ' | '~' if !out.ends_with('\\') => write_delimiter(out, c == '~'),
                    _ => out.push(c),
                }
            }
        }
    }

    pub fn write_initials(&self, out: &mut String) {
        for (place, initial) in self.initials.iter().enumerate() {
            *out += if place == 0 { "" } else { "\\bibinitdelim " };
            for (place, half) in initial.split('-').enumerate() {
                *out += if place == 0 { "" } else { "\\bibinithyphendelim " };
                *out += if matches!(half, "&" | "%" | "#" | "$" | "_") { "\\" } else { "" };
                *out += half;
            }
            *out += "\\bibinitperiod";
        }
    }

    /// Appends the part as it counts for a hash: without braces, full stops and spaces.
    pub fn write_for_hash(&self, out: &mut String) {
        let mut rest = self.identity();
        while let Some(c) = rest.chars().next() {
            rest = &rest[c.len_utf8()..];
            match (c, if c == '\\' { command_name(rest) } else { "" }) {
                ('\\', "") => {
                    let mut following = rest.chars();
                    out.extend(following.next().map(|symbol| u32::from(symbol).to_string()));
                    rest = following.as_str();
                }
                ('\\', name) => {
                    out.extend([name, ":"]);
                    rest = &rest[name.len()..];
                }
                ('{' | '}' | '~' | '.' | ' ', _) => {}
                _ => out.push(c),
            }
        }
    }
}

fn write_delimiter(out: &mut String, is_tied: bool) {
    *out += match (out.ends_with('.'), is_tied) {
        (true, _) => "\\bibnamedelimi ",
        (false, true) => "\\bibnamedelima ",
        (false, false) => "\\bibnamedelimb ",
    };
}

/// Unlike BibTeX, Biber does not part words at a tie, so all of `A.~Lee` is a family name.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    split(text, |c| c == ' ').filter(|word| !word.is_empty())
}
