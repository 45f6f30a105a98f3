//! texpara's own forms of the standard styles, for a machine that has no `.bst` files.
//!
//! They word and order the entries as their namesakes do, and are kinder to typed accents and per cent
//! signs. Only the breaks between lines differ.

mod abbreviations;
mod fill;
mod label;
mod people;
mod pieces;
mod prose;
mod style;
mod template;
mod work;

pub use style::OwnStyle;
use work::Work;

use crate::database::{Vocabulary, read_cited};
use crate::input::{Bibliography, Input};
use crate::warnings::Warnings;

impl OwnStyle {
    /// Lists the entries of `databases`, which are UTF-8, that `citations` name. The citation `*` names all.
    pub fn run(self, databases: &[Input], citations: &[Vec<u8>]) -> Bibliography {
        let abbreviations =
            abbreviations::of(self).map(|(name, text)| (name.as_bytes().into(), text.as_bytes().into()));
        let vocabulary = Vocabulary { abbreviations: abbreviations.collect(), uses_field: &|_| true };
        let mut warnings = Warnings::default();
        let cited = read_cited(databases, citations, vocabulary, &mut warnings);
        let works = cited.entries.iter().map(Work::of).collect();
        let mut list = format!("{}{}\n", self.definitions(), String::from_utf8_lossy(&cited.preamble));
        let items = label::arrange(self, works);
        list += &format!("\\begin{{thebibliography}}{{{}}}\n", label::widest(self, &items));
        for item in &items {
            let label = item.label.as_ref().map(|label| format!("[{label}]")).unwrap_or_default();
            let body = template::write(self, item, &mut warnings);
            list += &format!("\n\\bibitem{label}{{{}}}\n{body}\n", item.entry.key);
        }
        list += "\n\\end{thebibliography}\n";
        Bibliography { list: Some(list.into()), transcript: Vec::new(), diagnostics: warnings.finish() }
    }
}
