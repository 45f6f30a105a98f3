//! Files whose names differ only in case, or in how their accents are stored, as some systems allow.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

/// The names in each folder that has been looked into, by their folded form.
#[derive(Default)]
pub(crate) struct Listings(HashMap<PathBuf, HashMap<String, OsString>>);

impl Listings {
    pub fn alike(&mut self, path: &Path) -> Option<PathBuf> {
        let folder = Path::new(".").join(path.parent()?);
        // A folder has endless names, such as `a/../a`, and is listed once.
        let folder = if folder == Path::new(".") { folder } else { folder.canonicalize().ok()? };
        let listing = self.0.entry(folder).or_insert_with_key(|folder| {
            let entries = fs::read_dir(folder).into_iter().flatten().flatten();
            let mut names: Vec<OsString> = entries.map(|entry| entry.file_name()).collect();
            names.sort();
            names.into_iter().map(|name| (folded(&name), name)).collect()
        });
        Some(path.with_file_name(listing.get(&folded(path.file_name()?))?))
    }
}

fn folded(name: &OsStr) -> String {
    name.to_string_lossy().to_lowercase().nfc().collect()
}
