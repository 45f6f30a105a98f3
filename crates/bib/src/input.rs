//! What goes into a bibliography, and what comes out.

use texpara_syntax::{Diagnostic, Position};

/// A `.bib` or `.bst` file.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub bytes: &'a [u8],
    /// The position of the first byte, from which diagnostics take theirs.
    pub start: Position,
}

impl Input<'_> {
    pub(crate) fn position(self, offset: usize) -> Position {
        match self.start {
            Position::NOWHERE => Position::NOWHERE,
            Position(start) => Position(start + offset as u32),
        }
    }
}

/// The result of a style.
#[derive(Clone, Debug, Default)]
pub struct Bibliography {
    /// The `.bbl` file. There is none after an error in the style.
    pub list: Option<Vec<u8>>,
    /// What the style showed with `top$` and `stack$`, for the `.blg` file.
    pub transcript: Vec<u8>,
    pub diagnostics: Vec<Diagnostic>,
}
