//! The `\lccode`s that hyphenation has asked for, so that it can tell when one of them changes.

use rustc_hash::FxHashMap;

use super::Hyphenation;

pub(super) struct HyphenationCodes {
    ascii: [Option<Option<char>>; 128],
    others: FxHashMap<char, Option<char>>,
}

impl Default for HyphenationCodes {
    fn default() -> Self {
        Self { ascii: [None; 128], others: FxHashMap::default() }
    }
}

impl HyphenationCodes {
    /// `saved` has the codes that the language keeps for the first 256 characters, if it keeps any.
    #[inline]
    pub fn get(&mut self, character: char, saved: &[u32], rules: Hyphenation) -> Option<char> {
        if let Some(&code) = saved.get(character as usize) {
            return char::from_u32(code).filter(|_| code != 0);
        }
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
