//! Names in the words of the standard styles.

use super::wording::Wording;
use super::{enumerated, joined};
use crate::control::is_true;
use crate::entry::{Names, Part};
use crate::list::{Detail, Person, Shown};

impl Wording<'_> {
    /// The surnames, with as much more as tells people apart, or the title of a work that has no author.
    pub fn cited_names(&self) -> String {
        let Some((_, names)) = self.item.cited else { return self.cited_title() };
        self.listed(names, Shown::InCitation, |place, person| {
            match self.item.distinctions[place].added.first().map(|&(_, detail)| detail) {
                Some(detail) => {
                    self.in_order(person, detail == Detail::Initials || person.entry.is("giveninits"))
                }
                None if is_true(person.option("useprefix")) => {
                    self.parts(person, ["prefix", "family"], false)
                }
                None => self.part(person, "family", false),
            }
        })
    }

    /// The names with which an entry begins. A list puts a dash in their place where they are repeated.
    pub fn who(&self) -> String {
        let Some((field, names)) = self.item.entry.full_label_names() else { return String::new() };
        let role = match (field, names.names.len() > 1 || names.has_more) {
            ("editor", false) => "ed.",
            ("editor", true) => "eds.",
            ("translator", _) => "trans.",
            _ => "",
        };
        let people = self.in_full(names, self.is_dated());
        let comma = if role.is_empty() { "" } else { "," };
        if !self.is_dated() {
            return joined([&(people + comma), role], " ");
        }
        let identity = self.context.list_hash(self.item, names, None);
        format!(
            "\\biblatex@who{{{identity}}}{{{people}{comma}}}{}",
            joined([role, &self.date_in_parentheses()], " ")
        )
    }

    /// "Ed. by Ann Lee", unless those names have begun the entry.
    pub fn by(&self, words: &str, field: &str) -> String {
        let entry = self.item.entry;
        let is_said = entry.full_label_names().is_some_and(|(first, _)| first == field);
        let names = entry.names(field).filter(|_| !is_said);
        names.map(|names| format!("{words} {}", self.in_full(names, false))).unwrap_or_default()
    }

    fn in_full(&self, names: &Names, reverses_first: bool) -> String {
        let as_initials = self.item.entry.is("giveninits");
        self.listed(names, Shown::InBibliography, |place, person| {
            if place > 0 || !reverses_first {
                return self.in_order(person, as_initials);
            }
            let (front, back) = match is_true(person.option("useprefix")) {
                true => (
                    self.parts(person, ["prefix", "family", "suffix"], false),
                    self.part(person, "given", as_initials),
                ),
                false => (
                    self.parts(person, ["family", "suffix"], false),
                    self.parts(person, ["given", "prefix"], as_initials),
                ),
            };
            joined([&front, &back], ", ")
        })
    }

    /// `write` is given each name's place in the list.
    fn listed(&self, names: &Names, place: Shown, write: impl Fn(usize, Person) -> String) -> String {
        let shown = self.item.shown(names, place);
        let people = Person::all(self.item.entry, names).take(shown).enumerate();
        enumerated(
            people.map(|(place, person)| write(place, person)).collect(),
            shown < names.names.len() || names.has_more,
        )
    }

    fn in_order(&self, person: Person, as_initials: bool) -> String {
        self.parts(person, ["given", "prefix", "family", "suffix"], as_initials)
    }

    fn parts<const N: usize>(&self, person: Person, names: [&str; N], as_initials: bool) -> String {
        let parts = names.map(|name| self.part(person, name, as_initials && name == "given"));
        joined(parts.each_ref().map(String::as_str), "\\bibnamedelimd ")
    }

    fn part(&self, person: Person, name: &str, as_initials: bool) -> String {
        let write = if as_initials { Part::write_initials } else { Part::write };
        let mut text = String::new();
        person.name.part(name, self.context.control).into_iter().for_each(|part| write(part, &mut text));
        // The braces end the name of a command, so that a space can follow.
        if as_initials && !text.is_empty() { text + "{}" } else { text }
    }
}
