//! The files that a document writes. They live here, and never reach the disk.
//!
//! A pass that reads a file before it has finished writing it gets the previous pass's text. If that
//! turns out to differ from what this pass writes, the document has not settled.

use std::collections::{BTreeMap, BTreeSet};

use super::page_numbers::PageNumbers;

#[derive(Default)]
pub(crate) struct Memory {
    pub page_numbers: PageNumbers,
    written: BTreeMap<String, Written>,
    previous: BTreeMap<String, String>,
    /// The names for which this pass took the previous one's word.
    assumed: BTreeSet<String>,
}

#[derive(Default)]
struct Written {
    text: String,
    is_open: bool,
}

impl Memory {
    /// A file that another stream has open is shared with it: a class may open the contents' file again.
    pub fn open(&mut self, name: &str) {
        if !self.written.get(name).is_some_and(|file| file.is_open) {
            self.written.insert(name.into(), Written { text: String::new(), is_open: true });
        }
    }

    pub fn append(&mut self, name: &str, text: &str) {
        if let Some(file) = self.written.get_mut(name) {
            file.text.push_str(text);
        }
    }

    pub fn close(&mut self, name: &str) {
        if let Some(file) = self.written.get_mut(name) {
            file.is_open = false;
        }
    }

    /// `None` if the document has never written the name; `Some(None)` if it has no text to give yet.
    pub fn read(&mut self, name: &str) -> Option<Option<String>> {
        let previous = self.previous.get(name);
        match self.written.get(name) {
            Some(file) if !file.is_open => return Some(Some(file.text.clone())),
            None if previous.is_none() => return None,
            _ => self.assumed.insert(name.into()),
        };
        Some(previous.cloned())
    }

    /// Notes that a file was missing, and that this matters if the document goes on to write it.
    pub fn expect_later(&mut self, name: &str) {
        self.assumed.insert(name.into());
    }

    /// A file that was read with another text than it has now. A missing file is an empty one.
    pub fn unsettled(&self) -> Option<String> {
        let has_changed = |name: &&String| {
            let before = self.previous.get(*name).map_or("", String::as_str);
            self.written.get(*name).is_some_and(|file| differs(&file.text, before))
        };
        self.assumed.iter().find(has_changed).cloned()
    }

    /// Only what was wanted early is handed on, so that a scratch file starts each pass missing.
    pub fn into_next_pass(mut self) -> Self {
        let wanted = self.written.into_iter().filter(|(name, _)| self.assumed.contains(name));
        self.previous.extend(wanted.map(|(name, file)| (name, file.text)));
        Self { previous: self.previous, page_numbers: self.page_numbers.into_next_pass(), ..Self::default() }
    }

    pub fn bytes(&self) -> usize {
        let files = self.written.iter().map(|(name, file)| 128 + name.len() + file.text.len());
        files.sum::<usize>() + self.page_numbers.bytes()
    }
}

/// A label is written when its page is shipped, so floats that move reorder labels. That changes no meaning.
fn differs(text: &str, before: &str) -> bool {
    fn in_order(text: &str) -> Vec<&str> {
        let mut lines: Vec<&str> = text.lines().collect();
        lines.sort_by_key(|line| line.strip_prefix("\\newlabel{").and_then(|rest| rest.split('}').next()));
        lines
    }
    text != before && in_order(text) != in_order(before)
}
