//! The `\lccode`s that hyphenation has asked for, so that it can tell when one of them changes.

use rustc_hash::FxHashMap;

use super::Hyphenation;

pub(super) struct Codes {
    ascii: [Option<Option<char>>; 128],
    others: FxHashMap<char, Option<char>>,
}

impl Default for Codes {
    fn default() -> Self {
        Self { ascii: [None; 128], others: FxHashMap::default() }
    }
}

impl Codes {
    #[inline]
    pub fn get(&mut self, character: char, rules: Hyphenation) -> Option<char> {
        let ask = || (rules.lowercase)(character);
        match self.ascii.get_mut(character as usize) {
            Some(known) => *known.get_or_insert_with(ask),
            None => *self.others.entry(character).or_insert_with(ask),
        }
    }

    pub fn have_changed(&self, rules: Hyphenation) -> bool {
        let ascii = ('\0'..).zip(self.ascii).filter_map(|(character, code)| Some((character, code?)));
        let others = self.others.iter().map(|(&character, &code)| (character, code));
        ascii.chain(others).any(|(character, code)| (rules.lowercase)(character) != code)
    }
}
