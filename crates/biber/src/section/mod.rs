//! A reference section: the entries that it cites, and those that they bring with them.

mod inherit;
mod pool;
mod xdata;

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use texpara_syntax::Position;

use crate::control::{Citation, Control, Request};
use crate::entry::{Builder, Entry, Value};
use crate::report::Report;
use crate::source::Library;
use crate::text::hash;
use pool::Pool;

/// The options of an entry that is only printed within another.
const DATA_ONLY: [(&str, &str); 5] = [
    ("skipbib", "true"),
    ("skipbiblist", "true"),
    ("skiplab", "true"),
    ("uniquename", "false"),
    ("uniquelist", "false"),
];

pub(crate) struct Section<'a> {
    pub request: &'a Request,
    /// In the order of citation, or of the databases where all are cited.
    pub entries: Vec<Entry>,
    /// The other keys by which entries are cited, each with the entry's own.
    pub aliases: BTreeMap<String, String>,
    /// The cited keys that no entry has.
    pub missing: BTreeSet<String>,
    /// The first citation of each entry, by the entry's own key.
    citations: FxHashMap<String, &'a Citation>,
    /// The keys that source maps have cited.
    cited_by_maps: FxHashSet<String>,
}

impl<'a> Section<'a> {
    pub fn gather(control: &Control, request: &'a Request, library: &mut Library, report: &Report) -> Self {
        let encoding = control.options.get("input_encoding");
        let databases: Vec<_> =
            request.databases.iter().map(|name| library.database(name, encoding)).collect();
        let pool = Pool::new(&databases, request, Builder { control, report });
        let mut selection = Selection { pool, listed: Vec::new(), is_listed: FxHashSet::default() };
        selection.define_sets();
        let (aliases, missing) = selection.list_cited();
        selection.list_dependants();
        selection.list_parents("crossref", "mincrossrefs");
        selection.list_parents("xref", "minxrefs");
        let cited_by_maps = selection.pool.cited_by_maps();
        let own_key = |key: &String| aliases.get(key).unwrap_or(key).clone();
        let citations =
            request.keys.iter().rev().map(|key| (own_key(key), &request.citations[key])).collect();
        Self { request, entries: selection.finish(), aliases, missing, citations, cited_by_maps }
    }

    /// How the document cites an entry, by any of its keys.
    pub fn citation(&self, entry: &Entry) -> Option<&'a Citation> {
        self.citations.get(&entry.key).copied()
    }

    /// Whether only `\nocite` has asked for the entry.
    pub fn is_silent(&self, entry: &Entry) -> bool {
        match self.citation(entry) {
            Some(citation) => !citation.is_printed,
            None => self.request.cites_all() || self.cited_by_maps.contains(&entry.key),
        }
    }
}

/// The entries of the pool that are listed, by their indices.
struct Selection<'a> {
    pool: Pool<'a>,
    listed: Vec<usize>,
    is_listed: FxHashSet<usize>,
}

