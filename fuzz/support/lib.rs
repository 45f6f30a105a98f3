//! What several targets share.

pub mod document;
pub mod fonts;
