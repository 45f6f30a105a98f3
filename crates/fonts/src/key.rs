//! The key of a word in the cache. It holds a short word whole, so a hit reads no other memory.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::FontId;

/// A text's length, and its first and last bytes, which may overlap. A long text has its hash instead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Key {
    ends: [[u8; 8]; 2],
    length: u32,
}

impl Key {
    #[inline(always)]
    pub fn of(text: &str) -> Self {
        let ends = match text.as_bytes() {
            bytes if bytes.len() > 16 => [FxBuildHasher.hash_one(bytes), 0],
            bytes if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) => {
                [first, last].map(u64::from_le_bytes)
            }
            bytes if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) => {
                [first, last].map(|end| u32::from_le_bytes(end).into())
            }
            [] => [0, 0],
            bytes => {
                [u64::from(bytes[0]) | u64::from(bytes[bytes.len() / 2]) << 8, bytes[bytes.len() - 1].into()]
            }
        };
        Self { ends: ends.map(u64::to_le_bytes), length: text.len() as u32 }
    }

    /// Of the text, in bytes.
    #[inline(always)]
    pub fn length(self) -> usize {
        self.length as usize
    }

    /// Whether no other text has this key.
    #[inline(always)]
    pub fn is_whole(self) -> bool {
        self.length <= 16
    }

    #[inline(always)]
    pub fn hash(self, font: FontId) -> u64 {
        let [first, last] = self.ends.map(u64::from_le_bytes);
        let fold = |a: u64, b: u64| {
            let product = u128::from(a) * u128::from(b);
            product as u64 ^ (product >> 64) as u64
        };
        let rest = u64::from(self.length) | u64::from(font.0) << 32;
        fold(fold(first ^ 0x243F_6A88_85A3_08D3, last ^ 0x1319_8A2E_0370_7344) ^ rest, 0x9E37_79B9_7F4A_7C15)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_of_a_short_word_is_in_its_key() {
        for length in 1..=16 {
            let word = "a".repeat(length);
            for index in 0..length {
                let mut other = word.clone();
                other.replace_range(index..=index, "b");
                assert!(Key::of(&word) != Key::of(&other), "{other}");
            }
        }
    }
}