impl Selection<'_> {
    fn list(&mut self, index: usize) -> bool {
        let is_new = &*self.pool.entries[index].kind != "xdata" && self.is_listed.insert(index);
        self.listed.extend(is_new.then_some(index));
        is_new
    }

    fn define_sets(&mut self) {
        for (key, members) in &self.pool.request.sets {
            let mut set = Entry::new(key.clone(), "set", Position::NOWHERE, self.pool.builder.control);
            set.fields.insert("entryset".into(), Value::Items(members.as_slice().into()));
            self.pool.add(set);
        }
    }

    fn list_cited(&mut self) -> (BTreeMap<String, String>, BTreeSet<String>) {
        let request = self.pool.request;
        let all = if request.cites_all() { self.pool.keys() } else { Vec::new() };
        for &key in &all {
            let made_before = self.pool.entries.len();
            let index = self.pool.find(key);
            for index in index.into_iter().chain(made_before..self.pool.entries.len()) {
                self.list(index);
            }
        }
        // A cited key may be that of an entry which a source map makes from another.
        request.keys.iter().for_each(|key| _ = self.pool.find(key));
        let (mut aliases, mut missing) = (BTreeMap::new(), BTreeSet::new());
        for key in request.keys.iter().chain(request.sets.iter().map(|(key, _)| key)) {
            let Some(index) = self.pool.find(key) else {
                missing.insert(key.clone());
                continue;
            };
            self.list(index);
            if self.pool.entries[index].key != *key {
                aliases.insert(key.clone(), self.pool.entries[index].key.clone());
            }
        }
        for index in self.pool.cited_indices.clone() {
            self.list(index);
        }
        (aliases, missing)
    }

    /// Lists the members of sets, and a copy of each related entry. These may bring more in their turn.
    fn list_dependants(&mut self) {
        let mut done = 0;
        while let Some(&index) = self.listed.get(done) {
            self.list_related(index);
            if self.pool.entries[index].is_set() {
                self.list_members(index);
            }
            done += 1;
        }
    }

    fn list_members(&mut self, set: usize) {
        let members = self.pool.referred_to(set, "entryset");
        let mut keys = Vec::new();
        for member in members.into_iter().filter(|&member| member != set) {
            self.list(member);
            let set_key = self.pool.entries[set].key.clone();
            let member = &mut self.pool.entries[member];
            member.set = Some(set_key);
            member.options.extend(DATA_ONLY.map(|(key, value)| (key.into(), value.into())));
            keys.push(member.key.clone());
        }
        self.pool.entries[set].fields.insert("entryset".into(), Value::Items(keys.into()));
    }

    fn list_related(&mut self, index: usize) {
        let mut keys = Vec::new();
        for related in self.pool.referred_to(index, "related") {
            let original = &self.pool.entries[related];
            let key = if original.original.is_some() {
                original.key.clone()
            } else {
                hash(original.key.as_bytes())
            };
            if self.pool.find(&key).is_none() {
                let original = &self.pool.entries[related];
                let mut copy = Entry {
                    key: key.clone(),
                    original: Some(original.key.clone()),
                    set: None,
                    ..original.clone()
                };
                self.set_related_options(&mut copy, index, related);
                let copy = self.pool.add(copy);
                self.list(copy);
            }
            keys.push(key);
        }
        let fields = &mut self.pool.entries[index].fields;
        if fields.remove("related").is_some() && !keys.is_empty() {
            fields.insert("related".into(), Value::Items(keys.into()));
        }
    }

    /// Gives its options to the copy of the entry `related`, for the entry at `index` that names it.
    fn set_related_options(&self, copy: &mut Entry, index: usize, related: usize) {
        match self.pool.entries[index].items("relatedoptions") {
            [] => DATA_ONLY.into_iter().for_each(|(key, value)| {
                copy.options.entry(key.into()).or_insert(value.into());
            }),
            options => {
                copy.options.clear();
                self.pool.builder.apply_options(copy, options);
                // An entry that is cited in its own right is not listed a second time.
                let request = self.pool.request;
                if request.cites_all() || request.citations.contains_key(&self.pool.entries[related].key) {
                    copy.options.extend(["skipbib", "skipbiblist"].map(|key| (key.into(), "true".into())));
                }
            }
        }
    }

    /// Lists the entries that enough others name in `field`.
    fn list_parents(&mut self, field: &'static str, option: &str) {
        let least = self.pool.builder.control.options.get(option).parse().unwrap_or(2);
        let mut children: FxHashMap<usize, usize> = FxHashMap::default();
        for index in self.listed.clone() {
            for parent in self.pool.referred_to(index, field) {
                let count = children.entry(parent).or_default();
                *count += 1;
                if *count >= least && self.list(parent) {
                    self.pool.entries[parent].listed_for.push(field);
                }
            }
        }
    }

    fn finish(mut self) -> Vec<Entry> {
        inherit::resolve(&mut self.pool, &self.listed);
        for &index in &self.listed {
            // biblatex is told of a parent only if it has that entry too.
            for field in ["crossref", "xref"] {
                let parent = self.pool.referred_to(index, field).pop();
                let key = parent
                    .filter(|parent| self.is_listed.contains(parent))
                    .map(|parent| self.pool.entries[parent].key.as_str().into());
                let fields = &mut self.pool.entries[index].fields;
                fields.remove(field);
                fields.extend(key.map(|key| (field.into(), Value::Text(key))));
            }
        }
        let mut entries: Vec<Option<Entry>> = self.pool.entries.into_iter().map(Some).collect();
        self.listed.iter().filter_map(|&index| entries[index].take()).collect()
    }
}
