//! The loaded fonts.

mod checkpoint;
mod words;

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use checkpoint::FontsCheckpoint;

use crate::catalogue::Location;
use crate::font::Kind;
use crate::name::{Effects, Request, Shaping};
use crate::runs::Runs;
use crate::search::{Finder, ReadLocal};
use crate::shaper::Shaper;
use crate::{Face, Font, FontSearch, Glyph, MathGlyph, Metrics, RunId, Scaled, stand_in};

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

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FontError {
    #[error("cannot find the font `{0}`")]
    Missing(String),
    #[error("the font `{name}` is damaged: {reason}")]
    Damaged { name: String, reason: String },
    #[error("cannot understand `{part}` in the font name `{name}`")]
    Name { name: String, part: String },
    #[error("the font `{0}` must have a size above 0pt and below 2048pt")]
    Size(String),
}

impl FontError {
    pub fn hint(&self) -> &'static str {
        match self {
            Self::Missing(_) => "put its file beside the document, or name its folder with `--font-path`",
            Self::Damaged { .. } => "replace the file with a whole OpenType or TrueType font",
            Self::Name { .. } => "write a name such as `[file]:+onum;mapping=tex-text` or `Family/BI`",
            Self::Size(_) => "choose a size such as `at 10pt`",
        }
    }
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
}

impl Default for Fonts {
    fn default() -> Self {
        Self::new(FontSearch::default())
    }
}

impl Fonts {
    pub fn new(search: FontSearch) -> Self {
        let mut finder = Finder::new(search);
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
        };
        fonts.add(
            Font::new("nullfont", Kind::Null, face, [Scaled::ZERO; 2], Effects::NONE),
            Shaping::default(),
        );
        fonts
    }

    /// Loads a font by a name as in `\font`, less its quotes. The same name at the same size is the
    /// same font. `local` reads a file beside the document.
    pub fn load(&mut self, name: &str, size: FontSize, local: ReadLocal) -> Result<FontId, FontError> {
        if let FontSize::At(size) = size
            && let Some(&id) = self.loaded.get(&(name.into(), size))
        {
            return Ok(id);
        }
        let (font, shaping) = self.open(name, size, local)?;
        let key = (name.into(), font.size());
        let id = self.loaded.get(&key).copied().unwrap_or_else(|| self.add(font, shaping));
        self.loaded.insert(key, id);
        Ok(id)
    }

    /// Loads a font from the bytes of its TFM file.
    pub fn load_tfm(&mut self, name: &str, size: FontSize, file: &[u8]) -> Result<FontId, FontError> {
        let damaged = |reason: &str| FontError::Damaged { name: name.into(), reason: reason.into() };
        let metrics = Metrics::read(file).map_err(damaged)?;
        let size = size.of(metrics.design_size()).ok_or_else(|| FontError::Size(name.into()))?;
        let font = Font::of_metrics(name, metrics.at(size), self.font(FontId::NULL));
        Ok(self.add(font, Shaping::default()))
    }

    fn open(&mut self, name: &str, size: FontSize, local: ReadLocal) -> Result<(Font, Shaping), FontError> {
        let sizes = |design| size.of(design).map(|size| [size, design]).ok_or(FontError::Size(name.into()));
        if let Some(stand_in) = stand_in::stand_in(name) {
            let face = self.finder.bundled(&stand_in.file)?;
            let kind = Kind::StandIn { typewriter: stand_in.typewriter };
            let font = Font::new(name, kind, face, sizes(stand_in.design_size)?, stand_in.effects);
            return Ok((font, stand_in.shaping));
        }
        let request =
            Request::parse(name).map_err(|part| FontError::Name { name: name.into(), part: part.into() })?;
        let [optical_size, _] = sizes(Scaled::points(10))?;
        let face = self.finder.find(request.source, optical_size.to_points(), local)?;
        let sizes = sizes(face.design_size())?;
        Ok((Font::new(name, Kind::OpenType, face, sizes, request.effects), request.shaping))
    }

    fn add(&mut self, font: Font, shaping: Shaping) -> FontId {
        let shaper = self.shaper_for(font.face(), shaping);
        self.shaper_of.push(shaper);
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

    /// Undoes a pass's assignments to fonts. Ids and caches stay.
    pub fn reset(&mut self) {
        self.fonts.iter_mut().for_each(Font::reset);
    }

    /// The files that were read from font folders or from the system.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.finder.locations().filter_map(|location| match location {
            Location::Disk(path) => Some(path.as_path()),
            _ => None,
        })
    }

    /// Whether every font came from the bundle, so that none can be out of date in a later build.
    pub fn are_all_bundled(&self) -> bool {
        self.finder.locations().all(|location| matches!(location, Location::Bundle(_)))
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
