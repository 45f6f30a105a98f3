//! The entries that were read, and the choice of those that a document cites.

use std::collections::{HashMap, HashSet};

use crate::{Fault, Place, Style};

/// An entry that so many cited ones refer to is listed itself.
const CROSS_REFERENCES_TO_LIST: usize = 2;
/// Under biblatex, these kinds of entry take their parent's titles as those of the book that they are in.
const PARTS_OF_BOOKS: [&str; 5] = ["inbook", "incollection", "inproceedings", "conference", "inreference"];
const TITLES: [&str; 3] = ["title", "subtitle", "shorttitle"];

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// In lower case, as are the names of the fields.
    pub kind: String,
    pub key: String,
    pub at: Place,
    pub fields: HashMap<String, String>,
    /// Whether a fault has cost it its last fields.
    pub is_cut: bool,
    /// Faults that matter only if the entry is cited.
    pub faults: Vec<Fault>,
}

impl Entry {
    /// A field's text, which is empty if the entry lacks it.
    pub fn field(&self, name: &str) -> &str {
        self.fields.get(name).map_or("", String::as_str)
    }

    /// What `write` makes of a field, unless the field is empty.
    pub fn with(&self, name: &str, write: impl FnOnce(&str) -> String) -> String {
        Some(self.field(name)).filter(|text| !text.is_empty()).map(write).unwrap_or_default()
    }

    pub fn has(&self, name: &str) -> bool {
        !self.field(name).is_empty()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Database {
    pub preamble: String,
    pub abbreviations: HashMap<String, String>,
    /// Faults outside any entry.
    pub faults: Vec<Fault>,
    entries: Vec<Entry>,
    /// Keys match in any letter case.
    by_key: HashMap<String, usize>,
    is_for_biblatex: bool,
}

impl Database {
    pub fn new(style: Style) -> Self {
        let abbreviations = style.abbreviations().map(|(name, text)| (name.into(), text.into())).collect();
        Self { abbreviations, is_for_biblatex: style.biblatex.is_some(), ..Self::default() }
    }

    pub fn add(&mut self, entry: Entry) {
        let index = *self.by_key.entry(entry.key.to_lowercase()).or_insert(self.entries.len());
        match self.entries.get_mut(index) {
            Some(first) => first.faults.push(Fault {
                at: entry.at,
                message: format!("the key `{}` has an entry already, so this one is not used", entry.key),
                hint: "remove one of them, or give it another key".into(),
            }),
            None => self.entries.push(entry),
        }
    }

    /// The cited entries in the order of their first citation, each with the fields that it inherits.
    pub fn select(&self, citations: &[&str]) -> Vec<Entry> {
        let mut listed = HashSet::new();
        let mut cited = Vec::new();
        for key in self.cited_keys(citations) {
            if let Some(index) = self.find(key).filter(|&index| listed.insert(index)) {
                cited.push(Entry { key: key.into(), ..self.entries[index].clone() });
            }
        }

        let parents: Vec<usize> = cited.iter().filter_map(|entry| self.parent(entry)).collect();
        let mut children = HashMap::new();
        parents.iter().for_each(|parent| *children.entry(parent).or_insert(0) += 1);
        let shared = parents.iter().filter(|parent| children[parent] >= CROSS_REFERENCES_TO_LIST);
        cited.extend(shared.filter(|&&parent| listed.insert(parent)).map(|&at| self.entries[at].clone()));

        cited.iter_mut().for_each(|entry| self.inherit(entry, &listed));
        cited
    }

    /// The keys that are cited before any `*`, then those of all entries, each spelt as it is cited.
    fn cited_keys<'a>(&'a self, citations: &[&'a str]) -> Vec<&'a str> {
        let Some(star) = citations.iter().position(|&key| key == "*") else { return citations.into() };
        let mut all: Vec<&str> = self.entries.iter().map(|entry| entry.key.as_str()).collect();
        let later: HashSet<&str> = citations[star..].iter().copied().collect();
        for &key in &citations[star..] {
            if let Some(index) = self.find(key).filter(|&index| !later.contains(all[index])) {
                all[index] = key;
            }
        }
        [&citations[..star], &all].concat()
    }

    pub fn faults_for(&self, cited: &[Entry]) -> Vec<Fault> {
        self.faults.iter().chain(cited.iter().flat_map(|entry| &entry.faults)).cloned().collect()
    }

    fn find(&self, key: &str) -> Option<usize> {
        self.by_key.get(&key.to_lowercase()).copied()
    }

    fn parent(&self, entry: &Entry) -> Option<usize> {
        self.find(entry.fields.get("crossref")?)
    }

    /// Fills an entry's gaps from its parent. `crossref` stays only if the parent is listed.
    fn inherit(&self, entry: &mut Entry, listed: &HashSet<usize>) {
        let Some(name) = entry.fields.remove("crossref") else { return };
        let Some(index) = self.find(&name) else {
            return entry.faults.push(Fault {
                at: entry.at,
                message: format!("`{}` refers to `{name}`, which has no entry", entry.key),
                hint: "correct its `crossref` field".into(),
            });
        };
        let parent = &self.entries[index];
        let is_part = self.is_for_biblatex && PARTS_OF_BOOKS.contains(&entry.kind.as_str());
        let is_lent = |field: &str| field != "crossref" && !(is_part && TITLES.contains(&field));
        for (field, value) in parent.fields.iter().filter(|(field, _)| is_lent(field)) {
            entry.fields.entry(field.clone()).or_insert_with(|| value.clone());
        }
        if is_part {
            entry.fields.entry("booktitle".into()).or_insert_with(|| parent.field("title").into());
        }
        if listed.contains(&index) {
            entry.fields.insert("crossref".into(), parent.key.clone());
        }
    }
}
