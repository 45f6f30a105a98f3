//! Writing glyphs of a Type 1 font, with their hints, in the Compact Font Format (Adobe's notes 5176 and 5177).
//!
//! That takes half the room of an encrypted subset, and lets a PDF embed every font in one way.

use super::charstring::{PathSegment, Stem, Tracing};
use super::{Accent, Type1};

/// The entries of a private dictionary that guide hinting, with their operators.
const HINTING: [(&str, &[u8]); 11] = [
    ("BlueValues", &[6]),
    ("OtherBlues", &[7]),
    ("FamilyBlues", &[8]),
    ("FamilyOtherBlues", &[9]),
    ("StdHW", &[10]),
    ("StdVW", &[11]),
    ("BlueScale", &[12, 9]),
    ("BlueShift", &[12, 10]),
    ("BlueFuzz", &[12, 11]),
    ("StemSnapH", &[12, 12]),
    ("StemSnapV", &[12, 13]),
];

/// The stack of a charstring holds 48 numbers: the width, and two for each of these stems.
const MOST_STEMS: usize = 23;

pub(super) fn is_hinting_entry(key: &[u8]) -> bool {
    HINTING.iter().any(|(name, _)| name.as_bytes() == key)
}

impl Type1 {
    /// A CID-keyed font in which each of `glyphs` has its place there as its CID, and is drawn with its accents.
    pub fn subset(&self, glyphs: &[(u16, &[Accent])]) -> Vec<u8> {
        let charstring =
            |&(glyph, accents): &(u16, &[Accent])| charstring(&self.trace_accented(glyph, accents));
        let charstrings = index(&glyphs.iter().map(charstring).collect::<Vec<_>>());
        let [count, others] =
            [glyphs.len(), glyphs.len().saturating_sub(2)].map(|count| (count as u16).to_be_bytes());
        // Each is one range: of the CIDs from 1, and of the glyphs that use the one font dictionary.
        let charset = [&[2, 0, 1], &others[..]].concat();
        let selection = [&[3, 0, 1, 0, 0, 0], &count[..]].concat();
        let private = self.private_dictionary();

        // Offsets always take five bytes, so the head is as long with any of them as with the right ones.
        let charset_at = self.head(glyphs.len(), [0; 4]).len();
        let selection_at = charset_at + charset.len();
        let charstrings_at = selection_at + selection.len();
        let private_at = charstrings_at + charstrings.len();
        let head =
            self.head(glyphs.len(), [charset_at, selection_at, charstrings_at, private_at + private.len()]);
        let fonts = index(&[entry(&[private.len(), private_at], &[18])]);
        [head, charset, selection, charstrings, private, fonts].concat()
    }

    /// The header, the name, the top dictionary, the strings, and the empty list of subroutines.
    fn head(&self, count: usize, [charset, selection, charstrings, fonts]: [usize; 4]) -> Vec<u8> {
        const FIRST_STRING: usize = 391;
        let top = [
            entry(&[FIRST_STRING, FIRST_STRING + 1, 0], &[12, 30]),
            entry(&[FIRST_STRING + 2], &[1]),
            real_entry(self.bounding_box, &[5]),
            entry(&[count], &[12, 34]),
            entry(&[charset], &[15]),
            entry(&[selection], &[12, 37]),
            entry(&[charstrings], &[17]),
            entry(&[fonts], &[12, 36]),
        ];
        let strings = index(&["Adobe", "Identity", &self.notice]);
        [vec![1, 0, 4, 4], index(&[&self.name]), index(&[top.concat()]), strings, vec![0, 0]].concat()
    }

    fn private_dictionary(&self) -> Vec<u8> {
        // The width from which the glyphs' own are counted. It also keeps the dictionary from being empty.
        let mut dictionary = entry(&[0], &[21]);
        for (name, operator) in HINTING.into_iter().filter(|_| self.matrix.is_none()) {
            if let Some((_, values)) =
                self.hinting.iter().find(|(key, values)| key == name && !values.is_empty())
            {
                let steps =
                    values.iter().scan(0.0, |last, &value| Some(value - std::mem::replace(last, value)));
                dictionary.extend(real_entry(steps, operator));
            }
        }
        dictionary
    }
}

