//! A PDF font's widths and the text of its codes.

use std::collections::HashMap;

use lopdf::Dictionary;

use super::Pdf;
use super::pdf::number;

/// texpara's fonts are composite, with codes of one byte.
pub struct Font {
    texts: HashMap<u8, String>,
    widths: Vec<f64>,
}

impl Font {
    pub fn read(pdf: &Pdf, font: &Dictionary) -> Self {
        let descendant = pdf.list(font, "DescendantFonts").first().and_then(|font| font.as_dict().ok());
        let widths = descendant.map(|font| pdf.list(font, "W")[1].as_array().unwrap());
        let map = pdf.get(font, "ToUnicode").map(|map| map.as_stream().unwrap().get_plain_content().unwrap());
        Self {
            texts: map.as_deref().map(texts).unwrap_or_default(),
            widths: widths.into_iter().flatten().map(number).collect(),
        }
    }

    pub fn text(&self, code: u8) -> &str {
        self.texts.get(&code).map_or("\u{FFFD}", String::as_str)
    }

    /// In ems.
    pub fn width(&self, code: u8) -> f64 {
        self.widths[usize::from(code)] / 1000.0
    }
}

/// Reads the lines such as `<0A> <00660069>`.
fn texts(map: &[u8]) -> HashMap<u8, String> {
    let entry = |line: &str| {
        let (code, units) = line.strip_prefix('<')?.strip_suffix('>')?.split_once("> <")?;
        let unit = |at: usize| u16::from_str_radix(units.get(at..at + 4)?, 16).ok();
        let units: Vec<u16> = (0..units.len()).step_by(4).map(unit).collect::<Option<_>>()?;
        Some((u8::from_str_radix(code, 16).ok()?, String::from_utf16(&units).unwrap()))
    };
    String::from_utf8_lossy(map).lines().filter_map(entry).collect()
}
