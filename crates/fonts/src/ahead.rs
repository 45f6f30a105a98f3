//! Waiting for memory once for many words.
//!
//! A book's words do not fit the processor's cache. Code that looks one up and then decides what to do waits
//! for each in turn, but a loop that only reads waits for dozens at once.

/// Reads the values, so that they are at hand for the code that follows.
#[inline(always)]
pub fn fetch_ahead(values: impl IntoIterator<Item = u32>) {
    std::hint::black_box(values.into_iter().fold(0, |all, value| all ^ value));
}
