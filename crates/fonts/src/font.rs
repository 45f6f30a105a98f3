//! A font at a size, with TeX's parameters. It is measured by its face, or by its TFM file if it has one.

use std::sync::Arc;

use crate::name::Effects;
use crate::{CharacterMetrics, Derivation, Face, Metrics, Scaled, Tuning};

/// The numbers of the `\fontdimen`s that text uses.
pub mod fontdimen {
    pub const SLANT: usize = 1;
    pub const SPACE: usize = 2;
    pub const X_HEIGHT: usize = 5;
    pub const QUAD: usize = 6;
    /// What is added to the space that ends a sentence.
    pub const EXTRA_SPACE: usize = 7;
}

pub struct Font {
    /// `parameters[0]` is `\fontdimen1`.
    pub parameters: Vec<Scaled>,
    pub hyphen_char: i32,
    pub skew_char: i32,
    /// Whether this pass has asked for the font. The engine sets it.
    pub in_use: bool,
    /// Empty unless the face has a MATH table.
    pub(crate) math_constants: Box<[Scaled]>,
    pub(crate) tuning: Arc<Tuning>,
    /// A TFM font's metrics as they are now, and as they were before the document took any tags away.
    pub(crate) metrics: Option<Arc<Metrics>>,
    loaded_metrics: Option<Arc<Metrics>>,
    /// Whether the word cache may hold words that were set by `metrics`.
    pub(crate) has_words: bool,
    name: String,
    kind: Technology,
    face: Arc<Face>,
    size: Scaled,
    design_size: Scaled,
    effects: Effects,
    /// The size in points, and the units in an em, in the precision that XeTeX measures in.
    scale: (f32, f32),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Technology {
    Null,
    OpenType,
    /// Its face is that of `\nullfont`, and is never drawn.
    Tfm(Derivation),
    /// The outlines that draw a TFM font. No document can select it.
    Outlines,
    /// Latin Modern under the name of a metric file.
    StandIn {
        typewriter: bool,
    },
}

/// Rounds a number of points as XeTeX does: a negative length often comes out 1sp short.
#[inline]
pub(crate) fn fix(points: f32) -> Scaled {
    Scaled((f64::from(points) * 65536.0 + 0.5) as i32)
}

impl Font {
    pub(crate) fn new(
        name: &str,
        kind: Technology,
        face: Arc<Face>,
        [size, design_size]: [Scaled; 2],
        effects: Effects,
    ) -> Self {
        let scale = (size.to_points() as f32, f32::from(face.units_per_em()));
        let mut font = Self {
            parameters: Vec::new(),
            hyphen_char: 0,
            skew_char: 0,
            in_use: false,
            math_constants: Box::default(),
            tuning: Arc::default(),
            metrics: None,
            loaded_metrics: None,
            has_words: false,
            name: name.into(),
            kind,
            face,
            size,
            design_size,
            effects,
            scale,
        };
        if matches!(kind, Technology::OpenType | Technology::StandIn { .. }) {
            font.math_constants = font.read_math_constants().unwrap_or_default();
        }
        font.reset();
        font
    }

    pub(crate) fn of_metrics(name: &str, metrics: Arc<Metrics>, derivation: Derivation, null: &Self) -> Self {
        let sizes = [metrics.size(), metrics.design_size()];
        let mut font = Self::new(name, Technology::Null, Arc::clone(&null.face), sizes, Effects::NONE);
        (font.kind, font.metrics, font.loaded_metrics) =
            (Technology::Tfm(derivation), Some(metrics.clone()), Some(metrics));
        font.reset();
        font
    }

    /// What a TFM font's file says. Other fonts have none.
    #[inline]
    pub fn metrics(&self) -> Option<&Metrics> {
        self.metrics.as_deref()
    }

    pub(crate) fn loaded_metrics(&self) -> Option<&Arc<Metrics>> {
        self.loaded_metrics.as_ref()
    }

    #[inline]
    pub fn derivation(&self) -> Option<Derivation> {
        if let Technology::Tfm(derivation) = self.kind { Some(derivation) } else { None }
    }

    #[inline]
    pub fn tuning(&self) -> &Tuning {
        &self.tuning
    }

    /// A `\fontdimen`, counted from 1.
    #[inline]
    pub fn parameter(&self, number: usize) -> Scaled {
        self.parameters.get(number - 1).copied().unwrap_or_default()
    }

    /// The measures of a TFM font's character, which are zero if it lacks that one.
    fn character(&self, code: u16) -> Option<CharacterMetrics> {
        let metrics = self.metrics()?;
        Some(u8::try_from(code).ok().and_then(|code| metrics.character(code)).unwrap_or_default())
    }

    pub(crate) fn reset(&mut self) {
        self.parameters = self.first_parameters();
        self.hyphen_char = '-' as i32;
        self.skew_char = -1;
        self.in_use = false;
        if *self.tuning != Tuning::default() {
            self.tuning = Arc::default();
        }
    }

