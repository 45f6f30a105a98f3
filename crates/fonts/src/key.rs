//! The key of a word in the cache. It holds a short word whole, so a hit reads no other memory.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::FontId;

/// A text's length, and its bytes with zeros after them. A long text has its hash instead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Key {
    bytes: [u8; WHOLE],
    length: u32,
}

/// How many bytes a key holds.
const WHOLE: usize = 16;

impl Key {
    #[inline(always)]
    pub fn of(text: &str) -> Self {
        Self::of_start(text.as_bytes(), text.len())
    }

    /// The key of the first `length` bytes. If more follow, it takes no branch that depends on that length.
    #[inline(always)]
    pub fn of_start(text: &[u8], length: usize) -> Self {
        let bytes = match text.first_chunk() {
            _ if length > WHOLE => FxBuildHasher.hash_one(&text[..length]).into(),
            Some(&chunk) => u128::from_le_bytes(chunk) & MASKS[length],
            None => gather(&text[..length]),
        };
        Self { bytes: bytes.to_le_bytes(), length: length as u32 }
    }

    /// Of the text, in bytes.
    #[inline(always)]
    pub fn length(self) -> usize {
        self.length as usize
    }

    /// Whether no other text has this key.
    #[inline(always)]
    pub fn is_whole(self) -> bool {
        self.length() <= WHOLE
    }

    #[inline(always)]
    pub fn hash(self, font: FontId) -> u64 {
        let bytes = u128::from_le_bytes(self.bytes);
        let (first, last) = (bytes as u64, (bytes >> 64) as u64);
        let fold = |a: u64, b: u64| {
            let product = u128::from(a) * u128::from(b);
            product as u64 ^ (product >> 64) as u64
        };
        let rest = u64::from(self.length) | u64::from(font.0) << 32;
        fold(fold(first ^ 0x243F_6A88_85A3_08D3, last ^ 0x1319_8A2E_0370_7344) ^ rest, 0x9E37_79B9_7F4A_7C15)
    }
}

/// For each length, the bits of so many bytes.
const MASKS: [u128; WHOLE + 1] = {
    let (mut masks, mut length) = ([0; _], 1);
    while length <= WHOLE {
        masks[length] = masks[length - 1] << 8 | 0xFF;
        length += 1;
    }
    masks
};

/// Up to sixteen bytes as a number, read in pieces that may overlap.
#[inline(always)]
fn gather(bytes: &[u8]) -> u128 {
    let length = bytes.len();
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u128::from(u64::from_le_bytes(first)) | u128::from(u64::from_le_bytes(last)) << (8 * (length - 8))
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << (8 * (length - 4)))
            .into()
    } else if length > 0 {
        [0, length / 2, length - 1].iter().fold(0, |all, &at| all | u32::from(bytes[at]) << (8 * at)).into()
    } else {
        0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_follows_a_word_is_not_in_its_key() {
        let text = "abcdefghijklmnopqrstuvwxyz";
        for length in 0..=text.len() {
            assert_eq!(Key::of_start(text.as_bytes(), length), Key::of(&text[..length]));
        }
    }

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
