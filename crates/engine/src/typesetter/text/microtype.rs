//! What pdfTeX lets a document assign to a font, and the fonts that it derives from others.

use texpara_fonts::{Expansion, FontCode, FontId};
use texpara_layout::{Axis, KernKind};
use texpara_syntax::Kind;

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Command, Int, Scope, Value};
use crate::typesetter::Typesetter;
use crate::typesetter::text::fonts::NEW_FONT_COST;

/// The bit of `\tagcode` for a character's ligatures and kerns.
const LIGATURES: i32 = 1;

impl Typesetter<'_> {
    /// `\lpcode` and its kin.
    pub(super) fn assign_font_code(&mut self, kind: FontCode) -> Flow {
        let (font, glyph) = self.reader().scan_coded_glyph()?;
        self.reader().scan_optional_equals()?;
        let value = self.reader().scan_int()?;
        self.text.fonts.tuning_mut(font).set_code(kind, glyph, value);
        Ok(())
    }

    /// A negative `\tagcode` takes those tags away.
    pub(super) fn assign_tag_code(&mut self) -> Flow {
        let (font, code) = self.reader().scan_coded_glyph()?;
        self.reader().scan_optional_equals()?;
        let tags = -self.reader().scan_int()?.clamp(-7, 0);
        self.text.fonts.drop_tags(font, code as u8..=code as u8, tags);
        Ok(())
    }

    /// `\pdfnoligatures`, which also takes the font's kerns away.
    pub(super) fn drop_ligatures(&mut self) -> Flow {
        let font = self.reader().scan_font()?;
        self.text.fonts.drop_tags(font, 0..=u8::MAX, LIGATURES);
        Ok(())
    }

    /// `\pdffontexpand`.
    pub(crate) fn allow_expansion(&mut self) -> Flow {
        let mut reader = self.reader();
        let font = reader.scan_font()?;
        reader.scan_optional_equals()?;
        let asked = Expansion::new(reader.scan_int()?, reader.scan_int()?, reader.scan_int()?);
        let is_automatic = reader.scan_keyword("autoexpand")?;
        if is_automatic {
            reader.scan_optional_space()?;
        }
        let name = self.text.fonts.font(font).name().to_owned();
        match (self.text.fonts.font(font).tuning().expansion, asked) {
            _ if font == FontId::NULL => self.error("`\\nullfont` cannot be expanded", ""),
            (_, None) => self.error(
                format!("these limits leave the font `{name}` no room to expand"),
                "give a step above 0, and a stretch or shrink of at least one step",
            ),
            (Some(earlier), _) if Some(earlier) != asked => self.error(
                format!("the font `{name}` is already expanded with other limits"),
                "expand a `\\pdfcopyfont` of it",
            ),
            _ => self.text.fonts.tuning_mut(font).expansion = asked,
        }
        if !is_automatic {
            let message = format!("the font `{name}` is expanded by scaling, and not from files of its own");
            self.warn(Kind::Fonts, message, "add `autoexpand` to ask for that");
        }
        Ok(())
    }

    /// `\pdfcopyfont`.
    pub(super) fn copy_font(&mut self, scope: Scope) -> Flow {
        self.define_derived_font(scope, |tex, base| Ok(tex.text.fonts.copy(base)))
    }

    /// `\letterspacefont`.
    pub(super) fn letterspace_font(&mut self, scope: Scope) -> Flow {
        self.define_derived_font(scope, |tex, base| {
            let (amount, has_no_ligatures) = (tex.reader().scan_int()?, tex.reader().scan_keyword("nolig")?);
            let Some(id) = tex.text.fonts.letterspace(base, amount) else { return Ok(None) };
            let font = tex.text.fonts.font_mut(id);
            (font.in_use, font.hyphen_char) = (true, tex.state.int(Int::DefaultHyphenChar));
            font.skew_char = tex.state.int(Int::DefaultSkewChar);
            if has_no_ligatures {
                tex.text.fonts.drop_tags(id, 0..=u8::MAX, LIGATURES);
            }
            Ok(Some(id))
        })
    }

    fn define_derived_font(
        &mut self,
        scope: Scope,
        derive: fn(&mut Self, FontId) -> Flow<Option<FontId>>,
    ) -> Flow {
        let name = self.reader().scan_name()?;
        self.reader().define(name, Command::Font(FontId::NULL).into(), scope);
        self.reader().scan_optional_equals()?;
        let base = self.reader().scan_font()?;
        self.spend(NEW_FONT_COST)?;
        match derive(self, base)? {
            Some(font) => self.finish_font_definition(name, font, scope),
            None => {
                self.error("no font can be made from `\\nullfont`", "name a font that has been loaded");
                Ok(())
            }
        }
    }
}

impl Reader<'_, '_> {
    pub(super) fn read_font_code(&mut self, kind: FontCode) -> Flow<Value> {
        let (font, glyph) = self.scan_coded_glyph()?;
        Ok(Value::Int(self.text.fonts.font(font).tuning().code(kind, glyph)))
    }

    pub(super) fn read_tag_code(&mut self) -> Flow<Value> {
        let (font, code) = self.scan_coded_glyph()?;
        Ok(Value::Int(
            self.text.fonts.font(font).metrics().map_or(-1, |metrics| metrics.tag_code(code as u8)),
        ))
    }

    /// Reads a font and a character's code. For an OpenType font it is a glyph's number, or `U` and a character,
    /// or a slash and a glyph's name.
    fn scan_coded_glyph(&mut self) -> Flow<(FontId, u16)> {
        let (id, fonts) = (self.scan_font()?, &self.text.fonts);
        let font = fonts.font(id);
        let glyph = if id == FontId::NULL || font.metrics().is_some() {
            self.scan_int_in(0..=255, "a character's code")? as u16
        } else if self.scan_keyword("/")? {
            font.face().named_glyph(&self.scan_file_name()?).unwrap_or(0)
        } else if self.scan_keyword("u")? {
            font.glyph(self.scan_char()?).unwrap_or(0)
        } else {
            self.scan_int_in(0..=u16::MAX.into(), "a glyph's number")? as u16
        };
        Ok((id, glyph))
    }

    /// `\leftmarginkern` and `\rightmarginkern`.
    pub(super) fn margin_kern(&mut self, kind: KernKind) -> Flow {
        let register = self.scan_register_number()?;
        let line = self.state.box_register(register).filter(|line| line.axis == Axis::Horizontal);
        let width = line.map(|line| line.margin_kern(kind));
        if width.is_none() {
            self.error("only an `\\hbox` has margin kerns", "give the number of a box that holds a line");
        }
        self.insert_text(&format!("{}pt", width.unwrap_or_default()))
    }
}
