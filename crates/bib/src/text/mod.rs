//! Text with TeX in it, as BibTeX sees it.
//!
//! Text is bytes. Braces protect what they hold, and a group at the outermost level that begins with a
//! backslash, such as `{\"o}`, is a *special character*, which counts as one letter.

mod case;
mod measure;
mod units;

pub(crate) use case::{Case, change_case};
pub(crate) use measure::{ends_a_sentence, length, prefix, purify, width};
pub(crate) use units::{
    Characters, Unit, character_length, commands, group_length, is_letter, is_letter_command, is_space, units,
};
