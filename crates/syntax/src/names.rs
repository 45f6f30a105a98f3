//! The names of control sequences, interned so that a meaning is found by index.

use std::hash::Hasher;

use rustc_hash::FxHasher;

/// An interned name. Names are numbered from 0, in the order in which they were first seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(pub u32);

/// Names of different kinds are different, even if they are spelt alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    /// A control sequence that a document can type.
    Word,
    /// An active character.
    Active,
    /// A control sequence that only the engine can make, so that its meaning never changes.
    Frozen,
}

const KINDS: [NameKind; 3] = [NameKind::Word, NameKind::Active, NameKind::Frozen];
const VACANT: u32 = u32::MAX;

/// The table of names. It is three flat arrays, so a dumped format loads it by copying.
#[derive(Clone)]
pub struct Names {
    spellings: String,
    /// For each name: where its spelling starts and ends, and its key.
    entries: Vec<[u32; 3]>,
    /// An open-addressed index into `entries`: a power of two long, and at most half full.
    index: Vec<u32>,
}

impl Default for Names {
    fn default() -> Self {
        Self { spellings: String::new(), entries: Vec::new(), index: vec![VACANT; 4096] }
    }
}

/// A hash of the spelling, with the kind in its two lowest bits.
#[inline]
fn key(kind: NameKind, spelling: &str) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(spelling.as_bytes());
    (hasher.finish() as u32) << 2 | kind as u32
}

impl Names {
    #[inline]
    pub fn intern(&mut self, kind: NameKind, spelling: &str) -> Name {
        let key = key(kind, spelling);
        self.probe(key, spelling).unwrap_or_else(|vacancy| self.insert(vacancy, key, spelling))
    }

    /// Looks a name up without adding it.
    #[inline]
    pub fn find(&self, kind: NameKind, spelling: &str) -> Option<Name> {
        self.probe(key(kind, spelling), spelling).ok()
    }

    pub fn active(&mut self, character: char) -> Name {
        self.intern(NameKind::Active, character.encode_utf8(&mut [0; 4]))
    }

    /// The name without its escape character.
    #[inline]
    pub fn spelling(&self, name: Name) -> &str {
        let [start, end, _] = self.entries[name.0 as usize];
        &self.spellings[start as usize..end as usize]
    }

    #[inline]
    pub fn kind(&self, name: Name) -> NameKind {
        KINDS[self.entries[name.0 as usize][2] as usize & 3]
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The memory that the table holds.
    pub fn bytes(&self) -> usize {
        self.spellings.len() + size_of_val(&self.entries[..]) + size_of_val(&self.index[..])
    }

    /// The table's arrays, for [`Names::from_arrays`].
    pub fn arrays(&self) -> (&str, &[u32], &[u32]) {
        (&self.spellings, self.entries.as_flattened(), &self.index)
    }

    pub fn from_arrays(spellings: &str, entries: &[u32], index: &[u32]) -> Self {
        // Room for what a document adds, so that the table is not copied straight away.
        let mut names = Self {
            spellings: String::with_capacity(2 * spellings.len()),
            entries: Vec::with_capacity(entries.len()),
            index: index.into(),
        };
        names.spellings.push_str(spellings);
        names.entries.extend_from_slice(entries.as_chunks().0);
        names
    }

    /// The name, or else the place in the index where it belongs.
    #[inline]
    fn probe(&self, key: u32, spelling: &str) -> Result<Name, usize> {
        let mask = self.index.len() - 1;
        let mut place = (key >> 2) as usize & mask;
        while let Some(&[start, end, found]) = self.entries.get(self.index[place] as usize) {
            if found == key && self.spellings.as_bytes()[start as usize..end as usize] == *spelling.as_bytes()
            {
                return Ok(Name(self.index[place]));
            }
            place = (place + 1) & mask;
        }
        Err(place)
    }

    fn insert(&mut self, vacancy: usize, key: u32, spelling: &str) -> Name {
        let name = Name(self.entries.len() as u32);
        let start = self.spellings.len() as u32;
        self.spellings.push_str(spelling);
        self.entries.push([start, self.spellings.len() as u32, key]);
        self.index[vacancy] = name.0;
        if self.entries.len() * 2 > self.index.len() {
            self.grow();
        }
        name
    }

    #[cold]
    fn grow(&mut self) {
        self.index = vec![VACANT; self.index.len() * 2];
        let mask = self.index.len() - 1;
        for (name, &[_, _, key]) in self.entries.iter().enumerate() {
            let mut place = (key >> 2) as usize & mask;
            while self.index[place] != VACANT {
                place = (place + 1) & mask;
            }
            self.index[place] = name as u32;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_survive_growth_and_a_dump() {
        let mut names = Names::default();
        let interned: Vec<_> = (0..10_000).map(|n| names.intern(NameKind::Word, &n.to_string())).collect();
        let (spellings, entries, index) = names.arrays();
        let loaded = Names::from_arrays(spellings, entries, index);
        for (n, name) in interned.into_iter().enumerate() {
            assert_eq!(loaded.find(NameKind::Word, &n.to_string()), Some(name));
        }
    }

    #[test]
    fn an_active_character_is_not_the_control_symbol() {
        let mut names = Names::default();
        assert_ne!(names.active('~'), names.intern(NameKind::Word, "~"));
    }
}
