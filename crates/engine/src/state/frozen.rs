//! Control sequences that the engine inserts, and that no document can redefine.

use texpara_syntax::{Name, Token};

/// In the order of the constants below. Each means what the primitive of that name does.
pub const SPELLINGS: [&str; 9] =
    ["inaccessible", "relax", "endwrite", "endgroup", "cr", "endtemplate", "right", "par", "endcsname"];

/// Takes a definition that names nothing.
pub const INACCESSIBLE: Name = Name(0);
pub const RELAX: Token = Token::named(Name(1));
pub const END_WRITE: Token = Token::named(Name(2));
pub const END_GROUP: Token = Token::named(Name(3));
pub const CR: Token = Token::named(Name(4));
pub const END_TEMPLATE: Token = Token::named(Name(5));
pub const RIGHT: Token = Token::named(Name(6));
pub const PAR: Token = Token::named(Name(7));
pub const END_CS_NAME: Token = Token::named(Name(8));
