//! Places to look for a file, beyond the one that its name gives.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use texpara_engine::FileError;
use unicode_normalization::UnicodeNormalization;

/// The folders that an entry of the search path stands for. `//` at its end adds those below.
pub(crate) fn folders(entry: &Path) -> Vec<PathBuf> {
    let mut found = vec![entry.components().collect::<PathBuf>()];
    let mut next = 0;
    while entry.as_os_str().as_encoded_bytes().ends_with(b"//") && next < found.len() {
        let entries = fs::read_dir(&found[next]).into_iter().flatten().flatten();
        let visible = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        let below = visible.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        let start = found.len();
        found.extend(below.map(|entry| entry.path()));
        found[start..].sort();
        next += 1;
    }
    found
}

/// Asks `kpsewhich`, which would also follow paths, expand variables and take options: it gets only
/// names that can do none of these.
pub(crate) fn in_texlive(name: &str) -> Result<PathBuf, FileError> {
    let is_plain = |part: &str| {
        part.starts_with(char::is_alphanumeric)
            && part.chars().all(|c| c.is_alphanumeric() || "-_.+@".contains(c))
    };
    if !name.split('/').all(is_plain) {
        return Err(FileError::Missing);
    }
    let output = Command::new("kpsewhich")
        .args(["-progname=xelatex", "-engine=xetex", name])
        .env_remove("TEXINPUTS")
        .stdin(Stdio::null())
        .output()
        .map_err(|error| {
            FileError::Unreadable(format!("`--texlive` needs the program kpsewhich: {error}"))
        })?;
    // A relative answer is from the working folder, and one with a longer name is a guess at `.tex`.
    let path = PathBuf::from(String::from_utf8_lossy(&output.stdout).trim_end());
    Some(path).filter(|path| path.is_absolute() && path.ends_with(name)).ok_or(FileError::Missing)
}

/// The names in each folder that has been looked into, by their folded form.
#[derive(Default)]
pub(crate) struct Listings(HashMap<PathBuf, HashMap<String, OsString>>);

impl Listings {
    pub fn alike(&mut self, path: &Path) -> Option<PathBuf> {
        let folder = Path::new(".").join(path.parent()?).canonicalize().ok()?;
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
