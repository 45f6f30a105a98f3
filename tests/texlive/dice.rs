//! Random choices that are the same on every machine, for a seed and a sample's number.

use std::cell::Cell;

pub struct Dice(Cell<u64>);

impl Dice {
    pub fn new(seed: u32, sample: u32) -> Self {
        Self(Cell::new(u64::from(seed) << 32 | u64::from(sample)))
    }

    /// A number from 0 up to 1, by the SplitMix64 generator.
    fn fraction(&self) -> f64 {
        self.0.set(self.0.get().wrapping_add(0x9E37_79B9_7F4A_7C15));
        let mix = |bits: u64, shift: u32, factor: u64| (bits ^ bits >> shift).wrapping_mul(factor);
        let bits = mix(mix(self.0.get(), 30, 0xBF58_476D_1CE4_E5B9), 27, 0x94D0_49BB_1331_11EB);
        ((bits ^ bits >> 31) >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn chance(&self, share: f64) -> bool {
        self.fraction() < share
    }

    /// A whole number from `low` to `high`, both included.
    pub fn between(&self, low: i32, high: i32) -> i32 {
        low + (self.fraction() * f64::from(high - low + 1)) as i32
    }

    /// A number with three decimal places.
    pub fn decimal(&self, low: i32, high: i32) -> f64 {
        f64::from(self.between(low * 1000, high * 1000)) / 1000.0
    }

    pub fn pick<T: Clone>(&self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() as i32 - 1) as usize].clone()
    }

    /// One of some words, which spaces part.
    pub fn word<'a>(&self, words: &'a str) -> &'a str {
        self.pick(&words.split_whitespace().collect::<Vec<_>>())
    }

    /// From `low` to `high` pieces of text, end to end.
    pub fn several(&self, low: i32, high: i32, piece: impl Fn() -> String) -> String {
        (0..self.between(low, high)).map(|_| piece()).collect()
    }
}
