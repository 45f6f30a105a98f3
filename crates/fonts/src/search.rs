//! Finding and opening font files: beside the document, in the bundle, and in the host's libraries.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use texpara_syntax::FileKind;

use crate::catalogue::{Catalogue, FaceLocation, FaceSummary};
use crate::name::{FaceSource, Variant};
use crate::style::FontStyle;
use crate::variable::Instance;
use crate::{Face, FontError, FontFiles, Library, bundle};

const EXTENSIONS: [&str; 4] = [".otf", ".ttf", ".ttc", ".otc"];

/// A file, and a face's place in it.
type Address = (FaceLocation, u32);

/// A library is listed only when the earlier ones fail.
#[derive(Default)]
pub(crate) struct Finder {
    catalogues: FxHashMap<Library, Catalogue>,
    open: FxHashMap<Address, Arc<Face>>,
    /// The instances that have been made of variable faces.
    instances: Vec<(Arc<Face>, Instance, Arc<Face>)>,
}

impl Finder {
    /// `size`, in points, chooses among a family's optical sizes.
    pub fn find(
        &mut self,
        source: FaceSource,
        size: f64,
        files: &mut dyn FontFiles,
    ) -> Result<Arc<Face>, FontError> {
        let (face, variant) = match source {
            FaceSource::File(name, index, variant) => (self.file(name, index, files)?, variant),
            FaceSource::Named(name, variant) if has_extension(name) => (self.file(name, 0, files)?, variant),
            FaceSource::Named(name, variant) => (self.named(name, variant, size, files)?, variant),
        };
        Ok(self.instance(face, Instance { bold: variant.bold, italic: variant.italic }))
    }

    pub fn bundled(&mut self, name: &str) -> Result<Arc<Face>, FontError> {
        let place = bundle::find(name).ok_or_else(|| FontError::Missing(name.into()))?;
        self.open(name, (FaceLocation::Bundle(place), 0), || Ok(bundle::bytes(place).into()))
    }

    pub fn locations(&self) -> impl Iterator<Item = &FaceLocation> {
        self.open.keys().map(|(location, _)| location)
    }

    /// The face that has all these characters and is nearest to a style.
    pub fn covering(
        &mut self,
        style: FontStyle,
        characters: &[char],
        files: &mut dyn FontFiles,
    ) -> Option<Arc<Face>> {
        for place in bundle::fallbacks(style) {
            let face = self.open_listed("", (FaceLocation::Bundle(place), 0), files).ok()?;
            if characters.iter().all(|&character| face.glyph(character).is_some()) {
                return Some(face);
            }
        }
        let address = self.search(files, |catalogue, files| catalogue.covering(style, characters, files))?;
        let face = self.open_listed("", address, files).ok()?;
        Some(self.instance(face, Instance { bold: style.bold, italic: style.italic }))
    }

    fn file(&mut self, name: &str, index: u32, files: &mut dyn FontFiles) -> Result<Arc<Face>, FontError> {
        let extensions = if has_extension(name) { &[""] } else { &EXTENSIONS[..2] };
        let candidates: Vec<String> =
            extensions.iter().map(|extension| format!("{name}{extension}")).collect();
        for candidate in &candidates {
            let address = (FaceLocation::Local(candidate.clone()), index);
            if let Some(face) = self.open.get(&address) {
                return Ok(face.clone());
            }
            if let Some(bytes) = files.read(candidate, kind_of(candidate)) {
                return self.open(name, address, || Ok((*bytes).as_ref().to_vec().into()));
            }
        }
        if bundle::find(name).is_some() {
            return self.bundled(name);
        }
        let found =
            self.search(files, |catalogue, _| candidates.iter().find_map(|name| catalogue.file(name)));
        let (location, _) = found.ok_or_else(|| FontError::Missing(name.into()))?;
        self.open_listed(name, (location, index), files)
    }

    fn named(
        &mut self,
        name: &str,
        variant: Variant,
        size: f64,
        files: &mut dyn FontFiles,
    ) -> Result<Arc<Face>, FontError> {
        if variant == Variant::default() && bundle::find(name).is_some() {
            return self.bundled(name);
        }
        let found = self.search(files, |catalogue, _| catalogue.choose(name, variant, size));
        self.open_listed(name, found.ok_or_else(|| FontError::Missing(name.into()))?, files)
    }

    /// The first face that `choose` finds in a library.
    fn search(
        &mut self,
        files: &mut dyn FontFiles,
        choose: impl for<'a> Fn(&'a Catalogue, &mut dyn FontFiles) -> Option<&'a FaceSummary>,
    ) -> Option<Address> {
        let order = files.libraries().map_or(&[Library::Bundle][..], |libraries| libraries.in_order());
        order.iter().find_map(|&library| {
            let catalogue = self.catalogues.entry(library).or_insert_with(|| match files.libraries() {
                Some(libraries) if library != Library::Bundle => {
                    Catalogue::of_listing(&libraries.list(library))
                }
                _ => Catalogue::of_bundle(),
            });
            choose(catalogue, files).map(|entry| (entry.location.clone(), entry.index))
        })
    }

    /// A variable face at the weight and slant that are asked for. Any other face stays as it is.
    fn instance(&mut self, face: Arc<Face>, wanted: Instance) -> Arc<Face> {
        let made =
            self.instances.iter().find(|(whole, known, _)| Arc::ptr_eq(whole, &face) && *known == wanted);
        if let Some((.., instance)) = made {
            return instance.clone();
        }
        let Some(instance) = wanted.of(&face).map(Arc::new) else { return face };
        self.instances.push((face, wanted, instance.clone()));
        instance
    }

    fn open_listed(
        &mut self,
        name: &str,
        address: Address,
        files: &mut dyn FontFiles,
    ) -> Result<Arc<Face>, FontError> {
        self.open(name, address.clone(), || address.0.read(files))
    }

    fn open(
        &mut self,
        name: &str,
        address: Address,
        read: impl FnOnce() -> Result<Cow<'static, [u8]>, String>,
    ) -> Result<Arc<Face>, FontError> {
        if let Some(face) = self.open.get(&address) {
            return Ok(face.clone());
        }
        let face = read().and_then(|bytes| Face::open(bytes, address.1));
        let face = Arc::new(face.map_err(|reason| FontError::damaged(name, reason))?);
        self.open.insert(address, face.clone());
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
