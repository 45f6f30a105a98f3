//! Font maps, and drawing the words of TFM fonts by them.

use texpara_fonts::FontMap;
use texpara_layout::{BoxNode, Outliner};
use texpara_syntax::{Diagnostic, Kind};

use crate::Flow;
use crate::reader::Reader;
use crate::typesetter::Typesetter;

const OWN_FONT_OBJECTS: &str =
    "texpara numbers and encodes the fonts of a PDF in its own way, so raw PDF cannot refer to them";

impl Typesetter<'_> {
    /// `\pdfmapfile` and `\pdfmapline`.
    pub(super) fn change_font_map(&mut self, add: fn(&mut FontMap, &str)) -> Flow {
        self.with_string(|tex, item| add(tex.text.fonts.map_mut(), item))
    }

    /// `\pdfglyphtounicode`.
    pub(super) fn set_glyph_text(&mut self) -> Flow {
        let (name, numbers) = (self.reader().scan_string()?, self.reader().scan_string()?);
        // The usual list marks the glyphs that have no text with lone halves of UTF-16 pairs.
        if !self.text.fonts.map_mut().set_glyph_text(&name, &numbers) && !numbers.trim().starts_with("D8") {
            let message = format!("`{numbers}` is not a text for the glyph `{name}`");
            self.warn(
                Kind::Fonts,
                message,
                "write hexadecimal numbers with spaces between them, as in `0066 0069`",
            );
        }
        Ok(())
    }

    /// `\pdffontattr`. Packages use it to give a font its Unicode text, which every font has here.
    pub(super) fn set_font_attributes(&mut self) -> Flow {
        self.reader().scan_font()?;
        let entries = self.reader().scan_string()?;
        if entries.matches('/').count() > entries.matches("/ToUnicode").count() {
            self.warn_of_font_objects("`\\pdffontattr` adds nothing to a font");
        }
        Ok(())
    }

    /// `\pdfincludechars`.
    pub(super) fn include_characters(&mut self) -> Flow {
        self.reader().scan_font()?;
        if !self.reader().scan_string()?.is_empty() {
            self.warn_of_font_objects("`\\pdfincludechars` embeds no characters");
        }
        Ok(())
    }

    fn warn_of_font_objects(&mut self, message: &str) {
        self.report_once(Diagnostic::warning(Kind::Fonts, self.mouth.at, message).note(OWN_FONT_OBJECTS));
    }

    /// Makes a box ready to ship: outlines take the place of the words of its TFM fonts.
    pub(crate) fn draw_tfm_words(&mut self, contents: &mut BoxNode) {
        if !self.text.fonts.has_tfm_fonts() {
            return;
        }
        let (fonts, files) = (&mut self.text.fonts, &mut self.files);
        let mut outliner = Outliner { fonts, files, faults: Vec::new() };
        outliner.replace_words(&mut contents.list);
        for fault in outliner.faults {
            let diagnostic = match fault {
                _ if fault.is_slight() => Diagnostic::warning(Kind::Fonts, self.mouth.at, fault.to_string()),
                _ => Diagnostic::error(self.mouth.at, fault.to_string()),
            };
            self.report_once(diagnostic.hint(fault.hint()));
        }
    }
}

impl Reader<'_, '_> {
    /// `\pdffontsize`.
    pub(super) fn font_size(&mut self) -> Flow {
        let font = self.scan_font()?;
        self.insert_text(&format!("{}pt", self.text.fonts.font(font).size()))
    }

    /// `\pdffontname` and `\pdffontobjnum`. The number tells fonts apart, and is the same for all sizes of one.
    pub(super) fn font_number(&mut self) -> Flow {
        let (font, fonts) = (self.scan_font()?, &self.text.fonts);
        let is_same = |&other: &texpara_fonts::FontId| fonts.font(other).name() == fonts.font(font).name();
        let message = "the number of a font names nothing in the PDF";
        self.report_once(Diagnostic::warning(Kind::Fonts, self.mouth.at, message).note(OWN_FONT_OBJECTS));
        self.insert_text(&fonts.ids().find(is_same).unwrap_or(font).0.to_string())
    }
}
