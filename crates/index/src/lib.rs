//! MakeIndex's work: from the entries that a document wrote, and a style, to a sorted index.
//!
//! [`make_index`] writes what MakeIndex 2.16 writes. Text is bytes, and nothing here touches the disk. A
//! faulty entry is a warning, and is left out.

mod call;
mod entry;
mod input;
mod locators;
mod order;
mod page;
mod style;
mod write;

pub use call::{Call, Options};
pub use input::Input;
use input::Warnings;
use style::Style;
use texpara_syntax::Diagnostic;

/// The text of an `.ind` file, which is empty if there are no entries.
#[derive(Clone, Debug)]
pub struct Index {
    pub text: Vec<u8>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Sorts the entries of some `.idx` files, and lays them out as an `.ist` file says.
pub fn make_index(files: &[Input], style: Option<Input>, options: &Options) -> Index {
    let mut warnings = Warnings::default();
    let style = style.map_or_else(Style::default, |file| Style::read(file, &mut warnings));
    let entries = files.iter().flat_map(|&file| entry::read(file, &style, options, &mut warnings)).collect();
    let headings = order::arrange(entries, options);
    let text = write::write(&headings, &style, options, &mut warnings);
    Index { text, diagnostics: warnings.finish() }
}
