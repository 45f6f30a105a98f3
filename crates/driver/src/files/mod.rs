//! The files that a document may read.
//!
//! A name is looked for among the kept files, in the document's folder, the bundle, the search path and the
//! installation. Whatever is read from the disk lies under a root, with symbolic links resolved, or belongs to
//! the installation. A forbidden name is refused alike whether or not it exists.

mod alike;
mod dependency;
mod derived;
mod postscript;
mod roots;
mod search_path;
mod texmf;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use texpara_engine::{File, FileError};
use texpara_syntax::FileKind;
use texpara_texmf::{UserPath, candidates};

use alike::Listings;
pub use dependency::Dependency;
pub(crate) use postscript::Figure;
use roots::{Roots, is_a_name, resolved};
pub use texmf::InstalledFile;
pub(crate) use texmf::{Texmf, Unavailable};

use crate::format::Shortfall;
use crate::{Document, Format, Settings};

/// A document could look for new names without end.
const MAX_MISSES_KEPT: usize = 1 << 16;

pub(crate) struct InputFiles<'a> {
    settings: &'a Settings,
    folder: Option<PathBuf>,
    pub roots: Roots,
    max_bytes: u64,
    pub texmf: Texmf<'a>,
    search_paths: HashMap<FileKind, Rc<UserPath>>,
    listings: Listings,
    /// The names that have led to the installation in this attempt. LaTeX asks for a package ten times to load it.
    installed: HashMap<(String, FileKind), Located>,
    conversions: postscript::Conversions,
    dependencies: BTreeMap<PathBuf, Dependency>,
    scope: Scope,
    /// Whether to pass over the auxiliary files that earlier runs have left on the disk.
    pub hides_auxiliary_files: bool,
    /// Why a trial of the bundled format was broken off.
    pub shortfall: Option<Shortfall>,
    /// The names that a vendored folder did not have.
    pub not_vendored: BTreeSet<String>,
}

/// What one attempt at a document may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Scope {
    pub format: Format,
    /// Whether a bundled format takes further files from the installation.
    pub texlive: bool,
    /// Whether the attempt ends as soon as it is clear that an installed format would do better.
    pub is_trial: bool,
}

/// A file on the disk that has been found, and not yet read.
#[derive(Clone)]
pub(crate) struct Located {
    /// The name that diagnostics give it.
    pub name: String,
    pub path: PathBuf,
    pub modified: Option<i64>,
    length: u64,
    is_installed: bool,
}

enum Found {
    Bundled(File),
    OnDisk(Located),
}

impl<'a> InputFiles<'a> {
    pub fn new(document: &Document, settings: &'a Settings, max_bytes: u64) -> Self {
        Self {
            settings,
            folder: document.folder.clone(),
            roots: Roots::new(document, settings),
            max_bytes,
            texmf: Texmf::new(settings, document.folder.clone()),
            search_paths: HashMap::new(),
            listings: Listings::default(),
            installed: HashMap::new(),
            conversions: <_>::default(),
            dependencies: BTreeMap::new(),
            scope: Scope { format: Format::None, texlive: false, is_trial: false },
            hides_auxiliary_files: false,
            shortfall: None,
            not_vendored: BTreeSet::new(),
        }
    }

    /// Starts an attempt. What earlier ones depended on stays noted, since it led to this one.
    pub fn begin(&mut self, scope: Scope) {
        (self.scope, self.shortfall) = (scope, None);
        self.search_paths.clear();
        self.installed.clear();
        self.not_vendored.clear();
    }

    pub fn read(&mut self, name: &str, kind: FileKind) -> Result<File, FileError> {
        match self.find(name, kind)? {
            Found::Bundled(file) => Ok(file),
            Found::OnDisk(located) => located.read(),
        }
    }

    pub fn size(&mut self, name: &str, kind: FileKind) -> Result<u64, FileError> {
        Ok(match self.find(name, kind)? {
            Found::Bundled(file) => file.bytes.len() as u64,
            Found::OnDisk(located) => located.length,
        })
    }

    /// Reads a file of the document's folder that has exactly this name.
    pub fn read_own(&mut self, name: &str) -> Result<File, FileError> {
        self.in_folders(self.folder.clone().as_slice(), &[name.into()])?.read()
    }

    pub fn scope(&self) -> Scope {
        self.scope
    }

    /// Whether a path leads through a link to a file that the document may not read.
    pub fn is_link_out(&self, path: &Path) -> bool {
        self.roots.are_left_by(path)
    }

