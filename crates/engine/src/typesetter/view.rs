//! The questions that the reader may ask of the typesetter's state.
//!
//! The typesetter's own queries, such as `\lastskip`, stand with the commands of their topic. They too run in the
//! reader, and so see this state only through a shared reference.

use texpara_fonts::FontId;
use texpara_layout::Text;
use texpara_structure::Vocabulary;
use texpara_syntax::{Position, Token};

use crate::state::frozen;
use crate::typesetter::{List, Mode, Stomach};

impl Stomach {
    #[inline]
    pub fn mode(&self) -> Mode {
        self.list.mode
    }

    /// Where the innermost group begins.
    pub fn open_group(&self) -> Option<Position> {
        self.groups.last().map(|group| group.at)
    }

    pub fn font_identifier(&self, font: FontId) -> Token {
        self.font_identifiers.get(font.0 as usize).copied().unwrap_or(frozen::RELAX)
    }

    /// The number of the open element.
    pub fn element(&self) -> i32 {
        self.list.element.0 as i32
    }

    pub fn vertical_element(&self) -> i32 {
        self.vertical_list().element.0 as i32
    }

    pub fn vocabulary(&self) -> &Vocabulary {
        &self.tree.vocabulary
    }

    /// The number of the latest link.
    pub fn last_link(&self) -> i32 {
        self.tree.links.last() as i32
    }

    /// How many pages the file of the latest image has.
    pub fn image_pages(&self) -> i32 {
        self.shipping.image_pages as i32
    }

    /// The length of the word that is being collected.
    pub fn word_length(&self) -> usize {
        self.words.typed.len()
    }

    /// The memory that the open lists and the unfinished page take.
    pub fn list_bytes(&self) -> usize {
        self.nest.iter().chain([&self.list]).map(List::bytes).sum::<usize>() + self.pages.bytes()
    }

    /// The memory that the lists, fonts and tags take.
    pub fn bytes(&self, text: &Text) -> usize {
        /// With its attribute, and its share of what the writer keeps.
        const ELEMENT_BYTES: usize = 96;
        const FONT_BYTES: usize = 512;
        let font_bytes = |font| FONT_BYTES + size_of_val(&text.fonts.font(font).parameters[..]);
        self.list_bytes()
            + self.shipping.bytes()
            + text.fonts.cache_size()
            + text.fonts.ids().map(font_bytes).sum::<usize>()
            + self.tree.children().len() * ELEMENT_BYTES
            + self.trace.bytes()
    }
}
