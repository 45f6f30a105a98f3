//! The entries that a section can reach. A record becomes an entry only when it is first asked for, so the
//! part of a database that is not cited costs little and draws no warnings.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::{Datatype, Request};
use crate::entry::{Builder, Entry};
use crate::source::{Database, Mapper, Record};
use crate::text::{comma_separated, decode};

pub(super) struct Pool<'a> {
    pub request: &'a Request,
    pub builder: Builder<'a>,
    pub entries: Vec<Entry>,
    /// The entries that source maps have made and cited.
    pub cited_indices: Vec<usize>,
    databases: &'a [Rc<Database>],
    /// The first record with each key, and the name of its database.
    records: FxHashMap<&'a str, (&'a Record, &'a str)>,
    /// The later records with a key that is taken.
    duplicates: FxHashMap<&'a str, Vec<&'a Record>>,
    /// The keys in `ids` fields, each with its record's own.
    aliases: FxHashMap<&'a str, &'a str>,
    /// The keys that have been asked for. One whose record gave no entry has no index.
    indices: FxHashMap<String, Option<usize>>,
}

impl<'a> Pool<'a> {
    pub fn new(databases: &'a [Rc<Database>], request: &'a Request, builder: Builder<'a>) -> Self {
        let (entries, cited_indices, records, duplicates, aliases, indices) = Default::default();
        let mut pool = Self {
            request,
            builder,
            entries,
            cited_indices,
            databases,
            records,
            duplicates,
            aliases,
            indices,
        };
        for database in databases {
            for record in &database.records {
                if pool.records.contains_key(record.key.as_str()) {
                    pool.duplicates.entry(&record.key).or_default().push(record);
                    continue;
                }
                pool.records.insert(&record.key, (record, &database.name));
                for alias in comma_separated(record.get("ids").unwrap_or_default()) {
                    pool.aliases.entry(alias).or_insert(&record.key);
                }
            }
        }
        pool
    }

    /// The keys of all records, in the order of the databases.
    pub fn keys(&self) -> Vec<&'a str> {
        self.databases
            .iter()
            .flat_map(|database| &database.records)
            .map(|record| record.key.as_str())
            .collect()
    }

    pub fn add(&mut self, entry: Entry) -> usize {
        self.indices.insert(entry.key.clone(), Some(self.entries.len()));
        self.entries.push(entry);
        self.entries.len() - 1
    }

    /// The index of the entry with this key, or with this among its `ids`.
    pub fn find(&mut self, key: &str) -> Option<usize> {
        let is_own = self.records.contains_key(key) || self.indices.contains_key(key);
        let key = if is_own { key } else { self.aliases.get(key)? };
        if !self.indices.contains_key(key) {
            let (record, database) = self.records[key];
            self.indices.insert(key.into(), None);
            self.make_entries(record, database);
        }
        self.indices[key]
    }

    fn make_entries(&mut self, record: &Record, database: &str) {
        let Builder { control, report } = self.builder;
        for duplicate in self.duplicates.get(record.key.as_str()).into_iter().flatten() {
            let message = format!("the key `{}` has an entry already, so this one is not used", record.key);
            report.warn(duplicate.at, message, "remove one of them, or give it another key");
        }
        let mut record = record.clone();
        for field in record.fields.iter_mut().filter(|field| field.text.contains('\\')) {
            if !matches!(control.model.holds(&field.name), Some(Datatype::Verbatim | Datatype::Uri)) {
                field.text = decode(&field.text);
            }
        }
        for (record, is_cited) in Mapper::run(record, database, control, self.request, report) {
            let is_taken = matches!(self.indices.get(&record.key), Some(Some(_)));
            if let Some(entry) = self.builder.entry(record).filter(|_| !is_taken) {
                let index = self.add(entry);
                self.cited_indices.extend(is_cited.then_some(index));
            }
        }
    }

    /// The entries whose keys stand in a field of another. A key that has none is reported.
    pub fn referred_to(&mut self, index: usize, field: &str) -> Vec<usize> {
        let entry = &self.entries[index];
        let keys = entry.text(field).map_or_else(|| entry.items(field).to_vec(), |key| vec![key.into()]);
        keys.iter().filter_map(|key| self.find_for(index, field, key)).collect()
    }

    /// As [`Self::find`], for a key that stands in a field of the entry at `index`.
    pub fn find_for(&mut self, index: usize, field: &str, key: &str) -> Option<usize> {
        let found = self.find(key);
        if found.is_none() {
            let entry = &self.entries[index];
            let message = format!(
                "`{}` refers to `{key}`, which has no entry",
                entry.original.as_ref().unwrap_or(&entry.key)
            );
            self.builder.report.warn(entry.at, message, &format!("correct its `{field}` field"));
        }
        found
    }

    pub fn cited_by_maps(&self) -> FxHashSet<String> {
        self.cited_indices.iter().map(|&index| self.entries[index].key.clone()).collect()
    }
}
