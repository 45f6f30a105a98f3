//! Everything that the engine says in TeX's own words.

mod meanings;
mod messages;
mod nodes;
mod show;
mod tokens;
mod tracing;
mod transcript;

pub(crate) use nodes::NodeNames;
pub(crate) use tokens::{HIDDEN_SUFFIX, Speller};
pub(crate) use transcript::{Audience, Interaction, Transcript};

pub(crate) fn roman_numeral(out: &mut String, mut number: i32) {
    const VALUES: [i32; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    const NUMERALS: [&str; 13] = ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"];
    for (value, numeral) in VALUES.into_iter().zip(NUMERALS) {
        while number >= value {
            out.push_str(numeral);
            number -= value;
        }
    }
}
