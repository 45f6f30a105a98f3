//! Choosing a face by its family, full or PostScript name.

mod listing;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::path::PathBuf;

use ttf_parser::name_id;

pub use listing::describe_face;

use crate::name::Variant;
use crate::raw::{self, OpticalSize};
use crate::style::{Design, FontStyle};
use crate::{Face, FontFiles, bundle, queries};

/// Where a face's file is.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum FaceLocation {
    /// A place in the bundle's list.
    Bundle(usize),
    /// A name that the host resolves.
    Local(String),
    Disk(PathBuf),
}

impl FaceLocation {
    /// The bytes of a file that a catalogue holds.
    pub fn read(&self, files: &mut dyn FontFiles) -> Result<Cow<'static, [u8]>, String> {
        match (self, files.libraries()) {
            (Self::Bundle(place), _) => Ok(bundle::bytes(*place).into()),
            (Self::Disk(path), Some(libraries)) => libraries.read(path).map(Cow::Owned),
            _ => Err("it is in no library".into()),
        }
    }
}

/// What is known of a face without keeping it open. Names are [`simplified`].
pub(crate) struct FaceSummary {
    pub location: FaceLocation,
    pub index: u32,
    /// The typographic family, if there is one, comes first.
    families: Vec<String>,
    full_names: Vec<String>,
    weight: u16,
    width: u16,
    italic: bool,
    optical_size: Option<OpticalSize>,
    design: Design,
    glyph_count: u16,
    /// The characters that it can set. They are read when a fallback is first sought.
    characters: OnceCell<Vec<u32>>,
}

pub(crate) struct Catalogue(Vec<FaceSummary>);

const REGULAR: u16 = 400;
const BOLD: u16 = 700;
const NORMAL_WIDTH: u16 = 5;

impl Catalogue {
    pub fn of_bundle() -> Self {
        let files = bundle::FILES.iter().enumerate();
        Self(
            files
                .filter_map(|(place, (_, bytes))| FaceSummary::read(FaceLocation::Bundle(place), bytes, 0))
                .collect(),
        )
    }

    /// The file with this name, in whichever folder.
    pub fn file(&self, name: &str) -> Option<&FaceSummary> {
        self.0
            .iter()
            .find(|entry| matches!(&entry.location, FaceLocation::Disk(path) if path.ends_with(name)))
    }

    /// The face nearest to a style that has all these characters. Of equals it is the one with most glyphs, so
    /// that a text takes all its characters from one font.
    pub fn covering(
        &self,
        style: FontStyle,
        characters: &[char],
        files: &mut dyn FontFiles,
    ) -> Option<&FaceSummary> {
        let weight = if style.bold { BOLD } else { REGULAR };
        let mut entries: Vec<&FaceSummary> = self.0.iter().collect();
        entries.sort_by_key(|entry| {
            let shape = (entry.italic != style.italic, entry.weight.abs_diff(weight));
            (
                entry.design != style.design,
                entry.width.abs_diff(NORMAL_WIDTH),
                shape,
                Reverse(entry.glyph_count),
            )
        });
        // The bundle has had its turn, and a font of last resort has a placeholder for every character.
        entries.retain(|entry| {
            matches!(entry.location, FaceLocation::Disk(_))
                && !entry.families.iter().any(|family| family.contains("lastresort"))
        });
        entries.into_iter().find(|entry| characters.iter().all(|&character| entry.has(character, files)))
    }

    /// The face that best answers to a name, for text of `size` points.
    pub fn choose(&self, name: &str, variant: Variant, size: f64) -> Option<&FaceSummary> {
        let name = simplified(name);
        let is_family = self.0.iter().any(|entry| entry.families.contains(&name));
        let named = self.0.iter().find(|entry| !is_family && entry.full_names.contains(&name));
        if named.is_some() && variant == Variant::default() {
            return named;
        }
        let family = named.and_then(|entry| entry.families.first()).unwrap_or(&name);
        let weight = if variant.bold { BOLD } else { named.map_or(REGULAR, |entry| entry.weight) };
        let width = named.map_or(NORMAL_WIDTH, |entry| entry.width);
        let italic = variant.italic || named.is_some_and(|entry| entry.italic);
        let tenths = (variant.optical_size.unwrap_or(size) * 10.0 * 72.0 / 72.27) as i64;
        self.0.iter().filter(|entry| entry.families.contains(family)).min_by_key(|entry| {
            let style = (entry.italic != italic, entry.weight.abs_diff(weight));
            (entry.width.abs_diff(width), style, entry.optical_mismatch(tenths))
        })
    }
}

impl FaceSummary {
    fn read(location: FaceLocation, bytes: &[u8], index: u32) -> Option<Self> {
        let face = ttf_parser::Face::parse(bytes, index).ok()?;
        let names = |id: u16| {
            let names = face.names().into_iter().filter(move |name| name.name_id == id);
            names.filter_map(|name| name.to_string()).map(|name| simplified(&name))
        };
        let family_and_style = names(name_id::TYPOGRAPHIC_FAMILY)
            .zip(names(name_id::TYPOGRAPHIC_SUBFAMILY))
            .chain(names(name_id::FAMILY).zip(names(name_id::SUBFAMILY)))
            .map(|(family, style)| family + &style);
        Some(Self {
            location,
            index,
            families: names(name_id::TYPOGRAPHIC_FAMILY).chain(names(name_id::FAMILY)).collect(),
            full_names: names(name_id::FULL_NAME)
                .chain(names(name_id::POST_SCRIPT_NAME))
                .chain(family_and_style)
                .collect(),
            weight: face.weight().to_number(),
            width: face.width().to_number(),
            italic: face.is_italic() || face.is_oblique(),
            optical_size: raw::optical_size(&face),
            design: FontStyle::of(&face).design,
            glyph_count: face.number_of_glyphs(),
            characters: OnceCell::new(),
        })
    }

    fn has(&self, character: char, files: &mut dyn FontFiles) -> bool {
        let mut read = || {
            let face = Face::open(self.location.read(files).ok()?, self.index).ok()?;
            Some(queries::characters(face.tables()))
        };
        self.characters.get_or_init(|| read().unwrap_or_default()).binary_search(&character.into()).is_ok()
    }

    /// How far a size lies outside the range that the face was drawn for. Negative inside it.
    fn optical_mismatch(&self, tenths: i64) -> i64 {
        let outside = |size: OpticalSize| {
            i64::from(size.smallest).saturating_sub(tenths).max(tenths.saturating_sub(size.largest.into()))
        };
        self.optical_size.map_or(0, outside)
    }
}

/// A name less its case, spaces and hyphens, on which people and fonts disagree.
fn simplified(name: &str) -> String {
    name.chars()
        .filter(|character| !character.is_whitespace() && *character != '-')
        .flat_map(char::to_lowercase)
        .collect()
}
