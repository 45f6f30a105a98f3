//! Keeping one slip from giving many errors.
//!
//! A missing `$`, brace or `\begin` leaves the engine in another mode or group than the author meant, and nearly
//! everything that it then reads is an error too. So once an error has shown that, the errors that follow go only
//! to the log, until a paragraph ends outside every formula and alignment.

/// What an error says about the nesting of modes and groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    None,
    /// Something stands where it cannot work, as `^` does outside a formula.
    Misplaced,
    /// An environment lacks its start or its end. That names the slip, so a cascade shows one such error.
    Unpaired,
}

/// The errors that follow from one slip.
#[derive(Clone, Copy)]
pub(super) struct Cascade {
    /// The index of its first error among the diagnostics.
    pub first: usize,
    pub is_explained: bool,
    pub has_hidden: bool,
}

impl Cascade {
    /// Whether an error that comes during the cascade is worth showing.
    pub fn admits(&mut self, evidence: Evidence) -> bool {
        evidence == Evidence::Unpaired && !std::mem::replace(&mut self.is_explained, true)
    }
}
