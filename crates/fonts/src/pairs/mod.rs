//! A shortcut for Latin words, some twenty times as fast as shaping them.
//!
//! A *unit* is a character or a ligature. Each unit and each pair of units is shaped once, by rustybuzz, and a
//! word is put together from the answers. [`crate::lookups`] decides for which fonts that is exact. A word
//! with anything unusual is left to the shaper.

mod dump;

use std::borrow::Cow;

use crate::Glyph;

/// Shapes a fragment of a Latin word into an empty vector, and says whether its glyphs are ordinary.
pub(crate) type Learn<'a> = &'a mut dyn FnMut(&str, &mut Vec<Glyph>) -> bool;

/// A place in the tables: ASCII, Latin-1's letters, dashes and quotation marks, then the ligatures met so far.
type PairIndex = u8;

const ASCII: u32 = 94;
const LATIN_1: u32 = 64;
const PUNCTUATION: u32 = 20;
const CHARACTERS: PairIndex = (ASCII + LATIN_1 + PUNCTUATION) as PairIndex;
const UNITS: usize = 256;

#[inline]
fn unit_of(character: char) -> Option<PairIndex> {
    let unit = match character {
        '!'..='~' => character as u32 - '!' as u32,
        'À'..='ÿ' => character as u32 - 'À' as u32 + ASCII,
        '–'..='…' => character as u32 - '–' as u32 + ASCII + LATIN_1,
        _ => return None,
    };
    Some(unit as PairIndex)
}

/// What a unit is by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Alone {
    Unknown,
    Unusual,
    Plain { id: u16, advance: i32 },
}

impl Alone {
    /// Its glyph's number and advance.
    #[inline]
    fn glyph(self) -> Option<(u16, i32)> {
        if let Self::Plain { id, advance } = self { Some((id, advance)) } else { None }
    }
}

/// What two neighbours do to each other.
#[derive(Clone, Copy)]
enum Together {
    Unusual,
    Kern(i16),
    Ligature(PairIndex),
}

/// [`Together`] in two bytes, as a dump holds it. What is not a kern lies at the bottom of the range.
type PackedPair = i16;
const UNKNOWN: PackedPair = PackedPair::MIN;
const UNUSUAL: PackedPair = UNKNOWN + 1;
const FIRST_LIGATURE: PackedPair = UNUSUAL + 1;
const FIRST_KERN: PackedPair = FIRST_LIGATURE + UNITS as PackedPair;

impl Together {
    fn code(self) -> PackedPair {
        match self {
            Self::Kern(kern @ FIRST_KERN..) => kern,
            Self::Ligature(unit) => FIRST_LIGATURE + PackedPair::from(unit),
            _ => UNUSUAL,
        }
    }

    #[inline]
    fn of(code: PackedPair) -> Option<Self> {
        match code {
            FIRST_KERN.. => Some(Self::Kern(code)),
            FIRST_LIGATURE.. => Some(Self::Ligature((code - FIRST_LIGATURE) as PairIndex)),
            UNUSUAL => Some(Self::Unusual),
            UNKNOWN => None,
        }
    }
}

/// A unit of a word, with the kern before it and the byte at which it starts.
#[derive(Clone, Copy)]
struct KernedUnit {
    unit: PairIndex,
    kern: i16,
    start: u32,
}

pub(crate) struct PairTable {
    units: [Alone; UNITS],
    next_ligature: PairIndex,
    /// Whether it serves a word without a letter. That is in no script, and a font may treat it differently.
    takes_numbers: bool,
    /// By first unit, then by second. A row is empty until it is first needed.
    pairs: [Cow<'static, [PackedPair]>; UNITS],
    spelt: Vec<KernedUnit>,
    scratch: Vec<Glyph>,
}

impl PairTable {
    pub fn new(takes_numbers: bool) -> Box<Self> {
        Box::new(Self {
            units: [Alone::Unknown; UNITS],
            next_ligature: CHARACTERS,
            takes_numbers,
            pairs: [const { Cow::Borrowed(&[]) }; UNITS],
            spelt: Vec::new(),
            scratch: Vec::new(),
        })
    }

    /// Fills the empty `glyphs` with those of `text` if it is an ordinary Latin word, and says whether it is.
    pub fn shape(&mut self, text: &str, glyphs: &mut Vec<Glyph>, learn: Learn) -> bool {
        (self.takes_numbers || text.bytes().any(|byte| byte.is_ascii_alphabetic()))
            && self.spell(text, glyphs, learn).is_some()
    }