    pub fn dependencies(&self) -> impl Iterator<Item = &Dependency> {
        self.dependencies.values()
    }

    fn search(&mut self, name: &str, kind: FileKind) -> Result<Found, FileError> {
        if self.shortfall.is_some() {
            return Err(FileError::Unreadable("the bundled format has been given up".into()));
        }
        if self.hides_auxiliary_files && is_rewritten_by_each_pass(name) {
            return Err(FileError::Missing);
        }
        // The engine has the bundled fonts itself, and asks only for a copy that goes before them.
        if texpara_fonts::is_bundled(name) && matches!(kind, FileKind::Tex | FileKind::OpenType) {
            return self.in_folders(self.folder.clone().as_slice(), &[name.into()]).map(Found::OnDisk);
        }
        // A part of a bundled class or package belongs to the rest of it.
        if let Some(part) = name.starts_with("texpara/").then(|| bundled(name)).flatten() {
            return Ok(Found::Bundled(part));
        }
        let question = (name.to_owned(), kind);
        if let Some(located) = self.installed.get(&question) {
            return Ok(Found::OnDisk(located.clone()));
        }
        let names = names_for(name, kind);
        let mut own: Vec<PathBuf> = self.settings.kept_files.iter().chain(&self.folder).cloned().collect();
        own.dedup();
        let path = self.search_path(kind);
        type Place<'p, 'f> = &'p dyn Fn(&mut InputFiles<'f>) -> Result<Found, FileError>;
        let places: [Place; 6] = [
            &|files| files.in_folders(&own, &names).map(Found::OnDisk),
            &|files| files.in_bundle(&names).map(Found::Bundled),
            &|files| files.in_folders(&path.before_installation, &names).map(Found::OnDisk),
            &|files| files.in_installation(&names, kind).map(Found::OnDisk),
            &|files| files.in_folders(&path.after_installation, &names).map(Found::OnDisk),
            &|files| first_found(names.iter().map(|name| files.alike(name))).map(Found::OnDisk),
        ];
        let found = first_found(places.iter().map(|place| place(self)));
        match &found {
            Ok(Found::OnDisk(located)) if located.is_installed => {
                _ = self.installed.insert(question, located.clone())
            }
            Err(FileError::Missing) => self.note_missing(name),
            _ => {}
        }
        found
    }

    fn in_folders(&mut self, folders: &[PathBuf], names: &[String]) -> Result<Located, FileError> {
        let pairs = folders.iter().flat_map(|folder| names.iter().map(move |name| (folder, name)));
        first_found(pairs.map(|(folder, name)| self.under_a_root(name, &folder.join(name))))
    }

    fn in_bundle(&mut self, names: &[String]) -> Result<File, FileError> {
        let mut names = names.iter().filter(|_| self.scope.format == Format::Latex);
        let file = names.find_map(|name| bundled(name)).ok_or(FileError::Missing)?;
        if self.scope.is_trial && texpara_format::is_partial(&file.name) && self.texmf.exists() {
            self.shortfall = Some(Shortfall::Partial(file.name.clone()));
        }
        Ok(file)
    }

    fn in_installation(&mut self, names: &[String], kind: FileKind) -> Result<Located, FileError> {
        if !self.scope.texlive && !self.scope.format.is_installed() {
            return Err(FileError::Missing);
        }
        let whole = names.iter().map(Path::new).filter(|name| name.is_absolute());
        let path = whole.into_iter().find_map(|path| self.texmf.at(path));
        let path = path.or_else(|| self.texmf.find(self.scope.format.program(), names, kind));
        let path = path.ok_or(FileError::Missing)?;
        let located = self.located(&path.file_name().unwrap_or_default().to_string_lossy(), &path, &path)?;
        // A vendored copy has another date, and must give the same PDF.
        Ok(Located { is_installed: true, modified: Some(0), ..located })
    }

    /// A file of the document's folder whose name differs only in case or in how its accents are stored.
    fn alike(&mut self, name: &str) -> Result<Located, FileError> {
        let path = self.folder.as_ref().ok_or(FileError::Missing)?.join(name);
        if !is_bare(name) {
            path.parent().and_then(resolved).filter(|it| self.roots.hold(it)).ok_or(FileError::Missing)?;
        }
        let alike = self.listings.alike(&path).ok_or(FileError::Missing)?;
        self.under_a_root(name, &alike)
    }

    fn under_a_root(&mut self, name: &str, path: &Path) -> Result<Located, FileError> {
        // Most names are those of packages, which are not here. One look at the disk tells, and a bare name
        // can give away nothing about what lies outside.
        if is_bare(name) && !self.depend_on(path).existed() {
            return Err(FileError::Missing);
        }
        let real = resolved(path).ok_or(FileError::Missing)?;
        if !self.roots.hold(&real) {
            self.dependencies.remove(&without_dots(path));
            return Err(FileError::Forbidden);
        }
        self.located(name, &real, path)
    }

    fn located(&mut self, name: &str, real: &Path, path: &Path) -> Result<Located, FileError> {
        let dependency = self.depend_on(path);
        let facts = fs::metadata(real).ok().filter(|_| dependency.existed()).ok_or(FileError::Missing)?;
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
        Ok(Located {
            // A record is the same wherever the document lies.
            name: if self.settings.record { name.into() } else { dependency.path.display().to_string() },
            path: real.into(),
            modified: self.settings.epoch.or(dependency.modified()),
            length: facts.len(),
            is_installed: false,
        })
    }

    fn depend_on(&mut self, path: &Path) -> Dependency {
        let dependency = Dependency::new(without_dots(path));
        if dependency.existed() || self.dependencies.len() < MAX_MISSES_KEPT {
            self.dependencies.entry(dependency.path.clone()).or_insert_with(|| dependency.clone());
        }
        dependency
    }

    fn search_path(&mut self, kind: FileKind) -> Rc<UserPath> {
        if !self.search_paths.contains_key(&kind) {
            let of_environment = |kind| self.texmf.user_path(self.scope.format.program(), kind);
            let path = search_path::search_path(&self.settings.search_path, kind, of_environment);
            self.roots.add(&[&path.before_installation[..], &path.after_installation].concat());
            for folder in search_path::dependencies(&path) {
                self.dependencies.entry(folder.path.clone()).or_insert(folder);
            }
            self.search_paths.insert(kind, path.into());
        }
        self.search_paths[&kind].clone()
    }

    fn note_missing(&mut self, name: &str) {
        if self.texmf.is_vendored() && self.not_vendored.len() < MAX_MISSES_KEPT {
            self.not_vendored.insert(name.into());
        }
        let is_class_or_package = name.ends_with(".cls") || name.ends_with(".sty");
        if self.scope.is_trial
            && is_class_or_package
            && self.texmf.find(Format::PdfLatex.program(), &[name.into()], FileKind::Tex).is_some()
        {
            self.shortfall = Some(Shortfall::Lacks(name.into()));
        }
    }
}

