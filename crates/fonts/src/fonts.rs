//! The loaded fonts and the word cache.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::catalogue::Location;
use crate::font::Kind;
use crate::key::Key;
use crate::name::{Effects, Request, Shaping};
use crate::runs::Runs;
use crate::search::{Finder, ReadLocal};
use crate::shaper::Shaper;
use crate::{Face, Font, FontSearch, Glyph, Glyphs, MathGlyph, Run, RunId, Scaled, tfm};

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

    fn open(&mut self, name: &str, size: FontSize, local: ReadLocal) -> Result<(Font, Shaping), FontError> {
        let sizes = |design| size.of(design).map(|size| [size, design]).ok_or(FontError::Size(name.into()));
        if let Some(stand_in) = tfm::stand_in(name) {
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

    /// The memory that shaped words take, in bytes.
    pub fn cache_size(&self) -> usize {
        self.runs.bytes()
    }

    /// The glyphs of mapped text, which is shaped only the first time that it is seen.
    #[inline(always)]
    pub fn shape(&mut self, font: FontId, text: &str) -> RunId {
        let key = Key::of(text);
        self.runs.find(font, || text, key, key.hash(font)).unwrap_or_else(|| self.shape_afresh(font, text))
    }

    /// [`Fonts::shape`] for up to `N` parts of a text, which is quicker than for each in turn.
    #[inline]
    pub fn shape_all<const N: usize>(
        &mut self,
        font: FontId,
        text: &str,
        words: &[Range<usize>],
    ) -> [RunId; N] {
        let (mut keys, mut hashes, mut runs) = ([Key::default(); N], [0; N], [RunId(0); N]);
        for ((word, key), hash) in words.iter().zip(&mut keys).zip(&mut hashes) {
            *key = Key::of_start(&text.as_bytes()[word.start..], word.len());
            *hash = key.hash(font);
        }
        self.runs.expect(&hashes[..words.len()]);
        for (((word, &key), &hash), run) in words.iter().zip(&keys).zip(&hashes).zip(&mut runs) {
            let word = || &text[word.clone()];
            *run = self.runs.find(font, word, key, hash).unwrap_or_else(|| self.shape_afresh(font, word()));
        }
        runs
    }

    #[inline(never)]
    fn shape_afresh(&mut self, font: FontId, text: &str) -> RunId {
        self.shaped.clear();
        self.shapers[self.shaper_of[font.0 as usize]].shape(text, &mut self.shaped);
        self.runs.add_word(font, &self.fonts[font.0 as usize], text, &self.shaped)
    }

    /// What the font does with the commonest characters, for a format to keep. Few documents then need the shaper.
    pub fn dump_pairs(&mut self, font: FontId) -> Vec<u32> {
        self.shapers[self.shaper_of[font.0 as usize]].dump_pairs()
    }

    /// Takes what [`Fonts::dump_pairs`] gave for the same font.
    pub fn load_pairs(&mut self, font: FontId, dump: &'static [u32]) {
        self.shapers[self.shaper_of[font.0 as usize]].load_pairs(dump);
    }

    /// A run of one glyph, which copies as `text`.
    pub fn glyph_run(&mut self, font: FontId, glyph: u16, text: &str) -> RunId {
        let known = self.glyph_runs.entry((font, glyph)).or_default();
        if let Some(&run) = known.iter().find(|&&run| self.runs.text(run) == text) {
            return run;
        }
        let metrics = &self.fonts[font.0 as usize];
        let id = if glyph < metrics.face().glyph_count() { glyph } else { 0 };
        let glyph =
            Glyph { id, cluster: 0, advance: metrics.face().advance(id).into(), x_offset: 0, y_offset: 0 };
        let run = self.runs.add(font, metrics, text, &[glyph]);
        // A lone glyph's depth is rounded the other way from a word's.
        self.runs.set_depth(run, metrics.glyph_bounds(id)[3]);
        known.push(run);
        run
    }

    /// The glyph that the font's features give to a character in a formula.
    #[inline]
    pub fn math_character(&mut self, font: FontId, character: char) -> MathGlyph {
        if let Some(&known) = self.math_characters.get(&(font, character)) {
            return known;
        }
        let (mut bytes, mut buffer) = ([0; 4], String::new());
        let text = self.font(font).map(character.encode_utf8(&mut bytes), &mut buffer);
        let shaped = self.shape(font, text);
        // The shaper spells a character that the font lacks with others, or puts a mark on a circle.
        let mut glyphs = self.glyphs(shaped);
        let id = match (glyphs.next(), glyphs.next()) {
            (Some(only), None) => only.id,
            _ => self.font(font).glyph(character).unwrap_or(0),
        };
        let glyph = self.math_glyph(font, id, text);
        self.math_characters.insert((font, character), glyph);
        glyph
    }

    /// A glyph of a formula, which copies as `text`.
    pub fn math_glyph(&mut self, font: FontId, id: u16, text: &str) -> MathGlyph {
        let run = self.glyph_run(font, id, text);
        let Run { width, height, depth, .. } = *self.run(run);
        let italic_correction = self.font(font).math_italic_correction(id);
        MathGlyph { id, run, width, height, depth, italic_correction }
    }

    #[inline]
    pub fn run(&self, run: RunId) -> &Run {
        self.runs.get(run)
    }

    #[inline]
    pub fn text(&self, run: RunId) -> &str {
        self.runs.text(run)
    }

    #[inline]
    pub fn glyphs(&self, run: RunId) -> Glyphs<'_> {
        self.runs.glyphs(run)
    }

    /// The kern that `\/` adds after a run.
    pub fn italic_correction(&self, run: RunId) -> Scaled {
        let font = self.font(self.run(run).font);
        self.glyphs(run)
            .last()
            .map_or(Scaled::ZERO, |last| font.glyph_overhang(last.id) + font.letter_space())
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
