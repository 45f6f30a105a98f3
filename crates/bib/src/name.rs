//! People's names: "Ludwig van Beethoven", "van Beethoven, Ludwig" or "King, Jr., Martin".

use crate::text::{is_special, letters, purify, sort_key, units};

/// A word or a part shorter than this is tied to what follows.
const SHORT: usize = 3;

#[derive(Clone, Debug, Default)]
pub(crate) struct Name {
    first: Vec<Word>,
    von: Vec<Word>,
    last: Vec<Word>,
    junior: Vec<Word>,
}

#[derive(Clone, Debug)]
struct Word {
    /// The hyphen or tie that the author put before it.
    joint: Option<char>,
    text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NameForm {
    /// Donald E. Knuth
    Full,
    /// D. E. Knuth
    Initials,
    /// Knuth, D. E.
    Reversed,
}

/// The names of a field, which `and` parts.
pub(crate) fn names(field: &str) -> Vec<Name> {
    let field = field.replace('\u{A0}', " ");
    let units: Vec<&str> = units(&field).collect();
    let words: Vec<String> = units.split(|&unit| unit == " ").map(<[&str]>::concat).collect();
    let names =
        words.split(|word| word.eq_ignore_ascii_case("and")).map(|words| Name::parse(&words.join(" ")));
    names.filter(|name| !name.last.is_empty()).collect()
}

/// "A and B", "A, B, and C" or "A et al." `write` is given each name's place in the list.
pub(crate) fn list(names: &[Name], write: impl Fn(usize, &Name) -> String, others: &str) -> String {
    let Some((last, before)) = names.split_last() else { return String::new() };
    let start =
        before.iter().enumerate().map(|(place, name)| write(place, name)).collect::<Vec<_>>().join(", ");
    let comma = if before.len() > 1 { "," } else { "" };
    match before {
        [] => write(0, last),
        _ if last.is_others() => format!("{start}{comma} {others}"),
        _ => format!("{start}{comma} and {}", write(before.len(), last)),
    }
}

pub(crate) fn surnames(names: &[Name]) -> String {
    list(names, |_, name| name.surname(), "et~al.")
}

/// As [`surnames`], but more than two are cut to the first.
pub(crate) fn short_surnames(names: &[Name]) -> String {
    if names.len() > 2 { names[0].surname() + " et~al." } else { surnames(names) }
}

impl Name {
    fn parse(text: &str) -> Self {
        let units: Vec<&str> = units(text).collect();
        let mut parts: Vec<Vec<Word>> = units.split(|&unit| unit == ",").map(words).collect();
        parts.retain(|part| !part.is_empty());
        let mut parts = parts.into_iter();
        let mut name = Self { last: parts.next().unwrap_or_default(), ..Self::default() };
        match (parts.next(), parts.flatten().collect::<Vec<_>>()) {
            (None, _) => name.first = name.last.drain(..surname_start(&name.last)).collect(),
            (Some(first), rest) if rest.is_empty() => name.first = first,
            (Some(junior), first) => (name.junior, name.first) = (junior, first),
        }
        let particles = name.last[..name.last.len().saturating_sub(1)].iter().rposition(Word::is_particle);
        name.von = name.last.drain(..particles.map_or(0, |last| last + 1)).collect();
        name
    }

    /// Whether this is the `others` that ends a list of names.
    pub fn is_others(&self) -> bool {
        self.first.is_empty() && self.surname() == "others"
    }

    pub fn written(&self, form: NameForm) -> String {
        let first = join(&self.first, form != NameForm::Full);
        let family = self.surname() + &after_comma(join(&self.junior, false));
        match form {
            NameForm::Reversed => family + &after_comma(first),
            _ => before_next(first) + &family,
        }
    }

    fn surname(&self) -> String {
        before_next(join(&self.von, false)) + &join(&self.last, false)
    }

    /// The first letter of each word of the surname.
    pub fn surname_initials(&self) -> String {
        self.von.iter().chain(&self.last).map(Word::initial).collect()
    }

    pub fn last_name(&self) -> String {
        join(&self.last, false)
    }

    /// All that stands before the last name, particles included.
    pub fn given_names(&self, form: NameForm) -> String {
        format!("{} {}", join(&self.first, form != NameForm::Full), join(&self.von, false)).trim().into()
    }

    pub fn sort_key(&self, form: NameForm) -> [String; 3] {
        let first = join(&self.first, form != NameForm::Full);
        [self.surname(), first, join(&self.junior, false)].map(|part| sort_key(&part))
    }
}

impl Word {
    /// Whether it begins in lower case, as "van" does. A word in braces has no case.
    fn is_particle(&self) -> bool {
        let cased = units(&self.text).filter(|unit| is_special(unit) || !unit.starts_with('{'));
        purify(&cased.collect::<String>()).chars().find(|c| c.is_alphabetic()).is_some_and(char::is_lowercase)
    }

    fn initial(&self) -> &str {
        let is_letter = |letter: &&str| is_special(letter) || letter.starts_with(char::is_alphabetic);
        letters(&self.text).into_iter().find(is_letter).unwrap_or_default()
    }
}

fn words(units: &[&str]) -> Vec<Word> {
    let mut words = Vec::new();
    let mut word = Word { joint: None, text: String::new() };
    for &unit in units.iter().chain(&[" "]) {
        if !matches!(unit, " " | "-" | "~") || word.text.ends_with('\\') {
            word.text += unit;
        } else if !word.text.is_empty() {
            let next = Word { joint: unit.chars().find(|&c| c != ' '), text: String::new() };
            words.push(std::mem::replace(&mut word, next));
        }
    }
    words
}

/// Where the surname begins in a name with no comma: at a particle, or at the last hyphenated word.
fn surname_start(words: &[Word]) -> usize {
    let particle = words[..words.len().saturating_sub(1)].iter().position(Word::is_particle);
    particle.or_else(|| words.iter().rposition(|word| word.joint != Some('-'))).unwrap_or(0)
}

/// A part's words. The last is tied to the one before, and so is one after a short start.
fn join(words: &[Word], as_initials: bool) -> String {
    let mut text = String::new();
    for (index, word) in words.iter().enumerate() {
        if index > 0 {
            let is_tied = index + 1 == words.len() || (index < SHORT && letters(&text).len() < SHORT);
            text.push(word.joint.unwrap_or(if is_tied { '~' } else { ' ' }));
        }
        text.extend(if as_initials { [word.initial(), "."] } else { [&word.text, ""] });
    }
    text
}

fn before_next(part: String) -> String {
    match letters(&part).len() {
        0 => part,
        1..SHORT => part + "~",
        _ => part + " ",
    }
}

fn after_comma(part: String) -> String {
    if part.is_empty() { part } else { format!(", {part}") }
}
