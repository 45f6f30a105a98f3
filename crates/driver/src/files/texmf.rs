//! Where classes, packages and fonts come from beyond the bundle: the copy that `texpara vendor` has made beside
//! the document or else the user's installation. Neither is looked at before a file is needed from it.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use texpara_syntax::FileKind;
use texpara_texmf::{Installation, UserPath, vendored};

use super::roots::resolved;
use crate::Settings;

pub(crate) struct Texmf<'a> {
    settings: &'a Settings,
    document_folder: Option<PathBuf>,
    opened: OnceCell<Result<Installation, Unavailable>>,
    /// The vendored folder, with links resolved, if that is what was opened.
    vendored: Option<PathBuf>,
    /// What has been found, if the settings ask for the list.
    found: BTreeSet<PathBuf>,
}

/// Why no file can be had.
#[derive(Clone, Debug)]
pub(crate) enum Unavailable {
    NoInstallation(String),
    /// The vendored folder has lost this file.
    Incomplete(PathBuf),
}

/// A file of the installation, and where it belongs in a vendored folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct InstalledFile {
    pub place: PathBuf,
    pub source: PathBuf,
}

impl<'a> Texmf<'a> {
    pub fn new(settings: &'a Settings, document_folder: Option<PathBuf>) -> Self {
        Self { settings, document_folder, opened: OnceCell::new(), vendored: None, found: BTreeSet::new() }
    }

    pub fn open(&mut self) -> Result<&mut Installation, Unavailable> {
        if self.opened.get().is_none() {
            self.opened = self
                .open_vendored()
                .unwrap_or_else(|| self.settings.find_installation().map_err(Unavailable::NoInstallation))
                .into();
        }
        self.opened.get_mut().expect("it has just been set").as_mut().map_err(|reason| reason.clone())
    }

    /// Whether there is an installation or a vendored folder, even one that has lost a file.
    pub fn exists(&mut self) -> bool {
        !matches!(self.open(), Err(Unavailable::NoInstallation(_)))
    }

    pub fn is_vendored(&self) -> bool {
        self.vendored.is_some()
    }

    /// The first file that has one of these names.
    pub fn find(&mut self, program: &'static str, names: &[String], kind: FileKind) -> Option<PathBuf> {
        let installation = self.open().ok()?;
        let path = installation.find_any(program, names, kind);
        let path = path.or_else(|| installation.find_by_alias(program, names.last()?, kind))?;
        self.admit(path)
    }

    /// The file at a whole path, if that lies in one of the installation's trees.
    pub fn at(&mut self, path: &Path) -> Option<PathBuf> {
        let real = path.canonicalize().ok().filter(|real| real.is_file())?;
        let trees = self.open().ok()?.trees();
        let is_inside = trees.iter().any(|tree| tree.canonicalize().is_ok_and(|tree| real.starts_with(tree)));
        is_inside.then(|| self.admit(real))?
    }

    /// The path that the environment gives. It may use the variables of an installation that is in use.
    pub fn user_path(&self, program: &str, kind: FileKind) -> UserPath {
        match self.opened.get() {
            Some(Ok(installation)) if !self.is_vendored() => installation.user_path(program, kind),
            _ => UserPath::new(&self.settings.environment, program, kind),
        }
    }

    /// What has been found, with the fonts that were opened from the system's folders.
    pub fn into_found(mut self, system_fonts: Vec<PathBuf>) -> Vec<InstalledFile> {
        if self.found.is_empty() && system_fonts.is_empty() {
            return Vec::new();
        }
        self.found.extend(system_fonts);
        self.find("pdflatex", &[texpara_texmf::FONT_ALIASES.into()], FileKind::Map);
        let trees = self.open().map(|installation| installation.trees()).unwrap_or_default();
        let placed = |source: PathBuf| InstalledFile { place: vendored::place(&source, &trees), source };
        self.found.into_iter().map(placed).collect()
    }

    /// A vendored folder comes with the document, and is trusted no more: no link may lead out of it.
    pub fn is_left_by(&self, path: &Path) -> bool {
        self.vendored.as_ref().is_some_and(|folder| !resolved(path).is_some_and(|it| it.starts_with(folder)))
    }

    fn admit(&mut self, path: PathBuf) -> Option<PathBuf> {
        if self.is_left_by(&path) {
            return None;
        }
        if self.settings.vendoring {
            self.found.insert(path.clone());
        }
        Some(path)
    }

    fn open_vendored(&mut self) -> Option<Result<Installation, Unavailable>> {
        let beside = self.document_folder.as_deref().filter(|_| !self.settings.vendoring)?;
        let folder = resolved(beside)?.join(vendored::FOLDER);
        let opened = vendored::open(&folder)?;
        self.vendored = Some(folder);
        Some(opened.map_err(|lost| Unavailable::Incomplete(beside.join(vendored::FOLDER).join(lost))))
    }
}
