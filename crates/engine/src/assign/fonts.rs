//! Loading fonts, and what a document may read and change in one (tex.web §578-580, §1253-1260).

use texpara_fonts::{Font, FontError, FontId, FontSize, Scaled};
use texpara_syntax::Token;

use crate::engine::{Engine, Flow, frozen};
use crate::print::HIDDEN_SUFFIX;
use crate::scan::Value;
use crate::state::{Command, Int, Scope};

/// The work that loading a font counts for.
const FONT_COST: usize = 256;

impl Engine<'_> {
    pub(crate) fn define_font(&mut self, scope: Scope) -> Flow {
        let name = self.scan_name()?;
        self.define(name, Command::Font(FontId::NULL).into(), scope);
        self.scan_optional_equals()?;
        let file = self.scan_file_name()?;
        let was_in_file_name = std::mem::replace(&mut self.is_in_file_name, true);
        let size = match self.scan_choice(&[("at", true), ("scaled", false)])? {
            Some(true) => FontSize::At(self.scan_dimen()?),
            Some(false) => FontSize::Scaled(self.scan_int()?),
            None => FontSize::Scaled(1000),
        };
        self.is_in_file_name = was_in_file_name;
        let font = self.load_font(&file, size);
        self.define(name, Command::Font(font).into(), scope);
        let spelling = self.names.spelling(name).to_owned();
        self.name_font(font, &spelling);
        self.spend(FONT_COST)
    }

    pub(crate) fn load_font(&mut self, name: &str, size: FontSize) -> FontId {
        let beside = &mut |file: &str| Some(self.host.read(file).ok()?.bytes.into_owned());
        let id = match self.text.fonts.load(name, size, beside) {
            Ok(id) => id,
            Err(FontError::Missing(_)) if self.state.int(Int::SuppressFontNotFoundError) != 0 => {
                return FontId::NULL;
            }
            Err(error) => {
                self.error(error.to_string(), error.hint());
                return FontId::NULL;
            }
        };
        let font = self.text.fonts.font_mut(id);
        if !std::mem::replace(&mut font.in_use, true) {
            font.hyphen_char = self.state.int(Int::DefaultHyphenChar);
            font.skew_char = self.state.int(Int::DefaultSkewChar);
            if self.state.int(Int::TracingFonts) > 0 {
                self.trace_line(&format!("Requested font {}", self.text.fonts.font(id).tex_name()));
            }
        }
        id
    }

    /// Gives a font the name by which `\the` and `\showbox` know it.
    pub(crate) fn name_font(&mut self, font: FontId, spelling: &str) {
        // One name may be given to several fonts in turn, so each gets a hidden mark of its own.
        let token = self.frozen(&format!("{spelling}{HIDDEN_SUFFIX}{}", font.0), Command::Font(font));
        self.set_font_identifier(font, token);
    }

    pub(crate) fn set_font_identifier(&mut self, font: FontId, token: Token) {
        let count = self.font_identifiers.len().max(font.0 as usize + 1);
        self.font_identifiers.resize(count, frozen::RELAX);
        self.font_identifiers[font.0 as usize] = token;
    }

    pub(crate) fn font_identifier(&self, font: FontId) -> Token {
        self.font_identifiers.get(font.0 as usize).copied().unwrap_or(frozen::RELAX)
    }

    /// A `\fontdimen`, counted from 1.
    #[inline]
    pub(crate) fn font_parameter(&self, font: FontId, number: usize) -> Scaled {
        self.text.fonts.font(font).parameters.get(number - 1).copied().unwrap_or_default()
    }

    pub(crate) fn read_font_parameter(&mut self) -> Flow<Value> {
        let (font, number) = self.scan_font_parameter()?;
        Ok(self.font_parameter(font, number).into())
    }

    /// Any font may gain parameters, where TeX lets only the latest.
    pub(crate) fn assign_font_parameter(&mut self) -> Flow {
        let (font, number) = self.scan_font_parameter()?;
        self.scan_optional_equals()?;
        let length = self.scan_dimen()?;
        let count = self.text.fonts.font(font).parameters.len();
        if number > count {
            self.reserve((number - count) * size_of::<Scaled>())?;
            self.text.fonts.font_mut(font).parameters.resize(number, Scaled::ZERO);
        }
        self.text.fonts.font_mut(font).parameters[number - 1] = length;
        Ok(())
    }

    fn scan_font_parameter(&mut self) -> Flow<(FontId, usize)> {
        let number = self.scan_int_in(1..=i32::MAX, "the number of a `\\fontdimen`")?;
        Ok((self.scan_font()?, number.max(1) as usize))
    }

    /// `\hyphenchar` and `\skewchar`.
    pub(crate) fn read_font_integer(&mut self, field: fn(&mut Font) -> &mut i32) -> Flow<Value> {
        let font = self.scan_font()?;
        Ok(Value::Int(*field(self.text.fonts.font_mut(font))))
    }

    pub(crate) fn assign_font_integer(&mut self, field: fn(&mut Font) -> &mut i32) -> Flow {
        let font = self.scan_font()?;
        self.scan_optional_equals()?;
        *field(self.text.fonts.font_mut(font)) = self.scan_int()?;
        Ok(())
    }

    /// Reads a font and a character, and finds the glyph.
    pub(crate) fn scan_font_glyph(&mut self) -> Flow<(FontId, Option<u16>)> {
        let (font, character) = (self.scan_font()?, self.scan_char()?);
        Ok((font, self.text.fonts.font(font).glyph(character)))
    }

    /// `\fontcharwd` and its kin.
    pub(crate) fn measure_character(&mut self, measure: fn(&Font, u16) -> Scaled) -> Flow<Value> {
        Ok(Value::Dimen(match self.scan_font_glyph()? {
            (FontId::NULL, _) => Scaled::ZERO,
            (font, glyph) => measure(self.text.fonts.font(font), glyph.unwrap_or(0)),
        }))
    }

    pub(crate) fn font_type(&mut self) -> Flow<Value> {
        const OPEN_TYPE: i32 = 2;
        Ok(Value::Int(if self.scan_font()? == FontId::NULL { 0 } else { OPEN_TYPE }))
    }

    pub(crate) fn glyph_count(&mut self) -> Flow<Value> {
        Ok(Value::Int(match self.scan_font()? {
            FontId::NULL => 0,
            font => self.text.fonts.font(font).face().glyph_count().into(),
        }))
    }

    pub(crate) fn character_glyph(&mut self) -> Flow<Value> {
        let character = self.scan_char()?;
        Ok(Value::Int(self.text.fonts.font(self.state.font()).glyph(character).map_or(0, i32::from)))
    }

    pub(crate) fn glyph_bound(&mut self) -> Flow<Value> {
        let edge = self.scan_int_in(1..=4, "an edge of a glyph")?.max(1);
        let glyph = self.scan_int_in(0..=u16::MAX.into(), "a glyph's number")?;
        Ok(self.text.fonts.font(self.state.font()).glyph_bounds(glyph as u16)[edge as usize - 1].into())
    }
}

/// A character's height and depth. As in XeTeX, one that is within a 25th of a quad of the baseline,
/// the x-height or the capital height is moved there, which undoes the overshoot of round letters.
pub(crate) fn snapped_extent(font: &Font, glyph: u16) -> (Scaled, Scaled) {
    let [x_height, quad, capital_height] =
        [5, 6, 8].map(|number| font.parameters.get(number - 1).copied().unwrap_or_default());
    let snap = |length: Scaled, line: Scaled| if (length - line).abs() <= quad / 25 { line } else { length };
    let [_, height, _, depth] = font.glyph_bounds(glyph);
    ([Scaled::ZERO, x_height, capital_height].into_iter().fold(height, snap), snap(depth, Scaled::ZERO))
}
