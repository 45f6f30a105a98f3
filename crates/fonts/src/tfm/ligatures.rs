//! Running a font's program of ligatures and kerns over letters (tex.web §905-911, §1034-1040).
//!
//! Letters are set one *prefix* at a time: the fewest of them whose nodes do not depend on any but the next
//! letter. Running text takes all the prefixes in turn. Hyphenation also asks whether one hides a hyphen.

use super::{LigKern, Metrics, TfmNode, TfmWord};
use crate::Scaled;

/// Ligatures may replace one another for ever. No sound font comes near this many steps for one letter.
const MOST_STEPS: usize = 1 << 10;

/// Letters to be set. `None` stands for the start of a word.
#[derive(Clone, Copy)]
pub(super) struct Letters<'a> {
    pub metrics: &'a Metrics,
    pub codes: &'a [Option<u8>],
    /// The node that the first of `codes` already is, with its typed characters.
    pub first: Option<(TfmNode, &'a [u8])>,
    /// What follows the last letter. It takes part in ligatures and kerns, but is not itself set.
    pub follower: Option<u8>,
    /// The hyphen, and for each letter whether one may follow it.
    pub hyphens: Option<(u8, &'a [bool])>,
    /// Running text keeps a kern of no width, and hyphenation does not.
    pub keeps_empty_kerns: bool,
}

/// What is known of a prefix once it is set.
pub(super) struct Prefix {
    /// The first letter after it.
    pub end: usize,
    /// The first letter after which a hyphen would change its nodes.
    pub hidden_hyphen: Option<usize>,
}

/// The ligatures of a font run in a circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EndlessLigatures;

/// A character that a ligature has put to the right of the cursor.
struct Inserted {
    code: u8,
    /// Whether it stands in place of the next letter.
    replaces_letter: bool,
}

/// The place between two characters at which the program is at work.
struct Cursor<'a> {
    letters: Letters<'a>,
    out: &'a mut TfmWord,
    /// The last letter that has gone into the left character or before it.
    at: usize,
    left: Option<u8>,
    /// The nearest is the last.
    inserted: Vec<Inserted>,
    /// How many typed characters the left one stands for, and whether it is a ligature.
    length: u32,
    is_ligature: bool,
    has_start: bool,
    has_end: bool,
    hidden_hyphen: Option<usize>,
}

impl Metrics {
    /// Sets characters that the font has. `boundaries` say whether they begin a word, and whether they end one.
    pub fn set(
        &self,
        typed: &[u8],
        boundaries: [bool; 2],
        out: &mut TfmWord,
    ) -> Result<(), EndlessLigatures> {
        let start = (boundaries[0] && self.has_left_boundary()).then_some(None);
        let codes: Vec<Option<u8>> = start.into_iter().chain(typed.iter().copied().map(Some)).collect();
        let follower = self.right_boundary().filter(|_| boundaries[1]);
        let letters = Letters {
            metrics: self,
            codes: &codes,
            first: None,
            follower,
            hyphens: None,
            keeps_empty_kerns: true,
        };
        letters.set_from(0, out)
    }
}

impl Letters<'_> {
    pub fn set_from(self, mut at: usize, out: &mut TfmWord) -> Result<(), EndlessLigatures> {
        while at < self.codes.len() {
            at = self.set_prefix(at, out)?.end;
        }
        Ok(())
    }

    /// Appends the nodes of the prefix that begins with the letter `at`.
    pub fn set_prefix(self, at: usize, out: &mut TfmWord) -> Result<Prefix, EndlessLigatures> {
        let left = self.codes[at];
        let (node, typed) =
            self.first.filter(|_| at == 0).unwrap_or((TfmNode::Character(0), left.as_slice()));
        out.typed.extend_from_slice(typed);
        let mut cursor = Cursor {
            letters: self,
            out,
            at,
            left,
            inserted: Vec::new(),
            length: typed.len() as u32,
            is_ligature: matches!(node, TfmNode::Ligature { .. }),
            has_start: matches!(node, TfmNode::Ligature { has_start: true, .. }),
            has_end: false,
            hidden_hyphen: None,
        };
        let mut steps = 0;
        while cursor.step() {
            steps += 1;
            if steps > MOST_STEPS * (1 + cursor.at - at) {
                return Err(EndlessLigatures);
            }
        }
        Ok(Prefix { end: cursor.at + 1, hidden_hyphen: cursor.hidden_hyphen })
    }
}

