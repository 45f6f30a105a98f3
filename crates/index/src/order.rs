//! The order of the headings, and of the mentions under each.

use std::collections::HashMap;

use crate::call::Options;
use crate::entry::{Entry, Mention, Role, Term};

/// All the entries with the same keys and texts.
pub(crate) struct Heading {
    pub terms: Vec<Term>,
    pub mentions: Vec<Mention>,
}

pub(crate) fn arrange(entries: Vec<Entry>, options: &Options) -> Vec<Heading> {
    let mut by_terms: HashMap<Vec<Term>, Vec<Mention>> = HashMap::new();
    for Entry { terms, mention } in entries {
        by_terms.entry(terms).or_default().push(mention);
    }
    let mut headings: Vec<_> = by_terms
        .into_iter()
        .map(|(terms, mentions)| Heading { terms, mentions: by_page(mentions) })
        .collect();
    headings.sort_by_cached_key(|heading| {
        let texts = heading.terms.iter().flat_map(|term| [&term.key, &term.actual]);
        texts.map(|text| SortKey::of(text, options)).collect::<Vec<_>>()
    });
    headings
}

/// On one page the ends of ranges stay in the order of the source. Between them, the other mentions are
/// sorted by format, and one of each is kept.
fn by_page(mut mentions: Vec<Mention>) -> Vec<Mention> {
    let are_alike =
        |a: &Mention, b: &Mention| a.page.ranks == b.page.ranks && [a.role, b.role] == [Role::Single; 2];
    mentions.sort_by(|a, b| a.page.ranks.cmp(&b.page.ranks));
    for alike in mentions.chunk_by_mut(are_alike) {
        alike.sort_by_key(|mention| (mention.format.to_ascii_lowercase(), mention.format.clone()));
    }
    mentions.dedup_by(|a, b| are_alike(a, b) && a.format == b.format);
    mentions
}

/// The part of the index in which a key belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Symbols,
    Numbers,
    /// The first byte, in lower case. Whatever is beyond ASCII counts as a letter.
    Letter(u8),
}

impl Group {
    pub fn of(key: &[u8]) -> Self {
        match key.first() {
            _ if key.iter().all(u8::is_ascii_digit) => Self::Numbers,
            Some(first) if !first.is_ascii_punctuation() && !first.is_ascii_digit() => {
                Self::Letter(first.to_ascii_lowercase())
            }
            _ => Self::Symbols,
        }
    }
}

/// What a text is sorted by. No two texts have the same one, so the order is the same on every run.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum SortKey {
    Empty,
    Symbols {
        starts_with_digit: bool,
        text: Vec<u8>,
    },
    Number(u64, Vec<u8>),
    /// Case counts only between words that are otherwise the same.
    Word {
        folded: Vec<u8>,
        cased: Vec<u8>,
    },
    GermanNumber(u64, Vec<u8>),
}

impl SortKey {
    fn of(text: &[u8], options: &Options) -> Self {
        let value = || String::from_utf8_lossy(text).parse().unwrap_or(u64::MAX);
        match Group::of(text) {
            _ if text.is_empty() => Self::Empty,
            Group::Symbols => {
                Self::Symbols { starts_with_digit: text[0].is_ascii_digit(), text: text.into() }
            }
            Group::Numbers if options.is_german => Self::GermanNumber(value(), text.into()),
            Group::Numbers => Self::Number(value(), text.into()),
            Group::Letter(_) => {
                let mut folded = text.to_ascii_lowercase();
                folded.retain(|&byte| byte != b' ' || !options.ignores_spaces);
                // In German a small letter comes before its capital.
                let swaps = |byte: u8| options.is_german && byte.is_ascii_alphabetic();
                let cased = text.iter().map(|&byte| if swaps(byte) { byte ^ (b'a' - b'A') } else { byte });
                Self::Word { folded, cased: cased.collect() }
            }
        }
    }
}
