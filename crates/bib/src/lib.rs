//! Bibliography databases and citation styles.
//!
//! [`bibliography`] does in one call what BibTeX does between two runs of LaTeX. A faulty entry keeps
//! the fields before its fault and never stops the others.

mod biblatex;
mod database;
mod fill;
mod label;
mod name;
mod parse;
mod pieces;
mod style;
mod template;
mod text;
mod widths;

use database::Database;
pub use style::Style;

/// The text of a `.bbl` file, and what was wrong on the way to it.
#[derive(Clone, Debug)]
pub struct Bibliography {
    pub text: String,
    pub faults: Vec<Fault>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub at: Place,
    pub message: String,
    pub hint: String,
}

/// A byte of one of the files that were given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: usize,
    pub offset: usize,
}

/// Lists the entries of `files` that `citations` name. The citation `*` names them all.
pub fn bibliography(style: Style, files: &[&str], citations: &[&str]) -> Bibliography {
    let mut database = Database::new(style);
    for (file, text) in files.iter().enumerate() {
        parse::read(&mut database, file, text);
    }
    let cited = database.select(citations);
    let mut faults = database.faults_for(&cited);
    let mut text = format!("{}{}\n", style.definitions(), database.preamble);
    if let Some(options) = style.biblatex {
        return Bibliography { text: text + &biblatex::entries(style, options, cited), faults };
    }
    let items = label::arrange(style, cited);
    text += &format!("\\begin{{thebibliography}}{{{}}}\n", label::widest(style, &items));
    for item in &items {
        let label = item.label.as_ref().map(|label| format!("[{label}]")).unwrap_or_default();
        let body = template::write(style, item, &mut faults);
        text += &format!("\n\\bibitem{label}{{{}}}\n{body}\n", item.entry.key);
    }
    text += "\n\\end{thebibliography}\n";
    Bibliography { text, faults }
}
