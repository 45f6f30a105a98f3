//! Biber's work for biblatex: from a control file and the databases that it names to a `.bbl` file.
//!
//! [`run`] is a pure function. A faulty entry is a warning at its line and never stops the others, and
//! whatever the control file asks for that is not done here is a warning that names it.
//!
//! | Module | Step |
//! |---|---|
//! | `control` | reads the control file: options, the data model, templates and citations |
//! | `source` | reads `.bib` files into records of plain text, and applies source maps to them |
//! | `entry` | gives a record's fields their types: names, lists, dates and ranges |
//! | `section` | finds the entries that a reference section needs, and lets them inherit |
//! | `list` | sorts them, tells their names apart and labels them |
//! | `bbl` | writes the result for the real biblatex |
//! | `worded` | writes it for the bundled biblatex, which wants each entry in words |

mod bbl;
mod collate;
mod control;
mod entry;
mod list;
mod pattern;
mod report;
mod section;
mod source;
mod text;
mod worded;

use std::sync::Arc;

use texpara_syntax::{Diagnostic, FileKind, Sources};

use control::Control;
use report::Report;
use section::Section;
use source::Library;

/// A file that was asked for.
#[derive(Clone, Debug)]
pub struct Found {
    /// The name that diagnostics show.
    pub name: String,
    pub bytes: Arc<[u8]>,
}

/// Finds a file, or says why it cannot in words that follow "cannot read `NAME`: ".
pub type FileFinder<'a> = dyn FnMut(&str, FileKind) -> Result<Found, String> + 'a;

#[derive(Clone, Debug)]
pub struct Output {
    /// The `.bbl` file, in the document's encoding. There is none if the control file is damaged.
    pub bbl: Option<Vec<u8>>,
    /// Whether a database is not named or cannot be read, so that a `.bbl` of the author's would be the better answer.
    pub lacks_database: bool,
    pub diagnostics: Vec<Diagnostic>,
}

/// Makes the `.bbl` file that `control`, the bytes of a `.bcf` file, asks for. The databases are added to
/// `sources`, so that the diagnostics can point into them.
pub fn run(control: &[u8], files: &mut FileFinder<'_>, sources: &mut Sources) -> Output {
    let report = Report::default();
    let mut library = Library::new(files, sources, &report);
    let mut names_no_database = false;
    let bbl = Control::read(control, &report).and_then(|control| {
        names_no_database = control.sections.values().any(|request| request.databases.is_empty());
        let gather = |request| Section::gather(&control, request, &mut library, &report);
        let sections: Vec<Section> = control.sections.values().map(gather).collect();
        let write = if control.wants_words { worded::write } else { bbl::write };
        let text = write(&control, &sections, &library.preambles(), &report)?;
        Some(text::encode(text, control.output_encoding(), &report))
    });
    Output { bbl, lacks_database: names_no_database || library.is_incomplete(), diagnostics: report.finish() }
}
