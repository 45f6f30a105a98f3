//! Tokens, in four bytes each.

use std::fmt;

use bytemuck_derive::{Pod, Zeroable};

use crate::{Category, Name, Position};

/// A character with its category, or the name of a control sequence or active character.
///
/// | Bits | Meaning |
/// |---|---|
/// | 0-20, 21-24 | a character and its category |
/// | 29, with 0-28 | a name |
/// | 31, with 30 | a mark, which a token carries only while it waits in the input |
#[derive(Clone, Copy, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Token(u32);

// Expansion mostly copies tokens, so their size sets its speed.
const _: () = assert!(size_of::<Token>() == 4);

const CATEGORY_SHIFT: u32 = 21;
const NAME: u32 = 1 << 29;
const MARKED: u32 = 1 << 31;
const NOT_EXPANDED: u32 = MARKED;
const ENDS_TEMPLATE: u32 = MARKED | 1 << 30;

/// No token has this category, so a macro's text uses it for its parameters.
const ARGUMENT: Category = Category::EndOfLine;
/// Likewise for the parameters in the text that a call must match.
const MATCH: Category = Category::Active;

impl Token {
    /// How many categories there are.
    pub const CATEGORIES: u32 = 16;
    pub const SPACE: Self = Self::character(' ', Category::Space);
    pub const BEGIN_GROUP: Self = Self::character('{', Category::BeginGroup);
    pub const END_GROUP: Self = Self::character('}', Category::EndGroup);

    #[inline]
    pub const fn character(character: char, category: Category) -> Self {
        Self((category as u32) << CATEGORY_SHIFT | character as u32)
    }

    #[inline]
    pub const fn other(character: char) -> Self {
        Self::character(character, Category::Other)
    }

    /// The token that `\string` and its kin make of a character.
    #[inline]
    pub const fn printed(character: char) -> Self {
        if character == ' ' { Self::SPACE } else { Self::other(character) }
    }

    #[inline]
    pub const fn named(name: Name) -> Self {
        Self(NAME | name.0)
    }

    /// Stands for an argument, counted from 0, in a macro's body.
    #[inline]
    pub const fn argument(index: u8) -> Self {
        Self::character(index as char, ARGUMENT)
    }

    /// Stands for a parameter, typed with the character `sign`, in a macro's parameter text.
    pub const fn parameter(sign: char) -> Self {
        Self::character(sign, MATCH)
    }

    /// The name of a control sequence or active character that has no mark.
    #[inline]
    pub const fn name(self) -> Option<Name> {
        let index = self.0.wrapping_sub(NAME);
        if index < NAME { Some(Name(index)) } else { None }
    }

    /// Its row in a table that lists the categories and then the names. A marked token lies beyond any such table.
    #[inline(always)]
    pub fn table_index(self) -> usize {
        let (category, name) = (self.0 >> CATEGORY_SHIFT, self.0.wrapping_sub(NAME - Self::CATEGORIES));
        std::hint::select_unpredictable(self.is_character(), category, name) as usize
    }

    #[inline]
    pub const fn is_character(self) -> bool {
        self.0 < NAME
    }

    #[inline]
    pub const fn is(self, category: Category) -> bool {
        self.0 >> CATEGORY_SHIFT == category as u32
    }

    /// The category of a character token.
    #[inline]
    pub const fn category(self) -> Category {
        Category::from_code(self.0 >> CATEGORY_SHIFT)
    }

    /// The character of a character token.
    #[inline]
    pub fn char(self) -> char {
        char::from_u32(self.0 & ((1 << CATEGORY_SHIFT) - 1)).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// 1 for an explicit `{`, -1 for an explicit `}`, and 0 for any other token.
    #[inline]
    pub fn nesting(self) -> i32 {
        // The two braces are the categories 1 and 2. Looking them up takes half the instructions of two tests.
        const BY_CATEGORY: &[i32; 4] = &[0, 1, -1, 0];
        BY_CATEGORY[(self.0 >> CATEGORY_SHIFT).min(3) as usize]
    }

    /// Whether it is a letter or an other character.
    #[inline]
    pub const fn is_text(self) -> bool {
        (self.0 >> CATEGORY_SHIFT).wrapping_sub(Category::Letter as u32) < 2
    }

    /// The character of a letter or other character, if it is ASCII.
    #[inline]
    pub const fn ascii_text(self) -> Option<char> {
        const CODE: u32 = 0x7F;
        let rest = self.0 & !CODE;
        let is_text = rest == (Category::Letter as u32) << CATEGORY_SHIFT
            || rest == (Category::Other as u32) << CATEGORY_SHIFT;
        if is_text { Some((self.0 & CODE) as u8 as char) } else { None }
    }

    #[inline]
    pub const fn is_brace(self) -> bool {
        (self.0 >> CATEGORY_SHIFT).wrapping_sub(Category::BeginGroup as u32) < 2
    }

    /// Whether it is neither a brace nor marked, by one comparison. The escape category has no tokens.
    #[inline]
    pub const fn is_ordinary(self) -> bool {
        self.0 as i32 >= (Category::MathShift as i32) << CATEGORY_SHIFT
    }

    /// The value of a decimal digit of category 12.
    #[inline]
    pub const fn digit(self) -> Option<u32> {
        let value = self.0.wrapping_sub(Self::other('0').0);
        if value < 10 { Some(value) } else { None }
    }

    #[inline]
    pub const fn argument_index(self) -> Option<usize> {
        let index = self.0.wrapping_sub(Self::argument(0).0);
        if index < 9 { Some(index as usize) } else { None }
    }

    #[inline]
    pub const fn is_parameter(self) -> bool {
        self.is(MATCH)
    }

    /// Marks the token as the one after `\noexpand`.
    pub const fn marked_not_expanded(self) -> Self {
        Self(self.0 | NOT_EXPANDED)
    }

    /// Marks the token as the last of the part of an alignment's template that precedes the cell.
    pub const fn marked_ends_template(self) -> Self {
        Self(self.0 | ENDS_TEMPLATE)
    }

    #[inline]
    pub const fn is_marked(self) -> bool {
        self.0 >= MARKED
    }

    pub const fn is_not_expanded(self) -> bool {
        self.0 & ENDS_TEMPLATE == NOT_EXPANDED
    }

    pub const fn ends_template(self) -> bool {
        self.0 & ENDS_TEMPLATE == ENDS_TEMPLATE
    }

    pub const fn unmarked(self) -> Self {
        Self(self.0 & !ENDS_TEMPLATE)
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.unmarked().name() {
            Some(name) => name.fmt(out),
            None => write!(out, "{:?}({:?})", self.category(), self.char()),
        }
    }
}

/// A token in the input, with the place in the author's source that it answers to.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(8))]
pub struct Lexeme {
    pub token: Token,
    pub at: Position,
}
