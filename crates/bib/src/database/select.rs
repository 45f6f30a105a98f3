//! Which entries are listed, in what order, and with which fields of their parents.

use std::collections::{HashMap, HashSet};

use super::entry::{Bytes, Entry, in_lower_case};
use crate::warnings::{Warnings, warning};

/// An entry that so many others refer to is listed though it is not cited.
const CHILDREN_TO_BE_LISTED: usize = 2;
const CROSSREF: &[u8] = b"crossref";

/// The cited entries, each under the key as it is cited, and then the parents that they share.
pub(super) fn select<'a>(
    all: Vec<Entry<'a>>,
    citations: &'a [Vec<u8>],
    warnings: &mut Warnings,
) -> Vec<Entry<'a>> {
    let mut by_key = HashMap::with_capacity(all.len());
    let mut repeated = Vec::new();
    for (index, entry) in all.iter().enumerate() {
        let first = *by_key.entry(in_lower_case(entry.key)).or_insert(index);
        repeated.extend((first != index).then_some((first, entry.at)));
    }
    let mut selection = Selection { roles: vec![Role::Unused; all.len()], all, by_key, order: Vec::new() };
    selection.cite(citations);
    selection.add_parents();
    for (first, at) in repeated.into_iter().filter(|&(first, _)| selection.roles[first] != Role::Unused) {
        let key = selection.all[first].name();
        let message = format!("the key `{key}` has an entry already, so this one is not used");
        warnings.add(warning(at, message).hint("remove one of them, or give it another key"));
    }
    let order = std::mem::take(&mut selection.order);
    order.iter().for_each(|&index| selection.inherit(index, warnings));
    let listed = order.into_iter().filter(|&index| selection.roles[index].is_listed());
    listed.map(|index| std::mem::take(&mut selection.all[index])).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Unused,
    Cited,
    Parent { children: usize },
}

impl Role {
    fn is_listed(self) -> bool {
        matches!(self, Self::Cited | Self::Parent { children: CHILDREN_TO_BE_LISTED.. })
    }
}

/// Entries are known here by their places in `all`.
struct Selection<'a> {
    all: Vec<Entry<'a>>,
    by_key: HashMap<Bytes<'a>, usize>,
    roles: Vec<Role>,
    /// The entries that are used.
    order: Vec<usize>,
}

impl<'a> Selection<'a> {
    fn find(&self, key: &[u8]) -> Option<usize> {
        self.by_key.get(&*in_lower_case(key)).copied()
    }

    /// What is cited before any `*` keeps its order. The other entries follow as the files have them.
    fn cite(&mut self, citations: &'a [Vec<u8>]) {
        let spellings: HashSet<&[u8]> = citations.iter().map(Vec::as_slice).collect();
        let mut cites_all = false;
        let mut after_star = Vec::new();
        for key in citations {
            cites_all |= key == b"*";
            if let Some(index) = self.find(key).filter(|&index| self.roles[index] == Role::Unused) {
                self.roles[index] = Role::Cited;
                // A key that is cited in two spellings can be defined in only one of them.
                if !(cites_all && spellings.contains(self.all[index].key)) {
                    self.all[index].key = key;
                }
                if cites_all { &mut after_star } else { &mut self.order }.push(index);
            }
        }
        if cites_all {
            after_star.extend(self.by_key.values().filter(|&&index| self.roles[index] == Role::Unused));
            after_star.sort_unstable();
            after_star.iter().for_each(|&index| self.roles[index] = Role::Cited);
            self.order.extend(after_star);
        }
    }

    /// Parents come in the order in which the files first refer to them. BibTeX finds only those that
    /// follow their children. Here one may stand anywhere.
    fn add_parents(&mut self) {
        for child in 0..self.all.len() {
            let parent = self.all[child].field(CROSSREF).and_then(|key| self.find(key));
            let Some(parent) = parent.filter(|_| self.roles[child] != Role::Unused) else { continue };
            match &mut self.roles[parent] {
                Role::Cited => {}
                Role::Parent { children } => *children += 1,
                role @ Role::Unused => {
                    *role = Role::Parent { children: 1 };
                    self.order.push(parent);
                }
            }
        }
    }

    /// Fills an entry's gaps from its parent. `crossref` stays only if the parent is listed.
    fn inherit(&mut self, child: usize, warnings: &mut Warnings) {
        let entry = &mut self.all[child];
        let Some(place) = entry.fields.iter().position(|(name, _)| **name == *CROSSREF) else { return };
        let (_, key) = entry.fields.remove(place);
        let (entry, parent) = (&self.all[child], self.find(&key));
        let Some(parent) = parent else {
            let key = String::from_utf8_lossy(&key);
            let message = format!("`{}` refers to `{key}`, which has no entry", entry.name());
            return warnings.add(warning(entry.at, message).hint("correct its `crossref` field"));
        };
        let is_lent = |name: &[u8]| name != CROSSREF && entry.field(name).is_none();
        let mut lent: Vec<_> =
            self.all[parent].fields.iter().filter(|(name, _)| is_lent(name)).cloned().collect();
        if self.roles[parent].is_listed() {
            lent.push((CROSSREF.into(), self.all[parent].key.into()));
        }
        self.all[child].fields.extend(lent);
    }
}
