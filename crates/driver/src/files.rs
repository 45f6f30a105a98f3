//! The files that a document may read.
//!
//! A name is looked for in the document's folder, the bundle, the search path and TeX Live. Whatever is
//! read from the disk lies under a root or the search path, with symbolic links resolved, or is what
//! `kpsewhich` gave for a plain name. A forbidden name is refused alike whether or not it exists.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Component, Path, PathBuf};

use texpara_engine::{File, FileError};

use crate::search::{self, Listings};
use crate::{Dependency, Document, Settings};

pub(crate) struct Files<'a> {
    settings: &'a Settings,
    folder: Option<PathBuf>,
    search_path: Vec<PathBuf>,
    /// With links resolved.
    roots: Vec<PathBuf>,
    /// Whether the bundled classes and packages are found. They work only in the LaTeX format.
    pub has_bundle: bool,
    max_bytes: u64,
    listings: Listings,
    /// What `kpsewhich` has answered.
    texlive: HashMap<String, Result<PathBuf, FileError>>,
    dependencies: BTreeMap<PathBuf, Dependency>,
}

impl<'a> Files<'a> {
    pub fn new(document: &Document, settings: &'a Settings, max_bytes: u64) -> Self {
        let folder = document.folder.as_deref().and_then(resolved);
        let holds_document = |root: &PathBuf| folder.as_ref().is_some_and(|folder| folder.starts_with(root));
        let root = match &settings.root {
            Some(root) => resolved(root),
            None => resolved(Path::new("")).filter(holds_document),
        };
        let searched = settings.search_path.iter().filter_map(|folder| resolved(folder));
        Self {
            settings,
            folder: document.folder.clone(),
            search_path: settings.search_path.iter().flat_map(|entry| search::folders(entry)).collect(),
            roots: folder.into_iter().chain(root).chain(searched).collect(),
            has_bundle: true,
            max_bytes,
            listings: Listings::default(),
            texlive: HashMap::new(),
            dependencies: BTreeMap::new(),
        }
    }

    pub fn read(&mut self, name: &str) -> Result<File, FileError> {
        // The engine has the bundled fonts itself, and asks only for a copy that goes before them.
        if texpara_fonts::is_bundled(name) {
            return self.read_own(name);
        }
        // A part of a bundled class or package belongs to the rest of it.
        if name.starts_with("texpara/")
            && let Ok(part) = self.read_bundled(name)
        {
            return Ok(part);
        }
        let places =
            [Self::read_own, Self::read_bundled, Self::read_searched, Self::read_texlive, Self::read_alike];
        let mut failure = FileError::Missing;
        for place in places {
            match place(self, name) {
                Err(FileError::Missing) => {}
                Err(FileError::Forbidden) => failure = FileError::Forbidden,
                found => return found,
            }
        }
        Err(failure)
    }

    pub fn read_own(&mut self, name: &str) -> Result<File, FileError> {
        let path = self.folder.as_ref().ok_or(FileError::Missing)?.join(name);
        self.read_allowed(name, path)
    }

    pub fn into_dependencies(self) -> impl Iterator<Item = Dependency> + use<> {
        self.dependencies.into_values()
    }

    fn read_bundled(&mut self, name: &str) -> Result<File, FileError> {
        let text = texpara_format::file(name).filter(|_| self.has_bundle).ok_or(FileError::Missing)?;
        Ok(File { name: name.into(), bytes: text.as_bytes().into(), bundled: true, modified: None })
    }

    fn read_searched(&mut self, name: &str) -> Result<File, FileError> {
        let paths: Vec<PathBuf> = self.search_path.iter().map(|folder| folder.join(name)).collect();
        let mut results = paths.into_iter().map(|path| self.read_allowed(name, path));
        results.find(|result| !matches!(result, Err(FileError::Missing))).unwrap_or(Err(FileError::Missing))
    }

    fn read_texlive(&mut self, name: &str) -> Result<File, FileError> {
        if !self.settings.texlive {
            return Err(FileError::Missing);
        }
        let path = self.texlive.entry(name.into()).or_insert_with(|| search::in_texlive(name)).clone()?;
        self.load(name, &path, path.clone())
    }

    /// A file whose name differs only in case or in how its accents are stored, as some systems allow.
    fn read_alike(&mut self, name: &str) -> Result<File, FileError> {
        let path = self.folder.as_ref().ok_or(FileError::Missing)?.join(name);
        path.parent().and_then(resolved).filter(|folder| self.allows(folder)).ok_or(FileError::Missing)?;
        let alike = self.listings.alike(&path).ok_or(FileError::Missing)?;
        self.read_allowed(name, alike)
    }

    fn read_allowed(&mut self, name: &str, path: PathBuf) -> Result<File, FileError> {
        let real = resolved(&path).ok_or(FileError::Missing)?;
        if !self.allows(&real) {
            return Err(FileError::Forbidden);
        }
        self.load(name, &real, path)
    }

    fn allows(&self, real: &Path) -> bool {
        self.roots.iter().any(|root| real.starts_with(root))
    }

    fn load(&mut self, name: &str, real: &Path, path: PathBuf) -> Result<File, FileError> {
        /// A document could look for new names without end.
        const MAX_MISSES_KEPT: usize = 1 << 16;
        let path: PathBuf = path.components().filter(|part| *part != Component::CurDir).collect();
        let dependency = Dependency::new(path.clone());
        let (exists, modified) = (dependency.existed(), dependency.modified());
        if exists || self.dependencies.len() < MAX_MISSES_KEPT {
            self.dependencies.entry(path.clone()).or_insert(dependency);
        }
        let facts = fs::metadata(real).ok().filter(|_| exists).ok_or(FileError::Missing)?;
        // A pipe or a device might never end.
        if !facts.is_file() {
            return Err(FileError::Unreadable("it is not an ordinary file".into()));
        }
        if facts.len() > self.max_bytes {
            let limit = self.max_bytes >> 20;
            return Err(FileError::Unreadable(format!(
                "it is too large, over {limit} MiB; see `--limit-scale`"
            )));
        }
        let bytes = fs::read(real).map_err(|error| FileError::Unreadable(error.to_string()))?;
        Ok(File {
            // A record is the same wherever the document lies.
            name: if self.settings.record { name.into() } else { path.display().to_string() },
            bytes: bytes.into(),
            bundled: false,
            modified: self.settings.epoch.or(modified),
        })
    }
}

/// The absolute path with its links resolved, as far as it exists. The rest is taken as it is written.
fn resolved(path: &Path) -> Option<PathBuf> {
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
