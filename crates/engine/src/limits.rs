//! The limits that end a runaway document.

/// The stack that the engine needs, for the default [`Limits::nesting`].
pub const STACK_SIZE: usize = 256 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Groups, boxes, files or expansions, one inside another.
    pub nesting: u32,
    /// Tokens waiting to be read.
    pub tokens: usize,
    /// In bytes.
    pub memory: usize,
    /// Units of work with no new line read. The author's lines add to them, and so does the growth of what the
    /// run holds.
    pub work: u64,
    pub pages: u32,
    /// Pages shipped with no new line of source read.
    pub unread_pages: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 10_000,
            tokens: 16_000_000,
            memory: 640 << 20,
            work: 2_000_000_000,
            pages: 100_000,
            unread_pages: 10_000,
        }
    }
}

impl Limits {
    /// The default limits, times `factor`. The stack must grow by the same factor.
    pub fn scaled(factor: u32) -> Self {
        let usual = Self::default();
        Self {
            nesting: usual.nesting.saturating_mul(factor),
            tokens: usual.tokens.saturating_mul(factor as usize),
            memory: usual.memory.saturating_mul(factor as usize),
            work: usual.work.saturating_mul(factor.into()),
            pages: usual.pages.saturating_mul(factor),
            unread_pages: usual.unread_pages.saturating_mul(factor),
        }
    }
}
