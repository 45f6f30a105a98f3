//! What to build, and how.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{fs, io};

use texpara_structure::Standard;
use texpara_syntax::Kind;

use crate::{Dependency, Format};

#[derive(Clone, Debug)]
pub struct Document {
    /// The name that diagnostics give it.
    pub name: String,
    pub(crate) bytes: Vec<u8>,
    /// Where its other files are. Without one it reads only the bundle and the search path.
    pub folder: Option<PathBuf>,
    pub(crate) file: Option<Dependency>,
}

impl Document {
    pub fn open(path: &Path) -> io::Result<Self> {
        let file = Some(Dependency::new(path.into()));
        Ok(Self {
            name: path.display().to_string(),
            bytes: fs::read(path)?,
            folder: path.parent().map(Into::into),
            file,
        })
    }

    /// A document that is in no file.
    pub fn new(name: &str, bytes: Vec<u8>, folder: Option<PathBuf>) -> Self {
        Self { name: name.into(), bytes, folder, file: None }
    }

    /// `\jobname`.
    pub fn stem(&self) -> String {
        let stem = self.file.as_ref().and_then(|file| file.path.file_stem());
        stem.map_or("texput".into(), |stem| stem.to_string_lossy().into())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// If there is none, the document's text decides.
    pub format: Option<Format>,
    /// If there is none, the document chooses.
    pub standard: Option<Standard>,
    pub trace: bool,
    pub show_paragraphs: bool,
    /// Whether to make a record of the layout in place of a PDF.
    pub record: bool,
    /// Whether to make a PDF in spite of errors.
    pub keep_going: bool,
    /// The kinds of warning that are errors.
    pub deny: Vec<Kind>,
    /// A folder whose name ends in `//` is searched with all that lie below it.
    pub search_path: Vec<PathBuf>,
    pub font_path: Vec<PathBuf>,
    pub system_fonts: bool,
    pub texlive: bool,
    /// How far up a document may read. If there is none, the working folder, if that holds the document.
    pub root: Option<PathBuf>,
    /// The date, in seconds since 1970. If there is none, today's, and the PDF holds no date.
    pub epoch: Option<i64>,
    /// The factor by which the limits are raised. 0 is as 1.
    pub limit_scale: u32,
    /// Set from outside, to stop every build.
    pub interrupt: Arc<AtomicBool>,
}

impl Settings {
    pub fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }
}
