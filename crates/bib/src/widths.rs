//! How wide a label is, near enough to choose the widest.

use crate::text::{letters, purify};

/// In thousandths of an em of the roman font.
pub(crate) fn width(label: &str) -> u32 {
    letters(label).into_iter().map(letter_width).sum()
}

fn letter_width(letter: &str) -> u32 {
    const CAPITALS: [u32; 26] = [
        750, 708, 722, 764, 681, 653, 785, 750, 361, 514, 778, 625, 917, 750, 778, 681, 778, 736, 556, 722,
        750, 750, 1028, 750, 750, 611,
    ];
    const SMALL: [u32; 26] = [
        500, 556, 444, 556, 444, 306, 500, 556, 278, 306, 528, 278, 833, 556, 500, 556, 528, 392, 394, 389,
        556, 528, 722, 528, 528, 444,
    ];
    const DIGIT: u32 = 500;
    match purify(letter).bytes().next() {
        Some(capital @ b'A'..=b'Z') => CAPITALS[usize::from(capital - b'A')],
        Some(small @ b'a'..=b'z') => SMALL[usize::from(small - b'a')],
        _ => DIGIT,
    }
}
