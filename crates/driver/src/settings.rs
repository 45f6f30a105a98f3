//! What to build, and how.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{fs, io};

use texpara_engine::Limits;
use texpara_structure::{Archival, Standard};
use texpara_syntax::Kind;
use texpara_texmf::{Environment, Installation};

use crate::{Dependency, Format, LoadedFormats, Observer};

#[derive(Clone, Debug)]
pub struct Document {
    /// The name that diagnostics give it.
    pub name: String,
    pub bytes: Vec<u8>,
    /// Where its other files are. Without one it reads only the bundle and the search path.
    pub folder: Option<PathBuf>,
    pub(crate) file: Option<Dependency>,
    /// `\jobname`.
    pub job_name: String,
}

impl Document {
    pub fn open(path: &Path) -> io::Result<Self> {
        let file = Some(Dependency::new(path.into()));
        Ok(Self {
            name: path.display().to_string(),
            bytes: fs::read(path)?,
            folder: path.parent().map(Into::into),
            file,
            job_name: path.file_stem().unwrap_or_default().to_string_lossy().into(),
        })
    }

    /// A document that is in no file.
    pub fn new(name: &str, bytes: Vec<u8>, folder: Option<PathBuf>) -> Self {
        Self { name: name.into(), bytes, folder, file: None, job_name: "texput".into() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// If there is none, the best that can be had for the document is chosen.
    pub format: Option<Format>,
    /// If there is none, the document chooses.
    pub standard: Option<Standard>,
    pub archival: Option<Archival>,
    pub trace: bool,
    pub show_paragraphs: bool,
    pub synctex: bool,
    /// Whether to make a record of the layout in place of a PDF.
    pub record: bool,
    /// Whether to make a PDF in spite of errors.
    pub keep_going: bool,
    /// Whether every pass runs in full, from the start.
    pub no_shortcuts: bool,
    /// The kinds of warning that are errors.
    pub deny: Vec<Kind>,
    /// A folder whose name ends in `//` is searched with all that lie below it.
    pub search_path: Vec<PathBuf>,
    pub font_path: Vec<PathBuf>,
    pub system_fonts: bool,
    /// Whether Ghostscript may be run, to convert PostScript figures.
    pub ghostscript: bool,
    /// Whether only the bundled formats are chosen from.
    pub bundled_only: bool,
    /// Whether the user's TeX installation may be looked for, which can take one run of `kpsewhich`.
    pub installation: bool,
    /// Whether a bundled format takes further files from the installation.
    pub texlive: bool,
    /// Whether to pass over a vendored folder, and list the files that the installation supplies.
    pub vendoring: bool,
    /// Where `PATH`, `TEXINPUTS` and kpathsea's other variables come from.
    pub environment: Environment,
    pub cache: texpara_texmf::Cache,
    /// The installed formats that builds with these settings have loaded.
    pub formats: LoadedFormats,
    /// The folder in which an earlier build may have left its auxiliary files.
    pub kept_files: Option<PathBuf>,
    pub observer: Observer,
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
    /// The user's installation, or why there is none.
    pub fn find_installation(&self) -> Result<Installation, String> {
        if !self.installation {
            return Err("this build may not look for one".into());
        }
        Installation::locate(self.environment.clone(), &self.cache).map_err(|reason| reason.to_string())
    }

    pub(crate) fn limits(&self) -> Limits {
        Limits::scaled(self.limit_scale.max(1))
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }
}
