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

/// The table of names. A dumped format's come first, and are used where they lie.
#[derive(Clone, Default)]
pub struct Names {
    dumped: NameTable<'static>,
    spellings: String,
    entries: Vec<NameSpan>,
    index: Vec<Place>,
}

/// Where a name's spelling starts and ends, and its key.
type NameSpan = [u32; 3];
/// A name's key and its number. With the key at hand, a search that fails looks at nothing but the index.
type Place = [u32; 2];

/// Names as three flat arrays.
#[derive(Clone, Copy, Default)]
pub struct NameTable<'a> {
    pub spellings: &'a str,
    pub entries: &'a [NameSpan],
    /// An open-addressed index into `entries`: empty, or a power of two long and at most half full.
    pub index: &'a [Place],
}

/// A hash of the spelling, with the kind in its two lowest bits.
#[inline]
fn key(kind: NameKind, spelling: &str) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(spelling.as_bytes());
    (hasher.finish() as u32) << 2 | kind as u32
}

impl NameTable<'_> {
    #[inline(always)]
    fn find(self, key: u32, spelling: &str) -> Option<u32> {
        let mask = self.index.len().checked_sub(1)?;
        let mut place = (key >> 2) as usize & mask;
        loop {
            let [found, number] = self.index[place];
            if number == VACANT {
                return None;
            }
            if found == key {
                let [start, end, _] = self.entries[number as usize];
                if self.spellings.as_bytes()[start as usize..end as usize] == *spelling.as_bytes() {
                    return Some(number);
                }
            }
            place = (place + 1) & mask;
        }
    }
}

impl Names {
    /// The names of a dump, which [`Names::added`] gave.
    pub fn load(dumped: NameTable<'static>) -> Self {
        Self { dumped, ..Self::default() }
    }

    #[inline]
    pub fn intern(&mut self, kind: NameKind, spelling: &str) -> Name {
        let key = key(kind, spelling);
        self.probe(key, spelling).unwrap_or_else(|| self.insert(key, spelling))
    }

    /// Looks a name up without adding it.
    #[inline]
    pub fn find(&self, kind: NameKind, spelling: &str) -> Option<Name> {
        self.probe(key(kind, spelling), spelling)
    }

    pub fn active(&mut self, character: char) -> Name {
        self.intern(NameKind::Active, character.encode_utf8(&mut [0; 4]))
    }

    /// The name without its escape character.
    #[inline]
    pub fn spelling(&self, name: Name) -> &str {
        let (spellings, [start, end, _]) = self.entry(name);
        &spellings[start as usize..end as usize]
    }

    #[inline]
    pub fn kind(&self, name: Name) -> NameKind {
        KINDS[self.entry(name).1[2] as usize & 3]
    }

    pub fn count(&self) -> usize {
        self.dumped.entries.len() + self.entries.len()
    }

    /// The memory that the table holds.
    pub fn bytes(&self) -> usize {
        self.spellings.len() + size_of_val(&self.entries[..]) + size_of_val(&self.index[..])
    }

    /// The same names with none used in place, so that [`Names::added`] has them all.
    pub fn copied(&self) -> Self {
        let mut copy = Self::default();
        for name in (0..self.count() as u32).map(Name) {
            copy.intern(self.kind(name), self.spelling(name));
        }
        copy
    }

    /// The names that were not loaded from a dump.
    #[inline]
    pub fn added(&self) -> NameTable<'_> {
        NameTable { spellings: &self.spellings, entries: &self.entries, index: &self.index }
    }

    #[inline]
    fn entry(&self, name: Name) -> (&str, NameSpan) {
        match self.dumped.entries.get(name.0 as usize) {
            Some(&entry) => (self.dumped.spellings, entry),
            None => (&self.spellings, self.entries[name.0 as usize - self.dumped.entries.len()]),
        }
    }

    #[inline]
    fn probe(&self, key: u32, spelling: &str) -> Option<Name> {
        let added = || Some(self.dumped.entries.len() as u32 + self.added().find(key, spelling)?);
        self.dumped.find(key, spelling).or_else(added).map(Name)
    }

    fn insert(&mut self, key: u32, spelling: &str) -> Name {
        const FIRST_PLACES: usize = 2048;
        let (name, start) = (Name(self.count() as u32), self.spellings.len() as u32);
        self.spellings.push_str(spelling);
        self.entries.push([start, self.spellings.len() as u32, key]);
        let mut unplaced = self.entries.len() - 1;
        if self.entries.len() * 2 > self.index.len() {
            (self.index, unplaced) = (vec![[0, VACANT]; FIRST_PLACES.max(self.index.len() * 2)], 0);
        }
        let mask = self.index.len() - 1;
        for (number, &[_, _, key]) in (unplaced as u32..).zip(&self.entries[unplaced..]) {
            let mut place = (key >> 2) as usize & mask;
            while self.index[place][1] != VACANT {
                place = (place + 1) & mask;
            }
            self.index[place] = [key, number];
        }
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_survive_growth_and_a_dump() {
        let mut names = Names::default();
        let interned: Vec<_> = (0..10_000).map(|n| names.intern(NameKind::Word, &n.to_string())).collect();
        let mut loaded = Names::load(Box::leak(Box::new(names)).added());
        let later = loaded.intern(NameKind::Frozen, "0");
        for names in [loaded.copied(), loaded] {
            for (n, &name) in interned.iter().enumerate() {
                assert_eq!(names.find(NameKind::Word, &n.to_string()), Some(name));
            }
            assert_eq!(names.find(NameKind::Frozen, "0"), Some(later));
            assert_eq!((names.kind(later), names.spelling(later)), (NameKind::Frozen, "0"));
        }
    }

    #[test]
    fn an_active_character_is_not_the_control_symbol() {
        let mut names = Names::default();
        assert_ne!(names.active('~'), names.intern(NameKind::Word, "~"));
    }
}