fn index(items: &[impl AsRef<[u8]>]) -> Vec<u8> {
    let mut out = [&(items.len() as u16).to_be_bytes()[..], &[4, 0, 0, 0, 1]].concat();
    let mut offset = 1;
    for item in items {
        offset += item.as_ref().len() as u32;
        out.extend(offset.to_be_bytes());
    }
    items.iter().for_each(|item| out.extend_from_slice(item.as_ref()));
    out
}

fn entry(numbers: &[usize], operator: &[u8]) -> Vec<u8> {
    let operands = numbers.iter().flat_map(|&number| [29].into_iter().chain((number as u32).to_be_bytes()));
    operands.chain(operator.iter().copied()).collect()
}

/// An entry of numbers that need not be whole. Those that are not are written a decimal digit to each half byte.
fn real_entry(numbers: impl IntoIterator<Item = f64>, operator: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    for number in numbers {
        if number.fract() == 0.0 {
            out.extend([28].into_iter().chain((number as i16).to_be_bytes()));
            continue;
        }
        let half = |byte: u8| match byte {
            b'.' => 10,
            b'-' => 14,
            digit => digit - b'0',
        };
        let halves: Vec<u8> = format!("{number:.6}").bytes().map(half).chain([15, 15]).collect();
        out.extend([30].into_iter().chain(halves.as_chunks().0.iter().map(|[high, low]| high << 4 | low)));
    }
    out.extend_from_slice(operator);
    out
}

/// A Type 2 charstring. It declares all its stems first, and then says by a mask which of them hold.
fn charstring(tracing: &Tracing) -> Vec<u8> {
    const HINT_MASK: u8 = 19;
    let stem = |step: &PathSegment| if let PathSegment::Stem(stem) = *step { Some(stem) } else { None };
    let mut stems: Vec<Stem> = tracing.steps.iter().filter_map(stem).collect();
    stems.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    stems.dedup();
    if stems.len() > MOST_STEMS {
        stems.clear();
    }
    let mut out = Vec::new();
    push_number(&mut out, tracing.width.round().max(0.0));
    for series in stems.chunk_by(|a, b| a.is_vertical == b.is_vertical) {
        let mut last = 0.0;
        for stem in series {
            [stem.edge - last, stem.width].into_iter().for_each(|number| push_number(&mut out, number));
            last = stem.edge + stem.width;
        }
        out.push(if series[0].is_vertical { 23 } else { 18 });
    }
    let (mut at, mut mask, mut written_mask) = ([0.0; 2], vec![0_u8; stems.len().div_ceil(8)], Vec::new());
    for step in &tracing.steps {
        let operator = match step {
            PathSegment::Move(_) => 21,
            PathSegment::Line(_) => 5,
            PathSegment::Curve(_) => 8,
            PathSegment::Stem(stem) => {
                if let Some(place) = stems.iter().position(|known| known == stem) {
                    mask[place / 8] |= 0x80 >> (place % 8);
                }
                continue;
            }
            PathSegment::NewHints => {
                mask.fill(0);
                continue;
            }
        };
        if mask != written_mask {
            out.push(HINT_MASK);
            out.extend_from_slice(&mask);
            written_mask.clone_from(&mask);
        }
        for &[x, y] in step.points() {
            [x - at[0], y - at[1]].into_iter().for_each(|number| push_number(&mut out, number));
            at = [x, y];
        }
        out.push(operator);
    }
    out.push(14);
    out
}

fn push_number(out: &mut Vec<u8>, number: f64) {
    let fixed = (number * 65536.0).round() as i32;
    match fixed >> 16 {
        _ if fixed & 0xFFFF != 0 => out.extend([255].into_iter().chain(fixed.to_be_bytes())),
        whole @ -107..=107 => out.push((whole + 139) as u8),
        whole @ 108..=1131 => out.extend(((247 << 8) + (whole - 108) as u16).to_be_bytes()),
        whole @ -1131..=-108 => out.extend(((251 << 8) + (-whole - 108) as u16).to_be_bytes()),
        whole => out.extend([28].into_iter().chain((whole as i16).to_be_bytes())),
    }
}
