//! From bytes to tokens, and from a token's position back to the author's line.

mod category;
mod decode;
mod diagnostic;
mod file_kind;
mod names;
mod render;
mod source;
mod token;
mod tokenizer;

pub use category::{Category, CodeTable};
pub use decode::{
    DecodeError, Decoded, Encoding, bytes_as_characters, characters_as_bytes, decode, decode_with,
};
pub use diagnostic::{Diagnostic, Kind, Label, Severity};
pub use file_kind::FileKind;
pub use names::{Name, NameKind, NameTable, Names};
pub use render::{MessageFormat, render};
pub use source::{Location, Position, Source, Sources};
pub use token::{Lexeme, Token};
pub use tokenizer::{Alphabet, Step, Tokenizer};
