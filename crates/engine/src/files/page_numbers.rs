//! The page numbers of labels and contents entries, kept out of the files that mention them.
//!
//! Such a file says only "the number noted as 7", so it stays the same when text moves to another page. A pass
//! learns a number only by asking for it here. If none that it asked for has changed, another pass would read the
//! same and do the same, and so can be left out. A number that is left blank and filled in after the pass does not
//! count as asked for (`typesetter::output::blanks`).

use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Default)]
pub(crate) struct PageNumbers {
    previous: FxHashMap<i32, String>,
    noted: FxHashMap<i32, String>,
    recalled: FxHashSet<i32>,
    has_foreseen: bool,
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

    /// The number that this pass has noted, or else the previous one. Nothing may rest on the answer but what is
    /// checked again when the pass is over.
    pub fn foresee(&mut self, key: i32) -> &str {
        self.has_foreseen = true;
        self.noted.get(&key).or(self.previous.get(&key)).map_or("", String::as_str)
    }

    pub fn is_unused(&self) -> bool {
        self.noted.is_empty() && self.recalled.is_empty() && !self.has_foreseen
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
