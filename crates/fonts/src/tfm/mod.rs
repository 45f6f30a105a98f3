//! TeX's own fonts: the metrics of a TFM file at one size (tex.web §539-575).
//!
//! The file is checked once, when it is read, so no look-up here can go astray.

mod ligatures;
mod read;
mod reconstitute;
mod variants;
pub(crate) mod virtual_font;
mod word;

use std::ops::Range;
use std::sync::Arc;

pub use ligatures::EndlessLigatures;
pub use reconstitute::{Before, HyphenatedWord, Syllable};
pub use word::{TfmNode, TfmWord};

use crate::Scaled;

/// What a TFM file says of a font, scaled to the font's size.
#[derive(Clone, Debug)]
pub struct Metrics {
    /// The file, in words of four bytes. The sizes of one font share it.
    words: Arc<[[u8; 4]]>,
    tables: TfmSections,
    /// The widths, heights, depths and italic corrections, in the order of the file.
    lengths: Box<[Scaled]>,
    kerns: Box<[Scaled]>,
    parameters: Box<[Scaled]>,
    size: Scaled,
    /// The code that stands for the end of a word in ligatures and kerns.
    right_boundary: Option<u8>,
    /// The first step of the program for the start of a word.
    left_boundary: Option<usize>,
}

/// Where each part of the file lies, in words.
#[derive(Clone, Debug)]
struct TfmSections {
    first_code: usize,
    characters: Range<usize>,
    widths: Range<usize>,
    heights: Range<usize>,
    depths: Range<usize>,
    italics: Range<usize>,
    steps: Range<usize>,
    kerns: Range<usize>,
    recipes: Range<usize>,
    parameters: Range<usize>,
}

/// The measures of one character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CharacterMetrics {
    pub width: Scaled,
    pub height: Scaled,
    pub depth: Scaled,
    pub italic_correction: Scaled,
}

/// The pieces that build a delimiter of any size. Any number of `repeated` go between the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub top: Option<u8>,
    pub middle: Option<u8>,
    pub bottom: Option<u8>,
    pub repeated: u8,
}

/// What a font does with two neighbouring characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LigKern {
    Kern(Scaled),
    /// `code` goes between the two, of which either may stay. Then `passes` of the resulting characters are
    /// passed over. METAFONT writes these as `=:`, `|=:`, `=:|>`, `|=:|>>` and so on.
    Ligature {
        code: u8,
        keeps_left: bool,
        keeps_right: bool,
        passes: u8,
    },
}

/// What the last byte of a character's word refers to.
pub(crate) const PROGRAM_TAG: u8 = 1;
pub(crate) const LIST_TAG: u8 = 2;
pub(crate) const RECIPE_TAG: u8 = 3;

/// A step whose first byte is this is the last of its program. With more, it points to the real first step.
pub(crate) const STOP: u8 = 128;
/// A step whose third byte is at least this is a kern.
pub(crate) const KERN: u8 = 128;

impl Metrics {
    /// The measures of a character, if the font has it.
    #[inline]
    pub fn character(&self, code: u8) -> Option<CharacterMetrics> {
        let [width, vertical, italic, _] = self.info(code)?;
        let length = |table: &Range<usize>, index: u8| {
            self.lengths[table.start - self.tables.widths.start + usize::from(index)]
        };
        Some(CharacterMetrics {
            width: self.lengths[usize::from(width)],
            height: length(&self.tables.heights, vertical >> 4),
            depth: length(&self.tables.depths, vertical & 15),
            italic_correction: length(&self.tables.italics, italic >> 2),
        })
    }

    #[inline]
    pub fn has(&self, code: u8) -> bool {
        self.info(code).is_some()
    }

    /// A character's width, which is zero if the font lacks it.
    #[inline]
    pub fn width(&self, code: u8) -> Scaled {
        self.info(code).map_or(Scaled::ZERO, |[width, ..]| self.lengths[usize::from(width)])
    }

    /// The next in a character's list of larger forms. No such list runs in a circle.
    pub fn next_larger(&self, code: u8) -> Option<u8> {
        self.remainder(code, LIST_TAG)
    }

    pub fn recipe(&self, code: u8) -> Option<Recipe> {
        let index = usize::from(self.remainder(code, RECIPE_TAG)?);
        let [top, middle, bottom, repeated] = self.words[self.tables.recipes.start + index];
        let [top, middle, bottom] = [top, middle, bottom].map(|piece| (piece != 0).then_some(piece));
        Some(Recipe { top, middle, bottom, repeated })
    }

    /// The ligature or kern of a pair of characters.
    #[inline]
    pub fn lig_kern(&self, left: u8, right: u8) -> Option<LigKern> {
        let first = usize::from(self.remainder(left, PROGRAM_TAG)?);
        let start = match self.words[self.tables.steps.start + first] {
            [skip, _, high, low] if skip > STOP => index(high, low),
            _ => first,
        };
        self.run_program(start, right)
    }

    /// The ligature or kern between the start of a word and its first character.
    pub fn lig_kern_at_start(&self, right: u8) -> Option<LigKern> {
        self.run_program(self.left_boundary?, right)
    }

    /// Whether the font does anything at the start of a word.
    pub fn has_left_boundary(&self) -> bool {
        self.left_boundary.is_some()
    }

    /// The code that stands for the end of a word. The font need not have such a character.
    pub fn right_boundary(&self) -> Option<u8> {
        self.right_boundary
    }

    /// The `\fontdimen`s as the file has them. There are at least seven.
    pub fn parameters(&self) -> &[Scaled] {
        &self.parameters
    }

    pub fn size(&self) -> Scaled {
        self.size
    }

    pub fn design_size(&self) -> Scaled {
        read::design_size(&self.words)
    }

    /// The file, for a format to keep.
    pub fn bytes(&self) -> &[u8] {
        self.words.as_flattened()
    }

    #[inline]
    fn info(&self, code: u8) -> Option<[u8; 4]> {
        let index = usize::from(code).checked_sub(self.tables.first_code)?;
        self.words[self.tables.characters.clone()].get(index).copied().filter(|&[width, ..]| width != 0)
    }

    #[inline]
    fn remainder(&self, code: u8, tag: u8) -> Option<u8> {
        self.info(code).and_then(|[_, _, italic, remainder]| (italic & 3 == tag).then_some(remainder))
    }

    #[inline]
    fn run_program(&self, mut at: usize, right: u8) -> Option<LigKern> {
        let steps = &self.words[self.tables.steps.clone()];
        loop {
            let [skip, next, operation, remainder] = steps[at];
            if next == right && skip <= STOP {
                return Some(self.step(operation, remainder));
            }
            if skip >= STOP {
                return None;
            }
            at += usize::from(skip) + 1;
        }
    }

    fn step(&self, operation: u8, remainder: u8) -> LigKern {
        if operation >= KERN {
            return LigKern::Kern(self.kerns[index(operation - KERN, remainder)]);
        }
        // TeX takes an operation that has no meaning for the plain ligature.
        let operation = if matches!(operation, 1..=3 | 5..=7 | 11) { operation } else { 0 };
        let (keeps_left, keeps_right) = (operation & 2 != 0, operation & 1 != 0);
        LigKern::Ligature { code: remainder, keeps_left, keeps_right, passes: operation >> 2 }
    }
}

fn index(high: u8, low: u8) -> usize {
    u16::from_be_bytes([high, low]).into()
}
