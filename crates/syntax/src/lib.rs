//! From bytes to tokens, and from a token's position back to the author's line.

mod category;
mod diagnostic;
mod names;
mod source;
mod token;
mod tokenizer;

pub use category::{Category, CodeTable};
pub use diagnostic::{Diagnostic, Kind, Label, Severity};
pub use names::{Name, NameKind, Names};
pub use source::{Location, Position, Source, Sources};
pub use token::{Lexeme, Token};
pub use tokenizer::{Step, Tokenizer};
