//! What a token means.

use texpara_fonts::FontId;
use texpara_syntax::{Category, Token};

use super::TokenList;
use crate::primitives::Primitive;

/// A meaning, less a macro's text: all that is needed to decide what to do with a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Command {
    /// A character token, or a name `\let` equal to one.
    Character(Token),
    /// A primitive that does not expand.
    Primitive(Primitive),
    /// A register or parameter, by its index in its bank.
    Register(RegisterKind, u32),
    /// From `\chardef`.
    Char(char),
    /// From `\mathchardef`.
    MathChar(i32),
    /// From `\Umathchardef`: the number that `\Umathcharnum` takes.
    UnicodeMathChar(i32),
    Font(FontId),
    /// An expandable token after `\noexpand`, which acts as `\relax`.
    NotExpanded,
    Macro(Macro),
    /// A primitive that expands, other than a conditional.
    Expandable(Primitive),
    /// `\if` and its kin.
    Conditional(Primitive),
    #[default]
    Undefined,
}

// Every token read is looked up and dispatched on, so this should fit a register.
const _: () = assert!(size_of::<Command>() == 8);

impl Command {
    #[inline]
    pub fn expands(self) -> bool {
        matches!(self, Self::Macro(_) | Self::Expandable(_) | Self::Conditional(_) | Self::Undefined)
    }

    /// Whether this is a character of the category, explicit or implicit.
    #[inline]
    pub fn is(self, category: Category) -> bool {
        matches!(self, Self::Character(token) if token.is(category))
    }

    #[inline]
    pub fn is_primitive(self, primitive: Primitive) -> bool {
        matches!(self, Self::Primitive(found) if found == primitive)
    }

    pub fn ends_branch(self) -> bool {
        matches!(self, Self::Expandable(Primitive::Fi | Primitive::Else | Primitive::Or))
    }

    #[inline]
    pub fn is_relax(self) -> bool {
        matches!(self, Self::Primitive(Primitive::Relax) | Self::NotExpanded)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RegisterKind {
    Count,
    Dimen,
    Skip,
    MuSkip,
    Toks,
}

impl RegisterKind {
    pub const ALL: [Self; 5] = [Self::Count, Self::Dimen, Self::Skip, Self::MuSkip, Self::Toks];

    pub fn name(self) -> &'static str {
        ["count", "dimen", "skip", "muskip", "toks"][self as usize]
    }
}

/// How a macro is called. Its text is its parameter text followed by its body.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Macro {
    pub long: bool,
    pub outer: bool,
    pub protected: bool,
    pub arity: u8,
    /// How many tokens of the text are the parameter text.
    pub pattern_length: u16,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Meaning {
    pub command: Command,
    /// A macro's text; otherwise empty.
    pub text: TokenList,
}

impl From<Command> for Meaning {
    fn from(command: Command) -> Self {
        Self { command, text: TokenList::default() }
    }
}
