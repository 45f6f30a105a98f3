//! The folders under which a document may read. Symbolic links are resolved before a path is judged.

use std::fs;
use std::path::{Component, Path, PathBuf};

use crate::{Document, Settings};

pub(crate) struct Roots(Vec<PathBuf>);

impl Roots {
    /// The document's folder, the root, and the folders that the user has named for a search.
    pub fn new(document: &Document, settings: &Settings) -> Self {
        let folder = document.folder.as_deref().and_then(resolved);
        let holds_document = |root: &PathBuf| folder.as_ref().is_some_and(|folder| folder.starts_with(root));
        let root = match &settings.root {
            Some(root) => resolved(root),
            None => resolved(Path::new("")).filter(holds_document),
        };
        // A folder that is named inside the root, and is a link out of it, gains nothing by holding the document.
        let escapes = |named: &PathBuf| {
            let written = |path: &Path| std::path::absolute(Path::new(".").join(path)).unwrap_or_default();
            let inner = document.folder.as_deref().map(written).unwrap_or_default();
            let climbs = inner.components().any(|part| part == Component::ParentDir);
            inner.starts_with(written(named)) && !climbs && !root.as_ref().is_some_and(holds_document)
        };
        let folder = folder.clone().filter(|_| !settings.root.as_ref().is_some_and(escapes));
        let named = settings.search_path.iter().chain(&settings.font_path).chain(&settings.kept_files);
        Self(folder.into_iter().chain(root).chain(named.filter_map(|folder| resolved(folder))).collect())
    }

    /// Adds the folders of a search path. One that lies below another is left out, since it may be a link.
    pub fn add(&mut self, folders: &[PathBuf]) {
        let mut outer: Vec<&PathBuf> = Vec::new();
        for folder in folders {
            let is_below = |above: &&PathBuf| {
                folder.strip_prefix(above).is_ok_and(|rest| rest.components().all(is_a_name))
            };
            if !outer.iter().any(is_below) {
                outer.push(folder);
            }
        }
        self.0.extend(outer.into_iter().filter_map(|folder| resolved(folder)));
    }

    pub fn hold(&self, real: &Path) -> bool {
        self.0.iter().any(|root| real.starts_with(root))
    }

    /// Whether the path is a link, or lies behind one, that leads to an ordinary file under no root.
    pub fn are_left_by(&self, path: &Path) -> bool {
        fs::canonicalize(path).is_ok_and(|real| real.is_file() && !self.hold(&real))
    }
}

pub(crate) fn is_a_name(part: Component) -> bool {
    matches!(part, Component::Normal(_))
}

/// The absolute path with its links resolved, as far as it exists. The rest is taken as it is written.
pub(crate) fn resolved(path: &Path) -> Option<PathBuf> {
    /// No system takes a longer path, and each part of one costs a look at the disk.
    const MAX_PATH_BYTES: usize = 4096;
    if path.as_os_str().len() > MAX_PATH_BYTES {
        return None;
    }
    let path = Path::new(".").join(path);
    let (mut real, rest) = path
        .ancestors()
        .find_map(|start| Some((start.canonicalize().ok()?, path.strip_prefix(start).ok()?)))?;
    // After a folder that does not exist, `..` could lead to a link that has not been resolved.
    for part in rest.components().take_while(|part| *part != Component::ParentDir) {
        real.push(part);
    }
    Some(real)
}
