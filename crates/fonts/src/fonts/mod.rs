//! The loaded fonts.

mod checkpoint;
mod drawing;
mod dump;
mod stamps;
mod tfm_fonts;
mod tfm_words;
mod variants;
mod words;

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use checkpoint::FontsCheckpoint;
pub use drawing::{Drawn, Placement};
pub use dump::{DumpIn, DumpOut};
pub use tfm_fonts::Derivation;

use crate::catalogue::FaceLocation;
use crate::font::Technology;
use crate::name::{Effects, Request, Shaping};
use crate::outlines::OutlineSources;
use crate::runs::Runs;
use crate::search::Finder;
use crate::shaper::Shaper;
use crate::{
    Face, Font, FontError, FontFiles, FontMap, Glyph, MathGlyph, Metrics, RunId, Scaled, TfmWord, stand_in,
};

/// Fonts are numbered in the order of loading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FontId(pub u32);

impl FontId {
    /// `\nullfont`, which has no characters.
    pub const NULL: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FontSize {
    At(Scaled),
    /// Thousandths of the design size.
    Scaled(i32),
}

/// Every font of a document, and every word shaped in one. Both outlast a pass.
pub struct Fonts {
    finder: Finder,
    fonts: Vec<Font>,
    /// For each font, its place in `shapers`.
    shaper_of: Vec<usize>,
    shapers: Vec<Shaper>,
    runs: Runs,
    /// The glyphs of the word being shaped.
    shaped: Vec<Glyph>,
    loaded: FxHashMap<(String, Scaled), FontId>,
    /// Runs of one glyph. A glyph may copy as several texts.
    glyph_runs: FxHashMap<(FontId, u16), Vec<RunId>>,
    math_characters: FxHashMap<(FontId, char), MathGlyph>,
    /// Each TFM file at its design size, and the fonts that have been made of them.
    tfm_files: FxHashMap<String, Arc<Metrics>>,
    tfm_fonts: FxHashMap<(String, Scaled), FontId>,
    expanded_fonts: FxHashMap<(FontId, i32), FontId>,
    /// Runs of TFM fonts that are not whole words.
    tfm_runs: FxHashMap<(FontId, TfmWord), RunId>,
    expanded_runs: FxHashMap<(RunId, FontId), RunId>,
    revision: u32,
    map: Arc<FontMap>,
    sources: OutlineSources,
    drawings: drawing::Drawings,
}

impl Default for Fonts {
    fn default() -> Self {
        let mut finder = Finder::default();
        let face = finder.bundled("lmroman10-regular").expect("the bundle has its commonest font");
        let mut fonts = Self {
            finder,
            fonts: Vec::new(),
            shaper_of: Vec::new(),
            shapers: Vec::new(),
            runs: Runs::default(),
            shaped: Vec::new(),
            loaded: FxHashMap::default(),
            glyph_runs: FxHashMap::default(),
            math_characters: FxHashMap::default(),
            tfm_files: FxHashMap::default(),
            tfm_fonts: FxHashMap::default(),
            expanded_fonts: FxHashMap::default(),
            tfm_runs: FxHashMap::default(),
            expanded_runs: FxHashMap::default(),
            revision: 0,
            map: Arc::default(),
            sources: OutlineSources::default(),
            drawings: drawing::Drawings::default(),
        };
        fonts.add(
            Font::new("nullfont", Technology::Null, face, [Scaled::ZERO; 2], Effects::NONE),
            Shaping::default(),
        );
        fonts
    }
}

impl Fonts {
    /// Loads an OpenType font by a name as in `\font`, less its quotes. The same name at the same size is the
    /// same font.
    pub fn load(
        &mut self,
        name: &str,
        size: FontSize,
        files: &mut dyn FontFiles,
    ) -> Result<FontId, FontError> {
        if let FontSize::At(size) = size
            && let Some(&id) = self.loaded.get(&(name.into(), size))
        {
            return Ok(id);
        }
        let (font, shaping) = self.open(name, size, files)?;
        let key = (name.into(), font.size());
        let id = self.loaded.get(&key).copied().unwrap_or_else(|| self.add(font, shaping));
        self.loaded.insert(key, id);
        Ok(id)
    }

    /// Whether the bundle has a font by this name, or one to stand in for the TFM font of this name.
    pub fn is_bundled_name(name: &str) -> bool {
        stand_in::stand_in(name).is_some() || crate::bundle::find(name).is_some()
    }

    fn open(
        &mut self,
        name: &str,
        size: FontSize,
        files: &mut dyn FontFiles,
    ) -> Result<(Font, Shaping), FontError> {
        let sizes = |design| size.of(design).map(|size| [size, design]).ok_or(FontError::Size(name.into()));
        if let Some(stand_in) = stand_in::stand_in(name) {
            let face = self.finder.bundled(&stand_in.file)?;
            let kind = Technology::StandIn { typewriter: stand_in.typewriter };
            let font = Font::new(name, kind, face, sizes(stand_in.design_size)?, stand_in.effects);
            return Ok((font, stand_in.shaping));
        }
        let request =
            Request::parse(name).map_err(|part| FontError::Name { name: name.into(), part: part.into() })?;
        let [optical_size, _] = sizes(Scaled::points(10))?;
        let face = self.finder.find(request.source, optical_size.to_points(), files)?;
        let sizes = sizes(face.design_size())?;
        Ok((Font::new(name, Technology::OpenType, face, sizes, request.effects), request.shaping))
    }

    fn add(&mut self, font: Font, shaping: Shaping) -> FontId {
        let shaper = self.shaper_for(font.face(), shaping);
        self.shaper_of.push(shaper);
        self.fonts.push(font);
        FontId(self.fonts.len() as u32 - 1)
    }

    /// Adds a font that no shaper works for.
    fn add_unshaped(&mut self, font: Font) -> FontId {
        self.shaper_of.push(self.shaper_of[FontId::NULL.0 as usize]);
        self.fonts.push(font);
        FontId(self.fonts.len() as u32 - 1)
    }

    fn shaper_for(&mut self, face: &Arc<Face>, shaping: Shaping) -> usize {
        self.shapers.iter().position(|shaper| shaper.serves(face, &shaping)).unwrap_or_else(|| {
            self.shapers.push(Shaper::new(face.clone(), shaping));
            self.shapers.len() - 1
        })
    }

    #[inline]
    pub fn font(&self, id: FontId) -> &Font {
        &self.fonts[id.0 as usize]
    }

    pub fn font_mut(&mut self, id: FontId) -> &mut Font {
        &mut self.fonts[id.0 as usize]
    }

    pub fn ids(&self) -> impl Iterator<Item = FontId> + use<> {
        (0..self.fonts.len() as u32).map(FontId)
    }

    /// The files that were read from font folders or from the system.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.finder.locations().filter_map(|location| match location {
            FaceLocation::Disk(path) => Some(path.as_path()),
            _ => None,
        })
    }

    /// Whether every font came from the bundle, so that none can be out of date in a later build.
    pub fn are_all_bundled(&self) -> bool {
        self.tfm_files.is_empty()
            && self.finder.locations().all(|location| matches!(location, FaceLocation::Bundle(_)))
    }
}

impl FontSize {
    /// The size for a font of this design size, if TeX allows it.
    fn of(self, design_size: Scaled) -> Option<Scaled> {
        let size = match self {
            Self::At(size) => size,
            Self::Scaled(thousandths) => Scaled::clamped(design_size.wide() * i64::from(thousandths) / 1000),
        };
        (Scaled::ZERO < size && size < Scaled::points(2048)).then_some(size)
    }
}
