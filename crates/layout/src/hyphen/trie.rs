//! The tries of Liang's patterns and of the exceptions, for all languages.
//!
//! Their edges lie in one open-addressed hash table. So the table can grow while a document runs, and is its own dump.

use std::borrow::Cow;
use std::ops::Range;

use bytemuck::cast_slice;
use bytemuck_derive::{Pod, Zeroable};
use texpara_fonts::fetch_ahead;

/// Stands for `.` in a pattern: the edge of the word.
const BOUNDARY: u32 = 0;
pub(super) const LANGUAGES: u32 = 256;
/// State 0 marks a free slot. Then come each language's roots: of its patterns, and of its exceptions.
const FIRST_STATE: u32 = 1 + 2 * LANGUAGES;
/// How many places in a word are matched at once.
const STARTS: usize = 16;

/// A slot of the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
struct Transition {
    from: u32,
    letter: u32,
    to: u32,
    /// The place in `levels` of the pattern that ends here, or 0.
    levels: u32,
    /// The [`bit`] of each letter that may follow, so that a match that fails need not search.
    followers: u32,
}

fn bit(letter: u32) -> u32 {
    1 << (letter % u32::BITS)
}

/// The letters from `start` on, which have led to `state`, and the next one.
#[derive(Clone, Copy, Default)]
struct Match {
    start: usize,
    state: u32,
    letter: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Trie {
    /// Its length is a power of two, and at least half of it is free.
    edges: Cow<'static, [Transition]>,
    edge_count: u32,
    /// Lists of levels: a count, then `position << 4 | level` for each.
    levels: Cow<'static, [u32]>,
}

impl Default for Trie {
    fn default() -> Self {
        Self { edges: vec![Transition::default(); 16].into(), edge_count: 0, levels: vec![0].into() }
    }
}

impl PartialEq for Trie {
    /// Two that lie in one dump are known to be equal without reading its megabytes.
    fn eq(&self, other: &Self) -> bool {
        let is_shared =
            std::ptr::eq(&*self.edges, &*other.edges) && std::ptr::eq(&*self.levels, &*other.levels);
        is_shared || (&self.edges, &self.levels) == (&other.edges, &other.levels)
    }
}

impl Trie {
    /// Adds a pattern in lower case, such as `.ach4`. Returns false if it replaced one with the same letters.
    pub fn add_pattern(&mut self, language: u8, pattern: &str) -> bool {
        let (mut letters, mut levels) = (Vec::new(), Vec::new());
        let mut follows_level = false;
        for character in pattern.chars() {
            let level = character.to_digit(10).filter(|_| !follows_level);
            follows_level = level.is_some();
            match level {
                Some(level) => levels.push((letters.len() as u32) << 4 | level),
                None => letters.push(if character == '.' { BOUNDARY } else { character.into() }),
            }
        }
        self.insert(pattern_root(language), &letters, &levels)
    }

    /// Adds or replaces an exception in lower case, such as `ta-ble`.
    pub fn add_exception(&mut self, language: u8, word: &str) {
        let (mut letters, mut levels) = (Vec::new(), Vec::new());
        for character in word.chars() {
            match character {
                '-' => levels.push((letters.len() as u32) << 4 | 1),
                letter => letters.push(letter.into()),
            }
        }
        self.insert(exception_root(language), &letters, &levels);
    }

    /// Raises `levels` where an exception allows hyphens, and says whether the word is one.
    pub fn find_exception(&self, language: u8, word: &[char], levels: &mut [u8]) -> bool {
        let mut path = self.walk(exception_root(language), word.iter().map(|&letter| u32::from(letter)));
        let exception = word.len().checked_sub(1).and_then(|last| path.nth(last)).filter(|&found| found != 0);
        exception.inspect(|&found| self.apply(found, 1, levels)).is_some()
    }

    /// Raises `levels` by each pattern that matches.
    pub fn match_patterns(&self, language: u8, word: &[char], levels: &mut [u8]) {
        for first in (0..=word.len()).step_by(STARTS) {
            self.match_from(
                pattern_root(language),
                word,
                first..(first + STARTS).min(word.len() + 1),
                levels,
            );
        }
    }

