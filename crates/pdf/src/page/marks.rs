//! What the pages leave for the structure tree and the links: each piece of marked content.

use std::ops::Range;

use texpara_fonts::RunId;
use texpara_layout::Style;
use texpara_layout::ship::{ShippedWord, WordEnd};
use texpara_structure::Piece;

use crate::fonts::Encoder;
use crate::geometry::Rect;

#[derive(Default)]
pub struct Marks {
    /// In the order of shipping. An untagged document has them too, for its links and its outline.
    pub pieces: Vec<Piece>,
    pub links: Vec<LinkArea>,
    /// The characters of private use, each with its piece.
    pub private_characters: Vec<(usize, char)>,
    bounds: Vec<Option<Rect>>,
    /// The first piece of each page.
    page_starts: Vec<usize>,
    /// The first words of each piece, from which headings get their titles.
    words: Vec<TitleWord>,
    word_starts: Vec<usize>,
}

/// A run, the bytes of it that are meant, and its end. A book leaves a hundred thousand, so they are small.
type TitleWord = (RunId, [u8; 2], WordEnd);

/// The part of a link that is on one line.
pub struct LinkArea {
    pub link: u32,
    pub page: u32,
    pub rect: Rect,
    /// `None` in an artifact.
    pub piece: Option<usize>,
    /// Its index among the annotations that the document writes itself, if it is one. It need not be a link.
    pub raw: Option<usize>,
    /// Where the content of such an annotation lies.
    pub covered: Option<Rect>,
}

/// How many words of a piece are remembered.
const TITLE_WORDS: usize = 48;

impl Marks {
    pub fn begin_page(&mut self) {
        self.page_starts.push(self.pieces.len());
    }

    fn words_of(&self, piece: usize) -> &[TitleWord] {
        &self.words
            [self.word_starts[piece]..self.word_starts.get(piece + 1).copied().unwrap_or(self.words.len())]
    }

    fn page(&self) -> u32 {
        self.page_starts.len() as u32 - 1
    }

    /// Returns the piece's number on its page.
    pub fn begin_piece(&mut self, style: Style) -> usize {
        self.pieces.push(Piece { slot: style.slot, link: style.link, page: self.page() });
        self.bounds.push(None);
        self.word_starts.push(self.words.len());
        self.number(self.pieces.len() - 1)
    }

    /// A piece's number on its page.
    pub fn number(&self, piece: usize) -> usize {
        piece - self.page_starts[self.pieces[piece].page as usize]
    }

    pub fn on_page(&self, page: usize) -> Range<usize> {
        self.page_starts[page]..self.page_starts.get(page + 1).copied().unwrap_or(self.pieces.len())
    }

    /// Notes that the newest piece covers `rect`.
    #[inline]
    pub fn cover(&mut self, rect: Rect) {
        if let Some(bounds) = self.bounds.last_mut() {
            *bounds = Some(bounds.map_or(rect, |known| known.union(rect)));
        }
    }

    pub fn bounds(&self, piece: usize) -> Rect {
        self.bounds[piece].unwrap_or(Rect::at([0.0; 2]))
    }

    #[inline]
    pub fn add_word(&mut self, word: &ShippedWord) {
        if self.word_starts.last().is_some_and(|start| self.words.len() - start < TITLE_WORDS) {
            let bytes = [word.bytes.start, word.bytes.end].map(|byte| byte.min(u8::MAX.into()) as u8);
            self.words.push((word.run, bytes, word.end));
        }
    }

    /// The smallest size among a piece's first words, in big points.
    pub fn type_size(&self, piece: usize, fonts: &Encoder) -> Option<f64> {
        self.words_of(piece).iter().map(|&(run, ..)| fonts.font_of(run).size).reduce(f64::min)
    }

    /// Appends the first words of a piece.
    pub fn spell(&self, piece: usize, fonts: &Encoder, text: &mut String) {
        for &(run, bytes, end) in self.words_of(piece) {
            let whole = fonts.text(run);
            // A change of style that far into a word is taken to be at its end.
            let [start, stop] = bytes.map(|byte| if byte == u8::MAX { whole.len() } else { byte.into() });
            text.push_str(whole.get(start..stop).unwrap_or_default());
            match end {
                WordEnd::Joined => {}
                WordEnd::Space => text.push(' '),
                WordEnd::SoftHyphen => drop(text.pop()),
            }
        }
    }

    /// Adds an annotation that the document writes itself. The content that has its `link` follows.
    pub fn add_annotation(&mut self, link: u32, rect: Rect, index: usize) {
        self.links.push(LinkArea {
            link,
            page: self.page(),
            rect,
            piece: None,
            raw: Some(index),
            covered: None,
        });
    }

    /// Adds to the link's last area if `rect` follows it on its line. An area that the document gave stays as it is.
    pub fn add_link(&mut self, link: u32, rect: Rect, is_content: bool) {
        let (page, piece) = (self.page(), is_content.then(|| self.pieces.len() - 1));
        let mut on_page =
            self.links.iter_mut().rev().take_while(|area| area.page == page && area.raw.is_some());
        if let Some(given) = on_page.find(|area| area.link == link) {
            given.piece = given.piece.or(piece);
            given.covered = Some(given.covered.map_or(rect, |known| known.union(rect)));
            return;
        }
        match self.links.last_mut() {
            Some(last) if (last.link, last.page) == (link, page) && follows(last.rect, rect) => {
                last.rect = last.rect.union(rect);
            }
            _ => self.links.push(LinkArea { link, page, rect, piece, raw: None, covered: None }),
        }
    }
}

fn follows(before: Rect, rect: Rect) -> bool {
    let overlap = before.top.min(rect.top) - before.bottom.max(rect.bottom);
    overlap > rect.height().min(before.height()) / 3.0
        && (before.left..before.right + 3.0 * before.height()).contains(&rect.left)
}
