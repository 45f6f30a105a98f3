//! XeTeX's questions about an OpenType font: its scripts, languages, features and glyphs.

use texpara_fonts::{Face, FontId};

use crate::Flow;
use crate::reader::Reader;
use crate::state::Value;

/// One of a font's lists of tags.
#[derive(Clone, Copy)]
pub(super) enum Tags {
    Scripts,
    /// Those of a script, whose tag follows the font.
    Languages,
    /// Those of a script and a language.
    Features,
}

impl Reader<'_, '_> {
    /// `\XeTeXOTcountscripts` and its kin.
    pub(super) fn count_tags(&mut self, kind: Tags) -> Flow<Value> {
        Ok(Value::Int(self.scan_tags(kind)?.len() as i32))
    }

    /// `\XeTeXOTscripttag` and its kin.
    pub(super) fn pick_tag(&mut self, kind: Tags) -> Flow<Value> {
        let (tags, index) = (self.scan_tags(kind)?, self.scan_int()?);
        Ok(Value::Int(tags.get(index as usize).map_or(0, |tag| tag.cast_signed())))
    }

    fn scan_tags(&mut self, kind: Tags) -> Flow<Vec<u32>> {
        let font = self.scan_font()?;
        let mut scan_tag = || self.scan_int().map(i32::cast_unsigned);
        let (script, language) = match kind {
            Tags::Scripts => (0, 0),
            Tags::Languages => (scan_tag()?, 0),
            Tags::Features => (scan_tag()?, scan_tag()?),
        };
        Ok(self.open_type_face(font).map_or_else(Vec::new, |face| match kind {
            Tags::Scripts => face.script_tags(),
            Tags::Languages => face.language_tags(script),
            Tags::Features => face.feature_tags(script, language),
        }))
    }

    /// `\XeTeXglyphindex`: the number of a named glyph in the present font, or 0.
    pub(super) fn glyph_index(&mut self) -> Flow<Value> {
        let name = self.scan_file_name()?;
        let glyph = self.open_type_face(self.state.font()).and_then(|face| face.named_glyph(&name));
        Ok(Value::Int(glyph.map_or(0, i32::from)))
    }

    /// `\XeTeXglyphname`.
    pub(super) fn glyph_name(&mut self) -> Flow {
        let (font, glyph) = (self.scan_font()?, self.scan_int()?);
        let name = self.open_type_face(font).and_then(|face| face.glyph_name(glyph.try_into().ok()?));
        self.insert_text(&name.map(String::from).unwrap_or_default())
    }

    /// `\XeTeXfirstfontchar` and `\XeTeXlastfontchar`.
    pub(super) fn outermost_character(&mut self, pick: fn(&[u32]) -> Option<&u32>) -> Flow<Value> {
        let font = self.scan_font()?;
        let has = |&code: &u8| self.text.fonts.font(font).glyph(code.into()).is_some();
        let codes = match self.open_type_face(font) {
            Some(face) => face.characters(),
            None => (0..=u8::MAX).filter(has).map(u32::from).collect(),
        };
        Ok(Value::Int(pick(&codes).map_or(0, |code| code.cast_signed())))
    }

    /// `\texpara@font@face`: the PostScript name of a font's face.
    pub(crate) fn face_name(&mut self) -> Flow {
        let font = self.scan_font()?;
        self.insert_text(&self.open_type_face(font).map(Face::postscript_name).unwrap_or_default())
    }

    /// `\texpara@font@iffeature`.
    pub(crate) fn has_feature(&mut self) -> Flow<bool> {
        let (font, tag) = (self.scan_font()?, self.scan_string()?);
        Ok(self.open_type_face(font).is_some_and(|face| face.has_feature(&tag)))
    }

    fn open_type_face(&self, id: FontId) -> Option<&Face> {
        let font = self.text.fonts.font(id);
        (id != FontId::NULL && font.metrics().is_none()).then(|| &**font.face())
    }
}
