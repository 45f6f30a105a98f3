//! Font lookup, shaping and its word cache.

mod scaled;

pub use scaled::Scaled;
