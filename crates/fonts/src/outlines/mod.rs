//! Finding what draws a TFM font: a virtual font, outlines by way of a map and an encoding, or else bitmaps.
//!
//! As in pdfTeX, none of this is read until a character of the font is wanted on a page.

pub(crate) mod glyph_names;
mod map;
mod sorted;

use std::sync::Arc;

pub use map::FontMap;
use map::MapLine;
pub(crate) use map::{MapSource, Merge};
use rustc_hash::FxHashMap;
use texpara_syntax::FileKind;

use crate::tfm::virtual_font::VirtualFont;
use crate::type1::{Type1, encoding_vector};
use crate::{Face, FileBytes, FontError, FontFiles, bitmaps};

/// What draws the characters of a TFM file.
pub(crate) enum OutlineSource {
    Virtual(VirtualFont),
    Real(RealFont),
}

pub(crate) struct RealFont {
    pub face: Arc<Face>,
    pub slant: f32,
    pub extend: f32,
    name: String,
    /// The glyph's name for each code, unless the face's own encoding serves.
    encoding: Option<Arc<[String]>>,
    /// For each code that has been asked for, its glyph and text.
    glyphs: Box<[std::sync::OnceLock<Option<NamedGlyph>>]>,
}

#[derive(Clone)]
pub(crate) struct NamedGlyph {
    pub id: u16,
    pub text: Arc<str>,
}

/// The files that have been read for drawing, by their names.
#[derive(Default)]
pub(crate) struct OutlineSources {
    pub by_font: FxHashMap<String, Result<Arc<OutlineSource>, FontError>>,
    maps: FxHashMap<String, Option<FileBytes>>,
    encodings: FxHashMap<String, Arc<[String]>>,
    faces: FxHashMap<String, Arc<Face>>,
}

/// The fonts that every PDF viewer was to have, which a map may name without a file. A PDF must embed all its
/// fonts to be accessible, so the same designs by URW take their place.
const STANDARD_FONTS: [(&str, &str); 14] = [
    ("Courier", "ucrr8a"),
    ("Courier-Bold", "ucrb8a"),
    ("Courier-Oblique", "ucrro8a"),
    ("Courier-BoldOblique", "ucrbo8a"),
    ("Helvetica", "uhvr8a"),
    ("Helvetica-Bold", "uhvb8a"),
    ("Helvetica-Oblique", "uhvro8a"),
    ("Helvetica-BoldOblique", "uhvbo8a"),
    ("Times-Roman", "utmr8a"),
    ("Times-Bold", "utmb8a"),
    ("Times-Italic", "utmri8a"),
    ("Times-BoldItalic", "utmbi8a"),
    ("Symbol", "usyr"),
    ("ZapfDingbats", "uzdr"),
];

/// The dots to an inch at which pdfTeX has METAFONT draw a font at its design size.
const BITMAP_RESOLUTION: f64 = 600.0;

impl OutlineSources {
    /// `magnification` is the font's size over its design size.
    pub fn find(
        &mut self,
        name: &str,
        magnification: f64,
        map: &FontMap,
        files: &mut dyn FontFiles,
    ) -> Result<Arc<OutlineSource>, FontError> {
        match self.find_scalable(name, map, files) {
            Err(fault @ (FontError::OnlyMetafont(_) | FontError::Unmapped(_))) => {
                let face = self.bitmaps(name, magnification, files)?.ok_or(fault)?;
                Ok(Arc::new(OutlineSource::Real(RealFont::new(name, face))))
            }
            found => found,
        }
    }

    /// Programs round a resolution in different ways, so its neighbours serve too.
    fn bitmaps(
        &mut self,
        name: &str,
        magnification: f64,
        files: &mut dyn FontFiles,
    ) -> Result<Option<Arc<Face>>, FontError> {
        let resolution = (BITMAP_RESOLUTION * magnification).round();
        for file in [0.0, -1.0, 1.0].map(|slip| format!("{name}.{}pk", resolution + slip)) {
            if let Some(face) = self.faces.get(&file) {
                return Ok(Some(Arc::clone(face)));
            }
            if let Some(bytes) = files.read(&file, FileKind::Pk) {
                let font = bitmaps::read((*bytes).as_ref())
                    .ok_or_else(|| FontError::damaged(&file, "it is not a whole font of packed bitmaps"))?;
                let face = Arc::new(Face::of_type1(Type1::of_bitmaps(name, &font)));
                return Ok(Some(Arc::clone(self.faces.entry(file).or_insert(face))));
            }
        }
        Ok(None)
    }

    fn find_scalable(
        &mut self,
        name: &str,
        map: &FontMap,
        files: &mut dyn FontFiles,
    ) -> Result<Arc<OutlineSource>, FontError> {
        if let Some(known) = self.by_font.get(name) {
            return known.clone();
        }
        let source = match files.read(name, FileKind::Vf) {
            Some(file) => VirtualFont::read(file)
                .map(OutlineSource::Virtual)
                .map_err(|why| FontError::damaged(name, why)),
            None => self.real_font(name, map, files).map(OutlineSource::Real),
        };
        self.by_font.entry(name.into()).or_insert(source.map(Arc::new)).clone()
    }

