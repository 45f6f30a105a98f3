//! All that says where words may be hyphenated: patterns, exceptions, and the codes that were saved with them.
//!
//! An installed format has megabytes of patterns. They are shared, and a document's own exceptions lie beside
//! them, so that a checkpoint copies and compares next to nothing.

use std::collections::BTreeMap;
use std::rc::Rc;

use hypher::Lang;

use super::trie::{LANGUAGES, Trie};

/// How many characters have their `\lccode`s saved.
const SAVED_CODES: usize = 256;

#[derive(Clone, Debug, PartialEq)]
pub struct Patterns {
    trie: Rc<Trie>,
    /// The exceptions that are not yet in the trie, with their hyphens, by language and letters.
    exceptions: Rc<BTreeMap<(u8, Vec<char>), String>>,
    /// For each language, the two letters of its built-in patterns' ISO code, or 0.
    built_in: Vec<u32>,
    /// A language's number, and then the `\lccode`s that `\savinghyphcodes` has kept for it.
    saved_codes: Rc<Vec<[u32; 1 + SAVED_CODES]>>,
}

impl Default for Patterns {
    fn default() -> Self {
        let built_in = vec![0; LANGUAGES as usize];
        Self { trie: Rc::default(), exceptions: Rc::default(), built_in, saved_codes: Rc::default() }
    }
}

impl Patterns {
    /// Adds a pattern in lower case, such as `.ach4`. Returns false if it replaced one with the same letters.
    pub fn add_pattern(&mut self, language: u8, pattern: &str) -> bool {
        Rc::make_mut(&mut self.trie).add_pattern(language, pattern)
    }

    /// Adds or replaces an exception in lower case, such as `ta-ble`.
    pub fn add_exception(&mut self, language: u8, word: &str) {
        let letters = word.chars().filter(|&character| character != '-').collect();
        Rc::make_mut(&mut self.exceptions).insert((language, letters), word.into());
    }

    /// Makes `language` use the built-in patterns for an ISO 639-1 code. Returns false if there are none.
    pub fn use_built_in(&mut self, language: u8, code: &str) -> bool {
        let code = <[u8; 2]>::try_from(code.as_bytes()).ok().filter(|&code| Lang::from_iso(code).is_some());
        if let Some(code) = code {
            self.built_in[usize::from(language)] = u16::from_le_bytes(code).into();
        }
        code.is_some()
    }

    /// From now on `language` is hyphenated by these `\lccode`s, whatever they become.
    pub fn save_codes(&mut self, language: u8, lowercase: impl Fn(u8) -> u32) {
        let all = Rc::make_mut(&mut self.saved_codes);
        all.retain(|row| row[0] != u32::from(language));
        all.push(std::array::from_fn(|at| {
            at.checked_sub(1).map_or(language.into(), |code| lowercase(code as u8))
        }));
    }

    /// The codes that have been saved for a language, of which there may be none.
    pub fn saved_codes(&self, language: u8) -> &[u32] {
        self.saved_codes.iter().find(|row| row[0] == u32::from(language)).map_or(&[], |row| &row[1..])
    }

    /// Sets `levels[n]` to an odd number if a hyphen may follow the first `n` letters of a lower-case word.
    pub fn find_hyphens(&self, language: u8, word: &[char], levels: &mut Vec<u8>) {
        levels.clear();
        levels.resize(word.len() + 1, 0);
        if !self.exceptions.is_empty()
            && let Some(exception) = self.exceptions.get(&(language, word.into()))
        {
            return mark_syllables(exception.split('-'), levels);
        }
        if self.trie.find_exception(language, word, levels) {
            return;
        }
        if let Some(built_in) = Lang::from_iso((self.built_in[usize::from(language)] as u16).to_le_bytes()) {
            mark_syllables(
                hypher::hyphenate_bounded(&word.iter().collect::<String>(), built_in, 1, 1),
                levels,
            );
        }
        self.trie.match_patterns(language, word, levels);
    }

    pub fn dump(&self) -> Vec<u32> {
        let mut trie = Trie::clone(&self.trie);
        self.exceptions.iter().for_each(|((language, _), word)| trie.add_exception(*language, word));
        let saved = self.saved_codes.as_flattened();
        [&self.built_in[..], &[saved.len() as u32], saved, &trie.dump()].concat()
    }

    /// Reads what [`dump`](Self::dump) wrote. The trie is used where it lies, until a pattern is added.
    pub fn load(dump: &'static [u32]) -> Option<Self> {
        let (built_in, rest) = dump.split_at_checked(LANGUAGES as usize)?;
        let (&length, rest) = rest.split_first()?;
        let (saved, trie) = rest.split_at_checked(length as usize)?;
        let (trie, saved_codes) = (Rc::new(Trie::load(trie)?), Rc::new(saved.as_chunks().0.to_vec()));
        Some(Self { trie, exceptions: Rc::default(), built_in: built_in.into(), saved_codes })
    }
}

fn mark_syllables<'a>(syllables: impl Iterator<Item = &'a str>, levels: &mut [u8]) {
    let mut position = 0;
    for syllable in syllables {
        levels[position] = u8::from(position > 0);
        position += syllable.chars().count();
    }
}