    /// Applies the patterns that begin at these places, of which 0 is the boundary before the word. All
    /// matches advance together, a letter at a time, so that they wait for the table only once a letter.
    fn match_from(&self, root: u32, word: &[char], starts: Range<usize>, levels: &mut [u8]) {
        let edges = &self.edges[..];
        let letter = |place: usize| word.get(place.wrapping_sub(1)).map_or(BOUNDARY, |&letter| letter.into());
        let mut matches = [Match::default(); STARTS];
        let (mut count, mut length) = (starts.len(), 0);
        for (found, start) in matches.iter_mut().zip(starts) {
            *found = Match { start, state: root, letter: letter(start) };
        }
        while count > 0 {
            let live = std::mem::take(&mut count);
            fetch_ahead(
                matches[..live].iter().map(|found| edges[first_slot(edges, found.state, found.letter)].from),
            );
            length += 1;
            for index in 0..live {
                let Match { start, state, letter: next } = matches[index];
                let edge = &edges[slot(edges, state, next)];
                if edge.levels != 0 {
                    self.apply(edge.levels, start, levels);
                }
                let letter = letter(start + length);
                matches[count] = Match { start, state: edge.to, letter };
                count +=
                    usize::from((edge.followers & bit(letter) != 0) & (start + length <= word.len() + 1));
            }
        }
    }

    pub fn dump(&self) -> Vec<u32> {
        let header = [self.edges.len() as u32, self.edge_count];
        [&header[..], cast_slice(&self.edges), &self.levels].concat()
    }

    /// Reads what [`dump`](Self::dump) wrote. The tables are used where they lie, until a pattern is added.
    pub fn load(dump: &'static [u32]) -> Option<Self> {
        let (&[slots, edge_count], rest) = dump.split_first_chunk()?;
        let (edges, levels) =
            rest.split_at_checked(slots as usize * size_of::<Transition>() / size_of::<u32>())?;
        Some(Self { edges: cast_slice(edges).into(), edge_count, levels: levels.into() })
    }

    /// The place in `self.levels` of each prefix of `letters` that is in the trie.
    fn walk(&self, root: u32, letters: impl Iterator<Item = u32>) -> impl Iterator<Item = u32> {
        letters.scan(root, |state, letter| {
            let Transition { from, to, levels, .. } = self.edges[slot(&self.edges, *state, letter)];
            *state = to;
            (from != 0).then_some(levels)
        })
    }

    /// Raises `levels` by a match at `start`, which counts the boundary before the word.
    fn apply(&self, found: u32, start: usize, levels: &mut [u8]) {
        let first = found as usize + 1;
        for &entry in &self.levels[first..first + self.levels[found as usize] as usize] {
            if let Some(level) = levels.get_mut((start + (entry >> 4) as usize).wrapping_sub(1)) {
                *level = (*level).max((entry & 15) as u8);
            }
        }
    }

    fn insert(&mut self, root: u32, letters: &[u32], levels: &[u32]) -> bool {
        if letters.is_empty() {
            return true;
        }
        while 2 * (self.edge_count as usize + letters.len()) > self.edges.len() {
            self.grow();
        }
        let edges = self.edges.to_mut();
        let (mut state, mut last) = (root, 0);
        for (index, &letter) in letters.iter().enumerate() {
            last = slot(edges, state, letter);
            if edges[last].from == 0 {
                edges[last] = Transition {
                    from: state,
                    letter,
                    to: FIRST_STATE + self.edge_count,
                    ..Transition::default()
                };
                self.edge_count += 1;
            }
            edges[last].followers |= letters.get(index + 1).map_or(0, |&next| bit(next));
            state = edges[last].to;
        }
        let earlier = std::mem::replace(&mut edges[last].levels, self.levels.len() as u32);
        self.levels.to_mut().push(levels.len() as u32);
        self.levels.to_mut().extend_from_slice(levels);
        earlier == 0
    }

    fn grow(&mut self) {
        let larger = vec![Transition::default(); 2 * self.edges.len()];
        for edge in std::mem::replace(self.edges.to_mut(), larger).into_iter().filter(|edge| edge.from != 0) {
            let slot = slot(&self.edges, edge.from, edge.letter);
            self.edges.to_mut()[slot] = edge;
        }
    }
}

/// Where the search for an edge begins.
#[inline(always)]
fn first_slot(edges: &[Transition], state: u32, letter: u32) -> usize {
    let key = u64::from(state) << 21 | u64::from(letter);
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize & (edges.len() - 1)
}

/// Where an edge is, or would go.
#[inline(always)]
fn slot(edges: &[Transition], state: u32, letter: u32) -> usize {
    let mut slot = first_slot(edges, state, letter);
    // One test for both ways of ending, which are about as likely as each other.
    while edges[slot].from.min((edges[slot].from ^ state) | (edges[slot].letter ^ letter)) != 0 {
        slot = (slot + 1) & (edges.len() - 1);
    }
    slot
}

fn pattern_root(language: u8) -> u32 {
    1 + u32::from(language)
}

fn exception_root(language: u8) -> u32 {
    pattern_root(language) + LANGUAGES
}
