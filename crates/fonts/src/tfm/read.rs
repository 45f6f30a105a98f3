//! Reading a TFM file, with all of TeX's checks (tex.web §565-575).

use std::ops::Range;
use std::sync::Arc;

use super::{KERN, LIST_TAG, Metrics, PROGRAM_TAG, RECIPE_TAG, STOP, TfmSections, index};
use crate::Scaled;

/// The lengths of the tables take six words, and the header follows them.
const HEADER: usize = 6;

impl Metrics {
    /// Reads a file at its design size, or says what is wrong with it.
    pub fn read(bytes: &[u8]) -> Result<Self, &'static str> {
        let (words, _) = bytes.as_chunks::<4>();
        let tables = TfmSections::read(words)?;
        let words: Arc<[[u8; 4]]> = words[..tables.parameters.end].into();
        let size = design_size(&words);
        require(size >= Scaled::POINT, "its design size is less than a point")?;
        let steps = &words[tables.steps.clone()];
        let right_boundary = steps.first().filter(|step| step[0] == u8::MAX).map(|step| step[1]);
        let left_boundary =
            steps.last().filter(|step| step[0] == u8::MAX).map(|step| index(step[2], step[3]));
        let [lengths, kerns, parameters] = Default::default();
        let unscaled =
            Self { words, tables, lengths, kerns, parameters, size, right_boundary, left_boundary };
        unscaled.check_lengths()?;
        unscaled.check_characters()?;
        unscaled.check_steps()?;
        unscaled.check_recipes()?;
        Ok(unscaled.at(size))
    }

    /// The same font at another size, which is above 0pt and below 2048pt.
    pub fn at(&self, size: Scaled) -> Self {
        let tables = &self.tables;
        let scaled = |table: Range<usize>| self.words[table].iter().map(move |&word| scale(word, size));
        let mut parameters: Vec<Scaled> = scaled(tables.parameters.clone()).collect();
        if let Some(slant) = parameters.first_mut() {
            // The slant is a pure number, the same at every size.
            *slant = Scaled(i32::from_be_bytes(self.words[tables.parameters.start]) >> 4);
        }
        parameters.resize(parameters.len().max(7), Scaled::ZERO);
        Self {
            words: Arc::clone(&self.words),
            tables: tables.clone(),
            lengths: scaled(tables.widths.start..tables.italics.end).collect(),
            kerns: scaled(tables.kerns.clone()).collect(),
            parameters: parameters.into(),
            size,
            ..*self
        }
    }

    fn check_lengths(&self) -> Result<(), &'static str> {
        let TfmSections { widths, heights, depths, italics, kerns, parameters, .. } = &self.tables;
        let all = (widths.start..italics.end).chain(kerns.clone()).chain(parameters.clone().skip(1));
        let mut high_bytes = all.map(|at| self.words[at][0]);
        require(high_bytes.all(|byte| matches!(byte, 0 | u8::MAX)), "a length is over 16 times its size")?;
        let is_zero = |table: &Range<usize>| scale(self.words[table.start], self.size) == Scaled::ZERO;
        require(
            [widths, heights, depths, italics].into_iter().all(is_zero),
            "a table does not begin with zero",
        )
    }

    fn check_characters(&self) -> Result<(), &'static str> {
        let tables = &self.tables;
        let codes = tables.first_code..tables.first_code + tables.characters.len();
        for &[width, vertical, italic, remainder] in &self.words[tables.characters.clone()] {
            let within = |index: u8, table: &Range<usize>| usize::from(index) < table.len();
            let has_measures = within(width, &tables.widths)
                && within(vertical >> 4, &tables.heights)
                && within(vertical & 15, &tables.depths)
                && within(italic >> 2, &tables.italics);
            let has_remainder = match italic & 3 {
                PROGRAM_TAG => within(remainder, &tables.steps),
                LIST_TAG => codes.contains(&remainder.into()),
                RECIPE_TAG => within(remainder, &tables.recipes),
                _ => true,
            };
            require(has_measures && has_remainder, "a character refers to something that is not there")?;
        }
        // A list that is longer than the font has come back to one of its members.
        let ends =
            |code: u8| std::iter::successors(Some(code), |&code| self.next_larger(code)).nth(256).is_none();
        require((0..=u8::MAX).all(ends), "a list of larger characters runs in a circle")
    }

    fn check_steps(&self) -> Result<(), &'static str> {
        let steps = &self.words[self.tables.steps.clone()];
        let is_sound = |(at, &[skip, next, operation, remainder]): (usize, &[u8; 4])| {
            if skip > STOP {
                return index(operation, remainder) < steps.len();
            }
            let has_result = match operation.checked_sub(KERN) {
                Some(high) => index(high, remainder) < self.tables.kerns.len(),
                None => self.has(remainder),
            };
            let has_next_step = skip == STOP || at + usize::from(skip) + 1 < steps.len();
            (self.has(next) || Some(next) == self.right_boundary) && has_result && has_next_step
        };
        require(
            steps.iter().enumerate().all(is_sound),
            "a ligature or kern refers to something that is not there",
        )
    }

    fn check_recipes(&self) -> Result<(), &'static str> {
        let is_sound = |&[top, middle, bottom, repeated]: &[u8; 4]| {
            [top, middle, bottom].into_iter().all(|piece| piece == 0 || self.has(piece)) && self.has(repeated)
        };
        require(self.words[self.tables.recipes.clone()].iter().all(is_sound), "a delimiter lacks a piece")
    }
}

impl TfmSections {
    fn read(words: &[[u8; 4]]) -> Result<Self, &'static str> {
        let start = words.first_chunk::<HEADER>().ok_or("the file is cut short")?.as_flattened();
        let numbers: [usize; 12] = std::array::from_fn(|at| index(start[2 * at], start[2 * at + 1]));
        let [length, header, first_code, last_code, sizes @ ..] = numbers;
        let is_tfm = numbers.iter().all(|&number| number < 1 << 15)
            && header >= 2
            && first_code <= last_code + 1
            && last_code <= 255
            && sizes[..4].iter().all(|&size| size > 0);
        require(is_tfm, "it is not a TFM file")?;
        let mut end = HEADER + header;
        let mut next = |size: usize| {
            end += size;
            end - size..end
        };
        let characters = next(last_code + 1 - first_code);
        let [widths, heights, depths, italics, steps, kerns, recipes, parameters] = sizes.map(next);
        require(parameters.end == length, "the lengths of its tables do not add up")?;
        require(length <= words.len(), "the file is cut short")?;
        Ok(Self {
            first_code,
            characters,
            widths,
            heights,
            depths,
            italics,
            steps,
            kerns,
            recipes,
            parameters,
        })
    }
}

pub(super) fn design_size(words: &[[u8; 4]]) -> Scaled {
    Scaled(i32::from_be_bytes(words[HEADER + 1]) >> 4)
}

/// Multiplies a size by a number with twenty binary places, and rounds down as TeX does (tex.web §571-572).
pub(crate) fn scale(word: [u8; 4], size: Scaled) -> Scaled {
    // TeX keeps only 23 bits of the size, so that its products fit in 32.
    let dropped = (i32::BITS - size.0.leading_zeros()).saturating_sub(23);
    let size = size.wide() >> dropped << dropped;
    Scaled(((i64::from(i32::from_be_bytes(word)) * size) >> 20) as i32)
}

fn require(holds: bool, fault: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(fault) }
}
