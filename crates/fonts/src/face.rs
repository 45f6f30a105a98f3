//! A font file, at no size. All its measures are in font units.

use std::borrow::Cow;
use std::fmt;
use std::sync::OnceLock;

use ttf_parser::{GlyphId, Tag, name_id};

use crate::contours::Outline;
use crate::outlines::glyph_names;
use crate::type1::{PathSegment, Type1};
use crate::{Bounds, Scaled, Segment, raw};

type Tables<'a> = ttf_parser::Face<'a>;

self_cell::self_cell! {
    struct Parsed {
        owner: Cow<'static, [u8]>,
        #[covariant]
        dependent: Tables,
    }
}

/// One face of a font file, shared by the fonts that use it and by the thread that writes the PDF.
pub struct Face {
    program: ParsedFace,
    index: u32,
    /// Measuring a glyph means running its outline, so each is measured once.
    bounds: OnceLock<Box<[OnceLock<Bounds>]>>,
}

enum ParsedFace {
    OpenType(Parsed),
    /// It only draws TFM fonts, so it is never shaped.
    Type1(Box<Type1>),
}

impl Face {
    /// Opens face `index` of a file, or says what is wrong with it.
    pub(crate) fn open(bytes: Cow<'static, [u8]>, index: u32) -> Result<Self, String> {
        Self::open_varied(bytes, index, &[])
    }

    /// The same, at these places on the axes of a variable font.
    pub(crate) fn open_varied(
        bytes: Cow<'static, [u8]>,
        index: u32,
        axes: &[(Tag, f32)],
    ) -> Result<Self, String> {
        let parsed = Parsed::try_new(bytes, |bytes| {
            let mut tables = Tables::parse(bytes, index).map_err(|error| error.to_string())?;
            axes.iter().for_each(|&(axis, value)| _ = tables.set_variation(axis, value));
            Ok::<_, String>(tables)
        })?;
        let face = Self { program: ParsedFace::OpenType(parsed), index, bounds: OnceLock::new() };
        match face.fault() {
            Some(fault) => Err(fault.into()),
            None => Ok(face),
        }
    }

    pub(crate) fn of_type1(font: Type1) -> Self {
        Self { program: ParsedFace::Type1(Box::new(font)), index: 0, bounds: OnceLock::new() }
    }

