//! What a link says of itself to a reader who cannot see the page: where it leads.

use rustc_hash::FxHashMap;
use texpara_structure::{Reading, Role, TagId};

use super::FinishedDocument;

/// Enough words to tell one heading, caption, note or reference from another.
const WORDS_OF_A_TARGET: usize = 12;

/// The first words of each tag that a link has led to. Many links lead to the same one.
#[derive(Default)]
pub struct Descriptions(FxHashMap<TagId, String>);

impl Descriptions {
    /// For the link `tag`, which leads to `target`: "2.1 Dunes" where the page prints "2.1".
    pub fn of_inner_link(&mut self, document: &FinishedDocument, tag: TagId, target: TagId) -> String {
        let target = self.0.entry(target).or_insert_with(|| first_words(document, target));
        joined(document.words_in(tag), target)
    }

    pub fn of_outer_link(&self, document: &FinishedDocument, tag: TagId, address: &str) -> String {
        joined(document.words_in(tag), address)
    }
}

fn first_words(document: &FinishedDocument, mut target: TagId) -> String {
    let tags = &document.reading.tags;
    // The first paragraph of an item, a caption or a note is known by the label before it.
    let is_labelled = |&tag: &TagId| matches!(tags[tag].role, Role::LI | Role::Caption | Role::FENote);
    let is_inner = |&tag: &TagId| matches!(tags[tag].role, Role::P | Role::Part | Role::LBody);
    target =
        document.reading.ancestry(target).find(|tag| !is_inner(tag)).filter(is_labelled).unwrap_or(target);
    if target == Reading::DOCUMENT {
        return String::new();
    }
    let text = document.words_in(target);
    match text.match_indices(' ').nth(WORDS_OF_A_TARGET - 1) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// The link's own words and its target's, unless one says all that the other does.
fn joined(own: String, target: &str) -> String {
    let is_word_of_target = target.split([' ', '[', ']', '(', ')', ':']).any(|word| word == own);
    if own.is_empty() || is_word_of_target || own.len() > 3 && target.contains(&own) {
        target.into()
    } else if own.contains(target.trim_end_matches('…')) {
        own
    } else {
        format!("{own}: {target}")
    }
}
