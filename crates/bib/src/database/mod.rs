//! `.bib` files: reading them, and choosing the entries that a document cites.

mod entry;
mod read;
mod scanner;
mod select;

use entry::Bytes;
pub(crate) use entry::Entry;
use read::Contents;

use crate::input::Input;
use crate::warnings::Warnings;

/// What a style knows before it reads the databases.
pub(crate) struct Vocabulary<'a> {
    /// Names in lower case, and their texts.
    pub abbreviations: Vec<(Bytes<'a>, Bytes<'a>)>,
    /// Whether the style has a use for a field. A doubt about any other is not worth a warning.
    pub uses_field: &'a dyn Fn(&[u8]) -> bool,
}

/// What a style gets from the databases.
pub(crate) struct Cited<'a> {
    pub preamble: Vec<u8>,
    /// In the order of first citation, each with the fields that it inherits.
    pub entries: Vec<Entry<'a>>,
}

pub(crate) fn read_cited<'a>(
    databases: &[Input<'a>],
    citations: &'a [Vec<u8>],
    vocabulary: Vocabulary<'a>,
    warnings: &mut Warnings,
) -> Cited<'a> {
    let mut contents = Contents::default();
    contents.abbreviations.extend(vocabulary.abbreviations);
    for &database in databases {
        read::read(database, &mut contents, warnings);
    }
    let entries = select::select(contents.entries, citations, warnings);
    let doubts = entries.iter().flat_map(|entry| &entry.doubts);
    for (_, doubt) in doubts.filter(|(field, _)| (vocabulary.uses_field)(field)) {
        warnings.add(doubt.clone());
    }
    Cited { preamble: contents.preamble, entries }
}
