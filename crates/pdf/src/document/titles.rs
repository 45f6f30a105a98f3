//! The words that are printed in a tag, as the document's title, an entry of its outline or a link's description.

use texpara_structure::{Kid, Property, Role, Tag, TagId, mathml_as_text};
use unicode_normalization::UnicodeNormalization;

use super::FinishedDocument;

/// More bytes than any title needs. A link may lead to a whole table.
const LONGEST_TEXT: usize = 600;
/// In big points. Running text is smaller.
const LEAST_TITLE_SIZE: f64 = 14.0;

impl FinishedDocument<'_> {
    /// The title that is given, or else the one that is printed, or else that of a title page made by hand, or
    /// else the first heading.
    pub(super) fn title(&self) -> Option<String> {
        let given = [&self.info.title, &self.info.printed_title].into_iter().cloned();
        let printed = self.reading.tags.iter().position(|tag| tag.role == Role::Title).into_iter();
        given
            .chain(printed.map(|tag| self.words_in(tag)))
            .chain(std::iter::once_with(|| self.largest_words()).flatten())
            .chain(self.headings().map(|tag| self.words_in(tag)))
            .find(|title| !title.is_empty())
    }

    /// The paragraphs that open the document in its first page's largest type, if that is a title's.
    fn largest_words(&self) -> Option<String> {
        let page = self.marks.on_page(self.marks.pieces.first()?.page as usize);
        // A paragraph is as large as its smallest type, since it may begin with a large initial.
        let mut blocks: Vec<(TagId, f64)> = Vec::new();
        for piece in page.filter(|&piece| !self.has_stand_in(self.reading.holders[piece])) {
            let Some(size) = self.marks.type_size(piece, self.fonts) else { continue };
            match (self.reading.block_of(piece), blocks.last_mut()) {
                (block, Some((last, least))) if block == *last => *least = least.min(size),
                (block, _) => blocks.push((block, size)),
            }
        }
        let role = |block: TagId| self.reading.tags[block].role;
        let front = blocks.iter().take_while(|&&(block, _)| role(block).heading_rank().is_none());
        let largest = front.clone().map(|&(_, size)| size).reduce(f64::max)?;
        let stands_out = largest >= LEAST_TITLE_SIZE && blocks.iter().any(|&(_, size)| size < largest);
        let title = front.skip_while(|block| block.1 < largest).take_while(|block| block.1 == largest);
        let lines = title.filter(|block| role(block.0) == Role::P).map(|block| self.words_in(block.0));
        stands_out.then(|| Vec::from_iter(lines).join(" "))
    }

    /// The pieces in a tag, less its notes, in reading order.
    pub(super) fn pieces_in(&self, tag: TagId) -> impl Iterator<Item = usize> {
        let enter = |inner: &Tag| !matches!(inner.role, Role::FENote | Role::Aside);
        self.reading.descendants(tag, enter).filter_map(|kid| match kid {
            Kid::Piece(piece) => Some(piece),
            Kid::Tag(_) => None,
        })
    }

    /// The words that are printed in a tag, or the first of them. A formula is spelt from its MathML, since its
    /// glyphs in a row would make one half into twelve.
    pub(super) fn words_in(&self, tag: TagId) -> String {
        let (mut text, mut replaced) = (String::new(), None);
        for piece in self.pieces_in(tag) {
            let start = text.len();
            self.marks.spell(piece, self.fonts, &mut text);
            let holders =
                self.reading.ancestry(self.reading.holders[piece]).take_while(|&inner| inner != tag);
            let stands_in = |&inner: &TagId| self.has_stand_in(inner);
            if let Some(outer) = holders.chain([tag]).filter(stands_in).last() {
                // Only the space after its last piece is kept.
                let ends_word = text[start..].ends_with(' ');
                text.truncate(start);
                match replaced.filter(|&(known, _)| known == outer) {
                    Some((_, end)) => text.truncate(end),
                    None => text += &self.stand_in(outer),
                }
                replaced = Some((outer, text.len()));
                text.extend(ends_word.then_some(' '));
            }
            // A note's label may touch its text.
            if self.reading.tags[self.reading.holders[piece]].role == Role::Lbl && text.len() > start {
                text.push(' ');
            }
            if text.len() > LONGEST_TEXT {
                break;
            }
        }
        readable(&text)
    }

    /// A whole formula as a line of text.
    pub(super) fn formula_in_words(&self, tag: TagId) -> String {
        self.mathml(tag).map_or_else(|| self.words_in(tag), |mathml| readable(&mathml_as_text(&mathml)))
    }

    /// Whether other text, or none, is read in place of a tag's glyphs.
    fn has_stand_in(&self, id: TagId) -> bool {
        let describes = |(property, _)| {
            matches!(property, Property::Alt | Property::ActualText | Property::MathMl | Property::Join)
        };
        let source = self.reading.tags[id].source;
        self.reading.is_note_mark(id)
            || source.is_some_and(|source| self.tree.properties(source).any(describes))
    }

    fn stand_in(&self, id: TagId) -> String {
        let property = |property| self.tree.property(self.reading.tags[id].source?, property);
        match property(Property::ActualText).or(property(Property::Alt)) {
            Some(given) => given.into(),
            None => self.mathml(id).map(|mathml| mathml_as_text(&mathml)).unwrap_or_default(),
        }
    }
}

/// Single spaces, and ordinary letters for mathematical ones, which viewers' own fonts and voices lack.
fn readable(text: &str) -> String {
    let ordinary = |letter| match letter {
        'ℎ' | '\u{1D400}'..='\u{1D7FF}' => std::iter::once(letter).nfkc().next().unwrap_or(letter),
        _ => letter,
    };
    text.split_whitespace().collect::<Vec<_>>().join(" ").chars().map(ordinary).nfc().collect()
}
