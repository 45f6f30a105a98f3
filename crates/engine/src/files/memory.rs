//! The files that a document writes. They live here, and never reach the disk.
//!
//! A pass that reads a file before it has finished writing it gets what the earlier passes left. The document has
//! settled when every such file is what the pass would now read.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::PageNumbers;
use crate::WrittenFiles;

/// What the passes so far have left for the next.
#[derive(Clone, Default)]
pub(crate) struct Earlier {
    pub files: Rc<WrittenFiles>,
    pub page_numbers: PageNumbers,
    pub guessing: Guessing,
}

/// Whether a pass takes the host's guess at a file that would otherwise be made only for the next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Guessing {
    #[default]
    Allowed,
    Done,
    Forbidden,
}

#[derive(Clone, Default)]
pub(crate) struct Memory {
    pub guessing: Guessing,
    pub page_numbers: PageNumbers,
    written: WrittenFiles,
    /// Those of the written files that a stream still has open.
    open: BTreeSet<String>,
    earlier: Rc<WrittenFiles>,
    /// The names that this pass asked for while it had no finished file of its own.
    assumed: BTreeSet<String>,
}

impl Memory {
    pub fn new(Earlier { files, page_numbers, guessing }: Earlier) -> Self {
        Self { earlier: files, page_numbers, guessing, ..Self::default() }
    }

    /// The same point in a pass that starts from `earlier`, if that pass would have read the same so far.
    pub fn rebased(&self, earlier: &Earlier) -> Option<Self> {
        let agrees = |name: &String| self.earlier.get(name) == earlier.files.get(name);
        (self.assumed.iter().all(agrees) && self.page_numbers.is_unused()).then(|| Self {
            earlier: earlier.files.clone(),
            page_numbers: earlier.page_numbers.clone(),
            guessing: earlier.guessing,
            ..self.clone()
        })
    }

    /// A file that another stream has open is shared with it: a class may open the contents' file again.
    pub fn open(&mut self, name: &str) {
        if self.open.insert(name.into()) {
            self.written.insert(name.into(), Vec::new());
        }
    }

    pub fn append(&mut self, name: &str, bytes: &[u8]) {
        if let Some(file) = self.written.get_mut(name) {
            file.extend_from_slice(bytes);
        }
    }

    pub fn close(&mut self, name: &str) {
        self.open.remove(name);
    }

    pub fn add(&mut self, files: WrittenFiles) {
        self.written.extend(files);
    }

    /// Goes on as if an earlier pass had left this file.
    pub fn suppose(&mut self, name: &str, bytes: Vec<u8>) {
        self.guessing = Guessing::Done;
        Rc::make_mut(&mut self.earlier).insert(name.into(), bytes);
    }

    pub fn written(&self) -> &WrittenFiles {
        &self.written
    }

    pub fn read(&mut self, name: &str) -> Option<&[u8]> {
        if let Some(bytes) = self.written.get(name).filter(|_| !self.open.contains(name)) {
            return Some(bytes);
        }
        if !self.assumed.contains(name) {
            self.assumed.insert(name.into());
        }
        self.earlier.get(name).map(Vec::as_slice)
    }

    /// Takes out all the files that there are after this pass, as a folder would hold them.
    pub fn take_files(&mut self) -> WrittenFiles {
        let mut files = std::mem::take(&mut self.written);
        for (name, bytes) in self.earlier.iter() {
            files.entry(name.clone()).or_insert_with(|| bytes.clone());
        }
        files
    }

    /// A file that the pass read with other contents than it has among `files`. `original` gives the contents
    /// that the host has under a name. An empty file says as little as a missing one, and counts as one.
    pub fn unsettled(
        &self,
        files: &WrittenFiles,
        mut original: impl FnMut(&str) -> Vec<u8>,
    ) -> Option<String> {
        let has_changed = |name: &&String| {
            files.get(*name).is_some_and(|now| match self.earlier.get(*name) {
                Some(before) => now != before,
                None => *now != original(name),
            })
        };
        self.assumed.iter().find(has_changed).cloned()
    }

    /// Whether the pass read some text under a name for which the host has since derived another.
    pub fn has_read_outdated(
        &self,
        derived: &WrittenFiles,
        mut original: impl FnMut(&str) -> Vec<u8>,
    ) -> bool {
        derived.iter().filter(|(name, _)| self.assumed.contains(*name)).any(|(name, now)| {
            let before = self.earlier.get(name).cloned().unwrap_or_else(|| original(name));
            !before.is_empty() && before != *now
        })
    }

    pub fn bytes(&self) -> usize {
        /// What a name takes beyond its letters.
        const ENTRY: usize = 128;
        let written = self.written.iter().map(|(name, bytes)| ENTRY + name.len() + bytes.len());
        written.sum::<usize>() + ENTRY * self.assumed.len() + self.page_numbers.bytes()
    }
}
