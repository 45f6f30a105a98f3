//! What a scanner must know of a token before it may pass over it.
//!
//! Skipping a branch or gathering a definition looks at many tokens and stops at few. Whether the next one is a
//! character or a name cannot be predicted, so both kinds have their traits in one table of bytes, and the loop
//! needs no branch to tell them apart.

use std::ops::BitOr;

use texpara_syntax::Category;

use crate::primitives::Primitive;
use crate::state::Command;

/// A set of traits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Traits(pub(super) u8);

impl Traits {
    pub const NONE: Self = Self(0);
    /// `\if` and its kin, `\or`, `\else` and `\fi`.
    pub const CONDITIONAL: Self = Self(1);
    /// `&`, `\cr`, `\crcr` and `\span`.
    pub const ENDS_CELL: Self = Self(2);
    pub const OUTER: Self = Self(4);
    /// `#`, explicit or implicit.
    pub const PARAMETER: Self = Self(8);
    /// Whatever `\edef` expands.
    pub const EXPANDS: Self = Self(16);
    /// A name that only the engine can make. This trait outlasts its meanings.
    pub const FROZEN: Self = Self(32);
    /// Those of a token that the table lacks, which every scanner must look at more closely.
    pub const ALL: Self = Self(u8::MAX);

    #[inline(always)]
    pub(super) fn of(command: Command) -> Self {
        let only_if = |holds: bool, traits: Self| if holds { traits } else { Self::NONE };
        match command {
            Command::Macro(call) => {
                only_if(call.is_outer(), Self::OUTER) | only_if(!call.is_protected(), Self::EXPANDS)
            }
            Command::Character(token) => {
                only_if(token.is(Category::AlignmentTab), Self::ENDS_CELL)
                    | only_if(token.is(Category::Parameter), Self::PARAMETER)
            }
            Command::Primitive(Primitive::CR | Primitive::CRCR | Primitive::SPAN) => Self::ENDS_CELL,
            Command::Conditional(_) => Self::CONDITIONAL | Self::EXPANDS,
            Command::Expandable(_) => only_if(command.ends_branch(), Self::CONDITIONAL) | Self::EXPANDS,
            Command::Undefined => Self::EXPANDS,
            _ => Self::NONE,
        }
    }

    /// The traits of the same name, once it has this meaning.
    #[inline(always)]
    pub(super) fn redefined(self, command: Command) -> Self {
        Self(self.0 & Self::FROZEN.0) | Self::of(command)
    }

    /// Whether the two sets share a trait.
    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Traits {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
