//! The files that a build depends on, and whether one has changed since.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A file that was read, or looked for in vain.
#[derive(Clone, Debug)]
pub struct Dependency {
    pub path: PathBuf,
    stamp: Option<(Option<SystemTime>, u64)>,
}

impl Dependency {
    /// It is made before the file is read, so that no change can slip between the two.
    pub fn new(path: PathBuf) -> Self {
        Self { stamp: stamp(&path), path }
    }

    pub fn existed(&self) -> bool {
        self.stamp.is_some()
    }

    pub fn has_changed(&self) -> bool {
        stamp(&self.path) != self.stamp
    }

    /// In seconds since 1970.
    pub(crate) fn modified(&self) -> Option<i64> {
        self.stamp?.0?.duration_since(SystemTime::UNIX_EPOCH).ok()?.as_secs().try_into().ok()
    }
}

fn stamp(path: &Path) -> Option<(Option<SystemTime>, u64)> {
    fs::metadata(path).ok().filter(|found| !found.is_dir()).map(|found| (found.modified().ok(), found.len()))
}
