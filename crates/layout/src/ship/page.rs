//! A shipped page. Places are measured from the sheet's top left corner, with y downwards.

use std::ops::Range;
use std::sync::Arc;

use texpara_fonts::{Fonts, RunId, Scaled};

use super::{Declaration, Declared, Literal, Matrix, NewShapes, ObjectName, Path, Picture};
use crate::{LineOrigin, Style};

/// The paper that a box is shipped on. Its lengths are not yet magnified.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub width: Scaled,
    pub height: Scaled,
    /// Where the box's top left corner goes.
    pub left: Scaled,
    pub top: Scaled,
    /// `\mag`.
    pub magnification: i32,
    /// Whether the document has a structure tree.
    pub tagged: bool,
    /// Quarter turns clockwise with which a viewer shows the page.
    pub turns: u8,
    /// 0xRRGGBB.
    pub background: Option<u32>,
}

impl Default for Sheet {
    /// Letter paper, with TeX's origin an inch from the edges.
    fn default() -> Self {
        const INCH: Scaled = Scaled(4_736_287);
        Self {
            width: INCH * 17 / 2,
            height: INCH * 11,
            left: INCH,
            top: INCH,
            magnification: 1000,
            tagged: true,
            turns: 0,
            background: None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Page {
    pub sheet: Sheet,
    /// In the order of painting.
    pub items: Vec<Item>,
    /// The words of its phrases, each with where it begins on its baseline.
    pub words: Vec<(RunId, Scaled)>,
    pub lines: Vec<ShippedLine>,
    /// For each line, the number that the trace gives its paragraph. Without a trace there are none.
    pub traced_numbers: Vec<Option<u32>>,
    pub shapes: NewShapes,
    /// For SyncTeX. Without it there are none.
    pub placed_words: Vec<PlacedWord>,
}

/// Where a word stands, and the position in the source that it was made from.
#[derive(Clone, Copy, Debug)]
pub struct PlacedWord {
    pub origin: u32,
    pub left: Scaled,
    pub right: Scaled,
    pub y: Scaled,
    /// Of its font.
    pub size: Scaled,
}

impl Page {
    #[inline]
    pub fn words_of(&self, phrase: &Phrase) -> impl Iterator<Item = ShippedWord> {
        let &Phrase { y, style, end, .. } = phrase;
        let words = &self.words[phrase.words.start as usize..phrase.words.end as usize];
        (1..).zip(words).map(move |(count, &(run, x))| {
            let end = if count == words.len() { end } else { WordEnd::Space };
            ShippedWord { run, x, y, style, bytes: phrase.bytes.clone(), end }
        })
    }

    /// About how much memory the writer needs to keep its declarations.
    pub fn declared_bytes(&self) -> usize {
        let bytes =
            |item: &Item| if let Item::Declared(declared) = item { declared.declaration.bytes() } else { 0 };
        self.items.iter().map(bytes).sum()
    }

    /// How many things it draws.
    pub fn size(&self) -> usize {
        self.items.len() + self.words.len()
    }
}

#[derive(Clone, Debug)]
pub enum Item {
    Phrase(Phrase),
    Rule(Area, Style),
    Image(Arc<Picture>, Area, Style),
    /// A form that has been declared, and the place of its origin.
    Form(ObjectName, [Scaled; 2], Style),
    /// A literal, the place of its whatsit, and the style of whatever it paints.
    Literal(Literal, [Scaled; 2], Style),
    Declared(Box<Declared>),
    /// A path, and the place of its origin.
    Path(Arc<Path>, [Scaled; 2], Style),
    /// Transforms what follows about a place, up to the matching [`Item::Restore`].
    Transform(Box<Matrix>, [Scaled; 2]),
    /// Clips what follows, up to the matching [`Item::Restore`].
    Clip(Area),
    /// The same with a path, and the place of its origin.
    ClipPath(Arc<Path>, [Scaled; 2]),
    Restore,
}

impl Item {
    /// The item for a declaration that has no place.
    pub(super) fn declaring(declaration: Arc<Declaration>, position: u32) -> Self {
        Self::Declared(Box::new(Declared {
            declaration,
            place: <_>::default(),
            area: Area::default(),
            position,
        }))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub left: Scaled,
    pub top: Scaled,
    pub width: Scaled,
    pub height: Scaled,
}

/// Words in one style on one baseline, with spaces between them. Most lines are one.
#[derive(Clone, Debug)]
pub struct Phrase {
    /// Its part of [`Page::words`].
    pub(super) words: Range<u32>,
    pub(super) y: Scaled,
    pub style: Style,
    /// As for a [`ShippedWord`]. Only a phrase of one word may have a part of it.
    pub(super) bytes: Range<u32>,
    /// Of its last word.
    pub(super) end: WordEnd,
}

/// A run, or the part of one that has one style.
#[derive(Clone, Debug)]
pub struct ShippedWord {
    pub run: RunId,
    /// Where the whole run begins on its baseline.
    pub x: Scaled,
    pub y: Scaled,
    pub style: Style,
    /// The part of the run's text that is meant. The last part ends at `u32::MAX`.
    pub bytes: Range<u32>,
    pub end: WordEnd,
}

/// What a word's end means to someone who copies it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordEnd {
    /// The next word follows at once.
    Joined,
    Space,
    /// Its last character is a hyphen that the line break made.
    SoftHyphen,
}

impl ShippedWord {
    pub const WHOLE: Range<u32> = 0..u32::MAX;

    pub fn text<'a>(&self, fonts: &'a Fonts) -> &'a str {
        let text = fonts.text(self.run);
        text.get(self.bytes.start as usize..text.len().min(self.bytes.end as usize)).unwrap_or_default()
    }
}

/// A line of a paragraph. The lines in its boxes follow it.
#[derive(Clone, Debug)]
pub struct ShippedLine {
    pub origin: LineOrigin,
    /// The left end of the baseline.
    pub x: Scaled,
    pub y: Scaled,
    pub width: Scaled,
    pub height: Scaled,
    pub depth: Scaled,
    /// Its part of [`Page::items`].
    pub items: Range<usize>,
}
