//! Finding and opening font files: beside the document, in the bundle, in folders, on the system, and
//! then in the installation.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use texpara_syntax::FileKind;

use crate::catalogue::{Catalogue, Location};
use crate::name::{Source, Variant};
use crate::style::Style;
use crate::{Face, FontError, FontFiles, bundle};

/// Where to look for fonts beyond the bundle. A place is scanned only when the earlier ones fail.
#[derive(Clone, Default)]
pub struct FontSearch {
    pub folders: Vec<PathBuf>,
    /// A link in one of the folders may lead here, or into those folders, and nowhere else.
    pub root: Option<PathBuf>,
    pub system: bool,
    pub installation: Option<FontIndex>,
    /// Whether a name is looked for in the bundle last, since the document must get the fonts that XeTeX gets.
    pub bundle_last: bool,
}

/// Gives what [`index_fonts`](crate::index_fonts) makes of an installation's fonts.
pub type FontIndex = Arc<dyn Fn() -> Vec<u8> + Send + Sync>;

impl FontSearch {
    /// Whether a file of the folders really lies there or under the root, when its links are resolved.
    pub(crate) fn allows(&self, path: &Path) -> bool {
        let mut allowed =
            self.folders.iter().chain(&self.root).filter_map(|folder| folder.canonicalize().ok());
        path.canonicalize().is_ok_and(|real| allowed.any(|folder| real.starts_with(folder)))
    }
}

const EXTENSIONS: [&str; 4] = [".otf", ".ttf", ".ttc", ".otc"];

#[derive(Default)]
pub(crate) struct Finder {
    search: FontSearch,
    bundle: OnceCell<Catalogue>,
    folders: OnceCell<Catalogue>,
    system: OnceCell<Catalogue>,
    installation: OnceCell<Catalogue>,
    open: FxHashMap<(Location, u32), Arc<Face>>,
}

impl Finder {
    pub fn new(search: FontSearch) -> Self {
        Self { search, ..Self::default() }
    }

    /// `size`, in points, chooses among a family's optical sizes.
    pub fn find(
        &mut self,
        source: Source,
        size: f64,
        files: &mut dyn FontFiles,
    ) -> Result<Arc<Face>, FontError> {
        match source {
            Source::File(name, index) => self.file(name, index, files),
            Source::Named(name, _) if has_extension(name) => self.file(name, 0, files),
            Source::Named(name, variant) => self.named(name, variant, size),
        }
    }

    pub fn bundled(&mut self, name: &str) -> Result<Arc<Face>, FontError> {
        let place = bundle::find(name).ok_or_else(|| FontError::Missing(name.into()))?;
        self.open(name, Location::Bundle(place), 0, None)
    }

    pub fn locations(&self) -> impl Iterator<Item = &Location> {
        self.open.keys().map(|(location, _)| location)
    }

    fn file(&mut self, name: &str, index: u32, files: &mut dyn FontFiles) -> Result<Arc<Face>, FontError> {
        let extensions = if has_extension(name) { &[""] } else { &EXTENSIONS[..2] };
        let candidates: Vec<String> =
            extensions.iter().map(|extension| format!("{name}{extension}")).collect();
        for candidate in &candidates {
            let key = (Location::Local(candidate.clone()), index);
            if let Some(face) = self.open.get(&key) {
                return Ok(face.clone());
            }
            if let Some(bytes) = files.read(candidate, kind_of(candidate)) {
                return self.open(name, key.0, index, Some((*bytes).as_ref().to_vec()));
            }
        }
        if bundle::find(name).is_some() {
            return self.bundled(name);
        }
        let location = candidates.iter().find_map(|candidate| self.in_a_folder(candidate)).or_else(|| {
            self.outside().find_map(|place| candidates.iter().find_map(|name| place.file(name))).cloned()
        });
        self.open(name, location.ok_or_else(|| FontError::Missing(name.into()))?, index, None)
    }

    /// Finds a file without a scan, which would pass over a damaged one in silence.
    fn in_a_folder(&self, name: &str) -> Option<Location> {
        let is_bare = Path::new(name).file_name().is_some_and(|file| file == name);
        let mut paths = self.search.folders.iter().map(|folder| folder.join(name));
        paths.find(|path| is_bare && path.is_file() && self.search.allows(path)).map(Location::Disk)
    }

    fn named(&mut self, name: &str, variant: Variant, size: f64) -> Result<Arc<Face>, FontError> {
        if variant == Variant::default() && bundle::find(name).is_some() {
            return self.bundled(name);
        }
        let bundled = || self.bundle.get_or_init(Catalogue::of_bundle).choose(name, variant, size);
        let outside = || {
            let mut catalogues = self.outside().chain(std::iter::once_with(|| self.installed()).flatten());
            catalogues.find_map(|catalogue| catalogue.choose(name, variant, size))
        };
        let entry =
            if self.search.bundle_last { outside().or_else(bundled) } else { bundled().or_else(outside) };
        let entry = entry.ok_or_else(|| FontError::Missing(name.into()))?;
        self.open(name, entry.location.clone(), entry.index, None)
    }

    /// The face that has all these characters and is nearest to a style.
    pub fn covering(&mut self, style: Style, characters: &[char]) -> Option<Arc<Face>> {
        for place in bundle::fallbacks(style) {
            let face = self.open("", Location::Bundle(place), 0, None).ok()?;
            if characters.iter().all(|&character| face.glyph(character).is_some()) {
                return Some(face);
            }
        }
        let entry = self.outside().find_map(|catalogue| catalogue.covering(style, characters))?;
        self.open("", entry.location.clone(), entry.index, None).ok()
    }

    fn installed(&self) -> Option<&Catalogue> {
        let index = self.search.installation.as_ref()?;
        Some(self.installation.get_or_init(|| Catalogue::of_index(&index())))
    }

    fn outside(&self) -> impl Iterator<Item = &Catalogue> {
        let folders = || self.folders.get_or_init(|| Catalogue::of_folders(&self.search));
        let system = || self.search.system.then(|| self.system.get_or_init(Catalogue::of_system));
        std::iter::once_with(folders).chain(std::iter::once_with(system).flatten())
    }

    fn open(
        &mut self,
        name: &str,
        location: Location,
        index: u32,
        local_bytes: Option<Vec<u8>>,
    ) -> Result<Arc<Face>, FontError> {
        let key = (location, index);
        if let Some(face) = self.open.get(&key) {
            return Ok(face.clone());
        }
        let damaged = |reason| FontError::Damaged { name: name.into(), reason };
        let bytes = match &key.0 {
            Location::Bundle(place) => Cow::Borrowed(bundle::bytes(*place)),
            Location::Local(_) => local_bytes.unwrap_or_default().into(),
            Location::Disk(path) => std::fs::read(path).map_err(|error| damaged(error.to_string()))?.into(),
        };
        let face = Arc::new(Face::open(bytes, index).map_err(damaged)?);
        self.open.insert(key, face.clone());
        Ok(face)
    }
}

fn kind_of(file: &str) -> FileKind {
    if file.to_ascii_lowercase().contains(".tt") { FileKind::TrueType } else { FileKind::OpenType }
}

pub(crate) fn has_extension(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    EXTENSIONS.iter().any(|extension| name.ends_with(extension))
}
