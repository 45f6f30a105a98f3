//! The hashes by which biblatex knows that two names, or two lists of names, are the same.

use super::{Context, ListedEntry, Person, Shown, list_option};
use crate::control::is_true;
use crate::entry::{Name, Names};
use crate::text::hash;

impl Context<'_> {
    pub fn name_hash(self, person: Person) -> String {
        let mut text = String::new();
        self.write_identity(&mut text, person);
        hash(text.as_bytes())
    }

    /// The hash of the names that are shown in some place, or of all.
    pub fn list_hash(self, item: &ListedEntry, names: &Names, place: Option<Shown>) -> String {
        hash(self.list_identity(item, names, place).as_bytes())
    }

    /// The hash of all the names as they are written, whatever the templates and their `id`s say.
    pub fn raw_list_hash(self, names: &Names) -> String {
        let mut text = String::new();
        names.names.iter().for_each(|name| write_parts(&mut text, name));
        text.extend(names.has_more.then_some('+'));
        hash(text.as_bytes())
    }

    pub(super) fn list_identity(self, item: &ListedEntry, names: &Names, place: Option<Shown>) -> String {
        let shown = place.map_or(names.names.len(), |place| item.shown(names, place));
        let mut text = String::new();
        Person::all(item.entry, names).take(shown).for_each(|person| self.write_identity(&mut text, person));
        let is_cut = shown < names.names.len() || names.has_more;
        text.extend((is_cut && (place.is_none() || marks_others(item, names))).then_some('+'));
        text
    }

    fn write_identity(self, out: &mut String, person: Person) {
        let template = person.template("namehashtemplatename", &self.list.name_hash);
        match (&person.name.id, self.control.templates.name_hashes.get(template)) {
            (Some(id), _) => *out += id,
            (None, None) => write_parts(out, person.name),
            (None, Some(template)) => {
                for wanted in template {
                    match person.name.part(&wanted.name, self.control) {
                        Some(part) if wanted.only_initials => {
                            out.extend(part.initials.iter().map(String::as_str))
                        }
                        Some(part) => part.write_for_hash(out),
                        None => {}
                    }
                }
            }
        }
    }
}

/// Whether "Ann Lee et al." is to count as another author than "Ann Lee".
pub(super) fn marks_others(item: &ListedEntry, names: &Names) -> bool {
    !is_true(list_option(item.entry, names, "nohashothers"))
}

fn write_parts(out: &mut String, name: &Name) {
    name.parts.iter().for_each(|part| part.write_for_hash(out));
}