impl Located {
    pub fn read(self) -> Result<File, FileError> {
        let bytes = fs::read(&self.path).map_err(|error| FileError::Unreadable(error.to_string()))?;
        // An author can mend nothing in the installation, so a fault there is shown at the author's call.
        Ok(File { name: self.name, bytes: bytes.into(), bundled: self.is_installed, modified: self.modified })
    }
}

/// Whether a file is of a kind that nobody writes by hand, and that a build can always make again.
pub fn is_rewritten_by_each_pass(name: &str) -> bool {
    const EXTENSIONS: [&str; 10] = ["aux", "toc", "lof", "lot", "loa", "lol", "out", "nav", "snm", "vrb"];
    name.rsplit_once('.').is_some_and(|(_, extension)| EXTENSIONS.contains(&extension))
}

/// The engine tries `.tex` by itself, since the files that a document has written may have that suffix too.
pub(crate) fn names_for(name: &str, kind: FileKind) -> Vec<String> {
    if kind == FileKind::Tex { vec![name.into()] } else { candidates(name, kind) }
}

pub(crate) fn bundled(name: &str) -> Option<File> {
    let text = texpara_format::file(name)?;
    Some(File { name: name.into(), bytes: text.as_bytes().into(), bundled: true, modified: None })
}

/// The first result that is a file or a fault of one. Failing that, a refusal says more than an absence.
fn first_found<T>(results: impl Iterator<Item = Result<T, FileError>>) -> Result<T, FileError> {
    let mut failure = FileError::Missing;
    for result in results {
        match result {
            Err(FileError::Missing) => {}
            Err(FileError::Forbidden) => failure = FileError::Forbidden,
            found => return found,
        }
    }
    Err(failure)
}

/// Whether a name has no folder in it.
fn is_bare(name: &str) -> bool {
    Path::new(name).components().all(is_a_name) && !name.contains(std::path::is_separator)
}

fn without_dots(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}
