//! Marks each change of language.
//!
//! Every slot knows the language that was in force when it was filled. Content whose language is not that of
//! the tag round it gets a `Span`. A language that the author gave an element holds until the one in force
//! changes.

use super::nesting::is_grouping;
use super::{Kid, Reading, TagId};
use crate::{LanguageId, Property, Role, Tree};

/// The tag in or at `holder` that takes content in `language`.
pub fn holder_for(reading: &mut Reading, tree: &Tree, holder: TagId, language: LanguageId) -> TagId {
    if !tree.vocabulary.has_languages() || is_in_force(reading, tree, holder, language) {
        return holder;
    }
    if let Some(&Kid::Tag(last)) = reading.tags[holder].kids.last()
        && reading.tags[last].source.is_none()
        && (reading.tags[last].role, reading.tags[last].language) == (Role::Span, Some(language))
    {
        return last;
    }
    let span = reading.add(holder, Role::Span);
    reading.tags[span].language = Some(language);
    span
}

/// Whether content of `holder` is in `language` with no more said.
pub fn is_in_force(reading: &Reading, tree: &Tree, holder: TagId, language: LanguageId) -> bool {
    let tags = || reading.ancestry(holder).map(|tag| &reading.tags[tag]);
    let declared = tags()
        .take_while(|tag| tag.language.is_none())
        .find_map(|tag| tree.property(tag.source?, Property::Language));
    tags().find_map(|tag| tag.language).unwrap_or_default() == language
        || declared == Some(tree.vocabulary.language(language))
}

/// A tag that holds nothing but one of those spans takes its language, and the span goes.
pub fn lift_spans(reading: &mut Reading, tree: &Tree) {
    for outer in 0..reading.tags.len() {
        let tag = &reading.tags[outer];
        let [Kid::Tag(span)] = tag.kids[..] else { continue };
        let is_declared =
            tag.source.is_some_and(|source| tree.property(source, Property::Language).is_some());
        let inner = &reading.tags[span];
        if inner.source.is_some() || inner.language.is_none() || is_declared || is_grouping(tag.role) {
            continue;
        }
        let (kids, language) = (std::mem::take(&mut reading.tags[span].kids), reading.tags[span].language);
        for &kid in &kids {
            match kid {
                Kid::Piece(piece) => reading.holders[piece] = outer,
                Kid::Tag(tag) => reading.tags[tag].parent = outer,
            }
        }
        (reading.tags[outer].kids, reading.tags[outer].language) = (kids, language);
    }
}
