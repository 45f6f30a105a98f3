//! A table of pairs as an array of words, which a format keeps for its first font.
//!
//! The next ligature's number comes first, and whether the table takes numbers. Each unit that is known follows: its number, its glyph, its
//! advance and its row.

use std::borrow::Cow;

use bytemuck::cast_slice;

use super::{Alone, CHARACTERS, Learn, PackedPair, PairIndex, PairTable, Together, UNITS, unit_of};

const RECORD_WORDS: usize = 3 + UNITS * size_of::<PackedPair>() / size_of::<u32>();

impl PairTable {
    pub fn dump(&mut self, learn: Learn) -> Vec<u32> {
        let units = self.learn_common(learn);
        let mut words = vec![self.next_ligature.into(), self.takes_numbers.into()];
        for unit in units {
            if let Alone::Plain { id, advance } = self.units[usize::from(unit)] {
                words.extend([unit.into(), id.into(), advance.cast_unsigned()]);
                let row = self.pairs[usize::from(unit)].as_chunks::<2>().0;
                words.extend(row.iter().map(|&codes| bytemuck::cast::<_, u32>(codes)));
            }
        }
        words
    }

    /// The rows are used where they lie.
    pub fn load(dump: &'static [u32]) -> Option<Box<Self>> {
        let (&[next_ligature, takes_numbers], records) = dump.split_first_chunk()?;
        let mut table = Self::new(takes_numbers != 0);
        table.next_ligature = next_ligature as PairIndex;
        for [unit, id, advance, row @ ..] in records.as_chunks::<RECORD_WORDS>().0 {
            table.units[*unit as usize] = Alone::Plain { id: *id as u16, advance: advance.cast_signed() };
            table.pairs[*unit as usize] = Cow::Borrowed(cast_slice(row));
        }
        Some(table)
    }

    /// Starts afresh, and learns each pair of ASCII's characters, English punctuation and their ligatures.
    fn learn_common(&mut self, learn: Learn) -> Vec<PairIndex> {
        *self = *Self::new(self.takes_numbers);
        let characters = ('!'..='~').chain("–—‘’“”…".chars());
        let mut units: Vec<(PairIndex, String)> =
            characters.filter_map(|c| Some((unit_of(c)?, c.into()))).collect();
        units.iter().for_each(|(unit, text)| self.learn_unit(*unit, text, learn));
        let mut newest = 0;
        while newest < units.len() {
            let with_earlier = (0..newest).flat_map(|earlier| [[earlier, newest], [newest, earlier]]);
            for [first, second] in with_earlier.chain([[newest; 2]]) {
                let text = [&*units[first].1, &units[second].1].concat();
                let second = units[second].0;
                // A word's ligatures grow by a character at a time.
                if let Together::Ligature(ligature) = self.learn_pair(units[first].0, second, &text, learn)
                    && second < CHARACTERS
                {
                    units.push((ligature, text));
                }
            }
            newest += 1;
        }
        units.into_iter().map(|(unit, _)| unit).collect()
    }
}
