//! Font maps, and drawing the words of TFM fonts by them.

use texpara_fonts::{FontError, FontMap};
use texpara_layout::{BoxNode, Outliner};
use texpara_syntax::{Diagnostic, Kind};

use crate::Flow;
use crate::typesetter::Typesetter;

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

    /// Makes a box ready to ship: outlines take the place of the words of its TFM fonts.
    pub(crate) fn draw_tfm_words(&mut self, contents: &mut BoxNode) {
        if !self.text.fonts.has_tfm_fonts() {
            return;
        }
        let (fonts, files) = (&mut self.text.fonts, &mut self.files);
        let mut outliner = Outliner { fonts, files, special: &mut |_, _| None, faults: Vec::new() };
        outliner.replace_words(&mut contents.list);
        for (fault, _) in outliner.faults {
            let diagnostic = match fault {
                FontError::MissingGlyph { .. } => {
                    Diagnostic::warning(Kind::Fonts, self.mouth.at, fault.to_string())
                }
                _ => Diagnostic::error(self.mouth.at, fault.to_string()),
            };
            self.report_once(diagnostic.hint(fault.hint()));
        }
    }
}
