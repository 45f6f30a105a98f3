//! Loading fonts, and what a document may read and change in one (tex.web §578-580, §1253-1260).

use texpara_fonts::{Font, FontError, FontId, FontSize, Fonts, Scaled};
use texpara_syntax::{Kind, Name, Token};

use crate::reader::Reader;
use crate::state::{Command, Int, Scope, Value, frozen};
use crate::typesetter::Typesetter;
use crate::{Dialect, Flow};

/// The work that defining a font counts for, and looking for one that the pass does not yet have. The second allows
/// a loop about as many fonts as TeX has room for.
const FONT_COST: usize = 1_000;
pub(super) const NEW_FONT_COST: usize = 200_000;

impl Typesetter<'_> {
    pub(super) fn define_font(&mut self, scope: Scope) -> Flow {
        let name = self.reader().scan_name()?;
        self.reader().define(name, Command::Font(FontId::NULL).into(), scope);
        self.reader().scan_optional_equals()?;
        let file = self.reader().scan_file_name()?;
        let size = self.reader().within_file_name(|reader| {
            Ok(match reader.scan_choice(&[("at", true), ("scaled", false)])? {
                Some(true) => FontSize::At(reader.scan_dimen()?),
                Some(false) => FontSize::Scaled(reader.scan_int()?),
                None => FontSize::Scaled(1000),
            })
        })?;
        let font = self.load_font(&file, size);
        self.finish_font_definition(name, font, scope)
    }

    pub(super) fn finish_font_definition(&mut self, name: Name, font: FontId, scope: Scope) -> Flow {
        self.reader().define(name, Command::Font(font).into(), scope);
        let spelling = self.state.names().spelling(name).to_owned();
        self.name_font(font, &spelling);
        self.spend(FONT_COST)
    }

    pub(crate) fn load_font(&mut self, name: &str, size: FontSize) -> FontId {
        let found = self.find_font(name, size);
        if !found.as_ref().is_ok_and(|&id| self.text.fonts.font(id).in_use) {
            self.mouth.note_work(NEW_FONT_COST);
        }
        let id = match found {
            Ok(id) => id,
            Err(FontError::Missing(_) | FontError::Unmeasured(_))
                if self.state.int(Int::SuppressFontNotFoundError) != 0 =>
            {
                return FontId::NULL;
            }
            // XeTeX goes on without an option that it does not know.
            Err(FontError::Name { part, .. }) if let Some(rest) = without_option(name, &part) => {
                let message = format!(
                    "the option `{part}` of the font `{name}` is not understood, and changes nothing"
                );
                self.warn(Kind::Fonts, message, "check its spelling; `tex-text` is the only mapping");
                return self.load_font(&rest, size);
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
                let line = format!("Requested font {}", self.text.fonts.font(id).tex_name());
                self.reader().trace_line(&line);
            }
        }
        id
    }

    /// pdfTeX has only TFM fonts, and XeTeX looks for those first. The bundled formats put their own fonts before them.
    fn find_font(&mut self, name: &str, size: FontSize) -> Result<FontId, FontError> {
        let (fonts, files) = (&mut self.text.fonts, &mut self.files);
        if self.job.dialect == Dialect::PdfTeX {
            return fonts.find_tfm(&self.job.dialect.unicode(name), size, files);
        }
        if name.contains(['[', ':', ' '])
            || self.state.int(Int::TextClassic) > 0 && Fonts::is_bundled_name(name)
        {
            return fonts.load(name, size, files);
        }
        match fonts.find_tfm(name, size, files) {
            Err(FontError::Missing(_)) => fonts.load(name, size, files),
            Err(error @ (FontError::OnlyMetafont(_) | FontError::Unmeasured(_))) => {
                fonts.load(name, size, files).map_err(|_| error)
            }
            found => found,
        }
    }

    /// Gives a font the name by which `\the` and `\showbox` know it.
    pub(crate) fn name_font(&mut self, font: FontId, spelling: &str) {
        let token = self.state.font_token(spelling, font);
        self.set_font_identifier(font, token);
    }

    pub(crate) fn set_font_identifier(&mut self, font: FontId, token: Token) {
        let count = self.stomach.font_identifiers.len().max(font.0 as usize + 1);
        self.stomach.font_identifiers.resize(count, frozen::RELAX);
        self.stomach.font_identifiers[font.0 as usize] = token;
    }

    /// Any font may gain parameters, where TeX lets only the latest.
    pub(super) fn assign_font_parameter(&mut self) -> Flow {
        let (font, number) = self.reader().scan_font_parameter()?;
        self.reader().scan_optional_equals()?;
        let length = self.reader().scan_dimen()?;
        let count = self.text.fonts.font(font).parameters.len();
        if number > count {
            self.reader().reserve((number - count) * size_of::<Scaled>())?;
            self.text.fonts.font_mut(font).parameters.resize(number, Scaled::ZERO);
        }
        self.text.fonts.font_mut(font).parameters[number - 1] = length;
        Ok(())
    }

    pub(super) fn assign_font_integer(&mut self, field: fn(&mut Font) -> &mut i32) -> Flow {
        let font = self.reader().scan_font()?;
        self.reader().scan_optional_equals()?;
        *field(self.text.fonts.font_mut(font)) = self.reader().scan_int()?;
        Ok(())
    }
}

