//! The page numbers of labels and contents entries, kept out of the files that mention them.
//!
//! Such a file says only "the number noted as 7". So it stays the same when text moves to another page, and
//! the move costs a pass only if the document prints that number.

use rustc_hash::FxHashMap;

use crate::engine::{Engine, Flow};

#[derive(Default)]
pub(crate) struct PageNumbers {
    previous: FxHashMap<i32, String>,
    noted: FxHashMap<i32, String>,
    /// How the previous numbers have been used.
    recalled: FxHashMap<i32, Use>,
}

/// Where a number is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Use {
    /// In a list of contents, where another number is unlikely to move anything.
    Listed,
    InText,
}

impl PageNumbers {
    /// The most serious use of a number that has turned out to be wrong.
    pub fn stale(&self) -> Option<Use> {
        let stale = self.recalled.iter().filter(|(key, _)| self.noted.get(key) != self.previous.get(key));
        stale.map(|(_, &place)| place).max()
    }

    /// Whether the numbers noted so far are those of the previous pass.
    pub fn agree_so_far(&self) -> bool {
        self.noted.iter().all(|(key, number)| self.previous.get(key) == Some(number))
    }

    pub fn bytes(&self) -> usize {
        self.noted.values().map(|number| size_of::<(i32, String)>() + number.len()).sum()
    }

    pub fn into_next_pass(self) -> Self {
        Self { previous: self.noted, ..Self::default() }
    }
}

impl Engine<'_> {
    /// `\page@note`. A number with commands in it cannot come back as plain characters, and stays in the file.
    pub(crate) fn note_page_number(&mut self) -> Flow {
        let key = self.scan_page_key()?;
        let number = self.scan_string()?;
        if !number.chars().all(char::is_alphanumeric) {
            return self.insert_text(&number);
        }
        self.reserve(number.len())?;
        self.files.memory.page_numbers.noted.insert(key, number);
        self.insert_text(&format!("\\page@number{{{key}}}"))
    }

    /// `\page@number` and `\page@listed`.
    pub(crate) fn recall_page_number(&mut self, place: Use) -> Flow {
        let key = self.scan_page_key()?;
        let numbers = &mut self.files.memory.page_numbers;
        let number = numbers.previous.get(&key).cloned().unwrap_or_default();
        let known = numbers.recalled.entry(key).or_insert(place);
        *known = place.max(*known);
        if place == Use::Listed {
            self.shipping.tail.begin_after(self.budget.pages);
        }
        self.insert_text(&number)
    }

    fn scan_page_key(&mut self) -> Flow<i32> {
        self.with_string(|_, text| text.parse().unwrap_or_default())
    }
}
