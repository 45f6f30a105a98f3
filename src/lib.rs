//! Turns a TeX or LaTeX document into a tagged PDF.
//!
//! ```
//! let source = r"\documentclass{article} \begin{document} Hello, \emph{world}. \end{document}";
//! let output = texpara::build_str(source, &texpara::Options::default());
//! assert!(output.pdf.unwrap().starts_with(b"%PDF-2.0"));
//!
//! let output = texpara::build_str(&source.replace("emph", "emhp"), &texpara::Options::default());
//! assert!(output.pdf.is_none());
//! assert_eq!(output.diagnostics[0].message, r"unknown command `\emhp`");
//! ```
//!
//! By default a build writes no file, runs no program and shares nothing with another, so several may run at
//! once. [`Options::format`] can ask for the LaTeX of a TeX installation.

#![warn(missing_docs)]

use std::path::{Path, PathBuf};
use std::{fmt, io};

use texpara_driver::{Built, Document, LoadedFormats, Settings};
use texpara_syntax::MessageFormat;
use texpara_texmf::{Cache, Environment};

/// Builds the document in a file. It may read the files under its own folder and under [`Options::root`].
///
/// # Errors
///
/// Only if the file cannot be read. A fault in the document is a [`Diagnostic`].
pub fn build_file(path: impl AsRef<Path>, options: &Options) -> io::Result<Output> {
    Ok(build(Document::open(path.as_ref())?, options))
}

/// Builds a document from its text. It is taken to lie in [`Options::root`], and without one has no folder.
pub fn build_str(source: &str, options: &Options) -> Output {
    build(Document::new("<string>", source.into(), options.root.clone()), options)
}

/// How to build. Start from [`Options::default`] and set what differs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How far up the document may read.
    pub root: Option<PathBuf>,
    /// More folders for `\input` and `\usepackage`.
    pub search_path: Vec<PathBuf>,
    /// Folders of fonts. The system's fonts are not used.
    pub font_path: Vec<PathBuf>,
    /// The date, in seconds since 1970. Without one `\today` is the local date and the PDF holds none.
    pub timestamp: Option<i64>,
    /// The macros to start with.
    pub format: Format,
    /// A folder in which to keep an installed format and the installation's index. Without one they are made
    /// anew for each `Options`, which takes seconds. Builds with the same options, or clones, share them.
    pub cache: Option<PathBuf>,
    formats: LoadedFormats,
}

/// Where a document's macros come from. Those that may use a TeX installation run its `kpsewhich`, and follow
/// `TEXINPUTS` and kpathsea's other variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The bundled LaTeX or plain TeX, or what `texpara vendor` has put beside the document. No installation.
    #[default]
    Bundled,
    /// The bundled format if it serves the document in full, and otherwise an installed one.
    Auto,
    /// The installed LaTeX, as pdfTeX runs it.
    PdfLatex,
    /// The installed LaTeX, as XeTeX runs it.
    XeLatex,
}

/// What came of a build.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The PDF, unless the document has an error or no page.
    pub pdf: Option<Vec<u8>>,
    /// The errors and warnings, in order.
    pub diagnostics: Vec<Diagnostic>,
    /// What the document printed, with `\typeout` and its kin.
    pub messages: String,
}

/// An error or a warning. It displays as the command prints it, with its source line and hints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it is an error, not a warning.
    pub is_error: bool,
    /// The cause.
    pub message: String,
    /// The file that it is about.
    pub file: String,
    /// The line and the column, counted from 1, unless it is about the whole file.
    pub position: Option<(usize, usize)>,
    rendered: String,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.rendered)
    }
}

fn build(document: Document, options: &Options) -> Output {
    let installation = options.format != Format::Bundled;
    let settings = Settings {
        format: match options.format {
            Format::Bundled | Format::Auto => None,
            Format::PdfLatex => Some(texpara_driver::Format::PdfLatex),
            Format::XeLatex => Some(texpara_driver::Format::XeLatex),
        },
        installation,
        environment: installation.then(Environment::of_process).unwrap_or_default(),
        cache: options.cache.as_ref().map(Cache::at).unwrap_or_default(),
        formats: options.formats.clone(),
        root: options.root.clone().or_else(|| document.folder.clone()),
        search_path: options.search_path.clone(),
        font_path: options.font_path.clone(),
        epoch: options.timestamp.filter(|&epoch| texpara_driver::is_a_date(epoch)),
        ..Settings::default()
    };
    let mut built = texpara_driver::build(document, &settings, &mut Default::default());
    let pdf = built.pdf.take().and_then(|pdf| {
        let failure = |error: std::io::Error| {
            texpara_syntax::Diagnostic::error(texpara_syntax::Position::NOWHERE, error.to_string())
        };
        pdf.into_vec().map_err(|error| built.diagnostics.push(failure(error))).ok()
    });
    let diagnostics = built.diagnostics.iter().map(|diagnostic| located(&built, diagnostic)).collect();
    Output { pdf, diagnostics, messages: built.messages }
}

fn located(built: &Built, diagnostic: &texpara_syntax::Diagnostic) -> Diagnostic {
    let place = built.sources.locate(diagnostic.at);
    Diagnostic {
        is_error: diagnostic.is_error(),
        message: diagnostic.message.clone(),
        file: place.as_ref().map_or(&built.name, |place| &place.source.name).clone(),
        position: place.map(|place| (place.line, place.column)),
        rendered: built.render(diagnostic, MessageFormat::Human { color: false }),
    }
}
