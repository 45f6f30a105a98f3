//! The page numbers of labels and contents entries, kept out of the files that mention them.
//!
//! Such a file says only "the number noted as 7", so it stays the same when text moves to another page. A pass
//! learns a number only by asking for it here. If none that it asked for has changed, another pass would read the
//! same and do the same, and so can be left out.

use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Default)]
pub(crate) struct PageNumbers {
    previous: FxHashMap<i32, String>,
    noted: FxHashMap<i32, String>,
    recalled: FxHashSet<i32>,
}

impl PageNumbers {
    pub fn note(&mut self, key: i32, number: String) {
        self.noted.insert(key, number);
    }

    /// The number that the previous pass noted.
    pub fn recall(&mut self, key: i32) -> String {
        self.recalled.insert(key);
        self.previous.get(&key).cloned().unwrap_or_default()
    }

    pub fn is_unused(&self) -> bool {
        self.noted.is_empty() && self.recalled.is_empty()
    }

    /// Whether a number that was asked for has turned out to be wrong.
    pub fn has_misled(&self) -> bool {
        self.recalled.iter().any(|key| self.noted.get(key) != self.previous.get(key))
    }

    pub fn has_changed(&self) -> bool {
        self.noted != self.previous
    }

    pub fn bytes(&self) -> usize {
        self.noted.values().map(|number| size_of::<(i32, String)>() + number.len()).sum()
    }

    pub fn into_next_pass(self) -> Self {
        Self { previous: self.noted, ..Self::default() }
    }
}
