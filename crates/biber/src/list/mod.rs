//! One list of a section's entries: their order, and all that depends on their company.

mod counters;
mod hash;
mod label;
mod label_widths;
mod sort;
mod unique_lists;
mod unique_names;

pub(crate) use counters::Counters;
pub(crate) use label::Label;
pub(crate) use unique_names::{Detail, Distinction};

use crate::control::{Control, ListRequest, NamePart, is_true};
use crate::entry::{Entry, Name, Names};
use crate::report::Report;
use crate::section::Section;

/// What is the same for all the entries of a list.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub control: &'a Control,
    pub section: &'a Section<'a>,
    pub list: &'a ListRequest,
    pub report: &'a Report,
}

/// An entry in a list.
pub(crate) struct ListedEntry<'a> {
    pub entry: &'a Entry,
    /// One that does not is left out in the end, but still makes others ambiguous.
    passes_filters: bool,
    /// The names by which it is cited, and their field.
    pub cited: Option<(&'a str, &'a Names)>,
    /// What tells each of those names from others. There is nothing if names are not to be told apart.
    pub distinctions: Vec<Distinction>,
    /// How many of them tell the list from others, if that is more than a citation would show.
    pub unique_length: Option<usize>,
    pub label: Option<Label>,
    /// The letter under which it sorts, and a hash that is the same for all forms of that letter.
    pub initial: (String, String),
    pub counters: Counters,
}

/// The places that show only so many names of a long list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shown {
    InCitation,
    InBibliography,
    ForSorting,
}

impl<'a> Context<'a> {
    /// The entries of the list, in its order.
    pub fn items(self) -> Vec<ListedEntry<'a>> {
        let item = |entry: &'a Entry| ListedEntry {
            entry,
            passes_filters: self
                .list
                .filters
                .iter()
                .all(|tests| tests.iter().any(|test| passes(entry, test))),
            cited: entry.label_names(),
            distinctions: Vec::new(),
            unique_length: None,
            label: None,
            initial: Default::default(),
            counters: Counters::default(),
        };
        let mut items: Vec<ListedEntry> = self.section.entries.iter().map(item).collect();
        unique_names::tell_apart(self, &mut items);
        label::assign(self, &mut items);
        let mut items = sort::sorted(self, items);
        counters::count(self, &mut items);
        items.retain(|item| item.passes_filters);
        items
    }
}

fn passes(entry: &Entry, (kind, wanted): &(String, String)) -> bool {
    let is_equal = |text: &str| text.eq_ignore_ascii_case(wanted);
    let holds = match kind.trim_start_matches("not") {
        "type" => is_equal(&entry.kind),
        "subtype" => entry.text("entrysubtype").is_some_and(is_equal),
        "keyword" => entry.items("keywords").iter().any(|keyword| is_equal(keyword)),
        _ => entry.fields.contains_key(wanted.as_str()),
    };
    holds != kind.starts_with("not")
}

impl ListedEntry<'_> {
    /// How many of the names in one of its fields are shown.
    pub fn shown(&self, names: &Names, place: Shown) -> usize {
        let [most, least] = match place {
            Shown::InCitation => ["maxcitenames", "mincitenames"],
            Shown::InBibliography => ["maxbibnames", "minbibnames"],
            Shown::ForSorting => ["maxsortnames", "minsortnames"],
        };
        let count = names.names.len();
        if count <= self.entry.count(most) {
            return count;
        }
        let is_cited = self.cited.is_some_and(|(_, cited)| std::ptr::eq(cited, names));
        let shown =
            self.unique_length.filter(|_| is_cited).unwrap_or(0).max(self.entry.count(least)).min(count);
        // "Et al." is a plural, so a style may forbid it to stand for one name.
        if shown + 1 == count && place == Shown::InCitation && self.entry.is("pluralothers") {
            count
        } else {
            shown
        }
    }
}

/// A name in its list and its entry, from which it takes the options that it does not set itself.
#[derive(Clone, Copy)]
pub(crate) struct Person<'a> {
    pub entry: &'a Entry,
    pub list: &'a Names,
    pub name: &'a Name,
}

impl<'a> Person<'a> {
    pub fn all(entry: &'a Entry, list: &'a Names) -> impl Iterator<Item = Self> {
        list.names.iter().map(move |name| Self { entry, list, name })
    }

    pub fn option(self, key: &str) -> &'a str {
        self.name.options.get(key).map_or_else(|| list_option(self.entry, self.list, key), String::as_str)
    }

    /// The name of the template that an option chooses for this name, or else the list's.
    fn template(self, key: &str, usual: &'a str) -> &'a str {
        Some(self.option(key)).filter(|name| !name.is_empty()).unwrap_or(usual)
    }

    /// Whether a part of a template applies, as a prefix does only under `useprefix`.
    fn uses(self, part: &NamePart) -> bool {
        part.condition.as_ref().is_none_or(|(option, wanted)| is_true(self.option(option)) == *wanted)
    }
}

fn list_option<'a>(entry: &'a Entry, list: &'a Names, key: &str) -> &'a str {
    list.options.get(key).map_or_else(|| entry.option(key), String::as_str)
}
