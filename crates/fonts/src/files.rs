//! How this crate asks for files. It reads none by itself.

use std::path::Path;
use std::sync::Arc;

use texpara_syntax::FileKind;

/// The contents of a file, which may be mapped into memory.
pub type FileBytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// The files that a job may read.
pub trait FontFiles {
    /// A file by its name, with or without the suffix of its kind.
    fn read(&mut self, name: &str, kind: FileKind) -> Option<FileBytes>;

    /// What `derive` makes of a file. A host may keep that between builds, since `derive` is always the same
    /// function for one kind of file.
    fn read_derived(
        &mut self,
        name: &str,
        kind: FileKind,
        derive: fn(&[u8]) -> Vec<u8>,
    ) -> Option<FileBytes> {
        Some(Arc::new(derive((*self.read(name, kind)?).as_ref())))
    }

    /// Where fonts are found by their families. Without any there is only the bundle.
    fn libraries(&mut self) -> Option<&mut dyn FontLibraries> {
        None
    }
}

/// A collection of OpenType fonts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Library {
    Bundle,
    /// The folders that the user has named.
    Folders,
    System,
    /// The fonts of a TeX installation.
    Installation,
}

pub trait FontLibraries {
    /// The libraries to search, the first first.
    fn in_order(&self) -> &'static [Library];

    /// What [`describe_face`](crate::describe_face) says of each face of a library other than the bundle.
    fn list(&mut self, library: Library) -> String;

    /// A file that has been listed. An error says what is wrong.
    fn read(&mut self, path: &Path) -> Result<Vec<u8>, String>;
}

/// Files in memory, by their whole names.
impl FontFiles for std::collections::BTreeMap<String, Vec<u8>> {
    fn read(&mut self, name: &str, kind: FileKind) -> Option<FileBytes> {
        let mut suffixes = kind.suffixes().iter().chain(&[""]);
        Some(Arc::new(suffixes.find_map(|suffix| self.get(&format!("{name}{suffix}")))?.clone()))
    }
}

/// No files at all, which leaves the bundled fonts.
pub struct NoFiles;

impl FontFiles for NoFiles {
    fn read(&mut self, _: &str, _: FileKind) -> Option<FileBytes> {
        None
    }
}
