//! The files that a build depends on, and whether one has changed since.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A file that was read or looked for in vain, or a folder of the search path.
#[derive(Clone, Debug)]
pub struct Dependency {
    pub path: PathBuf,
    seen: Seen,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Seen {
    Nothing,
    File { modified: Option<SystemTime>, length: u64 },
    Subfolders(Vec<OsString>),
}

impl Dependency {
    /// It is made before the file is read, so that no change can slip between the two.
    pub fn new(path: PathBuf) -> Self {
        Self { seen: file_at(&path), path }
    }

    /// A dependency on the names of the folders in a folder.
    pub(crate) fn on_subfolders(path: PathBuf) -> Self {
        Self { seen: subfolders_of(&path), path }
    }

    /// Whether there was a file.
    pub fn existed(&self) -> bool {
        matches!(self.seen, Seen::File { .. })
    }

    pub fn has_changed(&self) -> bool {
        let look = if matches!(self.seen, Seen::Subfolders(_)) { subfolders_of } else { file_at };
        look(&self.path) != self.seen
    }

    /// In seconds since 1970.
    pub(crate) fn modified(&self) -> Option<i64> {
        let Seen::File { modified, .. } = self.seen else { return None };
        jiff::Timestamp::try_from(modified?).ok().map(jiff::Timestamp::as_second)
    }
}

fn file_at(path: &Path) -> Seen {
    match fs::metadata(path) {
        Ok(facts) if !facts.is_dir() => Seen::File { modified: facts.modified().ok(), length: facts.len() },
        _ => Seen::Nothing,
    }
}

fn subfolders_of(path: &Path) -> Seen {
    let entries = fs::read_dir(path).into_iter().flatten().flatten();
    let folders = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
    let mut names: Vec<OsString> = folders.map(|entry| entry.file_name()).collect();
    names.sort();
    Seen::Subfolders(names)
}