impl Cursor<'_> {
    /// Obeys the program for the pair at the cursor. Returns whether the prefix goes on.
    fn step(&mut self) -> bool {
        let instruction = self.right().and_then(|right| self.instruction(right));
        self.note_hyphen(instruction.is_some());
        let kern = match instruction {
            Some(LigKern::Ligature { code, keeps_left, keeps_right, passes }) => {
                if self.make_ligature(code, [keeps_left, keeps_right], passes) {
                    return true;
                }
                None
            }
            Some(LigKern::Kern(width)) => Some(width),
            None => None,
        };
        self.finish_left(self.has_end && self.inserted.is_empty());
        let kern = kern.filter(|&width| width != Scaled::ZERO || self.letters.keeps_empty_kerns);
        self.out.nodes.extend(kern.map(TfmNode::Kern));
        let Some(next) = self.take_inserted() else { return false };
        (self.left, self.is_ligature) = (Some(next), true);
        true
    }

    fn right(&self) -> Option<u8> {
        match self.inserted.last() {
            Some(inserted) => Some(inserted.code),
            None => self.letters.codes.get(self.at + 1).copied().unwrap_or(self.letters.follower),
        }
    }

    fn instruction(&self, right: u8) -> Option<LigKern> {
        match self.left {
            Some(left) => self.letters.metrics.lig_kern(left, right),
            None => self.letters.metrics.lig_kern_at_start(right),
        }
    }

    /// A hyphen at the cursor is hidden if the left character has a ligature or kern with it, or across it.
    fn note_hyphen(&mut self, pair_interacts: bool) {
        if let Some((hyphen, allowed)) = self.letters.hyphens
            && self.hidden_hyphen.is_none()
            && allowed[self.at]
            && (pair_interacts || self.inserted.is_empty() && self.instruction(hyphen).is_some())
        {
            self.hidden_hyphen = Some(self.at);
        }
    }

    /// Returns whether the program goes on with the left character as it then is.
    fn make_ligature(&mut self, code: u8, [keeps_left, keeps_right]: [bool; 2], passes: u8) -> bool {
        let is_at_end = self.inserted.is_empty() && self.at + 1 == self.letters.codes.len();
        self.has_start |= self.left.is_none();
        self.has_end |= is_at_end;
        match (keeps_left, keeps_right) {
            (true, false) => match self.inserted.last_mut() {
                Some(right) => right.code = code,
                None => {
                    self.letters.follower.take_if(|_| is_at_end);
                    self.inserted.push(Inserted { code, replaces_letter: !is_at_end });
                }
            },
            (true, true) if passes == 0 => self.inserted.push(Inserted { code, replaces_letter: false }),
            (true, true) => {
                self.finish_left(false);
                (self.left, self.is_ligature) = (Some(code), true);
                return passes == 1;
            }
            (false, _) => {
                (self.left, self.is_ligature) = (Some(code), true);
                if !keeps_right && is_at_end {
                    return false;
                }
                if !keeps_right && self.take_inserted().is_none() {
                    self.take_letter();
                }
            }
        }
        passes == 0
    }

    fn take_inserted(&mut self) -> Option<u8> {
        let inserted = self.inserted.pop()?;
        if inserted.replaces_letter {
            self.take_letter();
        }
        Some(inserted.code)
    }

    fn take_letter(&mut self) {
        self.at += 1;
        self.length += 1;
        self.out.typed.extend(self.letters.codes[self.at]);
    }

    /// Appends the node of the left character.
    fn finish_left(&mut self, has_end: bool) {
        let length = std::mem::take(&mut self.length);
        let Some(code) = self.left else { return };
        self.out.nodes.push(if std::mem::take(&mut self.is_ligature) {
            self.has_end &= !has_end;
            TfmNode::Ligature { code, length, has_start: std::mem::take(&mut self.has_start), has_end }
        } else {
            TfmNode::Character(code)
        });
    }
}
