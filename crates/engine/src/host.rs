//! The one way from the engine to the world.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use texpara_fonts::{FileBytes, FontLibraries};
use texpara_layout::ship::{Page, Picture, Selection};
use texpara_syntax::{Diagnostic, FileKind, Sources};

/// Files that exist only in memory, by name.
pub type WrittenFiles = BTreeMap<String, Vec<u8>>;

/// Finds the files that a document names, and takes its pages.
pub trait Host {
    /// The file with this name, from where files of its kind are kept.
    fn read(&mut self, name: &str, kind: FileKind) -> Result<File, FileError>;

    /// The size in bytes of the file that [`Host::read`] would give. LaTeX asks this of every file, images too, to
    /// learn whether it exists, so a host with a disk does well not to read the file for it.
    fn size(&mut self, name: &str, kind: FileKind) -> Result<u64, FileError> {
        self.read(name, kind).map(|file| file.bytes.len() as u64)
    }

    /// What `derive` makes of a file. It is always the same function for one kind of file, so a host with a cache
    /// may keep the result, and spare later builds the reading of a large file.
    fn read_derived(
        &mut self,
        name: &str,
        kind: FileKind,
        derive: fn(&[u8]) -> Vec<u8>,
    ) -> Option<FileBytes> {
        Some(Arc::new(derive(&self.read(name, kind).ok()?.bytes)))
    }

    /// Where fonts are found by their families, beyond the bundle.
    fn font_libraries(&mut self) -> Option<&mut dyn FontLibraries> {
        None
    }

    /// Takes a finished page.
    fn ship(&mut self, page: Page);

    /// Takes what the document has declared to the PDF after its last page.
    fn declare(&mut self, _declarations: Page) {}

    /// Measures the picture with this name, for pages to draw. `written` is the file, if the job has made it. An
    /// error says what is wrong.
    fn picture(
        &mut self,
        _name: &str,
        _written: Option<&[u8]>,
        _selection: &Selection,
    ) -> Result<Picture, String> {
        Err("no PDF is being written".into())
    }

    /// Does the work that belongs between two passes, such as BibTeX's. It is called after each pass, with all
    /// that the job has written. Only the last call's diagnostics are kept.
    fn derive(&mut self, _written: &WrittenFiles, _sources: &mut Sources) -> Derived {
        Derived::default()
    }

    /// What [`Host::derive`] is likely to make under a name that has no file, judging by what the pass has
    /// written so far. A good guess saves a pass, and a bad one is found out like any file that was read early.
    fn foresee(&mut self, _name: &str, _written: &WrittenFiles) -> Option<Vec<u8>> {
        None
    }

    /// Whether [`Host::perform`] knows any command. If so, `\shellescape` reads 2, as in a restricted TeX.
    fn takes_commands(&self) -> bool {
        false
    }

    /// Does the work of a command that the document wrote to `\write18`, if the host knows it. The files are
    /// there for the rest of this pass.
    fn perform(
        &mut self,
        _command: &str,
        _written: &WrittenFiles,
        _sources: &mut Sources,
    ) -> Option<Derived> {
        None
    }

    /// Forgets the pages shipped so far: another pass begins.
    fn restart(&mut self);

    /// Whether the user has asked to stop. It is asked every few milliseconds.
    fn interrupted(&self) -> bool {
        false
    }
}

/// What the host has made from the files that a document wrote.
#[derive(Clone, Debug, Default)]
pub struct Derived {
    pub files: WrittenFiles,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    /// The name that diagnostics give it.
    pub name: String,
    pub bytes: Cow<'static, [u8]>,
    /// Whether it is not the author's, so that a fault in it is shown at the author's call.
    pub bundled: bool,
    /// In seconds since 1970.
    pub modified: Option<i64>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FileError {
    #[error("there is no such file")]
    Missing,
    #[error("it lies outside the folders that the document may read")]
    Forbidden,
    #[error("{0}")]
    Unreadable(String),
}

impl FileError {
    /// What the author can do about it, or nothing.
    pub fn hint(&self) -> &'static str {
        if *self == Self::Forbidden { "`--root` lets a document read further up" } else { "" }
    }
}
