//! What a token means.

use texpara_fonts::FontId;
use texpara_syntax::{Category, Token};

use crate::primitives::Primitive;
use crate::state::{Scope, TextId};

/// A meaning, less a macro's text: all that is needed to decide what to do with a token.
///
/// Each variant holds at most one 32-bit scalar, so that a command travels in two machine registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u32)]
pub(crate) enum Command {
    /// A character token, or a name `\let` equal to one.
    Character(Token),
    /// A primitive that does not expand.
    Primitive(Primitive),
    /// A register or a parameter.
    Register(Register),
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

    #[inline]
    pub fn is_outer(self) -> bool {
        matches!(self, Self::Macro(call) if call.is_outer())
    }

    #[inline]
    pub fn ends_branch(self) -> bool {
        matches!(self, Self::Expandable(Primitive::FI | Primitive::ELSE | Primitive::OR))
    }

    #[inline]
    pub fn is_relax(self) -> bool {
        matches!(self, Self::Primitive(Primitive::RELAX) | Self::NotExpanded)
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

/// A kind of register, and an index in its bank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Register(pub u32);

impl Register {
    const KIND_BITS: u32 = 3;

    #[inline]
    pub fn new(kind: RegisterKind, index: u32) -> Self {
        Self(index << Self::KIND_BITS | kind as u32)
    }

    #[inline]
    pub fn kind(self) -> RegisterKind {
        RegisterKind::ALL[(self.0 & ((1 << Self::KIND_BITS) - 1)).min(RegisterKind::Toks as u32) as usize]
    }

    #[inline]
    pub fn index(self) -> u32 {
        self.0 >> Self::KIND_BITS
    }
}

/// How a macro is called: its prefixes in the lowest byte, its arity in the next, and then how many
/// tokens of its text are the parameter text. The body follows those.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Macro(pub u32);

impl Macro {
    const LONG: u32 = 1;
    const OUTER: u32 = 2;
    const PROTECTED: u32 = 4;

    pub fn new(arity: u8, pattern_length: u16) -> Self {
        Self(u32::from(arity) << 8 | u32::from(pattern_length) << 16)
    }

    /// The same macro with these prefixes as well.
    pub fn with(self, Prefixes { long, outer, protected, .. }: Prefixes) -> Self {
        let flag = |is_set, flag| if is_set { flag } else { 0 };
        Self(self.0 | flag(long, Self::LONG) | flag(outer, Self::OUTER) | flag(protected, Self::PROTECTED))
    }

    #[inline]
    pub fn is_long(self) -> bool {
        self.0 & Self::LONG != 0
    }

    #[inline]
    pub fn is_outer(self) -> bool {
        self.0 & Self::OUTER != 0
    }

    #[inline]
    pub fn is_protected(self) -> bool {
        self.0 & Self::PROTECTED != 0
    }

    #[inline]
    pub fn arity(self) -> u8 {
        (self.0 >> 8) as u8
    }

    #[inline]
    pub fn pattern_length(self) -> usize {
        (self.0 >> 16) as usize
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Prefixes {
    pub scope: Scope,
    pub long: bool,
    pub outer: bool,
    pub protected: bool,
}

impl Prefixes {
    pub const NONE: Self = Self { scope: Scope::Local, long: false, outer: false, protected: false };
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Meaning {
    pub command: Command,
    /// A macro's parameter text and body; otherwise empty.
    pub text: TextId,
}

impl Default for Meaning {
    #[inline]
    fn default() -> Self {
        Command::Undefined.into()
    }
}

impl From<Command> for Meaning {
    #[inline]
    fn from(command: Command) -> Self {
        Self { command, text: TextId::EMPTY }
    }
}