impl Reader<'_, '_> {
    pub(super) fn read_font_parameter(&mut self) -> Flow<Value> {
        let (font, number) = self.scan_font_parameter()?;
        Ok(self.font_parameter(font, number).into())
    }

    fn scan_font_parameter(&mut self) -> Flow<(FontId, usize)> {
        let number = self.scan_int_in(1..=i32::MAX, "the number of a `\\fontdimen`")?;
        Ok((self.scan_font()?, number.max(1) as usize))
    }

    /// `\hyphenchar` and `\skewchar`.
    pub(super) fn read_font_integer(&mut self, field: fn(&Font) -> i32) -> Flow<Value> {
        let font = self.scan_font()?;
        Ok(Value::Int(field(self.text.fonts.font(font))))
    }

    /// Reads a font and a character, and finds the glyph.
    pub(super) fn scan_font_glyph(&mut self) -> Flow<(FontId, Option<u16>)> {
        let (font, character) = (self.scan_font()?, self.scan_char()?);
        Ok((font, self.text.fonts.font(font).glyph(character)))
    }

    /// `\fontcharwd` and its kin.
    pub(super) fn measure_character(&mut self, measure: fn(&Font, u16) -> Scaled) -> Flow<Value> {
        Ok(Value::Dimen(match self.scan_font_glyph()? {
            (FontId::NULL, _) => Scaled::ZERO,
            (font, None) if self.text.fonts.font(font).metrics().is_some() => Scaled::ZERO,
            (font, glyph) => measure(self.text.fonts.font(font), glyph.unwrap_or(0)),
        }))
    }

    pub(super) fn font_type(&mut self) -> Flow<Value> {
        const OPEN_TYPE: i32 = 2;
        let font = self.scan_font()?;
        Ok(Value::Int(if font == FontId::NULL || self.text.fonts.font(font).metrics().is_some() {
            0
        } else {
            OPEN_TYPE
        }))
    }

    pub(super) fn glyph_count(&mut self) -> Flow<Value> {
        Ok(Value::Int(match self.scan_font()? {
            FontId::NULL => 0,
            font if self.text.fonts.font(font).metrics().is_some() => 0,
            font => self.text.fonts.font(font).face().glyph_count().into(),
        }))
    }

    pub(super) fn character_glyph(&mut self) -> Flow<Value> {
        let character = self.scan_char()?;
        Ok(Value::Int(self.text.fonts.font(self.state.font()).glyph(character).map_or(0, i32::from)))
    }

    pub(super) fn glyph_bound(&mut self) -> Flow<Value> {
        let edge = self.scan_int_in(1..=4, "an edge of a glyph")?.max(1);
        let glyph = self.scan_int_in(0..=u16::MAX.into(), "a glyph's number")?;
        Ok(self.text.fonts.font(self.state.font()).glyph_bounds(glyph as u16)[edge as usize - 1].into())
    }
}

/// `\fontcharic`.
pub(super) fn italic_correction(font: &Font, glyph: u16) -> Scaled {
    if font.metrics().is_some() {
        font.glyph_overhang(glyph)
    } else {
        font.letter_space() - font.glyph_bounds(glyph)[2].min(Scaled::ZERO)
    }
}

/// A character's height and depth. As in XeTeX, an OpenType glyph that is within a 25th of a quad of the baseline,
/// the x-height or the capital height is moved there, which undoes the overshoot of round letters.
pub(crate) fn snapped_extent(font: &Font, glyph: u16) -> (Scaled, Scaled) {
    if font.metrics().is_some() {
        let [_, height, _, depth] = font.glyph_bounds(glyph);
        return (height, depth);
    }
    let [x_height, quad, capital_height] =
        [5, 6, 8].map(|number| font.parameters.get(number - 1).copied().unwrap_or_default());
    let snap = |length: Scaled, line: Scaled| if (length - line).abs() <= quad / 25 { line } else { length };
    let [_, height, _, depth] = font.glyph_bounds(glyph);
    ([Scaled::ZERO, x_height, capital_height].into_iter().fold(height, snap), snap(depth, Scaled::ZERO))
}

/// A font's name less one of its options, which follow a colon.
fn without_option(name: &str, option: &str) -> Option<String> {
    let (before, after) =
        name.rsplit_once(option).filter(|(before, _)| !option.is_empty() && before.contains(':'))?;
    Some(format!("{before}{after}"))
}