    fn fault(&self) -> Option<&'static str> {
        let raw = self.tables().raw_face();
        let tables = self.tables().tables();
        let passes_the_end =
            |table: ttf_parser::TableRecord| table.offset as usize + table.length as usize > raw.data.len();
        if raw.table_records.into_iter().any(passes_the_end) {
            Some("the file is cut short")
        } else if tables.glyf.is_none() && tables.cff.is_none() {
            Some("it has no TrueType or CFF outlines")
        } else if tables.cmap.is_none() {
            Some("it has no character map")
        } else if tables.hmtx.is_none() {
            Some("it has no glyph widths")
        } else {
            None
        }
    }

    pub(crate) fn tables(&self) -> &Tables<'_> {
        match &self.program {
            ParsedFace::OpenType(parsed) => parsed.borrow_dependent(),
            ParsedFace::Type1(_) => unreachable!("only an OpenType face is asked for its tables"),
        }
    }

    #[inline]
    fn type1(&self) -> Option<&Type1> {
        if let ParsedFace::Type1(font) = &self.program { Some(font) } else { None }
    }

    /// Some glyphs of a Type 1 face as a CID-keyed CFF font, in which they are numbered by their places.
    pub fn type1_subset(&self, glyphs: &[(u16, &[crate::Accent])]) -> Option<Vec<u8>> {
        Some(self.type1()?.subset(glyphs))
    }

    pub fn is_type1(&self) -> bool {
        self.type1().is_some()
    }

    /// The whole file of an OpenType face.
    pub fn bytes(&self) -> &[u8] {
        if let ParsedFace::OpenType(parsed) = &self.program { parsed.borrow_owner() } else { &[] }
    }

    /// The face's place in a collection; otherwise 0.
    pub fn index(&self) -> u32 {
        self.index
    }

    pub fn postscript_name(&self) -> String {
        if let Some(font) = self.type1() {
            return font.name.clone();
        }
        let mut names = self.tables().names().into_iter();
        let name = names.find(|name| name.name_id == name_id::POST_SCRIPT_NAME);
        // The name is ASCII in either encoding, so dropping UTF-16's zeros decodes it.
        let letters = name.map_or(&b"Unnamed"[..], |name| name.name).iter();
        letters.filter(|byte| byte.is_ascii_graphic()).map(|&byte| char::from(byte)).collect()
    }

    pub fn units_per_em(&self) -> u16 {
        self.type1().map_or_else(|| self.tables().units_per_em(), |_| 1000)
    }

    pub fn glyph_count(&self) -> u16 {
        self.type1().map_or_else(|| self.tables().number_of_glyphs(), Type1::glyph_count)
    }

    /// Whether the outlines are embedded as CFF, and not as TrueType.
    pub fn is_cff(&self) -> bool {
        self.type1().is_some() || self.tables().tables().cff.is_some()
    }

    pub fn is_monospaced(&self) -> bool {
        self.type1().map_or_else(|| self.tables().is_monospaced(), |font| font.is_monospaced)
    }

    /// From 100, thin, through 400 and 700, bold, to 900.
    pub fn weight(&self) -> u16 {
        self.type1()
            .map_or_else(|| self.tables().weight().to_number(), |font| if font.is_bold { 700 } else { 400 })
    }

    /// Degrees anticlockwise from the vertical: negative for an italic.
    pub fn italic_angle(&self) -> f32 {
        self.type1().map_or_else(|| self.tables().italic_angle(), |font| font.italic_angle)
    }

    pub fn ascender(&self) -> i16 {
        self.type1().map_or_else(|| self.tables().tables().hhea.ascender, |font| font.bounding_box[3] as i16)
    }

    /// Negative below the baseline.
    pub fn descender(&self) -> i16 {
        self.type1().map_or_else(|| self.tables().tables().hhea.descender, |font| font.bounding_box[1] as i16)
    }

    pub fn x_height(&self) -> i16 {
        self.stated_or_measured(|tables| tables.x_height(), 'x').unwrap_or(self.ascender() / 2)
    }

    pub fn capital_height(&self) -> i16 {
        self.stated_or_measured(|tables| tables.capital_height(), 'X').unwrap_or(self.ascender())
    }

    fn stated_or_measured(&self, stated: fn(&Tables) -> Option<i16>, sample: char) -> Option<i16> {
        if let Some(font) = self.type1() {
            return Some(self.bounds(font.named_glyph(&sample.to_string())?).y_max);
        }
        stated(self.tables())
            .filter(|&height| height != 0)
            .or_else(|| Some(self.bounds(self.glyph(sample)?).y_max))
    }

    /// The size that the `size` feature states in big points, or 10pt.
    pub(crate) fn design_size(&self) -> Scaled {
        raw::optical_size(self.tables()).map_or(Scaled::points(10), |size| {
            Scaled((f64::from(size.design) / 10.0 * 72.27 / 72.0 * 65536.0 + 0.5) as i32)
        })
    }

    /// The box around every glyph.
    pub fn bounding_box(&self) -> Bounds {
        let Some(font) = self.type1() else { return Bounds::of(self.tables().global_bounding_box()) };
        let [x_min, y_min, x_max, y_max] = font.bounding_box.map(|edge| edge as i16);
        Bounds { x_min, y_min, x_max, y_max }
    }

    /// A Type 1 face has no character map, but is given a space.
    pub fn glyph(&self, character: char) -> Option<u16> {
        if self.type1().is_some() {
            return (character == ' ').then_some(Type1::SPACE);
        }
        self.tables().glyph_index(character).map(|glyph| glyph.0).filter(|&glyph| glyph != 0)
    }

    pub fn glyph_name(&self, glyph: u16) -> Option<&str> {
        self.type1().map_or_else(|| self.tables().glyph_name(GlyphId(glyph)), |_| None)
    }

    pub fn named_glyph(&self, name: &str) -> Option<u16> {
        self.type1()
            .map_or_else(|| Some(self.tables().glyph_index_by_name(name)?.0), |font| font.named_glyph(name))
    }

    /// The text that the name of an OpenType glyph stands for. An icon is read by that name.
    pub fn text_by_name(&self, glyph: u16) -> Option<String> {
        let name = self.type1().is_none().then(|| self.tables().glyph_name(GlyphId(glyph)))??;
        glyph_names::text(name).or_else(|| glyph_names::is_word(name).then(|| name.into()))
    }

    /// Whether a glyph can be drawn. A Type 1 glyph is a program, which may fail.
    pub(crate) fn is_sound(&self, glyph: u16) -> bool {
        self.type1().is_none_or(|font| font.is_sound(glyph))
    }

    /// The name of the glyph that the face's own encoding gives a code.
    pub(crate) fn encoded_name(&self, code: u8) -> Option<&str> {
        match self.type1() {
            Some(font) => font.encoding.get(usize::from(code)).map(String::as_str),
            None => self.glyph_name(self.tables().tables().cff?.glyph_index(code)?.0),
        }
    }

    pub fn advance(&self, glyph: u16) -> u16 {
        self.type1().map_or_else(
            || self.tables().glyph_hor_advance(GlyphId(glyph)).unwrap_or(0),
            |font| font.width(glyph),
        )
    }

    pub fn bounds(&self, glyph: u16) -> Bounds {
        self.measurer()(glyph)
    }

    /// [`Face::bounds`], for many glyphs in a row.
    #[inline]
    pub(crate) fn measurer(&self) -> impl Fn(u16) -> Bounds {
        let known = &self.bounds.get_or_init(|| vec![OnceLock::new(); self.glyph_count().into()].into())[..];
        move |glyph| {
            let measure = || self.measure(glyph).unwrap_or_default();
            known.get(usize::from(glyph)).map_or_else(Bounds::default, |bounds| *bounds.get_or_init(measure))
        }
    }

    /// The box of a Type 1 glyph takes in its control points.
    fn measure(&self, glyph: u16) -> Option<Bounds> {
        let Some(font) = self.type1() else {
            return self.tables().glyph_bounding_box(GlyphId(glyph)).map(Bounds::of);
        };
        let points: Vec<[f64; 2]> =
            font.trace(glyph)?.steps.iter().flat_map(PathSegment::points).copied().collect();
        let along = |axis: usize| points.iter().map(move |point| point[axis] as i16);
        Some(Bounds {
            x_min: along(0).min()?,
            y_min: along(1).min()?,
            x_max: along(0).max()?,
            y_max: along(1).max()?,
        })
    }

    pub fn outline(&self, glyph: u16) -> Vec<Segment> {
        if let Some(font) = self.type1() {
            return font.outline(glyph);
        }
        let mut outline = Outline(Vec::new());
        self.tables().outline_glyph(GlyphId(glyph), &mut outline);
        outline.0
    }
}

impl fmt::Debug for Face {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.postscript_name())
    }
}