    fn real_font(
        &mut self,
        name: &str,
        map: &FontMap,
        files: &mut dyn FontFiles,
    ) -> Result<RealFont, FontError> {
        let line = map.line(name, |file| self.line_in_file(file, name, files)).unwrap_or_default();
        let MapLine { postscript_name, encoding, file, slant, extend } = MapLine::parse(&line);
        let standard = || STANDARD_FONTS.iter().find(|row| Some(row.0) == postscript_name).map(|row| row.1);
        let Some(file) = file.or_else(standard) else {
            let is_metafont = files.read(name, FileKind::Mf).is_some();
            return Err(if is_metafont { FontError::OnlyMetafont } else { FontError::Unmapped }(name.into()));
        };
        let missing = |file: &str| FontError::MissingFile { name: name.into(), file: file.into() };
        let face = self.face(file, files)?.ok_or_else(|| missing(file))?;
        let encoding =
            encoding.map(|file| self.encoding(file, files)?.ok_or_else(|| missing(file))).transpose()?;
        Ok(RealFont { slant, extend, encoding, ..RealFont::new(name, face) })
    }

    pub fn is_mapped(&mut self, name: &str, map: &FontMap, files: &mut dyn FontFiles) -> bool {
        map.line(name, |file| self.line_in_file(file, name, files)).is_some()
    }

    fn line_in_file(&mut self, file: &str, font: &str, files: &mut dyn FontFiles) -> Option<String> {
        let read = || files.read_derived(file, FileKind::Map, map::sort_lines);
        let lines = self.maps.entry(file.into()).or_insert_with(read).as_deref()?;
        let line = sorted::find_line(lines.as_ref(), font.as_bytes(), map::font_of_line)?;
        Some(String::from_utf8_lossy(line).into_owned())
    }

    fn face(&mut self, file: &str, files: &mut dyn FontFiles) -> Result<Option<Arc<Face>>, FontError> {
        if let Some(face) = self.faces.get(file) {
            return Ok(Some(Arc::clone(face)));
        }
        let kind = match file.rsplit('.').next().unwrap_or_default().to_ascii_lowercase().as_str() {
            "ttf" | "ttc" => FileKind::TrueType,
            "otf" => FileKind::OpenType,
            _ => FileKind::Type1,
        };
        let Some(bytes) = files.read(file, kind) else { return Ok(None) };
        let face = match kind {
            FileKind::Type1 => Type1::read((*bytes).as_ref()).map(Face::of_type1).map_err(String::from),
            _ => Face::open((*bytes).as_ref().to_vec().into(), 0),
        };
        let face = Arc::new(face.map_err(|reason| FontError::damaged(file, reason))?);
        self.faces.insert(file.into(), Arc::clone(&face));
        Ok(Some(face))
    }

    fn encoding(
        &mut self,
        file: &str,
        files: &mut dyn FontFiles,
    ) -> Result<Option<Arc<[String]>>, FontError> {
        if let Some(names) = self.encodings.get(file) {
            return Ok(Some(Arc::clone(names)));
        }
        let Some(bytes) = files.read(file, FileKind::Enc) else { return Ok(None) };
        let names: Arc<[String]> = encoding_vector((*bytes).as_ref())
            .ok_or_else(|| {
                FontError::damaged(file, "it is not a list of at most 256 glyph names in brackets")
            })?
            .into();
        self.encodings.insert(file.into(), Arc::clone(&names));
        Ok(Some(names))
    }
}

impl RealFont {
    fn new(name: &str, face: Arc<Face>) -> Self {
        let glyphs = (0..256).map(|_| std::sync::OnceLock::new()).collect();
        Self { face, slant: 0.0, extend: 1.0, name: name.into(), encoding: None, glyphs }
    }

    /// The glyph that draws a character, if the outlines have one.
    pub fn glyph(&self, code: u8, map: &FontMap) -> Option<&NamedGlyph> {
        self.glyphs[usize::from(code)].get_or_init(|| self.find_glyph(code, map)).as_ref()
    }

    /// What a viewer shows for a character that the outlines lack, unless that is blank.
    pub fn missing_glyph(&self) -> Option<NamedGlyph> {
        let id =
            self.face.named_glyph(".notdef").filter(|&id| id != 0 && !self.face.outline(id).is_empty())?;
        Some(NamedGlyph { id, text: "\u{FFFD}".into() })
    }

    fn find_glyph(&self, code: u8, map: &FontMap) -> Option<NamedGlyph> {
        let face = &self.face;
        let name = match &self.encoding {
            Some(names) => names.get(usize::from(code))?,
            None => face.encoded_name(code)?,
        };
        // A TrueType font need not name its glyphs, so an encoding may give their characters or numbers.
        let numbered = || name.strip_prefix("index")?.parse().ok().filter(|&id| id < face.glyph_count());
        let id =
            face.named_glyph(name).or_else(|| face.glyph(glyph_names::character(name)?)).or_else(numbered)?;
        let unlisted = || glyph_names::unlisted(&face.postscript_name(), name, code);
        (id != 0 && name != ".notdef" && face.is_sound(id)).then(|| NamedGlyph {
            id,
            text: map.glyph_text(&self.name, name).unwrap_or_else(unlisted).into(),
        })
    }
}
