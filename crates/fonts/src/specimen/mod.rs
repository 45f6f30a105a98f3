//! Writes small fonts of TeX's kinds, so that tests need no installation.

mod outlines;

use std::collections::BTreeMap;

pub use outlines::{PacketStep, type1_font, virtual_font};

use crate::tfm::{KERN, LIST_TAG, PROGRAM_TAG, RECIPE_TAG, STOP};

/// A font with a design size of 10pt. Its lengths are in thousandths of that.
#[derive(Clone, Debug, Default)]
pub struct Specimen {
    /// Each character's width, height, depth and italic correction.
    pub characters: BTreeMap<u8, [i32; 4]>,
    /// For each left character, or `None` for the start of a word, the right ones and what happens there.
    pub pairs: BTreeMap<Option<u8>, Vec<(u8, LigKernStep)>>,
    pub larger: BTreeMap<u8, u8>,
    /// The top, middle, bottom and repeated piece. The first three may be 0, for none.
    pub recipes: BTreeMap<u8, [u8; 4]>,
    pub parameters: Vec<i32>,
    pub right_boundary: Option<u8>,
}

/// For each left character, the first step of its program.
type Starts = BTreeMap<Option<u8>, u8>;

#[derive(Clone, Copy, Debug)]
pub enum LigKernStep {
    Kern(i32),
    /// The operation's number in a TFM file, which is 0 for the plain ligature, and the new character.
    Ligature(u8, u8),
}

impl Specimen {
    pub fn add_pair(&mut self, left: impl Into<Option<u8>>, right: u8, step: LigKernStep) {
        self.pairs.entry(left.into()).or_default().push((right, step));
    }

    /// The file. A font has room for 15 heights, 15 depths and 250 pairs.
    pub fn bytes(&self) -> Vec<u8> {
        let (steps, kerns, starts) = self.programs();
        let first = self.characters.keys().next().map_or(1, |&code| code);
        let last = self.characters.keys().last().map_or(0, |&code| code);
        let mut tables = [vec![0], vec![0], vec![0], vec![0]];
        let mut info = |code: u8| {
            let Some(measures) = self.characters.get(&code) else { return [0; 4] };
            // A width's place is never 0, which means that there is no such character.
            let [width, height, depth, italic] =
                std::array::from_fn(|at| place(&mut tables[at], measures[at], usize::from(at == 0)));
            let (tag, remainder) = (starts.get(&Some(code)).map(|&start| (PROGRAM_TAG, start)))
                .or(self.larger.get(&code).map(|&larger| (LIST_TAG, larger)))
                .or(self.recipes.keys().position(|&other| other == code).map(|at| (RECIPE_TAG, at as u8)))
                .unwrap_or_default();
            [width, height << 4 | depth, italic << 2 | tag, remainder]
        };
        let characters: Vec<[u8; 4]> = (first..=last).map(&mut info).collect();
        let words = |lengths: &Vec<i32>| lengths.iter().map(|&length| fix_word(length)).collect::<Vec<_>>();
        let [widths, heights, depths, italics] = tables.each_ref().map(words);
        let recipes = self.recipes.values().copied().collect();
        let parts =
            [widths, heights, depths, italics, steps, words(&kerns), recipes, words(&self.parameters)];
        let body = [vec![[0; 4], fix_word(10_000)], characters, parts.concat()].concat();
        let sizes =
            [6 + body.len(), 2, first.into(), last.into()].into_iter().chain(parts.iter().map(Vec::len));
        sizes.flat_map(|size| (size as u16).to_be_bytes()).chain(body.into_flattened()).collect()
    }

    /// The steps, the kerns, and each program's first step.
    fn programs(&self) -> (Vec<[u8; 4]>, Vec<i32>, Starts) {
        let mut steps: Vec<[u8; 4]> =
            self.right_boundary.map(|code| [u8::MAX, code, 0, 0]).into_iter().collect();
        let (mut kerns, mut starts) = (Vec::new(), BTreeMap::new());
        for (&left, program) in &self.pairs {
            starts.insert(left, steps.len() as u8);
            for (count, &(right, step)) in (1..).zip(program) {
                let skip = if count == program.len() { STOP } else { 0 };
                steps.push(match step {
                    LigKernStep::Kern(amount) => [skip, right, KERN, place(&mut kerns, amount, 0)],
                    LigKernStep::Ligature(operation, code) => [skip, right, operation, code],
                });
            }
        }
        steps.extend(starts.get(&None).map(|&start| [u8::MAX, 0, 0, start]));
        (steps, kerns, starts)
    }
}

/// The place of `value` in a table, from `first` on. It is added if it is not there.
fn place(table: &mut Vec<i32>, value: i32, first: usize) -> u8 {
    let found = (first..table.len()).find(|&at| table[at] == value);
    found.unwrap_or_else(|| {
        table.push(value);
        table.len() - 1
    }) as u8
}

/// Thousandths, as a number with twenty binary places.
pub fn fix_word(thousandths: i32) -> [u8; 4] {
    (((i64::from(thousandths) << 20) / 1000) as i32).to_be_bytes()
}
