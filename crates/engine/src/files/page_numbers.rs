//! The page numbers of labels and contents entries, kept out of the files that mention them.
//!
//! Such a file says only "the seventh number noted". So it stays the same when text moves to another page,
//! and the move costs a pass only if the document prints that number.

use crate::engine::{Engine, Flow};

#[derive(Default)]
pub(crate) struct PageNumbers {
    previous: Vec<String>,
    noted: Vec<String>,
    /// How each of the previous numbers has been used.
    recalled: Vec<Option<Use>>,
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
        let is_stale = |&index: &usize| self.noted.get(index) != self.previous.get(index);
        (0..self.recalled.len()).filter(is_stale).filter_map(|index| self.recalled[index]).max()
    }

    /// Whether the numbers noted so far are those of the previous pass.
    pub fn agree_so_far(&self) -> bool {
        self.previous.starts_with(&self.noted)
    }

    pub fn bytes(&self) -> usize {
        self.noted.iter().map(|number| size_of::<String>() + number.len()).sum()
    }

    pub fn into_next_pass(self) -> Self {
        Self { previous: self.noted, ..Self::default() }
    }
}

impl Engine<'_> {
    /// `\page@note`. A number with commands in it cannot come back as plain characters, and stays in the file.
    pub(crate) fn note_page_number(&mut self) -> Flow {
        let number = self.scan_string()?;
        if !number.chars().all(char::is_alphanumeric) {
            return self.insert_text(&number);
        }
        self.reserve(number.len())?;
        let noted = &mut self.files.memory.page_numbers.noted;
        let request = format!("\\page@number{{{}}}", noted.len());
        noted.push(number);
        self.insert_text(&request)
    }

    /// `\page@number` and `\page@listed`.
    pub(crate) fn recall_page_number(&mut self, place: Use) -> Flow {
        let index = self.with_string(|_, text| text.parse().unwrap_or(usize::MAX))?;
        let numbers = &mut self.files.memory.page_numbers;
        let Some(number) = numbers.previous.get(index).cloned() else { return Ok(()) };
        if numbers.recalled.len() <= index {
            numbers.recalled.resize(index + 1, None);
        }
        numbers.recalled[index] = numbers.recalled[index].max(Some(place));
        if place == Use::Listed {
            self.shipping.tail.begin_after(self.budget.pages);
        }
        self.insert_text(&number)
    }
}