    fn first_parameters(&self) -> Vec<Scaled> {
        if let Some(metrics) = &self.metrics {
            return metrics.parameters().to_vec();
        }
        if matches!(self.kind, Technology::Null | Technology::Outlines) {
            return vec![Scaled::ZERO; 7];
        }
        let tangent = fix((-f64::from(self.face.italic_angle())).to_radians().tan() as f32);
        let slant = fix(tangent.to_points() as f32 * self.extend() + self.slant());
        let space = self.glyph_width(self.glyph(' ').unwrap_or(0)) + self.letter_space();
        let [stretch, shrink, extra] = match self.kind {
            Technology::StandIn { typewriter: true } => [Scaled::ZERO, Scaled::ZERO, space],
            _ => [space / 2, space / 3, space / 3],
        };
        let x_height = self.scale(self.face.x_height().into());
        let capital_height = self.scale(self.face.capital_height().into());
        let common = [slant, space, stretch, shrink, x_height, self.size, extra, capital_height];
        common.into_iter().chain(self.math_parameters()).collect()
    }

    /// The name that the font was loaded by.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What `\fontname` gives.
    pub fn tex_name(&self) -> String {
        let quote = if self.kind == Technology::OpenType { "\"" } else { "" };
        let name = format!("{quote}{}{quote}", self.canonical_name().as_ref().unwrap_or(&self.name));
        if self.size == self.design_size { name } else { format!("{name} at {}pt", self.size) }
    }

    pub(crate) fn effects(&self) -> Effects {
        self.effects
    }

    pub(crate) fn is_open_type(&self) -> bool {
        self.kind == Technology::OpenType
    }

    pub fn face(&self) -> &Arc<Face> {
        &self.face
    }

    pub fn size(&self) -> Scaled {
        self.size
    }

    pub fn design_size(&self) -> Scaled {
        self.design_size
    }

    /// A word's height when glyph metrics are off.
    pub fn ascent(&self) -> Scaled {
        self.scale(self.face.ascender().into())
    }

    /// A word's depth when glyph metrics are off: positive below the baseline.
    pub fn descent(&self) -> Scaled {
        -self.scale(self.face.descender().into())
    }

    /// How far glyphs lean to the right for each unit of height, beyond their design.
    pub fn slant(&self) -> f32 {
        self.effects.slant
    }

    /// The factor on every width.
    pub fn extend(&self) -> f32 {
        self.effects.extend
    }

    /// The width of a stroke around each outline, in hundredths of the size.
    pub fn embolden(&self) -> f32 {
        self.effects.embolden
    }

    /// 0xRRGGBB, if the name gives a colour.
    pub fn color(&self) -> Option<u32> {
        self.effects.color
    }

    /// The space before each glyph of a word that has an advance, but the first. It is part of a
    /// run's width, and not of its glyphs' advances.
    #[inline]
    pub fn letter_space(&self) -> Scaled {
        Scaled((f64::from(self.effects.letter_space) / 100.0 * f64::from(self.size.0)) as i32)
    }

    /// Applies the font's mapping to typed text. `buffer` is used only if something changes.
    #[inline]
    pub fn map<'a>(&self, text: &'a str, buffer: &'a mut String) -> &'a str {
        self.effects.mapping.apply(text, buffer)
    }

    /// The glyphs of a TFM font are numbered by their codes.
    pub fn glyph(&self, character: char) -> Option<u16> {
        if let Some(metrics) = self.metrics() {
            return u8::try_from(character).ok().filter(|&code| metrics.has(code)).map(u16::from);
        }
        self.face.glyph(character).filter(|_| self.kind != Technology::Null)
    }

    pub fn glyph_width(&self, glyph: u16) -> Scaled {
        self.character(glyph)
            .map_or_else(|| self.scale_width(self.face.advance(glyph).into()), |own| own.width)
    }

    /// The left bearing, height, right bearing and depth.
    pub fn glyph_bounds(&self, glyph: u16) -> [Scaled; 4] {
        if let Some(own) = self.character(glyph) {
            return [Scaled::ZERO, own.height, -own.italic_correction, own.depth];
        }
        let bounds = self.face.bounds(glyph);
        let left = self.points(bounds.x_min.into());
        let right = self.points(self.face.advance(glyph).into()) - self.points(bounds.x_max.into());
        let (height, depth) = (self.scale(bounds.y_max.into()), self.scale(-i32::from(bounds.y_min)));
        [fix(left * self.extend()), height, fix(right * self.extend()), depth]
    }

    /// How far a glyph's outline passes its advance.
    pub fn glyph_overhang(&self, glyph: u16) -> Scaled {
        if let Some(own) = self.character(glyph) {
            return own.italic_correction;
        }
        let right = self.points(self.face.bounds(glyph).x_max.into());
        let advance = self.points(self.face.advance(glyph).into());
        fix((right - advance).max(0.0) * self.extend())
    }

    /// Converts font units to a length.
    #[inline]
    pub fn scale(&self, units: i32) -> Scaled {
        fix(self.points(units))
    }

    /// Converts font units along the baseline, where `extend=` applies.
    #[inline]
    pub fn scale_width(&self, units: i32) -> Scaled {
        fix(self.points(units) * self.extend())
    }

    #[inline]
    fn points(&self, units: i32) -> f32 {
        units as f32 * self.scale.0 / self.scale.1
    }
}
