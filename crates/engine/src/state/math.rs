//! How the state keeps math codes and the fonts of the math families.

use texpara_fonts::FontId;
use texpara_layout::math::MathSize;

use crate::state::{Code, State};

impl State {
    #[inline]
    pub(crate) fn family(&self, family: u8, size: MathSize) -> FontId {
        FontId(self.code(Code::Family, family_key(family, size)) as u32)
    }
}

/// A math code's class, family and character, as numbers.
pub(crate) fn math_code_fields(code: i32) -> (i32, i32, i32) {
    let char_bits = (1 << 21) - 1;
    (code >> 21 & 7, code >> 24 & 0xFF, code & char_bits)
}

/// Where the table of `Code::Family` keeps a family's font of one size.
pub(crate) fn family_key(family: u8, size: MathSize) -> char {
    char::from_u32((size as u32) << u8::BITS | u32::from(family)).expect("small numbers are characters")
}

pub(crate) fn family_of_key(key: char) -> (u8, MathSize) {
    (key as u8, MathSize::ALL[key as usize >> u8::BITS])
}
