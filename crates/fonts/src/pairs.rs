//! A shortcut for plain Latin words, some twenty times as fast as shaping them.
//!
//! Each character and each pair of characters is shaped once, by rustybuzz, and a word is put together
//! from the answers. [`crate::lookups`] decides for which fonts that is exact. A word with a ligature,
//! or with anything else unusual, is left to the shaper.

use crate::Glyph;

/// Shapes a fragment of a Latin word into an empty vector, and says whether its glyphs are ordinary.
pub(crate) type Learn<'a> = &'a mut dyn FnMut(&str, &mut Vec<Glyph>) -> bool;

#[derive(Clone, Copy)]
enum Answer<T> {
    Unknown,
    Unusual,
    Plain(T),
}

const ASCII: usize = 94;
const LATIN_1: usize = 64;
const PUNCTUATION: usize = 20;
const CHARACTERS: usize = ASCII + LATIN_1 + PUNCTUATION;

/// A character's place in the tables: ASCII, Latin-1's letters, then dashes and quotation marks.
#[inline]
fn place(character: char) -> Option<usize> {
    match character {
        '!'..='~' => Some(character as usize - '!' as usize),
        'À'..='ÿ' => Some(character as usize - 'À' as usize + ASCII),
        '–'..='…' => Some(character as usize - '–' as usize + ASCII + LATIN_1),
        _ => None,
    }
}

type Row = [Answer<i16>; CHARACTERS];

pub(crate) struct PairTable {
    glyphs: [Answer<(u16, i32)>; CHARACTERS],
    /// By first character, then by second. A row is made when it is first needed.
    kerns: [Option<Box<Row>>; CHARACTERS],
    scratch: Vec<Glyph>,
}

impl PairTable {
    pub fn new() -> Self {
        Self {
            glyphs: [Answer::Unknown; CHARACTERS],
            kerns: [const { None }; CHARACTERS],
            scratch: Vec::new(),
        }
    }

    /// Appends the glyphs of `text` if it is a plain Latin word, and says whether it is.
    pub fn shape(&mut self, text: &str, glyphs: &mut Vec<Glyph>, learn: Learn) -> bool {
        let start = glyphs.len();
        // A word without a letter is in no script, and a font may treat it differently.
        let is_plain =
            text.bytes().any(|byte| byte.is_ascii_alphabetic()) && self.append(text, glyphs, learn).is_some();
        if !is_plain {
            glyphs.truncate(start);
        }
        is_plain
    }

    fn append(&mut self, text: &str, glyphs: &mut Vec<Glyph>, learn: Learn) -> Option<()> {
        let mut previous: Option<(usize, usize)> = None;
        for (start, character) in text.char_indices() {
            let (this, end) = (place(character)?, start + character.len_utf8());
            let (id, advance) = match self.glyphs[this] {
                Answer::Plain(glyph) => glyph,
                Answer::Unusual => return None,
                Answer::Unknown => self.learn_glyph(this, &text[start..end], learn)?,
            };
            if let Some((before, pair_start)) = previous {
                let kern = match self.row(before)[this] {
                    Answer::Plain(kern) => kern,
                    Answer::Unusual => return None,
                    Answer::Unknown => self.learn_kern([before, this], &text[pair_start..end], learn)?,
                };
                glyphs.last_mut()?.advance += i32::from(kern);
            }
            glyphs.push(Glyph { id, cluster: start as u32, advance, x_offset: 0, y_offset: 0 });
            previous = Some((this, start));
        }
        Some(())
    }

    #[inline]
    fn row(&mut self, first: usize) -> &mut Row {
        self.kerns[first].get_or_insert_with(|| Box::new([Answer::Unknown; CHARACTERS]))
    }

    #[cold]
    fn learn_glyph(&mut self, place: usize, text: &str, learn: Learn) -> Option<(u16, i32)> {
        let glyph = self.ask(text, learn).map(|[glyph]| (glyph.id, glyph.advance));
        self.glyphs[place] = glyph.map_or(Answer::Unusual, Answer::Plain);
        glyph
    }

    #[cold]
    fn learn_kern(&mut self, [first, second]: [usize; 2], text: &str, learn: Learn) -> Option<i16> {
        let kern = match (self.ask(text, learn), self.glyphs[first], self.glyphs[second]) {
            (Some([left, right]), Answer::Plain((id, advance)), Answer::Plain(alone))
                if left.id == id && (right.id, right.advance) == alone =>
            {
                i16::try_from(left.advance - advance).ok()
            }
            _ => None,
        };
        self.row(first)[second] = kern.map_or(Answer::Unusual, Answer::Plain);
        kern
    }

    /// The glyphs of a fragment, if there are `N` and none is displaced.
    fn ask<const N: usize>(&mut self, text: &str, learn: Learn) -> Option<[Glyph; N]> {
        self.scratch.clear();
        let is_plain = learn(text, &mut self.scratch)
            && self.scratch.iter().all(|glyph| (glyph.x_offset, glyph.y_offset) == (0, 0));
        self.scratch[..].try_into().ok().filter(|_| is_plain)
    }
}
