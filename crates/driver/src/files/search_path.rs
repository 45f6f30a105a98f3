//! The folders that the user has added to the search for each kind of file.

use std::fs;
use std::path::{Path, PathBuf};

use texpara_syntax::FileKind;
use texpara_texmf::UserPath;

use super::dependency::Dependency;

/// `-I` comes first, then the kind's own variable, such as `BIBINPUTS`, and then `TEXINPUTS`.
pub(super) fn search_path(
    included: &[PathBuf],
    kind: FileKind,
    of_environment: impl Fn(FileKind) -> UserPath,
) -> UserPath {
    let mut path = of_environment(kind);
    if !matches!(kind, FileKind::Tex | FileKind::Picture) {
        let UserPath { before_installation, after_installation } = of_environment(FileKind::Tex);
        path.before_installation.extend(before_installation);
        path.after_installation.extend(after_installation);
    }
    path.before_installation.splice(..0, included.iter().flat_map(|entry| folders(entry)));
    path
}

/// A new folder below one of these could hold a file that was missing, so a build depends on them too.
pub(super) fn dependencies(path: &UserPath) -> impl Iterator<Item = Dependency> {
    path.before_installation.iter().chain(&path.after_installation).cloned().map(Dependency::on_subfolders)
}

/// The folders that an entry of the search path stands for. `//` at its end adds those below.
fn folders(entry: &Path) -> Vec<PathBuf> {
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
