//! The words that are printed in a tag, as the document's title or an entry of its outline.

use texpara_structure::{Kid, Role, Tag, TagId};
use unicode_normalization::UnicodeNormalization;

use super::Document;

impl Document<'_> {
    /// The title that is given, or else the one that is printed, or else the first heading.
    pub(super) fn title(&self) -> Option<String> {
        let given = [&self.info.title, &self.info.printed_title].into_iter().cloned();
        let printed = self.reading.tags.iter().position(|tag| tag.role == Role::Title).into_iter();
        given
            .chain(printed.chain(self.headings()).map(|tag| self.words_in(tag)))
            .find(|title| !title.is_empty())
    }

    /// The pieces in a tag, less its notes, in reading order.
    pub(super) fn pieces_in(&self, tag: TagId) -> impl Iterator<Item = usize> {
        let enter = |inner: &Tag| !matches!(inner.role, Role::FENote | Role::Aside);
        self.reading.descendants(tag, enter).filter_map(|kid| match kid {
            Kid::Piece(piece) => Some(piece),
            Kid::Tag(_) => None,
        })
    }

    /// The words that are printed in a tag, or the first of them. Of a note's mark only the space is kept.
    pub(super) fn words_in(&self, tag: TagId) -> String {
        let mark = self.tree.vocabulary.id("footnotemark");
        let mut text = String::new();
        for piece in self.pieces_in(tag) {
            let start = text.len();
            self.marks.spell(piece, self.fonts, &mut text);
            let mut between =
                self.reading.ancestry(self.reading.holders[piece]).take_while(|&inner| inner != tag);
            if between.any(|inner| self.reading.tags[inner].name == mark) {
                text.replace_range(start..text.trim_end().len().max(start), "");
            }
        }
        readable(&text)
    }
}

/// Single spaces, and ordinary letters for mathematical ones, which viewers' own fonts and voices lack.
pub(super) fn readable(text: &str) -> String {
    let ordinary = |letter| match letter {
        'ℎ' | '\u{1D400}'..='\u{1D7FF}' => std::iter::once(letter).nfkc().next().unwrap_or(letter),
        _ => letter,
    };
    text.split_whitespace().collect::<Vec<_>>().join(" ").chars().map(ordinary).collect()
}