    fn spell(&mut self, text: &str, glyphs: &mut Vec<Glyph>, learn: Learn) -> Option<()> {
        self.spelt.clear();
        for (start, character) in text.char_indices() {
            let unit = unit_of(character)?;
            let kern = self.spelt.last().map_or(0, |last| self.code(last.unit, unit));
            match (self.units[usize::from(unit)], kern) {
                (Alone::Plain { .. }, FIRST_KERN..) => {
                    self.spelt.push(KernedUnit { unit, kern, start: start as u32 })
                }
                _ => self.spell_slowly(unit, &text[..start + character.len_utf8()], start, learn)?,
            }
        }
        let mut kerns = self.spelt.iter().skip(1).map(|next| i32::from(next.kern));
        glyphs.extend(self.spelt.iter().map(|&KernedUnit { unit, start, .. }| {
            let (id, advance) = self.units[usize::from(unit)].glyph().unwrap_or_default();
            Glyph {
                id,
                cluster: start,
                advance: advance + kerns.next().unwrap_or(0),
                x_offset: 0,
                y_offset: 0,
            }
        }));
        Some(())
    }

    /// Adds the last character of `text`, which is new, or meets a new neighbour, or forms a ligature.
    #[inline(never)]
    fn spell_slowly(
        &mut self,
        mut unit: PairIndex,
        text: &str,
        mut start: usize,
        learn: Learn,
    ) -> Option<()> {
        if self.units[usize::from(unit)] == Alone::Unknown {
            self.learn_unit(unit, &text[start..], learn);
        }
        self.units[usize::from(unit)].glyph()?;
        let mut together = self.after_last(unit, text, learn);
        if let Together::Ligature(ligature) = together {
            // It takes the place of the last unit, and so meets the one before that anew.
            (unit, start) = (ligature, self.spelt.pop()?.start as usize);
            together = self.after_last(unit, text, learn);
        }
        let Together::Kern(kern) = together else { return None };
        self.spelt.push(KernedUnit { unit, kern, start: start as u32 });
        Some(())
    }

    /// How the unit that ends `text` goes with the last one that is spelt.
    fn after_last(&mut self, unit: PairIndex, text: &str, learn: Learn) -> Together {
        let Some(&last) = self.spelt.last() else { return Together::Kern(0) };
        let known = Together::of(self.code(last.unit, unit));
        known.unwrap_or_else(|| self.learn_pair(last.unit, unit, &text[last.start as usize..], learn))
    }

    #[inline(always)]
    fn code(&self, first: PairIndex, second: PairIndex) -> PackedPair {
        self.pairs[usize::from(first)].get(usize::from(second)).copied().unwrap_or(UNKNOWN)
    }

    #[cold]
    fn learn_unit(&mut self, unit: PairIndex, text: &str, learn: Learn) {
        self.units[usize::from(unit)] = match self.ask(text, learn) {
            &[glyph] => plain(glyph),
            _ => Alone::Unusual,
        };
    }

    #[cold]
    fn learn_pair(&mut self, first: PairIndex, second: PairIndex, text: &str, learn: Learn) -> Together {
        let alone = [first, second].map(|unit| self.units[usize::from(unit)]);
        let together = match (self.ask(text, learn), alone) {
            (&[left, right], [Alone::Plain { id, advance }, second])
                if left.id == id && plain(right) == second =>
            {
                i16::try_from(left.advance - advance).map_or(Together::Unusual, Together::Kern)
            }
            (&[ligature], [_, Alone::Plain { .. }]) => self.add_ligature(ligature),
            _ => Together::Unusual,
        };
        let row = self.pairs[usize::from(first)].to_mut();
        row.resize(UNITS, UNKNOWN);
        row[usize::from(second)] = together.code();
        together
    }

    fn add_ligature(&mut self, glyph: Glyph) -> Together {
        let Some(next) = self.next_ligature.checked_add(1) else { return Together::Unusual };
        let unit = std::mem::replace(&mut self.next_ligature, next);
        self.units[usize::from(unit)] = plain(glyph);
        Together::Ligature(unit)
    }

    /// The glyphs of a fragment, or none if one is unusual or displaced.
    fn ask(&mut self, text: &str, learn: Learn) -> &[Glyph] {
        self.scratch.clear();
        let is_plain = learn(text, &mut self.scratch)
            && self.scratch.iter().all(|glyph| (glyph.x_offset, glyph.y_offset) == (0, 0));
        if is_plain { &self.scratch } else { &[] }
    }
}

fn plain(Glyph { id, advance, .. }: Glyph) -> Alone {
    Alone::Plain { id, advance }
}
