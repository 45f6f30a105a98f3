//! Stored lists of tokens.

use std::ops::Deref;
use std::rc::Rc;

use texpara_syntax::{Lexeme, Token};

/// A token register's value, or a mark's text. Cloning one copies no token.
#[derive(Clone, Debug)]
pub(crate) enum TokenList {
    /// Part of the dumped format, used where it lies.
    Dumped(&'static [Token]),
    Made(Rc<[Token]>),
}

impl TokenList {
    /// This holder's share of the memory that the list takes.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Dumped(_) => 0,
            Self::Made(tokens) => size_of_val(&**tokens) / Rc::strong_count(tokens),
        }
    }
}

impl Default for TokenList {
    fn default() -> Self {
        Self::Dumped(&[])
    }
}

impl Deref for TokenList {
    type Target = [Token];

    #[inline]
    fn deref(&self) -> &[Token] {
        match self {
            Self::Dumped(tokens) => tokens,
            Self::Made(tokens) => tokens,
        }
    }
}

impl From<&[Lexeme]> for TokenList {
    #[inline]
    fn from(lexemes: &[Lexeme]) -> Self {
        if lexemes.is_empty() { Self::default() } else { lexemes.iter().map(|lexeme| lexeme.token).collect() }
    }
}

impl FromIterator<Token> for TokenList {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Token>>(tokens: I) -> Self {
        Self::Made(tokens.into_iter().collect())
    }
}
