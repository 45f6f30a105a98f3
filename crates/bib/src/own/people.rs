//! The authors and editors of an entry, and lists of them.

use super::prose::sort_key;
use crate::names::{Name, format_name, split_names};
use crate::text::Characters;

/// One name of a list, as it was typed.
#[derive(Clone, Debug)]
pub(crate) struct Person(String);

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
pub(crate) fn names(field: &str) -> Vec<Person> {
    let field = field.replace('\u{A0}', " ");
    let people = split_names(field.as_bytes()).into_iter().map(|place| field[place].trim());
    people.filter(|typed| !typed.is_empty()).map(|typed| Person(typed.into())).collect()
}

/// "A and B", "A, B, and C" or "A et al." `write` is given each name's place in the list.
pub(crate) fn list(names: &[Person], write: impl Fn(usize, &Person) -> String, others: &str) -> String {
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

pub(crate) fn surnames(names: &[Person]) -> String {
    list(names, |_, name| name.surname(), "et~al.")
}

/// As [`surnames`], but more than two are cut to the first.
pub(crate) fn short_surnames(names: &[Person]) -> String {
    if names.len() > 2 { names[0].surname() + " et~al." } else { surnames(names) }
}

impl Person {
    /// The name after a pattern of `format.name$`.
    fn after(&self, pattern: &str) -> String {
        let (text, _) = format_name(&Name::parse(self.0.as_bytes(), Characters::Unicode), pattern.as_bytes());
        String::from_utf8_lossy(&text).into_owned()
    }

    /// Whether this is the `others` that ends a list of names.
    pub fn is_others(&self) -> bool {
        self.0 == "others"
    }

    pub fn written(&self, form: NameForm) -> String {
        self.after(match form {
            NameForm::Full => "{ff~}{vv~}{ll}{, jj}",
            NameForm::Initials => "{f.~}{vv~}{ll}{, jj}",
            NameForm::Reversed => "{vv~}{ll}{, jj}{, f.}",
        })
    }

    fn surname(&self) -> String {
        self.after("{vv~}{ll}")
    }

    /// The first letter of each word of the surname.
    pub fn surname_initials(&self) -> String {
        self.after("{v{}}{l{}}")
    }

    pub fn last_name(&self) -> String {
        self.after("{ll}")
    }

    pub fn sort_key(&self, form: NameForm) -> [String; 3] {
        let first = if form == NameForm::Full { "{ff}" } else { "{f}" };
        ["{vv }{ll}", first, "{jj}"].map(|pattern| sort_key(&self.after(pattern)))
    }
}
